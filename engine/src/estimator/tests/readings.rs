//! Which cut a reading belongs to, and how far it is believed.

use super::*;
use crate::event::EventKind;

#[test]
fn a_reading_is_placed_by_what_is_said_of_it() {
    let mut rig =
        Rig::running(&[diameter("journal", 3, ""), diameter("seat", 4, "delay = '2 min'")]);
    rig.wait(9.0);
    rig.key(-1.0, PERSON);
    let placed = |rig: &Rig, index: usize, cut, uncounted| {
        let feature = &rig.estimator.features()[index];
        let found = Reading::find_cut(&rig.production, feature, 0.0, cut, rig.now_s(), uncounted);
        found.ok().map(|reading| (reading.cut_s.round(), reading.part()))
    };
    for (cut, place) in [
        (Cut::Usual, Some((600.0, Some(10)))),
        (Cut::Part(4), Some((240.0, Some(4)))),
        (Cut::Part(11), None),
        (Cut::At(100.0), Some((100.0, None))),
        (Cut::At(640.0), Some((610.0, None))),
        (Cut::At(700.0), None),
        (Cut::BeforeChange, Some((600.0, None))),
        (Cut::AfterChange, Some((610.0, None))),
    ] {
        assert_eq!(placed(&rig, 0, cut, false), place, "{cut:?}");
    }
    assert_eq!(placed(&rig, 0, Cut::Usual, true), Some((610.0, None)));
    assert_eq!(placed(&rig, 1, Cut::Usual, false), Some((490.0, None)));
    rig.make(1);
    assert_eq!(placed(&rig, 0, Cut::AfterChange, false), Some((670.0, Some(11))));
}

#[test]
fn a_wired_gauge_measures_the_feature_that_it_names_or_the_only_one_of_that_size() {
    let small = diameter("seat", 3, "gauge_zero = '19.99 mm'").replace("40 mm", "20 mm");
    let gauged = |features: &[String], feature, shown_um| {
        Rig::new(features).estimator.gauged("g", feature, shown_um).ok()
    };
    let both = [diameter("journal", 3, ""), small];
    assert_eq!(
        [40_003.0, 14.0, 30_000.0].map(|um| gauged(&both, None, um)),
        [Some((0, 3.0)), Some((1, 4.0)), None]
    );
    assert_eq!(gauged(&both, Some("bore"), 14.0), None);
    assert_eq!(gauged(&both[..1], None, 30_000.0), Some((0, -10_000.0)));
    let journal = Rig::new(&both).feature(0).clone();
    assert_eq!(
        [1999.0, -2001.0, f64::NAN].map(|um| journal.is_impossible(um)),
        [false, true, true]
    );
}

#[test]
fn a_part_says_nothing_if_it_is_from_before_an_insert_or_a_stop_or_is_of_unknown_age() {
    let rig = Rig::journal();
    let old = |rig: &Rig, reading: Reading| {
        rig.estimator.is_too_old(&rig.estimator.features()[0], &reading, &rig.production)
    };
    let (last, earlier) = (rig.reading(0, 0.0), Reading { earlier: true, ..rig.reading(0, 0.0) });
    assert!(!old(&rig, last.clone()) && !old(&rig, earlier.clone()));
    assert!(old(&rig.with(Rig::change_insert), last.clone()));
    assert!(old(&rig.with(|rig| rig.wait(2000.0)), last.clone()));
    assert!(
        old(&rig.with(|rig| rig.make(800)), last.clone()),
        "it is further back than is remembered"
    );
    assert!(!old(&rig, Reading { size_um: 9.0, ..last }));
    assert!(old(&rig, Reading { time_s: 1000.0, ..earlier.clone() }));
    assert!(old(&rig.with(|rig| rig.estimator.set_up(true)), earlier.clone()));
    for (ago_s, too_old) in [(600.0, true), (4000.0, false)] {
        let changed = rig.with(|rig| rig.tool().changed_s = Some(600.0 - ago_s));
        assert_eq!(old(&changed, earlier.clone()), too_old);
    }
}

/// An offset of −12 µm is reported so long after the end of the last part but one.
fn keyed_after(seconds: f64) -> Rig {
    let mut rig = Rig::journal();
    for at in 1..=100 {
        if f64::from(at) == seconds {
            rig.key(-12.0, PERSON);
        } else {
            rig.wait(1.0);
        }
        if at == 60 {
            rig.finish();
        }
    }
    rig
}

#[test]
fn an_offset_in_a_parts_own_cycle_or_just_after_it_may_or_may_not_be_in_that_part() {
    for (seconds, read_um) in [(30.0, 0.0), (30.0, -12.0), (80.0, 0.0), (80.0, -12.0)] {
        let mut rig = keyed_after(seconds);
        rig.read(0, read_um);
        assert!((rig.size(0).mean + 12.0).abs() < 2.0, "{seconds} {read_um} {:?}", rig.size(0));
    }
}

#[test]
fn a_first_reading_of_an_earlier_part_has_the_offsets_since_added() {
    let mut rig = Rig::new(&[diameter("journal", 3, "")]);
    rig.key(5.0, PERSON);
    rig.make(2);
    rig.wait(100.0);
    rig.key(-20.0, PERSON);
    rig.read(0, 30.0);
    assert!((rig.size(0).mean - 10.0).abs() < 0.5, "{:?}", rig.size(0));
    assert_eq!((rig.feature(0).since.parts, rig.feature(0).since.is_offset), (2, false));
}

#[test]
fn a_wild_reading_is_kept_out_of_the_figures_and_a_step_is_not_scored() {
    let mut rig = Rig::journal();
    let seen = [0.0, 60.0, 61.0].map(|size_um| {
        rig.make(1);
        let reading = rig.reading(0, size_um);
        let status = rig.take(0, &reading);
        let EventKind::Reading { residual, .. } =
            rig.estimator.note_reading(0, &reading, status, false, false)
        else {
            panic!()
        };
        let (now_s, feature) = (rig.now_s(), rig.feature(0));
        let last = *feature.past_readings.0.back().unwrap();
        assert_eq!(
            (feature.is_wild(), feature.known_s == Some(now_s)),
            (!last.believed, last.believed)
        );
        (status, last.believed, last.score.is_some(), residual.is_some())
    });
    use ReadingStatus::*;
    assert_eq!(
        seen,
        [(Accepted, true, true, true), (Held, false, false, false), (Step, true, false, false)]
    );
}

#[test]
fn a_doubt_is_settled_only_by_a_part_that_is_from_after_it() {
    for (later_s, settled) in [(5.0, false), (60.0, true)] {
        let (mut rig, cause) = (Rig::journal(), DoubtCause::Unconfirmed);
        rig.estimator.doubt(rig.register(0), Doubt { since_s: 610.0, by_um: 30.0, cause });
        rig.wait(later_s);
        let reading =
            Reading { cut_s: rig.now_s(), made: None, dated: true, ..rig.reading(0, 29.0) };
        rig.take(0, &reading);
        assert_eq!(rig.feature(0).doubt.is_none(), settled);
        assert!(!settled || rig.size(0).mean > 25.0, "{:?}", rig.size(0));
    }
}

#[test]
fn the_last_reading_is_the_latest_typed_unless_that_is_an_older_good_part_after_a_bad_one() {
    let last_um = |first_um, older_um| {
        let mut rig = Rig::journal();
        let (first, older) =
            (rig.reading(0, first_um), Reading { cut_s: 100.0, ..rig.reading(0, older_um) });
        for reading in [first, older] {
            rig.estimator.note_reading(0, &reading, ReadingStatus::Held, false, false);
        }
        rig.feature(0).last.unwrap().size_um
    };
    assert_eq!([last_um(5.0, 1.0), last_um(20.0, 1.0), last_um(20.0, 30.0)], [1.0, 20.0, 30.0]);
}
