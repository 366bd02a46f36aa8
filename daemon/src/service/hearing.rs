//! What has been heard of one machine's nodes since the daemon started, and what is wrong with them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::{Duration, Instant};

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::NodeFault;
use lathewatch_protocol::Name;
use tracing::warn;

use super::now::Now;
use crate::state::{Admission, Entry, MachineState, RejectReason};

/// Nodes that have not been admitted are followed too, so there could be any number.
pub const MOST_NODES: usize = 64;
const MOST_CAUSES: usize = 16;
/// A node has no more batches than this on their way.
const MOST_FATAL: usize = 64;
const COMPLAIN_EVERY: Duration = Duration::from_secs(60);
/// Twins throw each other off the broker, and each may stay away for ten seconds.
const TWIN_GONE_S: f64 = 30.0;

#[derive(Default)]
pub struct Hearing {
    /// When each last sent something of use, or was first waited for.
    heard: BTreeMap<Name, Instant>,
    /// When each was last refused, and for what fault.
    refused: BTreeMap<Name, (Instant, NodeFault)>,
    wrong_clocks: BTreeSet<Name>,
    complained: Option<Instant>,
    /// The start and the number of each batch on which the engine has panicked.
    fatal: VecDeque<(String, u64)>,
    /// For each node, how often each cause has made something of no use.
    pub unused: BTreeMap<Name, BTreeMap<Text, u64>>,
}

/// A parser's complaint can repeat whatever a node has sent.
fn one_short_line(why: Text) -> Text {
    why.as_plain()
        .map(|why| format!("{why:.200}").replace(char::is_control, " "))
        .map_or(why, Text::from)
}

impl Hearing {
    /// Faults that were stored are given time to show again.
    pub fn of(state: &MachineState, now: Instant) -> Self {
        let faults = state.machine.nodes().faults().iter();
        let refused = faults.map(|(node, fault)| (node.clone(), (now, fault.clone())));
        Self { refused: refused.collect(), ..Self::default() }
    }

    pub fn quiet_s(&self, node: &Name, now: Instant) -> Option<f64> {
        self.heard.get(node).map(|heard| (now - *heard).as_secs_f64())
    }

    pub fn note_fatal(&mut self, entry: &Entry) {
        if let Entry::Batch { batch, .. } = entry {
            self.fatal.truncate(MOST_FATAL);
            self.fatal.push_front((batch.boot.clone().unwrap_or_default(), batch.seq.unwrap_or(0)));
        }
    }

    /// A node sends a batch until it is taken, so one that has made the engine panic is taken as empty.
    pub fn leave_out_fatal(&self, admission: &mut Admission) {
        if let Some(Entry::Batch { batch, .. }) = admission.entries.last_mut()
            && self
                .fatal
                .iter()
                .any(|(boot, seq)| batch.boot.as_ref() == Some(boot) && batch.seq == Some(*seq))
        {
            (batch.records, admission.json) = (Vec::new(), None);
        }
    }

    /// Tells whether the cause is new.
    fn count_unused(&mut self, node: &Name, why: Text) -> bool {
        if self.unused.len() >= MOST_NODES && !self.unused.contains_key(node) {
            return false;
        }
        let causes = self.unused.entry(node.clone()).or_default();
        let why = if causes.len() < MOST_CAUSES || causes.contains_key(&why) {
            why
        } else {
            text!("unused-other")
        };
        *causes.entry(why).and_modify(|count| *count += 1).or_insert(1) == 1
    }

    pub fn note_unused(&mut self, machine: &Name, node: &Name, why: Text) {
        if self.count_unused(node, why.clone()) {
            warn!("{machine}: something from node {node} is not used: {why}");
        }
    }

    fn note_refusal(&mut self, node: &Name, fault: NodeFault, now: Instant) {
        if self.refused.len() < MOST_NODES || self.refused.contains_key(node) {
            self.heard.entry(node.clone()).or_insert(now);
            self.refused.insert(node.clone(), (now, fault));
        }
    }

    /// Notes that a node has spoken, and gives the entries that come of it.
    pub fn hear(
        &mut self,
        state: &MachineState,
        node: &Name,
        admission: Admission,
        Now { at: now, wall_s: time_s }: Now,
    ) -> Vec<Entry> {
        let Admission { mut entries, complaint, unused, ack, .. } = admission;
        let (machine, name) = (&state.machine, &state.machine.setup().name);
        for why in unused {
            self.note_unused(name, node, why);
        }
        if ack.is_some_and(|ack| ack.twin) {
            self.note_refusal(node, NodeFault::Twin, now);
        } else if let Some(why) = complaint.map(one_short_line) {
            self.count_unused(node, text!("unused-set-aside", why = &why));
            if self.complained.is_none_or(|at| now - at > COMPLAIN_EVERY) {
                self.complained = Some(now);
                warn!("{name}: set aside a message from node {node}: {why}");
            }
            self.note_refusal(node, NodeFault::Refused(why), now);
        } else if matches!(entries.last(), Some(Entry::Batch { .. })) {
            match self.heard.get_mut(node) {
                Some(heard) => *heard = now,
                None => _ = self.heard.insert(node.clone(), now),
            }
            if machine.nodes().is_silent(node) {
                entries.insert(0, Entry::Silence { node: node.clone(), silent: false, time_s });
            }
        } else if let Some(Entry::SetAside { why }) = entries.last() {
            let why = match why {
                RejectReason::Repeated => {
                    text!("unused-repeats")
                }
                RejectReason::AfterGap => text!("unused-after-gap"),
                _ => text!("unused-unannounced"),
            };
            // A reason for which its announcement was refused says more.
            match self.refused.get_mut(node) {
                Some((at, NodeFault::Refused(_))) => *at = now,
                Some(_) => {}
                None => self.note_refusal(node, NodeFault::Refused(why), now),
            }
        } else if matches!(entries.last(), Some(Entry::Retire { .. })) {
            let _ = (self.heard.remove(node), self.refused.remove(node), self.unused.remove(node));
        }
        entries
    }

    /// Gives the entries for nodes that have gone silent, and for faults that have come or gone.
    pub fn judge(
        &mut self,
        state: &MachineState,
        Now { at: now, wall_s: time_s }: Now,
    ) -> Vec<Entry> {
        let (machine, mut entries) = (&state.machine, Vec::new());
        let seconds_since = |then: &Instant| (now - *then).as_secs_f64();
        let patience_s = machine.setup().silent_after_s();
        for (node, (at, fault)) in &self.refused {
            let unheard = self
                .heard
                .get(node)
                .is_none_or(|heard| seconds_since(heard) > patience_s && heard < at);
            let ago_s = seconds_since(at);
            let stands = match fault {
                NodeFault::Twin => ago_s < TWIN_GONE_S,
                NodeFault::Refused(_) => unheard && ago_s < 0.9 * patience_s,
            };
            if stands != machine.nodes().faults().contains_key(node) {
                entries.push(Entry::NodeFault {
                    node: node.clone(),
                    fault: stands.then(|| fault.clone()),
                    time_s,
                });
            }
        }
        self.refused.retain(|node, (at, _)| {
            let is_recent = seconds_since(at) < patience_s.max(TWIN_GONE_S) + 5.0;
            if !is_recent && state.nodes().all(|known| known != node) {
                self.heard.remove(node);
            }
            is_recent || machine.nodes().faults().contains_key(node)
        });
        for node in state.nodes() {
            match self.heard.get(node) {
                Some(heard)
                    if seconds_since(heard) > patience_s && !machine.nodes().is_silent(node) =>
                {
                    entries.push(Entry::Silence { node: node.clone(), silent: true, time_s })
                }
                None if !machine.nodes().is_silent(node) => {
                    _ = self.heard.insert(node.clone(), now)
                }
                _ => {}
            }
        }
        entries
    }

    /// Says once that a node's clock is wrong.
    pub fn check_clock(&mut self, state: &MachineState, node: &Name) {
        match state.clock_error_s(node) {
            Some(error_s) if self.wrong_clocks.insert(node.clone()) => warn!(
                "{}: the clock of node {node} is {:.0} min {}: have it send UTC, and keep it set by NTP",
                state.machine.setup().name,
                error_s.abs() / 60.0,
                if error_s > 0.0 { "ahead" } else { "behind" }
            ),
            Some(_) => {}
            None => _ = self.wrong_clocks.remove(node),
        }
    }
}
