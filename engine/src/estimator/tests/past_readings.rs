//! What a feature's readings say by themselves.

use super::super::past_readings::{PastReading, PastReadings};
use super::*;

/// Readings, each with what the model expected of it. The first had no expectation.
fn past_readings(sizes_um: impl IntoIterator<Item = (f64, f64)>) -> PastReadings {
    let (mut past_readings, rig) =
        (PastReadings::default(), Rig::new(&[diameter("journal", 3, "")]));
    for (at, (size_um, expected_um)) in sizes_um.into_iter().enumerate() {
        past_readings.add(PastReading::new(&rig.reading(0, size_um), size_um, 0, at == 0));
        past_readings.judge_last(
            true,
            (at > 0).then_some(Estimate { mean: size_um - expected_um, sd: 1.4 }),
        );
    }
    past_readings
}

fn plain(sizes_um: &[f64]) -> PastReadings {
    past_readings(sizes_um.iter().map(|&size_um| (size_um, 0.0)))
}

/// About 30 µm, by turns a little over and under.
fn zigzag(count: i32, by_um: f64) -> impl Iterator<Item = f64> {
    (0..count).map(move |at| 30.0 + by_um * (-1f64).powi(at))
}

#[test]
fn a_gauges_steps_are_found_from_a_round_size_or_from_readings_that_differ() {
    assert_eq!(plain(&[0.0, 0.0]).resolution_um(0.0, 40_000.0), 10.0);
    assert_eq!(plain(&[0.0, 1.0]).resolution_um(0.0, 40_000.0), 0.0);
    assert_eq!(plain(&[3.0, 13.0, 3.0]).resolution_um(3.0, 0.0), 10.0);
    for too_little in [&[13.0][..], &[3.0; 5], &[0.0; 5]] {
        assert_eq!(plain(too_little).resolution_um(too_little[0] % 10.0, 0.0), 0.0);
    }
}

#[test]
fn what_was_not_foreseen_is_known_after_five_tries_and_a_hundred_readings_are_kept() {
    let unforeseen = |count| past_readings(zigzag(count, 2.0).map(|um| (um, 30.0))).unforeseen_um();
    assert_eq!([unforeseen(5), unforeseen(6)], [None, Some(2.0)]);
    assert_eq!(plain(&[0.0; 120]).0.len(), 100);
}

#[test]
fn scatter_that_has_grown_is_unstable_only_against_enough_earlier_readings() {
    let unstable = |calm| {
        let sizes_um = zigzag(calm, 1.0).chain(zigzag(8, 6.0));
        past_readings(sizes_um.map(|um| (um, 30.0))).instability().is_some()
    };
    assert_eq!([unstable(10), unstable(30)], [false, true]);
    let slight = zigzag(30, 0.1).chain(zigzag(8, 1.5));
    assert!(
        past_readings(slight.map(|um| (um, 30.0))).instability().is_none(),
        "the filter expects that"
    );
}
