//! One feature as others see it: its size, where that is heading, and its last reading.

use lathewatch_catalogue::Text;
use lathewatch_models::Estimate;
use lathewatch_models::size::Moment;
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use super::quality::QualityView;
use super::shaft::ShaftView;
use crate::advice::{Reason, seconds_to_offset, seconds_to_reading};
use crate::alert_kinds::Cause;
use crate::event::ReadingStatus;
use crate::rounding::hundredths;
use crate::setup::{Axis, FeatureKind, Limit, RuleKind};
use crate::situation::Situation;
use crate::wording::Format;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Feature")]
pub struct FeatureView {
    pub name: String,
    pub label: Text,
    pub kind: FeatureKind,
    /// The middle of the tolerance, which all sizes are counted from.
    pub target_mm: f64,
    /// The size that is aimed for, from the middle of the tolerance.
    pub aim_um: f64,
    /// The capability that is wanted, if one was named.
    pub ppk: Option<f64>,
    pub tolerance_um: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    pub tool: u32,
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    /// The tool and its offset, as the control names them.
    pub offset_name: Text,
    /// It is false for one that is only watched.
    pub advised: bool,
    /// An estimate, from the middle of the tolerance.
    pub size_um: Option<f64>,
    pub sd_um: Option<f64>,
    pub scatter_um: Option<f64>,
    /// The probability that the next part is out of tolerance.
    pub scrap_risk: Option<f64>,
    pub drift_um_per_h: Option<f64>,
    /// Since the last offset.
    pub heat_um: Option<f64>,
    /// Since the last offset.
    pub wear_um: Option<f64>,
    /// Those of heat and wear that a sensor or the readings have told from the other.
    #[schemars(extend("items" = { "type": "string", "enum": ["heat", "wear"] }))]
    pub known_causes: Vec<Cause>,
    pub seconds_to_offset: Option<f64>,
    pub parts_to_offset: Option<u64>,
    /// Until the part that is to be gauged.
    pub seconds_to_reading: Option<f64>,
    /// Until the part that is to be gauged, which is 1 for the next.
    pub parts_to_reading: Option<u64>,
    pub last_reading: Option<ReadingView>,
    /// Its readings are of trial cuts.
    pub setting_up: bool,
    pub rule: RuleKind,
    /// It is always false, and is kept for the programs that read it.
    pub holding: bool,
    pub quality: Option<QualityView>,
    pub shaft: Option<ShaftView>,
}

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "LastReading")]
pub struct ReadingView {
    pub time_s: f64,
    pub size_um: f64,
    pub part: Option<u64>,
    #[serde(rename = "fate")]
    pub status: ReadingStatus,
    pub trial: bool,
}

impl Viewer<'_> {
    pub(super) fn feature_view(&self, index: usize, now: &Moment) -> FeatureView {
        let Situation { timeline, production, estimator, forecast, advice, .. } = self.situation;
        let feature = &estimator.features()[index];
        let (setup, size) = (&feature.setup, forecast.size_of(feature, now));
        let outlook = forecast.outlook(feature, &forecast.moment_after(1.0));
        let drift = size.map(|_| forecast.drift(feature));
        let shares = size.map(|_| estimator.shares_um(feature, now));
        let known =
            estimator.known_shares_um(feature, now).into_iter().zip([Cause::Heat, Cause::Wear]);
        let barred = advice.reason(index).is_some_and(Reason::bars_advice) || !setup.is_advised();
        let to_offset_s = (!barred).then(|| seconds_to_offset(&forecast, advice, index)).flatten();
        let quality = outlook.zip(drift).map(|(outlook, drift)| QualityView::of(&outlook, drift));
        let risk = quality.as_ref().map(|quality| 1.0 - quality.good_probability);
        let to_reading_s = seconds_to_reading(&forecast, advice, index);
        FeatureView {
            seconds_to_reading: to_reading_s.map(f64::round),
            parts_to_reading: to_reading_s
                .zip(production.period_s())
                .map(|(seconds, each)| (seconds / each).round() as u64),
            rule: setup.rule.as_ref().map_or(RuleKind::Predictive, |rule| rule.kind),
            holding: false,
            quality,
            shaft: self.shaft_view(index),
            name: setup.name.clone(),
            label: Format(&self.situation.setup.control).label(feature),
            kind: setup.kind,
            aim_um: hundredths(setup.aim_um()),
            ppk: setup.ppk,
            target_mm: hundredths(setup.middle_um()) / 1000.0,
            tolerance_um: setup.tolerance_um().map(hundredths),
            limit: setup.limit,
            tool: setup.tool,
            turret: feature.register.turret,
            register: feature.register.number,
            axis: feature.register.axis,
            offset_name: Format(&self.situation.setup.control)
                .offset_name(setup.tool, feature.register),
            advised: setup.is_advised(),
            size_um: size.map(|size| hundredths(size.mean)),
            sd_um: size.map(|size| hundredths(size.sd)),
            scatter_um: size.and(estimator.filter().scatter_um(feature.gauged)).map(hundredths),
            scrap_risk: risk.map(|risk| (risk * 1e6).round() / 1e6),
            drift_um_per_h: drift.map(|drift| hundredths(drift.0.mean * 3600.0)),
            heat_um: shares.map(|(heat, _)| hundredths(heat)),
            wear_um: shares.map(|(_, wear)| hundredths(wear)),
            known_causes: known.filter_map(|(um, cause)| size.and(um).and(Some(cause))).collect(),
            seconds_to_offset: to_offset_s.map(f64::round),
            parts_to_offset: to_offset_s
                .zip(production.period_s())
                .map(|(seconds, each)| (seconds / each) as u64),
            last_reading: feature.last.map(|last| ReadingView {
                time_s: timeline.wall_time(last.time_s),
                size_um: hundredths(last.size_um),
                part: last.part,
                status: last.status,
                trial: last.trial,
            }),
            setting_up: estimator.job().is_trial(feature),
        }
    }

    /// The first feature's mean size: all that a replay needs of it, at a fraction of the cost.
    pub fn first_size_um(&self) -> Option<Estimate> {
        self.situation.forecast.size_of(
            self.situation.estimator.features().first()?,
            &self.situation.estimator.moment(),
        )
    }

    /// The chance that the first feature of the next part is out of tolerance.
    pub fn first_scrap_risk(&self) -> Option<f64> {
        let forecast = self.situation.forecast;
        Some(forecast.outlook(forecast.features().first()?, &forecast.moment_after(1.0))?.risk())
    }

    /// Whether any feature of the next part should be gauged.
    pub fn is_gauging_due(&self) -> bool {
        !self.situation.advice.gauge.is_empty()
            || self.situation.estimator.features().iter().any(|f| f.is_bad())
    }

    /// The first tool's flank wear, once a probe has seen it. With no sign of work, it runs on time.
    pub fn first_flank_um(&self) -> Option<f64> {
        let later_s =
            (self.situation.timeline.now_s() - self.situation.estimator.time_s()).max(0.0);
        self.situation
            .estimator
            .tools()
            .first()
            .filter(|tool| tool.is_probed())?
            .flank_if_working_um(later_s)
    }
}
