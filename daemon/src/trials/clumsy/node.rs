//! The lathe's edge node, whose link can be down, and the daemon's state behind it.

use std::path::Path;

use lathewatch_protocol::Name;
use lathewatch_protocol::config_file::ConfigFile;
use serde_json::{Value, json};

use crate::config::Config;
use crate::state::{Entry, MachineState};
use crate::trials::transcripts::Run;

const START_S: f64 = 1.8e9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sensors {
    pub counter: bool,
    pub power: bool,
    pub thermocouples: bool,
    pub camera: bool,
    pub gauge: bool,
    /// The control shows its wear offset.
    pub screen: bool,
}

impl Sensors {
    pub const SETS: u64 = 32;

    pub fn numbered(number: u64) -> Self {
        let [counter, power, thermocouples, camera, gauge, screen] =
            [1, 2, 4, 8, 16, 32].map(|bit| number & bit != 0);
        Self { counter, power, thermocouples, camera, gauge, screen }
    }

    fn channels(self) -> Vec<Value> {
        let channels = [
            (self.counter, json!({"name": "parts", "role": "parts"})),
            (self.power, json!({"name": "power", "role": "power", "unit": "W"})),
            (self.thermocouples, json!({"name": "head", "role": "temperature", "unit": "C"})),
            (self.thermocouples, json!({"name": "bed", "role": "temperature", "unit": "C"})),
            (
                self.camera,
                json!({"name": "camera", "role": "flank_probe", "unit": "um", "tool": 3}),
            ),
            (self.gauge, json!({"name": "f0", "role": "gauge", "unit": "mm", "feature": "f0"})),
            (self.gauge, json!({"name": "f1", "role": "gauge", "unit": "mm", "feature": "f1"})),
            (
                self.screen,
                json!({"name": "x3", "role": "wear_offset", "unit": "um", "register": 3, "axis": "X"}),
            ),
        ];
        channels.into_iter().filter_map(|(fitted, channel)| fitted.then_some(channel)).collect()
    }
}

pub struct Node {
    pub state: MachineState,
    pub run: Run,
    name: Name,
    fitted: bool,
    pub on: bool,
    /// The link is down until then.
    pub down_until_s: f64,
    spool: Vec<Value>,
    silent: bool,
    ticked_s: f64,
}

impl Node {
    pub fn new(sensors: Sensors) -> Self {
        let file = ConfigFile::from_text(Path::new(""), "[[machine]]\nname = \"lathe\"");
        let setup = Config::load(&file).unwrap().machines.remove(0);
        let (state, run) = (MachineState::new(setup.clone()), Run { setup, entries: Vec::new() });
        let (name, channels): (Name, _) = ("pi".parse().unwrap(), sensors.channels());
        let fitted = !channels.is_empty();
        let (down_until_s, spool, silent, ticked_s) = Default::default();
        let mut node =
            Self { state, run, name, fitted, on: true, down_until_s, spool, silent, ticked_s };
        if fitted {
            let channels = serde_json::from_value(channels.into()).unwrap();
            assert!(node.apply(Entry::Channels { node: node.name.clone(), channels }));
        }
        node
    }

    fn apply(&mut self, entry: Entry) -> bool {
        let taken = self.state.apply(&entry).is_ok();
        self.run.entries.push(entry);
        taken
    }

    /// Spools the values, if there are any, and sends all that it has if the link is up.
    pub fn sense(&mut self, time_s: f64, values: serde_json::Map<String, Value>) {
        let (wall_s, node) = (START_S + time_s, self.name.clone());
        if self.on && !values.is_empty() {
            self.spool.push(json!({"time_s": wall_s, "values": values}));
        }
        let heard = self.fitted && self.on && time_s >= self.down_until_s;
        let mut entries = Vec::new();
        if self.fitted && std::mem::replace(&mut self.silent, !heard) == heard {
            entries.push(Entry::Silence { node: node.clone(), silent: !heard, time_s: wall_s });
        }
        if heard {
            let spooled = std::mem::take(&mut self.spool);
            for records in spooled.chunks(20).chain(spooled.is_empty().then_some(&[][..])) {
                let batch = serde_json::from_value(json!({"sent_s": wall_s, "records": records}));
                entries.push(Entry::Batch {
                    node: node.clone(),
                    received_s: wall_s,
                    batch: batch.unwrap(),
                });
            }
        } else if time_s - self.ticked_s >= 60.0 {
            self.ticked_s = time_s;
            entries.push(Entry::Tick { time_s: wall_s });
        }
        entries.into_iter().for_each(|entry| assert!(self.apply(entry)));
    }

    /// Tells whether the command was taken.
    pub fn order(&mut self, time_s: f64, command: Value) -> bool {
        let order = serde_json::from_value(json!({"by": "operator", "command": command}));
        order.is_ok_and(|order| self.apply(Entry::Order { time_s: START_S + time_s, order }))
    }
}
