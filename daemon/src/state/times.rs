//! Puts a batch's times on the machine's clock, and mends those that are wild.

use std::borrow::Cow;

use lathewatch_engine::SET_BACK_S as APART_S;
use lathewatch_protocol::Name;

use super::message::Batch;
use super::node_clock::{JITTER_S, Sighting, WILD_AHEAD_S, WILD_BEHIND_S};
use super::{BACKLOG_S, MachineState, clock};

/// An edge node makes a record at least every ten minutes.
const CONTIGUOUS_S: f64 = 700.0;

/// A batch as it counts.
pub struct Timed<'a> {
    pub batch: Cow<'a, Batch>,
    /// A time in it was wild.
    pub mended: bool,
    /// Its node's clock has stepped, and the machine's has not.
    pub(super) shifted: bool,
}

impl MachineState {
    fn sighting(&self, node: &Name, received_s: f64, batch: &Batch) -> Option<Sighting> {
        let last_s = batch.records.last().map(|record| record.time_s);
        let clock_s = batch.sent_s.or(last_s)?;
        let announced_s = batch.boot.as_ref().and_then(|boot| {
            let before_s = self.links.get(node)?.stepped_s(boot);
            let step_s = before_s.map(|before_s| batch.stepped_s.unwrap_or(0.0) - before_s);
            step_s.map_or(Some(0.0), |step_s| (step_s != 0.0).then_some(step_s))
        });
        let (counts_on, streams) = clock::evidence(&self.machine, batch);
        // A backlog may be of an earlier start, whose clock was another.
        let live = last_s.is_none_or(|last_s| clock_s - last_s < BACKLOG_S);
        let present = live && (batch.sent_s.is_some() || counts_on);
        Some(Sighting {
            received_s,
            skew_s: clock_s - received_s,
            present,
            streams: streams && live,
            begun: self.machine.wall_time(0.0) != 0.0,
            numbered: batch.boot.is_some(),
            announced_s,
        })
    }

    /// Shows a node's clock what a batch tells of it. Gives the change of its shift, and how far off a wild time is.
    fn follow_clock(&mut self, node: &Name, seen: Sighting) -> Option<(f64, Option<f64>)> {
        let others = || self.links.iter().filter(|(name, _)| *name != node).map(|(_, link)| link);
        let other = others().filter(|link| link.streams()).filter_map(|link| link.clock.witness());
        let other = other.max_by(|a, b| a.heard_s.total_cmp(&b.heard_s));
        let (skews, machine_s) = (
            others().filter_map(|link| link.clock.trusted_skew_s(seen.received_s)),
            self.skew.latest_s,
        );
        let present_s = skews.fold(machine_s.min(0.0), f64::max);
        let clock = &mut self.links.get_mut(node)?.clock;
        let (before_s, wild_s) = (clock.shift_s, clock.follow(seen, machine_s, other));
        clock.keep_up(present_s);
        let shift_s = clock.shift_s;
        let is_moved = shift_s != before_s && shift_s != 0.0;
        let is_right = seen.skew_s.abs() < BACKLOG_S.min(shift_s.abs() / 2.0).max(JITTER_S / 2.0);
        let has_led = (seen.skew_s + before_s - machine_s).abs() < APART_S
            && self.machine.lead_s(seen.received_s + seen.skew_s + before_s) > -JITTER_S;
        let step_s = match () {
            // It agrees with the daemon, so it is the machine's clock that is wrong.
            () if is_right && (is_moved || (shift_s != 0.0 && clock.has_lasted())) => {
                -std::mem::take(&mut clock.shift_s)
            }
            // The machine has gone by this clock, which has now been found wrong.
            () if is_moved && has_led => shift_s - before_s,
            // It went by a first time that was wild.
            () if seen.skew_s.abs() < BACKLOG_S
                && shift_s == 0.0
                && machine_s > WILD_AHEAD_S
                && seen.announced_s.is_none() =>
            {
                -machine_s
            }
            () => 0.0,
        };
        if step_s != 0.0 {
            let others = self.links.iter_mut().filter(|(name, _)| *name != node);
            others.for_each(|(_, link)| link.clock.note_machine_step(step_s));
            self.machine.note_clock_step(step_s);
            self.skew.note_own_step(-step_s);
        }
        Some((shift_s - before_s, wild_s))
    }

    pub(super) fn timed<'a>(
        &mut self,
        node: &Name,
        received_s: f64,
        batch: &'a Batch,
    ) -> Timed<'a> {
        let mut timed = Timed { batch: Cow::Borrowed(batch), mended: false, shifted: false };
        let Some(seen) = self.sighting(node, received_s, batch) else { return timed };
        let Some((moved_s, wild_s)) = self.follow_clock(node, seen) else { return timed };
        let shift_s = self.links[node].clock.shift_s;
        timed.shifted = moved_s != 0.0;
        let told_s = received_s + seen.skew_s + shift_s;
        let clock_s = told_s - wild_s.unwrap_or(0.0);
        if batch.sent_s.is_some_and(|_| shift_s != 0.0 || wild_s.is_some()) {
            timed.batch.to_mut().sent_s = Some(clock_s);
        }
        let latest_s = clock_s.max(self.local_time(received_s));
        let mut before_s = self.machine.lead_on_s(node, 0.0).map(|lead_s| -lead_s);
        for (at, record) in batch.records.iter().enumerate() {
            let (mut time_s, next) = (record.time_s + shift_s, batch.records.get(at + 1));
            let leaps =
                |by_s: f64| before_s.is_none_or(|before_s| (time_s - before_s).abs() > by_s);
            let alone = next.is_none_or(|next| (record.time_s - next.time_s).abs() > APART_S);
            let floor_s = before_s.filter(|_| at > 0);
            if wild_s.is_some() && (time_s - told_s).abs() <= APART_S && leaps(APART_S) {
                (time_s, timed.mended) =
                    ((time_s - told_s + clock_s).max(floor_s.unwrap_or(f64::MIN)), true);
            } else if alone
                && leaps(CONTIGUOUS_S)
                && !(clock_s - WILD_BEHIND_S..=latest_s + APART_S).contains(&time_s)
            {
                let next_s = next.map_or(clock_s, |next| clock_s.min(next.time_s + shift_s));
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
