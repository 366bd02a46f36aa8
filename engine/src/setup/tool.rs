//! A tool, its number and its sisters.

use std::fmt;

use lathewatch_catalogue::{Text, text};
use lathewatch_models::wear;
use lathewatch_protocol::units::{Angle, Length};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Where two turrets have tools of one number, tool 3 of turret 2 is number 20003.
pub(super) const PER_TURRET: u32 = 10_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ToolSetup {
    pub number: u32,
    pub turret: Option<u32>,
    pub clearance: Option<Angle>,
    pub wear_limit: Option<Length>,
    /// An insert is changed after so many parts, however little it has worn.
    #[serde(default)]
    pub life_parts: Option<u32>,
    /// The handbook's radial wear for each km of cutting path.
    pub wear_per_km: Option<Length>,
    /// The tool setter rewrites this tool's offset each time that it touches the tip.
    #[serde(default)]
    pub setter_writes_offset: bool,
    /// The tool whose cuts it can take over, with an insert and an offset of its own.
    pub sister_of: Option<u32>,
    /// A sister's own wear offset.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub register: Option<u32>,
    /// The parts for which it is a sister. With none, it is one for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<String>,
}

impl ToolSetup {
    pub fn radial_per_flank(&self) -> f64 {
        wear::radial_per_flank(self.clearance.map_or(7.0, Angle::degrees))
    }

    pub fn wear_limit_um(&self) -> f64 {
        self.wear_limit.map_or(300.0, Length::um)
    }
}

/// A tool's number as its control has it.
pub fn station_of(tool: u32) -> u32 {
    tool % PER_TURRET
}

pub(super) fn turret_of(tool: u32, tools: &[ToolSetup]) -> u32 {
    let listed = tools.iter().find(|setup| setup.number == tool).and_then(|setup| setup.turret);
    listed.unwrap_or((tool / PER_TURRET).max(1))
}

/// The tool that this one is a sister of, or else itself.
pub fn lead_of(tool: u32, tools: &[ToolSetup]) -> u32 {
    tools
        .iter()
        .find(|setup| setup.number == tool)
        .and_then(|setup| setup.sister_of)
        .unwrap_or(tool)
}

/// Shows as `T03`, or as `T03 (turret 2)`.
#[derive(Clone, Copy)]
pub struct ToolName(pub u32);

impl From<ToolName> for Text {
    fn from(ToolName(number): ToolName) -> Self {
        let tool = Text::from(format!("T{:02}", station_of(number)));
        if number < PER_TURRET {
            tool
        } else {
            text!("tool-of-turret", tool, turret = number / PER_TURRET)
        }
    }
}

impl fmt::Display for ToolName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::from(*self).fmt(f)
    }
}
