//! What one run of a program is like: its last good shapes, and how they have been moving.

use serde::{Deserialize, Serialize};

use super::{
    idle::Idle,
    trace::Shape,
    verdict::{Comparison, Judgement, Sign, Trim},
};
use crate::estimate::median;

/// Watching starts after this many runs alike.
pub const PARTS_TO_LEARN: usize = 5;
const SHAPES_KEPT: usize = 10;
/// Runs are alike if their lengths are within this share, and a few samples.
const SAME_LENGTH: f64 = 0.05;
/// An overload is this many times the highest steady load of the good runs.
const OVERLOAD: f64 = 1.75;
/// An edge is dull once it takes this much more than it did at its sharpest.
const DULL: f64 = 1.3;
/// Ripple is a sign at so many times its usual size.
const RIPPLE_TIMES: f64 = 3.0;
/// So many times are enough if it has grown in several runs together.
const GROWING_RIPPLE_TIMES: f64 = 1.6;
/// It must have grown in so many.
const GROWING_RUNS: u32 = 4;

pub(super) struct Setting<'a> {
    pub idle: &'a Idle,
    pub resolution: f64,
    /// The least change of load that is ever told.
    pub dead_band: f64,
    pub period_s: f64,
    /// An overload must last for several samples.
    pub slow: bool,
    pub ripple: bool,
    pub rerun: bool,
    /// The run holds every tool's cut, so each is judged apart.
    pub whole_cycle: bool,
}

/// What is known of one run. Loads are in the channel's unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(alias = "Baseline")]
pub struct Standing {
    pub tool: Option<u32>,
    pub call: u32,
    /// Good runs seen, of the [`PARTS_TO_LEARN`] that are needed.
    pub learned: usize,
    /// The usual load above idle while it cuts.
    pub net: Option<f64>,
    /// The least rise of that which is called. `None` once learned means too light to watch.
    pub smallest_rise: Option<f64>,
    pub overload: Option<f64>,
    pub trim: Option<Trim>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Pattern {
    /// Empty until it has been learned.
    good: Vec<Shape>,
    /// The latest runs of other lengths, which may be what the program now does.
    others: Vec<Shape>,
    net: Option<f64>,
    smallest_rise: Option<f64>,
    overload: Option<f64>,
    /// The net loads of the last five runs, and the lowest that their median has been.
    nets: Vec<f64>,
    sharp: Option<f64>,
    usual_ripple: Option<f64>,
    /// The last ripple, and for how many runs it has grown.
    ripple: (f64, u32),
    trim: Option<Trim>,
}

fn is_alike(a_s: f64, b_s: f64, period_s: f64) -> bool {
    (a_s - b_s).abs() <= SAME_LENGTH * a_s.max(b_s) + 2.0 * period_s
}

impl Pattern {
    pub fn take(&mut self, shape: Shape, setting: &Setting) -> Option<Judgement> {
        let usual_s = median(self.good.iter().map(|good| good.seconds));
        if usual_s.is_none_or(|usual_s| !is_alike(usual_s, shape.seconds, setting.period_s)) {
            if !setting.rerun {
                self.learn(shape, setting);
            }
            return None;
        }
        self.others.clear();
        let comparison = Comparison::new(&self.good, &shape.rpm, setting);
        let Some(mut judgement) = comparison.judge(&shape) else {
            if self.smallest_rise.is_none() && !shape.overloaded {
                self.keep(shape, setting);
            }
            return None;
        };
        if setting.rerun && matches!(judgement.sign, Some(Sign::Missing | Sign::Broken)) {
            return None;
        }
        if judgement.sign.is_none() && !setting.rerun {
            let rippling = self.follow_ripple(shape.ripple.filter(|_| setting.ripple));
            let dull = self.follow_level(judgement.net, setting.resolution);
            (judgement.sign, judgement.ratio) = (rippling.map(|ratio| (Sign::Ripple, ratio)))
                .or(dull.map(|ratio| (Sign::Dull, ratio)))
                .map_or((None, judgement.ratio), |(sign, ratio)| (Some(sign), ratio));
            self.keep(shape, setting);
        }
        Some(judgement)
    }

    fn learn(&mut self, shape: Shape, setting: &Setting) {
        let seconds = shape.seconds;
        self.others.push(shape);
        self.others.drain(..self.others.len().saturating_sub(2 * PARTS_TO_LEARN));
        let fits = |other: &Shape| is_alike(other.seconds, seconds, setting.period_s);
        if self.others.iter().filter(|other| fits(other)).count() >= PARTS_TO_LEARN {
            let mut good = std::mem::take(&mut self.others);
            good.retain(fits);
            let last = good.pop();
            *self = Self { good, ..Self::default() };
            if let Some(last) = last {
                self.keep(last, setting);
            }
        }
    }

    fn keep(&mut self, mut shape: Shape, setting: &Setting) {
        let rpm = std::mem::take(&mut shape.rpm);
        self.good.push(shape);
        self.good.drain(..self.good.len().saturating_sub(SHAPES_KEPT));
        (self.net, self.smallest_rise) = Comparison::new(&self.good, &rpm, setting).sensitivity();
        let peaks =
            self.good.iter().map(|good| if setting.slow { good.lasting } else { good.peak });
        self.overload = Some(OVERLOAD * peaks.fold(0.0, f64::max) + 15.0 * setting.resolution);
    }

    /// Gives the ripple as a multiple of the usual one, if that is a sign.
    fn follow_ripple(&mut self, ripple: Option<f64>) -> Option<f64> {
        let ripple = ripple?;
        let first = median(self.good.iter().filter_map(|good| good.ripple))?;
        // Not the rolling median, which would follow a slow growth.
        let ratio = ripple / self.usual_ripple.get_or_insert(first).max(1e-3 * self.net?);
        let (before, grown) = self.ripple;
        let stands = grown >= GROWING_RUNS && ratio > GROWING_RIPPLE_TIMES;
        self.ripple = (ripple, if ripple > 1.03 * before || stands { grown + 1 } else { 0 });
        (ratio > RIPPLE_TIMES || (ratio > GROWING_RIPPLE_TIMES && self.ripple.1 >= GROWING_RUNS))
            .then_some(ratio)
    }

    /// Gives the load as a multiple of the sharp edge's, if that is a sign.
    fn follow_level(&mut self, net: f64, resolution: f64) -> Option<f64> {
        self.nets.push(net);
        self.nets.drain(..self.nets.len().saturating_sub(5));
        let (usual, rise) = (self.net?, self.smallest_rise?);
        // A coarse load differs by this much from part to part with the same stock.
        let fine = usual > 15.0 * resolution;
        let latest = median(self.nets.iter().rev().take(3).copied())?;
        self.trim = Trim::within(latest / usual).filter(|_| self.nets.len() >= 3 && fine);
        let lately = median(self.nets.iter().copied()).filter(|_| self.nets.len() == 5)?;
        let sharp = *self.sharp.insert(self.sharp.map_or(lately, |sharp| sharp.min(lately)));
        (lately > DULL * sharp && lately - sharp > 0.6 * rise).then_some(lately / sharp)
    }

    /// The insert is fresh, so the load falls back to what it was.
    pub fn sharpen(&mut self) {
        (self.sharp, self.trim, self.ripple) = (None, None, (0.0, 0));
        self.nets.clear();
    }

    pub fn standing(&self, tool: Option<u32>, call: u32) -> Standing {
        let Self { net, smallest_rise, overload, trim, .. } = *self;
        let learning = self.others.len().min(PARTS_TO_LEARN - 1);
        let learned = if self.good.is_empty() { learning } else { self.good.len() };
        Standing { tool, call, learned, net, smallest_rise, overload, trim }
    }
}
