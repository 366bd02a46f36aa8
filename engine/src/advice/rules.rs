//! The classic rules of readjustment, for the features that ask for one.

use lathewatch_models::classic::{Rule, parts_by_count, setting_error};
use lathewatch_protocol::units::Length;

use super::choice::Moved;
use crate::estimator::Feature;
use crate::forecast::{Forecast, Outlook};
use crate::setup::RuleKind;

const USUAL_WARNING: f64 = 0.6;

fn rule_of(forecast: &Forecast, feature: &Feature, outlook: &Outlook) -> Option<Rule> {
    let (setup, tolerance_um) = (feature.setup.rule.as_ref()?, 2.0 * outlook.half_um);
    let warning = setup.warning.unwrap_or(USUAL_WARNING);
    let resolution_um =
        forecast.settings.control.resolution_um(feature.register.axis) * feature.setup.gain().abs();
    let setting_um = setting_error(resolution_um, outlook.scatter_um);
    Some(match setup.kind {
        RuleKind::Predictive => return None,
        RuleKind::SmallStep => {
            let step_um = setup.step.map_or(0.3 * tolerance_um, Length::um).max(resolution_um);
            Rule::SmallStep { warning, step_um }
        }
        RuleKind::LargeStep => Rule::LargeStep { warning, setting_um },
        RuleKind::ByCount => {
            let learned_um =
                forecast.drift(feature).0.mean * forecast.production.period_s().unwrap_or(0.0);
            let per_part_um = setup.per_part.map_or(learned_um, Length::um);
            let fitting =
                parts_by_count(warning * tolerance_um, setting_um, outlook.scatter_um, per_part_um);
            // Where scatter leaves no room, a step is still worth no less than this.
            let least = (tolerance_um / 8.0).max(resolution_um) / per_part_um.abs();
            let parts = setup.parts.or(fitting.map(|parts| parts.max(least.ceil() as u32)));
            Rule::ByCount { warning, parts, per_part_um }
        }
        RuleKind::RunningAverage => Rule::RunningAverage {
            readings: setup.readings.unwrap_or(2) as usize,
            dead_band_um: setup.dead_band.map_or(tolerance_um / 8.0, Length::um),
        },
    })
}

/// The shift that a feature's classic rule calls for.
pub(super) fn shift_um(forecast: &Forecast, moved: &Moved) -> Option<f64> {
    let (feature, outlook) = (&forecast.features()[moved.place], &moved.outlook);
    // Only parts that were cut with the offset as it is now.
    let current = feature.past_readings.believed().filter(|gauging| {
        gauging.cut_s >= feature.valid_from_s
            && (gauging.size_um - gauging.bare_um - feature.offsets_um(forecast.offsets)).abs()
                < 1e-3
    });
    let readings_um: Vec<f64> =
        current.map(|gauging| gauging.size_um - outlook.target_um).collect();
    let made = forecast.production.total().saturating_sub(feature.since.parts);
    let rule = rule_of(forecast, feature, outlook)?;
    Some(
        rule.step_um(2.0 * (outlook.half_um - outlook.target_um.abs()), &readings_um, made)?
            / moved.gain,
    )
}
