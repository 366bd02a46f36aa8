//! What leaves the daemon for InfluxDB and for people. All of it is queued in the database and
//! delivered by a task for each outlet, so a slow or absent server delays no alert.

mod influx;
mod lines;
mod mail;
mod notify;

use std::time::Duration;

pub use influx::Writer as InfluxWriter;
use lathewatch_engine::{Alert, Event, EventKind, Machine};
use lathewatch_models::quality::Capability;
use lathewatch_protocol::Name;
pub use notify::Notifier;

use crate::config::{Influx, Recipients, Target};
use crate::state::Batch;
use crate::store::Queued;

const TIMEOUT: Duration = Duration::from_secs(20);
const NOTIFY_QUEUE_BYTES: i64 = 2_000_000;

/// Turns what happens into items for the queue.
pub struct Outlets {
    /// The queue's bound, and whether samples are wanted.
    influx: Option<(i64, bool)>,
    lines: lines::Writer,
    people: Vec<(String, Recipients)>,
    /// How often an alert has sounded since the start.
    calls: u64,
}

impl Outlets {
    pub fn new(influx: Option<&Influx>, targets: &[Target]) -> Self {
        Self {
            influx: influx.map(|influx| (influx.queue_bytes, influx.samples)),
            lines: lines::Writer::default(),
            calls: 0,
            people: targets
                .iter()
                .map(|target| (notify::outlet_name(target), target.recipients.clone()))
                .collect(),
        }
    }

    pub fn is_for_people(item: &Queued) -> bool {
        item.outlet != influx::OUTLET
    }

    /// Whether the item calls somebody for one of this machine's alerts.
    pub fn is_call_for(item: &Queued, machine: &Name) -> bool {
        Self::is_for_people(item)
            && Alert::machine_of(Self::alert_called(&item.body)).as_ref() == Some(machine)
    }

    /// The id of the alert that a call is for.
    pub fn alert_called(call: &str) -> &str {
        call.split(' ').next().unwrap_or(call)
    }

    pub fn bounds(&self) -> Vec<(String, i64)> {
        let people = self.people.iter().map(|(outlet, _)| (outlet.clone(), NOTIFY_QUEUE_BYTES));
        people.chain(self.influx.map(|(bytes, _)| (influx::OUTLET.into(), bytes))).collect()
    }

    pub fn of_samples(&mut self, machine: &Machine, batch: &Batch) -> Option<Queued> {
        let body = self
            .influx
            .filter(|(_, samples)| *samples)
            .map(|_| self.lines.samples(machine, batch))?;
        (!body.is_empty()).then(|| Queued { outlet: influx::OUTLET.into(), priority: false, body })
    }

    pub fn of_capability<'a>(
        &mut self,
        machine: &Name,
        time_s: f64,
        features: impl Iterator<Item = (&'a str, Capability)>,
    ) -> Option<Queued> {
        let features = features.filter(|_| self.influx.is_some());
        let body: String = features
            .map(|(name, indices)| self.lines.capability(machine, time_s, name, indices))
            .collect();
        (!body.is_empty()).then(|| Queued { outlet: influx::OUTLET.into(), priority: true, body })
    }

    pub fn of_events(&mut self, machine: &Name, events: &[Event]) -> Vec<Queued> {
        let body: String = events
            .iter()
            .filter(|_| self.influx.is_some())
            .map(|event| self.lines.event(machine, event))
            .collect();
        let mut queued = Vec::from_iter((!body.is_empty()).then(|| Queued {
            outlet: influx::OUTLET.into(),
            priority: true,
            body,
        }));
        for event in events {
            let EventKind::Alert { sounds: true, alert, .. } = &event.kind else { continue };
            self.calls += 1;
            for (outlet, _) in self.people.iter().filter(|(_, recipients)| recipients.wants(alert))
            {
                queued.push(Queued {
                    outlet: outlet.clone(),
                    priority: true,
                    body: format!("{} {} {}", alert.id, event.time_s, self.calls),
                });
            }
        }
        queued
    }
}

/// Why the other end will never take a line or a message, which is therefore dropped.
pub struct Rejected(pub String);

/// Why a delivery failed as a whole. It is kept, and tried again.
pub struct Unreached(pub String);

pub trait Outlet: Send + 'static {
    /// The most items that go together.
    const MOST: u32;
    /// Each of its items is an alert's id, and after a space what tells this call from others about that
    /// alert. What is sent is the alert as it is by then, in JSON.
    const OF_ALERTS: bool = false;

    fn outlet(&self) -> String;

    fn send(
        &mut self,
        bodies: &[String],
    ) -> impl Future<Output = Result<Vec<Rejected>, Unreached>> + Send;
}

/// An error's innermost cause, which holds no address: a webhook's is its secret.
fn cause(error: reqwest::Error) -> Unreached {
    Unreached(anyhow::Error::from(error.without_url()).root_cause().to_string())
}

fn http_client() -> reqwest::ClientBuilder {
    reqwest::Client::builder().timeout(TIMEOUT).redirect(reqwest::redirect::Policy::none())
}
