//! The keys of all that is stored are listed in `tests/fixtures/keys`, so that no change goes unseen.
//!
//! After a change that is meant, `LATHEWATCH_KEYS=write` has these tests rewrite the lists. A line
//! that is added needs a default. A line that goes needs a migration, or `#[serde(rename)]`.

mod probe;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::transcripts;
use crate::state::MachineState;

fn list(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures/keys").join(name)
}

/// A list, after it has been made to hold `keys` if that was asked for.
fn listed(name: &str, keys: impl FnOnce(BTreeSet<String>) -> BTreeSet<String>) -> BTreeSet<String> {
    let read = || fs::read_to_string(list(name)).unwrap().lines().map(str::to_owned).collect();
    if std::env::var_os("LATHEWATCH_KEYS").is_some() {
        let lines: String = keys(read()).into_iter().map(|key| key + "\n").collect();
        fs::write(list(name), lines).unwrap();
    }
    read()
}

#[test]
fn the_keys_of_a_snapshot_are_those_that_are_listed() {
    let keys = probe::key_paths::<MachineState>();
    let listed = listed("snapshot.txt", |_| keys.clone());
    assert!(keys.contains("machine.log.base.estimator.job.features[].last.fate=too_old"));
    let (new, gone) = (Vec::from_iter(&keys - &listed), Vec::from_iter(&listed - &keys));
    assert!(new.is_empty() && gone.is_empty(), "new: {new:#?}\ngone: {gone:#?}");
}

fn note_keys(path: &str, value: &Value, keys: &mut BTreeSet<String>) {
    match value {
        // These are keyed by the names of channels.
        _ if path.ends_with(".values") || path.ends_with(".faults") => {}
        Value::Array(items) => items.iter().for_each(|v| note_keys(&format!("{path}[]"), v, keys)),
        Value::Object(fields) => {
            let tag =
                ["entry", "event", "command"].iter().find_map(|&tag| fields.get(tag)?.as_str());
            let path = tag.map_or(path.to_owned(), |tag| format!("{path}={tag}"));
            for (key, value) in fields {
                keys.insert(format!("{path}.{key}"));
                note_keys(&format!("{path}.{key}"), value, keys);
            }
        }
        _ => {}
    }
}

/// Their types are tagged or flattened, which serde does not describe. So they are known by example.
#[test]
fn the_keys_of_the_entries_and_events_of_seeded_runs_are_all_listed() {
    let mut keys = BTreeSet::new();
    for run in transcripts::short_runs() {
        let mut state = MachineState::new(run.setup);
        for entry in run.entries {
            let _ = state.apply(&entry);
            note_keys("entry", &serde_json::to_value(entry).unwrap(), &mut keys);
            for event in state.machine.take_events() {
                note_keys("event", &serde_json::to_value(event).unwrap(), &mut keys);
            }
        }
    }
    let listed = listed("rows.txt", |listed| &listed | &keys);
    assert!(keys.contains("event=reading.fate") && keys.contains("event=alert.alert.enter"));
    assert_eq!(&keys - &listed, BTreeSet::new());
}
