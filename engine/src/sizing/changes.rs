//! What changes a size at a stroke: an offset, a fresh insert, a tool setter, and another job.

use super::{Effect, Shown, Sizing};
use crate::EventKind;
use crate::estimator::{Doubt, DoubtCause, Feature, Sighting, Trial};
use crate::offsets::{Change, Ledger, Purpose, Reporter, Status};
use crate::setup::{Axis, PartSetup, Register};

/// A step of more than so many tolerances must be followed by a reading.
const LARGE_TOLERANCES: f64 = 2.0;
/// A register that is zeroed may have held this much that nobody reported, in µm.
pub(super) const UNREPORTED_UM: f64 = 20.0;

impl Sizing {
    pub fn ledger(&self, feature: &Feature) -> Option<&Ledger> {
        self.offsets.ledger(feature.register)
    }

    /// What all offsets have added to a size.
    pub fn offsets_um(&self, feature: &Feature) -> f64 {
        feature.base_um + feature.setup.gain() * self.ledger(feature).map_or(0.0, Ledger::total_um)
    }

    /// What the offsets of a span of time, its start left out, have added to a size.
    pub fn offsets_between_um(&self, feature: &Feature, from_s: f64, to_s: f64) -> f64 {
        feature.setup.gain() * self.ledger(feature).map_or(0.0, |l| l.between_um(from_s, to_s))
    }

    /// Notes each size as it is just before a change, which a part from before would show.
    fn note_change(&mut self, places: &[usize], time_s: f64) {
        let now = self.estimator.moment();
        for &at in places {
            let size = self.size_of(&self.features()[at], &now);
            let feature = &mut self.estimator.job.features[at];
            feature.changed_s = Some(time_s);
            size.into_iter().for_each(|size| feature.note_earlier(time_s, size.mean));
        }
    }

    fn purpose(&self, feature: &Feature, shift_um: f64) -> Purpose {
        let error_um = -shift_um * feature.setup.gain();
        let (heat_um, wear_um) = self.estimator.shares_um(feature, &self.estimator.moment());
        let [heat, wear] = [heat_um, wear_um].map(|um| um / error_um);
        match () {
            () if feature.known_s.is_none() || self.estimator.job.is_trial(feature) => {
                Purpose::Setup
            }
            () if feature.take_back => Purpose::TakeBack,
            // What is left of a tool's setting, or how a fresh insert sits.
            () if !feature.since.is_offset && heat + wear < 0.25 => Purpose::Setup,
            () if error_um * feature.setup.wear_gain() > 0.0 && wear >= heat => Purpose::Wear,
            () => Purpose::Heat,
        }
    }

    pub(super) fn apply_offset(
        &mut self,
        register: Register,
        shift_um: f64,
        entered: f64,
        by: Reporter,
        mut shown: Shown,
        time_s: f64,
    ) {
        let places = self.estimator.job.moved_by(register);
        let step = self.advice.step(register).cloned();
        let chief = step.as_ref().map(|step| step.features[0]).or(places.first().copied());
        let Some(feature) = chief.map(|at| &self.features()[at]) else { return };
        let (purpose, capped) = (self.purpose(feature, shift_um), step.is_some_and(|s| s.capped));
        let far = |tolerance_um| {
            (shift_um * feature.setup.gain()).abs() > LARGE_TOLERANCES * tolerance_um
        };
        let large = purpose != Purpose::TakeBack
            && (capped
                || self.estimator.job.is_trial(feature)
                || feature.setup.tolerance_um().is_some_and(far));
        // It is older than the records that can be applied again.
        if places.iter().any(|&at| self.features()[at].known_s > Some(time_s)) {
            shown = Shown::Yes;
        }
        self.note_change(&places, time_s);
        let status =
            if matches!(by, Reporter::Person(_)) { Status::Claimed } else { Status::Checked };
        let change = Change { time_s, shift_um, by, purpose, status, large };
        self.offsets.ledger_mut(register).into_iter().for_each(|l| l.book(change.clone()));
        for at in places {
            let since_s = self.estimator.time_s();
            let feature = &mut self.estimator.job.features[at];
            let size_um = shift_um * feature.setup.gain();
            if shown != Shown::No {
                let cause = DoubtCause::ReportedLate;
                feature.doubt = Some(Doubt { since_s, by_um: shift_um / 2.0, cause });
            }
            if shown == Shown::Yes && feature.last.is_some() {
                feature.base_um -= size_um;
            }
            // The rest of a take-back that was too large for one step is still a take-back.
            feature.take_back &= capped;
            (feature.query, feature.unshown) = (None, false);
            self.estimator.rebase(at, true, self.production.total);
        }
        self.advice.forget(register);
        self.tell_offset(register, &change, entered);
    }

    fn tell_offset(&mut self, register: Register, change: &Change, entered: f64) {
        let moved = self.features().iter().filter(|feature| feature.register == register);
        self.emit(EventKind::Offset {
            turret: register.turret,
            register: register.number,
            axis: register.axis,
            entered,
            unit: self.settings.control.unit.name().to_owned(),
            shift_um: change.shift_um,
            features: moved.map(|feature| feature.setup.name.clone()).collect(),
            purpose: Some(change.purpose),
        });
    }

    /// The event of an offset that turns out never to have been made.
    pub fn offset_undone(&self, register: Register, shift_um: f64) -> EventKind {
        let (Register { turret, number, axis }, control) = (register, &self.settings.control);
        let (entered, unit) = (control.enter(shift_um, axis), control.unit.name().to_owned());
        EventKind::OffsetUndone { turret, register: number, axis, entered, unit, shift_um }
    }

    pub(super) fn change_insert(&mut self, index: usize, zeroed: Option<bool>, by: Option<String>) {
        let (tool, time_s) = (&self.estimator.tools[index], self.estimator.time_s());
        let (number, may_zero) = (tool.setup.number, !tool.setup.setter_writes_offset);
        let (parts, flank_um) = (tool.parts, tool.flank_um());
        let places: Vec<usize> =
            (0..self.features().len()).filter(|&at| self.features()[at].tool == index).collect();
        self.note_measurement(time_s, false);
        self.note_change(&places, time_s);
        self.estimator.change_insert(index);
        self.offsets.change_insert(number, time_s, may_zero);
        for at in places {
            self.estimator.rebase(at, false, self.production.total);
            // Advice for the worn insert is not advice for the fresh one.
            self.advice.forget(self.features()[at].register);
        }
        self.emit(EventKind::InsertChange { tool: number, parts, flank_um });
        match (zeroed, self.offsets.habit().or(self.settings.automatic.then_some(false))) {
            (Some(zeroed), _) => self.tell_zeroed(number, zeroed, by),
            (None, Some(usual)) => self.set_zeroed(number, usual, Reporter::Habit),
            (None, None) => {}
        }
    }

    pub(super) fn tell_zeroed(&mut self, tool: u32, zeroed: bool, by: Option<String>) {
        self.set_zeroed(tool, zeroed, Reporter::Person(by));
    }

    pub(super) fn set_zeroed(&mut self, tool: u32, zeroed: bool, by: Reporter) {
        for (register, change) in self.offsets.set_zeroed(tool, zeroed, by) {
            for at in self.estimator.job.moved_by(register).into_iter().filter(|_| zeroed) {
                let Feature { gauged, setup, .. } = &self.estimator.job.features[at];
                self.estimator.size.unsettle(*gauged, UNREPORTED_UM * setup.gain());
            }
            self.advice.forget(register);
            match zeroed {
                _ if change.shift_um.abs() < 1e-6 => {}
                true => {
                    let entered = self.settings.control.enter(change.shift_um, register.axis);
                    self.tell_offset(register, &change, entered)
                }
                false => self.emit(self.offset_undone(register, change.shift_um)),
            }
        }
    }

    pub(super) fn probe_flank(&mut self, index: usize, flank_um: f64) {
        self.note_probing();
        let sighting = self.estimator.judge_flank(index, flank_um);
        if sighting == Sighting::FreshInsert {
            self.change_insert(index, None, None);
        }
        if sighting != Sighting::Held {
            self.estimator.take_flank(index, flank_um, sighting == Sighting::Sudden);
        }
        let tool = self.estimator.tools[index].setup.number;
        self.emit(EventKind::Probe { tool, flank_um: Some(flank_um), tip_um: None });
    }

    pub(super) fn probe_tip(&mut self, index: usize, tip_um: f64) {
        self.note_probing();
        let moved_um = self.estimator.probe_tip(index, tip_um);
        let setup = &self.estimator.tools[index].setup;
        let (tool, rewrites) = (setup.number, setup.setter_writes_offset);
        let registers = self.estimator.job.registers().filter(|r| rewrites && r.axis == Axis::X);
        for register in Vec::from_iter(registers) {
            let places = self.estimator.job.moved_by(register);
            let Some(feature) =
                places.iter().map(|&at| &self.features()[at]).find(|f| f.tool == index)
            else {
                continue;
            };
            // The control moves the tool in by as much as it found the tip to have gone back.
            let change = Change {
                time_s: self.estimator.time_s(),
                shift_um: feature.setup.wear_gain() * moved_um / feature.setup.gain(),
                by: Reporter::ToolSetter,
                purpose: if feature.take_back { Purpose::TakeBack } else { Purpose::Wear },
                status: Status::Checked,
                large: false,
            };
            self.offsets.ledger_mut(register).into_iter().for_each(|l| l.book(change.clone()));
            for at in places {
                self.estimator.job.features[at].take_back = false;
                self.estimator.rebase(at, true, self.production.total);
            }
        }
        self.emit(EventKind::Probe { tool, flank_um: None, tip_um: Some(tip_um) });
    }

    /// A probe works between parts, so it shows work where nothing counts them.
    fn note_probing(&mut self) {
        if !self.production.is_counted() {
            self.note_work(self.estimator.time_s());
        }
    }

    /// Switches to a part, or takes up changes to the one that is running.
    pub(super) fn start_job(&mut self, part: Option<&PartSetup>, trial: bool) {
        let name = part.map(|part| part.name.clone());
        let setups = part.map_or(&[][..], |part| &part.feature);
        let switched = self.estimator.job.part != name;
        let names = self.features().iter().map(|feature| &feature.setup.name);
        if switched || names.ne(setups.iter().map(|setup| &setup.name)) {
            self.effects.push(Effect::NewFeatures);
            self.advice = Default::default();
        }
        let mut old = std::mem::take(&mut self.estimator.job.features);
        for setup in setups.iter().cloned() {
            let tools = &self.settings.tools;
            let Ok(tool) = self.estimator.tool_numbered(setup.tool, tools) else { continue };
            let turret = tools.iter().find(|t| t.number == setup.tool).and_then(|tool| tool.turret);
            let number = setup.register.unwrap_or(setup.tool);
            let register = Register { turret: turret.unwrap_or(1), number, axis: setup.axis() };
            self.offsets.open(register, setup.tool);
            let mut feature = match old.iter().position(|old| !switched && old.is_same_cut(&setup))
            {
                Some(kept) => {
                    let mut kept = old.remove(kept);
                    kept.redraw(setup);
                    kept
                }
                None => {
                    let new = self.estimator.new_feature(setup, tool, register);
                    let trial = (trial && new.setup.tolerance_um().is_some()).then(Trial::default);
                    Feature { trial, base_um: -self.offsets_um(&new), ..new }
                }
            };
            let offsets_um = self.offsets_um(&feature);
            feature.register = register;
            feature.base_um += offsets_um - self.offsets_um(&feature);
            self.estimator.job.features.push(feature);
        }
        old.iter().for_each(|feature| self.estimator.size.forget(feature.gauged));
        if switched {
            let tools = self.estimator.tools.iter_mut();
            tools.for_each(|tool| (tool.work_per_part, tool.force) = (None, None));
            self.estimator.job.part.clone_from(&name);
            self.production.start_job();
            self.emit(EventKind::Job { part: name });
        }
        self.estimator.fit_tools(&self.settings.tools);
    }

    pub(super) fn set_up(&mut self, on: bool) {
        for feature in &mut self.estimator.job.features {
            feature.trial = on.then_some(Trial { by_hand: true, ..Trial::default() });
            feature.query = None;
        }
        self.emit(EventKind::SettingUp { on });
    }
}
