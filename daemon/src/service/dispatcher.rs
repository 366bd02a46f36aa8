//! Takes each request to its machine, has what changes committed, and then answers.
//!
//! It reads no clock and does no I/O. Its caller gives it inputs with [`Dispatcher::handle`], then calls
//! [`Dispatcher::poll`] and carries out the [`Outputs`], and polls again by [`Dispatcher::deadline`].

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use lathewatch_catalogue::text;
use lathewatch_engine::Refusal;
use lathewatch_protocol::Name;
use lathewatch_protocol::topic::NodeTopic;
use rumqttc::Publish;
use tracing::{error, info, warn};

use super::audience::Audience;
use super::backlog::{Backlogs, Job, Task};
use super::commits::Commits;
use super::now::Now;
use super::request::{Change, OrderError, Outcome, Question, Reply, Request};
use super::saving::{AT_LATEST, Action, Event, Origin, Saving};
use super::shop::Shop;
use crate::config::MAX_MACHINES;
use crate::state::{Applied, Entry};
use crate::store::Changes;

/// Silent nodes and overdue alerts are looked for this often.
const ROUND: Duration = Duration::from_millis(500);
/// Machines are claimed, pruned, and told the time if no node tells it, this often by the daemon's clock.
const TICK_S: f64 = 60.0;
/// While so many jobs are under way, the shop does the work itself.
const MOST_JOBS: usize = 8;

pub enum Input {
    Request(Request),
    /// A commit has ended, with why it failed if it did.
    Written(Changes, Option<String>),
    Worked(Box<Job>),
    /// Everything is to be saved now, as snapshots.
    SaveAll,
}

#[derive(Default)]
pub struct Outputs {
    pub messages: Vec<Publish>,
    /// To be written, and handed back as [`Input::Written`].
    pub commit: Option<Changes>,
    /// Each is to be run, and handed back as [`Input::Worked`].
    pub jobs: Vec<Job>,
}

enum Waiter {
    Reply { machine: String, reply: Reply, outcome: Outcome },
    Question(Question),
}

pub struct Dispatcher {
    shop: Shop,
    audience: Audience,
    saving: Saving<Waiter>,
    commits: Commits,
    backlogs: Backlogs,
    jobs: Vec<Job>,
    next_round: Instant,
    ticked_s: f64,
    refused_machines: u64,
}

impl Dispatcher {
    /// The `first` commit is to hold these changes too.
    pub fn new(mut shop: Shop, mut audience: Audience, first: Changes) -> Self {
        let Now { at, wall_s } = shop.now;
        for live in shop.machines.values_mut() {
            live.log_limits();
            live.tell_events(&mut audience, at);
        }
        Self {
            shop,
            audience,
            saving: Saving::new(at),
            commits: Commits::new(first),
            backlogs: Backlogs::default(),
            jobs: Vec::new(),
            next_round: at,
            ticked_s: wall_s,
            refused_machines: 0,
        }
    }

    pub fn shop(&self) -> &Shop {
        &self.shop
    }

    pub fn is_writing(&self) -> bool {
        self.saving.is_writing()
    }

    /// Whether a commit or a job is under way.
    pub fn is_busy(&self) -> bool {
        let is_at_work = |name| self.shop.machines.get(name).is_some_and(|live| !live.needs_reload);
        self.saving.is_writing() || self.backlogs.busy.keys().any(is_at_work)
    }

    pub fn is_saved(&self) -> bool {
        let is_lost = |name| self.shop.machines.get(name).is_none_or(|live| live.needs_reload);
        self.commits.changed.iter().all(is_lost) && self.audience.queue.waiting.is_empty()
    }

    pub fn deadline(&self) -> Instant {
        self.saving.deadline().map_or(self.next_round, |due| due.min(self.next_round))
    }

    pub fn handle(&mut self, now: Now, input: Input) {
        self.shop.now = now;
        match input {
            Input::Request(request) => self.serve(request),
            Input::Written(changes, failure) => self.conclude(changes, failure),
            Input::Worked(job) => {
                let Job { state, machine, task, applied } = *job;
                if let Some(live) = self.shop.machines.get_mut(&machine) {
                    live.state = state;
                }
                if self.follow_up(&machine, task, applied) {
                    self.resume(&machine);
                }
            }
            Input::SaveAll => {
                self.commits.snapshot_all(&mut self.shop);
                self.save(Event::Flush);
            }
        }
        // An answer goes at once, so that it cannot see what a later input has not yet had committed.
        while let Some(waiter) = self.saving.next_to_answer() {
            self.answer(waiter);
        }
    }

    pub fn poll(&mut self, now: Now) -> Outputs {
        self.shop.now = now;
        if now.at >= self.next_round {
            self.next_round = now.at + ROUND;
            self.make_round();
        }
        let mut commit = None;
        while let Some(action) = self.saving.poll(now.at) {
            self.shop.failure = self.saving.failure().map(String::from);
            match action {
                Action::Commit => {
                    commit = Some(self.commits.begin(&mut self.shop, &mut self.audience))
                }
                Action::Answer(waiter) => self.answer(waiter),
                Action::Reassure => {
                    for name in &self.commits.changed {
                        if let Some(live) = self.shop.machines.get_mut(name) {
                            live.reassure(&mut self.audience, now.at);
                        }
                    }
                }
            }
        }
        self.shop.failure = self.saving.failure().map(String::from);
        let (messages, jobs) = (&mut self.audience.messages, &mut self.jobs);
        Outputs { messages: std::mem::take(messages), commit, jobs: std::mem::take(jobs) }
    }

    fn save(&mut self, event: Event<Waiter>) {
        self.saving.handle(self.shop.now.at, event);
    }

    fn answer(&mut self, waiter: Waiter) {
        match waiter {
            Waiter::Reply { reply, outcome, .. } => {
                let saved = self.shop.failure().map_or(Ok(()), |_| Err(OrderError::Unsaved));
                let _ = reply.send(outcome.and_then(|id| saved.map(|()| id)));
            }
            // A question changes nothing, so one that panics only goes unanswered.
            Waiter::Question(question) => {
                _ = catch_unwind(AssertUnwindSafe(|| question(&self.shop)))
            }
        }
    }

    fn reply(&mut self, machine: &str, reply: Reply, result: Result<Option<String>, Refusal>) {
        self.commits.awaited.extend(machine.parse::<Name>());
        let (machine, outcome) = (machine.into(), result.map_err(OrderError::from));
        self.save(Event::Ordered(Waiter::Reply { machine, reply, outcome }));
    }

    fn serve(&mut self, request: Request) {
        let Some(request) = self.backlogs.defer(request) else { return };
        match request {
            Request::Message { machine, node, kind, payload } => {
                self.receive(&machine, &node, kind, payload.as_deref())
            }
            Request::Change { machine, change, reply } => match self.entry_of(&machine, *change) {
                Ok(Some((name, entry))) => {
                    self.enter(&name, Task { reply: Some(reply), ..entry.into() })
                }
                other => self.reply(&machine, reply, other.map(|_| None)),
            },
            Request::Ask(question, least) => {
                self.save(Event::Asked(Waiter::Question(question), least))
            }
            Request::Connected => {
                self.shop.machines.values_mut().for_each(|live| live.greet(&mut self.audience))
            }
            Request::Claimed(machine) => self.note_rival(&machine),
            Request::ClockSet(step_s) => {
                info!("the clock was set by {step_s:+} s");
                for name in Vec::from_iter(self.shop.machines.keys().cloned()) {
                    self.enter(&name, Entry::ClockSet { step_s }.into());
                }
            }
            Request::Collect { outlet, mut read, most, reply } => {
                self.audience.queue.leave_out_taken(&outlet, &mut read);
                let most = if self.shop.failure.is_some() { most } else { 0 };
                let _ = reply.send((read, self.audience.queue.take(&outlet, most)));
            }
            Request::Delivered { ids, were_calls } => {
                self.commits.rest.delivered.extend(ids);
                // A person should not be called again after a restart, while a point may be written twice.
                self.save(Event::Changed(if were_calls { Duration::ZERO } else { AT_LATEST }));
            }
            Request::Undelivered(items) => {
                self.audience.queue.put_back(items);
                self.save(Event::Changed(AT_LATEST));
            }
            Request::Damaged => {
                self.shop.unrepaired.get_or_insert(text!("damage-found"));
                self.commits.rest.repair = true;
                self.save(Event::Changed(Duration::ZERO));
            }
            Request::BackedUp(failure) => self.shop.backup_failure = failure,
        }
    }

    /// Adds or removes a machine, and gives the entry that a change makes, if it makes one.
    fn entry_of(
        &mut self,
        machine: &str,
        change: Change,
    ) -> Result<Option<(Name, Entry)>, Refusal> {
        let time_s = self.shop.now.wall_s;
        let entry = match change {
            Change::Add(name, order) => {
                let Some(first) = self.shop.add(&name, order)? else { return Ok(None) };
                self.audience.claim(&name);
                first
            }
            Change::Order(order) => Entry::Order { time_s, order },
            Change::Room(change) => Entry::Room { time_s, change },
            Change::Remove => {
                self.commits.rest.forgotten.push(self.shop.remove(machine)?);
                return Ok(None);
            }
        };
        Ok(Some((self.shop.state(machine)?.machine.setup().name.clone(), entry)))
    }

    fn note_rival(&mut self, machine: &Name) {
        let Some(live) = self.shop.machines.get_mut(machine) else { return };
        if !live.is_contested(self.shop.now.at) {
            error!(
                "another daemon claims {machine} too: give it to only one, with owns = \"listed\""
            );
            self.audience.claim(machine);
        }
        live.rivalled = Some(self.shop.now.at);
    }

    fn receive(&mut self, machine: &Name, node: &Name, kind: NodeTopic, payload: Option<&[u8]>) {
        if !self.shop.machines.contains_key(machine) {
            // A withdrawn announcement must not bring back a machine that was forgotten.
            if payload.is_some_and(<[u8]>::is_empty) {
                return;
            }
            if self.shop.machines.len() >= MAX_MACHINES {
                self.refused_machines += 1;
                if self.refused_machines.is_power_of_two() {
                    warn!("{machine} is left out: a daemon takes at most {MAX_MACHINES} machines");
                }
                return;
            }
            self.shop.take_on(machine);
            self.audience.claim(machine);
        }
        let (Some(live), now) = (self.shop.machines.get_mut(machine), self.shop.now) else {
            return;
        };
        if kind == NodeTopic::Channels {
            // The node has just connected, and RabbitMQ retains a message only on the server that it was sent to.
            live.greet(&mut self.audience);
        }
        let mut admission = live.state.admit(node, kind, payload, now.wall_s);
        live.hearing.leave_out_fatal(&mut admission);
        let origin = match admission.entries.last() {
            // An automatic offset travels in an acknowledgement.
            _ if live.state.machine.nodes().offset_order(node).is_some() => Origin::Other,
            Some(Entry::Batch { batch, .. }) if batch.boot.is_some() => {
                let can_wait =
                    |s: f64| Duration::from_secs_f64(s.clamp(0.0, AT_LATEST.as_secs_f64()));
                batch.can_wait_s.map_or(Origin::Other, |s| Origin::Node { can_wait: can_wait(s) })
            }
            _ if admission.ack.is_none() && kind == NodeTopic::Data => Origin::Script,
            _ => Origin::Other,
        };
        let (mut ack, mut json) = (admission.ack.clone(), admission.json.take());
        let mut entries = live.hearing.hear(&live.state, node, admission, now).into_iter();
        while let Some(entry) = entries.next() {
            let mut task = Task { origin, ..entry.into() };
            if entries.len() == 0 {
                (task.json, task.ack) = (json.take(), ack.take().map(|ack| (node.clone(), ack)));
            }
            self.enter(machine, task);
        }
    }

    fn enter(&mut self, machine: &Name, task: Task) {
        if let Some(backlog) = self.backlogs.busy.get_mut(machine) {
            return backlog.tasks.push(task);
        }
        let Some(live) = self.shop.machines.get_mut(machine) else { return };
        live.note_disk(self.shop.failure.is_some());
        if live.state.is_slow(&task.entry) && self.backlogs.busy.len() < MOST_JOBS {
            self.backlogs.busy.entry(machine.clone()).or_default();
            let (state, machine) = (live.state.clone(), machine.clone());
            self.jobs.push(Job { state, machine, task, applied: None });
        } else {
            let applied = task.apply(&mut live.state);
            self.follow_up(machine, task, applied);
        }
    }

    /// Takes what has waited for a machine.
    fn resume(&mut self, machine: &Name) {
        let backlog = self.backlogs.busy.remove(machine).unwrap_or_default();
        for task in backlog.tasks {
            self.enter(machine, task);
        }
        for request in backlog.requests {
            self.serve(request);
        }
    }

    /// Tells what has come of a task, and has it committed in time. Tells whether the machine can go on.
    fn follow_up(&mut self, machine: &Name, task: Task, applied: Option<Applied>) -> bool {
        let machines = self.shop.machines.len();
        let Some(live) = self.shop.machines.get_mut(machine) else { return true };
        self.commits.changed.insert(machine.clone());
        let Some(applied) = applied else {
            live.needs_reload = true;
            live.hearing.note_fatal(&task.entry);
            self.note_panic(machine, task.reply);
            return false;
        };
        let Task { entry, json, mut origin, ack, reply } = task;
        let urgency = live.note((&entry, json), &applied, &mut self.audience, self.shop.now.at);
        if let Some((node, ack)) = ack {
            if live.state.machine.nodes().offset_order(&node).is_some() {
                origin = Origin::Other;
            }
            live.owe(node, ack);
        }
        let unsaved = live.unsaved_entries();
        self.save(Event::Entered { origin, urgency, unsaved, machines });
        if let Some(reply) = reply {
            self.reply(machine.as_str(), reply, applied.result);
        }
        true
    }

    /// That machine alone waits for the next commit, and then goes on from what the database has.
    fn note_panic(&mut self, machine: &Name, reply: Option<Reply>) {
        let told = text!("damage-panic", machine = machine.as_str());
        if !self.shop.damaged.contains(&told) {
            error!("{told}");
            self.shop.damaged.push(told.clone());
        }
        if let Some(reply) = reply {
            self.reply(machine.as_str(), reply, Err(Refusal::Invalid(told)));
        }
        self.backlogs.busy.entry(machine.clone()).or_default();
        self.save(Event::Changed(Duration::ZERO));
    }

    fn conclude(&mut self, changes: Changes, failure: Option<String>) {
        let concluded =
            self.commits.conclude(changes, failure.is_none(), &mut self.shop, &mut self.audience);
        for waiter in self.saving.waiting() {
            if let Waiter::Reply { machine, outcome: outcome @ Ok(_), .. } = waiter
                && concluded.reloaded.iter().any(|(name, lost)| *lost && name.as_str() == machine)
            {
                *outcome = Err(OrderError::Unsaved);
            }
        }
        self.shop.failure.clone_from(&failure);
        self.save(Event::Written(failure));
        if let Some(wait) = concluded.again {
            self.save(Event::Changed(wait));
        }
        for (name, _) in concluded.reloaded {
            // What was left out may have been an offset, so the machine asks for a reading before it advises.
            let restored = Entry::Restored { time_s: self.shop.now.wall_s }.into();
            self.backlogs.busy.entry(name.clone()).or_default().tasks.insert(0, restored);
            if let Some(live) = self.shop.machines.get_mut(&name) {
                live.greet(&mut self.audience);
            }
            self.resume(&name);
        }
    }

    /// Notices silent nodes, and tells the time to machines that hear from none.
    fn make_round(&mut self) {
        let (now, time_s) = (self.shop.now, self.shop.now.wall_s);
        let is_tick = (time_s - self.ticked_s).abs() >= TICK_S;
        if is_tick {
            self.ticked_s = time_s;
            self.save(Event::Changed(AT_LATEST));
        }
        let mut entries = Vec::new();
        for (name, live) in &mut self.shop.machines {
            if is_tick {
                self.audience.claim(name);
                // A machine that has nothing to commit still has rows to prune.
                live.needs_pruning = true;
                self.commits.changed.insert(name.clone());
            }
            if self.backlogs.busy.contains_key(name) {
                continue;
            }
            let (state, machine) = (&live.state, &live.state.machine);
            let is_overdue = machine
                .clock()
                .next_deadline_s()
                .is_some_and(|due_s| due_s <= state.local_time(time_s));
            let ticks = is_overdue
                || (is_tick && state.nodes().all(|node| machine.nodes().is_silent(node)));
            let own = live.hearing.judge(state, now).into_iter();
            let own = own.chain(ticks.then_some(Entry::Tick { time_s }));
            entries.extend(own.map(|entry| (name.clone(), entry)));
        }
        for (name, entry) in entries {
            self.enter(&name, entry.into());
        }
        self.audience.queue.trim();
    }
}
