//! A text lies deep inside alerts, events and views, and what it is serialized as depends on where
//! they go: English for MQTT and scripts, a reader's language for the page, and data for the database.
//! Serde cannot pass such a choice down, so it is kept for the thread while one value is serialized.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::Arc;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::text::Kind;
use crate::{Language, Text, english};

#[derive(Clone)]
enum Form {
    English,
    Words(Arc<Language>),
    Data,
}

thread_local! {
    static FORM: RefCell<Form> = const { RefCell::new(Form::English) };
}

struct InForm<T>(Form, T);

/// Serializes as `value` does, with its texts in a language.
pub fn in_language<T: Serialize>(language: &Arc<Language>, value: T) -> impl Serialize + use<T> {
    InForm(Form::Words(language.clone()), value)
}

/// Serializes as `value` does, with its texts as data, which can later be read in any language.
pub fn as_data<T: Serialize>(value: T) -> impl Serialize {
    InForm(Form::Data, value)
}

impl<T: Serialize> Serialize for InForm<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// Puts the earlier form back, even after a panic.
        struct Restore(Form);
        impl Drop for Restore {
            fn drop(&mut self) {
                FORM.set(self.0.clone());
            }
        }
        let _restore = Restore(FORM.replace(self.0.clone()));
        self.1.serialize(serializer)
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match FORM.with_borrow(Form::clone) {
            Form::English => serializer.serialize_str(&english().word(self)),
            Form::Words(language) => serializer.serialize_str(&language.word(self)),
            Form::Data => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Kind::deserialize(deserializer).map(Self)
    }
}

/// The API only ever gives a text in words, so its schema is that of a string.
impl JsonSchema for Text {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        String::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        String::json_schema(generator)
    }
}
