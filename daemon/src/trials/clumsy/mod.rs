//! The clumsy shop: random weeks on every set of sensors, to count the advice that does harm.
//!
//! Advice is harmful if following it takes a lathe that was cutting good parts out of tolerance.
//! `LATHEWATCH_WEEKS` sets how many weeks are worked, and `LATHEWATCH_SEED` picks other weeks.

mod lathe;
mod node;
mod shop;

use std::collections::BTreeMap;

use node::Sensors;
use shop::Shop;

const SEED: u64 = 11_000;

#[derive(Clone, Debug, Default)]
struct Tally {
    parts: u32,
    scrap: u32,
    advice: u32,
    harmful: u32,
    /// Calls to gauge, and questions.
    calls: u32,
    readings: u32,
    /// Offsets that the control showed, and that were called wrong.
    blamed: u32,
    /// Faults of an offset or a gauge that were reported, though the shop has none.
    findings: u32,
    stories: Vec<String>,
}

impl Tally {
    fn add(&mut self, other: &Self) {
        self.parts += other.parts;
        self.scrap += other.scrap;
        self.advice += other.advice;
        self.harmful += other.harmful;
        self.calls += other.calls;
        self.readings += other.readings;
        self.blamed += other.blamed;
        self.findings += other.findings;
        self.stories.extend_from_slice(&other.stories);
    }

    fn in_hundred(&self, count: u32) -> f64 {
        100.0 * f64::from(count) / f64::from(self.parts)
    }

    fn print(&self, what: &str) {
        let [scrap, offsets, calls, readings] =
            [self.scrap, self.advice, self.calls, self.readings]
                .map(|count| self.in_hundred(count));
        println!(
            "{what:44} {:3} of {:5} harmful; in 100 parts {scrap:5.2} scrap, {offsets:4.1} offsets, \
             {calls:4.1} calls, {readings:4.1} readings",
            self.harmful, self.advice
        );
    }
}

fn name(Sensors { counter, power, thermocouples, camera, gauge, .. }: Sensors) -> String {
    let fitted = [
        (counter, "counter"),
        (power, "power"),
        (thermocouples, "thermocouples"),
        (camera, "camera"),
        (gauge, "gauge"),
    ];
    let names: Vec<&str> =
        fitted.into_iter().filter_map(|(has, name)| has.then_some(name)).collect();
    if names.is_empty() { "no node".into() } else { names.join(", ") }
}

/// A week with slips and outages, on the set of sensors of this number.
pub fn week(sensors: u64) -> super::transcripts::Run {
    let mut shop = Shop::new(sensors, Sensors::numbered(sensors), true);
    shop.work_a_week();
    shop.node.run
}

#[test]
fn advice_makes_little_scrap_and_seldom_does_harm_in_a_clumsy_shop() {
    let (_, all) = work_the_weeks(2 * Sensors::SETS, false);
    // The aim is 1 in 2,000. Where that and less scrap pull apart, less scrap wins.
    assert!(all.in_hundred(all.scrap) < 1.23 && 700 * all.harmful <= all.advice);
}

/// Its harm is printed, and `docs/evidence.md` gives the figure.
#[test]
fn a_careful_operator_is_never_blamed_for_an_offset_that_the_control_shows() {
    assert_eq!(work_the_weeks(Sensors::SETS, true).0.blamed, 0);
}

/// Gives the tallies of the weeks with no slip, and of all.
fn work_the_weeks(weeks: u64, screen: bool) -> (Tally, Tally) {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (weeks, first) = (setting("LATHEWATCH_WEEKS", weeks), setting("LATHEWATCH_SEED", SEED));
    let (mut by_sensors, mut by_care) =
        (BTreeMap::<_, Tally>::new(), [Tally::default(), Tally::default()]);
    for week in 0..weeks {
        let (sensors, clumsy) =
            (Sensors::numbered(week % Sensors::SETS), week / Sensors::SETS % 2 == 1);
        let mut shop = Shop::new(first + week, Sensors { screen, ..sensors }, clumsy);
        shop.work_a_week();
        shop.tally.stories.iter().for_each(|story| println!("seed {}: {story}", first + week));
        by_sensors.entry(week % Sensors::SETS).or_default().add(&shop.tally);
        by_care[usize::from(clumsy)].add(&shop.tally);
    }
    by_sensors.iter().for_each(|(&number, tally)| tally.print(&name(Sensors::numbered(number))));
    let [careful, mut all] = by_care;
    careful.print("with no slip");
    all.print("with slips");
    all.add(&careful);
    all.print("all");
    // A one-sided 95% bound for a count of rare events, by the square root's even spread.
    let most = ((f64::from(all.harmful) + 1.0).sqrt() + 1.645 / 2.0).powi(2);
    println!(
        "With 95% confidence, at most 1 piece of advice in {:.0} is harmful",
        f64::from(all.advice) / most
    );
    println!("{} false findings about offsets and gauges", all.findings);
    assert!(all.advice as u64 > 40 * weeks && careful.advice > 0, "silence is no way to be safe");
    assert!(all.in_hundred(all.scrap) < 3.0 && all.in_hundred(all.calls) < 10.0);
    (careful, all)
}
