//! The running job's latest readings, believed or not, for the alert about bad parts.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Estimator;
use super::claims::{Doubt, DoubtCause};
use super::feature::{Feature, LastReading};
use crate::suspects::{Verdict, bad_stretches};

const KEPT: usize = 64;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Entered {
    reading: LastReading,
    /// What its size is counted from, and whether it was outside the limits of its time.
    middle_um: f64,
    bad: bool,
    /// Nobody knows how long before its `cut_s` the part was cut.
    undated: bool,
}

/// In the order of entry. They go by the feature's name, and so outlast an edit or a sister tool.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Recent(BTreeMap<String, VecDeque<Entered>>);

impl Entered {
    fn of(feature: &Feature, reading: LastReading, undated: bool) -> Self {
        let bad = feature.holds(reading.size_um) == Some(false);
        Self { reading, middle_um: feature.setup.middle_um(), bad, undated }
    }
}

impl Recent {
    /// A feature that was stored by an earlier release has only its last reading.
    fn of(&mut self, feature: &Feature) -> &mut VecDeque<Entered> {
        let last = || feature.last.map(|last| Entered::of(feature, last, false));
        self.0.entry(feature.setup.name.clone()).or_insert_with(|| last().into_iter().collect())
    }

    /// Each old name with its new one.
    pub(super) fn rename(&mut self, names: &[(String, String)]) {
        let moved = Vec::from_iter(
            names.iter().filter_map(|(old, new)| Some((new.clone(), self.0.remove(old)?))),
        );
        self.0 = moved.into_iter().collect();
    }

    pub(super) fn add(&mut self, feature: &mut Feature, reading: LastReading, undated: bool) {
        let own = self.of(feature);
        own.push_back(Entered::of(feature, reading, undated));
        own.drain(..own.len().saturating_sub(KEPT));
        feature.note_last(reading, undated);
    }

    /// When the parts were finished that a feature's last reading puts in doubt, if that was bad.
    pub fn suspect_span(&self, feature: &Feature) -> Option<Range<f64>> {
        let bad_s = feature.last?.cut_s;
        let own = self.0.get(&feature.setup.name).into_iter().flatten();
        let telling = own.filter(|one| one.bad || !one.undated);
        let mut verdicts =
            Vec::from_iter(telling.map(|one| Verdict { cut_s: one.reading.cut_s, bad: one.bad }));
        verdicts.push(Verdict { cut_s: bad_s, bad: true });
        verdicts.sort_by(|a, b| a.cut_s.total_cmp(&b.cut_s));
        let mut spans = bad_stretches(&verdicts).into_iter().map(|stretch| stretch.span);
        spans.find(|span| span.contains(&bad_s))
    }
}

impl Estimator {
    /// A reading of this whole size, entered at about this time, is void, and too old to be taken
    /// out of the estimate. If nothing has been measured since, the size is in doubt.
    pub fn strike_reading(&mut self, index: usize, time_s: f64, size_um: f64) {
        let feature = &mut self.job.features[index];
        let own = self.job.recent.of(feature);
        let is_it = |one: &Entered| {
            (one.middle_um + one.reading.size_um - size_um).abs() < 0.01
                && (one.reading.time_s - time_s).abs() < 10.0
        };
        let Some(struck) = own.iter().rposition(is_it).and_then(|at| own.remove(at)) else {
            return;
        };
        feature.last = None;
        for one in own {
            let size_um = one.reading.size_um + one.middle_um - feature.setup.middle_um();
            feature.note_last(LastReading { size_um, ..one.reading }, one.undated);
        }
        feature.past_readings.0.retain(|gauging| gauging.time_s != struck.reading.time_s);
        if feature.known_s <= Some(struck.reading.cut_s) {
            feature.answers.clear();
            let (register, by_um) = (feature.register, self.band_um(&self.job.features[index]));
            self.doubt(register, Doubt { since_s: self.time_s, by_um, cause: DoubtCause::Voided });
        }
    }
}
