//! Devices and adapters as shops really have them.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;

use serde_json::json;

use crate::devices::far_end;
use crate::rig::{
    Daemon, Process, SHAFT, cable, check_node, json_lines, node, run, serve_registers, site, until,
};

#[test]
fn check_reads_a_manuals_numbers_and_calls_nothing_good_that_the_daemon_would_drop() {
    let port = serve_registers(|| vec![0x8019, 2150, 0xFFFE]);
    let check = |keys: &str| {
        check_node(&format!(
            "[[modbus]]\nurl = 'tcp://127.0.0.1:{port}'\n[[modbus.device]]\nunit = 1\n\
             channel = [{{ name = 'bed', role = 'temperature', unit = 'C', {keys} }}]"
        ))
    };
    for (keys, good, words) in [
        ("reference = 40001, type = 'sm16', scale = 0.1", true, "bed -2.5 C good"),
        ("address = 400002, scale_address = 2", true, "bed 21.5 C good"),
        ("address = 0, scale = 0.1", false, "no such sensor gives 3279.3 C"),
        ("address = 40001", false, "write reference = 40001"),
        ("reference = 30001, table = 'holding'", false, "of another table"),
    ] {
        let (passed, said) = check(keys);
        assert!(passed == good && said.contains(words), "{keys}: {said}");
    }
}

#[test]
fn an_agent_at_an_adapters_address_is_named() {
    let agent = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = agent.local_addr().unwrap();
    std::thread::spawn(move || {
        let (mut socket, _) = agent.accept().unwrap();
        socket.read_exact(&mut [0; 7]).unwrap();
        socket.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n").unwrap();
    });
    let (passed, said) =
        check_node(&format!("[[mtconnect]]\naddress = '{address}'\nexecution = 'exec'"));
    assert!(!passed && said.contains(&format!("http://{address}")), "{said}");
}

#[test]
fn check_says_why_an_adapter_will_give_no_cycles() {
    for (line, words) in [
        ("|exec|Running\n", r#"execution says "Running""#),
        ("|left:exec|READY|right:exec|ACTIVE\n", r#"both "left:exec" and "right:exec""#),
    ] {
        let adapter = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = adapter.local_addr().unwrap();
        std::thread::spawn(move || {
            let (mut socket, _) = adapter.accept().unwrap();
            socket.write_all(line.as_bytes()).unwrap();
            socket.read_to_end(&mut Vec::new())
        });
        let (_, said) =
            check_node(&format!("[[mtconnect]]\naddress = '{address}'\nexecution = 'exec'"));
        assert!(said.contains(words), "{said}");
    }
}

#[test]
#[ignore = "needs socat"]
fn a_gauge_that_must_be_asked_gives_one_reading_for_a_part() {
    let site = site(SHAFT);
    let (daemon, _cable) = (Daemon::start(&site), cable(site.path()));
    let mut wire = far_end(site.path());
    let sources = format!(
        "[[gauge]]\nport = '{}/near'\nformat = 'number'\nrequest = \"GO\\r\"\nchannel = [{{ name = 'journal', unit = 'mm' }}]",
        site.path().display()
    );
    let _node = Process::start(&mut node(site.path(), daemon.broker_port(), &sources));
    let mut requests = BufReader::new(wire.try_clone().unwrap()).split(b'\r');
    for (shown, count) in
        [("39.980", 8), ("42.000", 1), ("39.990", 12), ("42.000", 1), ("39.988", 6)]
    {
        for _ in 0..count {
            assert_eq!(requests.next().unwrap().unwrap(), b"GO");
            write!(wire, "+{shown}\r").unwrap();
        }
    }
    let readings =
        until("two readings", || Some(daemon.events("reading")).filter(|all| all.len() > 1));
    assert_eq!(
        Vec::from_iter(readings.iter().map(|one| one["size_um"].clone())),
        [json!(2.5), json!(0.5)]
    );
}

#[test]
fn a_log_of_any_name_with_cycles_that_end_stopped_and_tools_of_four_digits_is_judged() {
    let mut lines = vec!["execution|STOPPED|rpm|0|load|0".to_owned()];
    for part in 0..12 {
        lines.push("execution|ACTIVE|rpm|1200|load|4".into());
        for (tool, load) in [(1103, if part == 11 { 70 } else { 30 }), (1108, 20)] {
            lines.extend(["tool|".into(), format!("tool|{tool}")]);
            lines.extend((0..20).map(|at| {
                format!("load|{}", if (4..17).contains(&at) { load } else { 4 } + at % 2)
            }));
        }
        lines.extend(["execution|STOPPED|rpm|0|load|0", "load|0", "load|0"].map(String::from));
    }
    let stamped = |(at, line): (usize, &String)| {
        format!("2024-01-31T06:{:02}:{:02}Z|{line}\n", at / 60, at % 60)
    };
    let log = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&log, String::from_iter(lines.iter().enumerate().map(stamped))).unwrap();
    let replay = |flags: &[&str]| {
        json_lines(&run(&[&["replay", log.path().to_str().unwrap(), "--json"], flags].concat(), ""))
    };
    assert_eq!(replay(&[]).len(), 13);
    let summary = replay(&["--map", "tool=tool", "--map", "load=load", "--map", "speed=rpm"])
        .pop()
        .unwrap()["summary"]
        .take();
    let cuts =
        summary["power"]["cuts"].as_array().unwrap().iter().filter(|cut| cut["state"] == "watched");
    assert_eq!(Vec::from_iter(cuts.map(|cut| cut["tool"].clone())), [1103, 1108]);
    assert_eq!(summary["power_alerts"], 1);
}

#[test]
fn a_pipe_may_have_one_series_and_no_second() {
    let replay = |rows: &str| {
        run(
            &["replay", "-", "--size", "value", "--json"],
            &format!("time,name,value\n0,od,1\n{rows}"),
        )
    };
    assert_eq!(json_lines(&replay("60,od,2\n")).pop().unwrap()["summary"]["readings"], 2);
    assert!(crate::rig::text(&replay("60,bore,2\n").stderr).contains("several series"));
}
