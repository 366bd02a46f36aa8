//! The simplest shop: a micrometer, a tablet and a part counter, for three shifts on each of many lathes.
//!
//! Lathes differ in tolerance, scatter, warm-up and cycle, and their inserts wear as recorded ones
//! did. The operator follows the page, answers truly, and gauges at least every 25th part. On every
//! second lathe the operator also slips. All parts count, first parts too.

use std::path::Path;

use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{Age, Alert, AlertKind, Answer, Command, Machine};
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::{Channel, Role};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use serde_json::{Value, json};

use super::calibration::Calibration;
use super::recorded::wear_curves;
use super::seeds;

const HOUR_S: f64 = 3600.0;
const NOMINAL_UM: f64 = 25_000.0;
const LONGEST_UNGAUGED: u32 = 25;
/// The shares of readings that are misread, and of offsets that are not keyed or have the wrong sign.
const MISREAD: f64 = 0.02;
const UNKEYED: f64 = 0.03;
const WRONG_SIGN: f64 = 0.01;
const CHIPS_PER_PART: f64 = 0.0005;

/// What really happens to the size, in µm. It has dice of its own, so advice cannot change its luck.
struct Lathe {
    dice: ChaCha8Rng,
    tolerance: f64,
    scatter: f64,
    cycle_s: f64,
    insert_parts: usize,
    /// What full warmth adds, how long that takes, and how warm it is.
    heat: f64,
    lag_s: f64,
    warmth: f64,
    walk: f64,
    wear_scale: f64,
    /// What the insert adds to each of its parts that is still to be cut, the next one last.
    edge: Vec<f64>,
    offset: f64,
}

impl Lathe {
    fn new(seed: u64) -> Self {
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let tolerance = *[21.0, 25.0, 33.0, 52.0].choose(&mut dice).unwrap();
        Self {
            tolerance,
            scatter: tolerance * dice.random_range(0.03..0.07),
            cycle_s: dice.random_range(60.0..150.0),
            insert_parts: dice.random_range(80..300),
            heat: 12.0 * dice.sample::<f64, _>(StandardNormal),
            lag_s: HOUR_S * dice.random_range(0.5..2.0),
            wear_scale: dice.random_range(0.4..1.5),
            warmth: 0.0,
            walk: 0.0,
            edge: Vec::new(),
            offset: 0.0,
            dice,
        }
    }

    fn normal(&mut self, sd: f64) -> f64 {
        sd * self.dice.sample::<f64, _>(StandardNormal)
    }

    fn fit_insert(&mut self, curves: &[Vec<f64>], seating: f64) {
        let (curve, seat) = (curves.choose(&mut self.dice).unwrap(), self.normal(seating));
        let worn = |part: usize| {
            let at = part as f64 / self.insert_parts as f64 * (curve.len() - 1) as f64;
            let (before, after) = (curve[at as usize], curve[at as usize + 1]);
            seat + self.wear_scale * (before + at.fract() * (after - before))
        };
        self.edge = (0..self.insert_parts).rev().map(worn).collect();
    }

    /// The mean size that it would cut now.
    fn size(&self) -> f64 {
        self.heat * self.warmth + self.walk + self.edge.last().unwrap_or(&0.0) + self.offset
    }

    fn cut(&mut self) -> f64 {
        self.warmth = 1.0 - (1.0 - self.warmth) * (-self.cycle_s / self.lag_s).exp();
        self.walk += self.normal((self.cycle_s / HOUR_S).sqrt());
        let chip = self.tolerance * self.dice.random_range(0.3..1.0);
        if self.dice.random_bool(CHIPS_PER_PART) {
            self.edge.iter_mut().for_each(|edge| *edge += chip);
        }
        self.size() + self.normal(self.scatter)
    }
}

#[derive(Default)]
struct Tally {
    sizes_um: Vec<f64>,
    /// Bad parts, offsets, readings, offsets that spoilt a good size, and questions.
    counts: [f64; 5],
    risks: Calibration,
}

struct Shop {
    lathe: Lathe,
    machine: Machine,
    hands: ChaCha8Rng,
    slips: bool,
    time_s: f64,
    unkeyed: bool,
    tally: Tally,
}

impl Shop {
    fn new(seed: u64) -> Self {
        let text = "name = 'lathe'\nsilent_after = '1 h'";
        let setup: MachineSetup = ConfigFile::from_text(Path::new(""), text).parse().unwrap();
        let mut machine = Machine::new(setup);
        machine.declare(&"node".parse().unwrap(), &[Channel::new("parts", Role::Parts)]).unwrap();
        let (lathe, mut hands) = (Lathe::new(seed), ChaCha8Rng::seed_from_u64(seed));
        hands.set_stream(1);
        let half_um = lathe.tolerance / 2.0;
        let (slips, tally) = (seed % 2 == 1, Tally::default());
        let mut shop = Self { lathe, machine, hands, slips, time_s: 1.7e9, unkeyed: false, tally };
        shop.pass(0.0);
        let feature = json!({
            "name": "od", "kind": "outer", "nominal": format!("{NOMINAL_UM} um"), "tool": 3,
            "upper": format!("{half_um} um"), "lower": format!("-{half_um} um"),
        });
        shop.order(json!({"command": "save_part", "part": {"name": "pin", "feature": [feature]}}));
        shop.order(json!({"command": "job", "part": "pin"}));
        shop
    }

    fn order(&mut self, command: Value) {
        let command: Command = serde_json::from_value(command).unwrap();
        self.time_s += 0.01;
        self.machine.execute(self.time_s, &command).unwrap();
        self.machine.review();
        self.machine.take_events();
    }

    /// The node tells the count once the time has passed.
    fn pass(&mut self, seconds: f64) {
        self.time_s += seconds;
        let count = (
            self.machine.channels().named("parts").unwrap(),
            (self.tally.sizes_um.len() as f64).into(),
        );
        self.machine.sense(self.time_s, Age::Recent, &mut [count]);
        self.machine.review();
    }

    fn rest(&mut self, seconds: f64) {
        self.lathe.warmth *= (-seconds / (1.5 * self.lathe.lag_s)).exp();
        let steps = (seconds / 300.0).ceil();
        (0..steps as u32).for_each(|_| self.pass(seconds / steps));
    }

    fn standing(&self, kind: AlertKind) -> Option<Alert> {
        self.machine.alerts().find(|alert| alert.kind == kind).cloned()
    }

    fn follow_the_page(&mut self) {
        for _ in 0..3 {
            if let Some(question) = self.standing(AlertKind::Question) {
                let owns_up = self.unkeyed && question.content.answers.contains(&Answer::NotKeyed);
                let answer = if owns_up { Answer::NotKeyed } else { Answer::CutAfter };
                self.order(json!({"command": "answer", "feature": "od", "answer": answer}));
                self.tally.counts[4] += 1.0;
            }
            let Some(alert) = self.standing(AlertKind::Readjust) else { return };
            let step_um = 1000.0 * alert.content.step.as_ref().unwrap().enter;
            let holds = |um: f64| um.abs() <= self.lathe.tolerance / 2.0;
            let spoils = holds(self.lathe.size()) && !holds(self.lathe.size() + step_um);
            self.tally.counts[1] += 1.0;
            self.tally.counts[3] += f64::from(spoils);
            let luck = if self.slips { self.hands.random() } else { 1.0 };
            self.unkeyed = luck < UNKEYED;
            self.lathe.offset += match luck {
                _ if self.unkeyed => 0.0,
                _ if luck < UNKEYED + WRONG_SIGN => -step_um,
                _ => step_um,
            };
            self.order(json!({"command": "confirm", "alert": alert.id}));
        }
    }

    fn measure(&mut self, size_um: f64) {
        let slip_um = [10.0, 20.0, 50.0, 100.0, 500.0].choose(&mut self.hands).unwrap()
            * [-1.0, 1.0].choose(&mut self.hands).unwrap()
            * f64::from(self.slips && self.hands.random_bool(MISREAD));
        let error_um = 0.7 * self.hands.sample::<f64, _>(StandardNormal);
        let size_um = (NOMINAL_UM + size_um + error_um + slip_um).round();
        self.order(json!({"command": "reading", "feature": "od", "size_um": size_um}));
        self.tally.counts[2] += 1.0;
    }

    fn work(mut self, curves: &[Vec<f64>]) -> Tally {
        let (shift_parts, mut ungauged) = ((8.0 * HOUR_S / self.lathe.cycle_s) as usize, 0);
        for part in 0..3 * shift_parts {
            let (fresh, morning) = (self.lathe.edge.len() <= 1, part.is_multiple_of(shift_parts));
            self.lathe.edge.pop();
            if fresh {
                self.lathe.fit_insert(curves, if part == 0 { 0.0 } else { 4.0 });
                self.pass(180.0);
                self.order(
                    json!({"command": "insert_change", "tool": 3, "again": true, "zeroed": false}),
                );
            }
            if part > 0 && morning {
                self.rest(16.0 * HOUR_S);
            } else if part % shift_parts == shift_parts / 2 {
                self.rest(2400.0);
            }
            self.follow_the_page();
            let (asked, risk) =
                (self.machine.viewer().is_gauging_due(), self.machine.viewer().first_scrap_risk());
            let size_um = self.lathe.cut();
            let bad = size_um.abs() > self.lathe.tolerance / 2.0;
            self.tally.sizes_um.push(size_um);
            self.tally.counts[0] += f64::from(bad);
            self.tally.risks.note(risk, bad);
            self.pass(self.lathe.cycle_s);
            ungauged += 1;
            if asked || fresh || morning || ungauged >= LONGEST_UNGAUGED {
                self.measure(size_um);
                ungauged = 0;
            }
            self.follow_the_page();
        }
        self.tally
    }
}

impl Tally {
    fn ppk(&self, tolerance_um: f64) -> f64 {
        let count = self.sizes_um.len() as f64;
        let mean = self.sizes_um.iter().sum::<f64>() / count;
        let variance = self.sizes_um.iter().map(|um| (um - mean).powi(2)).sum::<f64>() / count;
        (tolerance_um / 2.0 - mean.abs()) / (3.0 * variance.sqrt())
    }
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_wear_is_held_with_a_micrometer_and_a_counter() {
    println!(
        "| Operator | Bad parts | Offsets | Readings | Harmful | Questions | Median true Ppk |"
    );
    let (curves, mut risks) = (wear_curves("insert-wear.csv"), Calibration::default());
    let mut kept = true;
    // The most bad parts, offsets and readings in 100 parts, and the least Ppk.
    for (slips, most, least_ppk) in [(0, [1.05, 5.1, 8.2], 1.17), (1, [1.35, 5.8, 9.3], 1.08)] {
        let lathes = Vec::from_iter(seeds(9000, 80).filter(|seed| seed % 2 == slips));
        let (mut means, mut ppks) = ([0.0; 5], Vec::new());
        for &seed in &lathes {
            let tally = Shop::new(seed).work(&curves);
            let share = 100.0 / (tally.sizes_um.len() * lathes.len()) as f64;
            means.iter_mut().zip(tally.counts).for_each(|(mean, count)| *mean += share * count);
            ppks.push(tally.ppk(Lathe::new(seed).tolerance));
            risks.add(&tally.risks);
        }
        ppks.sort_by(f64::total_cmp);
        let (ppk, cells) = (ppks[ppks.len() / 2], means.map(|mean| format!("{mean:.2}")));
        let who = ["Careful", "With slips"][slips as usize];
        println!("| {who} | {} | {ppk:.2} |", cells.join(" | "));
        kept &= ppk >= least_ppk && means.iter().zip(most).all(|(&mean, most)| mean <= most);
    }
    risks.assert_overstated_at_most(6.0);
    assert!(kept);
}
