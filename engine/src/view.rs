//! A machine as others see it. These are the shapes of `GET /api/v1/machines`.

use lathewatch_models::Estimate;
use lathewatch_models::health::Ailment;
use lathewatch_models::heat::INPUTS_PER_SENSOR;
use lathewatch_models::power::{PARTS_TO_LEARN, Reach, Standing, Trim};
use lathewatch_models::size::Moment;
use lathewatch_models::wear::Life;
use lathewatch_protocol::{Name, Quality, Role, Value};
use serde::Serialize;

use super::Machine;
use super::advice::{Reason, seconds_to_reading};
use super::channels::Wired;
use super::estimator::Work;
use super::event::ReadingStatus;
use super::grinding::GrinderView;
use super::ledger_view::LedgerView;
use super::quality::QualityView;
use super::shaft::ShaftView;
use super::warmth::Phase;
use crate::setup::{AutomaticMode, Axis, FeatureKind, HeatAxis, HeatSetup, RuleKind};

#[derive(Debug, Serialize)]
pub struct MachineView {
    pub name: Name,
    /// The time of the last input.
    pub time_s: f64,
    pub unit: &'static str,
    pub decimals: usize,
    pub job: Option<String>,
    /// The data is a backlog, and not yet of the present.
    pub catching_up: bool,
    pub parts_to_offset: Option<u64>,
    pub parts_to_reading: Option<u64>,
    pub parts_to_tool_change: Option<u64>,
    /// The feature whose last typed reading can be taken back.
    pub undoable: Option<String>,
    pub parts: u64,
    pub part_period_s: Option<f64>,
    pub features: Vec<FeatureView>,
    pub tools: Vec<ToolView>,
    pub ledgers: Vec<LedgerView>,
    /// Readings are of trial cuts.
    pub setting_up: bool,
    /// Whether this shop zeroes the wear offsets at an insert change, once that is known.
    pub zeroes_wear: Option<bool>,
    pub channels: Vec<ChannelView>,
    /// `None` with no sensor that tells of heat.
    pub warmth: Option<Phase>,
    pub note: Option<String>,
    pub automatic: AutomaticMode,
    /// An automatic offset is on its way, or its fate is not known.
    pub offset_pending: bool,
    pub power: Option<PowerView>,
    pub grinder: Option<GrinderView>,
}

#[derive(Debug, Serialize)]
pub struct PowerView {
    pub channel: String,
    pub unit: &'static str,
    pub sees: Reach,
    pub cuts: Vec<CutView>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Watching {
    Learning,
    Watched,
    TooLight,
}

#[derive(Debug, Serialize)]
pub struct CutView {
    pub tool: Option<u32>,
    pub state: Watching,
    pub parts_to_learn: usize,
    /// The usual load above idle, and the least rise of it that is caught.
    pub net: Option<f64>,
    pub smallest_rise: Option<f64>,
    pub overload: Option<f64>,
    pub force_n: Option<f64>,
    pub trim: Option<Trim>,
}

#[derive(Debug, Serialize)]
pub struct FeatureView {
    pub name: String,
    pub label: String,
    pub kind: FeatureKind,
    pub target_mm: f64,
    pub tolerance_um: Option<f64>,
    pub tool: u32,
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    /// From the middle of the tolerance.
    pub size_um: Option<f64>,
    pub sd_um: Option<f64>,
    pub scatter_um: Option<f64>,
    /// The probability that the next part is out of tolerance.
    pub scrap_risk: Option<f64>,
    pub drift_um_per_h: Option<f64>,
    /// Since the last offset.
    pub heat_um: Option<f64>,
    pub wear_um: Option<f64>,
    pub seconds_to_offset: Option<f64>,
    pub parts_to_offset: Option<u64>,
    /// Until the part that is to be gauged, which is 1 for the next.
    pub seconds_to_reading: Option<f64>,
    pub parts_to_reading: Option<u64>,
    pub last_reading: Option<ReadingView>,
    /// Its readings are of trial cuts.
    pub setting_up: bool,
    pub rule: RuleKind,
    /// The model is set aside, and the size is the last reading.
    pub holding: bool,
    pub quality: Option<QualityView>,
    pub shaft: Option<ShaftView>,
}

#[derive(Debug, Serialize)]
pub struct ReadingView {
    pub time_s: f64,
    pub size_um: f64,
    pub part: Option<u64>,
    pub fate: ReadingStatus,
    pub trial: bool,
}

#[derive(Debug, Serialize)]
pub struct ToolView {
    pub number: u32,
    /// What its wear is counted against.
    pub work: Work,
    pub insert_parts: u64,
    pub flank_um: Option<f64>,
    pub flank_sd_um: Option<f64>,
    pub wear_limit_um: f64,
    pub life_parts: Option<Life>,
    /// Its last insert change can be taken back.
    pub undoable: bool,
    /// What is taken to have been done to its wear offsets, until the fresh insert's first reading.
    pub zeroed: Option<bool>,
}

#[derive(Debug, Serialize)]
pub struct ChannelView {
    pub name: String,
    pub role: Role,
    pub node: Option<Name>,
    pub unit: Option<String>,
    /// `None` while there is a fault.
    pub value: Option<Value>,
    pub fault: Option<Quality>,
    /// Why a thermocouple is left out.
    pub ailment: Option<Ailment>,
    pub time_s: Option<f64>,
}

pub(super) fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

impl Machine {
    pub fn view(&self) -> MachineView {
        let now = self.moment();
        let wired = self.channels.iter().filter(|wired| wired.node.is_some());
        let features: Vec<FeatureView> =
            (0..self.features().len()).map(|index| self.feature_view(index, &now)).collect();
        let in_use = self.tools().iter().filter(|tool| tool.in_use);
        MachineView {
            catching_up: self.catching_up,
            parts_to_offset: features.iter().filter_map(|feature| feature.parts_to_offset).min(),
            parts_to_reading: features.iter().filter_map(|feature| feature.parts_to_reading).min(),
            parts_to_tool_change: in_use
                .filter_map(|tool| Some(tool.life_parts()?.median.round() as u64))
                .min(),
            undoable: self.undoable_reading().map(|(_, name)| name.to_owned()),
            name: self.setup.name.clone(),
            time_s: self.timeline.wall_s(),
            unit: self.setup.control.unit.name(),
            decimals: self.setup.control.decimals(),
            job: self.job().part.clone(),
            parts: self.production().number,
            part_period_s: self.production().period_s.map(hundredths),
            features,
            tools: (0..self.tools().len()).map(|index| self.tool_view(index)).collect(),
            ledgers: self.job().registers().filter_map(|r| self.ledger_view(r)).collect(),
            setting_up: self.features().iter().any(|feature| feature.trial.is_some()),
            zeroes_wear: self.sizing().offsets.habit(),
            channels: wired.map(channel_view).collect(),
            warmth: self.estimator().signals.heat.then_some(self.warmth.phase),
            note: self.current_note(),
            automatic: self.setup.automatic.mode,
            offset_pending: self.automatic.is_busy(),
            power: self.power_view().filter(|_| self.setup.grinder.is_none()),
            grinder: self.grinder_view(),
        }
    }

    pub fn power_view(&self) -> Option<PowerView> {
        let (watch, channel) = (&self.cuts.watch, &self.channels.get(self.cuts.channel?)?.channel);
        let mut standings: Vec<Standing> = watch.standings().collect();
        // A tool that is called several times is shown by its heaviest cut.
        let rank = |s: &Standing| {
            (
                s.smallest_rise.is_some(),
                s.learned >= PARTS_TO_LEARN,
                s.net.unwrap_or(0.0) as u64,
                s.learned,
            )
        };
        standings.sort_by_key(|standing| (standing.tool, std::cmp::Reverse(rank(standing))));
        standings.dedup_by_key(|standing| standing.tool);
        let cut = |standing: Standing| {
            let Standing { tool, learned, net, smallest_rise, trim, .. } = standing;
            let known = self.tools().iter().find(|known| Some(known.setup.number) == tool);
            CutView {
                tool,
                state: match smallest_rise {
                    _ if learned < PARTS_TO_LEARN => Watching::Learning,
                    Some(_) => Watching::Watched,
                    None => Watching::TooLight,
                },
                parts_to_learn: PARTS_TO_LEARN.saturating_sub(learned),
                net: net.map(hundredths),
                smallest_rise: smallest_rise.map(hundredths),
                overload: watch.overload_limit(tool).map(f64::round),
                force_n: known.and_then(|tool| tool.force).map(|force| force.last.round()),
                trim,
            }
        };
        let mut sees = watch.reach();
        sees.refresh_s = sees.refresh_s.map(|seconds| (seconds * 1e3).round() / 1e3);
        let unit = if channel.role == Role::Power { "W" } else { "%" };
        Some(PowerView {
            channel: channel.name.clone(),
            unit,
            sees,
            cuts: standings.into_iter().map(cut).collect(),
        })
    }

    fn feature_view(&self, index: usize, now: &Moment) -> FeatureView {
        let feature = &self.features()[index];
        let (setup, size, outlook) = (
            &feature.setup,
            self.sizing().size_of(feature, now),
            self.sizing().outlook(feature, now),
        );
        let drift = size.map(|_| self.sizing().drift(feature, now));
        let shares = size.map(|_| self.estimator().shares_um(feature, now));
        let barred = self.sizing().advice.reason(index).is_some_and(Reason::bars_advice);
        let to_offset_s = outlook.zip(drift).filter(|_| !barred).and_then(|(outlook, drift)| {
            drift.seconds_to(outlook.size_um.mean + outlook.lead_drift_um, outlook.trigger_um())
        });
        let quality =
            outlook.zip(drift).map(|(outlook, drift)| self.quality(feature, outlook, drift));
        let risk = quality.as_ref().map(|quality| 1.0 - quality.good_probability);
        let to_reading_s = seconds_to_reading(self.sizing(), index);
        FeatureView {
            seconds_to_reading: to_reading_s.map(f64::round),
            parts_to_reading: to_reading_s
                .zip(self.production().period_s)
                .map(|(seconds, each)| (seconds / each).round() as u64),
            rule: setup.rule.as_ref().map_or(RuleKind::Predictive, |rule| rule.kind),
            holding: self.estimator().held_size(feature, now).is_some(),
            quality,
            shaft: self.shaft_view(index),
            name: setup.name.clone(),
            label: self.label(feature),
            kind: setup.kind,
            target_mm: hundredths(setup.target_um()) / 1000.0,
            tolerance_um: setup.tolerance_um().map(hundredths),
            tool: setup.tool,
            turret: feature.register.turret,
            register: feature.register.number,
            axis: feature.register.axis,
            size_um: size.map(|size| hundredths(size.mean)),
            sd_um: size.map(|size| hundredths(size.sd)),
            scatter_um: size.and(self.estimator().size.scatter_um(feature.gauged)).map(hundredths),
            scrap_risk: risk.map(|risk| (risk * 1e6).round() / 1e6),
            drift_um_per_h: drift.map(|drift| hundredths((drift.heat + drift.wear) * 3600.0)),
            heat_um: shares.map(|(heat, _)| hundredths(heat)),
            wear_um: shares.map(|(_, wear)| hundredths(wear)),
            seconds_to_offset: to_offset_s.map(f64::round),
            parts_to_offset: to_offset_s
                .zip(self.production().period_s)
                .map(|(seconds, each)| (seconds / each) as u64),
            last_reading: feature.last.map(|last| ReadingView {
                time_s: self.timeline.wall_time(last.time_s),
                size_um: hundredths(last.size_um),
                part: last.part,
                fate: last.fate,
                trial: last.trial,
            }),
            setting_up: self.job().is_trial(feature),
        }
    }

    /// The first feature's mean size: all that a replay needs of it, at a fraction of the cost.
    pub fn first_size_um(&self) -> Option<Estimate> {
        self.sizing().size_of(self.features().first()?, &self.moment())
    }

    /// Whether any feature of the next part should be gauged.
    pub fn is_gauging_due(&self) -> bool {
        !self.sizing().advice.gauge.is_empty() || self.features().iter().any(|f| f.is_bad())
    }

    /// The first tool's flank wear, once a probe has seen it. With no sign of work, it runs on time.
    pub fn first_flank_um(&self) -> Option<f64> {
        let later_s = (self.timeline.now_s() - self.estimator().time_s()).max(0.0);
        self.tools().first().filter(|tool| tool.is_probed())?.flank_if_working_um(later_s)
    }

    /// The thermal coefficients of an axis as learned so far, in the form that a setup takes.
    pub fn learned_heat(&self, axis: HeatAxis) -> Vec<HeatSetup> {
        let learned = |wired: &Wired| {
            let coefficients_um: [f64; INPUTS_PER_SENSOR] =
                self.estimator().size.coefficients(axis.into(), wired.sensor?);
            Some(HeatSetup { axis, channel: wired.channel.name.clone(), coefficients_um })
        };
        self.channels.iter().filter_map(learned).collect()
    }

    fn tool_view(&self, index: usize) -> ToolView {
        let tool = &self.tools()[index];
        let known = tool.wear.is_known();
        let whole = |life: Life| Life {
            low: life.low.floor(),
            median: life.median.round(),
            high: life.high.ceil(),
        };
        ToolView {
            number: tool.setup.number,
            work: tool.work,
            insert_parts: tool.parts,
            flank_um: tool.flank_um().map(hundredths),
            flank_sd_um: known.then(|| hundredths(tool.wear.flank_sd_um())),
            wear_limit_um: tool.setup.wear_limit_um(),
            life_parts: tool.life_parts().map(whole),
            undoable: self.undoable_insert(index).is_some(),
            zeroed: self.sizing().offsets.zeroing(tool.setup.number).and_then(|z| z.zeroed),
        }
    }
}

fn channel_view(wired: &Wired) -> ChannelView {
    let channel = &wired.channel;
    let base = channel.role.dimension().map(|dimension| dimension.base().name().to_owned());
    ChannelView {
        name: channel.name.clone(),
        role: channel.role,
        node: wired.node.clone(),
        unit: base.or_else(|| channel.unit.clone()),
        value: wired.value.clone().filter(|_| wired.fault.is_none()),
        fault: wired.fault,
        ailment: wired.ailment(),
        time_s: wired.time_s,
    }
}
