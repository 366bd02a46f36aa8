//! The machine's channels, and what each role does with a value.

use lathewatch_models::health::Thermocouple;
use lathewatch_models::heat::Source;
use lathewatch_protocol::offset::Receipt;
use lathewatch_protocol::{Channel, MAX_CHANNELS, Name, Quality, Role, Value};
use serde::{Deserialize, Serialize};

use super::estimator::Signals;
use super::samples::{WINDOW_S, Window};
use super::sizing::{Fact, Origin};
use super::timeline::Step;
use super::{Machine, SET_BACK_S};

/// The most temperatures, speeds and powers that the size filter takes. Others are only shown.
pub const MAX_HEAT_SENSORS: usize = 48;

/// A pause this long in the load spoils whatever cut was being watched.
const LOST_S: f64 = 3.0 * 3600.0;
/// The count of parts covers the time between two of its node's records that are this close.
const COVERED_S: f64 = 300.0;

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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Wired {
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
    /// The sum and the count of its samples since the last pulse.
    pub samples: (f64, u32),
    /// For a temperature.
    #[serde(default)]
    pub health: Option<Thermocouple>,
    /// When it was last recorded that a value of it was of no use.
    #[serde(default)]
    pub unused_s: Option<f64>,
    #[serde(default)]
    pub window: Window,
}

impl Wired {
    fn takes_text(&self) -> bool {
        matches!(self.channel.role, Role::Program | Role::Execution | Role::Other)
    }

    fn is(&self, channel: &Channel) -> bool {
        self.channel.name == channel.name && self.channel.role == channel.role
    }

    /// Whether it stays when a node announces these channels. A thermal input always does, as the
    /// filter has coefficients for it.
    fn outlasts(&self, node: &Name, channels: &[Channel]) -> bool {
        self.sensor.is_some()
            || self.node.as_ref().is_some_and(|other| other != node)
            || channels.iter().any(|new| self.is(new))
    }
}

/// What a working sensor of this role can give. Loggers mark a fault with such values as −999.
fn is_possible(role: Role, value: f64) -> bool {
    match role {
        Role::Temperature | Role::CoolantTemperature => (-50.0..=400.0).contains(&value),
        Role::CoolantPressure => (-1.0..=2000.0).contains(&value),
        Role::Speed => value.abs() <= 2e5,
        Role::Power | Role::Load => value.abs() <= 1e6,
        Role::Gauge | Role::TipProbe => value.abs() <= 1e8,
        Role::FlankProbe => (-100.0..=lathewatch_models::wear::MAX_FLANK_UM).contains(&value),
        Role::Parts | Role::Tool => (0.0..=1e12).contains(&value),
        _ => value.abs() < 1e100,
    }
}

/// Within one record: what describes the machine comes before what happened on it, and readings
/// come last, so that they see the rest.
fn turn(role: Role) -> u8 {
    match role {
        Role::Speed => 0,
        Role::Program => 2,
        Role::InsertChange => 3,
        Role::Dressing => 6,
        Role::Cycle => 4,
        Role::Tool => 5,
        Role::Parts => 6,
        Role::FlankProbe | Role::TipProbe => 7,
        Role::Gauge => 8,
        _ => 1,
    }
}

impl Machine {
    /// Tells whether [`Machine::declare`] would take these channels.
    pub fn check_channels(&self, node: &Name, channels: &[Channel]) -> Result<(), String> {
        let limit = || format!("a machine has at most {MAX_CHANNELS} channels");
        if channels.len() > MAX_CHANNELS {
            return Err(limit());
        }
        for (index, channel) in channels.iter().enumerate() {
            channel.checked_unit()?;
            if channels[..index].iter().any(|earlier| earlier.name == channel.name) {
                return Err(format!("two channels are named {:?}", channel.name));
            }
        }
        let fresh = channels.iter().filter(|new| !self.channels.iter().any(|wired| wired.is(new)));
        let kept = self.channels.iter().filter(|wired| wired.outlasts(node, channels));
        if fresh.count() + kept.count() > MAX_CHANNELS { Err(limit()) } else { Ok(()) }
    }

    /// Takes all of one node's channels. A channel that keeps its name and role keeps what was
    /// learned about it.
    pub fn declare(&mut self, node: &Name, channels: &[Channel]) -> Result<(), String> {
        self.check_channels(node, channels)?;
        self.channels.retain(|wired| wired.outlasts(node, channels));
        for wired in &mut self.channels {
            let replaced = channels.iter().any(|new| new.name == wired.channel.name);
            wired.node.take_if(|owner| owner == node || replaced);
        }
        for channel in channels {
            let unit = channel.checked_unit()?;
            let found = self.channels.iter().position(|wired| wired.is(channel));
            let index = found.unwrap_or_else(|| self.add_channel(channel));
            let to_base = |value| unit.map_or(value, |unit| unit.to_base(value));
            let wired = &mut self.channels[index];
            (wired.channel, wired.node) = (channel.clone(), Some(node.clone()));
            (wired.zero, wired.factor) = (to_base(0.0), to_base(1.0) - to_base(0.0));
        }
        let orphans = self.channels.iter().filter(|wired| wired.node.is_none());
        let lost: Vec<_> =
            orphans.filter_map(|w| Some((u8::try_from(w.sensor?).ok()?, None))).collect();
        if !lost.is_empty() {
            self.record_now(Fact::Heat(lost));
        }
        if channels.is_empty() {
            self.timeline.forget(node);
            self.windows_s.remove(node);
        }
        self.apply_calibrations();
        self.fit_channels();
        Ok(())
    }

    /// Gives each watch its channels, also those of a machine that was stored before it had one.
    pub(super) fn fit_channels(&mut self) {
        for wired in &mut self.channels {
            if matches!(wired.channel.role, Role::Temperature | Role::CoolantTemperature) {
                wired.health.get_or_insert_default();
            }
        }
        self.fit_cuts();
        self.record_signals(self.timeline.now_s());
        self.record_blind(self.timeline.now_s());
    }

    /// Tells the sizing what the channels can tell, if that has changed.
    pub(super) fn record_signals(&mut self, time_s: f64) {
        let has = |role| self.first_of(role).is_some();
        let signals = Signals {
            counter: self.first_of(Role::Parts).map(|at| self.channels[at].channel.name.clone()),
            cycles: has(Role::Cycle),
            found_cycles: self.cuts.found_cycles,
            tool: has(Role::Tool),
            power: has(Role::Power),
            heat: self.channels.iter().any(|wired| wired.node.is_some() && wired.sensor.is_some()),
        };
        if signals != self.estimator().signals {
            self.record(time_s, Fact::Signals(signals));
            self.settle_records(false);
        }
    }

    /// Has the sizing count on from the channels' last values, in a machine that was stored by a
    /// release that kept them only there.
    pub fn resume(&mut self) {
        self.fit_channels();
        self.take_up_setup(None);
        for index in 0..self.channels.len() {
            let wired = &self.channels[index];
            let counts = matches!(wired.channel.role, Role::Parts | Role::InsertChange);
            if let Some(value) = wired.value.as_ref().and_then(Value::number).filter(|_| counts) {
                self.act_on(index, self.timeline.now_s(), value, true);
            }
        }
        self.events.clear();
    }

    fn add_channel(&mut self, channel: &Channel) -> usize {
        let source = match channel.role {
            Role::Temperature | Role::CoolantTemperature => Some(Source::Temperature),
            Role::Speed => Some(Source::Speed),
            Role::Power => Some(Source::Power),
            _ => None,
        };
        let sensors = self.channels.iter().filter(|wired| wired.sensor.is_some()).count();
        let sensor = source.filter(|_| sensors < MAX_HEAT_SENSORS).map(|source| {
            self.settle_records(false);
            let number = self.estimator().heat.sources().count();
            self.record_now(Fact::Sensor(source));
            number
        });
        let channel = channel.clone();
        let (node, value, fault, time_s) = (None, None, None, None);
        self.channels.push(Wired {
            channel,
            node,
            zero: 0.0,
            factor: 1.0,
            sensor,
            value,
            fault,
            time_s,
            samples: (0.0, 0),
            health: None,
            unused_s: None,
            window: Window::default(),
        });
        self.channels.len() - 1
    }

    pub(super) fn apply_calibrations(&mut self) {
        self.calibrated.retain(|heat| self.setup.heat.contains(heat));
        for heat in self.setup.heat.clone() {
            let sensor = self.channel(&heat.channel).and_then(|index| self.channels[index].sensor);
            if let Some(sensor) = sensor.filter(|_| !self.calibrated.contains(&heat)) {
                self.record_now(Fact::Calibration(heat.axis.into(), sensor, heat.coefficients_um));
                self.calibrated.push(heat);
            }
        }
    }

    /// A channel's number for [`Machine::sense`], which holds until the next declaration.
    pub fn channel(&self, name: &str) -> Option<usize> {
        self.channels.iter().position(|wired| wired.node.is_some() && wired.channel.name == name)
    }

    /// A channel's role, and a number of its in the role's base unit if a sensor can give it.
    pub fn sample(&self, index: usize, number: f64) -> Option<(Role, f64)> {
        let wired = self.channels.get(index)?;
        Some((wired.channel.role, wired.zero + wired.factor * number))
            .filter(|&(role, number)| is_possible(role, number))
    }

    pub fn first_of(&self, role: Role) -> Option<usize> {
        self.channels.iter().position(|wired| wired.node.is_some() && wired.channel.role == role)
    }

    /// Takes what some channels of one node gave at one instant. Returns how many values were
    /// impossible, and so were taken as faults.
    pub fn sense(&mut self, wall_s: f64, sensed: &mut [(usize, Sensed)]) -> u64 {
        let mut givers =
            sensed.iter().filter_map(|(at, _)| self.channels.get(*at)).chain(&self.channels);
        let node = givers.find_map(|wired| wired.node.clone());
        let (node, in_turn) = (node.as_ref(), self.log.is_as_given());
        if in_turn && self.lead_s(wall_s) < -SET_BACK_S {
            self.note_clock_step(self.lead_s(wall_s));
        }
        let step = self.timeline.sense(node, wall_s, in_turn);
        sensed.sort_by_key(|(index, _)| {
            self.channels.get(*index).map(|wired| (turn(wired.channel.role), *index))
        });
        let impossible = match step.out_of_turn {
            true => self.take_out_of_turn(step.time_s, sensed),
            false => self.take_in_turn(node, step, sensed),
        };
        if self.catching_up {
            self.log.advance(step.time_s);
        } else if self.timeline.now_s() > step.time_s {
            // What a late record calls for is called for now.
            self.timeline.note(self.timeline.wall_time(self.timeline.now_s()));
        }
        impossible
    }

    fn take_in_turn(&mut self, node: Option<&Name>, step: Step, sensed: &[(usize, Sensed)]) -> u64 {
        let Step { time_s, seconds, .. } = step;
        if seconds >= WINDOW_S {
            // What came before a pause is not averaged with what comes after it.
            self.record_heat(node, time_s - seconds, true);
        }
        let period_s = self.production().period_s.unwrap_or(0.0);
        if node == self.counting_node() && seconds <= COVERED_S.max(2.0 * period_s) {
            self.log.note_counted(time_s - seconds, time_s);
        }
        self.pass_cuts(node, time_s, seconds, seconds > LOST_S);
        let samples = sensed.partition_point(|(at, _)| {
            self.channels.get(*at).is_none_or(|w| turn(w.channel.role) <= 1)
        });
        let mut temperatures = Vec::new();
        let mut impossible = self.take(step, &sensed[..samples], &mut temperatures);
        self.watch_thermocouples(node, if seconds > LOST_S { 0.0 } else { seconds }, &temperatures);
        self.record_heat(node, time_s, false);
        impossible += self.take(step, &sensed[samples..], &mut temperatures);
        self.record_load(time_s);
        impossible
    }

    /// The watches have gone past this record, so it counts only for the size.
    fn take_out_of_turn(&mut self, time_s: f64, sensed: &[(usize, Sensed)]) -> u64 {
        let (mut impossible, mut heat, mut others) = (0, Vec::new(), Vec::new());
        for (index, sensed) in sensed {
            let (Some(wired), Sensed::Value(value)) = (self.channels.get(*index), sensed) else {
                continue;
            };
            let number = value.number().and_then(|number| self.sample(*index, number));
            match (number, wired.sensor.and_then(|sensor| u8::try_from(sensor).ok())) {
                _ if wired.takes_text() => others
                    .extend((wired.channel.role == Role::Program).then_some((*index, Err(value)))),
                (None, _) => impossible += 1,
                (Some((_, number)), Some(sensor)) => {
                    heat.extend(wired.ailment().is_none().then_some((sensor, Some(number as f32))))
                }
                (Some((_, number)), None) => others.push((*index, Ok(number))),
            }
        }
        if !heat.is_empty() {
            self.record(time_s, Fact::Heat(heat));
        }
        for (index, value) in others {
            match value {
                Ok(number) => self.act_on(index, time_s, number, true),
                Err(program) => self.follow_program(time_s, &program.to_string()),
            }
        }
        impossible
    }

    /// Temperatures are put by, to be judged together before the models see them.
    fn take(
        &mut self,
        Step { time_s, seconds, .. }: Step,
        sensed: &[(usize, Sensed)],
        temperatures: &mut Vec<(usize, Option<f64>, f64)>,
    ) -> u64 {
        let mut impossible = 0;
        for (index, sensed) in sensed {
            let Some(wired) = self.channels.get_mut(*index) else { continue };
            let role = wired.channel.role;
            wired.time_s = Some(self.timeline.wall_s());
            let value = match sensed {
                Sensed::Value(Value::Text(text)) if wired.takes_text() => {
                    Ok(Value::Text(text.chars().take(200).collect()))
                }
                Sensed::Value(value) => {
                    let number = value.number().map(|number| wired.zero + wired.factor * number);
                    let number = number.filter(|&number| is_possible(role, number));
                    impossible += u64::from(number.is_none());
                    number.map(Value::Number).ok_or(Quality::Invalid)
                }
                Sensed::Fault(quality) => Err(*quality),
                Sensed::Receipt(receipt) => {
                    wired.fault = None;
                    self.take_receipt(receipt);
                    continue;
                }
                Sensed::Recovered => {
                    wired.fault = None;
                    continue;
                }
            };
            wired.fault = value.as_ref().err().copied();
            let number = value.as_ref().ok().and_then(Value::number);
            if let Some(number) = number.filter(|_| self.pulsed_s.is_some()) {
                wired.samples = (wired.samples.0 + number, wired.samples.1.saturating_add(1));
            }
            let before = value.ok().and_then(|value| wired.value.replace(value));
            let program = wired.value.as_ref().filter(|now| {
                role == Role::Program && wired.fault.is_none() && before.as_ref() != Some(now)
            });
            let program = program.map(Value::to_string);
            let before = before.as_ref().and_then(Value::number);
            match (number.filter(|_| wired.health.is_some()), wired.sensor) {
                (Some(celsius), _) => temperatures.push((*index, before, celsius)),
                (None, Some(_)) => wired.window.add(number),
                (None, None) => {}
            }
            if let Some(program) = program {
                self.follow_program(time_s, &program);
            }
            self.monitor(*index, before, number);
            if let Some(number) = number {
                // A record that is still to come may fall into a long pause, and change the value.
                self.act_on(*index, time_s, number, before != Some(number) || seconds >= WINDOW_S);
            }
        }
        impossible
    }

    /// Shows a value to the watches on cuts, coolant and a grinder's wheel.
    fn monitor(&mut self, index: usize, before: Option<f64>, value: Option<f64>) {
        let wired = &self.channels[index];
        let (role, sound) = (wired.channel.role, wired.ailment().is_none());
        // A tool number flickers to zero while the turret indexes.
        if let Some(number) = value.filter(|&number| role == Role::Tool && number >= 1.0) {
            self.cuts.tool = Some(self.estimator().station(number as u32));
        }
        self.watch_channel(index, before, value);
        let leads = |machine: &Self| machine.first_of(role) == Some(index);
        match (role, value) {
            (Role::CoolantPressure, Some(bar)) if leads(self) => self.take_pressure(bar),
            (Role::CoolantTemperature, Some(celsius)) if sound && leads(self) => {
                self.take_coolant_temperature(celsius)
            }
            (Role::Power, _) if leads(self) => self.cuts.threshold.set_power(value),
            (Role::Dressing, Some(mark)) if mark != 0.0 && before.is_some_and(|b| b != mark) => {
                if let Err(why) = self.dress() {
                    self.tell_unused(index, mark, &why);
                }
            }
            _ => {}
        }
    }

    /// Puts a reading on record, and a signal if it is `new`.
    fn act_on(&mut self, index: usize, time_s: f64, value: f64, new: bool) {
        let channel = &self.channels[index].channel;
        let leads = || self.first_of(channel.role) == Some(index);
        let from = || Origin { channel: channel.name.clone(), tool: channel.tool };
        let fact = match channel.role {
            Role::Cycle if new && leads() => Fact::Cycle(value != 0.0),
            Role::Parts if new && leads() => Fact::Count(value),
            Role::Tool if new && value >= 1.0 => Fact::Tool(value as u32),
            Role::InsertChange if new => Fact::Mark { from: from(), value, counts: true },
            Role::FlankProbe => Fact::Flank { from: from(), um: value },
            Role::TipProbe => Fact::Tip { from: from(), um: value },
            Role::Gauge => Fact::Gauge {
                channel: channel.name.clone(),
                feature: channel.feature.clone(),
                shown_um: value,
                uncounted: self.is_uncounted(time_s),
            },
            _ => return,
        };
        self.record(time_s, fact);
    }
}
