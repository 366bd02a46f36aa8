//! Uncertain numbers, and the weighing of rival hypotheses.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

/// A quantity and its standard deviation, in the same unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub mean: f64,
    pub sd: f64,
}

impl Estimate {
    pub(crate) fn from_variance(mean: f64, variance: f64) -> Self {
        Self { mean, sd: variance.max(0.0).sqrt() }
    }

    pub(crate) fn variance(self) -> f64 {
        self.sd * self.sd
    }

    /// The same, with a further doubt that is unrelated to its own.
    #[doc(hidden)]
    pub fn widened(self, sd: f64) -> Self {
        self + Self { mean: 0.0, sd }
    }

    /// The normal density at a value.
    #[doc(hidden)]
    pub fn density(self, value: f64) -> f64 {
        (-0.5 * ((value - self.mean) / self.sd).powi(2)).exp() / (self.sd * TAU.sqrt())
    }

    /// The mean and the standard deviation of a mixture of weighted estimates.
    #[doc(hidden)]
    pub fn blend(parts: impl Iterator<Item = (f64, Self)>) -> Self {
        let (mut total, mut mean, mut squares) = (0.0, 0.0, 0.0);
        for (weight, part) in parts.filter(|&(weight, _)| weight > 0.0) {
            let off = part.mean - mean;
            total += weight;
            mean += off * weight / total;
            squares += weight * (part.variance() + off * (part.mean - mean));
        }
        Self::from_variance(mean, squares / total)
    }
}

/// The sum of two quantities whose errors are unrelated.
#[doc(hidden)]
impl std::ops::Add for Estimate {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_variance(self.mean + other.mean, self.variance() + other.variance())
    }
}

/// Evidence fades by this share with each reading, so that about the last fifty count.
const FADE: f64 = 0.98;

/// Adds one residual to a hypothesis's log-likelihood. The tails are Student's with five degrees
/// of freedom, so that a single odd reading cannot decide between hypotheses.
pub(crate) fn add_evidence(evidence: &mut f64, residual: f64, variance: f64) {
    *evidence = FADE * *evidence + log_likelihood(residual, variance);
}

pub(crate) fn log_likelihood(residual: f64, variance: f64) -> f64 {
    -0.5 * variance.ln() - 3.0 * (residual * residual / variance / 5.0).ln_1p()
}

/// Turns log-likelihoods into weights that add up to one.
pub(crate) fn weights(evidence: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut weights: Vec<f64> = evidence.collect();
    let best = weights.iter().copied().fold(f64::MIN, f64::max);
    for weight in weights.iter_mut() {
        *weight = (*weight - best).exp();
    }
    let total: f64 = weights.iter().sum();
    for weight in weights.iter_mut() {
        *weight /= total;
    }
    weights
}

/// The log-density, up to a constant, of a log-normal prior `spread` e-folds wide.
pub(crate) fn log_prior(value: f64, usual: f64, spread: f64) -> f64 {
    -0.5 * ((value / usual).ln() / spread).powi(2)
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some((values[last / 2] + values[last.div_ceil(2)]) / 2.0)
}
