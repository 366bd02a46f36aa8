//! A Digimatic gauge wired straight to GPIO pins, with no adapter.
//!
//! While REQ is low the gauge clocks out thirteen digits of four bits, lowest bit first, each bit
//! valid while the clock is low: four of 0xF, the sign, six of the value, the number of decimals,
//! and the unit.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::{Duration, Instant};

use embedded_hal::digital::{InputPin, OutputPin};
use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::{Quality, Role};
use serde::Deserialize;

use super::input::Contact;
use super::linux::{Pin, Pull};
use super::{Chip, at, unreachable};
use crate::channel::{Channels, Declaration};
use crate::observation::{Fault, Observer, Outcome};

const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DigimaticTable {
    name: String,
    feature: Option<String>,
    gpio: Option<PathBuf>,
    /// Drives a transistor that pulls REQ low.
    request: u32,
    clock: u32,
    data: u32,
    /// The cable's data button, or a foot switch.
    button: u32,
}

/// A frame's length in µm.
pub(crate) fn decode(frame: [u8; 13]) -> Option<f64> {
    let [0xF, 0xF, 0xF, 0xF, sign @ (0 | 8), digits @ .., decimals @ 0..=5, unit @ (0 | 1)] = frame
    else {
        return None;
    };
    let number = digits
        .iter()
        .try_fold(0.0, |number, &digit| (digit < 10).then(|| number * 10.0 + f64::from(digit)))?;
    let um = number * if unit == 0 { 1000.0 } else { 25_400.0 } / 10f64.powi(decimals.into());
    Some(if sign == 8 { -um } else { um })
}

struct Wires<O, I> {
    request: O,
    clock: I,
    data: I,
}

impl<O: OutputPin, I: InputPin> Wires<O, I> {
    fn await_clock(&mut self, high: bool, start: Instant) -> Result<(), Fault> {
        while self.clock.is_high().map_err(unreachable)? != high {
            if start.elapsed() > PATIENCE {
                return Err(Fault::new(
                    Quality::Timeout,
                    "sent no whole frame: is it switched on?",
                ));
            }
        }
        Ok(())
    }

    fn frame(&mut self) -> Result<f64, Fault> {
        let (start, mut frame) = (Instant::now(), [0; 13]);
        self.request.set_high().map_err(unreachable)?;
        let begun = self.await_clock(false, start);
        self.request.set_low().map_err(unreachable)?;
        begun?;
        for bit in 0..52 {
            if bit > 0 {
                self.await_clock(true, start).and_then(|()| self.await_clock(false, start))?;
            }
            frame[bit / 4] |= u8::from(self.data.is_high().map_err(unreachable)?) << (bit % 4);
        }
        self.await_clock(true, start)?;
        decode(frame).ok_or_else(|| Fault::new(Quality::Garbled, "sent a frame that is no reading"))
    }

    /// Linux may look away for a bit, and a frame has no checksum, so two must agree.
    fn reading(&mut self) -> Result<f64, Fault> {
        let mut last = self.frame();
        for _ in 0..3 {
            let next = self.frame();
            if next.is_ok() && next == last {
                return next;
            }
            last = next;
        }
        last.and(Err(Fault::new(Quality::Unsettled, "gave no two readings alike: hold it still")))
    }
}

impl DigimaticTable {
    pub fn build(&self, channels: &mut Channels) -> Result<Chip, Mistake> {
        let declaration = Declaration {
            feature: self.feature.as_deref(),
            ..Declaration::new(&self.name, Role::Gauge)
        };
        let channel = channels.declare(declaration)?.number;
        let pins = [self.request, self.clock, self.data, self.button]
            .map(|line| Pin::new(self.gpio.as_ref(), line));
        let (claims, place) =
            (pins.iter().map(Pin::to_string).collect(), format!("the gauge on {}", pins[2]));
        let session = move |observer: &Observer| {
            let [clock, data, button] =
                [1, 2, 3].map(|pin| pins[pin].input(Pull::Up).map_err(at(&place)));
            let mut wires = Wires {
                request: pins[0].output(false).map_err(at(&place))?,
                clock: clock?,
                data: data?,
            };
            let mut button = Contact::new(button?, true, 3);
            observer.report(vec![(channel, Outcome::Waiting(None))]);
            while !observer.is_closed() {
                if button.poll().map_err(at(&place))? {
                    observer
                        .report(vec![(channel, Ok(wires.reading().map_err(at(&place))?).into())]);
                }
                sleep(Duration::from_millis(10));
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

    fn read(frames: &[&str]) -> Result<f64, Quality> {
        let digits = frames.concat();
        let bits = digits
            .chars()
            .flat_map(|c| (0..4).map(move |bit| c.to_digit(16).unwrap() >> bit & 1 == 1));
        let data: Vec<_> = bits
            .map(|high| Transaction::get(if high { State::High } else { State::Low }))
            .collect();
        let clock: Vec<_> = data
            .iter()
            .flat_map(|_| [State::High, State::Low, State::Low, State::High].map(Transaction::get))
            .collect();
        let request: Vec<_> =
            frames.iter().flat_map(|_| [State::High, State::Low].map(Transaction::set)).collect();
        let mut wires = Wires {
            request: Mock::new(&request),
            clock: Mock::new(&clock),
            data: Mock::new(&data),
        };
        let reading = wires.reading();
        [wires.request, wires.clock, wires.data].iter_mut().for_each(Mock::done);
        reading.map_err(|fault| fault.quality)
    }

    #[test]
    fn a_clocked_frame_is_read_in_either_unit() {
        assert_eq!(read(&["FFFF801234530"; 2]), Ok(-12_345.0));
        assert_eq!(read(&["FFFF005000051"; 2]), Ok(12_700.0));
    }

    #[test]
    fn a_misread_bit_is_outvoted_or_refused() {
        assert_eq!(read(&["FFFF801234730", "FFFF801234530", "FFFF801234530"]), Ok(-12_345.0));
        assert_eq!(read(&["FFF7801234530"; 4]), Err(Quality::Garbled));
    }
}
