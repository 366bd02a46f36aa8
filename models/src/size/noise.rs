//! Learns how noisy one feature's readings are, and how fast its size wanders unexplained.
//!
//! One filter cannot tell the two apart, as both widen its residuals. So each pair of guesses
//! follows what the main filter leaves unexplained with a one-state filter of its own, and the
//! pairs that predict best get the weight.

use serde::{Deserialize, Serialize};

use crate::estimate::{add_evidence, log_prior, weights};

/// The middle of the walks that are tried, and the walk that is expected, in µm/√h.
const MIDDLE_WALK: f64 = 4.0;
const USUAL_WALK: f64 = 2.4;
const USUAL_NOISE_UM: f64 = 2.0;
/// Only this share of the models' own doubt may excuse a residual. All of it would explain away
/// what the models really miss, and leave the stated uncertainty too narrow.
const EXCUSED_SHARE: f64 = 0.7;
/// Evidence has Student's long tails, which fit normal scatter best at this share of its variance.
const STUDENT_SCALE: f64 = 0.75;
/// How many e-folds wide the priors are.
const WALK_SPREAD: f64 = 0.8;
const NOISE_SPREAD: f64 = 1.0;
const EXPECTED_NOISE_SPREAD: f64 = 0.5;
const WALKS: usize = 9;
const NOISES: usize = 15;

/// The guess of a cell: a walk of 0.5 to 128 µm/√h, and a noise of a sixth to 23 times the usual, or of
/// an eleventh to 11 times the one that is expected.
fn guess(cell: usize, expected_um: Option<f64>) -> (f64, f64) {
    let usual_um = expected_um.map_or(USUAL_NOISE_UM, |expected_um| expected_um / 2.0);
    let (walk, noise) = ((cell % WALKS) as f64, (cell / WALKS) as f64);
    (MIDDLE_WALK * (walk - 3.0).exp2(), usual_um * ((noise - 5.0) / 2.0).exp2())
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Cell {
    /// This cell's size less the main filter's, and its variance.
    lead_um: f64,
    variance: f64,
    evidence: f64,
}

/// Variances in µm² for a reading, and in µm² per hour for the walk.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Variances {
    pub walk: f64,
    pub reading: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Noise {
    cells: Vec<Cell>,
    /// The noise that the caller expects, if it can tell.
    #[serde(default)]
    expected_um: Option<f64>,
    /// The steps in which the gauge reads.
    #[serde(default)]
    resolution_um: f64,
    /// The geometric mean over the guesses, for filtering.
    pub likely: Variances,
    /// The arithmetic mean, which is wide while little is known: for doubting a reading.
    pub cautious: Variances,
}

impl Noise {
    pub fn new(expected_um: Option<f64>) -> Self {
        let cells = vec![Cell::default(); WALKS * NOISES];
        let (likely, cautious) = Default::default();
        let mut noise = Self { cells, expected_um, resolution_um: 0.0, likely, cautious };
        noise.summarise();
        noise
    }

    pub fn set_resolution(&mut self, step_um: f64) {
        if std::mem::replace(&mut self.resolution_um, step_um) != step_um {
            self.summarise();
        }
    }

    /// What a coarse gauge's rounding adds to the variance of a size, since the same digit read
    /// again and again does not average out.
    pub fn rounding(&self) -> f64 {
        self.resolution_um * self.resolution_um / 48.0
    }

    /// The size has been set anew by a reading, which says nothing about noise.
    pub fn restart(&mut self) {
        for (index, cell) in self.cells.iter_mut().enumerate() {
            (cell.lead_um, cell.variance) = (0.0, guess(index, self.expected_um).1.powi(2));
        }
    }

    /// `doubt` is the variance that the heat and wear models have added since the last reading.
    pub fn learn(&mut self, residual_um: f64, hours: f64, doubt: f64) {
        for (index, cell) in self.cells.iter_mut().enumerate() {
            let (walk, noise) = guess(index, self.expected_um);
            let before = cell.variance + walk * walk * hours + EXCUSED_SHARE * doubt;
            let total = before + noise * noise;
            add_evidence(&mut cell.evidence, residual_um - cell.lead_um, total * STUDENT_SCALE);
            cell.lead_um += before / total * (residual_um - cell.lead_um);
            cell.variance = before * noise * noise / total;
        }
        self.summarise();
    }

    /// The main filter has moved its size by this much on the same reading.
    pub fn follow(&mut self, moved_um: f64) {
        for cell in self.cells.iter_mut() {
            cell.lead_um -= moved_um;
        }
    }

    fn summarise(&mut self) {
        let weights = weights(self.cells.iter().enumerate().map(|(index, cell)| {
            let (walk, noise) = guess(index, self.expected_um);
            cell.evidence
                + log_prior(walk, USUAL_WALK, WALK_SPREAD)
                + match self.expected_um {
                    Some(expected_um) => log_prior(noise, expected_um, EXPECTED_NOISE_SPREAD),
                    None => log_prior(noise, USUAL_NOISE_UM, NOISE_SPREAD),
                }
        }));
        let mean = |of: &dyn Fn((f64, f64)) -> f64| -> f64 {
            weights
                .iter()
                .enumerate()
                .map(|(index, weight)| weight * of(guess(index, self.expected_um)))
                .sum()
        };
        // A coarse gauge repeats itself, which looks like no scatter at all.
        let rounded = self.resolution_um * self.resolution_um / 12.0;
        self.likely = Variances {
            walk: (2.0 * mean(&|(walk, _)| walk.ln())).exp(),
            reading: (2.0 * mean(&|(_, noise)| noise.ln())).exp().max(rounded),
        };
        self.cautious = Variances {
            walk: mean(&|(walk, _)| walk * walk),
            reading: mean(&|(_, noise)| noise * noise).max(rounded),
        };
    }
}
