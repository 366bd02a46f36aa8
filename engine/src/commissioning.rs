//! Proves that a register's channel and the control's setup are right, before anything is written.
//!
//! The setter keys in a small change, measures what it did to the part, and takes it out again. The
//! channel must show that change on that register alone, and the part must move as the setup says.

use lathewatch_catalogue::text;
use lathewatch_protocol::Channel;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::alert_kinds::Subject;
use crate::alerts::Condition;
use crate::offsets::is_same;
use crate::refusal::Refusal;
use crate::setup::{Control, Register};
use crate::situation::Situation;

/// The change that is asked for, in µm: enough to tell a diameter from a radius with a micrometer.
const SHIFT_UM: f64 = 20.0;
/// The part must move by at least this share of what is expected, which tells it from half of that.
const LEAST_MOVE: f64 = 0.7;
/// It must move by at most this share, which tells it from twice that.
const MOST_MOVE: f64 = 1.45;
/// A check that has been left for this long is dropped, so that the register gets advice again.
const LEFT_S: f64 = 3600.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Commissioning {
    passed: Vec<Wiring>,
    check: Option<Check>,
    /// A check has begun setting up, and so is to end it.
    sets_up: bool,
}

/// All that a pass depends on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Wiring {
    register: Register,
    channel: Channel,
    control: Control,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Check {
    wiring: Wiring,
    job: Option<String>,
    pub feature: String,
    /// What is to be keyed in, as a shift, and what that should do to the feature.
    pub shift_um: f64,
    pub size_um: f64,
    pub step: CheckStep,
    pub finding: Option<Finding>,
    /// What each register showed at the start, in µm.
    before: Vec<(Register, f64)>,
    /// The one that has shown a change, and so must be put back.
    changed: Option<Register>,
    touched_s: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum CheckStep {
    KeyIn,
    Measure,
    TakeOut,
    Passed,
    Failed,
}

/// Why a check fails.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Finding {
    OtherRegister(Register),
    /// The channel, or the part, has moved by this many times what it should have.
    Shown(f64),
    Measured(f64),
}

impl Wiring {
    fn of(register: Register, situation: &Situation) -> Option<Self> {
        let channel = situation.sensors.showing(register)?.channel.clone();
        Some(Self { register, channel, control: situation.setup.control.clone() })
    }

    fn holds(&self, situation: &Situation) -> bool {
        let input = situation.sensors.showing(self.register);
        self.control == situation.setup.control && input.is_some_and(|i| i.channel == self.channel)
    }
}

impl Check {
    pub fn register(&self) -> Register {
        self.wiring.register
    }

    pub fn is_over(&self) -> bool {
        matches!(self.step, CheckStep::Passed | CheckStep::Failed)
    }

    /// How far a register shows from where it was at the start, in µm.
    fn moved_um(&self, register: Register, situation: &Situation) -> Option<f64> {
        let &(_, before_um) = self.before.iter().find(|(other, _)| *other == register)?;
        Some(situation.sensors.shown_um(register)? - before_um)
    }

    fn watch_keying(&mut self, situation: &Situation) {
        let own = self.register();
        let moved = |&(register, _): &(Register, f64)| {
            Some(register).zip(self.moved_um(register, situation).filter(|&um| !is_same(um, 0.0)))
        };
        let changes = self.before.iter().filter_map(moved);
        let Some((register, um)) = changes.min_by_key(|&(register, _)| register == own) else {
            return;
        };
        let asked_um = self.shift_um / self.wiring.control.shift_per_um(own.axis);
        self.changed = Some(register);
        self.finding = match register == own {
            true => (!is_same(um, asked_um)).then_some(Finding::Shown(um / asked_um)),
            false => Some(Finding::OtherRegister(register)),
        };
        self.step = if self.finding.is_none() { CheckStep::Measure } else { CheckStep::TakeOut };
    }

    fn watch_taking_out(&mut self, situation: &Situation) {
        let moved_um = self.changed.and_then(|register| self.moved_um(register, situation));
        if moved_um.is_some_and(|um| is_same(um, 0.0)) {
            self.step = if self.finding.is_none() { CheckStep::Passed } else { CheckStep::Failed };
        }
    }
}

impl Commissioning {
    /// The check that is under way, or else the last one until it is closed.
    pub fn check(&self) -> Option<&Check> {
        self.check.as_ref()
    }

    pub fn has_passed(&self, register: Register, situation: &Situation) -> bool {
        self.passed.iter().any(|wiring| wiring.register == register && wiring.holds(situation))
    }

    /// Begins to check one of the job's registers, which loses the pass that it had.
    pub fn start(&mut self, register: Register, situation: &Situation) -> Result<(), Refusal> {
        let Situation { sensors, estimator, setup, timeline, .. } = situation;
        if let Some(check) = self.check.as_ref().filter(|check| !check.is_over()) {
            let other = check.register();
            return Err(Refusal::Conflict(text!("refused-other-proving", other)));
        }
        let feature =
            estimator.features().iter().find(|f| f.register == register && f.setup.is_moved());
        let wiring =
            Wiring::of(register, situation).filter(|_| sensors.shown_um(register).is_some());
        let Some((wiring, feature)) = wiring.zip(feature) else {
            return Err(Refusal::Conflict(text!("refused-not-shown", register)));
        };
        // It goes the way that leaves metal on.
        let (gain, least_um) = (feature.setup.gain(), setup.control.resolution_um(register.axis));
        let shift_um = ((SHIFT_UM / least_um - 1e-6).ceil() * least_um)
            .copysign(feature.setup.wear_gain() * gain);
        let shown = |(register, _)| Some(register).zip(sensors.shown_um(register));
        self.passed.retain(|wiring| wiring.register != register);
        self.sets_up = !estimator.job().is_trial(feature);
        self.check = Some(Check {
            wiring,
            job: estimator.job().part.clone(),
            feature: feature.setup.name.clone(),
            shift_um,
            size_um: shift_um * gain,
            step: CheckStep::KeyIn,
            finding: None,
            before: sensors.watched().filter_map(shown).collect(),
            changed: None,
            touched_s: timeline.now_s(),
        });
        Ok(())
    }

    /// Takes the sizes of a part from before the change and of one from after it.
    pub fn take_sizes(&mut self, before_um: f64, after_um: f64, now_s: f64) -> Result<(), Refusal> {
        let Some(check) = self.check.as_mut().filter(|check| check.step == CheckStep::Measure)
        else {
            return Err(Refusal::Conflict(text!("refused-no-proving")));
        };
        let times = (after_um - before_um) / check.size_um;
        if times.is_nan() || times.abs() > 100.0 {
            return Err(Refusal::Invalid(text!("refused-far-apart")));
        }
        check.finding =
            (!(LEAST_MOVE..=MOST_MOVE).contains(&times)).then_some(Finding::Measured(times));
        (check.step, check.touched_s) = (CheckStep::TakeOut, now_s);
        Ok(())
    }

    pub fn end(&mut self) {
        self.check = None;
    }

    /// Follows what the control shows, and gives the check if it has just come to its end.
    pub fn follow(&mut self, situation: &Situation) -> Option<&Check> {
        let now_s = situation.timeline.now_s();
        if self.check.take_if(|check| check.job != situation.estimator.job().part).is_some() {
            // The new job has its own setting up.
            self.sets_up = false;
        }
        self.check.take_if(|check| {
            now_s - check.touched_s > LEFT_S || !(check.is_over() || check.wiring.holds(situation))
        });
        let check = self.check.as_mut()?;
        let step = check.step;
        match step {
            CheckStep::KeyIn => check.watch_keying(situation),
            CheckStep::TakeOut => check.watch_taking_out(situation),
            _ => {}
        }
        if check.step == step {
            return None;
        }
        check.touched_s = now_s;
        if check.step == CheckStep::Passed {
            self.passed.push(check.wiring.clone());
        }
        check.is_over().then_some(check)
    }

    /// Tells, once, that the setting up which a check began is over.
    pub fn take_end_of_setting_up(&mut self) -> bool {
        self.check.as_ref().is_none_or(Check::is_over) && std::mem::take(&mut self.sets_up)
    }

    /// Advice on the register that is being checked would only be to take the change out too soon,
    /// and the check asks for its own sizes.
    pub fn hold_back(&self, conditions: &mut Vec<Condition>) {
        if let Some(check) = self.check.as_ref().filter(|check| !check.is_over()) {
            let held = [Subject::Offset(check.register()), Subject::Gauge];
            conditions.retain(|condition| !held.contains(&condition.subject));
        }
    }
}
