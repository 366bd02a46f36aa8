//! Channels: what a node measures, declared once at the edge.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};

use crate::offset::Axis;
use crate::units::{Dimension, Unit};

/// The most channels that one machine may have, over all its nodes.
pub const MAX_CHANNELS: usize = 256;
const MAX_NAME_BYTES: usize = 64;

/// What a channel means to the models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "schema", schemars(extend("x-extensible-enum" = [])))]
pub enum Role {
    /// A temperature of the machine or its surroundings.
    Temperature,
    /// Spindle power.
    Power,
    /// Spindle load, as the control's percentage.
    Load,
    /// Spindle speed.
    Speed,
    /// A measured size of a feature.
    Gauge,
    /// Flank wear, from a camera.
    FlankProbe,
    /// How far the tool tip sticks out, from a touch or displacement probe. Wear makes it fall.
    TipProbe,
    /// Not zero while a cycle runs.
    Cycle,
    /// A running count of parts.
    Parts,
    /// The number of the tool in use.
    Tool,
    /// Takes a new value other than zero when an insert is changed: a counter, or a button.
    InsertChange,
    /// The control's state, in MTConnect's words: `ACTIVE`, `FEED_HOLD`, `READY` and so on.
    Execution,
    /// The name of the CNC program.
    Program,
    /// Takes a new value other than zero when a grinder's wheel is dressed.
    Dressing,
    CoolantPressure,
    /// Also a temperature of the machine.
    CoolantTemperature,
    /// Counts the times that the node has tripped its overload output.
    Trip,
    /// The node can hand offsets to the control. It has no value, only receipts and faults.
    Offsets,
    /// Shown, and not used by the models.
    Other,
    /// One wear offset, as the control's screen shows it.
    WearOffset,
    /// The name or the number of the lot that is being made. Each new value begins a lot.
    Lot,
    /// The load, current or torque of a feed axis, in any unit. Its sign does not count.
    FeedLoad,
}

impl Role {
    #[doc(hidden)]
    pub fn takes_text(self) -> bool {
        matches!(self, Self::Program | Self::Execution | Self::Other | Self::Lot)
    }

    /// Whether a working sensor can give a value, in the base unit. Loggers mark a fault with such values as −999.
    #[doc(hidden)]
    pub fn can_give(self, value: f64) -> bool {
        match self {
            Self::Temperature | Self::CoolantTemperature => (-50.0..=400.0).contains(&value),
            Self::CoolantPressure => (-1.0..=2000.0).contains(&value),
            Self::Speed => value.abs() <= 2e5,
            Self::Power | Self::Load | Self::FeedLoad => value.abs() <= 1e6,
            Self::WearOffset => value.abs() <= 1e5,
            Self::Gauge | Self::TipProbe => value.abs() <= 1e8,
            Self::FlankProbe => (-100.0..=3000.0).contains(&value),
            Self::Parts | Self::Tool => (0.0..=1e12).contains(&value),
            _ => value.abs() < 1e100,
        }
    }

    /// What the channel's unit must measure, where the role has one.
    pub fn dimension(self) -> Option<Dimension> {
        match self {
            Self::Temperature | Self::CoolantTemperature => Some(Dimension::Temperature),
            Self::CoolantPressure => Some(Dimension::Pressure),
            Self::Power => Some(Dimension::Power),
            Self::Speed => Some(Dimension::Speed),
            Self::Gauge | Self::FlankProbe | Self::TipProbe | Self::WearOffset => {
                Some(Dimension::Length)
            }
            _ => None,
        }
    }

    /// A reading is one act of measuring, and must count exactly once.
    pub fn is_reading(self) -> bool {
        matches!(self, Self::Gauge | Self::FlankProbe | Self::TipProbe)
    }

    /// Neither a reading nor a signal: it is sent at every poll.
    pub fn is_sampled(self) -> bool {
        !self.is_reading() && !self.is_signal()
    }

    /// A signal is sent when it changes, and each change is an event.
    pub fn is_signal(self) -> bool {
        matches!(
            self,
            Self::Cycle
                | Self::Parts
                | Self::Tool
                | Self::InsertChange
                | Self::Program
                | Self::Execution
                | Self::Trip
                | Self::Dressing
                | Self::WearOffset
                | Self::Lot
        )
    }
}

/// Why a channel has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "schema", schemars(rename = "Fault", extend("x-extensible-enum" = [])))]
pub enum Quality {
    /// The device did not answer in time.
    Timeout,
    /// The device, its port or its chip is not there.
    Disconnected,
    /// The device refused the request.
    Refused,
    /// The answer could not be understood.
    Garbled,
    /// The sensor's circuit is open.
    Open,
    /// The sensor is shorted to ground or to the supply.
    Shorted,
    /// The value is beyond what the sensor or its converter can measure.
    OutOfRange,
    /// The value did not settle.
    Unsettled,
    /// The device says that it has no value; also any reason that this release does not know.
    #[serde(other)]
    Invalid,
}

impl std::fmt::Display for Quality {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Timeout => "timeout",
            Self::Disconnected => "disconnected",
            Self::Refused => "refused",
            Self::Garbled => "garbled",
            Self::Open => "open",
            Self::Shorted => "shorted",
            Self::OutOfRange => "out of range",
            Self::Unsettled => "unsettled",
            Self::Invalid => "invalid",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Channel {
    pub name: String,
    #[serde(deserialize_with = "role_or_other")]
    pub role: Role,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// The feature that a gauge measures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feature: Option<String>,
    /// The tool that a probe or an insert-change signal belongs to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tool: Option<u32>,
    /// Seconds between fresh values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period_s: Option<f64>,
    /// For a wear offset: its number, its axis, and its turret if that is not the first.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "or_none")]
    pub register: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "or_none")]
    pub axis: Option<Axis>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "or_none")]
    pub turret: Option<u32>,
    /// For a wear offset: where it is read, in words. If that changes, it must be commissioned again.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "or_none")]
    pub source: Option<String>,
    /// The part program gives it as it runs. So a reading is of the part that is still in the machine,
    /// and a change of a wear offset shows only in the next cycle.
    #[serde(default, skip_serializing_if = "std::ops::Not::not", deserialize_with = "is_true")]
    pub in_cycle: bool,
}

/// A publisher may use such a key for a purpose of its own, on a channel that does not need it.
fn or_none<'de, D: Deserializer<'de>, T: DeserializeOwned>(from: D) -> Result<Option<T>, D::Error> {
    Ok(serde_json::from_value(serde_json::Value::deserialize(from)?).ok())
}

fn is_true<'de, D: Deserializer<'de>>(from: D) -> Result<bool, D::Error> {
    Ok(or_none(from)? == Some(true))
}

/// A node newer than the daemon may announce a role that the daemon does not know.
fn role_or_other<'de, D: Deserializer<'de>>(from: D) -> Result<Role, D::Error> {
    let name = serde_json::Value::String(String::deserialize(from)?);
    Ok(serde_json::from_value(name).unwrap_or(Role::Other))
}

impl Channel {
    /// A channel in its role's base unit: °C, W, rpm, µm or bar.
    pub fn new(name: &str, role: Role) -> Self {
        let unit = role.dimension().map(|dimension| dimension.base().name().to_owned());
        let (feature, tool, period_s, register, axis, turret, source) = Default::default();
        let name = name.to_owned();
        Self {
            name,
            role,
            unit,
            feature,
            tool,
            period_s,
            register,
            axis,
            turret,
            source,
            in_cycle: false,
        }
    }

    /// A wear offset must say which one it is.
    #[doc(hidden)]
    pub fn check_register(&self) -> Result<(), String> {
        let placed = self.register.is_some_and(|number| number > 0) && self.axis.is_some();
        if self.role == Role::WearOffset && !placed {
            let name = &self.name;
            return Err(format!(
                "channel {name:?} needs a register from 1 up, and the axis X or Z"
            ));
        }
        Ok(())
    }

    /// The unit of a role that needs one, or what is wrong with the declaration.
    pub fn checked_unit(&self) -> Result<Option<Unit>, String> {
        let name = &self.name;
        if name.is_empty() || name.len() > MAX_NAME_BYTES || name.contains(char::is_control) {
            return Err(format!("a channel's name takes 1 to {MAX_NAME_BYTES} bytes on one line"));
        }
        self.check_register()?;
        let Some(dimension) = self.role.dimension() else { return Ok(None) };
        let unit = self.unit.as_deref().and_then(|unit| Unit::named(unit, dimension));
        unit.map(Some)
            .ok_or_else(|| format!("channel {name:?} needs a unit: {}", dimension.units()))
    }
}

/// All the channels of one node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Announcement {
    pub channels: Vec<Channel>,
}

impl Announcement {
    pub fn new(channels: Vec<Channel>) -> Self {
        Self { channels }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_newer_nodes_role_and_quality_are_tolerated() {
        let channel: Channel = serde_json::from_str(r#"{"name":"a","role":"sonar"}"#).unwrap();
        assert_eq!(channel.role, Role::Other);
        assert_eq!(serde_json::from_str::<Quality>(r#""melted""#).unwrap(), Quality::Invalid);
    }

    #[test]
    fn only_a_wear_offset_must_say_which_register_and_axis_it_is() {
        let check = |role: &str, axis: &str| {
            let channel = serde_json::json!({"name": "x3", "role": role, "unit": "mm", "register": 3, "axis": axis});
            serde_json::from_value::<Channel>(channel).unwrap().checked_unit().map(drop)
        };
        assert_eq!([check("wear_offset", "X"), check("gauge", "Y")], [Ok(()), Ok(())]);
        assert!(check("wear_offset", "Y").unwrap_err().contains("axis X or Z"));
    }

    #[test]
    fn a_gauge_with_no_length_unit_is_refused() {
        let mut gauge = Channel::new("journal", Role::Gauge);
        gauge.unit = Some("C".into());
        assert!(gauge.checked_unit().unwrap_err().contains("mm"));
    }
}
