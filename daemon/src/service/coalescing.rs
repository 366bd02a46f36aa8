//! Takes a large plant's messages a few at a time, since waking for one costs more than its work does.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::thread::Thread;
use std::time::{Duration, Instant};

/// How long messages gather. No alert is later by more than this.
const PAUSE: Duration = Duration::from_millis(25);
/// They gather only while so many come within [`BUSY_WITHIN`].
const BUSY_MESSAGES: u32 = 100;
/// How long those may take.
const BUSY_WITHIN: Duration = Duration::from_millis(250);

/// The pauses of the thread that serves the connection.
#[derive(Default)]
pub struct Pause {
    is_due: AtomicBool,
    thread: OnceLock<Thread>,
}

impl Pause {
    /// For that thread to call when it has nothing to do.
    pub fn take(&self) {
        if self.is_due.swap(false, Relaxed) {
            self.thread.get_or_init(std::thread::current);
            std::thread::park_timeout(PAUSE);
        }
    }

    /// Something is to go out that must not wait.
    pub fn cut_short(&self) {
        if let Some(thread) = self.thread.get() {
            thread.unpark();
        }
    }
}

/// Asks for a pause after each message, while they come thick and fast.
pub struct Coalescing {
    pub pause: Arc<Pause>,
    since: Instant,
    count: u32,
    is_busy: bool,
}

impl Coalescing {
    pub fn new(now: Instant) -> Self {
        Self { pause: Arc::default(), since: now, count: 0, is_busy: false }
    }

    /// A broker sends only a few ahead of those that it wants `answered`, so no pause follows these.
    pub fn note_message(&mut self, now: Instant, answered: bool) {
        self.count += 1;
        let is_slow = now - self.since > BUSY_WITHIN;
        if is_slow || self.count >= BUSY_MESSAGES {
            (self.since, self.count, self.is_busy) = (now, 0, !is_slow);
        }
        self.pause.is_due.store(self.is_busy && !answered, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_busy_stream_that_wants_no_answer_is_gathered() {
        let mut now = Instant::now();
        let mut coalescing = Coalescing::new(now);
        let mut pauses = |per_second: u32, answered| {
            for _ in 0..per_second {
                now += Duration::from_secs(1) / per_second;
                coalescing.note_message(now, answered);
            }
            coalescing.pause.is_due.load(Relaxed)
        };
        let streams = [(200, false), (1000, false), (1000, true), (1, false)];
        assert_eq!(
            streams.map(|(rate, answered)| pauses(rate, answered)),
            [false, true, false, false]
        );
    }
}
