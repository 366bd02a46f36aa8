//! When the next reading and the next offset will be asked for, if work goes on as it does now.

use super::{Advice, choice_at};
use crate::forecast::{Forecast, LONGEST_S};

/// The least whole number of parts, up to the `most`, after which something holds.
fn first(most: f64, holds: impl Fn(f64) -> bool) -> Option<f64> {
    let (mut before, mut after) = (0.0, Some(most).filter(|&most| holds(most))?);
    while after - before > 1.0 {
        let middle = ((before + after) / 2.0f64).floor();
        if holds(middle) {
            after = middle;
        } else {
            before = middle;
        }
    }
    Some(after)
}

/// The time until the end of the cut that is to be gauged: a whole number of parts, if they are counted.
pub fn seconds_to_reading(forecast: &Forecast, advice: &Advice, index: usize) -> Option<f64> {
    let (feature, period_s) = (&forecast.features()[index], forecast.production.period_s());
    if advice.reason(index).is_some() || feature.is_bad() {
        return Some(period_s.unwrap_or(0.0));
    }
    let is_due = |parts: f64| {
        let choice = choice_at(forecast, &[index], &forecast.moment_after(parts + 1.0));
        let best_um = choice.best_um();
        let shift_um = choice.shift_um(best_um, None).unwrap_or(0.0);
        choice.features.iter().any(|moved| moved.is_worth_reading(shift_um, best_um, 1.0))
    };
    let by_parts = period_s.and(feature.parts_before_interval()).map(|parts| parts as f64);
    let left_s = feature.check_due_s().map(|due_s| (due_s - forecast.estimator.time_s()).max(0.0));
    let by_time = left_s.map(|left_s| (left_s / forecast.part_s()).floor());
    let interval = by_parts.into_iter().chain(by_time).reduce(f64::min);
    let parts =
        first(interval.unwrap_or((LONGEST_S / forecast.part_s()).ceil()), is_due).or(interval)?;
    Some(parts * forecast.part_s() + period_s.unwrap_or(0.0))
}

/// The time until drift makes an offset worth its cost, if readings keep the size as well known as it is.
pub fn seconds_to_offset(forecast: &Forecast, advice: &Advice, index: usize) -> Option<f64> {
    let feature = &forecast.features()[index];
    if advice.step(feature.register).is_some() {
        return Some(0.0);
    }
    let (now, drift) =
        (choice_at(forecast, &[index], &forecast.moment_after(1.0)), forecast.drift(feature));
    let moved = now.features.first()?;
    let limit_s = drift.seconds_to(moved.outlook.size.mean, moved.outlook.half_um)?;
    let is_due = |parts: f64| {
        let (mut then, drift_um) = (now.clone(), drift.0.mean * parts * forecast.part_s());
        let outlook = &mut then.features[0].outlook;
        outlook.size.mean += drift_um;
        for size in outlook.sizes.iter_mut() {
            size.1.mean += drift_um;
        }
        then.shift_um(then.best_um(), None).is_some()
    };
    Some(first((limit_s / forecast.part_s()).ceil(), is_due)? * forecast.part_s())
}
