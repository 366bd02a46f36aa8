//! Cameras and touch probes.

use super::*;

/// The camera has seen the insert wear to about 100 µm.
fn worn() -> Rig {
    let mut rig = Rig::journal().with(Rig::change_insert);
    for step in 0..=10 {
        rig.make(3);
        assert_eq!(see(&mut rig, 10.0 * f64::from(step)), FlankVerdict::Wear);
    }
    rig
}

fn see(rig: &mut Rig, flank_um: f64) -> FlankVerdict {
    let verdict = rig.estimator.judge_flank(0, flank_um);
    if verdict != FlankVerdict::Held {
        rig.estimator.take_flank(0, flank_um, verdict == FlankVerdict::Sudden);
    }
    verdict
}

#[test]
fn two_wild_readings_that_agree_are_a_chip_or_a_fresh_insert_or_wear_that_runs_away() {
    use FlankVerdict::*;
    for (flanks_um, verdict, chipped) in [
        ([250.0, 252.0], Sudden, true),
        ([5.0, 6.0], FreshInsert, false),
        ([45.0, 46.0], Sudden, false),
        ([200.0, 300.0], Wear, false),
        ([250.0, 5.0], Held, false),
    ] {
        let mut rig = worn();
        assert_eq!(flanks_um.map(|um| see(&mut rig, um)), [Held, verdict], "{flanks_um:?}");
        assert_eq!((rig.tool().chipped, rig.tool().probe.dirty), (chipped, false), "{flanks_um:?}");
    }
}

#[test]
fn a_camera_is_dirty_after_three_wild_readings_in_eight_and_clean_after_three_good_ones() {
    let mut rig = worn();
    let dirty = [400.0, 100.0, 400.0, 100.0, 400.0, 100.0, 100.0, 100.0].map(|um| {
        see(&mut rig, um);
        rig.tool().probe.dirty
    });
    assert_eq!(dirty, [false, false, false, false, true, true, true, false]);
}

/// A touch probe has found the tip at 500 µm after each of ten parts.
fn touched() -> Rig {
    let mut rig = Rig::journal();
    for _ in 0..10 {
        rig.make(1);
        rig.estimator.probe_tip(0, 500.0);
    }
    assert!(rig.tool().is_probed());
    rig
}

#[test]
fn a_tip_that_has_gone_back_at_once_has_chipped_and_one_that_has_come_out_has_not() {
    for (tip_um, chipped) in [(440.0, true), (560.0, false)] {
        let mut rig = touched();
        assert_eq!(rig.estimator.probe_tip(0, tip_um), tip_um - 500.0);
        assert!(!rig.tool().chipped);
        rig.estimator.probe_tip(0, tip_um);
        assert_eq!(rig.tool().chipped, chipped);
    }
}

#[test]
fn a_dirty_touch_probe_is_believed_again_only_when_its_wild_readings_stay() {
    let mut rig = touched();
    for tip_um in [440.0, 500.0, 560.0, 500.0, 440.0, 500.0] {
        rig.estimator.probe_tip(0, tip_um);
    }
    assert!(rig.tool().probe.dirty);
    let chipped = [(); 4].map(|()| {
        rig.estimator.probe_tip(0, 440.0);
        rig.tool().chipped
    });
    assert_eq!(chipped, [false, false, false, true]);
}

#[test]
fn a_setter_is_awaited_from_an_insert_change_until_it_touches_the_tip() {
    let mut rig = touched();
    rig.tool().setup.setter_writes_offset = true;
    rig.change_insert();
    assert!(rig.tool().awaits_setter);
    rig.estimator.probe_tip(0, 500.0);
    assert!(!rig.tool().awaits_setter);
}

#[test]
fn wild_readings_that_are_borne_out_do_not_count_as_dirt() {
    let mut rig = worn();
    for flank_um in [250.0, 250.0, 250.0, 500.0, 500.0, 500.0, 1000.0, 1000.0] {
        see(&mut rig, flank_um);
    }
    assert!(!rig.tool().probe.dirty && rig.tool().flank_um() > Some(950.0));
    let mut rig = touched();
    for tip_um in [440.0, 440.0, 380.0, 380.0, 320.0, 320.0] {
        rig.estimator.probe_tip(0, tip_um);
    }
    assert!(!rig.tool().probe.dirty && rig.tool().chipped);
}
