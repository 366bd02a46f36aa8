//! Which job, feature and part a gauge room's result is of.

use std::sync::Arc;

use anyhow::Result;
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::Place;
use lathewatch_engine::setup::FeatureSetup;
use lathewatch_protocol::units::Span;

use super::queue::{Kinship, is_anonymous};
use crate::import::gauge_room::{Characteristic, FileReading, is_possible, size_um};
use crate::record::Run;
use crate::state::{MachineState, RoomReading};
use crate::store::{Book, CLOCKS_DIFFER_S, LATEST_S, Sought};

/// A machine's latest jobs.
pub struct Jobs {
    pub state: Arc<MachineState>,
    /// The latest first.
    runs: Vec<Run>,
    by_part: bool,
    /// A file from before this time was not taken as it came, so its results are not of the last part.
    prompt_s: f64,
}

/// A result, with what its file says of it.
pub struct Offered {
    pub characteristic: Characteristic,
    pub measured: FileReading,
    /// When it was measured, or else when its file was written.
    pub measured_s: f64,
    pub kinship: Kinship,
}

impl Jobs {
    /// With no `runs` on record, the job that is running is the only one.
    pub fn new(
        state: Arc<MachineState>,
        runs: Option<Vec<Run>>,
        by_part: bool,
        prompt_s: f64,
    ) -> Self {
        let running = state.machine.job().map(|part| Run {
            part: part.into(),
            revision: None,
            from_s: f64::MIN,
            to_s: None,
        });
        let runs = runs.filter(|runs| !runs.is_empty()).unwrap_or_else(|| Vec::from_iter(running));
        Self { state, runs, by_part, prompt_s }
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn is_before_all(&self, measured_s: f64) -> bool {
        self.runs.iter().all(|run| !run.had_begun(measured_s))
    }

    fn features_of(&self, job: &str) -> &[FeatureSetup] {
        self.state.machine.setup().part_named(job).map_or(&[], |part| &part.feature)
    }

    /// The runs up to a few days before a time, the latest first.
    fn runs_before(&self, time_s: f64) -> impl Iterator<Item = &Run> {
        let runs = self.runs.iter().take_while(move |run| run.span().end > time_s - LATEST_S);
        runs.filter(move |run| run.had_begun(time_s))
    }

    /// Those that a file of today may be of.
    pub fn recent_features(&self, now_s: f64) -> Vec<FeatureSetup> {
        let mut jobs = Vec::from_iter(
            self.runs.first().into_iter().chain(self.runs_before(now_s)).map(|run| &run.part),
        );
        jobs.sort();
        jobs.dedup();
        jobs.into_iter().flat_map(|job| self.features_of(job)).cloned().collect()
    }

    fn features<'a>(
        &'a self,
        characteristic: &'a Characteristic,
        measured_s: f64,
    ) -> impl Iterator<Item = &'a FeatureSetup> {
        self.runs_before(measured_s)
            .filter_map(|run| characteristic.feature(self.features_of(&run.part)))
    }

    /// Whether a result is of any feature, or of a time that no job of today can have. An earlier job's
    /// feature must fit its size, since the running job's files may use that name for another.
    pub fn knows(
        &self,
        characteristic: &Characteristic,
        one: &FileReading,
        measured_s: f64,
    ) -> bool {
        let fits = |feature| is_possible(size_um(one.value, one.unit, feature), feature);
        self.runs.first().is_some_and(|run| {
            !run.had_begun(measured_s)
                || characteristic.feature(self.features_of(&run.part)).is_some()
                || self.features(characteristic, measured_s).any(fits)
        })
    }

    fn part(&self, measured: &FileReading) -> Option<u64> {
        measured.part.filter(|_| self.by_part && self.state.machine.viewer().has_counted())
    }

    fn cut_s(&self, offered: &Offered, feature: &FeatureSetup) -> Option<f64> {
        let is_late = offered.measured_s < self.prompt_s && self.part(&offered.measured).is_none();
        let time_s = offered.measured.time_s.or(is_late.then_some(offered.measured_s));
        // The machine's time is that of its nodes, whose clock may be wrong.
        let is_wrong = self.state.nodes().any(|node| self.state.clock_error_s(node).is_some());
        let time_s =
            time_s.map(|time_s| if is_wrong { self.state.local_time(time_s) } else { time_s });
        time_s.map(|time_s| time_s - feature.delay.map_or(0.0, Span::seconds))
    }

    /// Its place, and the time before which a result like it was of another part.
    pub fn place(&self, book: Book, offered: &Offered) -> Result<(Option<Place>, Option<f64>)> {
        let Offered { characteristic, measured, measured_s, kinship } = offered;
        let fits = |feature: &&FeatureSetup| {
            is_possible(size_um(measured.value, measured.unit, feature), feature)
        };
        let Some(feature) = self.features(characteristic, *measured_s).find(fits) else {
            return Ok((None, None));
        };
        let (lot, serial, part) =
            (measured.lot.clone(), measured.serial.clone(), self.part(measured));
        let sought = Sought {
            measured_s: *measured_s,
            job: None,
            lot,
            part,
            serial,
            cut_s: self.cut_s(offered, feature),
        };
        let place = book.place(&sought, &|job| {
            characteristic.feature(self.features_of(job)).filter(fits).is_some()
        })?;
        let begun_s = self.runs_before(*measured_s).next().map(|run| run.from_s);
        let after_s = match (kinship, &place) {
            _ if measured.time_s.is_some()
                || (measured.serial.is_some() && measured.part.is_none()) =>
            {
                None
            }
            // Parts are numbered afresh in a new job, or when the counter is cleared.
            (_, Some(Place { part: Some(_), cut_s, .. })) => Some(cut_s - CLOCKS_DIFFER_S),
            _ if !is_anonymous(measured) => begun_s,
            (Kinship::None, _) => Some(*measured_s),
            (Kinship::SamePartOnly, _) => {
                book.last_part(&(f64::MIN..*measured_s))?.map(|(end_s, _)| end_s)
            }
            (Kinship::Copy, _) => None,
        };
        Ok((place, after_s))
    }

    /// The result for the machine, and what the card is to say of it. One with no place is tried
    /// on the job that is running, if it can be of that.
    pub fn result(
        &self,
        offered: &Offered,
        place: Option<Place>,
        after_s: Option<f64>,
    ) -> Option<(RoomReading, Option<Text>)> {
        let Offered { characteristic, measured, measured_s, .. } = offered;
        let running = self
            .state
            .machine
            .job()
            .filter(|_| self.runs.first().is_some_and(|run| run.had_begun(*measured_s)));
        let job = place.as_ref().map(|place| place.job.as_str()).or(running)?;
        let feature = characteristic.feature(self.features_of(job))?;
        let size_um = size_um(measured.value, measured.unit, feature);
        let is_bad = feature.holds(size_um - feature.middle_um()) == Some(false);
        let (known, part) = (measured.part.is_some(), measured.part);
        let result = RoomReading {
            id: measured.id,
            measured_s: *measured_s,
            after_s,
            feature: feature.name.clone(),
            size_um,
            part: self.part(measured),
            cut_s: self.cut_s(offered, feature),
            serial: measured
                .serial
                .clone()
                .or_else(|| Some(measured.part?.to_string()).filter(|_| !self.by_part)),
            gauge: measured.gauge.clone(),
            place,
        };
        Some((
            result,
            is_bad.then(|| text!("file-out-of-tolerance", feature = &feature.name, known, part)),
        ))
    }
}
