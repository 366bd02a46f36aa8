//! The chance that a step spoils a good part, and how much of that is borne.

use lathewatch_models::Estimate;
use lathewatch_models::readjust::Outlook;
use lathewatch_models::tolerance::share_outside;

use crate::estimator::{Feature, LastReading};
use crate::forecast::Forecast;
use crate::offsets::Reporter;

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
/// The wear since the last reading is at least nothing, so on that side its doubt is no more than
/// a part in so many of it.
const ONE_SIDED: f64 = 3.5;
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

/// Whether a call to gauge would go unheeded while parts are made. A lathe at rest makes no scrap,
/// so there the step can wait.
fn cannot_ask(forecast: &Forecast, feature: &Feature) -> bool {
    let resting = forecast.production.is_in_break(forecast.estimator.time_s());
    feature.is_gauged_by_plan() && (feature.take_back || !resting)
}

/// Whether the shop leaves a feature to its tool probe: it has not gauged it when asked.
pub fn is_left_to_probe(forecast: &Forecast, feature: &Feature) -> bool {
    forecast.estimator.tools()[feature.tool].is_probed()
        && cannot_ask(forecast, feature)
        && feature.trial.is_none()
}

fn borne_risk(forecast: &Forecast, feature: &Feature) -> f64 {
    match cannot_ask(forecast, feature) {
        true if feature.is_call_unanswered() => UNANSWERED_RISK,
        true => BY_PLAN_RISK,
        false if feature.take_back => TAKE_BACK_RISK,
        false => RISK,
    }
}

/// The chance that a size is within its tolerance, and that a change takes it out.
fn harm(size: Estimate, tolerance_um: f64, change_um: f64) -> f64 {
    let width_um = change_um.abs().min(tolerance_um);
    let middle_um = ((tolerance_um - width_um) / 2.0).copysign(change_um);
    1.0 - share_outside(width_um, size.mean - middle_um, size.sd.max(0.01))
}

/// One feature's size, and what it is instead if a claim was wrong.
pub struct Case {
    tolerance_um: f64,
    gain: f64,
    size: Estimate,
    risk: f64,
    slips: Vec<(f64, Estimate)>,
}

impl Case {
    pub fn of(forecast: &Forecast, feature: &Feature, outlook: &Outlook, shift_um: f64) -> Self {
        let Outlook { tolerance_um, gain, size_um: mut size, scatter_um, .. } = *outlook;
        // Wear may run away, but never backwards: at worst there has been none since the last reading.
        if let Some(unworn) = forecast.size_if_unworn(feature).filter(|_| !feature.take_back)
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
        let (ledger, mut slips) = (forecast.ledger(feature), Vec::new());
        if let Some(wrong) = feature.misreading {
            slips.push((wrong.chance, wrong.instead_of(size)));
            slips.push((wrong.chance, Estimate { mean: size.mean + wrong.unheeded_um, ..size }));
        }
        if let Some(claim) = ledger.and_then(|ledger| ledger.claim()) {
            slips.push((FALSE_CLAIM, Estimate { mean: size.mean - claim.shift_um * gain, ..size }));
        }
        // Whoever saw the last reading may have centred the size since, and told nobody.
        let aged = |last: LastReading| forecast.estimator.time_s() - last.time_s > KEYING_S;
        let last = ledger.and_then(|ledger| ledger.latest().next());
        let by_hand =
            last.is_none_or(|last| !matches!(last.by, Reporter::Automatic | Reporter::Log));
        if feature.last.is_some_and(aged) && by_hand && !feature.take_back {
            slips.push((UNREPORTED, Estimate { mean: 0.0, sd: tolerance_um / 10.0 }));
        }
        if let Some((before, seconds)) =
            forecast.size_before_break(feature).filter(|_| !feature.take_back)
        {
            let sd = size.sd.hypot(COOLED_SHARE * tolerance_um * (seconds / 3600.0).sqrt());
            slips.push((MISJUDGED_BREAK, Estimate { sd, ..before }));
        }
        Self { tolerance_um, gain, size, risk: borne_risk(forecast, feature), slips }
    }

    /// Whether the size is expected to stay in, however much that is in doubt.
    pub fn is_expected_to_bear(&self, shift_um: f64) -> bool {
        harm(Estimate { sd: 0.0, ..self.size }, self.tolerance_um, self.gain * shift_um) <= 0.5
    }

    /// `ease` is how many times the usual risk is borne.
    pub fn bears(&self, shift_um: f64, ease: f64) -> bool {
        let harm = |size| harm(size, self.tolerance_um, self.gain * shift_um);
        let slipped: f64 = self.slips.iter().map(|&(chance, size)| chance * harm(size)).sum();
        harm(self.size) <= ease * self.risk && slipped <= ease * SLIP_RISK.max(self.risk)
    }
}
