//! A measured size, and the cut that it belongs to.

use lathewatch_catalogue::text;
use lathewatch_models::size::Moment;
use lathewatch_protocol::units::Length;
use serde::{Deserialize, Serialize};

use super::Estimator;
use super::feature::Feature;
use crate::production::{FinishedPart, Production};
use crate::refusal::Refusal;

/// A reading this soon after a change is often of an earlier part.
pub(super) const SOON_S: f64 = 300.0;
/// Where no parts are counted, readings closer together than this are of one tray.
pub(super) const TRAY_S: f64 = 120.0;
/// A part may lie this long before it is measured.
const GAUGE_ROOM_S: f64 = 3600.0;

/// When a measured part was cut.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cut {
    /// Nobody said: as long ago as is usual for the feature.
    Usual,
    /// The latest part with this number.
    Part(u64),
    /// The part that was finished at this time, whose number has been used again since.
    FinishedAt(f64),
    At(f64),
    /// Before the feature's last offset or insert change, or after it.
    BeforeChange,
    AfterChange,
}

/// A size that was measured, and what is known of its cut.
#[derive(Clone, Debug)]
pub struct Reading {
    pub time_s: f64,
    pub size_um: f64,
    pub cut_s: f64,
    pub made: Option<FinishedPart>,
    pub typed: bool,
    /// Something tells when it was cut, and that is not just taken to be the latest it can be.
    pub dated: bool,
    /// It was cut at some time before `cut_s`, and nobody knows how long before.
    pub earlier: bool,
    /// Nobody said when it was cut.
    pub usual: bool,
    pub gauge: Option<String>,
    pub serial: Option<String>,
}

impl Reading {
    /// A typed reading, placed among the parts that were made.
    pub fn find_cut(
        production: &Production,
        feature: &Feature,
        size_um: f64,
        cut: Cut,
        time_s: f64,
        uncounted: bool,
    ) -> Result<Reading, Refusal> {
        let at = |cut_s, made: Option<&FinishedPart>, dated| {
            Ok(Reading {
                time_s,
                size_um,
                cut_s,
                made: made.cloned(),
                typed: true,
                dated,
                earlier: false,
                usual: cut == Cut::Usual && !uncounted,
                gauge: None,
                serial: None,
            })
        };
        let usual = production.before_last(feature.setup.delay_parts.unwrap_or(0));
        let (usual_s, usual) = match (feature.setup.delay, usual.filter(|_| !uncounted)) {
            (Some(delay), _) => (time_s - delay.seconds(), None),
            (None, usual) => (usual.map_or(time_s, |made| made.end_s.min(time_s)), usual),
        };
        match (cut, feature.changed_s) {
            (Cut::At(cut_s), _) if cut_s > time_s + 60.0 => {
                Err(Refusal::Invalid(text!("refused-future-cut")))
            }
            (Cut::At(cut_s), _) => at(cut_s.min(time_s), None, true),
            (Cut::Part(number), _) => {
                let made = production.numbered(number).ok_or_else(|| {
                    let last = production.number();
                    Refusal::Unknown(text!("refused-old-part", number, last))
                })?;
                at(made.end_s, Some(made), true)
            }
            (Cut::FinishedAt(end_s), _) => {
                at(end_s, production.remembered().find(|made| made.end_s == end_s), true)
            }
            (Cut::BeforeChange, changed_s) => {
                let last_s = |changed_s| last_before_s(production, changed_s, uncounted);
                let cut_s = changed_s.map_or(usual_s, |changed_s| usual_s.min(last_s(changed_s)));
                at(cut_s, None, true).map(|reading| Reading { earlier: true, ..reading })
            }
            // The count may have missed the part, or the offset may have been confirmed late.
            (Cut::AfterChange, Some(changed_s)) if usual_s < changed_s => at(time_s, None, true),
            (Cut::AfterChange, _) => at(usual_s, usual, true),
            _ => at(usual_s, usual, feature.setup.delay.is_some()),
        }
    }

    pub fn part(&self) -> Option<u64> {
        self.made.as_ref().map(|made| made.number)
    }

    /// An offset made in a part's own cycle may have missed it, so it shows only those before this.
    pub fn begun_s(&self) -> f64 {
        self.made.as_ref().map_or(self.cut_s, |made| made.start_s)
    }
}

/// When the last part before a change was finished. Where no count tells, that is just before it.
fn last_before_s(production: &Production, changed_s: f64, uncounted: bool) -> f64 {
    let just_before_s = changed_s - 0.001;
    production.ends_until(just_before_s).next().filter(|_| !uncounted).unwrap_or(just_before_s)
}

fn gauged_size_um(feature: &Feature, shown_um: f64) -> f64 {
    shown_um + feature.setup.gauge_zero.map_or(0.0, Length::um) - feature.setup.middle_um()
}

impl Estimator {
    /// The place of the feature that a wired gauge has measured, and its size.
    pub fn gauged(
        &self,
        channel: &str,
        feature: Option<&str>,
        shown_um: f64,
    ) -> Result<(usize, f64), Refusal> {
        let index = match (self.job.feature_named(feature.unwrap_or(channel)), feature) {
            // A gauge that names no feature measures whichever is the size that it shows.
            (Err(refusal), None) => self.only_feature_near(shown_um).ok_or(refusal)?,
            (found, _) => found?,
        };
        if self.job.features[index].setup.is_go_no_go() {
            return Err(Refusal::Invalid(text!("refused-size-for-check")));
        }
        Ok((index, gauged_size_um(&self.job.features[index], shown_um)))
    }

    fn only_feature_near(&self, shown_um: f64) -> Option<usize> {
        let features = self.features();
        let near = |&index: &usize| {
            let feature = &features[index];
            // Too many values would fit a single limit, so its gauge must name it.
            features.len() == 1
                || (feature.setup.limit.is_none()
                    && !feature.is_impossible(gauged_size_um(feature, shown_um)))
        };
        let mut near = (0..features.len()).filter(near);
        near.next().filter(|_| near.next().is_none())
    }

    /// Whether a part says nothing of the size now.
    pub fn is_too_old(
        &self,
        feature: &Feature,
        reading: &Reading,
        production: &Production,
    ) -> bool {
        // Unless it comes straight after the change, it may as well be from before any other.
        let changed_s = self.tools[feature.tool].changed_s;
        let unplaced = reading.time_s - feature.changed_s.unwrap_or(reading.cut_s) > SOON_S
            || changed_s.is_some_and(|changed_s| reading.time_s - changed_s < GAUGE_ROOM_S);
        reading.cut_s < feature.valid_from_s
            || Some(reading.cut_s) < production.stood_s()
            || self.moment_at(reading.cut_s).is_none()
            || (reading.earlier && (self.job.is_trial(feature) || unplaced))
    }

    /// The moment of a cut, with the force that a reading's part took.
    pub(super) fn moment_of(&self, reading: &Reading, cut_s: f64) -> Moment {
        let mut moment = self.moment_at(cut_s).unwrap_or_else(|| self.moment());
        if let Some(made) = reading.made.as_ref().filter(|made| !made.force.is_empty()) {
            moment.force = made.force.iter().map(|&force| force.into()).collect();
        }
        moment
    }
}
