//! Delivery from a node's outbox to the disk, in virtual time, where a seed fixes the whole run.
//!
//! The node's outbox and spool, the dispatcher and the engine are the real ones. The link, the database and
//! the notification server are stand-ins. `LATHEWATCH_FAULTS` says how many faults to try, and
//! `LATHEWATCH_SEED` names the first run.

mod disk;
mod lathe;
mod plant;

pub use lathe::panic_if_fatal;
use lathewatch_engine::{Event, EventKind};
use lathewatch_protocol::topic::{self, NodeTopic};
use plant::{Fault, Plant};
use rand::RngExt;
use serde_json::json;

use super::dispatcher::Input;
use super::request::Request;

const FAULTS_IN_A_RUN: u64 = 100;
/// After the last fault, everything must come to rest within so many steps, which is about four minutes.
const STEPS_TO_REST: usize = 2000;

fn any_fault(plant: &mut Plant) -> (Fault, u64) {
    let lathe = plant.dice.random_range(0..2);
    let fault = [
        Fault::LossyLink,
        Fault::CutLink(lathe),
        Fault::DeadNode(lathe),
        Fault::DeadDaemon,
        Fault::FullDisk,
        Fault::StalledDisk,
        Fault::DeadPager,
        Fault::Panic(1),
    ][plant.dice.random_range(0..8)];
    // Most are short. Some outlast the daemon's patience with a disk, and a few the node's with a daemon.
    let longest_ms =
        [300, 300, 1500, 1500, 1500, 6000, 6000, 40_000][plant.dice.random_range(0..8)];
    (fault, plant.dice.random_range(0..longest_ms))
}

/// Lets a moment pass, in which each lathe may do something.
fn work(plant: &mut Plant) {
    let now = plant.now();
    for lathe in 0..plant.lathes.len() {
        match plant.dice.random_range(0..60) {
            0 => {
                // One part in four is out of tolerance, which calls somebody.
                let size_um = plant.dice.random_range(-26..26);
                plant.lathes[lathe].gauge(size_um, now.at, now.wall_s)
            }
            1..3 => plant.lathes[lathe].sample(20.0, now.at, now.wall_s),
            3 => plant.write_note(lathe),
            _ => {}
        }
    }
    plant.step();
}

fn come_to_rest(plant: &mut Plant) -> bool {
    (0..STEPS_TO_REST).any(|_| {
        plant.step();
        plant.has_no_fault() && plant.is_at_rest()
    })
}

fn run(seed: u64) -> Plant {
    let mut plant = Plant::new(seed);
    for _ in 0..FAULTS_IN_A_RUN {
        (0..plant.dice.random_range(0..20)).for_each(|_| work(&mut plant));
        let (fault, for_ms) = any_fault(&mut plant);
        plant.suffer(fault, for_ms);
    }
    assert!(come_to_rest(&mut plant), "seed {seed} does not come to rest");
    // A note whose answer was lost is sent once more, as the page does.
    (0..plant.lathes.len()).for_each(|lathe| plant.write_note(lathe));
    assert!(come_to_rest(&mut plant), "seed {seed} does not come to rest");
    plant
}

fn events_of(plant: &Plant, lathe: usize) -> impl Iterator<Item = &Event> {
    let own = plant.disk.events.iter().filter(move |(name, _)| *name == plant.lathes[lathe].name);
    own.map(|(_, event)| event)
}

fn check_lathe(plant: &Plant, at: usize, seed: u64) {
    let lathe = &plant.lathes[at];
    let (mut readings, mut notes) = (Vec::new(), Vec::new());
    for event in events_of(plant, at) {
        match &event.kind {
            // A reading is told again under its id when more is known of it.
            EventKind::Reading { size_um, .. }
                if readings.iter().all(|(id, _)| *id != &event.trace.id) =>
            {
                readings.push((&event.trace.id, (size_um * 1000.0).round()))
            }
            EventKind::Handover { text } => notes.push(text.clone()),
            _ => {}
        }
    }
    let stored = Vec::from_iter(readings.into_iter().map(|(_, size)| size));
    let made = Vec::from_iter(lathe.readings.iter().map(|um| (um * 1000.0).round()));
    assert_eq!(stored, made, "seed {seed}: the readings of {}", lathe.name);
    let written = Vec::from_iter((0..lathe.notes).map(|note| format!("note {note}")));
    assert_eq!(notes, written, "seed {seed}: the notes of {}", lathe.name);

    let live = plant.daemon.as_ref().unwrap().shop().state(lathe.name.as_str()).unwrap();
    let restarted = plant.disk.state(&lathe.name).unwrap();
    assert_eq!(json!(restarted.machine.view()), json!(live.machine.view()), "seed {seed}");
}

/// Each alert that sounded on record has called, and only a kill of the daemon has made a call twice.
fn check_calls(plant: &Plant, seed: u64) {
    let (on_record, count) = (plant.disk.soundings(), |all: &[String], call| {
        all.iter().filter(|own| *own == call).count()
    });
    for call in plant.calls.iter().chain(&on_record) {
        let (least, made) = (count(&on_record, call), count(&plant.calls, call));
        let most = least + count(&plant.may_repeat, call);
        assert!((least..=most).contains(&made), "seed {seed}: {call} was made {made} times");
    }
}

fn checked_run(seed: u64) -> Plant {
    let plant = run(seed);
    (0..plant.lathes.len()).for_each(|lathe| check_lathe(&plant, lathe, seed));
    check_calls(&plant, seed);
    plant
}

#[test]
fn nothing_is_lost_or_doubled_in_virtual_time() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (first, runs) =
        (setting("LATHEWATCH_SEED", 0), setting("LATHEWATCH_FAULTS", 10_000) / FAULTS_IN_A_RUN);
    let (mut readings, mut notes, mut calls, mut repeats) = (0, 0, 0, 0);
    let mut failed = Vec::new();
    for seed in first..first + runs {
        // A long run goes on past a seed that fails, so that it names them all.
        let Ok(plant) = std::panic::catch_unwind(|| checked_run(seed)) else {
            failed.push(seed);
            continue;
        };
        readings += plant.lathes.iter().map(|lathe| lathe.readings.len()).sum::<usize>();
        notes += plant.lathes.iter().map(|lathe| lathe.notes).sum::<usize>();
        calls += plant.calls.len();
        repeats += plant.calls.len() - plant.disk.soundings().len();
    }
    let faults = runs * FAULTS_IN_A_RUN;
    println!(
        "{faults} faults, {readings} readings, {notes} notes, and {calls} calls of which {repeats} were repeats after a kill"
    );
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    assert!([readings, notes, calls].iter().all(|&count| count as u64 > 5 * runs));
}

#[test]
fn a_seed_fixes_the_run() {
    let story = |seed| {
        let plant = run(seed);
        (json!(plant.disk.events), plant.calls)
    };
    assert_eq!(story(1), story(1));
    assert_ne!(story(1), story(2));
}

/// Runs until the lathe's last reading has called the pager. Tells whether that came within ten seconds.
fn bad_part_calls(plant: &mut Plant, lathe: usize) -> bool {
    let (before, began) = (plant.calls.len(), plant.now());
    plant.lathes[lathe].gauge(60, began.at, began.wall_s);
    let own = format!("{}-", plant.lathes[lathe].name);
    while plant.now().wall_s < began.wall_s + 10.0 {
        plant.step();
    }
    plant.calls[before..].iter().any(|call| call.starts_with(&own))
}

#[test]
fn a_stalled_commit_calls_in_time_and_only_once() {
    for seed in 0..20 {
        let mut plant = Plant::new(seed);
        assert!(come_to_rest(&mut plant));
        plant.suffer(Fault::StalledDisk, 15_000);
        assert!(bad_part_calls(&mut plant, 0), "seed {seed}");
        assert!(come_to_rest(&mut plant));
        check_calls(&plant, seed);
    }
}

#[test]
fn a_panic_is_told_and_costs_its_machine_one_batch_and_the_others_nothing() {
    for seed in 0..20 {
        let mut plant = Plant::new(seed);
        (0..plant.dice.random_range(0..20)).for_each(|_| plant.step());
        plant.write_note(0);
        plant.suffer(Fault::Panic(1), 0);
        assert!(bad_part_calls(&mut plant, 0) && come_to_rest(&mut plant), "seed {seed}");
        assert!(bad_part_calls(&mut plant, 1) && come_to_rest(&mut plant), "seed {seed}");
        let damaged = &plant.daemon.as_ref().unwrap().shop().damaged;
        assert!(damaged.len() == 1 && damaged[0].contains("lathe-2"));
        (0..2).for_each(|lathe| check_lathe(&plant, lathe, seed));
    }
}

#[test]
fn a_node_that_announces_itself_again_is_told_the_alerts_that_stand() {
    let mut plant = Plant::new(0);
    assert!(come_to_rest(&mut plant) && bad_part_calls(&mut plant, 0) && come_to_rest(&mut plant));
    let (now, machine) = (plant.now(), plant.lathes[0].name.clone());
    let (daemon, topic) = (plant.daemon.as_mut().unwrap(), topic::standing_alerts(&machine));
    let (node, payload) = ("pi".parse().unwrap(), Some(lathe::CHANNELS.into()));
    let message = Request::Message { machine, node, kind: NodeTopic::Channels, payload };
    daemon.handle(now, Input::Request(message));
    let told =
        daemon.poll(now).messages.into_iter().find(|message| message.topic == topic).unwrap();
    assert!(told.retain && String::from_utf8_lossy(&told.payload).contains("out_of_tolerance"));
}
