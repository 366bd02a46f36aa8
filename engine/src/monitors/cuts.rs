//! What the spindle's load shows: cycles, faults of a cut, and the cutting force.

use lathewatch_models::power::{Judgement, News, Pause, PowerWatch, Run, Sign};
use lathewatch_protocol::{Name, Role, Value};
use serde::{Deserialize, Serialize};

use super::TURNING_RPM;
use super::tally::Tally;
use super::threshold::Threshold;
use crate::alert_kinds::Subject;
use crate::estimator::{Signals, Tool};
use crate::event::EventKind;
use crate::production::Load;
use crate::rounding::hundredths;
use crate::sensors::{Sample, Sensors};
use crate::sizing::Fact;
use crate::timeline::{Arrival, Timeline};

/// Signals that are further than this from the load's own time cannot be matched with it.
const APART_S: f64 = 30.0;

/// A fault of one run. It stands until that run is next seen to be good.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutFault {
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

impl CutFault {
    pub fn concerns(&self, tool: u32) -> bool {
        self.tool.is_none_or(|own| own == tool)
    }

    /// The machine should not go on.
    pub fn is_grave(&self) -> bool {
        matches!(self.sign, Sign::Broken | Sign::Overload | Sign::Missing)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cuts {
    watch: PowerWatch,
    #[serde(rename = "findings")]
    faults: Vec<CutFault>,
    /// Cycles have been found in the load, with no signal from the control.
    found_cycles: bool,
    /// The channel that is watched.
    #[serde(default)]
    channel: Option<usize>,
    /// Each cycle and each run is an event too, for a replay.
    #[serde(skip)]
    told: Option<Vec<News>>,
    /// The number of the tool in use.
    #[serde(default)]
    tool: Option<u32>,
    #[serde(default)]
    threshold: Threshold,
    /// The load as it was last put on record.
    #[serde(default)]
    recorded: Load,
    #[serde(default)]
    tally: Tally,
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

impl Cuts {
    pub fn watch(&self) -> &PowerWatch {
        &self.watch
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The gravest comes first.
    pub fn faults(&self) -> &[CutFault] {
        &self.faults
    }

    pub fn found_cycles(&self) -> bool {
        self.found_cycles
    }

    /// The number of the tool in use.
    pub fn tool(&self) -> Option<u32> {
        self.tool
    }

    pub fn channel(&self) -> Option<usize> {
        self.channel
    }

    /// What it wants an alert for. Power may raise a suspicion of wear, and never overrules a probe.
    pub fn subjects(&self, tools: &[Tool]) -> impl Iterator<Item = Subject> {
        let probed = |fault: &CutFault| {
            tools.iter().any(|tool| tool.is_probed() && fault.concerns(tool.setup.number))
        };
        let faults =
            self.faults.iter().filter(move |fault| fault.sign != Sign::Dull || !probed(fault));
        faults.map(|fault| if fault.is_grave() { Subject::Power } else { Subject::Cut(fault.sign) })
    }

    /// Picks the channel to watch: power in W, or else the control's load in whole per cent.
    pub fn fit(&mut self, sensors: &Sensors) {
        let power = sensors.first_of(Role::Power);
        self.channel = power.or(sensors.first_of(Role::Load));
        self.watch.set_up(if power.is_some() { 10.0 } else { 1.0 }, sensors.has(Role::Cycle));
    }

    /// Moves the watch on to a node's record, which may follow a `gap`. It keeps the load's time.
    pub fn pass(
        &mut self,
        node: Option<&Name>,
        arrival: Arrival,
        gap: bool,
        sensors: &Sensors,
        timeline: &Timeline,
    ) {
        let loaded = self.channel.and_then(|at| sensors.node_of(at));
        if let Some(other) = loaded.filter(|&loaded| Some(loaded) != node) {
            let signals = [Role::Cycle, Role::Tool, Role::Speed].map(|role| sensors.leading(role));
            let signalled = signals.iter().flatten().any(|input| input.node.as_ref() == node);
            match timeline
                .node_sensed_s(other)
                .is_some_and(|own_s| (arrival.time_s - own_s).abs() <= APART_S)
            {
                true => self.watch.advance(arrival.time_s),
                false if signalled => self.watch.lose(),
                false => {}
            }
            return;
        }
        if gap {
            self.watch.lose();
            self.threshold.set_power(None);
        }
        self.threshold.pass(arrival.seconds);
        self.watch.advance(arrival.time_s);
    }

    /// Shows the watch what a channel has just given, while a `part` is being made. `station`
    /// turns the control's number for a tool into ours. Gives the event of a trip.
    pub fn take(
        &mut self,
        sample: &Sample,
        sensors: &Sensors,
        part: u64,
        station: impl FnOnce(u32) -> u32,
    ) -> Option<EventKind> {
        let (input, watch) = (&sensors.inputs()[sample.index], &mut self.watch);
        let Sample { role, value, .. } = *sample;
        self.tally.take(sample);
        // A tool number flickers to zero while the turret indexes.
        if let Some(number) = value.filter(|&number| role == Role::Tool && number >= 1.0) {
            self.tool = Some(station(number as u32));
        }
        if role == Role::Power && sample.leads {
            self.threshold.set_power(value);
        }
        match (role, value, &input.value) {
            _ if self.channel == Some(sample.index) => watch.load(value),
            _ if !sample.leads => {}
            (Role::Speed, ..) => watch.speed(value),
            (Role::Cycle | Role::Execution | Role::Tool, ..) if input.fault.is_some() => {
                watch.lose()
            }
            (Role::Cycle, Some(running), _) => watch.set_cycle(running != 0.0),
            (Role::Execution, _, Some(Value::Text(state))) => watch.set_pause(pause_of(state)),
            (Role::Program, _, Some(program)) => watch.set_program(&program.to_string()),
            (Role::Tool, ..) => {
                if let Some(tool) = self.tool {
                    watch.set_tool(tool);
                }
            }
            (Role::Trip, Some(trips), _) if trips > sample.before.unwrap_or(0.0) => {
                return Some(self.note_overload(self.tool, None, part));
            }
            _ => {}
        }
        None
    }

    /// The cycles, runs and overloads that the samples have shown since this was last asked.
    pub fn take_news(&mut self, sensors: &Sensors) -> Vec<News> {
        let news = self.watch.take_news();
        if !news.is_empty() {
            let learned = self.watch.standings().map(|standing| standing.learned).sum();
            self.tally.follow(&news, learned, sensors.has(Role::Cycle));
        }
        for told in self.told.iter_mut() {
            told.extend_from_slice(&news);
        }
        news
    }

    /// From now on all news is also kept, for [`Cuts::take_kept_news`].
    pub fn keep_news(&mut self) {
        self.told = Some(Vec::new());
    }

    pub fn take_kept_news(&mut self) -> Vec<News> {
        self.told.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub fn note_overload(&mut self, tool: Option<u32>, call: Option<u32>, part: u64) -> EventKind {
        self.find(tool, call, Sign::Overload, None, None, part);
        EventKind::Overload { tool }
    }

    fn find(
        &mut self,
        tool: Option<u32>,
        call: Option<u32>,
        sign: Sign,
        ratio: Option<f64>,
        at_s: Option<f64>,
        part: u64,
    ) {
        let faults = &mut self.faults;
        let same = |old: &CutFault| {
            old.tool == tool && (call.is_none_or(|call| call == old.call) || old.at_s.is_none())
        };
        let old = faults.iter().position(same).map(|at| faults.remove(at));
        // Within one part, the graver sign stands.
        let graver = old.filter(|old| old.part == part && old.sign < sign);
        let since_part = old
            .filter(|old| (old.sign == Sign::Dull) == (sign == Sign::Dull))
            .map_or(part, |old| old.since_part);
        let call = call.unwrap_or(0);
        faults.push(graver.unwrap_or(CutFault { tool, call, sign, ratio, at_s, part, since_part }));
        faults.sort_by_key(|fault| fault.sign);
    }

    /// Gives the cutting force that a tool's run has shown, if it is a fair measure of that.
    pub fn end_run(&mut self, run: &Run, part: u64, sensors: &Sensors) -> Option<Fact> {
        let (tool, call) = (run.tool, run.call);
        match run.judgement {
            Some(Judgement { sign: Some(sign), ratio, at_s, .. }) => {
                self.find(tool, Some(call), sign, Some(ratio), Some(at_s), part);
            }
            // A cut too light to judge can still have had an overload, which a later run outlives.
            judgement => self.faults.retain(|old| {
                let outlived = judgement.is_some() && old.call == call || old.at_s.is_none();
                old.tool != tool || old.part == part || !outlived
            }),
        }
        let Judgement { sign, last_cut, .. } = run.judgement?;
        let fair = matches!(sign, None | Some(Sign::Heavy | Sign::Ripple | Sign::Dull));
        let (net_w, rpm) = last_cut.filter(|_| fair && sensors.has(Role::Power))?;
        Some(Fact::Force { tool, net_w, rpm, heavy: sign == Some(Sign::Heavy) })
    }

    /// The event of a run that could be judged.
    pub fn event_of(run: &Run, tools: &[Tool]) -> Option<EventKind> {
        let Judgement { sign, net, ratio, .. } = run.judgement?;
        let known = tools.iter().find(|known| Some(known.setup.number) == run.tool);
        let force_n = known.and_then(|tool| tool.force).map(|force| force.last.round());
        let [cutting_s, net, ratio] = [run.cutting_s, net, ratio].map(hundredths);
        Some(EventKind::Cut { tool: run.tool, cutting_s, net, ratio, force_n, sign })
    }

    /// A whole cycle was found in the load. Tells whether that counts a part, as nothing else does.
    pub fn end_cycle(&mut self, sensors: &Sensors) -> bool {
        let counts = !sensors.has(Role::Cycle) && !sensors.has(Role::Parts);
        self.found_cycles |= counts;
        counts
    }

    /// The load when it has changed, as far as the tools' wear or the count of parts needs it.
    pub fn take_load(&mut self, signals: &Signals, sensors: &Sensors) -> Option<Fact> {
        let load = if signals.tool && signals.cycles {
            Load { cutting: self.watch.is_cutting(), turning: None, paused: self.watch.is_paused() }
        } else if signals.cycles || signals.counter.is_some() {
            Load::default()
        } else {
            let speed = sensors.leading(Role::Speed).filter(|input| input.fault.is_none());
            let turning = speed.and_then(|input| input.number()).map(|rpm| rpm.abs() > TURNING_RPM);
            // Where the load is too slow or too light to tell, a plain threshold stands in.
            Load {
                cutting: self.watch.is_cutting().or(self.threshold.is_cutting()),
                turning,
                paused: false,
            }
        };
        (std::mem::replace(&mut self.recorded, load) != load).then_some(Fact::Load(load))
    }

    /// What one tool's cuts are like is forgotten, or with no tool all that was learned of the job's.
    pub fn relearn(&mut self, tool: Option<u32>) {
        self.watch.relearn(tool);
        self.faults.retain(|fault| tool.is_some_and(|tool| !fault.concerns(tool)));
    }

    pub fn change_insert(&mut self, tool: u32) {
        self.watch.change_insert(tool);
        self.faults.retain(|fault| !fault.concerns(tool));
    }

    pub fn start_job(&mut self) {
        self.faults.clear();
        self.threshold.forget();
    }
}
