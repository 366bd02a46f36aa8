//! The list of all that an alert can be about, with the kind, the severity and the usual cause of each.

use lathewatch_models::health::Ailment;
use lathewatch_models::power::Sign;
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::setup::Register;

/// The most pressing comes first.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[schemars(extend("x-extensible-enum" = []))]
pub enum AlertKind {
    Stop,
    Power,
    OutOfTolerance,
    WrongOffset,
    Question,
    Readjust,
    OffsetConflict,
    ChangeTool,
    Dress,
    ShaftTable,
    Cut,
    Coolant,
    Unstable,
    Gauge,
    NodeFault,
    SilentNode,
    Sensor,
    Model,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Info,
    /// Parts will be bad unless someone acts.
    Warning,
    /// Parts are bad, or the next will be.
    Critical,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(extend("x-extensible-enum" = []))]
pub enum Cause {
    Heat,
    Wear,
    /// A chipped or broken edge, or chatter.
    Chipping,
    Stock,
    Sensor,
    Coolant,
    /// How the tool was set, or an offset that nobody reported.
    Setting,
    Unknown,
}

/// What an alert is about. There is at most one standing for each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Offset(Register),
    Conflict(Register),
    Insert(usize),
    Gauge,
    /// Readings that look as if this register's last change had not been made.
    Query(Register),
    /// Whether this tool's wear offsets were zeroed for its fresh insert.
    Zeroing(u32),
    /// A tool whose last probing was wild.
    Probe(usize),
    OutOfTolerance,
    Node(Name),
    /// Every fault of a cut that should stop the machine.
    Power,
    /// Every lesser fault of a cut that has this sign.
    Cut(Sign),
    Coolant,
    /// Every thermocouple with this ailment, as one loose module takes out several.
    Sensor(Ailment),
    DirtyProbe,
    /// Only a release that could set its model aside has raised this.
    Model,
    Unstable,
    /// A shaft's correction table, by its feature's place. The shift is the wear that it is for.
    Table(usize),
    Dress,
    /// The control shows a change of this register that does harm.
    Miskeyed(Register),
    /// A node that speaks, and cannot be believed or understood.
    NodeFault(Name),
    /// A register whose offsets do not act as they are keyed in.
    Response(Register),
    /// A gauge that is later than was declared, and one that disagrees with another.
    LateGauge,
    Bias,
    /// Bad results, of a job and a feature, for parts that the estimate no longer follows.
    LateResult(String, String),
    /// The control is asked to stop at the end of its cycle.
    Stop(StopCause),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StopCause {
    BadParts,
    /// Too many parts have gone by with no reading.
    Unknown,
    /// A tool seems to be broken, and nobody has looked.
    Cut,
}

impl Subject {
    pub fn kind(&self) -> AlertKind {
        match self {
            Self::Offset(_) => AlertKind::Readjust,
            Self::Miskeyed(_) => AlertKind::WrongOffset,
            Self::Conflict(_) => AlertKind::OffsetConflict,
            Self::Insert(_) => AlertKind::ChangeTool,
            Self::Gauge | Self::Probe(_) => AlertKind::Gauge,
            Self::Query(_) | Self::Zeroing(_) => AlertKind::Question,
            Self::OutOfTolerance | Self::LateResult(..) => AlertKind::OutOfTolerance,
            Self::Node(_) => AlertKind::SilentNode,
            Self::NodeFault(_) => AlertKind::NodeFault,
            Self::Power => AlertKind::Power,
            Self::Cut(_) => AlertKind::Cut,
            Self::Coolant => AlertKind::Coolant,
            Self::Sensor(_) | Self::DirtyProbe => AlertKind::Sensor,
            Self::Table(_) => AlertKind::ShaftTable,
            Self::Dress => AlertKind::Dress,
            Self::Model | Self::Response(_) | Self::LateGauge | Self::Bias => AlertKind::Model,
            Self::Unstable => AlertKind::Unstable,
            Self::Stop(_) => AlertKind::Stop,
        }
    }

    /// Its cause, where that does not depend on the machine's state.
    pub fn usual_cause(&self) -> Cause {
        match self {
            Self::Cut(Sign::Ripple) => Cause::Chipping,
            Self::Cut(Sign::Heavy) => Cause::Stock,
            Self::Insert(_) | Self::Cut(_) | Self::Table(_) | Self::Dress => Cause::Wear,
            Self::Probe(_)
            | Self::DirtyProbe
            | Self::Sensor(_)
            | Self::Bias
            | Self::Node(_)
            | Self::NodeFault(_) => Cause::Sensor,
            Self::Conflict(_) | Self::Miskeyed(_) | Self::Response(_) | Self::LateGauge => {
                Cause::Setting
            }
            Self::Coolant => Cause::Coolant,
            _ => Cause::Unknown,
        }
    }

    /// `parts_left` is the number of good parts that can still be made, if that is known.
    pub fn severity(&self, parts_left: Option<u64>) -> Severity {
        match self {
            Self::Gauge | Self::Probe(_) | Self::Model | Self::Cut(Sign::Dull) => Severity::Info,
            Self::OutOfTolerance | Self::LateResult(..) | Self::Power | Self::Miskeyed(_) => {
                Severity::Critical
            }
            Self::Stop(_) => Severity::Critical,
            Self::Offset(_) if parts_left == Some(0) => Severity::Critical,
            _ => Severity::Warning,
        }
    }
}

impl AlertKind {
    /// Whether an alert whose cause comes straight back is reopened, so that nobody is called twice.
    /// Each bad part, each bad cut, each slip, each call to gauge and each question is news.
    pub(crate) fn reopens(self) -> bool {
        !matches!(
            self,
            Self::WrongOffset
                | Self::OutOfTolerance
                | Self::Power
                | Self::Gauge
                | Self::Question
                | Self::Stop
        )
    }
}
