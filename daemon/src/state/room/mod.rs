//! What a machine has had from its gauge room, so that each result counts once, and what people have
//! said of that room's files.

mod files;

use std::collections::{BTreeSet, VecDeque};

pub use files::{Brought, FileRecord, Files, Progress};
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::{Command, Found, Machine, Place, Refusal};
use serde::{Deserialize, Serialize};

use crate::import::gauge_room::Layout;

const REMEMBERED: usize = 4096;
const MOST_LAYOUTS: usize = 64;
const MOST_IGNORED: usize = 1024;
/// It is stored as the author of readings, and `render::author` words it.
pub const BY: &str = "the gauge room";

pub fn counted_before() -> Text {
    text!("file-value-counted")
}

/// One result, which names either its part, its time, or both.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RoomReading {
    pub id: u64,
    /// When it was measured, or else when its file was written.
    pub measured_s: f64,
    /// A result with the same id from before this time is of another part.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub after_s: Option<f64>,
    pub feature: String,
    pub size_um: f64,
    pub part: Option<u64>,
    pub cut_s: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serial: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gauge: Option<String>,
    /// Where the record has its part.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
}

/// The next results of one characteristic of a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Offer {
    pub file: u64,
    pub characteristic: String,
    /// How many they are, and the sum of their ids.
    pub count: usize,
    pub sum: u64,
    /// One result that is to be taken, unless it has been.
    pub result: Option<RoomReading>,
    /// Why they are left out, if there is no result or it is a repeat.
    pub cause: Text,
    /// What is to be said if it is taken.
    pub note: Option<Text>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RoomChange {
    Files(Vec<FileRecord>),
    Offers(Vec<Offer>),
    /// What a characteristic of a file brought has been voided, and its results may be offered again.
    TakenBack {
        file: u64,
        characteristic: String,
    },
    Layout(Layout),
    /// Someone has said which feature a characteristic is, or that it is none.
    Match {
        characteristic: String,
        feature: Option<String>,
        ignore: bool,
    },
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Room {
    /// The id and the time of each result that was taken.
    recent: VecDeque<(u64, f64)>,
    /// One from this time or before may have been taken and forgotten.
    pub forgotten_s: f64,
    #[serde(default)]
    pub files: Files,
    /// Those that were confirmed on the page, the latest first.
    #[serde(default)]
    pub layouts: Vec<Layout>,
    #[serde(default)]
    pub ignored: BTreeSet<String>,
}

impl Room {
    pub fn ids(&self) -> impl Iterator<Item = u64> {
        self.recent.iter().map(|&(id, _)| id)
    }

    fn has(&self, result: &RoomReading) -> bool {
        let since_s = result.after_s.unwrap_or(f64::MIN).min(result.measured_s);
        self.recent.iter().any(|&(id, time_s)| id == result.id && time_s >= since_s)
    }

    pub fn change(
        &mut self,
        change: &RoomChange,
        machine: &mut Machine,
        time_s: f64,
    ) -> Result<(), Refusal> {
        match change {
            RoomChange::Files(records) => {
                records.iter().for_each(|one| self.files.put(one.clone()))
            }
            RoomChange::Offers(offers) => {
                offers.iter().for_each(|one| self.offer(one, machine, time_s))
            }
            RoomChange::TakenBack { file, characteristic } => {
                let progress = self.files.numbered_mut(*file).map(|file| &mut file.progress);
                let own = progress.into_iter().flat_map(|all| {
                    all.extract_if(.., |own| own.characteristic == *characteristic)
                });
                let ids =
                    BTreeSet::from_iter(own.flat_map(|own| own.brought).map(|one| one.result));
                self.recent.retain(|(id, _)| !ids.contains(id));
            }
            RoomChange::Layout(layout) => {
                self.layouts.retain(|own| own.shape != layout.shape);
                self.layouts.insert(0, layout.clone());
                self.layouts.truncate(MOST_LAYOUTS);
                let (shape, reading) = layout.hashes();
                let is_misread = |file: &&mut FileRecord| {
                    file.layouts.iter().any(|own| own.0.contains(&shape) && own.1 != reading)
                };
                let misread = self.files.records.iter_mut().filter(is_misread);
                misread.flat_map(|file| &mut file.progress).for_each(|own| own.disowned = true);
            }
            RoomChange::Match { characteristic, feature, ignore } => {
                if *ignore && self.ignored.len() >= MOST_IGNORED {
                    return Err(Refusal::Invalid(text!(
                        "refused-most-ignored",
                        count = MOST_IGNORED
                    )));
                }
                self.ignored.remove(characteristic);
                self.ignored.extend(ignore.then(|| characteristic.clone()));
                let all = self.files.records.iter_mut().flat_map(|file| &mut file.progress);
                for own in all.filter(|own| own.characteristic == *characteristic) {
                    let is_of_job = |one: &&Brought| machine.job() == Some(&one.job);
                    let mut brought = own.brought.iter().filter(is_of_job);
                    // What was refused as another feature's size is tried again too.
                    own.disowned |= brought.any(|one| Some(&one.feature) != feature.as_ref())
                        || own.taken() == 0;
                }
            }
        }
        Ok(())
    }

    fn offer(&mut self, offer: &Offer, machine: &mut Machine, time_s: f64) {
        let outcome = match offer.result.as_ref().filter(|result| !self.has(result)) {
            Some(result) => self.take(result, machine, time_s).map_err(|why| why.why().clone()),
            None => Err(offer.cause.clone()),
        };
        let Some(file) = self.files.numbered_mut(offer.file) else { return };
        let progress = file.progress_of(&offer.characteristic);
        progress.advance(offer.count, offer.sum, outcome.as_ref().err());
        if let Ok(brought) = outcome {
            progress.bring(brought, offer.note.as_ref());
        }
    }

    /// A part that the machine does not know is placed by its time.
    pub fn take(
        &mut self,
        result: &RoomReading,
        machine: &mut Machine,
        time_s: f64,
    ) -> Result<Option<Brought>, Refusal> {
        let RoomReading { id, measured_s, ref feature, size_um, part, cut_s, .. } = *result;
        let (found, earlier) =
            (Found { place: result.place.clone(), ..Found::default() }, machine.events().len());
        let mut read = |part| {
            let reading = Command::Reading {
                feature: feature.clone(),
                size_um: Some(size_um),
                part,
                cut_s,
                part_c: None,
                before_change: None,
                gauge: result.gauge.clone(),
                serial: result.serial.clone(),
                again: false,
            };
            machine.execute_with(&found, Some(BY), time_s, &reading)
        };
        match read(part) {
            Err(Refusal::Unknown(_)) if part.is_some() && cut_s.is_some() => read(None)?,
            taken => taken?,
        }
        self.recent.push_back((id, measured_s));
        let forgotten = self.recent.drain(..self.recent.len().saturating_sub(REMEMBERED));
        self.forgotten_s = forgotten.map(|(_, time_s)| time_s).fold(self.forgotten_s, f64::max);
        let mut own =
            machine.events()[earlier..].iter().filter(|event| event.by.as_deref() == Some(BY));
        let job = result.place.as_ref().map(|place| &*place.job).or(machine.job());
        let event = own.find_map(|event| event.trace.id.clone()).zip(job);
        Ok(event.map(|(event, job)| Brought {
            result: id,
            event,
            job: job.into(),
            feature: feature.clone(),
        }))
    }
}
