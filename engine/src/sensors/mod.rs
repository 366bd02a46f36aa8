//! The machine's channels: which there are, what they last gave, and whether they are sound.

mod health;
mod input;
mod samples;
mod wear_offsets;
mod window;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

pub use input::Input;
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_models::heat::Source;
use lathewatch_protocol::{Channel, MAX_CHANNELS, Name, Role};
pub use samples::{Late, Sample, Sensed};
use serde::{Deserialize, Serialize};
pub use window::WINDOW_S;

use crate::estimator::Signals;
use crate::refusal::Refusal;
use crate::setup::HeatSetup;
use crate::sizing::Fact;
use crate::timeline::Timeline;

/// The most temperatures, speeds and powers that the size filter takes. Others are only shown.
pub const MAX_HEAT_SENSORS: usize = 48;
/// A publisher that keeps sending what cannot be used must not fill the record faster than it is pruned.
const UNUSED_EVERY_S: f64 = 10.0;

/// What is wrong with a node that is not simply silent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NodeFault {
    /// Another live node has its name.
    Twin,
    /// All its messages are refused, and why.
    Refused(Text),
}

#[derive(Clone, Debug, Default)]
pub struct Sensors {
    inputs: Vec<Input>,
    /// The place of each role's first announced channel, which is asked for with every value.
    leaders: Vec<(Role, u16)>,
    /// When each node's thermal inputs were last put on record.
    windows_s: BTreeMap<Name, f64>,
    /// The calibrations that the filter has been given. One is given again only if it changes.
    calibrated: Vec<HeatSetup>,
    silent_nodes: BTreeSet<Name>,
    node_faults: BTreeMap<Name, NodeFault>,
    /// The mean of what the sound thermocouples have changed by, to hold each against.
    mean_warming_k: f64,
    /// The temperatures of the record being taken, each with its place and its value before.
    unjudged: Vec<(usize, Option<f64>, f64)>,
}

/// What of [`Sensors`] outlasts a restart.
pub struct SensorsState<'a> {
    pub inputs: Cow<'a, [Input]>,
    pub windows_s: Cow<'a, BTreeMap<Name, f64>>,
    pub calibrated: Cow<'a, [HeatSetup]>,
    pub silent_nodes: Cow<'a, BTreeSet<Name>>,
    pub node_faults: Cow<'a, BTreeMap<Name, NodeFault>>,
    pub mean_warming_k: f64,
}

impl Sensors {
    pub fn save(&self) -> SensorsState<'_> {
        SensorsState {
            inputs: Cow::Borrowed(&self.inputs),
            windows_s: Cow::Borrowed(&self.windows_s),
            calibrated: Cow::Borrowed(&self.calibrated),
            silent_nodes: Cow::Borrowed(&self.silent_nodes),
            node_faults: Cow::Borrowed(&self.node_faults),
            mean_warming_k: self.mean_warming_k,
        }
    }

    pub fn restore(state: SensorsState) -> Self {
        let mut sensors = Self {
            inputs: state.inputs.into_owned(),
            leaders: Vec::new(),
            windows_s: state.windows_s.into_owned(),
            calibrated: state.calibrated.into_owned(),
            silent_nodes: state.silent_nodes.into_owned(),
            node_faults: state.node_faults.into_owned(),
            mean_warming_k: state.mean_warming_k,
            unjudged: Vec::new(),
        };
        sensors.find_leaders();
        sensors
    }

    fn find_leaders(&mut self) {
        self.leaders.clear();
        for (at, input) in (0..).zip(&self.inputs) {
            if input.node.is_some() && !self.has(input.channel.role) {
                self.leaders.push((input.channel.role, at));
            }
        }
    }

    /// All of them, also the thermal inputs that no node announces any more.
    pub fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    pub fn announced(&self) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(|input| input.node.is_some())
    }

    /// A channel's place, which holds until the next declaration.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.inputs.iter().position(|input| input.node.is_some() && input.channel.name == name)
    }

    pub fn first_of(&self, role: Role) -> Option<usize> {
        self.leaders.iter().find(|(own, _)| *own == role).map(|&(_, at)| at.into())
    }

    /// The channel that speaks for a role.
    pub fn leading(&self, role: Role) -> Option<&Input> {
        self.first_of(role).map(|at| &self.inputs[at])
    }

    pub fn has(&self, role: Role) -> bool {
        self.first_of(role).is_some()
    }

    pub fn node_of(&self, index: usize) -> Option<&Name> {
        self.inputs.get(index)?.node.as_ref()
    }

    /// The names of the channels with a role that serve a tool or a feature, or any.
    pub fn channels_for(&self, roles: &[Role], serves: impl Fn(&Input) -> bool) -> Vec<String> {
        let inputs =
            self.announced().filter(|input| roles.contains(&input.channel.role) && serves(input));
        inputs.map(|input| input.channel.name.clone()).collect()
    }

    /// What the channels can tell. Cycles may also have been `found` in the load.
    pub fn signals(&self, found_cycles: bool) -> Signals {
        Signals {
            counter: self.leading(Role::Parts).map(|input| input.channel.name.clone()),
            cycles: self.has(Role::Cycle),
            found_cycles,
            tool: self.has(Role::Tool),
            power: self.has(Role::Power),
            heat: self.announced().any(|input| input.sensor.is_some()),
            probe: self.has(Role::FlankProbe) || self.has(Role::TipProbe),
        }
    }

    /// Tells whether [`Sensors::declare`] would take these channels.
    pub fn check(&self, node: &Name, channels: &[Channel]) -> Result<(), Refusal> {
        let limit = || Refusal::Invalid(text!("refused-most-channels", count = MAX_CHANNELS));
        if channels.len() > MAX_CHANNELS {
            return Err(limit());
        }
        for (index, channel) in channels.iter().enumerate() {
            channel.checked_unit().map_err(|why| Refusal::Invalid(why.into()))?;
            if channels[..index].iter().any(|earlier| earlier.name == channel.name) {
                return Err(Refusal::Invalid(text!(
                    "refused-channel-twice",
                    name = quoted(&channel.name)
                )));
            }
        }
        let kept = self.announced().filter(|input| {
            input.node.as_ref() != Some(node)
                && channels.iter().all(|new| new.name != input.channel.name)
        });
        if channels.len() + kept.count() > MAX_CHANNELS { Err(limit()) } else { Ok(()) }
    }

    /// Takes all of one node's channels. A channel that keeps its name and role keeps what was
    /// learned about it.
    pub fn declare(&mut self, node: &Name, channels: &[Channel]) -> Result<(), Refusal> {
        self.check(node, channels)?;
        self.inputs.retain(|input| input.outlasts(node, channels));
        for input in &mut self.inputs {
            let replaced = channels.iter().any(|new| new.name == input.channel.name);
            let owner = input.node.take_if(|owner| owner == node || replaced);
            // Another node's count says nothing of this one's.
            let counts =
                matches!(input.channel.role, Role::Parts | Role::InsertChange | Role::Dressing);
            input.value.take_if(|_| counts && owner.is_some_and(|owner| owner != *node));
        }
        self.inputs.retain(|input| {
            input.node.is_some()
                || input.sensor.is_some()
                || channels.iter().any(|new| input.is(new))
        });
        for channel in channels {
            let unit = channel.checked_unit().map_err(|why| Refusal::Invalid(why.into()))?;
            let index =
                self.inputs.iter().position(|input| input.is(channel)).unwrap_or_else(|| {
                    self.inputs.push(Input::new(channel.clone()));
                    self.inputs.len() - 1
                });
            self.inputs[index]
                .announce(node, channel, |value| unit.map_or(value, |unit| unit.to_base(value)));
        }
        self.inputs.shrink_to_fit();
        self.find_leaders();
        if channels.is_empty() {
            self.windows_s.remove(node);
        }
        Ok(())
    }

    /// The thermal inputs that the size filter does not have, by their places.
    pub fn unnumbered(&self) -> impl Iterator<Item = (usize, Source)> {
        let inputs = self.inputs.iter().enumerate();
        let waiting = inputs.filter(|(_, input)| input.node.is_some() && input.sensor.is_none());
        waiting.filter_map(|(at, input)| Some((at, input.heat_source()?)))
    }

    /// Gives the next of those a number in the size filter: `next` while there is room, and then that of
    /// the input that has been gone longest. Gives the record of that.
    pub fn number_one(&mut self, next: usize) -> Option<Fact> {
        let (index, source) = self.unnumbered().next()?;
        if self.inputs.iter().filter(|input| input.sensor.is_some()).count() < MAX_HEAT_SENSORS {
            self.inputs[index].sensor = Some(next);
            return Some(Fact::Sensor(source));
        }
        let gone = self.inputs.iter().enumerate().filter(|(_, input)| input.node.is_none());
        let (at, sensor) = gone
            .min_by_key(|(_, input)| input.time_s.map(|time_s| time_s as i64))
            .and_then(|(at, input)| Some((at, input.sensor?)))?;
        self.inputs[index].sensor = Some(sensor);
        let gone = self.inputs.remove(at);
        self.find_leaders();
        self.calibrated.retain(|heat| heat.channel != gone.channel.name);
        Some(Fact::Replacement(sensor, source))
    }

    /// The thermal inputs that no node announces any more, as a record of their faults.
    pub fn orphans(&self) -> Option<Fact> {
        let orphans = self.inputs.iter().filter(|input| input.node.is_none());
        let lost = Vec::from_iter(orphans.filter_map(|input| Some((input.heat_number()?, None))));
        (!lost.is_empty()).then_some(Fact::Heat(lost.into()))
    }

    /// Has every temperature's health watched, also in a machine that was stored before it was.
    pub fn watch_temperatures(&mut self) {
        for input in self.inputs.iter_mut().filter(|i| i.heat_source() == Some(Source::Temperature))
        {
            input.health.get_or_insert_default();
        }
    }

    /// Those of a setup's calibrations that the filter has not been given, and now can be.
    pub fn take_calibrations(&mut self, setups: &[HeatSetup]) -> Vec<Fact> {
        self.calibrated.retain(|heat| setups.contains(heat));
        let mut facts = Vec::new();
        for heat in setups {
            let sensor = self.named(&heat.channel).and_then(|index| self.inputs[index].sensor);
            if let Some(sensor) = sensor.filter(|_| !self.calibrated.contains(heat)) {
                facts.push(Fact::Calibration(
                    heat.axis.into(),
                    sensor,
                    heat.coefficients_um.into(),
                ));
                self.calibrated.push(heat.clone());
            }
        }
        facts
    }

    pub fn silent_nodes(&self) -> &BTreeSet<Name> {
        &self.silent_nodes
    }

    pub fn set_silent(&mut self, node: &Name, silent: bool) {
        if silent {
            self.silent_nodes.insert(node.clone());
        } else {
            self.silent_nodes.remove(node);
        }
    }

    pub fn node_faults(&self) -> &BTreeMap<Name, NodeFault> {
        &self.node_faults
    }

    pub fn set_node_fault(&mut self, node: &Name, fault: Option<NodeFault>) {
        self.node_faults.remove(node);
        self.node_faults.extend(fault.map(|fault| (node.clone(), fault)));
    }

    /// The earliest time from which a node may still have records to send. A node that only sends
    /// readings is not waited for while it is heard: it may have none for days.
    pub fn awaited_s(&self, timeline: &Timeline) -> f64 {
        let streams = |node: &Name| {
            let mut own = self.inputs.iter().filter(|input| input.node.as_ref() == Some(node));
            self.silent_nodes.contains(node) || own.any(|input| !input.channel.role.is_reading())
        };
        let awaited = timeline.marks().filter(|(node, _)| streams(node));
        awaited.map(|(_, sensed_s)| sensed_s).fold(f64::MAX, f64::min)
    }

    /// A value of a channel was of no use. Tells whether that is worth an event.
    pub fn note_unused(&mut self, channel: &str, now_s: f64) -> bool {
        let Some(index) = self.named(channel) else { return false };
        let unused_s = &mut self.inputs[index].unused_s;
        let news = unused_s.is_none_or(|then_s| now_s - then_s >= UNUSED_EVERY_S);
        if news {
            *unused_s = Some(now_s);
        }
        news
    }
}
