//! The same records, in any order of arrival, end in the same estimate and the same advice.

use std::path::Path;

use lathewatch_engine::AlertKind;
use lathewatch_protocol::config_file::ConfigFile;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::config::Config;
use crate::state::{Entry, MachineState};

const START_S: f64 = 1.8e9;
const NODES: [&str; 2] = ["cnc", "bench"];
const FILE: &str = r#"[[machine]]
name = "lathe"
part = [{ name = "pin", feature = [
  { name = "od", kind = "outer", nominal = "25 mm", upper = "15 um", lower = "-15 um", tool = 3 },
] }]"#;

enum Told {
    /// By the node of this number.
    Values(usize, Value),
    Command(Value),
}

fn state() -> MachineState {
    let file = ConfigFile::from_text(Path::new(""), FILE);
    let mut state = MachineState::new(Config::load(&file).unwrap().machines.remove(0));
    let cnc = json!([{"name": "parts", "role": "parts"}, {"name": "bed", "role": "temperature", "unit": "C"}]);
    let bench = json!([
        {"name": "od", "role": "gauge", "unit": "mm"},
        {"name": "camera", "role": "flank_probe", "unit": "um", "tool": 3},
    ]);
    for (node, channels) in NODES.into_iter().zip([cnc, bench]) {
        let (node, channels) = (node.parse().unwrap(), serde_json::from_value(channels).unwrap());
        state.apply(&Entry::Channels { node, channels }).unwrap();
    }
    state
}

/// Three hours of a part a minute, in which the operator keeps the size near the middle.
fn shift(dice: &mut ChaCha8Rng) -> Vec<(f64, Told)> {
    let (mut told, mut offset_um, mut fitted) = (Vec::new(), 0.0, 0);
    for part in 0..dice.random_range(165..180u32) {
        let (time_s, age) = (60.0 * f64::from(part), f64::from(part - fitted));
        let warmth = 1.0 - (-time_s / 5000.0).exp();
        let size_um = 12.0 * warmth + 0.3 * age + offset_um + dice.random_range(-1.5..1.5);
        told.push((time_s, Told::Values(0, json!({"parts": part, "bed": 20.0 + 6.0 * warmth}))));
        let (wired, typed) = (part % 14 == 1 || age == 1.0, part % 14 == 8);
        if wired {
            told.push((time_s + 10.0, Told::Values(1, json!({"od": 25.0 + size_um / 1000.0}))));
        } else if typed {
            let reading = json!({"command": "reading", "feature": "od", "size_um": 25e3 + size_um});
            told.push((time_s + 10.0, Told::Command(reading)));
        }
        if part % 9 == 4 {
            told.push((time_s + 15.0, Told::Values(1, json!({"camera": 1.22 * age}))));
        }
        let mut step_um =
            if (wired || typed) && size_um > 6.0 && part < 140 { -size_um } else { 0.0 };
        if part == 90 {
            let change =
                json!({"command": "insert_change", "tool": 3, "again": true, "zeroed": false});
            told.push((time_s + 20.0, Told::Command(change)));
            (fitted, step_um) = (part, 0.3 * age);
        }
        if step_um != 0.0 {
            offset_um += step_um.round();
            let entered = step_um.round() / 1000.0;
            let offset = json!({"command": "offset", "register": 3, "axis": "X", "entered": entered, "again": true});
            told.push((time_s + 25.0, Told::Command(offset)));
        }
    }
    told
}

fn send(state: &mut MachineState, node: usize, spool: &mut Vec<Value>, wall_s: f64) {
    let batch = json!({"sent_s": wall_s, "records": std::mem::take(spool)});
    let (node, batch) = (NODES[node].parse().unwrap(), serde_json::from_value(batch).unwrap());
    state.apply(&Entry::Batch { node, received_s: wall_s, batch }).unwrap();
}

/// The size and the advice at the end, if a node's link goes down with this chance at each record.
fn outcome(told: &[(f64, Told)], outages: f64, dice: &mut ChaCha8Rng) -> (f64, Option<f64>) {
    let (mut state, mut spools, mut down_s) = (state(), [vec![], vec![]], [0.0; 2]);
    for (time_s, told) in told {
        let wall_s = START_S + time_s;
        match told {
            Told::Values(node, values) => {
                spools[*node].push(json!({"time_s": wall_s, "values": values}))
            }
            Told::Command(command) => {
                let order =
                    serde_json::from_value(json!({"by": "operator", "command": command})).unwrap();
                state.apply(&Entry::Order { time_s: wall_s, order }).unwrap();
            }
        }
        for node in 0..2 {
            if *time_s > 0.0 && dice.random_bool(outages) {
                down_s[node] = time_s + dice.random_range(60.0..3000.0);
            }
            let silent = *time_s < down_s[node];
            let name = NODES[node].parse().unwrap();
            if state.machine.nodes().is_silent(&name) != silent {
                state.apply(&Entry::Silence { node: name, silent, time_s: wall_s }).unwrap();
            }
            if !silent {
                send(&mut state, node, &mut spools[node], wall_s);
            }
        }
    }
    let first = dice.random_range(0..2);
    // Each sends what it has left, and then shows itself once more, as a node does all the time.
    for node in [first, 1 - first, 0, 1] {
        send(&mut state, node, &mut spools[node], START_S + told[told.len() - 1].0 + 1.0);
    }
    let advice = state.machine.alerts().find(|alert| alert.kind == AlertKind::Readjust);
    let step_um = advice.and_then(|alert| alert.content.step.as_ref()).map(|step| step.step_um);
    (state.machine.viewer().first_size_um().unwrap().mean, step_um)
}

#[test]
fn backlogs_from_two_nodes_end_in_the_estimate_and_the_advice_of_the_live_run() {
    let (mut advised, mut furthest_um) = (0, 0.0f64);
    for seed in 0..40 {
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let told = shift(&mut dice);
        let (live_um, live_step_um) = outcome(&told, 0.0, &mut dice);
        advised += u32::from(live_step_um.is_some());
        for outages in [0.005, 0.02, 0.1] {
            let (size_um, step_um) = outcome(&told, outages, &mut dice);
            furthest_um = furthest_um.max((size_um - live_um).abs());
            assert!(furthest_um < 1.0, "seed {seed}, {outages}: {size_um} and {live_um}");
            assert_eq!(step_um, live_step_um, "seed {seed}, {outages}");
        }
    }
    println!("at most {furthest_um:.3} µm apart, and {advised} runs ended in advice");
    assert!(advised >= 20);
}
