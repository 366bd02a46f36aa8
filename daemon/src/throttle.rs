//! Slows the guessing of passwords, and logs it.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use tracing::warn;

/// Each wrong password costs this long, beyond a few that are free, as for a slip of the finger.
const COST: Duration = Duration::from_secs(1);
const FREE: Duration = Duration::from_secs(5);
/// A try that would have to wait longer than this is turned away untried.
const LONGEST_WAIT: Duration = Duration::from_secs(5);
const MOST_ACCOUNTS: usize = 10_000;

/// Where tries come from, if that is known, and the user that they are for, if there is one of that name.
/// So guesses hold up nobody at another address, and nobody else behind the same proxy.
type Guesser = (Option<IpAddr>, Option<String>);

struct Account {
    paid_to: Instant,
    wrong: u64,
}

#[derive(Default)]
pub struct Throttle(Mutex<HashMap<Guesser, Account>>);

impl Throttle {
    /// Gives how long the answer to a try must wait, whether it was `right` or not, so that only patience
    /// tells them apart. `None` turns it away.
    pub fn wait(
        &self,
        door: &str,
        mut guesser: Guesser,
        right: bool,
        now: Instant,
    ) -> Option<Duration> {
        let mut accounts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if accounts.len() >= MOST_ACCOUNTS && !right {
            accounts.retain(|_, account| account.paid_to > now);
        }
        if accounts.len() >= MOST_ACCOUNTS && !accounts.contains_key(&guesser) {
            guesser.0 = None;
        }
        let owed =
            accounts.get(&guesser).map(|account| account.paid_to.saturating_duration_since(now));
        let wait = Some(owed.unwrap_or_default().saturating_sub(FREE))
            .filter(|&wait| wait <= LONGEST_WAIT)?;
        if !right {
            let account =
                accounts.entry(guesser.clone()).or_insert(Account { paid_to: now, wrong: 0 });
            (account.paid_to, account.wrong) = (account.paid_to.max(now) + COST, account.wrong + 1);
            if account.wrong <= 5 || account.wrong.is_multiple_of(60) {
                let user = guesser.1.map_or("an unknown user".into(), |name| format!("{name:?}"));
                let from = guesser.0.map_or_else(String::new, |address| format!(" from {address}"));
                let seldom =
                    if account.wrong == 5 { "; from now on every 60th is logged" } else { "" };
                warn!(
                    "wrong password at {door} for {user}{from} ({} so far{seldom})",
                    account.wrong
                );
            }
        }
        Some(wait)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guesser_gets_one_try_a_second_and_holds_up_nobody_else() {
        let (throttle, start) = (Throttle::default(), Instant::now());
        let guesser = |last: u8, name: &str| (Some([10, 0, 0, last].into()), Some(name.into()));
        let at = |tenth: u32| start + Duration::from_millis(100) * tenth;
        let tried =
            (0..600).filter_map(|tenth| throttle.wait("", guesser(1, "ann"), false, at(tenth)));
        assert_eq!(tried.count(), 70);
        assert_eq!(throttle.wait("", guesser(1, "ann"), true, at(599)), None);
        for (other, tenth) in
            [(guesser(2, "ann"), 599), (guesser(1, "bob"), 599), (guesser(1, "ann"), 700)]
        {
            assert_eq!(throttle.wait("", other, true, at(tenth)), Some(Duration::ZERO));
        }
    }
}
