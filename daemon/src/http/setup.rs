//! The routes by which a setter sets up machines, parts and tools.

use std::collections::BTreeMap;

use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use axum::response::{IntoResponse, Response};
use lathewatch_catalogue::{Text, in_language, text};
use lathewatch_engine::setup::drawn::{self, Meaning};
use lathewatch_engine::setup::{Control, ControlUnit, FeatureKind, PartSetup, ToolSetup};
use lathewatch_engine::{Command, Refusal};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::language::{Json, asked};
use super::orders::OfTool;
use super::posted::{Nothing, Posted};
use super::queries::{JsonResult, MachineReport};
use super::{Problem, library};
use crate::library::Library;
use crate::service::Handle;

#[derive(Serialize, JsonSchema)]
pub struct Setup<'a> {
    control: &'a Control,
    parts: &'a [PartSetup],
    /// Of each part, by its name.
    versions: BTreeMap<&'a String, String>,
    tools: &'a [ToolSetup],
    /// What each feature would be told if it were too large.
    signs: Vec<Text>,
}

pub async fn setup(
    State(handle): State<Handle>,
    Path(name): Path<String>,
) -> Result<Response, Problem> {
    let state = handle.ask(move |shop| shop.state(&name).cloned()).await??;
    // A thousand parts take a while to write out.
    let language = asked();
    let describe = move || {
        let (setup, signs) = (state.machine.setup(), state.machine.viewer().describe_signs());
        let versions =
            BTreeMap::from_iter(setup.part.iter().map(|part| (&part.name, part.version())));
        let (control, parts, tools) = (&setup.control, &setup.part, &setup.tool);
        let setup = Setup { control, parts, versions, tools, signs };
        axum::Json(in_language(&language, setup)).into_response()
    };
    Ok(tokio::task::spawn_blocking(describe).await.map_err(anyhow::Error::from)?)
}

#[derive(Deserialize, JsonSchema)]
pub struct Drawn {
    /// Such as 25 h6.
    text: String,
    #[serde(default)]
    kind: FeatureKind,
    /// The machine's.
    #[serde(default)]
    unit: ControlUnit,
}

/// Every meaning that a size on a drawing can have.
pub async fn sizes(drawn: Result<Query<Drawn>, QueryRejection>) -> JsonResult<Vec<Meaning>> {
    let Query(Drawn { text, kind, unit }) = drawn?;
    Ok(Json(drawn::read(&text, kind, unit).map_err(Refusal::Invalid)?))
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct NewMachine {
    name: Name,
    #[serde(default)]
    control: Control,
}

pub async fn add_machine(posted: Posted<NewMachine>) -> JsonResult<MachineReport> {
    let first = |NewMachine { name, control }| (name, Command::SetControl { control });
    posted.add_machine(first).await
}

pub async fn remove_machine(posted: Posted<Nothing>) -> JsonResult<Nothing> {
    posted.remove_machine().await.map(|()| Json(Nothing {}))
}

pub async fn set_control(posted: Posted<Control>) -> JsonResult<MachineReport> {
    posted.tell_machine(|control| Command::SetControl { control }).await
}

pub async fn save_part(
    library: library::Shared,
    posted: Posted<PartSetup>,
) -> JsonResult<MachineReport> {
    let library = library.lock().await;
    if posted.body.library && !posted.body.agrees_with(library.named(&posted.body.name)?) {
        let why = text!("library-differs");
        return Err(Refusal::Conflict(why).into());
    }
    posted.tell_machine(|part| Command::SavePart { part }).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "PartEdit")]
pub struct Edit {
    part: PartSetup,
    /// The one that the edit began from. A new part has none.
    version: Option<String>,
}

/// A part that follows the library gets its drawing from there.
fn replacement(library: &Library, posted: &Posted<Edit>) -> Result<Command, Refusal> {
    let Edit { part, version } = &posted.body;
    let part = if part.library { part.drawn_as(library.named(&part.name)?) } else { part.clone() };
    Ok(Command::ReplacePart { name: posted.item.clone(), version: version.clone(), part })
}

pub async fn replace_part(
    library: library::Shared,
    posted: Posted<Edit>,
) -> JsonResult<MachineReport> {
    let library = library.lock().await;
    let command = replacement(&library, &posted)?;
    posted.tell_machine(|_| command).await
}

/// What an edit would do to the running job.
pub async fn preview_part(library: library::Shared, posted: Posted<Edit>) -> JsonResult<Vec<Text>> {
    let command = replacement(&*library.lock().await, &posted)?;
    let (state, now_s) = posted.machine().await?;
    let effects = tokio::task::spawn_blocking(move || state.machine.foresee(now_s, &command));
    Ok(Json(effects.await.map_err(anyhow::Error::from)??))
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Removal {
    part: String,
    /// Even if it is running, or is in the file.
    #[serde(default)]
    force: bool,
}

pub async fn remove_part(posted: Posted<Removal>) -> JsonResult<MachineReport> {
    let command = |Removal { part, force }| Command::RemovePart { name: part, force };
    posted.tell_machine(command).await
}

pub async fn save_tool(posted: Posted<ToolSetup>) -> JsonResult<MachineReport> {
    posted.tell_machine(|tool| Command::SaveTool { tool }).await
}

pub async fn remove_tool(posted: Posted<OfTool>) -> JsonResult<MachineReport> {
    posted.tell_machine(|OfTool { tool }| Command::RemoveTool { tool }).await
}
