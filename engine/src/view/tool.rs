//! A tool as others see it: its insert's wear and life, and what its loads show.

use lathewatch_models::wear::Life;
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::estimator::{LifeBasis, Work, tells};
use crate::rounding::hundredths;
use crate::setup::lead_of;
use crate::situation::Situation;
use crate::sizing::Last;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Tool")]
pub struct ToolView {
    pub number: u32,
    pub sister_of: Option<u32>,
    /// It could take over from its sister, which cuts now.
    pub standing_by: bool,
    /// What its wear is counted against.
    pub work: Work,
    pub insert_parts: u64,
    pub flank_um: Option<f64>,
    pub flank_sd_um: Option<f64>,
    pub wear_limit_um: f64,
    /// The parts until its insert is changed.
    pub life_parts: Option<Life>,
    /// What the life rests on: life_parts, the earlier inserts, or wear.
    pub life_basis: Option<LifeBasis>,
    /// Its `life_parts`, or else how many parts its inserts have usually made in this job.
    pub usual_parts: Option<u64>,
    /// The job uses it.
    pub in_use: bool,
    /// The job has changed, and nobody has said whether the station still holds the same insert.
    pub insert_unconfirmed: bool,
    pub loads: Vec<LoadView>,
    /// Its last insert change can be taken back.
    pub undoable: bool,
    /// What is taken to have been done to its wear offsets, until the fresh insert's first reading.
    pub zeroed: Option<bool>,
}

/// What one channel of load shows of a tool's wear.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Load")]
pub struct LoadView {
    pub channel: String,
    /// How far it is above the fresh insert's load.
    pub over_fresh_percent: f64,
    /// The share of `over_fresh_percent` that came little by little.
    pub rise_percent: f64,
    /// The flank wear that goes with each per cent of such a rise.
    pub flank_um_per_percent: f64,
    pub flank_sd_um_per_percent: f64,
    /// Readings have shown that it follows the wear.
    pub tells: bool,
}

/// One line of the shop's list of inserts.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Insert")]
pub struct InsertView {
    pub machine: Name,
    pub job: String,
    pub tool: u32,
    pub insert_parts: u64,
    pub life_parts: Option<Life>,
    /// What the life rests on: life_parts, the earlier inserts, or wear.
    pub life_basis: Option<LifeBasis>,
    /// The running time until it is due.
    pub seconds_left: Option<f64>,
    pub running: bool,
}

impl Viewer<'_> {
    pub(super) fn tool_view(&self, index: usize) -> ToolView {
        let tool = &self.situation.estimator.tools()[index];
        let (known, features) = (tool.wear.is_known(), self.situation.estimator.features());
        let lead = |tool| lead_of(tool, &self.situation.forecast.settings.tools);
        let whole = |life: Life| Life {
            low: life.low.floor(),
            median: life.median.round(),
            high: life.high.ceil(),
        };
        let estimator = self.situation.estimator;
        let (life, life_basis) = estimator.life(index).unzip();
        let percent = |log: f64| hundredths(100.0 * log.exp_m1());
        let loads = estimator.loads(index).map(|(load, per_percent)| LoadView {
            channel: load.channel.clone(),
            over_fresh_percent: percent(load.trend.over_fresh().unwrap_or(0.0)),
            rise_percent: percent(load.trend.rise()),
            flank_um_per_percent: hundredths(per_percent.mean),
            flank_sd_um_per_percent: hundredths(per_percent.sd),
            tells: tells(per_percent),
        });
        let usual = || Some(estimator.habit(tool)?.parts.round() as u64);
        ToolView {
            number: tool.setup.number,
            sister_of: tool.setup.sister_of,
            standing_by: !tool.in_use
                && features.iter().any(|f| lead(f.setup.tool) == lead(tool.setup.number)),
            work: tool.work,
            insert_parts: tool.parts,
            flank_um: tool.flank_um().map(hundredths),
            flank_sd_um: known.then(|| hundredths(tool.wear.flank_sd_um())),
            wear_limit_um: tool.setup.wear_limit_um(),
            life_parts: life.map(whole),
            life_basis,
            usual_parts: tool.setup.life_parts.map(u64::from).or_else(usual),
            in_use: tool.in_use,
            insert_unconfirmed: tool.parts_at_job.is_some(),
            loads: loads.collect(),
            undoable: self.log.undoable(Last::Insert(tool.setup.number)).is_some(),
            zeroed: self.situation.offsets.zeroing(tool.setup.number).and_then(|z| z.zeroed),
        }
    }

    /// The running time that so many parts take, in whole seconds.
    pub(super) fn running_s(&self, parts: f64) -> f64 {
        (parts * self.situation.forecast.part_s()).round()
    }

    /// The inserts that the running job uses.
    pub fn inserts(&self) -> Vec<InsertView> {
        let Situation { setup, estimator, .. } = self.situation;
        let used = (0..estimator.tools().len()).filter(|&at| estimator.tools()[at].in_use);
        let line = |at| {
            let ToolView { number, insert_parts, life_parts, life_basis, .. } = self.tool_view(at);
            Some(InsertView {
                machine: setup.name.clone(),
                job: estimator.job().part.clone()?,
                tool: number,
                insert_parts,
                life_parts,
                life_basis,
                seconds_left: life_parts.map(|life| self.running_s(life.median)),
                running: self.situation.is_running(),
            })
        };
        used.filter_map(line).collect()
    }
}
