//! How alerts end when something has been done. Each method gives the events of that.

use super::{Alerts, Raised};
use crate::alert_kinds::{AlertKind, Subject};
use crate::event::{AlertState, EventKind, Outcome, Response};

/// How many closed alerts can still be confirmed.
const CLOSED_REMEMBERED: usize = 32;

impl Alerts {
    /// What was asked has been done. For an offset, `entered` is what was keyed in.
    pub fn settle(
        &mut self,
        subject: &Subject,
        entered: Option<f64>,
        wall_s: f64,
    ) -> Vec<EventKind> {
        self.close(|raised| raised.condition.subject == *subject, Outcome::Done, entered, wall_s)
    }

    /// What was asked no longer holds, and is not carried over if its subject comes up again.
    pub fn withdraw(&mut self, subjects: &[Subject], wall_s: f64) -> Vec<EventKind> {
        self.close(
            |raised| subjects.contains(&raised.condition.subject),
            Outcome::Cleared,
            None,
            wall_s,
        )
    }

    /// Closes all advice on offsets, so that it cannot even be confirmed.
    pub fn withdraw_advice(&mut self, wall_s: f64) -> Vec<EventKind> {
        let advises = |raised: &Raised| raised.alert.kind == AlertKind::Readjust;
        let events = self.close(advises, Outcome::Cleared, None, wall_s);
        self.closed.retain(|raised| !advises(raised));
        events
    }

    /// Has each alert follow its features to their new places and names, so that it stays the alert that
    /// someone may be answering. One whose features have all gone is closed.
    pub fn follow_features(
        &mut self,
        places: &[Option<(usize, String)>],
        wall_s: f64,
    ) -> Vec<EventKind> {
        let moved = |raised: &Raised| -> (Vec<usize>, Vec<String>) {
            raised.condition.features.iter().filter_map(|&at| places.get(at)?.clone()).unzip()
        };
        let is_lost = |raised: &Raised| {
            let is_by_place = matches!(raised.condition.subject, Subject::Table(_));
            is_by_place || (!raised.condition.features.is_empty() && moved(raised).0.is_empty())
        };
        let events = self.close(is_lost, Outcome::Cleared, None, wall_s);
        // Advice for what has gone cannot even be confirmed.
        self.closed.retain(|raised| !(is_lost(raised) && raised.alert.kind == AlertKind::Readjust));
        for raised in self.standing.iter_mut().chain(&mut self.closed) {
            if !raised.condition.features.is_empty() && !is_lost(raised) {
                (raised.condition.features, raised.alert.content.features) = moved(raised);
                raised.worded_s = f64::MIN;
            }
        }
        events
    }

    /// Marks an alert that had already cleared as done after all.
    pub fn settle_cleared(
        &mut self,
        id: &str,
        entered: Option<f64>,
        wall_s: f64,
    ) -> Vec<EventKind> {
        let cleared = |raised: &Raised| {
            raised.alert.id == id && raised.alert.outcome == Some(Outcome::Cleared)
        };
        let raised = self.closed.iter().position(cleared).and_then(|at| self.closed.remove(at));
        raised.map(|raised| self.file(raised, Outcome::Done, entered, wall_s)).unwrap_or_default()
    }

    /// Closes for good.
    fn close(
        &mut self,
        ended: impl Fn(&Raised) -> bool,
        outcome: Outcome,
        entered: Option<f64>,
        wall_s: f64,
    ) -> Vec<EventKind> {
        self.closed.iter_mut().filter(|old| ended(old)).for_each(|old| old.resume = None);
        let mut events = Vec::new();
        while let Some(index) = self.standing.iter().position(&ended) {
            let raised = self.standing.remove(index);
            events.extend(self.file(raised, outcome, entered, wall_s));
        }
        events
    }

    pub(super) fn file(
        &mut self,
        mut raised: Raised,
        outcome: Outcome,
        entered: Option<f64>,
        wall_s: f64,
    ) -> Vec<EventKind> {
        let (alert, mut events) = (&mut raised.alert, Vec::new());
        (alert.state, alert.outcome, alert.entered) = (AlertState::Closed, Some(outcome), entered);
        alert.updated_s = wall_s;
        if outcome == Outcome::Done {
            alert.responded_s.get_or_insert(wall_s);
            raised.resume = None;
            events.push(EventKind::Response { alert: alert.id.clone(), response: Response::Done });
        }
        events.push(EventKind::Alert {
            opened: false,
            sounds: false,
            alert: Box::new(alert.clone()),
        });
        self.closed.reserve_exact(1);
        self.closed.push_back(raised);
        if self.closed.len() > CLOSED_REMEMBERED {
            self.closed.pop_front();
        }
        events
    }
}
