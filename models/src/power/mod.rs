//! Watches the spindle's load, in W or in the control's per cent, with no limits to type.
//!
//! A cycle is a row of *runs*, one for each call of a tool, or a single one where no tool is known.
//! Each run's load at steady speed is traced against time, and compared with the same run of the
//! last good parts. A run that was held, lost or of another length is never judged.

mod cycles;
mod idle;
mod pace;
mod pattern;
mod trace;
mod verdict;

pub use pace::{Reach, SPEED_CHANGE};
use pattern::Pattern;
pub use pattern::{PARTS_TO_LEARN, Standing};
use serde::{Deserialize, Serialize};
use trace::Trace;
pub use verdict::{Judgement, Sign, Trim};

/// Anything briefer is a single block or a false start.
const SHORTEST_CYCLE_S: f64 = 10.0;
const MOST_PATTERNS: usize = 96;
/// A program that has not run for this many cycles may have other stock when it is back.
const FORGOTTEN_AFTER: u64 = 30;
/// A cycle that ends before this share of the usual time leaves a half-cut part.
const WHOLE_SHARE: f64 = 0.85;

/// After a rest of this many seconds the edge may be another, and the stock too.
const LONG_REST_S: f64 = 86_400.0;

/// The cutting force in N.
pub fn force_n(net_w: f64, speed_m_per_min: f64) -> f64 {
    60.0 * net_w / speed_m_per_min
}

/// The energy that removes a cubic millimetre, in J.
pub fn specific_energy(net_w: f64, speed_m_per_min: f64, feed_mm: f64, depth_mm: f64) -> f64 {
    force_n(net_w, speed_m_per_min) / (1000.0 * feed_mm * depth_mm)
}

/// Why a cycle is not moving.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Pause {
    /// The program stops here every time.
    Programmed,
    Held,
}

/// How a cycle went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[doc(alias = "CycleOutcome")]
pub enum Course {
    Whole,
    /// Some of it was not heard.
    Dropout,
    Held,
    CutShort,
}

/// One run, as it ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    pub tool: Option<u32>,
    /// Which of the cycle's calls of that tool it was.
    pub call: u32,
    pub seconds: f64,
    pub cutting_s: f64,
    /// `None` if it could not be compared.
    pub judgement: Option<Judgement>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(alias = "Event")]
pub enum News {
    /// The load is over its limit now.
    Overload {
        tool: Option<u32>,
        call: u32,
        load: f64,
        limit: f64,
    },
    Run(Run),
    Cycle {
        start_s: f64,
        end_s: f64,
        course: Course,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Key {
    program: String,
    tool: Option<u32>,
    /// Zero for the tool that was already in place when the cycle began.
    call: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Cycle {
    start_s: f64,
    course: Course,
    called: Vec<u32>,
    call: u32,
    trace: Trace,
    limit: Option<f64>,
    /// This run's cut is known to show above idle.
    shows: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct PowerWatch {
    time_s: f64,
    /// The least change of load that means anything.
    resolution: f64,
    /// The control says when cycles run, so they need not be found.
    signalled: bool,
    pace: pace::Pace,
    idle: idle::Idle,
    finder: cycles::Finder,
    program: String,
    tool: Option<u32>,
    pause: Option<Pause>,
    lost_s: Option<f64>,
    cycle: Option<Cycle>,
    cycles: u64,
    usual_cycle_s: Option<f64>,
    last_tool: Option<u32>,
    /// When a hold last ended.
    held_s: Option<f64>,
    /// How far into this cycle the last hold began.
    #[serde(default)]
    stop_s: Option<f64>,
    /// Where the latest cycles ended on a stop, and how many in a row. Some controls always do.
    #[serde(default)]
    usual_stop: (f64, u32),
    #[serde(default)]
    ended_s: Option<f64>,
    /// The last cycle was given up, so this one may go over metal that has gone.
    rerun: bool,
    patterns: Vec<(Key, u64, Pattern)>,
    #[serde(skip)]
    news: Vec<News>,
}

impl PowerWatch {
    pub fn set_up(&mut self, resolution: f64, signalled: bool) {
        if resolution != self.resolution {
            *self = Self { time_s: self.time_s, tool: self.tool, resolution, ..Self::default() };
        }
        self.signalled = signalled;
    }

    /// Moves time on, under the signals as they last were.
    pub fn advance(&mut self, time_s: f64) {
        let seconds = (time_s - self.time_s).max(0.0);
        self.time_s += seconds;
        if seconds > 0.0 && self.pace.is_live() && self.pace.has_lapsed(time_s) {
            // Between cycles nothing is missed.
            if self.cycle.is_some() { self.load(None) } else { self.pace.load(time_s, None) }
        }
        let (steady, cutting) = (self.pace.steady(), self.is_above_idle());
        if let Some((load, rpm)) = steady.filter(|_| self.cycle.is_some() || rpm_turns(steady)) {
            self.idle.see(rpm, load, seconds, self.pace.period_s(), self.resolution);
        }
        if let Some(cycle) = self.cycle.as_mut().filter(|_| self.pause.is_none()) {
            cycle.trace.extend(seconds, steady, cutting);
        }
    }

    /// Takes a sample of speed, in rpm; `None` is a fault. Give it before its instant's load.
    pub fn speed(&mut self, rpm: Option<f64>) {
        self.pace.speed(self.time_s, rpm);
        if rpm.is_none() {
            self.lose();
        }
    }

    /// Takes a sample of load; `None` is a fault.
    pub fn load(&mut self, load: Option<f64>) {
        let before = self.pace.steady().filter(|_| self.is_above_idle());
        self.pace.load(self.time_s, load);
        let Some(load) = load else { return self.lose() };
        if !self.signalled && self.reach().level {
            match self.finder.see(self.time_s, load, self.pace.rpm(), self.resolution) {
                Some((true, time_s)) => self.begin(time_s),
                Some((false, time_s)) => self.end(time_s),
                None => {}
            }
        }
        let (steady, cutting) = (self.pace.steady().is_some(), self.is_above_idle());
        let Some(cycle) = self.cycle.as_mut().filter(|_| self.pause.is_none()) else { return };
        if let Some((before, _)) = before.filter(|_| cutting) {
            cycle.trace.ripple(load - before);
        }
        cycle.trace.top(load);
        let load = Some(load).filter(|_| steady);
        let lasted =
            cycle.trace.peak(load, cycle.limit, self.pace.overload_for_s(), self.pace.is_firm());
        if let Some((load, limit)) = load.zip(cycle.limit).filter(|_| lasted) {
            self.news.push(News::Overload { tool: self.tool, call: cycle.call, load, limit });
        }
    }

    /// A signal has failed, so some of the cycle goes unheard.
    pub fn lose(&mut self) {
        self.lost_s = Some(self.time_s);
        if let Some(cycle) = &mut self.cycle {
            cycle.trace.spoil();
            cycle.course = cycle.course.max(Course::Dropout);
        }
    }

    pub fn set_program(&mut self, program: &str) {
        if self.program != program {
            program.clone_into(&mut self.program);
            self.usual_cycle_s.take_if(|_| self.cycle.is_none());
        }
    }

    pub fn set_pause(&mut self, mut pause: Option<Pause>) {
        if let Some(cycle) = self.cycle.as_ref().filter(|_| pause == Some(Pause::Held)) {
            let stop_s = *self.stop_s.insert(self.time_s - cycle.start_s);
            if self.usual_stop.1 >= 2 && self.is_usual_stop(stop_s) {
                pause = Some(Pause::Programmed);
            }
        }
        if std::mem::replace(&mut self.pause, pause) == Some(Pause::Held) {
            self.held_s = Some(self.time_s);
        }
        if let Some(cycle) = self.cycle.as_mut().filter(|_| pause == Some(Pause::Held)) {
            cycle.trace.spoil();
            cycle.course = cycle.course.max(Course::Held);
        }
    }

    fn is_usual_stop(&self, stop_s: f64) -> bool {
        (stop_s - self.usual_stop.0).abs() < 0.03 * stop_s + 1.0
    }

    pub fn set_tool(&mut self, tool: u32) {
        if self.tool != Some(tool) {
            self.end_run();
            self.tool = Some(tool);
            if let Some(cycle) = self.cycle.as_mut().filter(|cycle| cycle.called.len() < 1000) {
                cycle.called.push(tool);
                cycle.call = cycle.called.iter().filter(|&&other| other == tool).count() as u32;
            }
            self.begin_run();
        }
    }

    /// Takes the control's word on whether a cycle runs.
    pub fn set_cycle(&mut self, running: bool) {
        if running { self.begin(self.time_s) } else { self.end(self.time_s) }
    }

    fn begin(&mut self, start_s: f64) {
        if self.cycle.is_none() {
            if self.ended_s.is_some_and(|ended_s| start_s - ended_s > LONG_REST_S) {
                for (.., pattern) in self.patterns.iter_mut() {
                    pattern.sharpen();
                }
            }
            let (course, called, trace) = (Course::Whole, Vec::new(), Trace::default());
            self.cycle =
                Some(Cycle { start_s, course, called, call: 0, trace, limit: None, shows: false });
            self.begin_run();
        }
    }

    fn end(&mut self, end_s: f64) {
        self.end_run();
        let Some(Cycle { start_s, mut course, .. }) = self.cycle.take() else { return };
        let (seconds, given_up) = (end_s - start_s, self.is_held_at(end_s));
        self.idle.close_window(self.resolution);
        let stop_s = self.stop_s.take();
        if seconds < SHORTEST_CYCLE_S {
            return;
        }
        self.ended_s = Some(end_s);
        self.usual_stop = match stop_s {
            Some(stop_s) if self.is_usual_stop(stop_s) => (stop_s, (self.usual_stop.1 + 1).min(4)),
            Some(stop_s) if given_up && self.usual_stop.1 < 2 => (stop_s, 1),
            _ => (self.usual_stop.0, self.usual_stop.1.saturating_sub(1)),
        };
        let short = self.usual_cycle_s.is_some_and(|usual_s| seconds < WHOLE_SHARE * usual_s);
        let last_tool = self.last_tool.filter(|_| self.usual_cycle_s.is_some());
        // One that ends on another tool twice running is what the program now does.
        let early = last_tool.is_some_and(|last| self.tool != Some(last))
            && !self.rerun
            && course != Course::Dropout;
        self.rerun = short || early || given_up;
        if !self.rerun && course != Course::Dropout {
            self.last_tool = self.tool;
        }
        if course == Course::Whole {
            let usual_s = self.usual_cycle_s.get_or_insert(seconds);
            *usual_s += 0.3 * (seconds - *usual_s).clamp(-0.3 * *usual_s, 0.1 * *usual_s);
        }
        if self.rerun {
            course = Course::CutShort;
        }
        self.cycles += 1;
        self.patterns.retain(|(_, used, _)| self.cycles - used <= FORGOTTEN_AFTER);
        self.news.push(News::Cycle { start_s, end_s, course });
    }

    /// A control may tell that it is ready just before it tells that the cycle has ended.
    fn is_held_at(&self, time_s: f64) -> bool {
        self.pause == Some(Pause::Held) || self.held_s.is_some_and(|held_s| time_s - held_s < 0.5)
    }

    fn key(&self) -> Option<Key> {
        let call = self.cycle.as_ref()?.call;
        Some(Key { program: self.program.clone(), tool: self.tool, call })
    }

    fn begin_run(&mut self) {
        let Some(key) = self.key() else { return };
        let shows = self
            .standings()
            .any(|s| (s.tool, s.call) == (key.tool, key.call) && s.smallest_rise.is_some());
        let limit = self.overload_limit(self.tool);
        let spoilt = self.pause == Some(Pause::Held)
            || self.lost_s.is_some_and(|lost_s| self.time_s - lost_s < 1.0)
            || !self.pace.is_live();
        if let Some(cycle) = &mut self.cycle {
            (cycle.trace, cycle.limit, cycle.shows) = (Trace::default(), limit, shows);
            if spoilt {
                cycle.trace.spoil();
            }
        }
    }

    fn end_run(&mut self) {
        let (Some(key), Some(cycle)) = (self.key(), &self.cycle) else { return };
        let (trace, period_s) = (&cycle.trace, self.pace.period_s());
        if trace.seconds < (4.0 * period_s).max(1.0) {
            return;
        }
        let (seconds, cutting_s) = (trace.seconds, trace.cutting_s);
        let mut run = Run { tool: key.tool, call: key.call, seconds, cutting_s, judgement: None };
        let (reach, known) = (self.reach(), self.patterns.iter().position(|p| p.0 == key));
        if let Some(shape) = trace.shape(period_s).filter(|_| reach.level)
            && (known.is_some() || self.patterns.len() < MOST_PATTERNS)
        {
            let index = known.unwrap_or_else(|| {
                self.patterns.push((key, 0, Pattern::default()));
                self.patterns.len() - 1
            });
            let setting = pattern::Setting {
                idle: &self.idle,
                resolution: self.resolution,
                period_s,
                slow: self.pace.overload_for_s() > 0.0,
                dead_band: self.pace.least_step.unwrap_or(0.0).min(5.0 * self.resolution),
                ripple: reach.ripple,
                rerun: self.rerun,
                whole_cycle: self.tool.is_none(),
            };
            let (_, used, pattern) = &mut self.patterns[index];
            *used = self.cycles;
            run.judgement = pattern.take(shape, &setting);
        }
        self.news.push(News::Run(run));
    }

    /// Forgets what one tool's cuts are like, or all of them.
    pub fn relearn(&mut self, tool: Option<u32>) {
        self.patterns.retain(|(key, ..)| tool.is_some() && key.tool != tool);
        self.usual_cycle_s.take_if(|_| tool.is_none());
        if let Some(cycle) = &mut self.cycle {
            (cycle.limit, cycle.shows) = (None, false);
        }
    }

    pub fn change_insert(&mut self, tool: u32) {
        for (key, _, pattern) in &mut self.patterns {
            if key.tool.is_none_or(|own| own == tool) {
                pattern.sharpen();
            }
        }
    }

    pub fn take_news(&mut self) -> Vec<News> {
        std::mem::take(&mut self.news)
    }

    pub fn reach(&self) -> Reach {
        self.pace.reach()
    }

    pub fn is_paused(&self) -> bool {
        self.cycle.is_some() && self.pause.is_some()
    }

    pub fn is_in_cycle(&self) -> bool {
        self.cycle.is_some()
    }

    /// Whether the load is heard, and shows no cycle.
    pub fn is_at_rest(&self) -> bool {
        self.cycle.is_none() && self.pace.is_live()
    }

    fn is_above_idle(&self) -> bool {
        self.pace.steady().is_some_and(|(load, rpm)| {
            self.idle.at(rpm).is_some_and(|idle| idle::is_cut(load, idle, self.resolution))
        })
    }

    /// Whether metal is being cut now, where the load can tell.
    pub fn is_cutting(&self) -> Option<bool> {
        let tells = self.cycle.as_ref().map_or(!self.patterns.is_empty(), |cycle| cycle.shows);
        (tells && self.pace.is_live()).then(|| self.cycle.is_some() && self.is_above_idle())
    }

    /// What is known of each run of the present program.
    pub fn standings(&self) -> impl Iterator<Item = Standing> {
        let own = self.patterns.iter().filter(|(key, ..)| key.program == self.program);
        own.map(|(key, _, pattern)| pattern.standing(key.tool, key.call))
    }

    /// The load at steady speed that is an overload for a tool. A cut too light to watch gets the
    /// program's highest limit, which still tells a crash.
    pub fn overload_limit(&self, tool: Option<u32>) -> Option<f64> {
        let own = || self.standings().filter(|standing| standing.tool == tool);
        own().find(|standing| standing.overload.is_some())?;
        self.standings().find(|standing| standing.smallest_rise.is_some())?;
        let light = own().all(|standing| standing.smallest_rise.is_none());
        let counted = self.standings().filter(|standing| light || standing.tool == tool);
        counted.filter_map(|standing| standing.overload).reduce(f64::max)
    }

    /// How long an overload must last, and how long the load takes to settle after a change of speed.
    pub fn overload_timing_s(&self) -> (f64, f64) {
        (self.pace.overload_for_s(), self.pace.settle_s())
    }
}

fn rpm_turns(steady: Option<(f64, Option<f64>)>) -> bool {
    steady.is_some_and(|(_, rpm)| rpm.is_some_and(|rpm| rpm >= cycles::TURNING_RPM))
}

#[cfg(test)]
mod tests;
