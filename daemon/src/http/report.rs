//! A machine's runs, and the customer's report of one or of a lot.

use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use axum::http::header;
use axum::response::{Html, IntoResponse};
use lathewatch_engine::Refusal;
use lathewatch_engine::setup::no_such;
use serde::Deserialize;

use super::Problem;
use super::charts::zone;
use super::queries::Answer;
use crate::render::Inspection;
use crate::service::Handle;
use crate::store::Run;

const MOST_RUNS: usize = 100;
/// The page has its style in it, so that it can be saved and sent. Nothing in it may run.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

pub async fn runs(State(handle): State<Handle>, Path(name): Path<String>) -> Answer<Vec<Run>> {
    let name = handle.name_of(name).await??;
    let runs = handle.look_up(move |archive| archive.runs(&name)).await?;
    Ok(Json(runs.into_iter().rev().take(MOST_RUNS).collect()))
}

#[derive(Deserialize)]
pub struct Wanted {
    part: Option<String>,
    from_s: Option<f64>,
    to_s: Option<f64>,
    lot: Option<String>,
    utc_offset_min: Option<i16>,
}

pub async fn report(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    wanted: Result<Query<Wanted>, QueryRejection>,
) -> Result<impl IntoResponse, Problem> {
    let Query(Wanted { part, from_s, to_s, lot, utc_offset_min }) = wanted?;
    let asked = handle.ask(move |shop| (shop.state(&name).cloned(), shop.failure().is_some()));
    let (state, unsaved) = asked.await?;
    let state = state?;
    let name = state.machine.setup().name.clone();
    let runs = handle.look_up(move |archive| archive.runs(&name)).await?;
    let Some(run) = Run::last(&runs, part.as_deref(), to_s) else {
        let known = runs.iter().map(|run| run.part.as_str());
        let why = part.map_or("no job had run by then".into(), |part| no_such("job", &part, known));
        return Err(Refusal::Unknown(why).into());
    };
    let (part, span) = (run.part.clone(), from_s.unwrap_or(run.from_s)..to_s.unwrap_or(f64::MAX));
    if span.is_empty() {
        return Err(Refusal::Invalid("the lot must end after it begins".into()).into());
    }
    let page = handle.look_up(move |archive| {
        let setup = state.machine.setup();
        let (events, alerts) = archive.lot(&setup.name, &part, &span)?;
        let damaged = archive.damaged_events(&setup.name, &span)?;
        let (lot, zone) = (lot.as_deref(), zone(utc_offset_min));
        Ok(Inspection {
            setup,
            part: &part,
            lot,
            events: &events,
            alerts: &alerts,
            damaged,
            unsaved,
            zone,
        }
        .page())
    });
    Ok(([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(page.await?)))
}
