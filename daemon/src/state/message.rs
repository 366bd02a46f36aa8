//! A node's batch as the daemon holds it.
//!
//! It has the keys of the protocol's [`lathewatch_protocol::Batch`], which explains them. That type
//! allocates for every value, which would be a quarter of a large plant's work.

use std::collections::BTreeMap;

use compact_str::CompactString;
use lathewatch_protocol::offset::Receipt;
use lathewatch_protocol::{Quality, Value};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Batch {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boot: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seq: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sent_s: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stepped_s: Option<f64>,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub lost: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub can_wait_s: Option<f64>,
    pub records: Vec<Record>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub time_s: f64,
    /// In the order of their names, each of which stands once.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[serde(serialize_with = "write_values", deserialize_with = "read_values")]
    pub values: Values,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub faults: BTreeMap<CompactString, Quality>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recovered: Vec<CompactString>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub receipt: Option<Box<Receipt>>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

type Values = Vec<(CompactString, Value)>;

fn write_values<S: Serializer>(values: &Values, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(values.iter().map(|(name, value)| (name, value)))
}

fn read_values<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Values, D::Error> {
    deserializer.deserialize_map(ValuesVisitor)
}

struct ValuesVisitor;

impl<'de> Visitor<'de> for ValuesVisitor {
    type Value = Values;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Values, A::Error> {
        let mut values = Values::with_capacity(8);
        while let Some(entry) = map.next_entry()? {
            values.push(entry);
        }
        values.sort_by(|(one, _), (other, _)| one.bytes().cmp(other.bytes()));
        // Of a name that is given twice, the last value counts.
        values.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            if is_same {
                std::mem::swap(next, kept);
            }
            is_same
        });
        Ok(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_reads_and_writes_as_the_protocol_does() {
        let text = r#"{"boot": "a", "seq": 2, "after": 1, "sent_s": 3, "stepped_s": 4, "lost": 5, "can_wait_s": 6, "records": [
            {"time_s": 1, "values": {"z": 1, "b\u0065d": true, "z": 2, "o": "O1", "n": null}, "faults": {"air": "timeout"},
             "recovered": ["journal"], "receipt": {"sequence": 0, "answer": "out_of_step", "step": 0}}, {"time_s": 2}]}"#;
        let own = serde_json::to_string(&serde_json::from_str::<Batch>(text).unwrap());
        let usual = serde_json::to_string(
            &serde_json::from_str::<lathewatch_protocol::Batch>(text).unwrap(),
        );
        assert_eq!(own.unwrap(), usual.unwrap());
    }
}
