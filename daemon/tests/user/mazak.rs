//! Replays of a real lathe's MTConnect logs: as they are, and with faults put into their cycles.

use std::fs;

use serde_json::Value;

use crate::rig::{json_lines, recording, run, text};

const MAPS: [&str; 6] =
    ["--map", "load=S2load", "--map", "speed=S2rpm", "--map", "tool=Tool_number"];
const DAYS: [&str; 2] = ["2018-11-20", "2018-12-06"];

/// A day's lines for the items that matter, which keeps the many replays short.
fn day(name: &str) -> String {
    let whole = fs::read_to_string(recording(&format!("mazak-{name}.shdr"))).unwrap();
    let items = ["execution", "program", "Tool_number", "S2load", "S2rpm", "total_time"];
    let wanted = |line: &&str| line.split('|').nth(1).is_some_and(|item| items.contains(&item));
    whole.lines().filter(wanted).flat_map(|line| [line, "\n"]).collect()
}

/// The cycles and the summary.
fn replay(log: &str, maps: &[&str]) -> (Vec<Value>, Value) {
    let mut lines = json_lines(&run(
        &[&["replay", "-", "--json", "--map", "execution=execution"], maps].concat(),
        log,
    ));
    let summary = lines.pop().unwrap()["summary"].take();
    (lines, summary)
}

fn watches_a_cut(summary: &Value) -> bool {
    summary["power"]["cuts"].as_array().unwrap().iter().any(|cut| cut["state"] == "watched")
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_days_give_their_cycles_and_no_power_alert() {
    for (name, cycles) in [(DAYS[0], 20), (DAYS[1], 27), ("2016-10-08-idle", 0)] {
        let file = recording(&format!("mazak-{name}.shdr"));
        // With fewer items mapped it sees less, and must still not cry wolf.
        for maps in [&MAPS[..], &MAPS[..4], &MAPS[..2], &[&MAPS[..2], &MAPS[4..]].concat()] {
            let lines = json_lines(&run(&[&["replay", &file, "--json"], maps].concat(), ""));
            let summary = &lines[cycles]["summary"];
            println!("{name} {maps:?}: {}", summary["power"]["cuts"][0]);
            assert_eq!((&summary["cycles"], &summary["power_alerts"]), (&cycles.into(), &0.into()));
            assert!(watches_a_cut(summary) || cycles == 0 || maps != MAPS);
        }
    }
}

/// What the spindle takes in air, read off the log's own pauses.
fn idle(rpm: f64) -> f64 {
    (rpm / 600.0).round()
}

/// Gives a load from the true one, the speed, and the seconds since the tool was called.
type Fault<'a> = &'a dyn Fn(f64, f64, f64) -> f64;

/// Spoils tool 1's load in the cycles that start at these times. Peaks of acceleration stay.
fn inject(log: &str, starts: &[&str], fault: Fault) -> String {
    let (mut out, mut called_s, mut chosen) = (String::new(), None, false);
    let (mut load, mut rpm, mut written) = (0.0, 0.0, f64::NAN);
    let mut lines = log.lines().map(|line| line.splitn(3, '|').collect::<Vec<_>>()).peekable();
    while let Some(fields) = lines.next() {
        let [stamp, item, value] = fields[..] else { continue };
        let time_s = stamp.parse::<jiff::Timestamp>().unwrap().as_duration().as_secs_f64();
        match (item, value, value.parse::<f64>()) {
            ("execution", "ACTIVE", _)
                if starts.iter().any(|start| stamp.starts_with(&start[..19])) =>
            {
                chosen = true
            }
            ("execution", "READY", _) => (chosen, called_s) = (false, None),
            ("Tool_number", _, Ok(tool)) if tool > 0.0 => {
                called_s = (chosen && tool == 1.0).then_some(time_s)
            }
            ("S2rpm", _, Ok(number)) => rpm = number,
            ("S2load", _, number) => load = number.unwrap_or(f64::NAN),
            _ => {}
        }
        if item != "S2load" || load.is_nan() {
            out += &format!("{stamp}|{item}|{value}\n");
        }
        if lines.peek().is_none_or(|next| next[0] != stamp) {
            let faulty =
                called_s.filter(|_| load < 20.0).map(|then_s| fault(load, rpm, time_s - then_s));
            let shown = faulty.unwrap_or(load).round();
            if std::mem::replace(&mut written, shown) != shown && !shown.is_nan() {
                out += &format!("{stamp}|S2load|{shown}\n");
            }
        }
    }
    out
}

/// How many faulty cycles raised an alert, and of how many. Every fourth is spoilt at a time.
fn caught(fault: Fault) -> (usize, usize) {
    let (mut caught, mut tried) = (0, 0);
    for log in DAYS.map(day) {
        let (cycles, _) = replay(&log, &MAPS);
        // Once five have been learned, every run of tool 1 that was heard whole and had its usual
        // length, but for those after a cycle that was given up: on these days they do cut air.
        let whole = |cycle: &&Value| {
            let runs = cycle["tools"].as_array().unwrap();
            runs.iter().any(|run| run["tool"] == 1 && run["ratio"].is_number())
        };
        let fair =
            cycles.windows(2).filter(|pair| pair[0]["course"] != "cut_short").map(|pair| &pair[1]);
        let starts: Vec<&str> =
            fair.filter(whole).map(|cycle| cycle["start"].as_str().unwrap()).collect();
        for first in 0..4 {
            let chosen: Vec<&str> = starts.iter().copied().skip(first).step_by(4).collect();
            for cycle in replay(&inject(&log, &chosen, fault), &MAPS).0 {
                let spoilt = chosen.contains(&cycle["start"].as_str().unwrap());
                let alerts = cycle["power_alerts"].as_array().unwrap().len();
                assert!(alerts <= usize::from(spoilt), "{cycle}");
                (caught, tried) = (caught + alerts, tried + usize::from(spoilt));
            }
        }
    }
    (caught, tried)
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_cycles_with_a_fault_put_in_raise_an_alert_within_the_cycle() {
    let air = |load: f64, rpm: f64, _| load.min(idle(rpm));
    let times =
        |factor: f64| move |load: f64, rpm, _| load + (factor - 1.0) * (load - idle(rpm)).max(0.0);
    let breaks = |at_s: f64, spike: f64| {
        move |load, rpm, seconds: f64| match seconds - at_s {
            ..0.0 => load,
            ..2.2 => spike,
            _ => air(load, rpm, 0.0),
        }
    };
    let flash = |load: f64, _, seconds: f64| {
        if seconds < 36.0 {
            load
        } else if seconds < 37.1 {
            150.0
        } else {
            1.0
        }
    };
    let faults: [(&str, Fault, bool); 11] = [
        ("one sample of 150%, then 1%", &flash, true),
        ("cutting air", &air, true),
        ("the cutting load doubled", &times(2.0), true),
        ("the whole load doubled", &|load, _, _| 2.0 * load, true),
        ("a spike to 150% 9 s in, then air", &breaks(9.0, 150.0), true),
        ("the same 22 s in", &breaks(22.0, 150.0), true),
        ("the same 29 s in", &breaks(29.0, 150.0), true),
        ("a spike to 100% 16 s in, then air", &breaks(16.0, 100.0), true),
        ("the same 29 s in, where good cycles have such peaks", &breaks(29.0, 100.0), false),
        ("the cutting load times 1.75", &times(1.75), false),
        ("the cutting load times 1.5", &times(1.5), false),
    ];
    let (mut all_caught, mut all_tried) = (0, 0);
    for (what, fault, needed) in faults {
        let (caught, tried) = caught(fault);
        println!("{what}: {caught} of {tried}");
        if needed {
            assert!(tried >= 20 && 10 * caught >= 9 * tried, "{what}");
            (all_caught, all_tried) = (all_caught + caught, all_tried + tried);
        }
    }
    assert!(100 * all_caught >= 95 * all_tried);
}

#[test]
fn another_makes_log_is_read_and_a_misspelt_item_is_named() {
    let mut log = "* shdrVersion: 2\r\n".to_owned();
    for second in 0..500 {
        let (cycle, at) = (second / 50, second % 50);
        let state = if at < 40 { "ACTIVE" } else { "PROGRAM_COMPLETED" };
        let load = if (5..35).contains(&at) && cycle != 8 { 30 + second % 3 } else { 4 };
        let time = format!("2024-03-01T08:{:02}:{:02}.1234567", second / 60, second % 60);
        log += &format!(
            "{time}|lathe:Sload|{load}|sys|NORMAL|||||Sspeed|900|exec|{state}|tid|T0202\r\n"
        );
    }
    let with = |load: &str| {
        let maps = ["execution=exec", load, "speed=Sspeed", "tool=tid"].map(|map| ["--map", map]);
        run(&[&["replay", "-", "--json"], maps.as_flattened()].concat(), &log)
    };
    let lines = json_lines(&with("load=Sload"));
    assert_eq!(
        (&lines[10]["summary"]["cycles"], &lines[10]["summary"]["power_alerts"]),
        (&10.into(), &1.into())
    );
    assert_eq!(
        (&lines[8]["tools"][0]["tool"], &lines[8]["tools"][0]["sign"]),
        (&2.into(), &"missing".into())
    );
    assert!(text(&with("load=Slod").stderr).contains("did you mean --map load=Sload?"));
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_cycles_with_an_unmarked_gap_raise_nothing() {
    let log = day(DAYS[0]);
    let second = |stamp: &str| stamp[..19].parse::<jiff::civil::DateTime>().unwrap();
    let starts = replay(&log, &MAPS).0.into_iter().skip(6).step_by(2);
    let starts = Vec::from_iter(starts.map(|cycle| second(cycle["start"].as_str().unwrap())));
    for from_s in (6..48).step_by(3) {
        let is_heard = |line: &&str| {
            let mut since =
                starts.iter().map(|start| second(line).duration_since(*start).as_secs());
            !since.any(|seconds| (from_s..from_s + 35).contains(&seconds))
        };
        let cut: String = log.lines().filter(is_heard).flat_map(|line| [line, "\n"]).collect();
        let summary = replay(&cut, &MAPS).1;
        assert!(
            watches_a_cut(&summary) && summary["power_alerts"] == 0,
            "from {from_s} s: {summary}"
        );
    }
}

#[test]
#[ignore = "needs the recordings"]
fn recorded_cycles_that_always_end_on_a_stop_are_learned() {
    let stopped = |line: &str| match line.strip_suffix("|execution|READY") {
        Some(stamp) => format!("{stamp}|execution|STOPPED\n{line}\n"),
        None => format!("{line}\n"),
    };
    let (cycles, summary) = replay(&day(DAYS[0]).lines().map(stopped).collect::<String>(), &MAPS);
    assert!(cycles.len() == 20 && summary["power_alerts"] == 0);
    assert_eq!(summary["power"]["cuts"][0]["state"], "watched");
}
