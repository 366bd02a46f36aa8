//! Flank wear of one tool's inserts, and the life that is left.
//!
//! The state is the insert's progress along the wear curve and its rate of progress per unit of
//! *work*: cutting path, cutting time or parts, as the caller chooses. How fast the rate wanders
//! and how noisy the probe is are not known, so a few two-state Kalman filters run side by side,
//! one for each pair of guesses, and the readings weigh them.

pub(crate) mod curve;
#[doc(hidden)]
pub mod load;

pub use curve::{MAX_FLANK_UM, pace, progress, run_in_pace};
use nalgebra::{Matrix2, Vector2};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::estimate::{Estimate, log_likelihood, log_prior, median, weights};

const USUAL_WALK: f64 = 0.15;
const USUAL_NOISE_UM: f64 = 12.0;
const WALKS: [f64; 3] = [0.05, USUAL_WALK, 0.3];
const NOISES_UM: [f64; 6] = [0.5, 1.5, 4.0, USUAL_NOISE_UM, 30.0, 60.0];
/// A worn edge reads far less evenly than a fresh one, so only the last dozen readings weigh the guesses.
const EVIDENCE_KEPT: f64 = 0.92;
/// A wild reading, which may be dirt, makes no guess more than e to this power less likely.
const WILD_EVIDENCE: f64 = 3.0;
/// Part of what a reading is off by stays for the next, as an edge builds up and breaks away.
const LASTING_SHARE: f64 = 0.5;
/// An edge may lose this much in its first moments, in µm, which says nothing of its rate after.
const RUN_IN_UM: f64 = 150.0;
/// An edge builds up and breaks away, but its wear never seems to fall to this share of what it was.
const FALLEN: f64 = 0.4;
/// A rate is forecast in full only as far as its square outweighs this share of its variance.
const RATE_DOUBT: f64 = 0.3;
/// A fresh insert has a hone, not a perfect edge.
const FRESH_SD: f64 = 4.0;
/// An insert that was in place before watching began may be anywhere in its life.
const UNSEEN_SD: f64 = 1000.0;
/// Inserts of one tool differ in rate by about this share.
const RATE_SPREAD: f64 = 0.5;
const INSERTS_REMEMBERED: usize = 15;
/// A rate that has strayed tends to come back, so only this share of its doubt lasts for the rest of a life.
const LASTING_DOUBT: f64 = 0.6;
/// The doubt that lasts is never more than this share of the rate.
const MOST_DOUBT: f64 = 0.45;
/// Ten and ninety per cent of a normal distribution.
const DECILE: f64 = 1.2816;

/// The tip's retreat for each µm of flank wear.
pub fn radial_per_flank(clearance_deg: f64) -> f64 {
    clearance_deg.to_radians().tan()
}

/// The cutting path of one turning pass, in metres.
pub fn path_m(diameter_mm: f64, length_mm: f64, feed_mm_per_rev: f64) -> f64 {
    std::f64::consts::PI * diameter_mm * length_mm / (1000.0 * feed_mm_per_rev)
}

/// Work left until the wear limit: the median, and an 80% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub struct Life {
    pub low: f64,
    pub median: f64,
    pub high: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Hypothesis {
    walk: f64,
    noise_um: f64,
    evidence: f64,
    weight: f64,
    /// Progress and rate at the last reading.
    state: Vector2<f64>,
    covariance: Matrix2<f64>,
}

impl Hypothesis {
    fn after(&self, work: f64, walking_rate: f64) -> (Vector2<f64>, Matrix2<f64>) {
        let step = Matrix2::new(1.0, work, 0.0, 1.0);
        let [zz, zr, rr] = curve::wander(self.walk, walking_rate.max(self.state[1]), work);
        (
            step * self.state,
            step * self.covariance * step.transpose() + Matrix2::new(zz, zr, zr, rr),
        )
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WearFilter {
    hypotheses: Vec<Hypothesis>,
    /// The average rates of earlier inserts, oldest first.
    past_rates: Vec<f64>,
    /// The handbook's rate, used until an insert has been seen.
    handbook_rate: Option<f64>,
    /// Progress when this insert was first known, and the work done since.
    origin: Option<(f64, f64)>,
    work_since_reading: f64,
    rate_known: bool,
    /// This insert's rate has been measured, not just inherited.
    rate_measured: bool,
    /// It was fitted fresh, and has not been read since it began to cut.
    #[serde(default)]
    running_in: bool,
    /// The work that it has done, if it was seen fresh.
    #[serde(default)]
    age: Option<f64>,
}

impl Default for WearFilter {
    /// A tool whose insert is of unknown age.
    fn default() -> Self {
        let pairs = WALKS.iter().flat_map(|&walk| NOISES_UM.map(|noise_um| (walk, noise_um)));
        let hypotheses = pairs.map(|(walk, noise_um)| Hypothesis {
            walk,
            noise_um,
            evidence: 0.0,
            weight: 0.0,
            state: Vector2::zeros(),
            covariance: Matrix2::new(UNSEEN_SD * UNSEEN_SD, 0.0, 0.0, 0.0),
        });
        let mut filter = Self {
            hypotheses: hypotheses.collect(),
            past_rates: Vec::new(),
            handbook_rate: None,
            origin: None,
            work_since_reading: 0.0,
            rate_known: false,
            rate_measured: false,
            running_in: false,
            age: None,
        };
        filter.reweigh();
        filter
    }
}

impl WearFilter {
    /// Gives the steady flank wear per unit of work that the handbook expects.
    pub fn set_handbook_rate(&mut self, rate: Option<f64>) {
        self.handbook_rate = rate;
        if !self.rate_measured {
            self.restart_rate();
        }
    }

    /// Work is counted in another unit from now on: keeps the wear, and forgets the rates.
    pub fn change_work_unit(&mut self) {
        let (work, rate) = (self.work_since_reading, self.walking_rate());
        for hypothesis in &mut self.hypotheses {
            (hypothesis.state, hypothesis.covariance) = hypothesis.after(work, rate);
        }
        self.work_since_reading = 0.0;
        self.origin = self.origin.map(|_| (self.blend(|h| h.state[0]), 0.0));
        self.age.take_if(|age| *age > 0.0);
        self.past_rates.clear();
        self.handbook_rate = None;
        self.restart_rate();
    }

    /// The rate to expect of a fresh insert: the median of the earlier ones, or the handbook's.
    pub fn usual_rate(&self) -> Option<Estimate> {
        let middle = median(self.past_rates.iter().copied());
        middle.or(self.handbook_rate).map(|mean| Estimate { mean, sd: RATE_SPREAD * mean })
    }

    pub fn change_insert(&mut self) {
        // An insert that barely cut says little about the next.
        let worn = self.origin.is_some_and(|(start, _)| self.blend(|h| h.state[0]) - start > 10.0);
        if let Some(rate) = self.average_rate().filter(|_| worn && self.rate_measured) {
            self.past_rates.push(rate);
            let excess = self.past_rates.len().saturating_sub(INSERTS_REMEMBERED);
            self.past_rates.drain(..excess);
        }
        if self.hypotheses.len() != WALKS.len() * NOISES_UM.len() {
            // It was stored with other guesses.
            self.hypotheses = Self::default().hypotheses;
        }
        for hypothesis in &mut self.hypotheses {
            hypothesis.state[0] = 0.0;
            hypothesis.covariance[(0, 0)] = FRESH_SD * FRESH_SD;
        }
        (self.origin, self.running_in, self.age) = (Some((0.0, 0.0)), true, Some(0.0));
        self.work_since_reading = 0.0;
        self.restart_rate();
    }

    /// The insert that has just been fitted was not fresh, and nobody knows its age.
    #[doc(hidden)]
    pub fn forget_insert(&mut self) {
        (self.origin, self.running_in, self.age) = (None, false, None);
        for h in self.hypotheses.iter_mut() {
            h.covariance[(0, 0)] = UNSEEN_SD * UNSEEN_SD;
        }
    }

    fn restart_rate(&mut self) {
        let usual = self.usual_rate();
        (self.rate_known, self.rate_measured) = (usual.is_some(), false);
        let usual = usual.unwrap_or_default();
        for hypothesis in &mut self.hypotheses {
            hypothesis.state[1] = usual.mean;
            hypothesis.covariance =
                Matrix2::new(hypothesis.covariance[(0, 0)], 0.0, 0.0, usual.variance());
        }
    }

    pub fn cut(&mut self, work: f64) {
        self.work_since_reading += work;
        self.age = self.age.map(|age| age + work);
        self.origin = self.origin.map(|(start, done)| (start, done + work));
    }

    /// Takes a probe's reading of flank wear. A reading may fall, but the rate stays positive.
    pub fn observe(&mut self, flank_um: f64) {
        let (seen, pace) = (curve::progress(flank_um), pace(flank_um));
        let work = std::mem::take(&mut self.work_since_reading);
        // Wear that is there before any cutting was there from the start.
        let uncut = self.origin.is_none_or(|(_, done)| done == 0.0);
        let run_in = !uncut && std::mem::take(&mut self.running_in);
        let (first, walking_rate) = (uncut || run_in, self.walking_rate_after(work));
        for hypothesis in &mut self.hypotheses {
            let noise = hypothesis.noise_um / pace;
            let ahead = seen - hypothesis.state[0] - hypothesis.state[1] * work;
            hypothesis.covariance[(0, 0)] += match () {
                () if run_in => RUN_IN_UM * RUN_IN_UM,
                () if uncut => (ahead.abs() - 2.0 * noise).max(0.0).powi(2) * 9.0,
                () => (LASTING_SHARE * noise).powi(2),
            };
            if !first && !self.rate_known && work > 0.0 {
                hypothesis.covariance[(1, 1)] += (3.0 * ahead.abs().max(noise) / work).powi(2);
            }
            let (state, covariance) = hypothesis.after(work, walking_rate);
            let variance = covariance[(0, 0)] + noise * noise;
            if self.rate_known && !first {
                hypothesis.evidence =
                    EVIDENCE_KEPT * hypothesis.evidence + log_likelihood(ahead, variance);
            }
            let gain = covariance.column(0) / variance;
            hypothesis.state = state + gain * ahead;
            hypothesis.state[1] = hypothesis.state[1].max(0.0);
            hypothesis.covariance = covariance - gain * gain.transpose() * variance;
        }
        self.reweigh();
        if first {
            self.origin = Some((self.blend(|h| h.state[0]), 0.0));
        } else if work > 0.0 {
            (self.rate_known, self.rate_measured) = (true, true);
        }
    }

    /// Whether a reading is too far from the forecast to be wear: a chip on the edge, a dirty lens,
    /// or a slip in typing it.
    pub fn is_wild(&self, flank_um: f64) -> bool {
        let (expected, last) = (self.flank_um(), curve::flank_um(self.blend(|h| h.state[0])));
        let excess = flank_um - expected;
        if !self.rate_measured {
            // Running in is the fastest stage but for failure, so the pace since the edge was fresh bounds the next.
            let work = self.work_since_reading;
            let paced = |age: f64| if age > work { last * work / (age - work) } else { RUN_IN_UM };
            let most = self.age.map(|age| last + 2.0 * paced(age).max(expected - last) + 60.0);
            let fallen =
                self.is_experienced() && !self.running_in && flank_um < FALLEN * last - 10.0;
            return most.is_some_and(|most| flank_um > most) || fallen;
        }
        // A failing insert can outrun its forecast several times over, but not from nothing.
        let beyond_failure = excess < 0.0 || excess > 3.0 * (expected - last) + 60.0;
        let surprising = excess.abs() > 4.0 * self.flank_sd_um().hypot(self.noise_um());
        (beyond_failure && (surprising || FALLEN * flank_um > expected + self.noise_um()))
            || flank_um < FALLEN * last - self.noise_um()
    }

    /// A wild reading is held back. It moves no estimate, but is some sign of a noisy probe.
    #[doc(hidden)]
    pub fn note_wild(&mut self, flank_um: f64) {
        let (off_um, sd_um) = (flank_um - self.flank_um(), self.flank_sd_um());
        let fit = |noise_um: f64| log_likelihood(off_um, sd_um * sd_um + noise_um * noise_um);
        let best = NOISES_UM.map(fit).into_iter().fold(f64::MIN, f64::max);
        for hypothesis in &mut self.hypotheses {
            hypothesis.evidence += (fit(hypothesis.noise_um) - best).max(-WILD_EVIDENCE);
        }
        self.reweigh();
    }

    /// Takes a sudden change that a second reading has borne out. The rate stays as it was.
    pub fn step_to(&mut self, flank_um: f64) {
        let (seen, before) = (curve::progress(flank_um), self.forecast().0[0]);
        for hypothesis in &mut self.hypotheses {
            hypothesis.state[0] = seen;
            let variance = (hypothesis.noise_um / pace(flank_um)).powi(2);
            hypothesis.covariance = Matrix2::new(variance, 0.0, 0.0, hypothesis.covariance[(1, 1)]);
        }
        self.origin = self.origin.map(|(start, done)| (start + seen - before, done));
        (self.work_since_reading, self.running_in) = (0.0, false);
    }

    /// Whether an earlier insert's whole life has been seen.
    pub fn is_experienced(&self) -> bool {
        !self.past_rates.is_empty()
    }

    /// Takes the wear and rate that the size filter has worked out, for a tool with no camera.
    pub fn adopt(&mut self, flank_um: Estimate, rate: Estimate) {
        let state = Vector2::new(curve::progress(flank_um.mean.max(0.0)), rate.mean.max(0.0));
        let variance = flank_um.variance() / pace(flank_um.mean).powi(2);
        for hypothesis in &mut self.hypotheses {
            hypothesis.state = state;
            hypothesis.covariance = Matrix2::new(variance, 0.0, 0.0, rate.variance());
        }
        self.work_since_reading = 0.0;
        self.rate_known |= rate.mean > rate.sd;
        self.rate_measured |= state[0] > 2.0 * variance.sqrt();
    }

    /// Whether the insert's age is known: it was seen fresh, or has been probed.
    pub fn is_known(&self) -> bool {
        self.origin.is_some()
    }

    /// The likeliest flank wear now, in µm.
    pub fn flank_um(&self) -> f64 {
        let (rate, work) = (self.blend(|h| h.state[1]), self.work_since_reading);
        let variance = self.blend(|h| h.covariance[(1, 1)] + (h.state[1] - rate).powi(2));
        let trusted = rate * rate / (rate * rate + RATE_DOUBT * variance + f64::MIN_POSITIVE);
        // A tool's first insert may still be running in, so its rate is trusted for about as long
        // as it has been watched.
        let watched = self.origin.map(|(_, done)| done).filter(|&done| done > work);
        let new = self.usual_rate().is_none();
        let lasting = watched.filter(|_| new).map_or(1.0, |done| (done - work) / done);
        curve::flank_um(self.blend(|h| h.state[0]) + trusted * lasting * rate * work)
    }

    pub fn flank_sd_um(&self) -> f64 {
        self.forecast().1[(0, 0)].max(0.0).sqrt() * pace(self.flank_um())
    }

    /// The probe's noise in µm, as learned.
    pub fn noise_um(&self) -> f64 {
        self.blend(|h| h.noise_um)
    }

    /// `None` until the insert's age and its rate are known.
    pub fn life(&self, limit_um: f64) -> Option<Life> {
        self.origin?;
        let (state, covariance) = self.forecast();
        let left = curve::progress(limit_um) - state[0];
        if left <= 0.0 {
            return Some(Life { low: 0.0, median: 0.0, high: 0.0 });
        }
        // The rate now decides the near future; over a longer one the insert's average does.
        let average = self.average_rate().filter(|_| self.rate_measured).unwrap_or(state[1]);
        let far = (left / state[0].max(1.0)).min(1.0) / 2.0;
        let rate = Some(state[1] + far * (average - state[1]))
            .filter(|&r| self.rate_known && r > 1e-12)?;
        let median = left / rate;
        let wander = curve::wander(self.blend(|h| h.walk), rate, median)[2] / 3.0;
        let of_rate = LASTING_DOUBT * (covariance[(1, 1)] + wander).max(0.0).sqrt() / rate;
        let spread = (of_rate.min(MOST_DOUBT) * DECILE).exp();
        let doubt = DECILE * covariance[(0, 0)].max(0.0).sqrt() / rate;
        let low = median - (median - median / spread).hypot(doubt);
        Some(Life {
            low: low.max(0.0),
            median,
            high: median + (median * spread - median).hypot(doubt),
        })
    }

    fn forecast(&self) -> (Vector2<f64>, Matrix2<f64>) {
        let (mut mean, mut square) = (Vector2::zeros(), Matrix2::zeros());
        let rate = self.walking_rate();
        for hypothesis in &self.hypotheses {
            let (state, covariance) = hypothesis.after(self.work_since_reading, rate);
            mean += state * hypothesis.weight;
            square += (covariance + state * state.transpose()) * hypothesis.weight;
        }
        (mean, square - mean * mean.transpose())
    }

    fn average_rate(&self) -> Option<f64> {
        self.average_rate_before(self.work_since_reading)
    }

    /// This insert's average rate up to the last reading, which was `work` ago.
    fn average_rate_before(&self, work: f64) -> Option<f64> {
        let (start, done) = self.origin.filter(|&(_, done)| done - work > 1e-9 * done)?;
        Some(((self.blend(|h| h.state[0]) - start) / (done - work)).max(0.0))
    }

    fn walking_rate(&self) -> f64 {
        self.walking_rate_after(self.work_since_reading)
    }

    /// The least rate that the wandering is scaled by, so that an insert whose wear has stalled
    /// can pick up again.
    fn walking_rate_after(&self, work: f64) -> f64 {
        let usual = self.past_rates.last().copied().or(self.handbook_rate);
        self.average_rate_before(work).unwrap_or(0.0).max(usual.unwrap_or(0.0))
    }

    fn blend(&self, of: impl Fn(&Hypothesis) -> f64) -> f64 {
        self.hypotheses.iter().map(|hypothesis| hypothesis.weight * of(hypothesis)).sum()
    }

    fn reweigh(&mut self) {
        let weights = weights(self.hypotheses.iter().map(|h| {
            h.evidence
                + log_prior(h.walk, USUAL_WALK, 1.0)
                + log_prior(h.noise_um, USUAL_NOISE_UM, 1.0)
        }));
        self.hypotheses.iter_mut().zip(weights).for_each(|(h, weight)| h.weight = weight);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Wears an insert at a steady `rate` for eight steps of `work`, probing after each.
    fn worn(filter: &mut WearFilter, rate: f64, work: f64) {
        filter.change_insert();
        for step in 1..=8 {
            filter.cut(work);
            filter.observe(curve::flank_um(rate * work * f64::from(step)));
        }
    }

    #[test]
    fn radial_wear_and_path_match_the_worked_examples() {
        assert!((500.0 * radial_per_flank(10.0) - 88.16).abs() < 0.005);
        assert!((6.5 * 70.0 * path_m(40.0, 30.0, 0.08) / 1000.0 - 21.44).abs() < 0.005);
    }

    #[test]
    fn the_forecast_has_no_time_scale_of_its_own() {
        for work in [1e-3, 1.0, 1e5] {
            let mut filter = WearFilter::default();
            worn(&mut filter, 15.0 / work, work);
            let life = filter.life(300.0).unwrap();
            let truth = (curve::progress(300.0) - 120.0) / 15.0 * work;
            assert!((life.median / truth - 1.0).abs() < 0.02, "{life:?} for {truth}");
            assert!(life.low < truth && truth < life.high);
        }
    }

    #[test]
    fn a_fresh_insert_starts_at_the_median_of_the_earlier_ones() {
        let mut filter = WearFilter::default();
        assert_eq!(filter.life(300.0), None);
        for rate in [10.0, 22.0, 12.0] {
            worn(&mut filter, rate, 1.0);
        }
        filter.change_insert();
        assert_eq!(filter.flank_um(), 0.0);
        assert!((filter.usual_rate().unwrap().mean - 12.0).abs() < 0.3);
    }

    #[test]
    fn a_falling_reading_is_believed_and_wear_does_not_run_backwards() {
        let mut filter = WearFilter::default();
        worn(&mut filter, 10.0, 1.0);
        let before = filter.flank_um();
        filter.cut(1.0);
        filter.observe(before - 50.0);
        let after = filter.flank_um();
        filter.cut(5.0);
        assert!(after < before && filter.flank_um() >= after);
    }

    #[test]
    fn an_insert_of_unknown_age_takes_its_first_reading_as_it_is() {
        let mut filter = WearFilter::default();
        filter.cut(3.0);
        filter.observe(180.0);
        filter.cut(3.0);
        assert!((filter.flank_um() - 180.0).abs() < 0.5);
    }
}
