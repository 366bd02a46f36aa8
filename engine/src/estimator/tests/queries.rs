//! Readings that contradict the last change.

use super::*;
use crate::command::Answer::{self, *};

/// The size was 10 µm over, and an offset of that much has just been reported.
fn corrected(counted: bool) -> Rig {
    let mut rig = if counted { Rig::journal() } else { Rig::new(&[diameter("journal", 3, "")]) };
    rig.feature(0).base_um += 10.0;
    for _ in 0..12 {
        if counted {
            rig.make(1)
        } else {
            rig.wait(60.0)
        }
        rig.read(0, 10.0);
    }
    rig.key(-10.0, PERSON);
    if counted {
        rig.make(2)
    } else {
        rig.wait(20.0)
    }
    rig
}

/// The answers that are offered for a reading. There are none if it is believed.
fn hold(rig: &mut Rig, reading: &Reading) -> Vec<Answer> {
    match rig.estimator.hold_back(0, reading, &rig.offsets) {
        Hold::Waiting => rig.feature(0).query.as_ref().unwrap().answers.clone(),
        _ => Vec::new(),
    }
}

fn asked(rig: &Rig, size_um: f64, change: impl FnOnce(&mut Reading)) -> Vec<Answer> {
    let mut reading = rig.reading(0, size_um);
    change(&mut reading);
    hold(&mut rig.clone(), &reading)
}

#[test]
fn a_question_offers_only_what_can_explain_the_reading() {
    let rig = corrected(true);
    assert_eq!(asked(&rig, 10.0, |_| {}), [CutBefore, NotKeyed, CutAfter]);
    assert_eq!(asked(&rig, 14.0, |reading| reading.dated = true), [NotKeyed, CutAfter]);
    assert_eq!(asked(&rig, 10.0, |reading| reading.earlier = true), []);
    assert_eq!(asked(&rig, 10.0, |reading| reading.cut_s -= 150.0), []);
    for size_um in [0.0, -10.0, 40.0] {
        assert_eq!(asked(&rig, size_um, |_| {}), [], "{size_um}");
    }
    let checked = rig.with(|rig| rig.offsets.note_measured(rig.register(0), f64::MAX));
    assert_eq!(asked(&checked, 10.0, |_| {}), [CutBefore, CutAfter]);
    assert_eq!(asked(&checked, 14.0, |reading| reading.dated = true), []);
    assert_eq!(asked(&checked, 10.0, |reading| reading.time_s += 5.0 * 3600.0), []);
}

#[test]
fn a_wired_gauge_is_asked_about_only_just_after_the_offset() {
    let wired = |later_s: f64| {
        asked(&corrected(true), 14.0, |reading| {
            (reading.typed, reading.dated, reading.time_s) = (false, true, reading.time_s + later_s)
        })
    };
    assert_eq!([wired(0.0), wired(400.0)], [vec![NotKeyed, CutAfter], vec![]]);
}

#[test]
fn a_small_surprise_is_asked_about_soon_after_the_change_or_while_a_question_is_open() {
    let mut rig = corrected(true);
    assert!(!asked(&rig, 6.0, |_| {}).is_empty());
    assert!(asked(&rig, 6.0, |reading| reading.time_s += 400.0).is_empty());
    let first = rig.reading(0, 10.0);
    hold(&mut rig, &first);
    assert!(!asked(&rig, 6.0, |reading| reading.time_s += 400.0).is_empty());
}

/// How many readings of an unmoved size wait, when they come so far apart.
fn waiting(counted: bool, apart_s: f64, new_parts: bool) -> usize {
    let mut rig = corrected(counted);
    let held = |_: &u32| {
        let reading = rig.reading(0, 10.0);
        let held = !hold(&mut rig, &reading).is_empty();
        rig.wait(apart_s);
        if new_parts {
            rig.finish();
        }
        held
    };
    (0..40).take_while(held).count()
}

#[test]
fn unanswered_readings_are_believed_once_they_are_surely_of_new_parts() {
    assert_eq!(waiting(true, 60.0, true), 4);
    assert_eq!(waiting(true, 60.0, false), 40, "the same part again proves nothing");
    assert_eq!(waiting(false, 130.0, false), 2);
    assert_eq!(waiting(false, 60.0, false), 10, "a tray takes ten minutes at the most");
}

#[test]
fn an_answer_frees_the_readings_like_the_last_and_puts_earlier_parts_before_the_change() {
    let mut rig = corrected(true);
    for size_um in [10.0, 11.0] {
        let reading = rig.reading(0, size_um);
        hold(&mut rig, &reading);
    }
    assert!(rig.estimator.check_answer("journal", CutAfter).is_ok());
    assert!(rig.estimator.check_answer("journal", Zeroed).is_err());
    let changed_s = rig.feature(0).changed_s.unwrap();
    for answer in [CutBefore, NotKeyed, CutAfter] {
        let mut rig = rig.clone();
        let freed = rig.estimator.take_answer(0, answer, answer == NotKeyed);
        let places = freed.iter().map(|reading| (reading.earlier, reading.cut_s < changed_s));
        assert_eq!(Vec::from_iter(places), [(answer == CutBefore, answer == CutBefore); 2]);
        let feature = rig.feature(0);
        assert_eq!(
            [feature.changed_s.is_none(), feature.earlier.is_empty()],
            [answer == NotKeyed; 2]
        );
        assert!(rig.estimator.check_answer("journal", answer).is_err());
    }
}

#[test]
fn a_reading_that_shows_the_change_ends_the_question_but_is_doubted_if_it_is_of_the_same_tray() {
    let mut rig = corrected(true);
    let held = rig.reading(0, 10.0);
    hold(&mut rig, &held);
    let overrule = |mut rig: Rig, dated| {
        let wrong = rig.estimator.overrule(0, &Reading { dated, ..rig.reading(0, 1.0) });
        assert!(rig.feature(0).query.is_none());
        wrong.map(|wrong| wrong.shift_um)
    };
    assert_eq!([overrule(rig.clone(), false), overrule(rig.clone(), true)], [Some(9.0), None]);
    assert_eq!(overrule(rig.with(|rig| rig.make(1)), false), None);
}

#[test]
fn a_fresh_inserts_first_part_tells_whether_the_offset_was_zeroed_only_where_that_is_clear() {
    let inferred = |keyed_um: f64, taken: bool, zeroing_shown: f64| {
        let mut rig = Rig::journal();
        rig.key(keyed_um, PERSON);
        rig.change_insert();
        let kept_um = rig.size(0).mean;
        rig.offsets.set_zeroed(3, taken, Reporter::Habit);
        rig.make(1);
        let reading = rig.reading(0, kept_um - zeroing_shown * keyed_um);
        rig.estimator.infer_zeroing(&rig.estimator.features()[0], &reading, &rig.offsets)
    };
    for taken in [false, true] {
        assert_eq!(
            [0.0, 0.5, 1.0].map(|shown| inferred(-60.0, taken, shown)),
            [Some(false), None, Some(true)]
        );
        assert_eq!(inferred(-10.0, taken, 1.0), None);
    }
}

#[test]
fn the_wait_for_an_answer_counts_from_the_last_repeat_and_a_dated_part_ends_it() {
    let mut rig = corrected(true);
    let mut waits = |parts, seconds, dated| {
        rig.make(parts);
        rig.wait(seconds);
        let reading = Reading { dated, ..rig.reading(0, 14.0) };
        !hold(&mut rig, &reading).is_empty()
    };
    assert!(waits(0, 0.0, false) && waits(0, 200.0, false) && waits(1, 0.0, false));
    assert!(!waits(1, 0.0, true));
}

#[test]
fn a_first_part_like_the_worn_inserts_last_is_no_earlier_part_if_the_offset_may_have_been_zeroed() {
    let mut rig = Rig::journal().with(Rig::change_insert);
    for flank_um in [0.0, 40.0, 80.0, 120.0, 160.0, 200.0] {
        rig.make(3);
        rig.estimator.take_flank(0, flank_um, false);
    }
    rig.key(-rig.size(0).mean, Reporter::Automatic);
    rig.change_insert();
    rig.make(1);
    assert_eq!(asked(&rig, 0.0, |_| {}), []);
    assert_eq!(asked(&rig, 0.0, |reading| reading.made = None), [CutBefore, CutAfter]);
    rig.offsets.set_zeroed(3, false, PERSON);
    assert_eq!(asked(&rig, 0.0, |_| {}), [CutBefore, CutAfter]);
}

#[test]
fn a_question_ends_when_the_drawing_moves_or_setting_up_begins() {
    let mut rig = corrected(true);
    let reading = rig.reading(0, 10.0);
    hold(&mut rig, &reading);
    let stands = |change: &dyn Fn(&mut Rig)| rig.with(change).feature(0).query.is_some();
    let redraw = |rig: &mut Rig, lower| {
        _ = rig
            .start(&part("shaft", &[diameter("journal", 3, "").replace("-0.0125", lower)]), false)
    };
    assert!(stands(&|rig| redraw(rig, "-0.0125")) && !stands(&|rig| redraw(rig, "-0.02")));
    assert!(!stands(&|rig| rig.estimator.set_up(true)));
}
