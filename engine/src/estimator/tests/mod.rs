//! The estimator by itself, with the ledgers and the count of parts that it is shown.

mod changes;
mod jobs;
mod past_readings;
mod probes;
mod readings;
mod work;

use std::path::Path;

use lathewatch_models::Estimate;
use lathewatch_protocol::config_file::ConfigFile;

use super::*;
use crate::event::ReadingStatus;
use crate::offsets::{Change, Offsets, Reporter, Status};
use crate::setup::{PartSetup, Register};

pub const PERSON: Reporter = Reporter::Person(None);

/// A diameter of 40 ±0.0125 mm, with some more keys.
pub fn diameter(name: &str, tool: u32, keys: &str) -> String {
    format!(
        "[[feature]]\nname = '{name}'\nkind = 'outer'\nnominal = '40 mm'\n\
         upper = '0.0125 mm'\nlower = '-0.0125 mm'\ntool = {tool}\n{keys}\n"
    )
}

pub fn part(name: &str, features: &[String]) -> PartSetup {
    let text = format!("name = '{name}'\n{}", features.concat());
    ConfigFile::from_text(Path::new(""), &text).parse().unwrap()
}

fn near(value: f64, expected: f64) -> bool {
    (value - expected).abs() < 1e-6
}

#[derive(Clone, Default)]
pub struct Rig {
    pub estimator: Estimator,
    pub offsets: Offsets,
    pub production: Production,
}

impl Rig {
    /// Nothing counts its parts, and none has been measured.
    pub fn new(features: &[String]) -> Self {
        let mut rig = Self::default();
        rig.estimator.add_duty();
        rig.start(&part("shaft", features), false);
        rig.estimator.start_at(0.0);
        rig
    }

    /// It makes a part a minute, and every feature has been on target for ten.
    pub fn running(features: &[String]) -> Self {
        let mut rig = Self::new(features);
        rig.estimator
            .set_signals(&Signals { counter: Some("n".into()), ..Signals::default() }, &[]);
        for made in 0..10 {
            rig.make(1);
            for index in 0..features.len() {
                rig.read(index, if made % 2 == 0 { 1.0 } else { -1.0 });
            }
        }
        rig
    }

    pub fn journal() -> Self {
        Self::running(&[diameter("journal", 3, "")])
    }

    pub fn start(&mut self, part: &PartSetup, trial: bool) -> bool {
        part.feature.iter().for_each(|f| self.offsets.open(f.wear_offset(&[]), f.tool));
        self.estimator.start_job(Some(part), trial, &[], &self.offsets)
    }

    pub fn now_s(&self) -> f64 {
        self.estimator.time_s
    }

    pub fn wait(&mut self, seconds: f64) {
        let interval = self.production.pass(self.now_s(), self.now_s() + seconds, false);
        self.estimator.pass(self.now_s() + seconds, interval, &self.production);
    }

    pub fn make(&mut self, parts: u32) {
        for _ in 0..parts {
            self.wait(60.0);
            self.finish();
        }
    }

    pub fn finish(&mut self) {
        let now_s = self.now_s();
        self.production.note_work(now_s);
        self.production.finish(1, now_s, self.estimator.forces(), Vec::new());
        self.estimator.finish_parts(1, now_s, &[], |_| false);
    }

    /// A typed reading of the last part.
    pub fn reading(&self, index: usize, size_um: f64) -> Reading {
        let feature = &self.estimator.features()[index];
        Reading::find_cut(&self.production, feature, size_um, Cut::Usual, self.now_s(), false)
            .unwrap()
    }

    pub fn take(&mut self, index: usize, reading: &Reading) -> ReadingStatus {
        let status = self.estimator.take_reading(index, reading, &self.production, &self.offsets);
        self.estimator.note_reading(index, reading, status, false, false);
        self.offsets.note_measured(self.register(index), reading.begun_s(), Status::Checked);
        status
    }

    pub fn read(&mut self, index: usize, size_um: f64) -> ReadingStatus {
        self.take(index, &self.reading(index, size_um))
    }

    pub fn key(&mut self, shift_um: f64, by: Reporter) -> Change {
        self.key_for(0, shift_um, by)
    }

    /// An offset for a feature, a second from now.
    pub fn key_for(&mut self, index: usize, shift_um: f64, by: Reporter) -> Change {
        self.wait(1.0);
        let change = self.estimator.describe_offset(index, self.now_s(), shift_um, by, false);
        self.book(index, &change, Shown::No, false);
        change
    }

    fn book(&mut self, index: usize, change: &Change, shown: Shown, capped: bool) {
        let (register, parts) = (self.register(index), self.production.total());
        self.estimator.take_offset(register, change, shown, capped, parts, &self.offsets);
        self.offsets.book(register, change.clone());
    }

    pub fn change_insert(&mut self) {
        self.wait(1.0);
        self.estimator.change_insert(0, None, self.production.total(), &self.offsets);
        self.offsets.change_insert(3, self.now_s(), true);
    }

    pub fn register(&self, index: usize) -> Register {
        self.estimator.features()[index].register
    }

    pub fn feature(&mut self, index: usize) -> &mut Feature {
        &mut self.estimator.job.features[index]
    }

    pub fn tool(&mut self) -> &mut Tool {
        &mut self.estimator.tools[0]
    }

    pub fn size(&self, index: usize) -> Estimate {
        let feature = &self.estimator.features()[index];
        self.estimator.size_of(feature, &self.estimator.moment(), &self.offsets).unwrap()
    }

    /// A copy that has been changed.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut rig = self.clone();
        change(&mut rig);
        rig
    }
}
