//! From the belief to advice. [One cost](choice) decides, within a few rules that hold whatever it says.

mod choice;
mod due;
mod holding;
mod miskeying;
mod reasons;
mod rules;

use choice::{Choice, Moved, STANDING};
pub use due::{seconds_to_offset, seconds_to_reading};
pub use holding::Holding;
use lathewatch_models::readjust::Steps;
use lathewatch_models::size::{Footing, Moment};
use lathewatch_protocol::units::Length;
pub use miskeying::{is_zeroing, miskeying};
pub use reasons::Reason;
use serde::{Deserialize, Serialize};

use crate::command::Answer;
use crate::estimator::{Feature, TUNING};
use crate::event::Unchecked;
use crate::forecast::Forecast;
use crate::setup::Register;

/// With no other cap, a step may take this much metal off, in µm, or as much as the tolerance.
const USUAL_MAX_STEP_UM: f64 = 100.0;
/// Metal that must come off from further away than this, in µm, is approached in steps. Each leaves
/// this share of the way.
const FAR_UM: f64 = 60.0;
const LEFT_ON: f64 = 0.1;

/// A size is surely out where the next part's chance of being bad is more than this.
const SURELY_OUT: f64 = 0.9;

/// A part that is at least this likely to be bad is not known to be good.
pub const UNKNOWN_AT: f64 = 0.2;

/// A change of one register that is advised. An alert carries it as an [`crate::event::Step`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AdvisedStep {
    pub register: Register,
    /// The features that it moves, by their places in the job, the chief one first.
    pub features: Vec<usize>,
    pub shift_um: f64,
    /// It is the most that one step may be, and less than is needed.
    pub capped: bool,
    /// The further shift that is thought to be needed, if it goes only part of the way.
    #[serde(default)]
    pub rest_um: f64,
}

/// Something that only a person can tell, and that advice waits for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The tool whose wear offset may have been zeroed. With none, it is about readings.
    pub tool: Option<u32>,
    pub features: Vec<usize>,
    pub answers: Vec<Answer>,
}

/// All that the sizes call for.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Advice {
    pub steps: Vec<AdvisedStep>,
    /// Registers on which no step suits these two features.
    pub conflicts: Vec<(Register, [usize; 2])>,
    /// The features to be gauged, by their places, and why.
    pub gauge: Vec<(usize, Reason)>,
    pub questions: Vec<Question>,
}

impl Advice {
    pub fn step(&self, register: Register) -> Option<&AdvisedStep> {
        self.steps.iter().find(|step| step.register == register)
    }

    pub fn reason(&self, feature: usize) -> Option<Reason> {
        self.gauge.iter().find(|(at, _)| *at == feature).map(|&(_, reason)| reason)
    }

    /// The register has been changed, so what is next wanted of it is new advice.
    pub fn forget(&mut self, register: Register) {
        self.steps.retain(|step| step.register != register);
    }

    /// The chance that the part being made is bad, for each feature that waits for a reading or a step.
    pub fn risks(&self, forecast: &Forecast) -> Vec<Option<f64>> {
        let each = |(at, feature): (usize, &Feature)| {
            feature.setup.tolerance_um()?;
            (self.reason(at).is_some() || self.step(feature.register).is_some()).then(|| {
                let outlook = forecast.outlook(feature, &forecast.moment_after(0.0));
                outlook.map_or(UNKNOWN_AT, |outlook| outlook.risk())
            })
        };
        forecast.features().iter().enumerate().map(each).collect()
    }

    /// The features for which nothing vouches, in so many parts that are just being finished.
    pub fn unchecked(
        &self,
        forecast: &Forecast,
        risks: &[Option<f64>],
        parts: u64,
    ) -> Vec<Unchecked> {
        let each = |(at, feature): (usize, &Feature)| {
            feature.holds(0.0)?;
            let overdue = feature.missed_interval(parts, 0, 1, forecast.production.period_s());
            let timed = overdue.is_some() && overdue != feature.setup.gauge_every;
            let unknown =
                self.reason(at).is_some_and(Reason::bars_advice) || risks[at] >= Some(UNKNOWN_AT);
            let name = || feature.setup.name.clone();
            (unknown || overdue.is_some()).then(|| Unchecked {
                feature: name(),
                overdue,
                timed,
                unknown,
            })
        };
        forecast.features().iter().enumerate().filter_map(each).collect()
    }

    fn ask(&mut self, feature: usize, reason: Reason) {
        if self.reason(feature).is_none() {
            self.gauge.push((feature, reason));
        }
    }
}

/// What is to be chosen for some features of one register, by their places, for a part at a moment.
fn choice_at(forecast: &Forecast, places: &[usize], at: &Moment) -> Choice {
    let (features, control) = (forecast.features(), &forecast.settings.control);
    let register = features[places[0]].register;
    let times = forecast.estimator.gain(register);
    let moved = |&place: &usize| {
        let feature = &features[place];
        let (outlook, speed) = (forecast.outlook(feature, at)?, forecast.drift(feature).0.mean);
        let drift_um = speed * forecast.part_s();
        let ungauged = match feature.take_back {
            true => 1.0,
            false => forecast.estimator.ungauged_parts(feature, at, forecast.production.period_s()),
        };
        // A first part is read at once, so a take-back need not look past it.
        let most_um =
            if feature.take_back { 0.0 } else { 2.0 * TUNING.ahead_share * outlook.half_um };
        let [lead_um, ahead_um] =
            [forecast.settings.lead_s, TUNING.ahead_parts * forecast.part_s()]
                .map(|seconds| (speed * seconds).clamp(-most_um, most_um));
        // No offset moves a width, so one that is read alone is held against a shift that does.
        let gain = if feature.setup.is_moved() { times * feature.setup.gain() } else { 1.0 };
        Some(Moved {
            place,
            outlook,
            gain,
            advised: feature.setup.is_advised(),
            lead_um,
            ahead_um,
            drift_um,
            ungauged,
        })
    };
    // A lathe at rest makes no scrap, so there a step can wait for a reading in any shop.
    let by_plan = forecast.is_unattended()
        || places.iter().map(|&at| &features[at]).any(|feature| {
            feature.is_gauged_by_plan()
                && (feature.take_back
                    || !forecast.production.is_in_break(forecast.estimator.time_s()))
        });
    Choice {
        features: places.iter().filter_map(moved).collect(),
        steps: Steps {
            resolution_um: control.resolution_um(register.axis),
            largest_um: control.max_step.map_or(f64::MAX, Length::um),
        },
        by_plan,
        calls_out: forecast.is_unattended() && !forecast.settings.automatic,
        first_part: places.iter().map(|&at| &features[at]).any(|feature| {
            let fresh = forecast.estimator.filter().footing(feature.gauged) == Footing::FreshInsert;
            fresh
                || feature.take_back
                || forecast.estimator.job().is_trial(feature)
                || (feature.past_readings.0.len() < 2 && !feature.is_wild())
        }),
    }
}

/// By the clock, none is due while a counter shows that nothing has been made since the last.
fn is_check_due(forecast: &Forecast, feature: &Feature) -> bool {
    let is_time = feature.check_due_s().is_some_and(|due_s| forecast.estimator.time_s() >= due_s);
    let has_worked = feature.unchecked() > 0 || !forecast.production.is_counted();
    feature.lacks_first_check()
        || feature.parts_before_interval() == Some(0)
        || (is_time && has_worked)
}

/// The advice that is `standing` is kept while it is near enough.
pub fn advise(forecast: &Forecast, standing: &Advice) -> Advice {
    let mut advice = Advice::default();
    for register in forecast.estimator.job().registers() {
        let places = forecast.estimator.job().moved_by(register);
        let (moved, still): (Vec<usize>, _) =
            places.iter().partition(|&&at| forecast.features()[at].setup.is_moved());
        for &at in &places {
            advice.gauge.extend(reasons::required(forecast, at).map(|reason| (at, reason)));
        }
        for places in still.chunks(1).chain([&moved[..]]).filter(|places| !places.is_empty()) {
            advice.choose(forecast, register, places, standing);
        }
        let is_doubted =
            |at: &usize| forecast.features()[*at].expected_bad > TUNING.expected_bad[0];
        places.iter().copied().filter(is_doubted).for_each(|at| advice.ask(at, Reason::Vague));
    }
    for (at, _) in
        forecast.features().iter().enumerate().filter(|(_, one)| is_check_due(forecast, one))
    {
        advice.ask(at, Reason::Interval);
    }
    advice.gauge.sort_by_key(|&(at, _)| at);
    advice
}

impl Advice {
    fn choose(
        &mut self,
        forecast: &Forecast,
        register: Register,
        places: &[usize],
        standing: &Advice,
    ) {
        let (estimator, features) = (forecast.estimator, forecast.features());
        // A reading is asked for if work may have gone on. Only work that is known earns a step.
        let ahead = choice_at(forecast, places, &forecast.moment_after(1.0));
        let proven = (estimator.has_unproven_work() || !forecast.production.is_counted())
            .then(|| choice_at(forecast, places, &estimator.moment()));
        let choice = proven.as_ref().unwrap_or(&ahead);
        let best_um = choice.best_um();
        for (at, moved) in ahead.features.iter().enumerate() {
            let feature = &features[moved.place];
            if !feature.answers.is_empty() && moved.advised && ahead.is_worth_asking(at) {
                self.question(features, None, moved.place, feature.answers.clone());
                self.ask(moved.place, Reason::Queried);
            }
        }
        // An answer costs less than a step that allows for every answer, as long as one may come.
        let waits = |at: usize| {
            self.reason(at) == Some(Reason::Queried) && !forecast.is_unanswered(&features[at])
        };
        let barred =
            places.iter().any(|&at| waits(at) || self.reason(at).is_some_and(Reason::bars_advice));
        let open = !barred && estimator.response(register) > 0.0;
        let shift_um = open
            .then(|| self.step_for(forecast, choice, best_um, standing.step(register)))
            .flatten();
        for moved in &ahead.features {
            let feature = &features[moved.place];
            let known_um = match shift_um {
                _ if !moved.advised || feature.is_classic() => shift_um.unwrap_or(0.0),
                Some(_) => best_um,
                None if ahead.features.len() == 1 => moved.centring_um(),
                None => 0.0,
            };
            let ease = if standing.reason(moved.place).is_some_and(Reason::is_doubt) {
                1.5 * STANDING
            } else {
                1.0
            };
            if moved.is_worth_reading(shift_um.unwrap_or(0.0), known_um, ease)
                || reasons::fails_check(forecast, feature)
            {
                self.ask(moved.place, reasons::of_doubt(forecast, feature));
            }
        }
        for &at in places {
            if self.reason(at) == Some(Reason::PerhapsZeroed) {
                let answers = vec![Answer::NotZeroed, Answer::Zeroed];
                self.question(features, Some(features[at].setup.tool), at, answers);
            }
        }
    }

    /// There is one question for each tool's zeroing, and one for each register's readings.
    fn question(
        &mut self,
        features: &[Feature],
        tool: Option<u32>,
        at: usize,
        mut answers: Vec<Answer>,
    ) {
        let same = |old: &&mut Question| {
            old.tool == tool
                && (tool.is_some() || features[old.features[0]].register == features[at].register)
        };
        let typed = features[at].last_read().is_some_and(|gauge| gauge.typed);
        answers.extend((typed && tool.is_none()).then_some(Answer::Mistyped));
        match self.questions.iter_mut().find(same) {
            Some(question) => question.features.push(at),
            None => self.questions.push(Question { tool, features: vec![at], answers }),
        }
    }

    /// Advises a step if one is due, or says what stands in its way. Gives the whole shift that it is part of.
    fn step_for(
        &mut self,
        forecast: &Forecast,
        choice: &Choice,
        best_um: f64,
        standing: Option<&AdvisedStep>,
    ) -> Option<f64> {
        let features = forecast.features();
        let mut chief = choice.chief()?;
        let register = features[chief.place].register;
        if let Some(pair) = choice.conflict() {
            // A conflict is a warning, which one odd reading must not raise.
            if pair.iter().all(|&at| !features[at].is_wild()) {
                self.conflicts.push((register, pair));
            }
            return None;
        }
        let ruled = choice
            .features
            .iter()
            .filter(|moved| moved.advised && features[moved.place].is_classic());
        let wanted = ruled.filter_map(|moved| Some((moved, rules::shift_um(forecast, moved)?)));
        let (wanted_um, shift_um) = match wanted.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
            Some((moved, um)) => {
                let um = Steps { largest_um: f64::MAX, ..choice.steps }.nearest_um(um);
                chief = moved;
                (um, Some(um).filter(|&um| um != 0.0 && choice.cost_of_harm(um).is_finite()))
            }
            // No rule leaves a size that is surely out, though it may have no reading to go by.
            None if features[chief.place].is_classic()
                && !(features[chief.place].is_bad() && chief.outlook.risk() > SURELY_OUT) =>
            {
                return None;
            }
            None => (
                best_um,
                choice.shift_um(best_um, standing.map(|step| step.shift_um + step.rest_um)),
            ),
        };
        let feature = &features[chief.place];
        let Some(whole_um) = shift_um else {
            if wanted_um != 0.0
                && (feature.is_classic()
                    || choice.saving(wanted_um)
                        > (TUNING.offset + TUNING.reading) / TUNING.served_parts)
            {
                self.ask(chief.place, reasons::of_doubt(forecast, feature));
            }
            return None;
        };
        if let Err(reading) = reasons::allows_step(forecast, chief.place, whole_um) {
            if let Some((at, reason)) = reading {
                self.ask(at, reason);
            }
            return None;
        }

        // Metal that has come off cannot be put back.
        let (band_um, mut steps) = (2.0 * chief.outlook.half_um, choice.steps);
        let off_um = -whole_um * chief.gain * feature.setup.wear_gain().signum();
        let far =
            off_um > band_um && (off_um > FAR_UM || forecast.estimator.job().is_trial(feature));
        if off_um > 0.0 && forecast.settings.control.max_step.is_none() {
            steps.largest_um = band_um.max(USUAL_MAX_STEP_UM);
        }
        let allowed_um = whole_um * if far { 1.0 - LEFT_ON } else { 1.0 };
        let (shift_um, capped) =
            (steps.nearest_um(allowed_um), allowed_um.abs() > steps.largest_um);
        // What it aims past the target is not needed, and so is not missed.
        let needed_um = wanted_um.abs().min(chief.centring_um().abs());
        let short_um = needed_um - shift_um.abs();
        let rest_um = if capped
            || short_um > chief.outlook.scatter_um / chief.gain.abs()
            || (far && short_um > 0.0)
        {
            short_um.copysign(shift_um)
        } else {
            0.0
        };
        let others =
            choice.features.iter().map(|moved| moved.place).filter(|&at| at != chief.place);
        let features = [chief.place].into_iter().chain(others).collect();
        self.steps.push(AdvisedStep { register, features, shift_um, capped, rest_um });
        Some(whole_um)
    }
}
