//! Switching, editing and setting up.

use super::*;

fn journal(keys: &str) -> PartSetup {
    part("shaft", &[diameter("journal", 3, keys)])
}

/// The journal with one thing drawn otherwise.
fn redrawn(from: &str, to: &str) -> PartSetup {
    part("shaft", &[diameter("journal", 3, "").replace(from, to)])
}

#[test]
fn an_edit_keeps_a_size_unless_it_makes_another_cut_of_it() {
    let rig = Rig::journal();
    for (part, kept) in [
        (redrawn("-0.0125", "-0.02"), true),
        (redrawn("40 mm", "41 mm"), false),
        (redrawn("outer", "bore"), false),
        (redrawn("tool = 3", "tool = 4"), false),
        (redrawn("journal", "seat"), true),
        (redrawn("40 mm", "40.01 mm"), true),
        (journal("register = 5"), false),
        (PartSetup { name: "pin".into(), ..journal("") }, false),
    ] {
        let job = rig.estimator.job();
        assert!(job.is(Some(&journal(""))) && !job.is(Some(&part)));
        assert_eq!(
            job.has_features_of(Some(&part)),
            part.name == "shaft" && part.feature[0].name == "journal"
        );
        let mut after = rig.clone();
        assert_eq!(after.start(&part, false), part.name == "pin");
        assert_eq!(after.feature(0).known_s.is_some(), kept, "{part:?}");
        assert_eq!(after.tool().work_per_part.is_some(), part.name == "shaft");
    }
}

#[test]
fn a_new_middle_moves_no_real_size() {
    let mut rig = Rig::journal();
    rig.key(-4.0, PERSON);
    rig.feature(0).table_wear_um = Some(1.0);
    let sizes = |rig: &mut Rig| {
        let (size_um, feature) = (rig.size(0).mean, rig.feature(0));
        [
            size_um,
            feature.last.unwrap().size_um,
            feature.past_readings.0[0].size_um,
            feature.earlier[0].1,
        ]
    };
    let before = sizes(&mut rig);
    for (part, moved_um, register) in
        [(redrawn("40 mm", "40.002 mm"), -2.0, 3), (redrawn("-0.0125", "-0.0185"), 3.0, 3)]
    {
        let mut after = rig.clone();
        after.start(&part, false);
        assert!(sizes(&mut after).iter().zip(before).all(|(now, was)| near(now - was, moved_um)));
        assert_eq!(
            (after.register(0).number, after.feature(0).table_wear_um),
            (register, Some(1.0))
        );
    }
}

#[test]
fn registers_and_tools_have_their_own_features() {
    let rig = Rig::new(&[diameter("a", 3, ""), diameter("b", 4, ""), diameter("c", 3, "")]);
    let job = rig.estimator.job();
    assert_eq!(Vec::from_iter(job.registers().map(|register| register.number)), [3, 4]);
    assert_eq!([job.moved_by(rig.register(2)), job.cut_by(1)], [vec![0, 2], vec![1]]);
    assert!(rig.estimator.tool_known(5).is_err());
    assert_eq!(
        [3, 303, 313, 1212, 99, 2201].map(|number| rig.estimator.station(number)),
        [3, 3, 3, 12, 99, 2201]
    );
    assert_eq!(Rig::new(&[diameter("a", 101, "")]).estimator.station(101), 101);
}

fn trial_cuts(rig: &mut Rig, sizes_um: &[f64]) -> bool {
    for &size_um in sizes_um {
        rig.make(1);
        rig.read(0, size_um);
    }
    rig.feature(0).trial.is_some()
}

#[test]
fn setting_up_ends_with_a_good_part_or_when_nothing_is_done_or_in_the_end() {
    let mut rig = Rig::journal();
    rig.start(&PartSetup { name: "pin".into(), ..journal("") }, true);
    let goes_on = |sizes_um: &[f64]| trial_cuts(&mut rig.clone(), sizes_um);
    assert!(goes_on(&[60.0, 10.0]) && !goes_on(&[60.0, 5.0]));
    assert!(!goes_on(&[60.0, 10.0, 10.0]), "a good size that is left as it is");
    assert!(goes_on(&[60.0; 3]) && !goes_on(&[60.0; 4]));
    assert!(rig.with(|rig| rig.make(9)).feature(0).trial.is_some());
    assert!(rig.with(|rig| rig.make(10)).feature(0).trial.is_none());
    assert_eq!(
        rig.with(|rig| assert!(!trial_cuts(rig, &[60.0, 5.0]))).feature(0).past_readings.0.len(),
        1
    );

    rig.estimator.set_up(true);
    assert!(trial_cuts(&mut rig, &[0.0; 30]) && !trial_cuts(&mut rig, &[0.0]));
}

#[test]
fn a_size_that_stays_after_an_offset_is_no_sign_that_setting_up_is_over() {
    let mut rig = Rig::journal();
    rig.start(&PartSetup { name: "pin".into(), ..journal("") }, true);
    trial_cuts(&mut rig, &[40.0]);
    rig.key(-30.0, PERSON);
    assert!(trial_cuts(&mut rig, &[10.0]) && near(rig.size(0).mean.round(), 10.0));
}

#[test]
fn a_feature_is_being_set_up_while_another_of_its_register_has_trial_cuts() {
    let mut rig = Rig::running(&[diameter("a", 3, ""), diameter("b", 3, ""), diameter("c", 4, "")]);
    let trials = |rig: &Rig| {
        Vec::from_iter(rig.estimator.features().iter().map(|f| rig.estimator.job().is_trial(f)))
    };
    rig.feature(0).trial = Some(Default::default());
    assert_eq!(trials(&rig), [true, false, false]);
    trial_cuts(&mut rig, &[60.0]);
    assert_eq!(trials(&rig), [true, true, false]);
}

#[test]
fn a_shop_that_lets_calls_pass_gauges_by_plan_until_it_has_answered_two_at_once() {
    let mut feature = Rig::journal().feature(0).clone();
    let by_plan = [(9, false), (3, true), (4, true), (1, true), (1, true)].map(|(parts, asked)| {
        feature.note_parts(parts, asked);
        feature.note_gauged();
        feature.is_gauged_by_plan()
    });
    assert_eq!(by_plan, [false, false, true, true, false]);
}
