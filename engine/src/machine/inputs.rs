//! What comes from the nodes: their channels and their records.

use lathewatch_models::power::{Course, News, Run};
use lathewatch_protocol::{Channel, Name, Role};

use super::{Machine, situation};
use crate::event::EventKind;
use crate::monitors::Cuts;
use crate::refusal::Refusal;
use crate::screens::Shown;
use crate::sensors::{Late, Sample, Sensed, WINDOW_S};
use crate::sizing::{Effect, Fact};
use crate::timeline::Arrival;
use crate::validation::lot_of_channel;

/// A pause this long in the load spoils whatever cut was being watched.
const LOST_S: f64 = 3.0 * 3600.0;

/// What some channels gave, by their places.
type Values = [(usize, Sensed)];

/// How long ago a record was made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Age {
    /// It is a node's latest, and of this very moment, so an offset may be ordered on it.
    Fresh,
    Recent,
    /// It is part of a backlog, so what it calls for is recorded but not sounded.
    Backlog,
}

impl Machine {
    /// Takes all of one node's channels.
    pub fn declare(&mut self, node: &Name, channels: &[Channel]) -> Result<(), Refusal> {
        let is_own =
            |name| self.sensors.named(name).and_then(|at| self.sensors.node_of(at)) == Some(node);
        let names = channels.iter().map(|channel| channel.name.as_str());
        let taken = names.filter(|name| !is_own(name) && self.log.present().counts_on(name));
        let recounts = Vec::from_iter(taken.map(|name| Fact::Recount(name.into())));
        self.sensors.declare(node, channels)?;
        self.record_all(self.timeline.now_s(), recounts);
        while self.sensors.unnumbered().next().is_some() {
            self.settle_records(false);
            let next = self.situation().estimator.heat().sources().count();
            let Some(fact) = self.sensors.number_one(next) else { break };
            self.record_now(fact);
        }
        self.record_all(self.timeline.now_s(), self.sensors.orphans());
        if channels.is_empty() {
            self.timeline.forget(node);
        }
        self.record_calibrations();
        self.fit_channels();
        Ok(())
    }

    /// Gives each monitor its channels, and tells the sizing what they can tell.
    pub(super) fn fit_channels(&mut self) {
        self.sensors.watch_temperatures();
        self.monitors.cuts.fit(&self.sensors);
        self.record_signals(self.timeline.now_s());
        self.record_failed_sensors(self.timeline.now_s());
    }

    /// Takes what some channels of one node gave at one instant. Returns how many values were
    /// impossible, and so were taken as faults.
    pub fn sense(&mut self, wall_s: f64, age: Age, sensed: &mut [(usize, Sensed)]) -> u64 {
        self.timeline.set_catching_up(age == Age::Backlog);
        self.automatic.set_fresh(age == Age::Fresh);
        let (node, in_turn) = (self.sensors.sender(sensed), self.log.is_as_given());
        if let Some(step_s) = self.timeline.set_back_s(wall_s).filter(|_| in_turn) {
            self.note_clock_step(step_s);
        }
        let arrival = self.timeline.sense(node.as_ref(), wall_s, in_turn);
        let describing = self.sensors.sort(sensed);
        let impossible = match arrival.out_of_turn {
            true => self.take_late(arrival.time_s, sensed),
            false => self.take_record(node.as_ref(), arrival, sensed.split_at(describing)),
        };
        if self.timeline.is_catching_up() {
            self.log.advance(arrival.time_s);
        } else if self.timeline.now_s() > arrival.time_s {
            // What a late record calls for is called for now.
            self.timeline.note(self.timeline.wall_time(self.timeline.now_s()));
        }
        impossible as u64
    }

    /// What describes the machine is taken first, so that what happened on it sees that.
    fn take_record(
        &mut self,
        node: Option<&Name>,
        arrival: Arrival,
        (states, others): (&Values, &Values),
    ) -> usize {
        let (time_s, gap) = (arrival.time_s, arrival.seconds > LOST_S);
        if arrival.seconds >= WINDOW_S {
            // What came before a pause is not averaged with what comes after it.
            self.record_heat(node, arrival.last_s(), true);
        }
        self.place_uncounted(node, arrival, states.iter().chain(others));
        self.monitors.cuts.pass(node, arrival, gap, &self.sensors, &self.timeline);
        let mut impossible = self.take_values(arrival, states);
        for change in
            self.sensors.judge_thermocouples(node, time_s, if gap { 0.0 } else { arrival.seconds })
        {
            self.record_all(time_s, change.restart);
            self.record_failed_sensors(time_s);
            self.emit([change.event]);
        }
        self.record_heat(node, time_s, false);
        impossible += self.take_values(arrival, others);
        self.record_loads(time_s);
        let signals = self.log.present().forecast().estimator.signals();
        let load = self.monitors.cuts.take_load(signals, &self.sensors);
        self.record_all(time_s, load);
        impossible
    }

    /// A record may tell how many parts there were when readings were taken that did not know that.
    fn place_uncounted<'a>(
        &mut self,
        node: Option<&Name>,
        arrival: Arrival,
        values: impl Iterator<Item = &'a (usize, Sensed)>,
    ) {
        let situation = self.situation();
        let from_s = situation.production.last_end_s();
        // No lathe makes a part a second, so a greater leap is of a counter that was set.
        let leap = self
            .sensors
            .count_in(values)
            .filter(|(before, now)| (2.0..=arrival.time_s - from_s).contains(&(now - before)));
        if let Some((before, now)) = leap {
            for (time_s, count) in self.log.counts_between((from_s, before), (arrival.time_s, now))
            {
                self.record(time_s, count);
            }
        } else if situation.is_counted_by(node, arrival) {
            self.log.note_counted(arrival.last_s(), arrival.time_s);
        }
    }

    /// Puts the loads of a finished part on record. Where a log counts no parts, each row is one.
    fn record_loads(&mut self, time_s: f64) {
        let (forecast, loads) = (self.log.present().forecast(), &mut self.monitors.loads);
        let signals = forecast.estimator.signals();
        let by_row = self.log.is_as_given() && signals.counter.is_none() && !signals.cycles;
        let fact = match by_row && self.sensors.has(Role::FeedLoad) {
            true => loads.end_part(),
            false => loads.follow(forecast.production.total()),
        };
        self.record_all(time_s, fact);
    }

    fn take_late(&mut self, time_s: f64, sensed: &Values) -> usize {
        let mut impossible = 0;
        for late in self.sensors.sift_late(sensed) {
            match late {
                Late::Heat(fact) => self.record(time_s, fact),
                Late::Number(index, number) => self.record_value(index, time_s, number, true),
                Late::WearOffset { index, um, before_um } => {
                    self.record_shown(Shown { index, time_s, um, before_um, unseen_s: None })
                }
                Late::Program(program) => self.record_program(time_s, &program),
                Late::Lot(lot) => self.begin_lot(time_s, lot_of_channel(&lot)),
                Late::Impossible => impossible += 1,
            }
        }
        impossible
    }

    fn take_values(&mut self, arrival: Arrival, values: &Values) -> usize {
        let mut impossible = 0;
        for (index, sensed) in values {
            let sample =
                self.sensors.take(*index, sensed, self.timeline.wall_s(), self.sampler.is_on());
            if let Sensed::Receipt(receipt) = sensed {
                let effects = self.automatic.take_receipt(receipt, &situation!(self));
                self.follow_order(effects);
            }
            let Some(sample) = sample else { continue };
            impossible += usize::from(sample.impossible);
            match (&sample.text, sample.role) {
                (Some(program), Role::Program) => self.record_program(arrival.time_s, program),
                (Some(lot), _) => self.begin_lot(arrival.time_s, lot_of_channel(lot)),
                _ => {}
            }
            if sample.role.is_reading() {
                self.record_loads(arrival.time_s);
            }
            self.watch_load(&sample);
            self.monitors.loads.take(&sample, &self.sensors, &self.monitors.cuts);
            self.watch_process(&sample);
            if let Some(value) = sample.value {
                // A record that is still to come may fall into a long pause, and change the value.
                let new = sample.before != sample.value || arrival.seconds >= WINDOW_S;
                match sample.role {
                    Role::WearOffset if new => self.record_shown(Shown {
                        index: sample.index,
                        time_s: arrival.time_s,
                        um: value,
                        before_um: sample.before,
                        unseen_s: sample.unseen_s(arrival),
                    }),
                    _ => self.record_value(sample.index, arrival.time_s, value, new),
                }
            }
        }
        impossible
    }

    /// Shows a sample to the monitor of cuts, and passes on the runs and cycles that it ends.
    fn watch_load(&mut self, sample: &Sample) {
        let (forecast, cuts) = (self.log.present().forecast(), &mut self.monitors.cuts);
        let station = |number| forecast.estimator.station(number);
        let trip = cuts.take(sample, &self.sensors, forecast.production.next_number(), station);
        if let Some(trip) = trip {
            self.events.push(self.timeline.wall_s(), trip);
        }
        let grinds = self.setups.in_force().grinder.is_some();
        if grinds && cuts.channel() == Some(sample.index) {
            let in_cycle = cuts.watch().is_in_cycle();
            self.monitors.grinding.take_power(sample.value, self.timeline.sensed_s(), in_cycle);
        }
        for news in cuts.take_news(&self.sensors) {
            let part = self.situation().production.next_number();
            match news {
                // A grinder's load and times change with every part, by design.
                News::Overload { .. } | News::Run(_) if grinds => {}
                News::Overload { tool, call, .. } => {
                    let overload = self.monitors.cuts.note_overload(tool, Some(call), part);
                    self.emit([overload]);
                }
                News::Run(run) => self.end_run(&run, part),
                News::Cycle { start_s, course, .. } => self.end_cycle(start_s, course),
                _ => {}
            }
        }
    }

    fn end_run(&mut self, run: &Run, part: u64) {
        self.monitors.coolant.end_run(run.tool, &self.setups.in_force().coolant);
        self.monitors.loads.end_run(run, &self.sensors, &self.monitors.cuts);
        let force = self.monitors.cuts.end_run(run, part, &self.sensors);
        self.record_all(self.timeline.sensed_s(), force);
        self.emit(Cuts::event_of(run, self.situation().estimator.tools()));
    }

    fn end_cycle(&mut self, start_s: f64, course: Course) {
        let (grinder, time_s) = (self.setups.in_force().grinder.as_ref(), self.timeline.sensed_s());
        let whole = grinder.is_some() || course != Course::CutShort;
        let ground = grinder
            .and_then(|setup| self.monitors.grinding.end_plunge(course != Course::Held, setup));
        self.emit(ground);
        if whole && self.monitors.cuts.end_cycle(&self.sensors) {
            self.record_signals(time_s);
            self.record(time_s, Fact::Made { start_s });
        }
    }

    /// Shows a sample to the other monitors.
    fn watch_process(&mut self, sample: &Sample) {
        let (Some(value), input) = (sample.value, &self.sensors.inputs()[sample.index]) else {
            return;
        };
        match sample.role {
            Role::CoolantPressure if sample.leads => {
                self.monitors.coolant.take_pressure(value, self.monitors.cuts.watch().is_in_cycle())
            }
            Role::CoolantTemperature if sample.leads && input.ailment().is_none() => {
                let (time_s, running) = (self.timeline.sensed_s(), self.situation().is_running());
                self.monitors.coolant.take_temperature(
                    value,
                    time_s,
                    running,
                    &self.setups.in_force().coolant,
                )
            }
            Role::Dressing
                if value != 0.0 && sample.before.is_some_and(|before| before != value) =>
            {
                let channel = input.channel.name.clone();
                if let Err(why) = self.dress() {
                    let unused =
                        EventKind::Unused { channel, value: Some(value), why: why.why().clone() };
                    self.follow(Effect::Event(unused), self.timeline.wall_s(), 0);
                }
            }
            _ => {}
        }
    }
}
