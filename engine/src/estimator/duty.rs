//! The warming of a machine with no sensor for it, from whether it is running.
//!
//! Without this the size filter could only put a warm-up down to wear, and would be sure of it.

use lathewatch_models::heat::INPUTS_PER_SENSOR;
use serde::{Deserialize, Serialize};

use crate::production::Interval;

/// Those of a spindle's speed, for which it stands in.
const LAGS_S: [f64; INPUTS_PER_SENSOR] = [0.15 * 3600.0, 0.7 * 3600.0, 3.0 * 3600.0];

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Duty {
    /// Its number among the thermal inputs.
    pub sensor: usize,
    /// From 0 when cold to 1 when warm.
    pub lagged: [f64; INPUTS_PER_SENSOR],
    /// Whether it is running, while that is known.
    running: Option<bool>,
    /// Time that may have been work or rest, which the next sign of work settles.
    unproven_s: f64,
    stood: bool,
}

impl Duty {
    pub fn new(sensor: usize) -> Self {
        Self { sensor, ..Self::default() }
    }

    pub fn after(&self, seconds: f64) -> [f64; INPUTS_PER_SENSOR] {
        let Some(level) = self.running.map(f64::from) else { return self.lagged };
        std::array::from_fn(|at| {
            self.lagged[at] - (level - self.lagged[at]) * (-seconds / LAGS_S[at]).exp_m1()
        })
    }

    fn run(&mut self, running: bool, seconds: f64) {
        self.running = Some(running);
        self.lagged = self.after(seconds);
    }

    pub fn pass(&mut self, interval: Interval) {
        if interval.resting {
            return self.run(false, interval.seconds);
        }
        self.run(true, interval.carried_s);
        if interval.carried_s < interval.seconds {
            (self.running, self.stood) = (None, interval.stood);
            self.unproven_s += interval.seconds - interval.carried_s;
        }
    }

    pub fn credit_work(&mut self) {
        let (seconds, stood) = (std::mem::take(&mut self.unproven_s), self.stood);
        self.run(!stood, seconds);
        (self.running, self.stood) = (Some(true), false);
    }

    /// A sensor has taken over.
    pub fn stop(&mut self) {
        (self.running, self.unproven_s) = (None, 0.0);
    }
}
