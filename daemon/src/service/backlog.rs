//! Work on one machine, and what waits while a worker's thread does it.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lathewatch_protocol::{Ack, Name};
use tracing::warn;

use super::request::{Reply, Request};
use super::saving::Origin;
use crate::state::{Applied, Entry, MachineState};

/// No more than this waits for one machine.
const MOST_BYTES: usize = 32 << 20;
/// A request counts as at least this large, as even an empty one takes room and time.
const LEAST_BYTES: usize = 4000;

/// An entry for a machine, and what is to follow it.
pub struct Task {
    pub entry: Entry,
    /// The entry in JSON, if that is at hand.
    pub json: Option<String>,
    pub origin: Origin,
    pub ack: Option<(Name, Ack)>,
    pub reply: Option<Reply>,
}

impl From<Entry> for Task {
    fn from(entry: Entry) -> Self {
        Self { entry, json: None, origin: Origin::Other, ack: None, reply: None }
    }
}

impl Task {
    /// Gives `None` if the engine has panicked, which leaves the state half changed.
    pub fn apply(&self, state: &mut Arc<MachineState>) -> Option<Applied> {
        let apply = || {
            let applied = Arc::make_mut(state).take_entry(&self.entry);
            #[cfg(test)]
            super::tests::panic_if_fatal(&self.entry);
            applied
        };
        catch_unwind(AssertUnwindSafe(apply)).ok()
    }
}

/// A task that may take long. It is done on a copy of the machine, which meanwhile answers as it was.
pub struct Job {
    pub state: Arc<MachineState>,
    pub machine: Name,
    pub task: Task,
    pub applied: Option<Applied>,
}

impl Job {
    pub fn run(&mut self) {
        self.applied = self.task.apply(&mut self.state);
    }
}

/// What waits for a machine that is busy.
#[derive(Default)]
pub struct Backlog {
    pub tasks: Vec<Task>,
    pub requests: Vec<Request>,
    bytes: usize,
}

#[derive(Default)]
pub struct Backlogs {
    pub busy: BTreeMap<Name, Backlog>,
    dropped: u64,
}

impl Backlogs {
    /// Gives a request back, unless it must wait for its machine.
    pub fn defer(&mut self, request: Request) -> Option<Request> {
        let (machine, bytes) = match &request {
            Request::Message { machine, payload, .. } => {
                (machine.as_str(), payload.as_ref().map_or(0, Vec::len))
            }
            Request::Change { machine, .. } => (machine.as_str(), 0),
            _ => return Some(request),
        };
        let found = self.busy.iter_mut().find(|(name, _)| name.as_str() == machine);
        let Some((_, backlog)) = found else { return Some(request) };
        if backlog.bytes < MOST_BYTES {
            backlog.bytes += bytes.max(LEAST_BYTES);
            backlog.requests.push(request);
        } else {
            self.dropped += 1;
            if self.dropped.is_power_of_two() {
                warn!(
                    "{machine} gets more than can be worked out in time, so some is dropped; an edge node sends it again"
                );
            }
        }
        None
    }
}
