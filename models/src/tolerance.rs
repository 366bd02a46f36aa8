//! What a tolerance leaves once scatter has had its share.

/// The share of a normal distribution below `z` standard deviations.
fn normal_below(z: f64) -> f64 {
    0.5 * libm::erfc(-z / std::f64::consts::SQRT_2)
}

/// The share of sizes `mean ± sd` that are above a limit.
#[doc(hidden)]
pub fn share_above(limit: f64, mean: f64, sd: f64) -> f64 {
    normal_below((mean - limit) / sd)
}

/// The share of parts outside a band of `tolerance`, for sizes `off_centre ± sd`.
pub fn share_outside(tolerance: f64, off_centre: f64, sd: f64) -> f64 {
    let half = tolerance / 2.0;
    share_above(half, off_centre, sd) + share_above(half, -off_centre, sd)
}

/// The accuracy reserve: what six times the scatter and the error of the mean leave of the band.
pub fn reserve(tolerance: f64, off_centre: f64, scatter: f64) -> f64 {
    tolerance - 6.0 * scatter - 2.0 * off_centre.abs()
}

/// How far from the middle the mean may be with no more than `share` of the parts outside.
/// `None` if even a centred size has more.
pub fn room_for_mean(tolerance: f64, sd: f64, share: f64) -> Option<f64> {
    let (mut inside, mut outside) = (0.0, tolerance);
    for _ in 0..20 {
        let middle = (inside + outside) / 2.0;
        if share_outside(tolerance, middle, sd) > share {
            outside = middle;
        } else {
            inside = middle;
        }
    }
    (share_outside(tolerance, 0.0, sd) <= share).then_some(inside)
}

/// The band left for drift after setting up from the mean of `trial_parts` parts.
pub(crate) fn band_for_drift(tolerance: f64, scatter: f64, trial_parts: u32) -> f64 {
    tolerance - 6.0 * scatter * (1.0 + 1.0 / f64::from(trial_parts).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scrap_matches_the_worked_examples() {
        assert!((share_outside(0.08, 0.0, 0.025) - 0.1096).abs() < 5e-5);
        assert!((share_outside(0.1, 0.02, 0.025) - 0.1176).abs() < 5e-5);
    }

    #[test]
    fn four_trial_parts_leave_the_worked_band() {
        assert!((band_for_drift(0.4, 0.02, 4) - 0.22).abs() < 1e-12);
    }
}
