//! A lathe with a true size of its own, for trying a rule on cases that nobody chose.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::*;

/// Sizes are in µm from the middle of the tolerance.
pub struct Lathe {
    pub bench: Bench,
    pub dice: ChaCha8Rng,
    pub half: f64,
    /// The side that wear moves the size to: 1 for an outer diameter, and −1 for a bore.
    pub side: f64,
    pub scatter: f64,
    pub wear_per_part: f64,
    /// What the setting, the edge and the wear offset each add to the size.
    pub setting: f64,
    pub edge: f64,
    pub offset: f64,
    /// How many times its amount an offset does.
    pub response: f64,
    pub made: Vec<f64>,
    pub steps: Vec<f64>,
}

impl Lathe {
    /// It has a part counter and a wired gauge, and its feature has some more keys.
    pub fn new(seed: u64, keys: &str) -> Self {
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let (half, bore) = (f64::from(dice.random_range(10..30)), dice.random_bool(0.4));
        let feature = format!(
            "{{ name = 'journal', kind = '{}', nominal = '40 mm', upper = '{half} um', lower = '-{half} um', tool = 3 {keys} }}",
            if bore { "bore" } else { "outer" }
        );
        let mut bench =
            Bench::with(&[("parts", Role::Parts), ("journal", Role::Gauge)], &[&feature]);
        bench.sense("parts", 0.0);
        bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: Some(false),
            edge: None,
        });
        Self {
            bench,
            half,
            side: if bore { -1.0 } else { 1.0 },
            scatter: half * dice.random_range(0.05..0.12),
            wear_per_part: half * dice.random_range(0.005..0.025),
            setting: 0.0,
            edge: 0.0,
            offset: 0.0,
            response: 1.0,
            made: Vec::new(),
            steps: Vec::new(),
            dice,
        }
    }

    /// It has made sixty parts, with every fifth measured and all advice followed.
    pub fn running(seed: u64) -> Self {
        let mut lathe = Self::new(seed, "");
        lathe.run(60);
        lathe
    }

    pub fn size(&self) -> f64 {
        self.setting + self.edge + self.offset
    }

    pub fn is_good(&self) -> bool {
        self.size().abs() <= self.half
    }

    /// An amount of either sign, as likely to be near the least as near the most.
    pub fn any(&mut self, least: f64, most: f64) -> f64 {
        let amount = self.dice.random_range(least.ln()..most.ln()).exp();
        if self.dice.random_bool(0.5) { amount } else { -amount }
    }

    /// Gives the size of the last of them.
    pub fn cut(&mut self, parts: u32) -> f64 {
        for _ in 0..parts {
            self.edge += self.side * self.wear_per_part;
            let own = self.scatter * self.dice.sample::<f64, _>(StandardNormal);
            self.made.push(self.size() + own);
            self.bench.make(1);
        }
        self.made[self.made.len() - 1]
    }

    pub fn type_in(&mut self, size: f64) {
        self.bench.read("journal", size.round());
    }

    pub fn gauge_by_wire(&mut self, size: f64) {
        self.bench.sense("journal", 40_000.0 + size);
    }

    /// Cuts some parts and measures the last.
    pub fn measure_after(&mut self, parts: u32) {
        let size = self.cut(parts);
        self.type_in(size);
    }

    /// Confirms the step that is advised, if one is, and keys in so many times its amount.
    pub fn key(&mut self, times: f64) -> Option<f64> {
        let step = 1000.0 * self.bench.step()?.enter;
        self.offset += self.response * times * step;
        self.steps.push(step);
        self.bench.confirm(None);
        Some(step)
    }

    pub fn follow(&mut self) -> Option<f64> {
        // Whoever is told to stop looks, finds nothing, and goes on.
        if let Some(alert) = self.bench.alert(AlertKind::OutOfTolerance) {
            self.bench.execute(Command::Acknowledge { alert: alert.id });
        }
        self.key(1.0)
    }

    /// Measures the first part, every fifth, and any that is asked for, and follows all advice.
    pub fn run(&mut self, parts: u32) {
        for _ in 0..parts {
            let due =
                self.made.len().is_multiple_of(5) || self.bench.machine.viewer().is_gauging_due();
            let size = self.cut(1);
            if due {
                self.type_in(size);
            }
            self.follow();
        }
    }

    /// What it has found wrong in checking its own results.
    pub fn finding(&self) -> Option<String> {
        self.bench.alert(AlertKind::Model).map(|alert| alert.content.message.to_string())
    }
}

/// Tries a rule on a hundred lathes. Scatter alone defeats any rule now and then, so it may fail on a few.
pub fn holds_on(least: usize, rule: impl Fn(u64) -> bool) {
    let failed = Vec::from_iter((0..100).filter(|&seed| !rule(seed)));
    println!("it fails on {} of 100 lathes", failed.len());
    assert!(failed.len() <= 100 - least, "it fails on the lathes {failed:?}");
}
