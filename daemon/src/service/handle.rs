//! The way from the HTTP routes and the deliveries to the shop's thread.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, PoisonError, mpsc};

use anyhow::Result;
use lathewatch_engine::{Alert, Event, Refusal};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::Serialize;
use tokio::sync::{broadcast, oneshot};

use super::request::{Change, Outcome, Reply, Request};
use super::saving::Urgency;
use super::shop::Shop;
use crate::state::{MachineState, Order, RoomChange};
use crate::store::{Archive, Book, is_damage};

/// The shop is too far behind to answer, or is stopping.
#[derive(Debug)]
pub struct Busy;

type Changed = Result<Outcome, Busy>;

/// What the shop's thread waits for.
pub(super) enum Letter {
    Request(Request),
    /// Commit everything now, to learn whether that can be done.
    Save(Reply),
    /// The writer has ended a commit, or a worker its job.
    Wake,
    Stop,
}

impl From<Request> for Letter {
    fn from(request: Request) -> Self {
        Self::Request(request)
    }
}

/// The link to the broker, and its counters.
#[derive(Debug, Default, Serialize, JsonSchema)]
#[schemars(rename = "Link")]
pub struct Health {
    pub connected: AtomicBool,
    /// Messages dropped because the engine was behind. Nodes send them again.
    pub dropped_in: AtomicU64,
    /// Messages that could not be queued for the broker.
    pub dropped_out: AtomicU64,
    /// Messages whose topic has no valid machine or node.
    pub bad_topics: AtomicU64,
    /// Messages refused because their machine was sending too fast.
    pub too_fast: AtomicU64,
    /// Announcements in a version that this release does not know.
    pub other_version: AtomicU64,
}

#[derive(Clone)]
pub struct Handle {
    pub(super) requests: mpsc::SyncSender<Letter>,
    pub(super) watchers: broadcast::Sender<(Name, Event)>,
    /// A message on this has the database checked for damage.
    pub(super) doubts: mpsc::SyncSender<()>,
    pub mqtt: Arc<Health>,
    pub database: Arc<Path>,
    pub outlets: DeliveryStatuses,
}

/// Gives the shop a request that must not be dropped, however far behind it is.
pub(super) async fn send(shop: &mpsc::SyncSender<Letter>, request: Request) {
    let mut letter = request.into();
    while let Err(mpsc::TrySendError::Full(again)) = shop.try_send(letter) {
        letter = again;
        tokio::time::sleep(std::time::Duration::from_millis(5)).await;
    }
}

impl Handle {
    /// Sends a letter with a way to reply, and waits for the reply.
    pub(super) async fn call<T, L: Into<Letter>>(
        &self,
        letter: impl FnOnce(oneshot::Sender<T>) -> L,
    ) -> Result<T, Busy> {
        let (reply, answer) = oneshot::channel();
        self.requests.try_send(letter(reply).into()).map_err(|_| Busy)?;
        answer.await.map_err(|_| Busy)
    }

    /// The answer waits for the commit of any news, so that a kill undoes nothing that was seen.
    pub async fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Shop) -> T + Send + 'static,
    ) -> Result<T, Busy> {
        self.ask_after(Urgency::News, question).await
    }

    /// Likewise, and the record then has every part that has been counted.
    pub async fn ask_for_record<T: Send + 'static>(
        &self,
        question: impl FnOnce(&Shop) -> T + Send + 'static,
    ) -> Result<T, Busy> {
        self.ask_after(Urgency::Parts, question).await
    }

    async fn ask_after<T: Send + 'static>(
        &self,
        least: Urgency,
        question: impl FnOnce(&Shop) -> T + Send + 'static,
    ) -> Result<T, Busy> {
        let ask = |reply: oneshot::Sender<T>| move |shop: &Shop| _ = reply.send(question(shop));
        self.call(|reply| Request::Ask(Box::new(ask(reply)), least)).await
    }

    /// A machine as it is now, and the time there.
    pub async fn machine(
        &self,
        name: String,
    ) -> Result<Result<(Arc<MachineState>, f64), Refusal>, Busy> {
        self.ask(move |shop| shop.state(&name).map(|state| (state.clone(), shop.now_s(state))))
            .await
    }

    /// Waits for room in the shop's queue.
    pub(super) async fn send(&self, request: Request) {
        send(&self.requests, request).await;
    }

    /// An alert as it is now, whether or not the database can be used.
    pub async fn alert(&self, id: String) -> Result<Option<Alert>, Busy> {
        let asked = id.clone();
        Ok(match self.ask(move |shop| shop.alert(&asked).cloned()).await? {
            None => self.look_up_now(move |archive| archive.alert(&id)).await.ok().flatten(),
            known => known,
        })
    }

    /// The name of a machine that the shop has.
    pub async fn name_of(&self, name: String) -> Result<Result<Name, Refusal>, Busy> {
        self.ask(move |shop| shop.state(&name).map(|state| state.machine.setup().name.clone()))
            .await
    }

    /// Saves everything now.
    pub async fn save(&self) -> Changed {
        self.call(Letter::Save).await
    }

    /// Answers once the change has been committed.
    async fn change(&self, machine: String, change: Change) -> Changed {
        self.call(|reply| Request::Change { machine, change: change.into(), reply }).await
    }

    pub async fn order(&self, machine: String, order: Order) -> Changed {
        self.change(machine, Change::Order(order)).await
    }

    pub async fn change_room(&self, machine: String, change: RoomChange) -> Changed {
        self.change(machine, Change::Room(change)).await
    }

    /// The order is the new machine's first.
    pub async fn add(&self, machine: Name, order: Order) -> Changed {
        self.change(machine.to_string(), Change::Add(machine, order)).await
    }

    pub async fn remove(&self, machine: String) -> Changed {
        self.change(machine, Change::Remove).await
    }

    /// Reads the record, once all that has been told so far is in it.
    pub async fn look_up<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Archive) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let _ = self.ask(|_| ()).await;
        self.look_up_now(read).await
    }

    /// Reads one machine's record, with all its parts in it.
    pub async fn consult<T: Send + 'static>(
        &self,
        machine: &Name,
        read: impl FnOnce(Book) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (machine, _) = (machine.clone(), self.ask_for_record(|_| ()).await);
        self.look_up_now(move |archive| archive.consult(&machine, read)).await
    }

    /// Reads the record on a thread and a connection of its own, so that no alert waits for it.
    pub async fn look_up_now<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Archive) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let database = self.database.clone();
        let found = tokio::task::spawn_blocking(move || read(&Archive::open(&database)?)).await?;
        if found.as_ref().is_err_and(is_damage) {
            let _ = self.doubts.try_send(());
        }
        found
    }

    /// Every machine's events from now on.
    pub fn watch(&self) -> broadcast::Receiver<(Name, Event)> {
        self.watchers.subscribe()
    }
}

#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[schemars(rename = "Outlet")]
pub struct DeliveryStatus {
    /// Why the last delivery failed.
    pub error: Option<String>,
    /// Lines or messages that the other end would never take, and that were dropped.
    pub rejected: u64,
}

#[derive(Clone, Default)]
pub struct DeliveryStatuses(Arc<Mutex<BTreeMap<String, DeliveryStatus>>>);

impl DeliveryStatuses {
    pub fn all(&self) -> BTreeMap<String, DeliveryStatus> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn with<T>(&self, outlet: &str, act: impl FnOnce(&mut DeliveryStatus) -> T) -> T {
        act(self
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(outlet.to_owned())
            .or_default())
    }
}
