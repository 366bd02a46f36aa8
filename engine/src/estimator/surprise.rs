//! How far a reading is from what was expected, and what that says of the changes before it.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Footing, Moment};

use super::Estimator;
use super::feature::Feature;
use super::reading::Reading;
use crate::offsets::Offsets;

/// An operator may key an offset in, and only confirm it this much later.
const CONFIRMING_S: f64 = 60.0;
/// One way of taking a reading is ruled out once its squared misfit is this much over another's.
const TOLD_APART: f64 = 6.0;

impl Estimator {
    /// The moment of a reading's cut.
    pub(super) fn moment_of(&self, reading: &Reading) -> Moment {
        let mut moment = self.moment_at(reading.cut_s).unwrap_or_else(|| self.moment());
        if let Some(made) = reading.made.as_ref().filter(|made| !made.force.is_empty()) {
            moment.force = made.force.iter().map(|&force| force.into()).collect();
        }
        moment
    }

    /// How far a reading is from what was expected of it, and how far it well may be.
    pub(super) fn surprise(
        &self,
        feature: &Feature,
        reading: &Reading,
        offsets: &Offsets,
    ) -> Option<Estimate> {
        Some(self.both_ways(feature, reading, offsets)?.0)
    }

    /// An offset confirmed during a part's cycle, or just after it, may or may not be in that part:
    /// a control reads it when it next calls the tool. This gives the surprise by the way that fits
    /// best, and by the other way too if the reading does not tell them apart.
    pub(super) fn both_ways(
        &self,
        feature: &Feature,
        reading: &Reading,
        offsets: &Offsets,
    ) -> Option<(Estimate, Option<f64>)> {
        let size = &self.size;
        let expected = size.size(feature.gauged, &self.moment_of(reading))?;
        let scatter_um = size.scatter_um(feature.gauged)?;
        let sd = expected.sd.hypot(scatter_um);
        let between_um = |from_s, to_s| feature.offsets_between_um(offsets, from_s, to_s);
        let mean = reading.size_um - feature.offsets_um(offsets)
            + between_um(reading.cut_s, f64::MAX)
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
    pub(super) fn lacks_claim(&self, index: usize, reading: &Reading, offsets: &Offsets) -> bool {
        let feature = &self.job.features[index];
        let lacks = || {
            let (claim, made) =
                (offsets.ledger(feature.register)?.claim()?, reading.made.as_ref()?);
            let expected = self.size_of(feature, &self.moment_of(reading), offsets)?;
            let shown =
                1.0 + (reading.size_um - expected.mean) / (claim.shift_um * feature.setup.gain());
            Some((made.start_s..=made.end_s).contains(&claim.time_s) && shown < 0.5)
        };
        lacks().unwrap_or(false)
    }

    /// Whether a fresh insert's register was zeroed, if nobody has said and its first part shows it.
    pub fn infer_zeroing(
        &self,
        feature: &Feature,
        reading: &Reading,
        offsets: &Offsets,
    ) -> Option<bool> {
        let zeroing = offsets.ledger(feature.register)?.zeroing.filter(|zeroing| !zeroing.told)?;
        let surprise = self.surprise(feature, reading, offsets)?;
        let taken = zeroing.zeroed == Some(true);
        let other_um = zeroing.shift_um * feature.setup.gain() * if taken { -1.0 } else { 1.0 };
        let (as_taken, as_other) = (surprise.mean.abs(), (surprise.mean - other_um).abs());
        // Only where the two are well apart, and the part is clearly one of them.
        let band_um = feature.setup.tolerance_um().unwrap_or(0.0).max(16.0);
        (other_um.abs() > band_um / 2.0 && as_taken.min(as_other) < other_um.abs() / 3.0)
            .then_some(taken == (as_taken < as_other))
    }
}
