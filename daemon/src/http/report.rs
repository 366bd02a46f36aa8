//! A machine's runs and lots, and the customer's report and the exports of one.

use std::sync::Arc;

use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use axum::http::header;
use axum::response::{Html, IntoResponse, Response};
use lathewatch_catalogue::text;
use lathewatch_engine::Refusal;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Problem;
use super::charts::{local_frame, zone};
use super::language::{Json, asked};
use super::queries::JsonResult;
use crate::record::{ALWAYS, Extract, Lot, Run};
use crate::render::{Export, Inspection};
use crate::service::Handle;
use crate::state::MachineState;
use crate::store::Selection;

const MOST_RUNS: u32 = 100;
/// The page has its style in it, so that it can be saved and sent. Nothing in it may run.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

pub async fn runs(State(handle): State<Handle>, Path(name): Path<String>) -> JsonResult<Vec<Run>> {
    let name = handle.name_of(name).await??;
    Ok(Json(handle.consult(&name, |book| book.runs(&ALWAYS, None, MOST_RUNS)).await?))
}

pub async fn lots(State(handle): State<Handle>, Path(name): Path<String>) -> JsonResult<Vec<Lot>> {
    let name = handle.name_of(name).await??;
    Ok(Json(handle.consult(&name, |book| book.lots(&ALWAYS, MOST_RUNS)).await?))
}

#[derive(Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(inline)]
enum Format {
    #[default]
    Csv,
    Qdas,
}

#[derive(Deserialize, JsonSchema)]
pub struct Wanted {
    /// By default the last that ran.
    part: Option<String>,
    /// By default the start of its last run.
    from_s: Option<f64>,
    to_s: Option<f64>,
    /// Alone, it selects the lot of that name. With a time, or on a machine that has never had a lot, it is only
    /// printed.
    lot: Option<String>,
    /// The time zone, if not the daemon's.
    utc_offset_min: Option<i16>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Form {
    #[serde(default)]
    format: Format,
    /// In CSV, also the readings that do not count.
    #[serde(default)]
    all: bool,
}

/// The machine, what is on record of the parts that are wanted, and whether the record is behind.
async fn gather(
    handle: &Handle,
    name: String,
    wanted: &Wanted,
) -> Result<(Arc<MachineState>, Extract, bool), Problem> {
    let (state, _) = handle.machine(name).await??;
    let (part, lot) = (wanted.part.clone(), wanted.lot.clone());
    let selection = Selection { part, lot, from_s: wanted.from_s, to_s: wanted.to_s };
    let extract =
        handle.consult(&state.machine.setup().name, move |book| book.extract(&selection)).await??;
    Ok((state, extract, handle.ask(|shop| shop.failure().is_some()).await?))
}

pub async fn report(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    wanted: Result<Query<Wanted>, QueryRejection>,
) -> Result<Response, Problem> {
    let Query(wanted) = wanted?;
    let (state, extract, unsaved) = gather(&handle, name, &wanted).await?;
    let (zone, language) = (zone(wanted.utc_offset_min), asked());
    let write = move || {
        Inspection { setup: state.machine.setup(), extract: &extract, unsaved, zone, language }
            .page()
    };
    let page = tokio::task::spawn_blocking(write).await.map_err(anyhow::Error::from)?;
    Ok(([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(page)).into_response())
}

pub async fn export(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    wanted: Result<Query<Wanted>, QueryRejection>,
    form: Result<Query<Form>, QueryRejection>,
) -> Result<Response, Problem> {
    let (Query(wanted), Query(form)) = (wanted?, form?);
    let (state, extract, unsaved) = gather(&handle, name, &wanted).await?;
    if unsaved {
        // A file has no place to say so.
        let why = text!("refused-export");
        return Err(Refusal::Conflict(why).into());
    }
    let (kind, extension) = match form.format {
        Format::Csv => ("text/csv; charset=utf-8", "csv"),
        Format::Qdas => ("text/plain; charset=utf-8", "dfq"),
    };
    let stem =
        format!("{}-{}", state.machine.setup().name, extract.lot.as_ref().unwrap_or(&extract.part));
    let stem = String::from_iter(
        stem.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }),
    );
    let write = move || {
        let export = Export {
            setup: state.machine.setup(),
            extract: &extract,
            frame: local_frame(wanted.utc_offset_min),
        };
        match form.format {
            Format::Csv => export.csv(form.all),
            Format::Qdas => Ok(export.qdas()),
        }
    };
    let file = tokio::task::spawn_blocking(write).await.map_err(anyhow::Error::from)??;
    let disposition = format!("attachment; filename=\"{stem}.{extension}\"");
    Ok((
        [(header::CONTENT_TYPE, kind.to_owned()), (header::CONTENT_DISPOSITION, disposition)],
        file,
    )
        .into_response())
}
