//! The running daemon: broker, engine, store and HTTP, tied together.

mod admission;
mod allowance;
mod archive;
#[cfg(test)]
mod arrival;
mod backup;
mod broker;
#[cfg(test)]
mod fixtures;
mod lifetime;
mod mqtt;
mod post;
mod queue;
mod shop;
mod station;
mod store;
mod upgrade;
mod upkeep;

use std::{
    net::SocketAddr,
    sync::{Arc, mpsc},
};

use anyhow::{Context, Result};
use lathewatch_protocol::{Clock, Name};
use tokio::{
    net::{TcpListener, TcpSocket},
    sync::{broadcast, oneshot},
    task::JoinSet,
};
use tracing::info;

use crate::{
    config::{Config, Mqtt, Owns},
    engine::{Event, Refusal},
    http,
    outlet::{self, Outlets},
};
pub use archive::{Archive, History};
use shop::Request;
pub use shop::Shop;
#[cfg(test)]
pub use station::Entry;
pub use station::{Counters, Order, Station};
pub use store::Store;
pub use upkeep::Retention;

/// Requests waiting for the shop: about a second of a thousand machines' messages.
const QUEUE: usize = 4096;

/// The shop is too far behind to answer, or is stopping.
#[derive(Debug)]
pub struct Busy;

/// The way to the shop's thread.
#[derive(Clone)]
pub struct Handle {
    requests: mpsc::SyncSender<Request>,
    watchers: broadcast::Sender<(Name, Event)>,
    pub mqtt: Arc<mqtt::Health>,
    database: Arc<std::path::Path>,
    pub outlets: outlet::Troubles,
}

impl Handle {
    pub async fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Shop) -> T + Send + 'static,
    ) -> Result<T, Busy> {
        let (reply, answer) = oneshot::channel();
        let request = Request::Ask(Box::new(move |shop| drop(reply.send(question(shop)))));
        self.requests.try_send(request).map_err(|_| Busy)?;
        answer.await.map_err(|_| Busy)
    }

    /// Answers once the command has been committed.
    pub async fn order(&self, machine: String, order: Order) -> Result<Result<(), Refusal>, Busy> {
        let (reply, answer) = oneshot::channel();
        self.requests.try_send(Request::Order { machine, order, reply }).map_err(|_| Busy)?;
        answer.await.map_err(|_| Busy)
    }

    /// Reads the record on a thread and a connection of its own, so that no alert waits for it.
    pub async fn look_up<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Archive) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let database = self.database.clone();
        tokio::task::spawn_blocking(move || read(&Archive::open(&database)?)).await?
    }

    /// Every machine's events from now on.
    pub fn watch(&self) -> broadcast::Receiver<(Name, Event)> {
        self.watchers.subscribe()
    }
}

pub struct Service {
    pub handle: Handle,
    pub page: SocketAddr,
    pub embedded_broker: Option<SocketAddr>,
    /// None of these ends unless something is wrong.
    pub tasks: JoinSet<Result<()>>,
    shop_ended: oneshot::Receiver<()>,
}

/// Connections take over its keepalive, without which each tablet that left the network unannounced
/// would hold a file descriptor for good.
fn listen(address: SocketAddr) -> std::io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(true)?;
    socket.set_keepalive(true)?;
    socket.bind(address)?;
    socket.listen(1024)
}

impl Service {
    pub async fn start(config: Config, clock: Arc<dyn Clock>) -> Result<Self> {
        let mut store = store::Store::open(&config.database)?;
        store.retention = config.retention;
        let listener =
            listen(config.listen).with_context(|| format!("cannot listen on {}", config.listen))?;
        let (embedded_broker, broker) = match config.mqtt {
            Mqtt::Embedded { listen, logins } => {
                broker::start(listen, &logins).await.map(|(at, broker)| (Some(at), broker))?
            }
            Mqtt::Outside(broker) => (None, broker),
        };
        let names = || config.machines.iter().map(|setup| setup.name.clone()).collect();
        let session = mqtt::Session::new(broker, (config.owns == Owns::Listed).then(names));
        let (requests, queue) = mpsc::sync_channel(QUEUE);
        let handle = Handle {
            requests,
            watchers: broadcast::Sender::new(QUEUE),
            mqtt: session.health.clone(),
            database: config.database.into(),
            outlets: Default::default(),
        };
        let shop = Shop::open(
            store,
            config.machines,
            config.owns,
            clock,
            session.publisher(),
            Outlets::new(config.influx.as_ref(), &config.notify),
            handle.watchers.clone(),
        )?;
        let (ended, shop_ended) = oneshot::channel();
        std::thread::Builder::new().name("shop".into()).spawn(move || {
            shop.run(&queue);
            let _ = ended.send(());
        })?;

        let page = listener.local_addr()?;
        let (mut tasks, to_shop) = (JoinSet::new(), handle.requests.clone());
        tasks.spawn(async move {
            session.run(to_shop).await;
            Ok(())
        });
        if let Some(influx) = config.influx {
            tasks.spawn(outlet::deliver(influx.connect()?, handle.clone()));
        }
        for target in config.notify {
            tasks.spawn(outlet::deliver(target, handle.clone()));
        }
        let router = http::router(handle.clone(), config.users);
        tasks.spawn(async move { Ok(axum::serve(listener, router).await?) });
        info!("the page is at http://{page}/");
        if let Some(address) = embedded_broker {
            info!("the broker is at mqtt://{address}");
        }
        Ok(Self { handle, page, embedded_broker, tasks, shop_ended })
    }
}
