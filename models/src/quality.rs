//! Control charts and capability, for any series of values in the order of their making.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// For subgroups of 2 to 10: the mean and the standard deviation of the range of so many standard
/// normal values, which the handbooks call d₂ and d₃.
const RANGES: [(f64, f64); 9] = [
    (1.128, 0.8525),
    (1.693, 0.8884),
    (2.059, 0.8798),
    (2.326, 0.8641),
    (2.534, 0.8480),
    (2.704, 0.8332),
    (2.847, 0.8198),
    (2.970, 0.8078),
    (3.078, 0.7971),
];

#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Chart {
    pub points: Vec<f64>,
    pub centre: f64,
    pub lower: f64,
    pub upper: f64,
}

/// The Western Electric rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[schemars(extend("x-extensible-enum" = []))]
pub enum Breach {
    OneBeyondThreeSigma,
    TwoOfThreeBeyondTwoSigma,
    FourOfFiveBeyondOneSigma,
    EightOnOneSide,
}

impl Breach {
    /// The rule that the last of these standard scores breaks.
    pub fn at_end(scores: &[f64]) -> Option<Self> {
        let last = *scores.last()?;
        let beyond = |sigmas: f64, needed: usize, among: usize| {
            let outside = |score: &&f64| **score * last.signum() > sigmas;
            last.abs() > sigmas && scores.iter().rev().take(among).filter(outside).count() >= needed
        };
        let rules = [
            (Self::OneBeyondThreeSigma, beyond(3.0, 1, 1)),
            (Self::TwoOfThreeBeyondTwoSigma, beyond(2.0, 2, 3)),
            (Self::FourOfFiveBeyondOneSigma, beyond(1.0, 4, 5)),
            (Self::EightOnOneSide, beyond(0.0, 8, 8)),
        ];
        rules.into_iter().find_map(|(rule, broken)| broken.then_some(rule))
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The short-term standard deviation, from the mean moving range.
fn sd_within(values: &[f64]) -> Option<f64> {
    let ranges: Vec<f64> = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    (!ranges.is_empty()).then(|| mean(&ranges) / RANGES[0].0)
}

impl Chart {
    /// With limits three times `sd` from the centre.
    pub fn around(points: Vec<f64>, centre: f64, sd: f64) -> Self {
        Self { points, centre, lower: centre - 3.0 * sd, upper: centre + 3.0 * sd }
    }

    /// `None` for fewer than two values.
    pub fn individuals(values: &[f64]) -> Option<Self> {
        Some(Self::around(values.to_vec(), mean(values), sd_within(values)?))
    }

    /// The X̄ and the R chart of consecutive subgroups of 2 to 10. Values left over are left out.
    pub fn means_and_ranges(values: &[f64], subgroup: usize) -> Option<[Self; 2]> {
        let (d2, d3) =
            *RANGES.get(subgroup.checked_sub(2)?).filter(|_| values.len() >= subgroup)?;
        let range = |group: &[f64]| {
            group.iter().copied().fold(f64::MIN, f64::max)
                - group.iter().copied().fold(f64::MAX, f64::min)
        };
        let (means, ranges): (Vec<f64>, Vec<f64>) =
            values.chunks_exact(subgroup).map(|group| (mean(group), range(group))).unzip();
        let (centre, mean_range) = (mean(&means), mean(&ranges));
        let (sd, root) = (mean_range / d2, (subgroup as f64).sqrt());
        let ranges = Self::around(ranges, mean_range, d3 * sd);
        Some([
            Self::around(means, centre, sd / root),
            Self { lower: ranges.lower.max(0.0), ..ranges },
        ])
    }

    /// The p chart of the counts of bad parts in samples of one size.
    pub fn proportions(bad: &[u32], sample: u32) -> Option<Self> {
        let shares: Vec<f64> = bad.iter().map(|&bad| f64::from(bad) / f64::from(sample)).collect();
        let p = Some(mean(&shares)).filter(|p| p.is_finite())?;
        let chart = Self::around(shares, p, (p * (1.0 - p) / f64::from(sample)).sqrt());
        Some(Self { lower: chart.lower.max(0.0), upper: chart.upper.min(1.0), ..chart })
    }

    /// Each point that breaks a rule, by its place. For a chart whose limits are symmetric.
    pub fn breaches(&self) -> Vec<(usize, Breach)> {
        let sd = (self.upper - self.centre) / 3.0;
        let scores: Vec<f64> = self.points.iter().map(|point| (point - self.centre) / sd).collect();
        (0..scores.len()).filter_map(|at| Some((at, Breach::at_end(&scores[..=at])?))).collect()
    }
}

/// Cp and Cpk rest on the scatter from one value to the next, Pp and Ppk on that of them all.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Capability {
    pub cp: f64,
    pub cpk: f64,
    pub pp: f64,
    pub ppk: f64,
}

impl Capability {
    /// Indices from fewer readings would be chance.
    #[doc(hidden)]
    pub const LEAST_READINGS: usize = 10;

    /// For sizes counted from the middle of the tolerance. `None` if they do not vary.
    pub fn of(sizes: &[f64], tolerance: f64) -> Option<Self> {
        let mut sums = Sums::default();
        for &size in sizes.iter() {
            sums.add(size);
        }
        sums.capability(tolerance)
    }
}

/// All that capability needs of a series, so that a long one need not be read again for each new value.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sums {
    count: usize,
    mean: f64,
    /// Of the squared distances from the mean, and of the distances from each value to the next.
    squares: f64,
    ranges: f64,
    last: f64,
    least: f64,
    most: f64,
}

impl Sums {
    pub fn add(&mut self, value: f64) {
        if self.count == 0 {
            (self.last, self.least, self.most) = (value, value, value);
        }
        let off = value - self.mean;
        self.count += 1;
        self.mean += off / self.count as f64;
        self.squares += off * (value - self.mean);
        self.ranges += (value - std::mem::replace(&mut self.last, value)).abs();
        (self.least, self.most) = (self.least.min(value), self.most.max(value));
    }

    pub fn count(self) -> usize {
        self.count
    }

    pub fn mean(self) -> f64 {
        self.mean
    }

    pub fn least(self) -> f64 {
        self.least
    }

    pub fn most(self) -> f64 {
        self.most
    }

    /// The standard deviation of all the values.
    pub fn sd(self) -> f64 {
        (self.squares / (self.count as f64 - 1.0)).sqrt()
    }

    fn sd_within(self) -> f64 {
        self.ranges / (self.count as f64 - 1.0) / RANGES[0].0
    }

    /// For sizes counted from the middle of the tolerance. `None` if they do not vary.
    pub fn capability(self, tolerance: f64) -> Option<Capability> {
        let within = Some(self.sd_within()).filter(|&sd| sd > 0.0)?;
        let indices =
            |sd: f64| (tolerance / 6.0 / sd, (tolerance / 2.0 - self.mean.abs()) / 3.0 / sd);
        let ((cp, cpk), (pp, ppk)) = (indices(within), indices(self.sd()));
        Some(Capability { cp, cpk, pp, ppk })
    }

    /// Whether the scatter from one value to the next accounts for the whole series. It does not if the
    /// values spread further than that, as in a trend, or if one lies far out. Both limits allow for the
    /// length of the series, so that a stable one seldom passes them.
    pub fn is_stable(self) -> bool {
        let (count, within) = (self.count as f64, self.sd_within());
        let most_spread = (1.45 / count.sqrt()).exp().max(1.1);
        let furthest = (self.most - self.mean).max(self.mean - self.least);
        self.sd() <= most_spread * within && furthest <= (2.0 * (40.0 * count).ln()).sqrt() * within
    }
}

#[cfg(test)]
mod tests {
    //! Sections are those of the NIST/SEMATECH e-Handbook of Statistical Methods.

    use super::*;

    #[track_caller]
    fn assert_near(found: &[f64], published: &[f64], within: f64) {
        let near = found.iter().zip(published).all(|(a, b)| (a - b).abs() <= within);
        assert!(near, "{found:?} against {published:?}");
    }

    #[test]
    fn the_flow_rates_of_6_3_2_2_give_the_handbooks_limits() {
        let flows = [49.6, 47.6, 49.9, 51.3, 47.8, 51.2, 52.6, 52.4, 53.6, 52.1];
        let chart = Chart::individuals(&flows).unwrap();
        assert_near(&[chart.centre, chart.lower, chart.upper], &[50.81, 45.8159, 55.8041], 1e-4);
        assert_eq!(chart.breaches(), []);
    }

    #[test]
    fn subgroups_give_the_factors_of_6_3_2_1() {
        let a2_d3_d4 = [
            [1.880, 0.0, 3.267],
            [1.023, 0.0, 2.575],
            [0.729, 0.0, 2.282],
            [0.577, 0.0, 2.115],
            [0.483, 0.0, 2.004],
            [0.419, 0.076, 1.924],
            [0.373, 0.136, 1.864],
            [0.337, 0.184, 1.816],
            [0.308, 0.223, 1.777],
        ];
        for (size, factors) in (2..).zip(a2_d3_d4) {
            let mut group = vec![0.0; size];
            (group[0], group[1]) = (-0.5, 0.5);
            let [means, ranges] = Chart::means_and_ranges(&group, size).unwrap();
            assert_near(&[means.upper, ranges.lower, ranges.upper], &factors, 1e-3);
        }
    }

    #[test]
    fn the_wafers_of_6_3_3_2_give_the_handbooks_proportion() {
        let bad = [
            12, 15, 8, 10, 4, 7, 16, 9, 14, 10, 5, 6, 17, 12, 22, 8, 10, 5, 13, 11, 20, 18, 24, 15,
            9, 12, 7, 13, 9, 6,
        ];
        let chart = Chart::proportions(&bad, 50).unwrap();
        assert_near(&[chart.centre, chart.lower, chart.upper], &[0.2313, 0.0524, 0.4102], 1e-4);
    }

    #[test]
    fn the_process_of_6_1_6_has_the_handbooks_indices() {
        // Limits of 8 and 20, a mean of 16 and a standard deviation of 2.
        let Capability { pp, ppk, cp, cpk } = Capability::of(&[0.0, 2.0, 4.0], 12.0).unwrap();
        assert_near(&[pp, ppk], &[1.0, 0.6667], 1e-4);
        assert_near(&[cp, cpk], &[1.128, 0.752], 1e-4);
    }

    #[test]
    fn a_trend_or_one_far_value_is_not_stable_and_plain_scatter_nearly_always_is() {
        use rand::{RngExt, SeedableRng};
        let is_stable = |values: &mut dyn Iterator<Item = f64>| {
            let mut sums = Sums::default();
            values.for_each(|value| sums.add(value));
            sums.is_stable()
        };
        assert!(!is_stable(&mut (0..10).map(f64::from)));
        assert!(!is_stable(&mut (0..20).map(|at| if at == 4 { 16.0 } else { f64::from(at % 3) })));
        let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(25);
        for count in [10, 30, 300] {
            let mut series =
                || is_stable(&mut (0..count).map(|_| dice.sample(rand_distr::StandardNormal)));
            let stable = (0..1000).filter(|_| series()).count();
            assert!(stable >= 950, "{stable} of 1000 series of {count}");
        }
    }

    #[test]
    fn each_rule_is_broken_by_its_own_pattern() {
        for (scores, rule) in [
            (&[0.0, -3.1][..], Some(Breach::OneBeyondThreeSigma)),
            (&[2.1, 0.0, 2.2], Some(Breach::TwoOfThreeBeyondTwoSigma)),
            (&[-2.1, 0.0, 2.2], None),
            (&[1.1, 1.5, -0.2, 1.2, 1.3], Some(Breach::FourOfFiveBeyondOneSigma)),
            (&[-0.1; 8], Some(Breach::EightOnOneSide)),
            (&[-0.1; 7], None),
        ] {
            assert_eq!(Breach::at_end(scores), rule, "{scores:?}");
        }
    }
}
