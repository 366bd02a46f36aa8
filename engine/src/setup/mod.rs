//! What people say about a machine: its control, its tools, its parts, and its heat.

mod check;
mod edits;
mod grinder;
mod policy;
mod shaft;

use std::fmt;

pub use check::{distinct, no_such};
pub use edits::{Edit, Edits, Setups};
pub use grinder::GrinderSetup;
use lathewatch_models::heat::INPUTS_PER_SENSOR;
use lathewatch_models::size::Chain;
use lathewatch_models::wear;
use lathewatch_protocol::Name;
pub use lathewatch_protocol::offset::Axis;
use lathewatch_protocol::units::{Angle, Length, Span};
pub use policy::{AutomaticMode, AutomaticSetup, CoolantSetup, RuleKind, RuleSetup};
use serde::{Deserialize, Serialize};
pub use shaft::ShaftSetup;

use crate::refusal::Refusal;

pub const MAX_FEATURES: usize = 32;
pub const MAX_TOOLS: usize = 64;
pub const MAX_PARTS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MachineSetup {
    pub name: Name,
    /// The part to start with.
    pub job: Option<String>,
    pub lead: Option<Span>,
    pub silent_after: Option<Span>,
    pub escalate_after: Option<Span>,
    #[serde(default)]
    pub control: Control,
    #[serde(default)]
    pub tool: Vec<ToolSetup>,
    #[serde(default)]
    pub part: Vec<PartSetup>,
    #[serde(default)]
    pub heat: Vec<HeatSetup>,
    #[serde(default)]
    pub automatic: AutomaticSetup,
    #[serde(default)]
    pub coolant: CoolantSetup,
    pub grinder: Option<GrinderSetup>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Control {
    pub unit: ControlUnit,
    pub resolution: Option<Length>,
    pub x_offsets: XOffsets,
    /// Axes on which a positive wear offset takes more metal off an outside surface.
    pub reversed: Vec<Axis>,
    pub max_step: Option<Length>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ControlUnit {
    #[default]
    Mm,
    #[serde(alias = "inch")]
    In,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum XOffsets {
    #[default]
    Diameter,
    Radius,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToolSetup {
    pub number: u32,
    pub turret: Option<u32>,
    pub clearance: Option<Angle>,
    pub wear_limit: Option<Length>,
    /// The handbook's radial wear for each km of cutting path.
    pub wear_per_km: Option<Length>,
    /// The tool setter rewrites this tool's offset each time that it touches the tip.
    #[serde(default)]
    pub setter_writes_offset: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PartSetup {
    pub name: String,
    /// The CNC programs that make it. When one of them is selected, the job switches.
    #[serde(default)]
    pub programs: Vec<String>,
    pub feature: Vec<FeatureSetup>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum FeatureKind {
    /// An outer diameter
    #[default]
    Outer,
    Bore,
    /// Ends at a turned face, and grows when that face is left proud
    Length,
    /// Ends at a turned face, and shrinks when that face is left proud
    Depth,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FeatureSetup {
    pub name: String,
    pub kind: FeatureKind,
    pub nominal: Length,
    pub upper: Option<Length>,
    pub lower: Option<Length>,
    pub tool: u32,
    pub register: Option<u32>,
    pub axis: Option<Axis>,
    pub gain: Option<f64>,
    /// The size at which a wired gauge shows zero.
    pub gauge_zero: Option<Length>,
    pub delay: Option<Span>,
    pub delay_parts: Option<u32>,
    /// The shop's fixed interval: a reading is asked for at least once in so many parts.
    pub gauge_every: Option<u32>,
    pub cut_length: Option<Length>,
    pub feed: Option<Length>,
    pub rule: Option<RuleSetup>,
    pub shaft: Option<ShaftSetup>,
}

/// Starting thermal coefficients of one channel, as `lathewatch calibrate` prints them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeatSetup {
    pub axis: HeatAxis,
    pub channel: String,
    pub coefficients_um: [f64; INPUTS_PER_SENSOR],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum HeatAxis {
    #[serde(alias = "x")]
    X,
    #[serde(alias = "z")]
    Z,
    #[serde(rename = "probe")]
    Probe,
}

impl From<HeatAxis> for Chain {
    fn from(axis: HeatAxis) -> Self {
        match axis {
            HeatAxis::X => Self::X,
            HeatAxis::Z => Self::Z,
            HeatAxis::Probe => Self::Probe,
        }
    }
}

/// One wear offset of the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Register {
    pub turret: u32,
    pub number: u32,
    pub axis: Axis,
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} wear of offset {}", self.axis, self.number)?;
        if self.turret == 1 { Ok(()) } else { write!(f, " on turret {}", self.turret) }
    }
}

impl ControlUnit {
    pub fn um(self) -> f64 {
        if self == Self::Mm { 1000.0 } else { 25_400.0 }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Mm { "mm" } else { "in" }
    }
}

impl Control {
    /// The smallest change that can be keyed in, in the control's unit.
    pub fn resolution(&self) -> f64 {
        let usual = if self.unit == ControlUnit::Mm { 0.001 } else { 0.0001 };
        self.resolution.map_or(usual, |resolution| resolution.um() / self.unit.um())
    }

    /// The decimals that the control shows.
    pub fn decimals(&self) -> usize {
        let whole = |decimals: &i32| {
            let steps = self.resolution() * 10f64.powi(*decimals);
            (steps - steps.round()).abs() < 1e-6
        };
        (if self.unit == ControlUnit::Mm { 3 } else { 4 }..6).find(whole).unwrap_or(6) as usize
    }

    /// The shift, in µm of diameter or length, for each unit keyed in. This is the only place that
    /// knows the control's unit, sign, and radius or diameter convention.
    pub fn shift_per_unit(&self, axis: Axis) -> f64 {
        let doubled = axis == Axis::X && self.x_offsets == XOffsets::Radius;
        let sign = if self.reversed.contains(&axis) { -1.0 } else { 1.0 };
        sign * self.unit.um() * if doubled { 2.0 } else { 1.0 }
    }

    /// The shift for each µm that the control shows.
    pub fn shift_per_um(&self, axis: Axis) -> f64 {
        self.shift_per_unit(axis) / self.unit.um()
    }

    /// The smallest shift that can be keyed in, in µm.
    pub fn resolution_um(&self, axis: Axis) -> f64 {
        self.resolution() * self.shift_per_unit(axis).abs()
    }

    /// What to key in for a shift.
    pub fn enter(&self, shift_um: f64, axis: Axis) -> f64 {
        let scale = 10f64.powi(self.decimals() as i32);
        (shift_um / self.shift_per_unit(axis) * scale).round() / scale
    }
}

impl ToolSetup {
    pub fn radial_per_flank(&self) -> f64 {
        wear::radial_per_flank(self.clearance.map_or(7.0, Angle::degrees))
    }

    pub fn wear_limit_um(&self) -> f64 {
        self.wear_limit.map_or(300.0, Length::um)
    }
}

impl FeatureSetup {
    pub fn tolerance_um(&self) -> Option<f64> {
        Some(self.upper?.um() - self.lower?.um())
    }

    /// The middle of the tolerance.
    pub fn target_um(&self) -> f64 {
        self.nominal.um()
            + (self.upper.unwrap_or_default().um() + self.lower.unwrap_or_default().um()) / 2.0
    }

    pub fn is_diameter(&self) -> bool {
        matches!(self.kind, FeatureKind::Outer | FeatureKind::Bore)
    }

    pub fn axis(&self) -> Axis {
        self.axis.unwrap_or(if self.is_diameter() { Axis::X } else { Axis::Z })
    }

    /// The wear offset that moves it, given the machine's tools.
    pub fn wear_offset(&self, tools: &[ToolSetup]) -> Register {
        let turret =
            tools.iter().find(|tool| tool.number == self.tool).and_then(|tool| tool.turret);
        let number = self.register.unwrap_or(self.tool);
        Register { turret: turret.unwrap_or(1), number, axis: self.axis() }
    }

    /// Size per µm of shift. Moving the tool out makes a bore larger, just as an outer diameter.
    pub fn gain(&self) -> f64 {
        self.gain.unwrap_or(if self.kind == FeatureKind::Depth { -1.0 } else { 1.0 })
    }

    /// Size per µm that the tip wears back. Its sign is also the side that leaves metal on.
    pub fn wear_gain(&self) -> f64 {
        match self.kind {
            FeatureKind::Outer => 2.0,
            FeatureKind::Bore => -2.0,
            FeatureKind::Length => 1.0,
            FeatureKind::Depth => -1.0,
        }
    }

    /// The cutting path of one part, where it is known.
    pub fn path_km(&self) -> Option<f64> {
        let mm = |length: Length| length.um() / 1000.0;
        Some(wear::path_m(mm(self.nominal), mm(self.cut_length?), mm(self.feed?)) / 1000.0)
    }
}

impl PartSetup {
    /// Controls write one program as `O0031`, `0031` and `31`.
    pub fn is_made_by(&self, program: &str) -> bool {
        let bare = |name: &str| {
            let name = name.trim().to_lowercase();
            name.strip_prefix('o')
                .unwrap_or(&name)
                .parse::<u64>()
                .map_or(name.clone(), |number| number.to_string())
        };
        self.programs.iter().any(|own| bare(own) == bare(program))
    }
}

impl MachineSetup {
    /// A machine that nobody has described.
    pub fn bare(name: Name) -> Self {
        let (control, tool, part, heat, automatic, coolant) = Default::default();
        Self {
            name,
            job: None,
            lead: None,
            silent_after: None,
            escalate_after: None,
            grinder: None,
            control,
            tool,
            part,
            heat,
            automatic,
            coolant,
        }
    }

    pub fn part_named(&self, name: &str) -> Result<&PartSetup, Refusal> {
        let names = self.part.iter().map(|part| part.name.as_str());
        let found = self.part.iter().find(|part| part.name == name);
        found.ok_or_else(|| Refusal::Unknown(no_such("part", name, names)))
    }

    /// The part to make: the one that is `running` if it is still set up, or else the one to start with.
    pub fn job_after(&self, running: Option<&str>) -> Option<&PartSetup> {
        let only = self.part.first().filter(|_| self.part.len() == 1);
        let mut named = [running, self.job.as_deref()].into_iter().flatten();
        named.find_map(|name| self.part.iter().find(|part| part.name == name)).or(only)
    }

    /// How long an operator may take to act on advice.
    pub fn lead_s(&self) -> f64 {
        self.lead.map_or(120.0, Span::seconds)
    }

    pub fn escalate_after_s(&self) -> f64 {
        self.escalate_after.map_or(600.0, Span::seconds)
    }

    pub fn silent_after_s(&self) -> f64 {
        self.silent_after.map_or(30.0, Span::seconds)
    }
}
