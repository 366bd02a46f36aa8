//! A lathe on the bench, for the engine's tests.

mod alerts;
mod automatic;
mod checks;
mod claims;
mod corrections;
mod edits;
mod explanations;
mod gauging;
mod inserts;
mod jobs;
mod lathe;
mod mailbox;
mod makes;
mod offsets;
mod parts;
mod plan;
mod process;
mod readings;
mod rules;
mod screen;
mod setting_up;
mod shaft;
mod sharing;
mod targets;
mod tools;
mod unattended;
mod wear;

use std::path::Path;

use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::{Channel, Role};

use super::*;
use crate::estimator::Feature;
use crate::event::Step;
use crate::setup::{Axis, MachineSetup};

const JOURNAL: &str = r#"{ name = "journal", kind = "outer", nominal = "40 mm", upper = "0.0125 mm", lower = "-0.0125 mm", tool = 3 }"#;

/// A lathe that makes a part a minute, with a counter, a camera and a touch probe on tool 3.
struct Bench {
    machine: Machine,
    time_s: f64,
    parts: f64,
    /// That of the records that it sends.
    age: Age,
}

fn setup(keys: &str, features: &[&str]) -> MachineSetup {
    let text = format!(
        "name = \"lathe-2\"\n{keys}\n[[part]]\nname = \"shaft\"\nfeature = [{}]",
        features.join(",")
    );
    let setup: MachineSetup = ConfigFile::from_text(Path::new(""), &text).parse().unwrap();
    setup.check().unwrap();
    setup
}

impl Bench {
    fn new(keys: &str, features: &[&str]) -> Self {
        let mut machine = Machine::new(setup(keys, features));
        let roles =
            [("parts", Role::Parts), ("camera", Role::FlankProbe), ("touch", Role::TipProbe)];
        machine
            .declare(&"pi".parse().unwrap(), &roles.map(|(name, role)| Channel::new(name, role)))
            .unwrap();
        let mut bench = Self { machine, time_s: 1.7e9, parts: 0.0, age: Age::Recent };
        bench.sense("parts", 0.0);
        bench.execute(Command::InsertChange {
            tool: 3,
            again: true,
            zeroed: Some(false),
            edge: None,
        });
        bench.make(1);
        bench
    }

    /// The journal has been on target for twenty parts.
    fn settled(keys: &str) -> Self {
        let mut bench = Self::new(keys, &[JOURNAL]);
        for part in 0..20 {
            bench.make(1);
            bench.read("journal", if part % 2 == 0 { 1.0 } else { -1.0 });
        }
        bench
    }

    /// The journal has crept up to +10 µm, and an offset is advised.
    fn crept(keys: &str) -> Self {
        let mut bench = Self::settled(keys);
        for off_um in [2.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.0] {
            bench.make(1);
            bench.read("journal", off_um);
        }
        assert!(bench.step().is_some());
        bench
    }

    /// A micrometer and the page, and whatever channels are named.
    fn with(channels: &[(&str, Role)], features: &[&str]) -> Self {
        let mut machine = Machine::new(setup("", features));
        let channels =
            Vec::from_iter(channels.iter().map(|&(name, role)| Channel::new(name, role)));
        if !channels.is_empty() {
            machine.declare(&"pi".parse().unwrap(), &channels).unwrap();
        }
        Self { machine, time_s: 1.7e9, parts: 0.0, age: Age::Recent }
    }

    fn wait(&mut self, minutes: u32) {
        for _ in 0..minutes {
            self.time_s += 60.0;
            self.machine.notify(Notice::Time(self.time_s));
            self.machine.review();
        }
    }

    fn features(&self) -> &[Feature] {
        self.machine.situation().estimator.features()
    }

    fn kinds(&self) -> Vec<AlertKind> {
        self.machine.alerts().map(|alert| alert.kind).collect()
    }

    fn why_gauge(&self) -> String {
        self.alert(AlertKind::Gauge)
            .map(|alert| alert.content.reason.to_string())
            .unwrap_or_default()
    }

    fn sense(&mut self, channel: &str, value: f64) {
        self.machine.sense(
            self.time_s,
            self.age,
            &mut [(self.machine.channels().named(channel).unwrap(), value.into())],
        );
        self.machine.review();
    }

    fn make(&mut self, parts: u32) {
        for _ in 0..parts {
            (self.time_s, self.parts) = (self.time_s + 60.0, self.parts + 1.0);
            self.sense("parts", self.parts);
        }
    }

    fn try_execute(&mut self, command: Command) -> Result<(), Refusal> {
        self.time_s += 1.0;
        let result = self.machine.execute(self.time_s, &command);
        self.machine.review();
        result
    }

    fn execute(&mut self, command: Command) {
        self.try_execute(command).unwrap();
    }

    fn reading(&self, feature: &str, off_um: f64, part: Option<u64>) -> Command {
        let named = self.features().iter().find(|known| known.setup.name == feature);
        let target_um = named.unwrap().setup.middle_um();
        Command::Reading {
            feature: feature.into(),
            size_um: Some(target_um + off_um),
            part,
            cut_s: None,
            part_c: None,
            before_change: None,
            gauge: None,
            serial: None,
            again: false,
        }
    }

    fn read(&mut self, feature: &str, off_um: f64) {
        self.execute(self.reading(feature, off_um, None));
    }

    fn alert(&self, kind: AlertKind) -> Option<Alert> {
        self.machine.alerts().find(|alert| alert.kind == kind).cloned()
    }

    fn step(&self) -> Option<Step> {
        self.alert(AlertKind::Readjust)?.content.step
    }

    fn confirm(&mut self, entered: Option<f64>) -> String {
        let alert = self.alert(AlertKind::Readjust).unwrap().id;
        self.execute(Command::Confirm { alert: alert.clone(), entered });
        alert
    }

    fn size_um(&self) -> f64 {
        self.machine.viewer().first_size_um().unwrap().mean
    }

    fn offsets_um(&self) -> f64 {
        self.features()[0].offsets_um(self.machine.situation().offsets)
    }

    /// Wears the insert under the camera, and follows the advice.
    fn wear_to(&mut self, flank_um: u32) {
        for flank_um in (0..=flank_um).step_by(10) {
            self.make(3);
            self.sense("camera", flank_um.into());
            if self.step().is_some() {
                self.confirm(None);
            }
        }
    }
}
