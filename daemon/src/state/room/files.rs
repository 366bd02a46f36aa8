//! What has become of each value of the gauge room's latest files.

use lathewatch_catalogue::Text;
use serde::{Deserialize, Serialize};

use crate::import::gauge_room::{Causes, says_the_same};

/// So many short files are kept on record.
const MOST_SHORT_FILES: usize = 200;
/// Long files are counted apart, because they could not be known again by their results' ids.
const MOST_LONG_FILES: usize = 20;
const LONG_ROWS: usize = 1000;
/// Only so many of a characteristic's latest readings from one file can be taken back.
const MOST_BROUGHT: usize = 500;
const MOST_NOTES: usize = 8;

/// One file, for as long as it is only added to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileRecord {
    pub number: u64,
    pub name: String,
    pub written_s: f64,
    /// The ids of its first results, by which a copy is known.
    pub head: Vec<u64>,
    /// Results from this time or before may have been taken and forgotten when the file came.
    pub forgotten_s: f64,
    /// For each kind of its tables: the hashes of its two shapes, and of what decided its names and sizes.
    pub layouts: Vec<([u64; 2], u64)>,
    /// All its values. Those that are neither taken nor left out are waiting.
    pub rows: usize,
    /// What the file itself ruled out.
    pub left_out: Causes,
    pub progress: Vec<Progress>,
}

/// How far the results of one characteristic have been dealt with, in the file's order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub characteristic: String,
    pub count: usize,
    /// The sum of their ids, which shows whether a file still begins with them.
    pub sum: u64,
    pub left_out: Causes,
    pub notes: Vec<Text>,
    pub brought: Vec<Brought>,
    /// Someone has said that it was read or matched wrongly, so what it brought is to be voided.
    pub disowned: bool,
}

/// A reading that a result has put on record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Brought {
    pub result: u64,
    pub event: String,
    pub job: String,
    pub feature: String,
}

impl Progress {
    /// So many more results, whose ids have this sum, were left out for a `cause`, or else taken.
    pub fn advance(&mut self, count: usize, sum: u64, cause: Option<&Text>) {
        (self.count, self.sum) = (self.count + count, self.sum.wrapping_add(sum));
        if let Some(cause) = cause {
            self.left_out.note(cause, count);
        }
    }

    pub(super) fn bring(&mut self, brought: Option<Brought>, note: Option<&Text>) {
        self.brought.extend(brought);
        self.brought.drain(..self.brought.len().saturating_sub(MOST_BROUGHT));
        let has_room = self.notes.len() < MOST_NOTES;
        let is_new = |note: &Text| !self.notes.iter().any(|own| says_the_same(own, note));
        self.notes.extend(note.filter(|note| has_room && is_new(note)).cloned());
    }

    pub fn taken(&self) -> usize {
        self.count - self.left_out.total()
    }
}

impl FileRecord {
    pub fn progress_of(&mut self, characteristic: &str) -> &mut Progress {
        let known = self.progress.iter().position(|own| own.characteristic == characteristic);
        let at = known.unwrap_or_else(|| {
            self.progress
                .push(Progress { characteristic: characteristic.into(), ..Progress::default() });
            self.progress.len() - 1
        });
        &mut self.progress[at]
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Files {
    /// The oldest first.
    pub records: Vec<FileRecord>,
    pub last_number: u64,
    /// A file that was written at this time or before may have been on record, and is no more.
    pub dropped_s: f64,
}

impl Files {
    pub fn numbered(&self, number: u64) -> Option<&FileRecord> {
        self.records.iter().find(|record| record.number == number)
    }

    pub(super) fn numbered_mut(&mut self, number: u64) -> Option<&mut FileRecord> {
        self.records.iter_mut().find(|record| record.number == number)
    }

    /// Takes a new record, or a new state of one.
    pub fn put(&mut self, record: FileRecord) {
        self.last_number = self.last_number.max(record.number);
        self.records.retain(|own| own.number != record.number);
        let at = self.records.partition_point(|own| own.written_s <= record.written_s);
        self.records.insert(at, record);
        for (is_long, most) in [(false, MOST_SHORT_FILES), (true, MOST_LONG_FILES)] {
            let is_of_kind = |record: &FileRecord| (record.rows >= LONG_ROWS) == is_long;
            if self.records.iter().filter(|record| is_of_kind(record)).count() > most
                && let Some(oldest) = self.records.iter().position(is_of_kind)
            {
                self.dropped_s = self.dropped_s.max(self.records.remove(oldest).written_s);
            }
        }
    }
}
