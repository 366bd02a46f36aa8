//! The tools' part of the filter: each insert's wear, its rate, and what a fresh one starts from.

use super::{Footing, Gauged, Moment, SizeFilter, Slot, Tool, UNKNOWN_UM};
use crate::{Estimate, wear};

/// How far a fresh insert's tip may sit from the last one's, in µm.
const SEATING_UM: f64 = 4.0;
/// Inserts of one tool differ in how hard they run in by about this share.
const RUN_IN_SPREAD: f64 = 0.3;
/// Inserts of one tool differ in rate by about this share, and their usual rate wanders by this
/// share from one to the next.
const INSERT_SPREAD: f64 = 0.5;
const USUAL_RATE_WALK: f64 = 0.1;
/// However slow the usual rate is found to be, it wanders as this share of the first guess would.
const LEAST_RATE: f64 = 0.5;
/// The doubt, in µm, about the flank wear of an insert whose age is unknown.
const UNSEEN_FLANK_UM: f64 = 150.0;

impl SizeFilter {
    /// Adds a tool with an insert of unknown age, or changes one's clearance angle.
    pub fn set_tool(&mut self, tool: usize, radial_per_flank: f64) {
        if self.tools.len() <= tool {
            self.tools.resize(tool + 1, Tool::default());
        }
        self.tools[tool].radial_per_flank = radial_per_flank;
        if self.index(Slot::Flank(tool)).is_none() {
            self.put(Slot::Flank(tool), Estimate { mean: 0.0, sd: UNSEEN_FLANK_UM });
            self.tools[tool].unseen = true;
        }
    }

    /// Frees a tool's number for another.
    #[doc(hidden)]
    pub fn forget_tool(&mut self, tool: usize) {
        self.forget(Gauged::Tip(tool));
        self.forget_loads(tool);
        for slot in [Slot::Flank, Slot::Rate, Slot::UsualRate, Slot::RunIn, Slot::Compliance] {
            self.remove(slot(tool));
        }
        if let Some(known) = self.tools.get_mut(tool) {
            *known = Tool::default();
        }
    }

    /// Says what flank wear per unit of exposure to expect of a tool from `now` on.
    pub fn expect_rate(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.restart_rate(tool, rate, now);
        // Its work may be counted in another unit from now on.
        if let Some(tool) = self.tools.get_mut(tool) {
            (tool.fitted, tool.life) = (None, None);
        }
        self.put(Slot::RunIn(tool), Estimate { mean: 0.0, sd: rate.mean.max(rate.sd / 2.0) });
    }

    pub(super) fn restart_rate(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.advance(now);
        if let Some(known) = self.tools.get_mut(tool) {
            known.walking_rate = rate.mean.max(rate.sd / 4.0);
            self.put(Slot::UsualRate(tool), rate);
            self.put(Slot::Rate(tool), Estimate::default());
            self.draw_rate(tool);
        }
    }

    /// The scale of a tool's rates, which all their wandering is in proportion to.
    pub(super) fn usual_rate(&self, tool: usize) -> f64 {
        let least = self.tools.get(tool).map_or(0.0, |tool| LEAST_RATE * tool.walking_rate);
        self.mean(Slot::UsualRate(tool)).max(least)
    }

    /// A fresh insert's rate is the usual one, give or take.
    pub(super) fn draw_rate(&mut self, tool: usize) {
        let slots = self.index(Slot::Rate(tool)).zip(self.index(Slot::UsualRate(tool)));
        let (Some((own, usual)), scale) = (slots, self.usual_rate(tool)) else { return };
        self.belief.disturb(&[(usual, USUAL_RATE_WALK * scale)], 1.0);
        self.belief.assign(own, &[(usual, 1.0)]);
        self.belief.disturb(&[(own, INSERT_SPREAD * scale)], 1.0);
    }

    /// Says how far a tool is expected to give way, in µm/N, unless that is being learned already.
    pub fn expect_compliance(&mut self, tool: usize, compliance: Estimate) {
        if self.index(Slot::Compliance(tool)).is_none() {
            self.put(Slot::Compliance(tool), compliance);
        }
    }

    /// The worn insert's share leaves every size that it cut, and the fresh one sits a little
    /// differently. `rate` is what to expect of the fresh one.
    pub fn change_insert(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.restart_rate(tool, rate, now);
        self.fit_insert(tool, None, now);
    }

    /// The same, for an insert that is expected to wear as the tool's earlier ones did, and to
    /// last for an exposure of `life`.
    #[doc(hidden)]
    pub fn fit_insert(&mut self, tool: usize, life: Option<f64>, now: &Moment) {
        self.advance(now);
        if self.index(Slot::UsualRate(tool)).is_none() {
            self.restart_rate(tool, self.rate(tool), now);
        }
        let Some(known) = self.tools.get_mut(tool) else { return };
        (known.fitted, known.life) = (now.exposure.get(tool).copied(), life);
        self.draw_rate(tool);
        self.sharpen_loads(tool);
        let spread = RUN_IN_SPREAD * (self.usual_rate(tool) + self.mean(Slot::RunIn(tool)));
        self.belief
            .disturb(&self.term(Slot::RunIn(tool), 1.0).collect::<Vec<_>>(), spread * spread);
        let Some(flank) = self.index(Slot::Flank(tool)) else { return };
        // Only the wear that was seen is sure to have gone. The first part shows any more.
        self.belief.disturb(&[(flank, 1.0)], -self.unseen_variance(tool));
        (self.tools[tool].unseen, self.tools[tool].running_in) = (false, true);
        let cut = self.sizes_cut_by(tool);
        for &(size, gain) in &cut {
            self.belief.assign(size, &[(size, 1.0), (flank, -gain)]);
        }
        self.belief.disturb(&cut, (SEATING_UM / self.tools[tool].radial_per_flank).powi(2));
        self.put(Slot::Flank(tool), Estimate { mean: 0.0, sd: 5.0 });
        for track in self.tracks.iter_mut().filter(|track| track.coupling.tool == Some(tool)) {
            if matches!(track.footing, Footing::Measured | Footing::Doubted) {
                track.footing = Footing::FreshInsert;
            }
        }
    }

    /// The sizes that are followed were all cut with another insert than was thought: a `fresh` one,
    /// or one of unknown age.
    #[doc(hidden)]
    pub fn restate_insert(&mut self, tool: usize, fresh: bool, life: Option<f64>, now: &Moment) {
        self.advance(now);
        let Some(known) = self.tools.get_mut(tool) else { return };
        (known.fitted, known.life) = (now.exposure.get(tool).copied().filter(|_| fresh), life);
        known.unseen = !fresh;
        self.draw_rate(tool);
        self.sharpen_loads(tool);
        self.put(
            Slot::Flank(tool),
            Estimate { mean: 0.0, sd: if fresh { 5.0 } else { UNSEEN_FLANK_UM } },
        );
    }

    /// Takes a camera's reading of flank wear. It moves every size that the tool cuts. A `sudden`
    /// change, such as a chip, says nothing about the rate.
    pub fn observe_flank(
        &mut self,
        tool: usize,
        flank_um: f64,
        noise_um: f64,
        sudden: bool,
        now: &Moment,
    ) {
        let exposure = self.exposure_until(tool, now);
        self.advance(now);
        let sum = self.flank_sum(tool, now);
        let expected = self.belief.estimate(&sum, noise_um * noise_um);
        // The probe outranks any expected rate.
        let surprise = (flank_um - expected.mean).abs() - 3.0 * expected.sd;
        let Some(known) = self.tools.get_mut(tool) else { return };
        // An edge may lose any amount in its first moments, which says nothing of its rate after.
        let runs_in = exposure > 0.0 && std::mem::take(&mut known.running_in);
        known.unseen = false;
        if sudden || (runs_in && surprise > 0.0) {
            self.disturb_wear(tool, 1.0, 0.0, UNKNOWN_UM.powi(2));
        } else if surprise > 0.0 {
            let of_rate = if exposure > 0.0 { 0.5 / exposure } else { 0.0 };
            self.disturb_wear(tool, 1.0, of_rate, surprise * surprise);
        }
        self.belief.change().for_each(|member| member.observe(&sum, flank_um, noise_um * noise_um));
    }

    /// A tool's flank wear, less whatever its insert had before it was first watched.
    #[doc(hidden)]
    pub fn seen_flank_um(&self, tool: usize, at: &Moment) -> Estimate {
        let flank = self.flank_um(tool, at);
        Estimate::from_variance(flank.mean, flank.variance() - self.unseen_variance(tool))
    }

    pub(super) fn unseen_variance(&self, tool: usize) -> f64 {
        let unseen = self.tools.get(tool).is_some_and(|tool| tool.unseen);
        if unseen { UNSEEN_FLANK_UM * UNSEEN_FLANK_UM } else { 0.0 }
    }

    /// A tool's flank wear in µm, from its probe and from the sizes that it cuts.
    pub fn flank_um(&self, tool: usize, at: &Moment) -> Estimate {
        let unexplained = self.wear_wander(tool, at)[0] + self.load_variances(tool, at)[0];
        self.belief.estimate(&self.flank_sum(tool, at), unexplained)
    }

    /// How fast a tool's flank wears per unit of work, at this flank wear.
    pub fn wear_speed(&self, tool: usize, flank_um: Option<f64>) -> Estimate {
        let (pace, run_in) =
            flank_um.map_or((1.0, 0.0), |flank| (wear::pace(flank), wear::run_in_pace(flank)));
        let sum = self.term(Slot::Rate(tool), pace).chain(self.term(Slot::RunIn(tool), run_in));
        self.belief.estimate(&Vec::from_iter(sum.chain(self.load_speeds(tool, pace))), 0.0)
    }

    /// A tool's flank wear per unit of exposure.
    pub fn rate(&self, tool: usize) -> Estimate {
        self.belief.estimate(&self.term(Slot::Rate(tool), 1.0).collect::<Vec<_>>(), 0.0)
    }
}
