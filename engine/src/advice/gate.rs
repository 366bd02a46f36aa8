//! The gate that all advice passes: predictive, classic, take-back and automatic.
//!
//! It asks two things. Does the estimate rest on a reading that still holds? And is the step
//! harmless, both by the estimate and if any of the latest claims was wrong? A step that is not is
//! cut down to one that is. If little is left of it, a reading is asked for in its place.

use lathewatch_models::Estimate;
use lathewatch_models::readjust::Outlook;
use lathewatch_models::size::Footing;
use lathewatch_models::tolerance::share_outside;
use serde::{Deserialize, Serialize};

use super::{Group, Proposal, Step};
use crate::ReadingStatus;
use crate::estimator::{DoubtCause, Feature, LastReading};
use crate::offsets::Reporter;
use crate::sizing::Sizing;

/// A reading is asked for when the doubt about a size passes this share of its tolerance.
const DOUBT_SHARE: f64 = 1.0 / 7.0;
/// The wear since the last reading is at least nothing, so on that side its doubt is no more than
/// a part in so many of it.
const ONE_SIDED: f64 = 3.5;
/// A step that is cut down to less than this share of what was wanted comes with a call to gauge.
const GAUGE_BELOW: f64 = 0.7;
/// The greatest chance that a step takes a good size out of tolerance: by the estimate, and through
/// a reading or an offset that was not as it was reported.
const RISK: f64 = 3e-5;
const SLIP_RISK: f64 = 9e-4;
/// A take-back errs towards leaving metal on, and a reading always follows it.
const TAKE_BACK_RISK: f64 = 2e-4;
/// A shop that gauges only by its own plan cannot be asked to lessen the doubt. Once a call has gone
/// unanswered, leaving the offset alone makes scrap for certain.
const BY_PLAN_RISK: f64 = 0.015;
const UNANSWERED_RISK: f64 = 0.05;
/// The share of reported offsets that were not made as reported.
const FALSE_CLAIM: f64 = 0.02;
/// The share of readings that lead to an offset which nobody reports, and the time that it takes
/// to report one.
const UNREPORTED: f64 = 0.005;
const KEYING_S: f64 = 180.0;
/// The chance that the models know nothing of what a break has done to a size, and the share of the
/// tolerance that this may be after an hour.
const MISJUDGED_BREAK: f64 = 0.05;
const COOLED_SHARE: f64 = 0.35;
/// How far a fresh insert sits from the last, as a size in µm. The filter allows for more, so as
/// to believe the first part.
const SEATED_UM: f64 = 4.5;
/// Where no parts are counted, advice lasts this long after the last sign of work.
const LASTS_S: f64 = 1800.0;
/// A step towards a size far off leaves this share of the way, on the side that leaves metal on.
const LEFT_ON: f64 = 0.1;
/// Outside setting up, a size is far off beyond this, in µm, and beyond its tolerance.
const FAR_UM: f64 = 60.0;
/// A step that aims past the middle is at most this share of the tolerance.
const PAST_MIDDLE: f64 = 0.42;
/// Readings typed within this long are of one part.
const ONE_PART_S: f64 = 300.0;

/// Why a feature should be gauged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    Unmeasured,
    /// The machine has stood, or has not been heard, for long enough to cool.
    Stopped,
    /// The last reading is far from what was expected.
    Wild,
    /// The last reading may be of a part from before the last change.
    Queried,
    Doubted(DoubtCause),
    /// The control has stopped calling its tool.
    NotCalled,
    /// A fresh insert's wear offset may have been zeroed, or has been.
    PerhapsZeroed,
    Zeroed,
    FreshInsert,
    /// The last part did not show an offset that was reported while it was being cut.
    Unshown,
    /// The last step was a large one.
    AfterStep,
    /// Nothing shows that parts have been made since the last reading or offset.
    NoWork,
    /// A step for another feature would move this one too.
    Shared,
    /// A step is wanted, and may do harm.
    Unsure,
    /// The doubt about its size is large for the tolerance.
    Vague,
    /// The shop's own interval has run out.
    Interval,
}

impl Reason {
    /// It is asked for in the middle of a run, and not of a first part, which every shop gauges.
    pub fn is_doubt(self) -> bool {
        matches!(self, Self::Vague | Self::Unsure | Self::AfterStep)
    }

    pub fn bars_advice(self) -> bool {
        !self.is_routine() && !matches!(self, Self::Unmeasured | Self::FreshInsert)
    }

    /// It gives way to any reason that the gate finds in a step.
    pub fn is_routine(self) -> bool {
        matches!(self, Self::Unshown | Self::Vague | Self::Interval)
    }
}

pub enum Verdict {
    /// With a reason to `gauge` if it is much less than was wanted.
    Step {
        step: Step,
        gauge: Option<Reason>,
    },
    Conflict([usize; 2]),
    Gauge(usize, Reason),
    /// Nothing need be said until another part has been made.
    Wait,
}

/// The doubt beyond which a reading is asked for. One more is of no use while the doubt is smaller
/// than a reading's own scatter.
pub fn bearable_um(outlook: &Outlook) -> f64 {
    (DOUBT_SHARE * outlook.tolerance_um).max(outlook.scatter_um)
}

/// Whether a call to gauge would go unheeded while parts are made. A lathe at rest makes no scrap,
/// so there the step can wait.
fn cannot_ask(sizing: &Sizing, feature: &Feature) -> bool {
    let resting = sizing.production.is_in_break(sizing.estimator.time_s());
    feature.is_gauged_by_plan() && (feature.take_back || !resting)
}

/// Whether the shop leaves a feature to its tool probe: it has not gauged it when asked.
fn is_left_to_probe(sizing: &Sizing, feature: &Feature) -> bool {
    sizing.estimator.tools[feature.tool].is_probed()
        && cannot_ask(sizing, feature)
        && feature.trial.is_none()
}

/// Why a feature needs a reading, whether or not a step is wanted.
pub fn reason_to_gauge(sizing: &Sizing, index: usize, outlook: Option<Outlook>) -> Option<Reason> {
    let (feature, now_s) = (&sizing.features()[index], sizing.estimator.time_s());
    let tolerance_um = feature.setup.tolerance_um()?;
    let (footing, ledger) =
        (sizing.estimator.size.footing(feature.gauged), sizing.ledger(feature)?);
    let zeroing =
        ledger.zeroing.filter(|z| (z.shift_um * feature.setup.gain()).abs() > tolerance_um / 8.0);
    let unchecked = ledger.latest().next().filter(|last| Some(last.time_s) > feature.known_s);
    let asked = sizing.advice.reason(index) == Some(Reason::Vague);
    Some(match () {
        () if feature.last.is_some_and(|last| last.fate == ReadingStatus::Impossible) => {
            Reason::Wild
        }
        () if footing == Footing::Unmeasured => Reason::Unmeasured,
        () if sizing.production.is_away(feature.setup.tool, now_s) => Reason::NotCalled,
        () if footing == Footing::AfterGap || feature.known_s < sizing.production.stood_s => {
            Reason::Stopped
        }
        () if feature.query.is_some() => Reason::Queried,
        () if feature.doubt.is_some() => Reason::Doubted(feature.doubt?.cause),
        () if footing == Footing::Doubted => Reason::Wild,
        () if feature.take_back && zeroing.is_some_and(|z| z.zeroed.is_none()) => {
            Reason::PerhapsZeroed
        }
        () if ledger.zeroing.is_some_and(|z| z.zeroed == Some(true)) => Reason::Zeroed,
        () if unchecked.is_some_and(|last| last.large)
            && !is_left_to_probe(sizing, feature)
            && !(feature.is_gauged_by_plan() && outlook?.size_um.mean.abs() < tolerance_um) =>
        {
            Reason::AfterStep
        }
        () if footing == Footing::FreshInsert => Reason::FreshInsert,
        () if feature.unshown && ledger.claim().is_some() => Reason::Unshown,
        () if outlook?.size_um.sd > bearable_um(&outlook?) * if asked { 0.8 } else { 1.0 } => {
            Reason::Vague
        }
        () if feature.parts_before_interval() == Some(0) => Reason::Interval,
        () => return None,
    })
}

/// The chance that a size is within its tolerance, and that a change takes it out.
fn harm(size: Estimate, tolerance_um: f64, change_um: f64) -> f64 {
    let width_um = change_um.abs().min(tolerance_um);
    let middle_um = ((tolerance_um - width_um) / 2.0).copysign(change_um);
    1.0 - share_outside(width_um, size.mean - middle_um, size.sd.max(0.01))
}

/// One feature's size, and what it is instead if a claim was wrong.
struct Case {
    tolerance_um: f64,
    gain: f64,
    size: Estimate,
    risk: f64,
    slips: Vec<(f64, Estimate)>,
}

impl Case {
    fn of(sizing: &Sizing, feature: &Feature, outlook: &Outlook, shift_um: f64) -> Self {
        let Outlook { tolerance_um, gain, size_um: mut size, scatter_um, .. } = *outlook;
        // Wear may run away, but never backwards: at worst there has been none since the last reading.
        if let Some(unworn) = sizing.size_if_unworn(feature).filter(|_| !feature.take_back)
            && shift_um * gain * feature.setup.wear_gain() < 0.0
        {
            size.sd = size.sd.min(unworn.sd.hypot((size.mean - unworn.mean) / ONE_SIDED));
        }
        if feature.take_back {
            size.sd = size.sd.min(feature.worn_um.sd.hypot(SEATED_UM));
        }
        // A process too coarse for its tolerance must still be centred, once no reading would help.
        if size.sd <= scatter_um {
            size.sd = size.sd.min(tolerance_um / 7.0);
        }
        let mut slips = Vec::new();
        if let Some(wrong) = feature.misreading {
            slips.push((wrong.chance, wrong.instead_of(size)));
            slips.push((wrong.chance, Estimate { mean: size.mean + wrong.unheeded_um, ..size }));
        }
        if let Some(claim) = sizing.ledger(feature).and_then(|ledger| ledger.claim()) {
            slips.push((FALSE_CLAIM, Estimate { mean: size.mean - claim.shift_um * gain, ..size }));
        }
        // Whoever saw the last reading may have centred the size since, and told nobody.
        let aged = |last: LastReading| sizing.estimator.time_s() - last.time_s > KEYING_S;
        let last = sizing.ledger(feature).and_then(|ledger| ledger.latest().next());
        let by_hand =
            last.is_none_or(|last| !matches!(last.by, Reporter::Automatic | Reporter::Log));
        if feature.last.is_some_and(aged) && by_hand && !feature.take_back {
            slips.push((UNREPORTED, Estimate { mean: 0.0, sd: tolerance_um / 10.0 }));
        }
        if let Some((before, seconds)) =
            sizing.size_before_break(feature).filter(|_| !feature.take_back)
        {
            let sd = size.sd.hypot(COOLED_SHARE * tolerance_um * (seconds / 3600.0).sqrt());
            slips.push((MISJUDGED_BREAK, Estimate { sd, ..before }));
        }
        let risk = match () {
            () if cannot_ask(sizing, feature) && feature.is_call_unanswered() => UNANSWERED_RISK,
            () if cannot_ask(sizing, feature) => BY_PLAN_RISK,
            () if feature.take_back => TAKE_BACK_RISK,
            () => RISK,
        };
        Self { tolerance_um, gain, size, risk, slips }
    }

    /// `ease` is how many times the usual risk is borne.
    fn bears(&self, shift_um: f64, ease: f64) -> bool {
        let harm = |size| harm(size, self.tolerance_um, self.gain * shift_um);
        let slipped: f64 = self.slips.iter().map(|&(chance, size)| chance * harm(size)).sum();
        harm(self.size) <= ease * self.risk && slipped <= ease * SLIP_RISK.max(self.risk)
    }
}

/// Two features that no one setting of their register holds, and that are surely so far apart.
fn irreconcilable(group: &Group) -> Option<[usize; 2]> {
    let outlooks = &group.outlooks;
    let pairs = (0..outlooks.len()).flat_map(|a| (0..a).map(move |b| [b, a]));
    pairs.into_iter().find(|pair| {
        let [a, b] = pair.map(|at| &outlooks[at]);
        let room = |o: &Outlook| (o.tolerance_um / 2.0) / o.gain.abs();
        let doubt_um = (a.size_um.sd / a.gain).hypot(b.size_um.sd / b.gain);
        (a.size_um.mean / a.gain - b.size_um.mean / b.gain).abs() > room(a) + room(b) + doubt_um
    })
}

/// What stands in the way of any step for a feature, other than its risk.
fn objection(sizing: &Sizing, group: &Group, place: usize, shift_um: f64) -> Option<Verdict> {
    let (feature, production) = (&sizing.features()[place], &sizing.production);
    let (job, now_s) = (&sizing.estimator.job, sizing.estimator.time_s());
    // A setter is about to write its own offset, which corrects the same error.
    if group.places.iter().any(|&at| sizing.estimator.tools[job.features[at].tool].awaits_setter) {
        return Some(Verdict::Wait);
    }
    let trial = job.is_trial(feature);
    if trial || feature.gaugings.0.len() < 2 {
        // This step corrects how the tool was set, which need not be the same for the others.
        let behind = |&at: &usize| {
            let other = &job.features[at];
            let slack_s =
                if feature.last.is_some_and(|l| l.part.is_some()) { 0.0 } else { ONE_PART_S };
            other.setup.tolerance_um().is_some()
                && other.known_s.is_none_or(|s| trial && Some(s + slack_s) < feature.known_s)
        };
        if let Some(other) = job.moved_by(group.register).into_iter().find(behind) {
            return Some(Verdict::Gauge(other, Reason::Shared));
        }
    }
    let doubted = |&&at: &&usize| job.features[at].is_misread();
    if let Some(&at) = group.places.iter().find(doubted) {
        return Some(Verdict::Gauge(at, Reason::Unsure));
    }
    if feature.take_back {
        return None;
    }
    if !production.is_counted() && production.quiet_s(now_s) > LASTS_S {
        return Some(Verdict::Gauge(place, Reason::NoWork));
    }
    // One reading gives one offset, and only work gives another.
    let last = sizing.ledger(feature)?.latest().next()?;
    let repeats = last.shift_um * shift_um > 0.0
        && last.by != Reporter::ToolSetter
        && [feature.known_s, production.worked_s]
            .iter()
            .all(|&since_s| since_s < Some(last.time_s));
    repeats.then(|| match production.is_counted() {
        true => Verdict::Wait,
        false => Verdict::Gauge(place, Reason::NoWork),
    })
}

/// The most that the rules allow of a shift, whatever its risk.
fn allowed_um(sizing: &Sizing, feature: &Feature, outlook: &Outlook, shift_um: f64) -> f64 {
    let (change_um, band_um) = (shift_um * outlook.gain, outlook.tolerance_um);
    let removes_metal = change_um * feature.setup.wear_gain() < 0.0;
    let error_um = outlook.size_um.mean.abs();
    let most_um = if feature.take_back {
        // It covers the wear, and no more of the rest than brings the first part near the middle.
        if removes_metal { 0.0 } else { feature.worn_um.mean.abs() + band_um / 4.0 }
    } else if removes_metal
        && error_um > band_um
        && (error_um > FAR_UM || sizing.estimator.job.is_trial(feature))
    {
        (1.0 - LEFT_ON) * error_um
    } else if outlook.ruled || feature.is_gauged_by_plan() {
        f64::MAX
    } else {
        // Aiming past the middle must not make a step that would spoil a size which is there already.
        error_um.max(PAST_MIDDLE * band_um)
    };
    shift_um.abs().min(most_um / outlook.gain.abs())
}

pub fn judge(
    sizing: &Sizing,
    group: &Group,
    proposal: Proposal,
    standing_um: Option<f64>,
) -> Verdict {
    let conflict = |mut pair: [usize; 2]| {
        pair.sort_unstable();
        Verdict::Conflict(pair.map(|at| group.places[at]))
    };
    let (wanted_um, chief, capped) = match (proposal, irreconcilable(group)) {
        (Proposal::Conflict { features }, _) | (_, Some(features)) => {
            // A conflict is a warning, which one odd reading must not raise.
            let odd = |&at: &usize| sizing.features()[group.places[at]].is_misread();
            return match features.into_iter().find(odd) {
                Some(at) => Verdict::Gauge(group.places[at], Reason::Unsure),
                None => conflict(features),
            };
        }
        (Proposal::Shift { shift_um, chief, capped }, None) => (shift_um, chief, capped),
    };
    let (place, outlook) = (group.places[chief], &group.outlooks[chief]);
    let feature = &sizing.features()[place];
    if let Some(verdict) = objection(sizing, group, place, wanted_um) {
        return verdict;
    }
    let cases = group.places.iter().zip(&group.outlooks);
    let cases: Vec<Case> =
        cases.map(|(&at, o)| Case::of(sizing, &sizing.features()[at], o, wanted_um)).collect();
    let probed = is_left_to_probe(sizing, feature);
    let spoilt = |shift_um: f64, ease: f64| {
        cases.iter().position(|case| match probed {
            // The doubt cannot be lessened, so it is enough that no size is expected to go out.
            true => {
                harm(Estimate { sd: 0.0, ..case.size }, case.tolerance_um, case.gain * shift_um)
                    > 0.5
            }
            false => !case.bears(shift_um, ease),
        })
    };

    // The harm only grows with the step, so the largest harmless one is found by halving.
    let unit_um = group.steps.resolution_um.copysign(wanted_um);
    let most = (allowed_um(sizing, feature, outlook, wanted_um) / unit_um.abs()).round();
    let (mut safe, mut harmful) = (0.0, most + 1.0);
    while harmful - safe > 1.0 {
        let tried = if harmful > most { most } else { ((safe + harmful) / 2.0f64).floor() };
        *if spoilt(tried * unit_um, 1.0).is_none() { &mut safe } else { &mut harmful } = tried;
    }
    // An operator cannot key in a number that keeps changing.
    let near = |old_um: &f64| {
        let is_near = |um: f64| (old_um - um).abs() <= (0.15 * old_um.abs()).max(unit_um.abs());
        (is_near(safe * unit_um) || is_near(most * unit_um))
            && (safe < most || safe * unit_um != wanted_um)
            && spoilt(*old_um, 3.0).is_none()
    };
    let shift_um = standing_um.filter(near).unwrap_or(safe * unit_um);

    let share = shift_um / (most * unit_um);
    let off_um =
        -(outlook.size_um.mean + outlook.lead_drift_um) * (wanted_um * outlook.gain).signum();
    let sided = probed || !outlook.ruled || off_um > outlook.size_um.sd;
    let least_um = (outlook.tolerance_um / 8.0 / outlook.gain.abs()).min(most * unit_um.abs());
    if shift_um != 0.0 && sided && share >= 1.0 / 3.0 && shift_um.abs() >= least_um - 1e-6 {
        let mut features = group.places.clone();
        features.swap(0, chief);
        let capped = capped && shift_um.abs() >= wanted_um.abs();
        let step = Step { register: group.register, features, shift_um, capped };
        return Verdict::Step { step, gauge: (share < GAUGE_BELOW).then_some(Reason::Unsure) };
    }
    match spoilt(harmful * unit_um, 1.0).filter(|&at| at != chief) {
        // A reading would not change this: the other feature is where it is.
        Some(other) if group.outlooks[other].size_um.sd <= group.outlooks[other].scatter_um => {
            let at_risk =
                outlook.size_um.mean.abs() > outlook.tolerance_um / 2.0 - 1.5 * outlook.scatter_um;
            if at_risk { conflict([chief, other]) } else { Verdict::Wait }
        }
        Some(other) => Verdict::Gauge(group.places[other], Reason::Shared),
        None => Verdict::Gauge(place, Reason::Unsure),
    }
}
