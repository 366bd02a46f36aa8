//! The SQLite database.
//!
//! A machine's state is kept as a snapshot and a journal of the entries since. Entries, the alerts and
//! events that came of them, and now and then a fresh snapshot, are committed together, and only
//! then acknowledged: so after `kill -9` nothing is missing and nothing counts twice.

mod adoption;
mod archive;
mod backup;
mod changes;
#[cfg(test)]
mod fixtures;
mod journal;
mod queue;
mod record;
mod repair;
mod retention;
mod rows;
mod shop_table;
#[cfg(test)]
mod tests;
mod upgrade;

use std::collections::HashMap;
use std::fs::File;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
pub use archive::Archive;
pub use changes::{Changes, MachineChanges};
#[cfg(test)]
pub use journal::replay;
pub use journal::{Damage, Stored};
use lathewatch_catalogue::Text;
use lathewatch_engine::{Alert, AlertState, Event, EventKind};
use lathewatch_protocol::Name;
pub use queue::{Cursor, Queued};
pub use record::{
    Book, CLOCKS_DIFFER_S, Chance, Filter, LATEST_S, Logged, Selection, Sought, Week, Which, log,
};
pub use repair::is_damage;
use repair::repair;
use rows::query;
pub use rows::stored;
use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, MAIN_DB, Transaction, TransactionBehavior, params};
pub use shop_table::ShopTable;

use crate::record::Summary;

/// "LATH", to tell our file from another program's.
const APPLICATION_ID: i32 = 0x4C41_5448;
/// The statements that bring the database to each version from the one before.
static MIGRATIONS: [&str; 6] = ["
    CREATE TABLE snapshot (machine TEXT PRIMARY KEY, station TEXT NOT NULL);
    CREATE TABLE journal (id INTEGER PRIMARY KEY, machine TEXT NOT NULL, entry TEXT NOT NULL);
    CREATE INDEX journal_of_machine ON journal (machine);
    CREATE TABLE alert (
        id TEXT PRIMARY KEY, machine TEXT NOT NULL, closed INTEGER NOT NULL, updated_s REAL NOT NULL, alert TEXT NOT NULL);
    CREATE INDEX alert_by_time ON alert (closed, updated_s);
    CREATE INDEX alert_of_machine ON alert (machine, updated_s);
    CREATE TABLE event (
        id INTEGER PRIMARY KEY, machine TEXT NOT NULL, time_s REAL NOT NULL, event TEXT NOT NULL);
    CREATE INDEX event_of_machine ON event (machine, time_s);
    CREATE TABLE pulse (machine TEXT NOT NULL, grain_s INTEGER NOT NULL, time_s REAL NOT NULL, pulse TEXT NOT NULL);
    CREATE INDEX pulse_of_machine ON pulse (machine, grain_s, time_s);
    CREATE TABLE queue (
        id INTEGER PRIMARY KEY AUTOINCREMENT, outlet TEXT NOT NULL, dear INTEGER NOT NULL, body TEXT NOT NULL);
    CREATE INDEX queue_of_outlet ON queue (outlet, dear);
    CREATE TABLE queue_size (outlet TEXT PRIMARY KEY, bytes INTEGER NOT NULL, dropped INTEGER NOT NULL);
    CREATE TRIGGER queued AFTER INSERT ON queue BEGIN
        INSERT INTO queue_size VALUES (new.outlet, octet_length(new.body), 0)
        ON CONFLICT DO UPDATE SET bytes = bytes + octet_length(new.body);
    END;
    CREATE TRIGGER unqueued AFTER DELETE ON queue BEGIN
        UPDATE queue_size SET bytes = bytes - octet_length(old.body) WHERE outlet = old.outlet;
    END;
",
    // Version 2 has other snapshots and more kinds of event, which version 1 must not try to read.
    "",
    // One journal for all machines, in the order of writing, so that a commit touches few pages.
    "CREATE TABLE journal_mark (machine TEXT PRIMARY KEY, id INTEGER NOT NULL) WITHOUT ROWID;
     CREATE TABLE damaged (source TEXT NOT NULL, machine TEXT, content);
     DROP INDEX journal_of_machine;",
    // Version 4 has weighted explanations in its snapshots, which version 3 must not try to read.
    "",
    // Version 5 has the tables of the record, which are then filled from the events.
    record::SCHEMA,
    // Version 6 has what belongs to the whole shop: its drawings, its users and their sessions.
    "CREATE TABLE shop (kind TEXT NOT NULL, name TEXT NOT NULL, content TEXT NOT NULL, PRIMARY KEY (kind, name));",
];
/// Another program's lock is waited for no longer than this, and then tried again with the next commit.
const LOCK_PATIENCE: Duration = Duration::from_millis(250);

/// More than a connection has, so that none is compiled twice.
const STATEMENTS_KEPT: usize = 128;

pub struct Store {
    connection: Connection,
    /// Where the file is, while it is open only for loading: the disk is read-only, or has no room for the
    /// index that it shares with its readers.
    unshared: Option<PathBuf>,
    /// When a repair was last tried, and what has yet to be told of one that opening the file needed.
    repaired_at: Option<Instant>,
    untold: Option<Text>,
    /// Of each machine, as of its last commit.
    summaries: HashMap<Name, Summary>,
    /// Dropped last, because closing any handle to the database would drop SQLite's own locks.
    _locks: Vec<File>,
}

/// Changes that are committed together, or not at all.
pub struct Commit<'a>(Transaction<'a>);

/// Fails for a database that is not ours, or is newer than we are.
fn missing_migrations(connection: &Connection) -> Result<&'static [&'static str]> {
    let pragma = |name: &str| connection.pragma_query_value(None, name, |row| row.get::<_, i32>(0));
    if pragma("application_id")? != APPLICATION_ID && pragma("schema_version")? != 0 {
        bail!("it belongs to another program");
    }
    let missing =
        usize::try_from(pragma("user_version")?).ok().and_then(|version| MIGRATIONS.get(version..));
    missing.context("it was written by a newer release, and has been left as it is")
}

fn migrate(connection: &mut Connection, missing: &[&str]) -> Result<()> {
    if missing.len() < MIGRATIONS.len() && missing.contains(&record::SCHEMA) {
        tracing::info!("upgrading the database, which may take minutes if its record is long");
    }
    let migration = connection.transaction()?;
    missing.iter().try_for_each(|statements| migration.execute_batch(statements))?;
    if missing.contains(&record::SCHEMA) {
        migration.execute_batch(&record::event_indexes())?;
        record::backfill(&migration)?;
    }
    migration.pragma_update(None, "application_id", APPLICATION_ID)?;
    migration.pragma_update(None, "user_version", MIGRATIONS.len() as i32)?;
    Ok(migration.commit()?)
}

/// Also gives what is to be told, if the file had to be repaired for that.
fn migrated(path: &Path, locking_mode: &str) -> Result<(Connection, Option<Text>)> {
    let mut connection = Connection::open(path)?;
    connection.pragma_update(None, "locking_mode", locking_mode)?;
    connection.set_prepared_statement_cache_capacity(STATEMENTS_KEPT);
    // Otherwise SQLite compiles a statement again whenever a bound of one of its ranges is another.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    let missing = missing_migrations(&connection)?;
    connection.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16000000;",
    )?;
    ensure!(!connection.is_readonly(MAIN_DB)?, "the file is read-only");
    let mut repaired = None;
    if !missing.is_empty() {
        // Indexing the events reads them all, and so finds any damaged page.
        match migrate(&mut connection, missing) {
            Err(why) if is_damage(&why) => {
                repaired = Some(repair(&mut connection)?);
                migrate(&mut connection, missing)?
            }
            outcome => outcome?,
        }
    }
    connection.busy_timeout(LOCK_PATIENCE)?;
    Ok((connection, repaired))
}

fn code_of(error: &anyhow::Error) -> Option<ErrorCode> {
    error.downcast_ref::<rusqlite::Error>()?.sqlite_error_code()
}

impl Store {
    pub fn open(path: &Path) -> Result<Self> {
        Self::connect(path).with_context(|| format!("cannot use the database {}", path.display()))
    }

    fn connect(path: &Path) -> Result<Self> {
        let open = |path: &Path| File::options().append(true).create(true).mode(0o644).open(path);
        let writable = open(path);
        let is_read_only = writable.is_err();
        let database = writable.or_else(|why| File::open(path).or(Err(why)))?;
        // The file's own lock holds by any path. Release 0.1 knows only the one beside it.
        let beside = PathBuf::from(format!("{}-lock", path.canonicalize()?.display()));
        let beside = if is_read_only { File::open(beside).ok() } else { Some(open(&beside)?) };
        let locks = Vec::from_iter(beside.into_iter().chain([database]));
        locks.iter().try_for_each(File::try_lock).context("another lathewatch is using it")?;
        let is_full = |why: &_| {
            matches!(code_of(why), Some(ErrorCode::SystemIoFailure | ErrorCode::DiskFull))
        };
        let ((connection, untold), unshared) =
            match (!is_read_only).then(|| migrated(path, "NORMAL")) {
                None => ((Archive::open(path)?.0, None), Some(path.into())),
                Some(Err(why)) if is_full(&why) => {
                    (migrated(path, "EXCLUSIVE").or(Err(why))?, Some(path.into()))
                }
                Some(opened) => (opened?, None),
            };
        Ok(Self {
            connection,
            unshared,
            repaired_at: None,
            untold,
            summaries: HashMap::new(),
            _locks: locks,
        })
    }

    /// Once what is stored has been loaded, nothing is written until it can be read beside us again.
    fn share(&mut self) -> Result<()> {
        if let Some(path) = &self.unshared {
            self.connection = Connection::open_in_memory()?;
            ((self.connection, self.untold), self.unshared) = (migrated(path, "NORMAL")?, None);
        }
        Ok(())
    }

    pub fn begin(&mut self) -> Result<Commit<'_>> {
        Ok(Commit(self.connection.transaction_with_behavior(TransactionBehavior::Immediate)?))
    }
}

impl Commit<'_> {
    fn execute(&self, sql: &str, parameters: impl rusqlite::Params) -> Result<()> {
        Ok(self.0.prepare_cached(sql)?.execute(parameters).map(drop)?)
    }

    /// While an alert stands, only its JSON is rewritten, which leaves the pages of three indexes alone.
    fn alert(&self, machine: &Name, alert: &Alert) -> Result<()> {
        let (closed, json) = (alert.state == AlertState::Closed, stored(alert)?);
        let reword = "UPDATE alert SET alert = ?2 WHERE id = ?1 AND +closed = 0";
        if !closed && self.0.prepare_cached(reword)?.execute([&alert.id, &json])? > 0 {
            return Ok(());
        }
        self.execute(
            "INSERT OR REPLACE INTO alert VALUES (?1, ?2, ?3, ?4, ?5)",
            params![alert.id, machine.as_str(), closed, alert.updated_s, json],
        )
    }

    pub fn event(&self, machine: &Name, event: &Event) -> Result<()> {
        match &event.kind {
            EventKind::Alert { alert, .. } => self.alert(machine, alert),
            EventKind::StateSample(sample) => self.execute(
                "INSERT INTO pulse VALUES (?1, ?2, ?3, ?4)",
                params![
                    machine.as_str(),
                    sample.grain_s,
                    event.time_s,
                    serde_json::to_string(sample)?
                ],
            ),
            // One for every tool of every part would swamp the record. InfluxDB has them all.
            EventKind::Cut { sign: None, .. } => Ok(()),
            _ => Book::new(&self.0, machine.as_str()).take(event),
        }
    }

    pub fn finish(self) -> Result<()> {
        Ok(self.0.commit()?)
    }
}
