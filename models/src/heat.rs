//! The thermal inputs φ of the size filter.
//!
//! Each sensor gives three inputs: its value behind three first-order lags, which stand for the
//! castings that no sensor touches. The size moves by `Σ c·Δφ`, and the filter learns `c`.

use serde::{Deserialize, Serialize};

pub const INPUTS_PER_SENSOR: usize = 3;
/// Steel's expansion in µm per metre and kelvin.
pub const STEEL_EXPANSION: f64 = 11.5;

/// After this long with no value, a sensor no longer tells what the machine is doing.
const SILENT_S: f64 = 900.0;
/// No part of a lathe changes by more than this in an instant, in K, and this much a second.
const JUMP_K: f64 = 3.0;
const FASTEST_K_PER_S: f64 = 0.06;
/// The trend of the inputs is measured over about this long.
const TREND_S: f64 = 600.0;

/// How much a body grows, in µm, for an expansion in µm/m/K.
pub fn growth_um(expansion: f64, length_mm: f64, warming_k: f64) -> f64 {
    expansion * length_mm / 1000.0 * warming_k
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Source {
    /// In °C. Its coefficients are in µm/K.
    Temperature,
    /// Spindle speed in rpm. Its coefficients are in µm at a steady 3,000 rpm.
    Speed,
    /// Spindle power in W. Its coefficients are in µm/kW.
    Power,
}

impl Source {
    /// A temperature's shortest lag only smooths the sensor's noise.
    fn lags_s(self) -> [f64; INPUTS_PER_SENSOR] {
        match self {
            Self::Temperature => [60.0, 0.3 * 3600.0, 1.5 * 3600.0],
            Self::Speed | Self::Power => [0.15 * 3600.0, 0.7 * 3600.0, 3.0 * 3600.0],
        }
    }

    fn drive(self, value: f64) -> f64 {
        match self {
            Self::Temperature => value,
            // An empirical law for the warmth of a bearing.
            Self::Speed => (value.abs() / 3000.0).powf(0.7),
            Self::Power => value.max(0.0) / 1000.0,
        }
    }

    /// The size of a coefficient about which nothing is known.
    pub fn usual_coefficient(self) -> f64 {
        match self {
            Self::Temperature | Self::Power => 3.0,
            Self::Speed => 10.0,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Sensor {
    source: Source,
    /// When the lags were last brought up to date, and what drove them then.
    last: Option<(f64, f64)>,
    lagged: [f64; INPUTS_PER_SENSOR],
    /// The sensor has a fault, so its inputs stand still.
    failed: bool,
    /// A reading has been taken while the inputs stood still, and has absorbed what they missed.
    bypassed: bool,
    /// What it has jumped by, which is taken off its values.
    jumped_k: f64,
    /// The machine has stood unwatched since its last value.
    #[serde(default)]
    rested: bool,
}

impl Sensor {
    fn new(source: Source) -> Self {
        let (last, lagged, failed, bypassed, jumped_k, rested) = Default::default();
        Self { source, last, lagged, failed, bypassed, jumped_k, rested }
    }

    /// A glitch, or a sensor that has come loose, jumps as no casting can. The jump is left out,
    /// and so is the jump back.
    fn steadied(&mut self, time_s: f64, celsius: f64) -> f64 {
        let Some((then_s, before)) = self.last else { return celsius };
        let (change, unjumped) = (celsius - self.jumped_k - before, celsius - before);
        let most_k = JUMP_K + FASTEST_K_PER_S * (time_s - then_s);
        if unjumped.abs() < change.abs() && change.abs() > JUMP_K / 2.0 && unjumped.abs() <= most_k
        {
            self.jumped_k = 0.0;
        } else if change.abs() > most_k {
            self.jumped_k += change;
        }
        celsius - self.jumped_k
    }
}

/// The inputs of all of a machine's sensors. Each starts at zero, as only changes matter.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Heat {
    sensors: Vec<Sensor>,
    inputs: Vec<f64>,
    /// The inputs behind one more lag; their distance from it is the trend.
    trailing: Vec<f64>,
    time_s: Option<f64>,
}

impl Heat {
    /// Returns the new sensor's number.
    pub fn add(&mut self, source: Source) -> usize {
        let lagged = [0.0; INPUTS_PER_SENSOR];
        self.sensors.push(Sensor::new(source));
        self.inputs.extend(lagged);
        self.trailing.extend(lagged);
        self.sensors.len() - 1
    }

    /// Gives a sensor's number to another. The inputs go on from where they stand.
    pub fn replace(&mut self, index: usize, source: Source) {
        if let Some(sensor) = self.sensors.get_mut(index) {
            *sensor = Sensor::new(source);
        }
    }

    pub fn sources(&self) -> impl Iterator<Item = Source> {
        self.sensors.iter().map(|sensor| sensor.source)
    }

    /// `INPUTS_PER_SENSOR` for each sensor, in the order of adding.
    pub fn inputs(&self) -> &[f64] {
        &self.inputs
    }

    /// Where the inputs will be after `seconds` if they keep their trend.
    pub fn extrapolate(&self, seconds: f64) -> Vec<f64> {
        let pairs = self.inputs.iter().zip(&self.trailing);
        pairs.map(|(now, trailing)| now + (now - trailing) * seconds / TREND_S).collect()
    }

    /// Moves time on. Speed and power keep their last values until they give new ones.
    pub fn advance(&mut self, time_s: f64) {
        let elapsed = self.time_s.map_or(0.0, |then| time_s - then).max(0.0);
        self.time_s = Some(time_s);
        let share = -(-elapsed / TREND_S).exp_m1();
        for (trailing, input) in self.trailing.iter_mut().zip(&self.inputs) {
            *trailing += share * (input - *trailing);
        }
        for index in 0..self.sensors.len() {
            let sensor = &self.sensors[index];
            if let Some((_, held)) = sensor.last
                && sensor.source != Source::Temperature
                && !sensor.failed
            {
                self.follow(index, time_s, held, held);
            }
        }
    }

    /// The machine is taken to have stood since the last values: for a gap in the data.
    pub fn assume_stopped(&mut self) {
        for sensor in &mut self.sensors {
            if sensor.source == Source::Temperature {
                sensor.rested = true;
            } else {
                sensor.last = sensor.last.map(|(time_s, _)| (time_s, 0.0));
            }
        }
    }

    /// Takes a sensor's value at the time last given to [`Heat::advance`]; `None` is a fault.
    pub fn observe(&mut self, index: usize, value: Option<f64>) {
        let (Some(sensor), Some(time_s)) = (self.sensors.get_mut(index), self.time_s) else {
            return;
        };
        sensor.failed = value.is_none();
        let Some(drive) = value.map(|value| sensor.source.drive(value)) else { return };
        let temperature = sensor.source == Source::Temperature;
        let drive = if temperature { sensor.steadied(time_s, drive) } else { drive };
        let bypassed = std::mem::take(&mut sensor.bypassed);
        let rested = std::mem::take(&mut sensor.rested);
        match sensor.last {
            Some(_) if rested && !bypassed => {
                // It cooled soon after the stop, so that is no trend for the morning.
                let own = index * INPUTS_PER_SENSOR..(index + 1) * INPUTS_PER_SENSOR;
                self.follow(index, time_s, drive, drive);
                self.trailing[own.clone()].copy_from_slice(&self.inputs[own]);
            }
            Some((_, before)) if !bypassed => {
                // A temperature moves smoothly between samples; speed and power change in steps.
                self.follow(index, time_s, before, if temperature { drive } else { before });
            }
            _ if temperature => sensor.lagged = [drive; INPUTS_PER_SENSOR],
            _ => {}
        }
        self.sensors[index].last = Some((time_s, drive));
    }

    /// A sensor comes back at a level that says nothing of the time when it was away.
    pub fn restart(&mut self, index: usize) {
        if let Some(sensor) = self.sensors.get_mut(index) {
            (sensor.last, sensor.jumped_k) = (None, 0.0);
        }
    }

    /// Tells that a size was measured. The reading includes whatever a failed sensor has missed,
    /// so that sensor's jump must not move the size again when it recovers.
    pub fn note_reading(&mut self) {
        let now = self.time_s.unwrap_or_default();
        for sensor in &mut self.sensors {
            sensor.bypassed |= sensor.last.is_some_and(|(then, _)| now - then > SILENT_S);
        }
    }

    /// The exact response of each lag to a drive that runs straight from `from` to `to`.
    fn follow(&mut self, index: usize, time_s: f64, from: f64, to: f64) {
        let sensor = &mut self.sensors[index];
        let elapsed = sensor.last.map_or(0.0, |(then, _)| time_s - then);
        if elapsed <= 0.0 {
            return;
        }
        sensor.last = Some((time_s, to));
        let inputs = &mut self.inputs[index * INPUTS_PER_SENSOR..];
        for ((lagged, lag_s), input) in
            sensor.lagged.iter_mut().zip(sensor.source.lags_s()).zip(inputs)
        {
            let share = -(-elapsed / lag_s).exp_m1();
            let change = share * (from - *lagged) + (to - from) * (1.0 - share * lag_s / elapsed);
            *lagged += change;
            *input += change;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn one(source: Source, samples: impl IntoIterator<Item = (f64, Option<f64>)>) -> Heat {
        let mut heat = Heat::default();
        heat.add(source);
        for (time_s, value) in samples {
            heat.advance(time_s);
            heat.observe(0, value);
        }
        heat
    }

    #[test]
    fn growth_matches_the_worked_examples() {
        assert!((growth_um(11.0, 550.0, 1.7) - 10.3).abs() < 0.05);
        assert!((growth_um(STEEL_EXPANSION, 100.0, 5.0) - 5.75).abs() < 1e-9);
    }

    #[test]
    fn a_body_is_95_percent_warm_after_three_time_constants() {
        let heat = one(Source::Speed, [(0.0, Some(3000.0)), (3.0 * 0.7 * 3600.0, Some(0.0))]);
        assert!((heat.inputs()[1] - 0.95).abs() < 0.001);
    }

    #[test]
    fn a_ramp_gives_the_same_inputs_however_it_is_sampled() {
        let ramp = |step: usize| {
            let times = (0..=7200).step_by(step).map(f64::from);
            one(Source::Temperature, times.map(|t| (t, Some(20.0 + t / 1000.0))))
        };
        for (fine, coarse) in ramp(1).inputs().iter().zip(ramp(1800).inputs()) {
            assert!((fine - coarse).abs() < 1e-6);
        }
    }

    #[test]
    fn a_jump_that_no_casting_could_make_is_left_out() {
        let values = [29.0, 85.0, 29.0, 0.0, 0.0, 29.0, 20.0, 20.0];
        let heat = one(
            Source::Temperature,
            values.into_iter().zip(0..).map(|(c, row)| (60.0 * f64::from(row), Some(c))),
        );
        assert_eq!(heat.inputs(), [0.0; 3]);
    }

    #[test]
    fn a_recovered_sensor_does_not_repeat_what_a_reading_absorbed() {
        let mut heat = one(Source::Temperature, [(0.0, Some(20.0)), (3600.0, None)]);
        let mut unread = heat.clone();
        heat.note_reading();
        for heat in [&mut heat, &mut unread] {
            heat.advance(3700.0);
            heat.observe(0, Some(25.0));
        }
        assert_eq!(heat.inputs()[0], 0.0);
        assert!(unread.inputs()[0] > 4.5);
    }
}
