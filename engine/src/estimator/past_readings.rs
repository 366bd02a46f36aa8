//! A feature's latest readings, and what they say of its gauge and of how stable it is.

use std::collections::VecDeque;

use lathewatch_models::Estimate;
use lathewatch_models::quality::Breach;
use serde::{Deserialize, Serialize};

use super::reading::Reading;

/// Twenty subgroups of five.
const KEPT: usize = 100;
/// So many residuals are held against at least so many before them.
const RECENT: usize = 8;
const LEAST_EARLIER: usize = 20;
/// The steps of coarse gauges, the likeliest first: micrometers and calipers, in mm and in inches.
const COARSE_UM: [f64; 4] = [10.0, 25.4, 12.7, 5.0];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PastReading {
    pub time_s: f64,
    pub cut_s: f64,
    pub part: Option<u64>,
    pub size_um: f64,
    /// With all offsets taken off.
    pub bare_um: f64,
    /// It was not held back as wild.
    pub believed: bool,
    /// Its distance from what was expected, in standard deviations, if it had an expectation.
    pub score: Option<f64>,
    residual_um: f64,
    unstable: Option<Breach>,
    /// The number of its gauge, and whether the size had been set since the reading before.
    #[serde(default)]
    pub gauge: usize,
    #[serde(default)]
    pub anew: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct PastReadings(pub VecDeque<PastReading>);

impl PastReading {
    pub fn new(reading: &Reading, bare_um: f64, gauge: usize, anew: bool) -> Self {
        let (&Reading { time_s, cut_s, size_um, .. }, part) = (reading, reading.part());
        let (score, residual_um, unstable) = Default::default();
        Self {
            time_s,
            cut_s,
            part,
            size_um,
            bare_um,
            believed: true,
            score,
            residual_um,
            unstable,
            gauge,
            anew,
        }
    }
}

impl PastReadings {
    /// The root mean square of what the model did not foresee, once it has been tried a few times.
    pub fn unforeseen_um(&self) -> Option<f64> {
        let tried = || self.0.iter().filter(|past| past.believed && past.score.is_some());
        let squares: f64 = tried().map(|past| past.residual_um.powi(2)).sum();
        (tried().count() >= 5).then(|| (squares / tried().count() as f64).sqrt())
    }

    pub fn add(&mut self, new: PastReading) {
        self.0.push_back(new);
        self.0.drain(..self.0.len().saturating_sub(KEPT));
    }

    /// Notes what has become of the latest. With a `surprise`, it is scored by that.
    pub fn judge_last(&mut self, believed: bool, surprise: Option<Estimate>) {
        let Some(last) = self.0.back_mut() else { return };
        (last.believed, last.score) = (believed, surprise.map(|by| by.mean / by.sd));
        last.residual_um = surprise.map_or(0.0, |by| by.mean);
        let unstable = self.find_instability();
        if let Some(last) = self.0.back_mut() {
            last.unstable = unstable;
        }
    }

    pub fn instability(&self) -> Option<Breach> {
        self.0.back()?.unstable
    }

    pub fn believed(&self) -> impl DoubleEndedIterator<Item = &PastReading> {
        self.0.iter().filter(|past| past.believed)
    }

    /// The steps in which the gauge reads, in µm, if the latest readings and this one are too
    /// regular to be chance. `middle_um` is the size that they are counted from.
    pub fn resolution_um(&self, size_um: f64, middle_um: f64) -> f64 {
        let sizes = || self.0.iter().rev().take(RECENT).map(|g| g.size_um).chain([size_um]);
        let on_grid = |step_um: f64, zero_um: f64| {
            sizes().all(|um| {
                ((um + zero_um) / step_um - ((um + zero_um) / step_um).round()).abs() < 0.005
            })
        };
        let fits = |&step_um: &f64| {
            let count = sizes().count() as i32;
            // A fine gauge that reads whole µm hits each step by chance once in so many times.
            let unlikely = |hits: i32| step_um.powi(hits) >= 1000.0;
            let varies = sizes().any(|um| (um - size_um).abs() > step_um / 2.0);
            (middle_um != 0.0 && unlikely(count) && on_grid(step_um, middle_um))
                || (varies && unlikely(count - 1) && on_grid(step_um, -size_um))
        };
        COARSE_UM.into_iter().find(fits).unwrap_or(0.0)
    }

    pub fn scores(&self) -> Vec<f64> {
        self.0.iter().filter_map(|past| past.score).collect()
    }

    /// The rule that the latest residuals break, if they have grown beyond doubt. By themselves the
    /// Western Electric rules cry wolf once in about 90 readings, which only suits marks on a chart.
    /// The limits are those of the earlier residuals, as the filter soon gets used to larger ones.
    fn find_instability(&self) -> Option<Breach> {
        let scored = || self.0.iter().rev().filter_map(|g| Some((g.residual_um, g.score?)));
        let earlier = || scored().skip(RECENT).map(|(um, _)| um * um);
        let count = Some(earlier().count()).filter(|&count| count >= LEAST_EARLIER)?;
        let sd_um = (earlier().sum::<f64>() / count as f64).sqrt().max(0.5);
        let mut scores: Vec<f64> =
            scored().take(RECENT).map(|(um, _)| (um / sd_um).clamp(-4.0, 4.0)).collect();
        scores.reverse();
        // Readings further apart than before have larger residuals, and the filter expects that.
        let unexpected = scored().take(RECENT).map(|(_, score)| score * score).sum::<f64>() > 16.0;
        let strong = unexpected && scores.iter().map(|score| score * score).sum::<f64>() > 45.0;
        (1..=RECENT).rev().filter(|_| strong).find_map(|end| Breach::at_end(&scores[..end]))
    }
}
