//! What a machine has learned, in the terms that planning takes.

use lathewatch_models::heat::INPUTS_PER_SENSOR;
use lathewatch_models::wear::progress;

use super::Viewer;
use crate::estimator::Work;
use crate::refusal::Refusal;
use crate::sensors::Input;
use crate::setup::{FeatureKind, HeatAxis, HeatSetup};
use crate::situation::Situation;

/// Before so many readings, the model is still mostly its first guess.
const LEAST_READINGS: usize = 8;

/// Each is `None` until it rests on measurement. Wear is radial, and averaged over an edge's life.
#[derive(Debug, Default)]
pub struct LearnedValues {
    pub kind: Option<FeatureKind>,
    pub target_mm: Option<f64>,
    pub tolerance_um: Option<f64>,
    /// All that the model cannot foresee of a reading, which errs on the high side.
    pub scatter_um: Option<f64>,
    pub wear_limit_um: Option<f64>,
    pub life_parts: Option<f64>,
    pub wear_per_part_um: Option<f64>,
    pub wear_per_km_um: Option<f64>,
    pub part_s: Option<f64>,
    /// The mean over its longest warm-up.
    pub heat_um_per_h: Option<f64>,
    /// A grinder's, for each part after a dressing.
    pub time_constants_s: Vec<f64>,
}

impl Viewer<'_> {
    /// Of a feature of the running job, or of its first.
    pub fn learned_values(&self, feature: Option<&str>) -> Result<LearnedValues, Refusal> {
        let Situation { monitors, production, estimator, .. } = self.situation;
        let time_constants_s = monitors.grinding.time_constants_s();
        let of_machine = LearnedValues {
            part_s: production.period_s(),
            time_constants_s,
            ..LearnedValues::default()
        };
        let index = feature.map(|name| estimator.job().feature_named(name)).transpose()?;
        let Some(feature) = estimator.features().get(index.unwrap_or(0)) else {
            return Ok(of_machine);
        };
        let (tool, gauged) = (
            &estimator.tools()[feature.tool],
            feature.past_readings.believed().count() >= LEAST_READINGS,
        );
        let wear_limit_um = tool.setup.wear_limit_um() * tool.setup.radial_per_flank();
        let usual = tool.wear.usual_rate().filter(|_| tool.wear.is_experienced());
        let rate = usual.or(estimator
            .is_wear_seen(feature.tool)
            .then(|| estimator.filter().rate(feature.tool)));
        let life = rate
            .filter(|rate| rate.mean > 0.0)
            .map(|rate| progress(tool.setup.wear_limit_um()) / rate.mean);
        let life_parts = life.zip(tool.work_per_part).map(|(life, each)| life / each);
        let heat = monitors.warmth.warm_up().filter(|_| gauged);
        Ok(LearnedValues {
            kind: Some(feature.setup.kind),
            target_mm: Some(feature.setup.middle_um() / 1000.0),
            tolerance_um: feature.setup.tolerance_um(),
            scatter_um: feature.past_readings.unforeseen_um().filter(|_| gauged),
            wear_limit_um: Some(wear_limit_um),
            life_parts,
            wear_per_part_um: life_parts.map(|parts| wear_limit_um / parts),
            wear_per_km_um: life.filter(|_| tool.work == Work::Path).map(|km| wear_limit_um / km),
            heat_um_per_h: heat.map(|(seconds, from, to)| {
                estimator.filter().heat_um(feature.gauged, from, to).mean * 3600.0 / seconds
            }),
            ..of_machine
        })
    }

    /// The thermal coefficients of an axis as learned so far, in the form that a setup takes.
    pub fn learned_heat(&self, axis: HeatAxis) -> Vec<HeatSetup> {
        let learned = |input: &Input| {
            let coefficients_um: [f64; INPUTS_PER_SENSOR] =
                self.situation.estimator.filter().coefficients(axis.into(), input.sensor?);
            Some(HeatSetup { axis, channel: input.channel.name.clone(), coefficients_um })
        };
        self.situation.sensors.inputs().iter().filter_map(learned).collect()
    }
}
