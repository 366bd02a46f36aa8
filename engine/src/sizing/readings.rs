//! The order in which a reading goes through the estimator and the ledgers.

use lathewatch_catalogue::text;
use lathewatch_models::size::Mark;

use super::{Sizing, TypedReading, WiredReading};
use crate::command::Answer;
use crate::estimator::{Cut, Reading};
use crate::event::{EventKind, ReadingStatus};
use crate::offsets::{Reporter, Status, Zeroing};
use crate::refusal::Refusal;

/// The ledger follows an explanation once it is this likely.
const SURE: f64 = 0.9;

impl Sizing {
    /// Takes what a wired gauge shows.
    pub(super) fn gauge(&mut self, wired: &WiredReading, time_s: f64) -> Result<(), Refusal> {
        let WiredReading { ref channel, ref feature, shown_um, uncounted, in_cycle } = *wired;
        let cut = if in_cycle { Cut::At(time_s) } else { Cut::Usual };
        let (index, size_um) = self.estimator.gauged(channel, feature.as_deref(), shown_um)?;
        let feature = &self.estimator.features()[index];
        let reading =
            Reading::find_cut(&self.production, feature, size_um, cut, time_s, uncounted)?;
        let dated = reading.dated || reading.made.is_some();
        let gauge = Some(channel.to_owned());
        self.read(index, &Reading { typed: false, dated, gauge, ..reading }, uncounted, false);
        Ok(())
    }

    pub fn check_reading(&self, name: &str, cut: Cut, time_s: f64) -> Result<(), Refusal> {
        let feature = &self.estimator.features()[self.estimator.job().feature_named(name)?];
        Reading::find_cut(&self.production, feature, 0.0, cut, time_s, false).map(drop)
    }

    pub(super) fn read_by_hand(
        &mut self,
        typed: &TypedReading,
        time_s: f64,
    ) -> Result<(), Refusal> {
        let TypedReading { size_um, cut, uncounted, ref gauge, ref serial, .. } = *typed;
        let index = self.estimator.job().feature_named(&typed.feature)?;
        let feature = &self.estimator.features()[index];
        let on_target = size_um.is_none();
        let size_um = size_um.map_or(feature.setup.aim_um(), |um| um - feature.setup.middle_um());
        let reading =
            Reading::find_cut(&self.production, feature, size_um, cut, time_s, uncounted)?;
        let reading = Reading { gauge: gauge.clone(), serial: serial.clone(), ..reading };
        self.read(index, &reading, uncounted, on_target);
        Ok(())
    }

    fn read(&mut self, index: usize, reading: &Reading, uncounted: bool, on_target: bool) {
        if !reading.dated || reading.cut_s >= reading.time_s {
            self.note_measurement(reading.time_s, uncounted);
        }
        let feature = &self.estimator.features()[index];
        // The first feature of a register stands for all that it moves.
        let (register, gain) = (feature.register, feature.setup.gain());
        let set = self.estimator.job().is_trial(feature)
            && self.estimator.job().moved_by(register)[0] == index;
        let before = self.forecast().size_of(feature, &self.estimator.moment()).filter(|_| set);
        let status = if feature.is_impossible(reading.size_um) {
            ReadingStatus::Impossible
        } else if feature.setup.limit.is_some() {
            self.estimator.take_result(index, reading)
        } else if self.estimator.is_too_old(feature, reading, &self.production) {
            ReadingStatus::TooOld
        } else {
            self.estimator.take_reading(index, reading, &self.production, &self.offsets)
        };
        let is_size = self.estimator.features()[index].setup.limit.is_none();
        if is_size && matches!(status, ReadingStatus::Accepted | ReadingStatus::Step) {
            self.check_claims(index, reading.begun_s());
            if let Some(before) =
                before.filter(|before| (reading.size_um - before.mean).abs() > 4.0 * before.sd)
            {
                self.offsets.note_unreported(register, (reading.size_um - before.mean) / gain);
            }
        }
        let trial = self.estimator.job().is_trial(&self.estimator.features()[index]);
        let event = self.estimator.note_reading(index, reading, status, trial, on_target);
        self.emit(event);
    }

    /// Brings a ledger in line with what has become sure, by a part that was begun at a time.
    fn check_claims(&mut self, index: usize, begun_s: f64) {
        let feature = &self.estimator.features()[index];
        let (register, tool) = (feature.register, feature.setup.tool);
        let story = self.estimator.filter().story(feature.gauged);
        let zeroing = self.offsets.ledger(register).and_then(|ledger| ledger.zeroing);
        // A register that held next to nothing tells nothing of the shop's habit.
        let telling = |zeroing: &Zeroing| {
            !zeroing.told && Some(2.0 * zeroing.shift_um.abs()) > feature.setup.tolerance_um()
        };
        if let Some(zeroing) =
            zeroing.filter(telling).filter(|_| (story[Mark::OtherZeroing] - 0.5).abs() > SURE - 0.5)
        {
            let zeroed = (zeroing.zeroed == Some(true)) != (story[Mark::OtherZeroing] > 0.5);
            self.set_zeroed(tool, zeroed, Reporter::Readings);
        }
        let slipped = story[Mark::NotKeyed] + story[Mark::WrongSign];
        let status = match () {
            () if slipped > SURE => Status::NotSeen,
            () if slipped < 1.0 - SURE => Status::Checked,
            () => Status::Claimed,
        };
        let claim = self.offsets.ledger(register).and_then(|ledger| ledger.claim());
        if let Some(shift_um) = claim
            .filter(|claim| status == Status::NotSeen && claim.time_s <= begun_s)
            .map(|claim| claim.shift_um)
        {
            self.offsets.note_unreported(register, -shift_um * (slipped + story[Mark::WrongSign]));
        }
        self.offsets.note_measured(register, begun_s, status);
    }

    /// The answer holds for every feature of the register, as they were measured on one part.
    pub(super) fn answer(&mut self, name: &str, answer: Answer) -> Result<(), Refusal> {
        let index = self.estimator.job().feature_named(name)?;
        let register = self.estimator.features()[index].register;
        self.emit(EventKind::Answer { feature: Some(name.to_owned()), tool: None, answer });
        for index in self.estimator.job().moved_by(register) {
            self.estimator.take_answer(index, answer);
        }
        if let Some(change) =
            (answer == Answer::NotKeyed).then(|| self.offsets.withdraw_claim(register)).flatten()
        {
            self.estimator.note_correction(register, change.time_s, -change.shift_um);
            self.tell_undone(register, &change);
        }
        let feature = &self.estimator.features()[index];
        if let Some(last) = feature.last.filter(|last| last.status == ReadingStatus::Accepted) {
            self.check_claims(index, last.cut_s);
        }
        Ok(())
    }

    pub(super) fn check_answer(&self, name: &str, answer: Answer) -> Result<(), Refusal> {
        match &self.estimator.features()[self.estimator.job().feature_named(name)?].answers {
            open if open.contains(&answer) => Ok(()),
            open if open.is_empty() => Err(Refusal::Conflict(text!("refused-no-question"))),
            _ => Err(Refusal::Invalid(text!("refused-no-answer"))),
        }
    }
}
