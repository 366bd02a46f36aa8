//! The linear algebra of the size filter: a few Gaussians over the same state.
//!
//! They differ only in how large they expect heat and wear to be, since that differs
//! tenfold between machines. The readings weigh them, and predictions come from their blend.

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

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
    covariance: DMatrix<f64>,
}

impl Member {
    fn mean_of(&self, sum: &[(usize, f64)]) -> f64 {
        sum.iter().map(|&(index, factor)| factor * self.mean[index]).sum()
    }

    /// The covariance of every state with the sum, and the sum's own variance.
    fn spread_of(&self, sum: &[(usize, f64)]) -> (DVector<f64>, f64) {
        let mut with = DVector::zeros(self.mean.len());
        for &(index, factor) in sum {
            with.axpy(factor, &self.covariance.column(index), 1.0);
        }
        let variance: f64 = sum.iter().map(|&(index, factor)| factor * with[index]).sum();
        (with, variance.max(0.0))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Belief {
    members: Vec<Member>,
    pub revision: u64,
    /// The members as one Gaussian. Predictions are many and readings few, so it is kept.
    #[serde(skip)]
    blend: std::sync::OnceLock<Member>,
}

impl Belief {
    pub fn new() -> Self {
        let (mean, covariance) = (DVector::zeros(0), DMatrix::zeros(0, 0));
        let member = |scale| Member {
            scale,
            evidence: 0.0,
            mean: mean.clone(),
            covariance: covariance.clone(),
        };
        Self { members: SCALES.map(member).into(), revision: 0, blend: Default::default() }
    }

    fn change(&mut self) -> impl Iterator<Item = &mut Member> {
        self.blend.take();
        self.revision += 1;
        self.members.iter_mut()
    }

    fn blend(&self) -> &Member {
        self.blend.get_or_init(|| {
            let weights = weights(
                self.members.iter().map(|m| m.evidence + log_prior(m.scale, 1.0, SCALE_SPREAD)),
            );
            let size = self.members.first().map_or(0, |member| member.mean.len());
            let (mut mean, mut covariance) = (DVector::zeros(size), DMatrix::zeros(size, size));
            for (member, &weight) in self.members.iter().zip(&weights) {
                mean.axpy(weight, &member.mean, 1.0);
            }
            for (member, &weight) in self.members.iter().zip(&weights) {
                let apart = &member.mean - &mean;
                covariance += &member.covariance * weight;
                covariance.ger(weight, &apart, &apart, 1.0);
            }
            Member { scale: 1.0, evidence: 0.0, mean, covariance }
        })
    }

    pub fn mean(&self, sum: &[(usize, f64)]) -> f64 {
        self.blend().mean_of(sum)
    }

    /// `noise` is a variance to add to the sum's own.
    pub fn estimate(&self, sum: &[(usize, f64)], noise: f64) -> Estimate {
        let blend = self.blend();
        Estimate::from_variance(blend.mean_of(sum), blend.spread_of(sum).1 + noise)
    }

    /// Appends a state that is known to be zero.
    pub fn push(&mut self) {
        for member in self.change() {
            let size = member.mean.len() + 1;
            member.mean.resize_vertically_mut(size, 0.0);
            member.covariance.resize_mut(size, size, 0.0);
        }
    }

    pub fn remove(&mut self, index: usize) {
        for member in self.change() {
            member.mean = member.mean.clone().remove_row(index);
            member.covariance = member.covariance.clone().remove_row(index).remove_column(index);
        }
    }

    /// Starts a state afresh, unrelated to the others. Each member has its own spread if it is `scaled`.
    pub fn reset(&mut self, index: usize, to: Estimate, scaled: bool) {
        for member in self.change() {
            member.mean[index] = to.mean;
            member.covariance.row_mut(index).fill(0.0);
            member.covariance.column_mut(index).fill(0.0);
            member.covariance[(index, index)] =
                (to.sd * if scaled { member.scale } else { 1.0 }).powi(2);
        }
    }

    /// Replaces a state by a sum of states.
    pub fn assign(&mut self, index: usize, sum: &[(usize, f64)]) {
        for member in self.change() {
            let (mut with, variance) = member.spread_of(sum);
            with[index] = variance;
            member.mean[index] = member.mean_of(sum);
            member.covariance.set_column(index, &with);
            member.covariance.set_row(index, &with.transpose());
        }
    }

    /// Adds one unknown amount of this variance to several states, each times its factor.
    pub fn disturb(&mut self, along: &[(usize, f64)], variance: f64) {
        for member in self.change() {
            for &(row, a) in along {
                for &(column, b) in along {
                    member.covariance[(row, column)] += a * b * variance;
                }
            }
        }
    }

    /// Lets a thermal coefficient wander, but never past the doubt that it could have at most.
    pub fn wander(&mut self, index: usize, variance: f64, at_most: f64) {
        for member in self.change() {
            let (own, scale) = (&mut member.covariance[(index, index)], member.scale.powi(2));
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
            member.covariance.ger(-1.0, &root, &root, 1.0);
        }
    }
}
