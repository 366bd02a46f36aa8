//! Two lathes, a link, the dispatcher, a disk and a notification server, on one virtual clock.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};

use lathewatch_edge::Outgoing;
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::topic::NodeTopic;
use lathewatch_protocol::{Ack, Name};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;
use tempfile::TempDir;
use tokio::sync::{broadcast, oneshot};

use super::disk::Disk;
use super::lathe::{CHANNELS, FATAL_C, Lathe};
use crate::config::Config;
use crate::outlet::Outlets;
use crate::service::audience::Audience;
use crate::service::dispatcher::{Dispatcher, Input, Outputs};
use crate::service::now::Now;
use crate::service::request::{Change, Request};
use crate::service::shop::Shop;
use crate::store::Changes;

const START_S: f64 = 1.8e9;
const OUTLET: &str = "notify:pager";
const LATHES: [&str; 2] = ["lathe-1", "lathe-2"];

/// Each of these lasts for a time that the seed chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// Messages are lost, sent twice, or overtaken by later ones.
    LossyLink,
    /// One node has no connection, and knows it.
    CutLink(usize),
    /// The node is killed, so what it had only in memory is gone.
    DeadNode(usize),
    /// The daemon is killed. The commit that was under way may or may not have reached the disk.
    DeadDaemon,
    FullDisk,
    /// A commit does not end until this does.
    StalledDisk,
    DeadPager,
    /// The node sends something on which the engine panics.
    Panic(usize),
}

enum Message {
    ToDaemon(usize, NodeTopic, Vec<u8>),
    ToNode(usize, Ack),
}

/// A commit that is under way. Once it `has_landed` it can be read, though the daemon has not yet been told.
struct Writing {
    changes: Changes,
    has_landed: bool,
}

pub struct Plant {
    pub dice: ChaCha8Rng,
    start: Instant,
    ms: u64,
    config: Config,
    pub lathes: Vec<Lathe>,
    pub daemon: Option<Dispatcher>,
    pub disk: Disk,
    writing: Option<Writing>,
    /// By when each arrives, and its number.
    link: BTreeMap<(u64, u64), Message>,
    sent: u64,
    /// When each fault ends.
    faults: BTreeMap<Fault, u64>,
    /// The last row of the queue that the daemon's delivery has sent.
    delivered_to: i64,
    /// Every call that the pager has had.
    pub calls: Vec<String>,
    /// The calls that had been made, and not yet saved as made, when the daemon was killed.
    pub may_repeat: Vec<String>,
    _spools: TempDir,
}

/// A call's alert and time, without its number.
fn cause(call: &str) -> String {
    call.rsplit_once(' ').unwrap().0.into()
}

fn config() -> Config {
    let machine = |name| {
        format!(
            "[[machine]]\nname = '{name}'\n[[machine.part]]\nname = 'shaft'\n\
             feature = [{{ name = 'journal', kind = 'outer', nominal = '40 mm', upper = '20 um', lower = '-20 um', tool = 3 }}]\n"
        )
    };
    let pager = "[[notify]]\nname = 'pager'\nkind = 'webhook'\nurl = 'http://127.0.0.1:9/'\nseverity = 'info'\n";
    let text = pager.to_owned() + &LATHES.map(machine).concat();
    Config::load(&ConfigFile::from_text(Path::new(""), &text)).unwrap()
}

impl Plant {
    pub fn new(seed: u64) -> Self {
        // The spools wait for the disk after each reading, which in memory takes no time.
        let spools = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap();
        let mut dice = ChaCha8Rng::seed_from_u64(seed);
        let lathe = |name: &str| {
            let can_wait_s = [0.0, 2.0, 20.0][dice.random_range(0..3)];
            Lathe::new(name.parse().unwrap(), spools.path(), can_wait_s)
        };
        Self {
            lathes: LATHES.map(lathe).into(),
            dice,
            start: Instant::now(),
            ms: 0,
            config: config(),
            daemon: None,
            disk: Disk::default(),
            writing: None,
            link: BTreeMap::new(),
            sent: 0,
            faults: BTreeMap::new(),
            delivered_to: 0,
            calls: Vec::new(),
            may_repeat: Vec::new(),
            _spools: spools,
        }
    }

    pub fn now(&self) -> Now {
        let since = Duration::from_millis(self.ms);
        Now { at: self.start + since, wall_s: START_S + since.as_secs_f64() }
    }

    pub fn has(&self, fault: Fault) -> bool {
        self.faults.get(&fault).is_some_and(|&end_ms| self.ms < end_ms)
    }

    pub fn has_no_fault(&self) -> bool {
        self.faults.values().all(|&end_ms| end_ms <= self.ms)
    }

    pub fn suffer(&mut self, fault: Fault, for_ms: u64) {
        self.faults.insert(fault, self.ms + for_ms);
        let Now { at, wall_s } = self.now();
        match fault {
            Fault::DeadNode(lathe) => self.lathes[lathe].node = None,
            Fault::DeadDaemon => {
                if let Some(Writing { changes, has_landed: false }) = self.writing.take()
                    && self.dice.random_bool(0.5)
                {
                    self.disk.commit(&changes);
                }
                self.note_unsaved_calls();
                (self.daemon, self.delivered_to) = (None, 0);
            }
            Fault::Panic(lathe) => self.lathes[lathe].sample(FATAL_C, at, wall_s),
            _ => {}
        }
    }

    /// Notes the calls that the database does not show as made. Those may be made again.
    fn note_unsaved_calls(&mut self) {
        let is_queued =
            |call: &String| self.disk.queue.values().any(|item| cause(&item.body) == *call);
        let on_record = self.disk.soundings();
        let unsaved = self.calls.iter().filter(|call| is_queued(call) || !on_record.contains(call));
        self.may_repeat.extend(unsaved.cloned());
    }

    fn tell_daemon(&mut self, input: Input) {
        let now = self.now();
        if let Some(daemon) = &mut self.daemon {
            daemon.handle(now, input);
        }
    }

    /// The person sends their next note, or the same again if it was not answered as saved.
    pub fn write_note(&mut self, lathe: usize) {
        let Lathe { name, notes, answer, .. } = &mut self.lathes[lathe];
        if answer.is_none() {
            let text = format!("note {notes}");
            let order =
                json!({"by": "Ann", "key": text, "command": {"command": "handover", "text": text}});
            let (change, reply) =
                (Change::Order(serde_json::from_value(order).unwrap()), oneshot::channel());
            *answer = Some(reply.1);
            let machine = name.to_string();
            self.tell_daemon(Input::Request(Request::Change {
                machine,
                change: change.into(),
                reply: reply.0,
            }));
        }
    }

    /// Lets up to a quarter of a second pass.
    pub fn step(&mut self) {
        self.ms += self.dice.random_range(1..250);
        (0..self.lathes.len()).for_each(|lathe| self.run_node(lathe));
        self.run_link();
        self.run_disk();
        if self.dice.random_bool(0.2) {
            self.run_pager();
        }
        self.run_daemon();
    }

    fn send(&mut self, message: impl Fn() -> Message) {
        let is_lossy = self.has(Fault::LossyLink);
        for _ in 0..if is_lossy { self.dice.random_range(0..3) } else { 1 } {
            let delay_ms = if is_lossy { self.dice.random_range(0..1500) } else { 0 };
            self.sent += 1;
            self.link.insert((self.ms + delay_ms, self.sent), message());
        }
    }

    fn run_node(&mut self, lathe: usize) {
        let (Now { at, wall_s }, is_cut) = (self.now(), self.has(Fault::CutLink(lathe)));
        if self.lathes[lathe].node.is_none() && !self.has(Fault::DeadNode(lathe)) {
            self.lathes[lathe].start_node(at);
            // What the dead node had sent is not still on its way when another has started.
            self.link.retain(
                |_, message| !matches!(message, Message::ToDaemon(own, ..) if *own == lathe),
            );
        }
        let Lathe { node, can_wait_s, notes, answer, .. } = &mut self.lathes[lathe];
        match answer.as_mut().map(oneshot::Receiver::try_recv) {
            None | Some(Err(oneshot::error::TryRecvError::Empty)) => {}
            Some(outcome) => {
                (*notes, *answer) = (*notes + usize::from(matches!(outcome, Ok(Ok(_)))), None)
            }
        }
        let Some(node) = node else { return };
        if node.is_connected() == is_cut {
            node.set_connected(!is_cut, at);
        }
        node.keep_time(at);
        let payload = |next| match next {
            Outgoing::Announcement => (NodeTopic::Channels, CHANNELS.into()),
            Outgoing::Batch(mut batch) => {
                batch.can_wait_s = Some(*can_wait_s);
                (NodeTopic::Data, serde_json::to_vec(&batch).unwrap())
            }
        };
        for (kind, payload) in
            Vec::from_iter(std::iter::from_fn(|| node.next(at, wall_s)).map(payload))
        {
            self.send(|| Message::ToDaemon(lathe, kind, payload.clone()));
        }
    }

    fn run_link(&mut self) {
        let later = self.link.split_off(&(self.ms + 1, 0));
        for message in std::mem::replace(&mut self.link, later).into_values() {
            match message {
                Message::ToDaemon(lathe, kind, payload) => {
                    let (machine, node) = (self.lathes[lathe].name.clone(), "pi".parse().unwrap());
                    let payload = Some(payload);
                    self.tell_daemon(Input::Request(Request::Message {
                        machine,
                        node,
                        kind,
                        payload,
                    }));
                }
                Message::ToNode(lathe, ack) => {
                    let at = self.now().at;
                    if let Some(node) =
                        self.lathes[lathe].node.as_mut().filter(|node| node.is_connected())
                    {
                        node.hear(&ack, at);
                    }
                }
            }
        }
    }

    fn run_disk(&mut self) {
        let (is_stalled, is_full) = (self.has(Fault::StalledDisk), self.has(Fault::FullDisk));
        let Some(mut writing) = self.writing.take_if(|_| !is_stalled) else { return };
        if !writing.has_landed && !is_full {
            self.disk.commit(&writing.changes);
            writing.has_landed = true;
            if self.dice.random_bool(0.3) {
                return self.writing = Some(writing);
            }
        }
        self.disk.read_back(&mut writing.changes);
        // A machine that goes on from the database has been killed, as far as its own calls go.
        for own in writing.changes.machines.iter().filter(|own| own.reload) {
            let on_record = self.disk.soundings();
            let is_lost =
                |call: &&String| call.starts_with(own.name.as_str()) && !on_record.contains(call);
            self.may_repeat.extend(self.calls.iter().filter(is_lost).cloned());
        }
        let failure = (!writing.has_landed).then(|| "the disk is full".into());
        self.tell_daemon(Input::Written(writing.changes, failure));
    }

    /// One round of the task that empties the pager's queue.
    fn run_pager(&mut self) {
        let rows = self.disk.queue.range(self.delivered_to + 1..).take(3);
        let (ids, read): (Vec<i64>, _) = rows.map(|(id, item)| (id, item.body.clone())).unzip();
        let (reply, mut answer) = oneshot::channel();
        self.tell_daemon(Input::Request(Request::Collect {
            outlet: OUTLET.into(),
            read,
            most: 3,
            reply,
        }));
        let Ok((saved, unsaved)) = answer.try_recv() else { return };
        if ids.is_empty() && unsaved.is_empty() {
            return;
        }
        if self.has(Fault::DeadPager) {
            self.tell_daemon(Input::Request(Request::Undelivered(unsaved)));
        } else {
            self.calls.extend(
                saved.iter().chain(unsaved.iter().map(|item| &item.body)).map(|call| cause(call)),
            );
            self.delivered_to = ids.last().copied().unwrap_or(self.delivered_to);
            self.tell_daemon(Input::Request(Request::Delivered { ids, were_calls: true }));
        }
    }

    fn run_daemon(&mut self) {
        let now = self.now();
        if self.daemon.is_none() && !self.has(Fault::DeadDaemon) {
            let Config { machines, owns, notify, .. } = &self.config;
            let shop = Shop::open(self.disk.load(), machines.clone(), *owns, now).unwrap();
            let audience =
                Audience::new("own".into(), Outlets::new(None, notify), broadcast::Sender::new(1));
            self.daemon = Some(Dispatcher::new(shop, audience, Changes::default()));
            self.tell_daemon(Input::SaveAll);
        }
        let Some(daemon) = &mut self.daemon else { return };
        let Outputs { messages, commit, jobs } = daemon.poll(now);
        assert!(daemon.deadline() > now.at, "it would spin");
        if let Some(changes) = commit {
            assert!(self.writing.replace(Writing { changes, has_landed: false }).is_none());
        }
        for mut job in jobs {
            job.run();
            self.tell_daemon(Input::Worked(job.into()));
        }
        let ack_of = |name: &Name| NodeTopic::Ack.of(name, &"pi".parse().unwrap());
        for message in messages {
            if let Some(lathe) =
                self.lathes.iter().position(|lathe| ack_of(&lathe.name) == message.topic)
            {
                self.send(|| {
                    Message::ToNode(lathe, serde_json::from_slice(&message.payload).unwrap())
                });
            }
        }
    }

    /// Whether everything that was begun has been committed and delivered.
    pub fn is_at_rest(&self) -> bool {
        let is_done = |lathe: &Lathe| {
            lathe.node.as_ref().is_some_and(|node| node.is_done()) && lathe.answer.is_none()
        };
        let is_saved =
            self.daemon.as_ref().is_some_and(|daemon| daemon.is_saved() && !daemon.is_busy());
        self.lathes.iter().all(is_done) && is_saved && self.disk.queue.is_empty()
    }
}
