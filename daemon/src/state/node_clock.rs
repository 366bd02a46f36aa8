//! One node's offset onto its machine's timeline, and the rule by which that changes.
//!
//! When a node's time is not the machine's present, either time has really passed, or the record is late, or
//! the node's clock is wrong. [`NodeClock::judge`] decides which. It must allow for simulations and for
//! backlogs with no time of sending, which run faster than any clock. Such a node is said to *race*.

use lathewatch_engine::SET_BACK_S as LEAP_S;
use serde::{Deserialize, Serialize};

const DAY_S: f64 = 86_400.0;
/// No clock runs this far ahead of all others at one go.
pub const WILD_AHEAD_S: f64 = 30.0 * DAY_S;
/// No record is this late.
pub const WILD_BEHIND_S: f64 = 400.0 * DAY_S;
/// Clocks that are no further apart than this agree, since delivery may take that long.
pub const AGREE_S: f64 = 30.0;
/// What was seen of a node within this long, by the daemon's clock, still holds.
const LATELY_S: f64 = 60.0;
/// A distance is a clock's, and not lateness, once it has stayed the same for this many batches.
const LASTING_BATCHES: u32 = 3;
/// It must also have stayed the same for this long.
const LASTING_S: f64 = 20.0;

/// What a batch shows of its node's clock.
#[derive(Clone, Copy)]
pub struct Sighting {
    /// The daemon's time.
    pub received_s: f64,
    /// The node's time, less that.
    pub skew_s: f64,
    /// That time is the node's present, as it is the time of sending or comes with a further part.
    pub is_present: bool,
    /// The batch has samples, which nobody sends late for good.
    pub has_samples: bool,
    /// With the node's offset, that time is far before the latest that the node has told.
    pub runs_back: bool,
}

/// What the machine knows of the time, apart from the node that is being judged.
#[derive(Clone, Copy)]
pub struct Others<'a> {
    /// The machine's present, less the daemon's time.
    pub lead_s: f64,
    /// The machine has a past, which a wild first time could spoil.
    pub has_begun: bool,
    /// The other node that was heard last.
    pub node: Option<&'a NodeClock>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    /// Its times count with the node's offset, which may just have changed.
    Believed,
    /// This one batch is off by so much, and is placed at the present.
    Wild(f64),
}

/// A distance between two clocks that has stayed the same. Times are by the clock that it is measured from.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Distance {
    seconds: f64,
    since_s: f64,
    until_s: f64,
    batches: u32,
}

impl Distance {
    /// Gives its change, if it has changed.
    fn measure(&mut self, seconds: f64, time_s: f64) -> Option<f64> {
        let change_s =
            Some(seconds - self.seconds).filter(|s| self.batches > 0 && s.abs() > AGREE_S / 2.0);
        if self.batches == 0 || change_s.is_some() {
            *self = Self { seconds, since_s: time_s, until_s: time_s, batches: 0 };
        }
        (self.until_s, self.batches) = (time_s, self.batches.saturating_add(1));
        change_s
    }

    fn has_lasted(&self) -> bool {
        self.batches >= LASTING_BATCHES && self.until_s - self.since_s >= LASTING_S
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct NodeClock {
    /// What is added to its times, to put them on the machine's timeline.
    #[serde(rename = "shift_s")]
    pub offset_s: f64,
    /// When it was last believed, and its skew then.
    heard_s: Option<f64>,
    skew_s: f64,
    /// When it last ran faster than the daemon's clock.
    raced_s: Option<f64>,
    /// A skew that only the last batch has shown, and when.
    leap: Option<(f64, f64)>,
    /// From the daemon's clock, in the batches that were not late.
    pace: Distance,
    /// In all batches, from the daemon's clock or else from another node that races.
    apart: Distance,
}

/// Whether two clocks differ as those of two time zones do.
fn is_zone(apart_s: f64) -> bool {
    let halves = (apart_s / 1800.0).round();
    (1.0..=28.0).contains(&halves.abs()) && (apart_s - 1800.0 * halves).abs() < LATELY_S
}

impl NodeClock {
    pub fn heard_s(&self) -> Option<f64> {
        self.heard_s
    }

    pub fn is_live(&self, now_s: f64) -> bool {
        self.heard_s.is_some_and(|heard_s| now_s - heard_s < LATELY_S)
    }

    fn is_racing(&self, now_s: f64) -> bool {
        self.raced_s.is_some_and(|raced_s| now_s - raced_s <= LATELY_S)
    }

    /// Whether it has kept the daemon's pace, so that a leap would be a surprise.
    fn is_steady(&self, now_s: f64) -> bool {
        self.pace.batches >= 2 && !self.is_racing(now_s)
    }

    /// Whether it is a real clock that tells the daemon's time in another time zone.
    pub fn is_in_other_zone(&self) -> bool {
        self.pace.has_lasted() && is_zone(self.skew_s)
    }

    /// How far it is ahead, if it is known to be wrong.
    pub fn error_s(&self) -> Option<f64> {
        let is_steady = self.heard_s.is_some_and(|heard_s| self.is_steady(heard_s));
        let least_s = if self.pace.has_lasted() { LATELY_S } else { LEAP_S };
        let is_far = is_steady && self.pace.batches > 2 && self.skew_s.abs() > least_s;
        let error_s = if self.offset_s == 0.0 && is_far { self.skew_s } else { -self.offset_s };
        Some(error_s.round()).filter(|error_s| error_s.abs() > AGREE_S)
    }

    /// The node has started again, so far ahead of the present. It keeps its offset only if that still fits.
    pub fn note_start(&mut self, ahead_s: f64) {
        let fits = (ahead_s + self.offset_s).abs() <= AGREE_S;
        *self = Self { offset_s: if fits { self.offset_s } else { 0.0 }, ..Self::default() };
    }

    /// The node has said that its clock was set by this much, so no time has passed.
    pub fn note_step(&mut self, step_s: f64) {
        self.offset_s -= step_s;
        self.move_skew(step_s);
    }

    /// The daemon's own clock was set.
    pub fn note_daemon_step(&mut self, step_s: f64) {
        self.move_skew(-step_s);
        let times = [&mut self.pace.since_s, &mut self.pace.until_s];
        for time_s in times.into_iter().chain(&mut self.heard_s).chain(&mut self.raced_s) {
            *time_s += step_s;
        }
    }

    fn move_skew(&mut self, by_s: f64) {
        self.skew_s += by_s;
        self.pace.seconds += by_s;
        (self.leap, self.apart) = Default::default();
    }

    /// The machine's dates have been moved by this much, and this clock has not.
    pub fn note_new_dates(&mut self, step_s: f64) {
        if self.heard_s.is_some() {
            self.offset_s =
                Some(self.offset_s + step_s).filter(|s| s.abs() > AGREE_S).unwrap_or(0.0);
        }
    }

    /// Takes a batch's time, and changes the offset if that shows the clock to be wrong.
    pub fn judge(&mut self, seen: Sighting, others: Others) -> Verdict {
        let Sighting { received_s: now_s, skew_s, .. } = seen;
        let other = others.node.filter(|other| other.is_live(now_s));
        let racing = other.filter(|other| other.is_racing(now_s));
        let from_s = racing.map_or(0.0, |other| other.skew_s + other.offset_s);
        self.apart.measure(skew_s - from_s, now_s + from_s);

        // A leap is confirmed when the next batch goes on from it.
        let goes_on = |&(then_s, _): &(f64, f64)| {
            (-LEAP_S..if seen.runs_back { LEAP_S } else { WILD_AHEAD_S })
                .contains(&(skew_s - then_s))
        };
        let leapt_s = self.leap.take().filter(goes_on).map(|(_, at_s)| at_s);
        let (own_gap_s, is_first) = (skew_s - others.lead_s, self.heard_s.is_none());
        let gap_s = own_gap_s + self.offset_s;

        let is_put_right =
            own_gap_s.abs() < LEAP_S.min(self.offset_s.abs() / 2.0) && gap_s.abs() > AGREE_S;
        let (is_wrong, is_wild) = if is_put_right {
            (false, false)
        } else if gap_s > LEAP_S {
            // Time has not passed if a clock that does not race says so.
            let steady = other.filter(|_| racing.is_none());
            let is_contradicted = match leapt_s {
                Some(leapt_s) => steady.is_some_and(|other| other.heard_s > Some(leapt_s)),
                None if is_first && others.lead_s.abs() < LEAP_S => {
                    steady.is_some() || is_zone(skew_s)
                }
                None => false,
            };
            let is_ahead_of_daemon = skew_s + self.offset_s > LEAP_S;
            let has_caught_up = self.raced_s.is_some() && self.skew_s < LATELY_S;
            let is_surprise = match is_first {
                true => others.has_begun && others.lead_s.abs() < LEAP_S,
                false => self.is_steady(now_s) || has_caught_up || gap_s.min(skew_s) > WILD_AHEAD_S,
            };
            (is_contradicted, is_ahead_of_daemon && is_surprise)
        } else if seen.runs_back && (seen.is_present || leapt_s.is_some() || gap_s < -WILD_BEHIND_S)
        {
            // Time never runs back. A time that agrees with the daemon's is never wild.
            let is_surprise = self.is_steady(now_s) || !seen.is_present;
            let is_wild = is_surprise && leapt_s.is_none() && skew_s.abs() > LATELY_S;
            (!is_wild, is_wild)
        } else {
            // A clock that stays behind would put a reading before an offset that its part has in it.
            let is_behind = match racing {
                Some(_) => {
                    gap_s < -LEAP_S && (seen.is_present || seen.has_samples || is_zone(gap_s))
                }
                None => gap_s < -AGREE_S,
            };
            (is_behind && self.apart.has_lasted(), false)
        };

        if is_put_right {
            self.offset_s = 0.0;
        } else if is_wrong {
            self.offset_s = -own_gap_s;
        } else if is_wild && leapt_s.is_none() {
            self.leap = Some((skew_s, now_s));
            return Verdict::Wild(gap_s);
        } else if seen.runs_back {
            // It is only late, which says nothing of the clock's pace.
            return Verdict::Believed;
        }
        let has_gained = self.pace.measure(skew_s, now_s).is_some_and(|change_s| change_s > 0.0);
        if has_gained && !is_wrong && !is_put_right {
            self.raced_s = Some(now_s);
        }
        (self.heard_s, self.skew_s) = (Some(now_s), skew_s);
        Verdict::Believed
    }
}
