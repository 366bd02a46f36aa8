//! Automatic offsets. `docs/automatic.md` has the rules, and why none can be made twice.
//!
//! Advice that may be carried out by machine is kept from the operator, and becomes an order between
//! two cycles. Once the operator has been told, it is the operator's alone.

use lathewatch_protocol::offset::{Answer, OffsetOrder, Receipt};
use lathewatch_protocol::{Name, Role};
use serde::{Deserialize, Serialize};

use super::calls::{Call, Subject};
use super::cuts::Finding;
use super::estimator::{Doubt, DoubtCause};
use super::offsets::Reporter;
use super::sizing::{Fact, Shown};
use super::{EventKind, Machine};
use crate::setup::{AutomaticMode, ControlUnit, Register};

/// An order that is not begun within this long is withdrawn, and after this long it is in doubt.
const WITHDRAW_S: f64 = 10.0;
const DOUBT_S: f64 = 60.0;
/// Advice goes to the operator if no chance to send it comes in so many parts, or in this long
/// where none are counted.
const PATIENCE: (u64, f64) = (3, 1800.0);
/// The operator may still be keying in advice that has cleared this lately.
const KEYING_S: f64 = 120.0;
/// Or if the node has been silent for this long.
const UNHEARD_S: f64 = 180.0;
/// A machine that was busy is tried again after this long.
const RETRY_S: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// It would have been sent.
    Shadow,
    Sent,
    Applied,
    /// It was not made, and will be tried again.
    Deferred,
    /// It was not made, and goes to the operator.
    Failed,
    /// Nobody knows whether it was made.
    Unconfirmed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Pending {
    order: OffsetOrder,
    register: Register,
    /// Size per unit when it was ordered, in case the control's setup has changed since.
    shift_per_unit: f64,
    sent_s: f64,
    doubted: bool,
}

/// Advice on one register that has not gone to the operator, or why it has.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Wish {
    register: Register,
    /// The count of parts and the time when it began to wait.
    since: (u64, f64),
    handed_over: Option<String>,
    shadowed: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Automatic {
    orders: u64,
    /// The sequence number that the PLC expects.
    next: Option<u16>,
    pending: Option<Pending>,
    wishes: Vec<Wish>,
    retry_s: f64,
    /// The input being handled is a node's, and of this very moment.
    #[serde(skip)]
    fresh: bool,
}

impl Automatic {
    /// Why advice on a register has gone to the operator.
    pub fn excuse(&self, register: Register) -> Option<&str> {
        self.wishes.iter().find(|wish| wish.register == register)?.handed_over.as_deref()
    }

    /// The register has been changed, so what is next wanted of it is new advice.
    pub fn forget(&mut self, register: Register) {
        self.wishes.retain(|wish| wish.register != register);
    }

    pub fn is_busy(&self) -> bool {
        self.pending.is_some()
    }

    /// Nothing more may be begun on the old terms.
    pub fn withdraw(&mut self) {
        self.pending.iter_mut().for_each(|pending| pending.order.withdrawn = true);
    }
}

impl Machine {
    pub fn set_fresh(&mut self, fresh: bool) {
        self.automatic.fresh = fresh;
    }

    /// The order that this node is to be told of, until its fate is known.
    pub fn offset_order(&self, node: &Name) -> Option<OffsetOrder> {
        let pending = self.automatic.pending.as_ref()?;
        (self.channels[self.first_of(Role::Offsets)?].node.as_ref() == Some(node))
            .then(|| pending.order.clone())
    }

    /// Takes out of `calls` the advice that is left to the machine, and orders what is due.
    pub(super) fn automate(&mut self, calls: &mut Vec<Call>) {
        let mode = self.setup.automatic.mode;
        let wanted = |register| calls.iter().any(|call| call.subject == Subject::Offset(register));
        self.automatic.wishes.retain(|wish| mode != AutomaticMode::Off && wanted(wish.register));
        let gauging: Vec<usize> = calls
            .iter()
            .filter(|c| c.subject == Subject::Gauge)
            .flat_map(|c| c.features.clone())
            .collect();
        calls.retain(|call| {
            let Subject::Offset(register) = call.subject else { return true };
            let under_way = self
                .automatic
                .pending
                .as_ref()
                .is_some_and(|p| p.register == register && !p.doubted);
            !under_way && (mode == AutomaticMode::Off || !self.consider(call, register, &gauging))
        });
    }

    /// Tells whether the advice stays with the machine.
    fn consider(&mut self, call: &Call, register: Register, gauging: &[usize]) -> bool {
        let (now_s, shadow) =
            (self.timeline.now_s(), self.setup.automatic.mode == AutomaticMode::Shadow);
        let at =
            self.automatic.wishes.iter().position(|wish| wish.register == register).unwrap_or_else(
                || {
                    let told = !shadow
                        && self.alerts.told_within(&call.subject, self.timeline.wall_s(), KEYING_S);
                    let handed_over = told.then(|| "the operator had been told already".to_owned());
                    self.automatic.wishes.push(Wish {
                        register,
                        since: (self.production().total, now_s),
                        handed_over,
                        shadowed: false,
                    });
                    self.automatic.wishes.len() - 1
                },
            );
        // A reading is asked of every fresh insert, and its offset must come before that.
        let unsure =
            call.features.iter().any(|at| gauging.contains(at) && !self.features()[*at].take_back);
        let due = self.automatic.fresh && !unsure && self.is_between_cycles();
        let (silent, wall_s) =
            (self.is_cut_off(), self.timeline.engine_time(self.timeline.wall_s()));
        let (total, period_s) = (self.production().total, self.production().period_s);
        let (barred, wish) = (self.barred(call, shadow), &mut self.automatic.wishes[at]);
        if shadow {
            if due && barred.is_none() && !std::mem::replace(&mut wish.shadowed, true) {
                self.note_stage(
                    Stage::Shadow,
                    register,
                    self.setup.control.enter(call.shift_um, register.axis),
                    None,
                );
            }
            return false;
        }
        if self.catching_up {
            wish.since = (total, now_s);
        }
        let ((parts, seconds), (then_parts, then_s)) = (PATIENCE, wish.since);
        let late = match period_s {
            Some(_) => total.saturating_sub(then_parts) > parts,
            None => now_s - then_s > seconds,
        };
        let late = late.then(|| {
            if unsure { "the size is in doubt" } else { "no pause between cycles came" }.to_owned()
        });
        let unheard =
            (silent && wall_s - then_s > UNHEARD_S).then(|| "the edge node is silent".into());
        wish.handed_over = wish.handed_over.take().or(barred).or(unheard).or(late);
        let kept = wish.handed_over.is_none();
        if kept && due && self.automatic.pending.is_none() && now_s >= self.automatic.retry_s {
            self.order(call, register);
        }
        kept
    }

    /// Whether the node that writes offsets, or the one that tells of cycles, is silent.
    fn is_cut_off(&self) -> bool {
        let needed =
            [self.first_of(Role::Offsets), self.first_of(Role::Cycle).or(self.cuts.channel)];
        let mut nodes = needed.into_iter().filter_map(|at| self.channels[at?].node.as_ref());
        nodes.any(|node| self.silent_nodes.contains(node))
    }

    fn is_between_cycles(&self) -> bool {
        match self.first_of(Role::Cycle).map(|at| &self.channels[at]) {
            _ if self.is_cut_off() => false,
            Some(cycle) => {
                cycle.fault.is_none() && cycle.value.is_some() && !self.production().in_cycle
            }
            None if self.cuts.found_cycles => self.cuts.watch.is_at_rest(),
            // Only the PLC can tell, and it is asked just after each part.
            None => self
                .production()
                .before_last(0)
                .is_some_and(|made| self.timeline.now_s() - made.end_s < WITHDRAW_S),
        }
    }

    /// Why this advice may not be carried out by machine.
    fn barred(&self, call: &Call, shadow: bool) -> Option<String> {
        let (setup, feature) = (&self.setup.automatic, &self.features()[*call.features.first()?]);
        let plc = self.first_of(Role::Offsets).map(|at| &self.channels[at]);
        // Taking back the worn insert's offsets starts the fresh one's total.
        let made_um = self.sizing().ledger(feature)?.insert.automatic_um;
        let total_um = if feature.take_back { 0.0 } else { made_um + call.shift_um };
        let why = match () {
            () if call.shift_um.abs() > setup.max_step_um() + 1e-6 || call.capped => {
                "the step is over max_step"
            }
            () if total_um.abs() > setup.max_total_um() + 1e-6 => {
                "this insert has had its max_total"
            }
            () if feature.defies_offset() => "the last offset did not help",
            () if self.finding_for(feature).is_some_and(Finding::is_grave) => {
                "the tool may be damaged"
            }
            () if shadow => return None,
            () if self.automatic.pending.as_ref().is_some_and(|pending| pending.doubted) => {
                "an earlier one is unconfirmed"
            }
            () if plc.is_none() => "no edge node can write offsets",
            () if plc.is_some_and(|plc| plc.fault.is_some()) => "the PLC cannot be reached",
            () => return None,
        };
        Some(why.into())
    }

    fn order(&mut self, call: &Call, register: Register) {
        let control = &self.setup.control;
        let (entered, tool) = (
            control.enter(call.shift_um, register.axis),
            self.features()[call.features[0]].setup.tool,
        );
        let numbers =
            [register.turret, tool, register.number].map(|number| u16::try_from(number).ok());
        let (Some(sequence), [Some(turret), Some(tool), Some(number)]) =
            (self.automatic.next, numbers)
        else {
            return;
        };
        self.automatic.orders += 1;
        let order = OffsetOrder {
            id: self.automatic.orders,
            sequence,
            turret,
            tool,
            register: number,
            axis: register.axis,
            step: (entered * 1e6).round() as i32,
            inch: control.unit == ControlUnit::In,
            withdrawn: false,
        };
        let (shift_per_unit, sent_s) =
            (control.shift_per_unit(register.axis), self.timeline.now_s());
        self.automatic.pending =
            Some(Pending { order, register, shift_per_unit, sent_s, doubted: false });
        self.note_stage(Stage::Sent, register, entered, None);
    }

    pub(super) fn time_order(&mut self) {
        let in_cycle = self.production().in_cycle;
        let Some(pending) = &mut self.automatic.pending else { return };
        let age_s = self.timeline.engine_time(self.timeline.wall_s()) - pending.sent_s;
        pending.order.withdrawn |= age_s > WITHDRAW_S
            || in_cycle
            || (self.cuts.found_cycles && self.cuts.watch.is_in_cycle())
            || self.setup.automatic.mode != AutomaticMode::On;
        if age_s > DOUBT_S && !std::mem::replace(&mut pending.doubted, true) {
            let pending = pending.clone();
            self.doubt_order(&pending, "no answer has come from the PLC");
        }
    }

    /// Only a reading can tell whether it was made, and no advice is given until one has.
    fn doubt_order(&mut self, pending: &Pending, why: &str) {
        let entered = f64::from(pending.order.step) / 1e6;
        let (by_um, cause) = (entered * pending.shift_per_unit, DoubtCause::Unconfirmed);
        let doubt = Doubt { since_s: pending.sent_s, by_um, cause };
        self.record(pending.sent_s, Fact::Doubt { register: pending.register, doubt });
        self.note_stage(Stage::Unconfirmed, pending.register, entered, Some(why.into()));
    }

    /// The state comes from a backup, so any offset may have been made since.
    pub fn note_restored(&mut self) {
        self.automatic.withdraw();
        self.doubt_every_register(DoubtCause::Restored);
    }

    fn doubt_every_register(&mut self, cause: DoubtCause) {
        let (since_s, by_um) = (self.timeline.now_s(), self.setup.automatic.max_step_um());
        for register in Vec::from_iter(self.job().registers()) {
            self.record_now(Fact::Doubt { register, doubt: Doubt { since_s, by_um, cause } });
        }
    }

    pub(super) fn take_receipt(&mut self, receipt: &Receipt) {
        let next = receipt.next_sequence();
        let counted = self.automatic.next.replace(next).is_some_and(|known| known != next);
        if counted
            && self.automatic.pending.as_ref().is_none_or(|p| p.order.sequence != receipt.sequence)
        {
            // The PLC has done something that is not on record, as after a restored database.
            self.doubt_every_register(DoubtCause::Unconfirmed);
        }
        let Some(Pending { order, .. }) = &self.automatic.pending else { return };
        let (answer, why) =
            match receipt.declined.as_ref().filter(|declined| declined.order == order.id) {
                _ if receipt.sequence == order.sequence => {
                    let lost = receipt.answer == Answer::OutOfStep;
                    let why =
                        if lost { "the PLC has lost its result" } else { "the PLC refused it" };
                    (receipt.answer, why.to_owned())
                }
                Some(declined) => (declined.answer, declined.why.chars().take(200).collect()),
                None => return,
            };
        let Some(pending) = self.automatic.pending.take() else { return };
        let (register, entered) = (pending.register, f64::from(pending.order.step) / 1e6);
        self.log.retract(pending.sent_s, |fact| {
            matches!(fact, Fact::Doubt { register: own, doubt } if *own == register && doubt.since_s == pending.sent_s)
        });
        match answer {
            Answer::Applied if receipt.step == pending.order.step => self.book(&pending, entered),
            Answer::Applied => self.doubt_order(&pending, "the PLC applied another amount"),
            Answer::OutOfStep => self.doubt_order(&pending, &why),
            Answer::Busy => {
                self.automatic.retry_s = self.timeline.now_s() + RETRY_S;
                self.note_stage(Stage::Deferred, register, entered, None);
            }
            _ => {
                let wishes =
                    self.automatic.wishes.iter_mut().filter(|wish| wish.register == register);
                wishes.for_each(|wish| wish.handed_over = Some(why.clone()));
                self.note_stage(Stage::Failed, register, entered, Some(why));
            }
        }
    }

    /// It counts from when it was ordered, however late the receipt is.
    fn book(&mut self, pending: &Pending, entered: f64) {
        let (register, shift_um) = (pending.register, entered * pending.shift_per_unit);
        self.note_stage(Stage::Applied, register, entered, None);
        // Advice that the operator has been given since is not thereby done.
        self.forget_readjustment(register);
        let (by, shown) = (Reporter::Automatic, Shown::No);
        self.record(pending.sent_s, Fact::Offset { register, entered, shift_um, by, shown });
        self.settle_records(false);
        let mut events = self.events.iter_mut().rev();
        if let Some(event) = events.find(|e| matches!(e.kind, EventKind::Offset { .. })) {
            event.by = Some("automatic".into());
        }
    }

    fn note_stage(&mut self, stage: Stage, register: Register, entered: f64, why: Option<String>) {
        let (Register { turret, number, axis }, unit) =
            (register, self.setup.control.unit.name().into());
        self.emit(EventKind::Automatic {
            stage,
            turret,
            register: number,
            axis,
            entered,
            unit,
            why,
        });
    }
}
