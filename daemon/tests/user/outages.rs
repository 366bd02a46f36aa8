//! Cut links, kills and clock jumps, between the real programs.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::AtomicU16;
use std::sync::atomic::Ordering::SeqCst;

use serde_json::Value;

use crate::fault_injection::{Link, WallClock, spooled};
use crate::rig::{
    Daemon, Peer, Process, SHAFT, free_port, mosquitto, node, serve_registers, site, until,
};

#[test]
#[ignore = "needs Mosquitto and libfaketime"]
fn every_reading_and_event_arrives_once_through_cuts_kills_and_clock_jumps() {
    const POLL_S: f64 = 0.05;
    let broker = free_port();
    let _mosquitto = mosquitto(broker);
    let (link, peer) = (Link::to(broker), Peer::connect(broker));
    let site = site(&format!("mqtt.url = \"mqtt://127.0.0.1:{broker}\"\n{SHAFT}"));
    let folder = site.path();

    // Each act is an insert change, a part and a reading of its own. A sample counts the polls.
    let [acts, polls] = [(); 2].map(|()| Arc::new(AtomicU16::new(0)));
    let (acted, polled) = (acts.clone(), polls.clone());
    let device = serve_registers(move || vec![acted.load(SeqCst), polled.fetch_add(1, SeqCst)]);
    let sources = format!(
        "[[modbus]]\nurl = \"tcp://127.0.0.1:{device}\"\ntimeout = \"30 s\"\n[[modbus.device]]\nunit = 1\nperiod = \"{POLL_S} s\"\nchannel = [\n\
         {{ name = \"journal\", role = \"gauge\", unit = \"um\", address = 0, offset = 39987.5, scale = 0.25 }},\n\
         {{ name = \"insert\", role = \"insert_change\", tool = 9, address = 0 }},\n\
         {{ name = \"poll\", role = \"other\", address = 1 }}]"
    );
    let clock = WallClock::new(folder.join("clock"));
    let await_polls = |more: u16| {
        let target = polls.load(SeqCst) + more;
        until("polls", || (polls.load(SeqCst) >= target).then_some(()));
    };
    let start_node = || {
        let process = Process::start(clock.give(&mut node(folder, link.1, &sources)));
        await_polls(3);
        process
    };
    let act = |times: u32| {
        for _ in 0..times {
            let reading = format!(
                "\"journal\":{:?}",
                39_987.5 + 0.25 * f64::from(acts.fetch_add(1, SeqCst) + 1)
            );
            until("the reading to be on the disk", || {
                spooled(folder).contains(&reading).then_some(())
            });
        }
    };

    clock.set(-400 * 86_400);
    let (mut daemon, mut edge) = (Daemon::start(&site), start_node());
    act(3);
    link.cut();
    act(3);
    clock.set(0);
    edge.logged("the clock was set by +");
    act(3);
    until("samples to be spooled", || spooled(folder).contains("\"poll\"").then_some(()));
    await_polls(30);
    drop(edge);
    edge = start_node();
    act(3);
    link.mend();
    edge.logged("connected to");
    act(3);
    drop(daemon);
    act(3);
    clock.set(-2 * 86_400);
    edge.logged("the clock was set by -");
    act(3);
    daemon = Daemon::start(&site);
    act(3);
    drop(edge);
    let _edge = start_node();
    act(3);

    until("the last reading", || {
        daemon
            .events("reading")
            .iter()
            .any(|reading| reading["size_um"] == 27.0 * 0.25)
            .then_some(())
    });
    let mut sizes: Vec<u32> = daemon
        .events("reading")
        .iter()
        .map(|reading| (reading["size_um"].as_f64().unwrap() * 4.0) as u32)
        .collect();
    sizes.sort();
    assert_eq!(sizes, Vec::from_iter(1..=27));
    assert_eq!(daemon.events("insert_change").len(), 27);
    let after_gap =
        |alert: &Value| alert["reason"].as_str().is_some_and(|reason| reason.contains("for hours"));
    assert!(
        !daemon.get("alerts").as_array().unwrap().iter().any(after_gap),
        "a clock jump was taken for a gap: {}",
        daemon.get("alerts")
    );

    let (last, mut seen, mut samples) = (polls.load(SeqCst), BTreeSet::new(), BTreeSet::new());
    while samples.last() < Some(&last) {
        samples.extend(
            peer.records(&mut seen)
                .iter()
                .filter_map(|record| Some(record["values"]["poll"].as_f64()? as u16)),
        );
    }
    let holes: Vec<f64> = samples
        .iter()
        .zip(samples.iter().skip(1))
        .map(|(a, b)| f64::from(b - a - 1) * POLL_S)
        .filter(|&s| s > 0.0)
        .collect();
    println!("samples lost at the two kills of the node: {holes:.2?} s");
    assert!(holes.len() <= 2 && holes.iter().all(|&seconds| seconds <= 5.0));
}

#[test]
fn a_backlogs_alerts_are_recorded_but_only_sounded_if_they_still_stand() {
    let site = site(SHAFT);
    let daemon = Daemon::start(&site);
    let peer = crate::service::node(&daemon);
    let send = |seq: u64, age_s: f64, size_mm: f64| {
        let record = serde_json::json!({"time_s": 1.8e9 - age_s, "values": {"journal": size_mm}});
        peer.publish(
            "lathe-2/node/pi/data",
            serde_json::json!({"boot": "a", "seq": seq, "sent_s": 1.8e9, "records": [record]}),
        );
    };
    let sounds = |alerts: &Value| {
        alerts
            .as_array()
            .is_some_and(|alerts| alerts.iter().any(|alert| alert["kind"] == "readjust"))
    };
    send(1, 3600.0, 40.001);
    let alert = peer.hear("/alert", |alert| alert["kind"] == "out_of_tolerance");
    assert_eq!((&alert["stale"], &alert["opened_s"]), (&true.into(), &(1.8e9 - 3600.0).into()));
    assert_eq!(peer.hear("/alerts", |_| true), serde_json::json!([]));
    send(2, 0.0, 39.999);
    assert_eq!(peer.hear("/alerts", sounds).as_array().map(Vec::len), Some(1));
}
