//! A shift with seeded faults, beside two more of the same lathe. One has no fault at all, and the
//! estimates must stay near its own. The other's node misses the same seconds as the one that is
//! killed, and everything must be as it is there, down to an alert that is a close call.
//!
//! `LATHEWATCH_FAULTS=200` makes it a long shift, and `LATHEWATCH_SEED` another.

mod any_moment;
mod cell;
mod lathe;

use std::collections::BTreeMap;

use cell::{Cell, Fault};
use lathewatch_simulator::job::Axis;
use lathewatch_simulator::{Lathe, Plan};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::rig::until;

/// The operator comes by after so many parts, which is long enough for a backlog.
const PARTS_A_ROUND: usize = 3;
const FAULTS_A_ROUND: usize = 2;
/// What befalls each confirmation in turn.
const AT_CONFIRMATION: [&[Fault]; 3] = [
    &[Fault::DaemonDiskFull, Fault::DaemonKilled],
    &[Fault::NodeLinkCut, Fault::DaemonClockSet],
    &[Fault::DatabaseLocked, Fault::DaemonKilled],
];

fn setting(name: &str, usual: usize) -> usize {
    std::env::var(name).map_or(usual, |text| text.parse().unwrap())
}

fn list(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

/// Some keys of each row, in an order that no clock affects.
fn picked(rows: &[Value], keys: &[&str]) -> Vec<String> {
    let pick = |row: &Value| Value::from_iter(keys.iter().map(|key| row[key].clone())).to_string();
    let mut picked = Vec::from_iter(rows.iter().map(pick));
    picked.sort();
    picked
}

struct Shift {
    cell: Cell,
    dice: ChaCha8Rng,
    suffered: BTreeMap<Fault, usize>,
    confirmations: usize,
}

impl Shift {
    fn start(seed: u64) -> Self {
        let mut plan = Plan::new(seed);
        (plan.gauge_every, plan.insert_life_parts) = (Some(3), 60.0);
        let (cell, dice) = (Cell::start(plan), ChaCha8Rng::seed_from_u64(seed));
        Self { cell, dice, suffered: BTreeMap::new(), confirmations: 0 }
    }

    fn suffer(&mut self, fault: Fault) {
        if self.cell.suffer(fault, &mut self.dice) {
            *self.suffered.entry(fault).or_default() += 1;
        }
    }

    /// Makes a round's parts. Each fault begins and ends at a random second, so some overlap.
    fn make_parts(&mut self, faults: &[Fault]) -> Value {
        let (from_s, to_s) =
            (self.cell.lathe.time_s(), self.cell.lathe.after_parts_s(PARTS_A_ROUND));
        let mut turns = Vec::new();
        for &fault in faults {
            // A node's restart takes some seconds, and must be over when the operator comes.
            let start_s = self.dice.random_range(from_s + 1..to_s - 30);
            turns.extend([
                (start_s, false, fault),
                (self.dice.random_range(start_s..=to_s), true, fault),
            ]);
        }
        turns.sort();
        for (time_s, ends, fault) in turns {
            self.cell.lathe.run_to(time_s);
            if ends { self.cell.mend(fault) } else { self.suffer(fault) }
        }
        self.cell.lathe.run_to(to_s);
        self.cell.settle()
    }

    fn make_parts_missing(&mut self, blind_spots: &[(u32, u32)]) -> Value {
        let to_s = self.cell.lathe.after_parts_s(PARTS_A_ROUND);
        for &(time_s, down_s) in blind_spots {
            self.cell.lathe.run_to(time_s);
            self.cell.restart_node(down_s, None);
        }
        self.cell.lathe.run_to(to_s);
        self.cell.settle()
    }

    /// As on the page, it is tried again under the same key only if it was not answered with success.
    fn confirm(&mut self, alert: &Value, entered: &Value, faults: &[Fault]) {
        let (id, body) = (alert["id"].as_str().unwrap(), json!({"entered": entered}).to_string());
        let send = |cell: &Cell| {
            let path = format!("alerts/{id}/confirm");
            cell.daemon().request("POST", &path, &[("idempotency-key", id)], &body).0 == 200
        };
        let (kills, before): (Vec<_>, Vec<_>) =
            faults.iter().partition(|&&fault| fault == Fault::DaemonKilled);
        before.into_iter().for_each(|fault| self.suffer(fault));
        let answered = send(&self.cell);
        kills.into_iter().for_each(|fault| self.suffer(fault));
        Fault::ALL.into_iter().for_each(|fault| self.cell.mend(fault));
        until("the confirmation", || (answered || send(&self.cell)).then_some(()));
        self.confirmations += 1;
    }

    /// Does what the troubled shift's `alerts` say, so that every lathe makes the same parts. An
    /// offset that this shift's `own` do not ask for is reported as unasked.
    fn attend(&mut self, alerts: &Value, own: &Value, troubled: bool) {
        for alert in list(alerts) {
            let number = |key: &str| alert[key].as_u64().unwrap() as u32;
            match alert["kind"].as_str().unwrap() {
                "readjust" => {
                    let (register, axis, enter) =
                        (&alert["register"], &alert["axis"], &alert["enter"]);
                    let along = if axis == "X" { Axis::X } else { Axis::Z };
                    let amount_um = 1000.0 * enter.as_f64().unwrap();
                    self.cell
                        .lathe
                        .with(|lathe| lathe.enter_offset(number("register"), along, amount_um));
                    let faults = AT_CONFIRMATION[self.confirmations % AT_CONFIRMATION.len()];
                    let asks = |own: &&Value| {
                        ["kind", "register", "axis"].iter().all(|key| own[key] == alert[key])
                    };
                    if let Some(own) = list(own).iter().find(asks) {
                        self.confirm(own, enter, if troubled { faults } else { &[] });
                    } else {
                        let offset = json!({"register": register, "axis": axis, "entered": enter});
                        self.cell.daemon().post("machines/lathe-2/offsets", offset);
                    }
                }
                "change_tool" => self.cell.lathe.with(|lathe| lathe.change_insert(number("tool"))),
                _ => self.cell.lathe.with(Lathe::gauge_next_part),
            }
        }
    }

    fn record(&self) -> [Vec<String>; 5] {
        let daemon = self.cell.daemon();
        [
            picked(&daemon.events("reading"), &["feature", "part", "size_um"]),
            picked(&daemon.events("probe"), &["tool", "flank_um"]),
            picked(&daemon.events("insert_change"), &["tool", "parts"]),
            picked(&daemon.events("offset"), &["register", "axis", "entered"]),
            picked(
                list(&daemon.get("alerts?closed=10000")),
                &["id", "kind", "features", "tool", "outcome"],
            ),
        ]
    }
}

/// The greatest difference between two machines' estimates of size and of flank wear.
fn difference_um(one: &Value, other: &Value) -> f64 {
    let pairs =
        [("features", "size_um"), ("tools", "flank_um")].into_iter().flat_map(|(rows, key)| {
            list(&one[rows])
                .iter()
                .zip(list(&other[rows]))
                .map(move |(a, b)| (a[key].as_f64(), b[key].as_f64()))
        });
    pairs.map(|(a, b)| (a.unwrap_or(1e9) - b.unwrap_or(1e9)).abs()).fold(0.0, f64::max)
}

#[test]
#[ignore = "needs Mosquitto and libfaketime"]
fn nothing_is_lost_or_doubled_through_a_shift_of_faults_and_the_estimates_end_the_same() {
    let (count, seed) = (setting("LATHEWATCH_FAULTS", 26), setting("LATHEWATCH_SEED", 1) as u64);
    let [mut clean, mut blinking, mut troubled] = [seed; 3].map(Shift::start);
    let mut faults = Vec::from_iter(Fault::ALL.into_iter().cycle().take(count));
    faults.shuffle(&mut troubled.dice);
    let (mut last_um, mut worst_um) = (0.0, 0.0);
    for (round, faults) in faults.chunks(FAULTS_A_ROUND).chain([&[][..]]).enumerate() {
        let machine = troubled.make_parts(faults);
        let same = blinking.make_parts_missing(&std::mem::take(&mut troubled.cell.blind_spots));
        let near = clean.make_parts(&[]);
        let advice = |machine: &Value| {
            picked(list(&machine["alerts"]), &["id", "kind", "features", "tool", "enter"])
        };
        assert_eq!(advice(&machine), advice(&same), "round {round}: {faults:?}");
        let apart_um = difference_um(&machine, &same);
        assert!(apart_um < 0.05, "{apart_um} µm in round {round}: {faults:?}");
        last_um = difference_um(&machine, &near);
        worst_um = last_um.max(worst_um);
        clean.attend(&machine["alerts"], &near["alerts"], false);
        blinking.attend(&machine["alerts"], &same["alerts"], false);
        troubled.attend(&machine["alerts"], &machine["alerts"], true);
    }
    let record = troubled.record();
    let [readings, probings, inserts, offsets, alerts] = record.each_ref().map(Vec::len);
    println!(
        "{} faults: {:?}\n{} parts, {readings} readings, {probings} probings, {inserts} inserts, \
         {offsets} offsets, {alerts} alerts; \
         the estimates end {last_um:.2} µm from those with no fault, and were at most {worst_um:.2} µm",
        troubled.suffered.values().sum::<usize>(),
        troubled.suffered,
        troubled.cell.lathe.with(|lathe| lathe.signals().parts)
    );
    assert_eq!(record, blinking.record());
    assert_eq!(record[..4], clean.record()[..4]);
    assert!(last_um < 1.0);
    let gaugings = troubled.cell.lathe.with(|lathe| lathe.signals().gaugings as usize);
    assert_eq!((readings, offsets), (4 * gaugings, troubled.confirmations));
    assert!(troubled.suffered.len() == Fault::ALL.len() && offsets >= AT_CONFIRMATION.len());
}
