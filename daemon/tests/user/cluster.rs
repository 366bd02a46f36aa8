//! Two daemons and their nodes on three servers that are one MQTT broker, and moving a machine.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::AtomicU16;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::clustered_brokers::{Cluster, Make};
use crate::rig::{
    Daemon, Process, SHAFT, edge, free_port, mosquitto, node, run, serve_registers, signal, site,
    text, until,
};

fn machines(names: &[String]) -> String {
    names.iter().map(|name| SHAFT.replace("lathe-2", name)).collect()
}

fn stop(mut daemon: Daemon) {
    signal(&daemon.process, "TERM");
    assert!(daemon.process.child.wait().unwrap().success());
}

fn list(site: &TempDir, names: &[String]) {
    let path = site.path().join("lathewatch.toml");
    let text = fs::read_to_string(&path).unwrap();
    fs::write(path, text.split("\n[[machine]]").next().unwrap().to_owned() + &machines(names))
        .unwrap();
}

fn adopt(to: &TempDir, machine: &str, from: &TempDir) -> String {
    let [config, database] = [to.path().join("lathewatch.toml"), from.path().join("state.db")];
    let output = run(
        &["adopt", machine, "--from", database.to_str().unwrap(), "-c", config.to_str().unwrap()],
        "",
    );
    text(&[output.stdout, output.stderr].concat())
}

fn sizes(daemon: &Daemon, machine: &str) -> Vec<f64> {
    let events = daemon.get(&format!("machines/{machine}/events"));
    let readings = events.as_array().unwrap().iter().filter(|event| event["event"] == "reading");
    readings.map(|event| event["size_um"].as_f64().unwrap()).collect()
}

/// `scripts/bench-cluster` runs this, and it shows how long each outage lasted.
#[test]
#[ignore = "needs rabbitmq-server or nats-server"]
fn bench_through_the_loss_of_each_server_and_a_move_every_reading_counts_once() {
    let count = std::env::var("LATHEWATCH_LATHES").map_or(200, |count| count.parse().unwrap());
    let is_nats = std::env::var("LATHEWATCH_BROKER").is_ok_and(|make| make == "nats");
    let mut cluster = Cluster::start(if is_nats { Make::Nats } else { Make::RabbitMq });
    let names = Vec::from_iter((0..count).map(|number| format!("lathe{number}")));
    let mut split = count / 2;
    let sites = [&names[..split], &names[split..]]
        .map(|own| site(&format!("owns = 'listed'\n{}{}", cluster.key(), machines(own))));
    let mut daemons = Vec::from(sites.each_ref().map(Daemon::start));
    // Every lathe has the same gauge, whose nth reading is n µm over 39.980 mm.
    let gauged = Arc::new(AtomicU16::new(0));
    let shown = gauged.clone();
    let port = serve_registers(move || {
        let number = shown.load(Relaxed);
        vec![39_980 + number, number]
    });
    let start_node = |name: &String| {
        let path = cluster.folder.path().join(format!("{name}.toml"));
        let text = format!(
            "machine = '{name}'\n{}[[modbus]]\nurl = 'tcp://127.0.0.1:{port}'\ntimeout = '20 s'\n[[modbus.device]]\nunit = 1\nperiod = '500 ms'\n\
             channel = [{{ name = 'journal', role = 'gauge', unit = 'um', address = 0, type = 'u16', trigger = {{ address = 1 }} }}]",
            cluster.key()
        );
        fs::write(&path, text).unwrap();
        Process::start(edge().arg("run").arg(path))
    };
    let _nodes = Vec::from_iter(names.iter().map(start_node));
    let all = |daemons: &[Daemon], holds: &dyn Fn(&Value) -> bool| {
        let each =
            daemons.iter().flat_map(|daemon| daemon.get("machines").as_array().unwrap().clone());
        (each.filter(holds).count() == count).then_some(())
    };
    until("every node", || {
        all(&daemons, &|machine| machine["counters"]["batches"].as_u64() > Some(1))
    });
    let gauge = |daemons: &[Daemon], after: &str| {
        let (since, size_um) = (Instant::now(), f64::from(gauged.fetch_add(1, Relaxed)) - 6.5);
        until(after, || {
            all(daemons, &|machine| machine["features"][0]["last_reading"]["size_um"] == size_um)
        });
        println!(
            "after {after}, every lathe's next reading had been judged in {:.1?}",
            since.elapsed()
        );
    };
    gauge(&daemons, "the start");
    for at in 0..3 {
        cluster.kill(at);
        gauge(&daemons, &format!("the loss of server {at}"));
        cluster.revive(at);
        gauge(&daemons, &format!("the return of server {at}"));
    }

    split -= 1;
    let learned = |daemon: &Daemon| {
        daemon.get(&format!("machines/{}", names[split]))["features"][0]["scatter_um"].clone()
    };
    let before = learned(&daemons[0]);
    daemons.drain(..).for_each(stop);
    list(&sites[0], &names[..split]);
    list(&sites[1], &names[split..]);
    daemons.push(Daemon::start(&sites[0]));
    assert!(adopt(&sites[1], &names[split], &sites[0]).contains("goes on from where it was"));
    daemons.push(Daemon::start(&sites[1]));
    assert!(before.is_number() && learned(&daemons[1]) == before);
    gauge(&daemons, "the move");

    let expected = Vec::from_iter((0..gauged.load(Relaxed)).map(|number| f64::from(number) - 6.5));
    for (at, name) in names.iter().enumerate() {
        assert_eq!(sizes(&daemons[usize::from(at >= split)], name), expected, "{name}");
    }
    assert!(all(&daemons, &|machine| machine["counters"]["batches_missed"] == 0).is_some());
}

#[test]
#[ignore = "needs mosquitto"]
fn a_daemon_and_a_node_go_on_to_the_next_server_of_their_list() {
    let ports = [(); 3].map(|()| free_port());
    let key = format!("mqtt.url = {:?}\n", ports.map(|port| format!("mqtt://127.0.0.1:{port}")));
    let (mut servers, site) =
        (vec![mosquitto(ports[1]), mosquitto(ports[2])], site(&format!("{key}{SHAFT}")));
    let sources = format!(
        "{key}[[modbus]]\nurl = 'tcp://127.0.0.1:{}'\n[[modbus.device]]\nunit = 1\nperiod = '100 ms'\n\
         channel = [{{ name = 'bed', role = 'temperature', unit = 'C', address = 0 }}]",
        serve_registers(|| vec![20])
    );
    let (daemon, node) =
        (Daemon::start(&site), Process::start(&mut node(site.path(), 0, &sources)));
    let counted = |key: &str| daemon.get("machines/lathe-2")["counters"][key].as_u64().unwrap();
    for port in &ports[1..] {
        [&daemon.process, &node].iter().for_each(|process| {
            drop(process.logged(&format!("connected to mqtt://127.0.0.1:{port}")))
        });
        let before = counted("batches");
        until("more batches", || (counted("batches") > before + 3).then_some(()));
        servers.remove(0);
    }
    assert_eq!(counted("batches_missed"), 0);
}

#[test]
fn a_daemon_lets_its_last_machine_go() {
    let names = [String::from("lathe-1")];
    let sites = [(); 2].map(|()| site(&format!("owns = 'listed'\n{}", machines(&names))));
    stop(Daemon::start(&sites[0]));
    list(&sites[0], &[]);
    let old = Daemon::start(&sites[0]);
    assert_eq!(old.get("machines"), json!([]));
    assert!(adopt(&sites[1], "lathe-1", &sites[0]).contains("goes on from where it was"));
}

#[test]
fn a_machine_takes_its_record_to_another_daemon_and_asks_for_a_reading_if_it_was_not_let_go() {
    let names = ["lathe-1", "lathe-2"].map(String::from);
    let sites = [0, 1].map(|at| site(&format!("owns = 'listed'\n{}", machines(&names[at..=at]))));
    let work = |daemon: &Daemon, name: &str| {
        let post = |route: &str, body| daemon.post(&format!("machines/{name}/{route}"), body);
        post("lots", json!({"lot": "A"}));
        for size in ["39.988", "40.004", "39.989", "39.990"] {
            post("readings", json!({"feature": "journal", "size": format!("{size} mm")}));
        }
        post("readings/undo", json!({"feature": "journal"}));
        let range = daemon.get(&format!("machines/{name}/suspects"))[0]["id"].clone();
        post(&format!("suspects/{}/hold", range.as_str().unwrap()), json!({"note": "bin 4"}));
    };
    let record = |daemon: &Daemon, name: &str| {
        ["report?lot=A", "export?all=true", "suspects", "runs"]
            .map(|route| daemon.page(&format!("api/v1/machines/{name}/{route}")))
    };
    let daemons = sites.each_ref().map(Daemon::start);
    (0..2).for_each(|at| work(&daemons[at], &names[at]));
    let before = [0, 1].map(|at| record(&daemons[at], &names[at]));
    assert!(before[0][2].contains("bin 4"));
    daemons.into_iter().for_each(stop);

    assert!(adopt(&sites[1], "lathe-9", &sites[0]).contains("there is no machine named"));
    assert!(
        adopt(&sites[1], "lathe-1", &sites[0]).contains("no advice until a part has been measured")
    );
    assert!(adopt(&sites[1], "lathe-1", &sites[0]).contains("has its own lathe-1"));
    list(&sites[1], &names);
    let daemon = Daemon::start(&sites[1]);
    assert_eq!([0, 1].map(|at| record(&daemon, &names[at])), before);
    let has_lost_track = |name: &String| {
        daemon
            .standing(name, "gauge")
            .is_some_and(|alert| alert["reason"].to_string().contains("may have missed"))
    };
    assert_eq!(names.each_ref().map(has_lost_track), [true, false]);
}
