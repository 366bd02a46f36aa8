//! The machine's tools, as the size filter knows them.

use lathewatch_catalogue::text;
use lathewatch_models::{Estimate, power, wear};

use super::claims::{Doubt, DoubtCause};
use super::tool::{Force, Tool, Work};
use super::tuning::TUNING;
use super::{Estimator, Feature};
use crate::command::Edge;
use crate::offsets::Offsets;
use crate::refusal::Refusal;
use crate::setup::{MAX_TOOLS, ToolSetup, station_of};

/// How far another tool's parts may be from those of the one that it stands in for, in µm.
const OTHER_TOOL_UM: f64 = 50.0;
/// How far a tip gives way for each newton of cutting force, in µm: 0.4 of the force is radial, on
/// a lathe of 10 to 50 kN/mm.
const COMPLIANCE: Estimate = Estimate { mean: 0.016, sd: 0.012 };

impl Estimator {
    pub fn tool_known(&self, number: u32) -> Result<usize, Refusal> {
        let found = self.tools.iter().position(|tool| tool.setup.number == number);
        found.ok_or_else(|| Refusal::Unknown(text!("refused-unused-tool", number)))
    }

    /// A tool's place, adding it if it is new. When there is no room, it takes the place of one that was
    /// removed, or else of one that `is_spare`.
    pub(super) fn tool_numbered(
        &mut self,
        number: u32,
        setups: &[ToolSetup],
        is_spare: impl Fn(u32) -> bool,
    ) -> Result<usize, Refusal> {
        if let Ok(index) = self.tool_known(number) {
            self.tools[index].removed = false;
            return Ok(index);
        }
        let (mut tool, mut index) = (Tool::new(number), self.tools.len());
        if index >= MAX_TOOLS {
            let spare = self
                .tools
                .iter()
                .enumerate()
                .filter(|(_, old)| old.removed || is_spare(old.setup.number));
            let worth = |old: &Tool| {
                (!old.removed, setups.contains(&old.setup), old.used_s.map(|s| s as i64))
            };
            let full = || Refusal::Invalid(text!("refused-most-tools", count = MAX_TOOLS));
            let (at, old) = spare.min_by_key(|(_, old)| worth(old)).ok_or_else(full)?;
            // The moments that are remembered count these from the place's first tool.
            (index, tool.exposure, tool.run_in) = (at, old.exposure, old.run_in);
        }
        self.tools.splice(index..self.tools.len().min(index + 1), [tool]);
        self.forget_wear(index);
        self.fit_tools(setups);
        Ok(index)
    }

    /// The size filter starts afresh on a tool's wear.
    pub(super) fn forget_wear(&mut self, index: usize) {
        let tool = &self.tools[index];
        self.size.forget_tool(index);
        self.size.set_tool(index, tool.setup.radial_per_flank());
        self.size.expect_rate(index, self.expected_rate(index), &self.moment());
    }

    pub(super) fn expected_rate(&self, index: usize) -> Estimate {
        self.tools[index].expected_rate(&self.signals, self.job.several_tools)
    }

    /// It is no longer shown, and keeps its place in the filter until another needs it.
    pub fn remove_tool(&mut self, number: u32) {
        let tool = self.tools.iter_mut().find(|tool| tool.setup.number == number);
        if let Some(tool) = tool {
            tool.removed = true;
        }
    }

    /// Some controls report a tool with its offset register, as 303 for T0303. On others 2201 and 2207
    /// are two tools, so a number is cut down only to a known tool, or to one with its own offset.
    pub fn station(&self, number: u32) -> u32 {
        let known = |number| self.tools.iter().any(|tool| tool.setup.number == number);
        let (tool, register) = (number / 100, number % 100);
        let is_call =
            tool > 0 && !known(number) && (known(tool) || register == tool || register == 0);
        if is_call { tool } else { number }
    }

    /// The tool of a probe or signal: the one that is named, or the only one.
    pub fn tool_meant(
        &mut self,
        named: Option<u32>,
        setups: &[ToolSetup],
    ) -> Result<usize, Refusal> {
        if let Some(number) = named {
            return self.tool_numbered(number, setups, |_| false);
        }
        let mut in_use = self.tools.iter().enumerate().filter(|(_, tool)| tool.in_use);
        match (in_use.next(), in_use.next()) {
            (Some((only, _)), None) => Ok(only),
            (None, _) => self.tool_numbered(1, setups, |_| false),
            _ => Err(Refusal::Invalid(text!("refused-several-tools"))),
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
            let diameters =
                features().filter(|one| one.setup.is_diameter() && one.setup.limit.is_none());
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
                tool.count_in(work);
                self.size.expect_rate(index, self.expected_rate(index), &now);
            }
        }
    }

    pub fn rule_out_wear(&mut self) {
        for tool in self.tools.iter_mut() {
            tool.in_use = false;
        }
    }

    /// The numbers of the tools that cut the job's features, and that the first turret calls.
    pub fn tools_in_use(&self) -> Vec<u32> {
        let cuts = |index: usize| {
            self.job.features.iter().any(|feature| {
                feature.tool == index && feature.setup.tool == station_of(feature.setup.tool)
            })
        };
        (0..self.tools.len()).filter(|&at| cuts(at)).map(|at| self.tools[at].setup.number).collect()
    }

    /// Each tool's force on the last part, as the size filter counts it, if any is known.
    pub fn forces(&self) -> Vec<f32> {
        let forced = self.tools.iter().any(|tool| tool.force.is_some());
        let change = |tool: &Tool| tool.force.map_or(0.0, Force::last_change) as f32;
        self.tools.iter().filter(|_| forced).map(change).collect()
    }

    /// The tools that are `away` had no part in them. `asked` tells whether a reading was being
    /// asked for, by a feature's place.
    pub fn finish_parts(
        &mut self,
        parts: u64,
        time_s: f64,
        away: &[u32],
        asked: impl Fn(usize) -> bool,
    ) {
        for tool in self.tools.iter_mut().filter(|tool| !away.contains(&tool.setup.number)) {
            tool.finish_parts(parts);
        }
        (0..self.tools.len()).for_each(|tool| self.learn_wear(tool));
        self.history.keep(self.moment());
        let doubt = Doubt { since_s: time_s, by_um: OTHER_TOOL_UM, cause: DoubtCause::OtherTool };
        for (index, feature) in self.job.features.iter_mut().enumerate() {
            feature.note_parts(parts, asked(index));
            if away.contains(&feature.setup.tool) {
                feature.doubt = Some(doubt);
            }
        }
    }

    /// Adds to the bad parts that each feature expects, for so many `parts` of it, each with its risk.
    pub fn note_risks(&mut self, risks: &[Option<f64>], parts: impl Fn(&Feature) -> f64) {
        for (feature, risk) in self.job.features.iter_mut().zip(risks) {
            let is_held = feature.setup.is_advised() && feature.setup.tolerance_um().is_some();
            if let Some(risk) = risk.filter(|_| is_held && feature.trial.is_none()) {
                feature.expected_bad += parts(feature) * risk.min(TUNING.most_risk);
            }
        }
    }

    /// Takes the net power and the speed of a tool's last cut.
    pub fn take_force(&mut self, tool: Option<u32>, net_w: f64, rpm: f64, heavy: bool) {
        let cut =
            self.job.estimated().map(|(_, one)| one).filter(|feature| feature.setup.is_diameter());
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
        self.tools[index].take_force(power::force_n(net_w, speed_m_per_min), heavy);
        self.size.expect_compliance(index, COMPLIANCE);
    }

    /// `parts` have been made in all.
    pub fn change_insert(
        &mut self,
        index: usize,
        edge: Option<Edge>,
        parts: u64,
        offsets: &Offsets,
    ) {
        let places = self.job.cut_by(index);
        self.note_change(&places, self.time_s, offsets);
        let now = self.moment();
        let worn_um = self.size.seen_flank_um(index, &now);
        let life = self.tools[index].change_insert(now.time_s, edge, self.job.part.clone());
        self.size.fit_insert(index, life, &now);
        for feature in self.job.features.iter_mut().filter(|feature| feature.tool == index) {
            let gain = self.size.size_per_flank(feature.gauged);
            feature.worn_um = Estimate { mean: gain * worn_um.mean, sd: gain.abs() * worn_um.sd };
            (feature.valid_from_s, feature.take_back) = (now.time_s, true);
        }
        self.history.keep(self.moment());
        for at in places {
            self.rebase(at, false, parts);
        }
    }

    /// For a tool that no camera sees, its wear is what the size filter makes of it.
    pub(super) fn learn_wear(&mut self, index: usize) {
        let flank_um = self.size.flank_um(index, &self.moment());
        let tool = &mut self.tools[index];
        if tool.wear.is_known() && !tool.has_camera {
            let (speed, pace) =
                (self.size.wear_speed(index, tool.curve_um()), wear::pace(flank_um.mean));
            tool.wear.adopt(flank_um, Estimate { mean: speed.mean / pace, sd: speed.sd / pace });
        }
    }
}
