//! A database in memory, which takes a commit whole or not at all.

use std::collections::BTreeMap;

use lathewatch_engine::{Event, EventKind};
use lathewatch_protocol::Name;

use crate::state::MachineState;
use crate::store::{Changes, Queued, Stored, replay};

#[derive(Default)]
pub struct Disk {
    /// Each machine's snapshot, and the entries since.
    machines: BTreeMap<Name, (MachineState, Vec<String>)>,
    pub events: Vec<(Name, Event)>,
    pub queue: BTreeMap<i64, Queued>,
    last_id: i64,
}

impl Disk {
    pub fn commit(&mut self, changes: &Changes) {
        for own in &changes.machines {
            if let Some(state) = &own.snapshot {
                self.machines.insert(own.name.clone(), ((**state).clone(), Vec::new()));
            }
            if !own.entries.is_empty() {
                let (_, journal) =
                    self.machines.get_mut(&own.name).expect("a snapshot comes first");
                journal.extend(own.entries.iter().cloned());
            }
            self.events.extend(own.events.iter().map(|event| (own.name.clone(), event.clone())));
        }
        self.queue.retain(|id, _| !changes.delivered.contains(id));
        for item in &changes.queued {
            self.last_id += 1;
            self.queue.insert(self.last_id, item.clone());
        }
    }

    pub fn read_back(&self, changes: &mut Changes) {
        for own in &mut changes.machines {
            (own.snapshot, own.reloaded) = (None, own.reload.then(|| Ok(self.state(&own.name))));
        }
    }

    pub fn state(&self, machine: &Name) -> Option<MachineState> {
        let (snapshot, journal) = self.machines.get(machine)?;
        let mut state = snapshot.clone();
        for entry in journal {
            replay(&mut state, &serde_json::from_str(entry).unwrap()).unwrap();
        }
        Some(state)
    }

    /// The alert and the time of each event that should call somebody.
    pub fn soundings(&self) -> Vec<String> {
        let sounding = |(_, event): &(Name, Event)| match &event.kind {
            EventKind::Alert { sounds: true, alert, .. } => {
                Some(format!("{} {}", alert.id, event.time_s))
            }
            _ => None,
        };
        self.events.iter().filter_map(sounding).collect()
    }

    pub fn load(&self) -> Stored {
        let states = self.machines.keys().map(|name| (name.clone(), self.state(name).unwrap()));
        Stored { states: states.collect(), ..Stored::default() }
    }
}
