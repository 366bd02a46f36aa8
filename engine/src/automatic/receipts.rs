//! What becomes of an order: its receipt, or the lack of one.

use lathewatch_catalogue::{Text, text};
use lathewatch_protocol::offset::{Answer, Receipt};
use lathewatch_protocol::{Name, Role};

use super::life::{Life, Turn};
use super::{Automatic, OrderEffect, PendingOrder, UnknownOrder, WITHDRAW_S, mailbox, stage_event};
use crate::estimator::{Doubt, DoubtCause, Shown};
use crate::event::Stage;
use crate::offsets::Reporter;
use crate::setup::{AutomaticMode, Control};
use crate::situation::Situation;
use crate::sizing::{Fact, OffsetChange};

/// An order with no answer after this long is in doubt.
const DOUBT_S: f64 = 60.0;
/// A node that has been told to empty its mailbox has done so when it tells of it this much later.
const EMPTYING_S: f64 = 1.0;
/// A machine that was busy is tried again after this long.
const RETRY_S: f64 = 3.0;

impl PendingOrder {
    pub(super) fn stage(&self, stage: Stage, why: Option<Text>, control: &Control) -> OrderEffect {
        OrderEffect::Event(stage_event(stage, self.register, self.entered(), why, control))
    }

    /// Only a reading can tell whether it was made, and no advice is given until one has.
    pub(super) fn doubt(&self, why: Text, control: &Control) -> Vec<OrderEffect> {
        vec![self.doubt_since(self.sent_s), self.stage(Stage::Unconfirmed, Some(why), control)]
    }

    fn doubt_since(&self, since_s: f64) -> OrderEffect {
        let doubt = Doubt { since_s, by_um: self.shift_um(), cause: DoubtCause::Unconfirmed };
        OrderEffect::Doubt(since_s, Fact::Doubt { register: self.register, doubt: doubt.into() })
    }

    fn applied(&self, control: &Control) -> Vec<OrderEffect> {
        let (register, entered) = (self.register, self.entered());
        let (shift_um, by, shown) = (self.shift_um(), Reporter::Automatic, Shown::No);
        let fact = OffsetChange { register, entered, shift_um, by, shown }.into();
        vec![
            self.stage(Stage::Applied, None, control),
            OrderEffect::Applied(register, self.sent_s, fact),
        ]
    }

    /// What a receipt says of it, if anything, and why.
    fn answer_in(&self, receipt: &Receipt) -> Option<(Answer, Text)> {
        if receipt.sequence == self.order.sequence {
            let why = match receipt.answer {
                Answer::OutOfStep => text!("automatic-plc-lost"),
                Answer::Changed => {
                    text!("automatic-unexpected")
                }
                _ if receipt.mailbox => text!("automatic-macro-limit"),
                _ => text!("automatic-refused"),
            };
            return Some((receipt.answer, why));
        }
        let declined =
            receipt.declined.as_ref().filter(|declined| declined.order == self.order.id)?;
        Some((declined.answer, String::from_iter(declined.why.chars().take(200)).into()))
    }
}

fn doubt_every_register(cause: DoubtCause, situation: &Situation) -> Vec<OrderEffect> {
    let (since_s, by_um) = (situation.timeline.now_s(), situation.setup.automatic.max_step_um());
    let doubt =
        |register| Fact::Doubt { register, doubt: Box::new(Doubt { since_s, by_um, cause }) };
    situation
        .estimator
        .job()
        .registers()
        .map(|register| OrderEffect::Doubt(since_s, doubt(register)))
        .collect()
}

/// The node that hands orders to the control.
fn writer<'a>(situation: &Situation<'a>) -> Option<&'a Name> {
    situation.sensors.node_of(situation.sensors.first_of(Role::Offsets)?)
}

impl Automatic {
    /// Makes the changes of state that come with time.
    pub fn keep_time(&mut self, situation: &Situation) -> Vec<OrderEffect> {
        let mut effects = self.await_unknown(situation);
        effects.extend(self.age_order(situation));
        effects
    }

    fn age_order(&mut self, situation: &Situation) -> Vec<OrderEffect> {
        let Some(pending) = &mut self.pending else { return Vec::new() };
        let Situation { timeline, production, monitors, setup, .. } = situation;
        let (input_s, cuts) = (timeline.input_s(), &monitors.cuts);
        let age_s = input_s - pending.sent_s;
        if pending.life == Life::Offered {
            // An order reaches its node only in the answer to a batch.
            let heard_s = writer(situation).and_then(|node| timeline.node_heard_s(node));
            pending.offered_s = pending.offered_s.max(heard_s.unwrap_or(input_s));
        }
        let (passed, unheard_s, why) = match pending.order.mailbox {
            Some(terms) => (
                age_s > terms.valid_s.into(),
                self.mailbox_s.map_or(age_s, |heard_s| age_s.min(input_s - heard_s)),
                text!("automatic-unheard"),
            ),
            None => (
                age_s > WITHDRAW_S
                    || production.in_cycle()
                    || (cuts.found_cycles() && cuts.watch().is_in_cycle()),
                age_s,
                text!("automatic-no-answer"),
            ),
        };
        if passed || self.unsaved || setup.automatic.mode != AutomaticMode::On {
            pending.turn(Turn::Withdrawal);
        }
        let mut effects = match unheard_s > DOUBT_S && pending.turn(Turn::Silence) {
            true => pending.doubt(why, &setup.control),
            false => Vec::new(),
        };
        let Some(terms) = pending.order.mailbox else {
            // A PLC keeps no request for later.
            pending.turn(Turn::Expiry(pending.sent_s));
            return effects;
        };
        let expired_s = pending.offered_s + f64::from(terms.valid_s) + mailbox::AWAY_S;
        if input_s > expired_s && pending.turn(Turn::Expiry(timeline.now_s())) {
            // It may have been taken after any part that has been measured, so one more must be.
            effects.push(pending.doubt_since(timeline.now_s()));
        } else if pending.life == Life::Withdrawn && self.mailbox_s.is_some_and(|s| s > expired_s) {
            // The node has not heard of the withdrawal, but it has shown all that the control did.
            effects.extend(self.end_order(Answer::Expired, Text::default(), 0, situation));
        }
        effects
    }

    /// A node that answers a restored daemon has also been told to empty its mailbox.
    fn await_unknown(&mut self, situation: &Situation) -> Vec<OrderEffect> {
        let Some(unknown) = &mut self.unknown else { return Vec::new() };
        let input_s = situation.timeline.input_s();
        if writer(situation).is_none_or(|node| !situation.sensors.has_lost_track_of(node)) {
            unknown.answered_s.get_or_insert(input_s);
        }
        let is_emptied = unknown.answered_s.is_some_and(|s| self.mailbox_s > Some(s + EMPTYING_S));
        match self.unknown.take_if(|unknown| is_emptied || input_s > unknown.expired_s) {
            Some(_) if !is_emptied => doubt_every_register(DoubtCause::Restored, situation),
            _ => Vec::new(),
        }
    }

    /// The state comes from a backup, so any offset may have been made since, or may be about to be.
    pub fn note_restored(&mut self, situation: &Situation) -> Vec<OrderEffect> {
        self.withdraw();
        let expired_s =
            situation.timeline.input_s() + f64::from(mailbox::VALID_S) + mailbox::AWAY_S;
        self.unknown = self.has_mailbox().then_some(UnknownOrder { expired_s, answered_s: None });
        doubt_every_register(DoubtCause::Restored, situation)
    }

    pub fn take_receipt(&mut self, receipt: &Receipt, situation: &Situation) -> Vec<OrderEffect> {
        let next = receipt.next_sequence();
        self.mailbox_s = receipt.mailbox.then(|| situation.timeline.input_s());
        // A mailbox's offsets are seen on the control, so its count need not be accounted for.
        let counted =
            self.next.replace(next).is_some_and(|known| known != next) && !receipt.mailbox;
        let mut effects =
            match counted && self.order().is_none_or(|order| order.sequence != receipt.sequence) {
                // The PLC has done something that is not on record, as after a restored database.
                true => doubt_every_register(DoubtCause::Unconfirmed, situation),
                false => Vec::new(),
            };
        if let Some((answer, why)) = self.pending.as_ref().and_then(|p| p.answer_in(receipt)) {
            effects.extend(self.end_order(answer, why, receipt.step, situation));
        }
        effects
    }

    /// `step` is the one that a PLC says it has made.
    fn end_order(
        &mut self,
        answer: Answer,
        why: Text,
        step: i32,
        situation: &Situation,
    ) -> Vec<OrderEffect> {
        let Some(pending) = self.pending.take() else { return Vec::new() };
        let control = &situation.setup.control;
        let mut effects = vec![OrderEffect::Answered(pending.register, pending.sent_s)];
        if let Life::Lapsed { since_s } = pending.life {
            effects.push(OrderEffect::Answered(pending.register, since_s));
        }
        let mailbox = pending.order.mailbox.is_some();
        effects.extend(match if mailbox { pending.mailbox_answer(answer) } else { answer } {
            Answer::Applied if mailbox => pending.mailbox_applied(control),
            Answer::Applied if step == pending.order.step => pending.applied(control),
            Answer::Applied => pending.doubt(text!("automatic-other-amount"), control),
            Answer::OutOfStep => pending.doubt(why, control),
            Answer::Busy => {
                // An order that was withdrawn says nothing against the next, which may be a take-back.
                if answer == Answer::Busy && pending.life == Life::Offered {
                    self.retry_s = situation.timeline.now_s() + RETRY_S;
                }
                vec![pending.stage(Stage::Deferred, None, control)]
            }
            _ => {
                let waiting =
                    self.waiting.iter_mut().filter(|advice| advice.register == pending.register);
                waiting.for_each(|advice| advice.handed_over = Some(why.clone()));
                vec![pending.stage(Stage::Failed, Some(why), control)]
            }
        });
        effects
    }
}
