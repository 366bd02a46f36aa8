//! When an offset is ordered, and what becomes of each answer.

use lathewatch_protocol::offset::{Answer, Declined, OffsetOrder, Receipt};

use super::*;

const ON: &str = "automatic = { mode = \"on\" }";

/// A lathe with a PLC, whose journal has just been gauged at +9 µm three times.
fn drifted(keys: &str) -> Bench {
    let mut bench = Bench::settled(keys);
    let channels =
        [("offsets", Role::Offsets), ("cycle", Role::Cycle)].map(|(n, role)| Channel::new(n, role));
    bench.machine.declare(&"plc".parse().unwrap(), &channels).unwrap();
    bench.answer(7, Answer::Applied, 0, None);
    bench.sense("cycle", 1.0);
    for off_um in [9.0, 9.0, 9.0] {
        bench.time_s -= 50.0;
        bench.make(1);
        bench.read("journal", off_um);
    }
    bench
}

impl Bench {
    fn order(&self) -> Option<OffsetOrder> {
        self.machine.nodes().offset_order(&"plc".parse().unwrap())
    }

    fn cycle(&mut self, running: bool, fresh: bool) {
        self.time_s += 4.0;
        self.age = if fresh { Age::Fresh } else { Age::Recent };
        self.sense("cycle", running.into());
        self.age = Age::Recent;
    }

    fn answer(&mut self, sequence: u16, answer: Answer, step: i32, declined: Option<Declined>) {
        let receipt = Sensed::Receipt(Receipt { sequence, answer, step, declined, mailbox: false });
        self.machine.sense(
            self.time_s,
            self.age,
            &mut [(self.machine.channels().named("offsets").unwrap(), receipt)],
        );
        self.machine.review();
    }

    fn stages(&mut self) -> Vec<Stage> {
        let stage = |event: Event| match event.kind {
            EventKind::Automatic { stage, .. } => Some(stage),
            _ => None,
        };
        self.machine.take_events().into_iter().filter_map(stage).collect()
    }
}

#[test]
fn it_is_off_unless_asked_for_and_a_shadow_only_records() {
    for (keys, stages) in [("", &[][..]), ("automatic.mode = \"shadow\"", &[Stage::Shadow])] {
        let mut bench = drifted(keys);
        (0..3).for_each(|_| bench.cycle(false, true));
        assert!(bench.order().is_none() && bench.step().is_some());
        assert_eq!(bench.stages(), stages);
    }
}

#[test]
fn an_order_stays_after_what_a_person_entered_in_its_instant() {
    let mut bench = drifted(ON);
    bench.cycle(false, false);
    bench.age = Age::Fresh;
    bench.read("journal", 9.0);
    bench.machine.sense(
        bench.time_s,
        Age::Fresh,
        &mut [(bench.machine.channels().named("cycle").unwrap(), 0.0.into())],
    );
    bench.machine.review();
    let order = bench.order().unwrap();
    bench.answer(8, Answer::Applied, order.step, None);
    let feature = &bench.features()[0];
    assert!(feature.changed_s > feature.last.map(|last| last.time_s));
}

#[test]
fn it_is_ordered_only_between_cycles_on_fresh_data_and_booked_once() {
    let mut bench = drifted(ON);
    bench.cycle(true, true);
    bench.cycle(false, false);
    assert_eq!((bench.order(), bench.step()), (None, None));
    bench.cycle(false, true);
    let (order, before_um) = (bench.order().unwrap(), bench.size_um());
    assert!(
        (order.sequence, order.tool, order.register, order.axis) == (8, 3, 3, Axis::X)
            && order.step <= -8000
    );
    for _ in 0..3 {
        bench.answer(8, Answer::Applied, order.step, None);
        bench.cycle(false, true);
    }
    assert!((bench.size_um() - before_um - f64::from(order.step) / 1000.0).abs() < 0.1);
    assert_eq!(
        (bench.stages(), bench.order(), bench.step()),
        (vec![Stage::Sent, Stage::Applied], None, None)
    );
}

#[test]
fn a_doubted_reading_orders_nothing() {
    let mut bench = drifted(ON);
    bench.read("journal", -11.0);
    bench.cycle(false, true);
    assert_eq!(bench.order(), None);
}

#[test]
fn a_step_or_a_total_over_its_cap_is_the_operators() {
    for (cap, why) in [("max_step", "over max_step"), ("max_total", "had its max_total")] {
        let mut bench = drifted(&format!("automatic = {{ mode = \"on\", {cap} = \"5 um\" }}"));
        bench.cycle(false, true);
        assert!(
            bench.order().is_none()
                && bench.alert(AlertKind::Readjust).unwrap().content.reason.contains(why)
        );
    }
}

#[test]
fn a_busy_machine_is_tried_again_and_a_failed_write_goes_to_the_operator_for_good() {
    let mut bench = drifted(ON);
    for answer in [Answer::Busy, Answer::Refused] {
        bench.cycle(false, true);
        let declined =
            Declined { order: bench.order().unwrap().id, answer, why: "the PLC is off".into() };
        bench.answer(7, Answer::Applied, 0, Some(declined));
    }
    bench.cycle(false, true);
    assert_eq!(bench.stages(), [Stage::Sent, Stage::Deferred, Stage::Sent, Stage::Failed]);
    assert!(
        bench.order().is_none()
            && bench.alert(AlertKind::Readjust).unwrap().content.reason.contains("PLC is off")
    );
}

#[test]
fn an_order_that_has_lapsed_does_not_hold_up_the_next() {
    let mut bench = drifted(ON);
    bench.cycle(false, true);
    bench.cycle(true, true);
    bench.cycle(false, true);
    let lapsed = bench.order().unwrap();
    let declined = Declined { order: lapsed.id, answer: Answer::Busy, why: String::new() };
    bench.age = Age::Fresh;
    bench.answer(7, Answer::Applied, 0, Some(declined));
    assert!(lapsed.withdrawn && bench.order().is_some_and(|next| next.id > lapsed.id));
}

#[test]
fn an_order_with_no_answer_asks_for_a_reading_and_its_late_receipt_does_not_count_twice() {
    let mut bench = drifted(ON);
    bench.cycle(false, true);
    let step = bench.order().unwrap().step;
    bench.make(2);
    assert!(bench.order().unwrap().withdrawn && bench.step().is_none());
    assert!(bench.alert(AlertKind::Gauge).unwrap().content.reason.contains("may or may not"));
    let true_um = 10.0 + f64::from(step) / 1000.0;
    bench.read("journal", true_um);
    bench.answer(8, Answer::Applied, step, None);
    assert!((bench.size_um() - true_um).abs() < 2.0 && bench.step().is_none());
}

#[test]
fn a_part_from_before_an_unconfirmed_order_does_not_bring_its_advice_back() {
    let mut bench = drifted(ON);
    bench.cycle(false, true);
    assert!(bench.order().is_some());
    bench.time_s += 65.0;
    bench.sense("cycle", 0.0);
    bench.read("journal", 10.0);
    assert!(bench.step().is_none());
    assert!(bench.alert(AlertKind::Gauge).unwrap().content.reason.contains("may or may not"));
    for _ in 0..2 {
        bench.make(1);
        bench.read("journal", 11.0);
    }
    assert!(bench.step().is_some());
}

#[test]
fn a_count_that_moved_unrecorded_as_after_a_restore_orders_nothing_until_a_new_part_is_gauged() {
    let mut bench = drifted(ON);
    bench.answer(8, Answer::Applied, -10_000, None);
    bench.cycle(false, true);
    assert_eq!((bench.order(), bench.step()), (None, None));
    bench.make(1);
    bench.read("journal", 0.0);
    bench.cycle(false, true);
    assert!(bench.order().is_none() && bench.size_um().abs() < 3.0);
}

#[test]
fn advice_goes_to_the_operator_while_the_node_stays_silent() {
    let mut bench = drifted(ON);
    bench.machine.notify(Notice::Silence {
        node: &"plc".parse().unwrap(),
        silent: true,
        time_s: bench.time_s,
    });
    bench.time_s += 200.0;
    bench.read("journal", 10.0);
    assert!(bench.alert(AlertKind::Readjust).unwrap().content.reason.contains("is silent"));
}

#[test]
fn with_nobody_there_offsets_follow_the_drift_until_the_size_is_no_longer_known() {
    let mut bench = Bench::new(ON, &[JOURNAL]);
    bench
        .machine
        .declare(&"plc".parse().unwrap(), &[Channel::new("offsets", Role::Offsets)])
        .unwrap();
    bench.answer(0, Answer::Applied, 0, None);
    let (mut offset_um, mut blind) = (0.0, 0);
    for part in 0..400 {
        bench.age = Age::Fresh;
        bench.make(1);
        if let Some(order) = bench.order() {
            assert!(!bench.features()[0].is_lost());
            (offset_um, blind) = (offset_um + order.um(order.step), blind + u32::from(part > 60));
            bench.answer(order.sequence, Answer::Applied, order.step, None);
        }
        match part {
            0..60 if part % 3 == 0 => bench.read("journal", 0.3 * f64::from(part) + offset_um),
            60 => bench.execute(Command::Unattended { until_s: Some(bench.time_s + 30_000.0) }),
            _ => {}
        }
    }
    let advice = bench.alert(AlertKind::Readjust).map(|advice| advice.content.reason);
    assert!(blind >= 2 && advice.is_none_or(|why| why.contains("no longer known")), "{blind}");
    assert!(bench.features()[0].is_lost());
}
