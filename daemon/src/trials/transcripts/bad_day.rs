//! A simulated lathe with every sensor and a PLC, on a day when all that can go wrong does.

use std::path::Path;

use lathewatch_engine::{Alert, AlertKind};
use lathewatch_protocol::Role;
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_simulator::{Lathe, Mishap, Plan, Signals};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Map, Value, json};

use super::{Recorder, Run};
use crate::cli::demo::MACHINE;
use crate::cli::demo::crew::{is_due, mirror, reply};
use crate::config::Config;
use crate::trials::{Sensors, Wire, wires};

const START_S: f64 = 1.8e9;
const DAY_S: f64 = 6.0 * 3600.0;
const MODES: [&str; 3] = ["on", "off", "shadow"];
const SHAFT: &str =
    r#"shaft = { length = "0.3 m", force = "200 N", tail = "0.1 um/N", head = "0.05 um/N" }"#;

struct Day {
    recorder: Recorder,
    lathe: Lathe,
    wires: Vec<Wire>,
    before: Option<Signals>,
    dice: ChaCha8Rng,
    /// What the node has not sent, and until when its link is down.
    spool: Vec<Value>,
    down_until_s: f64,
    /// The thermocouple that has failed, until when, and the value that it has frozen at if it has.
    failed: (String, f64, Option<f64>),
    /// The last request that the PLC has finished.
    sequence: u16,
}

pub fn run(seed: u64) -> Run {
    let mode = MODES[seed as usize % MODES.len()];
    let part = MACHINE.replacen("tool = 3 }", &format!("tool = 3, {SHAFT} }}"), seed as usize % 2);
    let text = format!("[[machine]]\nname = \"lathe\"\nautomatic.mode = \"{mode}\"\n{part}");
    let setup = Config::load(&ConfigFile::from_text(Path::new(""), &text)).unwrap().machines;
    let probe = [Role::FlankProbe, Role::TipProbe][seed as usize / 3 % 2];
    let mut day = Day {
        recorder: Recorder::new(setup[0].clone()),
        lathe: Lathe::new(Plan::new(seed)),
        wires: wires(Sensors { thermocouples: true, probe: Some(probe), period_s: 1.0 }, 4),
        before: None,
        dice: ChaCha8Rng::seed_from_u64(seed),
        spool: Vec::new(),
        down_until_s: 0.0,
        failed: Default::default(),
        sequence: 0,
    };
    let more = ["offsets", "trip"].map(|role| json!({"name": role, "role": role}));
    let channels = Vec::from_iter(day.wires.iter().map(|wire| json!(wire.0)).chain(more));
    day.recorder.tell(json!({"entry": "channels", "node": "pi", "channels": channels}));
    while day.lathe.time_s() < DAY_S {
        day.lathe.tick();
        day.suffer();
        day.sense();
        day.operate();
        for event in day.recorder.state.machine.take_events() {
            mirror(&event.kind, &mut day.lathe);
        }
    }
    day.recorder.run
}

impl Day {
    fn time_s(&self) -> f64 {
        START_S + self.lathe.time_s()
    }

    fn once_in(&mut self, seconds: f64) -> bool {
        self.dice.random_bool(1.0 / seconds)
    }

    fn suffer(&mut self) {
        let time_s = self.time_s();
        if self.once_in(3000.0) {
            let mishaps = [
                Mishap::NoBlank,
                Mishap::HardBlank(1.6),
                Mishap::Break(3),
                Mishap::Chip(5, 110.0),
                Mishap::Pressure(0.4),
                Mishap::Pressure(1.0),
            ];
            self.lathe.suffer(*mishaps.choose(&mut self.dice).unwrap());
        }
        if self.once_in(7000.0) {
            let frozen = self.dice.random_bool(0.5).then_some(40.0);
            self.failed = (format!("t{}", self.dice.random_range(0..4)), time_s + 2500.0, frozen);
        }
        if self.once_in(7000.0) {
            self.down_until_s = time_s + self.dice.random_range(20.0..1500.0);
        }
        if self.once_in(20_000.0) {
            self.recorder.tell(json!({"entry": "restored", "time_s": time_s}));
        }
    }

    /// What the PLC says of the order that it has been given, when it gets round to it.
    fn receipt(&mut self) -> Option<Value> {
        let node = "pi".parse().unwrap();
        let Some(order) = self.recorder.state.machine.nodes().offset_order(&node) else {
            return self
                .before
                .is_none()
                .then(|| json!({"sequence": 0, "answer": "applied", "step": 0}));
        };
        let answers = ["applied", "applied", "applied", "busy", "refused", "out_of_step"];
        let (answer, step) = (*answers.choose(&mut self.dice)?, order.step);
        self.once_in(if order.id % 5 == 4 { 100.0 } else { 2.0 }).then(|| {
            self.sequence = order.sequence;
            json!({"sequence": self.sequence, "answer": answer, "step": step})
        })
    }

    fn sense(&mut self) {
        let (time_s, signals) = (self.time_s(), self.lathe.signals().clone());
        let is_new = |(channel, read): &&Wire| {
            let read_anew = self.before.as_ref().is_some_and(|old| read(old).1 != read(&signals).1);
            read_anew || !channel.role.is_reading()
        };
        let value = |(channel, read): &Wire| (channel.name.clone(), json!(read(&signals).0));
        let mut values = Map::from_iter(self.wires.iter().filter(is_new).map(value));
        let mut faults = Map::new();
        match self.failed.clone() {
            (_, until_s, _) if until_s < time_s => {}
            (name, _, Some(frozen)) => values[&name] = frozen.into(),
            (name, _, None) => faults.extend(values.remove(&name).map(|_| (name, "open".into()))),
        }
        values.insert("trip".into(), (self.lathe.time_s() > 0.8 * DAY_S).into());
        let silent = time_s < self.down_until_s;
        let receipt = if silent { None } else { self.receipt() };
        self.spool.push(
            json!({"time_s": time_s, "values": values, "faults": faults, "receipt": receipt}),
        );
        self.before = Some(signals);
        if silent != self.recorder.state.machine.nodes().is_silent(&"pi".parse().unwrap()) {
            self.recorder.tell(
                json!({"entry": "silence", "node": "pi", "silent": silent, "time_s": time_s}),
            );
        }
        if silent {
            return self.recorder.tell(json!({"entry": "tick", "time_s": time_s}));
        }
        for records in std::mem::take(&mut self.spool).chunks(50) {
            let batch = json!({"sent_s": time_s, "records": records});
            self.recorder.tell(
                json!({"entry": "batch", "node": "pi", "received_s": time_s, "batch": batch}),
            );
        }
    }

    fn operate(&mut self) {
        let time_s = self.time_s();
        let alerts: Vec<Alert> = self.recorder.state.machine.alerts().cloned().collect();
        if alerts.iter().any(|alert| alert.kind == AlertKind::Gauge) {
            self.lathe.gauge_next_part();
        }
        let confirm = |alert: &Alert| json!({"command": "confirm", "alert": alert.id});
        let respond = |alert: &Alert| {
            let answer = reply(alert).map(|command| json!(command));
            answer.or_else(|| is_due(alert, time_s).then(|| confirm(alert)))
        };
        let command = if self.once_in(200.0) {
            let id = format!("lathe-{}", self.dice.random_range(1..40));
            let id = alerts.choose(&mut self.dice).map_or(id, |alert| alert.id.clone());
            Some(self.whim(&id))
        } else {
            alerts.iter().find_map(respond).filter(|_| self.once_in(20.0))
        };
        if let Some(command) = command {
            let order = json!({"by": "operator", "command": command});
            self.recorder.tell(json!({"entry": "order", "time_s": time_s, "order": order}));
        }
    }

    /// Something that an operator can tap, whether or not it makes sense just now.
    fn whim(&mut self, alert: &str) -> Value {
        let size_um = 39_987.5 + self.lathe.mean_size_um(0).unwrap_or(0.0);
        let max_step = format!("{} um", self.dice.random_range(60..100));
        let whims = [
            json!({"command": "acknowledge", "alert": alert}),
            json!({"command": "snooze", "alert": alert, "seconds": 300}),
            json!({"command": "confirm", "alert": alert}),
            json!({"command": "confirm", "alert": alert, "entered": -0.002}),
            json!({"command": "reading", "feature": "journal", "size_um": size_um, "part_c": 22}),
            json!({"command": "reading", "feature": "journal", "size_um": size_um + 500.0}),
            json!({"command": "reading", "feature": "seat", "before_change": true}),
            json!({"command": "undo", "feature": "journal"}),
            json!({"command": "offset", "register": 3, "axis": "X", "entered": 0.004, "again": false}),
            json!({"command": "undo_offset", "register": 3, "axis": "X"}),
            json!({"command": "insert_change", "tool": 3, "again": false}),
            json!({"command": "insert_change", "tool": 5, "again": false, "zeroed": true}),
            json!({"command": "undo_insert_change", "tool": 5}),
            json!({"command": "setting_up", "on": self.dice.random_bool(0.3)}),
            json!({"command": "relearn", "tool": 3}),
            json!({"command": "set_control", "control": {"max_step": max_step}}),
            json!({"command": "remove_part", "name": "stub shaft"}),
            json!({"command": "dress"}),
        ];
        whims.choose(&mut self.dice).unwrap().clone()
    }
}
