//! Thermocouple converters: MAX31855, MAX31856 and MCP9600.
//!
//! The crates for these chips are still on embedded-hal 0.2, so the drivers are our own.

use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::units::Span;
use lathewatch_protocol::{Quality, Role};
use linux_embedded_hal::spidev::SpiModeFlags;
use serde::Deserialize;

use super::linux::{self, I2cPlace};
use super::{Chip, at, unreachable};
use crate::channel::{Channels, Declaration, within};
use crate::observation::{Fault, Observer};

/// Longer than any of the chips takes for its first conversion.
const FIRST_CONVERSION: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Model {
    Max31855,
    Max31856,
    Mcp9600,
}

/// In the order of the MAX31856's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
enum Type {
    B,
    E,
    J,
    K,
    N,
    R,
    S,
    T,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ThermocoupleTable {
    name: String,
    chip: Model,
    bus: Option<PathBuf>,
    address: Option<u8>,
    #[serde(rename = "type")]
    kind: Option<Type>,
    mains_hz: Option<u8>,
    period: Option<Span>,
}

fn fault<T>(quality: Quality, what: &str) -> Result<T, Fault> {
    Err(Fault::new(quality, what))
}

fn no_chip<T>() -> Result<T, Fault> {
    fault(Quality::Disconnected, "is not there: check its power and its wires")
}

/// The junction's and the cold junction's temperatures in °C.
fn read_max31855(spi: &mut impl SpiDevice) -> Result<(f64, f64), Fault> {
    let mut bytes = [0; 4];
    spi.read(&mut bytes).map_err(unreachable)?;
    let frame = i32::from_be_bytes(bytes);
    match (frame, frame & 1 << 16 != 0, frame & 0b111) {
        // An undriven line floats to one level. A true 0 °C at both junctions is given up for this.
        (0 | -1, ..) => no_chip(),
        // Bits 17 and 3 are always zero.
        _ if frame & (1 << 17 | 1 << 3) != 0 => {
            fault(Quality::Garbled, "sent a frame that it cannot have meant")
        }
        (_, false, 0) => Ok((f64::from(frame >> 18) / 4.0, f64::from(frame as i16 >> 4) / 16.0)),
        (_, true, cause) if cause & 1 != 0 => fault(Quality::Open, "has an open thermocouple"),
        (_, true, cause) if cause & 2 != 0 => {
            fault(Quality::Shorted, "has its thermocouple shorted to ground")
        }
        (_, true, 4) => fault(Quality::Shorted, "has its thermocouple shorted to the supply"),
        _ => fault(Quality::Garbled, "sent a frame that it cannot have meant"),
    }
}

/// The MAX31856's two configuration registers.
#[derive(Clone, Copy)]
struct Max31856([u8; 2]);

impl Max31856 {
    /// Converts all the time, with open-circuit detection, and averages four samples.
    fn new(kind: Type, mains_hz: u8) -> Self {
        Self([0x80 | 0x10 | u8::from(mains_hz == 50), 0x20 | kind as u8])
    }

    fn set_up(self, spi: &mut impl SpiDevice) -> Result<(), Fault> {
        // The mains filter and the averaging may only be changed while it is not converting.
        let [first, second] = self.0;
        for write in [&[0x80, 0x00][..], &[0x80, first & 0x7F, second], &[0x80, first]] {
            spi.write(write).map_err(unreachable)?;
        }
        Ok(())
    }

    /// Reads all sixteen registers at once. The configuration coming back shows that a chip is
    /// there and has not been reset.
    fn read(self, spi: &mut impl SpiDevice) -> Result<f64, Fault> {
        let mut bytes = [0; 17];
        spi.transfer_in_place(&mut bytes).map_err(unreachable)?;
        let [_, first, second, .., high, middle, low, status] = bytes;
        match status {
            _ if [first, second] != self.0 => no_chip(),
            _ if status & 0x01 != 0 => fault(Quality::Open, "has an open thermocouple"),
            _ if status & 0x02 != 0 => fault(
                Quality::Shorted,
                "has a voltage on its thermocouple that is too high or too low",
            ),
            _ if status & 0xC0 != 0 => {
                fault(Quality::OutOfRange, "has a junction outside its range")
            }
            _ => Ok(f64::from(i32::from_be_bytes([high, middle, low, 0]) >> 13) / 128.0),
        }
    }
}

#[derive(Clone, Copy)]
struct Mcp9600 {
    address: u8,
    /// Its sensor configuration register.
    sensor: u8,
}

impl Mcp9600 {
    /// With a light filter, which also makes the setting differ from that after a reset.
    fn new(address: u8, kind: Type) -> Self {
        let codes = [Type::K, Type::J, Type::T, Type::N, Type::S, Type::E, Type::B, Type::R];
        Self {
            address,
            sensor: (codes.iter().position(|&code| code == kind).unwrap_or(0) as u8) << 4 | 1,
        }
    }

    fn register<const N: usize>(self, i2c: &mut impl I2c, register: u8) -> Result<[u8; N], Fault> {
        let mut bytes = [0; N];
        i2c.write_read(self.address, &[register], &mut bytes).map(|()| bytes).map_err(unreachable)
    }

    fn set_up(self, i2c: &mut impl I2c) -> Result<(), Fault> {
        // 0x41 is the MCP9601, which reads the same and can also tell a short.
        if !matches!(self.register(i2c, 0x20)?, [0x40 | 0x41, _]) {
            return fault(Quality::Disconnected, "is some other chip");
        }
        [[0x05, self.sensor], [0x06, 0x00]]
            .iter()
            .try_for_each(|write| i2c.write(self.address, write).map_err(unreachable))
    }

    fn read(self, i2c: &mut impl I2c) -> Result<f64, Fault> {
        let ([status], [sensor]) = (self.register(i2c, 0x04)?, self.register(i2c, 0x05)?);
        match status {
            _ if sensor != self.sensor => {
                fault(Quality::Disconnected, "has been reset: check its power")
            }
            _ if status & 0x10 != 0 => {
                fault(Quality::Open, "has an open thermocouple, or one out of range")
            }
            _ if status & 0x20 != 0 => fault(Quality::Shorted, "has a shorted thermocouple"),
            _ => Ok(f64::from(i16::from_be_bytes(self.register(i2c, 0x00)?)) / 16.0),
        }
    }
}

type Reader = Box<dyn FnMut() -> Result<f64, Fault>>;
type Opener = Box<dyn Fn() -> Result<Reader, Fault> + Send>;

impl ThermocoupleTable {
    pub fn build(&self, channels: &mut Channels) -> Result<Chip, Mistake> {
        let span = self.period.unwrap_or(Span::from_seconds(1.0));
        let period = within(span, 0.25, 600.0, "period")?;
        let channel = channels
            .declare(Declaration {
                period: Some(span),
                ..Declaration::new(&self.name, Role::Temperature)
            })?
            .number;
        let (claim, open) = self.opener()?;
        let place = format!("the {} at {claim}", format!("{:?}", self.chip).to_uppercase());
        let session = move |observer: &Observer| {
            let mut read = open().map_err(at(&place))?;
            sleep(FIRST_CONVERSION);
            while !observer.is_closed() {
                match read().map_err(at(&place)) {
                    Err(fault) if fault.quality == Quality::Disconnected => return Err(fault),
                    result => observer.report(vec![(channel, result.into())]),
                }
                sleep(period);
            }
            Ok(())
        };
        Ok(Chip { channel, claims: vec![claim], session: Box::new(session) })
    }

    /// Where the chip is, and the way to open it and set it up.
    fn opener(&self) -> Result<(String, Opener), Mistake> {
        let kind = self.kind.unwrap_or(Type::K);
        let mains_fits =
            self.mains_hz.is_none_or(|hz| self.chip == Model::Max31856 && [50, 60].contains(&hz));
        Mistake::unless(mains_fits, "mains_hz", "mains_hz is 50 or 60, and only for a max31856")?;
        if self.chip == Model::Mcp9600 {
            let place = I2cPlace::new(self.bus.as_ref(), self.address, 0x60..=0x67)?;
            let chip = Mcp9600::new(place.address, kind);
            return Ok((
                place.to_string(),
                Box::new(move || {
                    let mut i2c = place.open()?;
                    chip.set_up(&mut i2c).map(|()| Box::new(move || chip.read(&mut i2c)) as Reader)
                }),
            ));
        }
        Mistake::unless(
            self.address.is_none(),
            "address",
            "a chip on SPI has no address: its bus names its chip select",
        )?;
        let bus = self.bus.clone().ok_or_else(|| {
            Mistake::at("chip", "a chip on SPI needs its bus, such as \"/dev/spidev0.0\"")
        })?;
        let claim = bus.display().to_string();
        if self.chip == Model::Max31855 {
            Mistake::unless(
                self.kind.is_none(),
                "type",
                "a max31855 is made for one type: leave `type` out",
            )?;
            return Ok((
                claim,
                Box::new(move || {
                    let mut spi = linux::spi(&bus, SpiModeFlags::SPI_MODE_0)?;
                    Ok(Box::new(move || read_max31855(&mut spi).map(|(junction, _)| junction)))
                }),
            ));
        }
        let chip = Max31856::new(kind, self.mains_hz.unwrap_or(50));
        Ok((
            claim,
            Box::new(move || {
                let mut spi = linux::spi(&bus, SpiModeFlags::SPI_MODE_1)?;
                chip.set_up(&mut spi).map(|()| Box::new(move || chip.read(&mut spi)) as Reader)
            }),
        ))
    }
}

#[cfg(test)]
mod tests {
    use embedded_hal::i2c::ErrorKind;
    use embedded_hal_mock::eh1::{i2c, spi};

    use super::*;

    /// Runs a driver on a bus that expects exactly these transfers.
    fn on_spi<T>(
        transfers: Vec<spi::Transaction<u8>>,
        run: impl FnOnce(&mut spi::Mock<u8>) -> Result<T, Fault>,
    ) -> Result<T, Quality> {
        let framed = |transfer| {
            [spi::Transaction::transaction_start(), transfer, spi::Transaction::transaction_end()]
        };
        let mut bus = spi::Mock::new(&transfers.into_iter().flat_map(framed).collect::<Vec<_>>());
        let result = run(&mut bus);
        bus.done();
        result.map_err(|fault| fault.quality)
    }

    #[test]
    fn max31855_frames_give_both_temperatures_or_their_fault() {
        for (frame, expected) in [
            (0x6400_7F00_u32, Ok((1600.0, 127.0))),
            (0x064C_6490, Ok((100.75, 100.5625))),
            (0x0190_1900, Ok((25.0, 25.0))),
            (0xFFFC_FFF0, Ok((-0.25, -0.0625))),
            (0xF060_C900, Ok((-250.0, -55.0))),
            (0x7FFD_1901, Err(Quality::Open)),
            (0x0001_1902, Err(Quality::Shorted)),
            (0x0001_1904, Err(Quality::Shorted)),
            (0x0192_1900, Err(Quality::Garbled)),
            (0, Err(Quality::Disconnected)),
            (u32::MAX, Err(Quality::Disconnected)),
        ] {
            assert_eq!(
                on_spi(vec![spi::Transaction::read_vec(frame.to_be_bytes().into())], read_max31855),
                expected,
                "{frame:08X}"
            );
        }
    }

    #[test]
    fn max31856_is_set_up_and_its_fault_register_is_heeded() {
        let chip = Max31856::new(Type::K, 50);
        let writes = [vec![0x80, 0], vec![0x80, 0x11, 0x23], vec![0x80, 0x91]]
            .map(spi::Transaction::write_vec);
        on_spi(writes.into(), |spi| chip.set_up(spi)).unwrap();
        for (settings, tail, expected) in [
            ([0x91, 0x23], [0x01, 0x90, 0x00, 0], Ok(25.0)),
            ([0x91, 0x23], [0xFF, 0xF0, 0x00, 0], Ok(-1.0)),
            ([0x91, 0x23], [0xF0, 0x60, 0x00, 0], Ok(-250.0)),
            ([0x91, 0x23], [0x01, 0x90, 0x00, 0x01], Err(Quality::Open)),
            ([0x91, 0x23], [0x01, 0x90, 0x00, 0x02], Err(Quality::Shorted)),
            ([0x91, 0x23], [0x01, 0x90, 0x00, 0x40], Err(Quality::OutOfRange)),
            ([0x00, 0x03], [0; 4], Err(Quality::Disconnected)),
        ] {
            let answer = [&[0][..], &settings, &[0; 10], &tail].concat();
            assert_eq!(
                on_spi(vec![spi::Transaction::transfer_in_place(vec![0; 17], answer)], |spi| chip
                    .read(spi)),
                expected
            );
        }
    }

    #[test]
    fn mcp9600_is_identified_read_and_missed() {
        let asked = |register, answer: &[u8]| {
            i2c::Transaction::write_read(0x60, vec![register], answer.into())
        };
        let written = |bytes: [u8; 2]| i2c::Transaction::write(0x60, bytes.into());
        let mut bus = i2c::Mock::new(&[
            asked(0x20, &[0x40, 0x14]),
            written([0x05, 0x11]),
            written([0x06, 0x00]),
            asked(0x04, &[0x40]),
            asked(0x05, &[0x11]),
            asked(0x00, &[0x01, 0x90]),
            asked(0x04, &[0x50]),
            asked(0x05, &[0x11]),
            asked(0x04, &[0x00]).with_error(ErrorKind::Bus),
        ]);
        let chip = Mcp9600::new(0x60, Type::J);
        chip.set_up(&mut bus).unwrap();
        let reads = [(); 3].map(|()| chip.read(&mut bus).map_err(|fault| fault.quality));
        assert_eq!(reads, [Ok(25.0), Err(Quality::Open), Err(Quality::Disconnected)]);
        bus.done();
    }
}
