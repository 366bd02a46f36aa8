//! Automatic offsets. `docs/automatic.md` has the rules, and why none can be made twice.
//!
//! Advice that may be carried out by machine is kept from the operator, and becomes an order: to a PLC
//! between two cycles, or into a mailbox that the part program empties. Once the operator has been
//! told, it is the operator's alone.

mod life;
mod mailbox;
mod ordering;
mod receipts;

use lathewatch_catalogue::Text;
use lathewatch_protocol::offset::OffsetOrder;
use life::{Life, Turn};
use serde::{Deserialize, Serialize};

use crate::event::{EventKind, Stage};
use crate::setup::{Control, Register};
use crate::sizing::Fact;

/// An order that is not begun within this long is withdrawn.
const WITHDRAW_S: f64 = 10.0;

/// What has come of an order.
pub enum OrderEffect {
    Event(EventKind),
    /// A register may have been changed, since a time.
    Doubt(f64, Fact),
    /// An answer has come, so the doubt about the order that was sent at this time is over.
    Answered(Register, f64),
    /// The offset was made. It counts from when it was ordered, however late the receipt is.
    Applied(Register, f64, Fact),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "StoredOrder")]
struct PendingOrder {
    /// As it was made. Whether it is withdrawn follows from `life`.
    order: OffsetOrder,
    life: Life,
    register: Register,
    /// Size per unit when it was ordered, in case the control's setup has changed since.
    shift_per_unit: f64,
    sent_s: f64,
    /// The last time at which the node can have been told to begin it.
    offered_s: f64,
    /// For an order in a mailbox: the first shift that the control has shown of its register since.
    #[serde(skip_serializing_if = "Option::is_none")]
    shown_um: Option<f64>,
}

/// Database version 3 has `doubted` and the order's `withdrawn` in place of `life`.
#[derive(Deserialize)]
struct StoredOrder {
    order: OffsetOrder,
    life: Option<Life>,
    #[serde(default)]
    doubted: bool,
    register: Register,
    shift_per_unit: f64,
    sent_s: f64,
    offered_s: Option<f64>,
    shown_um: Option<f64>,
}

impl From<StoredOrder> for PendingOrder {
    fn from(stored: StoredOrder) -> Self {
        let StoredOrder { order, register, shift_per_unit, sent_s, shown_um, .. } = stored;
        let life = stored.life.unwrap_or(match (stored.doubted, order.withdrawn) {
            (true, _) if order.mailbox.is_none() => Life::Lapsed { since_s: sent_s },
            (true, _) => Life::Unheard,
            (false, true) => Life::Withdrawn,
            (false, false) => Life::Offered,
        });
        let longest_s = order.mailbox.map_or(WITHDRAW_S, |terms| terms.valid_s.into());
        let offered_s = stored.offered_s.unwrap_or(sent_s + longest_s);
        Self { order, life, register, shift_per_unit, sent_s, offered_s, shown_um }
    }
}

/// After a restore, a mailbox may hold an order that is not on record.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct UnknownOrder {
    expired_s: f64,
    /// When its node first answered the restored daemon.
    answered_s: Option<f64>,
}

/// Advice on one register that has not gone to the operator, or why it has.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct PendingAdvice {
    register: Register,
    /// The count of parts and the time when it began to wait.
    since: (u64, f64),
    handed_over: Option<Text>,
    shadowed: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Automatic {
    orders: u64,
    /// The sequence number that the PLC expects.
    next: Option<u16>,
    pending: Option<PendingOrder>,
    #[serde(rename = "wishes")]
    waiting: Vec<PendingAdvice>,
    retry_s: f64,
    /// Where orders go into a mailbox: when the node last told how that stands.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    mailbox_s: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    unknown: Option<UnknownOrder>,
    /// The database cannot be written, and no order may be sent that is not on record.
    #[serde(skip)]
    unsaved: bool,
    /// The input being handled is a node's, and of this very moment.
    #[serde(skip)]
    fresh: bool,
}

impl PendingOrder {
    /// In the control's unit.
    fn entered(&self) -> f64 {
        f64::from(self.order.step) / 1e6
    }

    fn shift_um(&self) -> f64 {
        self.entered() * self.shift_per_unit
    }

    /// Tells whether that has changed its state.
    fn turn(&mut self, turn: Turn) -> bool {
        let before = self.life;
        self.life = before.after(turn);
        self.life != before
    }
}

impl Automatic {
    /// Why advice on a register has gone to the operator.
    pub fn excuse(&self, register: Register) -> Option<&Text> {
        self.waiting.iter().find(|advice| advice.register == register)?.handed_over.as_ref()
    }

    /// The register has been changed, so what is next wanted of it is new advice.
    pub fn forget(&mut self, register: Register) {
        self.waiting.retain(|advice| advice.register != register);
    }

    /// The order on its way, until it is known what became of it.
    pub fn order(&self) -> Option<OffsetOrder> {
        let pending = self.pending.as_ref()?;
        Some(OffsetOrder { withdrawn: pending.life != Life::Offered, ..pending.order })
    }

    /// Whether the control may yet change a register, so that nobody else must.
    fn is_under_way(&self, register: Register) -> bool {
        self.unknown.is_some()
            || self
                .pending
                .as_ref()
                .is_some_and(|p| p.register == register && p.life.is_under_way())
    }

    /// Whether orders go into a mailbox, and so need their registers commissioned.
    pub fn has_mailbox(&self) -> bool {
        self.mailbox_s.is_some()
    }

    pub fn set_fresh(&mut self, fresh: bool) {
        self.fresh = fresh;
    }

    pub fn set_unsaved(&mut self, unsaved: bool) {
        self.unsaved = unsaved;
    }

    /// Nothing more may be begun on the old terms.
    pub fn withdraw(&mut self) {
        for pending in self.pending.iter_mut() {
            _ = pending.turn(Turn::Withdrawal);
        }
    }
}

fn stage_event(
    stage: Stage,
    register: Register,
    entered: f64,
    why: Option<Text>,
    control: &Control,
) -> EventKind {
    let (Register { turret, number, axis }, unit) = (register, control.unit.name().into());
    EventKind::Automatic { stage, turret, register: number, axis, entered, unit, why }
}
