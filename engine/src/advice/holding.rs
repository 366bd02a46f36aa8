//! How likely a size is to hold over many parts that nobody gauges.

use lathewatch_models::Estimate;
use lathewatch_models::tolerance::share_above;

use crate::estimator::{Feature, TUNING};
use crate::forecast::{Forecast, Outlook};

/// The parts ahead are looked at in at most so many steps.
const STEPS: u64 = 30;
/// The heat to come is taken to move a size by this share of what heat has lately done.
const HEAT_AGAIN: f64 = 0.7;
/// Automatic offsets leave this share of that movement uncorrected.
const UNFOLLOWED_HEAT: f64 = 0.2;
/// This share of the parts is cut while the size is about as far out as it gets.
const NEAR_SHARE: f64 = 0.1;
/// The size filter's doubt allows for the worst of the next few parts. Over many, the true errors
/// are about this share of it.
const DOUBT_SHARE: f64 = 0.6;

/// What a feature's size may be after some more parts.
#[derive(Clone)]
struct Stage {
    parts: u64,
    outlook: Outlook,
    /// The doubt for what heat will do, which no sensor has shown yet.
    heat_um: f64,
    /// The chance of a bad part as it will be stated then, when sensors have shown the heat.
    risk: f64,
}

pub struct Holding(Vec<Stage>);

impl Holding {
    /// Looks so many `parts` ahead. Automatic offsets will take out as much drift as `followed_um`.
    pub fn of(
        forecast: &Forecast,
        feature: &Feature,
        parts: u64,
        followed_um: Option<f64>,
    ) -> Option<Self> {
        let steps = parts.clamp(1, STEPS);
        // The steps lengthen, since the near future decides when a call comes.
        let ahead = |step: u64| step.max(parts.max(1) * step * step / (steps * steps));
        let stage = |parts: u64| {
            let seconds = parts as f64 * forecast.part_s();
            let moment =
                forecast.estimator.moment_far_after(seconds, forecast.production.period_s());
            let mut outlook = forecast.outlook(feature, &moment)?;
            let swing = forecast.estimator.heat_swing_um(feature, seconds);
            let mut heat_um = swing.sd.hypot(HEAT_AGAIN * swing.mean);
            if let Some(most_um) = followed_um {
                let by_um = (outlook.target_um - outlook.size.mean).clamp(-most_um, most_um);
                for size in outlook.sizes.iter_mut() {
                    size.1.mean += by_um;
                }
                heat_um = swing.sd.hypot(UNFOLLOWED_HEAT * swing.mean);
            }
            let mut then = outlook.clone();
            let unknown_um = if followed_um.is_some() { heat_um } else { swing.sd };
            for size in then.sizes.iter_mut() {
                size.1 = size.1.widened(unknown_um);
            }
            Some(Stage { parts, risk: then.risk(), outlook, heat_um })
        };
        (1..=steps).map(|step| stage(ahead(step))).collect::<Option<_>>().map(Self)
    }

    /// The same, if the size is changed by so much now.
    pub fn shifted(&self, change_um: f64) -> Self {
        let mut stages = self.0.clone();
        let sizes = stages.iter_mut().flat_map(|stage| &mut stage.outlook.sizes);
        sizes.for_each(|size| size.1.mean += change_um);
        Self(stages)
    }

    /// After each step, the chance that no part has been bad.
    fn chances(&self) -> impl Iterator<Item = (u64, f64)> {
        self.0.iter().scan([0.0f64; 2], move |worst, stage| {
            let Outlook { half_um, scatter_um, .. } = stage.outlook;
            // What counts is the worst of the parts that are cut while the size is furthest out.
            let near = 1.0 + stage.parts as f64 * NEAR_SHARE;
            let scatter_um = TUNING.own_scatter * scatter_um;
            let worst_um = 0.75 * scatter_um * (2.0 * near.ln()).sqrt();
            for (side, worst) in [1.0, -1.0].into_iter().zip(&mut *worst) {
                let beyond = |size: Estimate| {
                    let sd = (DOUBT_SHARE * size.sd)
                        .hypot(stage.heat_um)
                        .hypot(scatter_um / near.powf(0.2));
                    share_above(half_um, side * size.mean + worst_um, sd)
                };
                let sizes = stage.outlook.sizes.iter();
                *worst = worst.max(sizes.map(|size| size.0 * beyond(size.1)).sum());
            }
            Some((stage.parts, (1.0 - worst[0] - worst[1]).max(0.0)))
        })
    }

    /// The chance that none of the parts is bad.
    pub fn chance(&self) -> f64 {
        self.chances().last().map_or(1.0, |(_, chance)| chance)
    }

    /// The most parts that are all good with this chance.
    pub fn parts_held(&self, chance: f64) -> u64 {
        let mut before = (0, 1.0);
        for (parts, then) in self.chances() {
            if then < chance {
                let share = (before.1 - chance) / (before.1 - then);
                return before.0 + (share * (parts - before.0) as f64) as u64;
            }
            before = (parts, then);
        }
        before.0
    }

    /// Each of the parts ahead, with how many are expected to have been bad by then.
    pub fn expected_bad(&self) -> impl Iterator<Item = (u64, f64)> {
        let first = self.0.first().map_or(0.0, |stage| stage.risk);
        let before = [(0, first)].into_iter().chain(self.0.iter().map(|s| (s.parts, s.risk)));
        let risks = before.zip(&self.0).flat_map(|((from, risk), stage)| {
            let each = (stage.risk - risk) / (stage.parts - from).max(1) as f64;
            (from + 1..=stage.parts).map(move |part| (part, risk + each * (part - from) as f64))
        });
        risks.scan(0.0, |bad, (part, risk)| {
            *bad += risk.min(TUNING.most_risk);
            Some((part, *bad))
        })
    }
}
