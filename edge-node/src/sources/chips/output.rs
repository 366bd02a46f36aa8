//! A lamp, a buzzer or the trip on a GPIO pin.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lathewatch_protocol::config_file::Mistake;
use serde::Deserialize;
use tokio::sync::watch;
use tracing::warn;

use super::linux::Pin;
use super::{RETRY, unreachable};
use crate::observation::Fault;
use crate::outputs::lamp::{Colour, Lamp, LampState, Offline};
use crate::outputs::trip::Trip;

const STEP: Duration = Duration::from_millis(100);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OutputTable {
    lamp: Colour,
    kinds: Option<Vec<String>>,
    offline: Option<Offline>,
    pin: u32,
    gpio: Option<PathBuf>,
    #[serde(default)]
    active_low: bool,
}

pub(crate) struct Output {
    lamp: Lamp,
    pin: Pin,
    active_low: bool,
}

impl OutputTable {
    pub fn build(&self) -> Result<Output, Mistake> {
        let lamp = Lamp::new(self.lamp, self.kinds.clone(), self.offline)?;
        Ok(Output {
            lamp,
            pin: Pin::new(self.gpio.as_ref(), self.pin),
            active_low: self.active_low,
        })
    }
}

impl Output {
    pub(super) fn claim(&self) -> String {
        self.pin.to_string()
    }

    pub fn is_trip(&self) -> bool {
        self.lamp.is_trip()
    }

    pub fn run(&self, lamp_state: &watch::Receiver<LampState>, trip: &Trip) {
        let mut complained = false;
        while let Err(fault) = self
            .pin
            .output(self.active_low)
            .and_then(|mut pin| self.follow(&mut pin, lamp_state, trip))
        {
            if !std::mem::replace(&mut complained, true) {
                warn!("the lamp on {} {fault}", self.pin);
            }
            if *lamp_state.borrow() == LampState::Stopped {
                return;
            }
            sleep(RETRY);
        }
    }

    /// Until the node stops, which leaves the lamp off.
    fn follow(
        &self,
        pin: &mut impl OutputPin,
        lamp_state: &watch::Receiver<LampState>,
        trip: &Trip,
    ) -> Result<(), Fault> {
        loop {
            let (lamp_state, tripped) = (lamp_state.borrow().clone(), trip.is_on());
            pin.set_state((self.lamp.is_on(&lamp_state, trip) != self.active_low).into())
                .map_err(unreachable)?;
            if lamp_state == LampState::Stopped {
                return Ok(());
            }
            trip.wait(tripped, STEP);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A pin that notes its levels, and has the node stop after the first.
    struct Watched(Vec<bool>, watch::Sender<LampState>);

    impl embedded_hal::digital::ErrorType for Watched {
        type Error = std::convert::Infallible;
    }

    impl OutputPin for Watched {
        fn set_low(&mut self) -> Result<(), Self::Error> {
            self.0.push(false);
            self.1.send_replace(LampState::Stopped);
            Ok(())
        }

        fn set_high(&mut self) -> Result<(), Self::Error> {
            self.0.push(true);
            Ok(())
        }
    }

    #[test]
    fn an_active_low_lamp_is_lit_by_a_low_and_left_dark_at_a_stop() {
        let table = OutputTable {
            lamp: Colour::Green,
            kinds: None,
            offline: None,
            pin: 5,
            gpio: None,
            active_low: true,
        };
        let (sender, lamp_state) = watch::channel(LampState::Alerts(Vec::new()));
        let mut pin = Watched(Vec::new(), sender);
        table.build().unwrap().follow(&mut pin, &lamp_state, &Trip::new(&[], None)).unwrap();
        assert_eq!(pin.0, [false, true]);
    }
}
