//! One node's clock, held against the daemon's and against those of the machine's other nodes.
//!
//! A leap is believed only once a second batch shows it. A clock that stays apart from the machine's
//! has its times shifted onto that. A simulation, and a backlog with no time of sending, run faster
//! than any clock, so much more is believed of a node that has lately done so.

use lathewatch_engine::SET_BACK_S as APART_S;
use serde::{Deserialize, Serialize};

const DAY_S: f64 = 86_400.0;
/// No clock runs this far ahead of all others at one go, and no record is this late.
pub const WILD_AHEAD_S: f64 = 30.0 * DAY_S;
pub const WILD_BEHIND_S: f64 = 400.0 * DAY_S;
/// Delivery takes no more than this.
pub const JITTER_S: f64 = 30.0;
/// What was heard or seen within this long, by the daemon's clock, still holds.
const LATELY_S: f64 = 60.0;
/// A gauge may speak this seldom, and its clock still be gone by.
const TRUSTED_S: f64 = 7200.0;
/// A distance that has stayed the same for so many batches and seconds is a clock's, and not lateness.
const LASTING: (u32, f64) = (3, 20.0);

/// What a batch shows of its node's clock.
#[derive(Clone, Copy)]
pub struct Sighting {
    /// The daemon's time.
    pub received_s: f64,
    /// The node's time, less that.
    pub skew_s: f64,
    /// It is the time of sending, or comes with a further part, so the batch is not simply late.
    pub present: bool,
    /// The batch has samples, which nobody sends late for good.
    pub streams: bool,
    /// The machine has a past, which a wild first time could spoil.
    pub begun: bool,
    /// Its node numbers its batches, and so tells of its steps, if only in a later one.
    pub numbered: bool,
    /// The node has started again, or has told of a step of its clock: by this much.
    pub announced_s: Option<f64>,
}

/// When the machine's latest other node was heard, and its shifted time less the daemon's.
#[derive(Clone, Copy)]
pub struct Witness {
    pub heard_s: f64,
    pub skew_s: f64,
}

/// A distance from the witness that has stayed the same, and the daemon's and the node's time when it began.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Lead {
    lead_s: f64,
    received_s: f64,
    clock_s: f64,
    batches: u32,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct NodeClock {
    /// What is added to its times, to put them on the machine's clock.
    pub shift_s: f64,
    /// When it was last believed, and its skew then.
    heard_s: Option<f64>,
    skew_s: f64,
    /// The skew that it has kept to, for how many batches, and since when.
    kept_s: f64,
    kept: u32,
    kept_since_s: f64,
    /// When it last ran faster than the daemon's.
    raced_s: Option<f64>,
    /// A skew that only the last batch has shown, and when.
    leap: Option<(f64, f64)>,
    lead: Option<Lead>,
}

/// Whether two clocks differ as those of two time zones do.
fn is_zone(apart_s: f64) -> bool {
    let halves = (apart_s / 1800.0).round();
    (1.0..=28.0).contains(&halves.abs()) && (apart_s - 1800.0 * halves).abs() < LATELY_S
}

impl NodeClock {
    pub fn witness(&self) -> Option<Witness> {
        Some(Witness { heard_s: self.heard_s?, skew_s: self.skew_s + self.shift_s })
    }

    fn is_steady(&self, now_s: f64) -> bool {
        self.kept >= 2 && self.raced_s.is_none_or(|raced_s| now_s - raced_s > LATELY_S)
    }

    /// Whether its distance from the daemon's has stayed the same for long enough to go by.
    pub fn has_lasted(&self) -> bool {
        self.kept >= LASTING.0 && self.heard_s.is_some_and(|s| s - self.kept_since_s >= LASTING.1)
    }

    /// Its shifted skew, as far as that can be gone by. One that agrees with the daemon always can.
    pub fn trusted_skew_s(&self, now_s: f64) -> Option<f64> {
        let skew_s = self.witness().filter(|own| (now_s - own.heard_s).abs() < TRUSTED_S)?.skew_s;
        Some(if self.has_lasted() { skew_s } else { skew_s.min(0.0) })
    }

    /// Shifts it forwards if its times keep falling behind the machine's present. A reading would
    /// otherwise be placed before an offset that its part has in it.
    pub fn keep_up(&mut self, present_s: f64) {
        let behind_s = present_s - (self.skew_s + self.shift_s);
        if behind_s > JITTER_S && self.has_lasted() && self.leap.is_none() {
            self.shift(behind_s);
        }
    }

    /// How far it is ahead, if it is known to be wrong.
    pub fn error_s(&self) -> Option<f64> {
        let steady = self.heard_s.is_some_and(|heard_s| self.is_steady(heard_s)) && self.kept > 2;
        let is_far =
            steady && self.skew_s.abs() > if self.has_lasted() { 2.0 * JITTER_S } else { APART_S };
        let error_s = if self.shift_s == 0.0 && is_far { self.skew_s } else { -self.shift_s };
        Some(error_s.round()).filter(|&error_s| error_s != 0.0)
    }

    /// The daemon's own clock was set.
    pub fn note_own_step(&mut self, step_s: f64) {
        (self.skew_s, self.kept_s) = (self.skew_s - step_s, self.kept_s - step_s);
        self.kept_since_s += step_s;
        self.heard_s.iter_mut().chain(&mut self.raced_s).for_each(|time_s| *time_s += step_s);
        (self.leap, self.lead) = (None, None);
    }

    /// The machine's clock was set, and this one was not.
    pub fn note_machine_step(&mut self, step_s: f64) {
        if self.heard_s.is_some() {
            self.shift(step_s);
        }
    }

    fn shift(&mut self, by_s: f64) {
        self.shift_s = Some(self.shift_s + by_s).filter(|s| s.abs() > JITTER_S).unwrap_or(0.0);
    }

    /// Takes a batch's time. `machine_s` is the machine's time less the daemon's. For a wild time, gives
    /// how far it is from the one that was expected.
    pub fn follow(
        &mut self,
        seen: Sighting,
        machine_s: f64,
        other: Option<Witness>,
    ) -> Option<f64> {
        let Sighting { received_s, skew_s, .. } = seen;
        let (first, leap_s) = (self.heard_s.is_none(), skew_s - self.skew_s);
        let other = other.filter(|other| received_s - other.heard_s < LATELY_S);
        let before = self.leap.take();
        let fits = |shift_s: f64| (skew_s + shift_s - machine_s).abs() < APART_S;
        if fits(0.0) && (skew_s - machine_s).abs() < self.shift_s.abs() / 2.0 {
            self.shift_s = 0.0;
        } else if first
            && before.is_none()
            && seen.begun
            && machine_s.abs() < APART_S
            && skew_s > APART_S
            && !is_zone(skew_s)
        {
            self.leap = Some((skew_s, received_s));
            return Some(skew_s - machine_s);
        } else if let Some(step_s) = seen.announced_s {
            self.shift(if other.is_some() { -step_s } else { 0.0 });
        } else if !first && leap_s.abs() > APART_S {
            let reach_s = if leap_s > 0.0 { WILD_AHEAD_S } else { APART_S };
            match before.filter(|(then_s, _)| (-APART_S..reach_s).contains(&(skew_s - then_s))) {
                // It had agreed with the daemon, and time does not run backwards.
                Some(_) if !seen.numbered && self.is_wild(seen) && self.has_fallen_back(seen) => {
                    self.shift(-leap_s)
                }
                // The other node has gone on as before, so no time has passed.
                Some((_, at_s))
                    if self.is_wild(seen) && other.is_some_and(|o| o.heard_s > at_s) =>
                {
                    self.shift(-leap_s)
                }
                Some(_) => {}
                None if self.is_wild(seen) || (leap_s < 0.0 && !seen.present) => {
                    self.leap = Some((skew_s, received_s));
                    return self.is_wild(seen).then_some(leap_s);
                }
                None => {}
            }
        }
        if first && machine_s.abs() < APART_S && skew_s > 0.0 && is_zone(skew_s) {
            self.shift(-skew_s);
        }
        // Of two that disagree, the one that the machine goes by stays as it is.
        match other.filter(|_| !fits(self.shift_s)) {
            Some(other) => self.compare(seen, first || seen.announced_s.is_some(), other),
            // With no other node, the daemon is the witness, but only against another time zone.
            None if other.is_none() && is_zone(skew_s + self.shift_s) => {
                self.compare(seen, false, Witness { heard_s: received_s, skew_s: 0.0 })
            }
            None => self.lead = None,
        }
        if first || (skew_s - self.kept_s).abs() > JITTER_S {
            let raced = !first && skew_s > self.kept_s && seen.announced_s.is_none();
            (self.kept_s, self.kept, self.kept_since_s) = (skew_s, 0, received_s);
            self.raced_s = raced.then_some(received_s).or(self.raced_s);
        }
        (self.heard_s, self.skew_s, self.kept) =
            (Some(received_s), skew_s, self.kept.saturating_add(1));
        None
    }

    fn has_fallen_back(&self, seen: Sighting) -> bool {
        let before_s = self.heard_s.unwrap_or(0.0) + self.skew_s;
        (self.skew_s + self.shift_s).abs() < APART_S
            && seen.received_s + seen.skew_s < before_s - APART_S
    }

    /// Whether a leap is more than one batch can vouch for.
    fn is_wild(&self, seen: Sighting) -> bool {
        let (leap_s, steady) = (seen.skew_s - self.skew_s, self.is_steady(seen.received_s));
        if leap_s < 0.0 {
            // A time that agrees with the daemon's is never wild.
            return seen.skew_s.abs() > LATELY_S
                && (leap_s < -WILD_BEHIND_S || (steady && seen.present));
        }
        let caught_up = self.raced_s.is_some() && self.skew_s < LATELY_S;
        (seen.skew_s > APART_S && (steady || caught_up)) || leap_s.min(seen.skew_s) > WILD_AHEAD_S
    }

    /// Shifts it onto another live node's clock, once the distance cannot be lateness.
    fn compare(&mut self, seen: Sighting, fresh: bool, other: Witness) {
        let (lead_s, clock_s) =
            (seen.skew_s + self.shift_s - other.skew_s, seen.received_s + seen.skew_s);
        let before = self.lead.take().filter(|lead| (lead.lead_s - lead_s).abs() < JITTER_S / 2.0);
        let not_late = lead_s > 0.0 || seen.present;
        if lead_s.abs() <= APART_S || !(not_late || seen.streams || is_zone(lead_s)) {
            return;
        }
        let mut lead =
            before.unwrap_or(Lead { lead_s, received_s: seen.received_s, clock_s, batches: 0 });
        lead.batches += 1;
        let at_once = fresh && not_late && (other.skew_s.abs() < APART_S || is_zone(lead_s));
        let lasted = lead.batches >= LASTING.0
            && clock_s - lead.clock_s >= LASTING.1
            && other.heard_s >= lead.received_s
            && (not_late || is_zone(lead_s) || seen.received_s - lead.received_s >= JITTER_S);
        if at_once || lasted {
            self.shift(-lead_s);
        } else {
            self.lead = Some(lead);
        }
    }
}
