//! What a load tells of wear, and what one feature tells of the heat of others.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::*;

impl Bench {
    /// Makes a part, with the values of some more channels in the same record.
    fn make_with(&mut self, values: &[(&str, f64)]) {
        (self.time_s, self.parts) = (self.time_s + 60.0, self.parts + 1.0);
        let all = values.iter().copied().chain([("parts", self.parts)]);
        let each =
            all.map(|(name, value)| (self.machine.channels().named(name).unwrap(), value.into()));
        let mut sensed = Vec::from_iter(each);
        self.machine.sense(self.time_s, Age::Recent, &mut sensed);
        self.machine.review();
    }

    /// Confirms each step that is advised, and gives them by their registers.
    fn follow_all(&mut self) -> Vec<(u32, f64)> {
        let stops =
            Vec::from_iter(self.machine.alerts().filter(|a| a.content.stop).map(|a| a.id.clone()));
        stops.into_iter().for_each(|alert| self.execute(Command::Acknowledge { alert }));
        let next = || {
            let step = self.step()?;
            self.confirm(None);
            Some((step.register, 1000.0 * step.enter))
        };
        std::iter::from_fn(next).collect()
    }
}

/// A lathe whose load rises with its wear, which speeds up by another amount in each insert.
struct Loaded {
    bench: Bench,
    dice: ChaCha8Rng,
    unit: f64,
    offset_um: f64,
}

impl Loaded {
    /// It has used five inserts, with every third part gauged.
    fn taught(seed: u64) -> Self {
        let role = [Role::FeedLoad, Role::Load, Role::Power][seed as usize % 3];
        let channels = [("parts", Role::Parts), ("load", role), ("rpm", Role::Speed)];
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let (bench, unit) = (Bench::with(&channels, &[JOURNAL]), dice.random_range(20.0..2000.0));
        let mut lathe = Self { bench, dice, unit, offset_um: 0.0 };
        lathe.bench.sense("parts", 0.0);
        for late_um in [150.0, 20.0, 200.0, 0.0, 120.0] {
            lathe.change_insert();
            for age in 0..70 {
                let size_um = lathe.cut(flank_um(age, late_um), 1.0, 1000.0);
                if age % 3 == 0 {
                    lathe.bench.read("journal", size_um.round());
                }
                lathe.follow();
            }
        }
        lathe.change_insert();
        for age in 0..40 {
            let size_um = lathe.cut(flank_um(age, 0.0), 1.0, 1000.0);
            lathe.bench.read("journal", size_um.round());
            lathe.follow();
        }
        lathe.bench.execute(Command::Unattended { until_s: Some(lathe.bench.time_s + 9000.0) });
        lathe
    }

    fn change_insert(&mut self) {
        self.bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: Some(false),
            edge: None,
        });
        self.follow();
    }

    fn follow(&mut self) {
        self.offset_um += self.bench.follow_all().iter().map(|step| step.1).sum::<f64>();
    }

    /// Gives the size of a part whose load is so many `times` what its wear alone would make it.
    fn cut(&mut self, flank_um: f64, times: f64, rpm: f64) -> f64 {
        let [noise, scatter]: [f64; 2] = std::array::from_fn(|_| self.dice.sample(StandardNormal));
        let load = self.unit * times * (1.0 + flank_um / 600.0) * (1.0 + 0.008 * noise);
        self.bench.make_with(&[("load", load), ("rpm", rpm)]);
        0.2456 * flank_um + self.offset_um + scatter
    }
}

/// Steady wear, and from the 45th part on so much more by the 70th.
fn flank_um(age: u32, late_um: f64) -> f64 {
    0.6 * f64::from(age) + late_um * (f64::from(age.saturating_sub(45)) / 25.0).powi(2)
}

#[test]
fn a_load_that_has_been_learned_follows_a_runaway_that_nobody_gauges_and_says_so() {
    for seed in 0..9 {
        let (mut lathe, mut said) = (Loaded::taught(seed), false);
        for age in 40..70 {
            let size_um = lathe.cut(flank_um(age, 170.0), 1.0, 1000.0);
            let advice = lathe.bench.alert(AlertKind::Readjust);
            said |=
                advice.is_some_and(|advice| advice.content.reason.contains("load has crept up"));
            lathe.follow();
            // Left alone, it would end 46 µm over.
            assert!(size_um.abs() < 20.0, "seed {seed}: {size_um} at {age}");
        }
        assert!(said, "seed {seed}");
    }
}

#[test]
fn a_hard_bar_or_another_speed_does_not_pass_for_wear_where_the_load_is_known_to_tell() {
    for seed in 0..12 {
        let mut lathe = Loaded::taught(seed);
        let mut plain = Loaded {
            bench: Bench { machine: lathe.bench.machine.clone(), ..lathe.bench },
            dice: lathe.dice.clone(),
            ..lathe
        };
        let by = lathe.dice.random_range(0.12..0.4);
        for age in 40..52 {
            // The speed is turned up little by little, and the load with it.
            let turned = 1.0 + 0.02 * f64::from(age - 39);
            let (times, rpm) =
                if seed % 2 == 0 { (1.0 + by, 1000.0) } else { (turned, 1000.0 * turned) };
            lathe.cut(flank_um(age, 0.0), times, rpm);
            plain.cut(flank_um(age, 0.0), 1.0, 1000.0);
            let [own, usual] =
                [&lathe, &plain].map(|one| one.bench.machine.view().tools[0].flank_um.unwrap());
            assert!((own - usual).abs() < 20.0, "seed {seed}: {own} for {usual} at {age}");
        }
    }
}

#[test]
fn the_heat_that_one_gauged_feature_shows_serves_the_other_tools_of_its_axis() {
    let (mut bad, mut left_alone) = (0, 0);
    for seed in 0..30 {
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let kinds =
            [(); 3].map(|()| if dice.random_bool(0.35) { ("bore", -1.0) } else { ("outer", 1.0) });
        let features = [1, 2, 3].map(|tool| {
            let named = JOURNAL.replace("journal", &format!("f{tool}")).replace("0.0125", "0.015");
            named.replace("outer", kinds[tool - 1].0).replace("tool = 3", &format!("tool = {tool}"))
        });
        let channels = [("parts", Role::Parts), ("head", Role::Temperature)];
        let mut bench = Bench::with(&channels, &features.each_ref().map(String::as_str));
        bench.sense("parts", 0.0);
        let grows_um =
            dice.random_range(20.0..45.0) * if dice.random_bool(0.7) { 1.0 } else { -1.0 };
        let (rise_k, warm_parts) = (dice.random_range(5.0..14.0), dice.random_range(40.0..90.0));
        let (wears_um, mut offsets_um) = ([(); 3].map(|()| dice.random_range(0.0..0.05)), [0.0; 3]);
        for part in 0..150 {
            let warm = -(-f64::from(part) / warm_parts).exp_m1();
            bench.make_with(&[("head", 20.0 + rise_k * warm + dice.random_range(-0.05..0.05))]);
            for at in 0..3 {
                let wear_um = kinds[at].1 * wears_um[at] * f64::from(part);
                let bare_um =
                    grows_um * warm + wear_um + 1.5 * dice.sample::<f64, _>(StandardNormal);
                bad += usize::from(at > 0 && (bare_um + offsets_um[at]).abs() > 15.0);
                left_alone += usize::from(at > 0 && bare_um.abs() > 15.0);
                if part == 0 || (at == 0 && part % 10 == 0) {
                    bench.read(&format!("f{}", at + 1), (bare_um + offsets_um[at]).round());
                }
            }
            bench
                .follow_all()
                .into_iter()
                .for_each(|(register, um)| offsets_um[register as usize - 1] += um);
        }
    }
    println!("{bad} of 9000 ungauged sizes were bad, and {left_alone} would be if left alone");
    assert!(bad <= 900 && left_alone > 4500);
}

#[test]
fn a_load_that_has_gone_dead_is_no_longer_shown() {
    let mut lathe = Loaded::taught(0);
    assert_eq!(lathe.bench.machine.view().tools[0].loads.len(), 1);
    (0..4).for_each(|_| lathe.bench.make_with(&[("load", 0.0)]));
    assert!(lathe.bench.machine.view().tools[0].loads.is_empty());
}
