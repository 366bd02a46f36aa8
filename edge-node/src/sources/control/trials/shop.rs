//! A lathe, its node, the daemon and an operator, second by second.

use std::fmt;
use std::time::Duration;

use lathewatch_engine::{Age, AlertKind, Command, Event, EventKind, Machine, Notice, Sensed};
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::offset::Axis;
use lathewatch_protocol::{Name, Quality, Value};
use tokio::sync::watch;

use super::Mishap::{self, *};
use super::macro_b::{self, Variables};
use crate::channel::Channels;
use crate::observation::{Fault, Observations, Observer, Outcome};
use crate::outputs::lamp::LampState;
use crate::outputs::orders::Ordered;
use crate::sources::OutputCommands;
use crate::sources::control::ControlTable;
use crate::sources::control::poller::Poller;
use crate::sources::control::variables::{Control, Slot, Variable};
use crate::time::Timebase;

const MACRO: &str = include_str!("../../../../../controls/fanuc/O8002.nc");
const SETUP: &str = "name = 'lathe'\nautomatic.mode = 'on'\n[[part]]\nname = 'shaft'\nfeature = [{ \
    name = 'journal', kind = 'outer', nominal = '40 mm', upper = '0.0125 mm', lower = '-0.0125 mm', tool = 3 }]";
const TABLE: &str = "make = 'fanuc'\naddress = 'unused'\nunit = 'mm'\noffsets = [3]\n\
    signals = ['parts']\nmailbox = {}";
/// How far the size goes off.
pub const OFF_UM: f64 = 10.0;
const PART_S: u32 = 20;
const SILENT_S: f64 = 60.0;
const WEAR: u32 = 2003;
const PARTS: u32 = 3901;
const MAILBOX: u32 = 870;

#[derive(Clone, Default)]
struct Lathe {
    variables: Variables,
    clock_s: u32,
    cut: bool,
    cuts_at_request: bool,
}

impl fmt::Display for Lathe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the lathe")
    }
}

impl Lathe {
    fn get(&self, number: u32) -> f64 {
        self.variables.get(&number).copied().unwrap_or(0.0)
    }

    fn add(&mut self, number: u32, amount: f64) {
        *self.variables.entry(number).or_default() += amount;
    }

    fn reach(&self) -> Result<(), Fault> {
        if self.cut { Err(Fault::new(Quality::Disconnected, "cut")) } else { Ok(()) }
    }

    /// Tells whether it has made a step. With `reset`, that is the last thing that it does.
    fn call_macro(&mut self, reset: bool) -> bool {
        let (s, before) = (self.clock_s, self.get(WEAR));
        let time = s / 3600 * 10_000 + s / 60 % 60 * 100 + s % 60;
        self.variables.extend([(3011, 20_261_224.0), (3012, time.into()), (4006, 21.0)]);
        let after = |blocks| {
            let mut variables = self.variables.clone();
            let ended = macro_b::call(MACRO, 3, &mut variables, blocks);
            (ended || variables.get(&WEAR).unwrap_or(&0.0) != &before).then_some(variables)
        };
        self.variables = (if reset { 0 } else { 1000 }..).find_map(after).unwrap();
        self.get(WEAR) != before
    }
}

impl Control for Lathe {
    fn unit_um(&self) -> f64 {
        1000.0
    }

    fn describe(&self, _: u32, _: Axis) -> String {
        String::new()
    }

    async fn read(&mut self, variable: Variable) -> Result<Option<Value>, Fault> {
        self.reach()?;
        Ok(Some(Value::Number(match variable {
            Variable::Parts => self.get(PARTS),
            Variable::Wear(_, Axis::X) => self.get(WEAR),
            Variable::Day => 1224.0,
            Variable::Clock => self.clock_s.into(),
            Variable::Mailbox(slot) => self.get(MAILBOX + slot as u32),
            _ => 0.0,
        })))
    }

    async fn write(&mut self, slot: Slot, value: f64) -> Result<(), Fault> {
        self.reach()?;
        self.variables.insert(MAILBOX + slot as u32, value);
        self.cut = self.cuts_at_request && slot == Slot::Request;
        self.reach()
    }
}

/// All that a node loses when it is killed.
struct Node {
    poller: Poller,
    observer: Observer,
    observations: Observations,
    orders: watch::Sender<Ordered>,
    /// A signal is sent only when it changes.
    sent: Vec<Option<Outcome>>,
}

fn build() -> (Poller, Channels) {
    let (file, mut channels) = (ConfigFile::from_text("".as_ref(), TABLE), Channels::default());
    let table: ControlTable = file.parse().unwrap();
    (table.build(&file, &mut channels).unwrap().poller, channels)
}

impl Node {
    fn start() -> Self {
        let (poller, channels) = build();
        let (observer, observations) = Observer::new(Timebase::new(None), &channels.0, None);
        let (orders, sent) = (watch::Sender::default(), vec![None; channels.0.len()]);
        Self { poller, observer, observations, orders, sent }
    }

    async fn poll(&mut self, lathe: &mut Lathe) -> Vec<Vec<(usize, Sensed)>> {
        let lamp_state = watch::channel(LampState::OutOfReach).1;
        let commands = OutputCommands { lamp_state, orders: self.orders.subscribe() };
        if let Err(fault) = self.poller.poll(lathe, &self.observer, Some(&commands)).await {
            self.observer.report_fault(self.poller.channels(), &fault);
        }
        let mut news = |(channel, outcome): (usize, Outcome)| {
            let is_new = self.sent[channel].replace(outcome.clone()).as_ref() != Some(&outcome);
            match outcome {
                Outcome::Receipt(receipt) => Some((channel, Sensed::Receipt(receipt))),
                Outcome::Value(value) if is_new => Some((channel, Sensed::Value(value))),
                Outcome::Fault(fault) if is_new => Some((channel, Sensed::Fault(fault.quality))),
                _ => None,
            }
        };
        std::iter::from_fn(|| self.observations.queue.try_recv().ok())
            .map(|one| Vec::from_iter(one.outcomes.into_iter().filter_map(&mut news)))
            .filter(|record| !record.is_empty())
            .collect()
    }
}

/// The daemon's state, in memory or on its disk.
#[derive(Clone)]
struct Daemon {
    machine: Machine,
    /// How many of the node's records it has taken.
    taken: usize,
    booked_um: f64,
    saved_order: Option<u64>,
    /// When it last heard the node, or started.
    heard_s: f64,
}

pub struct Shop {
    name: Name,
    time_s: f64,
    lathe: Lathe,
    /// The size of the part on the machine, once it is cut, and of the last one finished.
    sizes_um: (Option<f64>, f64),
    off_um: f64,
    gauged: f64,
    pub macro_steps: u32,
    node: Option<Node>,
    /// The node keeps its records until they have been committed.
    spool: Vec<(f64, Vec<(usize, Sensed)>)>,
    committed: usize,
    daemon: Daemon,
    is_up: bool,
    /// What the disk holds, if that is not the daemon's present state, and whether it is a backup.
    disk: Option<(Daemon, bool)>,
    backup: Daemon,
    /// What has happened, to show when a rule is broken.
    pub log: Vec<Event>,
}

impl Shop {
    /// It has made so many good parts that little wear is expected, and the next will be off.
    pub async fn commissioned() -> Self {
        let mut machine = Machine::new(ConfigFile::from_text("".as_ref(), SETUP).parse().unwrap());
        let name: Name = "node".parse().unwrap();
        machine.declare(&name, &build().1.0).unwrap();
        let time_s = 1.7e9;
        let daemon =
            Daemon { machine, taken: 0, booked_um: 0.0, saved_order: None, heard_s: time_s };
        let mut shop = Self {
            name,
            time_s,
            lathe: Lathe::default(),
            sizes_um: (None, 0.0),
            off_um: 0.0,
            gauged: 0.0,
            macro_steps: 0,
            node: None,
            spool: Vec::new(),
            committed: 0,
            backup: daemon.clone(),
            daemon,
            is_up: true,
            disk: None,
            log: Vec::new(),
        };
        for second in 1..100 * PART_S {
            match second {
                2 => shop.execute(Command::Commission { turret: None, register: 3, axis: Axis::X }),
                5 => shop.lathe.add(WEAR, 0.02),
                7 => {
                    shop.execute(Command::CommissioningSizes { before_um: 4e4, after_um: 40_020.0 })
                }
                9 => shop.lathe.add(WEAR, -0.02),
                _ => {}
            }
            shop.pass_second(second, &[]).await.unwrap();
        }
        assert!(shop.is_at_rest() && shop.booked_um() == 0.0);
        (shop.off_um, shop.sizes_um.0, shop.backup) = (OFF_UM, Some(OFF_UM), shop.daemon.clone());
        shop
    }

    /// Its node starts afresh.
    pub fn copy(&self) -> Self {
        let (name, lathe, spool) = (self.name.clone(), self.lathe.clone(), self.spool.clone());
        let (daemon, backup) = (self.daemon.clone(), self.backup.clone());
        Self {
            name,
            lathe,
            spool,
            daemon,
            backup,
            node: None,
            disk: None,
            log: Vec::new(),
            ..*self
        }
    }

    /// Of a part that would be cut now.
    pub fn size_um(&self) -> f64 {
        self.off_um + 1000.0 * self.lathe.get(WEAR)
    }

    pub fn booked_um(&self) -> f64 {
        self.daemon.booked_um
    }

    pub fn is_at_rest(&self) -> bool {
        self.daemon.machine.nodes().offset_order(&self.name).is_none()
            && self.lathe.get(MAILBOX + Slot::Request as u32) == 0.0
    }

    pub async fn pass_second(&mut self, second: u32, now: &[Mishap]) -> Result<(), String> {
        tokio::time::advance(Duration::from_secs(1)).await;
        self.time_s += 1.0;
        self.lathe.clock_s += 1;
        if second.is_multiple_of(PART_S)
            && let Some(size_um) = self.sizes_um.0.take()
        {
            self.sizes_um.1 = size_um;
            self.lathe.add(PARTS, 1.0);
        }
        self.run_node(now).await;
        self.run_daemon(now);
        if now.contains(&Keyed) {
            self.lathe.add(WEAR, -0.001);
        }
        if second % PART_S == 4 && !now.contains(&Idle) {
            let made = self.lathe.call_macro(now.contains(&Reset));
            self.macro_steps += u32::from(made);
            self.sizes_um.0 = Some(self.size_um());
        }
        if self.is_up { self.operate() } else { Ok(()) }
    }

    async fn run_node(&mut self, now: &[Mishap]) {
        self.lathe.cuts_at_request = now.contains(&WriteUnanswered);
        self.lathe.cut =
            now.contains(&ControlCut) || (self.lathe.cut && self.lathe.cuts_at_request);
        if now.contains(&NodeKilled) {
            self.node = None;
            return;
        }
        let records = self.node.get_or_insert_with(Node::start).poll(&mut self.lathe).await;
        let times_s = (0..).map(|at| self.time_s - 0.1 + 0.01 * f64::from(at));
        self.spool.extend(times_s.zip(records));
    }

    fn run_daemon(&mut self, now: &[Mishap]) {
        let was_up = self.is_up;
        self.is_up = !now.contains(&DaemonKilled) && !now.contains(&Restored);
        if now.contains(&Restored) {
            self.disk = Some((Daemon { taken: self.committed, ..self.backup.clone() }, true));
        }
        if !self.is_up {
            return;
        }
        if !was_up {
            let (daemon, restored) = self.disk.clone().unwrap_or((self.daemon.clone(), false));
            self.daemon = Daemon { heard_s: self.time_s, ..daemon };
            self.daemon.machine.notify(Notice::Started(self.time_s - 0.2));
            if restored {
                self.daemon.machine.notify(Notice::Restored(self.time_s - 0.2));
            }
        }
        // The daemon learns of a full disk only when a commit has failed.
        let is_full = now.contains(&DiskFull);
        self.daemon.machine.notify(Notice::DiskFailing(was_up && self.disk.is_some()));
        if is_full && self.disk.is_none() {
            self.disk = Some((self.daemon.clone(), false));
        }
        let linked = self.node.is_some() && !now.contains(&BrokerCut);
        self.hear(linked);
        let order = self.daemon.machine.nodes().offset_order(&self.name);
        if !is_full {
            (self.disk, self.committed) = (None, self.daemon.taken);
            self.daemon.saved_order = order.map(|order| order.id);
        }
        if let Some(node) = self.node.as_mut().filter(|_| linked) {
            let Daemon { machine, saved_order, .. } = &self.daemon;
            let order = machine.nodes().order_to_tell(&self.name, *saved_order);
            node.orders.send_replace(Ordered::new(order, !is_full));
            if machine.nodes().has_lost_track_of(&self.name) {
                node.sent.fill(None);
            }
        }
    }

    fn hear(&mut self, linked: bool) {
        let Daemon { machine, taken, heard_s, .. } = &mut self.daemon;
        *heard_s = if linked { self.time_s } else { *heard_s };
        let silent = self.time_s - *heard_s > SILENT_S;
        while let Some((time_s, record)) = self.spool.get(*taken).filter(|_| linked) {
            *taken += 1;
            let age = match self.time_s - time_s {
                ..3.0 if *taken == self.spool.len() => Age::Fresh,
                ..=120.0 => Age::Recent,
                _ => Age::Backlog,
            };
            machine.sense(*time_s, age, &mut record.clone());
            machine.review();
        }
        let (node, time_s) = (&self.name, self.time_s);
        if silent != machine.nodes().is_silent(node) {
            machine.notify(Notice::Silence { node, silent, time_s });
        }
        let heard = Notice::Heard { node, time_s: Some(time_s) };
        machine.notify(if linked { heard } else { Notice::Time(time_s) });
        self.review();
    }

    fn review(&mut self) {
        self.daemon.machine.review();
        for event in self.daemon.machine.take_events() {
            match event.kind {
                EventKind::Offset { shift_um, .. } => self.daemon.booked_um += shift_um,
                EventKind::OffsetUndone { shift_um, .. } => self.daemon.booked_um -= shift_um,
                _ => {}
            }
            self.log.push(event);
        }
    }

    fn execute(&mut self, command: Command) {
        self.daemon.machine.execute(self.time_s, &command).unwrap();
        self.review();
    }

    /// The operator measures each part, and does at once what the page says.
    fn operate(&mut self) -> Result<(), String> {
        if self.gauged < self.lathe.get(PARTS) {
            self.gauged = self.lathe.get(PARTS);
            // A jump is believed only when it has been measured again.
            for _ in 0..if self.sizes_um.1 > 5.0 { 3 } else { 1 } {
                self.execute(Command::Reading {
                    feature: "journal".into(),
                    size_um: Some(4e4 + self.sizes_um.1),
                    part: None,
                    cut_s: None,
                    part_c: None,
                    before_change: None,
                    gauge: None,
                    serial: None,
                    again: false,
                });
            }
        }
        let advice = self.daemon.machine.alerts().find(|alert| alert.kind == AlertKind::Readjust);
        let advice = advice.and_then(|alert| Some((alert.id.clone(), alert.content.step.clone()?)));
        let Some((alert, step)) = advice else { return Ok(()) };
        if self.lathe.clone().call_macro(false) {
            return Err("the operator is told of a step that waits in the mailbox".into());
        }
        self.lathe.add(WEAR, step.enter);
        self.execute(Command::Confirm { alert, entered: None });
        Ok(())
    }
}
