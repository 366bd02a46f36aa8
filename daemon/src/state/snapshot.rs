//! A machine's state as it is stored. `tests/fixtures/keys` lists every key.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};

use lathewatch_engine::{Command, Machine};
use lathewatch_protocol::Name;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::link::Link;
use super::{Counters, MachineState, Room};

#[derive(Serialize, Deserialize)]
struct Snapshot<'a> {
    machine: Cow<'a, Machine>,
    links: Cow<'a, BTreeMap<Name, Box<Link>>>,
    skew_s: f64,
    counters: Cow<'a, Counters>,
    keys: Cow<'a, VecDeque<(String, Command)>>,
    #[serde(default)]
    entered: Cow<'a, BTreeMap<String, String>>,
    #[serde(default)]
    results: Cow<'a, Room>,
    #[serde(default)]
    leapt_s: Option<f64>,
    #[serde(default)]
    released: bool,
}

impl Serialize for MachineState {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self {
            machine,
            links,
            daemon_offset_s,
            counters,
            keys,
            entered,
            last_entered: _,
            room,
            leapt_s,
            released,
        } = self;
        let snapshot = Snapshot {
            machine: Cow::Borrowed(machine),
            links: Cow::Borrowed(links),
            skew_s: *daemon_offset_s,
            counters: Cow::Borrowed(counters),
            keys: Cow::Borrowed(keys),
            entered: Cow::Borrowed(entered),
            results: Cow::Borrowed(room),
            leapt_s: *leapt_s,
            released: *released,
        };
        snapshot.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MachineState {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let snapshot = Snapshot::deserialize(deserializer)?;
        Ok(Self {
            machine: snapshot.machine.into_owned(),
            links: snapshot.links.into_owned(),
            daemon_offset_s: snapshot.skew_s,
            counters: snapshot.counters.into_owned(),
            keys: snapshot.keys.into_owned(),
            entered: snapshot.entered.into_owned(),
            last_entered: None,
            room: snapshot.results.into_owned(),
            leapt_s: snapshot.leapt_s,
            released: snapshot.released,
        })
    }
}
