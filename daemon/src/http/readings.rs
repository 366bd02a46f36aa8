//! Entering a reading, which may be of a part that only the record remembers, and voiding or correcting an event.

use lathewatch_catalogue::{quoted, text};
use lathewatch_engine::setup::FAILED_UM;
use lathewatch_engine::{Command, Correction, EventKind, Found, Place, Refusal};
use lathewatch_protocol::units::{Length, Temperature};
use schemars::JsonSchema;
use serde::Deserialize;

use super::Problem;
use super::posted::Posted;
use super::queries::{JsonResult, MachineReport};
use crate::record::ALWAYS;
use crate::store::{Book, Sought};

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Reading {
    feature: String,
    size: Option<Length>,
    /// In place of a size.
    #[serde(default)]
    on_target: bool,
    /// For a go/no-go check, in place of a size.
    passed: Option<bool>,
    /// Its number.
    part: Option<u64>,
    cut_s: Option<f64>,
    part_temperature: Option<Temperature>,
    /// It was cut before the last offset or insert change.
    before_change: Option<bool>,
    /// Its name, where a feature is measured with several.
    gauge: Option<String>,
    /// The part's serial number.
    serial: Option<String>,
    /// For a part of an earlier run.
    job: Option<String>,
    /// For a part of this lot.
    lot: Option<String>,
    /// The id of the suspect range that is being sorted.
    sorted: Option<String>,
    /// It replaces the feature's last typed reading, of the same part.
    #[serde(default)]
    again: bool,
}

/// A part that is being sorted is among those of its range.
fn place_sorted(book: Book, id: &str, part: Option<u64>) -> anyhow::Result<Result<Place, Refusal>> {
    let Some(suspect) = book.suspect(id, &ALWAYS)? else {
        return Ok(Err(Refusal::Unknown(text!("refused-unknown-range", id = quoted(id)))));
    };
    let span = &suspect.piece.span;
    let cut_s = part.map_or(Ok(Some(span.start)), |number| book.part_numbered(number, span))?;
    let (job, undated, sorted) =
        (suspect.job.unwrap_or_default(), part.is_none(), Some(id.to_owned()));
    let outside = || Refusal::Invalid(text!("refused-not-in-range"));
    Ok(cut_s
        .map(|cut_s| Place { job, running: false, cut_s, part, undated, sorted })
        .ok_or_else(outside))
}

/// Where the record has the part, if the reading says anything of that.
async fn place(posted: &Posted<Reading>) -> Result<Option<Place>, Problem> {
    let Reading { feature, size, part, cut_s, serial, job, lot, sorted, .. } = posted.body.clone();
    let is_named = job.is_some() || lot.is_some() || sorted.is_some();
    if !is_named && part.is_none() && cut_s.is_none() && serial.is_none() {
        return Ok(None);
    }
    let (state, measured_s) = posted.machine().await?;
    let name = state.machine.setup().name.clone();
    let found = posted.handle.consult(&name, move |book| {
        if let Some(id) = sorted {
            return Ok(place_sorted(book, &id, part)?.map(Some));
        }
        if let Some(lot) = &lot
            && book.lot_named(lot)?.is_empty()
        {
            return Ok(Err(Refusal::Unknown(text!("refused-no-lot", lot = quoted(lot)))));
        }
        let fits = |job: &str| {
            let features =
                state.machine.setup().part_named(job).into_iter().flat_map(|part| &part.feature);
            features
                .filter(|one| one.is_named(&feature))
                .any(|one| size.is_none_or(|size| !one.is_impossible(size.um() - one.middle_um())))
        };
        let sought =
            Sought { measured_s, job, lot, part, serial, cut_s: cut_s.filter(|_| part.is_none()) };
        // With only a serial number, a reading for an earlier job may be a slip.
        let is_meant = |place: &Place| is_named || cut_s.is_some() || !place.undated;
        Ok(match book.place(&sought, &fits)?.filter(is_meant) {
            None if is_named => Err(Refusal::Unknown(match part {
                Some(part) if book.place(&Sought { part: None, ..sought }, &fits)?.is_some() => {
                    text!("refused-not-in-lot", part)
                }
                _ => text!("refused-no-such-size", feature = quoted(&feature)),
            })),
            place => Ok(place),
        })
    });
    match found.await {
        Ok(place) => Ok(place?),
        // The engine itself remembers the latest parts.
        Err(why) if !is_named => Ok(None).inspect(|_| tracing::warn!("{why:#}")),
        Err(why) => Err(why.into()),
    }
}

pub async fn reading(mut posted: Posted<Reading>) -> JsonResult<MachineReport> {
    let Reading { size, on_target, passed, .. } = posted.body;
    if [size.is_some(), on_target, passed.is_some()].into_iter().filter(|given| *given).count() != 1
    {
        let why = "give either a size, such as \"39.990 mm\", or on_target, or for a go/no-go check passed";
        return Err(Refusal::Invalid(why.into()).into());
    }
    posted.body.size =
        size.or(passed.map(|passed| Length::from_um(if passed { 0.0 } else { FAILED_UM })));
    posted.found.place = place(&posted).await?;
    // A verdict is on record as a size, so only here can the two be told apart.
    let (state, _) = posted.machine().await?;
    let job = posted.found.place.as_ref().map(|place| &*place.job).or(state.machine.job());
    let features =
        job.and_then(|job| state.machine.setup().part_once_named(job)).map(|part| &part.feature);
    let feature = features.into_iter().flatten().find(|one| one.is_named(&posted.body.feature));
    if let Some(feature) = feature.filter(|one| one.is_go_no_go() != passed.is_some()) {
        let why = match passed {
            Some(_) => text!("refused-needs-size", name = &feature.name),
            None => text!("refused-needs-verdict", name = &feature.name),
        };
        return Err(Refusal::Invalid(why).into());
    }
    drop(state);
    let command = |reading: Reading| Command::Reading {
        feature: reading.feature,
        size_um: reading.size.map(Length::um),
        part: reading.part,
        cut_s: reading.cut_s,
        part_c: reading.part_temperature.map(Temperature::celsius),
        before_change: reading.before_change,
        gauge: reading.gauge,
        serial: reading.serial,
        again: reading.again,
    };
    posted.tell_machine(command).await
}

/// The event that the path names, and where another `part` of its job is. If the record cannot be
/// read, the engine may still have the event.
async fn look_up<T>(posted: &Posted<T>, part: Option<u64>) -> Result<Found, Problem> {
    let (name, id) = (posted.machine().await?.0.machine.setup().name.clone(), posted.item.clone());
    let found = posted.handle.consult(&name, move |book| {
        let event = book.event(&id)?.map(Box::new);
        let place = match event.as_deref().zip(part) {
            Some((
                event @ lathewatch_engine::Event { kind: EventKind::Reading { of, .. }, .. },
                _,
            )) => {
                let sought = Sought {
                    measured_s: event.time_s,
                    job: of.job.clone(),
                    part,
                    ..Sought::default()
                };
                book.place(&sought, &|_| true)?
            }
            _ => None,
        };
        Ok(Found { event, place, range: None })
    });
    Ok(found.await.inspect_err(|why| tracing::warn!("{why:#}")).unwrap_or_default())
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Voiding {
    reason: String,
}

pub async fn void(mut posted: Posted<Voiding>) -> JsonResult<MachineReport> {
    posted.found = look_up(&posted, None).await?;
    let event = posted.item.clone();
    posted
        .tell_machine(|Voiding { reason }| Command::Void {
            event,
            reason: reason.into(),
            instead: None,
        })
        .await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Correcting {
    reason: String,
    size: Option<Length>,
    part: Option<u64>,
    gauge: Option<String>,
    serial: Option<String>,
    /// Of an offset.
    entered: Option<f64>,
    /// Of an insert change.
    tool: Option<u32>,
    /// Of a change of lot.
    lot: Option<String>,
}

pub async fn correct(mut posted: Posted<Correcting>) -> JsonResult<MachineReport> {
    posted.found = look_up(&posted, posted.body.part).await?;
    if let (Some(part), Some(_), None) =
        (posted.body.part, &posted.found.event, &posted.found.place)
    {
        return Err(Refusal::Unknown(text!("refused-part-unmade", part)).into());
    }
    let event = posted.item.clone();
    let command = |Correcting { reason, size, part, gauge, serial, entered, tool, lot }| {
        let instead =
            Correction { size_um: size.map(Length::um), part, gauge, serial, entered, tool, lot };
        Command::Void { event, reason: reason.into(), instead: Some(instead) }
    };
    posted.tell_machine(command).await
}
