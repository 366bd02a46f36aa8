//! The life of an alert.

use super::*;

#[test]
fn an_alert_says_what_to_do_is_raised_once_follows_the_size_and_clears() {
    let mut bench = Bench::settled("");
    bench.machine.take_events();
    for size_um in [2.0, 4.0, 6.0, 8.0, 9.0, 10.0, 11.0, 12.0] {
        bench.make(2);
        bench.read("journal", size_um);
    }
    let alert = bench.alert(AlertKind::Readjust).unwrap();
    assert!(
        alert.content.message.to_string().starts_with("lathe-2 · journal Ø40.0000 ±0.0125"),
        "{}",
        alert.content.message
    );
    assert!(
        alert.content.action.to_string().starts_with("T0303: change X wear by \u{2212}0.01"),
        "{}",
        alert.content.action
    );
    assert!(
        alert.content.reason.to_string().starts_with("Upper limit"),
        "{}",
        alert.content.reason
    );
    let opened = bench.machine.take_events().into_iter().filter_map(|event| match event.kind {
        EventKind::Alert { opened, .. } => Some(opened),
        _ => None,
    });
    let (opened, updated): (Vec<bool>, Vec<bool>) = opened.partition(|&opened| opened);
    assert!(opened.len() == 1 && !updated.is_empty());
    for size_um in [8.0, 5.0, 2.0, 0.0, 0.0, 0.0] {
        bench.make(1);
        bench.read("journal", size_um);
    }
    assert_eq!(Vec::from_iter(bench.machine.alerts()), [&alert; 0]);
}

fn alert_events(bench: &mut Bench) -> Vec<(bool, AlertState)> {
    let events = bench.machine.take_events().into_iter().filter_map(|event| match event.kind {
        EventKind::Alert { sounds, alert, .. } if alert.kind == AlertKind::Readjust => {
            Some((sounds, alert.state))
        }
        _ => None,
    });
    let mut events: Vec<_> = events.collect();
    events.dedup();
    events
}

/// A warm lathe that wears nothing has just been set to cut 9 µm large.
fn off_centre() -> Bench {
    let mut bench = Bench::new("escalate_after = \"5 min\"", &[JOURNAL]);
    bench.machine.notify(Notice::NoWear);
    for _ in 0..60 {
        bench.make(4);
        bench.read("journal", 0.0);
    }
    bench.machine.take_events();
    let offset =
        Command::Offset { turret: None, register: 3, axis: Axis::X, entered: 0.009, again: true };
    bench.execute(offset);
    bench
}

#[test]
fn an_alert_escalates_once_unless_it_is_answered_and_a_snooze_ends() {
    let raised = || {
        let mut bench = off_centre();
        assert_eq!(alert_events(&mut bench), [(true, AlertState::Open)]);
        let alert = bench.alert(AlertKind::Readjust).unwrap().id;
        (bench, alert)
    };
    let sounded = |bench: &mut Bench, parts| {
        bench.make(parts);
        alert_events(bench).iter().filter(|(sounds, _)| *sounds).count()
    };
    let (mut ignored, _) = raised();
    assert_eq!([4, 2, 10].map(|parts| sounded(&mut ignored, parts)), [0, 1, 0]);

    let (mut seen, alert) = raised();
    seen.execute(Command::Acknowledge { alert });
    assert_eq!(sounded(&mut seen, 16), 0);

    let (mut snoozed, alert) = raised();
    snoozed.execute(Command::Snooze { alert, seconds: 600.0 });
    assert_eq!(
        [9, 2].map(|parts| (
            sounded(&mut snoozed, parts),
            snoozed.alert(AlertKind::Readjust).unwrap().state
        )),
        [(0, AlertState::Snoozed), (0, AlertState::Open)]
    );
    assert_eq!(sounded(&mut snoozed, 6), 1);
}

#[test]
fn a_cause_that_comes_straight_back_calls_nobody_again() {
    let mut bench = Bench::new("", &[JOURNAL]);
    (0..12).for_each(|_| bench.read("journal", 11.0));
    let id = bench.alert(AlertKind::Readjust).unwrap().id;
    bench.machine.take_events();
    [0.0, 0.0, 11.0, 11.0].into_iter().for_each(|off_um| bench.read("journal", off_um));
    assert!(
        alert_events(&mut bench)
            .ends_with(&[(false, AlertState::Closed), (false, AlertState::Open)])
    );
    assert_eq!(bench.alert(AlertKind::Readjust).unwrap().id, id);
}

#[test]
fn a_cause_that_comes_and_goes_in_a_backlog_is_one_alert_that_is_sounded_once_afterwards() {
    let mut bench = Bench::new("", &[JOURNAL]);
    let gauge = [lathewatch_protocol::Channel::new("journal", Role::Gauge)];
    bench.machine.declare(&"gauge".parse().unwrap(), &gauge).unwrap();
    let mut sounded = Vec::new();
    let sizes = [11.0; 12].into_iter().chain([-10.0, 11.0, -10.0]).map(|um| (true, um));
    for (catching_up, off_um) in sizes.chain([(false, 11.0); 2]) {
        bench.age = if catching_up { Age::Backlog } else { Age::Recent };
        bench.time_s += 1.0;
        bench.sense("journal", 40_000.0 + off_um);
        sounded.extend(bench.machine.take_events().into_iter().filter_map(
            |event| match event.kind {
                EventKind::Alert { opened, sounds, alert }
                    if alert.kind == AlertKind::Readjust && (opened || sounds) =>
                {
                    Some((opened, sounds))
                }
                _ => None,
            },
        ));
    }
    assert_eq!(sounded, [(true, false), (false, true)]);
}

#[test]
fn setting_the_clock_neither_hastens_nor_delays_an_escalation() {
    for step_s in [7200.0, -7200.0] {
        let mut bench = off_centre();
        bench.machine.notify(Notice::ClockSet(step_s));
        bench.time_s += step_s;
        let escalated = [4, 3].map(|parts| {
            bench.make(parts);
            bench.alert(AlertKind::Readjust).unwrap().escalated
        });
        assert_eq!(escalated, [false, true], "{step_s}");
    }
}

#[test]
fn an_alert_that_cleared_long_ago_is_not_reopened_by_a_clock_set_back() {
    let mut bench = Bench::new("", &[JOURNAL]);
    (0..12).for_each(|_| bench.read("journal", 11.0));
    let id = bench.alert(AlertKind::Readjust).unwrap().id;
    (0..12).for_each(|_| bench.read("journal", 0.0));
    bench.make(10);
    assert_eq!(bench.alert(AlertKind::Readjust), None);
    bench.machine.notify(Notice::ClockSet(-7200.0));
    bench.time_s -= 7200.0;
    (0..12).for_each(|_| bench.read("journal", 11.0));
    assert_ne!(bench.alert(AlertKind::Readjust).unwrap().id, id);
}

#[test]
fn a_bad_part_does_not_ask_for_the_next_before_the_offset_that_it_hides() {
    let mut bench = Bench::crept("");
    bench.make(1);
    bench.read("journal", 13.5);
    let action = bench.alert(AlertKind::OutOfTolerance).unwrap().content.action;
    assert!(bench.step().is_some() && action.contains("Key in any offset"), "{action}");
}

#[test]
fn an_offset_is_blamed_only_if_no_good_part_has_followed_it() {
    for good in 0..3 {
        let mut bench = Bench::crept("");
        bench.make(1);
        bench.read("journal", 13.5);
        bench.confirm(None);
        for size_um in [0.5].repeat(good).into_iter().chain([14.0]) {
            bench.make(1);
            bench.read("journal", size_um);
        }
        assert_eq!(bench.alert(AlertKind::OutOfTolerance).unwrap().content.stop, good == 0);
    }
}

#[test]
fn a_good_part_from_before_a_change_does_not_end_the_alert_for_a_bad_one() {
    let mut bench = Bench::crept("");
    bench.confirm(None);
    bench.make(1);
    for size_um in [14.0, 2.0] {
        let mut reading = bench.reading("journal", size_um, None);
        if let Command::Reading { before_change, .. } = &mut reading {
            *before_change = Some(true);
        }
        bench.execute(reading);
        assert!(bench.alert(AlertKind::OutOfTolerance).is_some(), "after {size_um} µm");
    }
}
