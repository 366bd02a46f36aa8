//! The routes of the shop's library of parts.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::Extension;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_engine::setup::{ControlUnit, PartSetup, distinct};
use lathewatch_engine::{Command, Refusal};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Problem;
use super::language::Json;
use super::posted::{Nothing, Posted};
use super::queries::JsonResult;
use crate::import::{hash, parts, why};
use crate::library::{Library, Revision};
use crate::render::parts_csv;
use crate::service::Handle;

/// The lock keeps one change from passing another on its way to the machines.
pub type Shared = Extension<Arc<tokio::sync::Mutex<Library>>>;

/// The limit of a request that has a file in it.
pub const MOST_IMPORT_BYTES: usize = 8 << 20;

/// A part in the shop's library.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Drawing")]
pub struct Listed {
    #[serde(flatten)]
    part: PartSetup,
    /// If it is sent back, the part is saved only if nobody has changed it.
    #[schemars(default)]
    version: String,
    /// The machines that follow it.
    #[schemars(default)]
    machines: Vec<String>,
}

pub async fn list(State(handle): State<Handle>, library: Shared) -> JsonResult<Vec<Listed>> {
    let mut holders = handle
        .ask(|shop| {
            let mut holders = BTreeMap::<String, Vec<String>>::new();
            for setup in shop.states().map(|state| state.machine.setup()) {
                for part in setup.part.iter().filter(|part| part.library) {
                    holders.entry(part.name.clone()).or_default().push(setup.name.to_string());
                }
            }
            holders
        })
        .await?;
    let listed = |part: &PartSetup| Listed {
        version: part.version(),
        machines: holders.remove(&part.name).unwrap_or_default(),
        part: part.clone(),
    };
    Ok(Json(library.lock().await.drawings().map(listed).collect()))
}

/// What a change does to one machine.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Effect")]
pub struct Consequence {
    #[schemars(with = "Name")]
    machine: String,
    part: String,
    /// On the job that it is running, in sentences.
    effects: Vec<Text>,
    #[serde(skip)]
    command: Command,
}

/// Each machine whose copy changes.
#[derive(Serialize, JsonSchema)]
pub struct Effects(Vec<Consequence>);

/// Tries some changes on a copy of each machine that they concern.
async fn foresee(handle: &Handle, changes: &[Revision]) -> Result<Effects, Problem> {
    let states = handle.ask(|shop| {
        let following = shop
            .states()
            .filter(|state| state.machine.setup().part.iter().any(|part| part.library));
        let shared =
            following.filter_map(|state| shop.state(state.machine.setup().name.as_str()).ok());
        Vec::from_iter(shared.map(|state| (state.clone(), shop.now_s(state))))
    });
    let (states, changes) = (states.await?, changes.to_vec());
    let try_all = move || {
        let mut all = Vec::new();
        for ((state, now_s), change) in
            states.iter().flat_map(|state| changes.iter().map(move |one| (state, one)))
        {
            let Some(command) = change.command_for(state) else { continue };
            let Command::ReplacePart { name, part, .. } = &command else { continue };
            let (machine, own) = (state.machine.setup().name.to_string(), name.clone());
            // Trying a change is slow on a machine with many parts, and only these can be refused or felt.
            let is_felt = state.machine.job() == Some(name) || part.name != *name;
            let effects =
                if is_felt { state.machine.foresee(*now_s, &command) } else { Ok(Vec::new()) };
            let effects = effects.map_err(|why| {
                Refusal::Conflict(text!("library-on-machine", machine = &machine, why = why.why()))
            })?;
            all.push(Consequence { machine, part: own, effects, command });
        }
        Ok::<_, Refusal>(Effects(all))
    };
    Ok(tokio::task::spawn_blocking(try_all).await.map_err(anyhow::Error::from)??)
}

/// Saves some changes, and passes them on. A machine that misses one gets it when it next starts that part.
async fn apply<T>(
    posted: &Posted<T>,
    library: &mut Library,
    changes: &[Revision],
) -> Result<Effects, Problem> {
    library.check_room(changes)?;
    let (effects, mut missed) = (foresee(&posted.handle, changes).await?, Vec::new());
    library.save(changes).await?;
    for Consequence { machine, command, .. } in &effects.0 {
        let outcome = posted.order(machine, command.clone()).await;
        missed.extend(
            outcome.err().map(|Problem(_, why)| text!("with-remark", text = machine, remark = why)),
        );
    }
    let why = text!("library-not-reached", machines = Text::list(&missed));
    if missed.is_empty() { Ok(effects) } else { Err(Refusal::Conflict(why).into()) }
}

fn drawing(part: &Value) -> Result<PartSetup, Problem> {
    parts::from_json(part.clone()).map_err(|why| Problem::bad(why.to_string()))
}

// A part as the library lists it, which may be sent back as it came. With a doc comment, its schema
// would be a copy of `Listed`'s and lose that one's name.
#[derive(Deserialize, JsonSchema)]
#[schemars(with = "Listed")]
pub struct Sent(Value);

pub async fn save(library: Shared, posted: Posted<Sent>) -> JsonResult<Effects> {
    let mut library = library.lock().await;
    let part = drawing(&posted.body.0)?;
    if let Some(version) = posted.body.0["version"].as_str() {
        library.check_version(&part.name, Some(version))?;
    }
    let change = library.change(&part.name.clone(), part)?;
    apply(&posted, &mut library, &[change]).await.map(Json)
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(with = "super::setup::Edit")]
pub struct Edit {
    part: Value,
    /// The one that the edit began from. A new part has none.
    version: Option<String>,
}

fn checked(library: &Library, posted: &Posted<Edit>) -> Result<Revision, Problem> {
    library.check_version(posted.subject(), posted.body.version.as_deref())?;
    Ok(library.change(posted.subject(), drawing(&posted.body.part)?)?)
}

pub async fn preview(library: Shared, posted: Posted<Edit>) -> JsonResult<Effects> {
    let change = checked(&*library.lock().await, &posted)?;
    foresee(&posted.handle, &[change]).await.map(Json)
}

pub async fn replace(library: Shared, posted: Posted<Edit>) -> JsonResult<Effects> {
    let mut library = library.lock().await;
    let change = checked(&library, &posted)?;
    apply(&posted, &mut library, &[change]).await.map(Json)
}

pub async fn remove(library: Shared, posted: Posted<Nothing>) -> JsonResult<Effects> {
    let mut library = library.lock().await;
    let change = Revision { old: Some(library.named(posted.subject())?.clone()), new: None };
    apply(&posted, &mut library, &[change]).await.map(Json)
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Import {
    /// CSV, a workbook or JSON, in Base64.
    file: String,
    #[serde(default)]
    unit: ControlUnit,
    /// That of a preview. With none, nothing is changed.
    version: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct Imported {
    /// Of what the library had of these parts.
    version: String,
    parts: Vec<ImportedPart>,
    machines: Effects,
}

#[derive(Serialize, JsonSchema)]
struct ImportedPart {
    change: ImportedAs,
    #[schemars(with = "PartSetup")]
    part: Option<PartSetup>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(inline)]
enum ImportedAs {
    New,
    Changed,
    Same,
}

pub async fn import(library: Shared, posted: Posted<Import>) -> JsonResult<Imported> {
    let library = library.0.lock_owned().await;
    let bytes = BASE64_STANDARD
        .decode(&posted.body.file)
        .map_err(|_| Problem::bad("the file must be in Base64"))?;
    let unit = posted.body.unit;
    let read_all = move || (parts::read(&bytes, unit, |name| library.named(name).ok()), library);
    let (read, mut library) =
        tokio::task::spawn_blocking(read_all).await.map_err(anyhow::Error::from)?;
    let parts = read
        .map_err(|error| Refusal::Invalid(text!("library-file-refused", why = why::of(&error))))?;
    distinct("part", "name", parts.iter().map(|part| &part.name))
        .map_err(|flaw| Refusal::Invalid(flaw.why))?;
    let check = |part: PartSetup| {
        let name = part.name.clone();
        library.change(&name, part).map_err(|why| {
            Refusal::Invalid(text!("library-part-refused", name = quoted(&name), why = why.why()))
        })
    };
    let changes = parts.into_iter().map(check).collect::<Result<Vec<_>, _>>()?;
    let versions =
        changes.iter().map(|change| change.old.as_ref().map_or("-".into(), PartSetup::version));
    let version = format!("{:016x}", hash(0, &String::from_iter(versions)));
    let machines = match &posted.body.version {
        None => foresee(&posted.handle, &changes).await?,
        Some(seen) if *seen == version => apply(&posted, &mut library, &changes).await?,
        Some(_) => {
            let why = text!("library-stale-preview");
            return Err(Refusal::Conflict(why).into());
        }
    };
    let told = |Revision { old, new }| {
        let change = if old.is_none() {
            ImportedAs::New
        } else if old == new {
            ImportedAs::Same
        } else {
            ImportedAs::Changed
        };
        ImportedPart { change, part: new }
    };
    Ok(Json(Imported { version, parts: changes.into_iter().map(told).collect(), machines }))
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(inline)]
enum Format {
    #[default]
    Csv,
    Json,
}

#[derive(Deserialize, JsonSchema)]
pub struct Export {
    #[serde(default)]
    format: Format,
}

pub async fn export(
    library: Shared,
    query: Result<Query<Export>, QueryRejection>,
) -> Result<Response, Problem> {
    let library = library.lock().await;
    let (kind, end, file) = match query?.format {
        Format::Csv => ("text/csv; charset=utf-8", "csv", parts_csv(library.drawings())?),
        Format::Json => {
            let parts = Vec::from_iter(library.drawings());
            (
                "application/json",
                "json",
                serde_json::to_vec_pretty(&parts).map_err(anyhow::Error::from)?,
            )
        }
    };
    let disposition = format!("attachment; filename=\"parts.{end}\"");
    Ok((
        [(header::CONTENT_TYPE, kind.to_owned()), (header::CONTENT_DISPOSITION, disposition)],
        file,
    )
        .into_response())
}

/// What brings a machine's copy of a part up to date with the library, or gives it one, before it starts that.
pub async fn copy_for<T>(
    library: &Shared,
    posted: &Posted<T>,
    name: &str,
) -> Result<Option<Command>, Problem> {
    let Ok(drawing) = library.lock().await.named(name).cloned() else { return Ok(None) };
    let (state, _) = posted.machine().await?;
    let setup = state.machine.setup();
    if setup.part_named(name).is_ok() {
        return Ok(Revision { old: None, new: Some(drawing) }.command_for(&state));
    }
    if let Some(feature) =
        drawing.feature.iter().find(|feature| feature.tool == 0 && feature.needs_tool())
    {
        let why = text!("library-needs-tool", name = quoted(&feature.name));
        return Err(Refusal::Conflict(why).into());
    }
    let mut part = PartSetup { library: true, formerly: Vec::new(), ..drawing };
    part.programs.retain(|program| !setup.part.iter().any(|other| other.is_made_by(program)));
    Ok(Some(Command::ReplacePart { name: name.into(), version: None, part }))
}
