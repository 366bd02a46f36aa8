//! What comes from people.

use lathewatch_catalogue::{quoted, text};

use super::{Machine, situation};
use crate::alert_kinds::Subject;
use crate::command::{Answer, Command};
use crate::estimator::{Cut, Shown};
use crate::event::{EventKind, Found, Place, Provenance, Trace};
use crate::monitors::Release;
use crate::offsets::Reporter;
use crate::refusal::Refusal;
use crate::setup::{Edit, Register};
use crate::sizing::{Effect, Fact, Last, TypedReading, id_of};
use crate::validation::{self, Confirmation};

impl Machine {
    pub fn execute(&mut self, time_s: f64, command: &Command) -> Result<(), Refusal> {
        self.execute_with(&Found::default(), None, time_s, command)
    }

    /// Likewise, with what was `found` in the record about it, and the name of whoever gave it.
    pub fn execute_with(
        &mut self,
        found: &Found,
        by: Option<&str>,
        time_s: f64,
        command: &Command,
    ) -> Result<(), Refusal> {
        self.timeline.set_catching_up(false);
        self.tick(time_s);
        self.settle_records(false);
        self.events.set_author(by);
        let result = self.carry_out(command, found);
        self.settle_records(false);
        self.events.set_author(None);
        result
    }

    fn carry_out(&mut self, command: &Command, found: &Found) -> Result<(), Refusal> {
        let (situation, by) = (self.situation(), self.events.author());
        match *command {
            Command::Reading {
                ref feature,
                size_um,
                part,
                cut_s,
                part_c,
                before_change,
                ref gauge,
                ref serial,
                again,
            } => {
                let of = Provenance {
                    gauge: validation::name("gauge", gauge.as_deref())?,
                    serial: validation::name("serial", serial.as_deref())?,
                    ..Provenance::default()
                };
                let part = found.place.as_ref().map_or(part, |place| place.part);
                let mut cut = validation::cut(&self.timeline, part, cut_s, before_change);
                if let Some(place) = &found.place {
                    match self.cut_at(place, cut) {
                        Some(placed) => cut = placed,
                        None => return self.enter_past(feature, size_um, part_c, place, of),
                    }
                }
                let fact = validation::reading(&situation, feature, size_um, part_c, cut, of)?;
                if again { self.enter_again(fact) } else { self.enter(fact) }
            }
            Command::Answer {
                feature: Some(ref feature),
                answer: answer @ Answer::Mistyped,
                ..
            } => {
                self.withdraw_reading(feature, text!("voided-mistyped"))?;
                let event =
                    EventKind::Answer { feature: Some(feature.clone()), tool: None, answer };
                self.follow(Effect::Event(event), self.timeline.wall_s(), 0);
                Ok(())
            }
            Command::Void { ref event, ref reason, ref instead } => {
                self.void(event, reason, instead.as_ref(), found)
            }
            Command::Lot { ref lot } => {
                let lot = validation::name("lot", lot.as_deref())?;
                self.begin_lot(self.timeline.now_s(), lot);
                Ok(())
            }
            Command::Handover { ref text } => {
                validation::handover(text).map(|note| self.emit([note]))
            }
            Command::Contain { ref range, ref act } => {
                let why = text!("refused-no-range", range = quoted(range));
                let parts = found.range.clone().ok_or(Refusal::Unknown(why))?;
                let act = validation::containment(act)?;
                self.monitors.late.note_contained(&parts.span());
                self.emit([EventKind::Containment { act, parts }]);
                Ok(())
            }
            Command::Offset { turret, register, axis, entered, again } => {
                let register = validation::register_used(&situation, turret, register, axis)?;
                if !again {
                    validation::refuse_repeated_offset(&situation, register, entered)?;
                }
                self.enter_offset(register, entered, by, Shown::No)
            }
            Command::InsertChange { tool, again, zeroed, edge } => {
                if !again {
                    validation::refuse_repeated_insert(&situation, tool)?;
                }
                self.enter(Fact::Insert { tool, zeroed, by, edge })
            }
            Command::Unattended { until_s } => {
                let away_s = until_s.map(|until_s| self.timeline.absence_s(until_s));
                let until_s = away_s.transpose()?.map(|seconds| self.timeline.now_s() + seconds);
                self.enter(Fact::Unattended { until_s })
            }
            Command::Answer { ref feature, tool, answer } => {
                self.enter(validation::answer(feature.clone(), tool, answer, by)?)
            }
            Command::Confirm { ref alert, entered } => self.confirm(alert, entered, by),
            Command::Acknowledge { ref alert } => self.respond(alert, None),
            Command::Snooze { ref alert, seconds } => self.respond(alert, Some(seconds)),
            Command::Undo { ref feature } => self.undo(Last::Reading(Some(feature))),
            Command::UndoOffset { turret, register, axis } => self
                .undo(Last::Offset(validation::register_used(&situation, turret, register, axis)?)),
            Command::UndoInsertChange { tool } => {
                situation.estimator.tool_known(tool)?;
                self.undo(Last::Insert(tool))
            }
            Command::Job { ref part } => self.start_job(part),
            Command::SettingUp { .. } if situation.estimator.job().part.is_none() => {
                Err(Refusal::Conflict(text!("refused-no-job")))
            }
            Command::SettingUp { on } => self.enter(Fact::SetUp(on)),
            Command::Commission { turret, register, axis } => {
                let register = validation::register_used(&situation, turret, register, axis)?;
                self.commissioning.start(register, &situation!(self))?;
                // Its parts are trial cuts.
                self.enter(Fact::SetUp(true))
            }
            Command::CommissioningSizes { before_um, after_um } => {
                self.commissioning.take_sizes(before_um, after_um, self.timeline.now_s())
            }
            Command::EndCommissioning => {
                self.commissioning.end();
                Ok(())
            }
            Command::SavePart { ref part } => self.edit(Edit::SavePart(part)),
            Command::ReplacePart { ref name, ref version, ref part } => {
                self.edit(Edit::ReplacePart { name, version: version.as_deref(), part })
            }
            Command::RemovePart { ref name, force } => self.edit(Edit::RemovePart { name, force }),
            Command::SaveTool { ref tool } => self.edit(Edit::SaveTool(tool)),
            Command::RemoveTool { tool } => {
                validation::tool_listed(&situation, tool)?;
                self.edit(Edit::RemoveTool(tool))?;
                self.enter(Fact::RemoveTool(tool))
            }
            Command::UseTool { tool } => self.enter(Fact::Sister(tool)),
            Command::SetControl { ref control } => self.edit(Edit::SetControl(control)),
            Command::Dress => self.dress(),
            Command::Relearn { tool } => {
                self.relearn(tool);
                self.emit([EventKind::Relearn { tool }]);
                Ok(())
            }
        }
    }

    /// The cut of the part at a place in the record, if the estimate still follows that part.
    pub(super) fn cut_at(&self, place: &Place, said: Cut) -> Option<Cut> {
        let situation = self.situation();
        let part = situation.setup.part_once_named(&place.job).map(|part| &part.name);
        let is_running =
            place.running && part.is_some() && situation.estimator.job().part.as_ref() == part;
        if !is_running || place.undated || place.sorted.is_some() {
            return None;
        }
        let Some(number) = place.part else { return Some(said) };
        let alike = situation.production.remembered().filter(|made| made.number == number);
        let is_it = |end_s| (self.timeline.record_time(end_s) - place.cut_s).abs() < 1.0;
        let (later, made) = alike.enumerate().find(|(_, made)| is_it(made.end_s))?;
        Some(if later == 0 { Cut::Part(number) } else { Cut::FinishedAt(made.end_s) })
    }

    /// Takes a reading that is only for the record.
    fn enter_past(
        &mut self,
        name: &str,
        size_um: Option<f64>,
        part_c: Option<f64>,
        place: &Place,
        of: Provenance,
    ) -> Result<(), Refusal> {
        let situation = self.situation();
        let setup = validation::drawn(&situation, &place.job, name)?;
        let size_um = validation::cold_size(&situation, &place.job, setup, size_um, part_c)?;
        let kind = validation::past_reading(setup, size_um, place, of);
        let trace = Trace { id: id_of(&kind, self.next_id()), ..Trace::default() };
        self.monitors.late.note(self.events.push_traced(self.timeline.wall_s(), trace, kind));
        Ok(())
    }

    /// Takes a reading in place of its feature's last one, as of the same part.
    fn enter_again(&mut self, mut fact: Fact) -> Result<(), Refusal> {
        let Fact::Reading(typed) = &mut fact else { return self.enter(fact) };
        let TypedReading { feature, cut, .. } = &mut **typed;
        self.log.present().check_reading(feature, *cut, self.timeline.now_s())?;
        let first_cut = self.withdraw_reading(feature, text!("voided-measured-again"))?;
        *cut = if *cut == Cut::Usual { first_cut } else { *cut };
        self.settle_records(false);
        self.enter(fact)
    }

    /// Takes an amount keyed into a register, in the control's unit.
    fn enter_offset(
        &mut self,
        register: Register,
        entered: f64,
        by: Option<String>,
        shown: Shown,
    ) -> Result<(), Refusal> {
        let by = if self.log.is_as_given() { Reporter::Log } else { Reporter::Person(by) };
        let fact = validation::offset(&self.setup().control, register, entered, by, shown)?;
        // A person has corrected what an order on its way would correct again.
        self.automatic.withdraw();
        self.enter(fact)
    }

    fn confirm(
        &mut self,
        id: &str,
        entered: Option<f64>,
        by: Option<String>,
    ) -> Result<(), Refusal> {
        let entered = match validation::confirmation(&self.situation(), &self.alerts, id, entered)?
        {
            Confirmation::Repeat => return Ok(()),
            Confirmation::Reported { entered } => Some(entered),
            Confirmation::Offset { register, entered, shown } => {
                self.enter_offset(register, entered, by, shown)?;
                Some(entered)
            }
            Confirmation::Insert { tool } => {
                self.enter(Fact::Insert { tool, zeroed: None, by, edge: None })?;
                None
            }
            Confirmation::Dress => {
                self.dress()?;
                None
            }
            Confirmation::Table { subject, fact } => {
                fact.map_or(Ok(()), |fact| self.enter(fact))?;
                self.settle(&subject, None);
                None
            }
        };
        let closed = self.alerts.settle_cleared(id, entered, self.timeline.wall_s());
        self.emit(closed);
        Ok(())
    }

    fn respond(&mut self, id: &str, snooze_s: Option<f64>) -> Result<(), Refusal> {
        let events = self.alerts.respond(id, snooze_s, self.timeline.wall_s())?;
        if let Some(raised) = self.alerts.find(id).filter(|_| snooze_s.is_none()) {
            self.monitors.late.note_seen(&raised.condition.subject);
            if let subject @ Subject::Stop(_) = raised.condition.subject.clone() {
                let (time_s, parts) = (self.timeline.now_s(), self.situation().production.total());
                self.monitors.release = Some(Release { time_s, parts });
                self.emit(events);
                self.settle(&subject, None);
                return Ok(());
            }
        }
        self.emit(events);
        Ok(())
    }

    fn start_job(&mut self, name: &str) -> Result<(), Refusal> {
        let part = self.setup().part_named(name)?.clone();
        if self.situation().estimator.job().part.as_deref() == Some(name) {
            return Ok(());
        }
        self.relearn(None);
        self.record_sisters(self.timeline.now_s(), &part);
        self.enter(Fact::Job { part: Some(part.into()), trial: true })
    }

    fn edit(&mut self, edit: Edit) -> Result<(), Refusal> {
        let estimator = self.log.present().forecast().estimator;
        self.setups.note_edit(edit, estimator.job().part.as_deref())?;
        let (part, tool, removed) = match edit {
            Edit::SavePart(part) | Edit::ReplacePart { part, .. } => {
                (Some(part.name.clone()), None, false)
            }
            Edit::RemovePart { name, .. } => (Some(name.to_owned()), None, true),
            Edit::SaveTool(tool) => (None, Some(tool.number), false),
            Edit::RemoveTool(number) => (None, Some(number), true),
            Edit::SetControl(_) => (None, None, false),
        };
        let changes = self.setups.changes().into_iter().flat_map(|one| one.changes).collect();
        self.emit([EventKind::Setup { part, tool, removed, changes }]);
        self.take_up_setup(None);
        Ok(())
    }

    fn relearn(&mut self, tool: Option<u32>) {
        self.monitors.cuts.relearn(tool);
        self.monitors.coolant.relearn(tool);
    }

    pub(super) fn dress(&mut self) -> Result<(), Refusal> {
        let why = text!("refused-no-grinder");
        let grinder = self.setups.in_force().grinder.as_ref().ok_or(Refusal::Invalid(why))?;
        let dressed = self.monitors.grinding.dress(grinder);
        self.settle(&Subject::Dress, None);
        self.emit([dressed]);
        Ok(())
    }
}
