//! Hands records to the sizing, and passes on to the other components what comes of them.

use lathewatch_protocol::{Name, Role};

use super::calls::Subject;
use super::offsets::Purpose;
use super::sizing::{Effect, Fact, Record};
use super::{Event, EventKind, Machine, Refusal};
use crate::setup::Register;

/// A publisher that keeps sending what cannot be used must not fill the record faster than it is pruned.
const UNUSED_EVERY_S: f64 = 10.0;
/// A node that has not been heard for this long, or for a part's time, may have missed a part.
const UNHEARD_S: f64 = 30.0;

impl Machine {
    /// Takes what a node has told, or what the engine has found, at its own time.
    pub(super) fn record(&mut self, time_s: f64, fact: Fact) {
        let effects = match self.timeline.has_begun() {
            true => self.log.add(Record { time_s, fact, entered_s: None, untold: false }),
            false => self.log.begin_with(&fact),
        };
        // Only what a person enters can be refused.
        for effect in effects.unwrap_or_default() {
            self.follow(effect, self.timeline.wall_s());
        }
    }

    pub(super) fn record_now(&mut self, fact: Fact) {
        self.record(self.timeline.now_s(), fact);
    }

    /// Takes what a person has just entered.
    pub(super) fn enter(&mut self, fact: Fact) -> Result<(), Refusal> {
        let (time_s, wall_s) = (self.timeline.now_s(), self.timeline.wall_s());
        let record = Record { time_s, fact, entered_s: Some(wall_s), untold: false };
        for effect in self.log.add(record)? {
            self.follow(effect, wall_s);
        }
        Ok(())
    }

    /// Takes in the records that came late. `patient` lets a backlog gather first.
    pub(super) fn settle_records(&mut self, patient: bool) {
        for (time_s, effect) in self.log.settle(patient) {
            self.follow(effect, self.timeline.wall_time(time_s));
        }
        // A node that only sends readings is not waited for while it is heard: it may have none for days.
        let streams = |node: &Name| {
            let own = |wired: &&super::channels::Wired| wired.node.as_ref() == Some(node);
            self.silent_nodes.contains(node)
                || self.channels.iter().filter(own).any(|wired| !wired.channel.role.is_reading())
        };
        let awaited = self.timeline.marks().filter(|(node, _)| streams(node));
        let awaited_s = awaited.map(|(_, sensed_s)| sensed_s).fold(f64::MAX, f64::min);
        self.log.trim(awaited_s);
    }

    fn follow(&mut self, effect: Effect, wall_s: f64) {
        let kind = match effect {
            Effect::NewFeatures => return self.withdraw_job_alerts(),
            Effect::Event(kind) => kind,
        };
        match &kind {
            EventKind::Offset { turret, register, axis, entered, purpose, .. } => {
                let register = Register { turret: *turret, number: *register, axis: *axis };
                match purpose {
                    Some(Purpose::Zeroed) => {
                        self.automatic.withdraw();
                        self.forget_readjustment(register)
                    }
                    _ => self.settle_readjustment(register, *entered),
                }
                self.automatic.forget(register);
            }
            EventKind::InsertChange { tool, .. } => {
                self.cuts.change_insert(*tool);
                self.automatic.withdraw();
                self.settle_insert_change(*tool);
            }
            EventKind::Answer { tool: Some(tool), .. } => self.settle(&Subject::Zeroing(*tool)),
            EventKind::Answer { feature: Some(name), .. } => {
                let asked = self.features().iter().find(|feature| feature.setup.name == *name);
                if let Some(register) = asked.map(|feature| feature.register) {
                    self.settle(&Subject::Query(register));
                }
            }
            EventKind::Job { .. } => self.cuts.start_job(),
            EventKind::Unused { channel, .. } => {
                let Some(index) = self.channel(channel) else { return };
                let (now_s, unused_s) = (self.timeline.now_s(), &mut self.channels[index].unused_s);
                if unused_s.is_some_and(|then_s| now_s - then_s < UNUSED_EVERY_S) {
                    return;
                }
                *unused_s = Some(now_s);
            }
            _ => {}
        }
        self.events.push(Event { time_s: wall_s, by: None, kind });
    }

    pub(super) fn tell_unused(&mut self, index: usize, value: f64, why: &Refusal) {
        let channel = self.channels[index].channel.name.clone();
        let unused = EventKind::Unused { channel, value: Some(value), why: why.to_string() };
        self.follow(Effect::Event(unused), self.timeline.wall_s());
    }

    /// The node that tells of parts.
    pub(super) fn counting_node(&self) -> Option<&Name> {
        let found = self.cuts.channel.filter(|_| self.cuts.found_cycles);
        let channel = self.first_of(Role::Parts).or(self.first_of(Role::Cycle)).or(found)?;
        self.channels[channel].node.as_ref()
    }

    /// Whether parts may have been made by a time that are not on record.
    pub(super) fn is_uncounted(&self, time_s: f64) -> bool {
        let patience_s = self.production().period_s.map_or(UNHEARD_S, |s| s.max(UNHEARD_S));
        self.counting_node().is_some_and(|node| {
            let patience_s = if self.silent_nodes.contains(node) { 0.0 } else { patience_s };
            self.timeline.node_heard_s(node).is_none_or(|heard_s| time_s - heard_s > patience_s)
        })
    }
}
