//! What the engine has to tell.

mod alert;
mod fact;
mod queue;
mod sample;

pub use alert::{Alert, AlertState, Content, Outcome, Response, Step, Suspects};
pub use fact::{Contained, Found, Place, Provenance, Trace, Unchecked, Voided, author};
use lathewatch_catalogue::Text;
use lathewatch_models::health::Ailment;
use lathewatch_models::power::Sign;
pub use queue::EventQueue;
pub use sample::{FeatureSample, InsertSample, StateSample, ToolSample};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use crate::command::{Action, Containment};
use crate::command::{Answer, Edge};
use crate::setup::{Axis, Changed, Control, Register, SetupChange};

/// Something that happened on a machine. Its `event` says which of the other keys it has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Event {
    pub time_s: f64,
    /// Who did it, if it was a person.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    #[serde(flatten)]
    pub trace: Trace,
    #[serde(flatten)]
    pub kind: EventKind,
}

/// What happened. The API never gives the kinds that its schema skips.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "event", rename_all = "snake_case")]
#[schemars(extend("x-extensible-enum" = []))]
pub enum EventKind {
    /// An alert has opened, changed or closed. It `sounds` if someone should be called.
    #[schemars(skip)]
    Alert {
        opened: bool,
        sounds: bool,
        alert: Box<Alert>,
    },
    /// A size has been measured.
    Reading {
        feature: String,
        size_um: f64,
        /// A part's number in a reading, and its name in a job or a setup.
        part: Option<u64>,
        target_mm: f64,
        tolerance_um: Option<f64>,
        in_tolerance: Option<bool>,
        #[serde(rename = "fate")]
        status: ReadingStatus,
        /// Its distance from what was expected, in standard deviations.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        residual: Option<f64>,
        /// It is of a trial cut, while setting up.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        trial: bool,
        /// Someone said that it was on target, and gave no size.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        on_target: bool,
        #[serde(flatten)]
        of: Box<Provenance>,
    },
    /// The reading that was entered at `reading_s` has been taken back.
    Undo {
        feature: String,
        reading_s: f64,
    },
    /// What was done about an alert, or that nothing was.
    Response {
        alert: String,
        response: Response,
    },
    /// A part, a tool, or with neither the control, was set up or removed.
    Setup {
        part: Option<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tool: Option<u32>,
        removed: bool,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        changes: Vec<SetupChange>,
    },
    #[serde(rename = "pulse")]
    #[schemars(skip)]
    StateSample(Box<StateSample>),
    /// A probe's reading: flank wear from a camera, or the tip's position from a touch probe.
    Probe {
        tool: u32,
        flank_um: Option<f64>,
        tip_um: Option<f64>,
    },
    /// `shift_um` is how far the tool moved, as a diameter for X.
    Offset {
        turret: u32,
        register: u32,
        axis: Axis,
        entered: f64,
        #[schemars(with = "crate::setup::ControlUnit")]
        unit: String,
        shift_um: f64,
        features: Vec<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        purpose: Option<Purpose>,
    },
    /// An offset was never made: the one that this voids, or else the latest of this amount.
    OffsetUndone {
        turret: u32,
        register: u32,
        axis: Axis,
        entered: f64,
        #[schemars(with = "crate::setup::ControlUnit")]
        unit: String,
        shift_um: f64,
    },
    /// An insert change was never made: the one that this voids, or else the tool's latest.
    InsertChangeUndone {
        tool: u32,
    },
    /// What someone said of a feature's last readings, or of a tool's insert change.
    Answer {
        feature: Option<String>,
        tool: Option<u32>,
        answer: Answer,
    },
    /// A setter has begun or ended setting up.
    SettingUp {
        on: bool,
    },
    /// The worn insert's count of parts and last flank wear.
    InsertChange {
        tool: u32,
        parts: u64,
        flank_um: Option<f64>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        edge: Option<Edge>,
    },
    /// Nobody is to be at the machine for so long. With no time, somebody is back.
    Unattended {
        seconds: Option<f64>,
    },
    /// The parts that are finished from `from_s` on are of this job.
    Job {
        part: Option<String>,
        /// Of the part's drawing.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        revision: Option<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        from_s: Option<f64>,
    },
    /// The parts that are finished from `from_s` on are of this lot.
    Lot {
        lot: Option<String>,
        from_s: f64,
    },
    LotUndone {
        lot: Option<String>,
    },
    /// So many parts were finished after `from_s`, `each_s` apart. The last has this number, and was
    /// finished at `to_s`.
    #[schemars(skip)]
    Made {
        part: u64,
        count: u64,
        from_s: f64,
        to_s: f64,
        each_s: f64,
        unchecked: Vec<Unchecked>,
    },
    /// A late record has changed what is known of a fact. This is the fact as it now stands.
    #[schemars(skip)]
    Placed {
        fact: Box<Event>,
    },
    /// A late record has shown that a job did not begin, or that no part was counted, at this time.
    #[schemars(skip)]
    Retracted {
        fact: String,
        at_s: f64,
    },
    /// Suspect parts have been held, sorted or released.
    Containment {
        #[serde(flatten)]
        act: Containment,
        #[serde(flatten)]
        parts: Box<Contained>,
    },
    /// What one shift leaves for the next.
    Handover {
        text: String,
    },
    /// The spindle was overloaded in the part that is being made.
    Overload {
        tool: Option<u32>,
    },
    /// A tool's run against its usual: `net` is the load above idle, in the channel's unit.
    Cut {
        tool: Option<u32>,
        cutting_s: f64,
        net: f64,
        ratio: f64,
        force_n: Option<f64>,
        sign: Option<Sign>,
    },
    /// A thermocouple has failed, or with no ailment is well again.
    Sensor {
        channel: String,
        ailment: Option<Ailment>,
    },
    /// A stage in the life of an automatic offset. One that is made is an `Offset` too.
    Automatic {
        stage: Stage,
        turret: u32,
        register: u32,
        axis: Axis,
        entered: f64,
        #[schemars(with = "crate::setup::ControlUnit")]
        unit: String,
        why: Option<Text>,
    },
    /// A grinder has finished a part, or has been dressed.
    Wheel {
        dressed: bool,
        #[serde(flatten)]
        grinder: GrinderView,
    },
    /// The machine has warmed up or has had a break, an offset has been commissioned, or a sister
    /// tool has taken over.
    Note {
        text: Text,
    },
    /// Someone has said that the cuts are now as they should be.
    Relearn {
        tool: Option<u32>,
    },
    /// A reading or signal that belongs to no feature or tool.
    Unused {
        channel: String,
        value: Option<f64>,
        why: Text,
    },
}

impl EventKind {
    /// The times that place it among the parts.
    pub(crate) fn placing_mut(&mut self) -> Vec<&mut f64> {
        match self {
            Self::Reading { of, .. } => of.cut_s.iter_mut().collect(),
            Self::Job { from_s, .. } => from_s.iter_mut().collect(),
            Self::Made { from_s, to_s, .. } => vec![from_s, to_s],
            _ => Vec::new(),
        }
    }

    pub(crate) fn offset_undone(control: &Control, register: Register, shift_um: f64) -> Self {
        let Register { turret, number, axis } = register;
        let (entered, unit) = (control.enter(shift_um, axis), control.unit.name().to_owned());
        Self::OffsetUndone { turret, register: number, axis, entered, unit, shift_um }
    }
}

impl From<Changed> for EventKind {
    fn from(Changed { part, tool, removed, changes }: Changed) -> Self {
        Self::Setup { part, tool, removed, changes }
    }
}

/// What an offset was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Purpose {
    Setup,
    Heat,
    Wear,
    /// The worn insert's wear, taken back for a fresh one.
    TakeBack,
    /// The register was set to zero for a fresh insert.
    Zeroed,
}

/// How far an automatic offset has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(extend("x-extensible-enum" = []))]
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Grinder")]
pub struct GrinderView {
    /// For the next part's feeds, the approach apart. Its spark-out may be divided by it.
    pub feed_multiplier: Option<f64>,
    pub parts_since_dressing: Option<usize>,
    /// Of the last part.
    pub time_constant_s: Option<f64>,
    pub specific_energy_j_per_mm3: Option<f64>,
    /// The specific energy as a multiple of a freshly dressed wheel's.
    pub dullness: Option<f64>,
}

/// What became of a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "Fate")]
pub enum ReadingStatus {
    Accepted,
    /// Far from what was expected: waiting for another to agree, or for an answer.
    Held,
    /// It agreed with a held one, so the size has really stepped.
    Step,
    /// Of a part cut with an earlier insert, in an earlier job, before a long stop, or too long ago.
    TooOld,
    /// Not a size that this feature can have.
    Impossible,
}

/// What happened on a machine in a span of time, oldest first.
#[derive(Debug, Default, Serialize, JsonSchema)]
pub struct History {
    #[serde(rename = "pulses")]
    #[schemars(with = "Vec<Pulse>")]
    pub samples: Vec<(f64, StateSample)>,
    pub events: Vec<Event>,
}

/// A time, and the machine's state then.
#[derive(JsonSchema)]
#[expect(dead_code, reason = "it only gives the pairs of a history a name in their schema")]
struct Pulse(f64, StateSample);
