//! One timeline for a machine, and one offset onto it for each clock: the daemon's, and each node's since its start.
//!
//! What people enter and what the gauge room gives go by the daemon's clock. When a clock is set, only its
//! offset changes, so no time passes. The timeline shows the dates that the daemon and a node agree on. Until
//! two agree, it shows those of the clock that it began with.

use std::borrow::Cow;

use lathewatch_engine::{Notice, SET_BACK_S as LEAP_S};
use lathewatch_protocol::{Name, Role};

use super::MachineState;
use super::message::Batch;
use super::node_clock::{AGREE_S, Others, Sighting, Verdict, WILD_AHEAD_S, WILD_BEHIND_S};

/// A record that left its node this long after it was made is part of a backlog.
pub const BACKLOG_S: f64 = 120.0;
/// Nothing is written to a machine on the strength of a record that is older than this.
pub const FRESH_S: f64 = 3.0;
/// An edge node makes a record at least every ten minutes.
const CONTIGUOUS_S: f64 = 700.0;

/// A batch with its times on the timeline.
pub struct Timed<'a> {
    pub batch: Cow<'a, Batch>,
    /// A time in it was wild.
    pub mended: bool,
}

impl MachineState {
    /// The daemon's time, on the timeline.
    pub fn local_time(&self, daemon_s: f64) -> f64 {
        daemon_s + self.daemon_offset_s
    }

    pub(super) fn note_daemon_step(&mut self, step_s: f64) {
        if self.links.is_empty() {
            // A step forwards may be a computer that has slept, so it is left to count as a gap.
            return self.machine.notify(Notice::ClockSet(step_s.min(0.0)));
        }
        self.daemon_offset_s -= step_s;
        self.links.values_mut().for_each(|link| link.clock.note_daemon_step(step_s));
    }

    /// Moves the dates that the timeline shows, and every offset with them.
    fn move_dates(&mut self, step_s: f64) {
        self.machine.notify(Notice::ClockSet(step_s));
        self.daemon_offset_s += step_s;
        self.links.values_mut().for_each(|link| link.clock.note_new_dates(step_s));
    }

    /// `time_s` is the time that the batch tells, by the node's clock.
    fn sighting(&self, node: &Name, received_s: f64, batch: &Batch, time_s: f64) -> Sighting {
        let (machine, skew_s) = (&self.machine, time_s - received_s);
        let values = batch.records.last().into_iter().flat_map(|record| &record.values);
        let (mut counts_on, mut has_samples) = (false, false);
        if batch.sent_s.is_none() {
            for (role, value) in values.filter_map(|(name, v)| {
                machine.channels().sample(machine.channels().named(name)?, v.number()?)
            }) {
                counts_on |= role == Role::Parts && value > machine.count();
                has_samples |= !role.is_reading();
            }
        }
        // The timeline may have begun with a wild time.
        let is_first_right = skew_s.abs() < BACKLOG_S && self.daemon_offset_s > WILD_AHEAD_S;
        let clock = &self.links[node].clock;
        let placed_s = time_s + clock.offset_s;
        // A node that has just started is held against the present, which has gone on while it was off.
        let own_lead_s =
            machine.clock().lead_on_s(node, placed_s).filter(|_| clock.heard_s().is_some());
        let first_lead_s =
            || if self.has_begun() { placed_s - self.local_time(received_s) } else { 0.0 };
        Sighting {
            received_s,
            skew_s,
            is_present: batch.sent_s.is_some() || counts_on || is_first_right,
            has_samples,
            runs_back: own_lead_s.unwrap_or_else(first_lead_s) < -LEAP_S,
        }
    }

    fn has_begun(&self) -> bool {
        self.machine.clock().wall_time(0.0) != 0.0
    }

    /// Follows what a batch tells of its node's clock. Gives the time that it tells, and the verdict on that.
    fn follow_clock(
        &mut self,
        node: &Name,
        received_s: f64,
        batch: &Batch,
    ) -> Option<(f64, Verdict)> {
        let last_s = batch.records.last().map(|record| record.time_s);
        let time_s = batch.sent_s.or(last_s)?;
        let link = self.links.get_mut(node)?;
        let gave_dates = link.clock.offset_s == 0.0;
        let known_s = batch.boot.as_ref().map(|boot| link.stepped_s(boot));
        match known_s {
            Some(None) => link.clock.note_start(time_s - received_s - self.daemon_offset_s),
            Some(Some(known_s)) if batch.stepped_s.unwrap_or(0.0) != known_s => {
                link.clock.note_step(batch.stepped_s.unwrap_or(0.0) - known_s)
            }
            _ => {}
        }
        let mut clock = link.clock.clone();
        // A backlog may be of an earlier start, and its time of sending is then by another clock.
        let age_s = last_s.map_or(0.0, |last_s| time_s - last_s);
        let may_be_other_clock = known_s.is_some() && age_s.abs() > BACKLOG_S;
        let seen = self.sighting(node, received_s, batch, time_s);
        let is_new_start = known_s == Some(None) && age_s > 0.0;
        let tells_time =
            !may_be_other_clock || is_new_start || (clock.offset_s == 0.0 && !seen.runs_back);

        let others =
            || self.links.iter().filter(|(name, _)| *name != node).map(|(_, link)| &link.clock);
        let latest = others()
            .max_by(|a, b| a.heard_s().unwrap_or(0.0).total_cmp(&b.heard_s().unwrap_or(0.0)));
        let (lead_s, has_begun) = (self.daemon_offset_s, self.has_begun());
        let verdict = match tells_time {
            true => clock.judge(seen, Others { lead_s, has_begun, node: latest }),
            false => Verdict::Believed,
        };
        let placed_s = time_s + clock.offset_s;
        // A late record does not tell what time it is, and nor does a clock that is behind another.
        let is_alone = !latest.is_some_and(|other| other.is_live(received_s));
        let is_latest = self.machine.clock().lead_s(placed_s) > -FRESH_S
            || (is_alone && batch.sent_s.is_some());
        let is_now = tells_time && verdict == Verdict::Believed && is_latest;
        let others_give_dates =
            others().any(|other| other.heard_s().is_some() && other.offset_s == 0.0);
        if is_now {
            self.daemon_offset_s = placed_s - received_s;
        }

        let daemon_gives_dates = self.daemon_offset_s.abs() <= AGREE_S;
        let agrees_with_daemon =
            tells_time && verdict == Verdict::Believed && seen.skew_s.abs() <= AGREE_S;
        let step_s =
            if agrees_with_daemon || (gave_dates && !daemon_gives_dates && !others_give_dates) {
                -clock.offset_s
            } else {
                0.0
            };
        let is_zoned = step_s == 0.0
            && is_now
            && !daemon_gives_dates
            && !others_give_dates
            && clock.is_in_other_zone();
        let step_s = if is_zoned { -self.daemon_offset_s } else { step_s };
        if step_s != 0.0 {
            self.move_dates(step_s);
            clock.offset_s += step_s;
        }
        let told_s = if tells_time { time_s + clock.offset_s } else { self.local_time(received_s) };
        self.links.get_mut(node)?.clock = clock;
        Some((told_s, verdict))
    }

    /// Puts a batch on the timeline. A record whose time is wild is given that of the records beside it.
    pub(super) fn timed<'a>(
        &mut self,
        node: &Name,
        received_s: f64,
        batch: &'a Batch,
    ) -> Timed<'a> {
        let mut timed = Timed { batch: Cow::Borrowed(batch), mended: false };
        let Some((told_s, verdict)) = self.follow_clock(node, received_s, batch) else {
            return timed;
        };
        let (clock_s, is_wild) = match verdict {
            Verdict::Believed => (told_s, false),
            Verdict::Wild(off_s) => (told_s - off_s, true),
        };
        if batch.sent_s.is_some_and(|sent_s| sent_s != clock_s) {
            timed.batch.to_mut().sent_s = Some(clock_s);
        }
        let offset_s = self.links[node].clock.offset_s;
        let latest_s = clock_s.max(self.local_time(received_s));
        let mut before_s = self.machine.clock().lead_on_s(node, 0.0).map(|lead_s| -lead_s);
        for (at, record) in batch.records.iter().enumerate() {
            let (mut time_s, next) = (record.time_s + offset_s, batch.records.get(at + 1));
            let leaps =
                |by_s: f64| before_s.is_none_or(|before_s| (time_s - before_s).abs() > by_s);
            let alone = next.is_none_or(|next| (record.time_s - next.time_s).abs() > LEAP_S);
            let floor_s = before_s.filter(|_| at > 0);
            if is_wild && (time_s - told_s).abs() <= LEAP_S && leaps(LEAP_S) {
                (time_s, timed.mended) =
                    ((time_s - told_s + clock_s).max(floor_s.unwrap_or(f64::MIN)), true);
            } else if alone
                && leaps(CONTIGUOUS_S)
                && !(clock_s - WILD_BEHIND_S..=latest_s + LEAP_S).contains(&time_s)
            {
                let next_s = next.map_or(clock_s, |next| clock_s.min(next.time_s + offset_s));
                (time_s, timed.mended) = (floor_s.unwrap_or(next_s), true);
            }
            if time_s != record.time_s {
                timed.batch.to_mut().records[at].time_s = time_s;
            }
            before_s = Some(time_s);
        }
        timed
    }
}
