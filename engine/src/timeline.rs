//! The engine's time: seconds since its first input, whatever is done to the clocks.
//!
//! Each node has a mark of its own on it, because during an outage people and other nodes carry on
//! in the present while that node's backlog is still to come.

use std::collections::BTreeMap;

use lathewatch_catalogue::text;
use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use crate::refusal::Refusal;

/// A time that falls back by more than this may be a clock being set.
pub const SET_BACK_S: f64 = 300.0;
/// A node's record that is no more than this before its last is taken to be of the same instant.
const JITTER_S: f64 = 2.0;

/// The record keeps its order through so many steps of the clock, each back by no more than this.
const STEPS_REMEMBERED: usize = 16;
const MOST_KEPT_IN_ORDER_S: f64 = 86_400.0;
/// After a step back, the record's time runs at this pace until the clock has caught up with it.
const WAITING_PACE: f64 = 0.01;

/// The clock was set at the engine's time `at_s`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct ClockStep {
    at_s: f64,
    origin_before_s: f64,
    /// The record's time does not fall behind this.
    least_s: f64,
}

/// Where a node's record falls.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    pub time_s: f64,
    /// Since that node's last record.
    pub seconds: f64,
    /// Since that node last showed itself at all.
    pub unheard_s: f64,
    /// The node has already sent later ones.
    pub out_of_turn: bool,
}

impl Arrival {
    /// The time of that node's last record.
    pub fn last_s(self) -> f64 {
        self.time_s - self.seconds
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Mark {
    /// The time of its latest record, and the latest at which it has shown itself at all.
    sensed_s: Option<f64>,
    heard_s: f64,
}

impl Mark {
    /// Gives the time since the node last showed itself.
    fn hear(&mut self, time_s: f64) -> f64 {
        let before_s = self.heard_s;
        self.heard_s = before_s.max(time_s);
        time_s - before_s
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Timeline {
    /// When the daemon last started. Before that, it may have been away.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    started_s: Option<f64>,
    /// The wall time at engine time zero.
    origin_s: Option<f64>,
    now_s: f64,
    /// The time of the last record that came in its turn.
    sensed_s: f64,
    #[serde(default)]
    nodes: BTreeMap<Name, Mark>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    steps: Vec<ClockStep>,
    /// The wall time of the input being handled.
    wall_s: f64,
    /// The inputs are a backlog, so what they call for is recorded but not sounded.
    #[serde(skip)]
    catching_up: bool,
}

impl Timeline {
    pub fn has_begun(&self) -> bool {
        self.origin_s.is_some()
    }

    /// The latest time that any input has told.
    pub fn now_s(&self) -> f64 {
        self.now_s
    }

    pub fn sensed_s(&self) -> f64 {
        self.sensed_s
    }

    pub fn wall_s(&self) -> f64 {
        self.wall_s
    }

    /// The time of the input being handled, as the engine's.
    pub fn input_s(&self) -> f64 {
        self.engine_time(self.wall_s)
    }

    pub fn note_start(&mut self, wall_s: f64) {
        self.started_s = Some(self.engine_time(wall_s));
    }

    pub fn is_before_start(&self, time_s: f64) -> bool {
        Some(time_s) < self.started_s
    }

    pub fn is_catching_up(&self) -> bool {
        self.catching_up
    }

    pub fn set_catching_up(&mut self, catching_up: bool) {
        self.catching_up = catching_up;
    }

    /// How far a time is ahead of the latest that anything has told, or behind it.
    pub fn lead_s(&self, wall_s: f64) -> f64 {
        self.engine_time(wall_s) - self.now_s
    }

    /// How far a time is ahead of the latest that a node has told, or behind it.
    pub fn lead_on_s(&self, node: &Name, wall_s: f64) -> Option<f64> {
        Some(self.engine_time(wall_s) - self.node_heard_s(node)?)
    }

    /// A log's rows stand in the order in which they happened, so a fall in their time is a clock
    /// being set. Gives its step.
    pub fn set_back_s(&self, wall_s: f64) -> Option<f64> {
        Some(self.lead_s(wall_s)).filter(|&lead_s| lead_s < -SET_BACK_S)
    }

    pub fn engine_time(&self, wall_s: f64) -> f64 {
        wall_s - self.origin_s.unwrap_or(wall_s)
    }

    pub fn wall_time(&self, engine_s: f64) -> f64 {
        engine_s + self.origin_s.unwrap_or(0.0)
    }

    /// The time by which the record orders parts: what the clock showed then, but never running back.
    pub fn record_time(&self, engine_s: f64) -> f64 {
        let (before, after) =
            self.steps.split_at(self.steps.partition_point(|s| s.at_s < engine_s));
        let shown_s =
            after.first().map_or(self.wall_time(engine_s), |step| engine_s + step.origin_before_s);
        let waiting = |step: &ClockStep| step.least_s + WAITING_PACE * (engine_s - step.at_s);
        before.last().map_or(shown_s, |step| shown_s.max(waiting(step)))
    }

    /// Dates what happens next, without moving the models on.
    pub fn note(&mut self, wall_s: f64) {
        self.wall_s = wall_s;
    }

    pub fn note_clock_step(&mut self, step_s: f64) {
        let Some(origin_before_s) = self.origin_s.filter(|_| step_s != 0.0) else { return };
        let is_kept = step_s > -MOST_KEPT_IN_ORDER_S;
        let least_s = if is_kept { self.record_time(self.now_s) } else { f64::MIN };
        self.steps.push(ClockStep { at_s: self.now_s, origin_before_s, least_s });
        self.steps.drain(..self.steps.len().saturating_sub(STEPS_REMEMBERED));
        self.origin_s = Some(origin_before_s + step_s);
    }

    pub fn node_sensed_s(&self, node: &Name) -> Option<f64> {
        self.nodes.get(node)?.sensed_s
    }

    /// Each node, and the time of its latest record. With none so far, that is when it was last heard.
    pub fn marks(&self) -> impl Iterator<Item = (&Name, f64)> {
        self.nodes.iter().map(|(node, mark)| (node, mark.sensed_s.unwrap_or(mark.heard_s)))
    }

    pub fn node_heard_s(&self, node: &Name) -> Option<f64> {
        Some(self.nodes.get(node)?.heard_s)
    }

    pub fn forget(&mut self, node: &Name) {
        self.nodes.remove(node);
    }

    /// Tells the time, and gives it as the engine's.
    pub fn tick(&mut self, wall_s: f64) -> f64 {
        self.wall_s = wall_s;
        let time_s = wall_s - *self.origin_s.get_or_insert(wall_s);
        self.now_s = self.now_s.max(time_s);
        time_s
    }

    fn mark(&mut self, node: &Name, time_s: f64) -> &mut Mark {
        self.nodes.entry(node.clone()).or_insert(Mark { sensed_s: None, heard_s: time_s })
    }

    /// A node has shown itself, with nothing to tell.
    pub fn hear(&mut self, node: &Name, wall_s: f64) {
        let time_s = self.tick(wall_s);
        self.mark(node, time_s).hear(time_s);
    }

    /// With `in_turn`, the record is taken to follow the node's last, whatever its time says.
    pub fn sense(&mut self, node: Option<&Name>, wall_s: f64, in_turn: bool) -> Arrival {
        let time_s = self.tick(wall_s);
        let mut mark = node.map(|node| self.mark(node, time_s));
        let unheard_s = mark.as_mut().map_or(0.0, |mark| mark.hear(time_s));
        let last_s = mark.as_ref().and_then(|mark| mark.sensed_s).unwrap_or(time_s);
        if !in_turn && time_s < last_s - JITTER_S {
            return Arrival { time_s, seconds: 0.0, unheard_s, out_of_turn: true };
        }
        let time_s = time_s.max(last_s);
        if let Some(mark) = mark {
            mark.sensed_s = Some(time_s);
        }
        self.sensed_s = time_s;
        Arrival { time_s, seconds: time_s - last_s, unheard_s, out_of_turn: false }
    }

    /// The seconds until a time at which somebody will be back.
    pub fn absence_s(&self, until_s: f64) -> Result<f64, Refusal> {
        let why = text!("refused-absence");
        Some(until_s - self.wall_s())
            .filter(|seconds| *seconds > 0.0 && *seconds <= 4.0 * 86_400.0)
            .ok_or(Refusal::Invalid(why))
    }
}
