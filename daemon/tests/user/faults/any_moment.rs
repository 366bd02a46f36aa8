//! Kills the node and the daemon at any moment, while readings stream and other faults come and go.
//! Nothing waits for a safe point, so a reading may die with the node. One that it has stored may not.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::AtomicU16;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::setting;
use crate::fault_injection::{Link, limit_files, lock_database, spooled, with_disk};
use crate::rig::{
    Daemon, Peer, Process, SHAFT, free_port, mosquitto, node, serve_registers, site, until,
};

/// Each reading is this much larger than the last, in µm.
const STEP_UM: f64 = 0.002;

/// The numbers of a batch's readings.
fn numbers(batch: &Value) -> Vec<u16> {
    let records = batch["records"].as_array().into_iter().flatten();
    let sizes = records.filter_map(|record| record["values"]["journal"].as_f64());
    sizes.map(|um| ((um - 39_987.5) / STEP_UM).round() as u16).collect()
}

#[test]
#[ignore = "needs Mosquitto"]
fn whatever_a_node_has_stored_counts_once_whenever_it_is_killed() {
    let (count, seed) = (setting("LATHEWATCH_FAULTS", 60), setting("LATHEWATCH_SEED", 1));
    let (port, mut dice) = (free_port(), ChaCha8Rng::seed_from_u64(seed as u64));
    let (_broker, link, peer) = (mosquitto(port), Link::to(port), Peer::connect(port));
    let site = site(&format!("mqtt.url = 'mqtt://127.0.0.1:{port}'\n{SHAFT}"));
    let (polls, folder) = (Arc::new(AtomicU16::new(0)), site.path());
    let polled = polls.clone();
    let sources = format!(
        "[[modbus]]\nurl = 'tcp://127.0.0.1:{}'\n[[modbus.device]]\nunit = 1\nperiod = '10 ms'\nchannel = [\
         {{ name = 'journal', role = 'gauge', unit = 'um', address = 0, offset = 39987.5, scale = {STEP_UM} }}]",
        serve_registers(move || vec![polled.fetch_add(1, SeqCst)])
    );
    let start_node = || Process::start(&mut node(folder, link.1, &sources));
    let start_daemon = || {
        let mut command = with_disk(env!("CARGO_BIN_EXE_lathewatch").as_ref());
        Process::start(command.arg("run").arg(folder.join("lathewatch.toml")))
    };
    let (mut daemon, mut edge, mut lock) = (start_daemon(), Some(start_node()), None);
    daemon.logged("connected to");
    let (mut stored, mut suffered) = (BTreeSet::new(), [0; 6]);
    let mut kill = |edge: &mut Option<Process>| {
        *edge = None;
        let spool = spooled(folder);
        let whole = spool.split_inclusive('\n').filter(|line| line.ends_with('\n'));
        stored.extend(
            whole
                .filter_map(|line| serde_json::from_str(line.get(9..)?).ok())
                .flat_map(|batch| numbers(&batch)),
        );
    };
    for _ in 0..count {
        // The pause only picks the moment.
        std::thread::sleep(Duration::from_micros(dice.random_range(0..120_000)));
        let kind = dice.random_range(0..9usize).saturating_sub(3);
        suffered[kind] += 1;
        if dice.random_bool(0.4) {
            lock = None;
            link.mend();
            limit_files(&daemon, None);
        }
        match kind {
            0 => {
                kill(&mut edge);
                edge = Some(start_node());
            }
            1 => {
                drop(daemon);
                daemon = start_daemon();
            }
            2 => lock = lock.or_else(|| Some(lock_database(folder))),
            3 => limit_files(&daemon, Some(40_000)),
            4 => link.cut(),
            _ => peer.publish(
                "lathe-2/node/lathe-2/data",
                json!({"records": [{"time_s": dice.random_range(0.0..1e10)}]}),
            ),
        }
    }
    kill(&mut edge);
    drop((lock, daemon));
    link.mend();
    let daemon = start_daemon();
    let daemon = Daemon { url: daemon.logged("the page is at "), process: daemon };
    let (last, _edge) = (polls.load(SeqCst) + 5, start_node());
    let counted = until("the last readings", || {
        let number = |event: &Value| (event["size_um"].as_f64().unwrap() / STEP_UM).round() as u16;
        Some(Vec::from_iter(daemon.events("reading").iter().map(number)))
            .filter(|all| all.iter().any(|&one| one > last))
    });
    // A node stores a reading before it sends it.
    stored.extend(peer.heard("/data").iter().flat_map(numbers).filter(|&number| number <= last));
    let once = BTreeSet::from_iter(counted.iter().copied());
    println!(
        "{suffered:?} node kills, daemon kills, locks, full disks, cuts and wild times; {} readings",
        stored.len()
    );
    assert_eq!((Vec::from_iter(stored.difference(&once)), counted.len()), (Vec::new(), once.len()));
    assert!(stored.len() > count / 4 && !suffered.contains(&0));
}
