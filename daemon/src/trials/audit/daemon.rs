//! A machine's state and its database, as the daemon keeps them, which can be killed at any commit.

use std::path::Path;
use std::sync::Arc;

use lathewatch_engine::{Found, Refusal};
use lathewatch_protocol::Name;
use lathewatch_protocol::config_file::ConfigFile;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::config::Config;
use crate::record::Summary;
use crate::state::{Entry, MachineState, Order};
use crate::store::{Archive, Book, Changes, MachineChanges, Store};

/// Each job, with its features and their nominal sizes in µm. All are held to ±[`HALF_UM`].
pub const JOBS: [(&str, &[(&str, f64)]); 2] =
    [("shaft", &[("od", 25_000.0), ("seat", 30_000.0)]), ("pin", &[("od", 12_000.0)])];
pub const HALF_UM: f64 = 15.0;

pub struct Daemon {
    pub state: MachineState,
    /// What the page shows.
    pub summary: Summary,
    name: Name,
    archive: Archive,
    store: Store,
    journal: Vec<String>,
    _folder: TempDir,
}

fn configuration() -> String {
    let mut text = "[[machine]]\nname = \"lathe\"\n".to_owned();
    for (job, features) in JOBS {
        text += &format!("[[machine.part]]\nname = \"{job}\"\n");
        for (tool, (name, um)) in (1..).zip(features) {
            text += &format!(
                "[[machine.part.feature]]\nname = \"{name}\"\nkind = \"outer\"\nnominal = \"{um} um\"\n\
                 upper = \"{HALF_UM} um\"\nlower = \"-{HALF_UM} um\"\ntool = {tool}\n"
            );
        }
    }
    text
}

impl Daemon {
    pub fn new() -> Self {
        let file = ConfigFile::from_text(Path::new(""), &configuration());
        let setup = Config::load(&file).unwrap().machines.remove(0);
        // Thousands of commits need not wait for a disk.
        let folder = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap();
        let path = folder.path().join("state.db");
        let (store, archive) = (Store::open(&path).unwrap(), Archive::open(&path).unwrap());
        let (name, summary, journal) = (setup.name.clone(), Summary::default(), Vec::new());
        let state = MachineState::new(setup);
        let mut daemon = Self { state, summary, name, archive, store, journal, _folder: folder };
        let channels = serde_json::from_value(json!([{"name": "parts", "role": "parts"}])).unwrap();
        daemon.apply(&Entry::Channels { node: "pi".parse().unwrap(), channels }).unwrap();
        daemon.commit(true);
        daemon
    }

    pub fn book(&self) -> Book<'_> {
        self.archive.book(&self.name)
    }

    /// Gives the id of the fact that it has entered.
    fn apply(&mut self, entry: &Entry) -> Result<Option<String>, Refusal> {
        self.journal.push(serde_json::to_string(entry).unwrap());
        self.state.apply(entry).map(|()| self.state.entered_by(entry))
    }

    /// Each of the `counts` is a time and what the counter then showed.
    pub fn hear(&mut self, now_s: f64, counts: &[(f64, u64)]) {
        let record =
            |(time_s, count): &(f64, u64)| json!({"time_s": time_s, "values": {"parts": count}});
        let batch = json!({"sent_s": now_s, "records": Vec::from_iter(counts.iter().map(record))});
        let (node, batch) = ("pi".parse().unwrap(), serde_json::from_value(batch).unwrap());
        self.apply(&Entry::Batch { node, received_s: now_s, batch }).unwrap();
    }

    pub fn order(
        &mut self,
        time_s: f64,
        (by, key): (&str, &str),
        command: &Value,
        found: Found,
    ) -> Result<Option<String>, Refusal> {
        let command = serde_json::from_value(command.clone()).unwrap();
        let order = Order { by: by.into(), key: Some(key.into()), command, found };
        self.apply(&Entry::Order { time_s, order })
    }

    pub fn commit(&mut self, with_snapshot: bool) {
        let (events, journal) =
            (self.state.machine.take_events(), std::mem::take(&mut self.journal));
        let own = MachineChanges {
            name: self.name.clone(),
            snapshot: with_snapshot.then(|| Arc::new(self.state.clone())),
            entries: if with_snapshot { Vec::new() } else { journal },
            events,
            prune_s: None,
            summary: None,
            reload: false,
            reloaded: None,
        };
        let mut changes = Changes { machines: vec![own], ..Changes::default() };
        self.store.write(&mut changes).unwrap();
        self.store.read_back(&mut changes, true);
        if let Some(summary) = changes.machines.remove(0).summary {
            self.summary = summary;
        }
    }

    /// All that has not been committed is lost.
    pub fn kill(&mut self) {
        self.journal.clear();
        self.state = self.store.load().unwrap().states.remove(&self.name).unwrap();
    }
}
