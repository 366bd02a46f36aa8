//! What people tell the engine.

use lathewatch_models::heat::{STEEL_EXPANSION, growth_um};
use serde::{Deserialize, Serialize};

use super::offsets::Reporter;
use super::sizing::{Cut, Fact, Shown, is_impossible};
use super::{Answer, EventKind, Machine};
use crate::setup::{Axis, Control, PartSetup, Register, no_such};

/// No wear offset is this large, in µm: it is a slip of the decimal point or of the unit.
const LARGEST_OFFSET_UM: f64 = 5000.0;
/// The same act reported twice within this long is taken to come from a second tablet.
const SAME_ACT_S: f64 = 120.0;
/// Sizes are drawn for this temperature.
const REFERENCE_C: f64 = 20.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
pub enum Command {
    /// What an alert asked for has been done. `entered` is what was really keyed in, in the
    /// control's unit, if that was not what was advised.
    Confirm {
        alert: String,
        entered: Option<f64>,
    },
    Acknowledge {
        alert: String,
    },
    Snooze {
        alert: String,
        seconds: f64,
    },
    /// An offset that nobody asked for, in the control's unit. `again` if it really repeats the last.
    Offset {
        turret: Option<u32>,
        register: u32,
        axis: Axis,
        entered: f64,
        again: bool,
    },
    /// Takes back the last typed reading, which must be of this feature.
    Undo {
        feature: String,
    },
    /// Takes back the last offset that was reported for a register.
    UndoOffset {
        turret: Option<u32>,
        register: u32,
        axis: Axis,
    },
    UndoInsertChange {
        tool: u32,
    },
    /// Says what a feature's last readings were of, or what was done at a tool's insert change.
    Answer {
        feature: Option<String>,
        tool: Option<u32>,
        answer: Answer,
    },
    SettingUp {
        on: bool,
    },
    SavePart {
        part: PartSetup,
    },
    RemovePart {
        name: String,
    },
    SetControl {
        control: Control,
    },
    /// A measured size in µm, or `None` for "on target".
    Reading {
        feature: String,
        size_um: Option<f64>,
        part: Option<u64>,
        cut_s: Option<f64>,
        part_c: Option<f64>,
        /// Whether the part was cut before the feature's last offset or insert change.
        #[serde(default)]
        before_change: Option<bool>,
    },
    InsertChange {
        tool: u32,
        again: bool,
        /// Whether its wear offsets were set to zero.
        #[serde(default)]
        zeroed: Option<bool>,
    },
    Job {
        part: String,
    },
    Dress,
    /// The cuts of one tool, or of all, are now as they should be.
    Relearn {
        tool: Option<u32>,
    },
}

/// Why a command changed nothing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Unknown(String),
    #[error("{0}")]
    Invalid(String),
    /// It is too late, or has been done differently.
    #[error("{0}")]
    Conflict(String),
}

fn refuse_repeat(what: &str, ago_s: Option<f64>) -> Result<(), Refusal> {
    ago_s.map_or(Ok(()), |ago_s| {
        Err(Refusal::Conflict(format!("this {what} was already reported {ago_s:.0} s ago")))
    })
}

impl Machine {
    /// How long ago this very offset was reported, if that was just now.
    pub(super) fn reported_ago_s(&self, register: Register, entered: f64) -> Option<f64> {
        let last = self.sizing().offsets.ledger(register)?.latest().next()?;
        let shift_um = entered * self.setup.control.shift_per_unit(register.axis);
        Some(self.timeline.now_s() - last.time_s)
            .filter(|&ago_s| last.shift_um == shift_um && ago_s < SAME_ACT_S)
    }

    pub fn execute(&mut self, time_s: f64, command: &Command) -> Result<(), Refusal> {
        self.execute_for(None, time_s, command)
    }

    /// Carries out a command, and puts the name of whoever gave it to what comes of it.
    pub fn execute_for(
        &mut self,
        by: Option<&str>,
        time_s: f64,
        command: &Command,
    ) -> Result<(), Refusal> {
        self.tick(time_s);
        self.settle_records(false);
        let (earlier, by) = (self.events.len(), by.map(str::to_owned));
        let result = self.carry_out(command, by.clone());
        self.settle_records(false);
        self.events[earlier..].iter_mut().for_each(|event| event.by.clone_from(&by));
        result
    }

    fn carry_out(&mut self, command: &Command, by: Option<String>) -> Result<(), Refusal> {
        match command {
            Command::Confirm { alert, entered } => self.confirm(alert, *entered, by),
            Command::Acknowledge { alert } => self.respond(alert, None),
            Command::Snooze { alert, seconds } => self.respond(alert, Some(*seconds)),
            Command::Relearn { tool } => {
                self.relearn(*tool);
                self.emit(EventKind::Relearn { tool: *tool });
                Ok(())
            }
            Command::Dress => self.dress(),
            Command::Undo { feature } => self.undo_reading(feature),
            Command::UndoOffset { turret, register, axis } => {
                self.undo_offset(self.register_used(*turret, *register, *axis)?)
            }
            Command::UndoInsertChange { tool } => self.undo_insert_change(*tool),
            Command::Answer { feature, tool, answer } => {
                self.enter(answer_fact(feature.clone(), *tool, *answer, by)?)
            }
            Command::SettingUp { .. } if self.job().part.is_none() => {
                Err(Refusal::Conflict("no job is running: start one first".into()))
            }
            Command::SettingUp { on } => self.enter(Fact::SetUp(*on)),
            Command::SavePart { part } => self.save_part(part),
            Command::RemovePart { name } => self.remove_part(name),
            Command::SetControl { control } => self.set_control(control),
            Command::Offset { turret, register, axis, entered, again } => {
                let register = self.register_used(*turret, *register, *axis)?;
                refuse_repeat(
                    "offset",
                    self.reported_ago_s(register, *entered).filter(|_| !again),
                )?;
                self.enter_offset(register, *entered, by, Shown::No)
            }
            Command::Reading { feature, size_um, part, cut_s, part_c, before_change } => {
                let cut = match (part, cut_s, before_change) {
                    (Some(number), ..) => Cut::Part(*number),
                    (_, Some(cut_s), _) => Cut::At(self.timeline.engine_time(*cut_s)),
                    (.., Some(true)) => Cut::BeforeChange,
                    (.., Some(false)) => Cut::AfterChange,
                    _ => Cut::Usual,
                };
                let size_um = self.size_at_reference_um(feature, *size_um, *part_c)?;
                let uncounted = self.is_uncounted(self.timeline.now_s());
                self.enter(Fact::Reading { feature: feature.clone(), size_um, cut, uncounted })
            }
            Command::InsertChange { tool, again, zeroed } => {
                let changed_s = self.tools()[self.estimator().tool_known(*tool)?].changed_s;
                let ago_s = changed_s.map(|then_s| self.timeline.now_s() - then_s);
                refuse_repeat(
                    "insert change",
                    ago_s.filter(|&ago_s| ago_s < SAME_ACT_S && !again),
                )?;
                self.enter(Fact::Insert { tool: *tool, zeroed: *zeroed, by })
            }
            Command::Job { part: name } => {
                let names = self.setup.part.iter().map(|part| part.name.as_str());
                let unknown = || Refusal::Unknown(no_such("part", name, names));
                let part = self.part_named(Some(name)).ok_or_else(unknown)?;
                if self.job().part.as_ref() == Some(name) {
                    return Ok(());
                }
                self.relearn(None);
                self.enter(Fact::Job { part: Some(part), trial: true })
            }
        }
    }

    fn register_used(
        &self,
        turret: Option<u32>,
        number: u32,
        axis: Axis,
    ) -> Result<Register, Refusal> {
        let register = Register { turret: turret.unwrap_or(1), number, axis };
        let unused = || Refusal::Unknown(format!("no feature of this job uses {register}"));
        self.job().registers().find(|&used| used == register).ok_or_else(unused)
    }

    /// A typed size as it will be at the temperature for which it is drawn, if it can be right.
    fn size_at_reference_um(
        &self,
        name: &str,
        size_um: Option<f64>,
        part_c: Option<f64>,
    ) -> Result<Option<f64>, Refusal> {
        let feature = &self.features()[self.job().feature_named(name)?];
        if part_c.is_some_and(|part_c| !(0.0..=150.0).contains(&part_c)) {
            return Err(Refusal::Invalid("the part's temperature must be from 0 to 150 °C".into()));
        }
        let warmth_k = part_c.map_or(0.0, |part_c| part_c - REFERENCE_C);
        let grown_um = growth_um(STEEL_EXPANSION, feature.setup.nominal.um() / 1000.0, warmth_k);
        let size_um = size_um.map(|size_um| size_um - grown_um);
        let off_um = size_um.map_or(0.0, |size_um| size_um - feature.setup.target_um());
        if is_impossible(feature, off_um) {
            let (size, label) = (self.size_text(feature, off_um), self.label(feature));
            return Err(Refusal::Invalid(format!(
                "{size} cannot be {label}: check the number and the feature"
            )));
        }
        Ok(size_um)
    }

    /// Takes an amount keyed into a register, in the control's unit.
    pub(super) fn enter_offset(
        &mut self,
        register: Register,
        entered: f64,
        by: Option<String>,
        shown: Shown,
    ) -> Result<(), Refusal> {
        let control = &self.setup.control;
        let shift_um = entered * control.shift_per_unit(register.axis);
        if shift_um.is_nan() || shift_um.abs() > LARGEST_OFFSET_UM {
            let unit = control.unit.name();
            return Err(Refusal::Invalid(format!(
                "{entered} {unit} is too large for a wear offset: \
                 give the change in {unit}, as it was keyed in"
            )));
        }
        // A person has corrected what an order on its way would correct again.
        self.automatic.withdraw();
        let by = if self.log.is_as_given() { Reporter::Log } else { Reporter::Person(by) };
        self.enter(Fact::Offset { register, entered, shift_um, by, shown })
    }
}

fn answer_fact(
    feature: Option<String>,
    tool: Option<u32>,
    answer: Answer,
    by: Option<String>,
) -> Result<Fact, Refusal> {
    match (matches!(answer, Answer::Zeroed | Answer::NotZeroed), feature, tool) {
        (true, _, Some(tool)) => Ok(Fact::Zeroed { tool, zeroed: answer == Answer::Zeroed, by }),
        (false, Some(feature), _) => Ok(Fact::Answer { feature, answer }),
        (true, ..) => Err(Refusal::Invalid("say which `tool` has the fresh insert".into())),
        (false, ..) => Err(Refusal::Invalid("say which `feature` was measured".into())),
    }
}
