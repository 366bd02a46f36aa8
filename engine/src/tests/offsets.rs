//! The sign of advice, and counting each offset once.

use super::*;

#[test]
fn a_feature_that_is_too_large_gets_the_right_sign_on_every_kind_and_control() {
    let radius = "control.x_offsets = \"radius\"";
    for (keys, kind, extra, axis, enter) in [
        ("", "outer", "", Axis::X, -0.010),
        ("", "bore", "", Axis::X, -0.010),
        ("", "length", "", Axis::Z, -0.010),
        ("", "depth", "", Axis::Z, 0.010),
        ("", "outer", ", gain = -1", Axis::X, 0.010),
        (radius, "outer", "", Axis::X, -0.005),
        (radius, "length", "", Axis::Z, -0.010),
        ("control.reversed = [\"X\"]", "bore", "", Axis::X, 0.010),
        ("control.unit = \"in\"", "outer", "", Axis::X, -0.0004),
    ] {
        let mut bench = Bench::new(
            keys,
            &[&JOURNAL.replace("outer", kind).replace(" }", &format!("{extra} }}"))],
        );
        bench.machine.notify(Notice::NoWear);
        bench.read("journal", 10.0);
        let step = bench.step().unwrap();
        assert_eq!(
            (step.axis, step.enter, step.step_um.round()),
            (axis, enter, -10.0),
            "{keys} {kind}{extra}"
        );
        bench.confirm(None);
        assert!(bench.size_um().abs() < 0.5 && bench.step().is_none());
    }
}

#[test]
fn the_amount_really_entered_counts_and_counts_once() {
    let mut bench = Bench::new("", &[JOURNAL]);
    bench.read("journal", 10.0);
    let alert = bench.confirm(Some(-0.006));
    bench.execute(Command::Confirm { alert: alert.clone(), entered: Some(-0.006) });
    assert!((bench.size_um() - 4.0).abs() < 0.1);
    assert!(matches!(
        bench.try_execute(Command::Confirm { alert, entered: Some(-0.01) }),
        Err(Refusal::Conflict(_))
    ));
    let slip =
        Command::Offset { turret: None, register: 3, axis: Axis::X, entered: -8.0, again: false };
    assert!(matches!(bench.try_execute(slip), Err(Refusal::Invalid(_))));
}

#[test]
fn features_on_one_register_get_one_alert_or_are_told_that_no_step_suits() {
    let seat = JOURNAL.replace("journal", "seat");
    let mut bench = Bench::new("", &[JOURNAL, &seat]);
    bench.read("journal", 11.0);
    bench.read("seat", 9.0);
    let alerts: Vec<_> =
        bench.machine.alerts().map(|alert| (alert.kind, alert.content.features.len())).collect();
    assert_eq!(alerts, [(AlertKind::Readjust, 2)]);

    let mut bench = Bench::new("", &[JOURNAL, &seat]);
    bench.read("journal", 11.0);
    bench.read("seat", -11.0);
    assert!(bench.step().is_none() && bench.alert(AlertKind::OffsetConflict).is_some());
}

#[test]
fn confirming_after_readings_have_shown_the_offset_does_not_count_it_again() {
    let mut bench = Bench::new("", &[JOURNAL]);
    (0..12).for_each(|_| bench.read("journal", 12.0));
    let alert = bench.alert(AlertKind::Readjust).unwrap().id;
    for _ in 0..2 {
        bench.make(1);
        bench.read("journal", 0.0);
    }
    bench.execute(Command::Confirm { alert, entered: None });
    assert!(bench.size_um().abs() < 4.0 && bench.step().is_none(), "{}", bench.size_um());
}

#[test]
fn a_second_tablet_does_not_repeat_an_offset_or_an_insert_change() {
    let mut bench = Bench::settled("");
    bench.machine.take_events();
    let offset =
        |again| Command::Offset { turret: None, register: 3, axis: Axis::X, entered: 0.002, again };
    assert_eq!(
        [false, false, true].map(|again| bench.try_execute(offset(again)).is_ok()),
        [true, false, true]
    );
    let change = Command::InsertChange { tool: 3, again: false, zeroed: Some(false), edge: None };
    assert_eq!([(); 2].map(|()| bench.try_execute(change.clone()).is_ok()), [true, false]);
    let changes = bench
        .machine
        .take_events()
        .into_iter()
        .filter(|e| matches!(e.kind, EventKind::InsertChange { .. }));
    assert_eq!(changes.count(), 1);
}
