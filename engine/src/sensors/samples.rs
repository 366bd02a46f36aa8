//! What each role does with a value.

use lathewatch_protocol::offset::Receipt;
use lathewatch_protocol::{Name, Quality, Role, Value};

use super::Sensors;
use crate::rounding::hundredths;
use crate::sizing::{Fact, Origin, WiredReading};

/// What a channel gave at one instant.
#[derive(Clone, Debug, PartialEq)]
pub enum Sensed {
    /// In the unit that was announced.
    Value(Value),
    Fault(Quality),
    Recovered,
    Receipt(Receipt),
}

impl From<f64> for Sensed {
    fn from(number: f64) -> Self {
        Self::Value(Value::Number(number))
    }
}

/// A value or a fault that a channel has just given. The numbers are in the role's base unit.
pub struct Sample {
    pub index: usize,
    pub role: Role,
    /// It is the first channel of its role, and so speaks for it.
    pub leads: bool,
    pub before: Option<f64>,
    pub value: Option<f64>,
    /// It had a fault, or was stale, until now.
    pub recovered: bool,
    /// No sensor can give its value, so that was taken as a fault.
    pub impossible: bool,
    /// The name of another program, or of another lot.
    pub text: Option<String>,
}

/// What counts of a record that comes after later ones of its node.
pub enum Late {
    Heat(Fact),
    Number(usize, f64),
    WearOffset { index: usize, um: f64, before_um: Option<f64> },
    Program(String),
    Lot(String),
    Impossible,
}

/// Within one record: what describes the machine comes before what happened on it, and readings
/// come last, so that they see the rest.
fn turn(role: Role) -> u8 {
    match role {
        Role::Speed => 0,
        Role::Program => 2,
        Role::InsertChange | Role::WearOffset => 3,
        Role::Dressing => 6,
        Role::Cycle => 4,
        Role::Tool => 5,
        Role::Parts => 6,
        Role::FlankProbe | Role::TipProbe => 7,
        Role::Gauge => 8,
        _ => 1,
    }
}

impl Sensors {
    /// Records have been lost, so each signal may have changed since it was last heard.
    pub fn lose_track(&mut self) {
        for input in &mut self.inputs {
            input.stale = input.channel.role.is_signal() && input.value.is_some();
        }
    }

    pub fn has_lost_track_of(&self, node: &Name) -> bool {
        self.inputs.iter().any(|input| input.stale && input.node.as_ref() == Some(node))
    }

    /// The node that a record is from.
    pub fn sender(&self, sensed: &[(usize, Sensed)]) -> Option<Name> {
        let givers = sensed.iter().filter_map(|(at, _)| self.inputs.get(*at));
        givers.chain(&self.inputs).find_map(|input| input.node.clone())
    }

    /// Sorts a record's values, and gives how many of them describe the machine.
    pub fn sort(&self, sensed: &mut [(usize, Sensed)]) -> usize {
        let rank = |at: usize| self.inputs.get(at).map(|input| (turn(input.channel.role), at));
        sensed.sort_by_key(|(at, _)| rank(*at));
        sensed.partition_point(|(at, _)| rank(*at).is_none_or(|(turn, _)| turn <= 1))
    }

    /// Takes one value of a record. A temperature is put by, to be judged with the others before
    /// the models see it. With `averages`, numbers are summed for [`Sensors::take_means`].
    pub fn take(
        &mut self,
        index: usize,
        sensed: &Sensed,
        wall_s: f64,
        averages: bool,
    ) -> Option<Sample> {
        let input = self.inputs.get_mut(index)?;
        let role = input.channel.role;
        let recovered = std::mem::take(&mut input.stale) || input.fault.is_some();
        input.time_s = Some(wall_s);
        let value = match sensed {
            Sensed::Value(Value::Text(text)) if input.takes_text() => {
                Ok(Value::Text(text.chars().take(200).collect()))
            }
            Sensed::Value(value) => {
                let number = value.number().and_then(|number| input.to_base(number));
                number.map(Value::Number).ok_or(Quality::Invalid)
            }
            Sensed::Fault(quality) => Err(*quality),
            Sensed::Receipt(_) | Sensed::Recovered => {
                input.fault = None;
                return None;
            }
        };
        input.fault = value.as_ref().err().copied();
        let impossible = value.is_err() && matches!(sensed, Sensed::Value(_));
        let number = value.as_ref().ok().and_then(Value::number);
        if let Some(number) = number.filter(|_| averages) {
            input.samples = (input.samples.0 + number, input.samples.1.saturating_add(1));
        }
        let before = value.ok().and_then(|value| input.value.replace(value));
        let names = matches!(role, Role::Program | Role::Lot) && input.fault.is_none();
        let text = input.value.as_ref().filter(|now| names && before.as_ref() != Some(now));
        let (text, before) = (text.map(Value::to_string), before.as_ref().and_then(Value::number));
        match (number.filter(|_| input.health.is_some()), input.sensor) {
            (Some(celsius), _) => self.unjudged.push((index, before, celsius)),
            (None, Some(_)) => input.window.add(number),
            (None, None) => {}
        }
        let leads = self.first_of(role) == Some(index);
        Some(Sample { index, role, leads, before, value: number, recovered, impossible, text })
    }

    /// The monitors have gone past this record, so it counts only for the size.
    pub fn sift_late(&self, sensed: &[(usize, Sensed)]) -> Vec<Late> {
        let (mut heat, mut others) = (Vec::new(), Vec::new());
        for (index, sensed) in sensed {
            let (Some(input), Sensed::Value(value)) = (self.inputs.get(*index), sensed) else {
                continue;
            };
            match (value.number().and_then(|number| input.to_base(number)), input.heat_number()) {
                _ if input.channel.role == Role::Program => {
                    others.push(Late::Program(value.to_string()))
                }
                _ if input.channel.role == Role::Lot => others.push(Late::Lot(value.to_string())),
                _ if input.takes_text() => {}
                (None, _) => others.push(Late::Impossible),
                (Some(number), Some(sensor)) => {
                    heat.extend(input.ailment().is_none().then_some((sensor, Some(number as f32))))
                }
                (Some(um), None) if input.channel.role == Role::WearOffset => {
                    others.push(Late::WearOffset { index: *index, um, before_um: input.number() })
                }
                (Some(number), None) => others.push(Late::Number(*index, number)),
            }
        }
        let heat = (!heat.is_empty()).then_some(Late::Heat(Fact::Heat(heat.into())));
        heat.into_iter().chain(others).collect()
    }

    /// What a number means for the size: a reading always, and a signal if it is `new`.
    pub fn fact(
        &self,
        index: usize,
        value: f64,
        new: bool,
        uncounted: impl FnOnce() -> bool,
    ) -> Option<Fact> {
        let channel = &self.inputs[index].channel;
        let leads = || self.first_of(channel.role) == Some(index);
        let from = || Box::new(Origin { channel: channel.name.clone(), tool: channel.tool });
        Some(match channel.role {
            Role::Cycle if new && leads() => Fact::Cycle(value != 0.0),
            Role::Parts if new && leads() => Fact::Count(value),
            Role::Tool if new && value >= 1.0 => Fact::Tool(value as u32),
            Role::InsertChange if new => Fact::Mark { from: from(), value, counts: true },
            Role::FlankProbe => Fact::Flank { from: from(), um: value },
            Role::TipProbe => Fact::Tip { from: from(), um: value },
            Role::Gauge => Fact::Gauge(Box::new(WiredReading {
                channel: channel.name.clone(),
                feature: channel.feature.clone(),
                shown_um: value,
                uncounted: uncounted(),
                in_cycle: channel.in_cycle,
            })),
            _ => return None,
        })
    }

    /// The count of parts before a record, and in it.
    pub fn count_in<'a>(
        &self,
        mut values: impl Iterator<Item = &'a (usize, Sensed)>,
    ) -> Option<(f64, f64)> {
        let counter = self.first_of(Role::Parts)?;
        match values.find(|(index, _)| *index == counter)? {
            (_, Sensed::Value(count)) => self.inputs[counter].number().zip(count.number()),
            _ => None,
        }
    }

    /// The last values of the channels that count, by their places.
    pub fn counts(&self) -> Vec<(usize, f64)> {
        let counting =
            self.inputs.iter().enumerate().filter(|(_, input)| {
                matches!(input.channel.role, Role::Parts | Role::InsertChange)
            });
        counting.filter_map(|(index, input)| Some((index, input.number()?))).collect()
    }

    /// The mean of each temperature, power and load since this was last asked.
    pub fn take_means(&mut self) -> Vec<(String, Role, f64)> {
        let means = self.inputs.iter_mut().filter_map(|input| {
            let ((sum, count), role) = (std::mem::take(&mut input.samples), input.channel.role);
            let charted = matches!(
                role,
                Role::Temperature
                    | Role::CoolantTemperature
                    | Role::Power
                    | Role::Load
                    | Role::FeedLoad
            );
            (charted && count > 0)
                .then(|| (input.channel.name.clone(), role, hundredths(sum / f64::from(count))))
        });
        means.collect()
    }
}
