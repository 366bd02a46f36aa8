//! A long shaft's correction table as others see it.

use lathewatch_catalogue::text;
use lathewatch_models::plan::shaft::{Shaft, Wear};
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::diagnosis::ShaftTable;
use crate::refusal::Refusal;
use crate::rounding::hundredths;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Shaft")]
pub struct ShaftView {
    /// Radial, in one pass.
    pub wear_um: f64,
    pub stations: Vec<Station>,
    /// What the table in the control leaves of the diameter's form, if one has been loaded.
    pub error_um: Option<f64>,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct Station {
    pub at: f64,
    pub z_mm: f64,
    /// Radial, out from the axis.
    pub correction_um: f64,
}

impl Viewer<'_> {
    pub(super) fn shaft_view(&self, index: usize) -> Option<ShaftView> {
        let ShaftTable { shaft, wear_um, .. } =
            ShaftTable::of(&self.situation, self.alerts, index)?;
        let station = |tenth: u8| {
            let at = f64::from(tenth) / 10.0;
            let correction_um = hundredths(shaft.correction_um(Wear::Even(wear_um), at));
            Station { at, z_mm: hundredths(0.0 - at * shaft.length_mm), correction_um }
        };
        let loaded_um = self.situation.estimator.features()[index].table_wear_um;
        let error_um = loaded_um.map(|loaded_um| hundredths(2.0 * (wear_um - loaded_um)));
        Some(ShaftView {
            wear_um: hundredths(wear_um),
            stations: (0..=10).map(station).collect(),
            error_um,
        })
    }

    /// What a feature's corrected pass is made from: its shaft, the wear, and its feed in mm.
    pub fn shaft_pass(&self, feature: &str) -> Result<(Shaft, Wear, Option<f64>), Refusal> {
        let job = self.situation.estimator.job();
        let index = job.feature_named(feature)?;
        let table = ShaftTable::of(&self.situation, self.alerts, index);
        let table = table.ok_or(Refusal::Invalid(text!("refused-no-shaft")))?;
        let feed_mm = job.features[index].setup.feed.map(|feed| feed.um() / 1000.0);
        Ok((table.shaft, Wear::Even(table.wear_um), feed_mm))
    }
}
