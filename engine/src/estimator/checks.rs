//! Checks the results of offsets: do they act as far as they should, and show as soon?
//!
//! Each fault is one way of taking the offsets off the latest readings. The right way leaves a
//! smooth drift, and a wrong one leaves a step at each offset.

use serde::{Deserialize, Serialize};

use super::past_readings::PastReading;
use super::tuning::TUNING;
use super::{Estimator, USUAL_PART_S};
use crate::offsets::Offsets;
use crate::production::Production;
use crate::setup::Register;

/// So many of a gauge's latest readings are looked at, and it may be late by up to so many parts.
const WINDOW: usize = 60;
const MOST_LATE: usize = 30;
/// What was found is given up once it is this sure to be wrong.
const SURE: f64 = 0.9;
/// Advice stops only if the last two readings are off by these shares of the tolerance.
const SURELY_OFF: [f64; 2] = [0.3, 0.25];
/// No single reading counts against a way by more than this, as a logarithm, since it may be a slip.
const MOST_FOR_ONE: f64 = 5.0;

/// What has been found of a register.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Response {
    register: Register,
    /// How many times its amount an offset does.
    times: f64,
    /// Readings from before this say nothing of it, as it may have been mended.
    since_s: f64,
}

/// How badly each of some sizes fits a smooth drift, as a negative logarithm. Each is given in units of the
/// scatter, with the parts since the one before, or `None` if the size was set in between.
/// A size that has needed offsets at a fast `pace` in each part is allowed a rough drift. If offsets do only
/// a `share` of their amount, the drift that they have kept up with is that much slower.
fn misfits(sizes: impl Iterator<Item = (f64, Option<f64>)>, pace: f64, share: f64) -> Vec<f64> {
    let (steepest, pace) = (share * (TUNING.pace + pace), share * pace);
    let [steepness, level_walk, slope_walk] =
        TUNING.smooth.map(|[least, times]| (least + times * pace).powi(2));
    let (mut level, mut slope, mut misfits) = (0.0, 0.0, Vec::new());
    // A Kalman filter of level and slope: their variances and their covariance.
    let (mut of_level, mut of_both, mut of_slope) = (0.0, 0.0, 0.0);
    for (size, parts) in sizes {
        let Some(parts) = parts else {
            (level, of_level, of_both, of_slope) = (size, 1.0, 0.0, steepness);
            continue;
        };
        level += slope * parts;
        of_level += parts * (2.0 * of_both + parts * of_slope + level_walk);
        of_both += parts * of_slope;
        of_slope += parts * slope_walk;
        let (off, total) = (size - level, of_level + 1.0);
        let penalty = off * off / total / 2.0;
        misfits.push(penalty.min(MOST_FOR_ONE));
        let (to_level, to_slope) =
            if penalty > MOST_FOR_ONE { (1.0, 0.0) } else { (of_level / total, of_both / total) };
        (level, slope) =
            (level + to_level * off, (slope + to_slope * off).clamp(-steepest, steepest));
        of_slope -= of_both * of_both / total;
        (of_level, of_both) = (of_level / total, of_both / total);
    }
    misfits
}

impl Estimator {
    /// What an offset of a register is taken to do, as a multiple of its amount. A step is never
    /// enlarged for a weak response: if that finding were wrong, the size would hunt.
    pub fn gain(&self, register: Register) -> f64 {
        self.response(register).max(1.0)
    }

    /// How many times its amount an offset of a register has been found to do.
    pub fn response(&self, register: Register) -> f64 {
        self.responses
            .iter()
            .find(|known| known.register == register)
            .map_or(1.0, |known| known.times)
    }

    /// Forgets what was found of the registers of which this holds, since a setter may have mended them.
    pub fn forget_responses(&mut self, mended: impl Fn(Register, f64) -> bool) {
        for known in self.responses.iter_mut().filter(|known| mended(known.register, known.times)) {
            (known.times, known.since_s) = (1.0, self.time_s);
        }
    }

    /// Checks a feature by the readings of one of its gauges. Tells whether the finding has changed.
    /// The latest reading is yet to be judged, and is `fresh` if it is unlikely to be of an earlier part.
    pub(super) fn check(
        &mut self,
        index: usize,
        gauge: usize,
        fresh: bool,
        production: &Production,
        offsets: &Offsets,
    ) -> bool {
        let feature = &self.job.features[index];
        let (register, source) = (feature.register, &feature.gauges[gauge]);
        let known = self.responses.iter().find(|known| known.register == register);
        let (found, since_s) =
            ((self.response(register), source.late_parts), known.map(|known| known.since_s));
        let own = feature
            .past_readings
            .0
            .iter()
            .rev()
            .filter(|g| g.gauge == gauge && Some(g.cut_s) > since_s);
        // A typed reading counts once it is believed, as it may be of a part from a tray.
        let counts = |at: usize, past: &PastReading| if at == 0 { fresh } else { past.believed };
        let judged = own.enumerate().filter(|&(at, past)| !source.typed || counts(at, past));
        let mut latest = Vec::from_iter(judged.map(|(_, past)| past).take(WINDOW));
        latest.reverse();
        latest.dedup_by(|later, before| later.cut_s <= before.cut_s);
        latest.reverse();
        // What offsets have added since each reading's part, if the gauge is late by none, one and so on.
        let since_um = Vec::from_iter(latest.iter().map(|past| {
            let earlier_s = production.ends_until(past.cut_s).skip(1).take(MOST_LATE);
            feature.offsets_since_um(offsets, [past.cut_s].into_iter().chain(earlier_s))
        }));
        if since_um.iter().flatten().all(|&um| um == 0.0) {
            return false;
        }
        let scatter_um =
            self.size.scatter_um(feature.gauged).unwrap_or(1.0).max(self.band_um(feature) / 20.0);
        let part_s = production.period_s().unwrap_or(USUAL_PART_S);
        let runs = || (1..latest.len()).filter(|&at| !latest[at - 1].anew);
        let moved_um: f64 = runs().map(|at| since_um[at][0] - since_um[at - 1][0]).sum();
        let run_s: f64 = runs().map(|at| latest[at - 1].cut_s - latest[at].cut_s).sum();
        let pace = moved_um.abs() / scatter_um / (run_s / part_s).max(100.0);
        // A probe lets offsets keep up with wear that is fast and uneven, which no reading then shows.
        let pace = if self.tools[feature.tool].is_probed() {
            2.0 * TUNING.pace
        } else {
            pace.min(TUNING.pace)
        };
        let misfits_of = |(times, late): (f64, usize)| {
            misfits(
                (0..latest.len()).rev().map(|at| {
                    let since_um = since_um[at][late.min(since_um[at].len() - 1)];
                    let before = latest.get(at + 1).filter(|_| !latest[at].anew);
                    let parts =
                        before.map(|before| (latest[at].cut_s - before.cut_s).abs() / part_s);
                    ((latest[at].size_um + times * since_um) / scatter_um, parts)
                }),
                pace,
                if 0.0 < times && times < 1.0 { times } else { 1.0 },
            )
        };
        // Short delays are the commoner.
        let late = TUNING.late_gauge[usize::from(!source.typed)];
        let delays = (1..=MOST_LATE).map(|parts| ((1.0, parts), late / 4.0 / parts as f64));
        let ways =
            TUNING.responses.map(|(times, chance)| ((times, 0), chance)).into_iter().chain(delays);
        let ways = Vec::from_iter(ways.map(|(way, chance)| {
            (way, if way == found { 1.0 } else { chance }, misfits_of(way).iter().sum::<f64>())
        }));
        // Where even the best way fits badly, the size is rough, and each step in it tells less.
        let least = ways.iter().map(|way| way.2).fold(f64::MAX, f64::min);
        let trust = (0.5 * latest.len() as f64 / least).clamp(0.5, 1.0);
        let ways = Vec::from_iter(
            ways.iter()
                .map(|&(way, chance, misfit)| (way, chance * (trust * (least - misfit)).exp())),
        );
        let total: f64 = ways.iter().map(|way| way.1).sum();
        let share = |of: &dyn Fn((f64, usize)) -> bool| {
            ways.iter().filter(|way| of(way.0)).map(|way| way.1).sum::<f64>() / total
        };
        // A gauge is known to be late long before it is known by how much, so the middle guess is taken.
        let lateness = share(&|way| way.1 > 0);
        let parts = (1..MOST_LATE).find(|&parts| share(&|way| way.1 > parts) < lateness / 2.0);
        let kinds =
            TUNING.responses.map(|(times, _)| ((times, 0), share(&|way| way == (times, 0))));
        let kinds = kinds.into_iter().chain([((1.0, parts.unwrap_or(MOST_LATE)), lateness)]);
        let best = kinds.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(found, |best| best.0);
        // Offsets that do nothing look like offsets that just keep up with the drift, until the size is off.
        let off_um = |past: &&PastReading| past.size_um - feature.setup.aim_um();
        let off = [1.0, -1.0].into_iter().any(|side| {
            let mut least = latest.iter().zip(SURELY_OFF);
            least.all(|(past, share)| side * off_um(past) > share * self.band_um(feature))
        });
        if best == found || (best.0 <= 0.0 && !off) || share(&|way| way == found) > 1.0 - SURE {
            return false;
        }
        // A fault shows at nearly every offset. A drift that is rough only shows at some.
        let leads = Vec::from_iter(
            misfits_of(found).into_iter().zip(misfits_of(best)).map(|(old, new)| old - new),
        );
        let [wins, losses] =
            [1.0, -1.0].map(|side| leads.iter().filter(|&lead| side * lead > 0.5).count());
        let grave = best.0 <= 0.0 || best.1 > 0;
        if best != (1.0, 0) && wins < 2 + losses * if grave { 1 } else { 6 } {
            return false;
        }
        self.job.features[index].gauges[gauge].late_parts = best.1;
        // What was learned of wear in the meantime was learned from the fault. A slight fault spoils
        // little, and fast wear can look like one, so then the learning is kept.
        let is_slight = |(times, late): (f64, usize)| (0.5..=1.0).contains(&times) && late <= 1;
        let tool = self.job.features[index].tool;
        let spoils_little = is_slight(best) && is_slight(found);
        if !self.tools[tool].is_probed() && !spoils_little {
            self.forget_wear(tool);
        }
        self.responses.retain(|known| known.register != register);
        self.responses.push(Response {
            register,
            times: best.0,
            since_s: since_s.unwrap_or(f64::MIN),
        });
        true
    }
}
