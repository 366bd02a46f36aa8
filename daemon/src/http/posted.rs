//! What every request for a change goes through: its key, its body and the name that goes on record.

use std::sync::Arc;

use axum::Extension;
use axum::body::Bytes;
use axum::extract::{FromRequest, Path, Request, State};
use axum::http::StatusCode;
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::{Command, Found};
use lathewatch_protocol::Name;
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Problem;
use super::access::Visitor;
use super::language::Json;
use super::listener::IDLE;
use super::queries::{self, AlertReport, JsonResult, MachineReport};
use crate::gauge_room::Statuses;
use crate::service::Handle;
use crate::state::{MachineState, Order, RoomChange};

pub const MOST_NAME: usize = 64;
pub const MOST_KEY_BYTES: usize = 100;

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Nothing {}

/// A request for a change. No body is the same as `{}`.
pub struct Posted<T> {
    pub handle: Handle,
    pub gauge_rooms: Statuses,
    /// The machine or the alert that the path names, if it names one.
    subject: String,
    /// The event or the suspect range of that machine, if the path names one.
    pub item: String,
    /// What has been looked up for it in the record.
    pub found: Found,
    visitor: Visitor,
    key: Option<String>,
    pub body: T,
}

/// A request's body, which must come in time: the largest takes a slow network about this long.
pub struct Body(pub Bytes);

impl FromRequest<Handle> for Body {
    type Rejection = Problem;

    async fn from_request(request: Request, handle: &Handle) -> Result<Self, Problem> {
        let late = |_| Problem(StatusCode::REQUEST_TIMEOUT, text!("answer-was", status = 408));
        let bytes = tokio::time::timeout(2 * IDLE, Bytes::from_request(request, handle))
            .await
            .map_err(late)?;
        bytes.map(Self).map_err(|why| Problem(why.status(), why.body_text().into()))
    }
}

/// Any body may name the person, as `by`, since a whole shift may share one sign-in.
fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<(Option<String>, T), Text> {
    let mut keys: Map<String, Value> = serde_json::from_slice(bytes).unwrap_or_default();
    let Some(by) = keys.remove("by") else {
        return Ok((None, serde_json::from_slice(bytes).map_err(Text::plain)?));
    };
    let is_name = |by: &&str| by.chars().count() <= MOST_NAME && !by.contains(char::is_control);
    let person = by.as_str().map(str::trim).filter(is_name);
    let person = person.ok_or(text!("refused-long-by", count = MOST_NAME))?;
    let body = serde_json::from_value(Value::Object(keys)).map_err(Text::plain)?;
    Ok((Some(person.to_owned()).filter(|person| !person.is_empty()), body))
}

impl<T: DeserializeOwned> FromRequest<Handle> for Posted<T> {
    type Rejection = Problem;

    async fn from_request(mut request: Request, handle: &Handle) -> Result<Self, Problem> {
        let bad = |why: Text| Problem::bad(why);
        let visitor = request.extensions().get::<Visitor>().cloned();
        let mut visitor =
            visitor.ok_or(Problem(StatusCode::UNAUTHORIZED, text!("refused-signed-out")))?;
        let gauge_rooms = request.extensions().get::<Statuses>().cloned().unwrap_or_default();
        let key = request
            .headers()
            .get("idempotency-key")
            .map(|key| String::from_utf8_lossy(key.as_bytes()).into_owned());
        if key.as_ref().is_some_and(|key| key.is_empty() || key.len() > MOST_KEY_BYTES) {
            return Err(bad(
                format!("an Idempotency-Key has from 1 to {MOST_KEY_BYTES} bytes").into()
            ));
        }
        let names =
            axum::RequestExt::extract_parts::<Option<Path<Vec<String>>>>(&mut request).await;
        let mut names =
            names.map_err(|why| bad(why.body_text().into()))?.into_iter().flat_map(|path| path.0);
        let (subject, item) = (names.next().unwrap_or_default(), names.next().unwrap_or_default());
        let Body(bytes) = Body::from_request(request, handle).await?;
        let (person, body) = parse(if bytes.is_empty() { b"{}" } else { &bytes }).map_err(bad)?;
        if let Some(person) = person.filter(|person| *person != visitor.name) {
            visitor.name = format!("{person} ({})", visitor.name);
        }
        Ok(Self {
            handle: handle.clone(),
            gauge_rooms,
            subject,
            item,
            found: Found::default(),
            visitor,
            key,
            body,
        })
    }
}

impl<T> Posted<T> {
    pub fn visitor(&self) -> &Visitor {
        &self.visitor
    }

    /// What the path names first.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    /// Gives a machine a command that is not the request's own, and so does not use up its key.
    pub async fn order(&self, machine: &str, command: Command) -> Result<(), Problem> {
        let order =
            Order { by: self.visitor.name.clone(), key: None, command, found: Found::default() };
        Ok(self.handle.order(machine.into(), order).await?.map(drop)?)
    }

    /// The machine that the path names, and the time there.
    pub async fn machine(&self) -> Result<(Arc<MachineState>, f64), Problem> {
        Ok(self.handle.machine(self.subject.clone()).await??)
    }

    pub async fn tell_machine(
        self,
        command: impl FnOnce(T) -> Command,
    ) -> JsonResult<MachineReport> {
        self.tell_machine_then(command, None).await
    }

    /// The request's key is only for the first command.
    pub async fn tell_machine_then(
        self,
        command: impl FnOnce(T) -> Command,
        next: Option<Command>,
    ) -> JsonResult<MachineReport> {
        let by = self.visitor.name;
        let order =
            Order { by: by.clone(), key: self.key, command: command(self.body), found: self.found };
        let event_id = self.handle.order(self.subject.clone(), order).await??;
        if let Some(command) = next {
            self.handle
                .order(
                    self.subject.clone(),
                    Order { by, key: None, command, found: Found::default() },
                )
                .await??;
        }
        let Json(machine) =
            queries::machine(State(self.handle), Extension(self.gauge_rooms), Path(self.subject))
                .await?;
        Ok(Json(machine.after_entering(event_id)))
    }

    /// The `command` goes first, if there is one.
    pub async fn change_room(
        self,
        change: RoomChange,
        command: Option<Command>,
    ) -> JsonResult<MachineReport> {
        if let Some(command) = command {
            let order = Order { by: self.visitor.name, key: self.key, command, found: self.found };
            self.handle.order(self.subject.clone(), order).await??;
        }
        self.handle.change_room(self.subject.clone(), change).await??;
        queries::machine(State(self.handle), Extension(self.gauge_rooms), Path(self.subject)).await
    }

    pub async fn add_machine(
        self,
        first: impl FnOnce(T) -> (Name, Command),
    ) -> JsonResult<MachineReport> {
        let (name, command) = first(self.body);
        self.handle
            .add(
                name.clone(),
                Order { by: self.visitor.name, key: self.key, command, found: self.found },
            )
            .await??;
        queries::machine(State(self.handle), Extension(self.gauge_rooms), Path(name.to_string()))
            .await
    }

    pub async fn remove_machine(self) -> Result<(), Problem> {
        Ok(self.handle.remove(self.subject).await?.map(drop)?)
    }

    pub async fn answer_alert(
        self,
        command: impl FnOnce(String, T) -> Command,
    ) -> JsonResult<AlertReport> {
        let Json(AlertReport { alert, .. }) =
            queries::alert(State(self.handle.clone()), Path(self.subject.clone())).await?;
        let order = Order {
            by: self.visitor.name,
            key: self.key,
            command: command(alert.id, self.body),
            found: self.found,
        };
        let event_id = self.handle.order(alert.machine.to_string(), order).await??;
        let Json(report) = queries::alert(State(self.handle), Path(self.subject)).await?;
        Ok(Json(AlertReport { event_id, ..report }))
    }
}
