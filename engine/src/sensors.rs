//! Keeps failed sensors out of the models, and takes them back.

use lathewatch_models::health::Ailment;
use lathewatch_protocol::{Name, Role};

use super::channels::Wired;
use super::sizing::Fact;
use super::{EventKind, Machine};

impl Wired {
    pub fn ailment(&self) -> Option<Ailment> {
        self.health.as_ref().filter(|_| self.node.is_some())?.ailment()
    }
}

impl Machine {
    /// Judges a node's thermocouples after its record. `samples` are those that it gave, with the value before.
    pub(super) fn watch_thermocouples(
        &mut self,
        node: Option<&Name>,
        seconds: f64,
        samples: &[(usize, Option<f64>, f64)],
    ) {
        let time_s = self.timeline.sensed_s();
        let sound =
            |wired: &&Wired| wired.health.as_ref().is_some_and(|health| health.is_trusted());
        let count = self.channels.iter().filter(sound).count();
        let others_c = (count > 1).then_some(self.mean_warming_k);
        // A control that is off or out of reach takes its own sensors with it.
        let control = self.first_of(Role::Execution).map(|at| &self.channels[at]);
        let absent = control.filter(|control| control.fault.is_some()).and_then(|c| c.node.clone());
        let (mut next, mut changed) = (samples.iter().peekable(), Vec::new());
        for (index, wired) in self.channels.iter_mut().enumerate() {
            let Some(health) = &mut wired.health else { continue };
            let before = health.ailment();
            match next.next_if(|sample| sample.0 == index) {
                Some(&(_, _, celsius)) => health.observe(time_s, celsius, others_c),
                None if wired.node.as_ref() != node || absent.as_ref() == node => {}
                None if wired.fault.is_some() => health.note_fault(time_s),
                None if seconds > 0.0 => health.note_others(seconds),
                None => {}
            }
            changed.extend((health.ailment() != before).then_some((index, before)));
        }
        let jumped =
            |at: usize| self.channels[at].health.as_ref().is_some_and(|h| h.has_just_jumped());
        let jumps = samples.iter().filter(|sample| jumped(sample.0)).count();
        for &(index, before) in &changed {
            self.note_health(index, before);
        }
        for &(index, before, celsius) in samples {
            let Wired { health: Some(health), window, .. } = &mut self.channels[index] else {
                continue;
            };
            if jumps > 2 && 2 * jumps > count {
                health.excuse_jump();
            }
            if health.is_trusted() {
                let step_k = (celsius - before.unwrap_or(celsius)).clamp(-2.0, 2.0);
                self.mean_warming_k += step_k / count.max(1) as f64;
                window.add(Some(celsius));
            }
        }
    }

    fn note_health(&mut self, index: usize, before: Option<Ailment>) {
        let wired = &self.channels[index];
        let (channel, ailment) = (wired.channel.name.clone(), wired.ailment());
        match (wired.sensor, ailment, before) {
            (Some(_), Some(_), _) => self.channels[index].window.add(None),
            // After a mere silence, what it shows now still tells what happened meanwhile.
            (Some(sensor), None, Some(Ailment::Frozen | Ailment::Jumping | Ailment::Noisy)) => {
                self.record(self.timeline.sensed_s(), Fact::Restart(sensor));
            }
            _ => {}
        }
        self.record_blind(self.timeline.sensed_s());
        self.emit(EventKind::Sensor { channel, ailment });
    }

    /// Tells the sizing which thermocouples are out, if that has changed.
    pub(super) fn record_blind(&mut self, time_s: f64) {
        let out = self.channels.iter().filter(|wired| wired.ailment().is_some());
        let out = out.filter_map(|wired| Some((wired.sensor?, wired.health.as_ref()?.travel_k())));
        let out: Vec<(usize, f64)> = out.collect();
        if out.iter().map(|(sensor, _)| sensor).ne(&self.estimator().blind) {
            self.record(time_s, Fact::Blind(out));
        }
    }

    /// The names of the channels with a role that serve a tool or a feature, or any.
    pub(super) fn channels_for(
        &self,
        roles: &[Role],
        serves: impl Fn(&Wired) -> bool,
    ) -> Vec<String> {
        let wired = self.channels.iter().filter(|wired| wired.node.is_some());
        let wired = wired.filter(|wired| roles.contains(&wired.channel.role) && serves(wired));
        wired.map(|wired| wired.channel.name.clone()).collect()
    }
}
