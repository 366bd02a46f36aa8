//! The running daemon behind its page: the broker, the shop's thread and the deliveries.

mod audience;
mod backlog;
mod broker;
mod coalescing;
mod commits;
mod delivery;
mod dispatcher;
mod handle;
mod hearing;
mod live_machine;
mod mqtt;
mod now;
mod outlet_queue;
mod rate_limit;
mod request;
mod saving;
mod shop;
#[cfg(test)]
mod tests;
mod threads;
mod upkeep;

use std::net::SocketAddr;
use std::sync::{Arc, mpsc};
use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use audience::Audience;
use delivery::deliver;
use dispatcher::Dispatcher;
use handle::Letter;
pub use handle::{Busy, Handle};
use lathewatch_protocol::Clock;
use now::Now;
pub use request::OrderError;
pub use shop::Shop;
use threads::Threads;
use tokio::sync::{broadcast, oneshot};
use tokio::task::JoinSet;

use crate::config::{Config, Mqtt, Owns};
use crate::outlet::{InfluxWriter, Notifier, Outlets};
use crate::store::{Changes, Store};

/// Requests waiting for the shop: a few seconds of the largest shop's messages.
const QUEUE: usize = 16_384;

pub struct Service {
    pub handle: Handle,
    pub embedded_broker: Option<SocketAddr>,
    /// None of these ends unless something is wrong.
    pub tasks: JoinSet<Result<()>>,
    /// It gives why the last of the state could not be saved.
    pub shop_ended: oneshot::Receiver<Result<(), String>>,
    stop_session: oneshot::Sender<()>,
}

impl Service {
    pub async fn start(config: Config, mut store: Store, clock: Arc<dyn Clock>) -> Result<Self> {
        let (embedded_broker, broker) = match config.mqtt {
            Mqtt::Embedded { listen, logins } => {
                broker::start(listen, &logins).await.map(|(at, broker)| (Some(at), broker))?
            }
            Mqtt::Outside(broker) => (None, broker),
        };
        let names = || config.machines.iter().map(|setup| setup.name.clone()).collect();
        let owned = (config.owns == Owns::Listed).then(names);
        let session = mqtt::Session::new(
            broker,
            owned.clone(),
            embedded_broker.is_none().then_some(&config.database),
        );
        let (requests, queue) = mpsc::sync_channel(QUEUE);
        let (doubts, doubted) = mpsc::sync_channel(1);
        let handle = Handle {
            requests,
            doubts,
            watchers: broadcast::Sender::new(4096),
            mqtt: session.health.clone(),
            database: config.database.into(),
            outlets: Default::default(),
        };
        let stored = store.load_only(owned.as_ref())?;
        let (damage, adopts_backup) = (stored.damage.clone(), stored.is_backup);
        let first =
            Changes { damage, adopts_backup, retention: config.retention, ..Changes::default() };
        let now = Now { at: Instant::now(), wall_s: clock.now_s() };
        let shop = Shop::open(stored, config.machines, config.owns, now)?;
        let outlets = Outlets::new(config.influx.as_ref(), &config.notify);
        let audience = Audience::new(session.id.clone(), outlets, handle.watchers.clone());
        let (dispatcher, to_shop) =
            (Dispatcher::new(shop, audience, first), handle.requests.clone());
        let threads = Threads::start(dispatcher, store, session.publisher(), clock, to_shop)?;
        let (ended, shop_ended) = oneshot::channel();
        std::thread::Builder::new()
            .name("shop".into())
            .spawn(move || ended.send(threads.run(&queue)))?;

        // Nothing waits for this thread at the end, as a check or a backup may take minutes.
        let (database, to_shop) = (handle.database.clone(), handle.requests.clone());
        std::thread::Builder::new()
            .name("upkeep".into())
            .spawn(move || upkeep::run(&database, config.backups, &doubted, &to_shop))?;

        let (mut tasks, to_shop) = (JoinSet::new(), handle.requests.clone());
        let (stop_session, stopped) = oneshot::channel();
        tasks.spawn_blocking(move || session.run(to_shop, stopped));
        if let Some(influx) = config.influx {
            tasks.spawn(deliver(InfluxWriter::new(influx)?, handle.clone()));
        }
        for target in config.notify {
            tasks.spawn(deliver(Notifier::new(target)?, handle.clone()));
        }
        Ok(Self { handle, embedded_broker, tasks, shop_ended, stop_session })
    }

    /// Ends the tasks, and waits for the shop to save everything.
    pub async fn stop(mut self) -> Result<()> {
        drop(self.stop_session);
        self.tasks.shutdown().await;
        let _ = self.handle.requests.send(Letter::Stop);
        let saved = self.shop_ended.await.context("the engine stopped before it had saved")?;
        saved.map_err(|why| anyhow!("what came since the database failed is not saved: {why}"))
    }
}
