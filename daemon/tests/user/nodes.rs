//! Nodes that are cloned, refused or unanswered, and limits that must not be silent.

use std::fs;

use serde_json::json;

use crate::fault_injection::spooled;
use crate::rig::{
    Daemon, Peer, Process, SHAFT, free_port, mosquitto, node, run, serve_registers, site, text,
    until,
};

const GAUGE: &str = r#"{"channels": [{"name": "journal", "role": "gauge", "unit": "mm"}]}"#;

fn thermocouple(celsius: u16) -> String {
    format!(
        "[[modbus]]\nurl = 'tcp://127.0.0.1:{}'\n[[modbus.device]]\nunit = 1\nperiod = '100 ms'\n\
         channel = [{{ name = 'bed', role = 'temperature', unit = 'C', address = 0 }}]",
        serve_registers(move || vec![celsius])
    )
}

#[test]
#[ignore = "needs Mosquitto"]
fn a_cloned_node_is_told_of_and_left_out() {
    let port = free_port();
    let (_broker, card) = (mosquitto(port), tempfile::tempdir().unwrap());
    let site = site(&format!("mqtt.url = 'mqtt://127.0.0.1:{port}'\n{SHAFT}"));
    let daemon = Daemon::start(&site);
    let machine = || daemon.get("machines/lathe-2");
    let _first = Process::start(&mut node(site.path(), port, &thermocouple(20)));
    until("the first", || (machine()["channels"][0]["value"] == 20.0).then_some(()));
    let clone = Process::start(&mut node(card.path(), port, &thermocouple(30)));
    let alert = until("the alert", || daemon.standing("lathe-2", "node_fault"));
    assert!(alert["reason"].as_str().unwrap().contains("same name"));
    clone.logged("another node has the same name");
    let dropped = |machine: &serde_json::Value| machine["counters"]["set_aside"]["twin"].as_u64();
    let before = dropped(&machine());
    let after = until("more of the clone", || Some(machine()).filter(|now| dropped(now) > before));
    assert_eq!(after["channels"][0]["value"], 20.0);
}

#[test]
fn a_node_whose_messages_are_refused_is_not_called_silent() {
    for (record, why) in [
        (r#"{"time_s": 1.8e12}"#, "seconds since 1970"),
        (r#"{"time_s": 1, "values": {"journal": NaN}}"#, "send null"),
        (r#"{"time_s": 1.8e9, "values": {"journal": 39.99}}"#, "repeats an earlier one"),
    ] {
        let site = site(&SHAFT.replace("1 h", "3 s"));
        let daemon = Daemon::start(&site);
        let peer = Peer::connect(daemon.broker_port());
        peer.publish("lathe-2/node/plc/channels", GAUGE);
        let alert = until("the alert", || {
            peer.publish("lathe-2/node/plc/data", format!(r#"{{"records": [{record}]}}"#));
            daemon.standing("lathe-2", "node_fault")
        });
        assert!(alert["reason"].as_str().unwrap().contains(why), "{alert}");
        until("silence", || daemon.standing("lathe-2", "silent_node"));
        assert_eq!(daemon.standing("lathe-2", "node_fault"), None);
    }
}

#[test]
#[ignore = "needs Mosquitto"]
fn a_reading_that_is_sent_while_the_daemon_is_down_counts_when_it_is_back() {
    let port = free_port();
    let _broker = mosquitto(port);
    let (site, peer) =
        (site(&format!("mqtt.url = 'mqtt://127.0.0.1:{port}'\n{SHAFT}")), Peer::connect(port));
    let read = |size: f64| {
        peer.publish(
            "lathe-2/node/plc/data",
            json!({"records": [{"time_s": 1.8e9, "values": {"journal": size}}]}),
        )
    };
    let daemon = Daemon::start(&site);
    peer.publish("lathe-2/node/plc/channels", GAUGE);
    until("the channel", || daemon.get("machines/lathe-2")["channels"].get(0).map(drop));
    read(39.9875);
    until("the first reading", || daemon.events("reading").pop());
    drop(daemon);
    read(40.02);
    peer.hear("/data", |batch| batch["records"][0]["values"]["journal"] == 40.02);
    let daemon = Daemon::start(&site);
    until("the alert", || daemon.standing("lathe-2", "out_of_tolerance"));
    assert_eq!(daemon.events("reading").len(), 2);
}

#[test]
fn samples_share_a_commit_and_what_was_only_held_is_sent_again_after_a_kill() {
    let (site, port) = (site(SHAFT), free_port());
    let file = site.path().join("lathewatch.toml");
    let listen = format!("broker.listen = \"127.0.0.1:{port}\"");
    fs::write(
        &file,
        fs::read_to_string(&file).unwrap().replace("broker.listen = \"127.0.0.1:0\"", &listen),
    )
    .unwrap();
    let (daemon, peer) = (Daemon::start(&site), Peer::connect(port));
    let mut command = node(site.path(), port, &thermocouple(20));
    let file = site.path().join("edge.toml");
    fs::write(
        &file,
        fs::read_to_string(&file).unwrap().replace("batch = \"100 ms\"", "batch = \"1 s\""),
    )
    .unwrap();
    let _node = Process::start(&mut command);
    let held = peer.hear("/ack", |ack| ack["held"].as_u64() >= Some(5))["held"].as_u64();
    assert!(!spooled(site.path()).contains("bed"));
    drop(daemon);
    let daemon = Daemon::start(&site);
    let counters = until("the batches", || {
        Some(daemon.get("machines/lathe-2")["counters"].clone())
            .filter(|now| now["batches"].as_u64() > held)
    });
    assert_eq!([&counters["batches_missed"], &counters["records_lost"]], [0, 0]);
}

#[test]
fn what_waits_for_a_large_machine_counts_once_and_in_its_order() {
    let feature = |at| {
        format!(
            "{{ name = 'f{at}', kind = 'outer', nominal = '40 mm', upper = '0 mm', lower = '-0.025 mm', tool = {at} }}"
        )
    };
    let features = Vec::from_iter((1..=32).map(feature)).join(",");
    let site = site(&format!(
        "[[machine]]\nname = 'lathe-2'\npart = [{{ name = 'p', feature = [{features}] }}]"
    ));
    let daemon = Daemon::start(&site);
    let peer = Peer::connect(daemon.broker_port());
    let names = || (1..=32).map(|at| format!("f{at}"));
    let channels = names().map(|name| json!({"name": name, "role": "gauge", "unit": "mm"}));
    peer.publish("lathe-2/node/plc/channels", json!({"channels": Vec::from_iter(channels)}));
    for seq in [1, 2, 2, 3] {
        let values = serde_json::Value::from_iter(
            names().map(|name| (name, 39.986 + f64::from(seq) / 1000.0)),
        );
        let records = json!([{"time_s": 1.8e9 + f64::from(seq), "values": values}]);
        peer.publish("lathe-2/node/plc/data", json!({"boot": "a", "seq": seq, "records": records}));
    }
    peer.hear("ack", |ack| ack["seq"] == 3);
    daemon.post("machines/lathe-2/readings", json!({"feature": "f1", "size": "40.01 mm"}));
    drop(daemon);
    let daemon = Daemon::start(&site);
    let readings = daemon.events("reading");
    let first = readings.iter().filter(|reading| reading["feature"] == "f1");
    assert_eq!(
        Vec::from_iter(first.map(|one| one["size_um"].as_f64().unwrap())),
        [-0.5, 0.5, 1.5, 22.5]
    );
    assert!(readings.len() == 97 && daemon.standing("lathe-2", "out_of_tolerance").is_some());
}

#[test]
fn features_that_need_more_tools_than_a_machine_has_are_refused() {
    let feature =
        |tool| format!("{{ name = 'f{tool}', kind = 'outer', nominal = '9 mm', tool = {tool} }},");
    let part = |at: u32| {
        format!(
            "[[machine.part]]\nname = 'p{at}'\nfeature = [{}]\n",
            String::from_iter((22 * at + 1..=22 * at + 22).map(feature))
        )
    };
    let site = site(&format!("[[machine]]\nname = 'a'\n{}", String::from_iter((0..3).map(part))));
    let output = run(&["check", site.path().join("lathewatch.toml").to_str().unwrap()], "");
    assert!(text(&output.stderr).contains("uses 66 tools"), "{}", text(&output.stderr));
}

#[test]
fn a_history_that_is_cut_says_from_when_it_is_whole() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let history = || daemon.get("machines/lathe-2/charts?span_s=86400")["events_from_s"].as_f64();
    assert_eq!(history(), None);
    let fill = "WITH RECURSIVE ago(s) AS (SELECT 9 UNION ALL SELECT s + 1 FROM ago WHERE s < 60000)
        INSERT INTO event (machine, time_s, event) SELECT 'lathe-2', unixepoch() - s,
        json_object('time_s', unixepoch() - s, 'event', 'note', 'text', '') FROM ago";
    rusqlite::Connection::open(site.path().join("state.db")).unwrap().execute_batch(fill).unwrap();
    let age_s = daemon.get("machines/lathe-2")["now_s"].as_f64().unwrap() - history().unwrap();
    assert!((50_000.0..51_000.0).contains(&age_s), "{age_s}");
}

#[test]
fn wrong_passwords_are_logged_at_the_page_and_at_the_broker() {
    let user = "name = 'ann'\npassword_file = 'password'";
    let site = site(&format!(
        "broker.listen = '127.0.0.1:0'\n[[broker.user]]\n{user}\n[[http.user]]\n{user}\nmay = 'view'"
    ));
    fs::write(site.path().join("password"), "right").unwrap();
    let daemon = Daemon::start(&site);
    // "ann:wrong"
    assert_eq!(
        daemon.request("GET", "status", &[("authorization", "Basic YW5uOndyb25n")], "").0,
        401
    );
    daemon.process.logged("wrong password at the page for \"ann\" from 127.0.0.1");
    for (password, admitted) in [("wrong", false), ("right", true)] {
        let mut options = rumqttc::MqttOptions::new("test", "127.0.0.1", daemon.broker_port());
        options.set_credentials("ann", password);
        let (_client, mut connection) = rumqttc::Client::new(options, 1);
        assert_eq!(connection.recv().unwrap().is_ok(), admitted);
    }
    daemon.process.logged("wrong password at the broker for \"ann\"");
    assert!(!daemon.process.log().contains("wrong\""));
}
