//! The part being made, and its features.

use std::collections::VecDeque;

use lathewatch_models::Estimate;
use lathewatch_models::size::{Chain, Coupling, Footing, Gauged, Moment};
use serde::{Deserialize, Serialize};

use super::Estimator;
use super::gaugings::Gaugings;
use crate::setup::{Axis, FeatureSetup, Register, no_such};
use crate::sizing::Query;
use crate::{ReadingStatus, Refusal};

/// Until its readings show otherwise, a size scatters by this share of its tolerance, as a process
/// is chosen to suit its drawing; and by no less than the second, in µm.
const USUAL_SCATTER: f64 = 0.095;
const LEAST_SCATTER_UM: f64 = 1.8;
/// So many parts with no reading are production, whatever was said about setting up.
const MOST_UNGAUGED_TRIALS: u64 = 10;
/// A call to gauge is unanswered once so many parts have gone by.
const UNANSWERED_PARTS: u64 = 4;
/// A planned reading follows a call by chance now and then, so it takes this many to show a habit.
const CALLS_OWED: u8 = 2;
const EARLIER_SIZES: usize = 12;
/// One turn of a micrometer's thimble, metric and inch, in µm.
pub const THIMBLE_UM: [f64; 2] = [500.0, 635.0];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    pub part: Option<String>,
    pub features: Vec<Feature>,
    /// Features are numbered in the size filter, and no number is used twice.
    numbered: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Feature {
    pub setup: FeatureSetup,
    pub gauged: Gauged,
    /// Its tool's place among the machine's.
    pub tool: usize,
    pub register: Register,
    /// What is added to its bare size besides the changes in its register's ledger.
    pub base_um: f64,
    /// Parts cut before this say nothing about the size now.
    pub valid_from_s: f64,
    /// A fresh insert's offset is still to be taken back.
    pub take_back: bool,
    /// What the last insert's wear had added to the size.
    #[serde(default)]
    pub worn_um: Estimate,
    pub since: Baseline,
    pub last: Option<LastReading>,
    #[serde(default)]
    pub gaugings: Gaugings,
    /// For a shaft, the wear in one pass that the table in the control allows for.
    #[serde(default)]
    pub table_wear_um: Option<f64>,
    /// When the latest part was cut whose reading is in the estimate.
    #[serde(default)]
    pub known_s: Option<f64>,
    /// The time of its last offset or insert change.
    #[serde(default)]
    pub changed_s: Option<f64>,
    /// The sizes that it had before its latest changes, each with when it last had it. A part that
    /// has been lying about may show any of them.
    #[serde(default)]
    pub earlier: VecDeque<(f64, f64)>,
    #[serde(default)]
    pub trial: Option<Trial>,
    #[serde(default)]
    pub query: Option<Query>,
    #[serde(default)]
    pub doubt: Option<Doubt>,
    #[serde(default)]
    pub misreading: Option<Misreading>,
    /// Its last part was in the cut when an offset was reported, and did not show it.
    #[serde(default)]
    pub unshown: bool,
    /// The parts made since the last reading, and those of them for which one was asked for.
    #[serde(default)]
    pub ungauged: u64,
    #[serde(default)]
    pub unanswered: u64,
    /// How many more calls the shop must answer at once, to show that it gauges when it is asked.
    #[serde(default)]
    pub calls_owed: u8,
}

/// Where heat and wear stood at the last offset, to explain the next one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Baseline {
    pub heat: Vec<f64>,
    pub flank_um: f64,
    pub is_offset: bool,
    #[serde(default)]
    pub force: Vec<f64>,
    /// The count of all parts.
    #[serde(default)]
    pub parts: u64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LastReading {
    pub time_s: f64,
    pub cut_s: f64,
    pub size_um: f64,
    pub part: Option<u64>,
    pub fate: ReadingStatus,
    #[serde(default)]
    pub trial: bool,
}

/// A feature is being set up.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Trial {
    /// A setter began it, so a good part does not end it.
    pub by_hand: bool,
    pub readings: u32,
    /// The readings in a row that have shown nothing to have been done.
    pub unmoved: u32,
    pub ungauged: u64,
}

/// A size may have moved by some amount. Only a part cut since can tell.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub since_s: f64,
    pub by_um: f64,
    pub cause: DoubtCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DoubtCause {
    /// An automatic offset has had no answer.
    Unconfirmed,
    /// The state comes from a backup.
    Restored,
    /// An offset was reported after readings that may have had it in them.
    ReportedLate,
    /// Another tool has cut in its place.
    OtherTool,
}

/// What the size is if the last reading was wrong, and how likely that is.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Misreading {
    pub chance: f64,
    /// What to add to the estimate, and to its variance.
    pub shift_um: f64,
    pub variance: f64,
    /// How far the reading lies from the estimate, for it may be the one before that was wrong.
    pub unheeded_um: f64,
}

impl Feature {
    pub fn holds(&self, size_um: f64) -> Option<bool> {
        // A part exactly on a limit is good, whatever the arithmetic's last digit says.
        self.setup.tolerance_um().map(|tolerance| size_um.abs() <= tolerance / 2.0 + 0.01)
    }

    /// Whether its last reading was of a bad part. A trial cut is none.
    pub fn is_bad(&self) -> bool {
        self.last.is_some_and(|last| !last.trial && self.holds(last.size_um) == Some(false))
    }

    /// Whether its last reading was too far from what was expected to be believed.
    pub fn is_wild(&self) -> bool {
        self.last.is_some_and(|last| {
            last.fate == ReadingStatus::Impossible
                || (last.fate == ReadingStatus::Held && self.query.is_none())
        })
    }

    /// Whether its last reading was taken, and yet is more likely wrong than right.
    pub fn is_misread(&self) -> bool {
        self.misreading.is_some_and(|wrong| wrong.chance > 0.5)
    }

    /// Whether it is thought to be misread by whole turns of a thimble.
    pub fn is_turned(&self) -> bool {
        let whole = |um: f64| um != 0.0 && THIMBLE_UM.iter().any(|turn_um| um % turn_um == 0.0);
        self.is_misread() && self.misreading.is_some_and(|wrong| whole(wrong.shift_um))
    }

    pub fn note_earlier(&mut self, time_s: f64, size_um: f64) {
        self.earlier.push_back((time_s, size_um));
        self.earlier.drain(..self.earlier.len().saturating_sub(EARLIER_SIZES));
    }

    /// Whether the shop gauges it when it sees fit, and not when it is asked to.
    pub fn is_gauged_by_plan(&self) -> bool {
        self.calls_owed > 0 || self.is_call_unanswered()
    }

    pub fn is_call_unanswered(&self) -> bool {
        self.unanswered >= UNANSWERED_PARTS
    }

    /// The parts that the shop's own interval allows before the one that is to be gauged.
    pub fn parts_before_interval(&self) -> Option<u64> {
        Some(u64::from(self.setup.gauge_every?).saturating_sub(self.ungauged + 1))
    }

    pub fn note_gauged(&mut self) {
        self.ungauged = 0;
        self.calls_owed = match std::mem::take(&mut self.unanswered) {
            1 => self.calls_owed.saturating_sub(1),
            UNANSWERED_PARTS.. => CALLS_OWED,
            _ => self.calls_owed,
        };
    }

    pub fn note_parts(&mut self, parts: u64, asked: bool) {
        self.ungauged += parts;
        self.unanswered += if asked { parts } else { 0 };
        self.trial.iter_mut().for_each(|trial| trial.ungauged += parts);
        self.trial.take_if(|trial| trial.ungauged >= MOST_UNGAUGED_TRIALS);
    }

    /// Whether what was learned of it holds for a feature that is set up so.
    pub fn is_same_cut(&self, other: &FeatureSetup) -> bool {
        let key = |setup: &FeatureSetup| (setup.kind, setup.tool, setup.axis(), setup.gain());
        (self.setup.name == other.name && key(&self.setup) == key(other))
            && (self.setup.nominal.um() - other.nominal.um()).abs() < 1e-6
    }

    /// Sizes are counted from the middle of the tolerance, which may have moved.
    pub fn redraw(&mut self, setup: FeatureSetup) {
        self.table_wear_um.take_if(|_| self.setup.shaft != setup.shaft);
        let moved_um = setup.target_um() - self.setup.target_um();
        self.gaugings.0.iter_mut().for_each(|gauging| gauging.size_um -= moved_um);
        self.last.iter_mut().for_each(|last| last.size_um -= moved_um);
        self.earlier.iter_mut().for_each(|(_, size_um)| *size_um -= moved_um);
        self.query.take_if(|_| moved_um != 0.0);
        (self.setup, self.base_um) = (setup, self.base_um - moved_um);
    }
}

impl Job {
    pub fn feature_named(&self, name: &str) -> Result<usize, Refusal> {
        let names = self.features.iter().map(|feature| feature.setup.name.as_str());
        names
            .clone()
            .position(|other| other == name)
            .ok_or_else(|| Refusal::Unknown(no_such("feature", name, names)))
    }

    /// The places of the features that a register moves.
    pub fn moved_by(&self, register: Register) -> Vec<usize> {
        (0..self.features.len()).filter(|&at| self.features[at].register == register).collect()
    }

    pub fn on_register(&mut self, register: Register) -> impl Iterator<Item = &mut Feature> {
        self.features.iter_mut().filter(move |feature| feature.register == register)
    }

    /// Each register that the job uses, once.
    pub fn registers(&self) -> impl Iterator<Item = Register> {
        let first = |(at, feature): &(usize, &Feature)| {
            self.features[..*at].iter().all(|earlier| earlier.register != feature.register)
        };
        self.features.iter().enumerate().filter(first).map(|(_, feature)| feature.register)
    }

    /// A feature is being set up while any that shares its register is, as each step moves both.
    pub fn is_trial(&self, feature: &Feature) -> bool {
        let begun = |other: &Feature| {
            other.register == feature.register && other.trial.is_some_and(|t| t.readings > 0)
        };
        feature.trial.is_some() || self.features.iter().any(begun)
    }
}

impl Estimator {
    pub fn new_feature(&mut self, setup: FeatureSetup, tool: usize, register: Register) -> Feature {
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
            self.size.expect_scatter(gauged, (USUAL_SCATTER * tolerance_um).max(LEAST_SCATTER_UM));
        }
        Feature {
            setup,
            gauged,
            tool,
            register,
            base_um: 0.0,
            valid_from_s: now.time_s,
            take_back: false,
            worn_um: Estimate::default(),
            since: Baseline::default(),
            last: None,
            gaugings: Gaugings::default(),
            table_wear_um: None,
            known_s: None,
            changed_s: None,
            earlier: VecDeque::new(),
            trial: None,
            query: None,
            doubt: None,
            misreading: None,
            unshown: false,
            ungauged: 0,
            unanswered: 0,
            calls_owed: 0,
        }
    }

    pub fn bare_size(&self, feature: &Feature, at: &Moment) -> Option<Estimate> {
        self.held_size(feature, at).or_else(|| self.size.size(feature.gauged, at))
    }

    /// The last reading, while the model is set aside. Only the model knows of a fresh insert.
    pub fn held_size(&self, feature: &Feature, at: &Moment) -> Option<Estimate> {
        let held = feature.gaugings.held(at.time_s)?;
        matches!(self.size.footing(feature.gauged), Footing::Measured | Footing::Doubted)
            .then_some(held)
    }

    /// Starts a feature's account of heat and wear afresh, when `parts` have been made in all.
    pub fn rebase(&mut self, feature: usize, is_offset: bool, parts: u64) {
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

    pub fn wear_share_um(&self, feature: &Feature, now: &Moment) -> f64 {
        let flank_um = self.size.flank_um(feature.tool, now).mean - feature.since.flank_um;
        flank_um.max(0.0) * self.size.size_per_flank(feature.gauged)
    }

    /// Whether a tool's wear rests on readings, and not just on what inserts usually do.
    pub fn is_wear_seen(&self, tool: usize) -> bool {
        let rate = self.size.rate(tool);
        self.tools[tool].is_probed() || rate.mean > 1.5 * rate.sd
    }
}
