//! Notices a poller, a chip or the uplink that is stuck, for systemd's watchdog.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// By when a part of the node must be heard again.
#[derive(Clone, Default)]
pub(crate) struct Deadline(Arc<Mutex<Option<Instant>>>);

impl Deadline {
    /// `None` while it waits for something that may never come.
    pub fn renew(&self, within: Option<Duration>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) =
            within.map(|span| Instant::now() + span);
    }
}

#[derive(Default)]
pub(crate) struct Watchdog(Vec<(&'static str, Deadline)>);

impl Watchdog {
    pub fn watch(&mut self, what: &'static str) -> Deadline {
        let deadline = Deadline::default();
        self.0.push((what, deadline.clone()));
        deadline
    }

    pub fn stuck(&self, now: Instant) -> Option<&'static str> {
        let late = |deadline: &Deadline| {
            deadline.0.lock().unwrap_or_else(PoisonError::into_inner).is_some_and(|due| due < now)
        };
        self.0.iter().find(|(_, deadline)| late(deadline)).map(|(what, _)| *what)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_missed_deadline_is_stuck() {
        let (mut watchdog, minute) = (Watchdog::default(), Duration::from_secs(60));
        let (line, chip, now) = (watchdog.watch("line"), watchdog.watch("chip"), Instant::now());
        chip.renew(Some(60 * minute));
        line.renew(Some(10 * minute));
        assert_eq!([watchdog.stuck(now), watchdog.stuck(now + 30 * minute)], [None, Some("line")]);
        line.renew(None);
        assert_eq!(
            [watchdog.stuck(now + 30 * minute), watchdog.stuck(now + 90 * minute)],
            [None, Some("chip")]
        );
    }
}
