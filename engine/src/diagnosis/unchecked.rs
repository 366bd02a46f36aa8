//! Parts that go on being made while nothing vouches for them: when to call, and when to stop.

use crate::alert_kinds::{Severity, StopCause, Subject};
use crate::alerts::{Alerts, Condition};
use crate::estimator::{Feature, TUNING};
use crate::event::AlertState;
use crate::situation::Situation;

/// After a stop has been released, so many parts may be made to get a reading.
const PARTS_TO_GAUGE: u64 = 5;

/// How pressing it is that a feature be gauged.
pub fn urgency(situation: &Situation, feature: &Feature) -> Severity {
    urgency_after(situation, feature, 0, 0.0)
}

/// The same after so many more parts with no reading, of which so many are expected to be bad.
pub fn urgency_after(situation: &Situation, feature: &Feature, parts: u64, bad: f64) -> Severity {
    let period_s = situation.production.period_s();
    let late = feature.parts_on_the_way(period_s);
    let overdue = |times| feature.missed_interval(parts, late, times, period_s).is_some();
    let [call, stop] = TUNING.expected_bad;
    match feature.expected_bad + bad {
        bad if bad > stop || overdue(2) => Severity::Critical,
        bad if bad > call || overdue(1) => Severity::Warning,
        _ => Severity::Info,
    }
}

/// How many of a feature's latest parts in a row were measured bad, since a time.
fn bad_in_a_row(feature: &Feature, since_s: f64) -> usize {
    let latest = feature.past_readings.0.iter().rev().take_while(|gauging| {
        gauging.time_s > since_s && feature.holds(gauging.size_um) == Some(false)
    });
    // A part that is measured twice counts once.
    let mut parts = Vec::from_iter(latest.map(|gauging| gauging.cut_s));
    parts.dedup();
    parts.len()
}

/// The request to stop at the end of the cycle, where the shop has set one up.
pub fn stop(situation: &Situation, alerts: &Alerts) -> Option<Condition> {
    let Situation { setup, estimator, production, monitors, .. } = *situation;
    let released = monitors.release;
    let holding = |holds: &dyn Fn(&Feature) -> bool, cause| {
        let features = estimator.features();
        let places = Vec::from_iter((0..features.len()).filter(|&at| holds(&features[at])));
        (!places.is_empty()).then(|| Condition::about(Subject::Stop(cause), places))
    };
    let bad = setup.stop.after_bad_parts.and_then(|most| {
        let since_s = released.map_or(f64::MIN, |release| release.time_s);
        // A good part that was already on its way to the gauge must not start the lathe again.
        let standing = alerts.about(&Subject::Stop(StopCause::BadParts));
        holding(&|feature| bad_in_a_row(feature, since_s) >= most as usize, StopCause::BadParts)
            .or(standing.map(|raised| raised.condition.clone()))
    });
    let armed = setup.stop.when_unknown
        && released.is_none_or(|release| production.total() >= release.parts + PARTS_TO_GAUGE);
    let damaged = || {
        let unseen = alerts.about(&Subject::Power)?.alert.state == AlertState::Open;
        unseen.then(|| Subject::Stop(StopCause::Cut).into())
    };
    let unknown = || holding(&|f| urgency(situation, f) == Severity::Critical, StopCause::Unknown);
    bad.or_else(|| armed.then(|| unknown().or_else(damaged))?)
}
