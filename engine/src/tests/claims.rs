//! What people enter is a claim: trays of parts, offsets that were not keyed, zeroing, and undoing.

use super::*;

impl Bench {
    fn reply(&mut self, answer: Answer) {
        let question = self.alert(AlertKind::Question).unwrap().content;
        assert!(question.answers.contains(&answer), "{question:?}");
        let feature = question.features.first().cloned();
        self.execute(Command::Answer { feature, tool: question.tool, answer });
    }

    fn change_insert(&mut self, zeroed: Option<bool>) {
        self.execute(Command::InsertChange { tool: 3, again: true, zeroed, edge: None });
    }

    /// The insert has worn by 0.2 mm under the camera, with all advice followed.
    fn worn() -> Self {
        let channels = [("parts", Role::Parts), ("camera", Role::FlankProbe)];
        let mut bench = Self::with(&channels, &[JOURNAL]);
        bench.make(2);
        bench.sense("camera", 0.0);
        bench.read("journal", 0.0);
        bench.wear_to(200);
        assert!(bench.offsets_um() < -40.0);
        bench
    }
}

#[test]
fn a_tray_of_parts_corrects_once_whether_or_not_it_is_said_to_be_earlier() {
    for before_change in [None, Some(true)] {
        let (mut bench, mut steps_um) = (Bench::with(&[], &[JOURNAL]), Vec::new());
        for _ in 0..5 {
            bench.time_s += 20.0;
            bench.execute(Command::Reading {
                feature: "journal".into(),
                size_um: Some(40_010.0),
                part: None,
                cut_s: None,
                part_c: None,
                before_change: before_change.filter(|_| !steps_um.is_empty()),
                gauge: None,
                serial: None,
                again: false,
            });
            if let Some(step) = bench.step() {
                steps_um.push(step.step_um);
                bench.confirm(None);
            }
        }
        assert_eq!(steps_um, [-10.0]);
        assert_eq!(bench.alert(AlertKind::Question).is_some(), before_change.is_none());
    }
}

#[test]
fn a_part_that_has_not_moved_asks_whether_the_offset_was_keyed() {
    let asked = || {
        let mut bench = Bench::crept("");
        bench.confirm(None);
        bench.make(2);
        bench.read("journal", 11.0);
        assert_eq!(bench.step(), None);
        bench
    };
    let mut unkeyed = asked();
    unkeyed.reply(Answer::NotKeyed);
    assert!(unkeyed.offsets_um() == 0.0 && unkeyed.step().unwrap().step_um < -8.0);
    let mut earlier = asked();
    earlier.reply(Answer::CutBefore);
    assert!(earlier.size_um().abs() < 4.0 && earlier.step().is_none());
}

#[test]
fn nothing_is_taken_back_until_it_is_known_whether_the_offset_was_zeroed() {
    for (answer, takes_back) in [(Answer::Zeroed, false), (Answer::NotZeroed, true)] {
        let mut bench = Bench::worn();
        bench.change_insert(None);
        assert_eq!(bench.step(), None);
        bench.reply(answer);
        assert_eq!(bench.step().is_some_and(|step| step.step_um > 40.0), takes_back);
        assert_eq!(bench.offsets_um().abs() < 0.01, !takes_back);
    }
}

#[test]
fn the_shops_habit_is_remembered_for_the_next_insert() {
    let mut bench = Bench::worn();
    bench.change_insert(Some(true));
    bench.make(1);
    bench.read("journal", 0.0);
    bench.wear_to(200);
    assert!(bench.offsets_um() < -40.0);
    bench.change_insert(None);
    assert_eq!(
        (bench.kinds(), bench.machine.view().zeroes_wear),
        (vec![AlertKind::Gauge], Some(true))
    );
    assert!(bench.offsets_um().abs() < 0.01);
}

#[test]
fn an_undone_insert_change_or_offset_leaves_no_trace() {
    let [mut slipped, mut clean] = [(); 2].map(|()| Bench::worn());
    slipped.change_insert(Some(true));
    slipped.execute(Command::UndoInsertChange { tool: 3 });
    let (turret, register, axis) = (None, 3, Axis::X);
    slipped.execute(Command::Offset { turret, register, axis, entered: 0.02, again: true });
    slipped.execute(Command::UndoOffset { turret, register, axis });
    clean.time_s = slipped.time_s;
    let [slipped, clean] = [&mut slipped, &mut clean].map(|bench| {
        bench.make(1);
        (bench.size_um(), bench.machine.viewer().first_flank_um(), bench.machine.view().zeroes_wear)
    });
    assert_eq!(slipped, clean);
}

#[test]
fn the_ledger_tells_each_change_with_its_purpose_and_the_total_for_the_insert() {
    let mut bench = Bench::worn();
    let ledger = bench.machine.view().ledgers.remove(0);
    assert!((1000.0 * ledger.insert_wear - bench.offsets_um()).abs() < 0.01);
    assert!(ledger.changes.len() > 3 && ledger.changes.iter().all(|c| c.purpose == Purpose::Wear));

    bench.change_insert(Some(false));
    let confirm =
        Command::Confirm { alert: bench.alert(AlertKind::Readjust).unwrap().id, entered: None };
    bench
        .machine
        .execute_with(&Found::default(), Some("late shift"), bench.time_s, &confirm)
        .unwrap();
    let ledger = bench.machine.view().ledgers.remove(0);
    let last = &ledger.changes[0];
    assert_eq!(
        (last.purpose, last.by.as_ref().map(ToString::to_string).as_deref()),
        (Purpose::TakeBack, Some("late shift"))
    );
    assert_eq!((last.time_s, ledger.insert_total), (bench.time_s, 0.0));
}

#[test]
fn a_part_that_is_near_to_what_was_expected_raises_no_question() {
    let mut bench = Bench::crept("");
    bench.confirm(Some(-0.01));
    bench.make(2);
    let expected_um = bench.size_um();
    bench.read("journal", expected_um + 3.0);
    assert!(bench.alert(AlertKind::Question).is_none() && bench.size_um() > expected_um);
}
