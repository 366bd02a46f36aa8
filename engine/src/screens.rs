//! The records that come of the wear offsets which a control shows.

use crate::automatic::Automatic;
use crate::offsets::is_same;
use crate::situation::Situation;
use crate::sizing::{Fact, Log, Showing};

/// A value of a wear offset's channel, in µm.
pub struct Shown {
    pub index: usize,
    pub time_s: f64,
    pub um: f64,
    pub before_um: Option<f64>,
    /// Since when a change could not have been seen, if that is not just now.
    pub unseen_s: Option<f64>,
}

/// Gives the value's record with its time, and tells an order on its way of the change.
pub fn take(
    situation: &Situation,
    log: &Log,
    automatic: &mut Automatic,
    shown: Shown,
) -> Option<(f64, Fact)> {
    let register = situation.sensors.shown_by(shown.index)?;
    let mut showing = Showing {
        register,
        shown_um: shown.um,
        unseen_s: shown.unseen_s,
        told: false,
        ordered: false,
    };
    if let Some(before_um) = shown.before_um.filter(|&before_um| before_um != shown.um) {
        let shift_um = situation.setup.control.shift_per_um(register.axis) * (shown.um - before_um);
        // A report that came while this was in a backlog has the event.
        showing.told = log.has_report(register, shown.time_s, |um| is_same(um, shift_um));
        automatic.see_change(&mut showing, shift_um, shown.time_s);
        // Whoever made it unasked while the daemon was away had a reading that is not on record.
        let unasked = !showing.ordered && situation.advice.step(register).is_none();
        if unasked && situation.timeline.is_before_start(shown.time_s) {
            showing.unseen_s = Some(f64::MIN);
        }
    }
    let made_s = showing.unseen_s.filter(|_| showing.ordered).and_then(|unseen_s| {
        // An order was taken while nobody looked, and that happens as the next part begins.
        let production = situation.production;
        Some(production.numbered(production.first_after(unseen_s)?)?.end_s + 0.001)
    });
    Some((
        made_s.map_or(shown.time_s, |made_s| made_s.min(shown.time_s)),
        Fact::Screen(showing.into()),
    ))
}

/// What the sizing has yet to be told: which registers are watched, and which lack a reported change.
pub fn news(situation: &Situation) -> Vec<Fact> {
    let Situation { sensors, offsets, timeline, production, .. } = situation;
    let (mut watched, mut facts) = (Vec::new(), Vec::new());
    for (register, node) in sensors.watched() {
        watched.push(register);
        // What the part program gives is surely fresh only as of the start of the last whole part.
        let fresh_s = match sensors.showing(register).is_some_and(|input| input.channel.in_cycle) {
            true => production.before_last(1).map(|made| made.end_s),
            false => timeline.node_heard_s(node),
        };
        if fresh_s.is_some_and(|fresh_s| offsets.is_overdue(register, fresh_s)) {
            facts.push(Fact::NotOnControl(register));
        }
    }
    if watched != offsets.watched() {
        facts.insert(0, Fact::Watched(watched));
    }
    facts
}
