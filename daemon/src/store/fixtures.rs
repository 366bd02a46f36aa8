//! What releases have stored and sent must go on being read, to the last value.

use std::fs;
use std::path::Path;

use lathewatch_engine::{Age, Alert, Event, Purpose, StateSample};
use lathewatch_protocol::{Ack, Announcement, Batch, Overload};
use rusqlite::Connection;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Archive, Store, query, upgrade};
use crate::state::{Entry, MachineState};

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures").join(name))
        .unwrap()
}

/// What is of no more use: how readings were doubted before there were explanations, when the last undo
/// was, and the last few batches' evidence about a clock. Each clock's offset is kept.
fn is_retired(place: &str, key: &str) -> bool {
    let retired: &[&str] = match place.rsplit('.').next() {
        Some("station") => &["live_skew_s"],
        Some("clock") => &["kept", "kept_s", "kept_since_s", "lead"],
        _ if place.starts_with("station.links.") => &["behind_s"],
        Some("machine") => &["undone_s"],
        Some("members") => &["scale", "evidence"],
        Some("tracks") => &["held", "odd_run", "readings_since_step"],
        Some("features") => &["query", "misreading", "unshown"],
        Some("gaugings") => &["against", "hold_variance", "fallen_back"],
        _ => &[],
    };
    retired.contains(&key)
}

/// A later release may add keys, but may not drop or change one.
fn assert_kept(stored: &Value, read: &Value, place: &str) {
    match (stored, read) {
        (Value::Object(stored), Value::Object(_)) => {
            for (key, value) in stored.iter().filter(|(key, _)| !is_retired(place, key)) {
                assert_kept(value, &read[key], &format!("{place}.{key}"));
            }
        }
        (Value::Array(stored), Value::Array(read)) if stored.len() == read.len() => {
            stored.iter().zip(read).for_each(|(stored, read)| assert_kept(stored, read, place));
        }
        _ => assert_eq!(stored, read, "{place}"),
    }
}

fn assert_reads<T: Serialize + DeserializeOwned>(stored: &Value) {
    let read: T = serde_json::from_value(stored.clone()).unwrap();
    // By way of text, as `to_value` would widen an f32.
    let written = serde_json::from_str(&serde_json::to_string(&read).unwrap()).unwrap();
    assert_kept(stored, &written, std::any::type_name::<T>());
}

fn assert_station_kept(stored: &Value) {
    let read = serde_json::to_string(&upgrade::state(stored.clone()).unwrap()).unwrap();
    assert_kept(stored, &serde_json::from_str(&read).unwrap(), "station");
}

/// A machine of version 1 keeps all that it had learned, in the places that version 2 has for it.
fn assert_upgraded(stored: &Value) {
    let state: MachineState = upgrade::state(stored.clone()).unwrap();
    let read: Value = serde_json::from_str(&serde_json::to_string(&state).unwrap()).unwrap();
    let (old, base) = (&stored["machine"], &read["machine"]["log"]["base"]);
    let kept = |stored: &Value, read: &Value, but: &[&str]| {
        for (key, value) in stored.as_object().into_iter().flatten() {
            if !but.contains(&key.as_str()) {
                assert_kept(value, &read[key], key);
            }
        }
    };
    // A thermal input is added, so these lists have grown.
    let begins = |stored: &Value, read: &Value| {
        let pairs = stored.as_array().unwrap().iter().enumerate();
        pairs.for_each(|(at, stored)| assert_kept(stored, &read[at], "a list"));
    };
    let (machine, estimator) = (&read["machine"], &base["estimator"]);
    kept(stored, &read, &["machine"]);
    let moved = ["heat", "size", "tools", "job", "production", "history", "timeline", "automatic"];
    kept(old, machine, &[&moved[..], &["undo"]].concat());
    kept(&old["timeline"], &machine["timeline"], &["heard_s", "in_gap", "usual_pause_s"]);
    kept(&old["automatic"], &machine["automatic"], &["unproven"]);
    kept(&old["production"], &base["production"], &["power_w", "cutting_w", "cutting_s"]);
    for key in ["tools", "history"] {
        assert_kept(&old[key], &estimator[key], key);
    }
    begins(&old["heat"]["sensors"], &estimator["heat"]["sensors"]);
    let (old_size, size) = (&old["size"], &estimator["size"]);
    kept(old_size, size, &["belief", "sensors", "slots", "tools"]);
    begins(&old_size["slots"], &size["slots"]);
    for (at, member) in old_size["belief"]["members"].as_array().unwrap().iter().enumerate() {
        let mean = &size["belief"]["members"][at]["mean"];
        begins(&member["mean"][0], &mean[0]);
    }
    for (at, feature) in old["job"]["features"].as_array().unwrap().iter().enumerate() {
        let booked = ["offsets", "offsets_um", "insert_offsets_um", "automatic_um", "last_entered"];
        let upgraded = &estimator["job"]["features"][at];
        kept(feature, upgraded, &booked);
        let mut ledgers = base["offsets"]["ledgers"].as_array().unwrap().iter();
        let ledger = ledgers.find(|ledger| ledger["register"] == feature["register"]).unwrap();
        let um = |value: &Value| value.as_f64().unwrap();
        assert_eq!(um(&upgraded["base_um"]) + um(&ledger["total_um"]), um(&feature["offsets_um"]));
        let count = |list: &Value| list.as_array().unwrap().len();
        assert_eq!(count(&ledger["changes"]), count(&feature["offsets"]));
    }
}

#[test]
fn every_row_of_a_database_of_each_version_is_read_whole() {
    for (name, machines, assert_station) in [
        ("1/killed.sql", 1, assert_upgraded as fn(&Value)),
        ("1/demo.sql", 3, assert_upgraded),
        ("2/killed.sql", 1, assert_station_kept),
        ("3/killed.sql", 1, assert_station_kept),
        ("4/killed.sql", 1, assert_station_kept),
        ("5/killed.sql", 1, assert_station_kept),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("state.db");
        Connection::open(&path).unwrap().execute_batch(&fixture(name)).unwrap();
        let unopened = Archive::open(&path).unwrap();
        assert!(unopened.state(unopened.machines().unwrap()[0].as_str()).is_ok());
        let store = Store::open(&path).unwrap();
        let columns = [
            ("station FROM snapshot", assert_station),
            ("entry FROM journal", assert_reads::<Entry>),
            ("alert FROM alert", assert_reads::<Alert>),
            ("event FROM event", assert_reads::<Event>),
            ("pulse FROM pulse", assert_reads::<StateSample>),
        ];
        for (column, check) in columns {
            let rows = query::<Value>(&store.connection, &format!("SELECT {column}"), []).unwrap();
            assert!(!rows.is_empty(), "{name} has no {column}");
            rows.iter().for_each(check);
        }
        let stored = store.read_states().unwrap();
        assert_eq!((stored.states.len(), stored.damage.len()), (machines, 0));
    }
}

/// The demo's lathe of version 1: a journal and a seat on one register, a bore and a length.
fn lathe_of_version_1() -> Value {
    let connection = Connection::open_in_memory().unwrap();
    connection.execute_batch(&fixture("1/demo.sql")).unwrap();
    let sql = "SELECT station FROM snapshot WHERE machine = 'lathe-4'";
    query(&connection, sql, []).unwrap().remove(0)
}

#[test]
fn an_upgraded_lathe_goes_on_counting_and_has_one_ledger_for_each_register() {
    let mut machine = upgrade::state(lathe_of_version_1()).unwrap().machine;
    let (parts, time_s) = (machine.channels().named("parts").unwrap(), machine.view().time_s);
    machine.sense(time_s + 70.0, Age::Recent, &mut [(parts, 26.0.into())]);
    machine.review();
    let view = machine.view();
    // The usual time for a part was 80.1 s, and this one has taken 79.6.
    assert_eq!((view.parts, view.part_period_s), (26, Some(79.98)));
    let ledgers =
        view.ledgers.iter().map(|l| (l.insert_total, l.changes.first().map(|c| c.purpose)));
    let wear = Some(Purpose::Wear);
    assert_eq!(Vec::from_iter(ledgers), [(-0.02, wear), (0.015, wear), (0.0, None)]);
    assert!(machine.alerts().all(|alert| !alert.content.reason.contains("cooled")));
}

#[test]
fn an_upgrade_moves_what_version_1_kept_elsewhere() {
    for (restored, cause) in [(false, "unconfirmed"), (true, "restored")] {
        let mut old = lathe_of_version_1();
        let machine = &mut old["machine"];
        machine["automatic"]["unproven"] =
            json!([[machine["job"]["features"][2]["register"], 7, 30]]);
        machine["automatic"]["restored"] = json!(restored);
        machine["job"]["features"][2]["insert_offsets_um"][0] = json!(-12);
        machine["job"]["features"][2]["offsets"][0][1] = json!(-15);
        let new = serde_json::to_value(upgrade::state(old.clone()).unwrap()).unwrap();
        let (old, cuts, base) =
            (&old["machine"], &new["machine"]["cuts"], &new["machine"]["log"]["base"]);
        let features = &base["estimator"]["job"]["features"];
        assert_eq!(features[2]["doubt"], json!({"since_s": 7.0, "by_um": 30.0, "cause": cause}));
        assert!(features[0]["doubt"].is_null() && features[2]["worn_um"]["mean"] == 12.0);
        let ledgers = base["offsets"]["ledgers"].as_array().unwrap();
        assert!(ledgers.len() == 3 && ledgers[1]["changes"][0]["purpose"] == "heat");
        let made_s = &old["production"]["made"][24]["end_s"];
        for (moved, from) in [
            (&features[0]["known_s"], made_s),
            (&base["production"]["worked_s"], made_s),
            (&base["production"]["signs"]["last_s"], made_s),
            (&base["records"]["last_s"], &old["timeline"]["heard_s"]),
            (&cuts["threshold"]["cutting_w"], &old["production"]["cutting_w"]),
            (&cuts["tool"], &old["production"]["tool"]),
        ] {
            assert!(moved == from && !moved.is_null(), "{moved} is not {from}");
        }
    }
}

#[test]
fn an_upgrade_keeps_the_weights_of_the_three_filters_and_asks_again_for_a_doubted_reading() {
    let mut old = lathe_of_version_1();
    for member in old["machine"]["size"]["belief"]["members"].as_array_mut().unwrap() {
        member["evidence"] = json!(0.0);
    }
    old["machine"]["job"]["features"][2]["last"]["fate"] = json!("held");
    let new = serde_json::to_value(upgrade::state(old).unwrap()).unwrap();
    let estimator = &new["machine"]["log"]["base"]["estimator"];
    let weight =
        |at: usize| estimator["size"]["belief"]["members"][at]["evidence"].as_f64().unwrap().exp();
    assert!([0, 2].iter().all(|&at| (weight(1) / weight(at) - 5.35).abs() < 0.01));
    let features = &estimator["job"]["features"];
    assert!(features[0]["doubt"].is_null() && features[2]["doubt"]["cause"] == "reported_late");
}

#[test]
fn every_message_of_version_1_is_read_whole() {
    let mut read = 0;
    for line in fixture("1/messages.txt").lines() {
        let (topic, message) = line.split_once(' ').unwrap();
        let check = match topic.rsplit('/').next().unwrap() {
            "channels" => assert_reads::<Announcement>,
            "data" => assert_reads::<Batch>,
            "ack" => assert_reads::<Ack>,
            "overload" => assert_reads::<Overload>,
            "alert" => assert_reads::<Alert>,
            "alerts" => assert_reads::<Vec<Alert>>,
            "wheel" => assert_reads::<lathewatch_engine::GrinderView>,
            other => panic!("{other}"),
        };
        check(&serde_json::from_str(message).unwrap());
        read += 1;
    }
    assert!(read > 10);
}
