//! A reported change is a claim. Readings that do not show it wait here, while a person is asked.

use serde::{Deserialize, Serialize};

use super::Estimator;
use super::feature::Feature;
use super::misreading::Misreading;
use super::reading::{Reading, SOON_S, TRAY_S, just_before};
use crate::command::Answer;
use crate::offsets::Offsets;
use crate::refusal::Refusal;

/// A part from before a change may still be measured this long after it.
const LATE_S: f64 = 4.0 * 3600.0;
/// How many standard deviations off a reading must be to be asked about: soon after, and later.
const SURPRISE_SDS: (f64, f64) = (1.25, 3.0);
/// A reading within this share of the tolerance of what was expected is not worth a question.
const MATTERS_SHARE: f64 = 1.0 / 7.0;
/// With no answer, readings are believed once they have kept coming for this long at the pace of
/// the parts, or for the second time at any pace.
const PATIENCE_S: (f64, f64) = (240.0, 600.0);
const MOST_HELD: usize = 32;

/// Readings that look as if the last offset or insert change had not been made. Either their parts
/// were cut before it, or it was not made, or the size has really moved; so they wait for an answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Query {
    readings: Vec<Reading>,
    /// Since when each has been of a new part.
    paced_s: f64,
    pub answers: Vec<Answer>,
}

/// Whether a reading is held back.
pub enum Hold {
    No,
    Waiting,
    /// Parts that are surely new have not moved, so the question is over. This one was the last to wait.
    Unmoved(Option<Reading>),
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

impl Estimator {
    /// The answers that could explain a reading, if it fits the size before the last change better
    /// than the size since.
    fn explanations(
        &self,
        feature: &Feature,
        reading: &Reading,
        offsets: &Offsets,
    ) -> Option<Vec<Answer>> {
        let (surprise, ledger) =
            (self.surprise(feature, reading, offsets)?, offsets.ledger(feature.register)?);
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
    pub fn hold_back(&mut self, index: usize, reading: &Reading, offsets: &Offsets) -> Hold {
        let answers = self.explanations(&self.job.features[index], reading, offsets);
        let feature = &mut self.job.features[index];
        let Some(answers) = answers else { return Hold::No };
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
            return Hold::Waiting;
        }
        Hold::Unmoved(feature.query.take().and_then(|mut query| query.readings.pop()))
    }

    /// A reading that shows the last change ends the question: the others were of earlier parts.
    /// Unless it came off the same tray, when it may be the earlier one itself.
    pub fn overrule(&mut self, index: usize, reading: &Reading) -> Option<Misreading> {
        let feature = &mut self.job.features[index];
        let settles = is_since_change(feature, reading);
        let held = feature.query.take_if(|_| settles)?.readings.pop()?;
        let shift_um = held.size_um - reading.size_um;
        let doubted = !reading.dated && !is_new_part(&held, reading);
        doubted.then_some(Misreading { chance: 0.25, shift_um, ..Default::default() })
    }

    pub fn check_answer(&self, name: &str, answer: Answer) -> Result<(), Refusal> {
        let query = self.job.features[self.job.feature_named(name)?].query.as_ref();
        match query {
            None => Err(Refusal::Conflict("no question about this feature is open".into())),
            Some(query) if query.answers.contains(&answer) => Ok(()),
            Some(_) => Err(Refusal::Invalid("that is no answer to this question".into())),
        }
    }

    /// Ends a feature's question, and gives the readings that the answer frees. The last offset is
    /// `withdrawn` if it was never keyed in.
    pub fn take_answer(&mut self, index: usize, answer: Answer, withdrawn: bool) -> Vec<Reading> {
        let feature = &mut self.job.features[index];
        let (query, changed_s) = (feature.query.take(), feature.changed_s);
        if withdrawn {
            feature.changed_s = None;
            feature.earlier.pop_back();
        }
        let mut readings = query.map(|query| query.readings).unwrap_or_default();
        // The question showed the last reading, so the answer is not about those unlike it.
        let alike_um = feature.setup.tolerance_um().unwrap_or(f64::MAX) / 2.0;
        let last_um = readings.last().map_or(0.0, |last| last.size_um);
        readings.retain(|reading| (reading.size_um - last_um).abs() <= alike_um);
        for reading in readings.iter_mut().filter(|_| answer == Answer::CutBefore) {
            reading.cut_s = changed_s.map_or(reading.cut_s, just_before);
            (reading.made, reading.earlier) = (None, true);
        }
        readings
    }
}
