//! Finds the share of one tool's cutting load that may be wear, from one load for each part.
//!
//! Wear raises the load little by little. A hard bar, another speed and a cold start move it in one
//! step. So the logarithm of the load is followed as a *ramp* with a slope, plus *steps*. Each part may
//! be ordinary, a step, a bend in the ramp or a stray value, and the likeliest few series of those are
//! kept. Only the ramp counts, and only while the load is well above what the fresh insert took,
//! since a spindle that warms also ramps by a few per cent.

use nalgebra::{Matrix3, Vector3};
use serde::{Deserialize, Serialize};

use crate::estimate::{Estimate, median, weights};

const MOST_SERIES: usize = 8;
/// The fresh insert's load is the median over so many of its first parts.
const FRESH_PARTS: usize = 15;
/// A load is taken to scatter by about this share until it has shown its own scatter.
const USUAL_NOISE: f64 = 0.02;
/// It is never taken to scatter by less than this share.
const LEAST_NOISE: f64 = 0.004;
/// Each way in which a part may go: its chance, and the size of its step, its bend and its stray value.
const WAYS: [(f64, [f64; 3]); 4] = [
    (0.92, [0.0, 0.0, 0.0]),
    (0.04, [0.12, 0.0, 0.0]),
    (0.02, [0.0, 0.015, 0.0]),
    (0.02, [0.0, 0.0, 0.1]),
];
/// In any part the slope wanders by this much.
const SLOPE_WALK: f64 = 0.003;
/// It also wanders by this share of itself, since a steep ramp is a failing edge that soon gets steeper.
const SLOPE_WALK_SHARE: f64 = 0.25;
/// The stock varies a little from part to part, by this share of the load's noise.
const STOCK_WALK: f64 = 0.3;
/// The ramp begins to count when the load is this share above the fresh insert's.
const COUNTS_FROM: f64 = 0.02;
/// From this share on, it counts in full.
const COUNTS_IN_FULL: f64 = 0.1;
/// Only what a load is above the fresh insert's by more than this casts doubt.
const DOUBT_FROM: f64 = 0.05;
/// The load of a failing edge outgrows its wear. This far above the fresh insert's, a rise counts half.
const HALVED_AT: f64 = 0.6;

/// One series of ordinary parts, steps, bends and stray values.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Series {
    weight: f64,
    /// The ramp, the sum of the steps, and the ramp's slope in each part.
    state: Vector3<f64>,
    covariance: Matrix3<f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct LoadTrend {
    series: Vec<Series>,
    /// What is taken off the load's logarithm for known changes of the cut.
    zero: f64,
    fresh: Vec<f64>,
    last: f64,
    noise: f64,
    parts: u32,
    /// The ramp that has counted for this insert, and the most that it has been.
    rise: f64,
    peak: f64,
    /// The most that the load has been above the fresh insert's, past what warmth can explain.
    excess: f64,
}

/// What one part has added to what a load shows, as logarithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rise {
    /// Of the ramp, which is taken for wear.
    pub ramp: f64,
    /// Of the highest load so far, steps included. That may be wear or stock, so it adds only doubt.
    pub excess: f64,
}

impl LoadTrend {
    /// A fresh insert. How much the load scatters is remembered.
    pub fn restart(&mut self) {
        *self = Self { noise: self.noise, parts: self.parts, ..Self::default() };
    }

    /// Takes the load of a part, in any unit. The cut is known to have `changed` if its speed or its
    /// job is another.
    pub fn take(&mut self, load: f64, changed: bool) -> Rise {
        if changed && !self.series.is_empty() {
            self.zero = load.ln() - self.mean(|state| state.sum());
        }
        let (seen, ramp, share) = (load.ln() - self.zero, self.mean(|s| s[0]), self.share());
        if self.fresh.len() < FRESH_PARTS {
            self.fresh.push(seen);
        }
        let before = std::mem::replace(&mut self.last, seen);
        if self.series.is_empty() {
            let doubt = Vector3::new(0.0, 2.0 * self.noise(), 0.002);
            let covariance = Matrix3::from_diagonal(&doubt.component_mul(&doubt));
            self.series.push(Series { weight: 1.0, state: Vector3::y() * seen, covariance });
            return Rise::default();
        }
        // The mean distance between two normal values is 1.13 standard deviations.
        let apart = (seen - before - self.mean(|s| s[2])).abs().min(3.0 * self.noise()) / 1.13;
        self.parts = self.parts.saturating_add(1);
        self.noise = self.noise() + (apart - self.noise()) / f64::from(self.parts.min(50) + 2);
        self.follow(seen);

        // Wear does not go away, so the rise falls back only by what noise can explain.
        let rise = self.rise + (share + self.share()) / 2.0 * (self.mean(|s| s[0]) - ramp);
        let rise = rise.max(self.peak - 3.0 * self.noise()).max(0.0);
        self.peak = self.peak.max(rise);
        let over = (self.over_fresh().unwrap_or(0.0) - DOUBT_FROM).max(0.0);
        let excess = (HALVED_AT * (over / HALVED_AT).ln_1p()).max(self.excess);
        Rise {
            ramp: rise - std::mem::replace(&mut self.rise, rise),
            excess: excess - std::mem::replace(&mut self.excess, excess),
        }
    }

    fn follow(&mut self, seen: f64) {
        let noise = self.noise();
        let onward = Matrix3::new(1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
        let shown = Vector3::new(1.0, 1.0, 0.0);
        let each = |(series, (chance, [step, bend, stray])): (&Series, (f64, [f64; 3]))| {
            let bending = bend.hypot(SLOPE_WALK).hypot(SLOPE_WALK_SHARE * series.state[2].max(0.0));
            let moves = Vector3::new(0.0, step.hypot(STOCK_WALK * noise), bending);
            let moved = series.covariance + Matrix3::from_diagonal(&moves.component_mul(&moves));
            let (state, covariance) = (onward * series.state, onward * moved * onward.transpose());
            let with = covariance * shown;
            let variance = shown.dot(&with) + noise * noise + stray * stray;
            let off = seen - shown.dot(&state);
            Series {
                weight: (series.weight * chance).ln()
                    - 0.5 * (off * off / variance + variance.ln()),
                state: state + with * off / variance,
                covariance: covariance - with * with.transpose() / variance,
            }
        };
        let pairs = self.series.iter().flat_map(|series| WAYS.map(|way| (series, way)));
        let mut next = Vec::from_iter(pairs.map(each));
        next.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        next.truncate(MOST_SERIES);
        let weights = weights(next.iter().map(|series| series.weight));
        next.iter_mut().zip(weights).for_each(|(series, weight)| series.weight = weight);
        next.retain(|series| series.weight > 1e-9);
        next.shrink_to_fit();
        self.series = next;
    }

    fn mean(&self, of: impl Fn(&Vector3<f64>) -> f64) -> f64 {
        self.series.iter().map(|series| series.weight * of(&series.state)).sum()
    }

    fn noise(&self) -> f64 {
        if self.parts == 0 { USUAL_NOISE } else { self.noise.max(LEAST_NOISE) }
    }

    /// How much of the ramp counts at the present load, from 0 to 1.
    fn share(&self) -> f64 {
        let over = self.over_fresh().unwrap_or(0.0).max(0.0);
        ((over - COUNTS_FROM) / (COUNTS_IN_FULL - COUNTS_FROM)).clamp(0.0, 1.0)
            / (1.0 + over / HALVED_AT)
    }

    /// How far the load is above the fresh insert's, as a logarithm, whatever the cause.
    pub fn over_fresh(&self) -> Option<f64> {
        Some(self.mean(|state| state[0] + state[1]) - median(self.fresh.iter().copied())?)
    }

    /// The share of that which came little by little, and so may be wear.
    pub fn rise(&self) -> f64 {
        self.rise
    }

    /// What the next part is expected to add to the rise. A slope that may be noise counts for little.
    pub fn slope(&self) -> f64 {
        let each = self.series.iter().map(|series| {
            (series.weight, Estimate::from_variance(series.state[2], series.covariance[(2, 2)]))
        });
        let slope = Estimate::blend(each);
        if slope.mean <= 0.0 {
            return 0.0;
        }
        self.share() * slope.mean.powi(3) / (slope.mean.powi(2) + 1.5 * slope.variance())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The rise after 120 parts, whose load is a shape times some noise.
    fn rise(
        unit: f64,
        noise: &[f64],
        shape: impl Fn(f64) -> f64,
        changed_at: Option<usize>,
    ) -> f64 {
        let mut trend = LoadTrend::default();
        for (part, noise) in noise.iter().enumerate() {
            trend.take(unit * shape(part as f64) * (1.0 + noise), Some(part) == changed_at);
        }
        trend.rise()
    }

    fn noise() -> impl Strategy<Value = Vec<f64>> {
        (0.002..0.025).prop_flat_map(|most: f64| prop::collection::vec(-most..most, 120))
    }

    proptest! {
        #![proptest_config(crate::seeded())]
        #[test]
        fn a_load_that_creeps_up_counts_in_any_unit(noise in noise(), log_unit in -5.0..9.0f64, from in 40.0..100.0f64) {
            let creeps = |part: f64| 1.0 + 0.4 * ((part - from) / (119.0 - from)).max(0.0).powi(2);
            let rise = rise(log_unit.exp(), &noise, creeps, None);
            prop_assert!((0.15..0.3).contains(&rise), "{rise}");
        }

        #[test]
        fn a_hard_bar_does_not_count(noise in noise(), by in 0.1..0.5, from in 20.0..90.0, parts in 3.0..90.0) {
            let hard = |part: f64| 1.0 + by * f64::from((from..from + parts).contains(&part));
            prop_assert!(rise(100.0, &noise, hard, None) < 0.04);
        }

        #[test]
        fn a_spindle_that_warms_does_not_count(noise in noise(), by in -0.15..0.06, parts in 10.0..60.0f64) {
            let warms = |part: f64| 1.0 - by * (-part / parts).exp_m1();
            prop_assert!(rise(100.0, &noise, warms, None) < 0.02);
        }

        #[test]
        fn a_known_change_of_the_cut_does_not_count(noise in noise(), times in 0.3..3.0, at in 1..119usize) {
            let other = |part: f64| if part < at as f64 { 1.0 } else { times };
            prop_assert!(rise(100.0, &noise, other, Some(at)) < 0.02);
        }
    }
}
