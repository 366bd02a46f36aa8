//! Takes a reading into the filter, in each of the ways in which it may have come about.

use super::belief::Sum;
use super::explanation::{Chances, Explanation, Mark, Story};
use super::{Footing, GAP_UM, Gauged, Moment, SizeFilter, Slot, UNKNOWN_UM};
use crate::Estimate;

/// No more explanations of one reading are worked out than this, and none with less than this share
/// of the best one's weight.
const MOST_TRIED: usize = 60;
const LEAST_SHARE: f64 = 1e-6;
/// A surprise of more standard deviations than this says nothing of scatter, unless it follows a jump.
const WILD_SDS: f64 = 5.0;
/// How far one reading can change the belief that a tool's rate wanders more or less than is usual.
const RESTLESS_STEP: f64 = 0.15;

/// What became of a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Accepted,
    /// Too far from what was expected: held back until another reading agrees with it.
    Held,
    /// It agreed with the held one, so the size really has stepped.
    Step,
}

impl SizeFilter {
    /// Takes a measured size, in µm with offsets taken off, for the moment when it was cut.
    pub fn observe(&mut self, gauged: Gauged, size_um: f64, cut: &Moment) -> Verdict {
        let footing = self.footing(gauged);
        let Some(scatter_um) = self.prepare(gauged, cut) else { return Verdict::Held };
        let sure = matches!(footing, Footing::Measured | Footing::Doubted);
        let anew = matches!(footing, Footing::Unmeasured | Footing::AfterGap);
        let chances = Chances {
            misread: if anew { 0.0 } else { 0.02 },
            // Someone may have touched a fresh insert off without saying so.
            step: match footing {
                Footing::Measured => 0.0002,
                Footing::Doubted => 0.05,
                _ => 0.5,
            },
            jump_um: GAP_UM,
            loose: 0.1,
            looseness: 9.0,
            ..Chances::default()
        };
        let ways = Vec::from_iter(self.rivals(gauged, None, cut).enumerate().flat_map(
            |(parent, rival)| {
                let way =
                    Explanation { parent, weight: rival.0, size_um, anew, ..Default::default() };
                way.weighed(rival.1, scatter_um, &chances)
            },
        ));
        let stepped = self.explain(gauged, None, cut, &[(gauged, 1.0)], ways);
        if self.story(gauged).misleading() > 0.25 {
            if let Some(track) = self.track_mut(gauged) {
                track.footing = Footing::Doubted;
            }
            return Verdict::Held;
        }
        if stepped && sure { Verdict::Step } else { Verdict::Accepted }
    }

    /// Brings the state up to a cut that is about to be explained. Gives how far its reading may be
    /// from the size, in µm, allowing for what is not yet known of scatter and walk.
    #[doc(hidden)]
    pub fn prepare(&mut self, gauged: Gauged, cut: &Moment) -> Option<f64> {
        self.advance(cut);
        let track = self.track_of(gauged)?;
        let spare = (track.noise.cautious.walk - track.noise.likely.walk).max(0.0);
        Some((track.noise.cautious.reading + spare * track.hours_to(cut)).sqrt())
    }

    /// Each explanation so far: its weight, the size at a moment as a gauge would show it, and its story.
    #[doc(hidden)]
    pub fn rivals(
        &self,
        gauged: Gauged,
        gauge: Option<usize>,
        at: &Moment,
    ) -> impl Iterator<Item = (f64, Estimate, Story)> {
        let (sum, unexplained) = self.reading_sum(gauged, gauge, at);
        let each = self.belief.weighted();
        each.map(move |(member, weight)| {
            (weight, member.estimate(&sum, unexplained), member.story(gauged))
        })
    }

    /// The sum of states that a gauge shows, and the variance of what is in no state.
    fn reading_sum(&self, gauged: Gauged, gauge: Option<usize>, at: &Moment) -> (Sum, f64) {
        let Some(track) = self.track_of(gauged) else { return Default::default() };
        let mut sum = self.size_sum(track, at);
        sum.extend(gauge.into_iter().flat_map(|gauge| self.term(Slot::Bias(gauged, gauge), 1.0)));
        (sum, self.unexplained(track, at) + track.noise.rounding())
    }

    /// The chance of each mark, over all explanations.
    #[doc(hidden)]
    pub fn story(&self, gauged: Gauged) -> Story {
        let (mut story, mut total) = (Story::default(), 0.0);
        for (member, weight) in self.belief.weighted().filter(|&(_, weight)| weight > 0.0) {
            total += weight;
            story = story.blend(member.story(gauged), weight / total);
        }
        story
    }

    /// Goes on with these explanations of a reading, in place of those that they continue. One
    /// register moves the sizes in `together`, each by its factor. Tells whether, by the best of
    /// them, the size has jumped just before this reading or the last.
    #[doc(hidden)]
    pub fn explain(
        &mut self,
        gauged: Gauged,
        gauge: Option<usize>,
        cut: &Moment,
        together: &[(Gauged, f64)],
        mut ways: Vec<Explanation>,
    ) -> bool {
        ways.retain(|way| way.weight > 0.0);
        ways.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        let at = self.tracks.iter().position(|track| track.gauged == gauged);
        let (Some(at), Some(&best)) = (at, ways.first()) else { return false };
        let (sum, late) = self.reading_sum(gauged, gauge, cut);
        let parents = Vec::from_iter(self.belief.weighted().map(|(member, _)| member));
        let (before, story) =
            (parents[best.parent].estimate(&sum, late), parents[best.parent].story(gauged));
        let (jumped, had_jumped) = (best.story[Mark::Jumped] > 0.0, story[Mark::Jumped] > 0.5);

        let mut track = self.tracks[at].clone();
        let (hours, walk) = (track.hours_to(cut), track.noise.likely.walk);
        let expected_um = before.mean + best.together.mean + best.alone.mean;
        let usual_um = before.widened((2.0 * track.noise.cautious.reading).sqrt()).sd;
        let teaches = matches!(track.footing, Footing::Measured | Footing::Doubted)
            && !best.anew
            && best.bias.sd == 0.0
            && best.story[Mark::Earlier] == 0.0
            && ((best.size_um - expected_um).abs() < WILD_SDS * usual_um || (jumped && had_jumped));
        if teaches {
            track.noise.learn(best.size_um - expected_um, hours, track.doubt);
        }
        let surprise = Estimate {
            mean: best.size_um - expected_um,
            ..before.widened(track.noise.likely.reading.sqrt())
        };
        let restless = f64::from(teaches)
            * RESTLESS_STEP
            * ((surprise.mean / surprise.sd).powi(2).min(9.0) - 1.0)
            * (track.doubt / surprise.variance()).min(1.0);
        let leeway = (track.noise.likely.walk - walk).max(0.0) * hours;

        let size = |(gauged, factor): (Gauged, f64)| self.term(Slot::Size(gauged), factor);
        let (own, together): (Sum, Sum) =
            (size((gauged, 1.0)).collect(), together.iter().copied().flat_map(size).collect());
        // What the trusted gauge shows is the size, so the others are then biased the other way.
        let biased = gauge.and_then(|gauge| self.index(Slot::Bias(gauged, gauge)));
        let others = (0..self.slots.len())
            .filter(|&at| matches!(self.slots[at], Slot::Bias(own, _) if own == gauged));
        let bias = biased
            .map_or(others.map(|at| (at, -1.0)).chain(own.clone()).collect(), |at| vec![(at, 1.0)]);
        let (tool, per_flank) = (track.coupling.tool, self.flank_gain(&track.coupling));
        let tried =
            ways.iter().take(MOST_TRIED).filter(|way| way.weight > LEAST_SHARE * best.weight);
        let members = Vec::from_iter(tried.map(|way| {
            let mut member = parents[way.parent].clone();
            member.evidence = (way.weight / best.weight).ln();
            let mut story = way.story;
            // A size that is being set is expected to move.
            story[Mark::Jumped] *= f64::from(!way.anew);
            member.tell(gauged, story);
            if let Some(times) = way.looseness {
                member.loosen(&sum, times);
            }
            let anew = if way.anew && way.is_heeded() { UNKNOWN_UM * UNKNOWN_UM } else { 0.0 };
            member.add(&own, way.alone.mean, way.alone.variance() + leeway + anew);
            member.add(&bias, way.bias.mean, way.bias.variance());
            member.add(&together, way.together.mean, way.together.variance());
            if let Some(tool) = tool.filter(|_| way.edge.sd > 0.0) {
                let edge = self.wear_direction(tool, 1.0 / per_flank, way.faster / per_flank);
                member.add(&edge, way.edge.mean, way.edge.variance());
            }
            if way.is_heeded() {
                member.observe(&sum, way.size_um, late + track.noise.likely.reading);
            }
            // Wear never runs backwards, so a size that does has another cause.
            let rate = tool.and_then(|tool| self.index(Slot::Rate(tool)));
            let loads = tool.into_iter().flat_map(|tool| self.load_places(tool));
            loads.chain(rate).for_each(|rate| member.keep_positive(rate));
            member
        }));
        match teaches && !jumped {
            true => track.noise.follow(members[0].estimate(&sum, 0.0).mean - expected_um),
            false if best.is_heeded() => track.noise.restart(),
            false => {}
        }
        let is_size = |&at: &usize| matches!(self.slots[at], Slot::Size(_) | Slot::Bias(..));
        self.belief
            .replace(members.into_iter(), &Vec::from_iter((0..self.slots.len()).filter(is_size)));
        if teaches || best.is_heeded() {
            (track.read_s, track.doubt) = (cut.time_s, 0.0);
        }
        if let Some(tool) = tool.and_then(|tool| self.tools.get_mut(tool)) {
            tool.restless = (tool.restless + restless).clamp(-3.0, 2.0);
        }
        track.footing = Footing::Measured;
        self.tracks[at] = track;
        jumped || had_jumped
    }

    /// Weighs each explanation by the chance that a person would have said what was said, given its
    /// story of a size. The story is then retold.
    #[doc(hidden)]
    pub fn reconsider(&mut self, gauged: Gauged, heard: impl Fn(&mut Story) -> f64) {
        for member in self.belief.change() {
            let mut story = member.story(gauged);
            member.evidence += heard(&mut story).max(LEAST_SHARE).ln();
            member.tell(gauged, story);
        }
    }

    /// Adds an amount to a size, in µm.
    #[doc(hidden)]
    pub fn shift(&mut self, gauged: Gauged, by: Estimate) {
        let size = Sum::from_iter(self.term(Slot::Size(gauged), 1.0));
        self.belief.change().for_each(|member| member.add(&size, by.mean, by.variance()));
    }

    /// A size may or may not have moved by this much: only a reading can tell.
    pub fn unsettle(&mut self, gauged: Gauged, by_um: f64) {
        self.shift(gauged, Estimate { mean: 0.0, sd: by_um });
        if let Some(track) = self.track_mut(gauged).filter(|t| t.footing == Footing::Measured) {
            (track.footing, track.doubt) = (Footing::Doubted, track.doubt + by_um * by_um);
        }
    }
}
