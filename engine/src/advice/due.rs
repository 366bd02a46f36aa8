//! When the next reading will be asked for, if work goes on as it does now.

use super::Advice;
use super::reasons::bearable_um;
use crate::forecast::Forecast;

/// No reading is foreseen further off than a shift.
const LONGEST_S: f64 = 8.0 * 3600.0;
/// Where no parts are counted, it is foreseen to the minute.
const STEP_S: f64 = 60.0;

/// The time until the end of the cut that is to be gauged: a whole number of parts, if they are counted.
pub fn seconds_to_reading(forecast: &Forecast, advice: &Advice, index: usize) -> Option<f64> {
    let (feature, period_s) = (&forecast.features()[index], forecast.production.period_s());
    if advice.reason(index).is_some() || feature.is_bad() {
        return Some(period_s.unwrap_or(0.0));
    }
    let bearable_um = bearable_um(&forecast.outlook(feature, &forecast.estimator.moment())?);
    let step_s = period_s.unwrap_or(STEP_S);
    let is_vague = |steps: f64| {
        let then = forecast.estimator.moment_after(steps * step_s, period_s);
        forecast.size_of(feature, &then).is_some_and(|size| size.sd > bearable_um)
    };
    let interval = period_s.and(feature.parts_before_interval()).map(|parts| parts as f64);
    let (mut clear, mut vague) = (0.0, interval.unwrap_or((LONGEST_S / step_s).ceil()));
    if interval.is_none() && !is_vague(vague) {
        return None;
    }
    while vague - clear > 1.0 {
        let middle = ((clear + vague) / 2.0f64).floor();
        *if is_vague(middle) { &mut vague } else { &mut clear } = middle;
    }
    Some(vague * step_s + period_s.unwrap_or(0.0))
}
