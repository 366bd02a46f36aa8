//! Names the likely cause behind each call, and lets one cause make only one.

use lathewatch_models::power::Sign;
use lathewatch_models::size::Moment;
use serde::{Deserialize, Serialize};

use super::calls::{Call, Subject};
use super::cuts::Finding;
use super::estimator::Feature;
use super::event::ReadingStatus;
use super::{AlertState, Machine};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    Heat,
    Wear,
    /// A chipped or broken edge, or chatter.
    Chipping,
    Stock,
    Sensor,
    Coolant,
    /// How the tool was set, or an offset that nobody reported.
    Setting,
    Unknown,
}

/// The parts that may be bad: those since the last good reading.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suspects {
    /// When the last good part was cut, or the job or the insert began.
    pub after_s: f64,
    pub first_part: Option<u64>,
    pub last_part: Option<u64>,
}

impl Machine {
    /// The gravest fault of a cut that may have touched a feature.
    pub(super) fn finding_for(&self, feature: &Feature) -> Option<&Finding> {
        let mut faults = self.cuts.findings.iter().filter(|finding| finding.sign != Sign::Dull);
        // A hard blank, or a rougher that has failed, spoils what any finisher does after it.
        faults.find(|finding| {
            finding.concerns(feature.setup.tool)
                || self.features().iter().all(|f| !finding.concerns(f.setup.tool))
        })
    }

    fn cause_of_finding(&self, finding: &Finding) -> Cause {
        let missing = self.cuts.findings.iter().filter(|other| other.sign == Sign::Missing).count();
        match finding.sign {
            Sign::Dull => Cause::Wear,
            Sign::Heavy => Cause::Stock,
            // One tool in air, after others have cut the blank, has lost its edge.
            Sign::Missing if missing > 1 || self.is_first_cut(finding) => Cause::Stock,
            _ => Cause::Chipping,
        }
    }

    fn is_first_cut(&self, finding: &Finding) -> bool {
        let mut watched = self.cuts.watch.standings().filter(|s| s.smallest_rise.is_some());
        watched.next().is_none_or(|first| first.tool == finding.tool)
    }

    /// Why a feature is `off_um` from its middle.
    fn cause_of_size(&self, feature: &Feature, off_um: f64, now: &Moment) -> Cause {
        let (heat_um, wear_um) = self.estimator().shares_um(feature, now);
        let force_um =
            self.estimator().size.force_um(feature.gauged, &feature.since.force, &now.force);
        let metal_on = off_um * feature.setup.wear_gain() > 0.0;
        let explained = |um: f64| um * off_um.signum();
        let largest = [(wear_um, Cause::Wear), (heat_um, Cause::Heat), (force_um, Cause::Stock)]
            .into_iter()
            .max_by(|a, b| explained(a.0).total_cmp(&explained(b.0)))
            .filter(|(um, _)| explained(*um) >= 0.2 * off_um.abs());
        match (self.finding_for(feature), feature.last.map(|last| last.fate)) {
            (Some(finding), _) => self.cause_of_finding(finding),
            _ if self.job().is_trial(feature) => Cause::Setting,
            _ if feature.take_back => Cause::Wear,
            _ if feature.query.is_some() => Cause::Unknown,
            (_, Some(ReadingStatus::Held | ReadingStatus::Impossible)) => Cause::Sensor,
            _ if self.tools()[feature.tool].chipped && metal_on => Cause::Chipping,
            // An edge that chips leaves more metal on, never less.
            (_, Some(ReadingStatus::Step)) => {
                if metal_on {
                    Cause::Chipping
                } else {
                    Cause::Setting
                }
            }
            _ => match largest {
                Some((_, Cause::Heat)) if self.coolant.trouble().is_some() => Cause::Coolant,
                Some((_, cause)) => cause,
                None if feature.since.is_offset => Cause::Unknown,
                None => Cause::Setting,
            },
        }
    }

    pub(super) fn cause_of(&self, call: &Call, now: &Moment) -> Cause {
        let features = || call.features.iter().map(|&index| &self.features()[index]);
        match (&call.subject, features().next()) {
            (Subject::Offset(_), Some(feature)) => {
                self.cause_of_size(feature, -call.shift_um * feature.setup.gain(), now)
            }
            (Subject::OutOfTolerance, Some(feature)) => {
                self.cause_of_size(feature, feature.last.map_or(0.0, |last| last.size_um), now)
            }
            (Subject::Power, _) => self
                .cuts
                .findings
                .first()
                .map_or(Cause::Unknown, |finding| self.cause_of_finding(finding)),
            (Subject::Insert(tool), _) if self.tools()[*tool].chipped => Cause::Chipping,
            (Subject::Cut(Sign::Ripple), _) => Cause::Chipping,
            (Subject::Cut(Sign::Heavy), _) => Cause::Stock,
            (Subject::Insert(_) | Subject::Cut(_) | Subject::Table(_) | Subject::Dress, _) => {
                Cause::Wear
            }
            (Subject::Gauge, _) if features().any(Feature::is_wild) => Cause::Sensor,
            (
                Subject::Probe(_) | Subject::DirtyProbe | Subject::Sensor(_) | Subject::Node(_),
                _,
            ) => Cause::Sensor,
            (Subject::Conflict(_), _) => Cause::Setting,
            (Subject::Coolant, _) => Cause::Coolant,
            (Subject::Model, _) => Cause::Heat,
            _ => Cause::Unknown,
        }
    }

    pub(super) fn suspects(&self, features: &[&Feature]) -> Option<Suspects> {
        let since = |feature: &&Feature| {
            let bad_s = feature.last?.cut_s;
            let good = feature
                .gaugings
                .believed()
                .filter(|g| feature.holds(g.size_um) == Some(true) && g.cut_s < bad_s);
            let good = good.max_by(|a, b| a.cut_s.total_cmp(&b.cut_s));
            Some(good.map_or((feature.valid_from_s, None), |good| (good.cut_s, good.part)))
        };
        let (after_s, good_part) =
            features.iter().filter_map(since).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let first_part = good_part.map(|part| part + 1).or(self.production().first_after(after_s));
        let first_part = first_part.filter(|&first| first <= self.production().number);
        let last_part = first_part.map(|_| self.production().number);
        Some(Suspects { after_s: self.timeline.wall_time(after_s), first_part, last_part })
    }

    /// Leaves out the calls that only follow from another's cause.
    pub(super) fn merge_causes(&self, calls: &mut Vec<Call>) {
        if calls.len() < 2 {
            return;
        }
        let features = self.features();
        let has = |wanted: fn(&Subject) -> bool| calls.iter().any(|call| wanted(&call.subject));
        // Advice comes back once someone has looked, so an alert that is wrong cannot block it.
        let unseen =
            |subject| self.alerts.state(&subject).is_none_or(|state| state == AlertState::Open);
        let bad = calls.iter().find(|call| call.subject == Subject::OutOfTolerance);
        let bad: Vec<usize> = bad.map(|call| call.features.clone()).unwrap_or_default();
        let absorbed = bad.iter().find_map(|&at| self.finding_for(&features[at]).copied());
        let halting =
            unseen(if absorbed.is_some() { Subject::OutOfTolerance } else { Subject::Power });
        let spoilt =
            |at: &usize| halting && self.finding_for(&features[*at]).is_some_and(Finding::is_grave);
        let stopped = |at: &usize| {
            bad.contains(at) && unseen(Subject::OutOfTolerance) && features[*at].defies_offset()
        };
        let damaged = |tool: usize| {
            let mut findings = self.cuts.findings.iter();
            halting
                && findings.any(|f| f.is_grave() && f.tool == Some(self.tools()[tool].setup.number))
        };
        let (sensor, model) =
            (has(|s| matches!(s, Subject::Sensor(_))), has(|s| *s == Subject::Model));
        let worn = has(|s| matches!(s, Subject::Insert(_)));
        let faulty = !self.cuts.findings.is_empty();
        calls.retain_mut(|call| match call.subject {
            Subject::Offset(_) | Subject::Conflict(_) => {
                !call.features.iter().any(|at| spoilt(at) || stopped(at))
            }
            Subject::Gauge => {
                // The alert for a bad part itself asks for the next reading.
                call.features.retain(|at| !spoilt(at) && !bad.contains(at));
                !call.features.is_empty()
            }
            Subject::Insert(tool) | Subject::Probe(tool) => !damaged(tool),
            Subject::Power => !absorbed.is_some_and(|finding| finding.is_grave()),
            Subject::Cut(sign) => {
                absorbed.is_none_or(|finding| finding.sign != sign) && !(sign == Sign::Dull && worn)
            }
            Subject::Model => !sensor,
            Subject::Unstable => !(sensor || model || faulty || !bad.is_empty()),
            _ => true,
        });
    }
}
