//! A long shaft's correction table, which follows what the edge wears in one pass.

use lathewatch_models::plan::shaft::{Shaft, Wear};
use lathewatch_protocol::units::Length;
use serde::Serialize;

use super::calls::{Call, Subject};
use super::estimator::Feature;
use super::view::hundredths;
use super::{Machine, Refusal};

#[derive(Debug, Serialize)]
pub struct ShaftView {
    /// Radial, in one pass.
    pub wear_um: f64,
    pub stations: Vec<Station>,
    /// What the table in the control leaves of the diameter's form, if one has been loaded.
    pub error_um: Option<f64>,
}

#[derive(Debug, Serialize)]
pub struct Station {
    pub at: f64,
    pub z_mm: f64,
    /// Radial, out from the axis.
    pub correction_um: f64,
}

impl Machine {
    fn pass_wear_um(&self, feature: &Feature) -> f64 {
        let tool = &self.tools()[feature.tool];
        let flank = |flank_um| {
            self.estimator().size.wear_speed(feature.tool, flank_um).mean.max(0.0)
                * tool.work_per_part.unwrap_or(0.0)
        };
        // A fresh edge slows down within its first pass, so the pace is that of the pass's middle.
        let midway_um = tool.flank_um().map(|now_um| now_um + flank(Some(now_um)) / 2.0);
        if self.estimator().is_wear_seen(feature.tool) {
            flank(midway_um) * tool.setup.radial_per_flank()
        } else {
            0.0
        }
    }

    /// The table that the operator has been asked to load stays as it is while it is near enough.
    fn table_wear_um(&self, index: usize, renew_um: f64) -> f64 {
        let now_um = self.pass_wear_um(&self.features()[index]);
        let offered_um = self.alerts.call(&Subject::Table(index)).map(|call| call.shift_um);
        offered_um
            .filter(|offered_um| 2.0 * (offered_um - now_um).abs() < renew_um / 2.0)
            .unwrap_or(now_um)
    }

    /// A feature's shaft, the wear that its table is for, and the error at which that is renewed.
    fn table(&self, index: usize) -> Option<(Shaft, f64, f64)> {
        let setup = &self.features()[index].setup;
        let shaft = setup.shaft.as_ref()?;
        let usual_um =
            setup.tolerance_um().map_or(0.0, |tolerance_um| tolerance_um / 10.0).max(2.0);
        let renew_um = shaft.renew_at.map_or(usual_um, Length::um);
        Some((shaft.shaft(setup.target_um()), self.table_wear_um(index, renew_um), renew_um))
    }

    pub(super) fn table_call(&self, index: usize) -> Option<Call> {
        let (_, wear_um, renew_um) = self.table(index)?;
        let loaded_um = self.features()[index].table_wear_um;
        let stale = loaded_um.is_none_or(|loaded_um| 2.0 * (loaded_um - wear_um).abs() > renew_um);
        stale.then(|| Call { shift_um: wear_um, ..Call::about(Subject::Table(index), vec![index]) })
    }

    pub(super) fn shaft_view(&self, index: usize) -> Option<ShaftView> {
        let (shaft, wear_um, _) = self.table(index)?;
        let station = |tenth: u8| {
            let at = f64::from(tenth) / 10.0;
            let correction_um = hundredths(shaft.correction_um(Wear::Even(wear_um), at));
            Station { at, z_mm: hundredths(0.0 - at * shaft.length_mm), correction_um }
        };
        let error_um = self.features()[index]
            .table_wear_um
            .map(|loaded_um| hundredths(2.0 * (wear_um - loaded_um)));
        Some(ShaftView {
            wear_um: hundredths(wear_um),
            stations: (0..=10).map(station).collect(),
            error_um,
        })
    }

    /// What a feature's corrected pass is made from: its shaft, the wear, and its feed in mm.
    pub fn shaft_pass(&self, feature: &str) -> Result<(Shaft, Wear, Option<f64>), Refusal> {
        let index = self.job().feature_named(feature)?;
        let (shaft, wear_um, _) =
            self.table(index).ok_or(Refusal::Invalid("this feature has no shaft".into()))?;
        Ok((
            shaft,
            Wear::Even(wear_um),
            self.features()[index].setup.feed.map(|feed| feed.um() / 1000.0),
        ))
    }
}
