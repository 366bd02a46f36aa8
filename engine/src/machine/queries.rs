//! What can be asked of a machine. Each question goes to the component that knows.

use std::collections::BTreeMap;

use lathewatch_catalogue::Text;
use lathewatch_protocol::offset::OffsetOrder;
use lathewatch_protocol::{Channel, Name, Overload, Role};

use super::Machine;
use crate::command::Command;
use crate::estimator::Feature;
use crate::event::Alert;
use crate::monitors::overload_limits;
use crate::refusal::Refusal;
use crate::sensors::{NodeFault, Sensors};
use crate::setup::{FeatureSetup, MachineSetup, PartSetup};
use crate::view::{MachineView, Viewer};
use crate::wording::Format;

impl Machine {
    pub fn setup(&self) -> &MachineSetup {
        self.setups.in_force()
    }

    /// For the views that few callers need: charts, learned values, a shaft's pass.
    pub fn viewer(&self) -> Viewer<'_> {
        let Self { log, alerts, automatic, commissioning, .. } = self;
        Viewer { situation: self.situation(), log, alerts, automatic, commissioning }
    }

    pub fn view(&self) -> MachineView {
        self.viewer().view()
    }

    pub fn channels(&self) -> Channels<'_> {
        Channels(&self.sensors)
    }

    pub fn nodes(&self) -> Nodes<'_> {
        Nodes(self)
    }

    pub fn clock(&self) -> Clock<'_> {
        Clock(self)
    }

    /// What an edit would do to the running job, in sentences, or why it would be refused. It is tried on a copy.
    pub fn foresee(&self, time_s: f64, command: &Command) -> Result<Vec<Text>, Refusal> {
        let mut after = self.clone();
        after.execute(time_s, command)?;
        let goes_on = self.job().and_then(|name| after.setup().part_once_named(name));
        let is_same = goes_on.map(|part| &*part.name) == after.job();
        Ok(Format(&after.setup().control).describe_edit(
            &self.situation(),
            &after.situation(),
            is_same,
        ))
    }

    /// The alerts that stand, the most pressing first.
    pub fn alerts(&self) -> impl DoubleEndedIterator<Item = &Alert> {
        self.alerts.standing()
    }

    /// An alert that stands, or has closed lately.
    pub fn alert(&self, id: &str) -> Option<&Alert> {
        self.alerts.find(id).map(|raised| &raised.alert)
    }

    /// About how many multiplications it takes to handle so many values. An input that `goes_back` may
    /// have all the latest records applied again, or the setup checked.
    pub fn effort(&self, values: usize, goes_back: bool) -> u64 {
        let estimator = self.situation().estimator;
        let features = estimator.features().len();
        let states = features + 5 * (estimator.heat().sources().count() + estimator.tools().len());
        let records =
            values + if goes_back || self.log.is_unsettled() { self.log.count() } else { 0 };
        let parts = if goes_back { self.setup().part.len() } else { 0 };
        records as u64 * (features.max(1) * states * states) as u64 + 100_000 * parts as u64
    }

    /// The name of the part that is being made.
    pub fn job(&self) -> Option<&str> {
        self.situation().estimator.job().part.as_deref()
    }

    /// The last part's number.
    pub fn count(&self) -> f64 {
        self.situation().production.number() as f64
    }

    /// The time of the last input.
    pub fn time_s(&self) -> f64 {
        self.timeline.wall_s()
    }
}

/// What each of a part's features would be told if it were too large, for a setter to check the signs by.
pub fn describe_signs(setup: &MachineSetup, part: &PartSetup) -> Vec<Text> {
    let feature = |one: &FeatureSetup| Feature {
        setup: one.clone(),
        register: one.wear_offset(&setup.tool),
        ..Feature::default()
    };
    Format(&setup.control).describe_signs(&Vec::from_iter(part.feature.iter().map(feature)))
}

/// The channels that nodes have declared.
#[derive(Clone, Copy)]
pub struct Channels<'a>(&'a Sensors);

impl<'a> Channels<'a> {
    /// Tells whether [`Machine::declare`] would take these channels.
    pub fn check(self, node: &Name, channels: &[Channel]) -> Result<(), Refusal> {
        self.0.check(node, channels)
    }

    /// A channel's number for [`Machine::sense`], which holds until the next declaration.
    pub fn named(self, name: &str) -> Option<usize> {
        self.0.named(name)
    }

    pub fn first_of(self, role: Role) -> Option<usize> {
        self.0.first_of(role)
    }

    pub fn role(self, channel: usize) -> Option<Role> {
        Some(self.0.inputs().get(channel)?.channel.role)
    }

    pub fn node_of(self, channel: usize) -> Option<&'a Name> {
        self.0.node_of(channel)
    }

    /// The node that has the channel of this name.
    pub fn owner(self, name: &str) -> Option<&'a Name> {
        self.node_of(self.named(name)?)
    }

    /// A channel's role, and a number of its in the role's base unit if a sensor can give it.
    pub fn sample(self, channel: usize, number: f64) -> Option<(Role, f64)> {
        let input = self.0.inputs().get(channel)?;
        Some((input.channel.role, input.to_base(number)?))
    }
}

/// How the nodes stand, and what they are to be told.
#[derive(Clone, Copy)]
pub struct Nodes<'a>(&'a Machine);

impl<'a> Nodes<'a> {
    pub fn is_silent(self, node: &Name) -> bool {
        self.0.sensors.silent_nodes().contains(node)
    }

    pub fn faults(self) -> &'a BTreeMap<Name, NodeFault> {
        self.0.sensors.node_faults()
    }

    /// Whether a node should be asked to send its signals again, changed or not.
    pub fn has_lost_track_of(self, node: &Name) -> bool {
        self.0.sensors.has_lost_track_of(node)
    }

    /// The order that this node is to be told of, until it is known what became of it.
    pub fn offset_order(self, node: &Name) -> Option<OffsetOrder> {
        let writer = || self.0.sensors.leading(Role::Offsets)?.node.as_ref();
        self.0.automatic.order().filter(|_| writer() == Some(node))
    }

    /// What a node may be told of that order, if the one with the id `saved` is in the database. An order
    /// that is not there would be forgotten in a crash, so only its withdrawal may go.
    pub fn order_to_tell(self, node: &Name, saved: Option<u64>) -> Option<OffsetOrder> {
        self.offset_order(node).filter(|order| order.withdrawn || Some(order.id) == saved)
    }

    /// The limits for a node's trip, if one has it.
    pub fn overload(self) -> Option<Overload> {
        overload_limits(&self.0.monitors.cuts, &self.0.sensors)
            .filter(|_| self.0.setup().grinder.is_none())
    }
}

/// Where times fall on the machine's timeline.
#[derive(Clone, Copy)]
pub struct Clock<'a>(&'a Machine);

impl Clock<'_> {
    pub fn wall_time(self, engine_s: f64) -> f64 {
        self.0.timeline.wall_time(engine_s)
    }

    /// How far a time is ahead of the latest that anything has told, or behind it.
    pub fn lead_s(self, time_s: f64) -> f64 {
        self.0.timeline.lead_s(time_s)
    }

    /// How far a time is ahead of the latest that a node has told, or behind it.
    pub fn lead_on_s(self, node: &Name, time_s: f64) -> Option<f64> {
        self.0.timeline.lead_on_s(node, time_s)
    }

    /// When a snooze next ends or an alert next escalates: the machine needs telling the time then.
    pub fn next_deadline_s(self) -> Option<f64> {
        self.0.alerts.next_deadline_s(self.0.setup().escalate_after_s())
    }
}
