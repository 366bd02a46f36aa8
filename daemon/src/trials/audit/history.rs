//! What really happened at the lathe, and the telling of it to the daemon.

use lathewatch_engine::{AlertKind, Found};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::daemon::{Daemon, HALF_UM, JOBS};
use crate::store::Sought;

const START_S: f64 = 1.8e9;
const STEPS: usize = 120;
const TABLETS: [&str; 2] = ["tablet A", "tablet B"];

pub struct Part {
    /// Its places in [`JOBS`] and among the runs.
    pub job: usize,
    pub run: usize,
    pub lot: String,
    pub number: u64,
    pub end_s: f64,
    /// From the nominal, for each feature.
    sizes_um: Vec<f64>,
}

pub struct Reading {
    pub part: usize,
    pub feature: usize,
    /// From the nominal, as it was entered.
    pub off_um: f64,
    pub void: bool,
    /// It was entered as "cut before the change", and is of the last such part.
    pub before_change: bool,
    pub by: &'static str,
    id: String,
}

impl Reading {
    pub fn is_bad(&self) -> bool {
        self.off_um.abs() > HALF_UM
    }
}

/// What a reading says of its part.
#[derive(PartialEq)]
enum Named {
    Not,
    ByNumber,
    BeforeChange,
}

pub struct History {
    pub daemon: Daemon,
    pub parts: Vec<Part>,
    pub readings: Vec<Reading>,
    pub offsets: usize,
    pub job: usize,
    pub run: usize,
    rng: ChaCha8Rng,
    now_s: f64,
    lot: String,
    counter: u64,
    counted_s: f64,
    /// What the node has yet to send, while its link is down.
    spool: Option<Vec<(f64, u64)>>,
    /// For each feature, how far a fault has moved it.
    faults_um: [f64; 2],
    keys: usize,
}

impl History {
    pub fn draw(seed: u64) -> Self {
        let mut history = Self {
            daemon: Daemon::new(),
            parts: Vec::new(),
            readings: Vec::new(),
            offsets: 0,
            job: 0,
            run: 0,
            rng: ChaCha8Rng::seed_from_u64(seed),
            now_s: START_S,
            lot: String::new(),
            counter: 0,
            counted_s: START_S,
            spool: None,
            faults_um: [0.0; 2],
            keys: 0,
        };
        history.count(0);
        history.change_job();
        (0..STEPS).for_each(|_| history.step());
        history.restore_link();
        // The last of a backlog is followed once the node speaks again.
        history.now_s += 4.0;
        history.count(history.counter);
        history
    }

    fn step(&mut self) {
        self.now_s += self.rng.random_range(2.0..20.0);
        // The node goes on reading the counter, until the lathe is switched off for the night.
        if self.rng.random_bool(0.01) {
            self.count(self.counter);
            self.now_s += 8.0 * 3600.0;
        }
        if self.now_s - self.counted_s > 30.0 {
            self.count(self.counter);
        }
        match self.rng.random_range(0..100) {
            0..52 => self.make_part(),
            52..70 => self.gauge_latest(),
            70..76 => self.send_late_results(),
            76..83 => self.put_right(),
            83..87 => self.begin_lot(),
            87..89 => self.change_job(),
            89..91 => self.count(0),
            91..94 => self.key_in_offset(),
            94..96 => drop(self.spool.get_or_insert_default()),
            _ => self.restore_link(),
        }
    }

    fn commit(&mut self) {
        self.daemon.commit(self.rng.random_bool(0.05));
        if self.rng.random_bool(0.02) {
            self.daemon.kill();
        }
    }

    fn count(&mut self, counter: u64) {
        (self.counter, self.counted_s) = (counter, self.now_s);
        match &mut self.spool {
            Some(spool) => spool.push((self.now_s, counter)),
            None => {
                self.daemon.hear(self.now_s, &[(self.now_s, counter)]);
                self.commit();
            }
        }
    }

    fn restore_link(&mut self) {
        self.count(self.counter);
        for counts in self.spool.take().unwrap_or_default().chunks(5) {
            self.daemon.hear(self.now_s, counts);
            self.commit();
        }
    }

    /// Some orders are lost in a kill, and some lose their reply. The tablet sends both again.
    fn order(&mut self, by: &str, command: Value, found: Found) -> Option<String> {
        self.keys += 1;
        let key = self.keys.to_string();
        let send = |history: &mut Self| {
            history.now_s += 1.0;
            let taken = history.daemon.order(history.now_s, (by, &key), &command, found.clone());
            taken.unwrap_or_else(|why| panic!("{command} was refused: {why}"))
        };
        if self.rng.random_bool(0.02) {
            send(self);
            self.daemon.kill();
        }
        let id = send(self);
        self.commit();
        if self.rng.random_bool(0.1) {
            assert_eq!(send(self), id, "{command} has counted twice");
            self.commit();
        }
        id
    }

    fn tell(&mut self, command: Value) -> Option<String> {
        self.order(TABLETS[0], command, Found::default())
    }

    fn change_job(&mut self) {
        (self.job, self.run, self.faults_um) = (1 - self.job, self.run + 1, [0.0; 2]);
        self.tell(json!({"command": "job", "part": JOBS[self.job].0}));
        self.tell(json!({"command": "setting_up", "on": false}));
        self.begin_lot();
    }

    fn begin_lot(&mut self) {
        self.lot = format!("L-{}", self.keys);
        self.tell(json!({"command": "lot", "lot": self.lot}));
    }

    fn key_in_offset(&mut self) {
        self.offsets += 1;
        self.tell(json!({"command": "offset", "register": 1, "axis": "X", "entered": -0.002, "again": true}));
        let last = self.parts.len().checked_sub(1).filter(|&at| self.parts[at].run == self.run);
        if let Some(part) = last.filter(|_| self.rng.random()) {
            (0..self.rng.random_range(0..3)).for_each(|_| self.make_part());
            self.read(part, 0, Named::BeforeChange);
        }
    }

    fn make_part(&mut self) {
        self.now_s += self.rng.random_range(40.0..60.0);
        let rng = &mut self.rng;
        let size_um = |fault_um: &mut f64| {
            if rng.random_bool(if *fault_um == 0.0 { 0.04 } else { 0.2 }) {
                *fault_um =
                    if *fault_um == 0.0 { *[-28.0, 28.0].choose(rng).unwrap() } else { 0.0 };
            }
            *fault_um + f64::from(rng.random_range(-8..=8))
        };
        let sizes_um = self.faults_um.iter_mut().map(size_um).collect();
        self.count(self.counter + 1);
        let Self { job, run, counter: number, now_s: end_s, .. } = *self;
        self.parts.push(Part { job, run, lot: self.lot.clone(), number, end_s, sizes_um });
    }

    /// One reading in eight is mistyped. Each bad one must call someone.
    fn read(&mut self, part: usize, feature: usize, named: Named) {
        let Part { job, number, ref lot, ref sizes_um, .. } = self.parts[part];
        let (name, nominal_um) = JOBS[job].1[feature];
        let slip_um = if self.rng.random_ratio(1, 8) { self.rng.random_range(-40..=40) } else { 0 };
        let (off_um, by) =
            (sizes_um[feature] + f64::from(slip_um), *TABLETS.choose(&mut self.rng).unwrap());
        let (lot, number) = (Some(lot.clone()), (named == Named::ByNumber).then_some(number));
        let before_change = named == Named::BeforeChange;
        let sought = Sought { measured_s: self.now_s, lot, part: number, ..Sought::default() };
        let place = number.map(|_| self.daemon.book().place(&sought, &|_| true).unwrap().unwrap());
        let command = json!({"command": "reading", "feature": name, "size_um": nominal_um + off_um, "part": number,
            "before_change": before_change.then_some(true)});
        let id = self.order(by, command, Found { place, ..Found::default() }).unwrap();
        let reading = Reading { part, feature, off_um, void: false, before_change, by, id };
        let mut alerts = self.daemon.state.machine.alerts();
        let is_called = alerts.any(|alert| alert.kind == AlertKind::OutOfTolerance);
        assert!(is_called || !reading.is_bad(), "nobody is told of the bad reading {}", reading.id);
        self.readings.push(reading);
    }

    fn gauge_latest(&mut self) {
        if self.parts.last().is_some_and(|part| part.run == self.run) {
            for feature in 0..JOBS[self.job].1.len() {
                if self.rng.random_bool(0.8) {
                    self.read(self.parts.len() - 1, feature, Named::Not);
                }
            }
        }
    }

    /// They are of any parts of any lot, named by lot and number. A number that a lot has had twice
    /// means the later part.
    fn send_late_results(&mut self) {
        self.restore_link();
        let is_last = |&at: &usize| {
            let Part { number, lot, .. } = &self.parts[at];
            self.parts[at + 1..].iter().all(|later| later.number != *number || later.lot != *lot)
        };
        let mut parts = Vec::from_iter((0..self.parts.len()).filter(is_last));
        parts.shuffle(&mut self.rng);
        for part in parts.into_iter().take(3) {
            let feature = self.rng.random_range(0..JOBS[self.parts[part].job].1.len());
            self.read(part, feature, Named::ByNumber);
        }
    }

    /// Voids or corrects one of the last few readings, or one of any age.
    fn put_right(&mut self) {
        let valid = Vec::from_iter((0..self.readings.len()).filter(|&at| !self.readings[at].void));
        let skipped = if self.rng.random() { valid.len().saturating_sub(3) } else { 0 };
        let Some(&at) = valid[skipped..].choose(&mut self.rng) else { return };
        self.readings[at].void = true;
        let Reading { part, feature, before_change, by, ref id, .. } = self.readings[at];
        let off_um = self.parts[part].sizes_um[feature];
        let size_um = JOBS[self.parts[part].job].1[feature].1 + off_um;
        let is_corrected = off_um != self.readings[at].off_um && self.rng.random();
        let instead = is_corrected.then(|| json!({"size_um": size_um}));
        let found = Found {
            event: self.daemon.book().event(id).unwrap().map(Box::new),
            ..Found::default()
        };
        let command =
            json!({"command": "void", "event": id, "reason": "a slip", "instead": instead});
        let id = self.order(by, command, found);
        if is_corrected {
            let id = id.unwrap();
            self.readings.push(Reading {
                part,
                feature,
                off_um,
                void: false,
                before_change,
                by,
                id,
            });
        }
    }
}
