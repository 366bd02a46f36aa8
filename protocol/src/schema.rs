//! The JSON schemas of names and quantities, which are written as text.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use crate::name::{MAX_CHARS, Name};
use crate::units::{Angle, Compliance, Force, Length, Pressure, Span, Temperature};

/// Gives one or more types the same schema, under one name.
macro_rules! schema {
    ($name:literal for $($type:ty),+ => $schema:tt) => {$(
        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                $name.into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    )+};
}

schema!("Name" for Name => {
    "description": "Letters, digits, `-`, `_` and `.`",
    "type": "string",
    "minLength": 1,
    "maxLength": MAX_CHARS,
});

schema!("Length" for Length => {
    "description": "A number and a unit: um, mm, m or in. Answers give it in um.",
    "type": "string",
    "examples": ["39.991 mm"],
});

schema!("Quantity" for Angle, Compliance, Force, Pressure, Span, Temperature => {
    "description": "A number and its unit, as in the configuration file.",
    "type": "string",
    "examples": ["15 min"],
});
