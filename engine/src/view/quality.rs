//! A feature's quality: its capability, its reserve, and its control charts.

use lathewatch_models::quality::{Breach, Capability, Chart};
use lathewatch_models::tolerance::{reserve, room_for_mean};
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::estimator::Feature;
use crate::forecast::{Drift, Outlook};
use crate::rounding::hundredths;
use crate::setup::FeatureSetup;

const SUBGROUP: usize = 5;
const P_SAMPLE: usize = 10;
/// The chance of a good part that is wanted.
const GOOD_ENOUGH: f64 = 0.99;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Quality")]
pub struct QualityView {
    /// The daemon adds this, `capability` and `stable` from the record.
    pub readings: usize,
    pub capability: Option<Capability>,
    /// False if Cpk promises more than the process has held.
    pub stable: Option<bool>,
    pub reserve_um: f64,
    pub good_probability: f64,
    /// Until `good_probability` falls below 99%, if nothing is done.
    pub seconds_to_risk: Option<f64>,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct ControlCharts {
    pub feature: String,
    pub tolerance_um: Option<f64>,
    pub individuals: Option<Chart>,
    pub means: Option<Chart>,
    pub ranges: Option<Chart>,
    pub proportions: Option<Chart>,
    /// Each reading's distance from what was expected, in standard deviations.
    pub residuals: Chart,
    /// The residuals that break a Western Electric rule, by their places.
    pub breaches: Vec<(usize, Breach)>,
}

impl QualityView {
    pub(super) fn of(outlook: &Outlook, drift: Drift) -> QualityView {
        let (tolerance_um, size_um, scatter_um) =
            (2.0 * outlook.half_um, outlook.size, outlook.scatter_um);
        let sd_um = size_um.sd.hypot(scatter_um);
        let room_um = room_for_mean(tolerance_um, sd_um, 1.0 - GOOD_ENOUGH).unwrap_or(0.0);
        QualityView {
            readings: 0,
            capability: None,
            stable: None,
            reserve_um: hundredths(reserve(tolerance_um, size_um.mean, scatter_um)),
            good_probability: 1.0 - (outlook.risk() * 1e6).round() / 1e6,
            seconds_to_risk: drift.seconds_to(size_um.mean, room_um).map(f64::round),
        }
    }
}

impl Viewer<'_> {
    /// `sizes` gives a feature's latest sizes from the record, in the order of their cutting.
    pub fn control_charts(&self, sizes: impl Fn(&FeatureSetup) -> Vec<f64>) -> Vec<ControlCharts> {
        let charts = |feature: &Feature| {
            let sizes = sizes(&feature.setup);
            let bad = |sample: &[f64]| {
                sample.iter().filter(|&&um| feature.holds(um) == Some(false)).count() as u32
            };
            let bad: Vec<u32> = sizes.chunks_exact(P_SAMPLE).map(bad).collect();
            let [means, ranges] = Chart::means_and_ranges(&sizes, SUBGROUP)
                .map_or([None, None], |pair| pair.map(Some));
            let residuals = Chart::around(
                feature.past_readings.scores().into_iter().map(hundredths).collect(),
                0.0,
                1.0,
            );
            ControlCharts {
                feature: feature.setup.name.clone(),
                tolerance_um: feature.setup.tolerance_um(),
                individuals: Chart::individuals(&sizes),
                means,
                ranges,
                proportions: Chart::proportions(&bad, P_SAMPLE as u32),
                breaches: residuals.breaches(),
                residuals,
            }
        };
        self.situation.estimator.features().iter().map(charts).collect()
    }
}
