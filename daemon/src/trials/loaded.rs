//! A lathe whose drift, wear and cutting load are all recorded ones, with a part counter and thermocouples.
//!
//! Each insert is one of nine real ones, and its load is what was measured while that one cut. Its
//! wear is scaled so that the nine end at about 150 µm.

use std::path::Path;

use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{Age, AlertKind, Command, Machine, Sensed};
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::offset::{Answer, Receipt};
use lathewatch_protocol::{Channel, Name, Role};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::recorded::{INSERT_PARTS, Minute, SIZE_PER_FLANK, table};

const FLANK_SCALE: f64 = 0.4;
pub const SIGNALS: [&str; 3] = ["z_current", "cutting_force_N", "spindle_torque"];

/// One insert's flank wear in µm and its load, for each of its parts.
pub type Insert = Vec<[f64; 2]>;

/// The recorded inserts, with one of [`SIGNALS`] for their load.
pub fn inserts(signal: &str) -> Vec<Insert> {
    let table = table("insert-load.csv");
    let rows = Vec::from_iter(0..table["insert"].len());
    let insert = |rows: &[usize]| {
        let part = |part: usize| {
            let row = rows[(part * (rows.len() - 1) + INSERT_PARTS / 2) / (INSERT_PARTS - 1)];
            [
                FLANK_SCALE * (table["flank_um"][row] - table["flank_um"][rows[0]]),
                table[signal][row],
            ]
        };
        (0..INSERT_PARTS).map(part).collect()
    };
    rows.chunk_by(|&a, &b| table["insert"][a] == table["insert"][b]).map(insert).collect()
}

/// What the load's channel shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Nothing,
    Load,
    /// A load that steps with each bar of 20 parts, and has nothing to do with wear.
    Unrelated,
}

#[derive(Clone)]
pub struct Shop<'a> {
    pub machine: Machine,
    minutes: &'a [Minute],
    inserts: &'a [Insert],
    shown: Shown,
    half_um: f64,
    dice: ChaCha8Rng,
    /// The parts that have been made, and the offsets.
    pub parts: usize,
    pub offsets: usize,
    insert: usize,
    seating_um: f64,
    offset_um: f64,
    bar: f64,
    /// The size of the last part, as a gauge would show it.
    gauged_um: f64,
}

fn node() -> Name {
    "node".parse().unwrap()
}

impl<'a> Shop<'a> {
    /// `keys` are more of the machine's setup.
    pub fn new(
        (minutes, inserts): (&'a [Minute], &'a [Insert]),
        shown: Shown,
        tolerance_um: f64,
        keys: &str,
        seed: u64,
    ) -> Self {
        let half_um = tolerance_um / 2.0;
        let text = format!(
            "name = 'lathe'\n{keys}\n[[part]]\nname = 'pin'\n[[part.feature]]\nname = 'size'\nkind = 'outer'\n\
             nominal = '20 mm'\nupper = '{half_um} um'\nlower = '-{half_um} um'\ntool = 1"
        );
        let setup: MachineSetup = ConfigFile::from_text(Path::new(""), &text).parse().unwrap();
        let roles = [Role::Parts, Role::Gauge, Role::FeedLoad, Role::Offsets].into_iter();
        let roles = roles.chain(minutes[0].1.iter().map(|_| Role::Temperature));
        let channels = roles.enumerate().map(|(at, role)| Channel::new(&at.to_string(), role));
        let mut machine = Machine::new(setup);
        machine.declare(&node(), &Vec::from_iter(channels)).unwrap();
        let (parts, offsets, insert, seating_um, offset_um, bar, gauged_um) = Default::default();
        let mut shop = Self {
            machine,
            minutes,
            inserts,
            shown,
            half_um,
            dice: ChaCha8Rng::seed_from_u64(seed),
            parts,
            offsets,
            insert,
            seating_um,
            offset_um,
            bar,
            gauged_um,
        };
        shop.sense(minutes[0].0 - 60.0, vec![(0, 0.0.into()), receipt(0, 0)]);
        shop
    }

    fn sense(&mut self, time_s: f64, mut sensed: Vec<(usize, Sensed)>) {
        self.machine.sense(time_s, Age::Fresh, &mut sensed);
        self.machine.review();
        self.machine.take_events();
    }

    pub fn execute(&mut self, command: &Command) {
        self.machine.execute(self.machine.time_s() + 1.0, command).unwrap();
        self.machine.review();
    }

    fn begins_morning(&self, part: usize) -> bool {
        part == 0 || self.minutes[part].0 - self.minutes[part - 1].0 > 3.0 * 3600.0
    }

    /// Whether a part is the first of an insert or of a morning, which every shop gauges.
    pub fn is_first(&self, part: usize) -> bool {
        part.is_multiple_of(INSERT_PARTS) || self.begins_morning(part)
    }

    /// How many more parts the recordings hold before such a first part.
    pub fn parts_in_run(&self) -> usize {
        (self.parts..self.minutes.len()).take_while(|&part| !self.is_first(part)).count()
    }

    pub fn is_over(&self) -> bool {
        self.parts == self.minutes.len()
    }

    /// Makes a part, and tells whether it is bad.
    pub fn cut(&mut self) -> bool {
        let ((time_s, celsius, drift_um), age) =
            (&self.minutes[self.parts], self.parts % INSERT_PARTS);
        let [scatter, error, seating, bar, noise]: [f64; 5] =
            std::array::from_fn(|_| self.dice.sample(StandardNormal));
        if age == 0 {
            (self.insert, self.seating_um) =
                (self.dice.random_range(0..self.inserts.len()), 5.0 * seating);
            self.execute(&Command::InsertChange {
                tool: 1,
                again: true,
                zeroed: Some(false),
                edge: None,
            });
            self.follow_advice();
        }
        if age.is_multiple_of(20) {
            self.bar = 100.0 + 6.0 * bar;
        }
        let [flank_um, load] = self.inserts[self.insert][age];
        let size_um =
            drift_um + SIZE_PER_FLANK * flank_um + self.seating_um + self.offset_um + 1.5 * scatter;
        (self.parts, self.gauged_um) = (self.parts + 1, ((size_um + error) * 10.0).round() / 10.0);
        let load = match self.shown {
            Shown::Nothing => None,
            Shown::Load => Some(load),
            Shown::Unrelated => Some(self.bar + 3.0 * noise),
        };
        let values = [(0, self.parts as f64)].into_iter().chain(load.map(|load| (2, load)));
        let values = values.chain((4..).zip(celsius.iter().copied()));
        self.sense(*time_s, values.map(|(at, value)| (at, value.into())).collect());
        self.serve_order();
        size_um.abs() > self.half_um
    }

    /// Measures the last part.
    pub fn gauge(&mut self) {
        self.sense(self.machine.time_s() + 1.0, vec![(1, (20_000.0 + self.gauged_um).into())]);
        self.serve_order();
    }

    /// The PLC makes any automatic offset.
    fn serve_order(&mut self) {
        let Some(order) = self.machine.nodes().offset_order(&node()) else { return };
        (self.offset_um, self.offsets) = (self.offset_um + order.um(order.step), self.offsets + 1);
        self.sense(self.machine.time_s() + 1.0, vec![receipt(order.sequence, order.step)]);
    }

    /// The operator keys in any step that is advised, and has seen whatever says to stop.
    pub fn follow_advice(&mut self) {
        let stops = self.machine.alerts().filter(|alert| alert.content.stop);
        for alert in Vec::from_iter(stops.map(|alert| alert.id.clone())) {
            self.execute(&Command::Acknowledge { alert });
        }
        let advice = self.machine.alerts().find(|alert| alert.kind == AlertKind::Readjust).cloned();
        let Some(advice) = advice else { return };
        self.offset_um += advice.content.step.unwrap().step_um;
        self.offsets += 1;
        self.execute(&Command::Confirm { alert: advice.id, entered: None });
    }
}

fn receipt(sequence: u16, step: i32) -> (usize, Sensed) {
    let answer = Answer::Applied;
    (3, Sensed::Receipt(Receipt { sequence, answer, step, declined: None, mailbox: false }))
}
