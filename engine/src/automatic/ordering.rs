//! Which advice is left to the machine, and when it becomes an order.

use lathewatch_catalogue::{Text, text};
use lathewatch_protocol::Role;
use lathewatch_protocol::offset::OffsetOrder;

use super::life::Life;
use super::{Automatic, PendingAdvice, PendingOrder, WITHDRAW_S, mailbox, stage_event};
use crate::advice::Reason;
use crate::alert_kinds::Subject;
use crate::alerts::{Alerts, Condition};
use crate::commissioning::Commissioning;
use crate::event::{EventKind, Stage};
use crate::monitors::CutFault;
use crate::offsets::follows;
use crate::setup::{AutomaticMode, ControlUnit, Register};
use crate::situation::Situation;

/// Advice goes to the operator if no chance to send it comes in so many parts.
const PATIENCE_PARTS: u64 = 3;
/// Where no parts are counted, it goes after this long.
const PATIENCE_S: f64 = 1800.0;
/// The operator may still be keying in advice that has cleared this lately.
const KEYING_S: f64 = 120.0;
/// Advice also goes to the operator if the node has been silent for this long.
const CUT_OFF_S: f64 = 180.0;

/// Whether the node that writes offsets, or the one that tells of cycles, is silent.
fn is_cut_off(Situation { sensors, monitors, .. }: &Situation) -> bool {
    let needed = [
        sensors.first_of(Role::Offsets),
        sensors.first_of(Role::Cycle).or(monitors.cuts.channel()),
    ];
    let mut nodes = needed.into_iter().filter_map(|at| sensors.node_of(at?));
    nodes.any(|node| sensors.silent_nodes().contains(node))
}

fn is_between_cycles(situation: &Situation) -> bool {
    let Situation { sensors, monitors, production, timeline, .. } = situation;
    match sensors.leading(Role::Cycle) {
        _ if is_cut_off(situation) => false,
        Some(cycle) => cycle.fault.is_none() && cycle.value.is_some() && !production.in_cycle(),
        None if monitors.cuts.found_cycles() => monitors.cuts.watch().is_at_rest(),
        // Only the PLC can tell, and it is asked just after each part.
        None => {
            production.before_last(0).is_some_and(|made| timeline.now_s() - made.end_s < WITHDRAW_S)
        }
    }
}

/// What is known of some advice when it is considered.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    condition: &'a Condition,
    /// It waits for a reading.
    unsure: bool,
    commissioned: bool,
}

impl PendingAdvice {
    /// Why it can wait no longer for its chance. It is `unsure` if it waits for a reading.
    fn overdue(&self, unsure: bool, mailbox: bool, situation: &Situation) -> Option<Text> {
        let Situation { production, timeline, .. } = situation;
        let (parts, seconds) = (PATIENCE_PARTS, PATIENCE_S);
        let (then_parts, then_s) = self.since;
        let late = match production.period_s() {
            Some(_) => production.total().saturating_sub(then_parts) > parts,
            None => timeline.now_s() - then_s > seconds,
        };
        let why = match () {
            () if is_cut_off(situation) && timeline.input_s() - then_s > CUT_OFF_S => {
                text!("automatic-node-silent")
            }
            () if late && unsure => text!("automatic-doubt"),
            () if late && mailbox => text!("automatic-not-called"),
            () if late => text!("automatic-no-pause"),
            () => return None,
        };
        Some(why)
    }
}

impl Automatic {
    /// Takes out of `conditions` the advice that is left to the machine, and orders what is due.
    pub fn take_over(
        &mut self,
        conditions: &mut Vec<Condition>,
        situation: &Situation,
        alerts: &Alerts,
        commissioning: &Commissioning,
    ) -> Vec<EventKind> {
        let off = situation.setup.automatic.mode == AutomaticMode::Off;
        let wanted = |register| conditions.iter().any(|c| c.subject == Subject::Offset(register));
        self.waiting.retain(|advice| !off && wanted(advice.register));
        if self.pending.as_ref().is_some_and(|p| p.order.mailbox.is_some() && !wanted(p.register)) {
            self.withdraw();
        }
        let gauge = conditions.iter().find(|condition| condition.subject == Subject::Gauge);
        let (gauging, mut events) =
            (gauge.map(|gauge| gauge.features.clone()).unwrap_or_default(), Vec::new());
        conditions.retain(|condition| {
            let Subject::Offset(register) = condition.subject else { return true };
            let under_way = self.is_under_way(register);
            if off {
                return !under_way;
            }
            // A reading is asked of every fresh insert, and its offset must come before that.
            let features = situation.estimator.features();
            let unsure = condition.features.iter().any(|at| {
                gauging.contains(at)
                    && !situation.forecast.is_unattended()
                    && !features[*at].take_back
                    && !situation.advice.reason(*at).is_some_and(Reason::is_routine)
            });
            let commissioned = commissioning.has_passed(register, situation);
            let candidate = Candidate { condition, unsure, commissioned };
            if under_way {
                self.reconsider(&candidate, situation);
                return false;
            }
            let at = self.place_of(register, situation, alerts);
            let (kept, event) = self.consider(at, &candidate, situation);
            events.extend(event);
            !kept
        });
        events
    }

    /// An order waits in a mailbox only for as long as it would be sent now.
    fn reconsider(&mut self, candidate: &Candidate, situation: &Situation) {
        let Some(pending) = self.pending.as_ref().filter(|p| p.order.mailbox.is_some()) else {
            return;
        };
        let mut advice = self.waiting.iter().filter(|advice| advice.register == pending.register);
        if candidate.unsure
            || !follows(pending.shift_um(), candidate.condition.shift_um)
            || self.barred(candidate, situation).is_some()
            || advice.any(|advice| advice.overdue(false, true, situation).is_some())
        {
            self.withdraw();
        }
    }

    /// The place of the advice that waits on a register, which begins to wait if none does.
    fn place_of(&mut self, register: Register, situation: &Situation, alerts: &Alerts) -> usize {
        self.waiting.iter().position(|advice| advice.register == register).unwrap_or_else(|| {
            let told = situation.setup.automatic.mode != AutomaticMode::Shadow
                && alerts.told_within(
                    &Subject::Offset(register),
                    situation.timeline.wall_s(),
                    KEYING_S,
                );
            let handed_over = told.then(|| text!("automatic-told"));
            let since = (situation.production.total(), situation.timeline.now_s());
            self.waiting.push(PendingAdvice { register, since, handed_over, shadowed: false });
            self.waiting.len() - 1
        })
    }

    /// Tells whether the advice stays with the machine, and what has just been done about it.
    fn consider(
        &mut self,
        at: usize,
        candidate: &Candidate,
        situation: &Situation,
    ) -> (bool, Option<EventKind>) {
        let (Candidate { condition, unsure, .. }, mailbox) = (*candidate, self.has_mailbox());
        let (setup, now_s) = (situation.setup, situation.timeline.now_s());
        let shadow = setup.automatic.mode == AutomaticMode::Shadow;
        let due = self.fresh && !unsure && (mailbox || is_between_cycles(situation));
        let barred = self.barred(candidate, situation);
        let advice = &mut self.waiting[at];
        let register = advice.register;
        let entered = setup.control.enter(condition.shift_um, register.axis);
        let event = |stage| stage_event(stage, register, entered, None, &setup.control);
        if shadow {
            let first = due && barred.is_none() && !std::mem::replace(&mut advice.shadowed, true);
            return (false, first.then(|| event(Stage::Shadow)));
        }
        if situation.timeline.is_catching_up() {
            advice.since = (situation.production.total(), now_s);
        }
        advice.handed_over =
            advice.handed_over.take().or(barred).or(advice.overdue(unsure, mailbox, situation));
        let kept = advice.handed_over.is_none();
        let sends = kept && due && self.pending.is_none() && now_s >= self.retry_s;
        let tool = situation.estimator.features()[condition.features[0]].setup.tool;
        let sent = sends && self.send(register, tool, entered, situation);
        (kept, sent.then(|| event(Stage::Sent)))
    }

    /// Why this advice may not be carried out by machine.
    fn barred(&self, candidate: &Candidate, situation: &Situation) -> Option<Text> {
        let (condition, mailbox) = (candidate.condition, self.has_mailbox());
        let (setup, feature) = (
            &situation.setup.automatic,
            &situation.estimator.features()[*condition.features.first()?],
        );
        let plc = situation.sensors.leading(Role::Offsets);
        // Taking back the worn insert's offsets starts the fresh one's total.
        let made_um = situation.forecast.ledger(feature)?.insert.automatic_um;
        let total_um = if feature.take_back { 0.0 } else { made_um + condition.shift_um };
        let taken = self.pending.as_ref().is_some_and(|other| other.register != feature.register);
        Some(match () {
            () if condition.shift_um.abs() > setup.max_step_um() + 1e-6 || condition.capped => {
                text!("automatic-max-step")
            }
            () if total_um.abs() > setup.max_total_um() + 1e-6 => {
                text!("automatic-max-total")
            }
            // Metal that is left on can still be cut, so a guess must not take more off.
            () if feature.is_lost()
                && condition.shift_um * feature.setup.gain() * feature.setup.wear_gain() < 0.0 =>
            {
                text!("automatic-lost")
            }
            () if feature.defies_offset() => text!("automatic-defied"),
            () if situation.fault_for(feature).is_some_and(CutFault::is_grave) => {
                text!("automatic-damaged")
            }
            () if setup.mode == AutomaticMode::Shadow => return None,
            () if self.pending.as_ref().is_some_and(|pending| pending.life.is_in_doubt()) => {
                text!("automatic-unconfirmed")
            }
            () if self.unsaved => text!("automatic-unsaved"),
            () if plc.is_none() => text!("automatic-no-writer"),
            () if plc.is_some_and(|plc| plc.fault.is_some()) && mailbox => {
                text!("automatic-no-control")
            }
            () if plc.is_some_and(|plc| plc.fault.is_some()) => text!("automatic-no-plc"),
            () if mailbox && !candidate.commissioned => text!("automatic-uncommissioned"),
            // It must come before the fresh insert's first cut, so it cannot wait its turn.
            () if mailbox && taken && feature.take_back => text!("automatic-mailbox-full"),
            () => return None,
        })
    }

    /// Tells whether there is now an order. There is none until the PLC has said what it expects.
    fn send(&mut self, register: Register, tool: u32, entered: f64, situation: &Situation) -> bool {
        let control = &situation.setup.control;
        let numbers =
            [register.turret, tool, register.number].map(|number| u16::try_from(number).ok());
        let (Some(sequence), [Some(turret), Some(tool), Some(number)]) = (self.next, numbers)
        else {
            return false;
        };
        let terms = mailbox::terms(register, situation).filter(|_| self.has_mailbox());
        if self.has_mailbox() && terms.is_none() {
            return false;
        }
        self.orders += 1;
        let order = OffsetOrder {
            id: self.orders,
            sequence,
            turret,
            tool,
            register: number,
            axis: register.axis,
            step: (entered * 1e6).round() as i32,
            inch: control.unit == ControlUnit::In,
            withdrawn: false,
            mailbox: terms,
        };
        let (shift_per_unit, sent_s) =
            (control.shift_per_unit(register.axis), situation.timeline.now_s());
        self.pending = Some(PendingOrder {
            order,
            register,
            shift_per_unit,
            sent_s,
            offered_s: sent_s,
            life: Life::Offered,
            shown_um: None,
        });
        true
    }
}
