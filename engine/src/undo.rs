//! Taking back a reading, an offset or an insert change, as if it had never been entered.

use super::offsets::Reporter;
use super::sizing::{Fact, Record};
use super::{EventKind, Machine, Refusal};
use crate::setup::Register;

impl Machine {
    /// The recent records of the running job, the latest first, with their places in the log.
    fn recent(&self) -> impl Iterator<Item = (usize, &Record)> {
        self.log.recent().take_while(|(_, record)| !matches!(record.fact, Fact::Job { .. }))
    }

    /// The last typed reading. Only that one can be taken back, so a repeated request takes no other.
    pub(super) fn undoable_reading(&self) -> Option<(usize, &str)> {
        let (at, record, name) = self.recent().find_map(|(at, record)| match &record.fact {
            Fact::Reading { feature, .. } => Some((at, record, feature)),
            _ => None,
        })?;
        (Some(record.time_s) > self.undone_s).then_some((at, name))
    }

    pub(super) fn undoable_offset(&self, wanted: Register) -> Option<usize> {
        let last = self.sizing().offsets.ledger(wanted)?.latest().next()?;
        let made = |(_, record): &(usize, &Record)| {
            record.time_s == last.time_s
                && Some(record.time_s) > self.undone_s
                && matches!(&record.fact, Fact::Offset { register, by: Reporter::Person(_), .. } if *register == wanted)
        };
        self.recent().find(made).map(|(at, _)| at)
    }

    /// An insert change that a person or a button has told of. One that a camera saw is no claim.
    pub(super) fn undoable_insert(&self, index: usize) -> Option<usize> {
        let tool = self.tools().get(index)?;
        let told = |(_, record): &(usize, &Record)| {
            Some(record.time_s) == tool.changed_s
                && match &record.fact {
                    Fact::Insert { tool: number, .. } => *number == tool.setup.number,
                    Fact::Mark { from, .. } => from.tool.is_none_or(|own| own == tool.setup.number),
                    _ => false,
                }
        };
        self.recent().find(told).map(|(at, _)| at)
    }

    fn take_back(&mut self, at: Option<usize>, what: &str) -> Result<Record, Refusal> {
        let record = at.and_then(|at| self.log.take_back(at));
        record.ok_or_else(|| Refusal::Conflict(what.into()))
    }

    pub(super) fn undo_reading(&mut self, name: &str) -> Result<(), Refusal> {
        self.job().feature_named(name)?;
        let at = self.undoable_reading().filter(|(_, last)| *last == name).map(|(at, _)| at);
        let why = "that reading can no longer be taken back: measure again instead";
        let record = self.take_back(at, why)?;
        self.undone_s = Some(record.time_s);
        let reading_s = record.entered_s.unwrap_or_default();
        self.emit(EventKind::Undo { feature: name.to_owned(), reading_s });
        Ok(())
    }

    pub(super) fn undo_offset(&mut self, register: Register) -> Result<(), Refusal> {
        let why = "no offset was reported in the last 15 minutes that can be taken back: to correct an older one, report the difference";
        let record = self.take_back(self.undoable_offset(register), why)?;
        self.undone_s = Some(record.time_s);
        if let Fact::Offset { shift_um, .. } = record.fact {
            self.emit(self.sizing().offset_undone(register, shift_um));
        }
        self.automatic.withdraw();
        Ok(())
    }

    pub(super) fn undo_insert_change(&mut self, tool: u32) -> Result<(), Refusal> {
        let index = self.estimator().tool_known(tool)?;
        let (sizing, mut undone) = (self.sizing(), Vec::new());
        for register in self.job().registers() {
            let ledger = sizing.offsets.ledger(register).filter(|ledger| ledger.tool == tool);
            let zeroed = ledger.and_then(|ledger| ledger.zeroed_at(self.tools()[index].changed_s?));
            undone.extend(zeroed.map(|shift_um| sizing.offset_undone(register, shift_um)));
        }
        let why = "no insert change was reported in the last 15 minutes that can be taken back";
        let record = self.take_back(self.undoable_insert(index), why)?;
        self.log.retract(
            record.time_s,
            |f| matches!(f, Fact::Zeroed { tool: own, .. } if *own == tool),
        );
        self.automatic.withdraw();
        undone.into_iter().for_each(|kind| self.emit(kind));
        self.emit(EventKind::InsertChangeUndone { tool });
        Ok(())
    }
}
