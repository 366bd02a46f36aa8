//! One channel of the machine, and what it last gave.

use lathewatch_models::health::{Ailment, Thermocouple};
use lathewatch_models::heat::Source;
use lathewatch_protocol::{Channel, Name, Quality, Role, Value};
use serde::{Deserialize, Serialize};

use super::window::Window;
use crate::setup::Register;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Input {
    pub channel: Channel,
    /// `None` once no node announces it.
    pub node: Option<Name>,
    /// The base unit is `zero + factor · value`.
    zero: f64,
    factor: f64,
    /// Its number among the thermal inputs.
    pub sensor: Option<usize>,
    /// The last good value, in the base unit.
    pub value: Option<Value>,
    pub fault: Option<Quality>,
    pub time_s: Option<f64>,
    /// It is sent only when it changes, and a change may have been missed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) stale: bool,
    /// The sum and the count of its samples since the last state sample.
    pub(super) samples: (f64, u32),
    /// For a temperature.
    #[serde(default)]
    pub health: Option<Box<Thermocouple>>,
    /// When it was last recorded that a value of it was of no use.
    #[serde(default)]
    pub(super) unused_s: Option<f64>,
    #[serde(default)]
    pub(super) window: Window,
}

impl Input {
    pub(super) fn new(channel: Channel) -> Self {
        let (node, sensor, value, fault, time_s, samples, health, unused_s, window) =
            Default::default();
        Self {
            channel,
            node,
            zero: 0.0,
            factor: 1.0,
            sensor,
            value,
            fault,
            time_s,
            stale: false,
            samples,
            health,
            unused_s,
            window,
        }
    }

    /// A node has announced it, in a unit that `to_base` converts.
    pub(super) fn announce(
        &mut self,
        node: &Name,
        channel: &Channel,
        to_base: impl Fn(f64) -> f64,
    ) {
        (self.channel, self.node) = (channel.clone(), Some(node.clone()));
        (self.zero, self.factor) = (to_base(0.0), to_base(1.0) - to_base(0.0));
    }

    /// A number of its in the role's base unit, if a sensor can give it.
    pub fn to_base(&self, number: f64) -> Option<f64> {
        Some(self.zero + self.factor * number).filter(|&number| self.channel.role.can_give(number))
    }

    /// Its last good number.
    pub fn number(&self) -> Option<f64> {
        self.value.as_ref()?.number()
    }

    /// Why a thermocouple is left out.
    pub fn ailment(&self) -> Option<Ailment> {
        self.health.as_ref().filter(|_| self.node.is_some())?.ailment()
    }

    /// The wear offset that it shows, if it is one.
    pub fn register(&self) -> Option<Register> {
        let Channel { role, turret, register, axis, .. } = self.channel;
        let register = Register { turret: turret.unwrap_or(1), number: register?, axis: axis? };
        (role == Role::WearOffset).then_some(register)
    }

    /// What it tells of heat, if anything.
    pub(super) fn heat_source(&self) -> Option<Source> {
        match self.channel.role {
            Role::Temperature | Role::CoolantTemperature => Some(Source::Temperature),
            Role::Speed => Some(Source::Speed),
            Role::Power => Some(Source::Power),
            _ => None,
        }
    }

    /// Its number among the thermal inputs, as records have it.
    pub(super) fn heat_number(&self) -> Option<u8> {
        u8::try_from(self.sensor?).ok()
    }

    pub(super) fn takes_text(&self) -> bool {
        self.channel.role.takes_text()
    }

    pub(super) fn is(&self, channel: &Channel) -> bool {
        self.channel.name == channel.name && self.channel.role == channel.role
    }

    /// Whether it stays when a node announces these channels. A thermal input always does, as the
    /// filter has coefficients for it.
    pub(super) fn outlasts(&self, node: &Name, channels: &[Channel]) -> bool {
        self.sensor.is_some()
            || self.node.as_ref().is_some_and(|other| other != node)
            || channels.iter().any(|new| self.is(new))
    }
}
