//! What a machine is told of its surroundings: the time, its nodes and the daemon.

use lathewatch_protocol::Name;

use super::{Machine, Told, situation};
use crate::event::EventKind;
use crate::sensors::NodeFault;
use crate::sizing::Fact;

/// An input that is neither a node's record nor a person's command. None can be refused.
pub enum Notice<'a> {
    /// It is this time, and nothing else has happened.
    Time(f64),
    /// A clock was set by so many seconds, so the next times jump and no time is missing.
    ClockSet(f64),
    /// A node has shown itself with nothing to tell, at a time if its clock can be believed.
    Heard {
        node: &'a Name,
        time_s: Option<f64>,
    },
    Silence {
        node: &'a Name,
        silent: bool,
        time_s: f64,
    },
    NodeFault {
        node: &'a Name,
        fault: Option<NodeFault>,
        time_s: f64,
    },
    /// A node has been retired, so nothing is wrong with it any more.
    Retired(&'a Name),
    /// The daemon has started at this time, and has missed what people did while it was away.
    Started(f64),
    /// At this time, the state has come from a backup. Any offset may have been made since.
    Restored(f64),
    /// The state was stored by a release that kept the last counts only with their channels.
    Upgraded,
    /// While the database cannot be written, offsets are left to the operator.
    DiskFailing(bool),
    /// What [`Machine::told`] gave at this point of the journal.
    Told(Told),
    /// The machine starts afresh, and numbers its alerts on from so many that are on record.
    AlertsOnRecord(u64),
    /// Nothing is being cut, as in a warm-up test, so that all drift is heat.
    NoWear,
}

impl Machine {
    pub fn notify(&mut self, notice: Notice) {
        match notice {
            Notice::Time(time_s) => self.tick(time_s),
            Notice::ClockSet(step_s) => self.note_clock_step(step_s),
            Notice::Heard { node, time_s } => {
                self.timeline.set_catching_up(false);
                if let Some(time_s) = time_s {
                    self.timeline.hear(node, time_s);
                }
            }
            Notice::Silence { node, silent, time_s } => {
                self.timeline.set_catching_up(false);
                self.timeline.note(time_s);
                self.sensors.set_silent(node, silent);
            }
            Notice::NodeFault { node, fault, time_s } => {
                self.timeline.set_catching_up(false);
                self.timeline.note(time_s);
                self.sensors.set_node_fault(node, fault);
            }
            Notice::Retired(node) => {
                self.sensors.set_silent(node, false);
                self.sensors.set_node_fault(node, None);
            }
            Notice::Started(time_s) => self.note_start(time_s),
            Notice::Restored(time_s) => {
                self.tick(time_s);
                self.sensors.lose_track();
                let effects = self.automatic.note_restored(&situation!(self));
                self.follow_order(effects);
            }
            Notice::Upgraded => self.count_on_from_channels(),
            Notice::DiskFailing(is_failing) => self.automatic.set_unsaved(is_failing),
            Notice::Told(told) => {
                self.alerts.adopt(told.standing, told.count);
                self.automatic = told.automatic;
            }
            Notice::AlertsOnRecord(count) => self.alerts.adopt(Vec::new(), count),
            Notice::NoWear => self.record_now(Fact::NoWear),
        }
    }

    pub(super) fn tick(&mut self, time_s: f64) {
        self.timeline.tick(time_s);
        self.log.advance(self.timeline.now_s());
    }

    pub(super) fn note_clock_step(&mut self, step_s: f64) {
        self.timeline.note_clock_step(step_s);
        self.alerts.note_clock_step(step_s);
    }

    /// The start also dates what a new machine has done so far, and the file's changes to a setup.
    fn note_start(&mut self, time_s: f64) {
        let is_new = self.timeline.wall_s() == 0.0;
        if is_new {
            self.timeline.note(time_s);
        }
        self.events.redate(time_s, |kind| is_new || matches!(kind, EventKind::Setup { .. }));
        self.timeline.note_start(time_s);
    }

    fn count_on_from_channels(&mut self) {
        self.fit_channels();
        self.take_up_setup(None);
        for (index, count) in self.sensors.counts() {
            self.record_value(index, self.timeline.now_s(), count, true);
        }
        self.events.take();
    }
}
