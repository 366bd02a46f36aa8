//! A lathe's edge node, with its real outbox and spool, and a person at the lathe.

use std::path::Path;
use std::time::Instant;

use lathewatch_edge::{BatchKind, Delivery, SpoolTable};
use lathewatch_protocol::units::Bytes;
use lathewatch_protocol::{Name, Record, Value};
use tokio::sync::oneshot;

use crate::service::request::Outcome;
use crate::state::Entry;

/// The tests make the engine panic on a batch with this temperature.
pub const FATAL_C: f64 = 66.6;
pub const CHANNELS: &str = r#"{"channels": [{"name": "parts", "role": "parts"},
    {"name": "bed", "role": "temperature", "unit": "C"}, {"name": "journal", "role": "gauge", "unit": "um"}]}"#;

pub fn panic_if_fatal(entry: &Entry) {
    let Entry::Batch { batch, .. } = entry else { return };
    let mut values = batch.records.iter().flat_map(|record| &record.values);
    if values.any(|(name, value)| name == "bed" && value.number() == Some(FATAL_C)) {
        std::panic::resume_unwind(Box::new("a planted fault"));
    }
}

pub struct Lathe {
    pub name: Name,
    spool: SpoolTable,
    /// `None` while the node is down.
    pub node: Option<Delivery>,
    pub can_wait_s: f64,
    /// The size in µm of each reading that the node has stored. No two are alike.
    pub readings: Vec<f64>,
    /// How many of the person's notes have been answered as saved. The next is sent until it is.
    pub notes: usize,
    pub answer: Option<oneshot::Receiver<Outcome>>,
}

impl Lathe {
    pub fn new(name: Name, folder: &Path, can_wait_s: f64) -> Self {
        let spool = SpoolTable { folder: folder.join(name.as_str()), size: Bytes::from_count(1e8) };
        Self { name, spool, node: None, can_wait_s, readings: Vec::new(), notes: 0, answer: None }
    }

    pub fn start_node(&mut self, now: Instant) {
        self.node = Some(Delivery::open(Some(&self.spool), now).unwrap());
    }

    fn push(&mut self, kind: BatchKind, values: &[(&str, f64)], now: Instant, time_s: f64) {
        let mut record = Record::at(time_s);
        values.iter().for_each(|&(name, value)| record.put(name, Ok(Value::Number(value))));
        if let Some(node) = &mut self.node {
            node.push(kind, vec![record], now);
        }
    }

    pub fn sample(&mut self, celsius: f64, now: Instant, time_s: f64) {
        self.push(BatchKind::Samples, &[("bed", celsius)], now, time_s);
    }

    /// Makes a part and gauges it, if the node is there to see that.
    pub fn gauge(&mut self, size_um: i32, now: Instant, time_s: f64) {
        if self.node.is_some() {
            let part = self.readings.len() as f64 + 1.0;
            let size_um = f64::from(size_um) + part / 1000.0;
            self.readings.push(size_um);
            self.push(
                BatchKind::Events,
                &[("parts", part), ("journal", 40_000.0 + size_um)],
                now,
                time_s,
            );
        }
    }
}
