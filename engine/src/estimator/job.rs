//! The part being made, and the sizes of its features.

use lathewatch_models::size::{Chain, Coupling, Gauged, Moment};
use serde::{Deserialize, Serialize};

use super::Estimator;
use super::feature::{Baseline, Feature, Trial};
use super::recent::Recent;
use super::tool::Tool;
use super::tuning::TUNING;
use crate::offsets::Offsets;
use crate::refusal::Refusal;
use crate::setup::{Axis, FeatureSetup, PartSetup, Register, ToolSetup, lead_of, no_such, pair};

/// No size is expected to scatter by less than this before its readings have shown it.
const LEAST_SCATTER_UM: f64 = 1.0;
/// Nor is any expected to scatter by more than this.
const MOST_SCATTER_UM: f64 = 8.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    pub part: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    pub features: Vec<Feature>,
    #[serde(default)]
    pub recent: Recent,
    /// It is known before the features are, as each tool's first guess depends on it.
    #[serde(default)]
    pub(super) several_tools: bool,
    /// Features are numbered in the size filter, and no number is used twice.
    numbered: usize,
}

impl Job {
    pub fn feature_named(&self, name: &str) -> Result<usize, Refusal> {
        let names = self.features.iter().map(|feature| feature.setup.name.as_str());
        (self.features.iter().position(|feature| feature.setup.is_named(name)))
            .ok_or_else(|| Refusal::Unknown(no_such("feature", name, names)))
    }

    /// Whether its part and its features' names are these, so that every feature keeps its place.
    pub fn has_features_of(&self, part: Option<&PartSetup>) -> bool {
        let names = part.into_iter().flat_map(|part| &part.feature).map(|setup| &setup.name);
        self.part.as_ref() == part.map(|part| &part.name)
            && self.features.iter().map(|feature| &feature.setup.name).eq(names)
    }

    /// Whether a part is another than the running one, and not that one under a new name.
    pub fn is_switch_to(&self, part: Option<&PartSetup>) -> bool {
        match (part, &self.part) {
            (Some(part), Some(name)) => !part.is_named(name),
            (part, name) => part.is_some() || name.is_some(),
        }
    }

    /// The place and the name that each of its features has after an edit. After a switch, there are none.
    pub fn places_in(&self, part: Option<&PartSetup>) -> Vec<Option<(usize, String)>> {
        let Some(part) = part.filter(|_| !self.is_switch_to(part)) else { return Vec::new() };
        let pairs = pair(self.features.iter().map(|feature| &feature.setup), &part.feature);
        let place = |old| pairs.iter().position(|was| *was == Some(old));
        (0..self.features.len())
            .map(|old| place(old).map(|at| (at, part.feature[at].name.clone())))
            .collect()
    }

    /// Whether it is this part, drawn exactly so.
    pub fn is(&self, part: Option<&PartSetup>) -> bool {
        let setups = part.into_iter().flat_map(|part| &part.feature);
        self.has_features_of(part)
            && self.revision.as_ref() == part.and_then(|part| part.revision.as_ref())
            && self.features.iter().map(|feature| &feature.setup).eq(setups)
    }

    /// The features whose sizes are estimated, with their places. The others are only judged, and are no evidence.
    pub fn estimated(&self) -> impl Iterator<Item = (usize, &Feature)> + Clone {
        self.features.iter().enumerate().filter(|(_, feature)| feature.setup.limit.is_none())
    }

    /// The places of those that a tool cuts, by the tool's place.
    pub fn cut_by(&self, tool: usize) -> Vec<usize> {
        self.estimated().filter(|(_, one)| one.tool == tool).map(|(at, _)| at).collect()
    }

    /// The places of those that a register moves.
    pub fn moved_by(&self, register: Register) -> Vec<usize> {
        self.estimated().filter(|(_, one)| one.register == register).map(|(at, _)| at).collect()
    }

    /// Each register that they use, once.
    pub fn registers(&self) -> impl Iterator<Item = Register> {
        let first = |&(at, feature): &(usize, &Feature)| {
            let mut earlier = self.estimated().take_while(|(other, _)| *other < at);
            earlier.all(|(_, earlier)| earlier.register != feature.register)
        };
        self.estimated().filter(first).map(|(_, feature)| feature.register)
    }

    /// A feature is being set up while any that shares its register is, as each step moves both.
    pub fn is_trial(&self, feature: &Feature) -> bool {
        let begun = |other: &Feature| {
            other.register == feature.register && other.trial.is_some_and(|t| t.readings > 0)
        };
        // With no advice to bring it in, a bad size must be told at once.
        feature.setup.is_advised() && (feature.trial.is_some() || self.features.iter().any(begun))
    }
}

impl Estimator {
    /// Switches to a part, or takes up changes to the one that is running. Tells whether it has
    /// switched. A switch begins with setting up if `trial`. An edit never does, as that silences alarms.
    pub fn start_job(
        &mut self,
        part: Option<&PartSetup>,
        trial: bool,
        tools: &[ToolSetup],
        offsets: &Offsets,
    ) -> bool {
        let switched = self.job.is_switch_to(part);
        let old = std::mem::take(&mut self.job.features);
        let setups = part.map_or(&[][..], |part| &part.feature);
        let pairs = pair(old.iter().map(|old| &old.setup).filter(|_| !switched), setups);
        let names = setups.iter().zip(&pairs);
        let names =
            names.filter_map(|(new, at)| Some((old[(*at)?].setup.name.clone(), new.name.clone())));
        self.job.recent.rename(&Vec::from_iter(names));
        // A feature that is added while the job is being set up is set up with it.
        let trial = trial
            && (switched || old.iter().all(|old| old.trial.is_some() || !old.setup.is_advised()));
        let mut old = Vec::from_iter(old.into_iter().map(Some));
        let is_spare = |number| {
            setups.iter().all(|setup| lead_of(setup.tool, tools) != lead_of(number, tools))
        };
        let mut numbers =
            setups.iter().filter(|setup| setup.limit.is_none()).map(|setup| setup.tool);
        self.job.several_tools = numbers.next().is_some_and(|first| numbers.any(|n| n != first));
        for (setup, was) in setups.iter().cloned().zip(pairs) {
            let Ok(tool) = self.tool_numbered(setup.tool, tools, is_spare) else { continue };
            self.tools[tool].used_s = Some(self.time_s);
            let register = setup.wear_offset(tools);
            let kept = was.and_then(|at| old[at].take_if(|old| old.is_same_cut(&setup, register)));
            let feature = match kept {
                Some(mut kept) => {
                    kept.redraw(setup);
                    kept
                }
                None => {
                    let mut new = self.new_feature(setup, tool, register);
                    let is_held = new.setup.tolerance_um().is_some() && new.setup.is_advised();
                    (new.trial, new.base_um) =
                        ((trial && is_held).then(Trial::default), -new.offsets_um(offsets));
                    if let Some(old) = was.and_then(|at| old[at].as_ref()) {
                        new.succeed(old);
                    }
                    new
                }
            };
            self.job.features.push(feature);
        }
        let old = Vec::from_iter(old.into_iter().flatten());
        self.job.features.shrink_to_fit();
        self.tools.shrink_to_fit();
        for sister in tools.iter().filter(|tool| tool.sister_of.is_some() && !is_spare(tool.number))
        {
            // Her insert can be changed before she has ever cut. There is room, as the setup was checked.
            let _ = self.tool_numbered(sister.number, tools, is_spare);
        }
        for feature in old.iter() {
            self.size.forget(feature.gauged);
        }
        // An edit may have mended whatever made a register's offsets act wrongly.
        self.forget_responses(|register, times| {
            old.iter().any(|old| old.register == register) && (!switched || times <= 0.0)
        });
        if switched {
            self.tools.iter_mut().for_each(Tool::start_job);
        }
        self.job.part = part.map(|part| part.name.clone());
        self.job.revision = part.and_then(|part| part.revision.clone());
        self.fit_tools(tools);
        for tool in self.tools.iter_mut().filter(|_| switched) {
            tool.parts_at_job =
                Some(tool.parts).filter(|&parts| parts > 0 && tool.in_use && part.is_some());
        }
        switched
    }

    /// A setter has begun or ended setting up.
    pub fn set_up(&mut self, on: bool) {
        for feature in &mut self.job.features {
            feature.trial = (on && feature.setup.is_advised())
                .then_some(Trial { by_hand: true, ..Trial::default() });
        }
        self.forget_responses(|_, times| on && times <= 0.0);
    }

    /// A shaft's table for this much wear has been loaded.
    pub fn note_table(&mut self, index: usize, wear_um: f64) {
        self.job.features[index].table_wear_um = Some(wear_um);
    }

    fn new_feature(&mut self, setup: FeatureSetup, tool: usize, register: Register) -> Feature {
        let gauged = Gauged::Feature(self.job.numbered);
        self.job.numbered += 1;
        let chain = if setup.axis() == Axis::X { Chain::X } else { Chain::Z };
        let coupling = Coupling {
            chain,
            heat_gain: setup.gain(),
            tool: Some(tool),
            wear_gain: setup.wear_gain(),
        };
        let now = self.moment();
        self.size.track(gauged, coupling, &now);
        if let Some(tolerance_um) = setup.tolerance_um() {
            self.size.expect_scatter(
                gauged,
                (TUNING.scatter_share * tolerance_um).clamp(LEAST_SCATTER_UM, MOST_SCATTER_UM),
            );
        }
        Feature { setup, gauged, tool, register, valid_from_s: now.time_s, ..Feature::default() }
    }

    /// Starts a feature's account of heat and wear afresh, when `parts` have been made in all.
    pub(super) fn rebase(&mut self, feature: usize, is_offset: bool, parts: u64) {
        let now = self.moment();
        let flank_um = self.size.flank_um(self.job.features[feature].tool, &now).mean;
        self.job.features[feature].since =
            Baseline { heat: now.heat, flank_um, is_offset, force: now.force, parts };
    }

    /// What heat and wear have added to a size since its last offset, in µm.
    pub fn shares_um(&self, feature: &Feature, now: &Moment) -> (f64, f64) {
        (
            self.size.heat_um(feature.gauged, &feature.since.heat, &now.heat).mean,
            self.wear_share_um(feature, now),
        )
    }

    /// The same, each only if a sensor or the readings have told it from the other.
    pub fn known_shares_um(&self, feature: &Feature, now: &Moment) -> [Option<f64>; 2] {
        let heat = self.size.heat_um(feature.gauged, &feature.since.heat, &now.heat);
        let sensed = self.signals.heat && heat.mean.abs() > heat.sd;
        [
            sensed.then_some(heat.mean),
            self.is_wear_seen(feature.tool).then(|| self.wear_share_um(feature, now)),
        ]
    }

    fn wear_share_um(&self, feature: &Feature, now: &Moment) -> f64 {
        let flank_um = self.size.flank_um(feature.tool, now).mean - feature.since.flank_um;
        flank_um.max(0.0) * self.size.size_per_flank(feature.gauged)
    }

    /// Whether a tool's wear rests on readings, and not just on what inserts usually do.
    pub fn is_wear_seen(&self, tool: usize) -> bool {
        let rate = self.size.rate(tool);
        self.tools[tool].is_probed()
            || rate.mean > 1.5 * rate.sd
            || self.telling_rise(tool).is_some()
    }
}
