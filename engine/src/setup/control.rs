//! The control: its make, and the unit and signs in which its offsets are keyed in.

use lathewatch_catalogue::{Text, text};
use lathewatch_protocol::offset::Axis;
use lathewatch_protocol::units::Length;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct Control {
    /// It decides only the words of an instruction.
    pub make: Option<Make>,
    #[schemars(with = "String", extend("enum" = ["mm", "in", "inch"]))]
    pub unit: ControlUnit,
    pub resolution: Option<Length>,
    pub x_offsets: XOffsets,
    /// Axes on which a positive wear offset takes more metal off an outside surface.
    pub reversed: Vec<Axis>,
    pub max_step: Option<Length>,
}

/// It decides only the words of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Make {
    Fanuc,
    Haas,
    Okuma,
    Mazak,
    Siemens,
    Linuxcnc,
    /// A builder of Swiss-type lathes, with a Fanuc's words.
    Citizen,
    /// A builder of Swiss-type lathes, with a Fanuc's words.
    Star,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "Unit")]
pub enum ControlUnit {
    #[default]
    Mm,
    #[serde(alias = "inch")]
    In,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum XOffsets {
    #[default]
    Diameter,
    Radius,
}

/// One wear offset of the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Register {
    pub turret: u32,
    pub number: u32,
    pub axis: Axis,
}

impl Default for Register {
    fn default() -> Self {
        Self { turret: 1, number: 1, axis: Axis::X }
    }
}

impl From<Register> for Text {
    fn from(Register { turret, number, axis }: Register) -> Self {
        text!("register", axis = format!("{axis:?}"), number, turret)
    }
}

impl ControlUnit {
    pub fn um(self) -> f64 {
        if self == Self::Mm { 1000.0 } else { 25_400.0 }
    }

    /// A size in this unit, with one more decimal if that is not a zero.
    pub fn show(self, um: f64, decimals: usize) -> String {
        let text = format!("{:.*}", decimals + 1, um / self.um());
        text.strip_suffix('0').unwrap_or(&text).to_owned()
    }

    pub fn name(self) -> &'static str {
        if self == Self::Mm { "mm" } else { "in" }
    }
}

impl Make {
    /// Whether a number that is typed there always takes the place of the old one.
    pub(crate) fn replaces(self) -> bool {
        matches!(self, Self::Siemens | Self::Linuxcnc)
    }
}

impl Control {
    /// What a register is to show after a shift, on a control that cannot add, if it shows `shown_um` now.
    pub(crate) fn new_value(
        &self,
        axis: Axis,
        shift_um: f64,
        shown_um: Option<f64>,
    ) -> Option<f64> {
        let held_um = shown_um? * self.shift_per_um(axis);
        self.make?.replaces().then(|| self.enter(held_um + shift_um, axis) + 0.0)
    }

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
