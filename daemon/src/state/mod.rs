//! One machine in the service: its engine, and its nodes' numbering.
//!
//! All that changes a machine's state is an [`Entry`], so a snapshot and the entries since give it back
//! exactly.

mod admission;

use std::collections::{BTreeMap, VecDeque};

pub use admission::Admission;
use admission::fingerprint;
use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{Command, Machine, Refusal, SET_BACK_S, Sensed};
use lathewatch_protocol::{Batch, Channel, Name, Record, Role};
use serde::{Deserialize, Serialize};

/// How many of a node's starts are remembered, to know its repeats.
const BOOTS_REMEMBERED: usize = 32;
const KEYS_REMEMBERED: usize = 64;
const UNNUMBERED_REMEMBERED: usize = 128;
/// A record that left its node this long after it was made is part of a backlog.
const BACKLOG_S: f64 = 120.0;
/// A batch with no record moves the time on by at most this much.
const BELIEVED_LEAD_S: f64 = 3600.0;
/// Nothing is written to a machine on the strength of a record that is older than this.
const FRESH_S: f64 = 3.0;
/// A Raspberry Pi has no battery, and starts at about the time at which it stopped. A node that
/// starts this far behind has lost that time, and the machine has not.
const BEHIND_S: f64 = 600.0;
/// Records that keep coming from the past for this long are not late: their clock was set back.
const STILL_BEHIND_S: f64 = 60.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "entry", rename_all = "snake_case")]
pub enum Entry {
    Channels {
        node: Name,
        channels: Vec<Channel>,
    },
    /// The node's announcement was withdrawn.
    Retire {
        node: Name,
    },
    Batch {
        node: Name,
        received_s: f64,
        batch: Batch,
    },
    SetAside {
        why: RejectReason,
    },
    Silence {
        node: Name,
        silent: bool,
        time_s: f64,
    },
    Order {
        time_s: f64,
        order: Order,
    },
    Tick {
        time_s: f64,
    },
    /// The daemon's own clock was set.
    ClockSet {
        step_s: f64,
    },
    /// The daemon has started on a backup.
    Restored {
        time_s: f64,
    },
}

/// A person's command. One with the `key` of a recent one is a repeat, and changes nothing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order {
    pub by: String,
    pub key: Option<String>,
    pub command: Command,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RejectReason {
    Malformed,
    Oversized,
    Repeated,
    /// It came before one that the node still has, and was asked for again.
    AfterGap,
    /// Its node's channels were not known.
    Unannounced,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Counters {
    pub batches: u64,
    pub set_aside: BTreeMap<RejectReason, u64>,
    /// Values of unknown channels, or beyond what a sensor can give.
    pub bad_values: u64,
    /// Batches that a node no longer had.
    pub batches_missed: u64,
    /// Records that nodes say they gave up for lack of room.
    pub records_lost: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Boot {
    id: String,
    seq: u64,
    stepped_s: f64,
    lost: u64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Link {
    pub channels: Vec<Channel>,
    boots: VecDeque<Boot>,
    /// Fingerprints of the latest batches that had no number.
    pub unnumbered: VecDeque<u32>,
    /// When its batches began to come from before its earlier ones, by the daemon's clock.
    #[serde(default)]
    behind_s: Option<f64>,
}

impl Link {
    pub fn committed(&self, boot: &str) -> u64 {
        self.boots.iter().find(|known| known.id == boot).map_or(0, |known| known.seq)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MachineState {
    pub machine: Machine,
    links: BTreeMap<Name, Link>,
    /// The nodes' clock less the daemon's, so that an operator's act falls in the right place
    /// among the parts even if the two disagree.
    skew_s: f64,
    /// The same, but unmoved by a backlog: what a node's next start is compared with.
    #[serde(default)]
    live_skew_s: Option<f64>,
    pub counters: Counters,
    /// The latest orders that had a key.
    keys: VecDeque<(String, Command)>,
}

impl MachineState {
    pub fn new(setup: MachineSetup) -> Self {
        let mut machine = Machine::new(setup);
        machine.start_state_samples();
        Self {
            machine,
            links: BTreeMap::new(),
            skew_s: 0.0,
            live_skew_s: None,
            counters: Counters::default(),
            keys: VecDeque::new(),
        }
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Name> {
        self.links.keys()
    }

    /// The daemon's time, as the machine's nodes would tell it.
    pub fn local_time(&self, daemon_s: f64) -> f64 {
        daemon_s + self.skew_s
    }

    /// Only an order can be refused.
    pub fn apply(&mut self, entry: &Entry) -> Result<(), Refusal> {
        let mut result = Ok(());
        match entry {
            Entry::Channels { node, channels } => {
                self.machine.declare(node, channels).map_err(Refusal::Invalid)?;
                self.links.entry(node.clone()).or_default().channels.clone_from(channels);
                return Ok(());
            }
            Entry::Retire { node } => {
                self.links.remove(node);
                self.machine.declare(node, &[]).map_err(Refusal::Invalid)?;
                self.machine.forget_silence(node);
            }
            Entry::Batch { node, received_s, batch } => {
                self.take_batch(node, *received_s, batch);
                return Ok(());
            }
            Entry::SetAside { why } => {
                *self.counters.set_aside.entry(*why).or_default() += 1;
                return Ok(());
            }
            Entry::Silence { node, silent, time_s } => {
                self.machine.set_catching_up(false);
                self.machine.set_silent(node, *silent, self.local_time(*time_s));
            }
            Entry::Order { time_s, order } => {
                if let Some((_, done)) =
                    self.keys.iter().find(|(key, _)| Some(key) == order.key.as_ref())
                {
                    let other = || {
                        Refusal::Invalid(
                            "your earlier try did arrive, and was counted as \
                         it was. Cancel, and report any difference"
                                .into(),
                        )
                    };
                    return (*done == order.command).then_some(()).ok_or_else(other);
                }
                self.machine.set_catching_up(false);
                let time_s = self.local_time(*time_s);
                result = self.machine.execute_for(Some(&order.by), time_s, &order.command);
                self.keys.extend(
                    order
                        .key
                        .clone()
                        .filter(|_| result.is_ok())
                        .map(|key| (key, order.command.clone())),
                );
                self.keys.drain(..self.keys.len().saturating_sub(KEYS_REMEMBERED));
            }
            Entry::Tick { time_s } => self.machine.tick(self.local_time(*time_s)),
            // A step forwards may be a computer that has slept, so it is left to count as a gap.
            Entry::ClockSet { step_s } if self.links.is_empty() => {
                self.machine.note_clock_step(step_s.min(0.0))
            }
            Entry::ClockSet { step_s } => {
                self.skew_s -= step_s;
                self.live_skew_s = self.live_skew_s.map(|skew_s| skew_s - step_s);
            }
            Entry::Restored { time_s } => {
                self.machine.tick(self.local_time(*time_s));
                self.machine.note_restored();
            }
        }
        self.machine.review();
        result
    }

    /// Tells the machine of a step of the node's clock, so that its times' jump is not taken for time.
    fn follow_clock(&mut self, node: &Name, received_s: f64, batch: &Batch) {
        let (Some(link), Some(id)) = (self.links.get(node), &batch.boot) else { return };
        let skew_s = batch.sent_s.map(|sent_s| sent_s - received_s);
        let step_s = match link.boots.iter().find(|boot| boot.id == *id) {
            Some(known) => batch.stepped_s.unwrap_or(0.0) - known.stepped_s,
            None => (skew_s.zip(self.live_skew_s).map(|(now_s, before_s)| now_s - before_s))
                .filter(|&step_s| step_s < -BEHIND_S && self.links.len() == 1)
                .unwrap_or(0.0),
        };
        self.machine.note_clock_step(step_s);
        let age_s =
            batch.sent_s.zip(batch.records.last()).map(|(sent_s, last)| sent_s - last.time_s);
        self.live_skew_s = match age_s {
            Some(age_s) if age_s.abs() < FRESH_S => skew_s,
            _ => self.live_skew_s.map(|skew_s| skew_s + step_s),
        };
    }

    /// Tells the machine of a clock that was set back unannounced. Records may be late, but the
    /// time of sending is never. A publisher that gives none must show it in another way.
    fn notice_set_back(&mut self, node: &Name, received_s: f64, batch: &Batch) {
        let (machine, last) = (&self.machine, batch.records.last());
        // Until a machine's only node first speaks, the machine has gone by the daemon's clock.
        let first_s = batch.sent_s.filter(|_| self.links.len() == 1).map(|s| machine.lead_s(s));
        let Some(link) = self.links.get_mut(node) else { return };
        // A numbered batch may be sent after a step that only a later one tells of, so there the
        // records must be behind too.
        let sent_s = batch.sent_s.filter(|_| batch.boot.is_none());
        let lead_s = match (sent_s, batch.sent_s, last) {
            (None, Some(sent_s), Some(last)) => Some(sent_s.max(last.time_s)),
            _ => sent_s.or(last.map(|record| record.time_s)),
        };
        let first_s = first_s.filter(|_| machine.lead_on_s(node, 0.0).is_none());
        let lead_s = lead_s.and_then(|time_s| machine.lead_on_s(node, time_s)).or(first_s);
        let Some(step_s) = lead_s.filter(|&lead_s| lead_s < -SET_BACK_S) else {
            link.behind_s.take_if(|_| lead_s.is_some());
            return;
        };
        let values = || last.into_iter().flat_map(|record| &record.values);
        let samples =
            || values().filter_map(|(name, v)| machine.sample(machine.channel(name)?, v.number()?));
        let counts_on =
            samples().any(|(role, count)| role == Role::Parts && count > machine.count());
        let persists = samples().any(|(role, _)| !role.is_reading())
            && received_s - *link.behind_s.get_or_insert(received_s) >= STILL_BEHIND_S;
        if batch.sent_s.is_some() || counts_on || persists {
            link.behind_s = None;
            self.machine.note_clock_step(step_s);
        }
    }

    fn take_batch(&mut self, node: &Name, received_s: f64, batch: &Batch) {
        self.counters.batches += 1;
        self.follow_clock(node, received_s, batch);
        self.notice_set_back(node, received_s, batch);
        if let (Some(link), Some(id), Some(seq)) =
            (self.links.get_mut(node), &batch.boot, batch.seq)
        {
            let stepped_s = batch.stepped_s.unwrap_or(0.0);
            let known = link
                .boots
                .iter()
                .position(|boot| boot.id == *id)
                .and_then(|at| link.boots.remove(at));
            if let Some(known) = &known {
                self.counters.batches_missed = self
                    .counters
                    .batches_missed
                    .saturating_add(seq.saturating_sub(known.seq).saturating_sub(1));
            }
            let lost_before = known.map_or(0, |known| known.lost);
            self.counters.records_lost =
                self.counters.records_lost.saturating_add(batch.lost.saturating_sub(lost_before));
            link.boots.push_front(Boot {
                id: id.clone(),
                seq,
                stepped_s,
                lost: batch.lost.max(lost_before),
            });
            link.boots.truncate(BOOTS_REMEMBERED);
        }
        if let Some((link, print)) = self
            .links
            .get_mut(node)
            .filter(|_| batch.seq.is_none())
            .and_then(|link| Some((link, fingerprint(batch)?)))
        {
            link.unnumbered.push_front(print);
            link.unnumbered.truncate(UNNUMBERED_REMEMBERED);
        }
        let sent_s = batch.sent_s.or(batch.records.last().map(|record| record.time_s));
        // A late record does not tell what time it is.
        let present =
            |&sent_s: &f64| batch.sent_s.is_some() || self.machine.lead_s(sent_s) > -FRESH_S;
        if let Some(sent_s) = sent_s.filter(present) {
            self.skew_s = sent_s - received_s;
        }
        for (count, record) in (1..).zip(&batch.records) {
            let lately = batch.sent_s.is_some_and(|sent_s| sent_s - record.time_s < FRESH_S);
            self.machine.set_fresh(lately && count == batch.records.len());
            self.machine
                .set_catching_up(sent_s.is_some_and(|sent_s| sent_s - record.time_s > BACKLOG_S));
            self.take_record(record);
        }
        self.machine.set_fresh(false);
        if let Some(sent_s) = batch.sent_s.filter(|_| batch.records.is_empty()) {
            self.machine.set_catching_up(false);
            // After a restart this may come ahead of the batch that tells of a step of the clock.
            if self.machine.lead_s(sent_s) < BELIEVED_LEAD_S {
                self.machine.hear(node, sent_s);
            }
            self.machine.review();
        }
    }

    fn take_record(&mut self, record: &Record) {
        let values = record.values.iter().map(|(name, value)| (name, Sensed::Value(value.clone())));
        let faults = record.faults.iter().map(|(name, quality)| (name, Sensed::Fault(*quality)));
        let recovered = record.recovered.iter().map(|name| (name, Sensed::Recovered));
        let mut sensed = Vec::with_capacity(record.values.len());
        for (name, outcome) in values.chain(faults).chain(recovered) {
            match self.machine.channel(name) {
                Some(channel) => sensed.push((channel, outcome)),
                None => self.counters.bad_values += 1,
            }
        }
        let plc = self.machine.first_of(Role::Offsets);
        sensed.extend(plc.zip(record.receipt.as_deref().cloned().map(Sensed::Receipt)));
        self.counters.bad_values += self.machine.sense(record.time_s, &mut sensed);
        self.machine.review();
    }
}
