//! Names the likely cause behind each condition, and the parts that it may have spoilt.

use lathewatch_models::power::Sign;
use lathewatch_models::size::{Mark, Moment};

use crate::alert_kinds::{Cause, Subject};
use crate::alerts::Condition;
use crate::estimator::Feature;
use crate::event::{ReadingStatus, Suspects};
use crate::monitors::CutFault;
use crate::situation::Situation;

fn cause_of_fault(situation: &Situation, fault: &CutFault) -> Cause {
    let missing =
        situation.monitors.cuts.faults().iter().filter(|other| other.sign == Sign::Missing).count();
    match fault.sign {
        Sign::Dull => Cause::Wear,
        Sign::Heavy => Cause::Stock,
        // One tool in air, after others have cut the blank, has lost its edge.
        Sign::Missing if missing > 1 || is_first_cut(situation, fault) => Cause::Stock,
        _ => Cause::Chipping,
    }
}

fn is_first_cut(situation: &Situation, fault: &CutFault) -> bool {
    let mut watched =
        situation.monitors.cuts.watch().standings().filter(|s| s.smallest_rise.is_some());
    watched.next().is_none_or(|first| first.tool == fault.tool)
}

/// Why a feature is `off_um` from its middle.
fn cause_of_size(situation: &Situation, feature: &Feature, off_um: f64, now: &Moment) -> Cause {
    let [heat_um, wear_um] =
        situation.estimator.known_shares_um(feature, now).map(|um| um.unwrap_or(0.0));
    let force_um =
        situation.estimator.filter().force_um(feature.gauged, &feature.since.force, &now.force);
    let story = situation.estimator.filter().story(feature.gauged);
    // Another feature of the same tool may have borne out a reading that was held.
    let jumped = story[Mark::Jumped] > 0.9;
    let metal_on = off_um * feature.setup.wear_gain() > 0.0;
    let explained = |um: f64| um * off_um.signum();
    let largest = [(wear_um, Cause::Wear), (heat_um, Cause::Heat), (force_um, Cause::Stock)]
        .into_iter()
        .max_by(|a, b| explained(a.0).total_cmp(&explained(b.0)))
        .filter(|(um, _)| explained(*um) >= 0.2 * off_um.abs());
    match (situation.fault_for(feature), feature.last.map(|last| last.status)) {
        (Some(fault), _) => cause_of_fault(situation, fault),
        _ if situation.estimator.job().is_trial(feature) => Cause::Setting,
        _ if feature.take_back => Cause::Wear,
        (_, Some(ReadingStatus::Impossible)) => Cause::Sensor,
        (_, Some(ReadingStatus::Held)) if story[Mark::Misread] + story[Mark::Turned] > 0.5 => {
            Cause::Sensor
        }
        (_, Some(ReadingStatus::Held)) if !jumped => Cause::Unknown,
        _ if story[Mark::NotKeyed] + story[Mark::WrongSign] > 0.5
            && feature.weighed_s >= feature.changed_s =>
        {
            Cause::Setting
        }
        _ if situation.estimator.tools()[feature.tool].chipped && metal_on => Cause::Chipping,
        // An edge that chips leaves more metal on, never less.
        (_, status) if jumped || status == Some(ReadingStatus::Step) => {
            if metal_on {
                Cause::Chipping
            } else {
                Cause::Setting
            }
        }
        _ => match largest {
            Some((_, Cause::Heat)) if situation.monitors.coolant.fault().is_some() => {
                Cause::Coolant
            }
            Some((_, cause)) => cause,
            // Nothing has had time to drift, so it is how the tool was set.
            None if !feature.since.is_offset
                && feature.past_readings.0.back().is_none_or(|last| last.score.is_none())
                && feature.ungauged < 3 =>
            {
                Cause::Setting
            }
            None => Cause::Unknown,
        },
    }
}

pub fn cause_of(situation: &Situation, condition: &Condition, now: &Moment) -> Cause {
    let features =
        || condition.features.iter().map(|&index| &situation.estimator.features()[index]);
    match (&condition.subject, features().next()) {
        (Subject::Offset(_), Some(feature)) => {
            cause_of_size(situation, feature, -condition.shift_um * feature.setup.gain(), now)
        }
        (Subject::OutOfTolerance, Some(feature)) if feature.setup.limit.is_some() => Cause::Unknown,
        (Subject::OutOfTolerance, Some(feature)) => {
            cause_of_size(situation, feature, feature.last.map_or(0.0, |last| last.size_um), now)
        }
        (Subject::Power, _) => situation
            .monitors
            .cuts
            .faults()
            .first()
            .map_or(Cause::Unknown, |fault| cause_of_fault(situation, fault)),
        (Subject::Insert(tool), _) if situation.estimator.tools()[*tool].chipped => Cause::Chipping,
        (Subject::Gauge, _) if features().any(Feature::is_wild) => Cause::Sensor,
        (subject, _) => subject.usual_cause(),
    }
}

/// The parts that the last readings of some features put in doubt.
pub fn suspects(situation: &Situation, features: &[&Feature]) -> Option<Suspects> {
    let recent = &situation.estimator.job().recent;
    let spans = features.iter().filter_map(|feature| recent.suspect_span(feature));
    let span = spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))?;
    let (first_part, last_part) = situation.production.numbers_in(&span).unzip();
    let after_s = situation.timeline.wall_time(span.start.max(situation.production.begun_s()));
    Some(Suspects { after_s, first_part, last_part })
}
