//! Where each feature is heading, and what its next part may be.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Moment, Story};
use lathewatch_models::tolerance::share_above;
use serde::{Deserialize, Serialize};

use crate::estimator::{Estimator, Feature, TUNING, USUAL_PART_S, likely};
use crate::offsets::{Ledger, Offsets};
use crate::production::Production;
use crate::setup::{AutomaticMode, Axis, Control, MachineSetup, PartSetup, ToolSetup};

/// The capability that is wanted where a feature names none.
const USUAL_PPK: f64 = 1.33;
/// No time is foretold that is further off than a shift.
pub const LONGEST_S: f64 = 8.0 * 3600.0;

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

impl Settings {
    /// Those for making a part.
    pub fn new(setup: &MachineSetup, part: Option<&PartSetup>) -> Self {
        Self {
            control: setup.control.clone(),
            lead_s: setup.lead_s(),
            tools: setup.tools_for(part),
            automatic: setup.automatic.mode == AutomaticMode::On,
        }
    }
}

/// What one feature's next part may be, and what that costs. Sizes count from the middle of the tolerance.
#[derive(Clone, Debug)]
pub struct Outlook {
    /// All that the mean size may be, each with its chance and its story.
    pub sizes: Vec<(f64, Estimate, Story)>,
    /// One estimate for the likely ones.
    pub size: Estimate,
    pub scatter_um: f64,
    pub half_um: f64,
    pub target_um: f64,
    /// The side that leaves metal on: 1 or −1.
    metal_on: f64,
    /// What a part costs at the limit that is nearer to the target.
    off_target: f64,
}

impl Outlook {
    /// The chances that a part is too large and too small.
    fn outside(&self, mean_um: f64, sd_um: f64) -> [f64; 2] {
        let share = |um: f64| {
            if self.half_um - um > 5.0 * sd_um { 0.0 } else { share_above(self.half_um, um, sd_um) }
        };
        [mean_um, -mean_um].map(share)
    }

    fn mean_of(&self, each: impl Fn(Estimate) -> f64) -> f64 {
        self.sizes.iter().map(|&(chance, size, _)| chance * each(size)).sum()
    }

    /// The chance that the part is bad.
    pub fn risk(&self) -> f64 {
        let bad = |size: Estimate| {
            self.outside(size.mean, size.sd.hypot(TUNING.own_scatter * self.scatter_um))
        };
        self.mean_of(|size| bad(size).iter().sum()).min(1.0)
    }

    /// What a part costs, counted in bad parts, if the mean size is this.
    pub fn cost_at(&self, size: Estimate) -> f64 {
        let part = size.widened(self.scatter_um);
        let [left_on, taken_off] = self.outside(self.metal_on * part.mean, part.sd);
        let room_um = self.half_um - self.target_um.abs();
        let off = |um: f64| (um / room_um).powi(2).min(4.0);
        (2.0 * (left_on + TUNING.metal_off * taken_off) / (1.0 + TUNING.metal_off))
            + self.off_target * (off(part.mean - self.target_um) + off(part.sd))
    }

    /// What the part is expected to cost after a change of size.
    pub fn cost(&self, change_um: f64) -> f64 {
        self.mean_of(|size| self.cost_at(Estimate { mean: size.mean + change_um, ..size }))
    }

    /// The chance that the mean size is within its tolerance, and that a change takes it out.
    pub fn harm(&self, change_um: f64) -> f64 {
        let from_um = (self.half_um - change_um.abs()).max(-self.half_um);
        self.mean_of(|size| {
            let above = |um| share_above(um, size.mean * change_um.signum(), size.sd.max(0.01));
            above(from_um) - above(self.half_um)
        })
    }

    /// The same, for one who knew something whose chance is given by each story.
    pub fn given(&self, chance: impl Fn(Story) -> f64) -> Option<(f64, Self)> {
        let mut sizes = self.sizes.clone();
        for size in sizes.iter_mut() {
            size.0 *= chance(size.2);
        }
        let total =
            Some(sizes.iter().map(|size| size.0).sum::<f64>()).filter(|&total| total > 0.0)?;
        for size in sizes.iter_mut() {
            size.0 /= total;
        }
        Some((total, Self { size: likely(&sizes)?, sizes, ..*self }))
    }
}

/// A read-only borrow of all that bears on size.
#[derive(Clone, Copy)]
pub struct Forecast<'a> {
    pub settings: &'a Settings,
    pub production: &'a Production,
    pub estimator: &'a Estimator,
    pub offsets: &'a Offsets,
}

/// How fast a size is moving, in µm/s.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drift(pub Estimate);

impl Drift {
    /// The seconds until a size passes `±limit`. There are none unless the drift is known to a
    /// factor of two or so.
    pub fn seconds_to(self, size_um: f64, limit_um: f64) -> Option<f64> {
        let Estimate { mean, sd } = self.0;
        if size_um.abs() >= limit_um {
            return Some(0.0);
        }
        Some((limit_um.copysign(mean) - size_um) / mean)
            .filter(|&s| s < LONGEST_S && mean.abs() > 2.0 * sd)
    }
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

    /// Whether the operator has said that nobody is at the machine now.
    pub fn is_unattended(&self) -> bool {
        self.production.unattended_until_s(self.estimator.time_s()).is_some()
    }

    /// Whether a reading of a feature that is asked for now cannot be expected.
    pub fn is_unanswered(&self, feature: &Feature) -> bool {
        self.is_unattended() || feature.is_call_unanswered()
    }

    /// The time from one part to the next, or a guess at it.
    pub fn part_s(&self) -> f64 {
        self.production.period_s().unwrap_or(USUAL_PART_S)
    }

    /// The moment at which so many more parts have been made.
    pub fn moment_after(&self, parts: f64) -> Moment {
        self.estimator.moment_after(parts * self.part_s(), self.production.period_s())
    }

    /// The mean drift over the next few parts.
    pub fn drift(&self, feature: &Feature) -> Drift {
        if self.production.is_standing(self.estimator.time_s()) {
            return Drift::default();
        }
        let [from, mut to] = [0.0, TUNING.ahead_parts].map(|parts| self.moment_after(parts));
        if self.estimator.tools()[feature.tool].setup.setter_writes_offset
            && feature.register.axis == Axis::X
        {
            // The tool setter takes care of wear.
            (to.exposure, to.run_in) = (from.exposure.clone(), from.run_in.clone());
        }
        let (um, seconds) =
            (self.estimator.filter().drift_um(feature.gauged, &from, &to), to.time_s - from.time_s);
        let bare = self.estimator.filter().size(feature.gauged, &to).unwrap_or_default();
        let drifts = 1.0 - self.estimator.steady(feature, &to, bare).0;
        Drift(Estimate { mean: drifts * um.mean / seconds, sd: um.sd / seconds })
    }

    /// `None` for a feature that has no tolerance, or has not been measured.
    pub fn outlook(&self, feature: &Feature, at: &Moment) -> Option<Outlook> {
        let half_um = feature.setup.tolerance_um()? / 2.0;
        let sizes = self.estimator.sizes_with_mishaps(
            feature,
            at,
            self.offsets,
            self.production.period_s(),
        );
        Some(Outlook {
            size: likely(&sizes)?,
            sizes,
            scatter_um: self.estimator.filter().scatter_um(feature.gauged)?,
            half_um,
            target_um: feature.setup.aim_um(),
            metal_on: feature.setup.wear_gain().signum(),
            off_target: TUNING.off_target
                * (feature.setup.ppk.unwrap_or(USUAL_PPK) / USUAL_PPK).powi(4),
        })
    }
}
