//! Whatever people and gauges report is a claim, and later readings weigh each way of explaining it.

use rand::RngExt;

use super::lathe::{Lathe, holds_on};
use super::*;

fn answer(lathe: &mut Lathe, answer: Answer) {
    lathe.bench.execute(Command::Answer { feature: Some("journal".into()), tool: None, answer });
}

/// Runs until a step is advised that is large enough to be told from scatter, and leaves it standing.
fn with_a_step_due(seed: u64) -> Lathe {
    let mut lathe = Lathe::running(seed);
    lathe.setting = lathe.side * 0.8 * lathe.half - lathe.edge - lathe.offset;
    (0..4).for_each(|_| lathe.measure_after(1));
    lathe
}

#[test]
fn one_misreading_of_any_size_spoils_no_good_lathe_and_is_soon_forgotten() {
    holds_on(99, |seed| {
        let mut lathe = Lathe::running(seed);
        let misread = lathe.cut(3) + lathe.any(8.0, 900.0);
        lathe.type_in(misread);
        lathe.follow();
        let unspoilt = lathe.is_good();
        lathe.run(5);
        unspoilt && (lathe.bench.size_um() - lathe.size()).abs() < lathe.half / 2.0
    });
}

#[test]
fn a_real_step_of_any_size_is_put_right_after_two_readings_or_says_that_more_will_follow() {
    holds_on(98, |seed| {
        let mut lathe = Lathe::running(seed);
        lathe.setting += lathe.any(2.0 * lathe.half, 400.0);
        lathe.measure_after(4);
        if lathe.bench.step().is_none_or(|step| step.step_um.abs() < lathe.half) {
            lathe.measure_after(1);
        }
        let Some(advice) = lathe.bench.alert(AlertKind::Readjust) else { return false };
        let partial = ["part of the way", "more will follow"]
            .map(|words| advice.content.reason.contains(words));
        let far_with_metal_on = lathe.size() * lathe.side > 2.0 * lathe.half;
        lathe.follow();
        let first_step = lathe.is_good() || (partial.contains(&true) && far_with_metal_on);
        lathe.run(8);
        first_step && lathe.is_good()
    });
}

#[test]
fn an_offset_that_was_not_keyed_or_had_the_wrong_sign_is_put_right_with_no_answer() {
    for times in [0.0, -1.0] {
        holds_on(97, |seed| {
            let mut lathe = with_a_step_due(seed);
            lathe.key(times);
            lathe.measure_after(2);
            let noticed = !lathe.bench.kinds().is_empty();
            lathe.follow();
            lathe.run(6);
            noticed && lathe.size().abs() < 0.7 * lathe.half && lathe.finding().is_none()
        });
    }
}

#[test]
fn a_check_part_that_has_not_moved_draws_a_question_or_another_reading_however_small_the_step() {
    holds_on(90, |seed| {
        let mut lathe = Lathe::new(seed, "");
        while lathe.bench.step().is_none() {
            lathe.measure_after(if lathe.made.is_empty() { 1 } else { 5 });
        }
        let before = lathe.bench.size_um();
        lathe.key(0.0);
        lathe.cut(1);
        lathe.type_in(before + lathe.side);
        !lathe.bench.kinds().is_empty()
    });
}

#[test]
fn a_typo_that_is_measured_again_leaves_no_advice_on_a_steady_lathe() {
    holds_on(95, |seed| {
        let mut lathe = Lathe::new(seed, "");
        lathe.wear_per_part = 0.0;
        (0..4 + seed % 5).for_each(|_| lathe.measure_after(10));
        let size = lathe.cut(15).round();
        let typo = size + lathe.any(lathe.half, 5.0 * lathe.half);
        [typo, size, size].into_iter().for_each(|size| lathe.type_in(size));
        lathe.bench.step().is_none() && lathe.bench.alert(AlertKind::Question).is_none()
    });
}

#[test]
fn a_true_answer_settles_whether_a_part_was_earlier_or_the_offset_was_not_keyed() {
    for (times, truth) in [(0.0, Answer::NotKeyed), (1.0, Answer::CutBefore)] {
        holds_on(95, |seed| {
            let mut lathe = with_a_step_due(seed);
            let earlier = lathe.size();
            lathe.key(times);
            lathe.cut(2);
            lathe.type_in(earlier);
            if lathe.bench.alert(AlertKind::Question).is_none() {
                return false;
            }
            answer(&mut lathe, truth);
            lathe.follow();
            lathe.size().abs() < lathe.half / 2.0
                && lathe.bench.alert(AlertKind::Question).is_none()
        });
    }
}

#[test]
fn a_large_offset_with_the_wrong_sign_is_put_right_before_another_part_is_cut() {
    holds_on(90, |seed| {
        let mut lathe = Lathe::running(seed);
        lathe.setting -= lathe.side * lathe.dice.random_range(2.0..4.0) * lathe.half;
        (0..2).for_each(|_| lathe.measure_after(1));
        lathe.key(-1.0);
        lathe.measure_after(1);
        lathe.follow();
        lathe.is_good() || lathe.bench.alert(AlertKind::Question).is_some()
    });
}

#[test]
fn under_a_classic_rule_an_offset_that_was_not_keyed_is_advised_again() {
    for kind in ["small_step", "large_step", "by_count", "running_average"] {
        holds_on(95, |seed| {
            let mut lathe = Lathe::new(seed, &format!(", rule.kind = '{kind}'"));
            lathe.wear_per_part = lathe.half / 40.0;
            lathe.run(120);
            lathe.edge = 0.0;
            lathe.bench.execute(Command::InsertChange {
                tool: 3,
                again: true,
                zeroed: Some(false),
                edge: None,
            });
            lathe.key(0.0);
            lathe.measure_after(1);
            answer(&mut lathe, Answer::NotKeyed);
            lathe.bench.step().is_some() && !lathe.bench.features()[0].defies_offset()
        });
    }
}

#[test]
fn a_careful_operator_is_seldom_asked_a_question() {
    holds_on(90, |seed| {
        let mut lathe = Lathe::new(seed, "");
        (0..100).all(|_| {
            lathe.run(1);
            lathe.bench.alert(AlertKind::Question).is_none()
        })
    });
}

#[test]
fn a_reading_that_is_measured_again_or_called_mistyped_leaves_no_trace() {
    holds_on(100, |seed| {
        let [mut again, mut mistyped, mut clean] = [(); 3].map(|()| Lathe::running(seed));
        let size = [&mut again, &mut mistyped, &mut clean].map(|lathe| lathe.cut(2).round())[0];
        let wrong = size + clean.any(3.0, 300.0);
        clean.type_in(size);
        mistyped.type_in(wrong);
        answer(&mut mistyped, Answer::Mistyped);
        mistyped.type_in(size);
        again.type_in(wrong);
        let mut reading = again.bench.reading("journal", size, None);
        if let Command::Reading { again, .. } = &mut reading {
            *again = true;
        }
        again.bench.execute(reading);
        [again, mistyped].iter().all(|lathe| {
            let [own, right] = [lathe, &clean].map(|lathe| &lathe.bench.features()[0]);
            (lathe.bench.size_um() - clean.bench.size_um()).abs() < 0.5
                && (own.past_readings.0.len(), own.is_bad())
                    == (right.past_readings.0.len(), right.is_bad())
        })
    });
}

#[test]
fn there_must_be_a_reading_to_replace_and_a_repeated_answer_takes_no_other() {
    let mut bench = Bench::settled("");
    let mistyped =
        Command::Answer { feature: Some("journal".into()), tool: None, answer: Answer::Mistyped };
    bench.execute(mistyped.clone());
    assert!(matches!(bench.try_execute(mistyped.clone()), Err(Refusal::Conflict(_))));
    assert_eq!(bench.features()[0].past_readings.0.len(), 19);
    assert!(matches!(Bench::new("", &[JOURNAL]).try_execute(mistyped), Err(Refusal::Conflict(_))));
}

#[test]
fn an_insert_change_gives_back_wear_and_chip_and_keeps_the_set_up_whether_or_not_it_is_zeroed() {
    holds_on(90, |seed| {
        let mut lathe = Lathe::new(seed, "");
        let (zeroed, chip) = (lathe.dice.random_bool(0.5), lathe.dice.random_range(0.0..2.0));
        lathe.setting = lathe.any(5.0, 80.0);
        lathe.run(100);
        lathe.edge += lathe.side * chip * lathe.half;
        lathe.run(40);
        (lathe.edge, lathe.offset) = (0.0, if zeroed { 0.0 } else { lathe.offset });
        lathe.bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: Some(zeroed),
            edge: None,
        });
        let before = lathe.size().abs();
        lathe.follow();
        // With no sensor, some of the wear may have been heat. So the first part is only much nearer.
        let nearer = lathe.is_good() || lathe.size().abs() < before / 2.0;
        lathe.measure_after(1);
        lathe.follow();
        nearer && lathe.is_good()
    });
}

#[test]
fn the_old_inserts_last_part_does_not_answer_whether_the_offset_was_zeroed() {
    holds_on(95, |seed| {
        let mut lathe = Lathe::new(seed, "");
        lathe.bench = Bench::with(&[], &[JOURNAL]);
        (lathe.half, lathe.side, lathe.scatter, lathe.wear_per_part) = (12.5, 1.0, 1.0, 0.4);
        lathe.bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: None,
            edge: None,
        });
        for _ in 0..lathe.dice.random_range(16..24) {
            lathe.edge += 5.0 * lathe.wear_per_part;
            lathe.bench.time_s += 300.0;
            lathe.type_in(lathe.size());
            lathe.follow();
        }
        lathe.bench.time_s += 200.0;
        lathe.bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: None,
            edge: None,
        });
        lathe.bench.time_s += lathe.dice.random_range(5.0..40.0);
        lathe.type_in(lathe.size());
        let asks = |alert: &Alert| alert.content.answers.contains(&Answer::NotZeroed);
        if lathe.bench.machine.alerts().any(asks) {
            let answer = Answer::NotZeroed;
            lathe.bench.execute(Command::Answer { feature: None, tool: Some(3), answer });
        }
        lathe.edge = 0.0;
        lathe.follow();
        lathe.is_good() || lathe.bench.alert(AlertKind::Question).is_some()
    });
}

#[test]
fn with_no_sensor_heat_is_never_named_and_a_time_to_the_limit_is_about_right_or_left_out() {
    holds_on(90, |seed| {
        let mut lathe = Lathe::new(seed, "");
        (0..30).all(|_| {
            lathe.measure_after(5);
            let advice = lathe.bench.alert(AlertKind::Readjust).map(|alert| alert.content);
            let truly_left = (lathe.half - lathe.side * lathe.size()) / lathe.wear_per_part;
            lathe.follow();
            advice.is_none_or(|advice| {
                assert!(advice.cause != Some(Cause::Heat) && !advice.reason.contains("heat"));
                advice
                    .parts_left
                    .is_none_or(|left| (0.4..2.5).contains(&(left as f64 / truly_left)))
            })
        })
    });
}

#[test]
fn readings_that_agree_foretell_no_drift_however_soon_one_follows_another() {
    holds_on(100, |seed| {
        let (mut bench, mut lathe) = (Bench::with(&[], &[JOURNAL]), Lathe::new(seed, ""));
        for _ in 0..2 + seed % 3 {
            bench.time_s += lathe.any(0.001, 20.0).abs();
            let reading = bench.reading("journal", 0.0, None);
            bench.machine.execute(bench.time_s, &reading).unwrap();
            bench.machine.review();
        }
        let risk = bench.machine.view().features[0].scrap_risk;
        risk.is_some_and(|risk| risk < 0.02) && bench.step().is_none()
    });
}
