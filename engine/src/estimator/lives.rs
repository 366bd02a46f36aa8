//! How many parts a tool's earlier inserts made, and what that says of the one in use.

use std::collections::VecDeque;

use lathewatch_models::tolerance::share_above;
use lathewatch_models::wear::Life;
use serde::{Deserialize, Serialize};

use crate::command::Edge;

const LIVES_KEPT: usize = 20;
/// Nothing is foretold from fewer inserts, and it takes one more to show a count.
const LEAST_LIVES: usize = 2;
/// Lives are taken to differ by about this share, before any have been seen.
const USUAL_SPREAD: f64 = 0.2;
/// That guess counts for this much beside the lives that were seen.
const USUAL_SPREAD_WEIGHT: f64 = 0.3;
/// Where half the lives are within this share of the middle one, the shop goes by a count.
const BY_COUNT: f64 = 0.025;
/// An insert that has outlasted all but this share of what was expected is not changed as the others were.
const OUTLIVED: f64 = 0.01;

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Lived {
    job: Option<String>,
    parts: u64,
    edge: Option<Edge>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lives(VecDeque<Lived>);

/// How long a tool's inserts last in one job.
#[derive(Clone, Copy, Debug)]
pub struct Habit {
    pub parts: f64,
    /// The standard deviation of the logarithm of the next one's life.
    spread: f64,
    /// They come out when they are due, however worn they are.
    pub by_count: bool,
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

impl Lives {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A chipped edge says nothing of how long the others last.
    pub(super) fn note(&mut self, job: Option<String>, parts: u64, edge: Option<Edge>) {
        if parts > 0 && edge != Some(Edge::Chipped) {
            self.0.push_back(Lived { job, parts, edge });
            self.0.drain(..self.0.len().saturating_sub(LIVES_KEPT));
        }
    }

    pub(super) fn habit(&self, job: Option<&str>) -> Option<Habit> {
        let own = Vec::from_iter(self.0.iter().filter(|lived| lived.job.as_deref() == job));
        let is_due = |lived: &&Lived| lived.edge == Some(Edge::Due);
        let due = 2 * own.iter().filter(|lived| is_due(lived)).count() > own.len();
        // Where most are changed when they are due, one that wore out first does not move the count.
        let counted = own.iter().filter(|lived| !due || lived.edge != Some(Edge::Worn));
        let logs = Vec::from_iter(counted.map(|lived| (lived.parts as f64).ln()));
        if logs.len() < LEAST_LIVES {
            return None;
        }
        let middle = median(logs.iter().copied());
        let usual_off = median(logs.iter().map(|log| (log - middle).abs()));
        // A change that nobody reported makes one life twice as long, and must not widen the rest.
        let most_off = 5.0 * usual_off + 0.1;
        let squares: f64 = logs.iter().map(|log| (log - middle).abs().min(most_off).powi(2)).sum();
        let ((usual, weight), count) = ((USUAL_SPREAD, USUAL_SPREAD_WEIGHT), logs.len() as f64);
        let variance = (squares + weight * usual * usual) / (count - 1.0 + weight);
        let worn =
            2 * own.iter().filter(|lived| lived.edge == Some(Edge::Worn)).count() > own.len();
        Some(Habit {
            parts: middle.exp(),
            spread: (variance * (1.0 + 1.5 / count)).sqrt(),
            by_count: due || (!worn && logs.len() > LEAST_LIVES && usual_off < BY_COUNT),
        })
    }
}

impl Habit {
    /// The parts that are left of an insert which has made so many.
    pub(super) fn left(self, made: u64) -> Option<Life> {
        let outlasts = |parts: f64| share_above((parts / self.parts).ln(), 0.0, self.spread);
        let made = made as f64;
        let alive = Some(outlasts(made.max(0.5))).filter(|&alive| alive > OUTLIVED)?;
        let [low, median, high] = [0.9, 0.5, 0.1].map(|share| {
            let (mut before, mut after) = (made, self.parts * (5.0 * self.spread).exp());
            for _ in 0..24 {
                let middle = (before + after) / 2.0;
                if outlasts(middle) > share * alive {
                    before = middle;
                } else {
                    after = middle;
                }
            }
            before - made
        });
        // A count that is kept is not put off because the insert has nearly reached it.
        let median = if self.by_count { (self.parts - made).clamp(0.0, median) } else { median };
        Some(Life { low: low.min(median), median, high })
    }
}
