//! Tool life, force, heat and cost in turning.

use std::f64::consts::PI;

use serde::Serialize;

/// Real life curves flatten at low speed. The longest path is at this share of the speed that just
/// uses up the handbook's path.
const LONGEST_PATH_SPEED: f64 = 0.847;
/// The life there is this many times as long.
const LONGEST_PATH_LIFE: f64 = 1.603;
/// Life falls as this power of the feed.
const FEED_POWER: f64 = 1.75;
/// It falls as this power of the depth.
const DEPTH_POWER: f64 = 0.75;

/// A speed in m/min, and the life of an edge there in minutes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Point {
    pub speed: f64,
    pub life_min: f64,
}

/// Taylor's law through one point: life falls as the speed to the power `exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Life {
    pub known: Point,
    pub exponent: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pass {
    pub diameter_mm: f64,
    pub length_mm: f64,
    pub depth_mm: f64,
    pub feed_mm: f64,
}

/// What time and edges cost, in any one currency.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    pub per_min: f64,
    pub edge: f64,
    pub change_min: f64,
    /// Of each part, out of the cut.
    pub handling_min: f64,
}

impl Pass {
    pub fn rpm(&self, speed: f64) -> f64 {
        1000.0 * speed / (PI * self.diameter_mm)
    }

    pub fn minutes(&self, speed: f64) -> f64 {
        self.length_mm / self.feed_mm / self.rpm(speed)
    }

    /// For carbide on steel.
    pub fn radial_force_n(&self, speed: f64) -> f64 {
        2430.0 * self.depth_mm.powf(0.9) * self.feed_mm.powf(0.6) * speed.powf(-0.3)
    }

    /// By Kienzle's law, from the force on a chip of 1 by 1 mm.
    pub fn cutting_force_n(&self, specific_n_per_mm2: f64) -> f64 {
        specific_n_per_mm2 * self.depth_mm * self.feed_mm.powf(0.75)
    }

    /// The share of the heat that goes into the work: a trend, and no measurement.
    pub fn heat_share(&self, speed: f64, diffusivity_mm2_per_s: f64, shear_deg: f64) -> f64 {
        let peclet = speed * 1000.0 / 60.0 * self.feed_mm / diffusivity_mm2_per_s;
        1.0 / (1.0 + (2.0 * peclet * shear_deg.to_radians().tan()).sqrt())
    }
}

impl Life {
    /// From the handbook's `v = C / (L^m · a^x · f^y)`.
    pub fn from_handbook(constant: f64, [m, x, y]: [f64; 3], pass: &Pass) -> Self {
        let speed = constant / pass.depth_mm.powf(x) / pass.feed_mm.powf(y);
        Self { known: Point { speed, life_min: 1.0 }, exponent: 1.0 / m }
    }

    /// Least squares on logarithms. Also gives the factor by which lives scatter about the law, if
    /// there are more than two. `None` if the speeds are all but the same.
    pub fn fit(edges: &[Point]) -> Option<(Self, Option<f64>)> {
        let count = edges.len() as f64;
        let logs = || edges.iter().map(|edge| (edge.speed.ln(), edge.life_min.ln()));
        let (speed, life) =
            logs().fold((0.0, 0.0), |(v, l), (x, y)| (v + x / count, l + y / count));
        let spread: f64 = logs().map(|(x, _)| (x - speed).powi(2)).sum();
        let exponent = -logs().map(|(x, y)| (x - speed) * (y - life)).sum::<f64>() / spread;
        let squares: f64 = logs().map(|(x, y)| (y - life + exponent * (x - speed)).powi(2)).sum();
        let known = Point { speed: speed.exp(), life_min: life.exp() };
        let scatter = (count > 2.0).then(|| (squares / (count - 2.0)).sqrt().exp());
        (spread > 1e-4).then_some((Self { known, exponent }, scatter))
    }

    /// The same law for a pass with this many times the feed and the depth.
    pub fn scaled(self, feed: f64, depth: f64) -> Self {
        let life_min = self.known.life_min / feed.powf(FEED_POWER) / depth.powf(DEPTH_POWER);
        Self { known: Point { life_min, ..self.known }, ..self }
    }

    pub fn at_speed(&self, speed: f64) -> Point {
        Point {
            speed,
            life_min: self.known.life_min * (self.known.speed / speed).powf(self.exponent),
        }
    }

    pub fn lasting(&self, life_min: f64) -> Point {
        Point {
            speed: self.known.speed * (self.known.life_min / life_min).powf(1.0 / self.exponent),
            life_min,
        }
    }

    /// Where an edge just uses up a path, for an exponent above 1.
    fn using_up(&self, path_m: f64) -> Point {
        let Point { speed, life_min } = self.known;
        self.at_speed(speed * (speed * life_min / path_m).powf(1.0 / (self.exponent - 1.0)))
    }

    pub fn longest_path(&self, handbook_path_m: f64) -> Point {
        let Point { speed, life_min } = self.using_up(handbook_path_m);
        Point { speed: LONGEST_PATH_SPEED * speed, life_min: LONGEST_PATH_LIFE * life_min }
    }

    /// The law where it holds, and below that no more path than the longest.
    pub fn flattened(&self, speed: f64, handbook_path_m: f64) -> Point {
        let (edge, best) = (self.using_up(handbook_path_m), self.longest_path(handbook_path_m));
        let slope = LONGEST_PATH_LIFE.ln() / LONGEST_PATH_SPEED.ln();
        match speed {
            _ if speed >= edge.speed => self.at_speed(speed),
            _ if speed >= best.speed => {
                Point { speed, life_min: edge.life_min * (speed / edge.speed).powf(slope) }
            }
            _ => Point { speed, life_min: best.life_min * best.speed / speed },
        }
    }
}

impl Costs {
    pub fn cheapest_life_min(&self, exponent: f64) -> f64 {
        (exponent - 1.0) * (self.change_min + self.edge / self.per_min)
    }

    pub fn fastest_life_min(&self, exponent: f64) -> f64 {
        (exponent - 1.0) * self.change_min
    }

    /// A part's minutes, with its share of changing the edge, and its cost.
    pub fn of_part(&self, pass: &Pass, at: Point) -> (f64, f64) {
        let cutting_min = pass.minutes(at.speed);
        let edges = cutting_min / at.life_min;
        let minutes = self.handling_min + cutting_min + edges * self.change_min;
        (minutes, minutes * self.per_min + edges * self.edge)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PASS: Pass = Pass { diameter_mm: 100.0, length_mm: 1000.0, depth_mm: 1.0, feed_mm: 0.25 };

    fn costs(change_min: f64, edge: f64) -> Costs {
        Costs { per_min: 24.0 / 60.0, edge, change_min, handling_min: 1.0 }
    }

    #[test]
    fn shaturovs_example_gives_its_speed_life_and_force() {
        let life = Life::from_handbook(350.0 * 0.9, [0.2, 0.15, 0.35], &PASS);
        let path_m = 1000.0 * 88.16 / 5.0;
        let (edge, best) = (life.using_up(path_m), life.longest_path(path_m));
        let (force, minutes) = (PASS.radial_force_n(best.speed), PASS.minutes(best.speed));
        let found = [
            edge.life_min,
            edge.speed,
            best.speed,
            best.life_min,
            force,
            PASS.rpm(best.speed),
            minutes,
        ];
        for (found, published) in
            found.into_iter().zip([83.5, 211.0, 178.0, 133.0, 224.0, 566.0, 7.1])
        {
            assert!((found / published - 1.0).abs() < 0.012, "{found} against {published}");
        }
        assert_eq!((best.life_min / minutes).round(), 19.0);
        assert!((life.flattened(best.speed, path_m).life_min - best.life_min).abs() < 1e-9);
    }

    #[test]
    fn the_cheapest_lives_of_the_examples_are_met() {
        assert!((costs(5.0, 50.0).cheapest_life_min(3.0) - 260.0).abs() < 1e-9);
        assert!((costs(15.0, 20.0).cheapest_life_min(6.0) - 325.0).abs() < 1e-9);
    }

    #[test]
    fn the_work_takes_less_of_the_heat_at_higher_speed() {
        // Pe = 50 and tan β = 1.
        assert!((PASS.heat_share(120.0, 10.0, 45.0) - 1.0 / 11.0).abs() < 1e-9);
        assert!(PASS.heat_share(240.0, 10.0, 45.0) < 0.07);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn no_nearby_speed_is_cheaper_or_faster(
            exponent in 1.5..8.0, change_min in 0.2..20.0, edge in 0.5..60.0, nudge in 0.8..1.25,
        ) {
            let life = Life { known: Point { speed: 200.0, life_min: 30.0 }, exponent };
            let costs = costs(change_min, edge);
            let at = |life_min, nudge: f64| costs.of_part(&PASS, life.at_speed(nudge * life.lasting(life_min).speed));
            let (cheapest, fastest) = (costs.cheapest_life_min(exponent), costs.fastest_life_min(exponent));
            prop_assert!(at(cheapest, nudge).1 >= at(cheapest, 1.0).1 - 1e-9);
            prop_assert!(at(fastest, nudge).0 >= at(fastest, 1.0).0 - 1e-9);
        }

        #[test]
        fn edges_that_follow_a_law_give_it_back(exponent in 1.5..8.0) {
            let life = Life { known: Point { speed: 200.0, life_min: 30.0 }, exponent };
            let (fitted, scatter) = Life::fit(&[150.0, 210.0, 260.0].map(|v| life.at_speed(v))).unwrap();
            prop_assert!((fitted.exponent - exponent).abs() < 1e-9 && scatter < Some(1.001));
            prop_assert!((fitted.at_speed(200.0).life_min - 30.0).abs() < 1e-6);
        }
    }
}
