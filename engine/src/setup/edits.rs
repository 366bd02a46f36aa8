//! The setup in force: the file's, with what has been set up on the page laid over it.

use std::sync::Arc;

use lathewatch_catalogue::{quoted, text};
use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use super::changes::{Changed, changes};
use super::{Control, MachineSetup, PartSetup, ToolName, ToolSetup};
use crate::refusal::Refusal;

/// One change that is made on the page.
#[derive(Clone, Copy)]
pub enum Edit<'a> {
    SavePart(&'a PartSetup),
    /// A part takes the place of the one that has a name, if that is still at a version. With no version,
    /// there must be no such part.
    ReplacePart {
        name: &'a str,
        version: Option<&'a str>,
        part: &'a PartSetup,
    },
    /// With `force`, even a part that is running or that the file lists.
    RemovePart {
        name: &'a str,
        force: bool,
    },
    SaveTool(&'a ToolSetup),
    RemoveTool(u32),
    SetControl(&'a Control),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edits {
    file: MachineSetup,
    parts: Vec<PartSetup>,
    control: Option<Control>,
    #[serde(default)]
    tools: Vec<ToolSetup>,
    /// Those of the file's that were removed on the page.
    #[serde(default)]
    removed_parts: Vec<String>,
    #[serde(default)]
    removed_tools: Vec<u32>,
}

impl Edits {
    fn is_valid(&self) -> bool {
        self.laid_over_file().check().is_ok()
    }

    fn remove_part(&mut self, name: &str) {
        self.parts.retain(|own| own.name != name);
        self.removed_parts.retain(|other| other != name);
        self.removed_parts.extend(self.file.part_named(name).ok().map(|part| part.name.clone()));
    }

    fn save_part(&mut self, part: PartSetup) {
        self.parts.retain(|own| own.name != part.name);
        self.parts.push(part);
    }

    /// Adds as many of some parts as leave the setup valid. Halving finds the few that do not.
    fn add_valid(&mut self, parts: &[PartSetup]) {
        let count = self.parts.len();
        self.parts.extend_from_slice(parts);
        if !parts.is_empty() && !self.is_valid() {
            self.parts.truncate(count);
            let (first, second) = parts.split_at(parts.len() / 2);
            if parts.len() > 1 {
                self.add_valid(first);
                self.add_valid(second);
            }
        }
    }

    /// Gives up whatever was set up on the page and does not go with the file. Of a part whose program the
    /// file has given to another, that is only the program.
    fn yield_to_file(&mut self) {
        if self.is_valid() {
            return;
        }
        let (mut parts, tools) = (std::mem::take(&mut self.parts), std::mem::take(&mut self.tools));
        let mut listed = self.laid_over_file().part;
        listed.retain(|listed| parts.iter().all(|own| own.name != listed.name));
        for part in &mut parts {
            part.programs.retain(|program| !listed.iter().any(|other| other.is_made_by(program)));
        }
        if !self.is_valid() {
            self.removed_tools.clear();
        }
        self.add_valid(&parts);
        for tool in tools {
            self.tools.push(tool);
            if !self.is_valid() {
                self.tools.pop();
            }
        }
    }

    fn laid_over_file(&self) -> MachineSetup {
        let mut setup = self.file.clone();
        setup.part.retain(|listed| self.parts.iter().all(|own| own.name != listed.name));
        setup.part.retain(|listed| !self.removed_parts.contains(&listed.name));
        setup.part.extend(self.parts.iter().cloned());
        setup.part.iter_mut().for_each(PartSetup::lend_tool);
        setup.job.take_if(|job| setup.part.iter().all(|part| part.name != *job));
        setup.tool.retain(|listed| self.tools.iter().all(|own| own.number != listed.number));
        setup.tool.retain(|listed| !self.removed_tools.contains(&listed.number));
        setup.tool.extend(self.tools.iter().cloned());
        setup.control = self.control.clone().unwrap_or(setup.control);
        setup
    }
}

/// A change is made in two steps: it is noted, and then [put in force](Self::put_in_force).
#[derive(Clone, Debug)]
pub struct Setups {
    /// These are shared, so that a machine with many parts is quick to copy for a snapshot.
    in_force: Arc<MachineSetup>,
    edits: Arc<Edits>,
}

impl Setups {
    pub fn new(name: Name) -> Self {
        let file = MachineSetup::bare(name);
        let (parts, control, tools, removed_parts, removed_tools) = Default::default();
        Self::restore(
            file.clone(),
            Edits { file, parts, control, tools, removed_parts, removed_tools },
        )
    }

    pub fn restore(in_force: MachineSetup, edits: Edits) -> Self {
        Self { in_force: in_force.into(), edits: edits.into() }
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
        let edits = Arc::make_mut(&mut self.edits);
        let old = std::mem::replace(&mut edits.file, file);
        let Edits { file, parts, control, tools, removed_parts, removed_tools } = edits;
        parts.retain(|own| {
            let [before, now] = [&old, &*file].map(|setup| setup.part_named(&own.name).ok());
            now.is_none() || now == before
        });
        removed_parts.retain(|name| old.part_named(name).ok() == file.part_named(name).ok());
        let listed = |number| {
            [&old, &*file].map(|setup| setup.tool.iter().find(|tool| tool.number == number))
        };
        tools.retain(
            |own| matches!(listed(own.number), [before, now] if now.is_none() || now == before),
        );
        removed_tools.retain(|&number| matches!(listed(number), [before, now] if now == before));
        control.take_if(|_| file.control != old.control);
        let job = file.job.clone().filter(|_| file.job != old.job);
        if *file != old {
            edits.yield_to_file();
        }
        job
    }

    /// The machine is making the part that is `running`.
    pub fn note_edit(&mut self, edit: Edit, running: Option<&str>) -> Result<(), Refusal> {
        let mut edits = Edits::clone(&self.edits);
        match edit {
            Edit::SavePart(part) => edits.save_part(part.clone()),
            Edit::ReplacePart { name, version, part } => {
                self.check_replacement(name, version, part)?;
                let mut part = part.clone();
                if part.name != name && version.is_some() {
                    edits.remove_part(name);
                    part.formerly.insert(0, name.into());
                }
                edits.save_part(part);
            }
            Edit::RemovePart { name, force } => {
                self.check_removal(name, running, force)?;
                edits.remove_part(name);
            }
            Edit::SaveTool(tool) => {
                edits.tools.retain(|own| own.number != tool.number);
                edits.tools.push(tool.clone());
            }
            Edit::RemoveTool(number) => {
                self.check_tool_removal(number)?;
                edits.tools.retain(|own| own.number != number);
                edits.removed_tools.retain(|&other| other != number);
                edits
                    .removed_tools
                    .extend(edits.file.tool.iter().map(|tool| tool.number).find(|&n| n == number));
            }
            Edit::SetControl(control) => edits.control = Some(control.clone()),
        }
        edits.laid_over_file().check().map_err(|flaw| Refusal::Invalid(flaw.why))?;
        self.edits = edits.into();
        Ok(())
    }

    fn check_replacement(
        &self,
        name: &str,
        version: Option<&str>,
        part: &PartSetup,
    ) -> Result<(), Refusal> {
        let version_of = |name| self.in_force.part_named(name).ok().map(PartSetup::version);
        let why = match version {
            Some(version) if version_of(name).as_deref() != Some(version) => {
                text!("edit-stale", name = quoted(name))
            }
            Some(_) if part.name == name => return Ok(()),
            _ if version_of(&part.name).is_some() => {
                text!("edit-name-taken", name = quoted(&part.name))
            }
            _ => return Ok(()),
        };
        Err(Refusal::Conflict(why))
    }

    fn check_tool_removal(&self, number: u32) -> Result<(), Refusal> {
        let (setup, name) = (&self.in_force, ToolName(number));
        if let Some(part) =
            setup.part.iter().find(|part| part.feature.iter().any(|f| f.tool == number))
        {
            return Err(Refusal::Conflict(text!(
                "edit-tool-in-use",
                part = quoted(&part.name),
                name
            )));
        }
        match setup.tool.iter().find(|tool| tool.sister_of == Some(number)) {
            Some(sister) => Err(Refusal::Conflict(text!(
                "edit-tool-has-sister",
                sister = ToolName(sister.number),
                name
            ))),
            None => Ok(()),
        }
    }

    fn check_removal(&self, name: &str, running: Option<&str>, force: bool) -> Result<(), Refusal> {
        self.in_force.part_named(name)?;
        if force {
            return Ok(());
        }
        if running == Some(name) {
            return Err(Refusal::Conflict(text!("edit-part-running")));
        }
        if self.edits.file.part_named(name).is_ok() {
            let why = text!("edit-part-in-file");
            return Err(Refusal::Conflict(why));
        }
        Ok(())
    }

    fn next(&self) -> MachineSetup {
        let mut next = self.edits.laid_over_file();
        next.carry_names(&self.in_force);
        next
    }

    /// What has been noted, and is not yet in force.
    pub fn changes(&self) -> Vec<Changed> {
        changes(&self.in_force, &self.next())
    }

    /// Gives the setup that was in force before.
    pub fn put_in_force(&mut self) -> Arc<MachineSetup> {
        let next = self.next().into();
        std::mem::replace(&mut self.in_force, next)
    }
}
