//! All that bears on size, as what comes of a series of [`Record`]s in the order of their times.
//!
//! This file holds the order of work. The state is in the components: production, the estimator,
//! the ledgers, and the advice that they give.

mod changes;
mod log;
mod readings;
mod record;
mod screen;
mod sisters;
mod striking;
mod telling;
mod undo;

use std::collections::BTreeMap;

pub use log::Log;
pub use record::{Fact, OffsetChange, Origin, Record, Showing, TypedReading, WiredReading};
use serde::{Deserialize, Serialize};
pub use striking::Struck;
pub use telling::id_of;
pub use undo::Last;

use crate::advice::{Advice, Reason, UNKNOWN_AT, advise};
use crate::command::Answer;
use crate::estimator::{Cut, Estimator};
use crate::event::EventKind;
use crate::forecast::{Forecast, Settings};
use crate::offsets::{Offsets, Reporter};
use crate::production::{Pauses, Production};
use crate::refusal::Refusal;
use crate::setup::PartSetup;

/// A pause in the records longer than this is a gap, unless they usually come that seldom.
const GAP_S: f64 = 3.0 * 3600.0;
const ALWAYS_GAP_S: f64 = 48.0 * 3600.0;
/// With no record for this long, the spindle is no longer taken to run as it last did.
const LOAD_HOLDS_S: f64 = 900.0;
/// With no records, the state moves on in steps of this long, or of a tenth of the pause so far.
const STEP_S: f64 = 60.0;

/// What came of a record.
#[derive(Clone, Debug)]
pub enum Effect {
    Event(EventKind),
    /// The event of an offset that the engine itself has ordered.
    AutomaticOffset(EventKind),
    /// The event of an offset that was seen on the control.
    SeenOffset(EventKind),
    /// The job's features are others than they were. For each old one, this has its place and its name now.
    /// After a switch of job, it is empty.
    NewFeatures(Vec<Option<(usize, String)>>),
    /// A fact that was told has been placed anew, or the one with this id has turned out not to be.
    Placed(EventKind),
    Retracted(String),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sizing {
    settings: Settings,
    production: Production,
    estimator: Estimator,
    offsets: Offsets,
    advice: Advice,
    records: Pauses,
    /// The last value of each `insert_change` channel.
    marks: BTreeMap<String, f64>,
    /// Of each set of sister tools, the one that was last called.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    cutting: Vec<u32>,
    /// The running part as it is set up, while a sister cuts it otherwise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    set_up: Option<Box<PartSetup>>,
    #[serde(skip)]
    effects: Vec<Effect>,
}

impl Sizing {
    /// The time of the state, once it has had a record.
    pub fn time_s(&self) -> Option<f64> {
        self.records.last_s().map(|_| self.estimator.time_s())
    }

    pub fn forecast(&self) -> Forecast<'_> {
        let Self { settings, production, estimator, offsets, .. } = self;
        Forecast { settings, production, estimator, offsets }
    }

    pub fn advice(&self) -> &Advice {
        &self.advice
    }

    /// Whether a channel's next value would be held against an earlier one.
    pub fn counts_on(&self, channel: &str) -> bool {
        self.marks.contains_key(channel)
            || self.estimator.signals().counter.as_deref() == Some(channel)
    }

    fn advise(&mut self) {
        self.advice = advise(&self.forecast(), &self.advice);
    }

    fn emit(&mut self, kind: EventKind) {
        self.effects.push(Effect::Event(kind));
    }

    fn gap_s(&self) -> f64 {
        let usual_s = self.records.usual_s();
        usual_s.map_or(ALWAYS_GAP_S / 4.0, |usual_s| (4.0 * usual_s).clamp(GAP_S, ALWAYS_GAP_S))
    }

    /// Moves on by the whole steps that fit before a time. They count from the last record, so the
    /// state does not depend on how often the time is told.
    fn advance(&mut self, time_s: f64) {
        while let Some(last_s) = self.records.last_s() {
            let now_s = self.estimator.time_s();
            let next_s = now_s + STEP_S.max((now_s - last_s) / 10.0);
            if next_s >= time_s {
                break;
            }
            self.pass(next_s);
            self.advise();
        }
    }

    /// Accounts for the time until `time_s`, under the signals as they last were.
    fn pass(&mut self, time_s: f64) {
        let (from_s, pause_s) = (self.estimator.time_s(), self.records.since_s(time_s));
        if pause_s > LOAD_HOLDS_S.max(4.0 * self.records.usual_s().unwrap_or(f64::MAX)) {
            self.estimator.assume_stopped();
        }
        let senses_heat = self.estimator.signals().heat;
        let interval = self.production.pass(from_s, time_s, senses_heat);
        if pause_s > self.gap_s() {
            self.production.note_gap(time_s);
        }
        if pause_s > self.gap_s() || (interval.stood && !senses_heat) {
            self.estimator.note_gap();
        }
        self.estimator.pass(time_s, interval, &self.production);
        // Whoever leaves a lathe running says that it works, until a signal shows that it does not.
        let signals = self.estimator.signals();
        let counts = signals.counter.is_some() || signals.cycles || signals.found_cycles;
        if !counts && !interval.resting && self.forecast().is_unattended() {
            self.note_uncounted(interval.seconds / self.forecast().part_s());
        }
    }

    /// Tells whether what a person entered would be refused.
    fn check(&self, record: &Record) -> Result<(), Refusal> {
        match &record.fact {
            Fact::Reading(typed) => self.check_reading(&typed.feature, typed.cut, record.time_s),
            Fact::Insert { tool, .. } => self.estimator.tool_known(*tool).map(drop),
            Fact::Station { tool, .. } => self.estimator.check_station(*tool),
            Fact::Sister(tool) => self.check_sister(*tool),
            Fact::Zeroed { tool, .. } => self.offsets.check_zeroing(*tool),
            Fact::Answer { feature, answer } => self.check_answer(feature, *answer),
            _ => Ok(()),
        }
    }

    fn apply(&mut self, record: &Record) -> Result<Vec<Effect>, Refusal> {
        let time_s = record.time_s;
        match &record.fact {
            _ if !record.void => {}
            Fact::Mark { from, value, .. } => {
                // The channel's next value must still be told from this one.
                self.marks.insert(from.channel.clone(), *value);
                return Ok(Vec::new());
            }
            _ => return Ok(Vec::new()),
        }
        match self.time_s() {
            None => match &record.fact {
                // The first thing that is heard of a lathe may be of a part that was cut a while ago.
                Fact::Reading(typed) => match typed.cut {
                    Cut::At(cut_s) if cut_s < time_s => {
                        self.estimator.start_at(cut_s);
                        self.pass(time_s);
                    }
                    _ => self.estimator.start_at(time_s),
                },
                _ => self.estimator.start_at(time_s),
            },
            Some(now_s) if time_s < now_s && record.fact.is_state() => return Ok(Vec::new()),
            Some(now_s) if time_s > now_s => {
                self.advance(time_s);
                self.pass(time_s);
            }
            Some(_) => {}
        }
        self.records.note(time_s, self.gap_s());
        self.check(record)?;
        self.take(time_s, &record.fact)
    }

    fn take(&mut self, time_s: f64, fact: &Fact) -> Result<Vec<Effect>, Refusal> {
        let taken = self.dispatch(time_s, fact);
        if !fact.is_detail() {
            self.advise();
        }
        let effects = std::mem::take(&mut self.effects);
        let (channel, value, why) = match (taken, fact) {
            (Ok(()), _) => return Ok(effects),
            (Err(why), Fact::Gauge(wired)) => (&wired.channel, &wired.shown_um, why),
            (
                Err(why),
                Fact::Mark { from, value, .. }
                | Fact::Flank { from, um: value }
                | Fact::Tip { from, um: value },
            ) => (&from.channel, value, why),
            (Err(why), _) => return Err(why),
        };
        let (channel, value, why) = (channel.clone(), Some(*value), why.why().clone());
        Ok(vec![Effect::Event(EventKind::Unused { channel, value, why })])
    }

    fn dispatch(&mut self, time_s: f64, fact: &Fact) -> Result<(), Refusal> {
        let estimator = &mut self.estimator;
        match fact {
            Fact::Signals(signals) => {
                if signals.counter != estimator.signals().counter {
                    self.production.forget_count();
                }
                estimator.set_signals(signals, &self.settings.tools);
            }
            Fact::Sensor(source) => estimator.add_sensor(*source),
            Fact::Replacement(sensor, source) => estimator.replace_sensor(*sensor, *source),
            Fact::Calibration(chain, sensor, um) => estimator.calibrate(*chain, *sensor, **um),
            Fact::Settings(settings) => {
                if settings.control != self.settings.control {
                    // Its amounts are in the old terms.
                    self.advice = Advice::default();
                    estimator.forget_responses(|_, _| true);
                    self.offsets.set_control(&settings.control);
                }
                self.settings.clone_from(settings);
                estimator.fit_tools(&settings.tools);
            }
            Fact::Heat(values) => estimator.observe_heat(values),
            Fact::Restart(sensor) => estimator.restart_sensor(*sensor),
            Fact::Blind(sensors) => estimator.do_without(sensors),
            Fact::Load(load) => {
                if self.production.set_load(*load, time_s) {
                    self.note_work(time_s);
                }
            }
            Fact::Cycle(running) => self.set_cycle(*running, time_s),
            Fact::Tool(number) => {
                let tool = estimator.station(*number);
                self.production.call(tool, time_s);
                self.follow_sister(tool);
            }
            Fact::Sister(tool) => self.follow_sister(*tool),
            Fact::RemoveTool(tool) => estimator.remove_tool(*tool),
            Fact::Count(count) => {
                let parts = self.production.count(*count, time_s);
                self.finish_parts(parts, time_s);
            }
            Fact::Made { start_s } => {
                self.production.set_cycle(true, *start_s);
                self.set_cycle(false, time_s);
            }
            Fact::Force { tool, net_w, rpm, heavy } => {
                estimator.take_force(*tool, *net_w, *rpm, *heavy)
            }
            Fact::CutLoads(loads) => loads.iter().for_each(|load| estimator.take_load(load)),
            Fact::Recount(channel) => {
                self.marks.remove(channel);
                if estimator.signals().counter.as_ref() == Some(channel) {
                    self.production.forget_count();
                }
            }
            Fact::Mark { from, value, counts } => {
                let before = self.marks.insert(from.channel.clone(), *value);
                if *counts && *value != 0.0 && before.is_some_and(|before| before != *value) {
                    let tool = self.tool_meant(from.tool)?;
                    self.change_insert(tool, None, None, None);
                }
            }
            Fact::Flank { from, um } => {
                let tool = self.tool_meant(from.tool)?;
                self.probe_flank(tool, *um);
            }
            Fact::Tip { from, um } => {
                let tool = self.tool_meant(from.tool)?;
                self.probe_tip(tool, *um);
            }
            Fact::Gauge(wired) => self.gauge(wired, time_s)?,
            Fact::Reading(typed) => self.read_by_hand(typed, time_s)?,
            Fact::Offset(change) => {
                let OffsetChange { register, entered, shift_um, by, shown } = &**change;
                let standing_um = self.advice.step(*register).map(|step| step.shift_um);
                if !self.offsets.attribute(*register, time_s, *shift_um, by, standing_um) {
                    self.apply_offset(*register, *shift_um, *entered, by.clone(), *shown, time_s)
                }
            }
            Fact::Screen(showing) => self.see_offset(showing, time_s),
            Fact::Watched(registers) => self.offsets.set_watched(registers),
            Fact::NotOnControl(register) => self.withdraw_unseen(*register, time_s),
            Fact::Insert { tool, zeroed, by, edge } => {
                let tool = estimator.tool_known(*tool)?;
                self.change_insert(tool, *zeroed, by.clone(), *edge);
            }
            &Fact::Station { tool, answer } => {
                estimator.confirm_station(estimator.tool_known(tool)?, answer);
                self.emit(EventKind::Answer { feature: None, tool: Some(tool), answer });
            }
            Fact::Unattended { until_s } => {
                self.production.set_unattended(*until_s);
                let seconds = until_s.map(|until_s| (until_s - time_s).round());
                self.emit(EventKind::Unattended { seconds });
            }
            Fact::Zeroed { tool, zeroed, by } => {
                let answer = if *zeroed { Answer::Zeroed } else { Answer::NotZeroed };
                self.emit(EventKind::Answer { feature: None, tool: Some(*tool), answer });
                self.set_zeroed(*tool, *zeroed, Reporter::Person(by.clone()))
            }
            Fact::Answer { feature, answer } => self.answer(feature, *answer)?,
            Fact::Doubt { register, doubt } => estimator.doubt(*register, **doubt),
            Fact::Job { part, trial } => self.start_job(part.as_deref(), *trial),
            Fact::SetUp(on) => {
                estimator.set_up(*on);
                self.emit(EventKind::SettingUp { on: *on });
            }
            Fact::Table { feature, wear_um } => {
                estimator.note_table(estimator.job().feature_named(feature)?, *wear_um)
            }
            Fact::NoWear => estimator.rule_out_wear(),
            Fact::Strike(struck) => self.strike(struck),
        }
        Ok(())
    }

    fn tool_meant(&mut self, named: Option<u32>) -> Result<usize, Refusal> {
        self.estimator.tool_meant(named.or(self.production.tool()), &self.settings.tools)
    }

    /// The machine has shown that it is at work, so it was since it last showed that.
    fn note_work(&mut self, time_s: f64) {
        self.production.note_work(time_s);
        self.estimator.credit_work();
    }

    /// Something was measured. Where no parts are counted, that is the best sign of work there is.
    fn note_measurement(&mut self, time_s: f64, uncounted: bool) {
        if uncounted || !self.production.is_counted() {
            self.production.note_measurement(time_s);
            self.estimator.credit_work();
        }
    }

    fn set_cycle(&mut self, running: bool, time_s: f64) {
        if running != self.production.in_cycle() {
            self.note_work(time_s);
        }
        if !self.production.set_cycle(running, time_s) {
            return;
        }
        if self.estimator.signals().counter.is_none() {
            self.finish_parts(1, time_s);
        } else if self.production.is_count_stuck() {
            self.note_uncounted(1.0);
        }
    }

    /// About so many parts have been made that nothing has counted.
    fn note_uncounted(&mut self, parts: f64) {
        let mut risks = self.advice.risks(&self.forecast());
        if self.production.is_counted() {
            // Wear may have been counted by those parts, and then the estimate has stood still.
            for risk in risks.iter_mut() {
                *risk = Some(risk.unwrap_or(0.0).max(UNKNOWN_AT));
            }
        }
        self.estimator.note_risks(&risks, |_| parts);
    }

    fn finish_parts(&mut self, parts: u64, time_s: f64) {
        if parts == 0 {
            return;
        }
        let (force, from_s) = (self.estimator.forces(), self.production.last_end_s());
        let risks = self.advice.risks(&self.forecast());
        let unchecked = self.advice.unchecked(&self.forecast(), &risks, parts);
        self.note_work(time_s);
        let away = self.production.finish(parts, time_s, force, self.estimator.tools_in_use());
        // A night with nobody there says nothing of whether the shop gauges when it is asked to.
        let attended = !self.forecast().is_unattended();
        let asked = |index| attended && self.advice.reason(index).is_some_and(Reason::is_doubt);
        // Parts that are still on their way to a late gauge do not count.
        self.estimator.note_risks(&risks, |feature| {
            let late = feature.parts_on_the_way(self.production.period_s());
            parts.min((feature.ungauged + parts).saturating_sub(late)) as f64
        });
        self.estimator.finish_parts(parts, time_s, &away, asked);
        let each_s = (time_s - from_s) / parts as f64;
        let each_s = self.production.period_s().map_or(each_s, |usual_s| usual_s.min(each_s));
        let (part, to_s) = (self.production.number(), time_s);
        self.emit(EventKind::Made { part, count: parts, from_s, to_s, each_s, unchecked });
    }
}
