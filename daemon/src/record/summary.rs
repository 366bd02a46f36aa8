//! What the running service keeps at hand of a machine's record.

use lathewatch_engine::{Event, EventKind, Machine};
use lathewatch_models::quality::Capability;

use super::{Capable, Limits, Run, State, Tally};

/// What the page shows of a machine's record at every moment. It is worked out after each commit that
/// changes it, so showing it costs nothing.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub run: Option<Run>,
    pub lot: Option<String>,
    /// The state of the suspect parts that most need someone.
    pub suspects: Option<State>,
    pub handover: Option<Event>,
    /// Of the running job's readings.
    pub tallies: Vec<Capable>,
}

impl Summary {
    pub fn tally(&self, job: Option<&str>, feature: &str, limits: Limits) -> Tally {
        let is_running = self.run.as_ref().map(|run| run.part.as_str()) == job;
        let own = self.tallies.iter().find(|one| one.feature == feature && one.limits == limits);
        own.filter(|_| is_running).map(|one| one.tally).unwrap_or_default()
    }

    /// Gives new state samples their capability, unless a reading that is not yet in the record has
    /// outdated that. Such a reading would be among the `new` events or the latest `unsaved` ones.
    pub fn add_capability(&self, new: &mut [Event], unsaved: &[Event]) {
        let outdates = |event: &Event| {
            matches!(event.kind, EventKind::Reading { .. } | EventKind::Undo { .. })
        };
        if new.iter().chain(unsaved.iter().rev().take(64)).any(outdates) {
            return;
        }
        for event in new {
            let EventKind::StateSample(sample) = &mut event.kind else { continue };
            for feature in &mut sample.features {
                let target_mm = feature.target_mm.unwrap_or(0.0);
                let limits = Limits { target_mm, tolerance_um: feature.tolerance_um, limit: None };
                let tally = self.tally(sample.job.as_deref(), &feature.name, limits);
                feature.capability = limits.capability(tally);
            }
        }
    }

    /// The capability of each feature of the running job whose readings have changed since an `old` summary.
    pub fn capabilities_since<'a>(
        &self,
        old: &Self,
        machine: &'a Machine,
    ) -> impl Iterator<Item = (&'a str, Capability)> {
        let job = machine.job().and_then(|job| machine.setup().part_named(job).ok());
        job.into_iter().flat_map(|job| &job.feature).filter_map(move |feature| {
            let limits = Limits::of(feature);
            let [old, new] = [old, self].map(|it| it.tally(machine.job(), &feature.name, limits));
            Some((feature.name.as_str(), limits.capability(new).filter(|_| new != old)?))
        })
    }
}
