//! Wrong clocks, twin nodes and the owners of channels.

use std::path::Path;

use lathewatch_engine::{AlertKind, MachineView, Notice};
use lathewatch_protocol::config_file::ConfigFile;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::*;

const START_S: f64 = 1.8e9;
const DAY_S: f64 = 86_400.0;

/// A machine, the daemon's time, and the times of its events.
struct Bench {
    state: MachineState,
    now_s: f64,
    times: Vec<f64>,
}

fn name(name: &str) -> Name {
    name.parse().unwrap()
}

impl Bench {
    /// Its node `pi` has a counter, a thermocouple and a gauge.
    fn new() -> Self {
        let text = r#"name = "lathe"
            part = [{ name = "shaft", feature = [{ name = "journal", kind = "outer", nominal = "40 mm", upper = "0 mm", lower = "-0.025 mm", tool = 3 }] }]"#;
        let mut state =
            MachineState::new(ConfigFile::from_text(Path::new(""), text).parse().unwrap());
        state.machine.notify(Notice::Started(START_S));
        state.machine.take_events();
        let mut bench = Self { state, now_s: START_S, times: Vec::new() };
        bench.announce(
            "pi",
            &[
                ("parts", "parts", None),
                ("bed", "temperature", Some("C")),
                ("journal", "gauge", Some("mm")),
            ],
        );
        bench
    }

    fn take(&mut self, admission: Admission) -> Admission {
        admission.entries.iter().for_each(|entry| self.state.apply(entry).unwrap());
        self.times.extend(self.state.machine.take_events().iter().map(|event| event.time_s));
        admission
    }

    fn announce(&mut self, node: &str, channels: &[(&str, &str, Option<&str>)]) {
        let channel =
            |(name, role, unit): &(_, _, _)| json!({"name": name, "role": role, "unit": unit});
        let message = json!({"channels": Vec::from_iter(channels.iter().map(channel))}).to_string();
        let payload = if channels.is_empty() { "" } else { &message };
        let admission = self.state.admit_channels(&name(node), payload.as_bytes());
        assert_eq!(self.take(admission).complaint, None);
    }

    fn send_batch(&mut self, node: &str, batch: Value) -> Admission {
        let admission =
            self.state.admit_batch(&name(node), batch.to_string().as_bytes(), self.now_s);
        self.take(admission)
    }

    /// From a clock that is `off_s` ahead.
    fn send(&mut self, node: &str, off_s: f64, values: Value) -> Admission {
        self.send_batch(
            node,
            json!({"records": [{"time_s": self.now_s + off_s, "values": values}]}),
        )
    }

    /// Makes parts of a minute each, near the upper limit, with `beside` every ten seconds.
    fn make(&mut self, parts: u32, mut beside: impl FnMut(&mut Self)) {
        for step in 0..6 * parts {
            self.now_s += 10.0;
            let mut values = json!({"bed": 20, "parts": ((self.now_s - START_S) / 60.0).floor()});
            if step % 6 == 5 {
                values["journal"] = json!(39.9985);
            }
            self.send("pi", 0.0, values);
            beside(self);
        }
    }

    fn view(&self) -> MachineView {
        self.state.machine.view()
    }

    /// The alerts that stand, each with its amount and whether it has been escalated.
    fn told(&self) -> Vec<(String, AlertKind, String, bool)> {
        let alerts = self.state.machine.alerts();
        alerts.map(|a| (a.id.clone(), a.kind, json!(a)["enter"].to_string(), a.escalated)).collect()
    }

    fn has_no_wild_time(&self) -> bool {
        self.times.iter().all(|time_s| (START_S..=self.now_s + 1.0).contains(time_s))
    }
}

#[test]
fn one_wild_time_changes_no_advice_and_dates_no_event() {
    let mut clean = Bench::new();
    [4, 2].into_iter().for_each(|parts| clean.make(parts, |_| {}));
    assert!(clean.told().iter().any(|told| told.1 == AlertKind::Readjust));
    for off_s in [5.0 - START_S, -3600.0, 900.0, 3600.0, DAY_S, 3650.0 * DAY_S] {
        for shape in 0..4 {
            let mut bench = Bench::new();
            bench.make(4, |_| {});
            let record = |time_s: f64| json!({"time_s": time_s, "values": {"bed": 20}});
            let (right, wild) = (bench.now_s, bench.now_s + off_s);
            bench.send_batch(
                "pi",
                match shape {
                    0 => json!({"records": [record(wild)]}),
                    1 => json!({"sent_s": wild, "records": [record(wild)]}),
                    2 => json!({"records": [record(right), record(wild), record(right + 0.5)]}),
                    _ => json!({"sent_s": right, "records": [record(right), record(wild)]}),
                },
            );
            bench.make(2, |_| {});
            assert_eq!(bench.told(), clean.told(), "{off_s} {shape}");
            // A record from an hour ago may really be that late.
            assert!(bench.has_no_wild_time() || off_s == -3600.0, "{off_s} {shape}");
            assert_eq!(bench.state.retention_time(bench.now_s), Some(bench.now_s));
        }
    }
}

#[test]
fn a_second_node_whose_clock_is_off_is_named_and_does_no_harm() {
    let run = |off_s: f64, from_part: u32| {
        let mut bench = Bench::new();
        bench.announce("flow", &[("air", "temperature", Some("C"))]);
        bench.make(from_part, |bench| drop(bench.send("flow", 0.0, json!({"air": 20}))));
        bench.make(8 - from_part, |bench| drop(bench.send("flow", off_s, json!({"air": 20}))));
        let errors = ["pi", "flow"].map(|node| bench.state.clock_error_s(&name(node)));
        assert_eq!(errors, [None, Some(off_s).filter(|&off_s| off_s != 0.0)]);
        assert_eq!(bench.view().time_s, bench.now_s);
        bench.make(1, |bench| drop(bench.send("flow", 0.0, json!({"air": 20}))));
        assert_eq!(bench.state.clock_error_s(&name("flow")), None);
        (bench.told(), bench.view().part_period_s)
    };
    for off_s in [3600.0, -3600.0, 1234.0, -1234.0, -9.0 * 3600.0] {
        for from_part in [0, 3] {
            assert_eq!(run(off_s, from_part), run(0.0, from_part), "{off_s} from {from_part}");
        }
    }
}

#[test]
fn a_machine_takes_the_clock_of_the_node_that_agrees_with_the_daemon() {
    let mut bench = Bench::new();
    bench.announce("flow", &[("air", "temperature", Some("C"))]);
    for _ in 0..5 {
        bench.now_s += 10.0;
        bench.send("flow", -3600.0, json!({"air": 20}));
    }
    assert_eq!(bench.state.clock_error_s(&name("flow")), Some(-3600.0));
    bench.make(2, |bench| drop(bench.send("flow", -3600.0, json!({"air": 20}))));
    let errors = ["pi", "flow"].map(|node| bench.state.clock_error_s(&name(node)));
    assert_eq!((errors, bench.view().time_s), ([None, Some(-3600.0)], bench.now_s));
}

#[test]
fn a_lone_node_in_another_time_zone_is_moved_onto_the_daemons_clock() {
    for (begun, values) in [(false, "bed"), (true, "bed"), (false, "journal"), (true, "journal")] {
        let mut bench = Bench::new();
        if begun {
            bench.state.apply(&Entry::Tick { time_s: START_S }).unwrap();
        }
        for off_s in [-3600.0; 5].into_iter().chain([0.0; 2]) {
            bench.now_s += 30.0;
            bench.send("pi", off_s, json!({values: 39.9875}));
            let settled = bench.now_s > START_S + 120.0;
            assert!(!settled || bench.view().time_s == bench.now_s, "{begun} {values}");
            assert!(!settled || bench.state.clock_error_s(&name("pi")).unwrap_or(0.0) == off_s);
        }
    }
}

#[test]
fn a_gauge_whose_clock_is_minutes_behind_turns_no_offset_back() {
    let run = |pi_s: f64, gauge_s: f64, says_when: bool| {
        let mut bench = Bench::new();
        bench.announce("gauge", &[("journal", "gauge", Some("mm"))]);
        let mut entered = 0.0;
        for part in 0..14 {
            for (node, off_s, values) in [
                ("pi", pi_s, json!({"bed": 20, "parts": part})),
                ("gauge", gauge_s, json!({"journal": 39.9985 + entered})),
            ] {
                bench.now_s += 15.0;
                let time_s = bench.now_s + off_s;
                bench.send_batch(node, json!({"sent_s": says_when.then_some(time_s), "records": [{"time_s": time_s, "values": values}]}));
            }
            if part == 9 {
                let (id, _, enter, _) = bench.told().remove(0);
                entered = enter.parse().unwrap();
                let order = serde_json::from_value(
                    json!({"by": "me", "command": {"command": "confirm", "alert": id}}),
                );
                bench
                    .state
                    .apply(&Entry::Order { time_s: bench.now_s, order: order.unwrap() })
                    .unwrap();
            }
        }
        let errors =
            ["pi", "gauge"].map(|node| bench.state.clock_error_s(&name(node)).unwrap_or(0.0));
        assert_eq!((errors, bench.view().time_s), ([pi_s, gauge_s], bench.now_s), "{says_when}");
        assert!(
            entered < -0.009 && bench.told().iter().all(|told| told.1 == AlertKind::Gauge),
            "{pi_s} {gauge_s} {says_when}: {:?}",
            bench.told()
        );
    };
    for (pi_s, gauge_s) in [
        (0.0, 0.0),
        (0.0, -90.0),
        (0.0, -180.0),
        (0.0, -700.0),
        (180.0, 0.0),
        (-180.0, 0.0),
        (0.0, 180.0),
        (700.0, 0.0),
    ] {
        [false, true].into_iter().for_each(|says_when| run(pi_s, gauge_s, says_when));
    }
}

#[test]
fn a_lone_clock_that_changes_to_summer_time_or_loses_its_date_is_moved_back() {
    for off_s in [3600.0, -3600.0, 77.0 - 8.2e8] {
        let mut bench = Bench::new();
        for step in 0..100 {
            let off_s = if step < 6 { 0.0 } else { off_s };
            bench.now_s += 1.0;
            bench.send(
                "pi",
                off_s,
                if step % 2 == 0 {
                    json!({"bed": 20, "parts": step / 2})
                } else {
                    json!({"journal": 39.9875})
                },
            );
        }
        assert_eq!(
            (bench.times.last(), bench.state.clock_error_s(&name("pi"))),
            (Some(&bench.now_s), Some(off_s))
        );
    }
}

#[test]
fn a_node_that_was_moved_onto_a_wrong_clock_is_let_go_when_that_is_put_right() {
    let mut bench = Bench::new();
    bench.state.apply(&Entry::Tick { time_s: START_S }).unwrap();
    let send = |bench: &mut Bench, off_s: f64| {
        for _ in 0..5 {
            bench.now_s += 10.0;
            bench.send("pi", off_s, json!({"journal": 39.9875}));
        }
        (bench.state.clock_error_s(&name("pi")), bench.view().time_s - bench.now_s)
    };
    assert_eq!(send(&mut bench, -1234.0), (Some(-1234.0), 0.0));
    bench.now_s -= 1234.0;
    bench.state.apply(&Entry::ClockSet { step_s: -1234.0 }).unwrap();
    assert_eq!(send(&mut bench, 0.0), (None, 0.0));
}

#[test]
fn a_count_that_changes_hands_invents_no_part_and_no_insert() {
    let mut bench = Bench::new();
    let counters = [("parts", "parts", None), ("insert", "insert_change", None)];
    let send = |bench: &mut Bench, node, parts: u32, inserts: u32| {
        bench.now_s += 10.0;
        bench.send(node, 0.0, json!({"parts": parts, "insert": inserts}));
        bench.view().tools[0].insert_parts
    };
    bench.announce("pi", &counters);
    assert_eq!([100, 101].map(|parts| send(&mut bench, "pi", parts, 7)), [0, 1]);
    bench.announce("other", &counters);
    assert_eq!([150, 151].map(|parts| send(&mut bench, "other", parts, 2)), [1, 2]);
    bench.announce("other", &[]);
    assert_eq!(
        [(102, 7), (103, 7), (103, 8)]
            .map(|(parts, inserts)| send(&mut bench, "pi", parts, inserts)),
        [2, 3, 0]
    );
}

#[test]
fn a_twins_announcement_is_taken_back() {
    let mut bench = Bench::new();
    let send = |bench: &mut Bench, boot: &str, seq: u64, values: Value| {
        bench.send_batch("pi", json!({"boot": boot, "seq": seq, "records": [{"time_s": bench.now_s, "values": values}]}));
    };
    send(&mut bench, "first", 1, json!({"bed": 20}));
    bench.announce("pi", &[("journal", "gauge", Some("in"))]);
    send(&mut bench, "copy", 1, json!({}));
    send(&mut bench, "first", 2, json!({"journal": 40.01}));
    assert!(bench.state.machine.alerts().any(|alert| alert.content.reason.contains("40.010")));
}

#[test]
fn a_wild_first_time_and_one_in_milliseconds_misdate_no_reading() {
    for begun in [false, true] {
        let mut bench = Bench::new();
        if begun {
            bench.state.apply(&Entry::Tick { time_s: START_S }).unwrap();
        }
        bench.send("pi", 1000.0 * DAY_S, json!({"bed": 20}));
        assert!(!begun || bench.has_no_wild_time());
        bench.times.clear();
        bench.now_s += 1.0;
        let records = [(bench.now_s, "journal", 40.05), (1000.0 * bench.now_s, "bed", 20.0)]
            .map(|(time_s, name, value)| json!({"time_s": time_s, "values": {name: value}}));
        assert_eq!(bench.send_batch("pi", json!({"records": records})).unused, [wild_time()]);
        assert!(bench.has_no_wild_time() && bench.told()[0].1 == AlertKind::OutOfTolerance);
    }
}

#[test]
fn nothing_is_pruned_for_a_leap_of_the_clock_until_it_has_stood_for_a_day() {
    let mut state = Bench::new().state;
    let later_s = START_S + 3650.0 * DAY_S;
    assert_eq!(state.retention_time(later_s), None);
    for (time_s, prunes) in
        [(later_s, false), (later_s + 3600.0, false), (later_s + 2.0 * DAY_S, true)]
    {
        state.apply(&Entry::Tick { time_s }).unwrap();
        assert_eq!(state.retention_time(time_s).is_some(), prunes);
    }
}

#[test]
fn a_restart_is_no_twin_and_a_twin_is_dropped() {
    let mut bench = Bench::new();
    let mut send = |boot: &str, seq: u64, parts: u64| {
        bench.now_s += 1.0;
        let record = json!({"time_s": bench.now_s, "values": {"parts": parts}});
        let batch = json!({"boot": boot, "seq": seq, "sent_s": bench.now_s, "records": [record]});
        let ack = bench.send_batch("pi", batch).ack.unwrap();
        (ack.twin, ack.seq == seq, bench.view().parts)
    };
    assert_eq!(
        [send("a", 1, 1), send("b", 1, 2), send("a", 1, 1)],
        [(false, true, 1), (false, true, 2), (false, true, 2)]
    );
    assert_eq!([send("clone", 1, 7000), send("b", 2, 3)].map(|told| told.0), [false; 2]);
    assert_eq!([send("clone", 2, 7001), send("b", 3, 4)], [(true, true, 3), (false, true, 4)]);
}

#[test]
fn a_channel_has_one_owner_and_goes_back_when_that_is_retired_or_silent() {
    for retires in [true, false] {
        let mut bench = Bench::new();
        bench.announce("bench", &[("journal", "gauge", Some("in"))]);
        let unused = bench.send("pi", 0.0, json!({"journal": 40.05})).unused;
        assert!(unused[0].contains("node bench has announced journal too"));
        assert!(bench.told().iter().all(|told| told.1 != AlertKind::OutOfTolerance));
        match retires {
            true => bench.announce("bench", &[]),
            false => bench
                .state
                .apply(&Entry::Silence { node: name("bench"), silent: true, time_s: START_S })
                .unwrap(),
        }
        bench.send("pi", 1.0, json!({"journal": 40.05}));
        assert!(bench.state.machine.alerts().any(|alert| alert.content.reason.contains("40.050")));
    }
}

#[test]
fn a_thermal_input_past_the_limit_is_named_and_gets_the_place_of_one_that_goes() {
    let mut bench = Bench::new();
    let names = Vec::from_iter((0..400).map(|number| format!("t{number}")));
    let channels =
        Vec::from_iter(names.iter().map(|name| (name.as_str(), "temperature", Some("C"))));
    bench.announce("box", &channels[..49]);
    assert!(bench.view().unwatched[0].to_string().ends_with("only shown: t47, t48."));
    for from in (40..400).step_by(40) {
        bench.announce("box", &channels[from..from + 40]);
        assert!(bench.view().unwatched.is_empty());
    }
    bench.announce("box", &channels[..253]);
}

/// How one of a machine's clocks goes wrong.
#[derive(Clone, Copy, Debug)]
enum Mishap {
    /// A script's clock is set, and it does not say so.
    ScriptIsSet,
    /// The edge node's is set, and it says so.
    NodeIsSet,
    NodeRestarts,
    DaemonIsSet,
}

/// The rule: whatever is done to one of three clocks, the dates are right again within three minutes.
/// No more time has passed on the timeline than really has, unless the step was too small to tell from delay.
#[test]
fn one_wrong_clock_of_three_misdates_nothing_for_long_and_invents_no_time() {
    for seed in 0..400 {
        let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mishaps =
            [Mishap::ScriptIsSet, Mishap::NodeIsSet, Mishap::NodeRestarts, Mishap::DaemonIsSet];
        let (mishap, says_when) = (mishaps[seed as usize % 4], dice.random_bool(0.5));
        let (mut bench, mut true_s) = (Bench::new(), START_S);
        bench.announce("flow", &[("air", "temperature", Some("C"))]);
        let (mut error_s, mut boot, mut seq, mut booted_s) = (0f64, 0, 0, 0.0);
        let mut leeway_s = 0.0;
        for round in 0..4 {
            let size_s = f64::exp(dice.random_range(40f64.ln()..(300.0 * DAY_S).ln())).round();
            // The first round has no mishap, and the last puts the clock right.
            let new_s: f64 =
                if round % 3 == 0 { 0.0 } else { size_s.copysign(dice.random_range(-1.0..1.0)) };
            let step_s = new_s - std::mem::replace(&mut error_s, new_s);
            leeway_s += step_s.abs().min(300.0).max(error_s.abs().min(300.0));
            match mishap {
                Mishap::DaemonIsSet => bench.state.apply(&Entry::ClockSet { step_s }).unwrap(),
                Mishap::NodeRestarts => (boot, seq, booted_s) = (boot + 1, 0, error_s),
                _ => {}
            }
            let [daemon_s, node_s, script_s] = match mishap {
                Mishap::DaemonIsSet => [error_s, 0.0, 0.0],
                Mishap::ScriptIsSet => [0.0, 0.0, error_s],
                _ => [0.0, error_s, 0.0],
            };
            for _ in 0..36 {
                (true_s, seq) = (true_s + 5.0, seq + 1);
                bench.now_s = true_s + daemon_s + dice.random_range(0.0..0.5);
                let record = |off_s: f64, name: &str| json!([{"time_s": true_s + off_s, "values": {name: 20}}]);
                let (sent_s, stepped_s) = (true_s + node_s, node_s - booted_s);
                let numbered = json!({"boot": boot.to_string(), "seq": seq, "sent_s": sent_s, "stepped_s": stepped_s, "records": record(node_s, "bed")});
                bench.send_batch("pi", numbered);
                let sent_s = says_when.then_some(true_s + script_s);
                bench.send_batch(
                    "flow",
                    json!({"sent_s": sent_s, "records": record(script_s, "air")}),
                );
            }
            let (machine, why) =
                (&bench.state.machine, format!("seed {seed}: {mishap:?} by {step_s} to {error_s}"));
            for dated_s in [machine.time_s(), bench.state.local_time(bench.now_s)] {
                assert!((dated_s - true_s).abs() <= 31.0, "{why}: dated {} off", dated_s - true_s);
            }
            let invented_s = START_S + 5.0 - machine.clock().wall_time(0.0);
            assert!(invented_s.abs() <= leeway_s + 1.0, "{why}: {invented_s} s invented");
        }
    }
}
