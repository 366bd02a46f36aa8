//! A plunge grinding cycle. The deflection `y` follows `dy/dt = feed − y/τ`, and the force with it.
//!
//! Here lengths are in µm of radius, and times in seconds.

use serde::Serialize;

/// The time of a cycle with one feed, in time constants, from its steady deflection and its
/// tolerance as shares of the stock.
#[cfg(test)]
fn single_feed_time(deflection: f64, tolerance: f64) -> f64 {
    1.0 / deflection + spark_out_time(deflection, tolerance)
}

/// The time constants that a deflection takes to fall to `to`.
fn spark_out_time(from: f64, to: f64) -> f64 {
    (from / to).ln().max(0.0)
}

/// How much faster each part after a dressing may be fed, at the last part's force.
pub fn multipliers(time_constants: &[f64]) -> Vec<f64> {
    let last = time_constants.last().copied().unwrap_or(1.0);
    time_constants.iter().map(|own| last / own).collect()
}

/// The output that such multipliers add while in the cut, as a share.
pub fn gain(multipliers: &[f64]) -> f64 {
    multipliers.len() as f64 / multipliers.iter().map(|times| 1.0 / times).sum::<f64>() - 1.0
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Job {
    pub stock_um: f64,
    pub error_um: f64,
    pub time_constant_s: f64,
    /// At the limit of force.
    pub deflection_um: f64,
    /// How deep the burn is at that limit, and the share of the limit below which there is none.
    pub burn_um: f64,
    pub burn_free: f64,
    /// The wheel's cost, in seconds of the machine's, if all the stock came off at the limit. It
    /// falls in proportion to the force. With zero, the cycle is the fastest.
    pub wheel_s: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Stage {
    pub feed_um_per_s: f64,
    /// How far the slide moves.
    pub infeed_um: f64,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cycle {
    pub stages: Vec<Stage>,
    pub spark_out_s: f64,
    pub seconds: f64,
    /// Of the wheel, in seconds.
    pub wear_s: f64,
    /// By how much the burn is ever deeper than the stock still to come off.
    pub burnt_um: f64,
}

impl Cycle {
    pub fn cost_s(&self) -> f64 {
        self.seconds + self.wear_s
    }
}

impl Job {
    pub fn fastest_feed(&self) -> f64 {
        self.deflection_um / self.time_constant_s
    }

    /// The depth of burn for each µm of deflection, once there is any.
    fn burn_slope(&self) -> f64 {
        self.burn_um / (self.deflection_um * (1.0 - self.burn_free))
    }

    pub fn burn_at(&self, deflection_um: f64) -> f64 {
        self.burn_slope() * (deflection_um - self.burn_free * self.deflection_um).max(0.0)
    }

    /// The deflection so many seconds into a stage.
    pub fn deflection_after(&self, from_um: f64, feed_um_per_s: f64, seconds: f64) -> f64 {
        let steady_um = feed_um_per_s * self.time_constant_s;
        steady_um + (from_um - steady_um) * (-seconds / self.time_constant_s).exp()
    }

    /// Runs stages whose infeeds add up to the stock.
    pub fn run(&self, stages: Vec<Stage>) -> Cycle {
        let (tau, slope) = (self.time_constant_s, self.burn_slope());
        let (mut y, mut to_go_um, mut seconds, mut squares, mut burnt_um) =
            (0.0, self.stock_um, 0.0, 0.0, 0.0f64);
        for &Stage { feed_um_per_s: feed, infeed_um } in &stages {
            let (steady, length_s) = (feed * tau, infeed_um / feed);
            // While the deflection falls, the margin is least where burn and stock fall equally fast.
            let turn_s = tau * ((y - steady) * (slope - 1.0) / steady).ln();
            for at_s in
                [length_s, turn_s].into_iter().filter(|at_s| (0.0..=length_s).contains(at_s))
            {
                let y = self.deflection_after(y, feed, at_s);
                burnt_um = burnt_um.max(self.burn_at(y) - (to_go_um - feed * at_s + y));
            }
            let (end, lead) = (self.deflection_after(y, feed, length_s), y - steady);
            squares += steady * steady * length_s
                + 2.0 * steady * tau * (y - end)
                + tau * (lead * lead - (end - steady).powi(2)) / 2.0;
            (y, to_go_um, seconds) = (end, to_go_um - infeed_um, seconds + length_s);
        }
        let spark_out_s = tau * spark_out_time(y, self.error_um);
        squares += tau * (y * y - self.error_um.min(y).powi(2)) / 2.0;
        let wear_s = self.wheel_s * squares / (tau * self.deflection_um * self.stock_um);
        Cycle { stages, spark_out_s, seconds: seconds + spark_out_s, wear_s, burnt_um }
    }

    /// Genes from 0 to 1: each stage's feed against the one before, and its share of what is left.
    fn grown(&self, genes: &[f64]) -> Cycle {
        let (mut feed_um_per_s, mut left_um) = (self.fastest_feed(), self.stock_um);
        let stage = |pair: &[f64]| {
            feed_um_per_s *= 200f64.powf(pair[0] - 1.0);
            let infeed_um = left_um * pair.get(1).map_or(1.0, |gene| 1.0 - gene * gene);
            left_um -= infeed_um;
            Stage { feed_um_per_s, infeed_um }
        };
        self.run(genes.chunks(2).map(stage).collect())
    }

    /// The cheapest cycle of up to so many stages that leaves no burn, by differential evolution.
    pub fn best(&self, stages: usize) -> Cycle {
        let mut state = 0x9E37_79B9_7F4A_7C15u64;
        let mut chance = || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 11) as f64 / (1u64 << 53) as f64
        };
        let judge = |genes: Vec<f64>| {
            let cycle = self.grown(&genes);
            ((cycle.burnt_um, cycle.cost_s()), genes)
        };
        let (width, count) = (2 * stages - 1, 16 * stages);
        let mut herd: Vec<_> =
            (0..count).map(|_| judge((0..width).map(|_| chance()).collect())).collect();
        for round in 0..count * 120 * stages {
            let [a, b, c] = [(); 3].map(|()| &herd[(chance() * count as f64) as usize].1);
            let (own, reach) = (&herd[round % count], 0.4 + 0.5 * chance());
            let gene = |at: usize| {
                if chance() < 0.9 {
                    (a[at] + reach * (b[at] - c[at])).clamp(0.0, 1.0)
                } else {
                    own.1[at]
                }
            };
            let child = judge((0..width).map(gene).collect());
            if child.0 <= own.0 {
                herd[round % count] = child;
            }
        }
        let best =
            herd.into_iter().reduce(|best, other| if other.0 < best.0 { other } else { best });
        let cycle = self.grown(&best.map(|(_, genes)| genes).unwrap_or_default());
        // A stage that earns next to nothing only makes the program longer.
        let fewer = (stages > 1).then(|| self.best(stages - 1));
        fewer
            .filter(|fewer| fewer.burnt_um <= 0.0 && fewer.cost_s() < 1.002 * cycle.cost_s())
            .unwrap_or(cycle)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const JOB: Job = Job {
        stock_um: 200.0,
        error_um: 2.0,
        time_constant_s: 3.0,
        deflection_um: 20.0,
        burn_um: 0.0,
        burn_free: 0.3,
        wheel_s: 0.0,
    };

    #[test]
    fn the_worked_examples_are_met() {
        for (deflection, time) in [(1.0, 5.61), (0.5, 5.91), (0.2, 8.00), (0.1, 12.30)] {
            assert!((single_feed_time(deflection, 0.01) - time).abs() < 0.006);
        }
        assert!((JOB.best(3).seconds / 3.0 - 12.30).abs() < 0.01 && JOB.best(3).stages.len() == 1);
        // Stolyarov and Bratan (2014).
        let (roughing, finishing) = ([1.42, 1.30, 1.20, 1.10, 1.0], [1.35, 1.28, 1.15, 1.08, 1.0]);
        assert_eq!([roughing, finishing].map(|times| (100.0 * gain(&times)).round()), [19.0, 16.0]);
        let found = multipliers(&roughing.map(|times| 3.0 / times));
        assert!(found.iter().zip(roughing).all(|(a, b)| (a - b).abs() < 1e-9));
    }

    /// The deepest excess burn, the wheel's cost and the final error, by small steps.
    fn stepped(job: &Job, cycle: &Cycle) -> (f64, f64, f64) {
        let feeds = cycle
            .stages
            .iter()
            .map(|stage| (stage.feed_um_per_s, stage.infeed_um / stage.feed_um_per_s));
        let (mut y, mut left_um, mut burnt_um, mut wear) = (0.0, job.stock_um, 0.0f64, 0.0);
        for (feed, seconds) in feeds.chain([(0.0, cycle.spark_out_s)]) {
            for _ in 0..20_000 {
                let removed_um = y / job.time_constant_s * seconds / 2e4;
                (y, left_um) = (y + feed * seconds / 2e4 - removed_um, left_um - removed_um);
                wear += removed_um / job.stock_um * y / job.deflection_um;
                burnt_um = burnt_um.max(job.burn_at(y) - left_um);
            }
        }
        (burnt_um, wear * job.wheel_s, left_um)
    }

    proptest! {
            #![proptest_config(ProptestConfig { cases: 40, ..crate::seeded() })]

            #[test]
            fn the_best_cycle_keeps_its_limits_and_no_nearby_one_beats_it(
                burn_um in 0.0..150.0, wheel_s in 0.0..80.0, stages in 1..=4usize,
                nudges in prop::collection::vec([0.9..1.1f64, 0.9..1.1f64], 100),
            ) {
                let job = Job { burn_um, wheel_s, ..JOB };
                let best = job.best(stages);
                let (burnt_um, wear_s, left_um) = stepped(&job, &best);
                prop_assert!(burnt_um < 0.1 && (wear_s - best.wear_s).abs() < 0.05 && left_um < 2.01);
                for nudge in nudges.chunks(4) {
                    let mut near = best.stages.clone();
                    for (stage, [feed, infeed]) in near.iter_mut().zip(nudge) {
                        stage.feed_um_per_s = (stage.feed_um_per_s * feed).min(job.fastest_feed());
                        stage.infeed_um *= infeed;
                    }
                    let total_um: f64 = near.iter().map(|stage| stage.infeed_um).sum();
                    for stage in near.iter_mut() {
    stage.infeed_um *= job.stock_um / total_um;
    }
                    let near = job.run(near);
                    prop_assert!(near.burnt_um > 0.0 || near.cost_s() > 0.999 * best.cost_s());
                }
            }
        }
}
