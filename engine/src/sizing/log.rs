//! The latest records, in the order of their own times.
//!
//! The present state is always what comes of applying them to an earlier one. So a record that
//! arrives late is put in its place, one that was a mistake is taken out, and the rest are applied
//! again: the order of arrival leaves no trace.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::telling::Told;
use super::undo::UNDO_WITHIN_S;
use super::{Effect, Fact, Record, Sizing};
use crate::refusal::Refusal;
use crate::setup::Register;

/// A void is in the record well before so many others have followed it.
const VOIDS_REMEMBERED: usize = 32;
/// So many of the latest records are always kept, however old they are.
const LEAST_KEPT: usize = 256;
/// No more than this are kept, even while a node may still send earlier ones.
const MOST_KEPT: usize = 8000;
/// A sample this little out of turn is taken as it comes, as happens all the time with two nodes.
const STRAGGLE_S: f64 = 5.0;
/// In a backlog, the records are applied again once this share of them is new.
const NEW_SHARE: usize = 64;

/// The present state is not stored, since it follows from the rest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "Stored")]
pub struct Log {
    base: Sizing,
    records: VecDeque<Record>,
    /// How far the present state has been moved on, with or without records.
    until_s: Option<f64>,
    /// How many changes to the records the present state does not have yet.
    pending: usize,
    #[serde(skip)]
    present: Sizing,
    /// Records count in the order in which they come, so none need be kept.
    #[serde(skip)]
    as_given: bool,
    last_id: u64,
    /// The ids of the events that were last voided, so that two tablets cannot both void one.
    voided: VecDeque<String>,
}

/// What has come of a record that was late, or has been applied again.
pub struct Outcome {
    pub time_s: f64,
    pub id: u64,
    pub effect: Effect,
}

#[derive(Default, Deserialize)]
struct Stored {
    base: Sizing,
    records: VecDeque<Record>,
    until_s: Option<f64>,
    pending: usize,
    #[serde(default)]
    last_id: u64,
    #[serde(default)]
    voided: VecDeque<String>,
}

impl From<Stored> for Log {
    fn from(Stored { mut base, records, until_s, pending, last_id, voided }: Stored) -> Self {
        base.estimator.add_duty();
        let present = base.clone();
        let mut log =
            Self { base, records, until_s, pending, present, as_given: false, last_id, voided };
        log.apply_all();
        for record in log.records.iter_mut().filter(|_| pending > 0) {
            // What the late records do to this one has not been told yet.
            record.told = record.told.map(Told::forgotten);
        }
        log
    }
}

impl Log {
    pub fn new(as_given: bool) -> Self {
        Self { as_given, ..Stored::default().into() }
    }

    pub fn present(&self) -> &Sizing {
        &self.present
    }

    pub fn is_as_given(&self) -> bool {
        self.as_given
    }

    /// How many records can be applied again.
    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// Whether some have come late, and are not yet in the present state.
    pub fn is_unsettled(&self) -> bool {
        self.pending > 0
    }

    /// A number for a fact that is entered at a time: its milliseconds, or the next that are free. So
    /// none is used twice, even after a restore.
    pub fn next_id(&mut self, wall_s: f64) -> u64 {
        self.last_id = (self.last_id + 1).max((wall_s * 1e3).min(1e15) as u64);
        self.last_id
    }

    pub fn note_voided(&mut self, id: &str) {
        self.voided.push_back(id.into());
        self.voided.drain(..self.voided.len().saturating_sub(VOIDS_REMEMBERED));
    }

    pub fn was_voided(&self, id: &str) -> bool {
        self.voided.iter().any(|voided| voided == id)
    }

    /// Takes what holds from before the machine's first input.
    pub fn begin_with(&mut self, fact: &Fact) -> Result<Vec<Effect>, Refusal> {
        self.base.take(0.0, fact)?;
        self.present.take(0.0, fact)
    }

    /// Gives what came of the record. For one that is late, that comes from [`Log::settle`].
    pub fn add(&mut self, mut record: Record) -> Result<Vec<Effect>, Refusal> {
        if !self.as_given && self.records.len() == self.records.capacity() {
            // Doubling the room would waste a large share of a large shop's memory.
            self.records.reserve_exact(8 + self.records.len() / 8);
        }
        let behind_s = self.present.time_s().map_or(0.0, |now_s| now_s - record.time_s);
        let at = self.records.iter().rposition(|old| !old.is_after(&record)).map_or(0, |at| at + 1);
        // If only time has gone on ahead, a part keeps its own time, on which its lot depends.
        let straggles = behind_s <= if at < self.records.len() { STRAGGLE_S } else { 0.0 }
            && (record.fact.is_sample() || self.records.range(at..).all(|r| r.fact.is_sample()));
        if !self.as_given && (self.pending > 0 || !straggles) {
            self.insert(at, record);
            return Ok(Vec::new());
        }
        record.time_s += behind_s.max(0.0);
        self.advance(record.time_s);
        // What is refused leaves no trace, so the record is tried before it is kept.
        self.present.check(&record)?;
        let effects = self.present.apply(&record);
        if !self.as_given {
            record.told = effects.as_deref().ok().and_then(Told::of).map(|(told, _)| told);
            self.records.push_back(record);
        }
        effects
    }

    fn insert(&mut self, first: usize, record: Record) {
        let (mut at, time_s) = (first, record.time_s);
        for later in first..self.records.len() {
            if let Some(wiring) =
                self.records[later].fact.is_wiring().then(|| self.records.remove(later)).flatten()
            {
                self.records.insert(at, Record { time_s, ..wiring });
                at += 1;
            }
        }
        // A reading is urgent, however long the backlog that it is in.
        let reads = matches!(record.fact, Fact::Gauge { .. });
        self.pending += if reads { LEAST_KEPT / 16 } else { 1 };
        self.records.insert(at, Record { untold: true, ..record });
        if at + 1 == self.records.len() {
            // Only time had gone on ahead, so a backlog can be followed as it comes.
            (self.until_s, self.pending) = (Some(time_s), MOST_KEPT);
        }
    }

    /// Lets time pass with no record.
    pub fn advance(&mut self, time_s: f64) {
        self.until_s = Some(self.until_s.map_or(time_s, |until_s| until_s.max(time_s)));
        self.present.advance(time_s);
    }

    /// Brings the present state in line with the records, and gives what came of the late ones,
    /// and what they have changed. `patient` lets a backlog gather first.
    pub fn settle(&mut self, patient: bool) -> Vec<Outcome> {
        if self.pending == 0 || (patient && self.pending * NEW_SHARE < self.records.len()) {
            return Vec::new();
        }
        self.pending = 0;
        let effects = self.apply_all();
        for record in self.records.iter_mut() {
            record.untold = false;
        }
        effects
    }

    fn apply_all(&mut self) -> Vec<Outcome> {
        self.present.clone_from(&self.base);
        let mut told = Vec::new();
        for record in &mut self.records {
            // What a person entered may make no sense once the records before it have changed.
            let mut effects = self.present.apply(record).unwrap_or_default();
            let news = record.retell(&effects);
            if !record.untold {
                effects = Vec::from_iter(news);
            }
            let (time_s, id) = (record.time_s, record.id);
            told.extend(effects.into_iter().map(|effect| Outcome { time_s, id, effect }));
        }
        if let Some(until_s) = self.until_s {
            self.present.advance(until_s);
        }
        told
    }

    /// Folds into the base the records that nothing can come before any more. A node may still
    /// have records from `awaited_s` on.
    pub fn trim(&mut self, awaited_s: f64) {
        let settled_s = awaited_s.min(self.until_s.unwrap_or(f64::MIN) - UNDO_WITHIN_S);
        while let Some(first) = self.records.front().filter(|first| !first.untold)
            && self.records.len() > if first.time_s < settled_s { LEAST_KEPT } else { MOST_KEPT }
        {
            let _ = self.base.apply(first);
            self.records.pop_front();
        }
    }

    /// The records with their places, the latest first.
    pub(super) fn latest(&self) -> impl Iterator<Item = (usize, &Record)> {
        self.records.iter().enumerate().rev()
    }

    pub fn record(&self, at: usize) -> &Record {
        &self.records[at]
    }

    pub(super) fn age_s(&self, at: usize) -> f64 {
        self.until_s.unwrap_or(0.0) - self.records[at].time_s
    }

    /// Marks a record as a mistake. It keeps its place, and counts for nothing.
    pub fn void(&mut self, at: usize) {
        (self.records[at].void, self.pending) = (true, MOST_KEPT);
    }

    /// Enters a fact at the time of the record that it corrects.
    pub fn put_after(&mut self, at: usize, id: u64, fact: Fact) {
        let Record { time_s, entered_s, .. } = self.records[at];
        let record = Record { entered_s, untold: true, ..Record::new(time_s, id, fact) };
        self.records.insert(at + 1, record);
        self.pending = MOST_KEPT;
    }

    /// The time for an order that was sent at this one. What a person entered just then has brought it
    /// about, and must stay before it.
    pub fn after_entries(&self, time_s: f64) -> f64 {
        let mut then = self.records.iter().rev().take_while(|record| record.time_s >= time_s);
        let is_entered = then.any(|record| record.time_s == time_s && record.entered_s.is_some());
        if is_entered { time_s.next_up() } else { time_s }
    }

    /// Whether someone has reported a shift of a register since a time.
    pub fn has_report(&self, about: Register, since_s: f64, is_it: impl Fn(f64) -> bool) -> bool {
        self.records.iter().rev().take_while(|record| record.time_s >= since_s).any(|record| {
            !record.void && matches!(&record.fact, Fact::Offset(change) if change.register == about && is_it(change.shift_um))
        })
    }

    /// Takes out the doubt about an automatic offset that was ordered at a time.
    pub fn retract_doubt(&mut self, about: Register, sent_s: f64) {
        self.retract(sent_s..f64::MAX, |fact| {
            matches!(fact, Fact::Doubt { register, doubt } if *register == about && doubt.since_s == sent_s)
        });
    }

    /// Takes out the records of a span of time that have turned out wrong.
    pub(super) fn retract(&mut self, span: std::ops::Range<f64>, wrong: impl Fn(&Fact) -> bool) {
        let count = self.records.len();
        self.records.retain(|record| !span.contains(&record.time_s) || !wrong(&record.fact));
        self.pending += MOST_KEPT * (count - self.records.len());
    }

    /// A count has leapt, between two times, and nobody saw when its parts were made. Gives the count
    /// at each reading in between, as if they came evenly, so that no wear is added that a reading has shown.
    pub fn counts_between(&self, from: (f64, f64), to: (f64, f64)) -> Vec<(f64, Fact)> {
        let ((from_s, mut last), (to_s, count)) = (from, to);
        let readings = self
            .records
            .iter()
            .filter(|record| (from_s..to_s).contains(&record.time_s) && record.fact.is_uncounted());
        let counted = |record: &Record| {
            let then =
                (from.1 + (count - from.1) * (record.time_s - from_s) / (to_s - from_s)).floor();
            (then > std::mem::replace(&mut last, then))
                .then_some((record.time_s - 0.001, Fact::Count(then)))
        };
        readings.filter_map(counted).collect()
    }

    /// The count of parts has come for a span of time, so the readings in it can know their parts.
    pub fn note_counted(&mut self, from_s: f64, to_s: f64) {
        for record in self.records.iter_mut().rev().take_while(|record| record.time_s >= from_s) {
            if record.fact.is_uncounted() && record.time_s <= to_s {
                record.fact.note_counted();
                self.pending += 1;
            }
        }
    }
}
