//! Gauge readings: finding the cut that each belongs to, and taking it into the estimate.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Footing, Moment, Verdict};
use lathewatch_protocol::units::Length;
use serde::{Deserialize, Serialize};

use super::changes::UNREPORTED_UM;
use super::claims::{SOON_S, misreading, thimble_slip, tray_step};
use super::{Cut, Sizing};
use crate::estimator::{
    Doubt, DoubtCause, Expectation, Feature, Gauging, LastReading, Misreading, Trial,
};
use crate::offsets::Status;
use crate::production::Made;
use crate::view::hundredths;
use crate::{EventKind, ReadingStatus, Refusal};

/// An operator may key an offset in, and only confirm it this much later.
const CONFIRMING_S: f64 = 60.0;
/// Setting up ends by itself after so many trial cuts, or so many in a row with nothing done.
const MOST_TRIALS: u32 = 30;
const MOST_UNMOVED: u32 = 3;
/// A reading this near to what was expected, in µm, is no turn of a thimble off that.
const FORESEEN_UM: f64 = 250.0;
/// A part may lie this long before it is measured.
const GAUGE_ROOM_S: f64 = 3600.0;
/// One way of taking a reading is ruled out once its squared misfit is this much over another's.
const TOLD_APART: f64 = 6.0;
/// An earlier part is taken for the last before a change, if it is within so many standard deviations of that.
const ALIKE_SDS: f64 = 2.0;

/// A size that was measured, and what is known of its cut.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reading {
    pub time_s: f64,
    pub size_um: f64,
    pub cut_s: f64,
    pub made: Option<Made>,
    pub typed: bool,
    /// Something tells when it was cut, and that is not just taken to be the latest it can be.
    pub dated: bool,
    /// It was cut at some time before `cut_s`, and nobody knows how long before.
    pub earlier: bool,
}

/// No heat or wear puts a part this far out: it is another feature, or the wrong unit.
pub fn is_impossible(feature: &Feature, size_um: f64) -> bool {
    size_um.is_nan()
        || size_um.abs()
            > feature.setup.tolerance_um().map_or(1e8, |band| (20.0 * band).max(2000.0))
}

fn gauged_size_um(feature: &Feature, shown_um: f64) -> f64 {
    shown_um + feature.setup.gauge_zero.map_or(0.0, Length::um) - feature.setup.target_um()
}

impl Sizing {
    /// Takes what a wired gauge shows.
    pub(super) fn gauge(
        &mut self,
        channel: &str,
        feature: Option<&str>,
        shown_um: f64,
        time_s: f64,
        uncounted: bool,
    ) -> Result<(), Refusal> {
        let index = match (self.estimator.job.feature_named(feature.unwrap_or(channel)), feature) {
            // A gauge that names no feature measures whichever is the size that it shows.
            (Err(refusal), None) => self.only_feature_near(shown_um).ok_or(refusal)?,
            (found, _) => found?,
        };
        let feature = &self.features()[index];
        let size_um = gauged_size_um(feature, shown_um);
        let reading = self.find_cut(feature, size_um, Cut::Usual, time_s, uncounted)?;
        let dated = reading.dated || reading.made.is_some();
        self.read(index, Reading { typed: false, dated, ..reading }, uncounted);
        Ok(())
    }

    fn only_feature_near(&self, shown_um: f64) -> Option<usize> {
        let features = self.features();
        let near = |&index: &usize| {
            let feature = &features[index];
            features.len() == 1 || !is_impossible(feature, gauged_size_um(feature, shown_um))
        };
        let mut near = (0..features.len()).filter(near);
        near.next().filter(|_| near.next().is_none())
    }

    pub(super) fn check_reading(&self, name: &str, cut: Cut, time_s: f64) -> Result<(), Refusal> {
        let feature = &self.features()[self.estimator.job.feature_named(name)?];
        self.find_cut(feature, 0.0, cut, time_s, false).map(drop)
    }

    pub(super) fn read_by_hand(
        &mut self,
        name: &str,
        size_um: Option<f64>,
        cut: Cut,
        time_s: f64,
        uncounted: bool,
    ) -> Result<(), Refusal> {
        let index = self.estimator.job.feature_named(name)?;
        let feature = &self.features()[index];
        let size_um = size_um.map_or(0.0, |size_um| size_um - feature.setup.target_um());
        let reading = self.find_cut(feature, size_um, cut, time_s, uncounted)?;
        self.read(index, reading, uncounted);
        Ok(())
    }

    fn find_cut(
        &self,
        feature: &Feature,
        size_um: f64,
        cut: Cut,
        time_s: f64,
        uncounted: bool,
    ) -> Result<Reading, Refusal> {
        let at = |cut_s, made: Option<&Made>, dated| {
            Ok(Reading {
                time_s,
                size_um,
                cut_s,
                made: made.cloned(),
                typed: true,
                dated,
                earlier: false,
            })
        };
        let usual = self.production.before_last(feature.setup.delay_parts.unwrap_or(0));
        let (usual_s, usual) = match (feature.setup.delay, usual.filter(|_| !uncounted)) {
            (Some(delay), _) => (time_s - delay.seconds(), None),
            (None, usual) => (usual.map_or(time_s, |made| made.end_s.min(time_s)), usual),
        };
        match (cut, feature.changed_s) {
            (Cut::At(cut_s), _) if cut_s > time_s + 60.0 => {
                Err(Refusal::Invalid("the time of the cut is in the future".into()))
            }
            (Cut::At(cut_s), _) => at(cut_s.min(time_s), None, true),
            (Cut::Part(number), _) => {
                let made = self.production.numbered(number).ok_or_else(|| {
                    let last = self.production.number;
                    Refusal::Unknown(format!(
                        "part {number} is not among the recent ones: the last was {last}"
                    ))
                })?;
                at(made.end_s, Some(made), true)
            }
            (Cut::BeforeChange, changed_s) => {
                let cut_s =
                    changed_s.map_or(usual_s, |changed_s| usual_s.min(just_before(changed_s)));
                at(cut_s, None, true).map(|reading| Reading { earlier: true, ..reading })
            }
            // The count may have missed the part, or the offset may have been confirmed late.
            (Cut::AfterChange, Some(changed_s)) if usual_s < changed_s => at(time_s, None, true),
            (Cut::AfterChange, _) => at(usual_s, usual, true),
            _ => at(usual_s, usual, feature.setup.delay.is_some()),
        }
    }

    /// Whether a part says nothing of the size now.
    fn is_too_old(&self, feature: &Feature, reading: &Reading) -> bool {
        // A part of unknown age can bear out what the size was, and never overturn it.
        let unlike = || {
            self.estimator.size.footing(feature.gauged) == Footing::Doubted
                || self
                    .surprise(feature, reading)
                    .is_none_or(|by| by.mean.abs() > ALIKE_SDS * by.sd)
        };
        // Unless it comes straight after the change, it may as well be from before any other.
        let changed_s = self.estimator.tools[feature.tool].changed_s;
        let unplaced = reading.time_s - reading.cut_s > SOON_S
            || changed_s.is_some_and(|changed_s| reading.time_s - changed_s < GAUGE_ROOM_S);
        reading.cut_s < feature.valid_from_s
            || Some(reading.cut_s) < self.production.stood_s
            || self.estimator.moment_at(reading.cut_s).is_none()
            || (reading.earlier && (self.estimator.job.is_trial(feature) || unplaced || unlike()))
    }

    fn read(&mut self, index: usize, reading: Reading, uncounted: bool) {
        if !reading.dated || reading.cut_s >= reading.time_s {
            self.note_measurement(reading.time_s, uncounted);
        }
        let feature = &self.features()[index];
        let mut trial = self.estimator.job.is_trial(feature);
        let fate = if is_impossible(feature, reading.size_um) {
            ReadingStatus::Impossible
        } else if self.is_too_old(feature, &reading) {
            ReadingStatus::TooOld
        } else if trial {
            trial = self.take_trial(index, &reading);
            ReadingStatus::Accepted
        } else if self.hold_back(index, &reading) {
            ReadingStatus::Held
        } else {
            let overruled = self.overrule(index, &reading);
            let fate = self.believe(index, &reading);
            let feature = &mut self.estimator.job.features[index];
            feature.misreading =
                overruled.filter(|_| fate != ReadingStatus::Held).or(feature.misreading);
            fate
        };
        let Reading { time_s, size_um, cut_s, .. } = reading;
        let (feature, part) =
            (&mut self.estimator.job.features[index], reading.made.map(|m| m.number));
        // A good part from before a bad one does not make up for it.
        let older = feature.is_bad() && feature.last.is_some_and(|last| cut_s < last.cut_s);
        if feature.holds(size_um) == Some(false) || !older {
            feature.last = Some(LastReading { time_s, cut_s, size_um, part, fate, trial });
        }
        let scored =
            feature.gaugings.0.back().filter(|_| fate == ReadingStatus::Accepted && !trial);
        let kind = EventKind::Reading {
            feature: feature.setup.name.clone(),
            size_um: (size_um * 1e3).round() / 1e3,
            part,
            target_mm: feature.setup.target_um() / 1000.0,
            tolerance_um: feature.setup.tolerance_um(),
            in_tolerance: feature.holds(size_um),
            fate,
            residual: scored.and_then(|last| last.score).map(hundredths),
            trial,
        };
        self.emit(kind);
    }

    /// The moment of a reading's cut.
    fn moment_of(&self, reading: &Reading) -> Moment {
        let mut moment =
            self.estimator.moment_at(reading.cut_s).unwrap_or_else(|| self.estimator.moment());
        if let Some(made) = reading.made.as_ref().filter(|made| !made.force.is_empty()) {
            moment.force = made.force.iter().map(|&force| force.into()).collect();
        }
        moment
    }

    /// How far a reading is from what was expected of it, and how far it well may be.
    pub(super) fn surprise(&self, feature: &Feature, reading: &Reading) -> Option<Estimate> {
        Some(self.both_ways(feature, reading)?.0)
    }

    /// An offset confirmed during a part's cycle, or just after it, may or may not be in that part:
    /// a control reads it when it next calls the tool. This gives the surprise by the way that fits
    /// best, and by the other way too if the reading does not tell them apart.
    fn both_ways(&self, feature: &Feature, reading: &Reading) -> Option<(Estimate, Option<f64>)> {
        let size = &self.estimator.size;
        let expected = size.size(feature.gauged, &self.moment_of(reading))?;
        let scatter_um = size.scatter_um(feature.gauged)?;
        let sd = expected.sd.hypot(scatter_um);
        let between_um = |from_s, to_s| self.offsets_between_um(feature, from_s, to_s);
        let mean = reading.size_um - self.offsets_um(feature) + between_um(reading.cut_s, f64::MAX)
            - expected.mean;
        // What is done for a fresh insert is done before its first cut.
        let fresh = size.footing(feature.gauged) != Footing::Measured && feature.query.is_none();
        let Some(made) = reading.made.as_ref().filter(|_| !fresh || feature.is_wild()) else {
            return Some((Estimate { mean, sd }, None));
        };
        let missed_um = between_um(made.start_s.max(feature.valid_from_s), made.end_s);
        let early_um = -between_um(made.end_s, made.end_s + CONFIRMING_S);
        // One confirmed after the cycle is seldom in the part, so that takes strong evidence.
        let ways = [(0.0, 0.0), (missed_um, 0.0), (early_um, 9.0)];
        let mut ways = ways.map(|(um, odds)| (((mean + um) / sd).powi(2) + odds, um));
        ways.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (misfit, best_um) = if ways[0].0 < 16.0 { ways[0] } else { (0.0, 0.0) };
        let rival = |(other, um): &(f64, f64)| {
            other - misfit < TOLD_APART && (um - best_um).abs() > 3.0 * scatter_um
        };
        let other_um = ways.iter().find(|way| rival(way)).map(|(_, um)| mean + um);
        Some((Estimate { mean: mean + best_um, sd }, other_um))
    }

    /// Whether a part seems not to have an offset that was reported during its cycle.
    fn lacks_claim(&self, index: usize, reading: &Reading) -> bool {
        let feature = &self.features()[index];
        let lacks = || {
            let (claim, made) = (self.ledger(feature)?.claim()?, reading.made.as_ref()?);
            let expected = self.size_of(feature, &self.moment_of(reading))?;
            let shown =
                1.0 + (reading.size_um - expected.mean) / (claim.shift_um * feature.setup.gain());
            Some((made.start_s..=made.end_s).contains(&claim.time_s) && shown < 0.5)
        };
        lacks().unwrap_or(false)
    }

    /// A setter may key in anything between two trial cuts, so each sets the size anew. Tells
    /// whether it was a trial cut, and not the first good part.
    fn take_trial(&mut self, index: usize, reading: &Reading) -> bool {
        let feature = &self.features()[index];
        let unmoved = self.surprise(feature, reading).is_some_and(|by| by.mean.abs() < 2.0 * by.sd)
            && (feature.changed_s.is_none() || feature.changed_s < feature.known_s);
        let mut trial = feature.trial.unwrap_or_default();
        let near = |band: f64| reading.size_um.abs() <= band / if unmoved { 2.0 } else { 4.0 };
        let good = feature.setup.tolerance_um().is_none_or(near);
        (trial.readings, trial.ungauged) = (trial.readings + 1, 0);
        trial.unmoved = if unmoved { trial.unmoved + 1 } else { 0 };
        let ends = (!trial.by_hand && (good || trial.unmoved >= MOST_UNMOVED))
            || trial.readings > MOST_TRIALS;
        // A setter has keyed in about what was needed, or has not.
        let leeway_um =
            self.size_of(feature, &self.estimator.moment()).map(|size| size.mean.hypot(50.0));
        let (fate, gauging) = self.observe(index, reading, leeway_um);
        self.estimator.job.features[index].note_earlier(reading.time_s, reading.size_um);
        self.estimator.rebase(index, false, self.production.total);
        self.estimator.job.features[index].trial = Some::<Trial>(trial).filter(|_| !ends);
        let ended = !self.estimator.job.is_trial(&self.features()[index]);
        if ended && fate != ReadingStatus::Held {
            self.estimator.job.features[index].gaugings.add(gauging.0, None);
        }
        !ended
    }

    /// Takes a reading that has waited for an answer.
    pub(super) fn take_answered(&mut self, index: usize, reading: &Reading) -> ReadingStatus {
        match self.is_too_old(&self.features()[index], reading) {
            true => ReadingStatus::TooOld,
            false => self.believe(index, reading),
        }
    }

    fn believe(&mut self, index: usize, reading: &Reading) -> ReadingStatus {
        let first = self.features()[index].known_s.is_none();
        self.estimator.job.features[index].unshown = self.lacks_claim(index, reading);
        if let Some((one, Some(other_um))) = self.both_ways(&self.features()[index], reading) {
            // It teaches nothing, and the gate allows for both.
            let (shift_um, apart_um) = ((one.mean + other_um) / 2.0, (one.mean - other_um) / 2.0);
            let variance = apart_um * apart_um;
            let both = Misreading { chance: 0.25, shift_um, variance, unheeded_um: 0.0 };
            let (feature, part) =
                (&self.features()[index], reading.made.as_ref().map(|m| m.number));
            let bare_um = reading.size_um - self.offsets_um(feature);
            let gauging =
                Gauging::new(reading.time_s, reading.cut_s, part, reading.size_um, bare_um);
            let feature = &mut self.estimator.job.features[index];
            feature.gaugings.add(gauging, None);
            feature.misreading = Some(both);
            return ReadingStatus::Accepted;
        }
        self.infer_zeroing(index, reading);
        let feature = &self.features()[index];
        // A register that was zeroed may have held anything.
        let zeroed = self.ledger(feature).and_then(|ledger| ledger.zeroing?.zeroed) == Some(true);
        let (fate, (gauging, expected)) =
            self.observe(index, reading, zeroed.then_some(UNREPORTED_UM));
        self.estimator.job.features[index].gaugings.add(gauging, expected);
        if first {
            self.estimator.rebase(index, false, self.production.total);
        }
        fate
    }

    /// Shows the size filter a reading. With a `leeway_um`, the size may have been moved by about
    /// that much, and is set anew.
    pub(super) fn observe(
        &mut self,
        index: usize,
        reading: &Reading,
        leeway_um: Option<f64>,
    ) -> (ReadingStatus, (Gauging, Option<Expectation>)) {
        let (moment, cut_s) = (self.moment_of(reading), reading.cut_s);
        let feature = &mut self.estimator.job.features[index];
        let (gauged, tool, register) = (feature.gauged, feature.tool, feature.register);
        let step_um = feature.gaugings.resolution_um(reading.size_um, feature.setup.target_um());
        self.estimator.size.set_resolution(gauged, step_um);
        let other_tool = feature.doubt.is_some_and(|doubt| doubt.cause == DoubtCause::OtherTool);
        // With the count unheard, a part that is measured just after an order may be from before it.
        let unsure = |doubt: &Doubt| {
            let placed = reading.dated || reading.made.is_some();
            doubt.cause == DoubtCause::Unconfirmed && !placed && cut_s - doubt.since_s < SOON_S
        };
        if let Some(doubt) = feature.doubt.take_if(|doubt| cut_s > doubt.since_s && !unsure(doubt))
        {
            self.estimator.size.unsettle(gauged, doubt.by_um * feature.setup.gain());
        }
        let (feature, size) = (&self.features()[index], &self.estimator.size);
        let (expected, surprise) = (size.size(gauged, &moment), self.surprise(feature, reading));
        let bare_um = match expected.zip(surprise) {
            Some((expected, surprise)) => expected.mean + surprise.mean,
            None => {
                reading.size_um - self.offsets_um(feature)
                    + self.offsets_between_um(feature, cut_s, f64::MAX)
            }
        };
        let refuted = surprise.and_then(|surprise| feature.misreading?.refuted_by(surprise));
        let anew = leeway_um.is_some() || other_tool || refuted.is_some();
        let scatter_um = size.scatter_um(gauged).unwrap_or(0.0);
        let followed =
            !anew && matches!(size.footing(gauged), Footing::Measured | Footing::Doubted);

        let estimator = &mut self.estimator;
        if anew {
            estimator.size.restart(gauged);
        }
        estimator.heat.note_reading();
        let fate = match estimator.size.observe(gauged, bare_um, &moment) {
            Verdict::Held => ReadingStatus::Held,
            Verdict::Step => ReadingStatus::Step,
            _ => ReadingStatus::Accepted,
        };
        if fate != ReadingStatus::Held {
            estimator.learn_wear(tool);
            let now = estimator.size.size(gauged, &moment).unwrap_or_default();
            let feature = &mut estimator.job.features[index];
            let before = expected.map(|expected| match refuted {
                Some(wrong) => wrong.instead_of(expected),
                None => expected,
            });
            let doubted = fate != ReadingStatus::Step && !other_tool;
            let spread_um = scatter_um.hypot(leeway_um.unwrap_or(0.0));
            let foreseen = before.is_some_and(|before| (bare_um - before.mean).abs() < FORESEEN_UM);
            feature.misreading = thimble_slip(feature, reading, foreseen)
                .or_else(|| {
                    misreading(reading, before, now, bare_um, spread_um).filter(|_| doubted)
                })
                .or_else(|| {
                    tray_step(feature, reading, before?, now)
                        .filter(|_| fate == ReadingStatus::Step)
                });
            feature.take_back = false;
            feature.note_gauged();
            feature.known_s = Some(feature.known_s.map_or(cut_s, |known_s| known_s.max(cut_s)));
            if let Some(ledger) = self.offsets.ledger_mut(register) {
                // An offset made in a part's own cycle may have missed it.
                ledger.check(
                    reading.made.as_ref().map_or(cut_s, |made| made.start_s),
                    Status::Checked,
                );
                ledger.zeroing = None;
            }
        }
        let part = reading.made.as_ref().map(|made| made.number);
        let mut gauging = Gauging::new(reading.time_s, cut_s, part, reading.size_um, bare_um);
        gauging.believed = fate != ReadingStatus::Held;
        let expected = expected.filter(|_| followed && fate != ReadingStatus::Step);
        (fate, (gauging, expected.map(|bare_um| Expectation { bare_um, scatter_um })))
    }
}

/// The time of a part that was the last one before a change.
pub(super) fn just_before(changed_s: f64) -> f64 {
    changed_s - 0.001
}
