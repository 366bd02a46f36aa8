//! A lathe whose true size the engine cannot see. It shares no equation with the models.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

pub struct Dice(pub ChaCha8Rng);

impl Dice {
    pub fn normal(&mut self, sd: f64) -> f64 {
        sd * self.0.sample::<f64, _>(StandardNormal)
    }

    pub fn within(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    pub fn chance(&mut self, share: f64) -> bool {
        self.0.random_bool(share)
    }

    pub fn pick<T: Copy>(&mut self, from: &[T]) -> T {
        from[self.0.random_range(0..from.len())]
    }
}

/// Size for each µm of flank wear, at a clearance of 7°.
const SIZE_PER_FLANK: f64 = 0.2456;

/// A body that warms while the lathe runs, and what that does to the diameter.
struct Body {
    lag_s: f64,
    warmth: f64,
    rise_k: f64,
    size_um: f64,
}

struct Insert {
    /// The share of its life that it has cut.
    used: f64,
    life_parts: f64,
    run_in_um: f64,
    steady_um: f64,
    seating_um: f64,
}

pub struct Lathe {
    pub time_s: f64,
    pub cycle_s: f64,
    /// The shop changes the insert after so many parts.
    pub insert_parts: u32,
    /// 1 for outer diameters, and −1 for bores.
    pub side: f64,
    /// Each feature's tolerance, and how far the job's setting leaves it from the middle.
    pub features: Vec<(f64, f64)>,
    /// What the wear offset holds.
    pub offset_um: f64,
    scatter_um: f64,
    bodies: [Body; 3],
    /// Size for each kelvin of the shop's air, and what no sensor could tell.
    air_um_per_k: f64,
    wander_um: f64,
    insert: Insert,
    dice: Dice,
}

impl Lathe {
    pub fn new(mut dice: Dice) -> Self {
        let mut body = |lag_h: f64, rise_k: f64, sd_um: f64| Body {
            lag_s: 3600.0 * lag_h * dice.within(0.6, 1.6),
            warmth: 0.0,
            rise_k: rise_k * dice.within(0.6, 1.4),
            size_um: dice.normal(sd_um),
        };
        let bodies = [body(0.3, 12.0, 6.0), body(1.0, 7.0, 12.0), body(3.0, 4.0, 12.0)];
        let insert_parts = dice.within(60.0, 200.0) as u32;
        Self {
            time_s: 0.0,
            cycle_s: dice.pick(&[40.0, 60.0, 90.0, 150.0]),
            insert_parts,
            side: dice.pick(&[1.0, 1.0, -1.0]),
            features: Vec::new(),
            offset_um: 0.0,
            scatter_um: dice.within(0.7, 1.8),
            bodies,
            air_um_per_k: dice.normal(1.0),
            wander_um: 0.0,
            insert: Self::fresh(insert_parts, &mut dice),
            dice,
        }
    }

    fn fresh(insert_parts: u32, dice: &mut Dice) -> Insert {
        Insert {
            used: 0.0,
            life_parts: 1.35 * f64::from(insert_parts) * dice.normal(0.18).exp(),
            run_in_um: 40.0 * dice.normal(0.25).exp(),
            steady_um: 150.0 * dice.normal(0.2).exp(),
            seating_um: dice.normal(3.0),
        }
    }

    pub fn change_insert(&mut self) {
        self.insert = Self::fresh(self.insert_parts, &mut self.dice);
    }

    pub fn flank_um(&self) -> f64 {
        let Insert { used, run_in_um, steady_um, .. } = self.insert;
        run_in_um * (1.0 - (-used / 0.06).exp()) + steady_um * used + 80.0 * used.min(1.3).powi(6)
    }

    fn air_k(&self) -> f64 {
        2.0 * (self.time_s / 86_400.0 * std::f64::consts::TAU).sin()
    }

    /// Two of the three bodies have a thermocouple.
    pub fn temperatures_c(&mut self) -> [f64; 2] {
        [0, 2].map(|at| {
            let Body { warmth, rise_k, .. } = self.bodies[at];
            ((20.0 + self.air_k() + rise_k * warmth + self.dice.normal(0.06)) * 16.0).round() / 16.0
        })
    }

    /// The mean size that a feature would be cut to now.
    pub fn size_um(&self, feature: usize) -> f64 {
        let heat_um: f64 = self.bodies.iter().map(|body| body.warmth * body.size_um).sum();
        let worn_um = self.side * (SIZE_PER_FLANK * self.flank_um() + self.insert.seating_um);
        let drift_um = heat_um + self.air_um_per_k * self.air_k() + self.wander_um;
        self.features[feature].1 + drift_um + worn_um + self.offset_um
    }

    pub fn holds(&self, sizes_um: &[f64]) -> bool {
        self.features.iter().zip(sizes_um).all(|((band_um, _), um)| um.abs() <= band_um / 2.0)
    }

    pub fn sizes_um(&self) -> Vec<f64> {
        (0..self.features.len()).map(|feature| self.size_um(feature)).collect()
    }

    pub fn pass(&mut self, seconds: f64, running: bool) {
        self.time_s += seconds;
        for body in &mut self.bodies {
            body.warmth -= (f64::from(running) - body.warmth) * (-seconds / body.lag_s).exp_m1();
        }
        let kept = (-seconds / 14_400.0).exp();
        self.wander_um = kept * self.wander_um + self.dice.normal(1.5 * (1.0 - kept * kept).sqrt());
    }

    pub fn cut(&mut self) -> Vec<f64> {
        self.insert.used += self.dice.normal(0.3).exp() / self.insert.life_parts;
        self.sizes_um().into_iter().map(|um| um + self.dice.normal(self.scatter_um)).collect()
    }
}
