//! What goes into each commit, and what follows from its end. [`super::saving`] says when.

use std::collections::BTreeSet;
use std::time::Duration;

use lathewatch_catalogue::Text;
use lathewatch_protocol::Name;
use tracing::error;

use super::audience::Audience;
use super::live_machine::Acks;
use super::saving::RETRY;
use super::shop::Shop;
use crate::store::Changes;

/// A snapshot takes long to write, so only so many are made for one commit.
const MOST_SNAPSHOTS: usize = 40;

#[derive(Default)]
pub struct Commits {
    /// The machines that have something to commit.
    pub changed: BTreeSet<Name>,
    /// Those that a person waits for, which are never left for a later commit.
    pub awaited: BTreeSet<Name>,
    /// What is to be written beside the machines' changes.
    pub rest: Changes,
    /// Those of each machine in the commit that is under way, in their order.
    acks: Vec<Acks>,
}

/// What the end of a commit calls for.
#[derive(Default)]
pub struct Concluded {
    /// Another commit is needed within this time.
    pub again: Option<Duration>,
    /// The machines that have been read from the database again, and whether that has lost them any changes.
    pub reloaded: Vec<(Name, bool)>,
}

/// A shop of many machines takes snapshots more often, so that a restart has no more to replay.
fn snapshot_after(machines: usize) -> Duration {
    Duration::from_secs((1_000_000 / machines.max(1) as u64).clamp(300, 1800))
}

impl Commits {
    pub fn new(rest: Changes) -> Self {
        Self { rest, ..Self::default() }
    }

    /// Has each machine's journal replaced by a snapshot, so that the next start has nothing to replay.
    pub fn snapshot_all(&mut self, shop: &mut Shop) {
        for (name, live) in &mut shop.machines {
            live.needs_snapshot |=
                !live.needs_reload && live.is_snapshot_due(Duration::ZERO, shop.now.at);
            self.changed.extend(live.needs_snapshot.then(|| name.clone()));
        }
    }

    pub fn begin(&mut self, shop: &mut Shop, audience: &mut Audience) -> Changes {
        let next = Changes { retention: self.rest.retention, ..Changes::default() };
        let mut changes = std::mem::replace(&mut self.rest, next);
        let (oldest, mut room) = (snapshot_after(shop.machines.len()), MOST_SNAPSHOTS);
        let awaited = std::mem::take(&mut self.awaited);
        self.changed.retain(|name| {
            let Some(live) = shop.machines.get_mut(name) else { return false };
            let has_room = room > 0 || awaited.contains(name);
            if live.needs_snapshot && !live.needs_reload && !has_room {
                return true;
            }
            let is_due = live.needs_snapshot || live.is_snapshot_due(oldest, shop.now.at);
            let snapshot = is_due && has_room && !live.needs_reload;
            room = room.saturating_sub(snapshot.into());
            if live.needs_reload && live.needs_snapshot {
                audience.queue.withdraw_calls(name);
            }
            let (own, acks) = live.take_changes(snapshot, shop.now.wall_s);
            changes.machines.push(own);
            self.acks.push(acks);
            false
        });
        if !self.changed.is_empty() {
            self.rest.adopts_backup = std::mem::take(&mut changes.adopts_backup);
        }
        changes.queued = audience.queue.begin_commit(shop.failure.is_some());
        changes.bounds = audience.outlets.bounds();
        changes
    }

    pub fn conclude(
        &mut self,
        mut changes: Changes,
        saved: bool,
        shop: &mut Shop,
        audience: &mut Audience,
    ) -> Concluded {
        let mut concluded = Concluded::default();
        for (own, acks) in changes.machines.into_iter().zip(self.acks.drain(..)) {
            let Some(live) = shop.machines.get_mut(&own.name) else { continue };
            if own.summary.is_some_and(|summary| live.take_summary(summary, audience)) {
                concluded.again = Some(RETRY);
            }
            if !saved {
                live.put_back(own.events, acks.clone());
                self.changed.insert(own.name.clone());
            }
            match own.reloaded {
                Some(Ok(stored)) => {
                    concluded.reloaded.push((own.name, live.needs_snapshot));
                    live.reload(stored);
                }
                Some(Err(why)) => {
                    error!("{} cannot be read from the database: {why:#}", own.name);
                    self.changed.insert(own.name);
                    concluded.again = Some(RETRY);
                }
                None => {}
            }
            if saved {
                live.acknowledge(acks, audience, shop.now.at);
            }
        }
        audience.queue.end_commit(if saved { Vec::new() } else { changes.queued });
        for (name, _) in concluded.reloaded.iter().filter(|(_, has_lost)| *has_lost) {
            audience.queue.withdraw_calls(name);
        }
        if !saved {
            self.rest.damage.append(&mut changes.damage);
            self.rest.forgotten.append(&mut changes.forgotten);
            self.rest.delivered.append(&mut changes.delivered);
            self.rest.adopts_backup |= changes.adopts_backup;
        }
        if let Some(outcome) = changes.repaired {
            self.note_repair(outcome, shop);
        }
        let is_left = |name| shop.machines.get(name).is_some_and(|live| live.needs_snapshot);
        if self.changed.iter().any(is_left) {
            concluded.again = Some(Duration::ZERO);
        }
        concluded
    }

    /// Whatever the file has lost of the machines' states is still in memory, and is written again.
    fn note_repair(&mut self, outcome: Result<Text, Text>, shop: &mut Shop) {
        let (Ok(told) | Err(told)) = &outcome;
        error!("{told}");
        shop.unrepaired = outcome.clone().err();
        let Ok(told) = outcome else { return };
        shop.damaged.push(told);
        shop.machines.values_mut().for_each(|live| live.needs_snapshot = true);
        self.changed.extend(shop.machines.keys().cloned());
        self.rest.adopts_backup = true;
    }
}
