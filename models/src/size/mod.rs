//! The size filter: heat and wear in one Kalman filter for a whole machine.
//!
//! The state holds the size of each *gauged* thing (a feature, or a tip under a touch probe),
//! each tool's flank wear and wear rates, and for each axis the thermal coefficients and a passing
//! gain `g` on them. Between moments
//!
//! ```text
//! flank += rate · Δexposure  +  run-in rate · Δrun-in exposure  +  Σ k·Δ(rise of a load)
//! size  += heat gain · (1 + g) · Σ c·Δφ  +  wear gain · (Δflank · tan α + compliance · Δforce)  +  a walk
//! ```
//!
//! Offsets are known exactly, so they stay outside: the caller takes them off each reading and
//! adds them to each estimate.
//!
//! A reading may be wrong, and a size may jump. So the filter is a short list of weighted explanations,
//! each with a state of its own.
//!
//! The state is only brought forward when something is measured or changed. An estimate for any
//! other [`Moment`], later or earlier, is a sum over the state. That makes estimates cheap, and
//! lets a late reading be applied to the moment when its part was cut.

mod belief;
mod covariance;
mod explanation;
mod loads;
mod motion;
mod noise;
mod reading;
mod tools;

use belief::Belief;
#[doc(hidden)]
pub use explanation::{Chances, Explanation, Mark, Story};
use noise::Noise;
pub use reading::Verdict;
use serde::{Deserialize, Serialize};

use crate::{
    Estimate,
    heat::{INPUTS_PER_SENSOR, Source},
};

/// The doubt, in µm, about a size that has never been measured.
const UNKNOWN_UM: f64 = 1000.0;
/// What hours with no data add to the doubt about a size, in µm.
const GAP_UM: f64 = 20.0;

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

#[doc(hidden)]
impl Default for Gauged {
    fn default() -> Self {
        Self::Feature(0)
    }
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
    /// How much larger a gauge shows a size than the one that is trusted, by the caller's number for it.
    Bias(Gauged, usize),
    /// The flank wear that goes with a rise of one of a tool's loads.
    Load(usize, usize),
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
}

impl Track {
    fn hours_to(&self, cut: &Moment) -> f64 {
        (cut.time_s - self.read_s).abs() / 3600.0
    }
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
    /// How much more its rate wanders than is usual, as the logarithm of a variance.
    #[serde(default)]
    restless: f64,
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
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    loads: Vec<loads::Load>,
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
            loads: Vec::new(),
        }
    }

    /// Adds the next sensor of [`Heat`](crate::heat::Heat).
    pub fn add_sensor(&mut self, source: Source) {
        self.sensors.push(source);
        for chain in self.tracks.iter().map(|track| track.coupling.chain).collect::<Vec<_>>() {
            self.add_chain(chain);
        }
    }

    /// Gives a sensor's number to another, of which nothing is known.
    pub fn replace_sensor(&mut self, sensor: usize, source: Source) {
        if let Some(old) = self.sensors.get_mut(sensor) {
            *old = source;
        }
        for slot in self.slots.clone() {
            if matches!(slot, Slot::Coefficient(_, input) if input / INPUTS_PER_SENSOR == sensor) {
                self.put(slot, Estimate { mean: 0.0, sd: source.usual_coefficient() });
            }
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
        self.tracks.reserve_exact(1);
        self.tracks.push(Track {
            gauged,
            coupling,
            footing: Footing::Unmeasured,
            noise: Noise::new(None),
            read_s: now.time_s,
            doubt: 0.0,
        });
    }

    /// Says how much a size's readings are expected to scatter before they have shown it, in µm.
    #[doc(hidden)]
    pub fn expect_scatter(&mut self, gauged: Gauged, scatter_um: f64) {
        if let Some(track) = self.track_mut(gauged) {
            track.noise = Noise::new(Some(scatter_um));
        }
    }

    /// Says in what steps a size's gauge reads, in µm.
    #[doc(hidden)]
    pub fn set_resolution(&mut self, gauged: Gauged, step_um: f64) {
        if let Some(track) = self.track_mut(gauged) {
            track.noise.set_resolution(step_um);
        }
    }

    fn track_mut(&mut self, gauged: Gauged) -> Option<&mut Track> {
        self.tracks.iter_mut().find(|track| track.gauged == gauged)
    }

    /// Stops following a size. What it taught about heat and wear stays.
    pub fn forget(&mut self, gauged: Gauged) {
        self.tracks.retain(|track| track.gauged != gauged);
        self.belief.change().for_each(|member| member.stories.retain(|own| own.0 != gauged));
        for slot in self.slots.clone() {
            if matches!(slot, Slot::Size(own) | Slot::Bias(own, _) if own == gauged) {
                self.remove(slot);
            }
        }
    }

    fn remove(&mut self, slot: Slot) {
        if let Some(index) = self.index(slot) {
            self.slots.remove(index);
            self.belief.remove(index);
        }
    }

    /// Sets the clock of a filter that has not been used yet.
    #[doc(hidden)]
    pub fn start_at(&mut self, time_s: f64) {
        self.anchor.time_s = time_s;
        for track in self.tracks.iter_mut() {
            track.read_s = time_s;
        }
    }

    /// Takes a size to be exactly this, as the starting point for the explanations of its first reading.
    #[doc(hidden)]
    pub fn assume(&mut self, gauged: Gauged, size_um: f64) {
        self.put(Slot::Size(gauged), Estimate { mean: size_um, sd: 0.0 });
    }

    /// Begins to learn how far a gauge is biased against the trusted one, which has no such state.
    #[doc(hidden)]
    pub fn doubt_gauge(&mut self, gauged: Gauged, gauge: usize, sd_um: f64) {
        self.put(Slot::Bias(gauged, gauge), Estimate { mean: 0.0, sd: sd_um });
    }

    /// How much larger a gauge shows a size than the trusted one does, in µm.
    #[doc(hidden)]
    pub fn bias_um(&self, gauged: Gauged, gauge: usize) -> Estimate {
        self.belief.estimate(&Vec::from_iter(self.term(Slot::Bias(gauged, gauge), 1.0)), 0.0)
    }

    /// Nothing was heard for hours: anything may have been done to the machine.
    pub fn note_gap(&mut self) {
        for track in self.tracks.iter_mut().filter(|track| track.footing != Footing::Unmeasured) {
            track.footing = Footing::AfterGap;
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
        let gap = if track.footing == Footing::AfterGap { GAP_UM * GAP_UM } else { 0.0 };
        let unexplained = self.unexplained(track, at) + gap + track.noise.rounding();
        Some(self.belief.estimate(&self.size_sum(track, at), unexplained))
    }

    /// How much heat and wear together move a size from one moment to another, in µm.
    #[doc(hidden)]
    pub fn drift_um(&self, gauged: Gauged, from: &Moment, to: &Moment) -> Estimate {
        let sum = self.track_of(gauged).map(|track| {
            let back = self.drift_sum(track, from).into_iter().map(|(at, factor)| (at, -factor));
            Vec::from_iter(back.chain(self.drift_sum(track, to)))
        });
        self.belief.estimate(&sum.unwrap_or_default(), 0.0)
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
        self.belief.reset(index, value);
    }
}

#[cfg(test)]
mod tests;
