//! One tool: the work that it does, and its insert.

use lathewatch_models::Estimate;
use lathewatch_models::wear::{self, Life, WearFilter};
use lathewatch_protocol::units::Length;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Signals;
use super::claims::USUAL_PART_S;
use super::lives::Lives;
use super::loads::ToolLoad;
use super::probes::ProbeRecord;
use crate::command::Edge;
use crate::production::{Interval, Production};
use crate::setup::ToolSetup;

/// The handbook's radial wear of carbide finishing carbon steel, in µm/km.
const USUAL_WEAR_PER_KM: f64 = 6.5;

/// Where no probe tells, an insert is taken to end its usual life at this flank wear.
const USUAL_END_UM: f64 = 340.0;
/// It is never taken to wear faster than one that would end its life at this flank wear.
const MOST_UNSEEN_UM: f64 = 400.0;

/// After so many parts of a job, it is no longer asked which insert a station holds.
const ASKED_PARTS: u64 = 30;

/// What a tool's wear is counted against, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Work {
    /// Kilometres of cutting path.
    Path,
    /// Seconds for which the control had this tool in a running cycle.
    ToolTime,
    Parts,
    /// Seconds for which the power was that of a cut.
    CuttingTime,
    Time,
}

impl Work {
    /// How fast an insert may wear when nothing is known of it, in µm of flank for each unit:
    /// a life of some hundred parts, an hour of cutting, or a day on the clock. Where sensors
    /// show heat and nothing shows work, the machine may be only warming up.
    fn unknown_rate(self, senses_heat: bool, shares_heat: bool) -> Estimate {
        // Wear that may be anything would explain away the heat, of which other tools must hear.
        let share = if shares_heat { 0.5 } else { 1.0 };
        let sd = match self {
            Self::Path => 50.0,
            Self::Parts => 1.5 * share,
            Self::ToolTime | Self::CuttingTime => 0.06 * share,
            Self::Time if senses_heat => 10.0 / 3600.0,
            Self::Time => 1.5 / USUAL_PART_S,
        };
        // Cutting wears an insert for certain; time on the clock may not.
        Estimate { mean: if self == Self::Time { 0.0 } else { sd / 4.0 }, sd }
    }
}

/// A tool's cutting force, in N.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Force {
    /// The job's first, which the size filter counts from.
    first: f64,
    pub last: f64,
    /// What to expect of the next part, and of a fresh insert's first.
    usual: f64,
    fresh: f64,
}

impl Force {
    pub(super) fn last_change(self) -> f64 {
        self.last - self.first
    }

    fn usual_change(self) -> f64 {
        self.usual - self.first
    }

    fn sharpened(self) -> Self {
        Self { usual: self.fresh, ..self }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tool {
    pub setup: ToolSetup,
    pub wear: WearFilter,
    pub work: Work,
    /// All its work, weighted by the pace of the wear curve.
    pub exposure: f64,
    pub run_in: f64,
    /// The running job's path, if that is what its work is.
    pub(super) path_km: f64,
    pub in_use: bool,
    pub work_per_part: Option<f64>,
    work_this_part: f64,
    /// Parts made with this insert.
    pub parts: u64,
    pub changed_s: Option<f64>,
    pub has_camera: bool,
    /// A wild camera reading, held back until another agrees.
    pub held_flank_um: Option<f64>,
    /// What a touch probe last found.
    pub tip_um: Option<f64>,
    /// A setter that rewrites the offset has yet to touch the fresh insert.
    pub awaits_setter: bool,
    #[serde(default)]
    pub probe: ProbeRecord,
    /// A probe has seen this insert lose a piece at once.
    #[serde(default)]
    pub chipped: bool,
    /// A setter has taken it off the machine.
    #[serde(default)]
    pub removed: bool,
    /// When a job last took it up.
    #[serde(default)]
    pub(super) used_s: Option<f64>,
    #[serde(default)]
    pub force: Option<Force>,
    /// Seconds that may have been work, and count once there is another sign of it.
    #[serde(default)]
    pub(super) unproven_s: f64,
    /// The work that the insert in use has done if it was seen fresh, and that its inserts usually do.
    #[serde(default)]
    done: Option<f64>,
    #[serde(default)]
    life: Option<f64>,
    /// Where on the wear curve it is taken to be, as a flank wear.
    #[serde(default)]
    curve_um: f64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) loads: Vec<ToolLoad>,
    #[serde(default, skip_serializing_if = "Lives::is_empty")]
    pub(super) lives: Lives,
    /// The parts that its insert had made when this job began, until someone says that it is the same one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parts_at_job: Option<u64>,
}

impl Tool {
    pub(super) fn new(number: u32) -> Self {
        Self {
            setup: ToolSetup { number, ..Default::default() },
            wear: WearFilter::default(),
            work: Work::Time,
            exposure: 0.0,
            run_in: 0.0,
            path_km: 0.0,
            in_use: false,
            work_per_part: None,
            work_this_part: 0.0,
            parts: 0,
            changed_s: None,
            has_camera: false,
            held_flank_um: None,
            tip_um: None,
            awaits_setter: false,
            probe: ProbeRecord::default(),
            chipped: false,
            removed: false,
            used_s: None,
            force: None,
            unproven_s: 0.0,
            done: None,
            life: None,
            curve_um: 0.0,
            loads: Vec::new(),
            lives: Lives::default(),
            parts_at_job: None,
        }
    }

    /// `None` for an insert of unknown age, which is taken to be in steady wear.
    pub fn flank_um(&self) -> Option<f64> {
        self.wear.is_known().then(|| self.wear.flank_um())
    }

    pub fn is_probed(&self) -> bool {
        self.has_camera || self.tip_um.is_some()
    }

    /// Its place on the wear curve sets the pace of its wear. With no camera that goes by its age,
    /// since an estimate of wear that set its own pace could run away with itself.
    fn cut(&mut self, work: f64) {
        let before_um = self.curve_um;
        self.wear.cut(work);
        self.done = self.done.map(|done| done + work);
        self.curve_um = match self.life.filter(|_| self.done.is_some() && !self.is_probed()) {
            Some(life) => {
                let progress = wear::progress(USUAL_END_UM) * work / life;
                before_um
                    + progress * wear::pace(before_um + progress * wear::pace(before_um) / 2.0)
            }
            None if self.has_camera => self.wear.flank_um(),
            None => self.wear.flank_um().max(before_um),
        };
        self.curve_um = self.curve_um.min(if self.has_camera { f64::MAX } else { MOST_UNSEEN_UM });
        let midway_um = self.wear.is_known().then_some((before_um + self.curve_um) / 2.0);
        self.exposure += work * midway_um.map_or(1.0, wear::pace);
        self.run_in += work * midway_um.map_or(0.0, wear::run_in_pace);
        self.work_this_part += work;
    }

    /// What some more work would add to its exposure and to its running in, at its present pace.
    pub(super) fn exposure_of(&self, work: f64) -> (f64, f64) {
        let curve_um = self.curve_um();
        (work * curve_um.map_or(1.0, wear::pace), work * curve_um.map_or(0.0, wear::run_in_pace))
    }

    /// Its exposure and its running in after much more work, along the wear curve.
    pub(super) fn exposure_after(&self, work: f64) -> (f64, f64) {
        let mut worked = self.clone();
        (0..8).for_each(|_| worked.cut(work / 8.0));
        (worked.exposure, worked.run_in)
    }

    /// The flank wear that sets its pace, or `None` for an insert of unknown age.
    pub fn curve_um(&self) -> Option<f64> {
        self.wear.is_known().then_some(self.curve_um)
    }

    /// Its work is counted in another unit from now on.
    pub(super) fn count_in(&mut self, work: Work) {
        (self.work, self.work_per_part) = (work, None);
        (self.work_this_part, self.unproven_s) = (0.0, 0.0);
        (self.done, self.life) = (self.done.filter(|&done| done == 0.0), None);
        self.wear.change_work_unit();
        let radial = self.setup.wear_per_km.map_or(USUAL_WEAR_PER_KM, Length::um);
        self.wear.set_handbook_rate(
            (work == Work::Path).then(|| radial / self.setup.radial_per_flank()),
        );
    }

    pub(super) fn finish_parts(&mut self, parts: u64) {
        match self.work {
            Work::Path if self.in_use => self.cut(self.path_km * parts as f64),
            Work::Parts if self.in_use => self.cut(parts as f64),
            _ => {}
        }
        let each = std::mem::take(&mut self.work_this_part) / parts as f64;
        if each > 0.0 {
            self.parts += parts;
            self.parts_at_job.take_if(|before| self.parts > *before + ASKED_PARTS);
            self.work_per_part =
                Some(self.work_per_part.map_or(each, |usual| usual + 0.25 * (each - usual)));
        }
    }

    /// A `heavy` cut says nothing of the next.
    pub(super) fn take_force(&mut self, last: f64, heavy: bool) {
        let force = self.force.get_or_insert(Force { first: last, last, usual: last, fresh: last });
        force.last = last;
        if !heavy {
            force.usual += 0.3 * (last - force.usual);
            force.fresh = if self.parts < 3 { force.usual } else { force.fresh };
        }
    }

    /// Gives the exposure that its inserts usually last, if that is known.
    pub(super) fn change_insert(
        &mut self,
        time_s: f64,
        edge: Option<Edge>,
        job: Option<String>,
    ) -> Option<f64> {
        let edge = edge.or(self.chipped.then_some(Edge::Chipped));
        // The last job's insert often comes out in setting up, whatever life it has left.
        let early = self.parts_at_job.take().is_some() && edge != Some(Edge::Worn);
        if self.changed_s.is_some() && !early {
            self.lives.note(job, self.parts, edge);
        }
        self.done.take_if(|_| early || edge == Some(Edge::Chipped));
        self.wear.change_insert();
        (self.parts, self.held_flank_um, self.changed_s) = (0, None, Some(time_s));
        (self.awaits_setter, self.chipped) = (self.setup.setter_writes_offset, false);
        (self.force, self.unproven_s) = (self.force.map(Force::sharpened), 0.0);
        self.loads.iter_mut().for_each(ToolLoad::change_insert);
        self.note_life()
    }

    /// Learns from the insert that comes out how long they last, and gives that as an exposure.
    fn note_life(&mut self) -> Option<f64> {
        // One that broke early says little of when the others begin to fail.
        let lasted = self.done.replace(0.0).filter(|&done| done > self.life.unwrap_or(0.0) / 2.0);
        if let Some(lasted) = lasted {
            let usual = self.life.filter(|&life| life > lasted / 2.0).unwrap_or(lasted);
            self.life = Some(usual + 0.3 * (lasted - usual));
        }
        self.curve_um = 0.0;
        self.life.map(|life| life * USUAL_END_UM / wear::progress(USUAL_END_UM))
    }

    /// Its station turns out to hold another insert, which has made so many `parts` here. That was
    /// fresh at a time, or else is of unknown age. Gives what [`Tool::change_insert`] does.
    pub(super) fn restate_insert(&mut self, fresh_s: Option<f64>, parts: u64) -> Option<f64> {
        self.wear.change_insert();
        (self.parts, self.changed_s, self.done) = (parts, fresh_s, None);
        (self.held_flank_um, self.chipped) = (None, false);
        self.loads.iter_mut().for_each(ToolLoad::change_insert);
        let life = self.note_life();
        if fresh_s.is_none() {
            self.wear.forget_insert();
            self.done = None;
        }
        life.filter(|_| fresh_s.is_some())
    }

    /// What was known of its cuts is of another part.
    pub(super) fn start_job(&mut self) {
        (self.work_per_part, self.force) = (None, None);
        for load in self.loads.iter_mut() {
            load.of_job = false;
        }
    }

    /// Wears it for the time in which it worked, if its work is counted in time.
    pub(super) fn pass(&mut self, interval: Interval, production: &Production) {
        let load = production.load();
        let working = match self.work {
            Work::ToolTime => {
                production.in_cycle()
                    && !load.paused
                    && load.cutting != Some(false)
                    && production.tool() == Some(self.setup.number)
            }
            Work::CuttingTime => self.in_use && load.cutting == Some(true),
            Work::Time => self.in_use && load.turning != Some(false),
            Work::Path | Work::Parts => false,
        };
        if working && interval.carried_s > 0.0 {
            self.cut(interval.carried_s);
        }
        if interval.stood {
            self.unproven_s = 0.0;
        } else if working {
            self.unproven_s += interval.seconds - interval.carried_s;
        }
    }

    pub(super) fn credit_work(&mut self) {
        if self.unproven_s > 0.0 {
            let seconds = std::mem::take(&mut self.unproven_s);
            self.cut(seconds);
        }
    }

    /// Its flank wear `later_s` from now, if all the time since the last sign of work was work.
    pub fn flank_if_working_um(&self, later_s: f64) -> Option<f64> {
        let seconds = self.unproven_s + if self.work == Work::Time { later_s } else { 0.0 };
        if seconds == 0.0 {
            return self.flank_um();
        }
        let mut worked = self.clone();
        worked.cut(seconds);
        worked.flank_um()
    }

    pub(super) fn usual_force_change(&self) -> f64 {
        self.force.map_or(0.0, Force::usual_change)
    }

    /// A probe tells wear from heat by itself. With none, the first guess has to help in that.
    pub(super) fn expected_rate(&self, signals: &Signals, has_other_tools: bool) -> Estimate {
        let shares_heat = signals.heat && has_other_tools && !signals.probe;
        self.wear.usual_rate().unwrap_or(self.work.unknown_rate(signals.heat, shares_heat))
    }

    /// The life that is left, in units of which `work` makes one.
    pub fn life_in(&self, work: f64) -> Option<Life> {
        let life = self.wear.life(self.setup.wear_limit_um()).filter(|_| work > 0.0)?;
        Some(Life { low: life.low / work, median: life.median / work, high: life.high / work })
    }

    /// The parts until its wear limit.
    pub fn wear_life(&self) -> Option<Life> {
        self.life_in(self.work_per_part?)
    }

    /// The work that it does on one part, or a guess at it.
    pub(super) fn work_of_a_part(&self) -> f64 {
        self.work_per_part.unwrap_or(self.work_per_s(None) * USUAL_PART_S)
    }

    /// The work that it does in a second of production.
    pub fn work_per_s(&self, period_s: Option<f64>) -> f64 {
        match (self.work_per_part.zip(period_s), self.work) {
            _ if !self.in_use => 0.0,
            (Some((work, period_s)), _) => work / period_s,
            (None, Work::Time | Work::CuttingTime) => 1.0,
            (None, _) => 0.0,
        }
    }
}
