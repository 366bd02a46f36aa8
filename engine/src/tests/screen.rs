//! Wear offsets that the control shows.

use lathewatch_protocol::Quality;

use super::*;

impl Bench {
    /// The control shows −0.030 mm in X of offset 3, and nothing in Z or in offset 4.
    pub(super) fn watched(mut self) -> Self {
        let channels = [("x3", 3, Axis::X), ("z3", 3, Axis::Z), ("x4", 4, Axis::X)].map(
            |(name, number, axis)| {
                let mut channel = Channel::new(name, Role::WearOffset);
                (channel.unit, channel.register, channel.axis) =
                    (Some("mm".into()), Some(number), Some(axis));
                channel
            },
        );
        self.machine.declare(&"cnc".parse().unwrap(), &channels).unwrap();
        [("x3", -0.03), ("z3", 0.0), ("x4", 0.0)]
            .into_iter()
            .for_each(|(name, mm)| self.show(name, mm));
        self.machine.take_events();
        self
    }

    pub(super) fn show(&mut self, channel: &str, mm: f64) {
        self.time_s += 2.0;
        self.sense(channel, mm);
    }

    /// The offsets that have been told since this was last asked, less those that were undone.
    fn told_um(&mut self) -> f64 {
        let shift_um = |event: Event| match event.kind {
            EventKind::Offset { shift_um, .. } => shift_um,
            EventKind::OffsetUndone { shift_um, .. } => -shift_um,
            _ => 0.0,
        };
        self.machine.take_events().into_iter().map(shift_um).sum::<f64>().round()
    }

    pub(super) fn wrong(&self) -> String {
        self.alert(AlertKind::WrongOffset)
            .map(|alert| alert.content.wording().to_string())
            .unwrap_or_default()
    }

    /// The node that shows the offsets is heard, with nothing to tell.
    fn hear_control(&mut self, seconds: f64) {
        self.time_s += seconds;
        self.machine
            .notify(Notice::Heard { node: &"cnc".parse().unwrap(), time_s: Some(self.time_s) });
        self.machine.review();
    }

    fn set_control_silent(&mut self, silent: bool) {
        self.machine.notify(Notice::Silence {
            node: &"cnc".parse().unwrap(),
            silent,
            time_s: self.time_s,
        });
        self.machine.review();
    }
}

/// With the advice that stands, and its amount in mm.
fn advised(keys: &str) -> (Bench, String, f64) {
    let bench = Bench::crept(keys).watched();
    let (alert, enter) =
        (bench.alert(AlertKind::Readjust).unwrap().id, bench.step().unwrap().enter);
    (bench, alert, enter)
}

#[test]
fn a_change_closes_its_advice_with_no_tap_on_every_kind_of_control() {
    for keys in ["", "control.x_offsets = 'radius'", "control.reversed = ['X']"] {
        let (mut bench, _, enter) = advised(keys);
        let step_um = bench.step().unwrap().step_um;
        bench.show("x3", -0.03 + enter);
        assert_eq!((bench.kinds(), bench.offsets_um().round()), (vec![], step_um), "{keys}");
        let events = bench.machine.take_events();
        let done = |event: &Event| matches!(&event.kind, EventKind::Alert { alert, .. } if alert.outcome == Some(Outcome::Done) && alert.entered == Some(enter));
        assert!(
            events.iter().any(done)
                && events.iter().any(|e| e.by.as_deref() == Some("the control"))
        );
    }
}

#[test]
fn a_tap_as_well_counts_once_whether_it_comes_first_or_last_or_the_control_is_heard_late() {
    for order in ["tap show", "show tap", "show report", "tap late", "tap restart"] {
        let (mut bench, alert, enter) = advised("");
        let keyed_s = bench.time_s + 0.5;
        for act in order.split(' ') {
            match act {
                "tap" => bench.execute(Command::Confirm { alert: alert.clone(), entered: None }),
                "report" => bench.execute(Command::Offset {
                    turret: None,
                    register: 3,
                    axis: Axis::X,
                    entered: enter,
                    again: false,
                }),
                "show" => bench.show("x3", -0.03 + enter),
                _ => {
                    bench.make(5);
                    bench.read("journal", 0.0);
                    let time_s = if act == "late" { keyed_s } else { bench.time_s };
                    bench.machine.sense(
                        time_s,
                        Age::Recent,
                        &mut [(
                            bench.machine.channels().named("x3").unwrap(),
                            (-0.03 + enter).into(),
                        )],
                    );
                }
            }
        }
        bench.hear_control(200.0);
        assert_eq!(
            [bench.offsets_um(), bench.told_um()].map(f64::round),
            [1000.0 * enter; 2],
            "{order}"
        );
        assert!(
            bench.kinds().iter().all(|&kind| kind == AlertKind::Gauge)
                && bench.size_um().abs() < 4.0,
            "{order}: {:?}",
            bench.kinds()
        );
    }
}

#[test]
fn a_second_step_that_is_tapped_counts_even_if_the_control_has_just_gone_unheard() {
    for silent in [false, true] {
        let mut bench = Bench::new("", &[JOURNAL]).watched();
        bench.read("journal", 330.0);
        bench.show("x3", -0.13);
        bench.make(1);
        bench.set_control_silent(silent);
        bench.read("journal", 330.0 - 100.0);
        bench.confirm(None);
        assert_eq!((bench.offsets_um().round(), bench.step()), (-200.0, None));
    }
}

#[test]
fn another_amount_counts_as_it_was_keyed_whatever_was_tapped() {
    for tap_first in [false, true] {
        let (mut bench, alert, enter) = advised("");
        let tap = Command::Confirm { alert, entered: Some(enter) };
        tap_first.then(|| bench.execute(tap.clone()));
        bench.show("x3", -0.036);
        bench.execute(tap);
        assert_eq!([bench.offsets_um().round(), bench.told_um()], [-6.0; 2]);
        assert_eq!(bench.wrong(), "");
    }
}

#[test]
fn a_wrong_sign_or_a_slipped_point_is_told_at_once_with_the_one_amount_that_puts_it_right() {
    for (times, words, tap_first) in
        [(-1.0, "wrong sign", false), (-1.0, "wrong sign", true), (10.0, "out of tolerance", false)]
    {
        let (mut bench, alert, enter) = advised("");
        tap_first.then(|| bench.execute(Command::Confirm { alert, entered: None }));
        bench.show("x3", -0.03 + times * enter);
        let remedy = format!("{:.3} mm (+INPUT)", ((1.0 - times) * enter).abs());
        assert!(
            bench.wrong().contains(words) && bench.wrong().contains(&remedy),
            "{}",
            bench.wrong()
        );
        bench.make(1);
        assert_eq!(
            (bench.step(), bench.alert(AlertKind::WrongOffset).unwrap().severity),
            (None, Severity::Critical)
        );
        bench.show("x3", -0.03 + enter);
        assert_eq!(
            (bench.wrong(), bench.step(), bench.offsets_um().round()),
            (String::new(), None, 1000.0 * enter)
        );
    }
}

#[test]
fn the_advised_amount_on_another_register_is_told_and_the_advice_still_stands() {
    for (channel, named) in
        [("z3", "change Z wear of offset 3 by +"), ("x4", "change X wear of offset 4 by +")]
    {
        let (mut bench, _, enter) = advised("");
        bench.show(channel, enter);
        assert!(
            bench.wrong().contains(named) && bench.wrong().contains("meant for X wear of offset 3")
        );
        assert!(bench.step().is_some() && bench.offsets_um() == 0.0);
        bench.show(channel, 0.0);
        bench.show(channel, 0.05);
        assert_eq!(bench.wrong(), "", "a change that has nothing to do with the advice is no slip");
    }
}

#[test]
fn another_amount_against_the_advice_that_spoils_nothing_is_booked_and_is_no_slip() {
    let (mut bench, ..) = advised("");
    bench.show("x3", -0.029);
    assert_eq!((bench.offsets_um().round(), bench.wrong()), (1.0, String::new()));
}

#[test]
fn a_setter_or_a_small_correction_raises_no_alarm() {
    let mut bench = Bench::settled("").watched();
    bench.show("x3", -0.034);
    assert_eq!((bench.offsets_um().round(), bench.wrong()), (-4.0, String::new()));
    bench.execute(Command::SettingUp { on: true });
    bench.show("x3", 0.2);
    assert_eq!((bench.offsets_um().round(), bench.wrong()), (230.0, String::new()));
}

#[test]
fn a_report_that_the_control_does_not_show_is_withdrawn_and_asks_for_a_reading_unless_it_then_shows()
 {
    let (mut bench, _, enter) = advised("");
    bench.confirm(None);
    bench.hear_control(30.0);
    bench.make(3);
    assert!(bench.offsets_um() < 0.0, "the control has not been heard for long enough");
    bench.hear_control(1.0);
    assert_eq!((bench.offsets_um(), bench.told_um(), bench.step()), (0.0, 0.0, None));
    assert!(bench.why_gauge().contains("the control does not show it"));
    bench.show("x3", -0.03 + enter);
    assert_eq!((bench.kinds(), bench.offsets_um().round()), (vec![], 1000.0 * enter));
}

#[test]
fn a_change_in_a_silence_or_a_fault_that_readings_may_have_shown_waits_for_one_more() {
    for fault in [false, true] {
        let mut bench = Bench::settled("").watched();
        let x3 = bench.machine.channels().named("x3").unwrap();
        bench.machine.sense(
            bench.time_s,
            Age::Recent,
            &mut [(x3, Sensed::Fault(Quality::Timeout))][..fault.into()],
        );
        for _ in 0..4 {
            bench.make(1);
            bench.read("journal", -9.0);
            fault.then(|| bench.hear_control(0.0));
        }
        bench.show("x3", -0.039);
        assert_eq!((bench.kinds(), bench.offsets_um().round()), (vec![AlertKind::Gauge], -9.0));
        bench.make(1);
        bench.read("journal", -9.0);
        assert!((bench.size_um() + 9.0).abs() < 2.0, "{}", bench.size_um());
    }
}

/// The control has had all the advice for 0.2 mm of flank wear, from nothing.
fn worn() -> Bench {
    let mut bench = Bench::new("", &[JOURNAL]).watched();
    bench.execute(Command::SettingUp { on: true });
    bench.show("x3", 0.0);
    bench.execute(Command::SettingUp { on: false });
    bench.make(1);
    bench.read("journal", 0.0);
    let mut shown = 0.0;
    for flank_um in (0..=200).step_by(10) {
        bench.make(3);
        bench.sense("camera", flank_um.into());
        shown += bench.step().map_or(0.0, |step| step.enter);
        bench.show("x3", shown);
    }
    assert!(shown < -0.04);
    bench
}

#[test]
fn at_an_insert_change_the_control_says_whether_the_offset_was_zeroed() {
    let change = |zeroed| Command::InsertChange { tool: 3, again: true, zeroed, edge: None };
    let mut kept = worn();
    kept.execute(change(None));
    let take_back = kept.alert(AlertKind::Readjust).unwrap().content;
    assert!(take_back.step.unwrap().step_um > 40.0 && !take_back.reason.contains("If you zeroed"));
    for (zeroed_first, said) in
        [(true, None), (true, Some(true)), (false, None), (false, Some(true))]
    {
        let mut bench = worn();
        if zeroed_first {
            bench.show("x3", 0.0);
            assert!(
                bench.why_gauge().contains("was zeroed") && bench.kinds() == [AlertKind::Gauge]
            );
        }
        bench.execute(change(said));
        bench.show("x3", 0.0);
        bench.hear_control(200.0);
        assert_eq!(bench.kinds(), [AlertKind::Gauge], "{zeroed_first} {said:?}");
        assert!(bench.size_um().abs() < 6.0, "{zeroed_first} {said:?}: {}", bench.size_um());
    }
}

#[test]
fn while_the_control_is_silent_it_is_not_taken_to_show_that_nothing_was_zeroed() {
    let mut bench = worn();
    bench.set_control_silent(true);
    bench.execute(Command::InsertChange { tool: 3, again: true, zeroed: None, edge: None });
    assert!(bench.alert(AlertKind::Readjust).unwrap().content.reason.contains("If you zeroed"));
    bench.set_control_silent(false);
    bench.show("x3", 0.0);
    assert!(bench.kinds() == [AlertKind::Gauge] && bench.size_um().abs() < 6.0);
}
