//! The linear algebra of the size filter: a few Gaussians over the same state.
//!
//! They differ only in how large they expect heat and wear to be, since that differs
//! tenfold between machines. The readings weigh them, and predictions come from their blend.

use nalgebra::DVector;
use serde::{Deserialize, Serialize};

use super::covariance::Covariance;
use crate::estimate::{Estimate, add_evidence, log_prior, weights};

const SCALES: [f64; 3] = [1.0 / 3.0, 1.0, 3.0];
/// Before any reading, the middle scale is five times as likely as each of the others.
const SCALE_SPREAD: f64 = 0.6;

/// A weighted sum of states, as pairs of index and factor.
pub(super) type Sum = Vec<(usize, f64)>;

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Member {
    scale: f64,
    evidence: f64,
    mean: DVector<f64>,
    covariance: Covariance,
}

impl Member {
    fn mean_of(&self, sum: &[(usize, f64)]) -> f64 {
        sum.iter().map(|&(index, factor)| factor * self.mean[index]).sum()
    }

    /// The covariance of every state with the sum, and the sum's own variance.
    fn spread_of(&self, sum: &[(usize, f64)]) -> (DVector<f64>, f64) {
        let with = DVector::from_vec(self.covariance.times(sum));
        let variance: f64 = sum.iter().map(|&(index, factor)| factor * with[index]).sum();
        (with, variance.max(0.0))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Belief {
    members: Vec<Member>,
    pub revision: u64,
    /// The members' weights. Predictions are many and readings few, so they are kept.
    #[serde(skip)]
    weights: std::sync::OnceLock<Vec<f64>>,
}

impl Belief {
    pub fn new() -> Self {
        let member = |scale| Member {
            scale,
            evidence: 0.0,
            mean: DVector::zeros(0),
            covariance: Covariance::default(),
        };
        Self { members: SCALES.map(member).into(), revision: 0, weights: Default::default() }
    }

    fn change(&mut self) -> impl Iterator<Item = &mut Member> {
        self.weights.take();
        self.revision += 1;
        self.members.iter_mut()
    }

    fn weighted(&self) -> impl Iterator<Item = (&Member, f64)> {
        let evidence =
            self.members.iter().map(|m| m.evidence + log_prior(m.scale, 1.0, SCALE_SPREAD));
        self.members.iter().zip(self.weights.get_or_init(|| weights(evidence)).iter().copied())
    }

    pub fn mean(&self, sum: &[(usize, f64)]) -> f64 {
        self.weighted().map(|(member, weight)| weight * member.mean_of(sum)).sum()
    }

    /// `noise` is a variance to add to the sum's own.
    pub fn estimate(&self, sum: &[(usize, f64)], noise: f64) -> Estimate {
        let mean = self.mean(sum);
        let spread = |(member, weight): (&Member, f64)| {
            weight * (member.covariance.variance_of(sum) + (member.mean_of(sum) - mean).powi(2))
        };
        Estimate::from_variance(mean, self.weighted().map(spread).sum::<f64>() + noise)
    }

    /// Appends a state that is known to be zero.
    pub fn push(&mut self) {
        for member in self.change() {
            member.mean.resize_vertically_mut(member.mean.len() + 1, 0.0);
            member.covariance.push();
        }
    }

    pub fn remove(&mut self, index: usize) {
        for member in self.change() {
            member.mean = member.mean.clone().remove_row(index);
            member.covariance.remove(index);
        }
    }

    /// Starts a state afresh, unrelated to the others. Each member has its own spread if it is `scaled`.
    pub fn reset(&mut self, index: usize, to: Estimate, scaled: bool) {
        for member in self.change() {
            member.mean[index] = to.mean;
            member.covariance.set_column(index, &vec![0.0; member.mean.len()]);
            *member.covariance.cell(index, index) =
                (to.sd * if scaled { member.scale } else { 1.0 }).powi(2);
        }
    }

    /// Replaces a state by a sum of states.
    pub fn assign(&mut self, index: usize, sum: &[(usize, f64)]) {
        for member in self.change() {
            let (mut with, variance) = member.spread_of(sum);
            with[index] = variance;
            member.mean[index] = member.mean_of(sum);
            member.covariance.set_column(index, with.as_slice());
        }
    }

    /// Adds one unknown amount of this variance to several states, each times its factor.
    pub fn disturb(&mut self, along: &[(usize, f64)], variance: f64) {
        for member in self.change() {
            for &(row, a) in along {
                for &(column, b) in along.iter().filter(|&&(column, _)| column <= row) {
                    *member.covariance.cell(row, column) += a * b * variance;
                }
            }
        }
    }

    /// Lets a thermal coefficient wander, but never past the doubt that it could have at most.
    pub fn wander(&mut self, index: usize, variance: f64, at_most: f64) {
        for member in self.change() {
            let (own, scale) = (member.covariance.cell(index, index), member.scale.powi(2));
            *own = own.max((*own + variance * scale).min(at_most * scale));
        }
    }

    /// Brings a state that cannot be negative back to zero, and the others with it as they covary.
    pub fn keep_positive(&mut self, index: usize) {
        for member in self.change().filter(|member| member.mean[index] < 0.0) {
            let (with, variance) = member.spread_of(&[(index, 1.0)]);
            if variance > 0.0 {
                member.mean.axpy(-member.mean[index] / variance, &with, 1.0);
            }
        }
    }

    /// The machine has done what all members thought unlikely, so those that expect more of it
    /// gain weight.
    pub fn loosen(&mut self) {
        self.change().for_each(|member| member.evidence += 2.0 * member.scale.ln());
    }

    /// The Kalman update. The members are judged as if the reading's variance were `judged_at`.
    pub fn observe(
        &mut self,
        sum: &[(usize, f64)],
        value: f64,
        noise: f64,
        judged_at: Option<f64>,
    ) {
        for member in self.change() {
            let (with, variance) = member.spread_of(sum);
            let (residual, total) = (value - member.mean_of(sum), variance + noise);
            if let Some(noise) = judged_at {
                add_evidence(&mut member.evidence, residual, variance + noise);
            }
            member.mean.axpy(residual / total, &with, 1.0);
            let root = with / total.sqrt();
            member.covariance.subtract_square(root.as_slice());
        }
    }
}
