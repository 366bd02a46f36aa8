//! A machine's state in the running shop, with what of it is still to be committed.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use lathewatch_engine::setup::AutomaticMode;
use lathewatch_engine::{Alert, AlertState, Event, EventKind, Notice};
use lathewatch_protocol::{Ack, Name, Overload};
use tracing::warn;

use super::audience::Audience;
use super::hearing::{Hearing, MOST_NODES};
use super::saving::Urgency;
use crate::record::Summary;
use crate::state::{Applied, Entry, MachineState, wild_time};
use crate::store::{MachineChanges, stored};

/// So many events are kept while the database cannot be written.
const MOST_UNSAVED_EVENTS: usize = 10_000;
/// A snapshot is taken after this many entries, however soon. So many unsaved ones are dropped for one.
const MOST_ENTRIES: usize = 1800;
/// Machines are claimed once a minute, so a rival that has missed two claims has gone.
const RIVAL_GONE: Duration = Duration::from_secs(150);

/// What each node is to be told once a commit has been made.
pub type Acks = BTreeMap<Name, Ack>;

#[derive(Default)]
struct Uncommitted {
    /// In JSON.
    entries: Vec<String>,
    events: Vec<Event>,
    acks: Acks,
}

pub struct LiveMachine {
    /// The writer and the workers share it, and whoever changes it meanwhile does so on a copy.
    pub state: Arc<MachineState>,
    pub hearing: Hearing,
    /// What its record showed after the last commit.
    pub summary: Summary,
    uncommitted: Uncommitted,
    /// How many entries there have been since the snapshot, and when the first was.
    journalled: Option<(usize, Instant)>,
    /// The stored snapshot and the entries since would not give this state back.
    pub needs_snapshot: bool,
    pub needs_pruning: bool,
    /// The engine has panicked, so the state is not to be trusted until it has been read from the database again.
    pub needs_reload: bool,
    /// The overload limits that the broker has been given.
    overload: Option<Overload>,
    /// The id of the last automatic offset that a commit has held.
    saved_order: Option<u64>,
    is_disk_failing: bool,
    /// When another daemon last claimed it.
    pub rivalled: Option<Instant>,
}

fn is_routine(event: &Event) -> bool {
    matches!(event.kind, EventKind::StateSample(_) | EventKind::Cut { .. })
}

/// Whether the event opens or closes an alert, or concerns an automatic offset.
fn changes_numbering(event: &Event) -> bool {
    match &event.kind {
        EventKind::Alert { opened, alert, .. } => *opened || alert.state == AlertState::Closed,
        kind => matches!(kind, EventKind::Automatic { .. }),
    }
}

fn is_news(event: &Event) -> bool {
    match event.kind {
        EventKind::Alert { sounds, .. } => sounds || changes_numbering(event),
        EventKind::Made { .. } => false,
        _ => !is_routine(event),
    }
}

impl LiveMachine {
    pub fn new(state: MachineState, now: Instant) -> Self {
        Self {
            hearing: Hearing::of(&state, now),
            state: state.into(),
            summary: Summary::default(),
            uncommitted: Uncommitted::default(),
            journalled: None,
            needs_snapshot: true,
            needs_pruning: true,
            needs_reload: false,
            overload: None,
            saved_order: None,
            is_disk_failing: false,
            rivalled: None,
        }
    }

    pub fn name(&self) -> &Name {
        &self.state.machine.setup().name
    }

    pub fn is_contested(&self, now: Instant) -> bool {
        self.rivalled.is_some_and(|at| now - at < RIVAL_GONE)
    }

    /// The journal does not say when the disk failed, so a snapshot must hold what came of that.
    pub fn note_disk(&mut self, is_failing: bool) {
        if std::mem::replace(&mut self.is_disk_failing, is_failing) != is_failing {
            Arc::make_mut(&mut self.state).machine.notify(Notice::DiskFailing(is_failing));
            self.needs_snapshot |= self.state.machine.setup().automatic.mode == AutomaticMode::On;
        }
    }

    /// An alert that stands, has closed lately, or is not yet in the database.
    pub fn alert(&self, id: &str) -> Option<&Alert> {
        let events = self.uncommitted.events.iter().rev();
        let mut unsaved = events.filter_map(|event| match &event.kind {
            EventKind::Alert { alert, .. } => Some(&**alert),
            _ => None,
        });
        self.state.machine.alert(id).or_else(|| unsaved.find(|alert| alert.id == id))
    }

    pub fn unsaved_entries(&self) -> usize {
        self.uncommitted.entries.len()
    }

    /// Notes what a node is to be told once all so far has been committed.
    pub fn owe(&mut self, node: Name, ack: Ack) {
        let acks = &mut self.uncommitted.acks;
        if acks.len() < MOST_NODES || acks.contains_key(&node) {
            acks.insert(node, ack);
        }
    }

    fn journal(&mut self, entry: &Entry, json: Option<String>, now: Instant) {
        self.journalled.get_or_insert((0, now)).0 += 1;
        let has_room = !self.needs_snapshot && self.unsaved_entries() < MOST_ENTRIES;
        match has_room.then(|| json.or_else(|| stored(entry).ok())).flatten() {
            Some(json) => self.uncommitted.entries.push(json),
            None => (self.uncommitted.entries, self.needs_snapshot) = (Vec::new(), true),
        }
    }

    /// Takes an entry that has just been applied, whose `json` the caller may have, and tells what came of it.
    pub fn note(
        &mut self,
        (entry, json): (&Entry, Option<String>),
        applied: &Applied,
        audience: &mut Audience,
        now: Instant,
    ) -> Urgency {
        if let Entry::Batch { node, batch, .. } = entry {
            let batch = applied.retimed.as_ref().unwrap_or(batch);
            audience.queue.waiting.extend(audience.outlets.of_samples(&self.state.machine, batch));
            if applied.had_wild_time {
                self.hearing.note_unused(&self.state.machine.setup().name, node, wild_time());
            }
            self.hearing.check_clock(&self.state, node);
        }
        if matches!(entry, Entry::Channels { .. }) {
            self.log_limits();
        }
        self.journal(entry, json, now);
        let least = if applied.has_counted { Urgency::Parts } else { Urgency::Routine };
        self.tell_events(audience, now).max(least)
    }

    pub fn log_limits(&self) {
        if let Some(words) = self.state.machine.viewer().past_limits() {
            warn!("{}: {words:.500?}", self.name());
        }
    }

    /// Publishes what has happened, at once, and keeps it for the next commit.
    pub fn tell_events(&mut self, audience: &mut Audience, now: Instant) -> Urgency {
        let mut events = Arc::make_mut(&mut self.state).machine.take_events();
        let machine = &self.state.machine;
        if let Some(limits) =
            machine.nodes().overload().filter(|new| self.overload.as_ref() != Some(new))
        {
            audience.overload(&machine.setup().name, self.overload.insert(limits));
        }
        if events.is_empty() {
            return Urgency::Routine;
        }
        self.summary.add_capability(&mut events, &self.uncommitted.events);
        let urgency = match audience.tell(machine, &events) {
            true => Urgency::Call,
            false if events.iter().any(is_news) => Urgency::News,
            false => Urgency::Routine,
        };
        if events.iter().any(changes_numbering) {
            self.journal(&Entry::Told { told: self.state.machine.told().into() }, None, now);
        }
        let kept = &mut self.uncommitted.events;
        kept.extend(events);
        if kept.len() > MOST_UNSAVED_EVENTS {
            // The charts lose their oldest detail before the record loses anything.
            kept.extract_if(.., |event| is_routine(event)).take(MOST_UNSAVED_EVENTS / 10).count();
            kept.drain(..kept.len().saturating_sub(MOST_UNSAVED_EVENTS));
        }
        urgency
    }

    /// Takes what the record now shows. Tells whether a new capability has been queued for an outlet.
    pub fn take_summary(&mut self, summary: Summary, audience: &mut Audience) -> bool {
        let (old, machine) = (std::mem::replace(&mut self.summary, summary), &self.state.machine);
        let changed = self.summary.capabilities_since(&old, machine);
        let item = audience.outlets.of_capability(self.name(), machine.time_s(), changed);
        item.map(|item| audience.queue.waiting.push(item)).is_some()
    }

    /// Whether its journal has grown so long or so old that a snapshot should take its place.
    pub fn is_snapshot_due(&self, oldest: Duration, now: Instant) -> bool {
        self.journalled.is_some_and(|(count, since)| count >= MOST_ENTRIES || now - since >= oldest)
    }

    /// Gives all that is unsaved, and the acknowledgements that are due once that is committed.
    pub fn take_changes(&mut self, snapshot: bool, now_s: f64) -> (MachineChanges, Acks) {
        let mut taken = std::mem::take(&mut self.uncommitted);
        if snapshot {
            (taken.entries, self.needs_snapshot, self.journalled) = (Vec::new(), false, None);
        } else if self.needs_snapshot {
            // Only a state that has panicked gets no snapshot. Its nodes will send all this again.
            taken = Uncommitted::default();
        }
        for (node, ack) in taken.acks.iter_mut().filter(|(_, ack)| !ack.twin) {
            ack.offset =
                self.state.machine.nodes().offset_order(node).filter(|_| !self.needs_reload);
        }
        let prunes = std::mem::take(&mut self.needs_pruning);
        let changes = MachineChanges {
            name: self.name().clone(),
            snapshot: snapshot.then(|| self.state.clone()),
            entries: taken.entries,
            events: taken.events,
            prune_s: self.state.retention_time(now_s).filter(|_| prunes),
            reload: self.needs_reload,
            summary: None,
            reloaded: None,
        };
        (changes, taken.acks)
    }

    /// A commit has failed. The nodes keep their data until a snapshot has been written.
    pub fn put_back(&mut self, events: Vec<Event>, mut acks: Acks) {
        acks.append(&mut self.uncommitted.acks);
        self.uncommitted.events.splice(..0, events);
        (self.uncommitted.entries, self.uncommitted.acks) = (Vec::new(), acks);
        self.needs_snapshot = true;
    }

    /// Goes on from the state that the database has, or afresh if it has none.
    pub fn reload(&mut self, stored: Option<MachineState>) {
        (self.needs_snapshot, self.needs_reload) = (stored.is_none(), false);
        let afresh = || MachineState::new(self.state.machine.setup().clone());
        self.state = stored.unwrap_or_else(afresh).into();
        (self.uncommitted, self.is_disk_failing) = Default::default();
    }

    pub fn acknowledge(&mut self, acks: Acks, audience: &mut Audience, now: Instant) {
        for (node, mut ack) in acks {
            self.saved_order = ack.offset.take().map(|order| order.id).or(self.saved_order);
            ack.held = None;
            self.answer(&node, ack, audience, now);
        }
    }

    /// Tells the nodes what need not wait for the commit: that a batch is missing, or that all have arrived.
    /// They then send on, and for a while spool nothing.
    pub fn reassure(&mut self, audience: &mut Audience, now: Instant) {
        let held = Vec::from_iter(self.uncommitted.acks.iter_mut().filter_map(|(node, ack)| {
            let mut early = Ack::new(ack.boot.clone(), 0, std::mem::take(&mut ack.resend));
            (early.held, early.twin) = (ack.held.take(), ack.twin);
            (early.resend || early.held.is_some()).then(|| (node.clone(), early))
        }));
        for (node, ack) in held {
            self.answer(&node, ack, audience, now);
        }
    }

    /// Every answer says which order there is, so that a node can empty its mailbox of any other.
    fn answer(&self, node: &Name, mut ack: Ack, audience: &mut Audience, now: Instant) {
        let machine = &self.state.machine;
        ack.restate = machine.nodes().has_lost_track_of(node);
        ack.offset = machine.nodes().order_to_tell(node, self.saved_order).filter(|_| !ack.twin);
        if let Some(order) = &mut ack.offset {
            // Two daemons would each correct the same drift.
            order.withdrawn |= self.is_contested(now);
        }
        audience.ack(self.name(), node, &ack);
    }

    /// Tells all that stands to a broker that may have forgotten it.
    pub fn greet(&mut self, audience: &mut Audience) {
        audience.greet(&self.state.machine);
        self.overload = self.state.machine.nodes().overload();
        if let Some(limits) = &self.overload {
            audience.overload(self.name(), limits);
        }
    }
}
