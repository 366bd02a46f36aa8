use serde_json::{Value, json};

use crate::rig::{Daemon, Peer, SHAFT, run, site, text, until};

const DATA: &str = "lathe-2/node/pi/data";

pub fn node(daemon: &Daemon) -> Peer {
    let peer = Peer::connect(daemon.broker_port());
    until("the subscription", || {
        daemon.get("status")["mqtt"]["connected"].as_bool().filter(|&on| on)
    });
    let channels = json!({"channels": [
        {"name": "journal", "role": "gauge", "unit": "mm"},
        {"name": "bed", "role": "temperature", "unit": "C"},
        {"name": "parts", "role": "parts"},
    ]});
    peer.publish("lathe-2/node/pi/channels", channels);
    until("the channels", || daemon.get("machines/lathe-2")["channels"].get(2).cloned());
    peer
}

/// Sends a batch, and gives its acknowledgement.
fn send(peer: &Peer, seq: u64, values: Value) -> Value {
    let record = json!({"time_s": 1.8e9 + 60.0 * seq as f64, "values": values});
    peer.publish(DATA, json!({"boot": "a", "seq": seq, "after": seq - 1, "records": [record]}));
    peer.hear("/ack", |_| true)
}

#[test]
fn what_was_acknowledged_survives_kill_9_and_never_counts_twice() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = node(&daemon);
    send(&peer, 1, json!({"parts": 1, "bed": 20.0, "journal": 39.998}));
    let alert = daemon.standing("lathe-2", "readjust").unwrap();
    let confirm = format!("alerts/{}/confirm", alert["id"].as_str().unwrap());
    daemon.post(&confirm, json!({"entered": -0.009}));
    for seq in 2..9 {
        assert_eq!(
            send(&peer, seq, json!({"parts": seq, "bed": 20.0 + seq as f64 / 50.0}))["seq"],
            seq
        );
    }
    let state = |daemon: &Daemon| {
        let mut state =
            ["machines/lathe-2", "alerts", "machines/lathe-2/events"].map(|path| daemon.get(path));
        // These tell the time of asking.
        (state[0]["now_s"], state[0]["nodes"][0]["quiet_s"]) = (Value::Null, Value::Null);
        state
    };
    let before = state(&daemon);
    drop(daemon);

    let daemon = Daemon::start(&site);
    assert_eq!(state(&daemon), before);
    let peer = node(&daemon);
    assert_eq!(
        send(&peer, 1, json!({"parts": 1, "journal": 39.998})),
        json!({"boot": "a", "seq": 8})
    );
    daemon.post(&confirm, json!({"entered": -0.009}));
    assert_eq!(
        daemon.get("machines/lathe-2")["features"][0]["size_um"],
        before[0]["features"][0]["size_um"]
    );
    assert_eq!(daemon.get("machines/lathe-2/events"), before[2]);
}

#[test]
fn an_alert_reaches_the_log_mqtt_and_http() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = node(&daemon);
    daemon.post("machines/lathe-2/readings", json!({"feature": "journal", "size": "39.998 mm"}));
    let alert = peer.hear("lathe-2/alert", |alert| alert["kind"] == "readjust");
    assert_eq!(Some(&alert), daemon.standing("lathe-2", "readjust").as_ref());
    assert_eq!(
        peer.hear("lathe-2/alerts", |alerts| alerts[0]["kind"] == "readjust"),
        json!([alert])
    );
    daemon.process.logged("T0303: change X wear by \u{2212}0.01");
}

#[test]
fn bad_messages_are_counted_and_stop_nothing() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = node(&daemon);
    send(&peer, 1, json!({"journal": 39.9875, "bed": 20}));
    for bad in [
        "",
        "[]",
        "{\"records\": [{\"time_s\": 1e999}]}",
        &"[".repeat(100_000),
        &"x".repeat(300_000),
    ] {
        peer.publish(DATA, bad);
    }
    assert_eq!(send(&peer, 3, json!({})), json!({"boot": "a", "seq": 1, "resend": true}));
    send(&peer, 2, json!({"journal": 1e300, "bed": null, "nameless": 1}));
    send(&peer, 2, json!({}));

    let machine = daemon.get("machines/lathe-2");
    assert_eq!(
        machine["counters"]["set_aside"],
        json!({"malformed": 4, "oversized": 1, "after_gap": 1, "repeated": 1})
    );
    assert_eq!(
        (&machine["counters"]["bad_values"], &machine["features"][0]["size_um"]),
        (&json!(3), &json!(0.0))
    );
}

#[test]
fn a_node_of_a_newer_version_is_named_and_gets_no_acknowledgement() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = node(&daemon);
    peer.publish_at("lathewatch/v2/lathe-2/node/pi/channels", json!({"channels": []}));
    peer.publish_at(
        "lathewatch/v2/lathe-2/node/pi/data",
        json!({"boot": "a", "seq": 7, "records": []}),
    );
    daemon.process.logged("v2/lathe-2/node/pi/channels\" is of a newer release");
    assert_eq!(send(&peer, 1, json!({"bed": 20})), json!({"boot": "a", "seq": 1}));
    assert_eq!(daemon.get("machines/lathe-2")["counters"]["bad_values"], 0);
}

#[test]
fn a_new_machine_appears_by_itself_and_a_silent_node_is_noticed() {
    let site = site(&SHAFT.replace("1 h", "1 s"));
    let daemon = Daemon::start(&site);
    let peer = node(&daemon);
    peer.publish("lathe-9/node/pi/channels", json!({"channels": []}));
    until("the new machine", || daemon.get("machines").get(1).cloned());
    let alert = peer.hear("lathe-2/alert", |alert| alert["kind"] == "silent_node");
    peer.publish(DATA, json!({"records": []}));
    assert_eq!(peer.hear("lathe-2/alert", |other| other["id"] == alert["id"])["state"], "closed");
}

#[test]
fn a_wrong_request_is_refused_with_its_cause() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let readings = "machines/lathe-2/readings";
    for (path, body, status, cause) in [
        (readings, r#"{"feature": "jornal", "size": "40 mm"}"#, 404, "did you mean \"journal\""),
        (readings, r#"{"feature": "journal", "size": 40}"#, 400, "with its unit"),
        (readings, r#"{"feature": "journal", "size": "4 mm"}"#, 422, "4.000 mm cannot be journal"),
        (readings, r#"{"feature": "journal"}"#, 422, "on_target"),
        (readings, &" ".repeat(70_000), 413, "limit"),
        ("alerts/lathe-2-99/confirm", "", 404, "no alert"),
    ] {
        let (got, answer) = daemon.request("POST", path, &[], body);
        assert!(
            got == status && answer["error"].as_str().unwrap().contains(cause),
            "{got} {answer}"
        );
    }
    let on_target = r#"{"feature": "journal", "on_target": true}"#;
    assert_eq!(
        daemon.request("POST", readings, &[("origin", "http://elsewhere.example")], on_target).0,
        403
    );
    assert_eq!(daemon.request("GET", "machines", &[("host", "elsewhere.example")], "").0, 403);
    assert_eq!(daemon.request("POST", readings, &[], on_target).1["features"][0]["size_um"], 0.0);
}

#[test]
fn a_database_that_is_in_use_or_newer_is_left_alone() {
    let site = site(SHAFT);
    let complaint =
        || text(&run(&["run", site.path().join("lathewatch.toml").to_str().unwrap()], "").stderr);
    let daemon = Daemon::start(&site);
    assert!(complaint().contains("another lathewatch is using it"));
    drop(daemon);
    rusqlite::Connection::open(site.path().join("state.db"))
        .unwrap()
        .pragma_update(None, "user_version", 999)
        .unwrap();
    assert!(complaint().contains("newer release"));
}

#[test]
fn the_runs_and_readings_of_a_database_of_version_3_are_in_the_reports_and_can_be_voided() {
    let site = site(SHAFT);
    let database = rusqlite::Connection::open(site.path().join("state.db")).unwrap();
    database.execute_batch(include_str!("../../../tests/fixtures/3/killed.sql")).unwrap();
    drop(database);
    let daemon = Daemon::start(&site);
    let own = |route: &str| format!("machines/lathe-2/{route}");
    assert_eq!(daemon.get(&own("runs"))[0]["part"], "shaft");
    let sizes = || {
        let export = daemon.page(&format!("api/v1/{}", own("export")));
        Vec::from_iter(export.lines().skip(1).map(|row| row.split(',').nth(7).unwrap().to_owned()))
    };
    assert_eq!(sizes(), ["39.9985", "39.9985", "39.9985", "39.9985", "40.002"]);
    let suspects = daemon.get(&own("suspects"));
    assert_eq!([&suspects[0]["first_part"], &suspects[0]["last_part"]], [4, 5]);
    assert!(daemon.page(&format!("api/v1/{}", own("report"))).contains("Parts 4 to 5"));

    let bad = daemon.events("reading").pop().unwrap();
    let route = own(&format!("events/{}/void", bad["id"].as_str().unwrap()));
    daemon.post(&route, json!({"reason": "a chip on the anvil"}));
    assert_eq!((sizes().len(), daemon.get(&own("suspects"))), (4, json!([])));
    assert!(daemon.standing("lathe-2", "out_of_tolerance").is_none());
}

#[test]
fn a_database_of_version_1_opens_whole() {
    let site = site(SHAFT);
    let database = rusqlite::Connection::open(site.path().join("state.db")).unwrap();
    database.execute_batch(include_str!("../../../tests/fixtures/1/killed.sql")).unwrap();
    drop(database);
    let daemon = Daemon::start(&site);
    let machine = daemon.get("machines/lathe-2");
    let (journal, tool) = (&machine["features"][0], &machine["tools"][0]);
    // The last reading is one that only the journal held, and the camera last saw 25 µm.
    assert_eq!((&machine["parts"], &journal["last_reading"]["size_um"]), (&json!(5), &json!(4.5)));
    assert!((journal["size_um"].as_f64().unwrap() - 5.08).abs() < 1.0, "{journal}");
    assert!((25.0..60.0).contains(&tool["flank_um"].as_f64().unwrap()), "{tool}");
    assert_eq!(machine["ledgers"][0]["changes"][0]["entered"], -0.009);
    let events = daemon.get("machines/lathe-2/events");
    let stored = events
        .as_array()
        .unwrap()
        .iter()
        .filter(|event| event["time_s"].as_f64() < Some(1_800_000_300.0));
    assert_eq!(stored.count(), 9, "{events}");
    (1..=3).for_each(|id| assert!(daemon.get(&format!("alerts/lathe-2-{id}"))["kind"].is_string()));
    assert_eq!(daemon.get("machines/lathe-2/setup")["parts"][1]["name"], "pin");
}

#[test]
fn a_client_that_falls_silent_is_dropped_wherever_it_does_so() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let request = "POST /api/v1/machines/lathe-2/notes HTTP/1.1\r\nHost: localhost\r\nContent-Length: 12\r\n\r\n{\"text\":\"a\"}";
    let address = daemon.url.trim_start_matches("http://").trim_end_matches('/');
    let clients = [0, 30, request.len() - 3, request.len()].map(|sent| {
        let mut client = std::net::TcpStream::connect(address).unwrap();
        std::io::Write::write_all(&mut client, &request.as_bytes()[..sent]).unwrap();
        client.set_read_timeout(Some(std::time::Duration::from_secs(180))).unwrap();
        client
    });
    let answers = clients.map(|client| std::io::read_to_string(client).unwrap());
    assert!(
        answers[2].starts_with("HTTP/1.1 408") && answers[3].starts_with("HTTP/1.1 200"),
        "{answers:?}"
    );
}

#[test]
fn reloads_that_come_while_the_daemon_or_a_node_starts_again_do_not_end_it() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let sources = format!(
        "[[modbus]]\nurl = 'tcp://127.0.0.1:{}'\n[[modbus.device]]\nunit = 1\n\
         channel = [{{ name = 'bed', role = 'temperature', unit = 'C', address = 0 }}]",
        crate::rig::serve_registers(|| vec![20])
    );
    let node = crate::rig::Process::start(&mut crate::rig::node(
        site.path(),
        daemon.broker_port(),
        &sources,
    ));
    node.logged("connected to");
    for mut process in [node, daemon.process] {
        until("ten reloads", || {
            (0..20).for_each(|_| crate::rig::signal(&process, "HUP"));
            assert!(process.child.try_wait().unwrap().is_none(), "{}", process.log());
            (process.log().matches("reloading").count() >= 10).then_some(())
        });
    }
}

#[test]
fn a_bad_part_from_before_a_change_is_between_good_ones_and_the_next_lot_is_clean() {
    for (route, change) in [
        ("offsets", json!({"register": 3, "axis": "X", "entered": -0.002})),
        ("insert-changes", json!({"tool": 3})),
    ] {
        let site = site(SHAFT);
        let daemon = Daemon::start(&site);
        let post = |route: &str, body| daemon.post(&format!("machines/lathe-2/{route}"), body);
        let good = || post("readings", json!({"feature": "journal", "size": "39.988 mm"}));
        post("lots", json!({"lot": "A"}));
        good();
        post(route, change);
        post("readings", json!({"feature": "journal", "size": "40.002 mm", "before_change": true}));
        good();
        post("lots", json!({"lot": "B"}));
        good();
        let suspects = daemon.get("machines/lathe-2/suspects");
        assert_eq!(suspects.as_array().map(Vec::len), Some(1), "{suspects}");
        assert_eq!((&suspects[0]["growing"], &suspects[0]["lots"]), (&json!(false), &json!(["A"])));
    }
}
