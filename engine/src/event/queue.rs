//! The events that the caller has not yet taken.

use super::{Event, EventKind};

#[derive(Clone, Debug, Default)]
pub struct EventQueue {
    events: Vec<Event>,
    /// The person whose command is being carried out.
    author: Option<String>,
    has_measurement: bool,
    unsampled: bool,
}

impl EventQueue {
    pub fn set_author(&mut self, author: Option<&str>) {
        self.author = author.map(str::to_owned);
    }

    pub fn push(&mut self, time_s: f64, kind: EventKind) {
        self.push_by(self.author.clone(), time_s, kind);
    }

    pub fn push_by(&mut self, by: Option<String>, time_s: f64, kind: EventKind) {
        self.has_measurement |=
            matches!(kind, EventKind::Reading { .. } | EventKind::Cut { sign: Some(_), .. });
        self.unsampled = match &kind {
            EventKind::StateSample(_) => false,
            EventKind::Alert { opened, alert, .. } => {
                self.unsampled || *opened || alert.outcome.is_some()
            }
            EventKind::Unused { .. } | EventKind::Cut { .. } => self.unsampled,
            _ => true,
        };
        self.events.push(Event { time_s, by, kind });
    }

    /// Whether it holds a reading or a faulty cut, after which every alert is worded afresh.
    pub fn has_measurement(&self) -> bool {
        self.has_measurement
    }

    /// Whether something has happened that a chart should show, with no state sample after it.
    pub fn is_unsampled(&self) -> bool {
        self.unsampled
    }

    pub fn redate(&mut self, time_s: f64) {
        self.events.iter_mut().for_each(|event| event.time_s = time_s);
    }

    pub fn take(&mut self) -> Vec<Event> {
        std::mem::take(self).events
    }
}
