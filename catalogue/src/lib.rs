//! What Lathewatch has to say, as data, and its words in each language.
//!
//! The engine and the daemon make a [`Text`]: the id of a message, and its arguments. It is stored and
//! compared in that form. Only where it leaves for a person does a [`Language`] put it into words, from
//! the Fluent files in `languages/`. `docs/languages.md` describes those files.

#![doc(hidden)]

mod agreement;
mod arguments;
mod language;
mod languages;
mod pattern;
mod serializing;
#[cfg(test)]
mod tests;
mod text;

pub use language::Language;
pub use languages::{File, Languages, english};
pub use serializing::{as_data, in_language};
pub use text::{Joint, Text, quoted};
