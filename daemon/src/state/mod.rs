//! One machine in the service: its engine, and its nodes' numbering.
//!
//! All that changes a machine's state is an [`Entry`], so a snapshot and the entries since give it back
//! exactly.

mod admission;
mod batches;
mod entry;
mod leniency;
mod link;
mod lookup;
mod message;
mod node_clock;
mod room;
mod snapshot;
#[cfg(test)]
mod tests;
mod times;

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};

pub use admission::{Admission, wild_time};
pub use entry::{Entry, Order, RejectReason};
use lathewatch_catalogue::text;
use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{Command, Extra, Machine, Notice, Refusal, Told};
use lathewatch_protocol::Name;
use link::Link;
pub use message::Batch;
use node_clock::WILD_AHEAD_S;
pub use room::{
    BY, Brought, FileRecord, Files, Offer, Progress, Room, RoomChange, RoomReading, counted_before,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use times::Timed;

const KEYS_REMEMBERED: usize = 256;
/// A record that is further behind than this may have the later ones applied again.
const IN_TURN_S: f64 = 5.0;
/// So much of [`Machine::effort`] takes a few milliseconds.
const SLOW_EFFORT: u64 = 10_000_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Counters {
    pub batches: u64,
    #[schemars(with = "BTreeMap<String, u64>")]
    pub set_aside: BTreeMap<RejectReason, u64>,
    /// Values of unknown channels, or beyond what a sensor can give.
    pub bad_values: u64,
    /// Batches that a node no longer had.
    pub batches_missed: u64,
    /// Records that nodes say they gave up for lack of room.
    pub records_lost: u64,
}

/// What came of an entry, besides events.
pub struct Applied {
    /// With the id of the fact that an order has entered.
    pub result: Result<Option<String>, Refusal>,
    /// It has changed the count of parts.
    pub has_counted: bool,
    /// A batch with the times at which it has counted, if those are not its own.
    pub retimed: Option<Batch>,
    pub had_wild_time: bool,
}

#[derive(Clone, Debug)]
pub struct MachineState {
    pub machine: Machine,
    links: BTreeMap<Name, Box<Link>>,
    /// What is added to the daemon's time, to put it on the machine's timeline.
    daemon_offset_s: f64,
    pub counters: Counters,
    /// The latest orders that had a key.
    keys: VecDeque<(String, Command)>,
    /// For each of those that entered a fact, its id.
    entered: BTreeMap<String, String>,
    /// The id of the fact that the last order entered.
    last_entered: Option<String>,
    pub room: Room,
    /// The time to which the machine's last leapt by weeks.
    leapt_s: Option<f64>,
    /// Its daemon has let it go, so this is all that was heard of it there.
    pub released: bool,
}

impl MachineState {
    pub fn new(setup: MachineSetup) -> Self {
        let mut machine = Machine::new(setup);
        machine.subscribe(Extra::StateSamples);
        Self {
            machine,
            links: BTreeMap::new(),
            daemon_offset_s: 0.0,
            counters: Counters::default(),
            keys: VecDeque::new(),
            entered: BTreeMap::new(),
            last_entered: None,
            room: Room::default(),
            leapt_s: None,
            released: false,
        }
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Name> {
        self.links.keys()
    }

    /// Whether an order is a repeat of a recent one.
    pub fn has_taken(&self, order: &Order) -> bool {
        self.keys
            .iter()
            .any(|(key, done)| Some(key) == order.key.as_ref() && *done == order.command)
    }

    /// Whether a recent order had this key, and if so the id of the fact that it entered.
    pub fn taken_as(&self, key: &str) -> Option<Option<&String>> {
        self.keys.iter().any(|(own, _)| own == key).then(|| self.entered.get(key))
    }

    /// The id of the fact that an entry has just entered, if it is an order that did.
    pub fn entered_by(&self, entry: &Entry) -> Option<String> {
        self.last_entered.clone().filter(|_| matches!(entry, Entry::Order { .. }))
    }

    /// How far a node's clock is ahead, if it is known to be wrong.
    pub fn clock_error_s(&self, node: &Name) -> Option<f64> {
        self.links.get(node)?.clock.error_s()
    }

    /// The time from which the age of the machine's rows is reckoned: the earlier of its own and the
    /// daemon's. A leap of weeks must stand for a day before anything is deleted for it.
    pub fn retention_time(&self, daemon_s: f64) -> Option<f64> {
        let now_s = daemon_s.min(self.local_time(daemon_s));
        let doubted = self
            .leapt_s
            .is_some_and(|leapt_s| (self.local_time(daemon_s) - leapt_s).abs() < 86_400.0);
        (!doubted && now_s - self.machine.time_s() < WILD_AHEAD_S).then_some(now_s)
    }

    /// Whether an entry may take so long that no other machine should wait for it.
    pub fn is_slow(&self, entry: &Entry) -> bool {
        let (values, goes_back) = match entry {
            Entry::SetAside { .. } | Entry::Told { .. } => return false,
            Entry::Batch { batch: Batch { records, .. }, .. } => (
                records.iter().map(|record| record.values.len()).sum(),
                records
                    .iter()
                    .any(|record| self.machine.clock().lead_s(record.time_s) < -IN_TURN_S),
            ),
            Entry::Channels { channels, .. } => (channels.len().pow(2), true),
            Entry::Order { .. } | Entry::Result { .. } | Entry::Retire { .. } => (1, true),
            Entry::Room { change: RoomChange::Offers(offers), .. } if offers.len() > 10 => {
                return true;
            }
            Entry::Room { .. } => (1, true),
            _ => (1, false),
        };
        self.machine.effort(values, goes_back) > SLOW_EFFORT
    }

    fn noting_leaps<T>(&mut self, act: impl FnOnce(&mut Self) -> T) -> T {
        let before_s = self.machine.time_s();
        let outcome = act(self);
        if before_s > 0.0 && self.machine.time_s() - before_s > WILD_AHEAD_S {
            self.leapt_s = Some(self.machine.time_s());
        }
        outcome
    }

    /// The daemon has started. With `has_gap`, some of what happened before is missing from this state.
    pub fn start(&mut self, time_s: f64, has_gap: bool) -> Result<(), Refusal> {
        self.machine.notify(Notice::Started(self.local_time(time_s)));
        // One that has come back may have been with another daemon meanwhile.
        if std::mem::take(&mut self.released) || has_gap {
            self.apply(&Entry::Restored { time_s })?;
        }
        self.machine.review();
        Ok(())
    }

    /// Does as [`Self::apply`], and tells all that the running service needs to know of it.
    pub fn take_entry(&mut self, entry: &Entry) -> Applied {
        let count = self.machine.count();
        let (mut retimed, mut had_wild_time) = (None, false);
        let result = if let Entry::Batch { node, received_s, batch } = entry {
            let timed = self.apply_batch(node, *received_s, batch);
            had_wild_time = timed.mended;
            if let Cow::Owned(batch) = timed.batch {
                retimed = Some(batch);
            }
            Ok(None)
        } else {
            self.apply(entry).map(|()| self.entered_by(entry))
        };
        Applied { result, has_counted: self.machine.count() != count, retimed, had_wild_time }
    }

    /// Gives the batch with the times at which it has counted.
    fn apply_batch<'a>(&mut self, node: &Name, received_s: f64, batch: &'a Batch) -> Timed<'a> {
        if let Some(link) = self.links.get_mut(node) {
            link.note_seen(batch);
        }
        let timed = self.timed(node, received_s, batch);
        self.noting_leaps(|state| state.take_batch(node, received_s, &timed.batch));
        timed
    }

    /// Only an order or a result can be refused.
    pub fn apply(&mut self, entry: &Entry) -> Result<(), Refusal> {
        self.noting_leaps(|state| state.take(entry))
    }

    fn take(&mut self, entry: &Entry) -> Result<(), Refusal> {
        match entry {
            Entry::Channels { node, channels } => {
                self.machine.declare(node, channels)?;
                self.links.entry(node.clone()).or_default().announce(channels);
                self.give_back_channels();
                return Ok(());
            }
            Entry::Retire { node } => {
                self.links.remove(node);
                self.machine.declare(node, &[])?;
                self.machine.notify(Notice::Retired(node));
                self.give_back_channels();
            }
            Entry::Batch { node, received_s, batch } => {
                self.apply_batch(node, *received_s, batch);
                return Ok(());
            }
            Entry::SetAside { why } => {
                *self.counters.set_aside.entry(*why).or_default() += 1;
                return Ok(());
            }
            Entry::Silence { node, silent, time_s } => {
                let time_s = self.local_time(*time_s);
                self.machine.notify(Notice::Silence { node, silent: *silent, time_s });
            }
            Entry::NodeFault { node, fault, time_s } => {
                let time_s = self.local_time(*time_s);
                self.machine.notify(Notice::NodeFault { node, fault: fault.clone(), time_s });
            }
            Entry::Told { told } => {
                self.machine.notify(Notice::Told(Told::clone(told)));
                return Ok(());
            }
            Entry::Order { time_s, order } => return self.take_order(*time_s, order),
            Entry::Result { time_s, result } => {
                let time_s = self.local_time(*time_s);
                let taken = self.room.take(result, &mut self.machine, time_s).map(drop);
                self.machine.review();
                return taken;
            }
            Entry::Room { time_s, change } => {
                let time_s = self.local_time(*time_s);
                self.room.change(change, &mut self.machine, time_s)?;
            }
            Entry::Tick { time_s } => self.machine.notify(Notice::Time(self.local_time(*time_s))),
            Entry::ClockSet { step_s } => self.note_daemon_step(*step_s),
            Entry::Restored { time_s } => {
                self.machine.notify(Notice::Restored(self.local_time(*time_s)))
            }
        }
        self.machine.review();
        Ok(())
    }

    fn take_order(&mut self, time_s: f64, order: &Order) -> Result<(), Refusal> {
        if let Some((key, done)) = self.keys.iter().find(|(key, _)| Some(key) == order.key.as_ref())
        {
            self.last_entered = self.entered.get(key).cloned();
            let why = text!("refused-earlier-try");
            return (*done == order.command).then_some(()).ok_or(Refusal::Invalid(why));
        }
        let (earlier, time_s) = (self.machine.events().len(), self.local_time(time_s));
        let result =
            self.machine.execute_with(&order.found, Some(&order.by), time_s, &order.command);
        let mut own = self.machine.events()[earlier..]
            .iter()
            .filter(|event| event.by.as_ref() == Some(&order.by));
        self.last_entered = own.find_map(|event| event.trace.id.clone());
        if let Some(key) = order.key.clone().filter(|_| result.is_ok()) {
            self.entered.extend(self.last_entered.clone().map(|id| (key.clone(), id)));
            self.keys.push_back((key, order.command.clone()));
            for (old, _) in self.keys.drain(..self.keys.len().saturating_sub(KEYS_REMEMBERED)) {
                self.entered.remove(&old);
            }
        }
        self.machine.review();
        result
    }

    /// A channel that another node took, and has given up, goes back to one that still announces it.
    fn give_back_channels(&mut self) {
        for (node, link) in &self.links {
            let owner = |name: &str| self.machine.channels().owner(name);
            let own = link
                .channels()
                .iter()
                .filter(|one| owner(&one.name).is_none_or(|other| other == node));
            if own.clone().any(|one| owner(&one.name).is_none()) {
                // If there is no longer room for them, their values are counted as unused.
                let _ = self.machine.declare(node, &Vec::from_iter(own.cloned()));
            }
        }
    }
}
