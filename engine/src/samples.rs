//! Samples as the sizing takes them: thermal inputs as means, and the load as cutting or not.
//!
//! Samples may come many times a second, and the records that can be applied again must be few.

use lathewatch_protocol::{Name, Role};
use serde::{Deserialize, Serialize};

use super::Machine;
use super::production::Load;
use super::sizing::Fact;

/// Thermal inputs are averaged over this long, which is short for any of their lags.
pub const WINDOW_S: f64 = 30.0;
/// A node with no thermal input is put on record this often, to show that it is on.
const HEARTBEAT_S: f64 = 600.0;
const TURNING_RPM: f64 = 20.0;

/// A thermal input's samples since it was last put on record.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Window {
    sum: f64,
    count: u32,
    /// The last sample, while the record has only a mean that it was part of.
    unrecorded: Option<f64>,
    failed: bool,
}

impl Window {
    /// `None` is a fault.
    pub fn add(&mut self, value: Option<f64>) {
        *self = match value {
            Some(value) => Self {
                sum: self.sum + value,
                count: self.count.saturating_add(1),
                unrecorded: Some(value),
                failed: false,
            },
            None => Self { failed: true, ..Self::default() },
        }
    }

    /// What to put on record, if anything. A value that `holds` does so until the next is given.
    fn close(&mut self, holds: bool) -> Option<Option<f32>> {
        let Self { sum, count, unrecorded, failed } = std::mem::take(self);
        self.unrecorded = unrecorded.filter(|_| holds && count > 1);
        let value = if count > 0 { Some(sum / f64::from(count)) } else { unrecorded };
        (failed || value.is_some()).then_some(value.map(|value| value as f32))
    }
}

impl Machine {
    /// Puts a node's thermal inputs on record, if it is time to.
    pub(super) fn record_heat(&mut self, node: Option<&Name>, time_s: f64, at_once: bool) {
        let Some(node) = node else { return };
        let since_s = self.windows_s.get(node).map_or(f64::MAX, |opened_s| time_s - opened_s);
        if since_s < WINDOW_S && !at_once {
            return;
        }
        let own = self.channels.iter_mut().filter(|wired| wired.node.as_ref() == Some(node));
        let values = own.filter_map(|wired| {
            let (sensor, holds) = (u8::try_from(wired.sensor?).ok()?, wired.health.is_none());
            Some((sensor, wired.window.close(holds)?))
        });
        let values: Vec<_> = values.collect();
        if !values.is_empty() || (since_s >= HEARTBEAT_S && !at_once) {
            self.windows_s.insert(node.clone(), time_s);
            self.record(time_s, Fact::Heat(values));
        }
    }

    /// Puts the load on record when it changes, as far as the tools' wear or the count of parts needs it.
    pub(super) fn record_load(&mut self, time_s: f64) {
        let (signals, watch) = (&self.estimator().signals, &self.cuts.watch);
        let load = if signals.tool && signals.cycles {
            Load { cutting: watch.is_cutting(), turning: None, paused: watch.is_paused() }
        } else if signals.cycles || signals.counter.is_some() {
            Load::default()
        } else {
            let speed = self.first_of(Role::Speed).map(|at| &self.channels[at]);
            let rpm = speed
                .filter(|wired| wired.fault.is_none())
                .and_then(|w| w.value.as_ref()?.number());
            // Where the load is too slow or too light to tell, a plain threshold stands in.
            let cutting = watch.is_cutting().or(self.cuts.threshold.is_cutting());
            Load { cutting, turning: rpm.map(|rpm| rpm.abs() > TURNING_RPM), paused: false }
        };
        if std::mem::replace(&mut self.cuts.recorded, load) != load {
            self.record(time_s, Fact::Load(load));
        }
    }
}
