//! An alert as others see it.

use lathewatch_catalogue::Text;
use lathewatch_models::power::Sign;
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::alert_kinds::{AlertKind, Cause, Severity};
use crate::command::Answer;
use crate::setup::Axis;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "AlertResponse", extend("x-extensible-enum" = []))]
pub enum Response {
    Acknowledged,
    Snoozed,
    Done,
    Escalated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum AlertState {
    Open,
    /// Someone has seen it, and it still stands.
    Acknowledged,
    Snoozed,
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// The offset was entered, or the insert changed.
    Done,
    /// Its cause has gone.
    Cleared,
}

/// What an alert says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Content {
    /// The machine, the action and the reason, in one.
    pub message: Text,
    pub action: Text,
    pub reason: Text,
    pub features: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tool: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parts_left: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cause: Option<Cause>,
    /// What the spindle's load showed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sign: Option<Sign>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub channels: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suspects: Option<Suspects>,
    /// What can be said to a question.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<Answer>,
    /// The machine should be stopped until someone has looked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stop: bool,
    #[serde(flatten, skip_serializing_if = "Option::is_none")]
    pub step: Option<Step>,
}

impl Content {
    /// The action and the reason.
    pub fn wording(&self) -> Text {
        Text::sentences([&self.action, &self.reason])
    }
}

/// The parts that may be bad: those between the good readings around a bad one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Suspects {
    /// When the last good part was cut, or the job began.
    pub after_s: f64,
    pub first_part: Option<u64>,
    pub last_part: Option<u64>,
}

/// A change of offset.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Step {
    /// The change of size wanted of the first feature.
    pub step_um: f64,
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    /// What to add to the register, in `unit`.
    pub enter: f64,
    #[schemars(with = "crate::setup::ControlUnit")]
    pub unit: String,
    /// The tool and its offset, as the control names them.
    #[serde(default)]
    pub offset_name: Text,
    /// The screen and the key by which an amount is added there.
    #[serde(default)]
    pub how: Text,
    /// On a control that cannot add: what the offset is to show afterwards, if it is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub new_value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Alert {
    pub id: String,
    pub machine: Name,
    pub kind: AlertKind,
    pub state: AlertState,
    /// It can rise, and never falls.
    pub severity: Severity,
    #[serde(flatten)]
    pub content: Content,
    /// Its first action and reason, if it has been reworded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub opened_as: Option<Text>,
    /// It comes from a backlog, and may no longer hold.
    pub stale: bool,
    pub opened_s: f64,
    pub updated_s: f64,
    /// Nobody responded in time.
    pub escalated: bool,
    /// When someone first acknowledged, snoozed or confirmed it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub responded_s: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub snoozed_until_s: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// What was really keyed in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entered: Option<f64>,
}

impl Alert {
    /// The name of the machine whose alert has this id.
    pub fn machine_of(id: &str) -> Option<Name> {
        id.rsplit_once('-')?.0.parse().ok()
    }

    /// Orders alerts by how much they need someone now. One that has been seen to comes after those that
    /// have not, so that a bad part cannot hide the offset that stops the next one.
    pub fn urgency(&self) -> (bool, bool, Severity, bool) {
        let awake = self.state != AlertState::Snoozed && !self.stale;
        (awake, self.state != AlertState::Acknowledged, self.severity, self.escalated)
    }

    pub(crate) fn reword(&mut self, content: Content) {
        if self.opened_as.is_none() && content.message != self.content.message {
            self.opened_as = Some(self.content.wording());
        }
        self.content = content;
    }
}
