//! The engine: one machine, as a state machine from inputs to events.
//!
//! It has no clock and does no I/O. The service, `replay`, the demo and the tests all drive it the
//! same way: [`Machine::sense`] or [`Machine::execute`], then [`Machine::review`], then
//! [`Machine::take_events`].

#![doc(hidden)]

mod advice;
mod alert;
mod automatic;
mod calls;
mod channels;
mod command;
mod confirm;
mod coolant;
mod cuts;
mod diagnosis;
mod estimator;
mod event;
mod grinding;
mod learned_values;
mod ledger_view;
mod offsets;
mod parts;
mod production;
mod pulse;
mod quality;
mod records;
mod response;
mod samples;
mod sensors;
pub mod setup;
mod shaft;
mod sizing;
mod timeline;
mod undo;
mod view;
mod warmth;
mod wording;

use std::collections::{BTreeMap, BTreeSet};

pub use alert::{Alert, AlertKind, AlertState, Outcome, Severity};
pub use automatic::Stage;
pub use channels::{MAX_HEAT_SENSORS, Sensed};
pub use command::{Command, Refusal};
pub use diagnosis::Cause;
use estimator::{Estimator, Feature, Job, Tool};
pub use event::{Event, EventKind, History, ReadingStatus};
pub use grinding::GrinderView;
use lathewatch_models::size::Moment;
use lathewatch_protocol::Name;
pub use learned_values::LearnedValues;
pub use offsets::Purpose;
use production::Production;
pub use pulse::StateSample;
pub use quality::ControlCharts;
pub use response::Response;
use serde::{Deserialize, Serialize};
pub use sizing::Answer;
use sizing::{Fact, Log, Sizing};
pub use timeline::SET_BACK_S;
pub use view::{MachineView, PowerView, Watching};

use crate::setup::{HeatSetup, MachineSetup};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Machine {
    /// The file's setup, with what has been set up on the page laid over it.
    setup: MachineSetup,
    edits: parts::Edits,
    timeline: timeline::Timeline,
    channels: Vec<channels::Wired>,
    /// When each node's thermal inputs were last put on record.
    #[serde(default)]
    windows_s: BTreeMap<Name, f64>,
    /// The calibrations that the filter has been given. One is given again only if it changes.
    calibrated: Vec<HeatSetup>,
    /// All that bears on size.
    log: Log,
    alerts: alert::Alerts,
    silent_nodes: BTreeSet<Name>,
    /// The inputs are a backlog, so what they call for is recorded but not sounded.
    catching_up: bool,
    /// The time of the last reading or offset that was taken back.
    #[serde(default)]
    undone_s: Option<f64>,
    /// When the last pulse was, if pulses are wanted.
    pulsed_s: Option<f64>,
    #[serde(default)]
    cuts: cuts::Cuts,
    #[serde(default)]
    coolant: coolant::Coolant,
    #[serde(default)]
    automatic: automatic::Automatic,
    #[serde(default)]
    warmth: warmth::Warmth,
    #[serde(default)]
    grinding: grinding::Grinding,
    /// The mean of what the sound thermocouples have changed by, to hold each against.
    #[serde(default)]
    mean_warming_k: f64,
    #[serde(skip)]
    events: Vec<Event>,
}

impl Machine {
    pub fn new(setup: MachineSetup) -> Self {
        Self::with_log(setup, Log::new(false))
    }

    /// A machine for a log, whose rows count in the order in which they stand, and whose offsets
    /// are facts. Nothing can be taken back.
    pub fn for_replay(setup: MachineSetup) -> Self {
        Self::with_log(setup, Log::new(true))
    }

    fn with_log(setup: MachineSetup, log: Log) -> Self {
        let mut machine = Self {
            setup: MachineSetup::bare(setup.name.clone()),
            edits: parts::Edits::new(setup.name.clone()),
            timeline: Default::default(),
            channels: Vec::new(),
            windows_s: BTreeMap::new(),
            calibrated: Vec::new(),
            log,
            alerts: Default::default(),
            silent_nodes: BTreeSet::new(),
            catching_up: false,
            undone_s: None,
            pulsed_s: None,
            cuts: Default::default(),
            coolant: Default::default(),
            automatic: Default::default(),
            warmth: Default::default(),
            grinding: Default::default(),
            mean_warming_k: 0.0,
            events: Vec::new(),
        };
        machine.configure(setup);
        machine
    }

    pub fn setup(&self) -> &MachineSetup {
        &self.setup
    }

    pub fn wall_time(&self, engine_s: f64) -> f64 {
        self.timeline.wall_time(engine_s)
    }

    /// Gives a time to what a machine has done before its first input.
    pub fn date_if_new(&mut self, time_s: f64) {
        if self.timeline.wall_s() == 0.0 {
            self.timeline.note(time_s);
            self.events.iter_mut().for_each(|event| event.time_s = time_s);
        }
    }

    /// Tells the time with no other input.
    pub fn tick(&mut self, time_s: f64) {
        self.timeline.tick(time_s);
        self.log.advance(self.timeline.now_s());
    }

    /// A node has shown itself at a time, with nothing to tell.
    pub fn hear(&mut self, node: &Name, time_s: f64) {
        self.timeline.hear(node, time_s);
    }

    /// How far a time is ahead of the latest that a node has told, or behind it.
    pub fn lead_on_s(&self, node: &Name, time_s: f64) -> Option<f64> {
        Some(self.timeline.engine_time(time_s) - self.timeline.node_heard_s(node)?)
    }

    /// How far a time is ahead of the latest that anything has told, or behind it.
    pub fn lead_s(&self, time_s: f64) -> f64 {
        self.timeline.engine_time(time_s) - self.timeline.now_s()
    }

    /// The last part's number.
    pub fn count(&self) -> f64 {
        self.production().number as f64
    }

    /// Nothing is being cut, as in a warm-up test, so that all drift is heat.
    pub fn rule_out_wear(&mut self) {
        self.record_now(Fact::NoWear);
    }

    /// A node's clock was set by this much, so its next times jump and no time is missing.
    pub fn note_clock_step(&mut self, step_s: f64) {
        self.timeline.note_clock_step(step_s);
        self.alerts.note_clock_step(step_s);
    }

    pub fn set_silent(&mut self, node: &Name, silent: bool, time_s: f64) {
        self.timeline.note(time_s);
        if silent {
            self.silent_nodes.insert(node.clone());
        } else {
            self.forget_silence(node);
        }
    }

    pub fn forget_silence(&mut self, node: &Name) {
        self.silent_nodes.remove(node);
    }

    pub fn is_silent(&self, node: &Name) -> bool {
        self.silent_nodes.contains(node)
    }

    pub fn set_catching_up(&mut self, catching_up: bool) {
        self.catching_up = catching_up;
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    fn emit(&mut self, kind: EventKind) {
        self.events.push(Event { time_s: self.timeline.wall_s(), by: None, kind });
    }

    fn sizing(&self) -> &Sizing {
        self.log.present()
    }

    fn estimator(&self) -> &Estimator {
        &self.sizing().estimator
    }

    fn production(&self) -> &Production {
        &self.sizing().production
    }

    fn job(&self) -> &Job {
        &self.estimator().job
    }

    fn features(&self) -> &[Feature] {
        &self.job().features
    }

    fn tools(&self) -> &[Tool] {
        &self.estimator().tools
    }

    fn moment(&self) -> Moment {
        self.estimator().moment()
    }
}

#[cfg(test)]
mod tests;
