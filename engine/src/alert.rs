//! The life of an alert: raised once, updated as things change, and closed.

use std::collections::VecDeque;

use lathewatch_models::power::Sign;
use lathewatch_models::size::Moment;
use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use super::calls::{Call, Subject};
use super::diagnosis::{Cause, Suspects};
use super::{Answer, EventKind, Machine, Response};
use crate::setup::{Axis, Register};

/// An alert's wording follows the machine no more often than this, unless its advice changes.
const REWORD_S: f64 = 60.0;
/// A cause that comes back within this long reopens its alert, so that nobody is called twice.
const REOPEN_S: f64 = 300.0;
/// How many closed alerts can still be confirmed.
const CLOSED_REMEMBERED: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AlertKind {
    Power,
    OutOfTolerance,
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
    SilentNode,
    Sensor,
    Model,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AlertState {
    Open,
    /// Someone has seen it, and it still stands.
    Acknowledged,
    Snoozed,
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Info,
    /// Parts will be bad unless someone acts.
    Warning,
    /// Parts are bad, or the next will be.
    Critical,
}

impl Severity {
    fn of(kind: AlertKind, content: &Content) -> Self {
        match kind {
            AlertKind::Gauge | AlertKind::Model => Self::Info,
            AlertKind::Cut if content.sign == Some(Sign::Dull) => Self::Info,
            AlertKind::OutOfTolerance | AlertKind::Power => Self::Critical,
            AlertKind::Readjust if content.parts_left == Some(0) => Self::Critical,
            _ => Self::Warning,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// The offset was entered, or the insert changed.
    Done,
    /// Its cause has gone.
    Cleared,
}

/// What an alert says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Content {
    /// The machine, the action and the reason, in one.
    pub message: String,
    pub action: String,
    pub reason: String,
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

/// A change of offset.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// The change of size wanted of the first feature.
    pub step_um: f64,
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    /// What to add to the register, in `unit`.
    pub enter: f64,
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    pub opened_as: Option<String>,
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
    pub fn wording(&self) -> String {
        format!("{} {}", self.content.action, self.content.reason)
    }

    fn reword(&mut self, content: Content) {
        if self.opened_as.is_none() && content.message != self.content.message {
            self.opened_as = Some(self.wording());
        }
        self.content = content;
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Raised {
    pub alert: Alert,
    /// When it began to wait for a response.
    pub waiting_s: f64,
    /// The state to take up again if its cause comes straight back.
    resume: Option<AlertState>,
    pub call: Call,
    pub worded_s: f64,
    /// The first feature's size when the alert was last worded.
    pub size_um: Option<f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Alerts {
    pub standing: Vec<Raised>,
    pub closed: VecDeque<Raised>,
    count: u64,
}

impl Alerts {
    pub fn call(&self, subject: &Subject) -> Option<&Call> {
        self.standing.iter().map(|raised| &raised.call).find(|call| call.subject == *subject)
    }

    pub fn state(&self, subject: &Subject) -> Option<AlertState> {
        self.standing
            .iter()
            .find(|raised| raised.call.subject == *subject)
            .map(|raised| raised.alert.state)
    }

    /// Puts every alert's times on a clock that has been set, so that each is as old as it was.
    pub fn note_clock_step(&mut self, step_s: f64) {
        for Raised { alert, waiting_s, .. } in self.standing.iter_mut().chain(&mut self.closed) {
            let times = [waiting_s, &mut alert.opened_s, &mut alert.updated_s].into_iter();
            for time_s in times.chain(&mut alert.responded_s).chain(&mut alert.snoozed_until_s) {
                *time_s += step_s;
            }
        }
    }

    /// Whether an alert stands, or has cleared by itself in the last `seconds`.
    pub fn told_within(&self, subject: &Subject, wall_s: f64, seconds: f64) -> bool {
        let lately = |old: &Raised| {
            old.call.subject == *subject
                && old.resume.is_some()
                && wall_s - old.alert.updated_s < seconds
        };
        self.call(subject).is_some() || self.closed.iter().any(lately)
    }
}

impl Machine {
    /// The alerts that stand, the most pressing first.
    pub fn alerts(&self) -> impl DoubleEndedIterator<Item = &Alert> {
        self.alerts.standing.iter().map(|raised| &raised.alert)
    }

    /// Brings the alerts in line with what the machine's state calls for.
    pub fn review(&mut self) {
        self.time_order();
        self.settle_records(self.catching_up);
        if !self.catching_up {
            self.log.advance(self.timeline.now_s());
        }
        let now = self.moment();
        let mut calls = self.calls(&now);
        self.automate(&mut calls);
        self.follow_warmth(&now);
        while let Some(index) = self
            .alerts
            .standing
            .iter()
            .position(|raised| calls.iter().all(|call| call.subject != raised.call.subject))
        {
            let mut raised = self.alerts.standing.remove(index);
            // Each bad part, each bad cut, each call to gauge and each question is news.
            let flaps = !matches!(
                raised.alert.kind,
                AlertKind::OutOfTolerance
                    | AlertKind::Power
                    | AlertKind::Gauge
                    | AlertKind::Question
            ) && !raised.alert.stale;
            raised.resume = flaps.then_some(raised.alert.state);
            self.file_closed(raised, Outcome::Cleared, None);
        }
        let read_anew = self.events.iter().any(|event| {
            matches!(event.kind, EventKind::Reading { .. } | EventKind::Cut { sign: Some(_), .. })
        });
        for call in calls {
            match self.alerts.standing.iter().position(|raised| raised.call.subject == call.subject)
            {
                Some(index) => self.update(index, call, &now, read_anew),
                None => self.raise(call, &now),
            }
        }
        self.keep_time();
        self.pulse();
    }

    fn raise(&mut self, call: Call, now: &Moment) {
        let (wall_s, content, kind) =
            (self.timeline.wall_s(), self.word(&call, now), call.subject.kind());
        let resumes = |old: &Raised| {
            old.call.subject == call.subject
                && old.resume.is_some()
                && wall_s - old.alert.updated_s < REOPEN_S
        };
        let resumed = self
            .alerts
            .closed
            .iter()
            .rposition(resumes)
            .and_then(|index| self.alerts.closed.remove(index));
        let (opened, severity) = (resumed.is_none(), Severity::of(kind, &content));
        let (alert, waiting_s) = match resumed {
            Some(Raised { mut alert, resume, waiting_s, .. }) => {
                alert.reword(content);
                let (state, severity) =
                    (resume.unwrap_or(AlertState::Open), severity.max(alert.severity));
                (Alert { state, severity, updated_s: wall_s, outcome: None, ..alert }, waiting_s)
            }
            None => {
                self.alerts.count += 1;
                let alert = Alert {
                    id: format!("{}-{}", self.setup.name, self.alerts.count),
                    machine: self.setup.name.clone(),
                    kind,
                    state: AlertState::Open,
                    severity,
                    content,
                    opened_as: None,
                    stale: self.catching_up,
                    opened_s: wall_s,
                    updated_s: wall_s,
                    escalated: false,
                    responded_s: None,
                    snoozed_until_s: None,
                    outcome: None,
                    entered: None,
                };
                (alert, wall_s)
            }
        };
        self.emit(EventKind::Alert {
            opened,
            sounds: opened && !alert.stale,
            alert: Box::new(alert.clone()),
        });
        let size_um = self.size_called(&call, now);
        self.alerts.standing.push(Raised {
            alert,
            call,
            worded_s: self.timeline.now_s(),
            size_um,
            waiting_s,
            resume: None,
        });
        self.alerts.standing.sort_by_key(|raised| raised.alert.kind);
    }

    fn update(&mut self, index: usize, call: Call, now: &Moment, reword: bool) {
        let raised = &self.alerts.standing[index];
        let caught_up = raised.alert.stale && !self.catching_up;
        let now_s = self.timeline.now_s();
        if raised.call == call && !caught_up && !reword && now_s - raised.worded_s < REWORD_S {
            return;
        }
        let (content, size_um, wall_s) =
            (self.word(&call, now), self.size_called(&call, now), self.timeline.wall_s());
        let raised = &mut self.alerts.standing[index];
        (raised.call, raised.worded_s, raised.size_um) = (call, now_s, size_um);
        let alert = &mut raised.alert;
        if alert.content == content && !caught_up {
            return;
        }
        let severity = Severity::of(alert.kind, &content);
        let named = content.channels.iter().any(|name| !alert.content.channels.contains(name));
        let worse = severity > alert.severity
            || (content.stop && !alert.content.stop)
            || (named && alert.kind == AlertKind::Sensor);
        if worse || caught_up {
            // Whoever put it off did so while it could wait.
            (alert.state, alert.snoozed_until_s, raised.waiting_s) =
                (AlertState::Open, None, wall_s);
            alert.severity = alert.severity.max(severity);
        }
        alert.reword(content);
        (alert.stale, alert.updated_s) = (alert.stale && !caught_up, wall_s);
        let alert = Box::new(alert.clone());
        self.emit(EventKind::Alert {
            opened: false,
            sounds: (worse || caught_up) && !alert.stale,
            alert,
        });
    }

    pub(super) fn size_called(&self, call: &Call, now: &Moment) -> Option<f64> {
        Some(self.sizing().size_of(self.features().get(*call.features.first()?)?, now)?.mean)
    }

    /// Closes for good.
    fn close(&mut self, ended: impl Fn(&Raised) -> bool, outcome: Outcome, entered: Option<f64>) {
        self.alerts.closed.iter_mut().filter(|old| ended(old)).for_each(|old| old.resume = None);
        while let Some(index) = self.alerts.standing.iter().position(&ended) {
            let raised = self.alerts.standing.remove(index);
            self.file_closed(raised, outcome, entered);
        }
    }

    pub(super) fn file_closed(
        &mut self,
        mut raised: Raised,
        outcome: Outcome,
        entered: Option<f64>,
    ) {
        let alert = &mut raised.alert;
        (alert.state, alert.outcome, alert.entered) = (AlertState::Closed, Some(outcome), entered);
        alert.updated_s = self.timeline.wall_s();
        if outcome == Outcome::Done {
            alert.responded_s.get_or_insert(alert.updated_s);
            raised.resume = None;
            self.emit(EventKind::Response {
                alert: raised.alert.id.clone(),
                response: Response::Done,
            });
        }
        self.emit(EventKind::Alert {
            opened: false,
            sounds: false,
            alert: Box::new(raised.alert.clone()),
        });
        self.alerts.closed.push_back(raised);
        if self.alerts.closed.len() > CLOSED_REMEMBERED {
            self.alerts.closed.pop_front();
        }
    }

    pub(super) fn settle_readjustment(&mut self, register: Register, entered: f64) {
        self.close(
            |raised| raised.call.subject == Subject::Offset(register),
            Outcome::Done,
            Some(entered),
        );
    }

    pub(super) fn settle(&mut self, subject: &Subject) {
        self.close(|raised| raised.call.subject == *subject, Outcome::Done, None);
    }

    pub(super) fn settle_insert_change(&mut self, number: u32) {
        let Ok(tool) = self.estimator().tool_known(number) else { return };
        self.settle(&Subject::Insert(tool));
        // Advice for the worn insert is not advice for the fresh one, so it is never carried over.
        let features = self.features().iter().filter(|feature| feature.tool == tool);
        let subjects: Vec<Subject> =
            features.map(|feature| Subject::Offset(feature.register)).collect();
        self.close(|raised| subjects.contains(&raised.call.subject), Outcome::Cleared, None);
    }

    pub(super) fn forget_readjustment(&mut self, register: Register) {
        self.close(
            |raised| raised.call.subject == Subject::Offset(register),
            Outcome::Cleared,
            None,
        );
    }

    /// Closes all advice on offsets, so that it cannot even be confirmed.
    pub(super) fn forget_readjustments(&mut self) {
        self.automatic.withdraw();
        self.close(|raised| raised.alert.kind == AlertKind::Readjust, Outcome::Cleared, None);
        self.alerts.closed.retain(|raised| raised.alert.kind != AlertKind::Readjust);
    }

    pub(super) fn withdraw_job_alerts(&mut self) {
        self.forget_readjustments();
        self.close(|raised| !raised.call.features.is_empty(), Outcome::Cleared, None);
    }
}
