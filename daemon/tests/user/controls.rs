//! Wear offsets that a control shows, through a Modbus device and through another publisher.

use std::sync::Arc;
use std::sync::atomic::AtomicI16;
use std::sync::atomic::Ordering::Relaxed;
use std::time::SystemTime;

use serde_json::{Value, json};

use crate::rig::{Daemon, Peer, Process, SHAFT, node, serve_registers, site, until};

/// Types a size that is 10 µm over the middle, and gives the advice.
fn advice(daemon: &Daemon) -> Value {
    until("the first value", || {
        daemon.get("machines/lathe-2")["channels"][0]["value"].as_f64().filter(|&um| um == -30.0)
    });
    daemon.post("machines/lathe-2/readings", json!({"feature": "journal", "size": "39.9975 mm"}));
    let advice = daemon.standing("lathe-2", "readjust").unwrap();
    assert_eq!(advice["enter"], -0.01);
    advice
}

/// Waits for so many changes in the ledger, and gives them, the first one first.
fn ledger(daemon: &Daemon, count: usize) -> Vec<f64> {
    until("the ledger", || {
        let machine = daemon.get("machines/lathe-2");
        let changes = machine["ledgers"][0]["changes"].as_array()?.iter().rev();
        let entered = Vec::from_iter(changes.filter_map(|change| change["entered"].as_f64()));
        (entered.len() >= count).then_some(entered)
    })
}

#[test]
fn an_operator_who_keys_offsets_into_the_control_never_has_to_report_one() {
    let (site, shown_um) = (site(SHAFT), Arc::new(AtomicI16::new(-30)));
    let (daemon, served) = (Daemon::start(&site), shown_um.clone());
    let port = serve_registers(move || vec![served.load(Relaxed) as u16]);
    let sources = format!(
        "[[modbus]]\nurl = 'tcp://127.0.0.1:{port}'\n[[modbus.device]]\nunit = 1\n\
         [[modbus.device.channel]]\nname = 'x3'\nrole = 'wear_offset'\nunit = 'mm'\n\
         register = 3\naxis = 'X'\naddress = 0\ntype = 'i16'\nscale = 0.001"
    );
    let start_node = || Process::start(&mut node(site.path(), daemon.broker_port(), &sources));
    let first_node = start_node();
    advice(&daemon);

    shown_um.store(-20, Relaxed);
    let wrong = until("the alert", || daemon.standing("lathe-2", "wrong_offset"));
    let action = "Before the next cut, change X wear of offset 3 by −0.020 mm (+INPUT).";
    assert_eq!((&wrong["action"], &wrong["severity"]), (&json!(action), &json!("critical")));

    drop(first_node);
    shown_um.store(-40, Relaxed);
    let _second_node = start_node();
    assert_eq!(ledger(&daemon, 2), [0.01, -0.02]);
    assert_eq!(
        ["wrong_offset", "readjust"].map(|kind| daemon.standing("lathe-2", kind)),
        [None, None]
    );
    assert!(daemon.events("offset").iter().all(|event| event["by"] == "the control"));
}

#[test]
fn another_publisher_can_show_an_offset_and_a_tap_as_well_does_not_count_twice() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = Peer::connect(daemon.broker_port());
    let channel =
        json!({"name": "x3", "role": "wear_offset", "unit": "mm", "register": 3, "axis": "X"});
    peer.publish("lathe-2/node/cnc/channels", json!({"channels": [channel]}));
    let show = |mm: f64| {
        let time_s = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs_f64();
        peer.publish(
            "lathe-2/node/cnc/data",
            json!({"records": [{"time_s": time_s, "values": {"x3": mm}}]}),
        );
    };
    show(-0.03);
    let id = advice(&daemon)["id"].as_str().unwrap().to_owned();
    show(-0.038);
    assert_eq!(ledger(&daemon, 1), [-0.008]);
    let closed = daemon.post(&format!("alerts/{id}/confirm"), json!({"entered": -0.01}));
    assert_eq!((&closed["outcome"], &closed["entered"]), (&json!("done"), &json!(-0.008)));
    assert_eq!(ledger(&daemon, 1), [-0.008]);
}
