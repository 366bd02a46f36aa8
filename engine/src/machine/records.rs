//! Hands records to the sizing, and passes on to the other components what comes of them.

use lathewatch_protocol::Name;

use super::corrections::CONTROL;
use super::{Machine, situation};
use crate::alert_kinds::Subject;
use crate::automatic::OrderEffect;
use crate::command::Answer;
use crate::event::{Event, EventKind, Purpose, Trace};
use crate::forecast::Settings;
use crate::refusal::Refusal;
use crate::screens::{self, Shown};
use crate::setup::{PartSetup, Register};
use crate::sizing::{Effect, Fact, Record, id_of};

impl Machine {
    /// Takes what a node has told, or what the engine has found, at its own time.
    pub(super) fn record(&mut self, time_s: f64, fact: Fact) {
        let begun = self.timeline.has_begun();
        let is_named = begun && !fact.is_sample() && !fact.is_detail();
        let id = if is_named { self.next_id() } else { 0 };
        let effects = match begun {
            true => self.log.add(Record::new(time_s, id, fact)),
            false => self.log.begin_with(&fact),
        };
        // Only what a person enters can be refused.
        for effect in effects.unwrap_or_default() {
            self.follow(effect, self.timeline.wall_s(), id);
        }
    }

    /// A log that is being replayed has no record, and so no ids.
    pub(super) fn next_id(&mut self) -> u64 {
        if self.log.is_as_given() { 0 } else { self.log.next_id(self.timeline.wall_s()) }
    }

    /// A part that is finished at this very time is still of the lot before.
    pub(super) fn begin_lot(&mut self, time_s: f64, lot: Option<String>) {
        let kind = EventKind::Lot { lot, from_s: self.timeline.record_time(time_s).next_up() };
        let trace = Trace { id: id_of(&kind, self.next_id()), ..Trace::default() };
        self.events.push_traced(self.timeline.wall_time(time_s), trace, kind);
    }

    pub(super) fn record_all(&mut self, time_s: f64, facts: impl IntoIterator<Item = Fact>) {
        for fact in facts {
            self.record(time_s, fact);
        }
    }

    pub(super) fn record_now(&mut self, fact: Fact) {
        self.record(self.timeline.now_s(), fact);
    }

    /// Takes what a person has just entered.
    pub(super) fn enter(&mut self, fact: Fact) -> Result<(), Refusal> {
        let (time_s, wall_s) = (self.timeline.now_s(), self.timeline.wall_s());
        let id = self.next_id();
        let record = Record { entered_s: Some(wall_s), ..Record::new(time_s, id, fact) };
        for effect in self.log.add(record)? {
            self.follow(effect, wall_s, id);
        }
        Ok(())
    }

    /// Takes in the records that came late. `patient` lets a backlog gather first.
    pub(super) fn settle_records(&mut self, patient: bool) {
        for late in self.log.settle(patient) {
            if let Effect::Retracted(fact) = late.effect {
                self.emit([EventKind::Retracted {
                    fact,
                    at_s: self.timeline.record_time(late.time_s),
                }]);
            } else {
                self.follow(late.effect, self.timeline.wall_time(late.time_s), late.id);
            }
        }
        self.log.trim(self.sensors.awaited_s(&self.timeline));
    }

    /// Puts a reading on record, and a signal if it is `new`.
    pub(super) fn record_value(&mut self, index: usize, time_s: f64, value: f64, new: bool) {
        let fact = self.sensors.fact(index, value, new, || self.situation().is_uncounted(time_s));
        self.record_all(time_s, fact);
    }

    pub(super) fn record_shown(&mut self, shown: Shown) {
        let record = screens::take(&situation!(self), &self.log, &mut self.automatic, shown);
        if let Some((time_s, fact)) = record {
            self.record(time_s, fact);
        }
    }

    pub(super) fn record_heat(&mut self, node: Option<&Name>, time_s: f64, at_once: bool) {
        let heat = node.and_then(|node| self.sensors.close_windows(node, time_s, at_once));
        self.record_all(time_s, heat);
    }

    /// A program that makes no known part, such as a warm-up, leaves the job as it is.
    pub(super) fn record_program(&mut self, time_s: f64, program: &str) {
        // Each program has cuts of its own, so nothing need be forgotten.
        if let Some(part) = self.setup().part.iter().find(|part| part.is_made_by(program)).cloned()
        {
            self.record_sisters(time_s, &part);
            self.record(time_s, Fact::Job { part: Some(part.into()), trial: true });
        }
    }

    /// Tells the sizing which tools are sisters for a part that is about to start.
    pub(super) fn record_sisters(&mut self, time_s: f64, part: &PartSetup) {
        if self.setup().tool.iter().any(|tool| tool.sister_of.is_some()) {
            self.record(time_s, Fact::Settings(Settings::new(self.setup(), Some(part)).into()));
        }
    }

    /// Tells the sizing what the channels can tell, if that has changed.
    pub(super) fn record_signals(&mut self, time_s: f64) {
        let signals = self.sensors.signals(self.monitors.cuts.found_cycles());
        if signals != *self.situation().estimator.signals() {
            self.record(time_s, Fact::Signals(signals));
            self.settle_records(false);
        }
    }

    /// Tells the sizing which thermocouples are out, if that has changed.
    pub(super) fn record_failed_sensors(&mut self, time_s: f64) {
        let failed = self.sensors.failed();
        if !self.situation().estimator.does_without(&failed) {
            self.record(time_s, Fact::Blind(failed));
        }
    }

    pub(super) fn record_calibrations(&mut self) {
        let facts = self.sensors.take_calibrations(&self.setups.in_force().heat);
        self.record_all(self.timeline.now_s(), facts);
    }

    /// Passes on what has come of an automatic offset.
    pub(super) fn follow_order(&mut self, effects: Vec<OrderEffect>) {
        for effect in effects {
            match effect {
                OrderEffect::Event(event) => self.emit([event]),
                OrderEffect::Doubt(time_s, fact) => self.record(time_s, fact),
                OrderEffect::Answered(register, sent_s) => self.log.retract_doubt(register, sent_s),
                OrderEffect::Applied(register, sent_s, fact) => {
                    // Advice that the operator has been given since is not thereby done.
                    self.withdraw(&[Subject::Offset(register)]);
                    self.record(self.log.after_entries(sent_s), fact);
                    self.settle_records(false);
                }
            }
        }
    }

    /// Passes on what has come of the record with this `id`, which was made at a time.
    pub(super) fn follow(&mut self, effect: Effect, wall_s: f64, id: u64) {
        let (kind, by) = match effect {
            Effect::NewFeatures(places) => {
                self.automatic.withdraw();
                let closed = self.alerts.follow_features(&places, self.timeline.wall_s());
                return self.emit(closed);
            }
            Effect::Event(EventKind::Unused { ref channel, .. })
                if !self.sensors.note_unused(channel, self.timeline.now_s()) =>
            {
                return;
            }
            Effect::Event(EventKind::Made { .. }) if id == 0 => return,
            Effect::Retracted(_) => return,
            Effect::Placed(kind) => {
                let fact = Box::new(self.event_of(kind, None, wall_s, id));
                return self.emit([EventKind::Placed { fact }]);
            }
            Effect::Event(kind) => (kind, self.events.author()),
            Effect::SeenOffset(kind) => {
                // A person has corrected what an order on its way would correct again.
                self.automatic.withdraw();
                (kind, Some(CONTROL.into()))
            }
            Effect::AutomaticOffset(kind) => (kind, Some("automatic".into())),
        };
        self.spread(&kind);
        self.events.push_event(self.event_of(kind, by, wall_s, id));
    }

    /// Names an event of the sizing, and puts its times on the record's clock.
    fn event_of(&self, mut kind: EventKind, by: Option<String>, time_s: f64, id: u64) -> Event {
        let begins = matches!(kind, EventKind::Job { .. });
        for placing_s in kind.placing_mut() {
            let record_s = self.timeline.record_time(*placing_s);
            // A part that is finished just as a job begins is of the job before.
            *placing_s = if begins { record_s.next_up() } else { record_s };
        }
        Event { time_s, by, trace: Trace { id: id_of(&kind, id), ..Trace::default() }, kind }
    }

    /// Tells the monitors, the alerts and the automatic offsets of a change that the sizing has made.
    fn spread(&mut self, change: &EventKind) {
        match *change {
            EventKind::Offset { turret, register, axis, entered, purpose, .. } => {
                self.note_offset(Register { turret, number: register, axis }, entered, purpose)
            }
            EventKind::InsertChange { tool, .. } => self.note_insert_change(tool),
            EventKind::Answer {
                tool: Some(tool),
                answer: Answer::Zeroed | Answer::NotZeroed,
                ..
            } => self.settle(&Subject::Zeroing(tool), None),
            EventKind::Answer { feature: Some(ref name), .. } => {
                let job = self.situation().estimator.job();
                if let Ok(index) = job.feature_named(name) {
                    self.settle(&Subject::Query(job.features[index].register), None);
                }
            }
            EventKind::Job { .. } => {
                self.monitors.cuts.start_job();
                self.monitors.loads.start_job();
            }
            _ => {}
        }
    }

    fn note_offset(&mut self, register: Register, entered: f64, purpose: Option<Purpose>) {
        if purpose == Some(Purpose::Zeroed) {
            self.automatic.withdraw();
            self.withdraw(&[Subject::Offset(register)]);
        } else {
            self.settle(&Subject::Offset(register), Some(entered));
        }
        self.automatic.forget(register);
    }

    fn note_insert_change(&mut self, number: u32) {
        self.monitors.cuts.change_insert(number);
        self.automatic.withdraw();
        let estimator = self.situation().estimator;
        let Ok(tool) = estimator.tool_known(number) else { return };
        // Advice for the worn insert is not advice for the fresh one, so it is never carried over.
        let features = estimator.features().iter().filter(|feature| feature.tool == tool);
        let advice = Vec::from_iter(features.map(|feature| Subject::Offset(feature.register)));
        self.settle(&Subject::Insert(tool), None);
        self.withdraw(&advice);
    }

    pub(super) fn settle(&mut self, subject: &Subject, entered: Option<f64>) {
        let closed = self.alerts.settle(subject, entered, self.timeline.wall_s());
        self.emit(closed);
    }

    pub(super) fn withdraw(&mut self, subjects: &[Subject]) {
        let closed = self.alerts.withdraw(subjects, self.timeline.wall_s());
        self.emit(closed);
    }

    /// All advice on offsets, to people and to the control.
    pub(super) fn withdraw_advice(&mut self) {
        self.automatic.withdraw();
        let closed = self.alerts.withdraw_advice(self.timeline.wall_s());
        self.emit(closed);
    }
}
