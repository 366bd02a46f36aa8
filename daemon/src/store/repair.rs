//! Finds damaged pages, and gets rid of them. SQLite will neither read nor write past one, so all that can
//! still be read is copied into a fresh file, which then takes the place of the old.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, ensure};
use lathewatch_catalogue::{Text, text};
use rusqlite::backup::{Backup, StepResult};
use rusqlite::types::Value;
use rusqlite::{Connection, ErrorCode, params_from_iter};
use tempfile::NamedTempFile;

use super::backup::{MARK_AS_BACKUP, draft_beside};
use super::{Archive, code_of, record};

/// A machine's state is in these. If one has lost rows, no machine can be sure that it has missed nothing.
const STATE_TABLES: [&str; 3] = ["snapshot", "journal", "journal_mark"];

/// Whoever writes beside the store holds this, as a repair would undo what was written while it ran.
pub(super) fn no_repair() -> MutexGuard<'static, ()> {
    static REPAIRING: Mutex<()> = Mutex::new(());
    REPAIRING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn is_damage(error: &anyhow::Error) -> bool {
    code_of(error) == Some(ErrorCode::DatabaseCorrupt)
}

/// The names and the statements of the schema's tables, indexes or triggers.
fn schema(connection: &Connection, kind: &str) -> Result<Vec<(String, String)>> {
    let sql = "SELECT name, sql FROM sqlite_schema WHERE type = ?1 AND name NOT LIKE 'sqlite%' ORDER BY rowid";
    let mut statement = connection.prepare(sql)?;
    let rows = statement.query_map([kind], |row| Ok((row.get(0)?, row.get(1)?)))?;
    Ok(rows.collect::<Result<_, _>>()?)
}

/// The first is SQLite's own, from which the queue's ids go on.
fn tables(connection: &Connection) -> Result<Vec<String>> {
    let own = schema(connection, "table")?.into_iter().map(|(name, _)| name);
    Ok(["sqlite_sequence".into()].into_iter().chain(own).collect())
}

impl Archive {
    /// Reads the whole file, one table at a time, so that the daemon's log of writes is not held up for long.
    pub fn is_damaged(&self) -> Result<bool> {
        for table in tables(&self.0)? {
            let check = format!("PRAGMA integrity_check({table})");
            match self.0.query_row(&check, [], |row| row.get::<_, String>(0)).map_err(Into::into) {
                Ok(says) if says == "ok" => {}
                Err(why) if !is_damage(&why) => return Err(why),
                _ => return Ok(true),
            }
        }
        Ok(false)
    }
}

/// Copies every row that can be read. If some could not, it gives the ids of the rows beside those.
fn copy_rows(old: &Connection, new: &Connection, table: &str) -> Result<Option<Vec<i64>>> {
    let by_id =
        old.prepare(&format!("SELECT rowid, * FROM {table} WHERE rowid >= ?1 ORDER BY rowid"));
    // A table with no ids can be read only from its start.
    let mut read =
        by_id.or_else(|_| old.prepare(&format!("SELECT 0, * FROM {table} WHERE ?1 = 0")))?;
    let columns = read.column_count();
    let places = vec!["?"; columns - 1].join(", ");
    let mut write = new.prepare(&format!("INSERT OR IGNORE INTO {table} VALUES ({places})"))?;
    let (mut next, mut leap, mut edges) = (Some(0), 0_i64, None::<Vec<i64>>);
    while let Some(from) = next.take() {
        let (mut rows, mut last) = (read.query([from])?, None);
        loop {
            match rows.next().map_err(anyhow::Error::from) {
                Ok(Some(row)) => {
                    // A text that is no longer UTF-8 is kept as bytes, and is left out by whoever reads it.
                    let value = |at| {
                        let bytes = || row.get_ref(at).ok()?.as_bytes().ok().map(<[u8]>::to_vec);
                        row.get::<_, Value>(at).unwrap_or_else(|_| bytes().into())
                    };
                    match write.execute(params_from_iter((1..columns).map(value))) {
                        // Garbage has made a row that its table cannot hold.
                        Err(why) if why.sqlite_error_code() == Some(ErrorCode::TypeMismatch) => {}
                        written => drop(written?),
                    }
                    let id = *last.insert(row.get::<_, i64>(0)?);
                    edges.iter_mut().filter(|_| leap > 0).for_each(|edges| edges.push(id));
                    leap = 0;
                }
                Ok(None) => break,
                Err(why) if !is_damage(&why) => return Err(why),
                Err(_) => {
                    edges.get_or_insert_default().extend(last);
                    // Ever longer leaps find the next sound page, or run out of numbers.
                    leap = leap.saturating_add(leap / 16 + 1);
                    next = last.unwrap_or(from).max(from).checked_add(leap);
                    break;
                }
            }
        }
    }
    Ok(edges)
}

/// Has the fresh file show what it lacks, so that nothing is taken for whole which is not.
fn note_loss(old: &Connection, new: &Connection, table: &str, edges: &[i64]) -> Result<()> {
    let timed =
        record::TABLES.into_iter().chain([("event", "time_s")]).find(|(own, _)| *own == table);
    if let Some((_, time)) = timed {
        // An event that cannot be read makes each report of its time say that it may be incomplete.
        for id in edges {
            let sql = format!("SELECT {time} FROM {table} WHERE rowid = ?1");
            let time_s: f64 = old.query_row(&sql, [id], |row| row.get(0)).unwrap_or(0.0);
            new.execute("INSERT INTO event (machine, time_s, event) SELECT machine, ?1, 'lost' FROM snapshot", [time_s])?;
        }
    }
    let mending = match table {
        "snapshot" => "INSERT OR IGNORE INTO snapshot SELECT DISTINCT machine, 'lost' FROM pulse",
        "journal" if new.table_exists(None, "journal_mark")? => {
            "UPDATE journal_mark SET id = min(id, (SELECT ifnull(max(id), 0) FROM journal))"
        }
        // Without the marks, entries that a snapshot already has would count twice.
        "journal_mark" => "DELETE FROM journal; DELETE FROM journal_mark",
        "queue" | "queue_size" => {
            "INSERT OR REPLACE INTO queue_size SELECT outlet, sum(octet_length(body)), 0 FROM queue GROUP BY outlet;
             DELETE FROM queue_size WHERE outlet NOT IN (SELECT outlet FROM queue)"
        }
        _ => "",
    };
    new.execute_batch(mending)?;
    Ok(new.execute_batch(if STATE_TABLES.contains(&table) { MARK_AS_BACKUP } else { "" })?)
}

/// Fills an empty file with all that can be read of a database, as of one commit. Gives the tables that
/// have lost rows.
pub(super) fn copy_readable(old: &Connection, to: &Path) -> Result<Vec<String>> {
    let (old, mut new) = (old.unchecked_transaction()?, Connection::open(to)?);
    new.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")?;
    for name in ["page_size", "application_id", "user_version"] {
        new.pragma_update(
            None,
            name,
            old.pragma_query_value(None, name, |row| row.get::<_, i64>(0))?,
        )?;
    }
    let new = new.transaction()?;
    for kind in ["table", "index"] {
        schema(&old, kind)?.iter().try_for_each(|(_, sql)| new.execute_batch(sql))?;
    }
    let mut losses = Vec::new();
    for table in tables(&old)? {
        losses.extend(copy_rows(&old, &new, &table)?.map(|edges| (table, edges)));
    }
    losses.iter().try_for_each(|(table, edges)| note_loss(&old, &new, table, edges))?;
    schema(&old, "trigger")?.iter().try_for_each(|(_, sql)| new.execute_batch(sql))?;
    new.commit()?;
    Ok(losses.into_iter().map(|(table, _)| table).collect())
}

/// Page by page, in one transaction, so those who are reading `to` see either all of it or none.
fn copy_pages(from: &Connection, to: &mut Connection) -> Result<()> {
    ensure!(Backup::new(from, to)?.step(-1)? == StepResult::Done, "the database is locked");
    Ok(())
}

fn keep(draft: NamedTempFile, database: &Path) -> Result<PathBuf> {
    draft.as_file().sync_all()?;
    let name = jiff::Timestamp::now().strftime(".damaged-%Y%m%dT%H%M%S%.3fZ").to_string();
    let path = PathBuf::from(format!("{}{name}", database.display()));
    draft.persist_noclobber(&path)?;
    Ok(path)
}

/// Changes nothing unless it can also keep the damaged file. Gives what people must be told.
pub(super) fn repair(connection: &mut Connection) -> Result<Text> {
    let (_alone, database) =
        (no_repair(), PathBuf::from(connection.path().context("it has no file")?));
    let (fresh, damaged) = (draft_beside(&database)?, draft_beside(&database)?);
    let losses = copy_readable(connection, fresh.path())?;
    copy_pages(connection, &mut Connection::open(damaged.path())?)?;
    let kept = keep(damaged, &database)?;
    if let Err(why) = copy_pages(&Connection::open(fresh.path())?, connection) {
        // It will be tried again, and must not fill the disk with copies meanwhile.
        let _ = std::fs::remove_file(kept);
        return Err(why);
    }
    let (tables, file) = (Text::list(&losses), Text::plain(kept.display()));
    Ok(text!("damage-repaired", lost = !losses.is_empty(), tables, file))
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::FileExt;

    use lathewatch_engine::setup::MachineSetup;
    use lathewatch_protocol::Name;
    use rand::{RngExt, SeedableRng};
    use serde_json::json;

    use super::*;
    use crate::state::MachineState;
    use crate::store::{Changes, MachineChanges, Queued, Store};

    const NOTES: u32 = 1500;

    fn name() -> Name {
        "lathe".parse().unwrap()
    }

    /// A note for each second, as many entries of the journal, and something for an outlet.
    fn notes(seconds: std::ops::Range<u32>, snapshot: bool) -> Changes {
        let note = |second| json!({"time_s": second, "event": "note", "text": "a note"});
        let tick = |second| json!({"entry": "tick", "time_s": second}).to_string();
        let own = MachineChanges {
            name: name(),
            snapshot: snapshot.then(|| MachineState::new(MachineSetup::bare(name())).into()),
            entries: seconds.clone().filter(|_| !snapshot).map(tick).collect(),
            events: seconds
                .clone()
                .map(|second| serde_json::from_value(note(second)).unwrap())
                .collect(),
            prune_s: None,
            summary: None,
            reload: false,
            reloaded: None,
        };
        let queued = seconds.map(|second| Queued {
            outlet: "out".into(),
            priority: true,
            body: second.to_string(),
        });
        Changes { machines: vec![own], queued: queued.collect(), ..Changes::default() }
    }

    #[test]
    fn any_damaged_page_is_found_and_costs_about_its_own_rows_and_the_loss_is_told() {
        let folder = tempfile::tempdir().unwrap();
        let sound = folder.path().join("sound.db");
        let mut store = Store::open(&sound).unwrap();
        store.write(&mut notes(0..0, true)).unwrap();
        store.write(&mut notes(0..NOTES, false)).unwrap();
        let pages: Vec<(String, u32, u32, String)> = {
            let sql =
                "SELECT name, pageno, ncell, pagetype FROM dbstat WHERE name != 'sqlite_schema'";
            let mut all = store.connection.prepare(sql).unwrap();
            all.query_map([], |row| row.try_into()).unwrap().map(Result::unwrap).collect()
        };
        drop(store);
        assert!(!Archive::open(&sound).unwrap().is_damaged().unwrap());

        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(30);
        // The first page of every table and index, and some of the others.
        let is_first = |at: usize| at == 0 || pages[at - 1].0 != pages[at].0;
        let chosen =
            Vec::from_iter((0..pages.len()).filter(|&at| is_first(at) || random.random_bool(0.2)));
        for (table, page, rows, kind) in chosen.into_iter().map(|at| &pages[at]) {
            let (place, what) =
                (tempfile::tempdir().unwrap(), format!("{kind} page {page} of {table}"));
            let (path, copy) = (place.path().join("a.db"), place.path().join("copy.db"));
            std::fs::copy(&sound, &path).unwrap();
            let garbage =
                [0; 4096].map(|zero: u8| if page % 2 == 0 { zero } else { random.random() });
            let file = std::fs::File::options().write(true).open(&path).unwrap();
            file.write_all_at(&garbage, u64::from(page - 1) * 4096).unwrap();
            drop(file);
            let (spoilt, archive) = (std::fs::read(&path).unwrap(), Archive::open(&path).unwrap());
            assert!(archive.is_damaged().unwrap(), "{what}");
            archive.back_up(&copy).unwrap();
            assert!(!Archive::open(&copy).unwrap().is_damaged().unwrap(), "{what}");

            let mut store = Store::open(&path).unwrap();
            let stored = store.load().unwrap();
            let mut changes =
                Changes { repair: stored.repair.is_none(), ..notes(NOTES..NOTES + 1, true) };
            store.write(&mut changes).unwrap();
            let told = stored.repair.or(changes.repaired.map(Result::unwrap)).unwrap();
            // It was open all along, as a report's would be.
            assert!(!archive.is_damaged().unwrap(), "{what}");
            let kept = std::fs::read_dir(place.path()).unwrap().map(|entry| entry.unwrap().path());
            let kept = Vec::from_iter(
                kept.filter(|path| told.contains(path.to_str().unwrap()))
                    .map(|path| std::fs::read(path).unwrap()),
            );
            assert!(kept.iter().any(|old| old.get(4096..) == spoilt.get(4096..)), "{what}");

            let is_table = tables(&archive.0).unwrap().contains(table);
            assert_eq!(told.contains(&format!("lost rows: {table}.")), is_table, "{what}: {told}");
            assert_eq!(store.is_backup().unwrap(), STATE_TABLES.contains(&&**table), "{what}");
            let (name, all) = (name(), 0.0..1e9);
            let lost = NOTES + 1 - archive.book(&name).events(&all, 10_000).unwrap().len() as u32;
            match (&**table, &**kind) {
                ("event", "leaf") => {
                    assert!((*rows..=rows * 5 / 4).contains(&lost), "{what}: {lost}");
                    assert!(archive.book(&name).damaged_events(&all).unwrap() > 0, "{what}");
                }
                ("event", _) => {}
                _ => assert_eq!(lost, 0, "{what}"),
            }
        }
    }
}
