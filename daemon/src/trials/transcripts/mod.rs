//! Seeded runs, written down as all that a user could see of them: events, views and stored state.
//!
//! With `LATHEWATCH_TRANSCRIPTS=FOLDER` more are made and left there, so that `diff` can show
//! whether two commits behave alike.

mod bad_day;
mod grinder;

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use lathewatch_engine::setup::MachineSetup;
use serde_json::{Value, json};

use super::clumsy;
use crate::state::{Entry, MachineState};

const VIEW_EVERY: usize = 20;
const STORE_EVERY: usize = 1500;

/// A machine's setup, and all that it was told.
pub struct Run {
    pub setup: MachineSetup,
    pub entries: Vec<Entry>,
}

/// A machine that notes what it is told.
struct Recorder {
    state: MachineState,
    run: Run,
}

impl Recorder {
    fn new(setup: MachineSetup) -> Self {
        Self { state: MachineState::new(setup.clone()), run: Run { setup, entries: Vec::new() } }
    }

    fn tell(&mut self, entry: Value) {
        let entry = serde_json::from_value(entry).unwrap();
        let _ = self.state.apply(&entry);
        self.run.entries.push(entry);
    }
}

/// Between them, these have nearly every kind of entry and event.
pub fn short_runs() -> [Run; 3] {
    [bad_day::run(0), bad_day::run(1), grinder::run()]
}

fn text(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

/// With `restarts`, the machine is read back each time that it is stored.
fn transcript(run: &Run, restarts: bool) -> String {
    let (mut state, mut lines) = (MachineState::new(run.setup.clone()), String::new());
    for (at, entry) in run.entries.iter().enumerate() {
        let mut note = |what: &str, text: String| writeln!(lines, "{at} {what} {text}").unwrap();
        state.apply(entry).unwrap_or_else(|why| note("refused", format!("{why:?}")));
        let machine = &mut state.machine;
        machine.take_events().iter().for_each(|event| note("event", text(event)));
        if at.is_multiple_of(VIEW_EVERY) || matches!(entry, Entry::Order { .. }) {
            note("view", text(&machine.view()));
            note("node", text(&(machine.nodes().overload(), machine.clock().next_deadline_s())));
        }
        if at.is_multiple_of(STORE_EVERY) || at + 1 == run.entries.len() {
            note("charts", text(&machine.viewer().control_charts(|_| Vec::new())));
            note(
                "learned",
                text(&json!(machine.viewer().learned_values(None).ok().map(|l| l.life_parts))),
            );
            let stored = text(&state);
            if restarts {
                state = serde_json::from_str(&stored).unwrap();
            }
            // By way of a value, whose keys are sorted.
            note("state", text(&serde_json::from_str::<Value>(&stored).unwrap()));
        }
    }
    lines
}

#[test]
fn a_machine_that_is_stored_and_read_back_goes_on_exactly_as_one_that_is_not() {
    let folder = std::env::var_os("LATHEWATCH_TRANSCRIPTS").map(PathBuf::from);
    let (weeks, days) = if folder.is_some() { (4, 6) } else { (1, 1) };
    let weeks = [31, 0, 5, 15].into_iter().take(weeks);
    let weeks = weeks.map(|sensors| (format!("clumsy-{sensors}"), clumsy::week(sensors)));
    let days = (0..days).map(|seed| (format!("bad-day-{seed}"), bad_day::run(seed)));
    for (name, run) in weeks.chain(days).chain([("grinder".into(), grinder::run())]) {
        let straight = transcript(&run, false);
        if let Some(folder) = &folder {
            fs::create_dir_all(folder).unwrap();
            fs::write(folder.join(&name), straight).unwrap();
            continue;
        }
        let restarted = transcript(&run, true);
        assert!(straight.contains(r#""event":"alert""#), "{name}");
        for (straight, restarted) in straight.lines().zip(restarted.lines()) {
            assert!(straight == restarted, "{name}:\n{straight:.2000}\n{restarted:.2000}");
        }
    }
}
