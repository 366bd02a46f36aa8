//! Cycles and parts, and whether the machine is at work at all.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

const PARTS_REMEMBERED: usize = 256;
/// A counter that leaps by more than this, and by more than a part a second, was set by hand.
const MOST_AT_ONCE: f64 = 1000.0;
/// Work is taken to go on for no longer than this after the last sign of it.
const CARRIED_S: f64 = 900.0;
/// With no sign of work for this long, or for three parts, a break may have begun.
const BREAK_S: f64 = 420.0;
/// A machine has stood and cooled after this long at rest, if sensors show what a shorter rest has done.
const STOP_WITH_SENSORS_S: f64 = 3600.0;
/// With no such sensors, it has after this long.
const STOP_WITHOUT_SENSORS_S: f64 = 1200.0;
/// Where only measurements show work, the machine has stood after this long with none.
const UNMEASURED_STOP_S: f64 = 2.0 * 3600.0;
/// While it is not known how often measurements come, it takes this long.
const UNKNOWN_PACE_STOP_S: f64 = 12.0 * 3600.0;
/// A tool that has missed more parts than this was replaced, and does not just cut now and then.
const MOST_SKIPPED: u64 = 3;

/// No part takes more cycles than this.
const MOST_CYCLES: u64 = 5;

/// When a part was on the machine.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FinishedPart {
    pub number: u64,
    pub start_s: f64,
    pub end_s: f64,
    /// The parts before it that were counted in the same step.
    #[serde(default, skip_serializing_if = "is_zero")]
    with: u64,
    /// Each tool's force on it, as the size filter counts it, if any is known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub force: Vec<f32>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

/// What the spindle shows. Each is `None` where nothing tells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Load {
    pub cutting: Option<bool>,
    pub turning: Option<bool>,
    /// The cycle is held.
    pub paused: bool,
}

/// When something last happened, and about the longest of the last few pauses between such times.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Pauses {
    last_s: Option<f64>,
    usual_s: Option<f64>,
}

impl Pauses {
    pub fn last_s(&self) -> Option<f64> {
        self.last_s
    }

    pub fn usual_s(&self) -> Option<f64> {
        self.usual_s
    }

    pub fn since_s(&self, time_s: f64) -> f64 {
        self.last_s.map_or(0.0, |last_s| time_s - last_s)
    }

    /// One pause over `long_s` does not make such pauses usual, but a few in a row do.
    pub fn note(&mut self, time_s: f64, long_s: f64) {
        let pause_s = self.since_s(time_s);
        if pause_s > 0.0 {
            let counted_s = if pause_s > long_s { (pause_s / 3.0).min(long_s) } else { pause_s };
            self.usual_s = Some(counted_s.max(0.7 * self.usual_s.unwrap_or(0.0)));
        }
        self.last_s = Some(self.last_s.map_or(time_s, |last_s| last_s.max(time_s)));
    }
}

/// A stretch of time, as far as it is known to have been work.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interval {
    pub seconds: f64,
    /// The part of it that follows closely on a sign of work. The rest counts only once another
    /// sign shows that the work went on.
    pub carried_s: f64,
    /// The machine is known to be at rest.
    pub resting: bool,
    /// It has stood for long enough to cool.
    pub stood: bool,
}

/// How one of the job's tools has been called.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Calls {
    tool: u32,
    /// The parts in a row that were made without it, and the most after which it has come back.
    missed: u64,
    skips: Option<u64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Production {
    number: u64,
    total: u64,
    made: VecDeque<FinishedPart>,
    /// When the job began, and the number of its first part.
    begun_s: f64,
    first_number: Option<u64>,
    period_s: Option<f64>,
    in_cycle: bool,
    cycle_start_s: Option<f64>,
    tool: Option<u32>,
    /// The tools that have been in use lately, each with when it last was.
    called: Vec<(u32, f64)>,
    calls: Vec<Calls>,
    /// The counter's last value.
    count: Option<f64>,
    load: Load,
    /// Since when the spindle has shown no work.
    idle_s: Option<f64>,
    signs: Pauses,
    worked_s: Option<f64>,
    stood_s: Option<f64>,
    stop_s: f64,
    break_s: Option<(f64, f64)>,
    /// Until when nobody is at the machine.
    unattended_s: Option<f64>,
    /// The cycles that have ended since the last part was counted.
    cycles: u64,
}

impl Production {
    /// The last part's number: the control's count where there is one.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// All that have been seen, whatever was done to the control's count.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The usual time from one part to the next.
    pub fn period_s(&self) -> Option<f64> {
        self.period_s
    }

    pub fn in_cycle(&self) -> bool {
        self.in_cycle
    }

    /// The number of the tool in use.
    pub fn tool(&self) -> Option<u32> {
        self.tool
    }

    pub fn load(&self) -> Load {
        self.load
    }

    /// When the machine itself last showed work.
    pub fn worked_s(&self) -> Option<f64> {
        self.worked_s
    }

    /// The latest time at which it had stood and cooled. No part from before tells the size now.
    pub fn stood_s(&self) -> Option<f64> {
        self.stood_s
    }

    /// The number of the part that is being made.
    pub fn next_number(&self) -> u64 {
        self.number + 1
    }

    /// Whether parts are being counted, so that none is made unseen.
    pub fn is_counted(&self) -> bool {
        !self.made.is_empty()
    }

    /// How long ago there was last a sign of work.
    pub fn quiet_s(&self, time_s: f64) -> f64 {
        self.signs.since_s(time_s)
    }

    /// The time at which somebody will be back, if nobody is at the machine at this one.
    pub fn unattended_until_s(&self, time_s: f64) -> Option<f64> {
        self.unattended_s.filter(|&until_s| time_s < until_s)
    }

    pub fn set_unattended(&mut self, until_s: Option<f64>) {
        self.unattended_s = until_s;
    }

    pub fn is_in_break(&self, time_s: f64) -> bool {
        self.break_s.is_some_and(|(_, to_s)| to_s == time_s) && self.quiet_s(time_s) > 0.0
    }

    pub fn is_standing(&self, time_s: f64) -> bool {
        self.stood_s == Some(time_s) && self.quiet_s(time_s) > 0.0
    }

    /// Accounts for the time between two instants with no sign of work between them.
    pub fn pass(&mut self, from_s: f64, to_s: f64, senses_heat: bool) -> Interval {
        let (usual_s, quiet_s) = (self.signs.usual_s(), self.quiet_s(to_s));
        let stop_s = if senses_heat { STOP_WITH_SENSORS_S } else { STOP_WITHOUT_SENSORS_S };
        let idle_s = self.idle_s.map_or(0.0, |idle_s| to_s - idle_s);
        let (carried_s, resting);
        if self.is_counted() {
            let each_s = self.period_s.or(usual_s).unwrap_or(0.0);
            self.stop_s = stop_s.max(3.0 * each_s);
            (carried_s, resting) = (CARRIED_S.max(2.0 * each_s), quiet_s > 2.0 * each_s.max(60.0));
        } else {
            self.stop_s =
                usual_s.map_or(UNKNOWN_PACE_STOP_S, |usual_s| UNMEASURED_STOP_S.max(3.0 * usual_s));
            let measured = self.worked_s != self.signs.last_s();
            carried_s = usual_s.filter(|_| measured).map_or(CARRIED_S, |s| s.min(CARRIED_S));
            resting = self.idle_s.is_some();
        }
        let stood = quiet_s > self.stop_s || (!self.is_counted() && idle_s > stop_s);
        if stood {
            self.stood_s = Some(to_s);
        }
        let usual_part_s = self.period_s.filter(|_| self.is_counted()).unwrap_or(0.0);
        if quiet_s > BREAK_S.max(3.0 * usual_part_s) {
            self.break_s = Some((to_s - quiet_s, to_s));
        }
        let until_s = self.signs.last_s().map_or(from_s, |last_s| last_s + carried_s);
        let seconds = to_s - from_s;
        Interval { seconds, carried_s: (until_s - from_s).clamp(0.0, seconds), resting, stood }
    }

    /// Nothing has been heard for hours.
    pub fn note_gap(&mut self, time_s: f64) {
        (self.in_cycle, self.stood_s) = (false, Some(time_s));
    }

    pub fn note_work(&mut self, time_s: f64) {
        self.note_measurement(time_s);
        self.worked_s = self.signs.last_s();
    }

    pub fn note_measurement(&mut self, time_s: f64) {
        self.signs.note(time_s, self.stop_s);
    }

    /// Tells whether a cut has begun or ended. A load that never changes is no sign of one.
    pub fn set_load(&mut self, load: Load, time_s: f64) -> bool {
        let before = std::mem::replace(&mut self.load, load);
        let idle = load.cutting == Some(false) || load.turning == Some(false);
        self.idle_s = idle.then(|| self.idle_s.unwrap_or(time_s));
        before.cutting.zip(load.cutting).is_some_and(|(before, now)| before != now)
    }

    /// Tells whether a cycle has just ended.
    pub fn set_cycle(&mut self, running: bool, time_s: f64) -> bool {
        let was_running = std::mem::replace(&mut self.in_cycle, running);
        if running && !was_running {
            self.cycle_start_s = Some(time_s);
        }
        self.cycles += u64::from(was_running && !running);
        was_running && !running
    }

    /// Whether so many cycles have ended with no part counted that the counter must have failed.
    pub fn is_count_stuck(&self) -> bool {
        self.cycles > MOST_CYCLES
    }

    pub fn call(&mut self, tool: u32, time_s: f64) {
        if let Some(left) = self.tool.replace(tool).filter(|&left| left != tool) {
            self.called.retain(|&(other, _)| other != left);
            self.called.push((left, time_s));
            self.called.drain(..self.called.len().saturating_sub(crate::setup::MAX_TOOLS));
        }
    }

    /// When a tool was last in use, if another is now.
    fn left_s(&self, tool: u32) -> Option<f64> {
        let left = self.called.iter().find(|&&(other, _)| other == tool);
        self.tool.filter(|&now| now != tool).map(|_| left.map_or(f64::MIN, |&(_, left_s)| left_s))
    }

    /// Whether the control has stopped calling a tool.
    pub fn is_away(&self, tool: u32, time_s: f64) -> bool {
        if !self.is_counted() {
            let first_s = self.called.first().map_or(time_s, |&(_, left_s)| left_s);
            return self
                .left_s(tool)
                .is_some_and(|left_s| time_s - left_s.max(first_s) > CARRIED_S);
        }
        let calls = self.calls.iter().find(|calls| calls.tool == tool);
        calls.is_some_and(|calls| calls.missed > calls.skips.unwrap_or(MOST_SKIPPED))
    }

    pub fn forget_count(&mut self) {
        self.count = None;
    }

    /// How many parts a counter's new value stands for.
    pub fn count(&mut self, count: f64, time_s: f64) -> u64 {
        let before = self.count.replace(count);
        let since_s = self.made.back().map_or(time_s, |last| time_s - last.end_s);
        let parts = match before.map(|before| (count - before).round()) {
            Some(rise) if rise >= 0.0 && rise <= MOST_AT_ONCE.max(since_s) => rise,
            // The counter was cleared, or has wrapped, and may have counted a part since.
            Some(_) if count == 1.0 || (count == 0.0 && before == Some(65_535.0)) => 1.0,
            _ => 0.0,
        };
        self.number = (count - parts).max(0.0) as u64;
        parts as u64
    }

    /// Gives those of the job's tools that the control has stopped calling.
    pub fn finish(
        &mut self,
        parts: u64,
        time_s: f64,
        force: Vec<f32>,
        tools: Vec<u32>,
    ) -> Vec<u32> {
        let last_s = self.made.back().map(|last| last.end_s);
        self.cycles = 0;
        if let Some(each_s) =
            last_s.map(|last_s| (time_s - last_s) / parts as f64).filter(|&s| s > 0.0)
        {
            // A break is not a slow part, so one interval can only pull the period so far.
            let usual_s = self.period_s.unwrap_or(each_s.min(STOP_WITH_SENSORS_S));
            self.period_s = Some(usual_s + 0.25 * (each_s.min(1.5 * usual_s) - usual_s));
        }
        let guessed_start_s = time_s - self.period_s.unwrap_or(0.0);
        (self.number, self.total) = (self.number + parts, self.total + parts);
        let start_s = self.cycle_start_s.take().unwrap_or(guessed_start_s);
        let (number, with) = (self.number, parts - 1);
        if self.made.is_empty() {
            self.first_number = Some(number - with);
        }
        self.made.push_back(FinishedPart { number, start_s, end_s: time_s, with, force });
        if self.made.len() > PARTS_REMEMBERED {
            self.made.pop_front();
        }
        let follow = |&tool: &u32| {
            let known = self.calls.iter().find(|calls| calls.tool == tool).copied();
            let Calls { missed, skips, .. } =
                known.unwrap_or(Calls { tool, missed: 0, skips: None });
            if self.left_s(tool).is_some_and(|left_s| left_s <= last_s.unwrap_or(f64::MIN)) {
                return Calls { tool, missed: missed + 1, skips };
            }
            let skipped = if missed <= MOST_SKIPPED && skips.is_some() { missed } else { 0 };
            Calls { tool, missed: 0, skips: Some(skipped.max(skips.unwrap_or(0))) }
        };
        self.calls = tools.iter().map(follow).collect();
        tools.into_iter().filter(|&tool| self.is_away(tool, time_s)).collect()
    }

    /// When the job's last part was finished, or else when the job began.
    pub fn last_end_s(&self) -> f64 {
        self.made.back().map_or(self.begun_s, |last| last.end_s)
    }

    pub fn begun_s(&self) -> f64 {
        self.begun_s
    }

    pub fn start_job(&mut self, time_s: f64) {
        self.begun_s = time_s;
        self.made.clear();
        self.calls.clear();
        self.period_s = None;
    }

    /// The part finished this many before the last.
    pub fn before_last(&self, parts: u32) -> Option<&FinishedPart> {
        self.made.iter().rev().nth(parts as usize).or(self.made.front())
    }

    /// When the parts up to a time were finished, the latest first.
    pub fn ends_until(&self, time_s: f64) -> impl Iterator<Item = f64> {
        let count = self.made.partition_point(|made| made.end_s <= time_s);
        self.made.range(..count).rev().map(|made| made.end_s)
    }

    /// The latest first.
    pub fn remembered(&self) -> impl Iterator<Item = &FinishedPart> {
        self.made.iter().rev()
    }

    pub fn numbered(&self, number: u64) -> Option<&FinishedPart> {
        self.remembered().find(|made| made.number == number)
    }

    /// The numbers of the job's first and last part in a span of time, as far as they are remembered.
    pub fn numbers_in(&self, span: &std::ops::Range<f64>) -> Option<(u64, u64)> {
        let from = self.made.partition_point(|made| made.end_s < span.start);
        let to = self.made.partition_point(|made| made.end_s < span.end);
        let first = self.made.get(from).map(|made| made.number - made.with);
        let first = if span.start <= self.begun_s { self.first_number.or(first) } else { first };
        let last = match self.made.get(to) {
            Some(next) if next.with > 0 && next.end_s == span.end => next.number - 1,
            _ => self.made.range(from..to.max(from)).next_back()?.number,
        };
        Some((first?, last))
    }

    /// The number of the first part that was finished after a time.
    pub fn first_after(&self, time_s: f64) -> Option<u64> {
        self.made.iter().find(|made| made.end_s > time_s).map(|made| made.number)
    }
}
