//! What a plant needs: systemd, backups, retention, a secured broker, and several daemons.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixDatagram;
use std::path::Path;
use std::process::Command;

use serde_json::json;

use crate::rig::{
    Daemon, Peer, Process, SHAFT, free_port, lathewatch, mosquitto, node, repository, run,
    serve_registers, signal, site, text, until,
};

const CHANNELS: &str = r#"{"channels": [{"name": "bed", "role": "temperature", "unit": "C"}]}"#;

/// systemd's end of the notifications.
struct Manager(UnixDatagram);

impl Manager {
    fn start(folder: &Path, command: &mut Command) -> (Self, Process) {
        let socket = UnixDatagram::bind(folder.join("notify")).unwrap();
        socket.set_nonblocking(true).unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", "WATCHDOG_PID=$$ exec \"$@\"", "sh"])
            .arg(command.get_program())
            .args(command.get_args());
        shell.env("NOTIFY_SOCKET", folder.join("notify")).env("WATCHDOG_USEC", "800000");
        (Self(socket), Process::start(&mut shell))
    }

    #[track_caller]
    fn hear(&self, state: &str) {
        let mut bytes = [0; 256];
        until(state, || {
            self.0.recv(&mut bytes).ok().filter(|&count| text(&bytes[..count]).trim() == state)
        });
    }
}

/// Spoils a program's file and reloads, then mends it with one change and reloads, and then stops.
fn live(
    folder: &Path,
    file: &str,
    command: &mut Command,
    bad: &[String],
    change: [&str; 2],
    changed: impl Fn(&Process),
) {
    let (manager, mut process) = Manager::start(folder, command);
    let (file, refusals) =
        (folder.join(file), |process: &Process| process.log().matches("left as it was").count());
    let good = fs::read_to_string(&file).unwrap();
    manager.hear("READY=1");
    for (before, line) in bad.iter().enumerate() {
        fs::write(&file, line).unwrap();
        signal(&process, "HUP");
        until("a refusal", || (refusals(&process) > before).then_some(()));
        manager.hear("WATCHDOG=1");
    }
    fs::write(&file, good.replace(change[0], change[1])).unwrap();
    signal(&process, "HUP");
    ["RELOADING=1", "READY=1", "WATCHDOG=1"].into_iter().for_each(|state| manager.hear(state));
    changed(&process);
    signal(&process, "TERM");
    manager.hear("STOPPING=1");
    assert!(process.child.wait().unwrap().success());
}

#[test]
fn the_daemon_tells_systemd_and_reloads_only_a_configuration_that_works() {
    let (site, taken) = (site(SHAFT), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    let file = site.path().join("lathewatch.toml");
    let bad = ["databse = 1".into(), format!("http.listen = \"{}\"", taken.local_addr().unwrap())];
    live(
        site.path(),
        "lathewatch.toml",
        lathewatch().arg("run").arg(file),
        &bad,
        ["lathe-2", "lathe-9"],
        |process| {
            let url = process
                .log()
                .rsplit_once("the page is at ")
                .unwrap()
                .1
                .lines()
                .next()
                .unwrap()
                .to_owned();
            let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
            assert!(agent.get(format!("{url}api/v1/machines/lathe-9")).call().is_ok());
        },
    );
}

#[test]
fn the_node_tells_systemd_and_reloads_only_a_configuration_that_works() {
    let (site, port) = (site(""), serve_registers(|| vec![21]));
    let daemon = Daemon::start(&site);
    let sources = format!(
        "[[modbus]]\nurl = \"tcp://127.0.0.1:{port}\"\n[[modbus.device]]\nunit = 1\n\
         channel = [{{ name = \"bed\", role = \"temperature\", unit = \"C\", address = 0 }}]"
    );
    let mut command = node(site.path(), daemon.broker_port(), &sources);
    live(site.path(), "edge.toml", &mut command, &["machin = 1".into()], ["bed", "air"], |_| {
        until("the new channel", || {
            daemon.get("machines/lathe-2")["channels"].to_string().contains("air").then_some(())
        });
    });
}

#[test]
#[ignore = "needs systemd-analyze"]
fn each_unit_has_an_exposure_of_at_most_two_and_a_half() {
    for unit in ["lathewatch", "lathewatch-edge"] {
        let mut analyze = Command::new("systemd-analyze");
        analyze.args(["security", "--offline=true", "--threshold=25"]);
        let output = analyze
            .arg(repository().join(format!("deploy/systemd/{unit}.service")))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}{}", text(&output.stdout), text(&output.stderr));
    }
}

#[test]
fn a_backup_of_a_running_daemon_restores_and_overwrites_nothing() {
    let (first, second) = (site(SHAFT), site(SHAFT));
    let daemon = Daemon::start(&first);
    daemon.post("machines/lathe-2/readings", json!({"feature": "journal", "size": "39.991 mm"}));
    let paths = [second.path().join("state.db"), first.path().join("lathewatch.toml")]
        .map(|path| path.display().to_string());
    let back_up = || run(&["backup", &paths[0], "-c", &paths[1]], "");
    assert_eq!(text(&back_up().stderr), "");
    assert!(text(&back_up().stderr).contains("exists already"));
    let events = |daemon: &Daemon| daemon.get("machines/lathe-2/events").to_string();
    assert!(
        events(&daemon).contains("reading") && events(&Daemon::start(&second)) == events(&daemon)
    );
}

#[test]
fn advice_in_a_restored_backup_is_withdrawn_until_a_part_is_gauged() {
    let (first, second) = (site(SHAFT), site(SHAFT));
    let read = |daemon: &Daemon| {
        daemon.post("machines/lathe-2/readings", json!({"feature": "journal", "size": "39.999 mm"}))
    };
    let daemon = Daemon::start(&first);
    read(&daemon);
    assert!(daemon.standing("lathe-2", "readjust").is_some());
    let [copy, file] = [second.path().join("state.db"), first.path().join("lathewatch.toml")];
    run(&["backup", copy.to_str().unwrap(), "-c", file.to_str().unwrap()], "");

    let restored = Daemon::start(&second);
    assert_eq!(restored.standing("lathe-2", "readjust"), None);
    let reason = restored.standing("lathe-2", "gauge").unwrap()["reason"].to_string();
    assert!(reason.contains("restored from a backup"), "{reason}");
    read(&restored);
    drop(restored);
    assert!(Daemon::start(&second).standing("lathe-2", "readjust").is_some());
}

#[test]
fn a_machine_is_forgotten_only_by_its_name_and_while_the_daemon_is_stopped() {
    let site = site("");
    let file = site.path().join("lathewatch.toml");
    let plain = fs::read_to_string(&file).unwrap();
    fs::write(&file, format!("{plain}\n[[machine]]\nname = \"lathe-1\"\n{SHAFT}")).unwrap();
    let forget = |name| text(&run(&["forget", name, "-c", file.to_str().unwrap()], "").stderr);
    let daemon = Daemon::start(&site);
    assert!(forget("lathe-2").contains("another lathewatch is using it"));
    drop(daemon);
    assert!(forget("lathe2").contains("did you mean \"lathe-2\""));
    assert_eq!(forget("lathe-2"), "");
    fs::write(&file, plain).unwrap();
    let daemon = Daemon::start(&site);
    let left = daemon.get("shop").to_string() + &daemon.get("alerts").to_string();
    assert!(left.contains("lathe-1") && !left.contains("lathe-2"), "{left}");
}

#[test]
fn what_is_past_keeping_goes_and_the_rest_stays() {
    let site = site(&format!("retention = {{ detail = \"10 d\", record = \"100 d\" }}\n{SHAFT}"));
    drop(Daemon::start(&site));
    let database = rusqlite::Connection::open(site.path().join("state.db")).unwrap();
    let ages = "(SELECT unixepoch() - 86400 * value AS t, value FROM json_each('[5, 50, 500]'))";
    let fill = format!(
        "DELETE FROM pulse; DELETE FROM event; DELETE FROM alert;
         INSERT INTO pulse SELECT 'lathe-2', g.value, t, 'p' || g.value || '-' || a.value FROM {ages} a, json_each('[0, 3600]') g;
         INSERT INTO event (machine, time_s, event) SELECT 'lathe-2', t, 'e' || value FROM {ages};
         INSERT INTO alert SELECT c.value || a.value, 'lathe-2', c.value, t, 'a' || c.value || '-' || a.value FROM {ages} a, json_each('[0, 1]') c;"
    );
    database.execute_batch(&fill).unwrap();
    drop(Daemon::start(&site));
    let left = "SELECT group_concat(x, ' ') FROM (SELECT pulse AS x FROM pulse UNION SELECT event FROM event \
                UNION SELECT alert FROM alert ORDER BY x) WHERE x NOT LIKE '{%'";
    let left: String = database.query_row(left, [], |row| row.get(0)).unwrap();
    assert_eq!(left, "a0-5 a0-50 a0-500 a1-5 a1-50 e5 e50 p0-5 p3600-5 p3600-50");
}

#[test]
#[ignore = "needs Mosquitto"]
fn daemons_share_a_broker_and_two_that_claim_one_machine_both_say_so() {
    let port = free_port();
    let _mosquitto = mosquitto(port);
    let sites = ["lathe-1", "lathe-2", "lathe-2"].map(|name| site(&format!("owns = \"listed\"\nmqtt.url = \"mqtt://127.0.0.1:{port}\"\n[[machine]]\nname = \"{name}\"")));
    let (one, two, peer) =
        (Daemon::start(&sites[0]), Daemon::start(&sites[1]), Peer::connect(port));
    for machine in ["lathe-3", "lathe-2", "lathe-1"] {
        peer.publish(&format!("{machine}/node/pi/channels"), CHANNELS);
    }
    for (daemon, own) in [(&one, "lathe-1"), (&two, "lathe-2")] {
        until("its channels", || {
            daemon.get(&format!("machines/{own}"))["channels"].get(0).map(drop)
        });
        assert_eq!(
            daemon.get("shop").to_string().matches("\"lathe-").count(),
            daemon.get("shop").to_string().matches(&format!("\"{own}")).count()
        );
        assert_eq!(daemon.get("status")["contested"], json!([]));
    }
    let rival = Daemon::start(&sites[2]);
    for daemon in [&two, &rival] {
        until("the rival", || {
            (daemon.get("status")["contested"] == json!(["lathe-2"])).then_some(())
        });
    }
    assert_eq!(one.get("status")["contested"], json!([]));
}

#[test]
#[ignore = "needs Mosquitto and OpenSSL"]
fn on_the_secured_broker_a_node_speaks_only_for_its_machine_and_orders_no_offset() {
    let port = free_port();
    let site = site(&format!(
        "mqtt = {{ url = \"mqtts://localhost:{port}\", ca_file = \"ca.pem\", username = \"lathewatch\", password_file = \"password\" }}"
    ));
    let (folder, deploy) = (site.path(), repository().join("deploy/mosquitto"));
    let conf = fs::read_to_string(deploy.join("lathewatch.conf"))
        .unwrap()
        .replace("8883", &format!("{port} localhost"));
    fs::write(
        folder.join("conf"),
        conf.replace("/etc/mosquitto/certs/", "").replace("/etc/mosquitto/", ""),
    )
    .unwrap();
    fs::copy(deploy.join("lathewatch.acl"), folder.join("lathewatch.acl")).unwrap();
    fs::set_permissions(folder, fs::Permissions::from_mode(0o755)).unwrap();
    let shell = |script: &str| {
        Command::new("bash").args(["-ec", script]).current_dir(folder).output().unwrap()
    };
    let made = shell(&format!(
        "{:?} localhost; echo secret >password; touch lathewatch.passwords
         for user in lathewatch lathe-1; do mosquitto_passwd -b lathewatch.passwords $user secret; done; chmod a+r *",
        deploy.join("make-certificate")
    ));
    assert!(made.status.success(), "{}", text(&made.stderr));
    let _mosquitto = Process::start(
        Command::new("/usr/sbin/mosquitto").args(["-c", "conf"]).current_dir(folder),
    );
    until("the broker", || std::net::TcpStream::connect(("localhost", port)).ok());
    let daemon = Daemon::start(&site);
    let publish = |login: &str, topic: &str| {
        let script = format!(
            "mosquitto_pub -h localhost -p {port} --cafile ca.pem -V 5 -q 1 -r {login} -t lathewatch/v1/{topic} -m '{CHANNELS}' 2>&1"
        );
        text(&shell(&script).stdout)
    };
    let own = "-u lathe-1 -P secret";
    for topic in [
        "lathe-2/node/pi/channels",
        "lathe-2/node/pi/ack",
        "lathe-1/node/pi/ack",
        "lathe-1/overload",
        "lathe-1/owner",
    ] {
        assert!(publish(own, topic).contains("Not authorized"), "{topic}");
    }
    assert!(publish("", "lathe-1/node/pi/channels").contains("Not authorized"));
    assert_eq!(publish(own, "lathe-1/node/pi/channels"), "");
    until("its channels", || daemon.get("machines/lathe-1")["channels"].get(0).map(drop));
    assert!(!daemon.get("shop").to_string().contains("lathe-2"));
}
