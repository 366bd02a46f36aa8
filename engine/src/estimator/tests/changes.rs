//! Offsets and insert changes.

use super::*;
use crate::event::Purpose;

/// A second tool cuts a seat, which nothing that is done for the journal may touch.
fn two_tools() -> Rig {
    Rig::running(&[diameter("journal", 3, ""), diameter("seat", 4, "")])
}

#[test]
fn a_step_is_large_if_it_is_far_or_capped_or_made_while_setting_up_but_a_take_back_never_is() {
    let rig = Rig::journal();
    let large = |rig: &Rig, shift_um, capped| {
        rig.estimator.describe_offset(0, 0.0, shift_um, PERSON, capped).large
    };
    assert_eq!(
        [large(&rig, -49.0, false), large(&rig, -51.0, false), large(&rig, -5.0, true)],
        [false, true, true]
    );
    assert!(large(&rig.with(|rig| rig.estimator.set_up(true)), -5.0, false));
    assert!(!large(&rig.with(Rig::change_insert), 60.0, true));
}

#[test]
fn an_offset_is_put_down_to_what_moved_the_size_and_only_a_persons_is_a_claim() {
    let purpose = |rig: &Rig, shift_um| rig.clone().key(shift_um, PERSON).purpose;
    let mut rig = Rig::journal();
    assert_eq!(purpose(&rig, -20.0), Purpose::Setup, "nothing has drifted that far");
    assert_eq!(
        [PERSON, Reporter::Automatic].map(|by| rig.key(1.0, by).status),
        [Status::Claimed, Status::Checked]
    );
    assert_eq!(purpose(&rig.with(|rig| rig.estimator.set_up(true)), -20.0), Purpose::Setup);
    rig.change_insert();
    for flank_um in [0.0, 20.0, 40.0, 50.0] {
        rig.estimator.take_flank(0, flank_um, false);
        rig.make(5);
    }
    rig.read(0, 12.0);
    assert_eq!(rig.key(-12.0, PERSON).purpose, Purpose::Wear);
    assert!(near(
        rig.estimator.shares_um(&rig.estimator.features()[0], &rig.estimator.moment()).1,
        0.0
    ));
    rig.make(5);
    assert_eq!([purpose(&rig, -5.0), purpose(&rig, 5.0)], [Purpose::Wear, Purpose::Heat]);
}

#[test]
fn an_offset_that_readings_already_show_is_not_counted_twice_and_leaves_a_doubt() {
    let rig = Rig::journal();
    let size_um = |rig: &Rig| rig.estimator.features()[0].offsets_um(&rig.offsets);
    let moved = |ago_s: f64, shown| {
        let change = rig.estimator.describe_offset(0, rig.now_s() - ago_s, -10.0, PERSON, false);
        let mut after = rig.with(|rig| rig.book(0, &change, shown, false));
        ((size_um(&after) - size_um(&rig)).round(), after.feature(0).doubt.is_some())
    };
    assert_eq!(
        [Shown::No, Shown::Perhaps, Shown::Yes].map(|shown| moved(0.0, shown)),
        [(-10.0, false), (-10.0, true), (0.0, true)]
    );
    assert_eq!(
        moved(100.0, Shown::No),
        (0.0, true),
        "it is from before the last part that was read"
    );
}

#[test]
fn a_take_back_is_over_with_its_offset_unless_that_was_capped() {
    for capped in [false, true] {
        let mut rig = Rig::journal().with(Rig::change_insert);
        rig.book(
            0,
            &rig.estimator.describe_offset(0, rig.now_s(), 9.0, PERSON, capped),
            Shown::No,
            capped,
        );
        assert_eq!(rig.feature(0).take_back, capped);
    }
}

#[test]
fn what_is_done_to_one_tool_or_register_leaves_the_other_alone() {
    let rig = two_tools();
    let doubt = Doubt { since_s: 0.0, by_um: 30.0, cause: DoubtCause::Restored };
    let changes: [&dyn Fn(&mut Rig); 3] =
        [&|rig| drop(rig.key(-20.0, PERSON)), &|rig| rig.change_insert(), &|rig| {
            rig.estimator.doubt(rig.register(0), doubt)
        }];
    for (at, change) in changes.into_iter().enumerate() {
        let mut after = rig.with(change);
        let moved = |index| {
            let (before, now) = (rig.size(index), after.size(index));
            (now.mean - before.mean).abs() + (now.sd - before.sd).abs()
        };
        assert!(moved(0) > 1.0 && moved(1) < 0.1, "{at}: {} {}", moved(0), moved(1));
        assert!(!after.feature(1).take_back && after.feature(1).changed_s.is_none());
    }
}

#[test]
fn a_fresh_insert_starts_its_features_afresh() {
    let mut rig = Rig::journal();
    rig.key(-1.0, PERSON);
    rig.change_insert();
    let (now_s, feature) = (rig.now_s(), rig.feature(0));
    assert!(!feature.since.is_offset);
    assert_eq!((feature.changed_s, feature.valid_from_s), (Some(now_s), now_s));
}

#[test]
fn a_tool_setter_rewrites_only_its_own_tools_register_and_so_takes_the_wear_back() {
    let mut rig = two_tools().with(Rig::change_insert);
    let mut rewrite = |index| {
        let change = rig.estimator.take_setter_offset(rig.register(index), 0, -3.0, 0)?;
        Some((change.shift_um, change.purpose))
    };
    assert_eq!(
        [1, 0, 0].map(&mut rewrite),
        [None, Some((-6.0, Purpose::TakeBack)), Some((-6.0, Purpose::Wear))]
    );
    assert!(rig.feature(0).since.is_offset);
}

#[test]
fn only_a_bad_part_after_an_offset_that_should_have_helped_defies_it() {
    let defies = |before_um: f64, step_um: f64, after_um: f64| {
        let mut rig = Rig::journal();
        rig.key(7.0, PERSON);
        for (size_um, offsets_um) in [(before_um, 7.0), (after_um, 7.0 + step_um)] {
            let reading = Reading { cut_s: rig.now_s(), ..rig.reading(0, size_um) };
            let gauging = super::super::past_readings::PastReading::new(
                &reading,
                size_um - offsets_um,
                0,
                false,
            );
            rig.feature(0).past_readings.add(gauging);
        }
        let defied = rig.feature(0).defies_offset();
        assert!(!rig.with(Rig::change_insert).feature(0).defies_offset());
        defied
    };
    assert!(defies(20.0, -20.0, 19.0) && defies(30.0, -20.0, 14.0) && defies(90.0, -40.0, 88.0));
    assert!(defies(90.0, -40.0, -20.0), "it has overshot");
    assert!(!defies(20.0, -20.0, 0.0) && !defies(10.0, -10.0, 20.0));
    assert!(!defies(90.0, -40.0, 52.0) && !defies(20.0, 0.0, 20.0));
}
