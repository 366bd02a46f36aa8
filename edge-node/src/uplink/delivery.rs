//! The node's side of delivery: what to send, and when to send it again.
//!
//! It reads no clock and has no socket, so that the daemon's tests can run it in virtual time.

use std::time::{Duration, Instant};

use lathewatch_protocol::{Ack, Batch, Record};

use super::outbox::Outbox;
use super::spool::Kind;
use crate::config::SpoolTable;

/// Requests to resend that come within this time are taken to be for the same gap.
const RESEND_GUARD: Duration = Duration::from_millis(300);
/// Batches that have had no answer are sent again no sooner than this.
const RESEND_SOONEST: Duration = Duration::from_secs(2);
/// However long the daemon has been away, they are sent again this often.
const RESEND_LATEST: Duration = Duration::from_secs(8);

pub enum Outgoing {
    /// The node's channels.
    Announcement,
    Batch(Batch),
}

/// What an acknowledgement has brought.
#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Nothing,
    /// More batches have arrived, and are not yet committed.
    Held,
    Committed,
}

pub struct Delivery {
    pub(super) outbox: Outbox,
    connected: bool,
    announces: bool,
    /// When to send again what is on its way, if no acknowledgement has come.
    resend_at: Instant,
    /// When the daemon last answered, or the connection was made.
    answered_at: Instant,
    rewound_at: Instant,
}

impl Delivery {
    pub fn open(spool: Option<&SpoolTable>, now: Instant) -> anyhow::Result<Self> {
        Ok(Self {
            outbox: Outbox::open(spool, now)?,
            connected: false,
            announces: false,
            resend_at: now,
            answered_at: now,
            rewound_at: now,
        })
    }

    pub fn is_connected(&self) -> bool {
        self.connected
    }

    /// Whether every batch has been committed.
    pub fn is_done(&self) -> bool {
        self.outbox.is_empty()
    }

    pub fn set_connected(&mut self, connected: bool, now: Instant) {
        self.connected = connected;
        if connected {
            self.start_over(now);
        }
    }

    /// Numbers records as the next batch. Events are on the disk when this returns.
    pub fn push(&mut self, kind: Kind, records: Vec<Record>, now: Instant) {
        self.outbox.now = now;
        self.outbox.push(kind, records);
    }

    pub fn hear(&mut self, ack: &Ack, now: Instant) -> Progress {
        self.outbox.now = now;
        let progress = match (self.outbox.acknowledge(ack), self.outbox.hold(ack)) {
            (true, _) => Progress::Committed,
            (false, true) => Progress::Held,
            (false, false) => Progress::Nothing,
        };
        if progress != Progress::Nothing {
            self.answered_at = now;
            self.plan_resend(now);
        }
        if ack.resend && now - self.rewound_at > RESEND_GUARD {
            self.start_over(now);
        }
        progress
    }

    /// Call it about twice a second.
    pub fn keep_time(&mut self, now: Instant) {
        self.outbox.now = now;
        if self.outbox.is_waiting() && now >= self.resend_at {
            self.outbox.rewind();
        }
        self.outbox.spill(false);
    }

    /// Call it until it gives nothing, after any other call. `stamp_s` is the time as records are stamped.
    pub fn next(&mut self, now: Instant, stamp_s: f64) -> Option<Outgoing> {
        if !self.connected {
            return None;
        } else if std::mem::take(&mut self.announces) {
            return Some(Outgoing::Announcement);
        }
        self.outbox.now = now;
        let is_first = !self.outbox.is_waiting();
        let batch = self.outbox.next(stamp_s)?;
        if is_first {
            self.plan_resend(now);
        }
        Some(Outgoing::Batch(batch))
    }

    fn start_over(&mut self, now: Instant) {
        self.outbox.rewind();
        (self.announces, self.rewound_at, self.answered_at) = (true, now, now);
    }

    /// A short outage, as when a cluster loses a server, must not be made long by waiting. In a long
    /// one there is much to send, so that is done less often.
    fn plan_resend(&mut self, now: Instant) {
        self.resend_at = now + ((now - self.answered_at) / 4).clamp(RESEND_SOONEST, RESEND_LATEST);
    }
}
