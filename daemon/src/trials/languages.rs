//! Whatever is said in seeded runs says the same in every language.

use std::collections::BTreeSet;

use lathewatch_catalogue::{Languages, Text, as_data};
use lathewatch_engine::setup::{Control, ControlUnit};
use lathewatch_engine::{Event, EventKind};
use serde_json::json;

use super::transcripts::short_runs;
use crate::render::rows;
use crate::state::MachineState;

const MAKES: [&str; 8] =
    ["fanuc", "haas", "okuma", "mazak", "siemens", "linuxcnc", "citizen", "star"];

/// The events of the runs as the database gives them back. The run whose offsets are all made by hand
/// is also made on each make of control.
fn stored_events() -> Vec<(Event, ControlUnit)> {
    let runs = short_runs();
    let on_make = |(at, make): (usize, &str)| {
        let (unit, x_offsets) = (["mm", "in"][at % 2], ["diameter", "radius"][at / 2 % 2]);
        let control = json!({"make": make, "unit": unit, "x_offsets": x_offsets});
        (&runs[1], serde_json::from_value::<Control>(control).unwrap())
    };
    let as_they_are = runs.iter().map(|run| (run, run.setup.control.clone()));
    let mut events = Vec::new();
    for (run, control) in as_they_are.chain(MAKES.into_iter().enumerate().map(on_make)) {
        let mut setup = run.setup.clone();
        setup.control = control;
        let mut state = MachineState::new(setup);
        for entry in &run.entries {
            let _ = state.apply(entry);
            let unit = state.machine.setup().control.unit;
            let read = |event| serde_json::from_value(json!(as_data(event))).unwrap();
            events.extend(state.machine.take_events().into_iter().map(|event| (read(event), unit)));
        }
    }
    events
}

/// Each word that has a digit, with its sign and a point for its decimal mark, and each axis and key.
fn figures(words: &str) -> BTreeSet<String> {
    let chars = Vec::from_iter(words.chars());
    let is_mark = |at: usize| {
        at > 0
            && chars[at - 1].is_ascii_digit()
            && chars.get(at + 1).is_some_and(char::is_ascii_digit)
    };
    let plain = chars.iter().enumerate().map(|(at, &c)| match c {
        '.' | ',' if is_mark(at) => '.',
        c if c.is_ascii_alphanumeric() || "+−±".contains(c) => c,
        _ => ' ',
    });
    let plain = String::from_iter(plain);
    let is_figure = |word: &&str| {
        word.contains(|c: char| c.is_ascii_digit())
            || ["X", "Z", "+INPUT", "INPUT", "ENTER", "ADD", "SET", "WEAR"].contains(word)
    };
    plain.split(' ').filter(is_figure).map(String::from).collect()
}

#[test]
fn every_language_gives_the_same_signs_amounts_and_offsets_and_leaves_no_english() {
    let (languages, mut instructions, mut others) =
        (Languages::default(), BTreeSet::new(), BTreeSet::new());
    for (event, unit) in stored_events() {
        others.extend(rows::row(&event, unit).map(|row| row.detail));
        let EventKind::Alert { alert, .. } = event.kind else { continue };
        if let Some(step) = alert.content.step {
            let amount = format!("{:+.*} ", if step.unit == "mm" { 3 } else { 4 }, step.enter);
            assert!(
                alert.content.action.contains(&amount.replace('-', "−")),
                "{}",
                alert.content.action
            );
            instructions.extend([alert.content.action, step.offset_name, step.how]);
        }
        others.insert(alert.content.message);
    }
    assert!(
        instructions.len() > 100 && others.len() > 1000,
        "{} {}",
        instructions.len(),
        others.len()
    );
    for language in languages.all() {
        let both = |text: &Text| [text.to_string(), language.word(text)];
        for [english, own] in instructions.iter().map(both) {
            assert_eq!(figures(&own), figures(&english), "{own}");
        }
        for [english, own] in others.iter().map(both) {
            // A count may be a word in one language and a digit in another.
            let amounts = |words| {
                Vec::from_iter(
                    figures(words).into_iter().filter(|one| one.contains(['.', '+', '−', '±'])),
                )
            };
            assert_eq!(amounts(&own), amounts(&english), "{own}");
            let is_left = [" the ", " of ", " is ", " and "].iter().any(|word| own.contains(word));
            assert!(language.code() == "en" || !is_left, "{own}");
        }
    }
}
