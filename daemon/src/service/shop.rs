//! All the machines, on one thread: takes messages and orders, commits, and then answers.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, mpsc},
    time::{Duration, Instant},
};

use anyhow::Result;
use lathewatch_protocol::{Clock, MAX_MESSAGE_BYTES, Name, SteadyClock, topic::NodeTopic};
use tokio::sync::{broadcast, oneshot};
use tracing::{error, info, warn};

use super::{
    admission::Admission,
    mqtt::Publisher,
    post::Post,
    station::{Entry, Flaw, Order, Station},
    store::Store,
};
use crate::{
    config::{MAX_MACHINES, Owns},
    engine::{Event, Refusal},
    outlet::Outlets,
    setup::{MachineSetup, no_such},
};

/// Samples wait this long for a commit that they can share, unless this many have gathered.
const COMMIT_AFTER: Duration = Duration::from_millis(200);
const COMMIT_AT_ENTRIES: usize = 48;
const MOST_PER_COMMIT: usize = 4000;
const TICK_S: f64 = 60.0;

type Reply = oneshot::Sender<Result<(), Refusal>>;

pub enum Request {
    /// A payload past the size limit comes as `None`.
    Message {
        machine: Name,
        node: Name,
        kind: NodeTopic,
        payload: Option<Vec<u8>>,
    },
    Connected,
    /// By another daemon.
    Claimed(Name),
    Order {
        machine: String,
        order: Order,
        reply: Reply,
    },
    Ask(Box<dyn FnOnce(&Shop) + Send>),
    Stop,
}

pub struct Shop {
    posts: BTreeMap<Name, Post>,
    pub store: Store,
    clock: Arc<dyn Clock>,
    steady: SteadyClock,
    /// How far the computer's clock has been set since the start.
    stepped_s: f64,
    publisher: Publisher,
    outlets: Outlets,
    watchers: broadcast::Sender<(Name, Event)>,
    uncommitted: BTreeSet<Name>,
    replies: Vec<(Reply, Result<(), Refusal>)>,
    /// When the next commit is due.
    due: Option<Instant>,
    waiting: usize,
    /// Why the last commit failed.
    pub failure: Option<String>,
    /// The database is a backup, and the machines' doubt of it is not yet committed.
    restoring: bool,
    ticked_s: f64,
    refused_machines: u64,
}

impl Shop {
    pub fn open(
        store: Store,
        mut setups: Vec<MachineSetup>,
        owns: Owns,
        clock: Arc<dyn Clock>,
        publisher: Publisher,
        outlets: Outlets,
        watchers: broadcast::Sender<(Name, Event)>,
    ) -> Result<Self> {
        let mut stations = Vec::new();
        for mut station in store.stations()? {
            let name = station.machine.setup().name.clone();
            let listed =
                setups.iter().position(|setup| setup.name == name).map(|at| setups.swap_remove(at));
            if listed.is_none() && owns == Owns::Listed {
                continue;
            }
            station.machine.configure(listed.unwrap_or(MachineSetup::bare(name)));
            stations.push(station);
        }
        stations.extend(setups.into_iter().map(Station::new));
        let posts: BTreeMap<_, _> =
            stations.into_iter().map(|s| (s.machine.setup().name.clone(), Post::new(s))).collect();
        let mut shop = Self {
            uncommitted: posts.keys().cloned().collect(),
            posts,
            restoring: store.is_backup()?,
            store,
            ticked_s: clock.now_s(),
            clock,
            steady: SteadyClock::start(),
            stepped_s: 0.0,
            publisher,
            outlets,
            watchers,
            replies: Vec::new(),
            due: None,
            waiting: 0,
            failure: None,
            refused_machines: 0,
        };
        for post in shop.posts.values_mut() {
            post.station.machine.date_if_new(shop.ticked_s);
            if shop.restoring {
                post.station.apply(&Entry::Restored { time_s: shop.ticked_s })?;
            }
            post.station.machine.review();
            post.gather_events();
        }
        shop.commit();
        if let Some(why) = &shop.failure {
            anyhow::bail!("cannot write to the database: {why}");
        }
        Ok(shop)
    }

    pub fn stations(&self) -> impl Iterator<Item = &Station> {
        self.posts.values().map(|post| &post.station)
    }

    /// The machines that another daemon claims too.
    pub fn contested(&self) -> Vec<Name> {
        self.posts
            .iter()
            .filter(|(_, post)| post.is_contested())
            .map(|(name, _)| name.clone())
            .collect()
    }

    fn note_rival(&mut self, machine: &Name) {
        let Some(post) = self.posts.get_mut(machine) else { return };
        if !post.is_contested() {
            error!(
                "another daemon claims {machine} too: give it to only one, with owns = \"listed\""
            );
            self.publisher.claim(machine);
        }
        post.rivalled = Some(Instant::now());
    }

    pub fn station(&self, name: &str) -> Result<&Station, Refusal> {
        let found = name.parse().ok().and_then(|name: Name| self.posts.get(&name));
        let unknown =
            || Refusal::Unknown(no_such("machine", name, self.posts.keys().map(Name::as_str)));
        found.map(|post| &post.station).ok_or_else(unknown)
    }

    /// The time now, as a station's nodes would tell it.
    pub fn now_s(&self, station: &Station) -> f64 {
        station.local_time(self.clock.now_s())
    }

    /// The seconds since a node was last heard, or since the daemon started.
    pub fn quiet_s(&self, machine: &Name, node: &Name) -> f64 {
        let heard = self.posts.get(machine).and_then(|post| post.heard.get(node));
        heard.map_or(0.0, |heard| heard.elapsed().as_secs_f64().floor())
    }

    pub fn run(mut self, requests: &mpsc::Receiver<Request>) {
        let mut next_round = Instant::now();
        loop {
            let wake = self.due.map_or(next_round, |due| due.min(next_round));
            let first = match requests.recv_timeout(wake.saturating_duration_since(Instant::now()))
            {
                Err(mpsc::RecvTimeoutError::Disconnected) => Some(Request::Stop),
                received => received.ok(),
            };
            self.follow_clock();
            for request in first.into_iter().chain(requests.try_iter().take(MOST_PER_COMMIT)) {
                match request {
                    Request::Message { machine, node, kind, payload } => {
                        self.receive(&machine, &node, kind, payload)
                    }
                    Request::Connected => {
                        self.posts.values_mut().for_each(|post| post.greet(&self.publisher))
                    }
                    Request::Order { machine, order, reply } => {
                        let result = self.order(&machine, order);
                        self.replies.push((reply, result));
                        self.due = Some(Instant::now());
                    }
                    Request::Claimed(machine) => self.note_rival(&machine),
                    Request::Ask(question) => question(&self),
                    Request::Stop => {
                        self.posts.values_mut().for_each(Post::prepare_to_stop);
                        self.uncommitted = self.posts.keys().cloned().collect();
                        return self.commit();
                    }
                }
            }
            if Instant::now() >= next_round {
                next_round = Instant::now() + Duration::from_millis(500);
                self.make_round();
            }
            if self.due.is_some_and(|due| due <= Instant::now()) {
                self.commit();
            }
        }
    }

    fn follow_clock(&mut self) {
        let step_s = self.steady.stepped_s(self.stepped_s) - self.stepped_s;
        if step_s != 0.0 {
            self.stepped_s += step_s;
            info!("the clock was set by {step_s:+} s");
            for name in Vec::from_iter(self.posts.keys().cloned()) {
                let _ = self.enter(&name, Entry::ClockSet { step_s });
            }
        }
    }

    fn enter(&mut self, machine: &Name, entry: Entry) -> Result<(), Refusal> {
        let Some(post) = self.posts.get_mut(machine) else { return Ok(()) };
        let (pressing, result) = post.apply(entry, &mut self.outlets);
        self.waiting += 1;
        let hurry = (pressing || self.waiting >= COMMIT_AT_ENTRIES) && self.failure.is_none();
        let due = Instant::now() + if hurry { Duration::ZERO } else { COMMIT_AFTER };
        self.due = Some(self.due.map_or(due, |sooner| sooner.min(due)));
        if !self.uncommitted.contains(machine) {
            self.uncommitted.insert(machine.clone());
        }
        result
    }

    fn order(&mut self, machine: &str, order: Order) -> Result<(), Refusal> {
        let name = self.station(machine)?.machine.setup().name.clone();
        self.enter(&name, Entry::Order { time_s: self.clock.now_s(), order })
    }

    fn receive(&mut self, machine: &Name, node: &Name, kind: NodeTopic, payload: Option<Vec<u8>>) {
        if !self.posts.contains_key(machine) {
            // A withdrawn announcement must not bring back a machine that was forgotten.
            if payload.as_ref().is_some_and(Vec::is_empty) {
                return;
            }
            if self.posts.len() >= MAX_MACHINES {
                self.refused_machines += 1;
                if self.refused_machines.is_power_of_two() {
                    warn!("{machine} is left out: a daemon takes at most {MAX_MACHINES} machines");
                }
                return;
            }
            info!("{machine} has appeared");
            self.publisher.claim(machine);
            self.posts.insert(
                machine.clone(),
                Post::new(Station::new(MachineSetup::bare(machine.clone()))),
            );
        }
        let Some(post) = self.posts.get_mut(machine) else { return };
        let now_s = self.clock.now_s();
        let admission = match (payload, kind) {
            (None, _) => Admission::set_aside(
                Flaw::Oversized,
                Some(format!("it is over {MAX_MESSAGE_BYTES} bytes")),
            ),
            (Some(payload), NodeTopic::Channels) => post.station.admit_channels(node, &payload),
            (Some(payload), _) => post.station.admit_batch(node, &payload, now_s),
        };
        for entry in post.hear(node, admission, now_s) {
            let _ = self.enter(machine, entry);
        }
    }

    /// Notices silent nodes, and tells the time to machines that hear from none.
    fn make_round(&mut self) {
        let time_s = self.clock.now_s();
        let tick = (time_s - self.ticked_s).abs() >= TICK_S;
        if tick {
            self.ticked_s = time_s;
            self.posts.keys().for_each(|name| self.publisher.claim(name));
            // A machine that has nothing to commit still has rows to prune.
            self.uncommitted.extend(self.posts.keys().cloned());
            self.due.get_or_insert_with(Instant::now);
        }
        let mut entries = Vec::new();
        for (name, post) in &mut self.posts {
            post.needs_pruning |= tick;
            let machine = &post.station.machine;
            for node in post.station.nodes().filter(|node| !machine.is_silent(node)) {
                let heard = post.heard.entry(node.clone()).or_insert_with(Instant::now);
                if heard.elapsed().as_secs_f64() > machine.setup().silent_after_s() {
                    entries.push((
                        name.clone(),
                        Entry::Silence { node: node.clone(), silent: true, time_s },
                    ));
                }
            }
            let overdue = machine
                .next_deadline_s()
                .is_some_and(|due_s| due_s <= post.station.local_time(time_s));
            let unheard = post.station.nodes().all(|node| machine.is_silent(node));
            if overdue || (tick && unheard) {
                entries.push((name.clone(), Entry::Tick { time_s }));
            }
        }
        for (name, entry) in entries {
            let _ = self.enter(&name, entry);
        }
    }

    fn write(&mut self) -> Result<()> {
        let (retention, now_s) = (self.store.retention, self.clock.now_s());
        let commit = self.store.begin()?;
        if std::mem::take(&mut self.restoring) {
            commit.adopt_backup()?;
        }
        for (name, post) in
            self.uncommitted.iter().filter_map(|name| self.posts.get_key_value(name))
        {
            post.write(&commit, &mut self.outlets)?;
            if post.needs_pruning {
                commit.prune(name, now_s.min(post.station.local_time(now_s)), retention)?;
            }
        }
        self.outlets
            .bounds()
            .iter()
            .try_for_each(|(outlet, bytes)| commit.bound_queue(outlet, *bytes))?;
        commit.finish()
    }

    /// Saves, and then tells.
    fn commit(&mut self) {
        let failure = self.write().err().map(|error| format!("{error:#}"));
        match (&failure, &self.failure) {
            (Some(why), None) => {
                error!("cannot write to the database: {why}; nodes keep their data until it can be")
            }
            (None, Some(_)) => info!("the database can be written again"),
            _ => {}
        }
        for name in &self.uncommitted {
            if let Some(post) = self.posts.get_mut(name) {
                post.conclude(failure.is_none(), &self.publisher, &self.watchers);
            }
        }
        for (reply, result) in self.replies.drain(..) {
            let _ =
                reply.send(result.and(failure.as_ref().map_or(Ok(()), |_| Err(Refusal::Unsaved))));
        }
        self.uncommitted.retain(|_| failure.is_some());
        self.due = failure.is_some().then(|| Instant::now() + Duration::from_secs(1));
        (self.failure, self.waiting) = (failure, 0);
    }
}
