//! The life of an alert: raised once, updated as things change, and closed.

mod closing;
mod condition;
mod response;

use std::collections::VecDeque;

pub use condition::Condition;
use serde::{Deserialize, Serialize};

use crate::alert_kinds::{AlertKind, Subject};
use crate::event::{Alert, AlertState, Content, EventKind, Outcome};
use crate::situation::Situation;

/// An alert's wording follows the machine no more often than this, unless its advice changes.
const REWORD_S: f64 = 60.0;
/// A cause that comes back within this long reopens its alert, so that nobody is called twice.
const REOPEN_S: f64 = 300.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Raised {
    pub alert: Alert,
    /// When it began to wait for a response.
    waiting_s: f64,
    /// The state to take up again if its cause comes straight back.
    resume: Option<AlertState>,
    #[serde(rename = "call")]
    pub condition: Condition,
    pub worded_s: f64,
    /// The first feature's size when the alert was last worded.
    pub size_um: Option<f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Alerts {
    standing: Vec<Raised>,
    closed: VecDeque<Raised>,
    count: u64,
}

impl Raised {
    /// Whether it is about a subject, and has cleared by itself in the last `seconds`.
    fn has_cleared(&self, subject: &Subject, wall_s: f64, seconds: f64) -> bool {
        self.condition.subject == *subject
            && self.resume.is_some()
            && wall_s - self.alert.updated_s < seconds
    }

    /// Gives its event, if it now says something else. With `reword`, the words are looked at afresh
    /// however lately they were.
    fn update(
        &mut self,
        condition: Condition,
        reword: bool,
        situation: &Situation,
        word: impl Fn(&Condition) -> Content,
    ) -> Option<EventKind> {
        let (now_s, wall_s) = (situation.timeline.now_s(), situation.timeline.wall_s());
        let caught_up = self.alert.stale && !situation.timeline.is_catching_up();
        if self.condition == condition && !caught_up && !reword && now_s - self.worded_s < REWORD_S
        {
            return None;
        }
        let (content, size_um) = (word(&condition), situation.first_size_um(&condition.features));
        let severity = condition.severity(content.parts_left);
        (self.condition, self.worded_s, self.size_um) = (condition, now_s, size_um);
        let alert = &mut self.alert;
        if alert.content == content && !caught_up {
            return None;
        }
        let named = content.channels.iter().any(|name| !alert.content.channels.contains(name));
        let spread = content.features.iter().any(|name| !alert.content.features.contains(name));
        let worse = severity > alert.severity
            || (content.stop && !alert.content.stop)
            || (named && alert.kind == AlertKind::Sensor)
            || (spread && alert.kind == AlertKind::OutOfTolerance);
        if worse || caught_up {
            // Whoever put it off did so while it could wait.
            (alert.state, alert.snoozed_until_s, self.waiting_s) = (AlertState::Open, None, wall_s);
            alert.severity = alert.severity.max(severity);
        }
        alert.reword(content);
        (alert.stale, alert.updated_s) = (alert.stale && !caught_up, wall_s);
        let sounds = (worse || caught_up) && !alert.stale;
        Some(EventKind::Alert { opened: false, sounds, alert: Box::new(alert.clone()) })
    }
}

impl Alerts {
    /// The alerts that stand, the most pressing first.
    pub fn standing(&self) -> impl DoubleEndedIterator<Item = &Alert> {
        self.standing.iter().map(|raised| &raised.alert)
    }

    /// The alert that stands for a subject.
    pub fn about(&self, subject: &Subject) -> Option<&Raised> {
        self.standing.iter().find(|raised| raised.condition.subject == *subject)
    }

    /// An alert that stands, or has closed lately.
    pub fn find(&self, id: &str) -> Option<&Raised> {
        self.standing.iter().chain(&self.closed).find(|raised| raised.alert.id == id)
    }

    /// Whether an alert stands, or has cleared by itself in the last `seconds`.
    pub fn told_within(&self, subject: &Subject, wall_s: f64, seconds: f64) -> bool {
        self.about(subject).is_some()
            || self
                .closed
                .iter()
                .any(|old| !old.alert.stale && old.has_cleared(subject, wall_s, seconds))
    }

    /// Those that stand, and how many there have been.
    pub fn told(&self) -> (Vec<Raised>, u64) {
        (self.standing.clone(), self.count)
    }

    pub fn adopt(&mut self, standing: Vec<Raised>, count: u64) {
        self.closed.retain(|old| standing.iter().all(|raised| raised.alert.id != old.alert.id));
        (self.standing, self.count) = (standing, count);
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

    /// Brings the alerts in line with the conditions that hold, and has `word` say what each is.
    pub fn review(
        &mut self,
        conditions: Vec<Condition>,
        reword: bool,
        situation: &Situation,
        word: impl Fn(&Condition) -> Content,
    ) -> Vec<EventKind> {
        // An alert's severity never falls, so one that has been heeded ends, and what is left is a new one.
        let gone = |raised: &Raised| {
            let Condition { subject, urgency, .. } = &raised.condition;
            conditions.iter().all(|c| c.subject != *subject || c.urgency < *urgency)
        };
        let mut events = Vec::new();
        while let Some(index) = self.standing.iter().position(gone) {
            let mut raised = self.standing.remove(index);
            raised.resume = raised.alert.kind.reopens().then_some(raised.alert.state);
            events.extend(self.file(raised, Outcome::Cleared, None, situation.timeline.wall_s()));
        }
        for condition in conditions {
            match self
                .standing
                .iter_mut()
                .find(|raised| raised.condition.subject == condition.subject)
            {
                Some(raised) => events.extend(raised.update(condition, reword, situation, &word)),
                None => events.push(self.raise(word(&condition), condition, situation)),
            }
        }
        events
    }

    fn raise(
        &mut self,
        content: Content,
        condition: Condition,
        situation: &Situation,
    ) -> EventKind {
        let (wall_s, subject) = (situation.timeline.wall_s(), &condition.subject);
        let resumed =
            self.closed.iter().rposition(|old| old.has_cleared(subject, wall_s, REOPEN_S));
        let resumed = resumed.and_then(|index| self.closed.remove(index));
        let (opened, kind, severity) =
            (resumed.is_none(), subject.kind(), condition.severity(content.parts_left));
        // Nobody has been called for one that has so far stood only in a backlog.
        let is_untold = resumed.as_ref().is_none_or(|old| old.alert.stale);
        let stale = is_untold && situation.timeline.is_catching_up();
        let (alert, waiting_s) = match resumed {
            Some(Raised { mut alert, resume, waiting_s, .. }) => {
                alert.reword(content);
                let (state, severity) =
                    (resume.unwrap_or(AlertState::Open), severity.max(alert.severity));
                let alert =
                    Alert { state, severity, stale, updated_s: wall_s, outcome: None, ..alert };
                (alert, if is_untold { wall_s } else { waiting_s })
            }
            None => {
                self.count += 1;
                let alert = Alert {
                    id: format!("{}-{}", situation.setup.name, self.count),
                    machine: situation.setup.name.clone(),
                    kind,
                    state: AlertState::Open,
                    severity,
                    content,
                    opened_as: None,
                    stale,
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
        let event = EventKind::Alert {
            opened,
            sounds: is_untold && !stale,
            alert: Box::new(alert.clone()),
        };
        let (worded_s, size_um) =
            (situation.timeline.now_s(), situation.first_size_um(&condition.features));
        // An alert is large, and few stand at once.
        self.standing.reserve_exact(1);
        self.standing.push(Raised { alert, condition, worded_s, size_um, waiting_s, resume: None });
        self.standing.sort_by_key(|raised| raised.alert.kind);
        event
    }
}
