//! The routes by which a setter says how the gauge room's files are read, and what their names mean.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::tz::TimeZone;
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_engine::setup::FeatureSetup;
use lathewatch_engine::{Command, Refusal};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::language::Json;
use super::posted::Posted;
use super::queries::{JsonResult, MachineReport};
use crate::import::gauge_room::{Causes, Layout, Reader, Role, Table, limits_um, size_um};
use crate::import::{DateOrder, why};
use crate::state::{MachineState, RoomChange};

const ROWS_SHOWN: usize = 8;
const SIZES_SHOWN: usize = 12;

/// The role of each column that is used, by its heading.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Columns(BTreeMap<String, Role>);

/// For each label that rows have in place of a part's number or a name, whether they are read.
#[derive(Serialize, Deserialize, JsonSchema)]
struct RowLabels(BTreeMap<String, bool>);

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Laying {
    /// A file on the gauge room's card.
    file: String,
    /// Which of the file's tables is meant. With none, it is the first that asks.
    header: Option<Vec<String>>,
    /// With none, the layout is the one that was proposed, or that the file was read by.
    columns: Option<Columns>,
    /// With none, they stay as the layout has them.
    labels: Option<RowLabels>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "LayoutPreview")]
pub struct Preview {
    header: Vec<String>,
    /// Those of all the file's kinds of table.
    headers: Vec<Vec<String>>,
    rows: Vec<Vec<String>>,
    columns: Columns,
    labels: RowLabels,
    /// Why the layout will not do.
    problem: Option<Text>,
    sizes: Vec<Size>,
    /// How many values were left out, for each cause.
    #[serde(serialize_with = "Causes::by_words")]
    #[schemars(with = "BTreeMap<String, usize>")]
    left_out: Causes,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "PreviewSize")]
struct Size {
    characteristic: String,
    value: f64,
    part: Option<String>,
    /// The feature of the job that it is, if any. Only then are its size and its limits known.
    feature: Option<String>,
    /// The whole size, and not its distance from the middle of the tolerance.
    size_um: Option<f64>,
    limits_um: Option<[f64; 2]>,
    in_tolerance: Option<bool>,
}

fn features(state: &MachineState) -> &[FeatureSetup] {
    let job = state.machine.job().and_then(|job| state.machine.setup().part_named(job).ok());
    job.map_or(&[], |part| &part.feature)
}

/// The tables of the file that is named, the place of the one that is meant, and the layout that is asked for.
fn laid(
    posted: &Posted<Laying>,
    state: &MachineState,
) -> Result<(Arc<[Table]>, usize, Layout), Problem> {
    let status = posted.gauge_rooms.of(&state.machine.setup().name);
    let tables = status.and_then(|status| status.tables(&posted.body.file));
    let (tables, header) = (tables.unwrap_or_default(), posted.body.header.as_ref());
    let at =
        tables.iter().position(|table| header.is_none_or(|header| *header == table.top.header));
    let at = at.ok_or(Refusal::Unknown(text!("file-table-gone")))?;
    let table = &tables[at];
    let mut layout = table.layout.clone();
    if let Some(Columns(columns)) = &posted.body.columns {
        if let Some(other) = columns.keys().find(|heading| !table.top.header.contains(heading)) {
            return Err(
                Refusal::Invalid(text!("refused-no-column", heading = quoted(other))).into()
            );
        }
        layout.columns.clone_from(columns);
    }
    if let Some(RowLabels(labels)) = &posted.body.labels {
        // Only what differs from the usual is kept, so that confirming a layout again changes nothing.
        layout.rows.retain(|label, _| !labels.contains_key(label));
        let usual = layout.rows_of(&table.top);
        let differing = usual.into_iter().filter(|(label, is)| labels.get(label) == Some(&!is));
        layout.rows.extend(differing.map(|(label, is)| (label, !is)));
    }
    let layout = layout.bound_to(&table.top.header);
    Ok((tables, at, layout))
}

pub async fn preview(posted: Posted<Laying>) -> JsonResult<Preview> {
    let (state, _) = posted.machine().await?;
    let ((tables, at, layout), features) = (laid(&posted, &state)?, features(&state));
    let table = &tables[at];
    // The order of a date's numbers changes no size.
    let reader =
        Reader { features, layouts: &[], order: Some(DateOrder::Dmy), zone: &TimeZone::UTC };
    let read = layout.check().and_then(|()| reader.try_out(&table.top, &layout));
    let (problem, contents) = (read.as_ref().err().map(why::of), read.unwrap_or_default());
    let sizes = contents.results.iter().map(|one| {
        let characteristic = &contents.characteristics[one.characteristic];
        let feature = characteristic.feature(features);
        let size_um = feature.map(|feature| size_um(one.value, one.unit, feature));
        Size {
            characteristic: characteristic.key.clone(),
            value: one.value,
            part: one.part.map(|part| part.to_string()).or(one.serial.clone()),
            feature: feature.map(|feature| feature.name.clone()),
            size_um,
            limits_um: feature.and_then(limits_um),
            in_tolerance: feature.zip(size_um).and_then(|(f, um)| f.holds(um - f.middle_um())),
        }
    });
    let mut sizes = Vec::from_iter(sizes);
    sizes.sort_by_key(|size| size.feature.is_none());
    sizes.truncate(SIZES_SHOWN);
    let (top, columns) = (table.top.ends(ROWS_SHOWN), layout.on(&table.top.header));
    Ok(Json(Preview {
        header: top.header,
        headers: tables.iter().map(|table| table.top.header.clone()).collect(),
        rows: top.rows,
        columns: Columns(columns),
        labels: RowLabels(layout.rows_of(&table.top)),
        problem,
        sizes,
        left_out: contents.left_out,
    }))
}

/// A layout with no column says that such tables hold no results.
pub async fn keep_layout(posted: Posted<Laying>) -> JsonResult<MachineReport> {
    let (.., layout) = laid(&posted, &posted.machine().await?.0)?;
    if !layout.columns.is_empty() {
        layout.check().map_err(|error| Refusal::Invalid(why::of(&error)))?;
    }
    posted.change_room(RoomChange::Layout(layout), None).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Matching {
    characteristic: String,
    feature: Option<String>,
    #[serde(default)]
    ignore: bool,
}

pub async fn keep_match(posted: Posted<Matching>) -> JsonResult<MachineReport> {
    let (state, _) = posted.machine().await?;
    let Matching { ref characteristic, ref feature, ignore } = posted.body;
    if characteristic.is_empty() || characteristic.len() > 400 || (ignore && feature.is_some()) {
        let why = text!("file-bad-match");
        return Err(Refusal::Invalid(why).into());
    }
    if let Some(name) =
        feature.as_ref().filter(|name| features(&state).iter().all(|own| own.name != **name))
    {
        return Err(Refusal::Unknown(text!("refused-no-feature", name = quoted(name))).into());
    }
    let job = state.machine.job().and_then(|job| state.machine.setup().part_named(job).ok());
    let save = job.cloned().and_then(|mut part| {
        for own in &mut part.feature {
            own.characteristic.take_if(|matched| matched == characteristic);
            if Some(&own.name) == feature.as_ref() {
                own.characteristic = Some(characteristic.clone());
            }
        }
        (Some(&part) != job).then_some(Command::SavePart { part })
    });
    let change = RoomChange::Match {
        characteristic: characteristic.clone(),
        feature: feature.clone(),
        ignore,
    };
    posted.change_room(change, save).await
}
