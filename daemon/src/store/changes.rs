//! All that one commit writes. It owns its data, so that another thread can write it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Result;
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::Event;
use lathewatch_protocol::Name;

use super::{Book, Damage, Queued, Store, is_damage, journal, repair};
use crate::config::Retention;
use crate::record::Summary;
use crate::state::MachineState;

/// A repair copies the whole file, so a commit that keeps meeting damage asks for one no more often than this.
const REPAIR_EVERY: Duration = Duration::from_secs(300);

pub struct MachineChanges {
    pub name: Name,
    /// With one, there are no entries.
    pub snapshot: Option<Arc<MachineState>>,
    /// In JSON.
    pub entries: Vec<String>,
    pub events: Vec<Event>,
    /// The time from which old rows are to be pruned.
    pub prune_s: Option<f64>,
    /// Its state is to be read back after the commit.
    pub reload: bool,
    /// What the record shows after the commit, if that has changed.
    pub summary: Option<Summary>,
    /// The state that was read back, which is `None` if the database has none.
    pub reloaded: Option<Result<Option<MachineState>>>,
}

#[derive(Default)]
pub struct Changes {
    pub damage: Vec<Damage>,
    pub forgotten: Vec<Name>,
    pub machines: Vec<MachineChanges>,
    pub retention: Retention,
    pub queued: Vec<Queued>,
    /// The ids of queued items that have gone.
    pub delivered: Vec<i64>,
    /// Each outlet, and the most bytes that may wait for it.
    pub bounds: Vec<(String, i64)>,
    /// The database is a backup, and with this commit every machine has been told so.
    pub adopts_backup: bool,
    /// Damage has been found, and is to be repaired first.
    pub repair: bool,
    /// What the store has to tell of a repair that it has made, or of one that has failed.
    pub repaired: Option<Result<Text, Text>>,
}

impl Store {
    pub fn write(&mut self, changes: &mut Changes) -> Result<()> {
        self.share()?;
        changes.repaired =
            if changes.repair { Some(self.repair()) } else { self.untold.take().map(Ok) };
        match self.commit(changes) {
            Err(why)
                if is_damage(&why)
                    && self.repaired_at.is_none_or(|at| at.elapsed() > REPAIR_EVERY) =>
            {
                changes.repaired = Some(self.repair());
                self.commit(changes)
            }
            outcome => outcome,
        }
    }

    pub(super) fn repair(&mut self) -> Result<Text, Text> {
        self.summaries.clear();
        let outcome = repair(&mut self.connection);
        self.repaired_at = Some(Instant::now());
        outcome.map_err(|why| text!("damage-unrepaired", why = format!("{why:#}")))
    }

    /// Adds to the changes each summary that they have changed or that has not been given yet, and each
    /// state that they ask for.
    pub fn read_back(&mut self, changes: &mut Changes, written: bool) {
        for name in changes.forgotten.iter() {
            drop(self.summaries.remove(name));
        }
        for MachineChanges { name, snapshot, events, reload, summary, reloaded, .. } in
            &mut changes.machines
        {
            // While a snapshot shares the state, each change of that would copy it.
            *snapshot = None;
            *reloaded = reload.then(|| journal::state_if_any(&self.connection, name));
            let (book, events) = (
                Book::new(&self.connection, name.as_str()),
                if written { &events[..] } else { &[] },
            );
            match book.summary(self.summaries.get(name), events) {
                Ok(None) => {}
                Ok(Some(new)) => {
                    drop(self.summaries.insert(name.clone(), summary.insert(new).clone()))
                }
                // It is worked out afresh after the next commit.
                Err(_) => drop(self.summaries.remove(name)),
            }
        }
    }

    fn commit(&mut self, changes: &Changes) -> Result<()> {
        let commit = self.begin()?;
        changes.damage.iter().try_for_each(|damage| commit.set_aside(damage))?;
        changes.forgotten.iter().try_for_each(|name| commit.forget(name.as_str()))?;
        for MachineChanges { name, snapshot, entries, events, prune_s, .. } in &changes.machines {
            snapshot.iter().try_for_each(|state| commit.snapshot(name, state))?;
            entries.iter().try_for_each(|entry| commit.journal(name, entry))?;
            events.iter().try_for_each(|event| commit.event(name, event))?;
            prune_s.iter().try_for_each(|&now_s| commit.prune(name, now_s, changes.retention))?;
        }
        commit.trim_journal()?;
        commit.dequeue(&changes.delivered)?;
        changes.queued.iter().try_for_each(|queued| commit.enqueue(queued))?;
        changes.bounds.iter().try_for_each(|(outlet, bytes)| commit.bound_queue(outlet, *bytes))?;
        if changes.adopts_backup {
            commit.adopt_backup()?;
        }
        commit.finish()
    }
}
