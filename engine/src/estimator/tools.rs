//! Tools: the work that they do, and their inserts.

use lathewatch_models::wear::{self, Life, WearFilter};
use lathewatch_models::{Estimate, power};
use lathewatch_protocol::units::Length;
use serde::{Deserialize, Serialize};

use super::Estimator;
use super::probes::ProbeRecord;
use crate::Refusal;
use crate::production::{Production, Stint};
use crate::setup::{MAX_TOOLS, ToolSetup};

/// The handbook's radial wear of carbide finishing carbon steel, in µm/km.
const USUAL_WEAR_PER_KM: f64 = 6.5;

/// Where no probe tells, an insert is taken to end its usual life at this flank wear, in µm, and
/// never to wear faster than one at the second.
const USUAL_END_UM: f64 = 340.0;
const MOST_UNSEEN_UM: f64 = 400.0;
/// How far a tip gives way for each newton of cutting force, in µm: 0.4 of the force is radial, on
/// a lathe of 10 to 50 kN/mm.
const COMPLIANCE: Estimate = Estimate { mean: 0.016, sd: 0.012 };

/// What a tool's wear is counted against, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// a life of some hundred parts, an hour of cutting, or a day on the clock.
    fn unknown_rate(self) -> Estimate {
        let sd = match self {
            Self::Path => 50.0,
            Self::Parts => 1.5,
            Self::ToolTime | Self::CuttingTime => 0.06,
            Self::Time => 10.0 / 3600.0,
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
    fn last_change(self) -> f64 {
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
    path_km: f64,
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
    #[serde(default)]
    pub force: Option<Force>,
    /// Seconds that may have been work, and count once there is another sign of it.
    #[serde(default)]
    unproven_s: f64,
    /// The work that the insert in use has done if it was seen fresh, and that its inserts usually do.
    #[serde(default)]
    done: Option<f64>,
    #[serde(default)]
    life: Option<f64>,
    /// Where on the wear curve it is taken to be, as a flank wear.
    #[serde(default)]
    curve_um: f64,
}

impl Tool {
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

    /// The flank wear that sets its pace, or `None` for an insert of unknown age.
    pub fn curve_um(&self) -> Option<f64> {
        self.wear.is_known().then_some(self.curve_um)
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

    /// Wears it for the time in which it worked, if its work is counted in time.
    pub(super) fn pass(&mut self, stint: Stint, production: &Production) {
        let load = production.load;
        let working = match self.work {
            Work::ToolTime => {
                production.in_cycle
                    && !load.paused
                    && load.cutting != Some(false)
                    && production.tool == Some(self.setup.number)
            }
            Work::CuttingTime => self.in_use && load.cutting == Some(true),
            Work::Time => self.in_use && load.turning != Some(false),
            Work::Path | Work::Parts => false,
        };
        if working && stint.carried_s > 0.0 {
            self.cut(stint.carried_s);
        }
        if stint.stood {
            self.unproven_s = 0.0;
        } else if working {
            self.unproven_s += stint.seconds - stint.carried_s;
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

    fn expected_rate(&self) -> Estimate {
        self.wear.usual_rate().unwrap_or(self.work.unknown_rate())
    }

    /// The life that is left, in units of which `work` makes one.
    pub fn life_in(&self, work: f64) -> Option<Life> {
        let life = self.wear.life(self.setup.wear_limit_um()).filter(|_| work > 0.0)?;
        Some(Life { low: life.low / work, median: life.median / work, high: life.high / work })
    }

    pub fn life_parts(&self) -> Option<Life> {
        self.life_in(self.work_per_part?)
    }

    /// The work that it does in a second of production.
    pub fn work_per_s(&self, period_s: Option<f64>) -> f64 {
        match (self.work_per_part.zip(period_s), self.work) {
            _ if !self.in_use || self.unproven_s > 0.0 => 0.0,
            (Some((work, period_s)), _) => work / period_s,
            (None, Work::Time | Work::CuttingTime) => 1.0,
            (None, _) => 0.0,
        }
    }
}

impl Estimator {
    pub fn tool_known(&self, number: u32) -> Result<usize, Refusal> {
        let found = self.tools.iter().position(|tool| tool.setup.number == number);
        found.ok_or_else(|| Refusal::Unknown(format!("no feature or probe uses tool {number}")))
    }

    /// A tool's place, adding it if it is new.
    pub fn tool_numbered(&mut self, number: u32, setups: &[ToolSetup]) -> Result<usize, Refusal> {
        if let Ok(index) = self.tool_known(number) {
            return Ok(index);
        }
        if self.tools.len() >= MAX_TOOLS {
            return Err(Refusal::Invalid(format!("a machine has at most {MAX_TOOLS} tools")));
        }
        let tool = Tool {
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
            force: None,
            unproven_s: 0.0,
            done: None,
            life: None,
            curve_um: 0.0,
        };
        let index = self.tools.len();
        self.size.set_tool(index, tool.setup.radial_per_flank());
        self.size.expect_rate(index, tool.expected_rate(), &self.moment());
        self.tools.push(tool);
        self.fit_tools(setups);
        Ok(index)
    }

    /// Some controls report a tool with its offset register, as 303 for T0303.
    pub fn station(&self, number: u32) -> u32 {
        let known = self.tools.iter().any(|tool| tool.setup.number == number);
        if known || number < 100 { number } else { number / 100 }
    }

    /// The tool of a probe or signal: the one that is named, or the only one.
    pub fn tool_meant(
        &mut self,
        named: Option<u32>,
        setups: &[ToolSetup],
    ) -> Result<usize, Refusal> {
        if let Some(number) = named {
            return self.tool_numbered(number, setups);
        }
        let mut in_use = self.tools.iter().enumerate().filter(|(_, tool)| tool.in_use);
        match (in_use.next(), in_use.next()) {
            (Some((only, _)), None) => Ok(only),
            (None, _) => self.tool_numbered(1, setups),
            _ => {
                Err(Refusal::Invalid("the job has several tools: give the channel a `tool`".into()))
            }
        }
    }

    /// Brings the tools in line with the setup, the job and the signals that there are.
    pub fn fit_tools(&mut self, setups: &[ToolSetup]) {
        let signals = &self.signals;
        let (counts_parts, found_cycles) =
            (signals.counter.is_some() || signals.cycles, signals.found_cycles);
        let (power, times_tools) = (signals.power || found_cycles, signals.tool && signals.cycles);
        for index in 0..self.tools.len() {
            let now = self.moment();
            let tool = &mut self.tools[index];
            let number = tool.setup.number;
            let listed = setups.iter().find(|setup| setup.number == number).cloned();
            tool.setup = listed.unwrap_or(ToolSetup { number, ..Default::default() });
            self.size.set_tool(index, tool.setup.radial_per_flank());

            let features = || self.job.features.iter().filter(|feature| feature.tool == index);
            let diameters = features().filter(|feature| feature.setup.is_diameter());
            let path_km: Option<f64> = diameters.map(|feature| feature.setup.path_km()).sum();
            tool.path_km = path_km.unwrap_or(0.0);
            tool.in_use = features().next().is_some() || self.job.features.is_empty();
            let work = match () {
                // What was learned of a tool is kept through a job that does not use it.
                () if tool.work == Work::Path && features().next().is_none() => Work::Path,
                () if tool.path_km > 0.0 && (counts_parts || found_cycles) => Work::Path,
                () if times_tools => Work::ToolTime,
                () if counts_parts => Work::Parts,
                () if power => Work::CuttingTime,
                () => Work::Time,
            };
            if work != tool.work {
                (tool.work, tool.work_per_part) = (work, None);
                (tool.work_this_part, tool.unproven_s) = (0.0, 0.0);
                (tool.done, tool.life) = (tool.done.filter(|&done| done == 0.0), None);
                tool.wear.change_work_unit();
                let radial = tool.setup.wear_per_km.map_or(USUAL_WEAR_PER_KM, Length::um);
                tool.wear.set_handbook_rate(
                    (work == Work::Path).then(|| radial / tool.setup.radial_per_flank()),
                );
                self.size.expect_rate(index, tool.expected_rate(), &now);
            }
        }
    }

    pub fn rule_out_wear(&mut self) {
        self.tools.iter_mut().for_each(|tool| tool.in_use = false);
    }

    /// The numbers of the tools that cut the job's features.
    pub fn tools_in_use(&self) -> Vec<u32> {
        let cuts = |index: usize| self.job.features.iter().any(|feature| feature.tool == index);
        (0..self.tools.len()).filter(|&at| cuts(at)).map(|at| self.tools[at].setup.number).collect()
    }

    /// Each tool's force on the last part, as the size filter counts it, if any is known.
    pub fn forces(&self) -> Vec<f32> {
        let forced = self.tools.iter().any(|tool| tool.force.is_some());
        let change = |tool: &Tool| tool.force.map_or(0.0, Force::last_change) as f32;
        self.tools.iter().filter(|_| forced).map(change).collect()
    }

    /// The tools that are `away` had no part in them.
    pub fn finish_parts(&mut self, parts: u64, away: &[u32]) {
        for tool in self.tools.iter_mut().filter(|tool| !away.contains(&tool.setup.number)) {
            match tool.work {
                Work::Path if tool.in_use => tool.cut(tool.path_km * parts as f64),
                Work::Parts if tool.in_use => tool.cut(parts as f64),
                _ => {}
            }
            let each = std::mem::take(&mut tool.work_this_part) / parts as f64;
            if each > 0.0 {
                tool.parts += parts;
                tool.work_per_part =
                    Some(tool.work_per_part.map_or(each, |usual| usual + 0.25 * (each - usual)));
            }
        }
        (0..self.tools.len()).for_each(|tool| self.learn_wear(tool));
        self.history.keep(self.moment());
    }

    /// Takes the net power and the speed of a tool's last cut.
    pub fn take_force(&mut self, tool: Option<u32>, net_w: f64, rpm: f64, heavy: bool) {
        let cut = self.job.features.iter().filter(|feature| feature.setup.is_diameter());
        // With no tool signal, the cycle's last cut can be told apart only in a job of one tool.
        let one_tool = self.job.features.windows(2).all(|pair| pair[0].tool == pair[1].tool);
        let cut = cut.filter(|feature| tool.map_or(one_tool, |tool| tool == feature.setup.tool));
        let Some((index, diameter_um)) = cut.map(|f| (f.tool, f.setup.nominal.um())).next() else {
            return;
        };
        let speed_m_per_min = std::f64::consts::PI * diameter_um / 1e6 * rpm;
        if speed_m_per_min < 1.0 {
            return;
        }
        let (last, tool) = (power::force_n(net_w, speed_m_per_min), &mut self.tools[index]);
        let force = tool.force.get_or_insert(Force { first: last, last, usual: last, fresh: last });
        force.last = last;
        if !heavy {
            force.usual += 0.3 * (last - force.usual);
            force.fresh = if tool.parts < 3 { force.usual } else { force.fresh };
        }
        self.size.expect_compliance(index, COMPLIANCE);
    }

    pub fn change_insert(&mut self, index: usize) {
        let now = self.moment();
        let worn_um = self.size.seen_flank_um(index, &now);
        let tool = &mut self.tools[index];
        tool.wear.change_insert();
        (tool.parts, tool.held_flank_um, tool.changed_s) = (0, None, Some(now.time_s));
        (tool.awaits_setter, tool.chipped) = (tool.setup.setter_writes_offset, false);
        (tool.force, tool.unproven_s) = (tool.force.map(Force::sharpened), 0.0);
        self.size.fit_insert(index, tool.note_life(), &now);
        for feature in self.job.features.iter_mut().filter(|feature| feature.tool == index) {
            let gain = self.size.size_per_flank(feature.gauged);
            feature.worn_um = Estimate { mean: gain * worn_um.mean, sd: gain.abs() * worn_um.sd };
            (feature.valid_from_s, feature.take_back) = (now.time_s, true);
            (feature.query, feature.misreading) = (None, None);
        }
        self.history.keep(self.moment());
    }

    /// For a tool that no camera sees, its wear is what the size filter makes of it.
    pub fn learn_wear(&mut self, index: usize) {
        let flank_um = self.size.flank_um(index, &self.moment());
        let tool = &mut self.tools[index];
        if tool.wear.is_known() && !tool.has_camera {
            let (speed, pace) =
                (self.size.wear_speed(index, tool.curve_um()), wear::pace(flank_um.mean));
            tool.wear.adopt(flank_um, Estimate { mean: speed.mean / pace, sd: speed.sd / pace });
        }
    }
}
