//! What people tell the engine.

use lathewatch_catalogue::Text;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::setup::{Axis, Control, PartSetup, ToolSetup};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
pub enum Command {
    /// What an alert asked for has been done. `entered` is what was really keyed in, in the
    /// control's unit, if that was not what was advised.
    Confirm {
        alert: String,
        entered: Option<f64>,
    },
    Acknowledge {
        alert: String,
    },
    Snooze {
        alert: String,
        seconds: f64,
    },
    /// An offset that nobody asked for, in the control's unit. `again` if it really repeats the last.
    Offset {
        turret: Option<u32>,
        register: u32,
        axis: Axis,
        entered: f64,
        again: bool,
    },
    /// Takes an event out of the record, and enters a corrected one `instead` if that is given.
    Void {
        event: String,
        reason: Text,
        instead: Option<Correction>,
    },
    /// Begins a lot, or with no name ends the one that is being made.
    Lot {
        lot: Option<String>,
    },
    Handover {
        text: String,
    },
    Contain {
        range: String,
        act: Containment,
    },
    /// Takes back a feature's last typed reading.
    Undo {
        feature: String,
    },
    /// Takes back the last offset that was reported for a register.
    UndoOffset {
        turret: Option<u32>,
        register: u32,
        axis: Axis,
    },
    UndoInsertChange {
        tool: u32,
    },
    /// Says what a feature's last readings were of, or what was done at a tool's insert change.
    Answer {
        feature: Option<String>,
        tool: Option<u32>,
        answer: Answer,
    },
    SettingUp {
        on: bool,
    },
    /// Begins to prove a register's wiring.
    Commission {
        turret: Option<u32>,
        register: u32,
        axis: Axis,
    },
    /// The sizes of the parts from before and after the change that commissioning asked for.
    CommissioningSizes {
        before_um: f64,
        after_um: f64,
    },
    EndCommissioning,
    SavePart {
        part: PartSetup,
    },
    /// Saves a part in place of the one of a name, if that is still at a version. With no version, it is new.
    ReplacePart {
        name: String,
        version: Option<String>,
        part: PartSetup,
    },
    /// With `force`, even a part that is running or that the file lists.
    RemovePart {
        name: String,
        #[serde(default)]
        force: bool,
    },
    SaveTool {
        tool: ToolSetup,
    },
    RemoveTool {
        tool: u32,
    },
    /// This one of some sister tools cuts from now on.
    UseTool {
        tool: u32,
    },
    SetControl {
        control: Control,
    },
    /// A measured size in µm, or `None` for "on target".
    Reading {
        feature: String,
        size_um: Option<f64>,
        part: Option<u64>,
        cut_s: Option<f64>,
        part_c: Option<f64>,
        /// Whether the part was cut before the feature's last offset or insert change.
        #[serde(default)]
        before_change: Option<bool>,
        /// The name of the gauge, where a feature is measured with several.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        gauge: Option<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        serial: Option<String>,
        /// It is of the same part as the feature's last typed reading, and replaces that.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        again: bool,
    },
    InsertChange {
        tool: u32,
        again: bool,
        /// Whether its wear offsets were set to zero.
        #[serde(default)]
        zeroed: Option<bool>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        edge: Option<Edge>,
    },
    /// Nobody will be at the machine until a time. With none, somebody is back.
    Unattended {
        until_s: Option<f64>,
    },
    Job {
        part: String,
    },
    Dress,
    /// The cuts of one tool, or of all, are now as they should be.
    Relearn {
        tool: Option<u32>,
    },
}

/// What an operator can say when asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    /// The part was cut before the last offset or insert change.
    CutBefore,
    /// It was cut after, and the change was really made.
    CutAfter,
    /// The offset was confirmed, and never keyed in.
    NotKeyed,
    Zeroed,
    NotZeroed,
    /// The reading was typed wrongly, and is taken back.
    Mistyped,
    /// Since the job began, the station has held the insert that it had before.
    SameInsert,
    /// It has held a fresh insert.
    FreshInsert,
    /// It has held another used insert.
    OtherInsert,
}

/// The state of an edge that was taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Edge {
    Worn,
    Chipped,
    /// It could have gone on, and was changed for its count or ahead of a shift.
    Due,
}

/// What can be done about suspect parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Hold,
    Sort,
    Release,
}

/// What someone does about suspect parts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Containment {
    pub action: Action,
    /// The parts that sorting found good and bad.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub good: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bad: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// What an entry should have been. Each key is for one kind of event, and what is not given stays.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Correction {
    /// The whole size.
    pub size_um: Option<f64>,
    pub part: Option<u64>,
    pub gauge: Option<String>,
    pub serial: Option<String>,
    pub entered: Option<f64>,
    pub tool: Option<u32>,
    pub lot: Option<String>,
}
