//! A register's ledger as others see it.

use lathewatch_catalogue::{Text, text};
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::event::{Purpose, author};
use crate::offsets::{Change, Reporter, Status};
use crate::rounding::hundredths;
use crate::setup::{Axis, Register};
use crate::sizing::Last;
use crate::wording::Format;

/// So many of the latest changes are shown. The record of events has them all.
const SHOWN: usize = 20;

/// Its amounts are as they are keyed in, in the control's unit.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Ledger")]
pub struct LedgerView {
    pub tool: u32,
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    pub offset_name: Text,
    /// All that was keyed in for heat and for wear with the insert in use, and each of the two.
    pub insert_total: f64,
    pub insert_heat: f64,
    pub insert_wear: f64,
    /// The latest change can be taken back.
    pub undoable: bool,
    /// What the control shows, if that can be seen now.
    pub shown: Option<f64>,
    pub commissioned: bool,
    /// The latest first.
    pub changes: Vec<ChangeView>,
}

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Change")]
pub struct ChangeView {
    pub time_s: f64,
    pub entered: f64,
    pub shift_um: f64,
    /// A person's name, or how else it became known.
    pub by: Option<Text>,
    pub purpose: Purpose,
    pub status: Status,
}

impl Viewer<'_> {
    pub(super) fn ledger_view(&self, register: Register) -> Option<LedgerView> {
        let ledger = self.situation.offsets.ledger(register)?;
        let (control, shown_um) =
            (&self.situation.setup.control, self.situation.sensors.shown_um(register));
        // Adding zero turns a negative zero into a plain one.
        let entered = |shift_um| control.enter(shift_um, register.axis) + 0.0;
        let change = |change: &Change| ChangeView {
            time_s: self.situation.timeline.wall_time(change.time_s),
            entered: entered(change.shift_um),
            shift_um: hundredths(change.shift_um),
            by: match &change.by {
                Reporter::Person(name) => name.as_deref().map(author),
                Reporter::Automatic => Some(text!("by-automatic")),
                Reporter::Log => Some(text!("by-log")),
                Reporter::ToolSetter => Some(text!("by-tool-setter")),
                Reporter::Control => Some(text!("by-control")),
                Reporter::Habit => Some(text!("by-habit")),
                Reporter::Readings => Some(text!("by-first-part")),
            },
            purpose: change.purpose,
            status: change.status,
        };
        Some(LedgerView {
            tool: ledger.tool,
            turret: register.turret,
            register: register.number,
            axis: register.axis,
            offset_name: Format(control).offset_name(ledger.tool, register),
            insert_total: entered(ledger.insert.heat_um + ledger.insert.wear_um),
            insert_heat: entered(ledger.insert.heat_um),
            insert_wear: entered(ledger.insert.wear_um),
            undoable: self.log.undoable(Last::Offset(register)).is_some(),
            shown: shown_um.map(|um| entered(um * control.shift_per_um(register.axis))),
            commissioned: self.commissioning.has_passed(register, &self.situation),
            changes: ledger.changes.iter().rev().take(SHOWN).map(change).collect(),
        })
    }
}
