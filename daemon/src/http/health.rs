//! How the daemon itself is doing: for people, for a supervisor process, and for Prometheus.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::atomic::Ordering::Relaxed;

use axum::Extension;
use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use lathewatch_catalogue::Text;
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;

use super::Problem;
use super::access::Visitor;
use super::language::Json;
use super::queries::JsonResult;
use crate::gauge_room::Statuses;
use crate::people::Settings;
use crate::service::{Handle, Shop};

/// How the daemon and its links are doing, and who is asking.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Status")]
struct Status<Link, Outlet> {
    version: &'static str,
    you: Visitor,
    /// The request came with a session's cookie.
    signed_in: bool,
    access: Settings,
    mqtt: Link,
    outlets: BTreeMap<String, Outlet>,
    database_error: Option<String>,
    /// The damage to the database that has been found since the start, and what it has cost.
    damaged: Vec<Text>,
    /// Why the last backup by the clock was not made.
    backup_error: Option<Text>,
    /// Machines that another daemon claims too.
    contested: Vec<Name>,
    /// For each machine whose gauge room's folder cannot be read, the cause.
    gauge_rooms: BTreeMap<String, Text>,
}

pub async fn status(
    State(handle): State<Handle>,
    Extension(visitor): Extension<Visitor>,
    Extension(gauge_rooms): Extension<Statuses>,
    people: super::people::Shared,
) -> JsonResult<impl Serialize + JsonSchema> {
    let of_shop = |shop: &Shop| {
        let damaged = Vec::from_iter(shop.damaged.iter().chain(&shop.unrepaired).cloned());
        (shop.failure().map(String::from), shop.contested(), damaged, shop.backup_failure.clone())
    };
    let (database_error, contested, damaged, backup_error) = handle.ask(of_shop).await?;
    Ok(Json(Status {
        gauge_rooms: gauge_rooms.problems(),
        version: env!("CARGO_PKG_VERSION"),
        signed_in: visitor.token.is_some(),
        you: visitor,
        access: people.settings(),
        mqtt: handle.mqtt.clone(),
        outlets: handle.outlets.all(),
        database_error,
        damaged,
        backup_error,
        contested,
    }))
}

pub async fn healthz(State(handle): State<Handle>) -> Result<&'static str, Problem> {
    let unwell = |why: &str| Err(Problem(StatusCode::SERVICE_UNAVAILABLE, why.into()));
    let of_shop = |shop: &Shop| {
        (shop.failure().is_some(), shop.unrepaired.is_some(), !shop.contested().is_empty())
    };
    let (failing, damaged, contested) = handle.ask(of_shop).await?;
    match () {
        () if failing => unwell("the database cannot be written"),
        () if damaged => unwell("the database has a damaged page"),
        () if !handle.mqtt.connected.load(Relaxed) => {
            unwell("there is no connection to the broker")
        }
        () if contested => unwell("another daemon claims one of these machines"),
        () => Ok("ok\n"),
    }
}

/// Prometheus's text format wants each metric's samples together.
#[derive(Default)]
struct Metrics(BTreeMap<&'static str, String>);

impl Metrics {
    fn put(&mut self, name: &'static str, labels: &[(&str, &str)], value: impl Into<Option<f64>>) {
        let Some(value) = value.into() else { return };
        let kind = if name.ends_with("_total") { "counter" } else { "gauge" };
        let text =
            self.0.entry(name).or_insert_with(|| format!("# TYPE lathewatch_{name} {kind}\n"));
        let label = |(key, value): &(&str, &str)| {
            format!(
                "{key}=\"{}\"",
                value.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
            )
        };
        let labels = labels.iter().map(label).collect::<Vec<_>>().join(",");
        let _ = writeln!(
            text,
            "lathewatch_{name}{} {value}",
            if labels.is_empty() { labels } else { format!("{{{labels}}}") }
        );
    }

    fn of_shop(shop: &Shop) -> Self {
        let mut metrics = Self::default();
        metrics.put("database_writable", &[], f64::from(shop.failure().is_none()));
        metrics.put("database_damaged", &[], f64::from(shop.unrepaired.is_some()));
        metrics.put("backup_failing", &[], f64::from(shop.backup_failure.is_some()));
        for state in shop.states() {
            let (view, counters) = (state.machine.view(), &state.counters);
            let machine = ("machine", view.name.as_str());
            metrics.put("alerts_standing", &[machine], state.machine.alerts().count() as f64);
            metrics.put("batches_total", &[machine], counters.batches as f64);
            metrics.put("bad_values_total", &[machine], counters.bad_values as f64);
            metrics.put("batches_missed_total", &[machine], counters.batches_missed as f64);
            metrics.put("records_lost_total", &[machine], counters.records_lost as f64);
            for (why, count) in &counters.set_aside {
                metrics.put(
                    "set_aside_total",
                    &[machine, ("why", json!(why).as_str().unwrap_or(""))],
                    *count as f64,
                );
            }
            for node in state.nodes() {
                metrics.put(
                    "node_quiet_seconds",
                    &[machine, ("node", node.as_str())],
                    shop.quiet_s(&view.name, node),
                );
            }
            for feature in &view.features {
                metrics.put(
                    "size_micrometers",
                    &[machine, ("feature", &feature.name)],
                    feature.size_um,
                );
                metrics.put(
                    "scrap_risk_ratio",
                    &[machine, ("feature", &feature.name)],
                    feature.scrap_risk,
                );
            }
            for tool in &view.tools {
                metrics.put(
                    "flank_micrometers",
                    &[machine, ("tool", &tool.number.to_string())],
                    tool.flank_um,
                );
            }
        }
        metrics
    }
}

pub async fn metrics(State(handle): State<Handle>) -> Result<Response, Problem> {
    let mut metrics = handle.ask(Metrics::of_shop).await?;
    for (outlet, bytes, dropped) in
        handle.look_up_now(|archive| archive.queue_sizes()).await.unwrap_or_default()
    {
        metrics.put("queue_bytes", &[("outlet", &outlet)], bytes as f64);
        metrics.put("queue_dropped_total", &[("outlet", &outlet)], dropped as f64);
    }
    metrics.put("mqtt_connected", &[], f64::from(handle.mqtt.connected.load(Relaxed)));
    for (why, count) in [
        ("behind", &handle.mqtt.dropped_in),
        ("unsent", &handle.mqtt.dropped_out),
        ("bad_topic", &handle.mqtt.bad_topics),
        ("too_fast", &handle.mqtt.too_fast),
        ("other_version", &handle.mqtt.other_version),
    ] {
        metrics.put("mqtt_dropped_total", &[("why", why)], count.load(Relaxed) as f64);
    }
    for (outlet, status) in handle.outlets.all() {
        metrics.put("outlet_up", &[("outlet", &outlet)], f64::from(status.error.is_none()));
        metrics.put("outlet_rejected_total", &[("outlet", &outlet)], status.rejected as f64);
    }
    Ok((
        [(header::CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")],
        metrics.0.into_values().collect::<String>(),
    )
        .into_response())
}
