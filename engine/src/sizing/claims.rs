//! What people enter is a claim. Here readings check it, and are doubted in their turn.

use lathewatch_models::Estimate;
use serde::{Deserialize, Serialize};

use super::readings::{Reading, just_before};
use super::{Answer, Sizing};
use crate::estimator::{Feature, Misreading, THIMBLE_UM};
use crate::offsets::{Reporter, Status};
use crate::{EventKind, Refusal};

/// A part from before a change may still be measured this long after it.
const LATE_S: f64 = 4.0 * 3600.0;
/// A reading this soon after a change is often of an earlier part, so less surprise is needed.
pub(super) const SOON_S: f64 = 300.0;
/// How many standard deviations off a reading must be to be asked about: soon after, and later.
const SURPRISE_SDS: (f64, f64) = (1.25, 3.0);
/// A reading within this share of the tolerance of what was expected is not worth a question.
const MATTERS_SHARE: f64 = 1.0 / 7.0;
/// With no answer, readings are believed once they have kept coming for this long at the pace of
/// the parts, or for the second time at any pace.
const PATIENCE_S: (f64, f64) = (240.0, 600.0);
/// Where no parts are counted, readings closer together than this are of one tray.
const TRAY_S: f64 = 120.0;
const MOST_HELD: usize = 32;
/// The share of readings that are wrong: typed ones, and wired ones.
const WRONG_SHARE: (f64, f64) = (0.02, 0.001);
/// In this share of cases a size has run away, and the doubt about it was so many times too small.
const RUNAWAY_SHARE: f64 = 0.1;
const RUNAWAY_SDS: f64 = 3.0;

/// Readings that look as if the last offset or insert change had not been made. Either their parts
/// were cut before it, or it was not made, or the size has really moved; so they wait for an answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Query {
    readings: Vec<Reading>,
    /// Since when each has been of a new part.
    paced_s: f64,
    pub answers: Vec<Answer>,
}

impl Misreading {
    /// The reading was wrong, if it was suspect and the next is where it would have been without it.
    pub fn refuted_by(self, surprise: Estimate) -> Option<Self> {
        let nearer = (surprise.mean - self.shift_um).abs() < surprise.mean.abs() / 2.0;
        (nearer && self.chance > 0.3 && surprise.mean.abs() > 3.0 * surprise.sd).then_some(self)
    }

    pub fn instead_of(self, size: Estimate) -> Estimate {
        Estimate { mean: size.mean + self.shift_um, sd: (size.sd * size.sd + self.variance).sqrt() }
    }
}

/// A good part that is misread by whole turns of a thimble is a known slip, which whoever makes it
/// may well repeat. So only another part bears such a reading out.
pub(super) fn thimble_slip(
    feature: &Feature,
    reading: &Reading,
    expected: bool,
) -> Option<Misreading> {
    let turns = |turn_um: f64| (reading.size_um / turn_um).round() * turn_um;
    let slips = |um: &f64| *um != 0.0 && feature.holds(reading.size_um - um) == Some(true);
    let slip_um = THIMBLE_UM.map(turns).into_iter().find(slips).filter(|_| reading.typed)?;
    let borne_out = feature.last.is_some_and(|last| {
        let other_part = match (last.part, &reading.made) {
            (Some(part), Some(made)) => part != made.number,
            _ => reading.cut_s - last.cut_s > TRAY_S,
        };
        other_part && (last.size_um - reading.size_um).abs() < slip_um.abs() / 4.0
    });
    (!borne_out && (!expected || feature.is_misread())).then(|| Misreading {
        chance: 0.9,
        shift_um: -slip_um,
        ..Default::default()
    })
}

/// How likely a reading is to be wrong, and what the size is then. The bare size was expected at
/// `before`, give or take `spread_um` more for a reading, and is now estimated at `after`.
pub(super) fn misreading(
    reading: &Reading,
    before: Option<Estimate>,
    after: Estimate,
    bare_um: f64,
    spread_um: f64,
) -> Option<Misreading> {
    let before = before?;
    let (off_um, sd) = ((bare_um - before.mean).abs(), before.sd.hypot(spread_um));
    let share = if reading.typed { WRONG_SHARE.0 } else { WRONG_SHARE.1 };
    // A slip is as likely to be tens of µm as hundreds.
    let wrong = share * 0.1 / off_um.max(10.0);
    let density = |sd: f64| (-0.5 * (off_um / sd).powi(2)).exp() / (2.507 * sd);
    let runaway = density((RUNAWAY_SDS * before.sd).hypot(spread_um));
    let right = (1.0 - share) * ((1.0 - RUNAWAY_SHARE) * density(sd) + RUNAWAY_SHARE * runaway);
    Some(Misreading {
        chance: wrong / (wrong + right),
        shift_um: before.mean - after.mean,
        variance: (before.sd * before.sd - after.sd * after.sd).max(0.0),
        unheeded_um: bare_um - after.mean,
    })
}

/// Two readings that agree on a step may both be of earlier parts, if they are typed just after a
/// change and no part is known to have been cut since.
pub(super) fn tray_step(
    feature: &Feature,
    reading: &Reading,
    before: Estimate,
    after: Estimate,
) -> Option<Misreading> {
    let changed_s = feature.changed_s.filter(|changed_s| reading.time_s - changed_s < SOON_S)?;
    let cut_since = reading.made.as_ref().is_some_and(|made| made.end_s > changed_s);
    let shift_um = before.mean - after.mean;
    (reading.typed && !reading.dated && !cut_since).then(|| Misreading {
        chance: 0.25,
        shift_um,
        ..Default::default()
    })
}

/// Whether a part has been made between two readings.
fn is_new_part(before: &Reading, reading: &Reading) -> bool {
    match (&before.made, &reading.made) {
        (Some(before), Some(made)) => made.end_s > before.end_s,
        _ => reading.cut_s - before.cut_s > TRAY_S,
    }
}

/// Whether a part is taken to have been cut after its feature's last change.
fn is_since_change(feature: &Feature, reading: &Reading) -> bool {
    !reading.earlier && Some(reading.cut_s) >= feature.changed_s
}

impl Sizing {
    /// The answers that could explain a reading, if it fits the size before the last change better
    /// than the size since.
    fn explanations(&self, feature: &Feature, reading: &Reading) -> Option<Vec<Answer>> {
        let (surprise, ledger) = (self.surprise(feature, reading)?, self.ledger(feature)?);
        if !is_since_change(feature, reading)
            || feature.misreading.is_some_and(|wrong| wrong.refuted_by(surprise).is_some())
        {
            return None;
        }
        let soon = feature.changed_s.is_some_and(|changed_s| reading.time_s - changed_s < SOON_S);
        let sds = match reading.dated {
            false if soon || feature.query.is_some() => SURPRISE_SDS.0,
            _ => SURPRISE_SDS.1,
        };
        let fits = |off_um: f64| off_um.abs() < surprise.mean.abs().min(3.0 * surprise.sd);
        // A fresh insert's first part looks like the worn one's last if the offset was zeroed.
        let zeroed =
            reading.made.is_some() && ledger.zeroing.is_some_and(|z| z.zeroed != Some(false));
        let recent = feature.earlier.iter().filter(|(time_s, _)| reading.time_s - time_s < LATE_S);
        let (low_um, high_um) =
            recent.fold((f64::MAX, f64::MIN), |(low, high), &(_, um)| (low.min(um), high.max(um)));
        // The size has been anywhere between those that it had, so only the far end must be near.
        let beyond_um =
            if surprise.mean > 0.0 { reading.size_um - high_um } else { low_um - reading.size_um };
        let earlier = !reading.dated && !zeroed && fits(beyond_um.max(0.0));
        // A wired gauge's later part shows the size as it is, whatever the reason.
        let unkeyed = ledger.claim().is_some_and(|claim| {
            (reading.typed || reading.time_s - claim.time_s < SOON_S)
                && fits(surprise.mean + claim.shift_um * feature.setup.gain())
        });
        let answers = [
            (Answer::CutBefore, !reading.dated),
            (Answer::NotKeyed, ledger.claim().is_some()),
            (Answer::CutAfter, true),
        ];
        let least_um = feature.setup.tolerance_um().unwrap_or(0.0) * MATTERS_SHARE;
        ((earlier || unkeyed) && surprise.mean.abs() > (sds * surprise.sd).max(least_um))
            .then(|| answers.into_iter().filter_map(|(a, open)| open.then_some(a)).collect())
    }

    /// Tells whether a reading must wait for an answer.
    pub(super) fn hold_back(&mut self, index: usize, reading: &Reading) -> bool {
        let answers = self.explanations(&self.features()[index], reading);
        let feature = &mut self.estimator.job.features[index];
        let Some(answers) = answers else { return false };
        let new = || Query { readings: Vec::new(), paced_s: reading.time_s, answers: Vec::new() };
        let query = feature.query.get_or_insert_with(new);
        let new_part = query.readings.last().is_some_and(|last| is_new_part(last, reading));
        if !new_part {
            query.paced_s = reading.time_s;
        }
        let first_s = query.readings.first().map_or(reading.time_s, |first| first.time_s);
        let proven = (new_part
            && (reading.dated || reading.time_s - query.paced_s >= PATIENCE_S.0))
            || (reading.time_s - first_s >= PATIENCE_S.1 && (new_part || reading.made.is_none()));
        if !proven {
            query.readings.push(reading.clone());
            query.readings.drain(..query.readings.len().saturating_sub(MOST_HELD));
            query.answers = answers;
            return true;
        }
        // Parts that are surely new have not moved. Why is not known, so it teaches nothing.
        let (held, register) = (query.readings.pop(), feature.register);
        feature.query = None;
        self.offsets
            .ledger_mut(register)
            .into_iter()
            .for_each(|l| l.check(reading.cut_s, Status::NotSeen));
        if let Some(held) = held {
            let (_, (gauging, _)) = self.observe(index, &held, Some(held.size_um));
            self.estimator.job.features[index].gaugings.add(gauging, None);
        }
        false
    }

    /// A reading that shows the last change ends the question: the others were of earlier parts.
    /// Unless it came off the same tray, when it may be the earlier one itself.
    pub(super) fn overrule(&mut self, index: usize, reading: &Reading) -> Option<Misreading> {
        let feature = &mut self.estimator.job.features[index];
        let settles = is_since_change(feature, reading);
        let held = feature.query.take_if(|_| settles)?.readings.pop()?;
        let shift_um = held.size_um - reading.size_um;
        let doubted = !reading.dated && !is_new_part(&held, reading);
        doubted.then_some(Misreading { chance: 0.25, shift_um, ..Default::default() })
    }

    pub(super) fn check_answer(&self, name: &str, answer: Answer) -> Result<(), Refusal> {
        let query = self.features()[self.estimator.job.feature_named(name)?].query.as_ref();
        match query {
            None => Err(Refusal::Conflict("no question about this feature is open".into())),
            Some(query) if query.answers.contains(&answer) => Ok(()),
            Some(_) => Err(Refusal::Invalid("that is no answer to this question".into())),
        }
    }

    /// The answer holds for every feature of the register, as they were measured on one part.
    pub(super) fn answer(&mut self, name: &str, answer: Answer) -> Result<(), Refusal> {
        let register = self.features()[self.estimator.job.feature_named(name)?].register;
        self.emit(EventKind::Answer { feature: Some(name.to_owned()), tool: None, answer });
        let ledger = self.offsets.ledger_mut(register).filter(|_| answer == Answer::NotKeyed);
        let withdrawn = ledger.and_then(|ledger| ledger.withdraw_claim());
        withdrawn
            .iter()
            .for_each(|change| self.emit(self.offset_undone(register, change.shift_um)));
        for at in self.estimator.job.moved_by(register) {
            let feature = &mut self.estimator.job.features[at];
            let (query, changed_s) = (feature.query.take(), feature.changed_s);
            if withdrawn.is_some() {
                feature.changed_s = None;
                feature.earlier.pop_back();
            }
            let mut readings = query.map(|query| query.readings).unwrap_or_default();
            // The question showed the last reading, so the answer is not about those unlike it.
            let alike_um = feature.setup.tolerance_um().unwrap_or(f64::MAX) / 2.0;
            let last_um = readings.last().map_or(0.0, |last| last.size_um);
            readings.retain(|reading| (reading.size_um - last_um).abs() <= alike_um);
            for mut reading in readings {
                if answer == Answer::CutBefore {
                    let cut_s = changed_s.map_or(reading.cut_s, just_before);
                    reading = Reading { cut_s, made: None, earlier: true, ..reading };
                }
                let fate = self.take_answered(at, &reading);
                let last = self.estimator.job.features[at].last.as_mut();
                if let Some(last) = last.filter(|last| last.time_s == reading.time_s) {
                    (last.fate, last.cut_s) = (fate, reading.cut_s);
                }
            }
        }
        Ok(())
    }

    /// A fresh insert's first part can show whether the register was zeroed, if nobody has said.
    pub(super) fn infer_zeroing(&mut self, index: usize, reading: &Reading) {
        let feature = &self.features()[index];
        let zeroing = self.ledger(feature).and_then(|ledger| ledger.zeroing).filter(|z| !z.told);
        let Some((zeroing, surprise)) = zeroing.zip(self.surprise(feature, reading)) else {
            return;
        };
        let taken = zeroing.zeroed == Some(true);
        let other_um = zeroing.shift_um * feature.setup.gain() * if taken { -1.0 } else { 1.0 };
        let (as_taken, as_other) = (surprise.mean.abs(), (surprise.mean - other_um).abs());
        // Only where the two are well apart, and the part is clearly one of them.
        let band_um = feature.setup.tolerance_um().unwrap_or(0.0).max(16.0);
        if other_um.abs() > band_um / 2.0 && as_taken.min(as_other) < other_um.abs() / 3.0 {
            self.set_zeroed(feature.setup.tool, taken == (as_taken < as_other), Reporter::Readings);
        }
    }
}
