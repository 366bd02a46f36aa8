//! What a feature's readings say by themselves.

use super::super::gaugings::{Expectation, Gauging, Gaugings};
use super::*;

/// A reading a minute, each with what the model expected of it.
fn gaugings(sizes_um: impl IntoIterator<Item = (f64, f64)>) -> Gaugings {
    let mut gaugings = Gaugings::default();
    for (minute, (size_um, mean)) in (0..).zip(sizes_um) {
        let time_s = 60.0 * f64::from(minute);
        let expected = Expectation { bare_um: Estimate { mean, sd: 1.0 }, scatter_um: 1.0 };
        gaugings.add(Gauging::new(time_s, time_s, None, size_um, size_um), Some(expected));
    }
    gaugings
}

fn plain(sizes_um: &[f64]) -> Gaugings {
    gaugings(sizes_um.iter().map(|&size_um| (size_um, 0.0)))
}

/// About 30 µm, by turns a little over and under.
fn zigzag(count: i32, by_um: f64) -> impl Iterator<Item = f64> {
    (0..count).map(move |at| 30.0 + by_um * (-1f64).powi(at))
}

#[test]
fn readings_look_steady_only_with_scatter_alone_and_two_since_the_last_change() {
    let steady = |sizes_um: Vec<f64>, since_s| plain(&sizes_um).look_steady(25.0, since_s);
    assert!(steady(zigzag(20, 2.0).collect(), 18.0 * 60.0));
    assert!(!steady(zigzag(20, 2.0).collect(), 19.0 * 60.0));
    assert!(!steady(zigzag(20, 6.0).collect(), 0.0));
    assert!(!steady((0..20).map(|at| 30.0 + 0.4 * f64::from(at)).collect(), 0.0));
    assert!(steady([28.0, 30.0, 32.0, 30.0].repeat(5).into_iter().skip(1).take(8).collect(), 0.0));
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
fn a_model_that_is_set_aside_gives_way_to_the_last_reading_whose_doubt_grows() {
    assert!(gaugings(zigzag(20, 1.0).map(|um| (um, 30.0))).held(0.0).is_none());
    let mut astray = gaugings(zigzag(40, 1.0).map(|um| (um, 50.0)));
    let [soon, later] = [40.0, 43.0].map(|minute| astray.held(60.0 * minute).unwrap());
    assert!(soon.mean == 29.0 && (soon.sd - 2f64.sqrt()).abs() < 0.05, "{soon:?}");
    assert!(near(later.sd, 2.0 * soon.sd));
    let expected = Some(Expectation { bare_um: Estimate { mean: 50.0, sd: 1.0 }, scatter_um: 1.0 });
    let believed = [31.0, 60.0].map(|um| {
        let mut wild = Gauging::new(3000.0, 3000.0, None, um, um);
        wild.believed = false;
        astray.add(wild, expected);
        astray.0.back().map(|last| (last.believed, last.score.is_some())).unwrap()
    });
    assert_eq!(
        believed,
        [(true, true), (false, false)],
        "what is wild only to the model is believed"
    );
}

#[test]
fn what_was_not_foreseen_is_known_after_five_tries_and_a_hundred_readings_are_kept() {
    let unforeseen = |count| gaugings(zigzag(count, 2.0).map(|um| (um, 30.0))).unforeseen_um();
    assert_eq!([unforeseen(5), unforeseen(6)], [None, Some(2.0)]);
    assert_eq!(plain(&[0.0; 120]).0.len(), 100);
}

#[test]
fn scatter_that_has_grown_is_unstable_only_against_enough_earlier_readings() {
    let unstable = |calm| {
        let sizes_um = zigzag(calm, 1.0).chain(zigzag(8, 6.0));
        gaugings(sizes_um.map(|um| (um, 30.0))).instability().is_some()
    };
    assert_eq!([unstable(10), unstable(30)], [false, true]);
    let slight = zigzag(30, 0.1).chain(zigzag(8, 1.5));
    assert!(
        gaugings(slight.map(|um| (um, 30.0))).instability().is_none(),
        "the filter expects that"
    );
}
