//! False alarms on a sound machine, and one true alert for each mishap.

use lathewatch_engine::{Age, Cause, Extra};
use lathewatch_simulator::Mishap;

use super::*;

const ALL: Sensors = Sensors { thermocouples: true, probe: Some(Role::FlankProbe), period_s: 1.0 };

#[test]
fn a_sound_machine_raises_few_false_alarms() {
    for (probe, heeds) in
        [(ALL.probe, Heeds::All), (Some(Role::TipProbe), Heeds::All), (None, Heeds::Offsets)]
    {
        let one = |seed| run(Plan::new(seed), setup(4, 25.0), Sensors { probe, ..ALL }, heeds).0;
        let tally = Tally::over_seeds(one).print(&format!("probe {probe:?}"));
        println!(
            "  {} false alarms; {} pieces of advice came early",
            tally.false_alarms, tally.early
        );
        assert!(tally.parts > 1000 && tally.offsets > 0, "nothing was judged");
        // The target is 1 in 1,000 parts. It is missed, and this ceiling keeps it from getting worse.
        assert!(1000 * tally.false_alarms <= 6 * tally.parts);
    }
}

/// A lathe that has this mishap after 62 parts.
fn suffering(mishap: Mishap, seed: u64, sensors: Sensors, gauge_every: u32) -> Trial {
    let mut plan = Plan::new(seed);
    plan.gauge_every = Some(gauge_every);
    let mut trial = Trial::new(plan, setup(4, 25.0), sensors, Heeds::Both);
    while trial.tally.parts < 62 {
        trial.step();
    }
    trial.lathe.suffer(mishap);
    trial
}

/// The alerts, other than advice, that open in the three parts after a mishap.
fn alerts_after(mishap: Mishap, seed: u64, sensors: Sensors) -> Vec<Alert> {
    let mut trial = suffering(mishap, seed, sensors, 10);
    let mut alerts = Vec::new();
    while trial.tally.parts < 65 {
        alerts.extend(trial.step());
    }
    alerts.retain(|alert| match alert.content.cause {
        Some(Cause::Heat | Cause::Wear | Cause::Unknown) => false,
        Some(Cause::Coolant | Cause::Stock) => alert.kind != AlertKind::Readjust,
        _ => true,
    });
    alerts
}

#[test]
fn each_mishap_raises_one_alert_that_names_its_cause() {
    for (mishap, kind, cause, tool) in [
        (Mishap::NoBlank, AlertKind::Power, Cause::Stock, Some(1)),
        (Mishap::HardBlank(1.6), AlertKind::Cut, Cause::Stock, Some(1)),
        (Mishap::Break(3), AlertKind::Power, Cause::Chipping, Some(3)),
        (Mishap::Break(5), AlertKind::Power, Cause::Chipping, Some(5)),
        (Mishap::Pressure(0.4), AlertKind::Coolant, Cause::Coolant, None),
        (Mishap::Pressure(1.6), AlertKind::Coolant, Cause::Coolant, None),
    ] {
        for seed in SEEDS {
            let alerts = alerts_after(mishap, seed, ALL);
            let found =
                Vec::from_iter(alerts.iter().map(|a| (a.kind, a.content.cause, a.content.tool)));
            assert_eq!(found, [(kind, Some(cause), tool)], "{mishap:?}, seed {seed}: {alerts:#?}");
            alerts
                .iter()
                .filter(|_| seed == SEEDS.start)
                .for_each(|a| println!("{}", a.content.message));
        }
    }
}

#[test]
fn a_chip_that_only_the_gauge_sees_is_named_once_a_second_reading_agrees() {
    let mut trial = suffering(Mishap::Chip(3, 110.0), 200, Sensors { probe: None, ..ALL }, 1);
    let (mut named, mut readings) = (Vec::new(), 0);
    while trial.tally.parts < 65 {
        trial.step_telling(|event| match &event.kind {
            EventKind::Reading { .. } => readings += 1,
            EventKind::Alert { alert, .. } if alert.kind == AlertKind::Readjust => {
                let chipped = alert.content.cause == Some(Cause::Chipping);
                named.extend(chipped.then_some((readings, alert.content.tool)));
            }
            _ => {}
        });
    }
    // The tool cuts two diameters, so the four readings each of parts 62 and 63 are enough.
    assert_eq!(named.first(), Some(&(8, Some(3))));
}

#[test]
fn the_operator_is_told_of_the_warm_up_and_of_what_lunch_did() {
    let mut trial = Trial::new(Plan::new(200), setup(1, 25.0), ALL, Heeds::Both);
    let (mut notes, mut true_um) = (Vec::new(), Vec::new());
    while trial.lathe.time_s() < 8.0 * 3600.0 {
        trial.step();
        let time_s = trial.lathe.time_s();
        true_um.extend([14_460.0, 17_100.0].contains(&time_s).then(|| trial.lathe.heat_um()));
        notes.extend(
            std::mem::take(&mut trial.notes).into_iter().map(|note| (time_s / 3600.0, note)),
        );
    }
    println!("{notes:#?}, and lunch truly did {:.1} µm", true_um[1] - true_um[0]);
    assert!(matches!(&notes[0], (1.0..4.0, note) if note.contains("warmed up")));
    assert!(matches!(&notes[1], (4.7..4.9, note) if note.starts_with("A break of 45 min")));
}

#[test]
fn cycles_and_cutting_time_are_found_from_power_alone() {
    let (mut lathe, mut machine) = (Lathe::new(Plan::new(200)), Machine::new(setup(1, 25.0)));
    machine.declare(&"node".parse().unwrap(), &[Channel::new("power", Role::Power)]).unwrap();
    machine.subscribe(Extra::PowerNews);
    let mut alerts = Vec::new();
    while lathe.time_s() < 8.0 * 3600.0 + 6.0 {
        if lathe.time_s() == 8.0 * 3600.0 - 160.0 {
            lathe.suffer(Mishap::Break(3));
        }
        machine.sense(lathe.time_s(), Age::Recent, &mut [(0, lathe.signals().power_w.into())]);
        machine.review();
        alerts.extend(
            machine
                .take_events()
                .into_iter()
                .filter_map(opened)
                .filter(|a| a.kind != AlertKind::Gauge),
        );
        lathe.tick();
    }
    assert!(machine.view().parts.abs_diff(lathe.signals().parts.into()) <= 1);
    assert_eq!(Vec::from_iter(alerts.iter().map(|alert| alert.kind)), [AlertKind::Power]);
    assert!(alerts[0].opened_s > 8.0 * 3600.0 - 160.0);
    let lathewatch_models::power::News::Run(run) = &machine.take_power_news()[200] else {
        panic!()
    };
    // The three cuts take 56 s of the cycle's 68.
    assert!((54.0..=68.0).contains(&run.cutting_s), "{run:?}");
}

#[test]
fn planning_is_told_the_true_life_scatter_and_warm_up() {
    let (tally, machine) = run(Plan::new(200), setup(1, 25.0), ALL, Heeds::Both);
    let (learned_values, true_parts) = (
        machine.viewer().learned_values(None).unwrap(),
        f64::from(tally.parts) / f64::from(tally.inserts),
    );
    let mut cold = Lathe::new(Plan::new(200));
    for _ in 0..8500 {
        cold.tick();
    }
    let true_um_per_h = cold.heat_um() * 3600.0 / 8500.0;
    println!("{learned_values:?}, against {true_parts:.0} parts and {true_um_per_h:.1} µm/h");
    assert!((learned_values.life_parts.unwrap() / true_parts - 1.0).abs() < 0.3);
    assert!((1.2..2.6).contains(&learned_values.scatter_um.unwrap()));
    assert!((learned_values.heat_um_per_h.unwrap() - true_um_per_h).abs() < 4.0);
}

#[test]
fn the_cutting_force_explains_part_of_the_scatter_where_stock_varies() {
    let scatter_um = |period_s| {
        let mut plan = Plan::new(200);
        (plan.stock_spread, plan.give_um_per_n, plan.gauge_every) = (0.08, 0.06, Some(2));
        let (_, machine) = run(plan, setup(1, 40.0), Sensors { period_s, ..ALL }, Heeds::Both);
        machine.view().features[0].scatter_um.unwrap()
    };
    let (seen, unseen) = (scatter_um(1.0), scatter_um(7.0));
    println!("scatter left with the force {seen} µm, and without {unseen} µm");
    assert!(seen < 0.8 * unseen);
}
