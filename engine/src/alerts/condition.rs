//! Something in a machine's state that wants an alert. While it holds, its alert stands.

use serde::{Deserialize, Serialize};

use crate::advice::Reason;
use crate::alert_kinds::Subject;
use crate::command::Answer;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    pub subject: Subject,
    /// The features concerned, by their places in the job, the chief one first.
    pub features: Vec<usize>,
    pub shift_um: f64,
    /// The shift is the most that one step may be, and less than is needed.
    pub capped: bool,
    /// The channels concerned.
    #[serde(default)]
    pub names: Vec<String>,
    /// Why features are to be gauged, and what can be said to a question. A change rewords the alert.
    #[serde(default)]
    pub reasons: Vec<Reason>,
    #[serde(default)]
    pub answers: Vec<Answer>,
}

impl Condition {
    pub fn about(subject: Subject, features: Vec<usize>) -> Self {
        let (shift_um, capped, names, reasons, answers) = Default::default();
        Self { subject, features, shift_um, capped, names, reasons, answers }
    }
}

impl From<Subject> for Condition {
    fn from(subject: Subject) -> Self {
        Self::about(subject, Vec::new())
    }
}
