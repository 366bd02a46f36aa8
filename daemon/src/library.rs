//! The shop's library of drawings. A machine holds a copy of each that it makes, with its own tools, and
//! a change here goes to every copy.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use lathewatch_catalogue::{quoted, text};
use lathewatch_engine::setup::{MAX_PARTS, PartSetup, no_such};
use lathewatch_engine::{Command, Refusal};

use crate::state::MachineState;
use crate::store::{ShopTable, Store};

/// Some machines' worth.
pub const MOST_DRAWINGS: usize = 5 * MAX_PARTS;

pub struct Library {
    table: ShopTable<PartSetup>,
    drawings: BTreeMap<String, PartSetup>,
}

/// One drawing, before and after. With no `new`, it is removed.
#[derive(Clone)]
pub struct Revision {
    pub old: Option<PartSetup>,
    pub new: Option<PartSetup>,
}

impl Revision {
    /// What a machine is to be told of it, if the machine follows that drawing and would differ from it.
    pub fn command_for(&self, state: &MachineState) -> Option<Command> {
        let names = [&self.old, &self.new].into_iter().flatten().map(|drawing| &drawing.name);
        let mut held = names.filter_map(|name| state.machine.setup().part_named(name).ok());
        let own = held.find(|own| own.library)?;
        let part = match &self.new {
            Some(new) if own.agrees_with(new) => return None,
            Some(new) => own.drawn_as(new),
            None => PartSetup { library: false, ..own.clone() },
        };
        Some(Command::ReplacePart { name: own.name.clone(), version: Some(own.version()), part })
    }
}

impl Library {
    pub fn open(store: &Store, database: &Path) -> Self {
        let (table, drawings) = ShopTable::open(store, database, "drawing");
        Self { table, drawings }
    }

    pub fn drawings(&self) -> impl Iterator<Item = &PartSetup> {
        self.drawings.values()
    }

    pub fn named(&self, name: &str) -> Result<&PartSetup, Refusal> {
        let unknown = || no_such("library", name, self.drawings.keys().map(String::as_str));
        self.drawings.get(name).ok_or_else(|| Refusal::Unknown(unknown()))
    }

    /// Checks a drawing that is to take the place of the one of a name, if there is one.
    pub fn change(&self, name: &str, mut new: PartSetup) -> Result<Revision, Refusal> {
        let old = self.drawings.get(name).cloned();
        if new.name != name && self.drawings.contains_key(&new.name) {
            return Err(Refusal::Conflict(text!("edit-name-taken", name = quoted(&new.name))));
        }
        new.library = false;
        new.carry_names(old.as_ref());
        new.check_drawing().map_err(|flaw| Refusal::Invalid(flaw.why))?;
        Ok(Revision { old, new: Some(new) })
    }

    /// Refuses an edit that began from another version than the present one. A new drawing has none.
    pub fn check_version(&self, name: &str, version: Option<&str>) -> Result<(), Refusal> {
        let why = match (self.drawings.get(name).map(PartSetup::version), version) {
            (present, began) if present.as_deref() == began => return Ok(()),
            (_, None) => text!("edit-name-taken", name = quoted(name)),
            _ => text!("edit-stale", name = quoted(name)),
        };
        Err(Refusal::Conflict(why))
    }

    pub fn check_room(&self, changes: &[Revision]) -> Result<(), Refusal> {
        let count =
            self.drawings.len() + changes.iter().filter(|change| change.old.is_none()).count();
        let why = || Refusal::Invalid(text!("library-full", count = MOST_DRAWINGS));
        (count <= MOST_DRAWINGS).then_some(()).ok_or_else(why)
    }

    pub async fn save(&mut self, changes: &[Revision]) -> Result<()> {
        let mut rows = Vec::new();
        for change in changes.iter().filter(|change| change.old != change.new) {
            rows.extend(change.old.as_ref().map(|old| (&*old.name, None)));
            rows.extend(change.new.as_ref().map(|new| (&*new.name, Some(new))));
        }
        self.table.write(rows.clone()).await?;
        for (name, drawing) in rows {
            match drawing {
                Some(drawing) => self.drawings.insert(name.into(), drawing.clone()),
                None => self.drawings.remove(name),
            };
        }
        Ok(())
    }
}
