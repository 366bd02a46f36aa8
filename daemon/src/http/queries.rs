//! The routes that only read.

use std::collections::BTreeMap;

use axum::Extension;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_engine::setup::{Axis, ControlUnit, XOffsets};
use lathewatch_engine::{
    Alert, AlertState, Event, GrinderView, HoldView, InsertView, MachineView, Refusal, Severity,
};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::language::Json;
use crate::gauge_room::{self, Statuses};
use crate::record::{self, Limits, Summary};
use crate::render::gcode::{Dialect, Style};
use crate::service::{Handle, Shop};
use crate::state::{Counters, MachineState};

pub type JsonResult<T> = Result<Json<T>, Problem>;

const MOST_ROWS: u32 = 10_000;

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Machine")]
pub struct MachineReport {
    #[serde(flatten)]
    view: MachineView,
    now_s: f64,
    /// The most urgent first, as the page shows them.
    alerts: Vec<AlertReport>,
    nodes: Vec<NodeReport>,
    counters: Counters,
    gauge_room: Option<gauge_room::Status>,
    /// For each node, how often each cause has made a message or a key of no use.
    #[schemars(with = "BTreeMap<String, BTreeMap<String, u64>>")]
    unused: BTreeMap<Name, BTreeMap<Text, u64>>,
    lot: Option<String>,
    /// The state of the suspect parts that most need someone.
    #[schemars(with = "Option<String>", extend("enum" = ["open", "held", "sorted", null]))]
    suspects: Option<record::State>,
    handover: Option<Event>,
    /// In the answer to a change, the id of the event that it has entered.
    #[serde(skip_serializing_if = "Option::is_none")]
    event_id: Option<String>,
}

impl MachineReport {
    /// With the id of the fact that a request has entered.
    pub fn after_entering(self, event_id: Option<String>) -> Self {
        Self { event_id, ..self }
    }
}

/// Something that a machine needs of a person.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Alert")]
pub struct AlertReport {
    #[serde(flatten)]
    pub alert: Alert,
    /// In the answer to a change, the id of the event that it has entered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub event_id: Option<String>,
}

impl From<Alert> for AlertReport {
    fn from(alert: Alert) -> Self {
        Self { alert, event_id: None }
    }
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Node")]
struct NodeReport {
    name: Name,
    silent: bool,
    quiet_s: f64,
    /// How far its clock is ahead, if it is known to be wrong.
    clock_error_s: Option<f64>,
}

fn report(shop: &Shop, rooms: &Statuses, state: &MachineState) -> MachineReport {
    let machine = &state.machine;
    let node = |name: &Name| NodeReport {
        name: name.clone(),
        silent: machine.nodes().is_silent(name),
        quiet_s: shop.quiet_s(&machine.setup().name, name),
        clock_error_s: state.clock_error_s(name),
    };
    let (mut view, empty) = (machine.view(), Summary::default());
    let summary = shop.summary(&machine.setup().name).unwrap_or(&empty);
    for feature in &mut view.features {
        let limits = Limits {
            target_mm: feature.target_mm,
            tolerance_um: feature.tolerance_um,
            limit: feature.limit,
        };
        let tally = summary.tally(machine.job(), &feature.name, limits);
        if let Some(quality) = &mut feature.quality {
            (quality.readings, quality.capability, quality.stable) =
                (tally.count(), limits.capability(tally), limits.is_stable(tally));
        }
    }
    let mut alerts = Vec::from_iter(machine.alerts().cloned());
    alerts.sort_by_key(|alert| std::cmp::Reverse(alert.urgency()));
    MachineReport {
        view,
        lot: summary.lot.clone(),
        suspects: summary.suspects,
        handover: summary.handover.clone(),
        event_id: None,
        now_s: shop.now_s(state),
        alerts: alerts.into_iter().map(AlertReport::from).collect(),
        nodes: state.nodes().map(node).collect(),
        counters: state.counters.clone(),
        gauge_room: rooms.of(&machine.setup().name),
        unused: shop.unused(&machine.setup().name),
    }
}

pub async fn machines(
    State(handle): State<Handle>,
    Extension(rooms): Extension<Statuses>,
) -> JsonResult<Vec<MachineReport>> {
    Ok(Json(
        handle
            .ask(move |shop| shop.states().map(|state| report(shop, &rooms, state)).collect())
            .await?,
    ))
}

pub async fn machine(
    State(handle): State<Handle>,
    Extension(rooms): Extension<Statuses>,
    Path(name): Path<String>,
) -> JsonResult<MachineReport> {
    Ok(Json(
        handle
            .ask(move |shop| shop.state(&name).map(|state| report(shop, &rooms, state)))
            .await??,
    ))
}

/// What the shop's overview shows of one machine.
#[derive(Serialize, JsonSchema)]
pub struct Tile {
    name: Name,
    job: Option<String>,
    decimals: usize,
    catching_up: bool,
    parts_to_offset: Option<u64>,
    parts_to_tool_change: Option<u64>,
    grinder: Option<GrinderView>,
    /// Those that have two limits.
    features: Vec<Size>,
    alerts: Vec<AlertReport>,
    nodes: Vec<NodeReport>,
    lot: Option<String>,
    /// The state of the suspect parts that most need someone.
    #[schemars(with = "Option<String>", extend("enum" = ["open", "held", "sorted", null]))]
    suspects: Option<record::State>,
    /// Nobody is at the machine until this time.
    unattended_until_s: Option<f64>,
}

#[derive(Serialize, JsonSchema)]
struct Size {
    name: String,
    size_um: Option<f64>,
    sd_um: Option<f64>,
    tolerance_um: Option<f64>,
}

impl Tile {
    fn of(MachineReport { view, alerts, nodes, lot, suspects, .. }: MachineReport) -> Self {
        let features = view.features.into_iter().filter(|feature| feature.limit.is_none());
        let sizes = features.map(|feature| Size {
            name: feature.name,
            size_um: feature.size_um,
            sd_um: feature.sd_um,
            tolerance_um: feature.tolerance_um,
        });
        Self {
            name: view.name,
            job: view.job,
            decimals: view.decimals,
            catching_up: view.catching_up,
            parts_to_offset: view.parts_to_offset,
            parts_to_tool_change: view.parts_to_tool_change,
            grinder: view.grinder,
            features: sizes.collect(),
            alerts,
            nodes,
            lot,
            suspects,
            unattended_until_s: view.unattended_until_s,
        }
    }
}

/// The most urgent machine comes first.
pub async fn shop(state: State<Handle>, rooms: Extension<Statuses>) -> JsonResult<Vec<Tile>> {
    let Json(mut machines) = machines(state, rooms).await?;
    machines.sort_by_cached_key(|MachineReport { view, alerts, suspects, .. }| {
        let alerts = || alerts.iter().map(|report| &report.alert);
        let urgency = alerts().map(Alert::urgency).max();
        let soonest = view.parts_to_offset.into_iter().chain(view.parts_to_tool_change).min();
        // Even one from old data: a node that falls quiet does not make a bad part good.
        let is_unanswered =
            |alert: &Alert| alert.severity == Severity::Critical && alert.state == AlertState::Open;
        (
            !alerts().any(is_unanswered),
            std::cmp::Reverse(urgency),
            *suspects != Some(record::State::Open),
            soonest.unwrap_or(u64::MAX),
        )
    });
    Ok(Json(machines.into_iter().map(Tile::of).collect()))
}

/// The inserts that the shop's running jobs use, the one that is due soonest first.
pub async fn inserts(State(handle): State<Handle>) -> JsonResult<Vec<InsertView>> {
    let all = |shop: &Shop| {
        Vec::from_iter(shop.states().flat_map(|state| state.machine.viewer().inserts()))
    };
    let mut inserts = handle.ask(all).await?;
    inserts.sort_by_key(|insert| insert.seconds_left.map_or(u64::MAX, |seconds| seconds as u64));
    Ok(Json(inserts))
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Until {
    /// Within the next four days.
    until_s: f64,
}

pub async fn hold(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    until: Result<Query<Until>, QueryRejection>,
) -> JsonResult<HoldView> {
    let Query(Until { until_s }) = until?;
    let state = handle.ask(move |shop| shop.state(&name).cloned()).await??;
    let hold = tokio::task::spawn_blocking(move || state.machine.viewer().hold(until_s));
    Ok(Json(hold.await.map_err(anyhow::Error::from)??))
}

#[derive(Deserialize, JsonSchema)]
pub struct Pass {
    feature: String,
    #[serde(default)]
    dialect: Dialect,
}

/// A shaft's corrected pass, in the terms of the machine's control.
pub async fn gcode(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    pass: Result<Query<Pass>, QueryRejection>,
) -> Result<String, Problem> {
    let Query(Pass { feature, dialect }) = pass?;
    let about = format!("{name}  {feature}");
    let asked = handle.ask(move |shop| {
        let machine = &shop.state(&name)?.machine;
        machine.viewer().shaft_pass(&feature).map(|pass| (pass, machine.setup().control.clone()))
    });
    let ((shaft, wear, feed_mm), control) = asked.await??;
    let refuse = |why| Problem::from(Refusal::Invalid(why));
    if control.reversed.contains(&Axis::X) {
        return Err(refuse(text!("refused-reversed-x")));
    }
    let (inch, radius) = (control.unit == ControlUnit::In, control.x_offsets == XOffsets::Radius);
    let style =
        Style { dialect, inch, radius, feed_mm, stop_short_mm: Style::usual_stop_short_mm(&shaft) };
    let program = style.program(&shaft, wear, style.usual_within_um(), &[about]);
    Ok(program.ok_or_else(|| refuse(text!("refused-coarse")))?.text)
}

#[derive(Deserialize, JsonSchema)]
pub struct EventFilter {
    from_s: Option<f64>,
    /// 1,000, and at most 10,000.
    limit: Option<u32>,
}

pub async fn events(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    filter: Result<Query<EventFilter>, QueryRejection>,
) -> JsonResult<Vec<Event>> {
    let Query(EventFilter { from_s, limit }) = filter?;
    let name = handle.name_of(name).await??;
    let (span, limit) = (from_s.unwrap_or(0.0)..f64::MAX, limit.unwrap_or(1000).min(MOST_ROWS));
    Ok(Json(handle.look_up(move |archive| archive.book(&name).events(&span, limit)).await?))
}

#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct Taken {
    taken: bool,
    /// The event that the request has entered, if any.
    event_id: Option<String>,
}

/// Whether a request with an `Idempotency-Key` has been taken, for a client that has lost the reply.
pub async fn request(
    State(handle): State<Handle>,
    Path((name, key)): Path<(String, String)>,
) -> JsonResult<Taken> {
    let asked = handle.ask(move |shop| {
        let taken = shop.state(&name)?.taken_as(&key);
        Ok::<_, Refusal>(Taken { taken: taken.is_some(), event_id: taken.flatten().cloned() })
    });
    Ok(Json(asked.await??))
}

#[derive(Deserialize, JsonSchema)]
pub struct AlertFilter {
    machine: Option<Name>,
    /// How many closed alerts to give after those that stand: 100, and at most 10,000.
    closed: Option<u32>,
}

pub async fn alerts(
    State(handle): State<Handle>,
    filter: Result<Query<AlertFilter>, QueryRejection>,
) -> JsonResult<Vec<AlertReport>> {
    let Query(AlertFilter { machine, closed }) = filter?;
    let (wanted, limit) = (machine.clone(), closed.unwrap_or(100).min(MOST_ROWS));
    let standing = handle.ask(move |shop| {
        let standing = shop.states().flat_map(|state| state.machine.alerts());
        Vec::from_iter(
            standing.filter(|a| wanted.as_ref().is_none_or(|name| a.machine == *name)).cloned(),
        )
    });
    let mut alerts = standing.await?;
    let closed =
        handle.look_up(move |archive| archive.closed_alerts(machine.as_ref(), limit)).await;
    // What stands is told even if the record cannot be read.
    let mut closed = closed.inspect_err(|why| tracing::warn!("{why:#}")).unwrap_or_default();
    // One may have closed between the two readings, or have opened again while the database fails.
    closed.retain(|old| {
        alerts.iter().all(|alert| alert.id != old.id || alert.updated_s <= old.updated_s)
    });
    alerts.retain(|alert| closed.iter().all(|other| other.id != alert.id));
    alerts.sort_by_key(|alert| (std::cmp::Reverse(alert.urgency()), alert.kind));
    alerts.extend(closed);
    Ok(Json(alerts.into_iter().map(AlertReport::from).collect()))
}

pub async fn alert(
    State(handle): State<Handle>,
    Path(id): Path<String>,
) -> JsonResult<AlertReport> {
    let unknown = Refusal::Unknown(text!("refused-no-alert", id = quoted(&id)));
    Ok(Json(handle.alert(id).await?.ok_or(unknown)?.into()))
}
