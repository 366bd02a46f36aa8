//! Data and its acknowledgement.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    Quality,
    offset::{OffsetOrder, Receipt},
};

/// The daemon sets aside any larger message unread.
pub const MAX_MESSAGE_BYTES: usize = 256 * 1024;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "schema", schemars(rename = "ChannelValue"))]
pub enum Value {
    Number(f64),
    Flag(bool),
    Text(String),
    /// JSON's `null`, which other publishers send for NaN. It counts as a fault.
    Null,
}

/// By hand, since the derived form buffers each value before it tries the variants.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl serde::de::Visitor<'_> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a number, true, false, text or null")
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_bool<E>(self, on: bool) -> Result<Value, E> {
        Ok(Value::Flag(on))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Flag(on) => Some(f64::from(*on)),
            Self::Text(_) | Self::Null => None,
        }
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Flag(on) => on.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Null => f.pad("null"),
        }
    }
}

/// What some channels gave at one instant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// Seconds since 1970-01-01 UTC.
    pub time_s: f64,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub values: BTreeMap<String, Value>,
    /// Channels that gave no value, and why.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub faults: BTreeMap<String, Quality>,
    /// Gauges and probes that are back from a fault, and have no new reading yet.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recovered: Vec<String>,
    /// From a node that hands offsets to the control.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub receipt: Option<Box<Receipt>>,
}

impl Record {
    pub fn at(time_s: f64) -> Self {
        let (values, faults, recovered, receipt) = Default::default();
        Self { time_s, values, faults, recovered, receipt }
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
            && self.faults.is_empty()
            && self.recovered.is_empty()
            && self.receipt.is_none()
    }

    pub fn put(&mut self, channel: &str, outcome: Result<Value, Quality>) {
        match outcome {
            Ok(value) => drop(self.values.insert(channel.to_owned(), value)),
            Err(quality) => drop(self.faults.insert(channel.to_owned(), quality)),
        }
    }
}

/// Records in time order, numbered so that none is lost or counted twice.
///
/// A publisher that cannot resend leaves `after` out; one that cannot count leaves out `boot` and
/// `seq` too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Batch {
    /// Differs for each start of the node.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub boot: Option<String>,
    /// Counts this boot's batches from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seq: Option<u64>,
    /// The batch before this one that the node still holds, and that the daemon must have first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub after: Option<u64>,
    /// The node's clock when it sent this copy, which tells a backlog from live data.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sent_s: Option<f64>,
    /// How far the node's wall clock has been stepped since this boot. The times already include
    /// it; a change tells the daemon that a jump in them is no gap.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stepped_s: Option<f64>,
    /// How many records this boot has had to drop so far.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub lost: u64,
    /// How long the node can wait for the commit, once it has been told that the batch is `held`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub can_wait_s: Option<f64>,
    pub records: Vec<Record>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

/// The daemon has committed every batch of `boot` up to and including `seq`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ack {
    pub boot: String,
    pub seq: u64,
    /// The daemon met a gap, or does not know the channels: announce, and send the rest again.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub resend: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offset: Option<OffsetOrder>,
    /// The daemon has the batches up to this one in memory. It will commit them within their `can_wait_s`, if its disk allows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub held: Option<u64>,
    /// Another node has this one's name, so the batches of `boot` are dropped.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub twin: bool,
    /// The daemon may have missed a change, as after a restore: send the present value of each signal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub restate: bool,
}

impl Ack {
    pub fn new(boot: String, seq: u64, resend: bool) -> Self {
        Self { boot, seq, resend, offset: None, held: None, twin: false, restate: false }
    }
}
