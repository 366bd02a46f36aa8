//! The page and the HTTP API. `routes.rs` lists the routes, and `openapi` describes them from that list.

mod access;
mod charts;
mod gauge_room;
mod health;
mod language;
mod library;
mod link;
mod listener;
mod log;
mod openapi;
mod operation;
mod orders;
mod people;
mod posted;
mod queries;
mod readings;
mod report;
mod routes;
mod setup;
mod suspects;

use std::net::SocketAddr;
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::extract::rejection::QueryRejection;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Extension, Router, middleware};
use language::Json;
use lathewatch_catalogue::{Languages, Text, text};
use lathewatch_engine::Refusal;
pub use listener::{Listener, listen};
use schemars::JsonSchema;
use serde::Serialize;

use crate::gauge_room::Statuses;
use crate::library::Library;
use crate::people::People;
use crate::service::{Busy, Handle, OrderError};
use crate::throttle::Throttle;

/// What the paths of the API begin with.
const API: &str = "/api/v1";
const MAX_BODY_BYTES: usize = 64 * 1024;

/// An error, which is sent as a [`ProblemBody`].
#[derive(Clone, Debug)]
pub struct Problem(StatusCode, Text);

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Error")]
struct ProblemBody {
    /// The cause, in words.
    error: Text,
}

impl Problem {
    fn bad(why: impl Into<Text>) -> Self {
        Self(StatusCode::BAD_REQUEST, why.into())
    }
}

/// Where and how the page is served.
#[derive(Clone, Copy)]
pub struct Site {
    pub listen: SocketAddr,
    pub has_tls: bool,
    /// The page cannot be used to put it on the network.
    pub keep_local: bool,
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let challenge =
            [(header::WWW_AUTHENTICATE, "Basic realm=\"Lathewatch\", charset=\"UTF-8\"")];
        let challenge = (self.0 == StatusCode::UNAUTHORIZED).then_some(challenge);
        let body = Json(ProblemBody { error: self.1.clone() });
        (self.0, challenge, Extension(self), body).into_response()
    }
}

impl From<Refusal> for Problem {
    fn from(refusal: Refusal) -> Self {
        let status = match refusal {
            Refusal::Unknown(_) => StatusCode::NOT_FOUND,
            Refusal::Invalid(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Refusal::Conflict(_) => StatusCode::CONFLICT,
        };
        Self(status, refusal.why().clone())
    }
}

impl From<OrderError> for Problem {
    fn from(error: OrderError) -> Self {
        match error {
            OrderError::Refused(refusal) => refusal.into(),
            OrderError::Unsaved => Self(StatusCode::INSUFFICIENT_STORAGE, text!("refused-unsaved")),
        }
    }
}

impl From<Busy> for Problem {
    fn from(_: Busy) -> Self {
        Self(StatusCode::SERVICE_UNAVAILABLE, text!("refused-busy"))
    }
}

impl From<QueryRejection> for Problem {
    fn from(rejection: QueryRejection) -> Self {
        Self(rejection.status(), rejection.body_text().into())
    }
}

impl From<anyhow::Error> for Problem {
    fn from(error: anyhow::Error) -> Self {
        Self(StatusCode::INTERNAL_SERVER_ERROR, format!("{error:#}").into())
    }
}

macro_rules! scripts {
    ($($name:literal),*) => { [$((concat!("/", $name), "text/javascript; charset=utf-8", include_str!(concat!("../../page/", $name)))),*] };
}

/// The page's files, built into the program: path, media type and text.
const PAGE: [(&str, &str, &str); 4] = [
    ("/", "text/html; charset=utf-8", include_str!("../../page/index.html")),
    ("/page.css", "text/css; charset=utf-8", include_str!("../../page/page.css")),
    ("/record.css", "text/css; charset=utf-8", include_str!("../../page/record.css")),
    ("/charts.css", "text/css; charset=utf-8", crate::render::CHART_STYLE),
];
const CATALOGUE: &str = "/language.json";
const SCRIPTS: &[(&str, &str, &str)] = &scripts![
    "api.js",
    "claims.js",
    "commissioning.js",
    "control.js",
    "corrections.js",
    "dialogs.js",
    "dom.js",
    "entries.js",
    "feature.js",
    "gauge-room.js",
    "language.js",
    "layout.js",
    "grinder.js",
    "handover.js",
    "hold.js",
    "inserts.js",
    "instruction.js",
    "ledger.js",
    "library.js",
    "log.js",
    "lots.js",
    "machine.js",
    "main.js",
    "part.js",
    "people.js",
    "process.js",
    "readings.js",
    "report.js",
    "results.js",
    "session.js",
    "setup.js",
    "shaft.js",
    "shop.js",
    "signing.js",
    "storage.js",
    "suspects.js",
    "tablet.js",
    "tools.js",
    "weeks.js",
    "why.js",
    "words.js"
];

fn is_page_file(path: &str) -> bool {
    path == CATALOGUE || PAGE.iter().chain(SCRIPTS).any(|(own, ..)| *own == path)
}

pub fn router(
    handle: Handle,
    people: Arc<People>,
    library: Library,
    gauge_rooms: Statuses,
    languages: Arc<Languages>,
    site: Site,
) -> Router {
    let gate =
        Arc::new(access::Gate { people: people.clone(), throttle: Throttle::default(), site });
    let api = operation::router(routes::api())
        .layer(Extension(site))
        .layer(Extension(gauge_rooms))
        .layer(Extension(people))
        .layer(Extension(gate.clone()))
        .layer(Extension(Arc::new(tokio::sync::Mutex::new(library))));
    let serve = |router: Router<Handle>, (path, kind, text)| {
        router.route(path, get(([(header::CONTENT_TYPE, kind)], text)))
    };
    (PAGE.into_iter().chain(SCRIPTS.iter().copied()).fold(Router::new(), serve))
        .route(CATALOGUE, get(language::catalogue))
        .merge(operation::router([routes::metrics()]))
        .nest(API, api)
        .fallback(async || Problem(StatusCode::NOT_FOUND, text!("refused-no-route")))
        .layer(middleware::from_fn_with_state(gate, access::admit))
        .layer(Extension(languages.clone()))
        .layer(middleware::from_fn_with_state(languages, language::choose))
        // A supervisor process has no password, and learns nothing here but whether all is well.
        .merge(operation::router([routes::healthz()]))
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .with_state(handle)
}
