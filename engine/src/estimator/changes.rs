//! What an offset does to the estimate. The ledger has its amount, so here it only leaves marks.

use serde::{Deserialize, Serialize};

use super::Estimator;
use super::claims::{Doubt, DoubtCause};
use super::feature::Feature;
use crate::event::Purpose;
use crate::offsets::{Change, Offsets, Reporter, Status};
use crate::setup::Register;

/// A step of more than so many tolerances must be followed by a reading.
const LARGE_TOLERANCES: f64 = 2.0;

/// Whether readings that came before an offset was reported already have it in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shown {
    No,
    Perhaps,
    Yes,
}

impl Estimator {
    /// An offset as its ledger is to have it. It is made for the feature at `chief`, and is `capped`
    /// if it follows advice that was the most that one step may be.
    pub fn describe_offset(
        &self,
        chief: usize,
        time_s: f64,
        shift_um: f64,
        by: Reporter,
        capped: bool,
    ) -> Change {
        let feature = &self.job.features[chief];
        let purpose = self.purpose(feature, shift_um);
        let far = |tolerance_um| {
            (shift_um * feature.setup.gain()).abs() > LARGE_TOLERANCES * tolerance_um
        };
        let large = purpose != Purpose::TakeBack
            && (capped
                || self.job.is_trial(feature)
                || feature.setup.tolerance_um().is_some_and(far));
        let status =
            if matches!(by, Reporter::Person(_)) { Status::Claimed } else { Status::Checked };
        Change { time_s, shift_um, by, purpose, status, large }
    }

    fn purpose(&self, feature: &Feature, shift_um: f64) -> Purpose {
        let error_um = -shift_um * feature.setup.gain();
        let (heat_um, wear_um) = self.shares_um(feature, &self.moment());
        let [heat, wear] = [heat_um, wear_um].map(|um| um / error_um);
        match () {
            () if feature.known_s.is_none() || self.job.is_trial(feature) => Purpose::Setup,
            () if feature.take_back => Purpose::TakeBack,
            // What is left of a tool's setting, how a fresh insert sits, or a slip that is put right.
            () if heat + wear < 0.25
                && (!feature.since.is_offset || error_um.abs() > self.band_um(feature) / 2.0) =>
            {
                Purpose::Setup
            }
            () if error_um * feature.setup.wear_gain() > 0.0 && wear >= heat => Purpose::Wear,
            () => Purpose::Heat,
        }
    }

    /// Notes each size as it is just before a change, which a part from before would show.
    pub(super) fn note_change(&mut self, places: &[usize], time_s: f64, offsets: &Offsets) {
        let now = self.moment();
        for &at in places {
            let size = self.size_of(&self.job.features[at], &now, offsets);
            let feature = &mut self.job.features[at];
            (feature.changed_s, feature.answers) = (Some(time_s), Vec::new());
            if feature.weighed_s == Some(time_s) {
                // It has the time of the last reading's cut, and yet it came after that reading.
                feature.weighed_s = Some(time_s.next_down());
            }
            if let Some(size) = size {
                feature.note_earlier(time_s, size.mean);
            }
        }
    }

    /// Takes an offset that is not yet in the `offsets`, when `parts` have been made in all.
    pub fn take_offset(
        &mut self,
        register: Register,
        change: &Change,
        mut shown: Shown,
        capped: bool,
        parts: u64,
        offsets: &Offsets,
    ) {
        let (places, since_s) = (self.job.moved_by(register), self.time_s);
        // It is older than the records that can be applied again.
        if places.iter().any(|&at| self.job.features[at].known_s > Some(change.time_s)) {
            shown = Shown::Yes;
        }
        self.note_change(&places, change.time_s, offsets);
        for at in places {
            let feature = &mut self.job.features[at];
            if shown != Shown::No {
                let cause = DoubtCause::ReportedLate;
                let by_um =
                    if shown == Shown::Yes { -change.shift_um / 3.0 } else { change.shift_um };
                feature.doubt = Some(Doubt { since_s, by_um, cause });
            }
            if shown == Shown::Yes && feature.last.is_some() {
                feature.base_um -= change.shift_um * feature.setup.gain();
            }
            // The rest of a take-back that was too large for one step is still a take-back.
            feature.take_back &= capped;
            self.rebase(at, true, parts);
        }
    }

    /// A tool setter has found a tip `moved_um` from where it was, and has rewritten its offset.
    /// Gives that change, if this register serves the tool.
    pub fn take_setter_offset(
        &mut self,
        register: Register,
        tool: usize,
        moved_um: f64,
        parts: u64,
    ) -> Option<Change> {
        let places = self.job.moved_by(register);
        let mut features = places.iter().map(|&at| &self.job.features[at]);
        let feature = features.find(|f| f.tool == tool && f.setup.is_moved())?;
        // The control moves the tool in by as much as it found the tip to have gone back.
        let change = Change {
            time_s: self.time_s,
            shift_um: feature.setup.wear_gain() * moved_um / feature.setup.gain(),
            by: Reporter::ToolSetter,
            purpose: if feature.take_back { Purpose::TakeBack } else { Purpose::Wear },
            status: Status::Checked,
            large: false,
        };
        for at in places {
            self.job.features[at].take_back = false;
            self.rebase(at, true, parts);
        }
        Some(change)
    }

    /// What has happened to a register since explains the doubts that it had for a cause.
    pub fn resolve(&mut self, register: Register, cause: DoubtCause) {
        for feature in self.job.features.iter_mut().filter(|feature| feature.register == register) {
            feature.doubt.take_if(|doubt| doubt.cause == cause);
        }
    }

    /// The register may have been changed, and nobody knows.
    pub fn doubt(&mut self, register: Register, doubt: Doubt) {
        let moved = self.job.features.iter_mut().filter(|feature| feature.register == register);
        moved.for_each(|feature| feature.doubt = Some(doubt));
    }
}
