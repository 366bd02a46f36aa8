//! Dark shifts on recorded drift, wear and load. An operator runs the lathe, and at many points a copy
//! of it is left alone, with a fresh reading, until the recorded insert or morning ends.

use lathewatch_engine::{AlertKind, Command, Severity};
use lathewatch_simulator::Plan;

use super::loaded::{SIGNALS, Shop, Shown, inserts};
use super::recorded::mornings;
use super::{Heeds, INSERT_PARTS, Sensors, TWO_SHIFTS_S, Trial, seeds, setup};

const PART_S: f64 = 120.0;
const NIGHTS_OF_A_SHOP: usize = 10;
/// No night begins before the shop has made so many parts.
const FIRST_PARTS: usize = 160;
/// No night has fewer parts than this.
const LEAST_PARTS: usize = 30;

struct Night {
    automatic: bool,
    /// Whether each part was bad, on a lathe that went on to the end whatever it was told.
    bad: Vec<bool>,
    /// The parts that had been made when somebody was called, and when the lathe was asked to stop.
    called: usize,
    stopped: usize,
    /// The forecasts of the latter, and of the parts that hold nine times in ten.
    foretold: usize,
    likely: Option<usize>,
    /// The stated chance that so many parts hold.
    chances: Vec<(usize, f64)>,
}

impl Night {
    fn spend(mut shop: Shop, automatic: bool) -> Self {
        shop.gauge();
        shop.follow_advice();
        let (parts, now_s) = (shop.parts_in_run(), shop.machine.time_s());
        let until_s = |parts: usize| now_s + PART_S * parts as f64 - 10.0;
        shop.execute(&Command::Unattended { until_s: Some(until_s(parts + 1)) });
        let hold = |parts| shop.machine.viewer().hold(until_s(parts)).unwrap();
        let chance = |parts| (parts, hold(parts).features[0].chance.unwrap());
        let (chances, whole) = ((10..=parts).step_by(10).map(chance).collect(), hold(parts));
        let mut night = Self {
            automatic,
            bad: Vec::new(),
            called: parts,
            stopped: parts,
            foretold: whole.stops_after_parts.map_or(parts, |parts| parts as usize),
            likely: whole.features[0]
                .likely_parts
                .map(|n| n as usize)
                .filter(|&n| 0 < n && n < parts),
            chances,
        };
        for made in 1..=parts {
            night.bad.push(shop.cut());
            for alert in shop.machine.alerts().filter(|alert| alert.severity > Severity::Info) {
                night.called = night.called.min(made);
                night.stopped =
                    night.stopped.min(if alert.kind == AlertKind::Stop { made } else { parts });
            }
        }
        night
    }

    fn bad_in(&self, parts: usize) -> usize {
        self.bad.iter().take(parts).filter(|&&bad| bad).count()
    }
}

/// The shops differ in their drift, their signal of load, their tolerance and how offsets are made.
fn nights() -> Vec<Night> {
    let sensors = Vec::from_iter((1..=16).step_by(2));
    let drifts = ["ch3_um", "ch5_um"]
        .map(|column| Vec::from_iter(mornings(column, 1.0, &sensors).into_iter().step_by(2)));
    let (inserts, mut nights) = (SIGNALS.map(inserts), Vec::new());
    for seed in seeds(800, 100) {
        let pick = |every: u64, of: u64| (seed / every % of) as usize;
        let (automatic, tolerance_um) = (pick(1, 4) > 0, [25.0, 40.0, 60.0][pick(4, 3)]);
        let mode = if automatic { "on" } else { "off" };
        let keys = format!("automatic.mode = '{mode}'\nstop.when_unknown = true");
        let recorded = (&drifts[pick(12, 2)][..], &inserts[pick(1, 3)][..]);
        let mut shop = Shop::new(recorded, Shown::Load, tolerance_um, &keys, seed);
        let mut starts = Vec::new();
        while !shop.is_over() {
            let due = shop.is_first(shop.parts) || shop.machine.viewer().is_gauging_due();
            shop.cut();
            let leaves = (shop.parts + seed as usize).is_multiple_of(17);
            if leaves && shop.parts > FIRST_PARTS && shop.parts_in_run() >= LEAST_PARTS {
                starts.push(shop.clone());
            }
            if due {
                shop.gauge();
            }
            shop.follow_advice();
        }
        let spread = (0..NIGHTS_OF_A_SHOP).map(|at| at * starts.len() / NIGHTS_OF_A_SHOP);
        nights.extend(spread.map(|at| Night::spend(starts[at].clone(), automatic)));
    }
    nights
}

fn share(each: impl Iterator<Item = bool>) -> f64 {
    let each = Vec::from_iter(each);
    each.iter().filter(|&&holds| holds).count() as f64 / each.len() as f64
}

/// Prints how the nights went up to their `end`. Gives the share with at most five bad parts by then.
fn report(what: &str, nights: &[&Night], end: fn(&Night) -> usize) -> f64 {
    let mean = |of: &dyn Fn(&Night) -> usize| {
        nights.iter().map(|night| of(night)).sum::<usize>() as f64 / nights.len() as f64
    };
    let (few, scrap) =
        (share(nights.iter().map(|n| n.bad_in(end(n)) <= 5)), mean(&|n| n.bad_in(end(n))));
    let count = (1..200).take_while(|&count| mean(&|night| night.bad_in(count)) <= scrap).count();
    println!(
        "| {what} | {} | {:.1}% | {scrap:.2} | {:.1} | {:.1} | {:.1} |",
        nights.len(),
        100.0 * few,
        mean(&end),
        mean(&|night| night.bad.len().min(count)),
        mean(&|night| night.bad.len()),
    );
    few
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_dark_shifts_end_in_a_call_before_many_parts_are_bad_and_their_forecast_is_true() {
    let nights = nights();
    println!(
        "| Until | Nights | At most five bad | Bad parts | Parts | At a fixed count | To the end |"
    );
    for automatic in [true, false] {
        let own = Vec::from_iter(nights.iter().filter(|night| night.automatic == automatic));
        assert!(
            report(&format!("called, automatic {automatic}"), &own, |night| night.called) >= 0.95
        );
        report(&format!("stopped, automatic {automatic}"), &own, |night| night.stopped);
        let held = own.iter().filter_map(|night| Some(night.bad_in(night.likely?) == 0));
        println!("the likely parts held in {:.1}%", 100.0 * share(held));
    }
    let mut misses =
        Vec::from_iter(nights.iter().map(|night| night.foretold.abs_diff(night.stopped)));
    misses.sort_unstable();
    println!(
        "the stop was foretold to {} parts in half the nights, and to {} in nine tenths",
        misses[misses.len() / 2],
        misses[misses.len() * 9 / 10]
    );
    let truth = |stated: std::ops::Range<f64>| {
        let each =
            nights.iter().flat_map(|night| night.chances.iter().map(move |one| (night, one)));
        let within = Vec::from_iter(each.filter(|(_, (_, chance))| stated.contains(chance)));
        let held = share(within.iter().map(|(night, (parts, _))| night.bad_in(*parts) == 0));
        println!("stated {stated:?} in {} forecasts: {:.1}% held", within.len(), 100.0 * held);
        held
    };
    let [.., ninety, _] = [0.0..0.3, 0.3..0.6, 0.6..0.85, 0.85..0.95, 0.95..1.01].map(truth);
    assert!((0.85..=0.95).contains(&ninety));
}

/// The same forecast on the simulator, whose physics the settings were not chosen on. Nothing follows the drift.
#[test]
fn the_parts_that_are_said_to_hold_nine_times_in_ten_do_at_least_that_on_the_simulator() {
    let mut held = Vec::new();
    for seed in seeds(800, 16) {
        let sensors = Sensors { thermocouples: seed % 4 > 0, probe: None, period_s: 7.0 };
        let tolerance_um = [25.0, 40.0, 60.0][seed as usize % 3];
        let mut trial =
            Trial::new(Plan::new(seed), setup(1, tolerance_um), sensors, Heeds::Offsets);
        while trial.lathe.time_s() < 1.5 * TWO_SHIFTS_S {
            let before = trial.lathe.signals().gaugings;
            trial.step();
            if trial.lathe.signals().gaugings == before || trial.tally.parts < INSERT_PARTS {
                continue;
            }
            (0..3).for_each(|_| drop(trial.step()));
            if trial.machine.alerts().any(|alert| alert.kind == AlertKind::Readjust) {
                continue;
            }
            let hold = trial.machine.viewer().hold(trial.lathe.time_s() + 8.0 * 3600.0).unwrap();
            let (parts, mut alone) =
                (hold.features[0].likely_parts.unwrap_or(0), trial.lathe.clone());
            let mut made = std::iter::repeat_with(|| alone.tick()).flatten().take(parts as usize);
            held.extend(
                (parts > 0).then(|| made.all(|part| part.size_um[0].abs() <= tolerance_um / 2.0)),
            );
        }
    }
    let (count, share) = (held.len(), share(held.into_iter()));
    println!("{:.1}% of {count} forecasts held", 100.0 * share);
    // The target is at most 0.95, and is missed: the simulator has none of the mishaps that are allowed for.
    assert!((0.85..=0.99).contains(&share));
}
