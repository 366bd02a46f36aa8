//! A feature's latest readings, and what they say of the model: is it better than the last reading?

use std::collections::VecDeque;

use lathewatch_models::Estimate;
use lathewatch_models::quality::Breach;
use serde::{Deserialize, Serialize};

/// Twenty subgroups of five.
const KEPT: usize = 100;
/// So many residuals are held against at least so many before them.
const RECENT: usize = 8;
const LEAST_EARLIER: usize = 20;
/// The steps of coarse gauges, the likeliest first: micrometers and calipers, in mm and in inches.
const COARSE_UM: [f64; 4] = [10.0, 25.4, 12.7, 5.0];
/// The model's record against holding is a cumulative sum of log ratios of squared errors. Each
/// counts for at most this much, and this much is forgiven of each.
const MOST_FOR_ONE: f64 = 2.0;
const FORGIVEN: f64 = 0.25;
/// The sum at which the model is set aside, its ceiling, and where it is taken back.
const AGAINST: (f64, f64, f64) = (7.0, 9.0, 3.0);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Gauging {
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
    // The running account, as of this reading, so that taking one back needs nothing more.
    against: f64,
    hold_variance: f64,
    fallen_back: bool,
    unstable: Option<Breach>,
}

/// What was expected of a reading, with the offsets off, if the same insert was measured before.
#[derive(Clone, Copy)]
pub struct Expectation {
    pub bare_um: Estimate,
    pub scatter_um: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Gaugings(pub VecDeque<Gauging>);

impl Gauging {
    pub fn new(time_s: f64, cut_s: f64, part: Option<u64>, size_um: f64, bare_um: f64) -> Self {
        let (against, hold_variance, fallen_back, score, residual_um) = Default::default();
        Self {
            time_s,
            cut_s,
            part,
            size_um,
            bare_um,
            believed: true,
            score,
            residual_um,
            against,
            hold_variance,
            fallen_back,
            unstable: None,
        }
    }
}

impl Gaugings {
    /// The root mean square of what the model did not foresee, once it has been tried a few times.
    pub fn unforeseen_um(&self) -> Option<f64> {
        let tried = || self.0.iter().filter(|gauging| gauging.believed && gauging.score.is_some());
        let squares: f64 = tried().map(|gauging| gauging.residual_um.powi(2)).sum();
        (tried().count() >= 5).then(|| (squares / tried().count() as f64).sqrt())
    }

    pub fn add(&mut self, mut new: Gauging, expected: Option<Expectation>) {
        if let Some(last) = self.0.back() {
            (new.against, new.hold_variance, new.fallen_back) =
                (last.against, last.hold_variance, last.fallen_back);
        }
        if let Some((Expectation { bare_um, scatter_um }, held)) =
            expected.zip(self.believed().next_back())
        {
            let (model, hold) = (new.bare_um - bare_um.mean, new.bare_um - held.bare_um);
            // What is wild only to the model counts against the model.
            new.believed |= new.fallen_back && hold * hold < 9.0 * new.hold_variance;
            let noise = 2.0 * scatter_um * scatter_um;
            let ratio = ((model * model + noise) / (hold * hold + noise)).ln();
            let (aside, ceiling, back) = AGAINST;
            new.against = (new.against + ratio.clamp(-MOST_FOR_ONE, MOST_FOR_ONE) - FORGIVEN)
                .clamp(0.0, ceiling);
            new.fallen_back = new.against > if new.fallen_back { back } else { aside };
            if new.believed {
                (new.score, new.residual_um) = (Some(model / bare_um.sd.hypot(scatter_um)), model);
                new.hold_variance += (hold * hold - new.hold_variance) / self.0.len().min(6) as f64;
            }
        }
        self.0.push_back(new);
        self.0.drain(..self.0.len().saturating_sub(KEPT));
        let unstable = self.find_instability();
        self.0.back_mut().into_iter().for_each(|new| new.unstable = unstable);
    }

    pub fn instability(&self) -> Option<Breach> {
        self.0.back()?.unstable
    }

    pub fn believed(&self) -> impl DoubleEndedIterator<Item = &Gauging> {
        self.0.iter().filter(|gauging| gauging.believed)
    }

    /// The last reading with the offsets off, while that serves better than the model. Its doubt
    /// is that of holding for the usual time between readings, and grows with the root of longer.
    pub fn held(&self, now_s: f64) -> Option<Estimate> {
        let account = self.0.back().filter(|last| last.fallen_back)?;
        let mut latest = self.believed().rev();
        let (last, before) = (latest.next()?, latest.next()?);
        let stretch = ((now_s - last.cut_s) / (last.cut_s - before.cut_s).abs().max(1.0)).max(0.5);
        Some(Estimate { mean: last.bare_um, sd: (account.hold_variance * stretch / 2.0).sqrt() })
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
        self.0.iter().filter_map(|gauging| gauging.score).collect()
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

    /// Whether the readings, with the offsets off, show nothing but scatter about one size, and two
    /// of them are of parts cut since a time.
    pub fn look_steady(&self, tolerance_um: f64, since_s: f64) -> bool {
        let (mut count, mut sum, mut squares, mut steps, mut later) = (0.0, 0.0, 0.0, 0.0, None);
        for um in self.believed().rev().take(30).map(|gauging| gauging.bare_um) {
            steps += later.replace(um).map_or(0.0, |later: f64| (later - um).powi(2));
            (count, sum, squares) = (count + 1.0, sum + um, squares + um * um);
        }
        let spread = squares - sum * sum / count;
        // Von Neumann's ratio is 2 for independent values, give or take 2/√n, and less with drift.
        self.believed().nth_back(1).is_some_and(|second| second.cut_s >= since_s)
            && spread <= count * (tolerance_um / 5.0).powi(2)
            && steps >= spread * (2.0 - 4.5 / (count + 2.0f64).sqrt())
    }
}
