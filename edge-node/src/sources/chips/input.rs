//! Contacts on GPIO pins: cycle, part, insert change, and a probe's trigger.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use embedded_hal::digital::InputPin;
use lathewatch_protocol::Role;
use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::units::Span;
use serde::Deserialize;

use super::linux::{Pin, Pull};
use super::{Chip, at, unreachable};
use crate::channel::{Channels, Declaration, within};
use crate::observation::{Fault, Observer};

const STEP: Duration = Duration::from_millis(5);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct InputTable {
    name: String,
    role: Role,
    tool: Option<u32>,
    pin: u32,
    gpio: Option<PathBuf>,
    active_low: Option<bool>,
    pull: Option<Pull>,
    debounce: Option<Span>,
}

/// A contact whose state counts once it has held for some polls in a row.
pub(super) struct Contact<P> {
    pin: P,
    active_low: bool,
    polls: u32,
    raw: (bool, u32),
    pub state: Option<bool>,
}

impl<P: InputPin> Contact<P> {
    pub fn new(pin: P, active_low: bool, polls: u32) -> Self {
        Self { pin, active_low, polls, raw: (false, 0), state: None }
    }

    /// Tells whether it has just come on. One that is on from the start has not.
    pub fn poll(&mut self) -> Result<bool, Fault> {
        let on = self.pin.is_high().map_err(unreachable)? != self.active_low;
        self.raw = (on, if on == self.raw.0 { self.raw.1.saturating_add(1) } else { 1 });
        Ok(self.raw.1 >= self.polls && self.state.replace(on) == Some(false) && on)
    }
}

impl InputTable {
    pub fn build(&self, channels: &mut Channels) -> Result<Chip, Mistake> {
        let fits =
            matches!(self.role, Role::Cycle | Role::Parts | Role::InsertChange | Role::Other);
        Mistake::unless(
            fits,
            "role",
            "an input's role is cycle, parts, insert_change, or other for a probe's trigger",
        )?;
        let channel = channels
            .declare(Declaration { tool: self.tool, ..Declaration::new(&self.name, self.role) })?
            .number;
        let debounce =
            within(self.debounce.unwrap_or(Span::from_seconds(0.02)), 0.0, 10.0, "debounce")?;
        let polls = 1 + debounce.div_duration_f64(STEP).ceil() as u32;
        let (pin, active_low) =
            (Pin::new(self.gpio.as_ref(), self.pin), self.active_low.unwrap_or(true));
        let pull = self.pull.unwrap_or(if active_low { Pull::Up } else { Pull::Down });
        let (place, counts, mut count) = (pin.to_string(), self.role == Role::Parts, 0u32);
        let claims = vec![place.clone()];
        let session = move |observer: &Observer| {
            let mut contact = Contact::new(pin.input(pull).map_err(at(&place))?, active_low, polls);
            let mut told = None;
            while !observer.is_closed() {
                count = count.wrapping_add(contact.poll().map_err(at(&place))?.into());
                let value = contact.state.map(|on| if counts { count } else { on.into() });
                if let Some(value) = value.filter(|&value| told.replace(value) != Some(value)) {
                    observer.report(vec![(channel, Ok(value.into()).into())]);
                }
                sleep(STEP);
            }
            Ok(())
        };
        Ok(Chip { channel, claims, session: Box::new(session) })
    }
}

#[cfg(test)]
mod tests {
    use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};

    use super::*;

    #[test]
    fn a_bouncing_contact_comes_on_once_and_a_spike_not_at_all() {
        // Closed at the start, opened, a spike, then closed with bounce.
        let levels = "000111011101010000010000";
        let reads: Vec<_> = levels
            .chars()
            .map(|c| Transaction::get(if c == '1' { State::High } else { State::Low }))
            .collect();
        let mut pin = Mock::new(&reads);
        let mut contact = Contact::new(pin.clone(), true, 3);
        let came_on: Vec<usize> = (0..levels.len()).filter(|_| contact.poll().unwrap()).collect();
        assert_eq!((came_on, contact.state), (vec![16], Some(true)));
        pin.done();
    }
}
