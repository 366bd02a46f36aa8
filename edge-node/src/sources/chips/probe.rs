//! A displacement probe on an ADS1115: calibrated by two points, and read once it has settled
//! after a trigger.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::Duration;

use ads1x1x::{Ads1x1x, FullScaleRange, TargetAddr, channel, ic, mode};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::units::{Length, Span, Voltage};
use lathewatch_protocol::{Quality, Role};
use serde::Deserialize;

use super::linux::I2cPlace;
use super::{Chip, at, unreachable};
use crate::channel::{Channels, Declaration, within};
use crate::observation::{Fault, Observer, Outcome, Shown};

/// A conversion takes 7.8 ms at the chip's default rate.
const CONVERSION_MS: u32 = 9;
/// A reading is the mean of this many conversions in a row that agree.
const AGREEING: usize = 16;
/// How many conversions it may take for that: about two seconds.
const MOST_CONVERSIONS: usize = 200;
const RANGES: [(f64, FullScaleRange); 6] = [
    (0.256, FullScaleRange::Within0_256V),
    (0.512, FullScaleRange::Within0_512V),
    (1.024, FullScaleRange::Within1_024V),
    (2.048, FullScaleRange::Within2_048V),
    (4.096, FullScaleRange::Within4_096V),
    (6.144, FullScaleRange::Within6_144V),
];

#[derive(Clone, Copy, Debug, Default, Deserialize)]
enum Input {
    #[default]
    A0,
    A1,
    A2,
    A3,
    #[serde(rename = "A0-A1")]
    A0A1,
    #[serde(rename = "A2-A3")]
    A2A3,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct Point {
    at: Voltage,
    is: Length,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProbeTable {
    name: String,
    role: Option<Role>,
    tool: Option<u32>,
    feature: Option<String>,
    bus: Option<PathBuf>,
    address: Option<u8>,
    #[serde(default)]
    input: Input,
    range: Option<Voltage>,
    calibration: [Point; 2],
    trigger: String,
    wait: Option<Span>,
    settled_within: Option<Length>,
}

#[derive(Clone, Copy)]
struct Settings {
    input: Input,
    range: (f64, FullScaleRange),
    points: [Point; 2],
    wait: Duration,
    within_um: f64,
}

struct Probe<I> {
    converter: Ads1x1x<I, ic::Ads1115, ic::Resolution16Bit, mode::OneShot>,
    settings: Settings,
}

impl<I: I2c> Probe<I> {
    fn new(i2c: I, address: u8, settings: Settings) -> Result<Self, Fault> {
        let pin = [TargetAddr::Gnd, TargetAddr::Vdd, TargetAddr::Sda, TargetAddr::Scl]
            [usize::from(address & 3)];
        let mut converter = Ads1x1x::new_ads1115(i2c, pin);
        converter.set_full_scale_range(settings.range.1).map_err(unreachable)?;
        Ok(Self { converter, settings })
    }

    fn convert(&mut self, delay: &mut impl DelayNs) -> Result<Shown, Fault> {
        for _ in 0..10 {
            let converter = &mut self.converter;
            let counts = match self.settings.input {
                Input::A0 => converter.read(channel::SingleA0),
                Input::A1 => converter.read(channel::SingleA1),
                Input::A2 => converter.read(channel::SingleA2),
                Input::A3 => converter.read(channel::SingleA3),
                Input::A0A1 => converter.read(channel::DifferentialA0A1),
                Input::A2A3 => converter.read(channel::DifferentialA2A3),
            };
            match counts {
                Ok(i16::MIN | i16::MAX) => {
                    return Err(Fault::new(Quality::OutOfRange, "is at the end of its range"));
                }
                Ok(counts) => {
                    let (volts, [a, b]) = (
                        f64::from(counts) * self.settings.range.0 / 32_768.0,
                        self.settings.points,
                    );
                    let um = a.is.um()
                        + (volts - a.at.volts()) * (b.is.um() - a.is.um())
                            / (b.at.volts() - a.at.volts());
                    return Ok(Shown { um, volts: Some(volts) });
                }
                Err(nb::Error::WouldBlock) => delay.delay_ms(CONVERSION_MS),
                Err(nb::Error::Other(error)) => return Err(unreachable(error)),
            }
        }
        Err(Fault::new(Quality::Timeout, "never finishes a conversion"))
    }

    /// `held` tells whether the tool is still on the probe. A probe that has been left is steady
    /// too, and must not be read.
    fn settled(&mut self, delay: &mut impl DelayNs, held: impl Fn() -> bool) -> Result<f64, Fault> {
        delay.delay_ms(self.settings.wait.as_millis() as u32);
        let mut recent = VecDeque::new();
        for _ in 0..MOST_CONVERSIONS {
            recent.push_front(self.convert(delay)?.um);
            recent.truncate(AGREEING);
            if !held() {
                return Err(Fault::new(
                    Quality::Unsettled,
                    "lost its trigger before it had settled: dwell longer on it",
                ));
            }
            let (low, high) = recent
                .iter()
                .fold((f64::MAX, f64::MIN), |(low, high), &um| (low.min(um), high.max(um)));
            if recent.len() == AGREEING && high - low <= self.settings.within_um {
                return Ok((recent.iter().sum::<f64>() / AGREEING as f64 * 100.0).round() / 100.0);
            }
        }
        Err(Fault::new(
            Quality::Unsettled,
            format!("did not settle within {} µm", self.settings.within_um),
        ))
    }
}

impl ProbeTable {
    fn settings(&self) -> Result<Settings, Mistake> {
        let wanted = self.range.map_or(2.048, Voltage::volts);
        let range = RANGES.into_iter().find(|(volts, _)| (volts - wanted).abs() < 1e-6);
        let range = range.ok_or_else(|| {
            Mistake::at("range", "range is 0.256, 0.512, 1.024, 2.048, 4.096 or 6.144 V")
        })?;
        let [a, b] = self.calibration;
        let apart = (a.at.volts() - b.at.volts()).abs() >= range.0 / 1000.0 && a.is != b.is;
        Mistake::unless(
            apart,
            "calibration",
            "the two points must differ in both voltage and position",
        )?;
        let within_um = self.settled_within.map_or(2.0, Length::um);
        Mistake::unless(within_um > 0.0, "settled_within", "settled_within must be above 0")?;
        let wait = within(self.wait.unwrap_or(Span::from_seconds(0.1)), 0.0, 30.0, "wait")?;
        Ok(Settings { input: self.input, range, points: self.calibration, wait, within_um })
    }

    pub fn build(&self, channels: &mut Channels) -> Result<Chip, Mistake> {
        let role = self.role.unwrap_or(Role::TipProbe);
        Mistake::unless(
            matches!(role, Role::TipProbe | Role::Gauge),
            "role",
            "a probe's role is tip_probe or gauge",
        )?;
        let trigger = channels.number(&self.trigger);
        let trigger = trigger.ok_or_else(|| {
            Mistake::at(
                "trigger",
                format!("{:?} is no channel: name an [[input]] or a Modbus bit", self.trigger),
            )
        })?;
        let declaration = Declaration {
            tool: self.tool,
            feature: self.feature.as_deref(),
            ..Declaration::new(&self.name, role)
        };
        let channel = channels.declare(declaration)?.number;
        let (bus, settings) =
            (I2cPlace::new(self.bus.as_ref(), self.address, 0x48..=0x4B)?, self.settings()?);
        let (claims, place) = (vec![bus.to_string()], format!("the probe at {bus}"));
        let session = move |observer: &Observer| {
            let mut probe = bus
                .open()
                .and_then(|i2c| Probe::new(i2c, bus.address, settings))
                .map_err(at(&place))?;
            watch(&mut probe, &mut linux_embedded_hal::Delay, observer, [channel, trigger], &place)
        };
        Ok(Chip { channel, claims, session: Box::new(session) })
    }
}

/// Takes a reading each time that the trigger comes on, and between times sees that the chip is well.
fn watch<I: I2c>(
    probe: &mut Probe<I>,
    delay: &mut impl DelayNs,
    observer: &Observer,
    [channel, trigger]: [usize; 2],
    place: &str,
) -> Result<(), Fault> {
    let state = || observer.latest(trigger).map(|value| value != 0.0);
    let mut before = None;
    for round in (0..100).cycle().take_while(|_| !observer.is_closed()) {
        let now = state();
        let result = match (std::mem::replace(&mut before, now), now, round) {
            (Some(false), Some(true), _) => {
                probe.settled(delay, || state() == Some(true)).map(|um| Outcome::from(Ok(um)))
            }
            (.., 0) => match probe.convert(delay) {
                // A probe that nothing touches may well rest against its stop.
                Err(fault) if fault.quality == Quality::OutOfRange => Ok(Outcome::Waiting(None)),
                result => result.map(|shown| Outcome::Waiting(Some(shown))),
            },
            _ => {
                delay.delay_ms(10);
                continue;
            }
        };
        match result.map_err(at(place)) {
            Err(fault) if matches!(fault.quality, Quality::Disconnected | Quality::Timeout) => {
                return Err(fault);
            }
            result => observer.report(vec![(channel, result.unwrap_or_else(Outcome::Fault))]),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use embedded_hal::i2c::ErrorKind;
    use embedded_hal_mock::eh1::delay::NoopDelay;
    use embedded_hal_mock::eh1::i2c::{Mock, Transaction};

    use super::*;
    use crate::time::Timebase;

    fn idle() -> Transaction {
        Transaction::write_read(0x48, vec![1], vec![0x85, 0x83])
    }

    /// A probe of 500 µm a volt, on a chip that gives these counts and then does `last`.
    fn probe(counts: &[i16], last: &[Transaction]) -> (Probe<Mock>, Mock) {
        let conversion = |counts: &i16| {
            let result = Transaction::write_read(0x48, vec![0], counts.to_be_bytes().into());
            [idle(), Transaction::write(0x48, vec![1, 0xC5, 0x83]), idle(), result]
        };
        let set_up = Transaction::write(0x48, vec![1, 0x85, 0x83]);
        let bus = Mock::new(
            &[set_up]
                .into_iter()
                .chain(counts.iter().flat_map(conversion))
                .chain(last.to_vec())
                .collect::<Vec<_>>(),
        );
        let point = |volts, um| Point { at: Voltage::from_volts(volts), is: Length::from_um(um) };
        let points = [point(0.5, 0.0), point(1.5, 500.0)];
        let settings = Settings {
            input: Input::A0,
            range: RANGES[3],
            points,
            wait: Duration::ZERO,
            within_um: 2.0,
        };
        (Probe::new(bus.clone(), 0x48, settings).unwrap(), bus)
    }

    fn settle(counts: &[i16], held: bool) -> Result<f64, Quality> {
        let (mut probe, mut bus) = probe(counts, &[]);
        let result = probe.settled(&mut NoopDelay, || held);
        bus.done();
        result.map_err(|fault| fault.quality)
    }

    #[test]
    fn one_count_is_62_5_microvolts() {
        let (mut probe, mut bus) = probe(&[1], &[]);
        assert_eq!(probe.convert(&mut NoopDelay).unwrap().volts, Some(62.5e-6));
        bus.done();
    }

    #[test]
    fn a_reading_waits_for_the_bounce_to_end() {
        assert_eq!(
            settle(&[&[9000, 17_000, 15_500][..], &[15_990, 16_010].repeat(8)].concat(), true),
            Ok(250.0)
        );
    }

    #[test]
    fn a_probe_that_shakes_is_left_or_is_overdriven_gives_no_number() {
        assert_eq!(
            settle(&[15_000, 16_000].repeat(MOST_CONVERSIONS / 2), true),
            Err(Quality::Unsettled)
        );
        assert_eq!(settle(&[16_000], false), Err(Quality::Unsettled));
        assert_eq!(settle(&[i16::MAX], true), Err(Quality::OutOfRange));
    }

    /// Switches the trigger on at the first pause after the probe has looked at it.
    struct Trigger(Observer, u32);

    impl DelayNs for Trigger {
        fn delay_ns(&mut self, _: u32) {
            self.1 += 1;
            self.0.report(vec![(1, Ok(f64::from(self.1 > 3)).into())]);
        }
    }

    #[test]
    fn a_trigger_that_stays_on_gives_one_reading() {
        let (mut probe, mut bus) =
            probe(&[16_000; 1 + AGREEING], &[idle().with_error(ErrorKind::Bus)]);
        let channels =
            ["dwell", "tip"].map(|name| lathewatch_protocol::Channel::new(name, Role::Other));
        let (observer, mut seen) = Observer::new(Timebase::new(None), &channels, None);
        let ended =
            watch(&mut probe, &mut Trigger(observer.clone(), 0), &observer, [0, 1], "probe");
        assert_eq!(ended.unwrap_err().quality, Quality::Disconnected);
        let own = std::iter::from_fn(|| seen.queue.try_recv().ok())
            .flat_map(|seen| seen.outcomes)
            .filter(|(channel, _)| *channel == 0);
        let resting = Outcome::Waiting(Some(Shown { um: 250.0, volts: Some(1.0) }));
        assert_eq!(
            own.map(|(_, outcome)| outcome).collect::<Vec<_>>(),
            [resting, Ok(250.0).into()]
        );
        bus.done();
    }
}
