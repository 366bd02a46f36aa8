//! A machine's state at one instant, for charts and InfluxDB.

use lathewatch_models::health::Ailment;
use lathewatch_models::quality::Capability;
use lathewatch_protocol::Role;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::alert_kinds::Severity;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "State")]
pub struct StateSample {
    /// The longest of a few fixed spans of time in which this is the first sample, so that a long chart can read
    /// few of them.
    pub grain_s: u32,
    pub job: Option<String>,
    pub parts: u64,
    pub parts_to_offset: Option<u64>,
    pub parts_to_tool_change: Option<u64>,
    /// The most urgent alert's severity and action. It goes to InfluxDB, in English.
    pub alert: Option<(Severity, String)>,
    pub features: Vec<FeatureSample>,
    pub tools: Vec<ToolSample>,
    /// Each sensor's name, its role, and its mean since the last sample.
    pub channels: Vec<(String, Role, f64)>,
    /// Each thermocouple, and why it is left out. It is not stored, as its changes are events.
    #[serde(skip)]
    pub health: Vec<(String, Option<Ailment>)>,
    /// Each tool's insert. It is only for InfluxDB, and is not stored.
    #[serde(skip)]
    pub inserts: Vec<InsertSample>,
}

/// How far an insert is through its life. Unlike a [`ToolSample`], it needs no estimate of wear.
#[derive(Clone, Debug, PartialEq)]
pub struct InsertSample {
    pub tool: u32,
    /// The parts that it has made.
    pub parts: u64,
    /// Until it is due, if the job uses it and its life is known.
    pub parts_left: Option<f64>,
    /// Those parts in running time.
    pub seconds_left: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "FeatureState")]
pub struct FeatureSample {
    pub name: String,
    pub size_um: f64,
    pub sd_um: f64,
    pub heat_um: f64,
    pub wear_um: f64,
    pub tolerance_um: Option<f64>,
    /// The middle of the tolerance, from which the size is counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_mm: Option<f64>,
    pub scrap_risk: Option<f64>,
    /// The daemon adds this from the record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capability: Option<Capability>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reserve_um: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ToolState")]
pub struct ToolSample {
    pub number: u32,
    pub flank_um: f64,
    pub limit_um: f64,
    pub life_parts: Option<f64>,
}

impl StateSample {
    pub const GRAINS_S: [u32; 5] = [0, 300, 900, 3600, 21_600];
}
