//! How the nodes' clock stands to the daemon's, and when one of them has been set.

use lathewatch_engine::{Machine, SET_BACK_S};
use lathewatch_protocol::{Name, Role};

use super::link::Link;
use super::message::Batch;

/// Nothing is written to a machine on the strength of a record that is older than this.
pub const FRESH_S: f64 = 3.0;
/// A Raspberry Pi has no battery, and starts at about the time at which it stopped. A node that
/// starts this far behind has lost that time, and the machine has not.
const BEHIND_S: f64 = 600.0;

/// The nodes' clock less the daemon's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Skew {
    /// It puts an operator's act in the right place among the parts, even if the two disagree.
    pub latest_s: f64,
    /// The same, but unmoved by a backlog: what a node's next start is compared with.
    pub live_s: Option<f64>,
}

impl Skew {
    /// The daemon's own clock was set.
    pub fn note_own_step(&mut self, step_s: f64) {
        self.latest_s -= step_s;
        self.live_s = self.live_s.map(|skew_s| skew_s - step_s);
    }

    /// Gives what a numbering node's clock has been set by since its last batch. It may be the
    /// machine's `only` node. The step of one that has been `shifted` is not the machine's.
    pub fn follow(
        &mut self,
        link: &Link,
        (only, shifted): (bool, bool),
        received_s: f64,
        batch: &Batch,
    ) -> Option<f64> {
        let skew_s = batch.sent_s.map(|sent_s| sent_s - received_s);
        let step_s = match link.stepped_s(batch.boot.as_ref()?) {
            _ if shifted => 0.0,
            Some(before_s) => batch.stepped_s.unwrap_or(0.0) - before_s,
            None => (skew_s.zip(self.live_s).map(|(now_s, before_s)| now_s - before_s))
                .filter(|&step_s| step_s < -BEHIND_S && only)
                .unwrap_or(0.0),
        };
        let age_s =
            batch.sent_s.zip(batch.records.last()).map(|(sent_s, last)| sent_s - last.time_s);
        self.live_s = match age_s {
            Some(age_s) if age_s.abs() < FRESH_S => skew_s,
            _ => self.live_s.map(|skew_s| skew_s + step_s),
        };
        Some(step_s)
    }
}

/// Whether a batch's last record counts a further part, and whether it has anything but readings.
pub fn evidence(machine: &Machine, batch: &Batch) -> (bool, bool) {
    let values = batch.records.last().into_iter().flat_map(|record| &record.values);
    let samples =
        values.filter_map(|(name, v)| machine.sample(machine.channel(name)?, v.number()?));
    samples.fold((false, false), |(counts_on, streams), (role, value)| {
        (
            counts_on || (role == Role::Parts && value > machine.count()),
            streams || !role.is_reading(),
        )
    })
}

/// Gives the step of a clock that was set back unannounced. Records may be late, but the time of
/// sending is never. A publisher that gives none must show it in another way.
pub fn set_back_s(
    machine: &Machine,
    node: &Name,
    link: &mut Link,
    only: bool,
    received_s: f64,
    batch: &Batch,
) -> Option<f64> {
    let last = batch.records.last();
    // A numbered batch may be sent after a step that only a later one tells of, so there the
    // records must be behind too.
    let time_s = match (batch.sent_s, last) {
        (Some(sent_s), _) if batch.boot.is_none() => sent_s,
        (Some(sent_s), Some(last)) => sent_s.max(last.time_s),
        (_, Some(last)) => last.time_s,
        (sent_s, None) => sent_s.filter(|&sent_s| machine.lead_on_s(node, sent_s).is_none())?,
    };
    // Until a machine's only node first speaks, the machine has gone by the daemon's clock.
    let first_s = batch.sent_s.filter(|_| only).map(|sent_s| machine.lead_s(sent_s));
    let lead_s = machine.lead_on_s(node, time_s).or(first_s)?;
    if lead_s >= -SET_BACK_S {
        link.note_on_time();
        return None;
    }
    let (counts_on, streams) = evidence(machine, batch);
    let persists = streams && link.note_behind(received_s);
    (batch.sent_s.is_some() || counts_on || persists).then(|| {
        link.note_on_time();
        lead_s
    })
}
