//! A grinding wheel as its power shows it: the time constant of each spark-out, and what the next
//! part's will be.

use serde::{Deserialize, Serialize};

use crate::estimate::median;

const MOST_SAMPLES: usize = 2048;
const MOST_PARTS: usize = 500;
/// The next time constant is taken to be this share above what is expected, so that a feed errs low.
const MARGIN: f64 = 0.015;
/// This share is added to that, divided by the dressings that have been seen.
const EARLY_MARGIN: f64 = 0.04;
/// Further from a dressing than has been seen, it is taken to grow by this much with a part.
const UNSEEN_GROWTH: f64 = 1.15;

/// One cycle's power, in bounded room.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Plunge {
    /// Seconds since the first, and watts.
    samples: Vec<(f32, f32)>,
    start_s: f64,
    /// The energy since the start, idling included, in J.
    joules: f64,
    last: Option<(f64, f64)>,
    longest_gap_s: f64,
}

/// What one cycle showed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ground {
    /// `None` if no spark-out could be read.
    pub time_constant_s: Option<f64>,
    /// Above idling.
    pub joules: f64,
}

impl Plunge {
    pub fn add(&mut self, time_s: f64, power_w: f64) {
        match self.last.replace((time_s, power_w)) {
            Some((then_s, before)) => {
                self.joules += (time_s - then_s) * (before + power_w) / 2.0;
                self.longest_gap_s = self.longest_gap_s.max(time_s - then_s);
            }
            None => self.start_s = time_s,
        }
        // The spark-out comes last, so it is the oldest samples that can go.
        if self.samples.len() >= MOST_SAMPLES {
            self.samples.drain(..MOST_SAMPLES / 4);
        }
        if self.samples.last().is_none_or(|last| time_s - self.start_s - f64::from(last.0) >= 0.04)
        {
            self.samples.push(((time_s - self.start_s) as f32, power_w as f32));
        }
    }

    /// Whether no gap between samples took a tenth of the cycle.
    pub fn is_unbroken(&self) -> bool {
        self.last.is_some_and(|(end_s, _)| self.longest_gap_s < 0.1 * (end_s - self.start_s))
    }

    /// `None` if the wheel never cut.
    pub fn finish(&self, idle_w: f64) -> Option<Ground> {
        let net: Vec<(f64, f64)> =
            self.samples.iter().map(|&(s, w)| (s.into(), f64::from(w) - idle_w)).collect();
        let steps = net.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs());
        let (noise_w, peak_w) =
            (median(steps)?, net.iter().map(|sample| sample.1).fold(0.0, f64::max));
        let joules = self.joules - idle_w * (self.last?.0 - self.start_s);
        (peak_w > (10.0 * noise_w).max(0.1 * idle_w) && joules > 0.0)
            .then(|| Ground { time_constant_s: time_constant_s(&net, noise_w, peak_w), joules })
    }
}

/// A straight line through points as they come.
#[derive(Clone, Copy, Default)]
struct Line([f64; 5]);

impl Line {
    fn with(self, (x, y): (f64, f64)) -> Self {
        let [n, sx, sy, sxx, sxy] = self.0;
        Self([n + 1.0, sx + x, sy + y, sxx + x * x, sxy + x * y])
    }

    fn slope(self) -> f64 {
        let [n, sx, sy, sxx, sxy] = self.0;
        (n * sxy - sx * sy) / (n * sxx - sx * sx)
    }

    fn at(self, x: f64) -> f64 {
        let [n, sx, sy, ..] = self.0;
        sy / n + self.slope() * (x - sx / n)
    }
}

/// In an exponential decay the power is a straight line against the energy still to come, with a
/// slope of 1/τ. That line is followed back from the end until it meets the finishing feed's level.
fn time_constant_s(net: &[(f64, f64)], noise_w: f64, peak_w: f64) -> Option<f64> {
    let mean = |points: &[(f64, f64)]| {
        points.iter().map(|point| point.1).sum::<f64>() / points.len() as f64
    };
    // The last samples above the noise may hold the wheel's retreat, and are left out.
    let end = net.windows(5).rposition(|five| mean(five) > (2.0 * noise_w).max(0.02 * peak_w))?;
    let mut joules = 0.0;
    let back = net[..end.saturating_sub(1)].windows(2).rev().map(|pair| {
        joules += (pair[1].0 - pair[0].0) * mean(pair);
        (joules, pair[0].1)
    });
    let points: Vec<(f64, f64)> = back.collect();
    let floor_w = mean(points.get(..5)?);
    let mut count =
        points.windows(3).position(|three| mean(three) > 2.0 * floor_w.max(3.0 * noise_w))?.max(6);
    let fit = |count: usize| {
        points.iter().take(count).fold(Line::default(), |line, &point| line.with(point))
    };
    let mut line = fit(count);
    loop {
        let ahead = points.get(count..count + 4)?;
        let expected_w = ahead.iter().map(|point| line.at(point.0)).sum::<f64>() / 4.0;
        if expected_w - mean(ahead) > (0.06 * expected_w).max(2.5 * noise_w) {
            break;
        }
        (line, count) = (line.with(points[count]), count + 1);
    }
    let slope = fit((count * 9 / 10).saturating_sub(1).max(6)).slope();
    (slope > 0.0).then(|| 1.0 / slope)
}

/// What has been learned of a wheel's dulling.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Wheel {
    /// Parts ground since the dressing, if one has been seen.
    pub parts: Option<usize>,
    /// The usual time constant of each part after a dressing.
    usual_s: Vec<f64>,
    /// This dressing's time constants against the usual.
    against_usual: Option<f64>,
    pub last: Option<Ground>,
    /// The energies of the first parts of the latest dressings.
    sharp_joules: Vec<f64>,
    /// The time constants at which the latest dressings ended.
    dull_s: Vec<f64>,
}

impl Wheel {
    pub fn take(&mut self, ground: Ground) {
        self.last = Some(ground);
        let Some(part) = self.parts else { return };
        self.parts = Some(part + 1);
        if part == 0 {
            self.sharp_joules.push(ground.joules);
            self.sharp_joules.drain(..self.sharp_joules.len().saturating_sub(5));
        }
        let Some(seconds) = ground.time_constant_s else { return };
        if let Some(usual_s) = self.usual_s.get_mut(part) {
            let (now, before) = (seconds / *usual_s, self.against_usual.unwrap_or(1.0));
            self.against_usual = Some(before + 0.5 * (now - before));
            let share = 1.0 / (self.dull_s.len() + 1).max(2) as f64;
            *usual_s += share * (seconds - *usual_s);
        } else if part == self.usual_s.len() && part < MOST_PARTS {
            self.usual_s.push(seconds);
        }
    }

    /// A part was ground, and its power tells nothing.
    pub fn take_unseen(&mut self) {
        (self.parts, self.last) = (self.parts.map(|parts| parts + 1), None);
    }

    pub fn dress(&mut self) {
        let last_s = self.last.take().and_then(|last| last.time_constant_s);
        self.dull_s.extend(last_s.filter(|_| self.parts.is_some_and(|parts| parts > 1)));
        self.dull_s.drain(..self.dull_s.len().saturating_sub(9));
        (self.parts, self.against_usual) = (Some(0), None);
    }

    /// The time constant at which the wheel is usually dressed.
    pub fn dull_s(&self) -> Option<f64> {
        median(self.dull_s.iter().copied())
    }

    /// The usual time constant of each part after a dressing.
    pub fn usual_s(&self) -> &[f64] {
        &self.usual_s
    }

    /// The last part's energy as a multiple of a freshly dressed wheel's.
    pub fn dullness(&self) -> Option<f64> {
        Some(self.last?.joules / median(self.sharp_joules.iter().copied())?)
    }

    /// How many times faster than a cycle made for `designed_s` the next part may be fed, at the
    /// same force. `None` where there is nothing to go by.
    pub fn multiplier(&self, designed_s: f64) -> Option<f64> {
        // A spark-out that could not be read may be a wheel in trouble.
        let last_s = self.last.map_or(Some(None), |last| last.time_constant_s.map(Some))?;
        let usual_s = self.parts.and_then(|parts| self.usual_s.get(parts));
        let expected_s = usual_s.map(|usual_s| usual_s * self.against_usual.unwrap_or(1.0));
        let margin = 1.0 + MARGIN + EARLY_MARGIN / self.dull_s.len().max(1) as f64;
        Some(designed_s / (margin * expected_s.or(last_s.map(|last_s| UNSEEN_GROWTH * last_s))?))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn the_time_constant_is_read_from_the_spark_out_of_a_staged_cycle() {
        let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for (tau_s, period_s) in [(0.8, 0.05), (2.0, 0.1), (2.0, 0.01), (5.0, 0.25)] {
            let (mut plunge, mut net_w, mut time_s) = (Plunge::default(), 0.0, 0.0);
            for (level_w, taus) in [(0.0, 1.0), (3000.0, 8.0), (1100.0, 5.0), (0.0, 3.0)] {
                for _ in 0..(taus * tau_s / period_s) as u32 {
                    net_w = level_w + (net_w - level_w) * f64::exp(-period_s / tau_s);
                    time_s += period_s;
                    plunge.add(
                        time_s,
                        500.0 + net_w + 8.0 * dice.sample::<f64, _>(rand_distr::StandardNormal),
                    );
                }
            }
            (1..10).for_each(|after| plunge.add(time_s + f64::from(after) * period_s, 500.0));
            let ground = plunge.finish(500.0).unwrap();
            assert!(
                (ground.time_constant_s.unwrap() / tau_s - 1.0).abs() < 0.03,
                "{tau_s}: {ground:?}"
            );
            assert!((ground.joules / tau_s / 29_500.0 - 1.0).abs() < 0.02);
        }
    }

    #[test]
    fn power_that_is_cut_off_has_no_time_constant_and_idling_is_no_part() {
        let (mut cut, mut idle) = (Plunge::default(), Plunge::default());
        for sample in 0..200 {
            let (time_s, noise_w) = (f64::from(sample) / 10.0, f64::from(sample % 3));
            cut.add(time_s, if (20..150).contains(&sample) { 2000.0 } else { 500.0 } + noise_w);
            idle.add(time_s, 500.0 + noise_w);
        }
        assert_eq!((cut.finish(500.0).unwrap().time_constant_s, idle.finish(500.0)), (None, None));
    }

    #[test]
    fn dressing_goes_by_specific_energy_even_as_the_power_falls() {
        // The published trial: 840 W at 32 J/mm³, and 450 W at 188 J/mm³.
        let mut wheel = Wheel::default();
        wheel.dress();
        for (power_w, j_per_mm3) in [(840.0, 32.0), (450.0, 188.0)] {
            let (mut plunge, seconds) = (Plunge::default(), 100.0 * j_per_mm3 / power_w);
            (0..=100).for_each(|step| plunge.add(f64::from(step) / 100.0 * seconds, power_w));
            wheel.take(plunge.finish(0.0).unwrap());
        }
        assert!((wheel.dullness().unwrap() - 188.0 / 32.0).abs() < 1e-6);
    }
}
