//! Where each feature is heading.

use lathewatch_models::Estimate;
use lathewatch_models::readjust::Outlook;
use lathewatch_models::size::Moment;
use serde::{Deserialize, Serialize};

use crate::estimator::{Estimator, Feature, HEAT_HORIZON_S};
use crate::offsets::{Ledger, Offsets};
use crate::production::Production;
use crate::setup::{AutomaticMode, Axis, Control, MachineSetup, ToolSetup};

/// The aim allows for the wear of this many parts, or of this long where parts are not counted.
const WEAR_HORIZON_PARTS: f64 = 15.0;
const WEAR_HORIZON_S: f64 = 3600.0;
/// The most that the lead time grows because the next input is a while off.
const LONGEST_WAIT_S: f64 = 900.0;
/// A trend is halved when its square is this share of its variance.
const TRUST: f64 = 0.3;

/// What advice needs to know of a machine's setup.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub control: Control,
    pub lead_s: f64,
    pub tools: Vec<ToolSetup>,
    /// Offsets are made automatically, so nobody is taken to zero them unless someone says so.
    #[serde(default)]
    pub automatic: bool,
}

impl From<&MachineSetup> for Settings {
    fn from(setup: &MachineSetup) -> Self {
        Self {
            control: setup.control.clone(),
            lead_s: setup.lead_s(),
            tools: setup.tool.clone(),
            automatic: setup.automatic.mode == AutomaticMode::On,
        }
    }
}

/// A read-only borrow of all that bears on size.
#[derive(Clone, Copy)]
pub struct Forecast<'a> {
    pub settings: &'a Settings,
    pub production: &'a Production,
    pub estimator: &'a Estimator,
    pub offsets: &'a Offsets,
    /// The usual time from one record to the next.
    pub usual_pause_s: Option<f64>,
}

/// How fast a size is moving, in µm/s.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drift {
    pub heat: f64,
    pub wear: f64,
}

impl Drift {
    /// The seconds until a size passes `±limit`, if it is moving at all.
    pub fn seconds_to(self, size_um: f64, limit_um: f64) -> Option<f64> {
        let speed = self.heat + self.wear;
        if size_um.abs() >= limit_um {
            return Some(0.0);
        }
        Some((limit_um.copysign(speed) - size_um) / speed).filter(|&seconds| seconds < 8.0 * 3600.0)
    }
}

/// Shrinks a trend towards zero as far as it is in doubt, so that noise is not extrapolated.
fn trusted(trend: Estimate) -> f64 {
    let (square, variance) = (trend.mean * trend.mean, trend.sd * trend.sd);
    if square > 0.0 { trend.mean * square / (square + TRUST * variance) } else { 0.0 }
}

impl<'a> Forecast<'a> {
    pub fn features(&self) -> &'a [Feature] {
        self.estimator.features()
    }

    pub fn ledger(&self, feature: &Feature) -> Option<&'a Ledger> {
        self.offsets.ledger(feature.register)
    }

    pub fn size_of(&self, feature: &Feature, at: &Moment) -> Option<Estimate> {
        self.estimator.size_of(feature, at, self.offsets)
    }

    /// What a size would be if its tool had not worn since the last reading.
    pub fn size_if_unworn(&self, feature: &Feature) -> Option<Estimate> {
        let Moment { exposure, run_in, .. } = self.estimator.moment_at(feature.known_s?)?;
        self.size_of(feature, &Moment { exposure, run_in, ..self.estimator.moment() })
    }

    /// What a size was when a break began, and how long that lasted, if there may have been one
    /// since its last reading.
    pub fn size_before_break(&self, feature: &Feature) -> Option<(Estimate, f64)> {
        let (from_s, to_s) =
            self.production.break_s().filter(|&(_, to_s)| Some(to_s) > feature.known_s)?;
        Some((self.size_of(feature, &self.estimator.moment_at(from_s)?)?, to_s - from_s))
    }

    pub fn drift(&self, feature: &Feature, now: &Moment) -> Drift {
        if self.estimator.held_size(feature, now).is_some()
            || self.production.is_standing(now.time_s)
        {
            return Drift::default();
        }
        let tool = &self.estimator.tools()[feature.tool];
        let per_work = match tool.setup.setter_writes_offset && feature.register.axis == Axis::X {
            true => 0.0,
            false => trusted(self.estimator.filter().wear_speed(feature.tool, tool.curve_um())),
        };
        Drift {
            heat: trusted(self.estimator.filter().heat_um(
                feature.gauged,
                &now.heat,
                &self.estimator.heat_after(1.0),
            )),
            wear: per_work
                * tool.work_per_s(self.production.period_s())
                * self.estimator.filter().size_per_flank(feature.gauged),
        }
    }

    /// `None` for a feature that has no tolerance, or has not been measured.
    pub fn outlook(&self, feature: &Feature, now: &Moment) -> Option<Outlook> {
        let tolerance_um = feature.setup.tolerance_um()?;
        let size_um = self.size_of(feature, now)?;
        let (drift, period_s) = (self.drift(feature, now), self.production.period_s());
        let wait_s = period_s.unwrap_or(self.usual_pause_s.unwrap_or(0.0)).min(LONGEST_WAIT_S);
        let wear_horizon_s =
            period_s.map_or(WEAR_HORIZON_S, |period_s| WEAR_HORIZON_PARTS * period_s);
        Some(Outlook {
            tolerance_um,
            size_um,
            scatter_um: self.estimator.filter().scatter_um(feature.gauged)?,
            wear_um: if self.estimator.is_wear_seen(feature.tool) {
                self.estimator.wear_share_um(feature, now)
            } else {
                0.0
            },
            lead_drift_um: (drift.heat + drift.wear) * (self.settings.lead_s + wait_s),
            far_drift_um: drift.heat * HEAT_HORIZON_S + drift.wear * wear_horizon_s,
            gain: feature.setup.gain(),
            ruled: feature.is_classic(),
            // With no known cause, a size that has moved is as likely to come back by itself.
            steady: feature.gaugings.look_steady(tolerance_um, feature.valid_from_s)
                || !(self.estimator.signals().heat || self.estimator.is_wear_seen(feature.tool)),
            fresh_insert: feature.take_back.then(|| feature.setup.wear_gain().signum()),
        })
    }
}
