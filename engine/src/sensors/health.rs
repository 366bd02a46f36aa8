//! Keeps failed thermocouples out of the models, and takes them back.

use lathewatch_models::health::Ailment;
use lathewatch_protocol::{Name, Role};

use super::{Input, Sensors};
use crate::event::EventKind;
use crate::sizing::Fact;

/// A thermocouple has failed, or is well again.
pub struct HealthChange {
    pub event: EventKind,
    /// It is back, at a level that says nothing of the time when it was away.
    pub restart: Option<Fact>,
}

impl Sensors {
    /// Judges a node's thermocouples together, after the record that came `seconds` after its last.
    pub fn judge_thermocouples(
        &mut self,
        node: Option<&Name>,
        time_s: f64,
        seconds: f64,
    ) -> Vec<HealthChange> {
        let mut samples = std::mem::take(&mut self.unjudged);
        let sound =
            |input: &&Input| input.health.as_ref().is_some_and(|health| health.is_trusted());
        let count = self.inputs.iter().filter(sound).count();
        let others_c = (count > 1).then_some(self.mean_warming_k);
        // A control that is off or out of reach takes its own sensors with it.
        let control = self.leading(Role::Execution);
        let absent = control.filter(|control| control.fault.is_some()).and_then(|c| c.node.clone());
        let (mut next, mut changed) = (samples.iter().peekable(), Vec::new());
        for (index, input) in self.inputs.iter_mut().enumerate() {
            let Some(health) = &mut input.health else { continue };
            let before = health.ailment();
            match next.next_if(|sample| sample.0 == index) {
                Some(&(_, _, celsius)) => health.observe(time_s, celsius, others_c),
                None if input.node.as_ref() != node || absent.as_ref() == node => {}
                None if input.fault.is_some() => health.note_fault(time_s),
                None if seconds > 0.0 => health.note_others(seconds),
                None => {}
            }
            changed.extend((health.ailment() != before).then_some((index, before)));
        }
        let jumped =
            |at: usize| self.inputs[at].health.as_ref().is_some_and(|h| h.has_just_jumped());
        let jumps = samples.iter().filter(|sample| jumped(sample.0)).count();
        let changes =
            changed.into_iter().map(|(index, before)| self.note_health(index, before)).collect();
        for (index, before, celsius) in samples.drain(..) {
            let Input { health: Some(health), window, .. } = &mut self.inputs[index] else {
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
        self.unjudged = samples;
        changes
    }

    fn note_health(&mut self, index: usize, before: Option<Ailment>) -> HealthChange {
        let input = &mut self.inputs[index];
        let (channel, ailment) = (input.channel.name.clone(), input.ailment());
        if input.sensor.is_some() && ailment.is_some() {
            input.window.add(None);
        }
        // After a mere silence, what it shows now still tells what happened meanwhile.
        let was_wrong = matches!(before, Some(Ailment::Frozen | Ailment::Jumping | Ailment::Noisy));
        let restart = input.sensor.filter(|_| was_wrong && ailment.is_none()).map(Fact::Restart);
        HealthChange { event: EventKind::Sensor { channel, ailment }, restart }
    }

    /// The thermal inputs that are out, and how far each usually moves in an hour.
    pub fn failed(&self) -> Vec<(usize, f64)> {
        let out = self.inputs.iter().filter(|input| input.ailment().is_some());
        out.filter_map(|input| Some((input.sensor?, input.health.as_ref()?.travel_k()))).collect()
    }
}
