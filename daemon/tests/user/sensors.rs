//! A real spindle's thermocouples: as they are, and failing.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::rig::{json_lines, recording, run};

/// Gives a cell from the row, its true value, and the value when the failure began.
type Failure = fn(usize, f64, f64) -> String;

const FAILURES: [(&str, Failure); 5] = [
    ("open", |_, _, _| "1372".into()),
    ("frozen", |_, _, first| first.to_string()),
    ("jumping", |_, value, _| format!("{:.2}", value + 8.0)),
    ("noisy", |row, value, _| format!("{:.2}", value + 1.5 * ((row * row) as f64).sin())),
    ("missing", |_, _, _| String::new()),
];

/// The summary of a replay in which each sensor, by its number, fails from its row on.
fn replay(size: &str, failing: &[(usize, usize, Failure)]) -> Value {
    let whole = fs::read_to_string(recording("spindle-drift.csv")).unwrap();
    let mut rows: Vec<Vec<String>> =
        whole.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect();
    for &(sensor, from, fail) in failing {
        let (column, first) = (3 + sensor, rows[from][3 + sensor].parse().unwrap());
        for (row, cells) in rows.iter_mut().enumerate().skip(from) {
            cells[column] = fail(row, cells[column].parse().unwrap(), first);
        }
    }
    let log: String = rows.iter().map(|cells| cells.join(",") + "\n").collect();
    let arguments = ["replay", "-", "--json", "--size", size, "--gauge-every", "1h"];
    json_lines(&run(&arguments, &log)).pop().unwrap()["summary"].take()
}

fn blamed(summary: &Value) -> BTreeSet<String> {
    let failures = summary["sensors"].as_array().unwrap().iter();
    let failures = failures.filter(|failure| failure["channel"] != "t16_C");
    failures
        .map(|failure| format!("{} {}", failure["channel"], failure["ailment"]).replace('"', ""))
        .collect()
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_sound_thermocouples_are_not_blamed() {
    assert_eq!(blamed(&replay("ch3_um", &[])), BTreeSet::new());
    assert_eq!(blamed(&replay("ch3_um", &[(2, 5000, FAILURES[0].1)])).len(), 1, "they are judged");
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_drift_is_still_followed_with_three_thermocouples_failing_and_each_is_named() {
    // Sensors 5, 9 and 4 move the most, and tell the most.
    for (turn, sensors) in
        [[5, 9, 4], [9, 4, 5], [4, 5, 9], [1, 5, 12], [3, 8, 14]].into_iter().enumerate()
    {
        let ways = [0, 1, 2].map(|at| FAILURES[(turn + at) % FAILURES.len()]);
        let failing = [0, 1, 2].map(|at| (sensors[at], 1500 + 400 * turn + 1300 * at, ways[at].1));
        let named: BTreeSet<String> =
            (0..3).map(|at| format!("t{}_C {}", sensors[at], ways[at].0)).collect();
        for size in ["ch3_um", "ch5_um"] {
            let summary = replay(size, &failing);
            println!("{size} {named:?}: {}", summary["size"]);
            assert!(blamed(&summary).is_superset(&named), "{}", summary["sensors"]);
            let sensor = |blame: &String| blame.split(' ').next().map(str::to_owned);
            assert!(
                blamed(&summary)
                    .iter()
                    .all(|blame| named.iter().any(|n| sensor(n) == sensor(blame)))
            );
            assert!(summary["size"]["ratio"].as_f64().unwrap() < 0.8);
        }
    }
}
