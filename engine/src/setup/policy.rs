//! What a shop decides about acting: its rule of readjustment, automatic offsets, stops and coolant limits.

use lathewatch_catalogue::text;
use lathewatch_protocol::units::{Length, Pressure, Temperature};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::flaw::{Flaw, within, within_or};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "Rule")]
pub enum RuleKind {
    #[default]
    Predictive,
    SmallStep,
    LargeStep,
    ByCount,
    RunningAverage,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RuleSetup {
    pub kind: RuleKind,
    /// The share of the tolerance between the warning limits.
    pub warning: Option<f64>,
    pub step: Option<Length>,
    pub parts: Option<u32>,
    pub per_part: Option<Length>,
    pub readings: Option<u32>,
    pub dead_band: Option<Length>,
}

impl RuleSetup {
    pub(super) fn check(&self, tolerance_um: Option<f64>) -> Result<(), Flaw> {
        use RuleKind::*;
        for (key, given, kinds) in [
            ("warning", self.warning.is_some(), &[SmallStep, LargeStep, ByCount][..]),
            ("step", self.step.is_some(), &[SmallStep]),
            ("parts", self.parts.is_some(), &[ByCount]),
            ("per_part", self.per_part.is_some(), &[ByCount]),
            ("readings", self.readings.is_some(), &[RunningAverage]),
            ("dead_band", self.dead_band.is_some(), &[RunningAverage]),
        ] {
            let fits = !given || kinds.contains(&self.kind);
            Flaw::unless(fits, key, text!("flaw-rule-key", key))?;
        }
        let share = |length: Option<Length>| Some(length?.um() / tolerance_um?);
        within_or("warning", self.warning, 0.2..=0.95, || text!("flaw-warning"))?;
        within_or("step", share(self.step), 0.02..=0.5, || text!("flaw-step"))?;
        within("parts", self.parts.map(f64::from), 1.0..=1e5, ["1", "100000"])?;
        within_or("per_part", share(self.per_part), -0.5..=0.5, || text!("flaw-per-part"))?;
        within("readings", self.readings.map(f64::from), 1.0..=20.0, ["1", "20"])?;
        within_or("dead_band", share(self.dead_band), 0.0..=0.5, || text!("flaw-dead-band"))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum AutomaticMode {
    #[default]
    Off,
    /// Only records what would have been sent.
    Shadow,
    On,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct AutomaticSetup {
    pub mode: AutomaticMode,
    pub max_step: Option<Length>,
    pub max_total: Option<Length>,
}

impl AutomaticSetup {
    pub fn max_step_um(&self) -> f64 {
        self.max_step.map_or(30.0, Length::um)
    }

    pub fn max_total_um(&self) -> f64 {
        self.max_total.map_or(150.0, Length::um)
    }

    pub(super) fn check(&self) -> Result<(), Flaw> {
        within("max_step", self.max_step.map(Length::um), 1.0..=500.0, ["0.001", "0.5 mm"])?;
        within("max_total", self.max_total.map(Length::um), 1.0..=2000.0, ["0.001", "2 mm"])
    }
}

/// When the control is asked to stop at the end of its cycle. By default it never is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct StopSetup {
    /// So many measured parts in a row are bad.
    pub after_bad_parts: Option<u32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub when_unknown: bool,
}

impl StopSetup {
    pub(super) fn check(&self) -> Result<(), Flaw> {
        within("after_bad_parts", self.after_bad_parts.map(f64::from), 1.0..=50.0, ["1", "50"])
    }
}

/// Each takes the place of a limit that is otherwise learned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct CoolantSetup {
    pub lowest_pressure: Option<Pressure>,
    pub highest_pressure: Option<Pressure>,
    pub warmest: Option<Temperature>,
}

impl CoolantSetup {
    pub(super) fn check(&self) -> Result<(), Flaw> {
        let (low, high) = (self.lowest_pressure.map(Pressure::bar), self.highest_pressure);
        within("lowest_pressure", low, 0.0..=1000.0, ["0", "1000 bar"])?;
        let above = low.unwrap_or(0.0) + 0.01..=1000.0;
        within_or("highest_pressure", high.map(Pressure::bar), above, || {
            text!("flaw-highest-pressure")
        })?;
        within("warmest", self.warmest.map(Temperature::celsius), 5.0..=90.0, ["5", "90 C"])
    }
}
