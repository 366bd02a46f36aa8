//! Thermal inputs as the sizing takes them: as means.
//!
//! Samples may come many times a second, and the records that can be applied again must be few.

use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use super::Sensors;
use crate::sizing::Fact;

/// Thermal inputs are averaged over this long, which is short for any of their lags.
pub const WINDOW_S: f64 = 30.0;
/// A node with no thermal input is put on record this often, to show that it is on.
const HEARTBEAT_S: f64 = 600.0;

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

impl Sensors {
    /// A node's thermal inputs, if it is time to put them on record.
    pub fn close_windows(&mut self, node: &Name, time_s: f64, at_once: bool) -> Option<Fact> {
        let since_s = self.windows_s.get(node).map_or(f64::MAX, |opened_s| time_s - opened_s);
        if since_s < WINDOW_S && !at_once {
            return None;
        }
        let own = self.inputs.iter_mut().filter(|input| input.node.as_ref() == Some(node));
        let values = own.filter_map(|input| {
            Some((input.heat_number()?, input.window.close(input.health.is_none())?))
        });
        let values: Vec<_> = values.collect();
        (!values.is_empty() || (since_s >= HEARTBEAT_S && !at_once)).then(|| {
            self.windows_s.insert(node.clone(), time_s);
            Fact::Heat(values.into())
        })
    }
}
