//! Compares one run with the good ones.
//!
//! Each bin counts by how far it usually stands above idle. A difference is called only if it is
//! both large against the cut and far outside what the good runs differ by.

use std::ops::Range;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    idle::is_cut,
    pattern::Setting,
    trace::{BINS, Shape, Spike},
};
use crate::estimate::median;

/// A load this share above or below the usual cut is a sign.
const LIMIT_SHARE: f64 = 0.35;
/// After a break, no more than this share of the cut is left.
const COLLAPSE: f64 = 0.4;
/// A fall counts by what this share of the cut has fallen at least.
const MOST: f64 = 0.75;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[doc(alias = "CutFault")]
#[schemars(extend("x-extensible-enum" = []))]
pub enum Sign {
    /// The load collapsed in the cut, perhaps after a spike.
    Broken,
    Overload,
    /// The load hardly rose: no tool, no blank, or undersize stock.
    Missing,
    /// An oversize or hard blank.
    Heavy,
    /// Chatter or chipping.
    Ripple,
    Dull,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Judgement {
    pub sign: Option<Sign>,
    /// The load above idle as a multiple of the usual; for ripple, the ripple.
    pub ratio: f64,
    /// How far into the run the sign begins.
    pub at_s: f64,
    pub net: f64,
    /// The net load and the speed of the run's last cut, which is the one that sets a size.
    pub last_cut: Option<(f64, f64)>,
}

/// Changes of feed and speed, as shares, that bring a cut back towards its usual force.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Trim {
    pub feed: f64,
    pub speed: f64,
}

impl Trim {
    /// Force goes as the feed to the 0.75. The speed is what keeps a harder blank from costing life.
    pub fn against(load_ratio: f64) -> Self {
        let step = |power: f64, most: f64| {
            ((load_ratio.max(0.01).powf(power) - 1.0).clamp(-most, most) * 100.0).round() / 100.0
        };
        Self { feed: step(-1.0 / 0.75, 0.15), speed: step(-0.4, 0.1) }
    }

    /// For a load in the high or the low third of the band between its limits.
    pub(super) fn within(load_ratio: f64) -> Option<Self> {
        ((load_ratio - 1.0).abs() > LIMIT_SHARE / 3.0).then(|| Self::against(load_ratio))
    }
}

/// One stretch of a run against the usual, in one direction.
#[derive(Clone, Copy)]
struct Difference {
    by: f64,
    /// The usual net load of the stretch.
    net: f64,
    /// The least difference that cannot be chance.
    sure: f64,
}

impl Difference {
    fn limit(self) -> f64 {
        self.sure.max(LIMIT_SHARE * self.net)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Mean,
    /// By the mean of what is above the usual, since an oversize blank may show in one pass alone.
    Up,
    /// By what most of the stretch has fallen, since a tool in air cuts nowhere. A control that
    /// tells only large changes can miss a whole pass, but not nearly all.
    Down,
}

pub(super) struct Comparison<'a> {
    good: &'a [Shape],
    rpm: &'a [Option<f32>],
    setting: &'a Setting<'a>,
    usual: [Option<f64>; BINS],
    /// The usual load above idle, and zero where nothing is cut.
    net: [f64; BINS],
}

impl<'a> Comparison<'a> {
    pub fn new(good: &'a [Shape], rpm: &'a [Option<f32>], setting: &'a Setting) -> Self {
        let usual: [Option<f64>; BINS] = std::array::from_fn(|bin| {
            let loads = || good.iter().filter_map(|shape| shape.load[bin].map(f64::from));
            median(loads()).filter(|_| 2 * loads().count() > good.len())
        });
        let net = std::array::from_fn(|bin| {
            // A bin that this run spent changing speed has its nearest neighbour's.
            let near = (0..BINS).filter(|&at| rpm[at].is_some()).min_by_key(|at| at.abs_diff(bin));
            let idle = setting.idle.at(near.and_then(|at| rpm[at]).map(f64::from));
            let cut =
                usual[bin].zip(idle).filter(|&(load, idle)| is_cut(load, idle, setting.resolution));
            cut.map_or(0.0, |(load, idle)| load - idle)
        });
        Self { good, rpm, setting, usual, net }
    }

    fn bin_s(&self) -> f64 {
        self.good.last().map_or(0.0, |shape| shape.seconds) / BINS as f64
    }

    /// How far a shape is from the usual, if enough of it was at steady speed.
    fn departure(
        &self,
        shape: &Shape,
        bins: &Range<usize>,
        weights: &[f64],
        way: Way,
    ) -> Option<f64> {
        let excess =
            |bin: usize| Some((f64::from(shape.load[bin]?) - self.usual[bin]?, weights[bin]));
        let mut seen: Vec<(f64, f64)> =
            bins.clone().filter(|&bin| weights[bin] > 0.0).filter_map(excess).collect();
        let total: f64 = seen.iter().map(|(_, weight)| weight).sum();
        if total <= 0.4 * weights[bins.clone()].iter().sum::<f64>() {
            return None;
        }
        if way != Way::Down {
            let least = if way == Way::Up { 0.0 } else { f64::MIN };
            return Some(
                seen.iter().map(|(excess, weight)| excess.max(least) * weight).sum::<f64>() / total,
            );
        }
        seen.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        let mut below = 0.0;
        let (excess, weight) = seen.iter().find(|(_, weight)| {
            below += weight;
            below >= MOST * total
        })?;
        Some(-excess / weight * seen.iter().map(|(_, weight)| weight * weight).sum::<f64>() / total)
    }

    /// `None` if the stretch has too little to go by.
    fn usual_over(&self, bins: &Range<usize>, weights: &[f64], way: Way) -> Option<Difference> {
        let counted = || bins.clone().filter(|&bin| weights[bin] > 0.0);
        let seconds = counted().count() as f64 * self.bin_s();
        if counted().count() < 2 || seconds < 3.0 * self.setting.period_s {
            return None;
        }
        let total: f64 = weights[bins.clone()].iter().sum();
        let net = counted().map(|bin| weights[bin] * weights[bin]).sum::<f64>() / total;
        let departures =
            self.good.iter().filter_map(|shape| self.departure(shape, bins, weights, way));
        // The two sides can differ, but a few runs say little of either.
        let mut squares: Vec<f64> =
            departures.map(|by| by * by * if by > 0.0 { 1.5 } else { 0.5 }).collect();
        squares.sort_by(f64::total_cmp);
        // One bad part among the first must not blunt the watch.
        let worst = squares.pop()?.min(9.0 * squares.last()?);
        let count = squares.len() as f64;
        let spread = ((squares.iter().sum::<f64>() + worst) / count).sqrt();
        // A few runs can agree by luck, so fewer need a wider margin.
        let sure = ((3.0 + 8.0 / count) * spread).max(2.5 * self.setting.resolution);
        Some(Difference { by: 0.0, net, sure })
    }

    fn difference(
        &self,
        shape: &Shape,
        bins: &Range<usize>,
        weights: &[f64],
        way: Way,
    ) -> Option<Difference> {
        let usual = self.usual_over(bins, weights, way)?;
        Some(Difference { by: self.departure(shape, bins, weights, way)?, ..usual })
    }

    /// The usual net load, and the least rise that is called unless the cut is too light to watch.
    pub fn sensitivity(&self) -> (Option<f64>, Option<f64>) {
        let Some(whole) = self.usual_over(&(0..BINS), &self.net, Way::Up) else {
            return (None, None);
        };
        let clear = whole.net > 3.0 * self.setting.resolution && whole.limit() < 2.0 * whole.net;
        (Some(whole.net), clear.then(|| whole.limit()))
    }

    /// The stretches that are cut without a break, and at about one load.
    fn cuts(&self) -> Vec<Range<usize>> {
        let mut start = 0;
        let together = |a: &f64, b: &f64| (*a > 0.0) == (*b > 0.0) && a.max(*b) <= 1.5 * a.min(*b);
        let stretches = self.net.chunk_by(together).map(|stretch| {
            start += stretch.len();
            start - stretch.len()..start
        });
        stretches.filter(|bins| bins.len() >= 2 && self.net[bins.start] > 0.0).collect()
    }

    /// A stretch's usual net load, and this run's as a multiple of it.
    fn level(&self, shape: &Shape, bins: &Range<usize>) -> Option<(f64, f64)> {
        let Difference { by, net, .. } = self.difference(shape, bins, &self.net, Way::Mean)?;
        Some((net, (1.0 + by / net).max(0.0)))
    }

    /// `None` for a cut that is too light to watch.
    pub fn judge(&self, shape: &Shape) -> Option<Judgement> {
        self.sensitivity().1?;
        let ((net, ratio), cuts) = (self.level(shape, &(0..BINS))?, self.cuts());
        let apart = cuts.iter().filter(|_| self.setting.whole_cycle);
        let apart =
            apart.filter_map(|bins| self.sign_in(shape, bins)).min_by_key(|(sign, _)| *sign);
        let lasted = |spike: &&Spike| shape.overloaded || spike.has_lasted(self.setting.period_s);
        let overload =
            shape.spikes.iter().find(lasted).map(|spike| (Sign::Overload, spike.bin..BINS));
        let found = apart.or_else(|| self.sign_in(shape, &(0..BINS))).into_iter().chain(overload);
        let found = found.min_by_key(|(sign, _)| *sign);
        let found = found.as_ref();
        let last_cut = cuts.iter().rev().find_map(|bins| {
            let (net, ratio) = self.level(shape, bins)?;
            Some((net * ratio, f64::from(self.rpm[(bins.start + bins.end) / 2]?)))
        });
        Some(Judgement {
            sign: found.map(|(sign, _)| *sign),
            ratio: found
                .and_then(|(_, bins)| self.level(shape, bins))
                .map_or(ratio, |level| level.1),
            at_s: found.map_or(0.0, |(_, bins)| bins.start as f64 * self.bin_s()),
            net: net * ratio,
            last_cut,
        })
    }

    /// A sign, and the bins that show it.
    fn sign_in(&self, shape: &Shape, bins: &Range<usize>) -> Option<(Sign, Range<usize>)> {
        // What no acceleration has ever reached is a spike even while the speed changes.
        let top = Some(&shape.top)
            .filter(|top| self.good.iter().all(|good| top.load > 1.2 * good.top.load));
        let mut spikes = shape.spikes.iter().chain(top).filter(|spike| bins.contains(&spike.bin));
        if let Some(spike) = spikes.find(|spike| self.falls_after(shape, spike, bins.end)) {
            return Some((Sign::Broken, spike.bin..bins.end));
        }
        // A part of a run may be one value, which can be wrong by the control's whole dead band.
        let least = |bins: &Range<usize>| {
            if bins.len() < BINS { 1.2 * self.setting.dead_band } else { 0.0 }
        };
        let beyond = |bins: &Range<usize>, way, share: f64| {
            let found = self.difference(shape, bins, &self.net, way);
            found.is_some_and(|found| {
                found.by > found.limit().max(least(bins)).max(share * found.net)
            })
        };
        let weight = |bins: Range<usize>| self.net[bins].iter().sum::<f64>();
        let gone = |&bin: &usize| {
            let fall =
                shape.load[bin].zip(self.usual[bin]).map(|(load, usual)| usual - f64::from(load));
            self.net[bin] > 0.0 && fall.is_some_and(|fall| fall >= 0.5 * self.net[bin])
        };
        let late = |&bin: &usize| weight(bin..bins.end) >= 0.1 * weight(bins.clone());
        let mut starts = bins.clone().filter(gone).filter(late);
        match starts.find(|&bin| beyond(&(bin..bins.end), Way::Down, 1.0 - COLLAPSE)) {
            Some(bin) if weight(bins.start..bin) > 0.1 * weight(bins.clone()) => {
                Some((Sign::Broken, bin..bins.end))
            }
            _ if beyond(bins, Way::Down, 0.0) => Some((Sign::Missing, bins.clone())),
            _ => beyond(bins, Way::Up, 0.0).then(|| (Sign::Heavy, bins.clone())),
        }
    }

    /// A spike is half the evidence, so after one a smaller fall will do. A lone one that good runs
    /// have had too needs a fall to well below idle.
    fn falls_after(&self, shape: &Shape, spike: &Spike, end: usize) -> bool {
        let high = |&bin: &usize| {
            shape.load[bin].zip(self.usual[bin]).is_some_and(|(l, u)| f64::from(l) > 1.5 * u)
        };
        let Some(start) = (spike.bin + 1..end).find(|bin| !high(bin)) else { return false };
        let rare = spike.has_lasted(self.setting.period_s)
            || self.good.iter().all(|good| spike.load > 1.3 * good.peak);
        let level = self.usual.map(|usual| usual.unwrap_or(0.0));
        let falls = |weights: &[f64], way| {
            let found = self.difference(shape, &(start..end), weights, way);
            found.is_some_and(|Difference { by, net, sure }| {
                let fall = if way == Way::Down { by } else { -by };
                fall > (1.0 - COLLAPSE) * net && fall > if rare { 0.5 * sure } else { sure }
            })
        };
        falls(&level, Way::Down) || (rare && falls(&self.net, Way::Mean))
    }
}
