//! What the spindle's load shows: cycles, faults of a cut, and the cutting force.

use lathewatch_models::power::{
    Course, Judgement, News, Pause, PowerWatch, Run, SPEED_CHANGE, Sign,
};
use lathewatch_protocol::{Name, Overload, Role, Value};
use serde::{Deserialize, Serialize};

use super::production::Load;
use super::sizing::Fact;
use super::{EventKind, Machine};

/// Power above this share of the usual cutting power counts as cutting.
const CUTTING_SHARE: f64 = 0.4;
/// The usual cutting power is that of about this much cutting.
const CUTTING_MEMORY_S: f64 = 1800.0;
/// Signals that are further than this from the load's own time cannot be matched with it.
const APART_S: f64 = 30.0;

/// A fault of one run. It stands until that run is next seen to be good.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub tool: Option<u32>,
    call: u32,
    pub sign: Sign,
    pub ratio: Option<f64>,
    /// How far into the tool's run, and in which part.
    pub at_s: Option<f64>,
    pub part: u64,
    /// The first of the parts in a row that have shown it.
    pub since_part: u64,
}

impl Finding {
    pub fn concerns(&self, tool: u32) -> bool {
        self.tool.is_none_or(|own| own == tool)
    }

    /// The machine should not go on.
    pub fn is_grave(&self) -> bool {
        matches!(self.sign, Sign::Broken | Sign::Overload | Sign::Missing)
    }
}

/// Tells cutting from idling by the power alone, however slowly that is sampled.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Threshold {
    power_w: Option<f64>,
    cutting_w: f64,
    cutting_s: f64,
}

impl Threshold {
    pub fn set_power(&mut self, power_w: Option<f64>) {
        self.power_w = power_w;
    }

    pub fn is_cutting(&self) -> Option<bool> {
        self.power_w.map(|power_w| power_w > (CUTTING_SHARE * self.cutting_w).max(1.0))
    }

    /// Learns from the power of the last `seconds`.
    fn pass(&mut self, seconds: f64) {
        if let Some(power_w) =
            self.power_w.filter(|_| seconds > 0.0 && self.is_cutting() == Some(true))
        {
            self.cutting_s = (self.cutting_s + seconds).min(CUTTING_MEMORY_S);
            // Weighting by power lets real cuts outweigh any idling that was taken for one at first.
            let share = seconds / self.cutting_s * (power_w / self.cutting_w.max(1.0));
            self.cutting_w += share.min(1.0) * (power_w - self.cutting_w);
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cuts {
    pub watch: PowerWatch,
    pub findings: Vec<Finding>,
    /// Cycles have been found in the load, with no signal from the control.
    pub found_cycles: bool,
    /// The channel that is watched.
    #[serde(default)]
    pub channel: Option<usize>,
    /// Each cycle and each run is an event too, for a replay.
    #[serde(skip)]
    pub told: Option<Vec<News>>,
    /// The number of the tool in use.
    #[serde(default)]
    pub tool: Option<u32>,
    #[serde(default)]
    pub threshold: Threshold,
    /// The load as it was last put on record.
    #[serde(default)]
    pub recorded: Load,
}

impl Cuts {
    pub fn change_insert(&mut self, tool: u32) {
        self.watch.change_insert(tool);
        self.findings.retain(|finding| !finding.concerns(tool));
    }

    pub fn start_job(&mut self) {
        self.findings.clear();
        self.threshold = Threshold { power_w: self.threshold.power_w, ..Threshold::default() };
    }
}

fn pause_of(execution: &str) -> Option<Pause> {
    match execution.to_ascii_uppercase().as_str() {
        "ACTIVE" | "READY" | "PROGRAM_COMPLETED" => None,
        "PROGRAM_STOPPED" | "OPTIONAL_STOP" | "PROGRAM_OPTIONAL_STOP" | "WAIT" => {
            Some(Pause::Programmed)
        }
        _ => Some(Pause::Held),
    }
}

impl Machine {
    /// Picks the channel to watch: power in W, or else the control's load in whole per cent.
    pub(super) fn fit_cuts(&mut self) {
        let power = self.first_of(Role::Power);
        self.cuts.channel = power.or(self.first_of(Role::Load));
        let signalled = self.first_of(Role::Cycle).is_some();
        self.cuts.watch.set_up(if power.is_some() { 10.0 } else { 1.0 }, signalled);
    }

    /// Moves the watch on to a node's record, `seconds` after its last. It keeps the load's time.
    pub(super) fn pass_cuts(&mut self, node: Option<&Name>, time_s: f64, seconds: f64, gap: bool) {
        let loaded = self.cuts.channel.and_then(|at| self.channels[at].node.as_ref());
        if let Some(other) = loaded.filter(|&loaded| Some(loaded) != node) {
            let own_s = self.timeline.node_sensed_s(other);
            let signals = [Role::Cycle, Role::Tool, Role::Speed].map(|role| self.first_of(role));
            let signalled =
                signals.iter().flatten().any(|&at| self.channels[at].node.as_ref() == node);
            match own_s.is_some_and(|own_s| (time_s - own_s).abs() <= APART_S) {
                true => self.cuts.watch.advance(time_s),
                false if signalled => self.cuts.watch.lose(),
                false => {}
            }
            return;
        }
        if gap {
            self.cuts.watch.lose();
            self.cuts.threshold.set_power(None);
        }
        self.cuts.threshold.pass(seconds);
        self.cuts.watch.advance(time_s);
    }

    /// Shows the watch what a channel has just given.
    pub(super) fn watch_channel(&mut self, index: usize, before: Option<f64>, value: Option<f64>) {
        let (wired, role) = (&self.channels[index], self.channels[index].channel.role);
        let leads = self.first_of(role) == Some(index);
        let watch = &mut self.cuts.watch;
        match (role, value, &wired.value) {
            _ if self.cuts.channel == Some(index) => watch.load(value),
            _ if !leads => {}
            (Role::Speed, ..) => watch.speed(value),
            (Role::Cycle | Role::Execution | Role::Tool, ..) if wired.fault.is_some() => {
                watch.lose()
            }
            (Role::Cycle, Some(running), _) => watch.set_cycle(running != 0.0),
            (Role::Execution, _, Some(Value::Text(state))) => watch.set_pause(pause_of(state)),
            (Role::Program, _, Some(program)) => watch.set_program(&program.to_string()),
            (Role::Tool, ..) => self.cuts.tool.into_iter().for_each(|t| watch.set_tool(t)),
            (Role::Trip, Some(trips), _) if trips > before.unwrap_or(0.0) => {
                self.find(self.cuts.tool, None, Sign::Overload, None, None);
            }
            _ => {}
        }
        if self.setup.grinder.is_some() && self.cuts.channel == Some(index) {
            self.take_grinding_power(value);
        }
        self.hear_watch();
    }

    fn hear_watch(&mut self) {
        for news in self.cuts.watch.take_news() {
            self.cuts.told.iter_mut().for_each(|told| told.push(news.clone()));
            match news {
                // A grinder's load and times change with every part, by design.
                News::Overload { .. } | News::Run(_) if self.setup.grinder.is_some() => {}
                News::Overload { tool, call, .. } => {
                    self.find(tool, Some(call), Sign::Overload, None, None)
                }
                News::Run(run) => self.end_run(&run),
                News::Cycle { start_s, course, .. } => self.end_cycle(start_s, course),
                _ => {}
            }
        }
    }

    fn find(
        &mut self,
        tool: Option<u32>,
        call: Option<u32>,
        sign: Sign,
        ratio: Option<f64>,
        at_s: Option<f64>,
    ) {
        let (part, findings) = (self.production().number + 1, &mut self.cuts.findings);
        let same = |old: &Finding| {
            old.tool == tool && (call.is_none_or(|call| call == old.call) || old.at_s.is_none())
        };
        let old = findings.iter().position(same).map(|at| findings.remove(at));
        // Within one part, the graver sign stands.
        let graver = old.filter(|old| old.part == part && old.sign < sign);
        let since_part = old
            .filter(|old| (old.sign == Sign::Dull) == (sign == Sign::Dull))
            .map_or(part, |old| old.since_part);
        let call = call.unwrap_or(0);
        findings.push(graver.unwrap_or(Finding {
            tool,
            call,
            sign,
            ratio,
            at_s,
            part,
            since_part,
        }));
        findings.sort_by_key(|finding| finding.sign);
    }

    fn end_run(&mut self, run: &Run) {
        let (tool, call, part) = (run.tool, run.call, self.production().number + 1);
        self.judge_pressure(tool);
        let sign = run.judgement.and_then(|judgement| judgement.sign);
        match (sign, run.judgement) {
            (Some(sign), Some(Judgement { ratio, at_s, .. })) => {
                self.find(tool, Some(call), sign, Some(ratio), Some(at_s));
            }
            // A cut too light to judge can still have had an overload, which a later run outlives.
            (_, judgement) => self.cuts.findings.retain(|old| {
                let outlived = judgement.is_some() && old.call == call || old.at_s.is_none();
                old.tool != tool || old.part == part || !outlived
            }),
        }
        let Some(judgement) = run.judgement else { return };
        if matches!(sign, None | Some(Sign::Heavy | Sign::Ripple | Sign::Dull)) {
            self.take_force(tool, judgement);
        }
        let (cutting_s, ratio) = (run.cutting_s, judgement.ratio);
        let force_n = self.tools().iter().find(|known| Some(known.setup.number) == tool);
        let force_n = force_n.and_then(|tool| tool.force).map(|force| force.last.round());
        let [cutting_s, net, ratio] =
            [cutting_s, judgement.net, ratio].map(super::view::hundredths);
        self.emit(EventKind::Cut { tool, cutting_s, net, ratio, force_n, sign });
    }

    fn take_force(&mut self, tool: Option<u32>, judgement: Judgement) {
        let Some((net_w, rpm)) =
            judgement.last_cut.filter(|_| self.first_of(Role::Power).is_some())
        else {
            return;
        };
        let heavy = judgement.sign == Some(Sign::Heavy);
        self.record(self.timeline.sensed_s(), Fact::Force { tool, net_w, rpm, heavy });
    }

    /// A cycle that was found in the load counts a part, unless something else counts them.
    fn end_cycle(&mut self, start_s: f64, course: Course) {
        let grinds = self.setup.grinder.is_some();
        if grinds {
            self.end_plunge(course != Course::Held);
        }
        if self.first_of(Role::Cycle).or(self.first_of(Role::Parts)).is_none()
            && (grinds || course != Course::CutShort)
        {
            let time_s = self.timeline.sensed_s();
            self.cuts.found_cycles = true;
            self.record_signals(time_s);
            self.record(time_s, Fact::Made { start_s });
        }
    }

    /// What one tool's cuts are like is forgotten, or with no tool all that was learned of the job's.
    pub(super) fn relearn(&mut self, tool: Option<u32>) {
        self.cuts.watch.relearn(tool);
        self.cuts.findings.retain(|finding| tool.is_some_and(|tool| !finding.concerns(tool)));
        self.coolant.relearn(tool);
    }

    /// From now on, [`Machine::take_news`] tells every cycle and run.
    pub fn start_news(&mut self) {
        self.cuts.told = Some(Vec::new());
    }

    pub fn take_news(&mut self) -> Vec<News> {
        self.cuts.told.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// The limits for a node's trip, if one has it.
    pub fn overload(&self) -> Option<Overload> {
        self.first_of(Role::Trip).filter(|_| self.setup.grinder.is_none())?;
        let (watch, mut overload) = (&self.cuts.watch, Overload::default());
        let mut tools: Vec<Option<u32>> = watch.standings().map(|standing| standing.tool).collect();
        tools.sort_unstable();
        tools.dedup();
        // Rounded up coarsely, so that they seldom change: the node writes each change to its card.
        let coarse =
            |value: f64| (1.1f64.powf(value.max(1e-3).log(1.1).ceil()) * 1e3).round() / 1e3;
        let limit = |tool| Some((tool, coarse(watch.overload_limit(tool)?)));
        overload.limits = tools.into_iter().filter_map(limit).collect();
        overload.channel.clone_from(&self.channels.get(self.cuts.channel?)?.channel.name);
        let program = self.first_of(Role::Program).and_then(|at| self.channels[at].value.as_ref());
        overload.program = program.map(Value::to_string);
        if !overload.limits.is_empty() {
            let (for_s, settle_s) = watch.overload_timing_s();
            overload.for_s = (for_s * 10.0).round() / 10.0;
            overload.settle_s =
                self.first_of(Role::Speed).map(|_| (settle_s * 10.0).round() / 10.0);
            overload.speed_change = SPEED_CHANGE;
        }
        Some(overload)
    }
}
