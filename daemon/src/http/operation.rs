//! One method of one path: a row of the table in `routes.rs`, and how it is served.

use axum::Router;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::handler::Handler;
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{self, MethodRouter};
use lathewatch_catalogue::text;
use schemars::JsonSchema;
use serde_json::Value;

use super::Problem;
use super::access::Visitor;
use super::openapi::{Described, Signature};
use crate::config::Right;
use crate::service::Handle;

/// In place of a right, for a route that is reached without signing in. Only `access.rs` and the
/// order of the router's layers let such a request through.
pub const ANYONE: Option<Right> = None;

pub struct Operation {
    pub method: &'static str,
    pub path: &'static str,
    pub right: Option<Right>,
    pub id: &'static str,
    pub summary: &'static str,
    pub remark: Option<&'static str>,
    pub example: Option<Value>,
    pub signature: Signature,
    handler: MethodRouter<Handle>,
}

macro_rules! methods {
    ($($method:ident),*) => {$(
        pub fn $method<H, T: 'static, Arguments>(
            path: &'static str,
            right: impl Into<Option<Right>>,
            handler: H,
        ) -> Operation
        where
            H: Handler<T, Handle> + Described<Arguments>,
        {
            Operation {
                method: stringify!($method),
                path,
                right: right.into(),
                id: "",
                summary: "",
                remark: None,
                example: None,
                signature: H::signature(),
                handler: routing::$method(handler),
            }
        }
    )*};
}

methods!(get, post, put, delete);

impl Operation {
    /// Gives it the id that generated clients know it by, and a line that says what it does.
    pub fn named(self, id: &'static str, summary: &'static str) -> Self {
        Self { id, summary, ..self }
    }

    /// Adds sentences for which the summary has no room.
    pub fn remark(self, remark: &'static str) -> Self {
        Self { remark: Some(remark), ..self }
    }

    /// Gives it an example of a body, which `tests/e2e/openapi.test.js` sends to a real daemon.
    pub fn example(self, body: Value) -> Self {
        Self { example: Some(body), ..self }
    }

    /// Names the JSON of a handler that gives a bare `Response`.
    pub fn gives<T: JsonSchema>(mut self) -> Self {
        self.signature.add_json_answer::<T>();
        self
    }

    /// Names a media type of a handler that gives a bare `Response`.
    pub fn gives_text(mut self, media_type: &'static str) -> Self {
        self.signature.add_text_answer(media_type);
        self
    }

    /// Lets it take a larger body than other routes do.
    pub fn body_limit(self, bytes: usize) -> Self {
        Self { handler: self.handler.route_layer(DefaultBodyLimit::max(bytes)), ..self }
    }
}

async fn require(
    State(right): State<Right>,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    let signed_out = || Problem(StatusCode::UNAUTHORIZED, text!("refused-signed-out"));
    request.extensions().get::<Visitor>().ok_or_else(signed_out)?.needs(right)?;
    Ok(next.run(request).await)
}

/// Serves each operation to those who have its right.
pub fn router(operations: impl IntoIterator<Item = Operation>) -> Router<Handle> {
    let mut router = Router::new();
    for Operation { path, right, mut handler, .. } in operations {
        if let Some(right) = right {
            handler = handler.route_layer(middleware::from_fn_with_state(right, require));
        }
        router = router.route(path, handler);
    }
    router
}
