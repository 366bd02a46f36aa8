//! The channels that show the control's wear offsets.

use lathewatch_protocol::Name;

use super::{Input, Sample, Sensors};
use crate::setup::Register;
use crate::timeline::Arrival;

/// After a silence of this long, a change may have been made at any time in it.
const UNWATCHED_AFTER_S: f64 = 120.0;

impl Sample {
    /// Since when a change of its channel could not have been seen, if that is not just now.
    pub fn unseen_s(&self, arrival: Arrival) -> Option<f64> {
        let unheard =
            (arrival.unheard_s > UNWATCHED_AFTER_S).then_some(arrival.time_s - arrival.unheard_s);
        // How long a fault has lasted is not kept.
        self.recovered.then_some(f64::MIN).or(unheard)
    }
}

impl Sensors {
    /// The register that a channel speaks for. Of two that show the same one, that is the first.
    pub fn shown_by(&self, index: usize) -> Option<Register> {
        let register = self.inputs[index].register()?;
        self.inputs[..index]
            .iter()
            .all(|other| other.register() != Some(register))
            .then_some(register)
    }

    /// The channel that speaks for a register.
    pub fn showing(&self, register: Register) -> Option<&Input> {
        self.inputs.iter().find(|input| input.register() == Some(register))
    }

    /// What the control shows of a register now, in µm.
    pub fn shown_um(&self, register: Register) -> Option<f64> {
        self.showing(register).filter(|input| self.is_sound(input))?.number()
    }

    fn is_sound(&self, input: &Input) -> bool {
        let heard = input.node.as_ref().is_some_and(|node| !self.silent_nodes.contains(node));
        heard && input.value.is_some() && input.fault.is_none() && !input.stale
    }

    /// The registers whose changes would be seen now, each with the node that would tell.
    pub fn watched(&self) -> impl Iterator<Item = (Register, &Name)> {
        self.inputs.iter().enumerate().filter_map(|(index, input)| {
            let (register, node) = (self.shown_by(index)?, input.node.as_ref()?);
            self.is_sound(input).then_some((register, node))
        })
    }
}
