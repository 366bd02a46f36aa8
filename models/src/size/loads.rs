//! The loads' part of the filter. A rise of a tool's cutting load adds flank wear, times a
//! coefficient that readings teach. For a load that tells nothing, that comes to be zero.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Moment, SizeFilter, Slot};
use crate::Estimate;
use crate::wear::load::Rise;

/// A reading may be so many changes of the rise late.
const RISES_KEPT: usize = 48;
/// Before any reading, the flank wear in µm that is expected to go with a rise of 1.
const USUAL: Estimate = Estimate { mean: 300.0, sd: 350.0 };
/// A fresh insert's coefficient is never known better than to this share.
const INSERT_SPREAD: f64 = 0.2;
/// A slope is trusted to last for so many parts.
const AHEAD_PARTS: f64 = 10.0;
/// The wear that a ramp shows may be off by this share, and a new height of the load may hide this
/// share of the wear that a ramp of its size would show.
const RAMP_DOUBT: f64 = 0.4;
const EXCESS_DOUBT: f64 = 0.7;
/// A new height may also mean that each further part wears by this share of that more.
const FASTER: f64 = 0.17;

/// One load of one tool. Its rises are summed over all the tool's inserts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Load {
    tool: usize,
    /// Its number among the tool's loads.
    source: usize,
    /// The tool's exposure after each of its latest parts, and the rise by then.
    rises: VecDeque<(f64, Rise)>,
    /// The exposure after the last part, what a part adds to that, and what it adds to the rise.
    exposure: f64,
    part: f64,
    slope: f64,
    /// The rise that is in the state.
    anchored: Rise,
}

impl Load {
    fn rise_at(&self, at: &Moment) -> Rise {
        let exposure = at.exposure.get(self.tool).copied().unwrap_or(0.0);
        let known = self.rises.partition_point(|&(after, _)| after <= exposure + 0.25 * self.part);
        let parts = ((exposure - self.exposure) / self.part.max(1e-12)).clamp(0.0, AHEAD_PARTS);
        let rise =
            self.rises.get(known.saturating_sub(1)).map(|&(_, rise)| rise).unwrap_or_default();
        Rise { ramp: rise.ramp + self.slope * parts, ..rise }
    }

    fn total(&self) -> Rise {
        self.rises.back().map(|&(_, rise)| rise).unwrap_or_default()
    }
}

impl SizeFilter {
    /// Takes what a tool's last part has added to the rise of one of its loads, and what the next is
    /// expected to add. See [`LoadTrend`](crate::wear::load::LoadTrend).
    #[doc(hidden)]
    pub fn take_load(&mut self, tool: usize, source: usize, rise: Rise, slope: f64, now: &Moment) {
        let exposure = now.exposure.get(tool).copied().unwrap_or(0.0);
        let known = self.loads.iter().position(|load| (load.tool, load.source) == (tool, source));
        let at = known.unwrap_or_else(|| {
            self.put(Slot::Load(tool, source), USUAL);
            let (rises, part, slope, anchored) =
                ([(exposure, Rise::default())].into(), 0.0, 0.0, Rise::default());
            self.loads.push(Load { tool, source, rises, exposure, part, slope, anchored });
            self.loads.len() - 1
        });
        let load = &mut self.loads[at];
        (load.part, load.exposure) = (exposure - load.exposure, exposure);
        load.slope = if load.part > 0.0 { slope } else { 0.0 };
        if rise != Rise::default() {
            let Rise { ramp, excess } = load.total();
            let total = Rise { ramp: ramp + rise.ramp, excess: excess + rise.excess };
            load.rises.push_back((exposure, total));
            load.rises.drain(..load.rises.len().saturating_sub(RISES_KEPT));
        }
        self.belief.revision += 1;
    }

    /// The flank wear in µm that goes with a rise of 1 in the logarithm of a load.
    #[doc(hidden)]
    pub fn flank_per_load(&self, tool: usize, source: usize) -> Estimate {
        self.belief.estimate(&Vec::from_iter(self.term(Slot::Load(tool, source), 1.0)), 0.0)
    }

    /// The flank wear that a tool's loads show between the anchor and a moment, times `gain`.
    pub(super) fn load_terms(
        &self,
        tool: usize,
        at: &Moment,
        gain: f64,
    ) -> impl Iterator<Item = (usize, f64)> {
        let own = self.loads.iter().filter(move |load| load.tool == tool);
        own.flat_map(move |load| {
            self.term(
                Slot::Load(tool, load.source),
                gain * (load.rise_at(at).ramp - load.anchored.ramp),
            )
        })
    }

    /// The variances that the loads add by a moment, for what they misjudge: of a tool's flank wear,
    /// and of its rate.
    pub(super) fn load_variances(&self, tool: usize, at: &Moment) -> [f64; 2] {
        let each = |load: &Load| {
            let (then, now) = (load.anchored, load.rise_at(at));
            let per_load = self.mean(Slot::Load(tool, load.source));
            // A load that creeps up as fast as the insert usually wears is no news.
            let usual_um = self.mean(Slot::Rate(tool)) * self.exposure_until(tool, at).abs();
            let ramp_um = per_load * (now.ramp - then.ramp);
            let excess_um = (per_load * (now.excess - then.excess).abs() - usual_um).max(0.0);
            let faster = if load.part > 0.0 { FASTER * excess_um / load.part } else { 0.0 };
            [(RAMP_DOUBT * ramp_um).hypot(EXCESS_DOUBT * excess_um).powi(2), faster * faster]
        };
        let own = self.loads.iter().filter(|load| load.tool == tool);
        own.map(each).fold([0.0; 2], |sum, one| [sum[0] + one[0], sum[1] + one[1]])
    }

    /// The flank wear that a tool's loads now add in each unit of exposure, times `gain`.
    pub(super) fn load_speeds(&self, tool: usize, gain: f64) -> impl Iterator<Item = (usize, f64)> {
        let rising = self.loads.iter().filter(move |load| load.tool == tool && load.slope > 0.0);
        rising.flat_map(move |load| {
            self.term(Slot::Load(tool, load.source), gain * load.slope / load.part)
        })
    }

    /// The places of a tool's coefficients, none of which can be negative.
    pub(super) fn load_places(&self, tool: usize) -> impl Iterator<Item = usize> {
        let own = self.loads.iter().filter(move |load| load.tool == tool);
        own.filter_map(|load| self.index(Slot::Load(load.tool, load.source)))
    }

    pub(super) fn anchor_loads(&mut self, at: &Moment) {
        for load in self.loads.iter_mut() {
            load.anchored = load.rise_at(at);
        }
    }

    /// A fresh insert does not go on as the worn one did, and its edge may show wear a little differently.
    pub(super) fn sharpen_loads(&mut self, tool: usize) {
        for at in Vec::from_iter(self.load_places(tool)) {
            let least =
                (INSERT_SPREAD * self.belief.mean(&[(at, 1.0)]).max(USUAL.mean / 3.0)).powi(2);
            self.belief.wander(at, least, least);
        }
        for load in self.loads.iter_mut().filter(|load| load.tool == tool) {
            (load.slope, load.anchored) = (0.0, load.total());
        }
    }

    pub(super) fn forget_loads(&mut self, tool: usize) {
        for load in Vec::from_iter(self.loads.extract_if(.., |load| load.tool == tool)) {
            self.remove(Slot::Load(tool, load.source));
        }
    }
}
