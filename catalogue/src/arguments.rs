//! The named arguments of a message.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::text::Text;

type Argument = (Cow<'static, str>, Text);

/// A map in the order of its names. Most have one or two, for which a `BTreeMap` would take ten times the room.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arguments(Arc<[Argument]>);

impl Arguments {
    /// No name may be given twice.
    pub fn new(arguments: impl IntoIterator<Item = Argument>) -> Self {
        let mut arguments = Vec::from_iter(arguments);
        arguments.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        if arguments.is_empty() { Self::default() } else { Self(arguments.into()) }
    }

    /// These and one more.
    pub fn and(&self, name: &str, value: Text) -> Self {
        Self::new(self.0.iter().cloned().chain([(name.to_owned().into(), value)]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, name: &str) -> Option<&Text> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    pub fn values(&self) -> impl Iterator<Item = &Text> {
        self.0.iter().map(|(_, value)| value)
    }
}

impl Serialize for Arguments {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Deserialize<'de> for Arguments {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        BTreeMap::deserialize(deserializer).map(Self::new)
    }
}
