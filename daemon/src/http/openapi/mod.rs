//! The API's description in OpenAPI 3.1, made from the table of routes and from the handlers' types.
//!
//! The doc comments of those types and of their fields become the descriptions, so write them for
//! someone who sees only the JSON. A type's name is that of its component, unless `#[schemars(rename)]`
//! gives another. Clients are generated from those names, so they never change.

mod fields;
mod signature;
mod simplify;

use std::borrow::Cow;
use std::sync::LazyLock;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use lathewatch_protocol::Name;
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::{Map, Value, json};
pub use signature::{Described, Signature};
use signature::{JSON, MakeSchema};

use super::operation::Operation;
use super::posted::{MOST_KEY_BYTES, MOST_NAME};
use super::{API, ProblemBody, routes};
use crate::config::Right;

const INTRODUCTION: &str = "Times are seconds since 1970 UTC. Sizes in µm are from the middle of the \
    tolerance. Later releases may add keys to an answer, so ignore those that you do not know. Every route \
    takes lang, and gives its sentences and its errors in that language. Until it has a user, the \
    daemon asks for no password and answers only its own computer.";
const ERRORS: &str = "400 unreadable, 401, 403, 404, 409 in conflict with what is there, 413 over 64 KiB, \
    422 impossible, 429 too many wrong passwords, 503 busy, or 507 taken but not yet on the disk";
const LANG: &str = "A code such as de. Without it, or for a language that the daemon lacks, the answer is \
    in English. The header Content-Language says which was used.";
const KEY: &str =
    "A request with the key of one of the machine's last 256 changes is not applied again.";
const PERSON: &str = "The person's name, which goes on record beside the user's. The body of any change may have it.";

pub async fn serve() -> Response {
    static TEXT: LazyLock<String> = LazyLock::new(|| format!("{:#}\n", document()));
    ([(header::CONTENT_TYPE, JSON)], TEXT.as_str()).into_response()
}

/// The schema of a key that must be given, but may be null. An `Option` could be left out.
pub struct Nullable<T>(std::marker::PhantomData<T>);

impl<T: JsonSchema> JsonSchema for Nullable<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        Option::<T>::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        Option::<T>::json_schema(generator)
    }
}

/// The schemas of one direction. There are two, since a key with a default may be left out of a request
/// but is in every answer.
struct Schemas {
    generator: SchemaGenerator,
    simplify: fn(&mut Schema),
}

impl Schemas {
    fn new(mut settings: SchemaSettings, simplify: fn(&mut Schema)) -> Self {
        settings.definitions_path = "/components/schemas".into();
        Self { generator: settings.into_generator(), simplify }
    }

    fn make(&mut self, make: MakeSchema) -> Value {
        let mut schema = make(&mut self.generator);
        (self.simplify)(&mut schema);
        schema.into()
    }

    /// The named schemas that those made so far refer to.
    fn into_components(mut self) -> Map<String, Value> {
        let mut components = self.generator.take_definitions(false);
        for schema in components.values_mut().filter_map(|value| value.try_into().ok()) {
            (self.simplify)(schema);
        }
        components
    }
}

fn component(kind: &str, name: &str) -> Value {
    json!({ "$ref": format!("#/components/{kind}/{name}") })
}

fn path_parameter(name: &str) -> Value {
    json!({ "name": name, "in": "path", "required": true, "schema": { "type": "string" } })
}

fn parameters(operation: &Operation, requests: &mut Schemas) -> Vec<Value> {
    let mut all = Vec::new();
    for name in
        operation.path.split('/').filter_map(|step| step.strip_prefix('{')?.strip_suffix('}'))
    {
        let is_shared = matches!(name, "machine" | "id");
        all.push(if is_shared { component("parameters", name) } else { path_parameter(name) });
    }
    for (make, keys) in &operation.signature.queries {
        let mut query = requests.make(*make);
        for key in *keys {
            let mut schema = query["properties"][key].take();
            simplify::forbid_null(&mut schema);
            let mut parameter = json!({ "name": key, "in": "query" });
            if query["required"].as_array().is_some_and(|required| required.contains(&json!(key))) {
                parameter["required"] = true.into();
            }
            if let Some(words) = schema.as_object_mut().and_then(|keys| keys.remove("description"))
            {
                parameter["description"] = words;
            }
            parameter["schema"] = schema;
            all.push(parameter);
        }
    }
    // It is a machine that remembers the keys, so they do nothing for users or for the library.
    let is_of_machine = ["/machines", "/alerts"].iter().any(|own| operation.path.starts_with(own));
    if operation.signature.is_posted && is_of_machine {
        all.push(component("parameters", "key"));
    }
    all.push(component("parameters", "lang"));
    all
}

fn body(operation: &Operation, requests: &mut Schemas) -> Option<Value> {
    let mut schema = requests.make(operation.signature.body?);
    // Many clients cannot send a body with DELETE, so they are not asked for an empty one.
    let is_named = schema.get("$ref").is_some();
    if operation.method == "delete" && !is_named && schema.get("properties").is_none() {
        return None;
    }
    // A named schema is also part of others, in which `by` has no place.
    if operation.signature.is_posted && !is_named {
        schema["properties"]["by"] = component("schemas", "Person");
    }
    Some(json!({ "content": { JSON: { "schema": schema, "example": operation.example } } }))
}

fn describe(operation: &Operation, requests: &mut Schemas, answers: &mut Schemas) -> Value {
    let mut content = json!({});
    for (media_type, make) in &operation.signature.answers {
        content[media_type] = json!({ "schema": answers.make(*make) });
    }
    let outcome = if operation.method == "get" { "Found" } else { "Done" };
    let mut described = json!({
        "operationId": operation.id,
        "summary": operation.summary,
        "parameters": parameters(operation, requests),
        "responses": {
            "200": { "description": outcome, "content": content },
            "default": component("responses", "Error"),
        },
    });
    let needs = match operation.right {
        Some(Right::Setup) => Some("It needs the right setup."),
        Some(Right::Operate) => Some("It needs the right operate."),
        Some(Right::View) | None => None,
    };
    let sentences = Vec::from_iter(needs.into_iter().chain(operation.remark));
    if !sentences.is_empty() {
        described["description"] = sentences.join(" ").into();
    }
    if operation.right.is_none() {
        described["security"] = json!([]);
    }
    if let Some(body) = body(operation, requests) {
        described["requestBody"] = body;
    }
    described
}

fn document() -> Value {
    let mut requests = Schemas::new(SchemaSettings::draft2020_12(), simplify::request);
    let mut answers =
        Schemas::new(SchemaSettings::draft2020_12().for_serialize(), simplify::answer);
    let mut paths = json!({});
    let api = routes::api().map(|operation| (API, operation));
    for (start, operation) in api.chain([("", routes::healthz()), ("", routes::metrics())]) {
        paths[format!("{start}{}", operation.path)][operation.method] =
            describe(&operation, &mut requests, &mut answers);
    }
    let mut machine = path_parameter("machine");
    machine["schema"] = requests.make(SchemaGenerator::subschema_for::<Name>);
    let error = answers.make(SchemaGenerator::subschema_for::<ProblemBody>);
    // A type that goes both ways is described as a request, since what is given can be sent back.
    let mut schemas = answers.into_components();
    schemas.extend(requests.into_components());
    let person = json!({ "description": PERSON, "type": "string", "maxLength": MOST_NAME });
    schemas.insert("Person".into(), person);
    let key = json!({ "type": "string", "minLength": 1, "maxLength": MOST_KEY_BYTES });
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Lathewatch", "version": env!("CARGO_PKG_VERSION"), "description": INTRODUCTION },
        "security": [{ "basic": [] }, {}],
        "paths": paths,
        "components": {
            "securitySchemes": { "basic": { "type": "http", "scheme": "basic" } },
            "parameters": {
                "machine": machine,
                "id": path_parameter("id"),
                "key": { "name": "Idempotency-Key", "in": "header", "description": KEY, "schema": key },
                "lang": { "name": "lang", "in": "query", "description": LANG, "schema": { "type": "string" } },
            },
            "responses": { "Error": { "description": ERRORS, "content": { JSON: { "schema": error } } } },
            "schemas": schemas,
        },
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The bodies and the answers themselves are tried on a running daemon in `openapi.test.js`.
    #[test]
    fn every_operation_has_an_id_of_its_own_an_answer_and_an_example_of_its_body() {
        let (document, mut ids) = (document(), BTreeSet::new());
        for (path, methods) in document["paths"].as_object().unwrap() {
            for (method, operation) in methods.as_object().unwrap() {
                let id = operation["operationId"].as_str().unwrap();
                assert!(id.starts_with(method) && ids.insert(id), "{method} {path}");
                assert_ne!(operation["responses"]["200"]["content"], json!({}), "{id}");
                if let Some(body) = operation.get("requestBody") {
                    assert!(body["content"][JSON]["example"].is_object(), "{id}");
                }
            }
        }
    }

    /// Schemars numbers the second type of a name, and which that is depends on the order of the routes.
    #[test]
    fn no_two_types_have_the_same_name() {
        let document = document();
        for name in document["components"]["schemas"].as_object().unwrap().keys() {
            assert!(!name.ends_with(char::is_numeric), "give {name} a #[schemars(rename)]");
        }
    }
}
