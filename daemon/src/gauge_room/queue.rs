//! The results of a file that the machine has not yet had, and how a file finds its place on record.

use std::collections::VecDeque;

use lathewatch_catalogue::{Text, text};

use crate::import::gauge_room::{Characteristic, Contents, FileReading};
use crate::import::hash;
use crate::state::{FileRecord, Files, Progress, counted_before};

/// Two files that begin with so many equal sizes are one the copy of the other.
const HEAD: usize = 3;

/// What a result with no time and no part may be a repeat of.
#[derive(Clone, Copy, PartialEq)]
pub enum Kinship {
    /// No file has begun as this one does, so an equal size is by chance.
    None,
    /// Another has, but this holds one part, and the next part may measure the same.
    SamePartOnly,
    Copy,
}

pub struct Queue {
    /// Of its record.
    pub number: u64,
    pub written_s: f64,
    pub forgotten_s: f64,
    pub kinship: Kinship,
    /// Why a repeat is left out.
    pub repeat: Text,
    pub results: Vec<(Characteristic, VecDeque<FileReading>)>,
}

pub fn is_anonymous(result: &FileReading) -> bool {
    result.time_s.is_none() && result.part.is_none() && result.serial.is_none()
}

impl Queue {
    pub fn len(&self) -> usize {
        self.results.iter().map(|(_, results)| results.len()).sum()
    }

    /// Whether the results that were dealt with are still the first of their characteristic.
    fn begins_with(&self, progress: &Progress) -> bool {
        self.results.iter().any(|(characteristic, results)| {
            characteristic.key == progress.characteristic
                && results.len() >= progress.count
                && results
                    .iter()
                    .take(progress.count)
                    .fold(0, |sum: u64, one| sum.wrapping_add(one.id))
                    == progress.sum
        })
    }

    /// Carries a file's record on if the file has only been added to, and else begins one. What has been
    /// dealt with, under this name or another, leaves the queue.
    pub fn open(
        name: String,
        written_s: f64,
        contents: Contents,
        files: &Files,
        forgotten_s: f64,
    ) -> (Self, FileRecord) {
        let Contents { characteristics, results, left_out, tables, waiting } = contents;
        let rows = results.len() + left_out.total() + waiting;
        let asked = tables.first().filter(|_| waiting > 0).and_then(|table| table.top.rows.first());
        let first_row = asked.map(|row| hash(0, &row.concat()));
        let head = Vec::from_iter(results.iter().take(HEAD).map(|one| one.id).chain(first_row));
        let (anonymous, untimed) =
            (results.iter().any(is_anonymous), results.iter().any(|one| one.time_s.is_none()));
        let mut sorted =
            Vec::from_iter(characteristics.into_iter().map(|one| (one, VecDeque::new())));
        for one in results {
            sorted[one.characteristic].1.push_back(one);
        }
        let is_one_part = untimed && sorted.iter().all(|(_, results)| results.len() <= 1);

        let is_kin = |other: &&FileRecord| {
            !other.head.is_empty() && other.head.iter().zip(&head).all(|(a, b)| a == b)
        };
        let kin = Vec::from_iter(files.records.iter().filter(is_kin));
        let mut queue = Self {
            number: files.last_number + 1,
            written_s,
            forgotten_s,
            kinship: match () {
                () if written_s <= files.dropped_s => Kinship::Copy,
                () if kin.is_empty() => Kinship::None,
                () if is_one_part => Kinship::SamePartOnly,
                () => Kinship::Copy,
            },
            repeat: kin
                .iter()
                .find(|other| anonymous && other.name != name)
                .map_or_else(counted_before, |other| text!("file-copy", file = &other.name)),
            results: sorted,
        };
        let goes_on = |old: &&FileRecord| {
            let has_grown =
                is_kin(old) && if is_one_part { rows > old.rows } else { rows >= old.rows };
            old.name == name
                && (old.written_s == written_s || has_grown)
                && old.progress.iter().all(|own| queue.begins_with(own))
        };
        let mut record = files.records.iter().rfind(goes_on).cloned().unwrap_or_else(|| {
            let mut record = FileRecord {
                number: queue.number,
                name: name.clone(),
                forgotten_s,
                ..FileRecord::default()
            };
            for other in kin.iter().filter(|_| !is_one_part).flat_map(|other| &other.progress) {
                if queue.begins_with(other)
                    && other.count > record.progress_of(&other.characteristic).count
                {
                    let own = record.progress_of(&other.characteristic);
                    own.advance(
                        other.count - own.count,
                        other.sum.wrapping_sub(own.sum),
                        Some(&queue.repeat),
                    );
                }
            }
            record
        });
        record.layouts = tables.iter().map(|table| table.hashes()).collect();
        (record.written_s, record.head, record.rows, record.left_out) =
            (written_s, head, rows, left_out);
        (queue.number, queue.forgotten_s) = (record.number, record.forgotten_s);
        for (characteristic, results) in &mut queue.results {
            let own = record.progress.iter().find(|own| own.characteristic == characteristic.key);
            results.drain(..own.map_or(0, |own| own.count).min(results.len()));
            results.shrink_to_fit();
        }
        (queue, record)
    }
}
