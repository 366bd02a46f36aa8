//! Hands a node's batch to its machine.

use lathewatch_engine::{Age, Notice, Sensed};
use lathewatch_protocol::{Name, Role};

use super::MachineState;
use super::lookup::Lookup;
use super::message::{Batch, Record};
use super::times::{BACKLOG_S, FRESH_S};

/// Within a batch, the alerts follow plain samples only this often.
const REVIEW_S: f64 = 0.95;
/// A batch with no record moves the time on by at most this much.
const BELIEVED_LEAD_S: f64 = 3600.0;

impl MachineState {
    /// Notes the batch's number, and counts what has gone missing before it.
    fn follow_node(&mut self, node: &Name, received_s: f64, batch: &Batch) {
        let Some(link) = self.links.get_mut(node) else { return };
        let (losses, counters) = (link.take(batch, received_s), &mut self.counters);
        if link.disown_announcement() {
            let _ = self.machine.declare(node, link.channels());
        }
        counters.batches_missed = counters.batches_missed.saturating_add(losses.batches);
        counters.records_lost = counters.records_lost.saturating_add(losses.records);
    }

    pub(super) fn take_batch(&mut self, node: &Name, received_s: f64, batch: &Batch) {
        self.counters.batches += 1;
        self.follow_node(node, received_s, batch);
        self.reclaim_channels(node);
        let sent_s = batch.sent_s.or(batch.records.last().map(|record| record.time_s));
        let mut reviewed_s = batch.records.first().map_or(0.0, |record| record.time_s);
        let (mut places, mut sensed) = (Lookup::default(), Vec::with_capacity(32));
        for (count, record) in (1..).zip(&batch.records) {
            let lately = batch.sent_s.is_some_and(|sent_s| sent_s - record.time_s < FRESH_S);
            let age = if sent_s.is_some_and(|sent_s| sent_s - record.time_s > BACKLOG_S) {
                Age::Backlog
            } else if lately && count == batch.records.len() {
                Age::Fresh
            } else {
                Age::Recent
            };
            let eventful = self.take_record(node, record, age, &mut places, &mut sensed);
            if eventful
                || count == batch.records.len()
                || (record.time_s - reviewed_s).abs() >= REVIEW_S
            {
                reviewed_s = record.time_s;
                self.machine.review();
            }
        }
        if let Some(sent_s) = batch.sent_s.filter(|_| batch.records.is_empty()) {
            // After a restart this may come ahead of the batch that tells of a step of the clock.
            let time_s = Some(sent_s).filter(|&s| self.machine.clock().lead_s(s) < BELIEVED_LEAD_S);
            self.machine.notify(Notice::Heard { node, time_s });
            self.machine.review();
        }
    }

    /// A node that speaks has its channels back from one that has gone silent.
    fn reclaim_channels(&mut self, node: &Name) {
        let Some(link) = self.links.get(node).filter(|_| self.links.len() > 1) else { return };
        let machine = &self.machine;
        let mut owners =
            link.channels().iter().filter_map(|one| machine.channels().owner(&one.name));
        if owners.any(|owner| owner != node && machine.nodes().is_silent(owner)) {
            let _ = self.machine.declare(node, link.channels());
        }
    }

    /// Tells whether it has more than plain samples. `sensed` is room to work in.
    fn take_record<'a>(
        &mut self,
        node: &Name,
        record: &'a Record,
        age: Age,
        places: &mut Lookup<'a, Option<usize>>,
        sensed: &mut Vec<(usize, Sensed)>,
    ) -> bool {
        let values = record.values.iter().map(|(name, value)| (name, Sensed::Value(value.clone())));
        let faults = record.faults.iter().map(|(name, quality)| (name, Sensed::Fault(*quality)));
        let recovered = record.recovered.iter().map(|name| (name, Sensed::Recovered));
        let own = |name: &str| {
            self.machine
                .channels()
                .named(name)
                .filter(|&at| self.machine.channels().node_of(at) == Some(node))
        };
        sensed.clear();
        for (at, (name, outcome)) in values.chain(faults).chain(recovered).enumerate() {
            match places.get(at, name, own) {
                Some(channel) => sensed.push((channel, outcome)),
                None => self.counters.bad_values += 1,
            }
        }
        let plc = self.machine.channels().first_of(Role::Offsets);
        sensed.extend(plc.zip(record.receipt.as_deref().cloned().map(Sensed::Receipt)));
        self.counters.bad_values += self.machine.sense(record.time_s, age, sensed);
        let is_plain = |(at, sensed): &(usize, Sensed)| {
            let role = self
                .machine
                .channels()
                .role(*at)
                .filter(|role| !role.is_signal() && !role.is_reading());
            role.is_some() && matches!(sensed, Sensed::Value(_))
        };
        !sensed.iter().all(is_plain)
    }
}
