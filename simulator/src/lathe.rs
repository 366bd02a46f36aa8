//! The lathe: its cycle, its sizes and its sensors.

use rand::SeedableRng;

use crate::{
    Dice,
    insert::Insert,
    job::{Axis, CYCLE, FEATURES, FINISHING_TOOLS, Operation},
    noise,
    plc::Plc,
    thermal::Thermal,
};

/// Every shift of eight hours stops for lunch after four.
const LUNCH_S: std::ops::Range<f64> = 4.0 * 3600.0..4.75 * 3600.0;
const SHIFT_S: f64 = 8.0 * 3600.0;
/// A part reaches the gauge this long after its cycle ends.
const TO_GAUGE_S: f64 = 6.0;

/// How a simulated lathe is built and run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// Decides the machine's build, and everything else that is random.
    pub seed: u64,
    /// Another day on the same machine: changes all that is random except the build.
    pub day: u64,
    /// Gauge every so many parts. Each insert's first part is always gauged.
    pub gauge_every: Option<u32>,
    /// Probe the finishing tools after every so many parts, and when they are fresh.
    pub probe_every: u32,
    pub insert_life_parts: f64,
    pub scatter_um: f64,
    /// How much one blank's cutting force differs from the next, as a share.
    pub stock_spread: f64,
    /// How far a tip gives way for each newton of cutting force, in µm.
    pub give_um_per_n: f64,
    /// How far from its target the setter left each feature.
    pub setup_error_um: [f64; FEATURES.len()],
}

impl Plan {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            day: 0,
            gauge_every: Some(10),
            probe_every: 5,
            insert_life_parts: 160.0,
            scatter_um: 1.2,
            stock_spread: 0.03,
            give_um_per_n: 0.02,
            setup_error_um: [0.0; FEATURES.len()],
        }
    }
}

/// Something that goes wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "InjectedFault")]
pub enum Mishap {
    /// The next cycle runs with no blank.
    NoBlank,
    /// The next blank takes this many times the force.
    HardBlank(f64),
    /// The finishing tool breaks halfway through its next cut, and cuts air until it is changed.
    Break(u32),
    /// The finishing tool loses this many µm of its flank at once.
    Chip(u32, f64),
    /// The finishing tool's coating has worn through, and this insert wears so many times as fast.
    Runaway(u32, f64),
    /// The coolant's pressure is this many times the usual from now on.
    Pressure(f64),
}

/// A finished part, as it truly is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    pub number: u32,
    /// Each feature's distance from its target.
    pub size_um: [f64; FEATURES.len()],
}

/// What the lathe's sensors and control show. Each count rises with each new reading or change.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Signals {
    pub power_w: f64,
    pub rpm: f64,
    /// Spindle bearing, bed, X screw and air.
    pub temperature_c: [f64; 4],
    pub in_cycle: bool,
    pub tool: u32,
    pub parts: u32,
    pub gauge_mm: [f64; FEATURES.len()],
    pub gaugings: u32,
    /// From a camera, for each finishing tool.
    pub flank_um: [f64; 2],
    /// From a touch probe, for each finishing tool.
    pub tip_um: [f64; 2],
    pub probings: u32,
    pub insert_changes: [u32; 2],
    /// How many offsets the PLC has made.
    pub plc_offsets: u32,
    pub coolant_bar: f64,
    pub coolant_c: f64,
    /// The Z axis's load, in per cent.
    pub feed_load: f64,
}

#[derive(Clone)]
pub struct Lathe {
    plan: Plan,
    /// Sensors, sizes and inserts have dice of their own, so that two runs of one plan meet the
    /// same blanks and inserts whatever is done to them.
    sensor_dice: Dice,
    size_dice: Dice,
    stock_dice: Dice,
    feed_dice: Dice,
    insert_dice: [Dice; 2],
    thermal: Thermal,
    inserts: [Insert; 2],
    /// For each finishing tool, along X and Z.
    offsets_um: [[f64; 2]; 2],
    /// The control reads a tool's offsets when it calls the tool.
    active_offsets_um: [f64; 2],
    time_s: f64,
    operation: usize,
    operation_s: f64,
    cutting: [f64; FEATURES.len()],
    to_gauge: Option<(f64, Part)>,
    gauge_next: bool,
    inserts_due: [bool; 2],
    /// The force of this blank against the usual, and of the next if that is not left to chance.
    hardness: (f64, Option<f64>),
    pressure_share: f64,
    plc: Plc,
    signals: Signals,
}

fn finishing(tool: u32) -> Option<usize> {
    FINISHING_TOOLS.iter().position(|&other| other == tool)
}

impl Lathe {
    /// A cold machine, whose setter is about to fit fresh inserts.
    pub fn new(plan: Plan) -> Self {
        let dice = |stream: u64| {
            let mut dice = Dice::seed_from_u64(plan.seed);
            dice.set_stream(stream);
            dice
        };
        let of_day = |stream: u64| dice(1 + stream + 8 * plan.day);
        let mut insert_dice = [of_day(2), of_day(3)];
        Self {
            thermal: Thermal::cold(&mut dice(0)),
            inserts: insert_dice.each_mut().map(|dice| Insert::fresh(plan.insert_life_parts, dice)),
            sensor_dice: of_day(0),
            size_dice: of_day(1),
            stock_dice: of_day(4),
            feed_dice: of_day(5),
            hardness: (1.0, None),
            pressure_share: 1.0,
            plc: Plc::default(),
            insert_dice,
            plan,
            offsets_um: [[0.0; 2]; 2],
            active_offsets_um: [0.0; 2],
            time_s: 0.0,
            operation: 0,
            operation_s: 0.0,
            cutting: [0.0; FEATURES.len()],
            to_gauge: None,
            gauge_next: true,
            inserts_due: [true; 2],
            signals: Signals::default(),
        }
    }

    pub fn time_s(&self) -> f64 {
        self.time_s
    }

    pub fn signals(&self) -> &Signals {
        &self.signals
    }

    /// The true flank wear of a finishing tool.
    pub fn flank_um(&self, tool: u32) -> Option<f64> {
        finishing(tool).map(|tool| self.inserts[tool].flank_um())
    }

    /// What heat has added to every diameter.
    pub fn heat_um(&self) -> f64 {
        self.thermal.diameter_um()
    }

    /// The mean size that a feature would be cut to now, by its place in [`FEATURES`].
    pub fn mean_size_um(&self, index: usize) -> Option<f64> {
        let feature = FEATURES.get(index)?;
        let tool = finishing(feature.tool)?;
        Some(self.bare_size_um(index, tool) + self.offsets_um[tool][feature.axis as usize])
    }

    fn bare_size_um(&self, index: usize, tool: usize) -> f64 {
        let feature = &FEATURES[index];
        let heat_um =
            if feature.axis == Axis::X { self.heat_um() } else { self.thermal.length_um() };
        self.plan.setup_error_um[index]
            + heat_um
            + feature.per_wear * self.inserts[tool].retreat_um()
    }

    /// Adds to an offset register, as a diameter for X. It takes effect at the tool's next call.
    pub fn enter_offset(&mut self, register: u32, axis: Axis, amount_um: f64) {
        if let Some(tool) = finishing(register) {
            self.offsets_um[tool][axis as usize] += amount_um;
        }
    }

    /// Has an insert changed the next time that the machine is being loaded.
    pub fn change_insert(&mut self, tool: u32) {
        if let Some(tool) = finishing(tool) {
            self.inserts_due[tool] = true;
        }
    }

    pub fn suffer(&mut self, mishap: Mishap) {
        match mishap {
            Mishap::NoBlank => self.hardness.1 = Some(0.0),
            Mishap::HardBlank(times) => self.hardness.1 = Some(times),
            Mishap::Break(tool) => {
                if let Some(at) = finishing(tool) {
                    self.inserts[at].doomed = true;
                }
            }
            Mishap::Chip(tool, um) => {
                if let Some(at) = finishing(tool) {
                    self.inserts[at].chipped_um += um;
                }
            }
            Mishap::Runaway(tool, times) => {
                if let Some(at) = finishing(tool) {
                    self.inserts[at].pace = times;
                }
            }
            Mishap::Pressure(share) => self.pressure_share = share,
        }
    }

    /// The registers of the handshake for automatic offsets.
    pub(crate) fn plc_registers(&self) -> impl Iterator<Item = u16> {
        self.plc.registers(self.operation == 0)
    }

    /// Writes those, counted from their first, and lets the PLC answer.
    pub(crate) fn write_plc(&mut self, first: usize, words: &[u16]) -> bool {
        let written = self.plc.write(first, words);
        if let Some((register, axis, um)) = self.plc.scan(self.operation == 0) {
            self.enter_offset(register, axis, um);
            self.signals.plc_offsets += 1;
        }
        written
    }

    /// Has the next part gauged.
    pub fn gauge_next_part(&mut self) {
        self.gauge_next = true;
    }

    /// Runs for one second, and gives the part if one was finished.
    pub fn tick(&mut self) -> Option<Part> {
        self.time_s += 1.0;
        let resting = self.operation == 0 && LUNCH_S.contains(&(self.time_s % SHIFT_S));
        self.operation_s += if resting { 0.0 } else { 1.0 };
        if self.operation == 0 && self.operation_s == TO_GAUGE_S + 2.0 {
            self.tend_tools();
        }
        let finished =
            (self.operation_s >= CYCLE[self.operation].seconds).then(|| self.next_operation());
        if let Some((_, part)) = self.to_gauge.take_if(|(due_s, _)| self.time_s >= *due_s) {
            self.gauge(&part);
        }
        self.sense();
        finished.flatten()
    }

    fn next_operation(&mut self) -> Option<Part> {
        let done = &CYCLE[self.operation];
        if let Some(tool) = finishing(done.tool).filter(|_| done.cutting_w > 0.0) {
            self.cut_features(tool, done);
        }
        (self.operation, self.operation_s) = ((self.operation + 1) % CYCLE.len(), 0.0);
        if self.operation == 1 {
            let chance = noise(&mut self.stock_dice, self.plan.stock_spread).exp();
            self.hardness = (self.hardness.1.unwrap_or(chance), None);
        }
        let next = &CYCLE[self.operation];
        if let Some(tool) = finishing(next.tool).filter(|_| next.tool != done.tool) {
            self.active_offsets_um = self.offsets_um[tool];
        }
        (self.operation == 0).then(|| {
            self.signals.parts += 1;
            let part = Part { number: self.signals.parts, size_um: self.cutting };
            let routine =
                self.plan.gauge_every.is_some_and(|every| part.number.is_multiple_of(every));
            if std::mem::take(&mut self.gauge_next) || routine {
                self.to_gauge = Some((self.time_s + TO_GAUGE_S, part.clone()));
            }
            part
        })
    }

    fn cut_features(&mut self, tool: usize, operation: &Operation) {
        let extra_w = self.cutting_w(operation) - operation.cutting_w;
        self.inserts[tool].cut_part(&mut self.size_dice);
        for (index, feature) in FEATURES.iter().enumerate() {
            if feature.tool == FINISHING_TOOLS[tool] {
                let speed_m_per_s =
                    std::f64::consts::PI * feature.target_mm / 1000.0 * operation.rpm / 60.0;
                let give_um = self.plan.give_um_per_n * extra_w / speed_m_per_s;
                self.cutting[index] = self.bare_size_um(index, tool)
                    + if feature.axis == Axis::X { feature.per_wear * give_um } else { 0.0 }
                    + self.active_offsets_um[feature.axis as usize]
                    + noise(&mut self.size_dice, self.plan.scatter_um);
            }
        }
    }

    fn tend_tools(&mut self) {
        let mut probe = self.signals.parts.is_multiple_of(self.plan.probe_every);
        for tool in 0..FINISHING_TOOLS.len() {
            if std::mem::take(&mut self.inserts_due[tool]) {
                self.inserts[tool] =
                    Insert::fresh(self.plan.insert_life_parts, &mut self.insert_dice[tool]);
                if self.signals.parts == 0 {
                    // These are the inserts that the tools were set with.
                    self.inserts[tool].seating_um = 0.0;
                }
                self.signals.insert_changes[tool] += 1;
                (self.gauge_next, probe) = (true, true);
            }
        }
        if probe {
            self.signals.probings += 1;
            for (tool, insert) in self.inserts.iter().enumerate() {
                self.signals.flank_um[tool] =
                    (insert.flank_um() + noise(&mut self.sensor_dice, 8.0)).max(0.0);
                let tip = self.thermal.probe_um() - insert.retreat_um();
                self.signals.tip_um[tool] = 250.0 + tip + noise(&mut self.sensor_dice, 0.5);
            }
        }
    }

    fn gauge(&mut self, part: &Part) {
        self.signals.gaugings += 1;
        for (index, feature) in FEATURES.iter().enumerate() {
            let mm = feature.target_mm
                + (part.size_um[index] + noise(&mut self.sensor_dice, 0.6)) / 1000.0;
            self.signals.gauge_mm[index] = (mm * 1e4).round() / 1e4;
        }
    }

    fn cutting_w(&self, operation: &Operation) -> f64 {
        let insert = finishing(operation.tool).map(|tool| &self.inserts[tool]);
        let dullness = insert.map_or(100.0, Insert::rubbing_um) / 1500.0;
        let whole = f64::from(insert.is_none_or(|insert| !insert.broken));
        operation.cutting_w * (1.0 + dullness) * self.hardness.0 * whole
    }

    /// The Z axis drives its slide's friction, the chip's share of the feed force, and the worn land's.
    fn feed_load(&self, operation: &Operation) -> f64 {
        const FRICTION_N: f64 = 60.0;
        const LAND_N_PER_UM: f64 = 0.2;
        const FULL_LOAD_N: f64 = 2500.0;
        let insert = finishing(operation.tool).map(|tool| &self.inserts[tool]);
        let cuts = operation.cutting_w * self.hardness.0 > 0.0 && insert.is_none_or(|i| !i.broken);
        let chip_n = 0.09 * operation.cutting_w * self.hardness.0;
        let cut_n =
            f64::from(cuts) * (chip_n + LAND_N_PER_UM * insert.map_or(100.0, Insert::rubbing_um));
        100.0 * (f64::from(operation.tool != 0) * FRICTION_N + cut_n) / FULL_LOAD_N
    }

    fn sense(&mut self) {
        let operation = &CYCLE[self.operation];
        let mut cutting_w = self.cutting_w(operation);
        let halfway = cutting_w > 0.0 && self.operation_s == operation.seconds / 2.0;
        if let Some(insert) = finishing(operation.tool)
            .map(|tool| &mut self.inserts[tool])
            .filter(|i| i.doomed && halfway)
        {
            (insert.broken, cutting_w) = (true, 5.0 * cutting_w);
            insert.chipped_um += 800.0;
        }
        let dice = &mut self.sensor_dice;
        self.thermal.step(self.time_s, 1.0, operation.rpm, cutting_w, dice);
        let turning_w = if operation.rpm > 0.0 { 120.0 + 0.16 * operation.rpm } else { 0.0 };
        let starting = operation.tool != 0 && operation.cutting_w == 0.0 && self.operation_s == 0.0;
        let power_w = turning_w + cutting_w + if starting { 5000.0 } else { 0.0 };
        self.signals.power_w = power_w * (1.0 + noise(dice, 0.02));
        self.signals.rpm = operation.rpm;
        self.signals.temperature_c =
            self.thermal.sensed_c.map(|c| ((c + noise(dice, 0.06)) * 16.0).round() / 16.0);
        // The boring bar has coolant through it.
        let bar = [(1, 4.0), (3, 4.0), (5, 12.0)].into_iter().find(|jet| jet.0 == operation.tool);
        self.signals.coolant_bar = bar.map_or(0.0, |jet| {
            jet.1 * self.pressure_share * (1.0 + noise(&mut self.stock_dice, 0.03))
        });
        self.signals.coolant_c =
            ((self.thermal.coolant_c() + noise(&mut self.stock_dice, 0.06)) * 16.0).round() / 16.0;
        self.signals.feed_load =
            self.feed_load(operation) * (1.0 + noise(&mut self.feed_dice, 0.04));
        self.signals.in_cycle = self.operation != 0;
        self.signals.tool = if operation.tool == 0 { self.signals.tool } else { operation.tool };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next_part(lathe: &mut Lathe) -> Part {
        std::iter::repeat_with(|| lathe.tick()).flatten().next().unwrap()
    }

    #[test]
    fn an_offset_moves_only_the_features_of_its_register_and_axis() {
        let (mut plain, mut moved) = (Lathe::new(Plan::new(1)), Lathe::new(Plan::new(1)));
        moved.enter_offset(3, Axis::X, -8.0);
        let (plain, moved) = (next_part(&mut plain).size_um, next_part(&mut moved).size_um);
        let change: Vec<f64> = moved.iter().zip(plain).map(|(a, b)| (a - b).round()).collect();
        assert_eq!(change, [-8.0, -8.0, 0.0, 0.0]);
    }

    #[test]
    fn lunch_stops_the_parts_and_cools_the_spindle() {
        let mut lathe = Lathe::new(Plan::new(1));
        let mut at = |time_s: f64| {
            while lathe.time_s() < time_s {
                lathe.tick();
            }
            (lathe.signals().parts, lathe.signals().temperature_c[0])
        };
        let (before, after) = (at(LUNCH_S.start + 100.0), at(LUNCH_S.end));
        assert_eq!(before.0, after.0);
        assert!(after.1 < before.1 - 5.0);
    }

    #[test]
    fn wear_has_three_phases() {
        let mut dice = Dice::seed_from_u64(1);
        let mut insert = Insert::fresh(1000.0, &mut dice);
        let mut tenths = vec![];
        while insert.flank_um() < 330.0 {
            let before = insert.flank_um();
            (0..100).for_each(|_| insert.cut_part(&mut dice));
            tenths.push(insert.flank_um() - before);
        }
        assert!(tenths[0] > 2.0 * tenths[3] && tenths[tenths.len() - 1] > 2.0 * tenths[3]);
    }
}
