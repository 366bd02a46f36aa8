//! One feature of the running job, and what is known of it.

use std::collections::VecDeque;

use lathewatch_models::Estimate;
use lathewatch_models::size::Gauged;
use serde::{Deserialize, Serialize};

use super::claims::Doubt;
use super::habits::{Gauge, Rate, Steady};
use super::past_readings::{PastReading, PastReadings};
use super::plan::Check;
use super::tuning::TUNING;
use crate::command::Answer;
use crate::event::ReadingStatus;
use crate::offsets::{Ledger, Offsets};
use crate::setup::{FeatureSetup, Register, RuleKind};

/// So many parts with no reading are production, whatever was said about setting up.
const MOST_UNGAUGED_TRIALS: u64 = 10;
/// A call to gauge is unanswered once so many parts have gone by.
const UNANSWERED_PARTS: u64 = 4;
/// A planned reading follows a call by chance now and then, so it takes this many to show a habit.
const CALLS_OWED: u8 = 2;
const EARLIER_SIZES: usize = 12;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Feature {
    pub setup: FeatureSetup,
    pub gauged: Gauged,
    /// Its tool's place among the machine's.
    pub tool: usize,
    pub register: Register,
    /// What is added to its bare size besides the changes in its register's ledger.
    pub base_um: f64,
    /// Parts cut before this say nothing about the size now.
    pub valid_from_s: f64,
    /// A fresh insert's offset is still to be taken back.
    pub take_back: bool,
    /// What the last insert's wear had added to the size.
    pub worn_um: Estimate,
    pub since: Baseline,
    pub last: Option<LastReading>,
    #[serde(rename = "gaugings")]
    pub past_readings: PastReadings,
    /// For a shaft, the wear in one pass that the table in the control allows for.
    pub table_wear_um: Option<f64>,
    /// When the latest part was cut whose reading is in the estimate.
    pub known_s: Option<f64>,
    /// The time of its last offset or insert change.
    pub changed_s: Option<f64>,
    /// The sizes that it had before its latest changes, each with when it last had it. A part that
    /// has been lying about may show any of them.
    pub earlier: VecDeque<(f64, f64)>,
    pub trial: Option<Trial>,
    pub doubt: Option<Doubt>,
    /// The changes up to this time have been weighed by a reading.
    pub weighed_s: Option<f64>,
    /// What a person could say of its last reading.
    pub answers: Vec<Answer>,
    pub gauges: Vec<Gauge>,
    /// The gauge of its last reading.
    pub read_by: Option<usize>,
    /// That gauge and the parts before that reading, if the next is to tell what it was.
    pub unjudged: Option<(usize, f64)>,
    pub jumps: Rate,
    pub strays: Rate,
    pub steady: Steady,
    /// The parts made since the last reading, and those of them for which one was asked for.
    pub ungauged: u64,
    pub unanswered: u64,
    /// How many of the parts since the last reading are expected to be bad, of those that were made
    /// while a reading or a step was wanted.
    pub expected_bad: f64,
    /// How many more calls the shop must answer at once, to show that it gauges when it is asked.
    pub calls_owed: u8,
    pub check: Check,
}

/// Where heat and wear stood at the last offset, to explain the next one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Baseline {
    pub heat: Vec<f64>,
    pub flank_um: f64,
    pub is_offset: bool,
    #[serde(default)]
    pub force: Vec<f64>,
    /// The count of all parts.
    #[serde(default)]
    pub parts: u64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LastReading {
    pub time_s: f64,
    pub cut_s: f64,
    pub size_um: f64,
    pub part: Option<u64>,
    #[serde(rename = "fate")]
    pub status: ReadingStatus,
    #[serde(default)]
    pub trial: bool,
}

/// A feature is being set up.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Trial {
    /// A setter began it, so a good part does not end it.
    pub by_hand: bool,
    pub readings: u32,
    /// The readings in a row that have shown nothing to have been done.
    pub unmoved: u32,
    pub ungauged: u64,
}

impl Feature {
    pub fn holds(&self, size_um: f64) -> Option<bool> {
        self.setup.holds(size_um)
    }

    pub fn is_impossible(&self, size_um: f64) -> bool {
        self.setup.is_impossible(size_um)
    }

    /// A good part from before a bad one does not make up for it, and nor does one that is `undated`.
    pub(super) fn note_last(&mut self, reading: LastReading, undated: bool) {
        let older =
            self.is_bad() && self.last.is_some_and(|last| undated || reading.cut_s < last.cut_s);
        if self.holds(reading.size_um) == Some(false) || !older {
            self.last = Some(reading);
        }
    }

    /// What all offsets have added to its size.
    pub fn offsets_um(&self, offsets: &Offsets) -> f64 {
        self.base_um
            + self.setup.gain() * offsets.ledger(self.register).map_or(0.0, Ledger::total_um)
    }

    /// What the offsets of a span of time, its start left out, have added to its size.
    pub fn offsets_between_um(&self, offsets: &Offsets, from_s: f64, to_s: f64) -> f64 {
        let ledger = offsets.ledger(self.register);
        self.setup.gain() * ledger.map_or(0.0, |ledger| ledger.between_um(from_s, to_s))
    }

    /// What offsets have added to its size since each of some times, the latest first.
    pub(super) fn offsets_since_um(
        &self,
        offsets: &Offsets,
        times_s: impl Iterator<Item = f64>,
    ) -> Vec<f64> {
        let mut changes =
            offsets.ledger(self.register).into_iter().flat_map(Ledger::latest).peekable();
        let since = times_s.scan(0.0, |sum_um, time_s| {
            while let Some(change) = changes.next_if(|change| change.time_s > time_s) {
                *sum_um += self.setup.gain() * change.shift_um;
            }
            Some(*sum_um)
        });
        since.collect()
    }

    /// A fresh insert's offset is taken back under every rule.
    pub fn is_classic(&self) -> bool {
        self.setup.rule.as_ref().is_some_and(|rule| rule.kind != RuleKind::Predictive)
            && !self.take_back
    }

    /// A part was bad, an offset was made, and the first part cut after that was bad too. A step
    /// that was only a part of what was needed may leave it bad, if it did its share.
    pub fn defies_offset(&self) -> bool {
        let mut latest = self.past_readings.0.iter().rev();
        let Some(after) = latest.next().filter(|last| self.holds(last.size_um) == Some(false))
        else {
            return false;
        };
        let offset_um = |past: &PastReading| past.size_um - past.bare_um;
        // A good part in between has shown that the offset did help.
        let mut bad = latest.take(3).take_while(|past| self.holds(past.size_um) == Some(false));
        let before = bad.find(|before| (offset_um(after) - offset_um(before)).abs() > 1e-3);
        before.is_some_and(|before| {
            let step_um = offset_um(after) - offset_um(before);
            let helped =
                (after.size_um - before.size_um) / step_um > 0.5 && after.size_um * step_um < 0.0;
            let enough = self.holds(before.size_um + step_um) == Some(true);
            before.cut_s >= self.valid_from_s
                && self.changed_s >= Some(before.cut_s)
                && self.last.is_some_and(|last| last.status != ReadingStatus::TooOld)
                && (enough || !helped)
        })
    }

    /// Whether its last reading was of a bad part. A trial cut is none.
    pub fn is_bad(&self) -> bool {
        self.last.is_some_and(|last| !last.trial && self.holds(last.size_um) == Some(false))
    }

    /// Whether its last reading was too far from what was expected to be believed.
    pub fn is_wild(&self) -> bool {
        self.last.is_some_and(|last| {
            matches!(last.status, ReadingStatus::Impossible | ReadingStatus::Held)
        })
    }

    /// A gauge whose readings come later than was declared, and by how many parts.
    pub fn late_gauge(&self) -> Option<(&Gauge, usize)> {
        // One part is no delay: an offset that is keyed in during a cycle often misses that part.
        self.gauges.iter().find(|gauge| gauge.late_parts > 1).map(|gauge| (gauge, gauge.late_parts))
    }

    pub fn last_read(&self) -> Option<&Gauge> {
        self.gauges.get(self.read_by?)
    }

    pub(super) fn note_earlier(&mut self, time_s: f64, size_um: f64) {
        self.earlier.push_back((time_s, size_um));
        self.earlier.drain(..self.earlier.len().saturating_sub(EARLIER_SIZES));
    }

    /// Whether the shop gauges it when it sees fit, and not when it is asked to.
    pub fn is_gauged_by_plan(&self) -> bool {
        self.calls_owed > 0 || self.is_call_unanswered()
    }

    pub fn is_call_unanswered(&self) -> bool {
        self.unanswered >= UNANSWERED_PARTS
    }

    /// Whether so many parts have gone by with no reading that its size is no longer known.
    pub fn is_lost(&self) -> bool {
        self.expected_bad > TUNING.expected_bad[1]
    }

    /// How many parts are made before one reaches its gauge, at a part in each `period_s`.
    pub fn parts_on_the_way(&self, period_s: Option<f64>) -> u64 {
        let by_time =
            self.setup.delay.zip(period_s).map(|(delay, each_s)| delay.seconds() / each_s);
        by_time.map_or(self.setup.delay_parts.unwrap_or(0).into(), |parts| parts as u64)
    }

    pub(super) fn note_gauged(&mut self) {
        (self.ungauged, self.expected_bad) = (0, 0.0);
        self.calls_owed = match std::mem::take(&mut self.unanswered) {
            1 => self.calls_owed.saturating_sub(1),
            UNANSWERED_PARTS.. => CALLS_OWED,
            _ => self.calls_owed,
        };
    }

    pub(super) fn note_parts(&mut self, parts: u64, asked: bool) {
        self.ungauged += parts;
        self.count_for_check(parts);
        self.unanswered += if asked { parts } else { 0 };
        for trial in self.trial.iter_mut() {
            trial.ungauged += parts;
        }
        self.trial.take_if(|trial| trial.ungauged >= MOST_UNGAUGED_TRIALS);
    }

    /// Whether what was learned of it holds for a feature that is set up so.
    pub(super) fn is_same_cut(&self, other: &FeatureSetup, register: Register) -> bool {
        let key = |setup: &FeatureSetup| (setup.tool, setup.gain());
        key(&self.setup) == key(other)
            && self.register == register
            && self.setup.is_same_size(other)
    }

    /// Takes over what the parts so far have earned, from the feature as it was cut before. A bad part is
    /// not made good by another tool's taking over, and nor is one that went unmeasured.
    pub(super) fn succeed(&mut self, old: &Self) {
        let moved_um = self.setup.middle_um() - old.setup.middle_um();
        let last = old.last.map(|last| LastReading { size_um: last.size_um - moved_um, ..last });
        self.last = last.filter(|last| old.is_bad() && self.holds(last.size_um) == Some(false));
        self.check = old.check;
        (self.ungauged, self.expected_bad, self.trial) =
            (old.ungauged, old.expected_bad, old.trial);
    }

    /// Sizes are counted from the middle of the tolerance, which may have moved.
    pub(super) fn redraw(&mut self, setup: FeatureSetup) {
        self.table_wear_um.take_if(|_| self.setup.shaft != setup.shaft);
        let moved_um = setup.middle_um() - self.setup.middle_um();
        for past in self.past_readings.0.iter_mut() {
            past.size_um -= moved_um;
        }
        for last in self.last.iter_mut() {
            last.size_um -= moved_um;
        }
        for (_, size_um) in self.earlier.iter_mut() {
            *size_um -= moved_um;
        }
        if (setup.delay, setup.delay_parts) != (self.setup.delay, self.setup.delay_parts) {
            // Its gauges' earlier readings were placed by the old delay.
            for gauge in self.gauges.iter_mut() {
                gauge.late_parts = 0;
            }
            for past in self.past_readings.0.iter_mut() {
                past.anew = true;
            }
        }
        (self.setup, self.base_um) = (setup, self.base_um - moved_um);
    }
}
