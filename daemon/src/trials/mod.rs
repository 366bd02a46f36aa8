//! Closed loops on the simulator. With `--nocapture` they print the figures of `docs/evidence.md`.

mod alarms;
mod arrival;
mod audit;
mod baselines;
mod calibration;
mod clumsy;
mod keys;
mod languages;
mod lives;
mod loaded;
mod loads;
mod micrometer;
mod nights;
mod processes;
mod product;
mod recorded;
mod rules;
mod size;
mod transcripts;
mod year;

use std::path::Path;

use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{
    Age, Alert, AlertKind, AlertState, Command, Event, EventKind, Machine, Sensed,
};
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::units::Length;
use lathewatch_protocol::{Channel, Role};
use lathewatch_simulator::{Lathe, Plan, Signals, job};

use crate::cli::demo::MACHINE;
use crate::cli::demo::crew::{is_due, mirror, reply};
use crate::config::Config;

const SEEDS: std::ops::Range<u64> = 200..224;
const TWO_SHIFTS_S: f64 = 16.0 * 3600.0;
/// Where no probe tells, the shop changes inserts by a count that nearly all of them survive.
const INSERT_PARTS: u32 = 120;

/// A trial's seeds. `LATHEWATCH_SEED` names another first one, and `LATHEWATCH_RUNS` another count.
fn seeds(first: u64, count: u64) -> std::ops::Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("LATHEWATCH_SEED", first);
    first..first + setting("LATHEWATCH_RUNS", count)
}

type Wire = (Channel, Box<dyn Fn(&Signals) -> (f64, u32)>);

/// A channel, and for a reading the count that marks a new one.
fn wire(
    name: &str,
    role: Role,
    tool: Option<u32>,
    read: impl Fn(&Signals) -> (f64, u32) + 'static,
) -> Wire {
    let mut channel = Channel::new(name, role);
    channel.tool = tool;
    (channel, Box::new(read))
}

#[derive(Clone, Copy)]
struct Sensors {
    thermocouples: bool,
    probe: Option<Role>,
    /// Between samples. Cuts are watched only where it is short.
    period_s: f64,
}

/// What the operator does with the alerts.
#[derive(Clone, Copy, PartialEq)]
enum Heeds {
    /// Offsets, and the trial itself changes inserts.
    OffsetsAlone,
    /// Inserts are changed by count.
    Offsets,
    Inserts,
    Both,
    /// Calls to gauge as well.
    All,
}

fn wires(sensors: Sensors, features: usize) -> Vec<Wire> {
    let mut wires = vec![
        wire("power", Role::Power, None, |s| (s.power_w, 0)),
        wire("speed", Role::Speed, None, |s| (s.rpm, 0)),
        wire("cycle", Role::Cycle, None, |s| (s.in_cycle.into(), 0)),
        wire("tool", Role::Tool, None, |s| (s.tool.into(), 0)),
        wire("parts", Role::Parts, None, |s| (s.parts.into(), 0)),
    ];
    if sensors.period_s == 1.0 {
        wires.push(wire("pump", Role::CoolantPressure, None, |s| (s.coolant_bar, 0)));
        wires.push(wire("tank", Role::CoolantTemperature, None, |s| (s.coolant_c, 0)));
    }
    for at in (0..4).filter(|_| sensors.thermocouples) {
        wires.push(wire(&format!("t{at}"), Role::Temperature, None, move |s| {
            (s.temperature_c[at], 0)
        }));
    }
    for (at, feature) in job::FEATURES.iter().enumerate().take(features) {
        wires.push(wire(feature.name, Role::Gauge, None, move |s| {
            (s.gauge_mm[at] * 1000.0, s.gaugings)
        }));
    }
    for (at, tool) in job::FINISHING_TOOLS.into_iter().enumerate() {
        wires.push(wire(&format!("insert{tool}"), Role::InsertChange, Some(tool), move |s| {
            (s.insert_changes[at].into(), 0)
        }));
        if let Some(role) = sensors.probe {
            let read = move |s: &Signals| {
                (if role == Role::TipProbe { s.tip_um[at] } else { s.flank_um[at] }, s.probings)
            };
            wires.push(wire(&format!("probe{tool}"), role, Some(tool), read));
        }
    }
    wires
}

/// The demo's part, cut down to its first `features`, with the journal's tolerance changed.
fn setup(features: usize, journal_um: f64) -> MachineSetup {
    let text = format!("[[machine]]\nname = \"lathe\"\n{MACHINE}");
    let mut setup =
        Config::load(&ConfigFile::from_text(Path::new(""), &text)).unwrap().machines.remove(0);
    setup.part[0].feature.truncate(features);
    let journal = &mut setup.part[0].feature[0];
    [journal.upper, journal.lower] =
        [1.0, -1.0].map(|side| Some(Length::from_um(-12.5 + side * journal_um / 2.0)));
    setup
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    parts: u32,
    scrap: u32,
    offsets: u32,
    gauge_calls: u32,
    false_alarms: u32,
    /// Advice that came while the size was still on the other side of the middle.
    early: u32,
    inserts: u32,
    worn_um: f64,
}

impl Tally {
    fn over_seeds(run: impl Fn(u64) -> Self) -> Self {
        SEEDS.map(run).fold(Self::default(), |sum, one| Self {
            parts: sum.parts + one.parts,
            scrap: sum.scrap + one.scrap,
            offsets: sum.offsets + one.offsets,
            gauge_calls: sum.gauge_calls + one.gauge_calls,
            early: sum.early + one.early,
            false_alarms: sum.false_alarms + one.false_alarms,
            inserts: sum.inserts + one.inserts,
            worn_um: sum.worn_um + one.worn_um,
        })
    }

    fn scrap_percent(self) -> f64 {
        100.0 * f64::from(self.scrap) / f64::from(self.parts)
    }

    fn print(self, what: &str) -> Self {
        let Self { parts, offsets, gauge_calls, .. } = self;
        println!(
            "{what}: {:.2}% scrap of {parts} parts, {offsets} \
             offsets, {gauge_calls} calls to gauge",
            self.scrap_percent()
        );
        self
    }
}

fn opened(event: Event) -> Option<Alert> {
    match event.kind {
        EventKind::Alert { opened: true, alert, .. } => Some(*alert),
        _ => None,
    }
}

/// A lathe, the engine and an operator. Gauging stays as planned, unless all is heeded.
struct Trial {
    lathe: Lathe,
    machine: Machine,
    wires: Vec<Wire>,
    period_s: f64,
    heeds: Heeds,
    half_um: Vec<f64>,
    before: Option<Signals>,
    last_was_scrap: bool,
    notes: Vec<String>,
    tally: Tally,
}

impl Trial {
    fn new(plan: Plan, setup: MachineSetup, sensors: Sensors, heeds: Heeds) -> Self {
        let half_um: Vec<f64> =
            setup.part[0].feature.iter().map(|f| f.tolerance_um().unwrap() / 2.0).collect();
        let (wires, mut machine) = (wires(sensors, half_um.len()), Machine::new(setup));
        let channels: Vec<Channel> = wires.iter().map(|wire| wire.0.clone()).collect();
        machine.declare(&"node".parse().unwrap(), &channels).unwrap();
        let (before, last_was_scrap, notes, tally) = Default::default();
        let (mut lathe, period_s) = (Lathe::new(plan), sensors.period_s);
        lathe.tick();
        Self {
            lathe,
            machine,
            wires,
            period_s,
            heeds,
            half_um,
            before,
            last_was_scrap,
            notes,
            tally,
        }
    }

    fn sense(&mut self) {
        let (time_s, signals) = (self.lathe.time_s(), self.lathe.signals().clone());
        let due = |(channel, read): &Wire| match &self.before {
            Some(before) if channel.role.is_reading() => read(before).1 != read(&signals).1,
            Some(before) if channel.role.is_signal() => read(before).0 != read(&signals).0,
            Some(_) => time_s % self.period_s == 0.0,
            None => !channel.role.is_reading(),
        };
        let sensed = self.wires.iter().enumerate().filter(|(_, wire)| due(wire));
        let mut sensed: Vec<(usize, Sensed)> =
            sensed.map(|(index, (_, read))| (index, read(&signals).0.into())).collect();
        self.before = Some(signals);
        if !sensed.is_empty() {
            self.machine.sense(time_s, Age::Recent, &mut sensed);
            self.machine.review();
        }
    }

    fn respond(&mut self) {
        let time_s = self.lathe.time_s();
        let asks =
            |alert: &Alert| matches!(alert.kind, AlertKind::Gauge | AlertKind::OutOfTolerance);
        if self.heeds == Heeds::All && self.machine.alerts().any(asks) {
            self.lathe.gauge_next_part();
        }
        if let Some(command) = { self.machine.alerts().find_map(reply) } {
            self.machine.execute(time_s, &command).unwrap();
            self.machine.review();
        }
        let heeded = |kind| {
            let offsets_alone = matches!(self.heeds, Heeds::Offsets | Heeds::OffsetsAlone);
            if kind == AlertKind::Readjust { self.heeds != Heeds::Inserts } else { !offsets_alone }
        };
        // An operator who is told to stop looks, finds nothing to mend, and goes on.
        let looks = |alert: &Alert| {
            alert.content.stop && alert.state == AlertState::Open && alert.kind != AlertKind::Power
        };
        let alert = self
            .machine
            .alerts()
            .find(|alert| looks(alert) || (is_due(alert, time_s) && heeded(alert.kind)));
        let command = match alert.cloned().map(|alert| (alert.kind, alert.content.tool, alert.id)) {
            Some((AlertKind::Readjust, _, alert)) => Command::Confirm { alert, entered: None },
            Some((AlertKind::ChangeTool, Some(tool), _)) => return self.lathe.change_insert(tool),
            Some((_, _, alert)) => Command::Acknowledge { alert },
            None => return,
        };
        self.machine.execute(time_s, &command).unwrap();
        self.machine.review();
    }

    /// The place of an alert's first feature, and its true size.
    fn truth(&self, alert: &Alert) -> Option<(usize, f64)> {
        let at = job::FEATURES
            .iter()
            .position(|f| Some(f.name) == alert.content.features.first().map(|n| &**n))?;
        Some(at).zip(self.lathe.mean_size_um(at))
    }

    /// Whether an alert is false, on a machine that has had no mishap.
    fn is_false(&self, alert: &Alert) -> bool {
        let flank_um = alert.content.tool.and_then(|tool| self.lathe.flank_um(tool)).unwrap_or(0.0);
        let (feature, size_um) = self.truth(alert).unzip();
        match alert.kind {
            AlertKind::Gauge => false,
            AlertKind::Question => alert.content.tool.is_none(),
            // The size is not off the way that the advice says, nor would the next ten parts be.
            AlertKind::Readjust => {
                let mut ahead = self.lathe.clone();
                let parts = std::iter::repeat_with(|| ahead.tick()).flatten().take(10);
                let sum_um: f64 = parts.map(|part| part.size_um[feature.unwrap()]).sum();
                let step_um = alert.content.step.as_ref().unwrap().step_um;
                size_um.unwrap() * step_um > 0.0 && sum_um * step_um > 0.0
            }
            AlertKind::OffsetConflict => {
                size_um.unwrap().abs() < self.half_um[feature.unwrap()] / 4.0
            }
            AlertKind::OutOfTolerance => !self.last_was_scrap,
            AlertKind::ChangeTool | AlertKind::Cut => flank_um < 200.0,
            _ => true,
        }
    }

    /// Runs for a second, and gives the alerts that opened.
    fn step(&mut self) -> Vec<Alert> {
        self.step_telling(|_| {})
    }

    fn step_telling(&mut self, mut tell: impl FnMut(&Event)) -> Vec<Alert> {
        self.sense();
        self.respond();
        let mut alerts = Vec::new();
        for event in self.machine.take_events() {
            tell(&event);
            self.tally.offsets += u32::from(matches!(event.kind, EventKind::Offset { .. }));
            if let Some(alert) = opened(event.clone()) {
                self.tally.gauge_calls += u32::from(alert.kind == AlertKind::Gauge);
                self.tally.false_alarms += u32::from(self.is_false(&alert));
                let step = self.truth(&alert).zip(alert.content.step.as_ref());
                self.tally.early +=
                    u32::from(step.is_some_and(|((_, um), step)| um * step.step_um > 0.0));

                alerts.push(alert);
            }
            mirror(&event.kind, &mut self.lathe);
            if let EventKind::Note { text } = event.kind {
                self.notes.push(text.to_string());
            }
        }
        let (flank_um, tally) = (self.lathe.flank_um(3).unwrap(), &mut self.tally);
        if let Some(part) = self.lathe.tick() {
            self.last_was_scrap =
                part.size_um.iter().zip(&self.half_um).any(|(size, half)| size.abs() > *half);
            (tally.parts, tally.scrap) =
                (tally.parts + 1, tally.scrap + u32::from(self.last_was_scrap));
            if self.heeds == Heeds::Offsets && part.number.is_multiple_of(INSERT_PARTS) {
                job::FINISHING_TOOLS.into_iter().for_each(|tool| self.lathe.change_insert(tool));
            }
        }
        if self.lathe.flank_um(3).unwrap() < flank_um {
            (tally.inserts, tally.worn_um) = (tally.inserts + 1, tally.worn_um + flank_um);
        }
        alerts
    }
}

/// Runs two shifts.
fn run(plan: Plan, setup: MachineSetup, sensors: Sensors, heeds: Heeds) -> (Tally, Machine) {
    let mut trial = Trial::new(plan, setup, sensors, heeds);
    while trial.lathe.time_s() < TWO_SHIFTS_S {
        trial.step();
    }
    (trial.tally, trial.machine)
}
