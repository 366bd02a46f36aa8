//! The records that come of the wear offsets which a control shows.

use crate::automatic::Automatic;
use crate::sensors::Sample;
use crate::situation::Situation;
use crate::sizing::{Fact, Log};
use crate::timeline::Step;

/// A change is the one that was ordered or reported if it is this near, in µm.
const SAME_UM: f64 = 0.3;

/// The record of a wear offset's value.
pub fn shown(
    situation: &Situation,
    log: &Log,
    automatic: &Automatic,
    sample: &Sample,
    step: Step,
) -> Option<Fact> {
    let (register, shown_um) = (situation.sensors.shown_by(sample.index)?, sample.value?);
    let gain = situation.setup.control.shift_per_um(register.axis);
    let is_it = |um: f64| {
        sample.before.is_some_and(|before_um| (gain * (shown_um - before_um) - um).abs() < SAME_UM)
    };
    // An order's receipt has the event. So has a report that came while this was in a backlog.
    let told = automatic.ordered_um(register).is_some_and(is_it)
        || log.has_report(register, step.time_s, is_it);
    Some(Fact::Screen { register, shown_um, unseen_s: sample.unseen_s(step), told })
}

/// What the sizing has yet to be told: which registers are watched, and which lack a reported change.
pub fn news(situation: &Situation) -> Vec<Fact> {
    let Situation { sensors, offsets, timeline, .. } = situation;
    let watched = || sensors.watched().map(|(register, _)| register);
    let changed = watched().ne(offsets.watched().iter().copied());
    let overdue = sensors.watched().filter(|(register, node)| {
        timeline.node_heard_s(node).is_some_and(|heard_s| offsets.is_overdue(*register, heard_s))
    });
    let overdue = overdue.map(|(register, _)| Fact::NotOnControl(register));
    changed.then(|| Fact::Watched(watched().collect())).into_iter().chain(overdue).collect()
}
