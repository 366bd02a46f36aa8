//! What people do about an alert, short of what it asks; and what happens when they do nothing.

use serde::{Deserialize, Serialize};

use super::alert::Raised;
use super::{Alert, AlertState, EventKind, Machine, Refusal, Severity};

const LONGEST_SNOOZE_S: f64 = 4.0 * 3600.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Response {
    Acknowledged,
    Snoozed,
    Done,
    Escalated,
}

impl Alert {
    /// Orders alerts by how much they need someone now.
    pub fn urgency(&self) -> (bool, Severity, bool, bool) {
        let awake = self.state != AlertState::Snoozed && !self.stale;
        (awake, self.severity, self.escalated, self.state == AlertState::Open)
    }
}

impl Machine {
    /// Acknowledges an alert, or snoozes it for some seconds.
    pub(super) fn respond(&mut self, id: &str, snooze_s: Option<f64>) -> Result<(), Refusal> {
        if snooze_s.is_some_and(|seconds| !(1.0..=LONGEST_SNOOZE_S).contains(&seconds)) {
            return Err(Refusal::Invalid("a snooze lasts from 1 s to 4 h".into()));
        }
        let found = self.alerts.standing.iter().position(|raised| raised.alert.id == id);
        let index =
            found.ok_or_else(|| Refusal::Conflict("this alert has closed meanwhile".into()))?;
        let (wall_s, alert) = (self.timeline.wall_s(), &mut self.alerts.standing[index].alert);
        let (state, response) = match snooze_s {
            Some(_) => (AlertState::Snoozed, Response::Snoozed),
            None => (AlertState::Acknowledged, Response::Acknowledged),
        };
        if alert.state != state || snooze_s.is_some() {
            (alert.state, alert.snoozed_until_s) =
                (state, snooze_s.map(|seconds| wall_s + seconds));
            alert.responded_s.get_or_insert(wall_s);
            self.tell(index, Some(response), false);
        }
        Ok(())
    }

    fn tell(&mut self, index: usize, response: Option<Response>, sounds: bool) {
        self.alerts.standing[index].alert.updated_s = self.timeline.wall_s();
        let alert = Box::new(self.alerts.standing[index].alert.clone());
        if let Some(response) = response {
            self.emit(EventKind::Response { alert: alert.id.clone(), response });
        }
        self.emit(EventKind::Alert { opened: false, sounds, alert });
    }

    fn deadline_s(&self, Raised { alert, waiting_s, .. }: &Raised) -> Option<f64> {
        let escalates = alert.state == AlertState::Open
            && alert.severity > Severity::Info
            && !alert.escalated
            && !alert.stale;
        alert.snoozed_until_s.or(escalates.then(|| waiting_s + self.setup.escalate_after_s()))
    }

    /// When a snooze next ends or an alert next escalates: the machine needs telling the time then.
    pub fn next_deadline_s(&self) -> Option<f64> {
        self.alerts.standing.iter().filter_map(|raised| self.deadline_s(raised)).reduce(f64::min)
    }

    pub(super) fn keep_time(&mut self) {
        let wall_s = self.timeline.wall_s();
        for index in 0..self.alerts.standing.len() {
            if self.deadline_s(&self.alerts.standing[index]).is_some_and(|due_s| due_s <= wall_s) {
                let raised = &mut self.alerts.standing[index];
                let escalates = raised.alert.snoozed_until_s.take().is_none();
                (raised.alert.state, raised.waiting_s) = (AlertState::Open, wall_s);
                raised.alert.escalated |= escalates;
                self.tell(index, escalates.then_some(Response::Escalated), escalates);
            }
        }
    }
}
