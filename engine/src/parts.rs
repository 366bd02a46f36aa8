//! The setup in force: the file's, with what has been set up on the page laid over it.

use lathewatch_protocol::Name;
use serde::{Deserialize, Serialize};

use super::sizing::{Fact, Settings};
use super::{EventKind, Machine, Refusal};
use crate::setup::{Control, MAX_TOOLS, MachineSetup, PartSetup, no_such};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edits {
    file: MachineSetup,
    parts: Vec<PartSetup>,
    control: Option<Control>,
}

impl Edits {
    pub fn new(name: Name) -> Self {
        Self { file: MachineSetup::bare(name), parts: Vec::new(), control: None }
    }

    fn setup(&self) -> MachineSetup {
        let mut setup = self.file.clone();
        setup.part.retain(|listed| self.parts.iter().all(|own| own.name != listed.name));
        setup.part.extend(self.parts.iter().cloned());
        setup.control = self.control.clone().unwrap_or(setup.control);
        setup
    }
}

impl Machine {
    /// Takes the file's checked setup, and keeps all that was learned and still applies. Whichever
    /// of the file and the page was changed last has its way.
    pub fn configure(&mut self, file: MachineSetup) {
        let old = std::mem::replace(&mut self.edits.file, file);
        let Edits { file, parts, control } = &mut self.edits;
        let listed = |setup: &MachineSetup, name: &str| {
            setup.part.iter().find(|part| part.name == name).cloned()
        };
        parts.retain(|own| {
            listed(file, &own.name).is_none_or(|new| Some(new) == listed(&old, &own.name))
        });
        control.take_if(|_| file.control != old.control);
        let named_anew = file.job.clone().filter(|_| file.job != old.job);
        self.settle_records(false);
        self.fit_channels();
        self.take_up_setup(named_anew);
        self.settle_records(false);
    }

    pub(super) fn take_up_setup(&mut self, job: Option<String>) {
        let setup = self.edits.setup();
        if setup.control != self.setup.control {
            // Their amounts are in the old terms.
            self.forget_readjustments();
        }
        let running =
            self.job().part.clone().filter(|job| setup.part.iter().any(|part| part.name == *job));
        let only = (setup.part.len() == 1).then(|| setup.part[0].name.clone());
        let job = job.or(running).or(setup.job.clone()).or(only);
        self.setup = setup;
        let (settings, part) = (Settings::from(&self.setup), self.part_named(job.as_deref()));
        let setups = self.features().iter().map(|feature| &feature.setup);
        let unchanged =
            self.job().part == job && setups.eq(part.iter().flat_map(|part| &part.feature));
        let resets = settings != self.sizing().settings;
        if resets {
            self.record_now(Fact::Settings(settings));
        }
        if resets || !unchanged {
            // A machine's first job is taken to be running already.
            self.record_now(Fact::Job { part, trial: self.timeline.has_begun() });
        }
        self.apply_calibrations();
    }

    pub(super) fn part_named(&self, name: Option<&str>) -> Option<PartSetup> {
        self.setup.part.iter().find(|part| Some(&*part.name) == name).cloned()
    }

    fn edit(
        &mut self,
        change: impl FnOnce(&mut Edits),
        part: Option<&str>,
        removed: bool,
    ) -> Result<(), Refusal> {
        let mut edits = self.edits.clone();
        change(&mut edits);
        let setup = edits.setup();
        setup.check().map_err(|mistake| Refusal::Invalid(mistake.to_string()))?;
        let used = setup.part.iter().flat_map(|part| &part.feature).map(|feature| feature.tool);
        let tools: std::collections::BTreeSet<u32> =
            used.chain(self.tools().iter().map(|tool| tool.setup.number)).collect();
        if tools.len() > MAX_TOOLS {
            return Err(Refusal::Invalid(format!("a machine has at most {MAX_TOOLS} tools")));
        }
        self.edits = edits;
        self.emit(EventKind::Setup { part: part.map(str::to_owned), removed });
        self.take_up_setup(None);
        Ok(())
    }

    pub(super) fn save_part(&mut self, part: &PartSetup) -> Result<(), Refusal> {
        let save = |edits: &mut Edits| {
            edits.parts.retain(|own| own.name != part.name);
            edits.parts.push(part.clone());
        };
        self.edit(save, Some(&part.name), false)
    }

    pub(super) fn remove_part(&mut self, name: &str) -> Result<(), Refusal> {
        let names = self.setup.part.iter().map(|part| part.name.as_str());
        if !names.clone().any(|known| known == name) {
            return Err(Refusal::Unknown(no_such("part", name, names)));
        }
        if self.job().part.as_deref() == Some(name) {
            return Err(Refusal::Conflict("this part is running: switch to another first".into()));
        }
        if self.edits.file.part.iter().any(|part| part.name == name) {
            return Err(Refusal::Conflict(
                "this part is in the daemon's file: remove it there".into(),
            ));
        }
        self.edit(|edits| edits.parts.retain(|own| own.name != name), Some(name), true)
    }

    pub(super) fn set_control(&mut self, control: &Control) -> Result<(), Refusal> {
        self.edit(|edits| edits.control = Some(control.clone()), None, false)
    }

    /// A program that makes no known part, such as a warm-up, leaves the job as it is.
    pub(super) fn follow_program(&mut self, time_s: f64, program: &str) {
        // Each program has cuts of its own, so nothing need be forgotten.
        if let Some(part) = self.setup.part.iter().find(|part| part.is_made_by(program)) {
            self.record(time_s, Fact::Job { part: Some(part.clone()), trial: true });
        }
    }
}
