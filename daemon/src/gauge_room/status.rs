//! What the gauge room's card shows.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, RwLock};

use lathewatch_catalogue::{Joint, Text, text};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::Serialize;

use super::folder::{File, Folder, name_of};
use crate::import::gauge_room::{Causes, Table, says_the_same};
use crate::state::{FileRecord, Room, counted_before};

const MOST_SHOWN: usize = 20;
const MOST_STRAYS: usize = 5;
const MOST_UNMATCHED: usize = 256;
const VALUES_SHOWN: usize = 4;

fn ignored_cause() -> Text {
    text!("file-value-ignored")
}

/// Each machine's latest status, which its watcher sets and the routes read.
#[derive(Clone, Default)]
pub struct Statuses(Arc<RwLock<BTreeMap<Name, Status>>>);

impl Statuses {
    pub(super) fn set(&self, machine: &Name, status: Status) {
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(machine.clone(), status);
    }

    pub fn of(&self, machine: &Name) -> Option<Status> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).get(machine).cloned()
    }

    /// For each machine that can take nothing from its folder, the cause.
    pub fn problems(&self) -> BTreeMap<String, Text> {
        let all = self.0.read().unwrap_or_else(PoisonError::into_inner);
        all.iter()
            .filter_map(|(name, one)| Some((name.to_string(), one.problem.clone()?)))
            .collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "GaugeRoom")]
pub struct Status {
    /// Why nothing can be taken.
    pub problem: Option<Text>,
    /// Those that need someone first, then the latest, and last a few that hold no results.
    files: Vec<FileStatus>,
    /// Characteristics that are no feature of the job.
    unmatched: Vec<String>,
    /// The latest values of each characteristic that is unmatched.
    values: BTreeMap<String, Vec<Value>>,
    ignored: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "GaugeValue")]
struct Value {
    value: f64,
    unit: Option<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "GaugeFile")]
struct FileStatus {
    name: String,
    written_s: f64,
    /// The sum of the values that were taken, left out and waiting.
    rows: usize,
    taken: usize,
    /// How many values were left out, for each cause.
    #[serde(serialize_with = "Causes::by_words")]
    #[schemars(with = "BTreeMap<String, usize>")]
    left_out: Causes,
    waiting: usize,
    /// The notes and the causes of what was left out, as one text.
    problem: Option<Text>,
    /// What someone should know of it, less the causes of what was left out.
    notes: Vec<Text>,
    /// `asks`, `read`, or for a file that is no table or has gone, none.
    #[schemars(extend("enum" = ["asks", "read", null]))]
    layout: Option<&'static str>,
    /// It holds no results.
    stray: bool,
    #[serde(skip)]
    tables: Arc<[Table]>,
}

impl FileStatus {
    fn of_record(record: &FileRecord, file: Option<&File>, room: &Room, is_there: bool) -> Self {
        let mut left_out = record.left_out.clone();
        let causes = record.progress.iter().flat_map(|own| own.left_out.iter());
        causes.for_each(|(cause, count)| left_out.note(cause, count));
        let queued = file.iter().flat_map(|file| &file.queue).flat_map(|queue| &queue.results);
        let ignored = queued.filter(|(one, _)| room.ignored.contains(&one.key));
        left_out.note(&ignored_cause(), ignored.map(|(_, results)| results.len()).sum());
        let taken = record.progress.iter().map(|own| own.taken()).sum();
        let mut waiting = record.rows.saturating_sub(taken + left_out.total());
        if !is_there {
            let cause = text!("file-value-gone");
            left_out.note(&cause, std::mem::take(&mut waiting));
        }
        let tables = file.map(|file| file.tables.clone()).unwrap_or_default();
        let doubt = tables.first().and_then(|table| table.doubt.as_ref());
        let asks = doubt.map(|why| text!("file-asks", why));
        let notes = record.progress.iter().flat_map(|own| &own.notes).take(8).cloned();
        Self {
            name: record.name.clone(),
            written_s: record.written_s,
            rows: record.rows,
            taken,
            left_out,
            waiting,
            problem: None,
            notes: asks.into_iter().chain(notes).collect(),
            layout: tables.first().map(|_| if doubt.is_some() { "asks" } else { "read" }),
            stray: tables.first().is_some_and(|table| table.layout.columns.is_empty()),
            tables,
        }
    }

    fn worded(self) -> Self {
        let harmless = [counted_before(), ignored_cause()];
        let is_harmless = |cause| harmless.iter().any(|one| says_the_same(cause, one));
        let causes = self.left_out.iter().filter(|(cause, _)| !is_harmless(cause));
        let causes = causes.map(|(cause, count)| text!("file-left-out", count, cause));
        let all = Text::join(Joint::Semicolons, self.notes.iter().cloned().chain(causes));
        Self { problem: Some(all).filter(|text| !text.is_empty()), ..self }
    }
}

impl Status {
    pub fn of(folder: &Folder, room: &Room, problem: Option<Text>) -> Self {
        let live = BTreeMap::from_iter(
            folder.files.values().filter_map(|file| Some((file.queue.as_ref()?.number, file))),
        );
        // A file that has changed keeps its record until it has been read again.
        let unread = BTreeMap::from_iter(
            folder
                .files
                .iter()
                .filter(|(_, file)| file.queue.is_none())
                .map(|(path, file)| (name_of(path), file)),
        );
        let recorded = room.files.records.iter().map(|record| {
            let file = live.get(&record.number).copied();
            let is_there = file.is_some() || unread.contains_key(&record.name) || problem.is_some();
            FileStatus::of_record(record, file, room, is_there)
        });
        let failed =
            unread.iter().filter(|(_, file)| file.problem.is_some()).map(|(name, file)| {
                FileStatus {
                    name: name.clone(),
                    written_s: file.written_s(),
                    notes: Vec::from_iter(file.problem.clone()),
                    stray: file.is_stray,
                    ..FileStatus::default()
                }
            });
        let mut files = Vec::from_iter(recorded.chain(failed).map(FileStatus::worded));
        files.sort_by_key(|file| (file.layout != Some("asks"), (-1e3 * file.written_s) as i64));
        let strays = Vec::from_iter(files.extract_if(.., |file| file.stray));
        // Half of the places are kept for files that something is said of.
        let mut is_said = Vec::from_iter(files.extract_if(.., |file| file.problem.is_some()));
        is_said.truncate(MOST_SHOWN.saturating_sub(files.len()).max(MOST_SHOWN / 2));
        let files = is_said
            .into_iter()
            .chain(files)
            .take(MOST_SHOWN)
            .chain(strays.into_iter().take(MOST_STRAYS));

        let mut latest = Vec::from_iter(live.values().filter(|_| problem.is_none()));
        latest.sort_by(|one, other| other.written_s().total_cmp(&one.written_s()));
        let mut values = BTreeMap::<String, Vec<Value>>::new();
        for (characteristic, results) in
            latest.iter().flat_map(|file| &file.queue).flat_map(|queue| &queue.results)
        {
            let has_room =
                values.len() < MOST_UNMATCHED || values.contains_key(&characteristic.key);
            if has_room && !results.is_empty() && !room.ignored.contains(&characteristic.key) {
                let own = values.entry(characteristic.key.clone()).or_default();
                let last = results.iter().rev().take(VALUES_SHOWN - own.len());
                own.extend(
                    last.map(|one| Value {
                        value: one.value,
                        unit: one.unit.map(|unit| unit.name()),
                    }),
                );
            }
        }
        let (unmatched, ignored) =
            (values.keys().cloned().collect(), room.ignored.iter().cloned().collect());
        Self { problem, files: files.collect(), unmatched, values, ignored }
    }

    /// Forgets those that only wait their turn.
    pub fn keep_unmatched(&mut self, is_unmatched: impl Fn(&str) -> bool) {
        self.unmatched.retain(|name| is_unmatched(name));
        self.values.retain(|name, _| is_unmatched(name));
    }

    /// The tables of a file on the card, if it has any and is still in the folder.
    pub fn tables(&self, name: &str) -> Option<Arc<[Table]>> {
        let found = self.files.iter().find(|file| file.name == name && !file.tables.is_empty());
        found.map(|file| file.tables.clone())
    }
}
