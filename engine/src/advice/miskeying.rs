//! Holds a change that the control shows against the advice that stood.

use super::Advice;
use crate::forecast::Forecast;
use crate::offsets::{Miskeying, Seen, Slip, follows};
use crate::setup::Register;

/// Two registers were to get the same amount if they are this near, in µm.
const SAME_UM: f64 = 0.6;

/// Whether a register was cleared, and has not just come to zero by following the advice.
pub fn is_zeroing(advice: &Advice, register: Register, seen: Seen) -> bool {
    let meant_um = seen.reported_um.or(advice.step(register).map(|step| step.shift_um));
    seen.to_zero && !meant_um.is_some_and(|um| follows(seen.keyed_um, um))
}

/// `None` for a change that does no harm. The forecast does not have its unreported part yet.
pub fn miskeying(
    forecast: &Forecast,
    advice: &Advice,
    register: Register,
    seen: Seen,
    time_s: f64,
) -> Option<Miskeying> {
    let (job, now, control) =
        (forecast.estimator.job(), forecast.estimator.moment(), &forecast.settings.control);
    let features = || job.features.iter().filter(|feature| feature.register == register);
    if features().any(|feature| job.is_trial(feature)) {
        // A setter may key in anything.
        return None;
    }
    let meant_um = |register| {
        let advised_um = advice.step(register).map(|step| step.shift_um);
        let remedy_um = forecast.offsets.miskeying(register).map(|wrong| wrong.remedy_um);
        forecast.offsets.unseen_um(register).or(remedy_um).or(advised_um)
    };
    let as_shown =
        |register: Register, shift_um: f64| shift_um / control.shift_per_um(register.axis);
    let was_to_get = |other: &Register| {
        let apart_um = |um| as_shown(*other, um) - as_shown(register, seen.keyed_um);
        *other != register && meant_um(*other).is_some_and(|um| apart_um(um).abs() < SAME_UM)
    };
    let spoils = features().any(|feature| {
        forecast.size_of(feature, &now).is_some_and(|size| {
            let gain = feature.setup.gain();
            let before_um = size.mean - gain * seen.reported_um.unwrap_or(0.0);
            let after_um = before_um + gain * seen.keyed_um;
            feature.holds(after_um) == Some(false) && after_um.abs() > before_um.abs()
        })
    });
    let own_um = meant_um(register);
    let as_meant = own_um.is_some_and(|um| (um - seen.keyed_um).abs() < SAME_UM);
    let slip = match (own_um, job.registers().find(was_to_get)) {
        _ if as_meant => return None,
        (Some(um), _) if um * seen.keyed_um < 0.0 => Slip::Sign,
        (None, Some(other)) => Slip::Register(other),
        _ if spoils => Slip::Amount,
        _ => return None,
    };
    Some(Miskeying {
        slip,
        time_s,
        keyed_um: seen.keyed_um,
        remedy_um: own_um.unwrap_or(0.0) - seen.keyed_um,
    })
}
