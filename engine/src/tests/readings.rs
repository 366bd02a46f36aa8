//! Late, wild, warm and undone readings.

use super::*;

#[test]
fn the_first_thing_heard_of_a_lathe_may_be_a_part_that_was_cut_a_little_earlier() {
    let mut bench = Bench::with(&[], &[JOURNAL]);
    let mut reading = bench.reading("journal", 10.0, None);
    let Command::Reading { cut_s, .. } = &mut reading else { unreachable!() };
    *cut_s = Some(bench.time_s - 5.0);
    bench.execute(reading);
    assert!(bench.size_um() > 5.0 && !bench.why_gauge().contains("not been measured"));
}

#[test]
fn a_late_reading_does_not_correct_the_same_error_twice() {
    for named in [true, false] {
        let mut bench = Bench::new(
            "",
            &[&JOURNAL.replace(" }", if named { " }" } else { ", delay_parts = 3 }" })],
        );
        bench.machine.notify(Notice::NoWear);
        bench.read("journal", 10.0);
        bench.make(2);
        bench.time_s += 30.0;
        bench.confirm(Some(-0.01));
        bench.make(2);
        bench.execute(bench.reading("journal", 10.0, named.then_some(2)));
        assert!(bench.size_um().abs() < 0.5, "{}", bench.size_um());
        assert!(bench.kinds().iter().all(|&kind| kind == AlertKind::Gauge));
    }
}

#[test]
fn an_offset_made_in_mid_cycle_may_have_missed_that_part() {
    let mut bench = Bench::new("", &[JOURNAL]);
    bench.read("journal", 11.0);
    bench.make(1);
    bench.time_s += 20.0;
    bench.confirm(Some(-0.011));
    bench.time_s -= 21.0;
    bench.make(1);
    bench.read("journal", 11.0);
    assert!(bench.size_um().abs() < 3.0, "{}", bench.size_um());
    assert!(bench.why_gauge().contains("may have missed it, or it was not keyed in"));
}

#[test]
fn a_wild_reading_raises_an_alarm_but_no_offset_until_another_agrees() {
    let mut bench = Bench::settled("");
    bench.read("journal", 40.0);
    assert!(bench.alert(AlertKind::OutOfTolerance).is_some() && bench.step().is_none());
    assert!(
        bench.alert(AlertKind::OutOfTolerance).unwrap().content.reason.contains("clean the part")
    );
    bench.read("journal", 41.0);
    assert!((bench.step().unwrap().step_um + 41.0).abs() < 2.0);
    bench.confirm(None);
    bench.make(2);
    bench.read("journal", 0.0);
    assert_eq!(bench.machine.alerts().count(), 0);
}

#[test]
fn hours_of_silence_ask_for_a_first_part_and_a_clock_step_does_not() {
    let mut bench = Bench::settled("");
    for step_s in [9e8, -5e8] {
        bench.machine.notify(Notice::ClockSet(step_s));
        bench.time_s += step_s;
        bench.make(1);
        assert_eq!(bench.machine.alerts().count(), 0);
    }
    bench.time_s += 5.0 * 3600.0;
    bench.make(1);
    assert!(bench.alert(AlertKind::Gauge).unwrap().content.reason.contains("for hours"));
}

#[test]
fn a_warm_part_is_read_as_it_will_be_at_20_degrees() {
    let mut bench = Bench::new("", &[&JOURNAL.replace("40 mm", "100 mm")]);
    bench.execute(Command::Reading {
        feature: "journal".into(),
        size_um: Some(100_005.75),
        part: None,
        cut_s: None,
        part_c: Some(25.0),
        before_change: None,
        gauge: None,
        serial: None,
        again: false,
    });
    assert!(bench.size_um().abs() < 0.01);
}

#[test]
fn a_micrometer_alone_is_enough() {
    let mut machine = Machine::new(setup("", &[JOURNAL]));
    let mut advised_at = None;
    for minute in 0..240 {
        let (time_s, size_um) = (1.7e9 + f64::from(minute) * 60.0, f64::from(minute) / 15.0);
        machine.notify(Notice::Time(time_s));
        if minute % 30 == 0 {
            let size_um = Some(40_000.0 + size_um);
            machine
                .execute(
                    time_s,
                    &Command::Reading {
                        feature: "journal".into(),
                        size_um,
                        part: None,
                        cut_s: None,
                        part_c: None,
                        before_change: None,
                        gauge: None,
                        serial: None,
                        again: false,
                    },
                )
                .unwrap();
        }
        machine.review();
        advised_at = advised_at
            .or(machine.alerts().find(|alert| alert.kind == AlertKind::Readjust).map(|_| size_um));
    }
    assert!((4.0..11.0).contains(&advised_at.unwrap()), "{advised_at:?}");
}

#[test]
fn a_wild_first_part_is_not_acted_on() {
    let mut bench = Bench::settled("");
    bench.execute(Command::InsertChange { tool: 3, again: true, zeroed: Some(false), edge: None });
    bench.make(1);
    bench.read("journal", 90.0);
    assert_eq!(bench.kinds(), [AlertKind::OutOfTolerance], "{:?}", bench.step());
    bench.read("journal", 0.0);
    assert_eq!(bench.step(), None);
    bench.make(1);
    bench.read("journal", 0.0);
    assert!(bench.size_um().abs() < 1.0 && bench.machine.alerts().count() == 0);
}

#[test]
fn an_older_good_part_does_not_clear_a_newer_bad_one() {
    let mut bench = Bench::settled("");
    bench.read("journal", 14.0);
    bench.execute(bench.reading("journal", 0.0, Some(15)));
    assert!(bench.alert(AlertKind::OutOfTolerance).is_some());
}

#[test]
fn an_undone_reading_leaves_no_trace_even_after_a_probing() {
    let [mut slipped, mut clean] = [(); 2].map(|()| Bench::settled(""));
    slipped.read("journal", 4.0);
    clean.time_s += 1.0;
    for bench in [&mut slipped, &mut clean] {
        bench.make(2);
        bench.sense("camera", 30.0);
    }
    let undo = Command::Undo { feature: "journal".into() };
    slipped.execute(undo.clone());
    assert!((slipped.size_um() - clean.size_um()).abs() < 0.05);
    assert!(matches!(slipped.try_execute(undo), Err(Refusal::Conflict(_))));
}
