//! The coolant's pressure under each tool, and its temperature, against what is usual.

use lathewatch_protocol::units::{Pressure, Temperature};
use serde::{Deserialize, Serialize};

use crate::alert_kinds::Subject;
use crate::setup::{CoolantSetup, MAX_TOOLS};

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
pub enum CoolantFault {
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
struct ToolPressure {
    tool: Option<u32>,
    usual_bar: f64,
    runs: u32,
    /// Its runs in a row that were outside the limits, and the last of them.
    strikes: Option<(u32, CoolantFault)>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Coolant {
    /// Some of this run's pressures, and how many it has had.
    pressures: Vec<f32>,
    told: u64,
    #[serde(rename = "jets")]
    tools: Vec<ToolPressure>,
    /// The temperature over about a minute, and when it was last told.
    smooth: Option<(f64, f64)>,
    usual_c: Option<f64>,
    produced_s: f64,
    warm: Option<CoolantFault>,
}

impl Coolant {
    pub fn relearn(&mut self, tool: Option<u32>) {
        self.tools.retain(|usual| tool.is_some() && usual.tool != tool);
        if self.warm.take_if(|_| tool.is_none()).is_some() {
            (self.usual_c, self.produced_s) = (None, 0.0);
        }
    }

    /// One odd run is no fault: the operator may have turned the coolant off to look.
    pub fn fault(&self) -> Option<CoolantFault> {
        let strikes = || self.tools.iter().filter_map(|usual| usual.strikes);
        let sure = strikes().map(|(count, _)| count).sum::<u32>() >= 2;
        strikes().next().filter(|_| sure).map(|(_, fault)| fault).or(self.warm)
    }

    /// What it wants an alert for.
    pub fn subjects(&self) -> impl Iterator<Item = Subject> {
        self.fault().map(|_| Subject::Coolant).into_iter()
    }

    pub fn take_pressure(&mut self, bar: f64, in_cycle: bool) {
        let Self { pressures, told, .. } = self;
        if !in_cycle {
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
    pub fn end_run(&mut self, tool: Option<u32>, setup: &CoolantSetup) {
        let (mut pressures, tools) = (std::mem::take(&mut self.pressures), &mut self.tools);
        self.told = 0;
        pressures.sort_by(f32::total_cmp);
        let Some(&bar) = pressures.get(pressures.len() * 7 / 10).filter(|_| pressures.len() >= 4)
        else {
            return;
        };
        let bar = f64::from(bar);
        if tools.iter().all(|usual| usual.tool != tool) && tools.len() < MAX_TOOLS {
            tools.push(ToolPressure { tool, usual_bar: 0.0, runs: 0, strikes: None });
        }
        let Some(usual) = tools.iter_mut().find(|usual| usual.tool == tool) else { return };
        let learned = |share: f64| (usual.runs >= RUNS_TO_LEARN).then_some(share * usual.usual_bar);
        let low = setup.lowest_pressure.map(Pressure::bar).or(learned(1.0 - PRESSURE_SHARE));
        let high = setup.highest_pressure.map(Pressure::bar).or(learned(1.0 + PRESSURE_SHARE));
        let passed = low.filter(|&low| bar < low).or(high.filter(|&high| bar > high));
        let passed = passed.filter(|_| {
            usual.usual_bar.max(if usual.runs < RUNS_TO_LEARN { bar } else { 0.0 }) >= DRY_BAR
        });
        let count = usual.strikes.map_or(1, |(count, _)| count.saturating_add(1));
        usual.strikes = passed.map(|limit| (count, CoolantFault::Pressure { bar, limit }));
        if passed.is_none() && usual.runs < RUNS_TO_LEARN {
            usual.runs += 1;
            usual.usual_bar += (bar - usual.usual_bar) / f64::from(usual.runs);
        }
    }

    pub fn take_temperature(
        &mut self,
        celsius: f64,
        time_s: f64,
        producing: bool,
        setup: &CoolantSetup,
    ) {
        let (before, then_s) = self.smooth.unwrap_or((celsius, time_s));
        let seconds = (time_s - then_s).min(60.0);
        let celsius = before + seconds / 60.0 * (celsius - before);
        self.smooth = Some((celsius, time_s));
        let usual_c = self.usual_c.get_or_insert(celsius);
        if producing && self.warm.is_none() {
            self.produced_s += seconds;
            let learning = self.produced_s < LEARNING_S;
            // It rises faster than it falls, so it stays near the warm end of each day.
            let over_s = if celsius > *usual_c { FOLLOWING_S / 6.0 } else { FOLLOWING_S };
            *usual_c = if learning {
                usual_c.max(celsius)
            } else {
                *usual_c + seconds / over_s * (celsius - *usual_c)
            };
        }
        let learned = (self.produced_s >= LEARNING_S).then_some(*usual_c + TOO_WARM_K);
        let limit = setup.warmest.map(Temperature::celsius).or(learned);
        let release_k = if self.warm.is_some() { 1.0 } else { 0.0 };
        let limit = limit.filter(|limit| celsius > limit - release_k);
        self.warm = limit.map(|limit| CoolantFault::Warm { celsius, limit });
    }
}
