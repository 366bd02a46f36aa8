//! Automatic offsets: the daemon's order, and the node's receipt. `docs/automatic.md` has the rules.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub enum Axis {
    #[serde(alias = "x")]
    X,
    #[serde(alias = "z")]
    Z,
}

/// A change of one wear offset. It rides on acknowledgements, so it is never retained or queued.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OffsetOrder {
    /// Differs for each of a machine's orders.
    pub id: u64,
    /// The one after the last that the PLC has finished. An order that comes twice no longer fits.
    pub sequence: u16,
    pub turret: u16,
    pub tool: u16,
    pub register: u16,
    pub axis: Axis,
    /// What to add, in millionths of a millimetre, or of an inch.
    pub step: i32,
    pub inch: bool,
    /// It must not be begun any more, and the daemon waits to hear what became of it.
    pub withdrawn: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mailbox: Option<MailboxTerms>,
}

/// An order in a mailbox waits for the part program, and the control may change meanwhile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MailboxTerms {
    /// What the offset must still show, in the terms of the step.
    pub expected: i32,
    pub valid_s: u32,
}

impl OffsetOrder {
    /// One of its amounts, in µm.
    pub fn um(&self, millionths: i32) -> f64 {
        f64::from(millionths) * if self.inch { 0.0254 } else { 0.001 }
    }
}

/// What the PLC or the part program did with a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Answer {
    Applied,
    /// A cycle was running.
    Busy,
    /// The PLC's count is not the one that was expected, so its past is unknown.
    OutOfStep,
    /// The part program did not come to it in time.
    Expired,
    /// The offset no longer had the value that was expected.
    Changed,
    #[serde(other)]
    Refused,
}

/// An order that the node has not carried out, and never will.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Declined {
    pub order: u64,
    pub answer: Answer,
    pub why: String,
}

/// The last request that the PLC or the part program has finished, as read back from it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    pub sequence: u16,
    pub answer: Answer,
    pub step: i32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub declined: Option<Declined>,
    /// It is from a mailbox. That has no `step`: the offset's own channel has shown it before.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mailbox: bool,
}

impl Receipt {
    /// Zero means no request, so the count goes from 65535 to 1.
    pub fn next_sequence(&self) -> u16 {
        self.sequence.wrapping_add(1).max(1)
    }
}
