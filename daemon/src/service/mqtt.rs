//! The daemon's connection to its broker.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::SyncSender;
use std::time::{Duration, Instant};

use lathewatch_protocol::broker::Broker;
use lathewatch_protocol::topic::{self, NodeTopic};
use lathewatch_protocol::{Backoff, MAX_MESSAGE_BYTES, Name};
use rumqttc::{AsyncClient, Event, EventLoop, Packet, Publish, QoS, SubscribeFilter};
use tokio::sync::oneshot;
use tracing::{info, warn};

use super::audience::Claim;
use super::coalescing::{Coalescing, Pause};
use super::handle::{self, Health, Letter};
use super::rate_limit::RateLimit;
use super::request::Request;
use crate::config::MAX_MACHINES;

const VERSION: &str = "/v1/";

/// Publishes without ever waiting, so that a slow broker cannot stall the engine.
pub struct Publisher {
    client: AsyncClient,
    health: Arc<Health>,
    pause: Arc<Pause>,
}

impl Publisher {
    pub fn publish(&self, Publish { topic, qos, retain, payload, .. }: Publish) {
        let is_dropped = self.client.try_publish(topic, qos, retain, payload).is_err();
        self.health.dropped_out.fetch_add(is_dropped.into(), Relaxed);
        if qos != QoS::AtMostOnce {
            self.pause.cut_short();
        }
    }
}

pub struct Session {
    /// It differs for each start, and tells this daemon's claims from a rival's.
    pub id: String,
    /// `None` for all.
    machines: Option<BTreeSet<Name>>,
    qos: QoS,
    broker: Broker,
    client: AsyncClient,
    connection: EventLoop,
    rate_limit: RateLimit,
    coalescing: Coalescing,
    pub health: Arc<Health>,
}

/// The same at each start, and another on another computer or for another database.
fn session_name(database: &Path, listed: bool) -> String {
    let host = ["/etc/machine-id", "/proc/sys/kernel/hostname"]
        .map(|file| std::fs::read(file).unwrap_or_default());
    let path = database.canonicalize().unwrap_or_else(|_| database.into());
    let (host, path) =
        (crc32fast::hash(&host.concat()), crc32fast::hash(path.as_os_str().as_encoded_bytes()));
    format!("lathewatch:{host:08x}{path:08x}{}", if listed { ":listed" } else { "" })
}

impl Session {
    /// An outside broker keeps a session, which is named after the `database`, while the daemon is down.
    /// A cluster is not asked to: NATS makes a replicated queue for each subscription of such a session, and
    /// with a hundred machines never gets done.
    pub fn new(
        broker: Broker,
        machines: Option<BTreeSet<Name>>,
        database: Option<&PathBuf>,
    ) -> Self {
        let id = format!("lathewatch:{:016x}", RandomState::new().hash_one(0));
        let lasting = database
            .filter(|_| !broker.is_cluster())
            .map(|database| session_name(database, machines.is_some()));
        let mut options = broker.options(lasting.as_ref().unwrap_or(&id));
        options.set_clean_session(lasting.is_none());
        let qos = if lasting.is_some() { QoS::AtLeastOnce } else { QoS::AtMostOnce };
        let (client, mut connection) = AsyncClient::new(options, 8 * MAX_MACHINES);
        connection.network_options.set_tcp_nodelay(true);
        let (rate_limit, health) = Default::default();
        let coalescing = Coalescing::new(Instant::now());
        Self { id, machines, qos, broker, client, connection, rate_limit, coalescing, health }
    }

    pub fn publisher(&self) -> Publisher {
        let (health, pause) = (self.health.clone(), self.coalescing.pause.clone());
        Publisher { client: self.client.clone(), health, pause }
    }

    fn filters(&self) -> Vec<SubscribeFilter> {
        let machines =
            self.machines.as_ref().map_or(vec![None], |names| names.iter().map(Some).collect());
        let of_nodes = machines.into_iter().flat_map(|machine| {
            // Announcements of any version, so that a node which is too new is not missed in silence.
            let channels = NodeTopic::Channels.filter(machine).replacen(VERSION, "/+/", 1);
            [channels, NodeTopic::Data.filter(machine)]
        });
        of_nodes
            .chain([topic::owner(None)])
            .map(|filter| SubscribeFilter::new(filter, self.qos))
            .collect()
    }

    /// The machine that another daemon claims in this message.
    fn rival_for(&self, message: &Publish) -> Option<Name> {
        let claim: Claim = serde_json::from_slice(&message.payload).ok()?;
        topic::owned(&message.topic).filter(|_| claim.daemon != self.id)
    }

    /// What a message asks of the shop, unless it is refused here.
    fn request(&mut self, message: &Publish) -> Option<Request> {
        let now = Instant::now();
        self.coalescing.note_message(now, message.qos != QoS::AtMostOnce);
        if message.topic.ends_with("/owner") {
            return self.rival_for(message).map(Request::Claimed);
        }
        let (health, bytes) = (&self.health, message.payload.len());
        let Some((machine, node, kind)) = NodeTopic::parse(&message.topic) else {
            if message.topic.find(VERSION) == message.topic.find('/') {
                health.bad_topics.fetch_add(1, Relaxed);
            } else if (health.other_version.fetch_add(1, Relaxed) + 1).is_power_of_two() {
                warn!(
                    "{:.200?} is of a newer release, and is left alone: upgrade the daemon",
                    message.topic
                );
            }
            return None;
        };
        // A session that has lasted may still have the subscriptions of an earlier file.
        if self.machines.as_ref().is_some_and(|own| !own.contains(&machine)) {
            return None;
        }
        let payload = Some(&message.payload).filter(|_| bytes <= MAX_MESSAGE_BYTES);
        if !self.rate_limit.allows(&machine, payload.map_or(0, |_| bytes), now) {
            health.too_fast.fetch_add(1, Relaxed);
            return None;
        }
        Some(Request::Message { machine, node, kind, payload: payload.map(|bytes| bytes.to_vec()) })
    }

    /// Takes up the calling thread until `stop`'s sender is dropped.
    pub fn run(self, shop: SyncSender<Letter>, stop: oneshot::Receiver<()>) -> anyhow::Result<()> {
        let (mut runtime, pause) =
            (tokio::runtime::Builder::new_current_thread(), self.coalescing.pause.clone());
        let runtime = runtime.enable_all().on_thread_park(move || pause.take()).build()?;
        runtime.block_on(async {
            tokio::select! {
                () = self.serve(shop) => {}
                _ = stop => {}
            }
        });
        // A look-up of the broker's name may still be under way.
        runtime.shutdown_background();
        Ok(())
    }

    /// Connects, reconnects, and passes nodes' messages to the shop.
    async fn serve(mut self, shop: SyncSender<Letter>) {
        let mut backoff = Backoff::new(Duration::from_millis(100), Duration::from_secs(5));
        loop {
            let request = match self.connection.poll().await {
                Ok(Event::Incoming(Packet::ConnAck(_))) => {
                    info!("connected to {}", self.broker);
                    backoff.succeed();
                    // Waiting for room in the client's queue here, where it is emptied, would deadlock.
                    let (client, filters) = (self.client.clone(), self.filters());
                    tokio::spawn(async move { client.subscribe_many(filters).await });
                    continue;
                }
                Ok(Event::Incoming(Packet::SubAck(ack)))
                    if ack.return_codes.contains(&rumqttc::SubscribeReasonCode::Failure) =>
                {
                    tracing::error!(
                        "{} refuses a subscription, so machines go unheard: let this user read lathewatch/#, and reload",
                        self.broker
                    );
                    continue;
                }
                Ok(Event::Incoming(Packet::SubAck(_))) => {
                    self.health.connected.store(true, Relaxed);
                    Request::Connected
                }
                Ok(Event::Incoming(Packet::Publish(message))) => {
                    let Some(request) = self.request(&message) else { continue };
                    // The broker has been told that it has come, and its publisher will not send it again.
                    if message.qos != QoS::AtMostOnce {
                        handle::send(&shop, request).await;
                        continue;
                    }
                    request
                }
                Ok(_) => continue,
                Err(error) => {
                    self.health.connected.store(false, Relaxed);
                    if backoff.failures() == 0 {
                        warn!("no connection to {}: {error}; trying again", self.broker);
                    }
                    if self.broker.try_next(&mut self.connection) {
                        tokio::time::sleep(backoff.fail()).await;
                    }
                    continue;
                }
            };
            self.health
                .dropped_in
                .fetch_add(u64::from(shop.try_send(request.into()).is_err()), Relaxed);
        }
    }
}
