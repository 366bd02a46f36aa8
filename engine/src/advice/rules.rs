//! The classic rules of readjustment, for the features that ask for one, and the stop that all share.

use lathewatch_models::classic::{Rule, parts_by_count, setting_error};
use lathewatch_models::readjust::Outlook;
use lathewatch_models::size::Moment;
use lathewatch_protocol::units::Length;

use crate::estimator::{Feature, Gauging};
use crate::setup::RuleKind;
use crate::sizing::Sizing;

const USUAL_WARNING: f64 = 0.6;

impl Feature {
    /// A fresh insert's offset is taken back under every rule.
    pub fn is_classic(&self) -> bool {
        self.setup.rule.as_ref().is_some_and(|rule| rule.kind != RuleKind::Predictive)
            && !self.take_back
    }

    /// A part was bad, an offset was made, and the first part cut after that was bad too. A step
    /// that was only a part of what was needed may leave it bad, if it did its share.
    pub fn defies_offset(&self) -> bool {
        let mut latest = self.gaugings.0.iter().rev();
        let Some(after) = latest.next().filter(|last| self.holds(last.size_um) == Some(false))
        else {
            return false;
        };
        let offset_um = |gauging: &Gauging| gauging.size_um - gauging.bare_um;
        let before =
            latest.take(3).find(|before| (offset_um(after) - offset_um(before)).abs() > 1e-3);
        before.is_some_and(|before| {
            let step_um = offset_um(after) - offset_um(before);
            let helped =
                (after.size_um - before.size_um) / step_um > 0.5 && after.size_um * step_um < 0.0;
            let enough = self.holds(before.size_um + step_um) == Some(true);
            before.cut_s >= self.valid_from_s
                && self.holds(before.size_um) == Some(false)
                && (enough || !helped)
        })
    }
}

fn rule_of(sizing: &Sizing, feature: &Feature, outlook: &Outlook, now: &Moment) -> Option<Rule> {
    let (setup, tolerance_um) = (feature.setup.rule.as_ref()?, outlook.tolerance_um);
    let warning = setup.warning.unwrap_or(USUAL_WARNING);
    let resolution_um =
        sizing.settings.control.resolution_um(feature.register.axis) * outlook.gain.abs();
    let setting_um = setting_error(resolution_um, outlook.scatter_um);
    Some(match setup.kind {
        RuleKind::Predictive => return None,
        RuleKind::SmallStep => {
            let step_um = setup.step.map_or(0.3 * tolerance_um, Length::um).max(resolution_um);
            Rule::SmallStep { warning, step_um }
        }
        RuleKind::LargeStep => Rule::LargeStep { warning, setting_um },
        RuleKind::ByCount => {
            let drift = sizing.drift(feature, now);
            let learned_um = (drift.heat + drift.wear) * sizing.production.period_s.unwrap_or(0.0);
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
pub(super) fn shift_um(
    sizing: &Sizing,
    feature: &Feature,
    outlook: &Outlook,
    now: &Moment,
) -> Option<f64> {
    // Only parts that were cut with the offset as it is now.
    let current = feature.gaugings.believed().filter(|gauging| {
        gauging.cut_s >= feature.valid_from_s
            && (gauging.size_um - gauging.bare_um - sizing.offsets_um(feature)).abs() < 1e-3
    });
    let readings_um: Vec<f64> = current.map(|gauging| gauging.size_um).collect();
    let made = sizing.production.total.saturating_sub(feature.since.parts);
    Some(
        rule_of(sizing, feature, outlook, now)?.step_um(
            outlook.tolerance_um,
            &readings_um,
            made,
        )? / outlook.gain,
    )
}
