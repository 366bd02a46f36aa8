//! The routes by which an operator tells the engine something.

use lathewatch_catalogue::text;
use lathewatch_engine::setup::Axis;
use lathewatch_engine::{Command, Edge, Refusal};
use lathewatch_protocol::units::{Length, Span};
use schemars::JsonSchema;
use serde::Deserialize;

use super::access::Visitor;
use super::openapi::Nullable;
use super::posted::{Nothing, Posted};
use super::queries::{AlertReport, JsonResult, MachineReport};
use super::{Problem, library, people};
use crate::config::Right;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Confirmation {
    /// What was keyed in, if not the amount that is now advised.
    entered: Option<f64>,
}

pub async fn confirm(posted: Posted<Confirmation>) -> JsonResult<AlertReport> {
    posted.answer_alert(|alert, Confirmation { entered }| Command::Confirm { alert, entered }).await
}

pub async fn acknowledge(posted: Posted<Nothing>) -> JsonResult<AlertReport> {
    posted.answer_alert(|alert, _| Command::Acknowledge { alert }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Snooze {
    #[serde(rename = "for")]
    span: Option<Span>,
}

pub async fn snooze(posted: Posted<Snooze>) -> JsonResult<AlertReport> {
    posted
        .answer_alert(|alert, Snooze { span }| Command::Snooze {
            alert,
            seconds: span.map_or(600.0, Span::seconds),
        })
        .await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Lot {
    /// It must be given. Null ends the lot, and begins none.
    #[serde(deserialize_with = "Option::deserialize")]
    #[schemars(with = "Nullable<String>")]
    lot: Option<String>,
}

pub async fn lot(posted: Posted<Lot>) -> JsonResult<MachineReport> {
    if posted.body.lot.as_ref().is_some_and(|lot| lot.trim().is_empty()) {
        return Err(Refusal::Invalid(text!("refused-unnamed-lot")).into());
    }
    posted.tell_machine(|Lot { lot }| Command::Lot { lot }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Note {
    text: String,
}

pub async fn note(posted: Posted<Note>) -> JsonResult<MachineReport> {
    posted.tell_machine(|Note { text }| Command::Handover { text }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Undo {
    feature: String,
}

pub async fn undo(posted: Posted<Undo>) -> JsonResult<MachineReport> {
    posted.tell_machine(|Undo { feature }| Command::Undo { feature }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Offset {
    turret: Option<u32>,
    register: u32,
    axis: Axis,
    /// In the control's unit.
    entered: f64,
    /// It was really done a second time within 2 minutes.
    #[serde(default)]
    again: bool,
}

pub async fn offset(posted: Posted<Offset>) -> JsonResult<MachineReport> {
    posted
        .tell_machine(|Offset { turret, register, axis, entered, again }| Command::Offset {
            turret,
            register,
            axis,
            entered,
            again,
        })
        .await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct InsertChange {
    tool: u32,
    /// It was really done a second time within 2 minutes.
    #[serde(default)]
    again: bool,
    /// Whether its wear offset was zeroed.
    zeroed: Option<bool>,
    edge: Option<Edge>,
}

pub async fn insert_change(posted: Posted<InsertChange>) -> JsonResult<MachineReport> {
    posted
        .tell_machine(|InsertChange { tool, again, zeroed, edge }| Command::InsertChange {
            tool,
            again,
            zeroed,
            edge,
        })
        .await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct OfRegister {
    turret: Option<u32>,
    register: u32,
    axis: Axis,
}

pub async fn undo_offset(posted: Posted<OfRegister>) -> JsonResult<MachineReport> {
    let command =
        |OfRegister { turret, register, axis }| Command::UndoOffset { turret, register, axis };
    posted.tell_machine(command).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct OfTool {
    pub tool: u32,
}

pub async fn undo_insert_change(posted: Posted<OfTool>) -> JsonResult<MachineReport> {
    posted.tell_machine(|OfTool { tool }| Command::UndoInsertChange { tool }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Reply {
    feature: Option<String>,
    tool: Option<u32>,
    answer: lathewatch_engine::Answer,
}

pub async fn answer(posted: Posted<Reply>) -> JsonResult<MachineReport> {
    posted
        .tell_machine(|Reply { feature, tool, answer }| Command::Answer { feature, tool, answer })
        .await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct SettingUp {
    on: bool,
}

pub async fn setting_up(
    people: people::Shared,
    posted: Posted<SettingUp>,
) -> JsonResult<MachineReport> {
    if posted.body.on {
        may_set_up(&people, posted.visitor())?;
    }
    posted.tell_machine(|SettingUp { on }| Command::SettingUp { on }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Unattended {
    /// It must be given: a time within the next four days, or null when somebody is back.
    #[serde(deserialize_with = "Option::deserialize")]
    #[schemars(with = "Nullable<f64>")]
    until_s: Option<f64>,
}

pub async fn unattended(posted: Posted<Unattended>) -> JsonResult<MachineReport> {
    posted.tell_machine(|Unattended { until_s }| Command::Unattended { until_s }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct PartName {
    part: String,
}

pub async fn job(
    library: library::Shared,
    people: people::Shared,
    posted: Posted<PartName>,
) -> JsonResult<MachineReport> {
    let was_running = posted.machine().await?.0.machine.job() == Some(&posted.body.part);
    if let Some(copy) = library::copy_for(&library, &posted, &posted.body.part).await? {
        posted.order(posted.subject(), copy).await?;
    }
    let is_barred = !was_running && may_set_up(&people, posted.visitor()).is_err();
    let end = is_barred.then_some(Command::SettingUp { on: false });
    posted.tell_machine_then(|PartName { part }| Command::Job { part }, end).await
}

/// Setting up switches the alarms off, so a shop may keep it for its setters.
fn may_set_up(people: &people::Shared, visitor: &Visitor) -> Result<(), Problem> {
    if people.settings().setters_only { visitor.needs(Right::Setup) } else { Ok(()) }
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Relearn {
    tool: Option<u32>,
}

pub async fn relearn(posted: Posted<Relearn>) -> JsonResult<MachineReport> {
    posted.tell_machine(|Relearn { tool }| Command::Relearn { tool }).await
}

pub async fn dress(posted: Posted<Nothing>) -> JsonResult<MachineReport> {
    posted.tell_machine(|_| Command::Dress).await
}

pub async fn commission(posted: Posted<OfRegister>) -> JsonResult<MachineReport> {
    let command =
        |OfRegister { turret, register, axis }| Command::Commission { turret, register, axis };
    posted.tell_machine(command).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Sizes {
    before: Length,
    after: Length,
}

pub async fn commissioning_sizes(posted: Posted<Sizes>) -> JsonResult<MachineReport> {
    let command = |Sizes { before, after }| Command::CommissioningSizes {
        before_um: before.um(),
        after_um: after.um(),
    };
    posted.tell_machine(command).await
}

pub async fn end_commissioning(posted: Posted<Nothing>) -> JsonResult<MachineReport> {
    posted.tell_machine(|_| Command::EndCommissioning).await
}

pub async fn use_tool(posted: Posted<OfTool>) -> JsonResult<MachineReport> {
    posted.tell_machine(|OfTool { tool }| Command::UseTool { tool }).await
}
