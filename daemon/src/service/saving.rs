//! When to commit, and who waits for a commit.
//!
//! This is a pure state machine. It is told the time and an [`Event`], and is then polled for [`Action`]s.
//! It knows nothing of what a commit holds. One commit is under way at a time.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use tracing::{error, info};

/// What nobody would send again waits this long for a commit that it can share.
pub const SOON: Duration = Duration::from_millis(200);
/// Nothing waits longer than this. Rare commits spare an SD card.
pub const AT_LATEST: Duration = Duration::from_secs(20);
/// While the database fails, it is tried this often.
pub const RETRY: Duration = Duration::from_secs(1);
/// A large shop always has news, so commits for news are spaced by this much for each machine, up to [`SOON`].
const SPACING_A_MACHINE: Duration = Duration::from_micros(50);
/// A commit that takes longer than this counts as failing until it ends.
const STALLED: Duration = Duration::from_secs(3);
/// The shop polls twice a second. After a longer pause it is the computer that has stood still, and not the disk.
const PAUSED: Duration = Duration::from_secs(1);
/// While commits come more often than this, they tell a node soon enough that its batches have arrived.
const REASSURE_AFTER: Duration = Duration::from_millis(1100);
/// Otherwise a node is told so this long after a batch.
const REASSURE_WITHIN: Duration = Duration::from_millis(400);
/// A node sends only 64 batches ahead, so this many of one machine's entries are committed at once.
const MOST_ENTRIES_OF_A_MACHINE: usize = 48;
/// So are this many in all, which keeps each commit short.
const MOST_ENTRIES: usize = 1000;

/// Where an entry came from, which says what a crash would cost.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// A node that keeps the batch until it is committed, and can wait this long for that.
    Node { can_wait: Duration },
    /// A script that keeps nothing, and waits for no answer.
    Script,
    /// A person, the daemon itself, or a node that needs its answer promptly.
    Other,
}

/// The most pressing thing that came of an entry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    #[default]
    Routine,
    /// Parts were counted. Only a question about the record waits for those.
    Parts,
    /// Something that must be committed before the page shows it.
    News,
    /// Somebody is to be notified, which also waits for the commit.
    Call,
}

/// A `W` is whoever waits for a commit.
pub enum Event<W> {
    /// A machine has taken an entry, and now has so many `unsaved`. The shop has so many `machines`.
    Entered { origin: Origin, urgency: Urgency, unsaved: usize, machines: usize },
    /// Something else is to be written within this time.
    Changed(Duration),
    /// Everything is to be written now, even if the last try has only just failed.
    Flush,
    /// A person has changed something, and is answered when that has been committed.
    Ordered(W),
    /// A question is answered once nothing as pressing as this is left to commit.
    Asked(W, Urgency),
    /// The commit has ended, with why it failed if it did.
    Written(Option<String>),
}

#[derive(Debug, PartialEq)]
pub enum Action<W> {
    /// Write all that is unsaved, and then tell [`Event::Written`].
    Commit,
    /// Tell the nodes that their batches have arrived, although those are not yet committed.
    Reassure,
    /// Answer this one now. [`Saving::failure`] says whether its commit has been made.
    Answer(W),
}

#[derive(Clone, Copy)]
enum Timer {
    Commit,
    Stall,
    Reassure,
}

/// Every deadline that there is.
#[derive(Default)]
struct Timers([Option<Instant>; 3]);

impl Timers {
    fn get(&self, timer: Timer) -> Option<Instant> {
        self.0[timer as usize]
    }

    /// Keeps an earlier deadline.
    fn set(&mut self, timer: Timer, at: Instant) {
        self.0[timer as usize] = Some(self.get(timer).map_or(at, |earlier| earlier.min(at)));
    }

    fn stop(&mut self, timer: Timer) -> bool {
        self.0[timer as usize].take().is_some()
    }

    /// A timer that has run out is stopped.
    fn has_run_out(&mut self, timer: Timer, now: Instant) -> bool {
        self.0[timer as usize].take_if(|at| *at <= now).is_some()
    }
}

/// What is known of one commit.
struct Commit<W> {
    urgency: Urgency,
    entries: usize,
    waiting: Vec<W>,
}

impl<W> Default for Commit<W> {
    fn default() -> Self {
        Self { urgency: Urgency::Routine, entries: 0, waiting: Vec::new() }
    }
}

pub struct Saving<W> {
    timers: Timers,
    next: Commit<W>,
    writing: Option<Commit<W>>,
    answerable: VecDeque<W>,
    /// When the last commit began.
    began: Instant,
    polled: Instant,
    failure: Option<String>,
}

impl<W> Saving<W> {
    pub fn new(now: Instant) -> Self {
        let (timers, next, writing, answerable, failure) = Default::default();
        Self { timers, next, writing, answerable, began: now, polled: now, failure }
    }

    /// Why the database cannot be written.
    pub fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }

    /// Everyone who waits for a commit.
    pub fn waiting(&mut self) -> impl Iterator<Item = &mut W> {
        self.writing.iter_mut().chain([&mut self.next]).flat_map(|commit| &mut commit.waiting)
    }

    /// When it next has something to do, unless an event comes first.
    pub fn deadline(&self) -> Option<Instant> {
        let next = if self.is_writing() { Timer::Stall } else { Timer::Commit };
        [next, Timer::Reassure].into_iter().filter_map(|timer| self.timers.get(timer)).min()
    }

    pub fn handle(&mut self, now: Instant, event: Event<W>) {
        match event {
            Event::Entered { origin, urgency, unsaved, machines } => {
                self.next.urgency = self.next.urgency.max(urgency);
                self.next.entries += 1;
                let is_full =
                    unsaved >= MOST_ENTRIES_OF_A_MACHINE || self.next.entries >= MOST_ENTRIES;
                self.commit_by(if is_full {
                    now
                } else {
                    self.due(now, origin, urgency, machines)
                });
                self.reassure_soon(now);
            }
            Event::Changed(wait) => self.commit_by(now + wait),
            Event::Flush => self.timers.set(Timer::Commit, now),
            Event::Ordered(person) => {
                self.next.waiting.push(person);
                self.commit_by(now);
            }
            Event::Asked(question, least) => match &mut self.writing {
                _ if self.failure.is_some() => self.answerable.push_back(question),
                _ if self.next.urgency >= least => {
                    self.next.waiting.push(question);
                    self.commit_by(now);
                }
                Some(writing) if writing.urgency >= least => writing.waiting.push(question),
                _ => self.answerable.push_back(question),
            },
            Event::Written(failure) => {
                self.timers.stop(Timer::Stall);
                self.answerable.extend(self.writing.take().into_iter().flat_map(|it| it.waiting));
                let has_failed = self.failure.is_some() || failure.is_some();
                self.note_failure(failure);
                // A failed commit is tried again, and one that works is followed by what was kept back.
                if has_failed {
                    self.timers.stop(Timer::Commit);
                    self.commit_by(now);
                    self.reassure_soon(now);
                }
            }
        }
    }

    /// Whoever need wait no longer. [`Self::poll`] gives these too.
    pub fn next_to_answer(&mut self) -> Option<W> {
        self.answerable.pop_front()
    }

    /// Call it until it gives nothing, after each event and at each deadline.
    pub fn poll(&mut self, now: Instant) -> Option<Action<W>> {
        if now - std::mem::replace(&mut self.polled, now) > PAUSED && self.timers.stop(Timer::Stall)
        {
            self.timers.set(Timer::Stall, now + STALLED);
        }
        if self.timers.has_run_out(Timer::Stall, now) {
            self.note_failure(Some("the disk does not answer".into()));
        }
        // Nobody waits for a disk that has stalled.
        if let Some(writing) = &mut self.writing
            && self.timers.get(Timer::Stall).is_none()
        {
            self.answerable.extend(writing.waiting.drain(..).chain(self.next.waiting.drain(..)));
        }
        if let Some(waiter) = self.next_to_answer() {
            Some(Action::Answer(waiter))
        } else if !self.is_writing() && self.timers.has_run_out(Timer::Commit, now) {
            (self.writing, self.began) = (Some(std::mem::take(&mut self.next)), now);
            self.timers.set(Timer::Stall, now + STALLED);
            self.timers.stop(Timer::Reassure);
            Some(Action::Commit)
        } else {
            self.timers.has_run_out(Timer::Reassure, now).then_some(Action::Reassure)
        }
    }

    /// When an entry must be committed.
    fn due(&self, now: Instant, origin: Origin, urgency: Urgency, machines: usize) -> Instant {
        let spaced = self.began + SOON.min(SPACING_A_MACHINE * machines as u32);
        match (origin, urgency) {
            (Origin::Node { can_wait }, Urgency::Routine | Urgency::Parts) => now + can_wait,
            // A crash loses none of this, and whoever looks at the page has it committed at once.
            (Origin::Node { can_wait }, Urgency::News) if can_wait > SOON => self.began + can_wait,
            (_, Urgency::News | Urgency::Call) => spaced,
            (Origin::Script, Urgency::Routine) => now + AT_LATEST,
            _ => now + SOON,
        }
    }

    fn commit_by(&mut self, due: Instant) {
        let soonest = if self.failure.is_some() { self.began + RETRY } else { self.began };
        self.timers.set(Timer::Commit, due.max(soonest));
    }

    fn reassure_soon(&mut self, now: Instant) {
        let soonest = if self.failure.is_some() { now } else { self.began + REASSURE_AFTER };
        self.timers.set(Timer::Reassure, soonest.max(now + REASSURE_WITHIN));
    }

    fn note_failure(&mut self, failure: Option<String>) {
        match (&failure, &self.failure) {
            (Some(why), None) => error!(
                "cannot write to the database: {why}; advice goes on, and all is kept until it can be"
            ),
            (None, Some(_)) => info!("the database can be written again"),
            _ => {}
        }
        if failure.is_some() {
            self.answerable.extend(self.next.waiting.drain(..));
        }
        self.failure = failure;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Polls every 100 ms for a time, and gives each action but reassurance, with its millisecond.
    fn run(saving: &mut Saving<u8>, start: Instant, ms: [u64; 2]) -> Vec<(u64, Action<u8>)> {
        let mut actions = Vec::new();
        for ms in (ms[0]..=ms[1]).step_by(100) {
            while let Some(action) = saving.poll(start + Duration::from_millis(ms)) {
                actions.extend((action != Action::Reassure).then_some((ms, action)));
            }
        }
        actions
    }

    fn entered(origin: Origin, urgency: Urgency) -> Event<u8> {
        Event::Entered { origin, urgency, unsaved: 1, machines: 1 }
    }

    #[test]
    fn an_entry_waits_only_as_long_as_a_crash_would_cost_little() {
        let node = Origin::Node { can_wait: Duration::from_secs(9) };
        for (origin, urgency, ms) in [
            (node, Urgency::Parts, 9000),
            (node, Urgency::News, 9000),
            (node, Urgency::Call, 100),
            (Origin::Script, Urgency::Routine, 20_000),
            (Origin::Script, Urgency::Parts, 200),
            (Origin::Script, Urgency::News, 100),
            (Origin::Other, Urgency::Routine, 200),
        ] {
            let start = Instant::now();
            let mut saving = Saving::new(start);
            saving.handle(start, entered(origin, urgency));
            assert_eq!(run(&mut saving, start, [0, 21_000]), [(ms, Action::Commit)]);
        }
    }

    #[test]
    fn a_question_waits_for_news_until_the_disk_has_stalled_and_a_pause_is_no_stall() {
        let start = Instant::now();
        let mut saving = Saving::new(start);
        saving.handle(start, entered(Origin::Other, Urgency::Parts));
        saving.handle(start, Event::Asked(1, Urgency::News));
        saving.handle(start, Event::Asked(2, Urgency::Parts));
        assert_eq!(
            run(&mut saving, start, [0, 500]),
            [(0, Action::Answer(1)), (0, Action::Commit)]
        );
        assert_eq!(run(&mut saving, start, [60_000, 64_000]), [(63_000, Action::Answer(2))]);
        assert_eq!(saving.failure(), Some("the disk does not answer"));
    }
}
