//! Where a machine's news goes: to the broker, the log, the outlets and whoever watches in this process.

use lathewatch_engine::{Alert, AlertState, Event, EventKind, Machine, Severity};
use lathewatch_protocol::topic::{self, NodeTopic};
use lathewatch_protocol::{Ack, Name, Overload};
use rumqttc::{Publish, QoS};
use serde::{Deserialize, Serialize};
use tokio::sync::broadcast;
use tracing::{info, warn};

use super::outlet_queue::OutletQueue;
use crate::outlet::Outlets;

/// What a daemon says of each machine that it owns.
#[derive(Serialize, Deserialize)]
pub struct Claim {
    pub daemon: String,
}

pub struct Audience {
    claim: Claim,
    /// What is to be published.
    pub messages: Vec<Publish>,
    pub outlets: Outlets,
    pub queue: OutletQueue,
    watchers: broadcast::Sender<(Name, Event)>,
}

impl Audience {
    pub fn new(
        daemon: String,
        outlets: Outlets,
        watchers: broadcast::Sender<(Name, Event)>,
    ) -> Self {
        let (messages, queue) = Default::default();
        Self { claim: Claim { daemon }, messages, outlets, queue, watchers }
    }

    fn message(topic: String, qos: QoS, content: &impl Serialize) -> Publish {
        Publish::new(topic, qos, serde_json::to_vec(content).unwrap_or_default())
    }

    /// The broker keeps it for whoever subscribes later.
    fn retain(&mut self, topic: String, content: &impl Serialize) {
        let message = Self::message(topic, QoS::AtLeastOnce, content);
        self.messages.push(Publish { retain: true, ..message });
    }

    pub fn ack(&mut self, machine: &Name, node: &Name, ack: &Ack) {
        self.messages.push(Self::message(NodeTopic::Ack.of(machine, node), QoS::AtMostOnce, ack));
    }

    pub fn claim(&mut self, machine: &Name) {
        let topic = topic::owner(Some(machine));
        self.messages.push(Self::message(topic, QoS::AtMostOnce, &self.claim));
    }

    pub fn overload(&mut self, machine: &Name, limits: &Overload) {
        self.retain(topic::overload(machine), limits);
    }

    /// This is what a stack light follows, so stale alerts are left out.
    fn standing_alerts(&mut self, machine: &Machine) {
        let alerts: Vec<&Alert> = machine.alerts().filter(|alert| !alert.stale).collect();
        self.retain(topic::standing_alerts(&machine.setup().name), &alerts);
    }

    /// Tells all that stands to a broker that may have forgotten it.
    pub fn greet(&mut self, machine: &Machine) {
        let name = &machine.setup().name;
        self.claim(name);
        self.standing_alerts(machine);
        if let Some(grinder) = machine.viewer().grinder_view() {
            self.retain(topic::wheel(name), &grinder);
        }
    }

    /// Tells whether somebody is to be notified of the events.
    pub fn tell(&mut self, machine: &Machine, events: &[Event]) -> bool {
        let name = &machine.setup().name;
        for event in events {
            match &event.kind {
                EventKind::Alert { opened, alert, .. } => {
                    log(alert, *opened);
                    self.messages.push(Self::message(topic::alert(name), QoS::AtLeastOnce, alert));
                }
                EventKind::Wheel { grinder, .. } => self.retain(topic::wheel(name), grinder),
                EventKind::Unused { channel, why, .. } => {
                    warn!("{name}: a value of {channel} was not used: {why:?}")
                }
                _ => {}
            }
            if self.watchers.receiver_count() > 0 {
                let _ = self.watchers.send((name.clone(), event.clone()));
            }
        }
        if events.iter().any(|event| matches!(event.kind, EventKind::Alert { .. })) {
            self.standing_alerts(machine);
        }
        let items = self.outlets.of_events(name, events);
        let calls = items.iter().any(Outlets::is_for_people);
        self.queue.waiting.extend(items);
        calls
    }
}

fn log(alert: &Alert, opened: bool) {
    // A name may hold a line break, which must not start a line of the log.
    let message = || alert.content.message.to_string().replace(char::is_control, " ");
    match (opened, alert.state) {
        (true, _) if alert.stale => info!("alert {} in a backlog: {}", alert.id, message()),
        (true, _) if alert.severity == Severity::Info => info!("alert {}: {}", alert.id, message()),
        (true, _) => warn!("alert {}: {}", alert.id, message()),
        (false, AlertState::Closed) => info!("alert {} closed", alert.id),
        _ => {}
    }
}
