//! Finding an entry in the log, and taking it out as if it had never been made.

use lathewatch_catalogue::text;

use super::telling::number_of;
use super::{Fact, Log, Record};
use crate::estimator::Cut;
use crate::event::{Event, EventKind};
use crate::offsets::Reporter;
use crate::refusal::Refusal;
use crate::setup::Register;

/// An entry can be undone without its id for this long.
pub(super) const UNDO_WITHIN_S: f64 = 900.0;

/// What a request to undo is about, when it names no id.
#[derive(Clone, Copy)]
pub enum Last<'a> {
    /// Of this feature, or of any.
    Reading(Option<&'a str>),
    Offset(Register),
    Insert(u32),
}

impl Last<'_> {
    /// Only what a person or a button has told counts. What a camera or a gauge saw is no claim.
    fn is(self, fact: &Fact) -> bool {
        match (self, fact) {
            (Self::Reading(name), Fact::Reading(reading)) => {
                name.is_none_or(|name| name == reading.feature)
            }
            (Self::Offset(wanted), Fact::Offset(change)) => {
                wanted == change.register && matches!(change.by, Reporter::Person(_))
            }
            (Self::Insert(wanted), Fact::Insert { tool, .. }) => wanted == *tool,
            _ => false,
        }
    }
}

impl Log {
    /// The place of the running job's last entry of a kind, unless that is void: so a request
    /// that is repeated takes no other.
    pub fn last_entry(&self, last: Last) -> Option<usize> {
        let sizing = self.present();
        let made_s = match last {
            Last::Reading(_) => None,
            Last::Offset(register) => {
                Some(sizing.offsets.ledger(register)?.latest().next()?.time_s)
            }
            Last::Insert(tool) => {
                Some(sizing.estimator.tools()[sizing.estimator.tool_known(tool).ok()?].changed_s?)
            }
        };
        let is_button = |record: &Record| match (last, &record.fact) {
            (Last::Insert(tool), Fact::Mark { from, .. }) => {
                (record.void || Some(record.time_s) == made_s)
                    && from.tool.is_none_or(|own| own == tool)
            }
            _ => false,
        };
        let mut of_job =
            self.latest().take_while(|(_, record)| !matches!(record.fact, Fact::Job { .. }));
        let (at, record) = of_job.find(|(_, record)| last.is(&record.fact) || is_button(record))?;
        (!record.void && made_s.is_none_or(|made_s| made_s == record.time_s)).then_some(at)
    }

    /// Likewise, if it is recent enough to be undone.
    pub fn undoable(&self, last: Last) -> Option<usize> {
        self.last_entry(last).filter(|&at| self.age_s(at) < UNDO_WITHIN_S)
    }

    /// The feature of the last typed reading, if that can be undone.
    pub fn undoable_reading(&self) -> Option<&str> {
        match &self.record(self.undoable(Last::Reading(None))?).fact {
            Fact::Reading(reading) => Some(&reading.feature),
            _ => None,
        }
    }

    pub fn find_undoable(&self, last: Last) -> Result<usize, Refusal> {
        let why = match last {
            Last::Reading(_) => text!("refused-undo-reading"),
            Last::Offset(_) => {
                text!("refused-undo-offset")
            }
            Last::Insert(_) => {
                text!("refused-undo-insert")
            }
        };
        self.undoable(last).ok_or(Refusal::Conflict(why))
    }

    /// The place of the record that an event has come of, if taking it out takes out just that event.
    /// An event that an earlier release stored is known by its time.
    pub fn find(&self, id: &str, event: Option<&Event>) -> Option<usize> {
        let is_it = |record: &Record| match (number_of(id), event) {
            (Some(number), _) => record.id == number,
            (None, Some(event)) if record.id == 0 && record.entered_s == Some(event.time_s) => {
                matches!(
                    (&record.fact, &event.kind),
                    (Fact::Reading { .. }, EventKind::Reading { .. })
                        | (Fact::Offset { .. }, EventKind::Offset { .. })
                        | (Fact::Insert { .. }, EventKind::InsertChange { .. })
                )
            }
            _ => false,
        };
        let (at, record) = self.latest().find(|(_, record)| is_it(record))?;
        match record.fact {
            Fact::Reading { .. } | Fact::Offset { .. } | Fact::Insert { .. } => Some(at),
            Fact::Gauge { .. } | Fact::Mark { .. } => event.and(Some(at)),
            _ => None,
        }
    }

    /// What is known of the cut of a typed reading, for another reading of the same part.
    pub fn cut_of(&self, at: usize) -> Cut {
        let record = self.record(at);
        let Fact::Reading(reading) = &record.fact else { return Cut::Usual };
        let job = self.present().estimator.job();
        let last = job.feature_named(&reading.feature).ok().and_then(|at| job.features[at].last);
        match last.filter(|last| last.time_s == record.time_s && reading.cut == Cut::Usual) {
            Some(last) => last.part.map_or(Cut::At(last.cut_s), Cut::Part),
            None => reading.cut,
        }
    }

    /// Takes out an insert change's zeroing, and gives the events of that.
    pub fn void_zeroing(&mut self, at: usize, tool: u32) -> Vec<EventKind> {
        let (sizing, time_s) = (self.present(), self.record(at).time_s);
        let zeroing = |register| {
            let ledger = sizing.offsets.ledger(register).filter(|ledger| ledger.tool == tool)?;
            let shift_um = ledger.zeroed_at(time_s)?;
            Some(EventKind::offset_undone(&sizing.settings.control, register, shift_um))
        };
        let events = sizing.estimator.job().registers().filter_map(zeroing).collect();
        let later = self.latest().take_while(|&(other, _)| other > at);
        let next = later.filter(|(_, record)| !record.void && Last::Insert(tool).is(&record.fact));
        let until_s = next.last().map_or(f64::MAX, |(_, record)| record.time_s);
        self.retract(
            time_s..until_s,
            |fact| matches!(fact, Fact::Zeroed { tool: own, .. } if *own == tool),
        );
        events
    }
}
