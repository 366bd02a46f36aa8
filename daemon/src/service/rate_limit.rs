//! How fast a machine may send, so that one which floods the broker holds up no other.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use lathewatch_protocol::Name;
use tracing::warn;

use crate::config::MAX_MACHINES;

const BYTES_PER_SECOND: f64 = 2e6;
/// A smaller message counts as this large.
const LEAST_BYTES: usize = 2000;
/// So much of the allowance may be spent ahead, as by a node that is catching up.
const BURST: Duration = Duration::from_secs(5);
/// Once it is spent, all is refused for this long. Letting stray batches through would only have
/// the node send everything again at once.
const PAUSE: Duration = Duration::from_secs(1);
const COMPLAIN_EVERY: Duration = Duration::from_secs(60);

struct Account {
    spent_to: Instant,
    refused_to: Instant,
}

#[derive(Default)]
pub struct RateLimit {
    accounts: HashMap<Name, Account>,
    complained: Option<Instant>,
}

impl RateLimit {
    pub fn allows(&mut self, machine: &Name, bytes: usize, now: Instant) -> bool {
        if self.accounts.len() > 2 * MAX_MACHINES {
            self.accounts.clear();
        }
        let fresh = Account { spent_to: now, refused_to: now };
        let account = self.accounts.entry(machine.clone()).or_insert(fresh);
        if account.spent_to >= now + BURST && account.refused_to <= now {
            account.refused_to = now + PAUSE;
            if self.complained.is_none_or(|at| now > at + COMPLAIN_EVERY) {
                self.complained = Some(now);
                warn!("{machine} sends over 1,000 messages or 2 MB a second: the rest are refused");
            }
        }
        let allowed = account.refused_to <= now;
        if allowed {
            let cost = Duration::from_secs_f64(bytes.max(LEAST_BYTES) as f64 / BYTES_PER_SECOND);
            account.spent_to = account.spent_to.max(now) + cost;
        }
        allowed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many of a minute's messages are allowed, beside a quiet machine that loses none.
    fn allowed(per_second: u32, bytes: usize) -> usize {
        let [busy, quiet] = ["busy", "quiet"].map(|name| name.parse().unwrap());
        let (mut rate_limit, start) = (RateLimit::default(), Instant::now());
        let is_allowed = |count: &u32| {
            let now = start + Duration::from_secs((*count).into()) / per_second;
            assert!(!count.is_multiple_of(100) || rate_limit.allows(&quiet, 1000, now));
            rate_limit.allows(&busy, bytes, now)
        };
        (0..60 * per_second).filter(is_allowed).count()
    }

    #[test]
    fn a_flood_is_cut_to_the_limit_and_costs_no_other_machine() {
        assert_eq!(allowed(1000, 100), 60_000);
        assert!((60_000..=65_100).contains(&allowed(5000, 100)));
        assert!((600..=651).contains(&allowed(100, 200_000)));
    }
}
