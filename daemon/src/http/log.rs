//! The log of a machine or of the shop, and its figures week by week.

use std::collections::BTreeMap;

use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use jiff::{Timestamp, ToSpan};
use lathewatch_catalogue::Text;
use lathewatch_engine::setup::ControlUnit;
use lathewatch_engine::{Event, Refusal, author};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::charts::zone;
use super::language::Json;
use super::queries::JsonResult;
use crate::record::OPEN;
use crate::render::rows;
use crate::service::Handle;
use crate::store::{self, Filter, Logged, Week};

/// The kinds that are given unless others are asked for, and the rest.
const USUAL: &str = "reading,undo,answer,offset,offset_undone,insert_change,insert_change_undone,job,lot,lot_undone,\
                     setting_up,setup,relearn,containment,cut,overload,handover,note,sensor,response,alert";
const OTHERS: &str = "probe,automatic";
const MOST_ENTRIES: u32 = 1000;
const MOST_WEEKS: u32 = 110;

/// One machine or all, each with its unit, and the latest of their times.
async fn machines(
    handle: &Handle,
    only: Option<String>,
) -> Result<(BTreeMap<Name, ControlUnit>, f64), Problem> {
    let asked = handle.ask_for_record(move |shop| {
        let states = match only {
            Some(name) => vec![&**shop.state(&name)?],
            None => shop.states().collect(),
        };
        let now_s = states.iter().map(|state| shop.now_s(state)).fold(0.0, f64::max);
        let setups = states.into_iter().map(|state| state.machine.setup());
        Ok::<_, Refusal>((
            setups.map(|setup| (setup.name.clone(), setup.control.unit)).collect(),
            now_s,
        ))
    });
    Ok(asked.await??)
}

#[derive(Deserialize, JsonSchema)]
pub struct Wanted {
    machine: Option<String>,
    /// Names of events, and alert, with commas between.
    kind: Option<String>,
    from_s: Option<f64>,
    /// Entries from this instant are left out, so the last time of one page asks for the next.
    to_s: Option<f64>,
    /// Only its readings.
    gauge: Option<String>,
    /// Only its readings.
    serial: Option<String>,
    /// 100, and at most 1,000.
    limit: Option<u32>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Logged")]
pub struct Entry {
    machine: Name,
    time_s: f64,
    what: Text,
    subject: Text,
    detail: Text,
    by: Option<Text>,
    /// A reading's lot.
    lot: Option<String>,
    /// The machine's.
    #[schemars(with = "ControlUnit")]
    unit: &'static str,
    /// An alert has none.
    event: Option<Box<Event>>,
}

pub async fn log(
    State(handle): State<Handle>,
    wanted: Result<Query<Wanted>, QueryRejection>,
) -> JsonResult<Vec<Entry>> {
    let Query(Wanted { machine, kind, from_s, to_s, gauge, serial, limit }) = wanted?;
    let mut kinds = Vec::from_iter(kind.as_deref().unwrap_or(USUAL).split(',').map(str::to_owned));
    kinds.sort();
    kinds.dedup();
    let known = || USUAL.split(',').chain(OTHERS.split(','));
    if let Some(unknown) = kinds.iter().find(|kind| known().all(|known| known != *kind)) {
        return Err(
            Refusal::Invalid(lathewatch_engine::setup::no_such("kind", unknown, known())).into()
        );
    }
    let [gauge, serial] = [gauge, serial]
        .map(|text| text.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()));
    let span = from_s.unwrap_or(f64::MIN)..to_s.unwrap_or(OPEN);
    let filter =
        Filter { span, kinds, gauge, serial, limit: limit.unwrap_or(100).clamp(1, MOST_ENTRIES) };
    let (units, _) = machines(&handle, machine).await?;
    let entries = handle.look_up_now(move |archive| {
        let names = Vec::from_iter(units.keys().cloned());
        let entry = |(machine, logged): (&Name, Logged)| {
            let unit = units[machine];
            let (row, event, lot) = match logged {
                Logged::Event(event, lot) => (rows::row(&event, unit)?, Some(event), lot),
                Logged::Alert(alert, time_s) => (rows::of_alert(&alert, time_s), None, None),
            };
            let rows::Row { time_s, event: kind, subject, detail, by, .. } = row;
            let by = (!by.is_empty()).then(|| author(&by));
            Some(Entry {
                machine: machine.clone(),
                time_s,
                what: rows::name_of_kind(kind),
                subject,
                detail,
                by,
                lot,
                unit: unit.name(),
                event,
            })
        };
        Ok(store::log(archive, &names, &filter)?.into_iter().filter_map(entry).collect())
    });
    Ok(Json(entries.await?))
}

#[derive(Deserialize, JsonSchema)]
pub struct Weeks {
    machine: Option<String>,
    /// 8, and at most 110.
    weeks: Option<u32>,
    /// The time zone, if not the daemon's.
    utc_offset_min: Option<i16>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Week")]
pub struct WeekView {
    from_s: f64,
    to_s: f64,
    parts: u64,
    /// Those that were measured bad or sorted out.
    bad_parts: u64,
    readings: u64,
    offsets: u64,
    median_ppk: Option<f64>,
    lowest_ppk: Option<f64>,
    lowest_of: Option<Text>,
}

/// From Monday to Sunday, the latest first.
pub async fn weeks(
    State(handle): State<Handle>,
    wanted: Result<Query<Weeks>, QueryRejection>,
) -> JsonResult<Vec<WeekView>> {
    let Query(Weeks { machine, weeks, utc_offset_min }) = wanted?;
    let (units, now_s) = machines(&handle, machine).await?;
    let views = handle.look_up_now(move |archive| {
        let zone = zone(utc_offset_min);
        let today = zone.to_datetime(Timestamp::from_second(now_s as i64)?).date();
        let monday =
            today.checked_sub(i64::from(today.weekday().to_monday_zero_offset()).days())?;
        let start_s = |weeks_ago: i64| -> anyhow::Result<f64> {
            let day = monday.checked_sub((7 * weeks_ago).days())?;
            Ok(zone.to_timestamp(day.at(0, 0, 0, 0))?.as_second() as f64)
        };
        let view = |ago: u32| {
            let (span, mut week) =
                (start_s(ago.into())?..start_s(i64::from(ago) - 1)?, Week::default());
            units.keys().try_for_each(|name| archive.book(name).add_week(&span, &mut week))?;
            let Week { parts, bad_parts, readings, offsets, mut ppks } = week;
            ppks.sort_by(|a, b| a.0.total_cmp(&b.0));
            let median_ppk = ppks.get(ppks.len().saturating_sub(1) / 2).map(|(ppk, _)| *ppk);
            let (lowest_ppk, lowest_of) = ppks.into_iter().next().unzip();
            let (from_s, to_s) = (span.start, span.end);
            Ok(WeekView {
                from_s,
                to_s,
                parts,
                bad_parts,
                readings,
                offsets,
                median_ppk,
                lowest_ppk,
                lowest_of,
            })
        };
        (0..weeks.unwrap_or(8).min(MOST_WEEKS)).map(view).collect()
    });
    Ok(Json(views.await?))
}
