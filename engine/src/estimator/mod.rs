//! The estimator: the size filter, with the features and tools that are indices into it.
//!
//! Its sizes are bare: the ledgers' offsets are taken off each reading, and added to each estimate.

mod changes;
mod checks;
mod claims;
mod duty;
mod explain;
mod feature;
mod habits;
mod history;
mod inserts;
mod job;
mod lives;
mod loads;
mod observe;
mod past_readings;
mod plan;
mod probes;
mod reading;
mod recent;
mod tool;
mod tools;
mod tuning;

pub use changes::Shown;
pub use claims::{Doubt, DoubtCause, USUAL_PART_S, likely};
use duty::Duty;
pub use feature::Feature;
pub use habits::Gauge;
pub use inserts::LifeBasis;
pub use job::Job;
use lathewatch_models::Estimate;
use lathewatch_models::heat::{Heat, INPUTS_PER_SENSOR, Source};
use lathewatch_models::size::{Chain, Moment, SizeFilter};
pub use loads::{CutLoad, tells};
pub use probes::FlankVerdict;
pub use reading::{Cut, Reading};
use serde::{Deserialize, Serialize};
pub use tool::{Tool, Work};
pub use tuning::TUNING;

use crate::production::{Interval, Production};
use crate::setup::ToolSetup;

/// A thermal trend is trusted to last this long.
const HEAT_HORIZON_S: f64 = 900.0;

/// What a machine's channels can tell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Signals {
    /// The channel that counts parts.
    pub counter: Option<String>,
    /// The control signals its cycles, or they have been found in the load.
    pub cycles: bool,
    pub found_cycles: bool,
    pub tool: bool,
    pub power: bool,
    /// Any sensor that tells of heat.
    pub heat: bool,
    /// A camera or a touch probe sees a tool.
    #[serde(default)]
    pub probe: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Estimator {
    time_s: f64,
    #[serde(default)]
    signals: Signals,
    heat: Heat,
    #[serde(default)]
    duty: Option<Duty>,
    /// The thermal inputs that are out.
    #[serde(default)]
    blind: Vec<usize>,
    size: SizeFilter,
    /// A tool's place here is its number in the size filter, so none is ever taken out.
    tools: Vec<Tool>,
    job: Job,
    history: history::History,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    responses: Vec<checks::Response>,
}

impl Default for Estimator {
    fn default() -> Self {
        let (time_s, signals, heat, duty, blind, tools, job, history, responses) =
            Default::default();
        let size = SizeFilter::new(0.0);
        Self { time_s, signals, heat, duty, blind, size, tools, job, history, responses }
    }
}

impl Estimator {
    pub fn time_s(&self) -> f64 {
        self.time_s
    }

    pub fn signals(&self) -> &Signals {
        &self.signals
    }

    pub fn heat(&self) -> &Heat {
        &self.heat
    }

    pub fn filter(&self) -> &SizeFilter {
        &self.size
    }

    pub fn tools(&self) -> &[Tool] {
        &self.tools
    }

    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn features(&self) -> &[Feature] {
        &self.job.features
    }

    /// Whether the thermal inputs that are out are exactly these.
    pub fn does_without(&self, sensors: &[(usize, f64)]) -> bool {
        sensors.iter().map(|(sensor, _)| sensor).eq(&self.blind)
    }

    pub fn set_signals(&mut self, signals: &Signals, tools: &[ToolSetup]) {
        self.signals.clone_from(signals);
        self.fit_tools(tools);
    }

    pub fn calibrate(
        &mut self,
        chain: Chain,
        sensor: usize,
        coefficients_um: [f64; INPUTS_PER_SENSOR],
    ) {
        self.size.calibrate(chain, sensor, coefficients_um);
    }

    /// Takes thermal inputs by their numbers. `None` is a fault.
    pub fn observe_heat(&mut self, values: &[(u8, Option<f32>)]) {
        for &(sensor, value) in values {
            self.heat.observe(sensor.into(), value.map(f64::from));
        }
    }

    pub fn restart_sensor(&mut self, sensor: usize) {
        self.heat.restart(sensor);
    }

    /// The spindle has not been heard for so long that it is taken to stand.
    pub fn assume_stopped(&mut self) {
        self.heat.assume_stopped();
    }

    /// The first record may be older than the input that set the engine's time to zero.
    pub fn start_at(&mut self, time_s: f64) {
        self.time_s = time_s;
        self.size.start_at(time_s);
        self.heat.advance(time_s);
        for feature in self.job.features.iter_mut() {
            feature.valid_from_s = time_s;
        }
        self.history.keep(self.moment());
    }

    pub fn add_sensor(&mut self, source: Source) {
        self.size.add_sensor(source);
        self.heat.add(source);
    }

    pub fn replace_sensor(&mut self, sensor: usize, source: Source) {
        self.size.replace_sensor(sensor, source);
        self.heat.replace(sensor, source);
    }

    /// Names the sensors that are out, each with how far it usually moves in an hour.
    pub fn do_without(&mut self, sensors: &[(usize, f64)]) {
        self.blind = sensors.iter().map(|&(sensor, _)| sensor).collect();
        self.size.do_without(sensors.to_vec());
    }

    pub fn add_duty(&mut self) {
        if self.duty.is_none() {
            self.duty = Some(Duty::new(self.heat.sources().count()));
            self.add_sensor(Source::Speed);
        }
    }

    /// The thermal inputs after some seconds, if they keep their trend.
    pub fn heat_after(&self, seconds: f64) -> Vec<f64> {
        self.heat_inputs(seconds, self.duty)
    }

    fn heat_inputs(&self, seconds: f64, duty: Option<Duty>) -> Vec<f64> {
        let mut inputs = self.heat.extrapolate(seconds);
        if let Some(duty) = duty {
            inputs[duty.sensor * INPUTS_PER_SENSOR..][..INPUTS_PER_SENSOR]
                .copy_from_slice(&duty.after(seconds));
        }
        inputs
    }

    pub fn moment(&self) -> Moment {
        let each = |of: fn(&Tool) -> f64| self.tools.iter().map(of).collect();
        Moment {
            time_s: self.time_s,
            heat: self.heat_after(0.0),
            exposure: each(|tool| tool.exposure),
            run_in: each(|tool| tool.run_in),
            force: each(Tool::usual_force_change),
        }
    }

    /// Whether time has passed that may have been work, and that nothing has shown to be.
    pub fn has_unproven_work(&self) -> bool {
        self.tools.iter().any(|tool| tool.unproven_s > 0.0)
    }

    /// The moment after some seconds of work, at a part in each `period_s`, if the time since the
    /// last sign of work was work too.
    pub fn moment_after(&self, seconds: f64, period_s: Option<f64>) -> Moment {
        let mut moment = self.moment();
        moment.time_s += seconds;
        let mut duty = self.duty;
        duty.iter_mut().filter(|_| !self.signals.heat).for_each(Duty::credit_work);
        moment.heat = self.heat_inputs(
            if self.signals.heat { seconds.min(HEAT_HORIZON_S) } else { seconds },
            duty,
        );
        for (at, tool) in self.tools.iter().enumerate() {
            let (exposure, run_in) =
                tool.exposure_of(tool.unproven_s + seconds * tool.work_per_s(period_s));
            moment.exposure[at] += exposure;
            moment.run_in[at] += run_in;
        }
        moment
    }

    /// The same for hours ahead, over which each insert moves along its wear curve.
    pub fn moment_far_after(&self, seconds: f64, period_s: Option<f64>) -> Moment {
        let mut moment = self.moment_after(seconds, period_s);
        for (at, tool) in self.tools.iter().enumerate().filter(|(_, tool)| tool.in_use) {
            (moment.exposure[at], moment.run_in[at]) =
                tool.exposure_after(tool.unproven_s + seconds * tool.work_per_s(period_s));
        }
        moment
    }

    /// How far heat has lately moved a size in so many seconds, and how much of that was in doubt.
    /// Each is a root mean square. Sensors tell nothing of the heat to come, so this stands in for it.
    pub fn heat_swing_um(&self, feature: &Feature, seconds: f64) -> Estimate {
        let begun_s = self.history.first_s().filter(|_| self.signals.heat).unwrap_or(self.time_s);
        let span_s = seconds.min(self.time_s - begun_s);
        let swings = (0..8).filter_map(|window| {
            let to_s = self.time_s - f64::from(window) * span_s / 2.0;
            let (from, to) = (self.moment_at(to_s - span_s)?, self.moment_at(to_s)?);
            Some(self.size.heat_um(feature.gauged, &from.heat, &to.heat))
        });
        let swings = Vec::from_iter(swings.filter(|_| span_s > 0.0));
        let root = |of: fn(&Estimate) -> f64| {
            let squares: f64 = swings.iter().map(|swing| of(swing).powi(2)).sum();
            (squares / swings.len().max(1) as f64 * seconds / span_s.max(1.0)).sqrt()
        };
        Estimate { mean: root(|swing| swing.mean), sd: root(|swing| swing.sd) }
    }

    /// The moment at a time, or `None` if that is further back than is remembered.
    pub fn moment_at(&self, time_s: f64) -> Option<Moment> {
        self.history.at(time_s, self.moment())
    }

    /// Anything may have been done to the machine, or it has cooled unseen.
    pub fn note_gap(&mut self) {
        self.size.note_gap();
    }

    pub fn pass(&mut self, time_s: f64, interval: Interval, production: &Production) {
        self.time_s = time_s;
        self.heat.advance(time_s);
        for duty in self.duty.iter_mut() {
            if self.signals.heat { duty.stop() } else { duty.pass(interval) }
        }
        for tool in self.tools.iter_mut() {
            tool.pass(interval, production);
        }
        if self.history.is_due(time_s) {
            self.history.keep(self.moment());
        }
    }

    /// The time since the last sign of work was work too, unless the machine stood.
    pub fn credit_work(&mut self) {
        self.duty.iter_mut().filter(|_| !self.signals.heat).for_each(Duty::credit_work);
        self.tools.iter_mut().for_each(Tool::credit_work);
    }
}

#[cfg(test)]
pub mod tests;
