//! Undoing, voiding and correcting what is on record.
//!
//! A fact that is still in the log is taken out of it, and the rest is applied again. An older one is
//! voided in the record, and [struck](Struck) from what still rests on it.

use lathewatch_catalogue::{Text, quoted, text};

use super::Machine;
use crate::alert_kinds::Subject;
use crate::command::Correction;
use crate::estimator::{Cut, Shown};
use crate::event::{Event, EventKind, Found, Place, Trace};
use crate::offsets::Reporter;
use crate::refusal::Refusal;
use crate::setup::Register;
use crate::sizing::{Fact, Last, OffsetChange, Struck, TypedReading, id_of};
use crate::validation;

/// Whoever reports an offset that the control has shown.
pub(super) const CONTROL: &str = "the control";

impl Machine {
    /// Takes back the last entry of a kind, for a request that names no id.
    pub(super) fn undo(&mut self, last: Last) -> Result<(), Refusal> {
        if let Last::Reading(Some(name)) = last {
            self.situation().estimator.job().feature_named(name)?;
        }
        let at = self.log.find_undoable(last)?;
        self.take_out(
            at,
            if let Last::Insert(tool) = last { Some(tool) } else { None },
            text!("voided-undone"),
        );
        Ok(())
    }

    /// Takes out a feature's last typed reading, and gives what was said of its part's cut.
    pub(super) fn withdraw_reading(&mut self, name: &str, reason: Text) -> Result<Cut, Refusal> {
        self.situation().estimator.job().feature_named(name)?;
        let why = text!("refused-nothing-to-replace");
        let at = self.log.last_entry(Last::Reading(Some(name)));
        let at = at.ok_or(Refusal::Conflict(why))?;
        let cut = self.log.cut_of(at);
        self.take_out(at, None, reason);
        Ok(cut)
    }

    /// Voids an entry that is in the log. A button's record does not name its `tool`.
    fn take_out(&mut self, at: usize, tool: Option<u32>, reason: Text) {
        let record = self.log.record(at).clone();
        let (letter, undoing) = match (&record.fact, tool) {
            (Fact::Reading(typed), _) => {
                let reading_s = record.entered_s.unwrap_or_default();
                ('r', EventKind::Undo { feature: typed.feature.clone(), reading_s })
            }
            (Fact::Offset(change), _) => {
                let OffsetChange { register, shift_um, .. } = **change;
                ('o', EventKind::offset_undone(&self.setup().control, register, shift_um))
            }
            (&Fact::Insert { tool, .. }, _) | (_, Some(tool)) => {
                ('i', EventKind::InsertChangeUndone { tool })
            }
            _ => return,
        };
        self.void_record(at, &undoing);
        self.tell_voided(
            (record.id != 0).then(|| format!("{letter}{}", record.id)),
            undoing,
            reason,
        );
    }

    fn void_record(&mut self, at: usize, undoing: &EventKind) {
        if let EventKind::InsertChangeUndone { tool } = *undoing {
            let zeroings = self.log.void_zeroing(at, tool);
            self.emit(zeroings);
        }
        self.log.void(at);
    }

    fn tell_voided(&mut self, id: Option<String>, undoing: EventKind, reason: Text) {
        if !matches!(undoing, EventKind::Undo { .. } | EventKind::LotUndone { .. }) {
            // An order on its way rests on the change that has been taken back.
            self.automatic.withdraw();
        }
        if let Some(id) = &id {
            self.monitors.late.note_voided(id);
            self.log.note_voided(id);
        }
        let trace = Trace { voids: id, reason: Some(reason), ..Trace::default() };
        self.events.push_traced(self.timeline.wall_s(), trace, undoing);
    }

    /// Voids the event with an id, and enters another `instead` if it is being corrected.
    pub(super) fn void(
        &mut self,
        id: &str,
        reason: &Text,
        instead: Option<&Correction>,
        found: &Found,
    ) -> Result<(), Refusal> {
        let (reason, event) = (validation::reason(reason)?, found.event.as_deref());
        let at = self.log.find(id, event);
        if self.log.was_voided(id)
            || event.is_some_and(|event| event.trace.voided.is_some())
            || at.is_some_and(|at| self.log.record(at).void)
        {
            return Err(Refusal::Conflict(text!("refused-voided-already")));
        }
        let Some(event) = event else {
            // The record could not be read, or does not have it yet.
            let unknown = || Refusal::Unknown(text!("refused-no-event", id = quoted(id)));
            self.take_out(at.filter(|_| instead.is_none()).ok_or_else(unknown)?, None, reason);
            return Ok(());
        };
        let undoing = validation::undoing(event)?;
        let place = found.place.as_ref();
        let corrected = |instead| validation::corrected(&self.situation(), event, instead, place);
        let new = instead.map(corrected).transpose()?;
        match at {
            Some(at) => self.void_record(at, &undoing),
            None => self.strike(event, new.as_ref()),
        }
        self.tell_voided(Some(id.into()), undoing, reason.clone());
        let Some(new) = new else { return Ok(()) };

        let number = self.log.next_id(self.timeline.wall_s());
        let trace = Trace {
            id: id_of(&new, number),
            entered_s: Some(self.timeline.wall_s()),
            corrects: Some(id.into()),
            reason: Some(reason),
            ..Trace::default()
        };
        if let Some((at, fact)) = at.and_then(|at| Some((at, self.fact_for(at, &new, place)?))) {
            if let Fact::Offset(change) = &fact {
                // The advice that stands is not thereby done.
                self.withdraw(&[Subject::Offset(change.register)]);
            }
            self.log.put_after(at, number, fact);
            self.settle_records(false);
        }
        // Where the log cannot take the corrected fact, the record still has it.
        if !self.events.retrace(event.time_s, &trace) {
            let new = self.events.push_traced(event.time_s, trace, new);
            self.monitors.late.note(new);
        }
        Ok(())
    }

    /// The record for a corrected event, which takes the place of one in the log.
    fn fact_for(&self, at: usize, new: &EventKind, place: Option<&Place>) -> Option<Fact> {
        let (old, by) = (&self.log.record(at).fact, self.events.author());
        Some(match *new {
            EventKind::Reading { ref feature, size_um, target_mm, on_target, ref of, .. } => {
                let (cut, uncounted) = match (place, old) {
                    (Some(place), _) => (self.cut_at(place, Cut::Part(place.part?))?, false),
                    (None, Fact::Reading(typed)) => (typed.cut, typed.uncounted),
                    (None, old) => (Cut::Usual, old.is_uncounted()),
                };
                Fact::Reading(Box::new(TypedReading {
                    feature: feature.clone(),
                    size_um: (!on_target).then_some(target_mm * 1000.0 + size_um),
                    cut,
                    uncounted,
                    gauge: of.gauge.clone(),
                    serial: of.serial.clone(),
                }))
            }
            EventKind::Offset { turret, register, axis, entered, shift_um, .. } => {
                let (register, by) =
                    (Register { turret, number: register, axis }, Reporter::Person(by));
                OffsetChange { register, entered, shift_um, by, shown: Shown::No }.into()
            }
            EventKind::InsertChange { tool, edge, .. } => {
                let zeroed = if let Fact::Insert { zeroed, .. } = old { *zeroed } else { None };
                Fact::Insert { tool, zeroed, by, edge }
            }
            _ => return None,
        })
    }

    /// Puts right what still rests on an event that is not in the log.
    fn strike(&mut self, event: &Event, new: Option<&EventKind>) {
        let time_s = self.timeline.engine_time(event.time_s);
        let struck = match (&event.kind, new) {
            (EventKind::Reading { feature, size_um, target_mm, .. }, _) => {
                let size_um = target_mm * 1000.0 + size_um;
                vec![Struck::Reading { feature: feature.clone(), time_s, size_um }]
            }
            // The estimate follows what the control shows, whatever is said of it.
            (EventKind::Offset { .. }, _) if event.by.as_deref() == Some(CONTROL) => Vec::new(),
            (&EventKind::Offset { turret, register, axis, shift_um, .. }, _) => {
                let true_um = match new {
                    Some(EventKind::Offset { shift_um, .. }) => *shift_um,
                    _ => 0.0,
                };
                let register = Register { turret, number: register, axis };
                vec![Struck::Offset { register, time_s, shift_um, true_um }]
            }
            (kind, _) => {
                let tools = [Some(kind), new].into_iter().filter_map(|kind| match kind? {
                    EventKind::InsertChange { tool, .. } => Some(*tool),
                    _ => None,
                });
                tools.map(|tool| Struck::Insert { tool, time_s }).collect()
            }
        };
        self.record_all(self.timeline.now_s(), struck.into_iter().map(Box::new).map(Fact::Strike));
    }
}
