//! Gathers the conditions that hold in a machine. Each becomes an alert, or keeps one standing.

mod cause;
mod finding;
mod merge;
mod shaft;
mod unchecked;

pub use finding::{Approach, faults, finding};
use lathewatch_models::size::{Footing, Gauged};
use lathewatch_protocol::Role;
pub use shaft::ShaftTable;
pub use unchecked::{urgency, urgency_after};

use crate::advice::Advice;
use crate::alert_kinds::{Severity, Subject};
use crate::alerts::{Alerts, Condition};
use crate::estimator::Feature;
use crate::sensors::Input;
use crate::situation::Situation;

/// An insert change is called this many parts ahead, or this many seconds of work.
const CHANGE_AHEAD_PARTS: f64 = 5.0;
const CHANGE_AHEAD_SHARE: f64 = 0.03;

/// The `alerts` that stand are looked at, so that none comes and goes with every reading.
pub fn conditions(situation: &Situation, alerts: &Alerts) -> Vec<Condition> {
    let Situation { setup, estimator, sensors, monitors, advice, .. } = *situation;
    let tools = 0..estimator.tools().len();
    let mut found =
        Vec::from_iter(features_with(situation, Subject::OutOfTolerance, Feature::is_bad));
    found.extend(miskeyed(situation));
    found.extend(advised(situation));
    found.extend(
        tools
            .clone()
            .filter(|&tool| is_worn(situation, alerts, tool))
            .map(|tool| Subject::Insert(tool).into()),
    );
    found.extend(
        tools
            .filter(|&tool| is_probing_wild(situation, tool))
            .map(|tool| Subject::Probe(tool).into()),
    );
    if !advice.gauge.is_empty() {
        let (features, reasons) = advice.gauge.iter().copied().unzip();
        found.push(Condition { reasons, ..Condition::about(Subject::Gauge, features) });
    }
    let faults = sensors.node_faults();
    let silent = sensors.silent_nodes().iter().filter(|node| !faults.contains_key(node));
    found.extend(silent.map(|node| Subject::Node(node.clone()).into()));
    found.extend(faults.keys().map(|node| Subject::NodeFault(node.clone()).into()));
    found.extend(
        (0..estimator.features().len()).filter_map(|at| shaft::condition(situation, alerts, at)),
    );

    let wheel = setup.grinder.as_ref().and_then(|grinder| monitors.grinding.subjects(grinder));
    let monitored = wheel
        .into_iter()
        .chain(monitors.cuts.subjects(estimator.tools()))
        .chain(monitors.coolant.subjects())
        .chain(monitors.late.subjects());
    for condition in monitored.map(Condition::from).chain(failed_sensors(situation)) {
        if found.iter().all(|other| other.subject != condition.subject) {
            found.push(condition);
        }
    }
    found.extend(dirty_probes(situation));
    found.extend(checks(situation));
    found.extend(features_with(situation, Subject::Unstable, |f| {
        f.past_readings.instability().is_some()
    }));
    merge::merge_causes(situation, alerts, &mut found);
    for gauge in found.iter_mut().filter(|condition| condition.subject == Subject::Gauge) {
        let each = gauge.features.iter().map(|&at| urgency(situation, &estimator.features()[at]));
        gauge.urgency = each.max().filter(|&severity| severity > Severity::Info);
    }
    found.extend(unchecked::stop(situation, alerts));
    found
}

/// One condition for all the features of which something holds, if it does of any.
fn features_with(
    situation: &Situation,
    subject: Subject,
    holds: impl Fn(&Feature) -> bool,
) -> Option<Condition> {
    let features = situation.estimator.features();
    let places = Vec::from_iter((0..features.len()).filter(|&at| holds(&features[at])));
    (!places.is_empty()).then(|| Condition::about(subject, places))
}

/// What the estimator has found in checking its own results.
fn checks(situation: &Situation) -> Vec<Condition> {
    let (estimator, job) = (situation.estimator, situation.estimator.job());
    let faulty = job.registers().filter(|&register| estimator.response(register) != 1.0);
    let responses = faulty
        .map(|register| Condition::about(Subject::Response(register), job.moved_by(register)));
    let late =
        features_with(situation, Subject::LateGauge, |feature| feature.late_gauge().is_some());
    let biased = features_with(situation, Subject::Bias, |feature| {
        estimator.biased_gauge(feature).is_some()
    });
    responses.chain(late).chain(biased).collect()
}

/// Harmful changes that the control has shown, until a part that was cut since has been measured.
fn miskeyed<'a>(situation: &Situation<'a>) -> impl Iterator<Item = Condition> + 'a {
    let (job, now_s) = (situation.estimator.job(), situation.estimator.time_s());
    situation.offsets.miskeyings(now_s).filter_map(|(register, wrong)| {
        let features = job.moved_by(register);
        let overtaken = features.iter().map(|&at| &job.features[at]).any(|feature| {
            feature.known_s > Some(wrong.time_s) || feature.valid_from_s > wrong.time_s
        });
        let condition = Condition::about(Subject::Miskeyed(register), features);
        (!overtaken).then_some(Condition { shift_um: wrong.remedy_um, ..condition })
    })
}

/// The steps, conflicts and questions that are advised.
fn advised<'a>(situation: &Situation<'a>) -> impl Iterator<Item = Condition> + 'a {
    let (Advice { steps, conflicts, questions, .. }, features) =
        (situation.advice, situation.estimator.features());
    let steps = steps.iter().map(|step| Condition {
        shift_um: step.shift_um,
        capped: step.capped,
        ..Condition::about(Subject::Offset(step.register), step.features.clone())
    });
    let conflicts = conflicts
        .iter()
        .map(|&(register, pair)| Condition::about(Subject::Conflict(register), pair.into()));
    let questions = questions.iter().map(|question| {
        let query = Subject::Query(features[question.features[0]].register);
        let subject = question.tool.map_or(query, Subject::Zeroing);
        Condition {
            answers: question.answers.clone(),
            ..Condition::about(subject, question.features.clone())
        }
    });
    steps.chain(conflicts).chain(questions)
}

fn failed_sensors<'a>(situation: &Situation<'a>) -> impl Iterator<Item = Condition> + 'a {
    let (sensors, roles) = (situation.sensors, [Role::Temperature, Role::CoolantTemperature]);
    sensors.inputs().iter().filter_map(Input::ailment).map(move |ailment| {
        let names = sensors.channels_for(&roles, |input| input.ailment() == Some(ailment));
        Condition { names, ..Subject::Sensor(ailment).into() }
    })
}

fn dirty_probes(situation: &Situation) -> Option<Condition> {
    let dirty = || situation.estimator.tools().iter().filter(|tool| tool.probe.dirty);
    dirty().next()?;
    let serves = |input: &Input| {
        input.channel.tool.is_none_or(|own| dirty().any(|tool| tool.setup.number == own))
    };
    let names = situation.sensors.channels_for(&[Role::FlankProbe, Role::TipProbe], serves);
    Some(Condition { names, ..Subject::DirtyProbe.into() })
}

fn is_probing_wild(situation: &Situation, index: usize) -> bool {
    let (tool, filter) = (&situation.estimator.tools()[index], situation.estimator.filter());
    !tool.probe.dirty
        && (tool.held_flank_um.is_some() || filter.footing(Gauged::Tip(index)) == Footing::Doubted)
}

fn is_worn(situation: &Situation, alerts: &Alerts, index: usize) -> bool {
    let tool = &situation.estimator.tools()[index];
    let limit_um = tool.setup.wear_limit_um();
    let standing = alerts.about(&Subject::Insert(index)).is_some();
    let ease = if standing { 4.0 } else { 1.0 };
    let flank_um = tool.wear.flank_um();
    let count = tool.setup.life_parts.zip(tool.parts_to_count()).filter(|_| tool.in_use);
    if count.is_some_and(|(life, left)| left as f64 <= CHANGE_AHEAD_PARTS.min(f64::from(life / 10)))
    {
        return true;
    }
    if tool.removed || !tool.wear.is_known() || flank_um < limit_um / 2.0 {
        return false;
    }
    let near = match tool.wear_life() {
        Some(life) => life.median <= CHANGE_AHEAD_PARTS * ease,
        None => flank_um >= limit_um * (1.0 - CHANGE_AHEAD_SHARE * ease),
    };
    if tool.is_probed() {
        near
    } else {
        standing || (near && situation.estimator.is_wear_credible(index))
    }
}
