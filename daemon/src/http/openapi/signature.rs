//! What a handler takes and gives, as told from the types in its signature.
//!
//! A handler with a new kind of argument or answer does not compile until that has `Takes` or `Gives`.

use axum::Extension;
use axum::extract::rejection::QueryRejection;
use axum::extract::{ConnectInfo, Path, Query, State};
use axum::response::Response;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::DeserializeOwned;

use super::fields;
use crate::http::Problem;
use crate::http::language::Json;
use crate::http::people::Private;
use crate::http::posted::Posted;

pub const JSON: &str = "application/json";

/// Makes the schema of one type, and leaves those that it refers to with the generator.
pub type MakeSchema = fn(&mut SchemaGenerator) -> Schema;

#[derive(Default)]
pub struct Signature {
    /// Each struct that is read from the query, with its keys in the order of its fields.
    pub(super) queries: Vec<(MakeSchema, &'static [&'static str])>,
    pub(super) body: Option<MakeSchema>,
    /// The body is a [`Posted`], which may name a person and come with a key.
    pub(super) is_posted: bool,
    /// By media type.
    pub(super) answers: Vec<(&'static str, MakeSchema)>,
}

impl Signature {
    pub fn add_json_answer<T: JsonSchema>(&mut self) {
        self.answers.push((JSON, SchemaGenerator::subschema_for::<T>));
    }

    pub fn add_text_answer(&mut self, media_type: &'static str) {
        self.answers.push((media_type, SchemaGenerator::subschema_for::<String>));
    }
}

/// An argument of a handler.
trait Takes {
    fn add_to(_: &mut Signature) {}
}

// These are no part of what a client sends, or are told from the path itself.
impl<T> Takes for State<T> {}
impl<T> Takes for Extension<T> {}
impl<T> Takes for ConnectInfo<T> {}
impl<T> Takes for Path<T> {}

impl<T: JsonSchema + DeserializeOwned> Takes for Result<Query<T>, QueryRejection> {
    fn add_to(signature: &mut Signature) {
        signature.queries.push((T::json_schema, fields::of::<T>()));
    }
}

impl<T: JsonSchema> Takes for Posted<T> {
    fn add_to(signature: &mut Signature) {
        signature.body = Some(SchemaGenerator::subschema_for::<T>);
        signature.is_posted = true;
    }
}

impl<T: JsonSchema> Takes for Private<T> {
    fn add_to(signature: &mut Signature) {
        signature.body = Some(SchemaGenerator::subschema_for::<T>);
    }
}

/// What a handler returns.
trait Gives {
    fn add_to(_: &mut Signature) {}
}

/// Its type says nothing, so the route's row in the table says what it gives.
impl Gives for Response {}

impl<T: JsonSchema> Gives for Json<T> {
    fn add_to(signature: &mut Signature) {
        signature.add_json_answer::<T>();
    }
}

impl Gives for String {
    fn add_to(signature: &mut Signature) {
        signature.add_text_answer("text/plain");
    }
}

impl Gives for &str {
    fn add_to(signature: &mut Signature) {
        signature.add_text_answer("text/plain");
    }
}

impl<Headers, T: Gives> Gives for (Headers, T) {
    fn add_to(signature: &mut Signature) {
        T::add_to(signature);
    }
}

impl<T: Gives> Gives for Result<T, Problem> {
    fn add_to(signature: &mut Signature) {
        T::add_to(signature);
    }
}

/// A handler whose arguments and answer can all be described.
pub trait Described<Arguments> {
    fn signature() -> Signature;
}

macro_rules! described {
    ($($argument:ident),*) => {
        impl<F, Answer, $($argument: Takes),*> Described<($($argument,)*)> for F
        where
            F: Fn($($argument),*) -> Answer,
            Answer: Future<Output: Gives>,
        {
            fn signature() -> Signature {
                let mut signature = Signature::default();
                $($argument::add_to(&mut signature);)*
                Answer::Output::add_to(&mut signature);
                signature
            }
        }
    };
}

described!();
described!(A);
described!(A, B);
described!(A, B, C);
described!(A, B, C, D);
described!(A, B, C, D, E);
