//! What may have happened to a size since it was last read. Every report of a change is a claim.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Chances, Explanation, Footing, Mark, Moment, Story};
use serde::{Deserialize, Serialize};

use super::tuning::TUNING;
use super::{Estimator, Feature};
use crate::event::Purpose;
use crate::offsets::{Offsets, Reporter};

/// What hours at rest, or a register's unreported contents, may do to a size, in µm.
const UNSEEN_UM: f64 = 20.0;
/// Where no parts are counted, one is taken to be made in this long.
pub const USUAL_PART_S: f64 = 120.0;
/// A way that is less likely than this is not followed.
const NEGLIGIBLE: f64 = 1e-5;

/// A register may have moved by some amount. Only a part cut since can tell.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub since_s: f64,
    pub by_um: f64,
    pub cause: DoubtCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DoubtCause {
    /// An automatic offset has had no answer.
    Unconfirmed,
    /// The state comes from a backup.
    Restored,
    /// An offset was reported after readings that may have had it in them.
    ReportedLate,
    /// Another tool has cut in its place.
    OtherTool,
    /// An offset was reported, and the control does not show it.
    NotOnControl,
    /// The control shows that the register was zeroed, and no insert change was reported.
    Zeroed,
    /// An entry that the estimate rests on was voided, too late to be taken out of it.
    Voided,
}

/// Splits each way: with some chance, the register has moved the size by so much more.
fn split(ways: &mut Vec<Explanation>, chance: f64, mark: Option<Mark>, by: Estimate) {
    for at in 0..ways.len() {
        let way = ways[at];
        ways[at] = way.times(1.0 - chance);
        let other = Explanation { together: way.together + by, ..way }.times(chance);
        ways.push(mark.map_or(other, |mark| other.with(mark)));
    }
    ways.retain(|way| way.weight > NEGLIGIBLE);
}

fn about(sd: f64) -> Estimate {
    Estimate { mean: 0.0, sd: sd.abs() }
}

fn exactly(mean: f64) -> Estimate {
    Estimate { mean, sd: 0.0 }
}

impl Estimator {
    /// Whether a feature's next reading sets its size anew.
    pub(super) fn is_being_set(&self, feature: &Feature) -> bool {
        self.size.footing(feature.gauged) == Footing::Unmeasured || self.job.is_trial(feature)
    }

    /// The ways in which the changes up to a time may have gone, of those that no reading has
    /// weighed yet. By the changes as they were reported, the size is `size_um`.
    pub(super) fn ways(
        &self,
        feature: &Feature,
        offsets: &Offsets,
        until_s: f64,
        size_um: f64,
    ) -> Vec<Explanation> {
        let (gain, band_um) = (feature.setup.gain(), self.band_um(feature));
        let is_open =
            |time_s: f64| Some(time_s) > feature.weighed_s.or(feature.known_s) && time_s <= until_s;
        let ledger = offsets.ledger(feature.register).filter(|_| feature.last.is_some());
        let changes = ledger.iter().flat_map(|ledger| ledger.latest());
        let changes = Vec::from_iter(changes.filter(|change| is_open(change.time_s)));
        let keyed_um = gain * changes.iter().map(|change| change.shift_um).sum::<f64>();
        let times = self.gain(feature.register);
        let mut ways = vec![Explanation {
            weight: 1.0,
            together: exactly((times - 1.0) * keyed_um),
            ..Default::default()
        }];
        split(
            &mut ways,
            if keyed_um == 0.0 { 0.0 } else { TUNING.inexact },
            None,
            about(0.7 * keyed_um),
        );
        let by_hand = changes.iter().enumerate().filter(|(_, change)| {
            matches!(change.by, Reporter::Person(_)) && change.purpose != Purpose::Zeroed
        });
        for (at, change) in by_hand.take(4) {
            let less = |share: f64| exactly(-share * gain * change.shift_um * times);
            split(&mut ways, TUNING.not_keyed, (at == 0).then_some(Mark::NotKeyed), less(1.0));
            split(&mut ways, TUNING.wrong_sign, (at == 0).then_some(Mark::WrongSign), less(2.0));
            ways.retain(|way| way.story[Mark::NotKeyed] * way.story[Mark::WrongSign] == 0.0);
        }
        if let Some(zeroing) = ledger.and_then(|l| l.zeroing).filter(|z| is_open(z.time_s)) {
            let chance = match zeroing.zeroed {
                _ if zeroing.told => 0.0,
                Some(_) => TUNING.broken_habit,
                None => 0.5,
            };
            let taken = zeroing.zeroed == Some(true);
            let other_um = gain * zeroing.shift_um * if taken { -1.0 } else { 1.0 };
            split(&mut ways, chance, Some(Mark::OtherZeroing), exactly(other_um));
            split(
                &mut ways,
                if taken { TUNING.jump_when_set } else { 0.0 },
                None,
                about(UNSEEN_UM),
            );
            let unreported = taken && zeroing.unreported_um != 0.0;
            split(
                &mut ways,
                if unreported { 0.5 } else { 0.0 },
                None,
                exactly(gain * zeroing.unreported_um),
            );
        }
        if let Some(Doubt { by_um, cause, .. }) = feature.doubt.filter(|d| d.since_s < until_s) {
            let by_um = gain * by_um;
            let known_um = match cause {
                DoubtCause::Unconfirmed | DoubtCause::NotOnControl => by_um,
                DoubtCause::ReportedLate | DoubtCause::Zeroed => -by_um,
                DoubtCause::Restored | DoubtCause::OtherTool | DoubtCause::Voided => 0.0,
            };
            split(&mut ways, 0.3, None, about(by_um));
            split(&mut ways, 0.4, None, exactly(known_um));
        }
        if self.is_being_set(feature) {
            // A setter has keyed in about what was needed, or has not.
            let centred = Estimate { mean: -size_um, sd: band_um / 2.0 + 0.2 * size_um.abs() };
            let set = |&way: &Explanation| {
                let unsaid = if feature.last.is_none() {
                    1.0
                } else if keyed_um == 0.0 {
                    0.5
                } else {
                    0.1
                };
                [(way, 1.0 - unsaid), (Explanation { alone: centred, ..way }, unsaid)]
                    .map(|(way, chance)| Explanation { anew: true, ..way }.times(chance))
            };
            return ways.iter().flat_map(set).collect();
        }
        if feature.last_read().is_some_and(|gauge| gauge.typed) && changes.is_empty() {
            split(&mut ways, TUNING.unreported, None, exactly(-size_um));
        }
        if self.size.footing(feature.gauged) == Footing::AfterGap {
            for way in ways.iter_mut() {
                way.alone.sd = UNSEEN_UM;
            }
        }
        ways
    }

    /// A feature's tolerance, or for one that has none, a width that would suit its scatter.
    pub(super) fn band_um(&self, feature: &Feature) -> f64 {
        let suited = || self.size.scatter_um(feature.gauged).unwrap_or(0.0) / TUNING.scatter_share;
        feature.setup.tolerance_um().unwrap_or_else(suited)
    }

    /// The parts that have been made without a reading by a moment, or that may have been.
    pub fn ungauged_parts(&self, feature: &Feature, at: &Moment, period_s: Option<f64>) -> f64 {
        let parts = match period_s {
            Some(period_s) => {
                feature.ungauged as f64 + (at.time_s - self.time_s).max(0.0) / period_s
            }
            None => (at.time_s - feature.known_s.unwrap_or(at.time_s)) / USUAL_PART_S,
        };
        parts.clamp(1.0, 100.0)
    }

    /// The chances of mishaps in some parts up to a moment.
    pub(super) fn chances(&self, feature: &Feature, at: &Moment, parts: f64) -> Chances {
        let (band_um, setting) = (self.band_um(feature), self.is_being_set(feature));
        let fresh = self.size.footing(feature.gauged) == Footing::FreshInsert;
        let jump = if setting { 0.0 } else { (feature.jumps.chance(TUNING.jump) * parts).min(0.3) };
        // Another feature that has been read since would have shown what they have in common.
        let others =
            self.job.estimated().map(|(_, other)| other).filter(|other| other.tool == feature.tool);
        let read_since =
            others.clone().any(|other| other.known_s > feature.known_s && other.ungauged == 0);
        let own = if read_since {
            1.0
        } else if others.count() > 1 {
            0.2
        } else {
            0.0
        };
        let when_set = if fresh && !setting { TUNING.jump_when_set } else { 0.0 };
        // After a reported step it is known what was meant, so a trial cut can show whether it has that step.
        let is_stepped = feature.known_s.is_some() && feature.changed_s > feature.known_s;
        let far = if is_stepped { TUNING.jump_when_set } else { TUNING.far_when_set };
        let exposure = |moment: &Moment| moment.exposure.get(feature.tool).copied().unwrap_or(0.0);
        let then = self.moment_at(feature.known_s.unwrap_or(at.time_s).max(feature.valid_from_s));
        let exposure = then.map_or(0.0, |then| exposure(at) - exposure(&then));
        let wears =
            exposure > 0.0 && !setting && !read_since && !self.tools[feature.tool].is_probed();
        let worn_um =
            exposure * self.size.rate(feature.tool).mean * self.size.size_per_flank(feature.gauged);
        let strays = feature.strays.chance(TUNING.loose);
        Chances {
            misread: 0.0,
            dirt: 0.0,
            step: (1.0 - own) * (1.0 - TUNING.chips) * jump + when_set,
            own_step: own * jump + if setting { far } else { 0.0 },
            chip: (1.0 - own) * TUNING.chips * jump,
            jump_um: (band_um / 2.0).copysign(feature.setup.wear_gain()),
            runaway: if wears {
                (TUNING.runaway * parts * strays / TUNING.loose).min(0.2)
            } else {
                0.0
            },
            runaway_um: TUNING.runaway_share * band_um * parts / 2.0 + worn_um.abs(),
            // Wear speeds up over a part at least, however soon one reading follows another.
            exposure: exposure.max(self.tools[feature.tool].work_of_a_part()),
            loose: strays.min(0.2),
            looseness: TUNING.looseness,
        }
    }

    /// The chance that a size is steady, and what it then is with its offsets off.
    pub fn steady(&self, feature: &Feature, at: &Moment, bare: Estimate) -> (f64, Estimate) {
        let still = feature.steady.size(self.size.scatter_um(feature.gauged).unwrap_or_default());
        if self.size.footing(feature.gauged) != Footing::Measured
            || self.tools[feature.tool].is_probed()
        {
            return (0.0, still);
        }
        // Heat whose effect is known may show a drift before any reading does.
        let then = feature.known_s.and_then(|known_s| self.moment_at(known_s));
        let heat = then.map_or(Estimate::default(), |then| {
            self.size.heat_um(feature.gauged, &then.heat, &at.heat)
        });
        let drifted = (heat.mean.abs() - heat.sd).max(0.0) / still.sd;
        let apart = ((still.mean - bare.mean).abs() / still.sd.hypot(bare.sd) - 3.0).max(0.0);
        // So may another size on its axis that has been read since.
        let others = self.job.estimated().map(|(_, other)| other).filter(|other| {
            self.signals.heat
                && other.register.axis == feature.register.axis
                && other.known_s > feature.known_s
        });
        let shared = others.map(|other| other.steady.chance() / TUNING.steady).fold(1.0, f64::min);
        (shared * feature.steady.chance() * (-drifted.hypot(apart).powi(2) / 2.0).exp(), still)
    }

    /// All that a feature's mean size may be at a moment, each with its chance and its story. It is
    /// empty until the feature has been measured. Unless it `may_be_steady`, it is the size filter's alone.
    pub(super) fn sizes(
        &self,
        feature: &Feature,
        at: &Moment,
        offsets: &Offsets,
        may_be_steady: bool,
    ) -> Vec<(f64, Estimate, Story)> {
        let (offsets_um, mut sizes) = (feature.offsets_um(offsets), Vec::new());
        let Some(bare) = self.size.size(feature.gauged, at) else { return sizes };
        let mut ways = self.ways(feature, offsets, f64::MAX, bare.mean + offsets_um);
        // A setter who keys in something else reads the next part before anything more is advised.
        ways.retain(|way| way.alone.mean == 0.0);
        let total: f64 = ways.iter().map(|way| way.weight).sum();
        let mut rivals = Vec::from_iter(self.size.rivals(feature.gauged, None, at));
        if may_be_steady && feature.steady.chance() > 0.01 {
            // It takes its chance from the explanations in which nothing odd has happened.
            let ((chance, still), mut taken) = (self.steady(feature, at, bare), 0.0);
            for (weight, _, story) in &mut rivals {
                let share =
                    chance * *weight * (1.0 - story.misleading() - story[Mark::Jumped]).max(0.0);
                (*weight, taken) = (*weight - share, taken + share);
            }
            rivals.push((taken, still, Story::default()));
        }
        for (weight, bare, story) in rivals {
            let size = Estimate { mean: bare.mean + offsets_um, ..bare };
            let each = ways.iter().map(|way| (weight * way.weight / total, way.moved(size), story));
            sizes.extend(each.filter(|size| size.0 > 10.0 * NEGLIGIBLE));
        }
        sizes
    }

    /// The same, with the mishaps that may have befallen the likeliest size by then.
    pub fn sizes_with_mishaps(
        &self,
        feature: &Feature,
        at: &Moment,
        offsets: &Offsets,
        period_s: Option<f64>,
    ) -> Vec<(f64, Estimate, Story)> {
        let mut sizes = self.sizes(feature, at, offsets, true);
        let Some(size) = likely(&sizes).filter(|_| !self.is_being_set(feature)) else {
            return sizes;
        };
        let chances = self.chances(feature, at, self.ungauged_parts(feature, at, period_s));
        let mut mishaps =
            Explanation { weight: 1.0, ..Default::default() }.mishaps(&chances, chances.jump_um);
        let none = mishaps.next().map_or(1.0, |none| none.weight);
        for size in sizes.iter_mut() {
            size.0 *= none;
        }
        let story = self.size.story(feature.gauged);
        sizes.extend(mishaps.map(|mishap| (mishap.weight, mishap.moved(size), story)));
        sizes
    }

    /// A feature's size with its offsets, once it has been measured.
    pub fn size_of(&self, feature: &Feature, at: &Moment, offsets: &Offsets) -> Option<Estimate> {
        likely(&self.sizes(feature, at, offsets, true))
    }
}

/// One estimate for several sizes. It leaves out the unlikely ones, as one far away would swamp it.
pub fn likely(sizes: &[(f64, Estimate, Story)]) -> Option<Estimate> {
    let least = sizes.iter().map(|size| size.0).reduce(f64::max)? / 10.0;
    Some(Estimate::blend(sizes.iter().filter(|size| size.0 >= least).map(|size| (size.0, size.1))))
}
