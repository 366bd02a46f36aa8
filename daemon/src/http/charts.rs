//! A machine's recent past, as data and as charts.

use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use jiff::tz::{Offset, TimeZone};
use lathewatch_engine::setup::FeatureSetup;
use lathewatch_engine::{ControlCharts, History, MachineView, Refusal};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::language::{Json, asked};
use super::queries::JsonResult;
use crate::record::Limits;
use crate::render::{Charts, Frame, draw_control_charts};
use crate::service::Handle;

const MOST_EVENTS: u32 = 50_000;
/// A control chart shows twenty subgroups of five.
const CHARTED: u32 = 100;

#[derive(Deserialize, JsonSchema)]
pub struct Past {
    /// From a minute to 400 days, and 2 hours by default.
    span_s: Option<f64>,
}

#[derive(Default, Deserialize, JsonSchema)]
pub struct Width {
    /// In pixels: 800 by default, and from 240 to 3,000.
    width: Option<u16>,
}

impl Width {
    fn pixels(&self) -> u16 {
        self.width.unwrap_or(800).clamp(240, 3000)
    }
}

#[derive(Default, Deserialize, JsonSchema)]
pub struct Zone {
    /// The time zone, if not the daemon's.
    pub utc_offset_min: Option<i16>,
}

/// The viewer's, or else the daemon's own.
pub fn zone(utc_offset_min: Option<i16>) -> TimeZone {
    let offset =
        utc_offset_min.and_then(|minutes| Offset::from_seconds(i32::from(minutes) * 60).ok());
    offset.map_or_else(TimeZone::system, TimeZone::fixed)
}

/// For words that have times in them.
pub fn local_frame(utc_offset_min: Option<i16>) -> Frame {
    Frame { zone: Some(zone(utc_offset_min)), ..Frame::default() }
}

/// The history up to now, the machine now, and the frame that they are to be drawn in.
async fn gather(
    handle: &Handle,
    name: String,
    Past { span_s }: Past,
    width: Width,
    Zone { utc_offset_min }: Zone,
) -> Result<(History, MachineView, Frame), Problem> {
    let span_s = span_s.unwrap_or(7200.0);
    if !(60.0..=400.0 * 86_400.0).contains(&span_s) {
        return Err(Refusal::Invalid("span_s must be from a minute to 400 days".into()).into());
    }
    let now = handle.ask(move |shop| {
        shop.state(&name)
            .map(|s| (s.machine.view(), s.machine.viewer().state_sample(), shop.now_s(s)))
    });
    let (view, sample, now_s) = now.await??;
    let (name, span) = (view.name.clone(), now_s - span_s..now_s.max(view.time_s));
    let frame = Frame {
        span: span.clone(),
        width: width.pixels().into(),
        zone: Some(zone(utc_offset_min)),
        inch: view.unit == "in",
        language: asked(),
    };
    let mut history =
        handle.look_up(move |archive| archive.history(&name, &span, MOST_EVENTS + 1)).await?;
    history
        .samples
        .extend(frame.span.contains(&(view.time_s - 1e-3)).then_some((view.time_s, sample)));
    Ok((history, view, frame))
}

// A span may have had more events than are given. The schema takes its name and its words from `T`.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}")]
pub struct Cut<T> {
    #[serde(flatten)]
    whole: T,
    /// It is set if the span has over 50,000 events. Those before this time are left out.
    events_from_s: Option<f64>,
}

fn cut_s(history: &History) -> Option<f64> {
    history
        .events
        .first()
        .filter(|_| history.events.len() > MOST_EVENTS as usize)
        .map(|event| event.time_s)
}

pub async fn history(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    past: Result<Query<Past>, QueryRejection>,
) -> JsonResult<Cut<History>> {
    let whole = gather(&handle, name, past?.0, Width::default(), Zone::default()).await?.0;
    Ok(Json(Cut { events_from_s: cut_s(&whole), whole }))
}

pub async fn charts(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    past: Result<Query<Past>, QueryRejection>,
    width: Result<Query<Width>, QueryRejection>,
    zone: Result<Query<Zone>, QueryRejection>,
) -> JsonResult<Cut<Charts>> {
    let (history, view, frame) = gather(&handle, name, past?.0, width?.0, zone?.0).await?;
    let events_from_s = cut_s(&history);
    let drawn =
        tokio::task::spawn_blocking(move || Charts::draw(&history, &[], Some(&view), frame));
    Ok(Json(Cut { whole: drawn.await.map_err(anyhow::Error::from)?, events_from_s }))
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ControlCharts")]
pub struct Quality {
    #[serde(flatten)]
    charts: ControlCharts,
    html: String,
}

pub async fn quality(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    width: Result<Query<Width>, QueryRejection>,
) -> JsonResult<Vec<Quality>> {
    let width = width?.pixels().into();
    let (state, _) = handle.machine(name).await??;
    let (name, unit) = (state.machine.setup().name.clone(), state.machine.setup().control.unit);
    let charts = handle.look_up(move |archive| {
        let book = archive.book(&name);
        let run = book.last_run()?.map_or(0.0..0.0, |run| run.span());
        let sizes = |feature: &FeatureSetup| {
            let sizes = book.latest_sizes_um(&feature.name, Limits::of(feature), &run, CHARTED);
            sizes.inspect_err(|why| tracing::warn!("{why:#}")).unwrap_or_default()
        };
        Ok(state.machine.viewer().control_charts(sizes))
    });
    let charts = charts.await?;
    let frame = Frame { width, inch: unit.name() == "in", language: asked(), ..Frame::default() };
    let drawn = |charts| Quality { html: draw_control_charts(&charts, &frame), charts };
    Ok(Json(charts.into_iter().map(drawn).collect()))
}
