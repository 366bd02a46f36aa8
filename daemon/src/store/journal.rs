//! Each machine's snapshot, and the journal of entries that all machines share.
//!
//! A machine's mark is the journal's last row at its snapshot. Its rows up to there are spent, and
//! spent rows are deleted from the oldest on.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Context, Result, anyhow};
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::{MachineSetup, no_such};
use lathewatch_engine::{Alert, Notice};
use lathewatch_protocol::Name;
use rusqlite::{Connection, OptionalExtension};

use super::rows::{parse, query};
use super::{Commit, Store, is_damage, upgrade};
use crate::state::{Entry, MachineState};
use crate::store::stored;

/// No commit deletes more spent rows than this.
const MOST_TRIMMED: i64 = 4000;

/// A row that could not be read.
#[derive(Clone, Debug)]
pub struct Damage {
    pub machine: Name,
    /// `None` for its snapshot.
    pub journal_row: Option<i64>,
    why: String,
}

impl From<&Damage> for Text {
    fn from(Damage { machine, journal_row, why }: &Damage) -> Self {
        let (machine, why) = (machine.as_str(), format!("{why:.100}"));
        match *journal_row {
            Some(row) => text!("damage-journal", row, machine, why),
            None => text!("damage-snapshot", machine, why),
        }
    }
}

/// The machines as they were at the last commit. One whose snapshot is damaged starts afresh.
#[derive(Default)]
pub struct Stored {
    pub states: BTreeMap<Name, MachineState>,
    pub damage: Vec<Damage>,
    /// What is to be told, if the file had to be repaired before it could be loaded.
    pub repair: Option<Text>,
    /// The file is a backup, so it may lack what has happened since that was made.
    pub is_backup: bool,
}

fn snapshot_of(connection: &Connection, machine: &Name) -> Result<MachineState> {
    let sql = "SELECT station FROM snapshot WHERE machine = ?1";
    upgrade::state(connection.query_row(sql, [machine.as_str()], |row| Ok(parse(row)))??)
}

pub(super) fn machines(connection: &Connection) -> Result<Vec<Name>> {
    query(
        connection,
        "SELECT json_quote(CAST(machine AS TEXT)) AS snapshot, rowid, hex(machine) FROM snapshot ORDER BY machine",
        [],
    )
}

/// One machine as it was at the last commit.
pub(super) fn state_of(connection: &Connection, name: &str) -> Result<MachineState> {
    let names = machines(connection)?;
    let machine = names.iter().find(|known| known.as_str() == name);
    let machine =
        machine.with_context(|| no_such("machine", name, names.iter().map(Name::as_str)))?;
    let Stored { mut states, damage, .. } = Stored::read(connection, vec![machine.clone()])?;
    for damage in damage.iter() {
        tracing::warn!("{}", Text::from(damage));
    }
    states.remove(machine).with_context(|| format!("the snapshot of {name} is damaged"))
}

pub(super) fn state_if_any(
    connection: &Connection,
    machine: &Name,
) -> Result<Option<MachineState>> {
    let is_stored = machines(connection)?.contains(machine);
    is_stored.then(|| state_of(connection, machine.as_str())).transpose()
}

/// An order that was refused is refused again, and the events are stored already.
pub fn replay(state: &mut MachineState, entry: &Entry) -> Result<()> {
    let apply = AssertUnwindSafe(|| drop((state.apply(entry), state.machine.take_events())));
    catch_unwind(apply).map_err(|_| anyhow!("Lathewatch has failed on it"))
}

impl Stored {
    pub(super) fn read(connection: &Connection, machines: Vec<Name>) -> Result<Self> {
        let (mut stored, only) =
            (Self::default(), machines.first().filter(|_| machines.len() == 1).cloned());
        // One at a time, since as a JSON value each takes many times its size.
        for machine in machines {
            match snapshot_of(connection, &machine) {
                Ok(state) => drop(stored.states.insert(machine, state)),
                Err(why) if is_damage(&why) => return Err(why),
                Err(why) => stored.damage.push(Damage {
                    machine,
                    journal_row: None,
                    why: format!("{why:#}"),
                }),
            }
        }
        let mut statement = connection.prepare(
            "SELECT entry, journal.id, machine FROM journal LEFT JOIN journal_mark USING (machine)
             WHERE journal.id > ifnull(journal_mark.id, 0) AND machine = ifnull(?1, machine) ORDER BY journal.id",
        )?;
        let mut rows = statement.query([only.as_ref().map(Name::as_str)])?;
        while let Some(row) = rows.next().context("the journal cannot be read")? {
            let Some(machine) = row.get::<_, String>(2).ok().and_then(|name| name.parse().ok())
            else {
                continue;
            };
            let Some(state) = stored.states.get_mut(&machine) else { continue };
            if let Err(why) = parse::<Entry>(row).and_then(|entry| replay(state, &entry)) {
                let why = why.to_string();
                stored.damage.push(Damage { machine, journal_row: row.get(1)?, why });
            }
        }
        Ok(stored)
    }
}

impl Store {
    pub fn load(&mut self) -> Result<Stored> {
        match self.read_states() {
            Err(why) if is_damage(&why) => {
                let repair = Some(self.repair()?);
                Ok(Stored { repair, ..self.read_states()? })
            }
            loaded => loaded,
        }
    }

    /// Loads the machines that are `owned`, or all. The others are another daemon's now, and are marked so.
    pub fn load_only(&mut self, owned: Option<&BTreeSet<Name>>) -> Result<Stored> {
        let mut stored = self.load()?;
        stored.is_backup = self.is_backup()?;
        stored.states.retain(|name, state| {
            let is_own = owned.is_none_or(|owned| owned.contains(name));
            if !is_own {
                state.released = true;
                // A snapshot lets the journal move on past its rows.
                let commit = self.begin();
                let _ = commit
                    .and_then(|commit| commit.snapshot(name, state).and_then(|()| commit.finish()));
            }
            is_own
        });
        Ok(stored)
    }

    pub(super) fn read_states(&self) -> Result<Stored> {
        let mut stored = Stored::read(&self.connection, machines(&self.connection)?)?;
        for Damage { machine, .. } in stored.damage.iter().filter(|one| one.journal_row.is_none()) {
            let sql = "SELECT ifnull(max(CAST(substr(id, length(?1) + 2) AS INTEGER)), 0) FROM alert WHERE machine = ?1";
            let count =
                self.connection.query_row(sql, [machine.as_str()], |row| row.get::<_, i64>(0))?;
            let mut state = MachineState::new(MachineSetup::bare(machine.clone()));
            state.machine.notify(Notice::AlertsOnRecord(count.unsigned_abs()));
            stored.states.insert(machine.clone(), state);
        }
        Ok(stored)
    }
}

impl Commit<'_> {
    /// `entry` is an [`Entry`] in JSON.
    pub fn journal(&self, machine: &Name, entry: &str) -> Result<()> {
        self.execute(
            "INSERT INTO journal (machine, entry) VALUES (?1, ?2)",
            [machine.as_str(), entry],
        )
    }

    pub fn snapshot(&self, machine: &Name, state: &MachineState) -> Result<()> {
        self.execute(
            "INSERT OR REPLACE INTO snapshot VALUES (?1, ?2)",
            [machine.as_str(), &stored(state)?],
        )?;
        let mark = "INSERT OR REPLACE INTO journal_mark SELECT ?1, id FROM journal ORDER BY id DESC LIMIT 1";
        self.execute(mark, [machine.as_str()])
    }

    /// Deletes the oldest rows, as far as they are spent.
    pub fn trim_journal(&self) -> Result<()> {
        let mut first_needed = self.0.prepare_cached(
            "SELECT id FROM journal WHERE id >= (SELECT min(id) FROM journal) + ?1 OR (
                id > ifnull((SELECT id FROM journal_mark WHERE machine = journal.machine), 0)
                AND machine IN (SELECT machine FROM snapshot)) ORDER BY id LIMIT 1",
        )?;
        let needed =
            first_needed.query_row([MOST_TRIMMED], |row| row.get::<_, i64>(0)).optional()?;
        self.execute("DELETE FROM journal WHERE id < ?1", [needed.unwrap_or(i64::MAX)])?;
        // An empty journal numbers its rows from 1 again.
        if needed.is_none() {
            self.execute("DELETE FROM journal_mark WHERE id > 0", [])?;
        }
        Ok(())
    }

    /// Keeps a copy of a damaged row, for whoever wants to mend it.
    pub(super) fn set_aside(&self, damage: &Damage) -> Result<()> {
        let machine = damage.machine.as_str();
        // A row on a damaged page cannot even be copied, and that must not stop the commit.
        let _ = match damage.journal_row {
            Some(id) => self.execute("INSERT INTO damaged SELECT 'journal', machine, entry FROM journal WHERE id = ?1", [id]),
            None => self.execute("INSERT INTO damaged SELECT 'snapshot', machine, station FROM snapshot WHERE machine = ?1", [machine]),
        };
        if damage.journal_row.is_none() {
            // Nothing knows of these any more, so nothing else would ever close them.
            let sql = "SELECT alert, rowid, machine FROM alert WHERE machine = ?1 AND NOT closed";
            for alert in query::<Alert>(&self.0, sql, [machine])? {
                let close = "UPDATE alert SET closed = 1, alert = json_set(alert, '$.state', 'closed', '$.outcome', 'cleared') WHERE id = ?1";
                self.execute(close, [alert.id])?;
            }
        }
        Ok(())
    }
}
