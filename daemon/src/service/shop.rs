//! All the machines: those of the database and the file, those that a node announces, and those that are
//! added on the page. This is what a route's question sees.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::{MachineSetup, no_such};
use lathewatch_engine::{Alert, Refusal};
use lathewatch_protocol::Name;
use tracing::{error, info};

use super::live_machine::LiveMachine;
use super::now::Now;
use crate::config::{MAX_MACHINES, Owns};
use crate::record::Summary;
use crate::state::{Entry, MachineState, Order};
use crate::store::Stored;

pub struct Shop {
    pub(super) now: Now,
    pub(super) machines: BTreeMap<Name, Box<LiveMachine>>,
    owns: Owns,
    /// The machines of the file.
    listed: BTreeSet<Name>,
    /// Why the database cannot be written.
    pub(super) failure: Option<String>,
    /// The damage that has been dealt with since the start, and what it has cost.
    pub damaged: Vec<Text>,
    /// Why damage that is known has not been repaired.
    pub unrepaired: Option<Text>,
    /// Why the last backup was not made.
    pub backup_failure: Option<Text>,
}

impl Shop {
    /// Gives each stored machine its setup from the file, and adds the file's new ones.
    pub(super) fn open(
        stored: Stored,
        setups: Vec<MachineSetup>,
        owns: Owns,
        now: Now,
    ) -> Result<Self, Refusal> {
        let Stored { mut states, damage, repair, is_backup } = stored;
        let damaged = Vec::from_iter(repair.into_iter().chain(damage.iter().map(Text::from)));
        for what in damaged.iter() {
            error!("{what}");
        }
        let listed = BTreeSet::from_iter(setups.iter().map(|setup| setup.name.clone()));
        for (name, state) in states.iter_mut().filter(|(name, _)| !listed.contains(name)) {
            state.machine.configure(MachineSetup::bare(name.clone()));
        }
        for setup in setups {
            match states.get_mut(&setup.name) {
                Some(state) => state.machine.configure(setup),
                None => _ = states.insert(setup.name.clone(), MachineState::new(setup)),
            }
        }
        let mut machines = BTreeMap::new();
        for (name, mut state) in states {
            let has_gap = is_backup || damage.iter().any(|damage| damage.machine == name);
            state.start(now.wall_s, has_gap)?;
            machines.insert(name, LiveMachine::new(state, now.at).into());
        }
        let (failure, unrepaired, backup_failure) = Default::default();
        Ok(Self { now, machines, owns, listed, failure, damaged, unrepaired, backup_failure })
    }

    /// Why the database cannot be written.
    pub fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    /// An alert that stands, has closed lately, or is not yet in the database.
    pub fn alert(&self, id: &str) -> Option<&Alert> {
        self.machines.get(&Alert::machine_of(id)?)?.alert(id)
    }

    /// In the order of their names.
    pub fn states(&self) -> impl Iterator<Item = &MachineState> {
        self.machines.values().map(|live| &*live.state)
    }

    /// The machines that another daemon claims too.
    pub fn contested(&self) -> Vec<Name> {
        let contested = self.machines.iter().filter(|(_, live)| live.is_contested(self.now.at));
        contested.map(|(name, _)| name.clone()).collect()
    }

    pub fn state(&self, name: &str) -> Result<&Arc<MachineState>, Refusal> {
        let found = name.parse().ok().and_then(|name: Name| self.machines.get(&name));
        let unknown =
            || Refusal::Unknown(no_such("machine", name, self.machines.keys().map(Name::as_str)));
        found.map(|live| &live.state).ok_or_else(unknown)
    }

    /// What a machine's record showed after its last commit.
    pub fn summary(&self, machine: &Name) -> Option<&Summary> {
        Some(&self.machines.get(machine)?.summary)
    }

    /// The time now, on a machine's timeline.
    pub fn now_s(&self, state: &MachineState) -> f64 {
        state.local_time(self.now.wall_s)
    }

    /// The seconds since a node was last heard. For one that was not yet silent when the daemon started,
    /// they count from that start.
    pub fn quiet_s(&self, machine: &Name, node: &Name) -> f64 {
        let Some(live) = self.machines.get(machine) else { return 0.0 };
        let (own, now_s) = (&live.state.machine, self.now_s(&live.state));
        let stored = || own.clock().lead_on_s(node, now_s).filter(|_| own.nodes().is_silent(node));
        live.hearing.quiet_s(node, self.now.at).or_else(stored).unwrap_or(0.0).max(0.0).floor()
    }

    /// What each of a machine's nodes has sent that was of no use: each cause, and how often.
    pub fn unused(&self, machine: &Name) -> BTreeMap<Name, BTreeMap<Text, u64>> {
        self.machines.get(machine).map(|live| live.hearing.unused.clone()).unwrap_or_default()
    }

    pub(super) fn take_on(&mut self, machine: &Name) {
        info!("{machine} has appeared");
        let state = MachineState::new(MachineSetup::bare(machine.clone()));
        self.machines.insert(machine.clone(), LiveMachine::new(state, self.now.at).into());
    }

    /// Gives the new machine's first entry, unless the order is a repeat.
    pub(super) fn add(&mut self, machine: &Name, order: Order) -> Result<Option<Entry>, Refusal> {
        let conflict = |why| Err(Refusal::Conflict(why));
        let is_alike = |name: &Name| name.as_str().eq_ignore_ascii_case(machine.as_str());
        match self.machines.iter().find(|(name, _)| is_alike(name)) {
            Some((_, live)) if live.state.has_taken(&order) => return Ok(None),
            Some((name, _)) => return conflict(text!("machine-name-taken", name = name.as_str())),
            None if self.owns == Owns::Listed => return conflict(text!("machine-only-listed")),
            None if self.machines.len() >= MAX_MACHINES => {
                return conflict(text!("machine-most", count = MAX_MACHINES));
            }
            None => {}
        }
        // A refused order must leave no machine behind.
        let first = Entry::Order { time_s: self.now.wall_s, order };
        MachineState::new(MachineSetup::bare(machine.clone())).apply(&first)?;
        self.take_on(machine);
        Ok(Some(first))
    }

    /// Only a machine that was added by mistake can be removed: one with nothing set up, and no node.
    pub(super) fn remove(&mut self, machine: &str) -> Result<Name, Refusal> {
        let state = self.state(machine)?;
        let name = state.machine.setup().name.clone();
        let refuse = |why| Err(Refusal::Conflict(why));
        if self.listed.contains(&name) {
            return refuse(text!("machine-in-file", name = name.as_str()));
        } else if state.nodes().next().is_some() {
            return refuse(text!("machine-has-node", name = name.as_str()));
        } else if !state.machine.setup().part.is_empty() {
            return refuse(text!("machine-has-parts", name = name.as_str()));
        }
        self.machines.remove(&name);
        Ok(name)
    }
}
