use std::{fmt, str::FromStr};

use compact_str::CompactString;
use serde::{Deserialize, Serialize};

pub(crate) const MAX_CHARS: usize = 64;

/// The name of a machine or a node: safe as one level of an MQTT topic and in a URL.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(CompactString);

impl Name {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for Name {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl FromStr for Name {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let starts_well = text.chars().next().is_some_and(char::is_alphanumeric);
        let plain = text.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
        if starts_well && plain && text.chars().count() <= MAX_CHARS {
            return Ok(Self(text.into()));
        }
        let shown: String = text.chars().take(MAX_CHARS).collect();
        Err(format!(
            "{shown:?} cannot be a name: use up to {MAX_CHARS} letters, digits, '-', '_' and '.', \
             such as \"lathe-2\""
        ))
    }
}

impl Serialize for Name {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_reach_outside_its_topic_level() {
        for bad in ["", "a/b", "+", "#", "a b", "..", "a\n", "$SYS", &"x".repeat(65)] {
            assert!(bad.parse::<Name>().is_err(), "{bad:?}");
        }
        assert_eq!("Drehbank-Süd_2".parse::<Name>().unwrap().as_str(), "Drehbank-Süd_2");
    }
}
