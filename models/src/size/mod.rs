//! The size filter: heat and wear in one Kalman filter for a whole machine.
//!
//! The state holds the size of each *gauged* thing (a feature, or a tip under a touch probe),
//! each tool's flank wear and wear rates, and for each axis the thermal coefficients and a passing
//! gain `g` on them. Between moments
//!
//! ```text
//! flank += rate · Δexposure  +  run-in rate · Δrun-in exposure
//! size  += heat gain · (1 + g) · Σ c·Δφ  +  wear gain · (Δflank · tan α + compliance · Δforce)  +  a walk
//! ```
//!
//! Offsets are known exactly, so they stay outside: the caller takes them off each reading and
//! adds them to each estimate.
//!
//! The state is only brought forward when something is measured or changed. An estimate for any
//! other [`Moment`], later or earlier, is a sum over the state. That makes estimates cheap, and
//! lets a late reading be applied to the moment when its part was cut.

mod belief;
mod motion;
mod noise;
mod reading;

use belief::Belief;
use noise::Noise;
pub use reading::Verdict;
use serde::{Deserialize, Serialize};

use crate::{
    Estimate,
    heat::{INPUTS_PER_SENSOR, Source},
    wear,
};

/// The doubt, in µm, about a size that has never been measured.
const UNKNOWN_UM: f64 = 1000.0;
/// What hours with no data add to the doubt about a size, in µm.
const GAP_UM: f64 = 20.0;
/// How far a fresh insert's tip may sit from the last one's, in µm.
const SEATING_UM: f64 = 5.0;
/// Inserts of one tool differ in how hard they run in by about this share.
const RUN_IN_SPREAD: f64 = 0.3;
/// Inserts of one tool differ in rate by about this share, and their usual rate wanders by this
/// share from one to the next.
const INSERT_SPREAD: f64 = 0.5;
const USUAL_RATE_WALK: f64 = 0.1;
/// However slow the usual rate is found to be, it wanders as this share of the first guess would.
const LEAST_RATE: f64 = 0.5;
/// The doubt, in µm, about the flank wear of an insert whose age is unknown.
const UNSEEN_FLANK_UM: f64 = 150.0;

/// What has driven the size up to some instant.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub time_s: f64,
    /// The thermal inputs φ.
    pub heat: Vec<f64>,
    /// For each tool, all the work that it has done, each bit weighted by the wear curve's pace.
    pub exposure: Vec<f64>,
    /// The part of that which was running in. How hard a tool runs in is learned apart, as it
    /// depends on the edge's hone and coating and not on its steady rate.
    pub run_in: Vec<f64>,
    /// For each tool, how far its cutting force is from the job's first, in N.
    #[serde(default)]
    pub force: Vec<f64>,
}

/// The stretch of the machine whose growth a set of thermal coefficients describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Chain {
    /// From tool to work across the spindle, as a change of diameter.
    X,
    /// From tool to work along the spindle.
    Z,
    /// From turret to touch probe.
    Probe,
}

/// Something whose size is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Gauged {
    /// A feature, by the caller's number for it.
    Feature(usize),
    /// The tip of this tool, as a touch probe finds it.
    Tip(usize),
}

/// How heat and wear move a size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coupling {
    pub chain: Chain,
    /// Size per µm of the chain's growth: 1, or −1 where the tool works from the other side.
    pub heat_gain: f64,
    pub tool: Option<usize>,
    /// Size per µm of the tip's retreat: 2 for an outer diameter, −2 for a bore, 1 for a length.
    pub wear_gain: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Slot {
    Size(Gauged),
    Flank(usize),
    Rate(usize),
    /// The rate that the tool's inserts have in common.
    UsualRate(usize),
    /// On top of the rate, while running in.
    RunIn(usize),
    Coefficient(Chain, usize),
    /// By what share heat now does more than the coefficients say.
    Gain(Chain),
    /// How far the tip gives way, in µm for each newton of cutting force.
    Compliance(usize),
}

/// How far a size rests on measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(alias = "EstimateStatus")]
pub enum Footing {
    /// Never measured: there is no estimate.
    Unmeasured,
    /// Not measured since a gap in the data.
    AfterGap,
    /// Not measured since the insert was changed.
    FreshInsert,
    /// The last reading was held back, and another is needed.
    Doubted,
    Measured,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Track {
    gauged: Gauged,
    coupling: Coupling,
    footing: Footing,
    noise: Noise,
    read_s: f64,
    /// The variance that heat and wear have added since the last reading.
    doubt: f64,
    /// The readings that are held back.
    held: Vec<reading::Surprise>,
    readings_since_step: u32,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Tool {
    radial_per_flank: f64,
    /// The least rate that the rate's wandering is scaled by.
    walking_rate: f64,
    /// Its exposure when the insert in use was fitted, and what an insert usually lasts.
    #[serde(default)]
    fitted: Option<f64>,
    #[serde(default)]
    life: Option<f64>,
    /// Its insert was in place before watching began, and no camera has seen it.
    #[serde(default)]
    unseen: bool,
    /// A camera has yet to see its fresh insert after a cut.
    #[serde(default)]
    running_in: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SizeFilter {
    belief: Belief,
    slots: Vec<Slot>,
    /// The moment that the state belongs to.
    anchor: Moment,
    tracks: Vec<Track>,
    tools: Vec<Tool>,
    sensors: Vec<Source>,
    /// The sensors that are out, and how far each usually moves in an hour.
    #[serde(default)]
    blind: Vec<(usize, f64)>,
}

impl SizeFilter {
    pub fn new(time_s: f64) -> Self {
        Self {
            belief: Belief::new(),
            slots: Vec::new(),
            anchor: Moment { time_s, ..Moment::default() },
            tracks: Vec::new(),
            tools: Vec::new(),
            sensors: Vec::new(),
            blind: Vec::new(),
        }
    }

    /// Adds the next sensor of [`Heat`](crate::heat::Heat).
    pub fn add_sensor(&mut self, source: Source) {
        self.sensors.push(source);
        for chain in self.tracks.iter().map(|track| track.coupling.chain).collect::<Vec<_>>() {
            self.add_chain(chain);
        }
    }

    fn add_chain(&mut self, chain: Chain) {
        for input in 0..self.sensors.len() * INPUTS_PER_SENSOR {
            if self.index(Slot::Coefficient(chain, input)).is_none() {
                let sd = self.usual_coefficient(input);
                self.put(Slot::Coefficient(chain, input), Estimate { mean: 0.0, sd });
            }
        }
        if self.index(Slot::Gain(chain)).is_none() {
            self.put(Slot::Gain(chain), Estimate { mean: 0.0, sd: motion::GAIN_SD });
        }
    }

    fn usual_coefficient(&self, input: usize) -> f64 {
        self.sensors.get(input / INPUTS_PER_SENSOR).map_or(0.0, |source| source.usual_coefficient())
    }

    /// Starts a sensor's coefficients from a calibration, in place of what was learned.
    pub fn calibrate(
        &mut self,
        chain: Chain,
        sensor: usize,
        coefficients: [f64; INPUTS_PER_SENSOR],
    ) {
        self.add_chain(chain);
        for (lag, mean) in coefficients.into_iter().enumerate() {
            let input = sensor * INPUTS_PER_SENSOR + lag;
            // A warm-up test has no cutting and no coolant, so it is a good start and no more.
            let sd = 0.1 * mean.abs() + 0.05 * self.usual_coefficient(input);
            self.put(Slot::Coefficient(chain, input), Estimate { mean, sd });
        }
    }

    pub fn coefficients(&self, chain: Chain, sensor: usize) -> [f64; INPUTS_PER_SENSOR] {
        std::array::from_fn(|lag| {
            self.mean(Slot::Coefficient(chain, sensor * INPUTS_PER_SENSOR + lag))
        })
    }

    /// Adds a tool with an insert of unknown age, or changes one's clearance angle.
    pub fn set_tool(&mut self, tool: usize, radial_per_flank: f64) {
        if self.tools.len() <= tool {
            self.tools.resize(tool + 1, Tool::default());
        }
        self.tools[tool].radial_per_flank = radial_per_flank;
        if self.index(Slot::Flank(tool)).is_none() {
            self.put(Slot::Flank(tool), Estimate { mean: 0.0, sd: UNSEEN_FLANK_UM });
            self.tools[tool].unseen = true;
        }
    }

    /// Says what flank wear per unit of exposure to expect of a tool from `now` on.
    pub fn expect_rate(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.restart_rate(tool, rate, now);
        // Its work may be counted in another unit from now on.
        self.tools
            .get_mut(tool)
            .into_iter()
            .for_each(|tool| (tool.fitted, tool.life) = (None, None));
        self.put(Slot::RunIn(tool), Estimate { mean: 0.0, sd: rate.mean.max(rate.sd / 2.0) });
    }

    fn restart_rate(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.advance(now);
        if let Some(known) = self.tools.get_mut(tool) {
            known.walking_rate = rate.mean.max(rate.sd / 4.0);
            self.put(Slot::UsualRate(tool), rate);
            self.put(Slot::Rate(tool), Estimate::default());
            self.draw_rate(tool);
        }
    }

    /// The scale of a tool's rates, which all their wandering is in proportion to.
    fn usual_rate(&self, tool: usize) -> f64 {
        let least = self.tools.get(tool).map_or(0.0, |tool| LEAST_RATE * tool.walking_rate);
        self.mean(Slot::UsualRate(tool)).max(least)
    }

    /// A fresh insert's rate is the usual one, give or take.
    fn draw_rate(&mut self, tool: usize) {
        let slots = self.index(Slot::Rate(tool)).zip(self.index(Slot::UsualRate(tool)));
        let (Some((own, usual)), scale) = (slots, self.usual_rate(tool)) else { return };
        self.belief.disturb(&[(usual, USUAL_RATE_WALK * scale)], 1.0);
        self.belief.assign(own, &[(usual, 1.0)]);
        self.belief.disturb(&[(own, INSERT_SPREAD * scale)], 1.0);
    }

    /// Says how far a tool is expected to give way, in µm/N, unless that is being learned already.
    pub fn expect_compliance(&mut self, tool: usize, compliance: Estimate) {
        if self.index(Slot::Compliance(tool)).is_none() {
            self.put(Slot::Compliance(tool), compliance);
        }
    }

    /// Names the sensors that are out, each with how far it usually moves in an hour. What they
    /// would have told widens the doubt about every size.
    pub fn do_without(&mut self, sensors: Vec<(usize, f64)>) {
        self.blind = sensors;
    }

    /// Starts to follow a size, which is unknown until it is measured.
    pub fn track(&mut self, gauged: Gauged, coupling: Coupling, now: &Moment) {
        self.advance(now);
        self.forget(gauged);
        self.add_chain(coupling.chain);
        self.put(Slot::Size(gauged), Estimate { mean: 0.0, sd: UNKNOWN_UM });
        self.tracks.push(Track {
            gauged,
            coupling,
            footing: Footing::Unmeasured,
            noise: Noise::new(None),
            read_s: now.time_s,
            doubt: 0.0,
            held: Vec::new(),
            readings_since_step: u32::MAX,
        });
    }

    /// Says how much a size's readings are expected to scatter before they have shown it, in µm.
    #[doc(hidden)]
    pub fn expect_scatter(&mut self, gauged: Gauged, scatter_um: f64) {
        self.track_mut(gauged)
            .into_iter()
            .for_each(|track| track.noise = Noise::new(Some(scatter_um)));
    }

    /// Says in what steps a size's gauge reads, in µm.
    #[doc(hidden)]
    pub fn set_resolution(&mut self, gauged: Gauged, step_um: f64) {
        self.track_mut(gauged).into_iter().for_each(|track| track.noise.set_resolution(step_um));
    }

    fn track_mut(&mut self, gauged: Gauged) -> Option<&mut Track> {
        self.tracks.iter_mut().find(|track| track.gauged == gauged)
    }

    /// Stops following a size. What it taught about heat and wear stays.
    pub fn forget(&mut self, gauged: Gauged) {
        self.tracks.retain(|track| track.gauged != gauged);
        if let Some(index) = self.index(Slot::Size(gauged)) {
            self.slots.remove(index);
            self.belief.remove(index);
        }
    }

    /// The worn insert's share leaves every size that it cut, and the fresh one sits a little
    /// differently. `rate` is what to expect of the fresh one.
    pub fn change_insert(&mut self, tool: usize, rate: Estimate, now: &Moment) {
        self.restart_rate(tool, rate, now);
        self.fit_insert(tool, None, now);
    }

    /// The same, for an insert that is expected to wear as the tool's earlier ones did, and to
    /// last for an exposure of `life`.
    #[doc(hidden)]
    pub fn fit_insert(&mut self, tool: usize, life: Option<f64>, now: &Moment) {
        self.advance(now);
        if self.index(Slot::UsualRate(tool)).is_none() {
            self.restart_rate(tool, self.rate(tool), now);
        }
        let Some(known) = self.tools.get_mut(tool) else { return };
        (known.fitted, known.life) = (now.exposure.get(tool).copied(), life);
        self.draw_rate(tool);
        let spread = RUN_IN_SPREAD * (self.usual_rate(tool) + self.mean(Slot::RunIn(tool)));
        self.belief
            .disturb(&self.term(Slot::RunIn(tool), 1.0).collect::<Vec<_>>(), spread * spread);
        let Some(flank) = self.index(Slot::Flank(tool)) else { return };
        // Only the wear that was seen is sure to have gone. The first part shows any more.
        self.belief.disturb(&[(flank, 1.0)], -self.unseen_variance(tool));
        (self.tools[tool].unseen, self.tools[tool].running_in) = (false, true);
        let cut = self.sizes_cut_by(tool);
        for &(size, gain) in &cut {
            self.belief.assign(size, &[(size, 1.0), (flank, -gain)]);
        }
        self.belief.disturb(&cut, (SEATING_UM / self.tools[tool].radial_per_flank).powi(2));
        self.put(Slot::Flank(tool), Estimate { mean: 0.0, sd: 5.0 });
        for track in self.tracks.iter_mut().filter(|track| track.coupling.tool == Some(tool)) {
            track.held.clear();
            if matches!(track.footing, Footing::Measured | Footing::Doubted) {
                track.footing = Footing::FreshInsert;
            }
        }
    }

    /// Sets the clock of a filter that has not been used yet.
    #[doc(hidden)]
    pub fn start_at(&mut self, time_s: f64) {
        self.anchor.time_s = time_s;
        self.tracks.iter_mut().for_each(|track| track.read_s = time_s);
    }

    /// A size may have been moved by any amount, so its next reading sets it anew.
    #[doc(hidden)]
    pub fn restart(&mut self, gauged: Gauged) {
        let measured = |track: &&mut Track| track.footing != Footing::Unmeasured;
        for track in self.tracks.iter_mut().filter(|track| track.gauged == gauged).filter(measured)
        {
            track.footing = Footing::AfterGap;
            track.held.clear();
        }
    }

    /// A tool's flank wear, less whatever its insert had before it was first watched.
    #[doc(hidden)]
    pub fn seen_flank_um(&self, tool: usize, at: &Moment) -> Estimate {
        let flank = self.flank_um(tool, at);
        Estimate::from_variance(flank.mean, flank.variance() - self.unseen_variance(tool))
    }

    fn unseen_variance(&self, tool: usize) -> f64 {
        let unseen = self.tools.get(tool).is_some_and(|tool| tool.unseen);
        if unseen { UNSEEN_FLANK_UM * UNSEEN_FLANK_UM } else { 0.0 }
    }

    /// Nothing was heard for hours: anything may have been done to the machine.
    pub fn note_gap(&mut self) {
        for track in self.tracks.iter_mut().filter(|track| track.footing != Footing::Unmeasured) {
            track.footing = Footing::AfterGap;
            track.held.clear();
        }
    }

    /// A number that changes whenever the filter does.
    pub fn revision(&self) -> u64 {
        self.belief.revision
    }

    pub fn footing(&self, gauged: Gauged) -> Footing {
        self.track_of(gauged).map_or(Footing::Unmeasured, |track| track.footing)
    }

    /// The mean size at a moment, in µm, with the doubt about that mean.
    pub fn size(&self, gauged: Gauged, at: &Moment) -> Option<Estimate> {
        let track = self.track_of(gauged).filter(|track| track.footing != Footing::Unmeasured)?;
        let unsure = match track.footing {
            Footing::AfterGap => GAP_UM * GAP_UM,
            // As likely as not, a held reading is right.
            _ => track.held.last().map_or(0.0, |held| held.um * held.um / 2.0),
        };
        Some(self.belief.estimate(
            &self.size_sum(track, at),
            self.unexplained(track, at) + unsure + track.noise.rounding(),
        ))
    }

    /// The scatter of single readings about the mean, part and gauge together, in µm.
    pub fn scatter_um(&self, gauged: Gauged) -> Option<f64> {
        self.track_of(gauged).map(|track| track.noise.likely.reading.sqrt())
    }

    /// How much heat moves a size as the inputs go from `from` to `to`, in µm.
    pub fn heat_um(&self, gauged: Gauged, from: &[f64], to: &[f64]) -> Estimate {
        let sum = self.track_of(gauged).map(|track| self.heat_sum(track, from, to, 0.0));
        self.belief.estimate(&sum.unwrap_or_default(), 0.0)
    }

    /// How much the cutting force moves a size as it goes from `from` to `to`, in µm.
    pub fn force_um(&self, gauged: Gauged, from: &[f64], to: &[f64]) -> f64 {
        let terms = self.track_of(gauged).and_then(|track| self.force_term(track, from, to));
        self.belief.mean(terms.as_slice())
    }

    /// How much each µm of flank wear moves a size.
    pub fn size_per_flank(&self, gauged: Gauged) -> f64 {
        self.track_of(gauged).map_or(0.0, |track| self.flank_gain(&track.coupling))
    }

    /// A tool's flank wear in µm, from its probe and from the sizes that it cuts.
    pub fn flank_um(&self, tool: usize, at: &Moment) -> Estimate {
        self.belief.estimate(&self.flank_sum(tool, at), self.wear_wander(tool, at)[0])
    }

    /// How fast a tool's flank wears per unit of work, at this flank wear.
    pub fn wear_speed(&self, tool: usize, flank_um: Option<f64>) -> Estimate {
        let (pace, run_in) =
            flank_um.map_or((1.0, 0.0), |flank| (wear::pace(flank), wear::run_in_pace(flank)));
        let sum = self.term(Slot::Rate(tool), pace).chain(self.term(Slot::RunIn(tool), run_in));
        self.belief.estimate(&sum.collect::<Vec<_>>(), 0.0)
    }

    /// A tool's flank wear per unit of exposure.
    pub fn rate(&self, tool: usize) -> Estimate {
        self.belief.estimate(&self.term(Slot::Rate(tool), 1.0).collect::<Vec<_>>(), 0.0)
    }

    fn track_of(&self, gauged: Gauged) -> Option<&Track> {
        self.tracks.iter().find(|track| track.gauged == gauged)
    }

    fn index(&self, slot: Slot) -> Option<usize> {
        self.slots.iter().position(|&other| other == slot)
    }

    fn term(&self, slot: Slot, factor: f64) -> impl Iterator<Item = (usize, f64)> + use<> {
        self.index(slot).map(|index| (index, factor)).into_iter()
    }

    fn mean(&self, slot: Slot) -> f64 {
        self.index(slot).map_or(0.0, |index| self.belief.mean(&[(index, 1.0)]))
    }

    fn put(&mut self, slot: Slot, value: Estimate) {
        let index = self.index(slot).unwrap_or_else(|| {
            self.slots.push(slot);
            self.belief.push();
            self.slots.len() - 1
        });
        // Where the scale is a guess, the belief tries several.
        let guessed =
            matches!(slot, Slot::Coefficient(..) | Slot::UsualRate(_)) && value.mean == 0.0;
        self.belief.reset(index, value, guessed);
    }
}

#[cfg(test)]
mod tests;
