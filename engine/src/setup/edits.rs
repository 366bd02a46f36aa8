//! The setup in force: the file's, with what has been set up on the page laid over it.

use std::collections::BTreeSet;

use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use super::{Control, MAX_TOOLS, MachineSetup, PartSetup};
use crate::refusal::Refusal;

/// One change that is made on the page.
#[derive(Clone, Copy)]
pub enum Edit<'a> {
    SavePart(&'a PartSetup),
    RemovePart(&'a str),
    SetControl(&'a Control),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edits {
    file: MachineSetup,
    parts: Vec<PartSetup>,
    control: Option<Control>,
}

impl Edits {
    fn laid_over_file(&self) -> MachineSetup {
        let mut setup = self.file.clone();
        setup.part.retain(|listed| self.parts.iter().all(|own| own.name != listed.name));
        setup.part.extend(self.parts.iter().cloned());
        setup.control = self.control.clone().unwrap_or(setup.control);
        setup
    }
}

/// A change is made in two steps: it is noted, and then [put in force](Self::put_in_force).
#[derive(Clone, Debug)]
pub struct Setups {
    in_force: MachineSetup,
    edits: Edits,
}

impl Setups {
    pub fn new(name: Name) -> Self {
        let file = MachineSetup::bare(name);
        Self::restore(file.clone(), Edits { file, parts: Vec::new(), control: None })
    }

    pub fn restore(in_force: MachineSetup, edits: Edits) -> Self {
        Self { in_force, edits }
    }

    pub fn in_force(&self) -> &MachineSetup {
        &self.in_force
    }

    pub fn edits(&self) -> &Edits {
        &self.edits
    }

    /// Whichever of the file and the page was changed last has its way. Gives the job that the file
    /// names, if it named another before.
    pub fn note_file(&mut self, file: MachineSetup) -> Option<String> {
        let old = std::mem::replace(&mut self.edits.file, file);
        let Edits { file, parts, control } = &mut self.edits;
        parts.retain(|own| {
            let [before, now] = [&old, &*file].map(|setup| setup.part_named(&own.name).ok());
            now.is_none() || now == before
        });
        control.take_if(|_| file.control != old.control);
        file.job.clone().filter(|_| file.job != old.job)
    }

    /// The machine is making the part that is `running`, and has had these `tools`.
    pub fn note_edit(
        &mut self,
        edit: Edit,
        running: Option<&str>,
        tools: impl Iterator<Item = u32>,
    ) -> Result<(), Refusal> {
        let mut edits = self.edits.clone();
        match edit {
            Edit::SavePart(part) => {
                edits.parts.retain(|own| own.name != part.name);
                edits.parts.push(part.clone());
            }
            Edit::RemovePart(name) => {
                self.check_removal(name, running)?;
                edits.parts.retain(|own| own.name != name);
            }
            Edit::SetControl(control) => edits.control = Some(control.clone()),
        }
        let setup = edits.laid_over_file();
        setup.check().map_err(|mistake| Refusal::Invalid(mistake.to_string()))?;
        let used = setup.part.iter().flat_map(|part| &part.feature).map(|feature| feature.tool);
        if BTreeSet::from_iter(used.chain(tools)).len() > MAX_TOOLS {
            return Err(Refusal::Invalid(format!("a machine has at most {MAX_TOOLS} tools")));
        }
        self.edits = edits;
        Ok(())
    }

    fn check_removal(&self, name: &str, running: Option<&str>) -> Result<(), Refusal> {
        self.in_force.part_named(name)?;
        if running == Some(name) {
            return Err(Refusal::Conflict("this part is running: switch to another first".into()));
        }
        if self.edits.file.part_named(name).is_ok() {
            let why = "this part is in the daemon's file: remove it there";
            return Err(Refusal::Conflict(why.into()));
        }
        Ok(())
    }

    /// Tells whether the control's setup has changed.
    pub fn put_in_force(&mut self) -> bool {
        let before = std::mem::replace(&mut self.in_force, self.edits.laid_over_file());
        before.control != self.in_force.control
    }
}
