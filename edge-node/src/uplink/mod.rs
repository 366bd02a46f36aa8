//! From observations to acknowledged batches.

mod delivery;
mod filter;
mod outbox;
mod session;
mod spool;

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use delivery::Progress;
pub use delivery::{Delivery, Outgoing};
use lathewatch_protocol::broker::Broker;
use lathewatch_protocol::topic::{self, NodeTopic};
use lathewatch_protocol::{Ack, Announcement, Name, Record};
use rumqttc::{AsyncClient, LastWill, QoS};
use session::Heard;
pub use spool::Kind;
use tokio::sync::{oneshot, watch};
use tokio::time::{Instant, MissedTickBehavior, interval, sleep_until, timeout};
use tracing::{error, info, warn};

use crate::Config;
use crate::observation::{Observation, Observations};
use crate::outputs::lamp::{LampState, OpenAlert};
use crate::outputs::orders::Ordered;
use crate::outputs::trip::Trip;
use crate::time::Timebase;
use crate::uplink::filter::ChangeFilter;

/// A batch is closed at this many values, which keeps it well under the size limit.
const MOST_VALUES: usize = 1000;
/// A node with nothing to say says so this often, to show that it is alive.
const HEARTBEAT: Duration = Duration::from_secs(4);
/// The daemon goes on asking for a signal that has no value yet, so it is answered only this often.
const RESTATE_GUARD: Duration = Duration::from_secs(60);
/// With no acknowledgement for this long, the daemon is out of reach.
const REACH: Duration = Duration::from_secs(10);
/// An order counts only if it answers a batch that was made this lately.
const ORDER_WITHIN: Duration = Duration::from_secs(2);
/// The daemon may gather this many batches for one commit, and so spare its disk.
const MOST_GATHERED: u32 = 20;
/// It may not gather them for longer than this.
const LONGEST_WAIT: Duration = Duration::from_secs(20);
const ONLINE: &str = r#"{"online":true}"#;
const OFFLINE: &str = r#"{"online":false}"#;

pub(crate) struct Uplink {
    machine: Name,
    node: Name,
    broker: Broker,
    announcement: Vec<u8>,
    timebase: Timebase,
    filter: ChangeFilter,
    delivery: Delivery,
    batch_for: Duration,
    samples: Vec<Record>,
    sample_values: usize,
    samples_due: Instant,
    pushed_at: Instant,
    /// The daemon has said that another node has this one's name.
    is_twin: bool,
    /// The daemon's last answer asked for the signals again.
    restates: bool,
    restated_at: Option<Instant>,
    acknowledged_at: Option<Instant>,
    /// When to say that the broker is there but the daemon is not.
    complain_at: Option<Instant>,
    /// The machine's alerts, as last published.
    alerts: Option<Vec<OpenAlert>>,
    lamp_state: watch::Sender<LampState>,
    order: watch::Sender<Ordered>,
    trip: Arc<Trip>,
    /// When the latest batches were made, the newest first.
    made: VecDeque<Instant>,
    /// How much loss has been logged, and when.
    loss_logged: Option<(u64, Instant)>,
}

impl Uplink {
    pub fn open(
        config: &Config,
        timebase: Timebase,
        lamp_state: watch::Sender<LampState>,
        order: watch::Sender<Ordered>,
        trip: Arc<Trip>,
    ) -> anyhow::Result<Self> {
        if config.spool.is_none() && !timebase.is_simulated() {
            warn!("there is no [spool]: what is unsent when the node stops will be lost");
        }
        let now = Instant::now();
        Ok(Self {
            machine: config.machine.clone(),
            node: config.node.clone(),
            broker: config.broker.clone(),
            announcement: serde_json::to_vec(&Announcement::new(config.channels.0.clone()))?,
            timebase,
            filter: ChangeFilter::new(&config.channels.0),
            delivery: Delivery::open(config.spool.as_ref(), now.into())?,
            batch_for: config.batch,
            samples: Vec::new(),
            sample_values: 0,
            samples_due: now,
            pushed_at: now,
            is_twin: false,
            restates: false,
            restated_at: None,
            acknowledged_at: None,
            complain_at: None,
            alerts: None,
            lamp_state,
            order,
            trip,
            made: VecDeque::new(),
            loss_logged: None,
        })
    }

    fn topic(&self, kind: NodeTopic) -> String {
        kind.of(&self.machine, &self.node)
    }

    pub async fn run(
        mut self,
        mut observations: Observations,
        mut stop: oneshot::Receiver<()>,
        deadline: crate::watchdog::Deadline,
    ) {
        let will = LastWill::new(self.topic(NodeTopic::Status), OFFLINE, QoS::AtLeastOnce, true);
        let id = format!("lathewatch-edge:{}:{}", self.machine, self.node);
        let (client, mut heard) = session::start(self.broker.clone(), &id, will);
        let mut chores = interval(Duration::from_millis(500));
        chores.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            tokio::select! {
                Some(observation) = observations.queue.recv() => self.take(observation),
                Some(news) = heard.recv() => self.hear(news, &client),
                () = sleep_until(self.samples_due), if !self.samples.is_empty() => self.close_samples(),
                _ = chores.tick() => {
                    self.delivery.outbox.lost += observations.overflowed.swap(0, Ordering::Relaxed);
                    deadline.renew(Some(Duration::from_secs(60)));
                    self.do_chores();
                    // A change that still waits would be stamped before the value that it replaces.
                    if observations.queue.is_empty() && std::mem::take(&mut self.restates) {
                        self.restate();
                    }
                }
                _ = &mut stop => break,
            }
            self.send(&client);
        }
        while let Ok(observation) = observations.queue.try_recv() {
            self.take(observation);
        }
        // From here on no batch can wait, so one more has the daemon commit all that it holds.
        self.batch_for = Duration::ZERO;
        if self.samples.is_empty() && !self.delivery.is_done() {
            self.samples.push(Record::at(self.timebase.stamp_s()));
        }
        self.close_samples();
        // A moment for the last acknowledgement saves a write; failing that, the spool has it.
        let _ = timeout(Duration::from_secs(1), async {
            while self.delivery.is_connected() && !self.delivery.is_done() {
                self.send(&client);
                let Some(news) = heard.recv().await else { break };
                self.hear(news, &client);
            }
        })
        .await;
        self.delivery.outbox.spill(true);
        if self.delivery.is_connected() {
            let _ =
                client.try_publish(self.topic(NodeTopic::Status), QoS::AtLeastOnce, true, OFFLINE);
            let _ = client.try_disconnect();
            let _ =
                timeout(Duration::from_secs(1), async { while heard.recv().await.is_some() {} })
                    .await;
        }
    }

    fn take(&mut self, observation: Observation) {
        let filtered = self.filter.filter(observation);
        if !filtered.samples.is_empty() {
            if self.samples.is_empty() {
                self.samples_due = Instant::now() + self.batch_for;
            }
            self.sample_values +=
                (filtered.samples.values.len() + filtered.samples.faults.len()).max(4);
            self.samples.push(filtered.samples);
        }
        self.push_events(filtered.events);
        if self.sample_values >= MOST_VALUES {
            self.close_samples();
        }
    }

    fn push_events(&mut self, events: Record) {
        if !events.is_empty() {
            self.close_samples();
            self.push(Kind::Events, vec![events]);
        }
    }

    fn restate(&mut self) {
        if self.restated_at.is_none_or(|at| at.elapsed() > RESTATE_GUARD) {
            self.restated_at = Some(Instant::now());
            self.push_events(self.filter.signals(self.timebase.stamp_s()));
        }
    }

    fn close_samples(&mut self) {
        if !self.samples.is_empty() {
            self.sample_values = 0;
            let samples = std::mem::take(&mut self.samples);
            self.push(Kind::Samples, samples);
        }
    }

    fn push(&mut self, kind: Kind, records: Vec<Record>) {
        self.follow_clock();
        self.pushed_at = Instant::now();
        self.delivery.push(kind, records, self.pushed_at.into());
        self.made.truncate(63);
        self.made.push_front(self.pushed_at);
    }

    fn follow_clock(&mut self) {
        let before = self.delivery.outbox.stepped_s();
        let stepped_s = self.timebase.stepped_s(before);
        if stepped_s != before {
            info!("the clock was set by {:+} s; unsent times are corrected", stepped_s - before);
            self.delivery.outbox.set_stepped_s(stepped_s);
        }
    }

    fn do_chores(&mut self) {
        self.follow_clock();
        // With no connection this is rarer, but still shows later that the node was running.
        let quiet = if self.delivery.outbox.is_delivered() { HEARTBEAT } else { 150 * HEARTBEAT };
        if self.samples.is_empty() && self.pushed_at.elapsed() >= quiet {
            self.push(Kind::Samples, vec![Record::at(self.timebase.stamp_s())]);
        }
        self.delivery.keep_time(Instant::now().into());
        self.show_lamps();
        if self.delivery.is_connected()
            && self.complain_at.take_if(|at| *at <= Instant::now()).is_some()
        {
            warn!(
                "no daemon answers: is one running that owns {0}, and may this broker user speak for {0}?",
                self.machine
            );
        }
        let lost = self.delivery.outbox.lost;
        let is_news =
            |(logged, at): (u64, Instant)| lost > logged && at.elapsed() > Duration::from_secs(600);
        if self.loss_logged.map_or(lost > 0, is_news) {
            warn!(
                "{lost} records given up since the start, as there was no room or they could not be read"
            );
            self.loss_logged = Some((lost, Instant::now()));
        }
    }

    fn hear(&mut self, news: Heard, client: &AsyncClient) {
        match news {
            Heard::Connected => {
                self.complain_at = Some(Instant::now() + REACH);
                // These fail only if the connection has gone again, and then they are repeated.
                let _ = client.try_subscribe(self.topic(NodeTopic::Ack), QoS::AtMostOnce);
                let _ = client.try_publish(
                    self.topic(NodeTopic::Status),
                    QoS::AtLeastOnce,
                    true,
                    ONLINE,
                );
                let _ =
                    client.try_subscribe(topic::standing_alerts(&self.machine), QoS::AtMostOnce);
                if self.trip.is_wired() {
                    let _ = client.try_subscribe(topic::overload(&self.machine), QoS::AtMostOnce);
                }
                self.delivery.set_connected(true, Instant::now().into());
            }
            Heard::Disconnected => self.delivery.set_connected(false, Instant::now().into()),
            Heard::Message(message) if message.topic == topic::standing_alerts(&self.machine) => {
                self.alerts = serde_json::from_slice(&message.payload).ok();
                self.show_lamps();
            }
            Heard::Message(message) if message.topic == topic::overload(&self.machine) => {
                match serde_json::from_slice(&message.payload) {
                    Ok(overload) => self.trip.arm(overload),
                    Err(_) if message.payload.is_empty() => self.trip.arm(Default::default()),
                    Err(why) => {
                        warn!("the trip keeps its limits, as the new ones make no sense: {why}")
                    }
                }
            }
            Heard::Message(message) => {
                let Ok(ack) = serde_json::from_slice::<Ack>(&message.payload) else { return };
                let progress = self.delivery.hear(&ack, Instant::now().into());
                if progress != Progress::Nothing {
                    self.take_order(&ack);
                    self.acknowledged_at = Some(Instant::now());
                    self.restates = ack.restate;
                    self.complain_at = Some(Instant::now() + REACH);
                }
                if ack.twin && progress == Progress::Committed {
                    // Its lamps must not show another lathe's alerts.
                    self.acknowledged_at = None;
                    if !std::mem::replace(&mut self.is_twin, true) {
                        error!(
                            "another node has the same name, so the daemon drops this one's data: give this one its own machine or node, and restart it"
                        );
                    }
                }
            }
        }
    }

    fn take_order(&self, ack: &Ack) {
        let made = self.delivery.outbox.batches_since(ack).and_then(|since| self.made.get(since));
        let prompt = made.is_some_and(|at| at.elapsed() < ORDER_WITHIN);
        // The mailbox may hold the order of the node that has this one's name.
        let new =
            if ack.twin { Ordered::default() } else { Ordered::new(ack.offset.clone(), prompt) };
        self.order
            .send_if_modified(|ordered| std::mem::replace(ordered, new).order() != ordered.order());
    }

    /// The broker keeps the last alerts after the daemon has gone, so they count only while
    /// acknowledgements come.
    fn show_lamps(&self) {
        let in_reach = self.delivery.is_connected()
            && self.acknowledged_at.is_some_and(|at| at.elapsed() < REACH);
        let now = self
            .alerts
            .clone()
            .filter(|_| in_reach)
            .map_or(LampState::OutOfReach, LampState::Alerts);
        self.lamp_state.send_if_modified(|lamp_state| {
            *lamp_state != LampState::Stopped && std::mem::replace(lamp_state, now) != *lamp_state
        });
    }

    fn send(&mut self, client: &AsyncClient) {
        while let Some(next) = self.delivery.next(Instant::now().into(), self.timebase.stamp_s()) {
            let _ = match next {
                Outgoing::Announcement => {
                    let topic = self.topic(NodeTopic::Channels);
                    client.try_publish(topic, QoS::AtLeastOnce, true, self.announcement.clone())
                }
                Outgoing::Batch(mut batch) => {
                    let can_wait = (MOST_GATHERED * self.batch_for).min(LONGEST_WAIT);
                    batch.can_wait_s = Some(can_wait.as_secs_f64());
                    let Ok(payload) = serde_json::to_vec(&batch) else { continue };
                    // The broker's acknowledgement would prove nothing, so none is asked for. A batch
                    // that the client cannot take now is a gap, which is sent again like any other.
                    client.try_publish(self.topic(NodeTopic::Data), QoS::AtMostOnce, false, payload)
                }
            };
        }
    }
}
