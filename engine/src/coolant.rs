//! The coolant's pressure under each tool, and its temperature, against what is usual.

use lathewatch_protocol::units::{Pressure, Temperature};
use serde::{Deserialize, Serialize};

use super::Machine;

const PRESSURES_KEPT: u64 = 32;
const RUNS_TO_LEARN: u32 = 5;
/// The pressure may differ from the usual by this share.
const PRESSURE_SHARE: f64 = 0.3;
/// A tool with less than this, in bar, cuts dry.
const DRY_BAR: f64 = 0.3;
/// The usual temperature is the highest of this long in production, and then follows over days.
const LEARNING_S: f64 = 8.0 * 3600.0;
const FOLLOWING_S: f64 = 72.0 * 3600.0;
const TOO_WARM_K: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Trouble {
    /// The pressure and the limit that it has passed, in bar.
    Pressure {
        bar: f64,
        limit: f64,
    },
    Warm {
        celsius: f64,
        limit: f64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Jet {
    tool: Option<u32>,
    usual_bar: f64,
    runs: u32,
    /// Its runs in a row that were outside the limits, and the last of them.
    strikes: Option<(u32, Trouble)>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Coolant {
    /// Some of this run's pressures, and how many it has had.
    pressures: Vec<f32>,
    told: u64,
    jets: Vec<Jet>,
    /// The temperature over about a minute, and when it was last told.
    smooth: Option<(f64, f64)>,
    usual_c: Option<f64>,
    produced_s: f64,
    warm: Option<Trouble>,
}

impl Coolant {
    pub fn relearn(&mut self, tool: Option<u32>) {
        self.jets.retain(|jet| tool.is_some() && jet.tool != tool);
        if self.warm.take_if(|_| tool.is_none()).is_some() {
            (self.usual_c, self.produced_s) = (None, 0.0);
        }
    }

    /// One odd run is no trouble: the operator may have turned the coolant off to look.
    pub fn trouble(&self) -> Option<Trouble> {
        let strikes = || self.jets.iter().filter_map(|jet| jet.strikes);
        let sure = strikes().map(|(count, _)| count).sum::<u32>() >= 2;
        strikes().next().filter(|_| sure).map(|(_, trouble)| trouble).or(self.warm)
    }
}

impl Machine {
    pub(super) fn take_pressure(&mut self, bar: f64) {
        let Coolant { pressures, told, .. } = &mut self.coolant;
        if !self.cuts.watch.is_in_cycle() {
            (*pressures, *told) = Default::default();
            return;
        }
        // Every sample at first, then every second, and so on.
        *told += 1;
        if told.is_multiple_of((*told / PRESSURES_KEPT).next_power_of_two()) {
            pressures.push(bar as f32);
        }
        if pressures.len() > 2 * PRESSURES_KEPT as usize {
            *pressures = pressures.iter().copied().step_by(2).collect();
        }
    }

    /// At the end of a tool's run. The pump may be off for up to two thirds of it.
    pub(super) fn judge_pressure(&mut self, tool: Option<u32>) {
        let (mut pressures, jets) =
            (std::mem::take(&mut self.coolant.pressures), &mut self.coolant.jets);
        self.coolant.told = 0;
        pressures.sort_by(f32::total_cmp);
        let Some(&bar) = pressures.get(pressures.len() * 7 / 10).filter(|_| pressures.len() >= 4)
        else {
            return;
        };
        let bar = f64::from(bar);
        if jets.iter().all(|jet| jet.tool != tool) && jets.len() < crate::setup::MAX_TOOLS {
            jets.push(Jet { tool, usual_bar: 0.0, runs: 0, strikes: None });
        }
        let Some(jet) = jets.iter_mut().find(|jet| jet.tool == tool) else { return };
        let learned = |share: f64| (jet.runs >= RUNS_TO_LEARN).then_some(share * jet.usual_bar);
        let setup = &self.setup.coolant;
        let low = setup.lowest_pressure.map(Pressure::bar).or(learned(1.0 - PRESSURE_SHARE));
        let high = setup.highest_pressure.map(Pressure::bar).or(learned(1.0 + PRESSURE_SHARE));
        let passed = low.filter(|&low| bar < low).or(high.filter(|&high| bar > high));
        let passed = passed.filter(|_| {
            jet.usual_bar.max(if jet.runs < RUNS_TO_LEARN { bar } else { 0.0 }) >= DRY_BAR
        });
        let count = jet.strikes.map_or(1, |(count, _)| count.saturating_add(1));
        jet.strikes = passed.map(|limit| (count, Trouble::Pressure { bar, limit }));
        if passed.is_none() && jet.runs < RUNS_TO_LEARN {
            jet.runs += 1;
            jet.usual_bar += (bar - jet.usual_bar) / f64::from(jet.runs);
        }
    }

    pub(super) fn take_coolant_temperature(&mut self, celsius: f64) {
        let (time_s, producing) = (self.timeline.sensed_s(), self.is_running());
        let coolant = &mut self.coolant;
        let (before, then_s) = coolant.smooth.unwrap_or((celsius, time_s));
        let seconds = (time_s - then_s).min(60.0);
        let celsius = before + seconds / 60.0 * (celsius - before);
        coolant.smooth = Some((celsius, time_s));
        let usual_c = coolant.usual_c.get_or_insert(celsius);
        if producing && coolant.warm.is_none() {
            coolant.produced_s += seconds;
            let learning = coolant.produced_s < LEARNING_S;
            // It rises faster than it falls, so it stays near the warm end of each day.
            let over_s = if celsius > *usual_c { FOLLOWING_S / 6.0 } else { FOLLOWING_S };
            *usual_c = if learning {
                usual_c.max(celsius)
            } else {
                *usual_c + seconds / over_s * (celsius - *usual_c)
            };
        }
        let learned = (coolant.produced_s >= LEARNING_S).then_some(*usual_c + TOO_WARM_K);
        let limit = self.setup.coolant.warmest.map(Temperature::celsius).or(learned);
        let release_k = if coolant.warm.is_some() { 1.0 } else { 0.0 };
        let limit = limit.filter(|limit| celsius > limit - release_k);
        coolant.warm = limit.map(|limit| Trouble::Warm { celsius, limit });
    }
}
