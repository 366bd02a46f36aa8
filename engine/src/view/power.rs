//! What the spindle's load has taught, tool by tool.

use lathewatch_models::power::{PARTS_TO_LEARN, Reach, Standing, Trim};
use lathewatch_protocol::Role;
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::rounding::hundredths;
use crate::situation::Situation;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Power")]
pub struct PowerView {
    pub channel: String,
    pub unit: &'static str,
    pub sees: Reach,
    pub cuts: Vec<CutView>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Watching {
    Learning,
    Watched,
    TooLight,
}

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Cut")]
pub struct CutView {
    pub tool: Option<u32>,
    pub state: Watching,
    pub parts_to_learn: usize,
    /// The usual load above idle.
    pub net: Option<f64>,
    /// The least rise of that load that is caught.
    pub smallest_rise: Option<f64>,
    pub overload: Option<f64>,
    pub force_n: Option<f64>,
    pub trim: Option<Trim>,
}

impl Viewer<'_> {
    pub fn power_view(&self) -> Option<PowerView> {
        let Situation { sensors, monitors, estimator, .. } = self.situation;
        let (watch, channel) =
            (monitors.cuts.watch(), &sensors.inputs().get(monitors.cuts.channel()?)?.channel);
        let mut standings: Vec<Standing> = watch.standings().collect();
        // A tool that is called several times is shown by its heaviest cut.
        let rank = |s: &Standing| {
            (
                s.smallest_rise.is_some(),
                s.learned >= PARTS_TO_LEARN,
                s.net.unwrap_or(0.0) as u64,
                s.learned,
            )
        };
        standings.sort_by_key(|standing| (standing.tool, std::cmp::Reverse(rank(standing))));
        standings.dedup_by_key(|standing| standing.tool);
        let cut = |standing: Standing| {
            let Standing { tool, learned, net, smallest_rise, trim, .. } = standing;
            let known = estimator.tools().iter().find(|known| Some(known.setup.number) == tool);
            CutView {
                tool,
                state: match smallest_rise {
                    _ if learned < PARTS_TO_LEARN => Watching::Learning,
                    Some(_) => Watching::Watched,
                    None => Watching::TooLight,
                },
                parts_to_learn: PARTS_TO_LEARN.saturating_sub(learned),
                net: net.map(hundredths),
                smallest_rise: smallest_rise.map(hundredths),
                overload: watch.overload_limit(tool).map(f64::round),
                force_n: known.and_then(|tool| tool.force).map(|force| force.last.round()),
                trim,
            }
        };
        let mut sees = watch.reach();
        sees.refresh_s = sees.refresh_s.map(|seconds| (seconds * 1e3).round() / 1e3);
        let unit = if channel.role == Role::Power { "W" } else { "%" };
        Some(PowerView {
            channel: channel.name.clone(),
            unit,
            sees,
            cuts: standings.into_iter().map(cut).collect(),
        })
    }
}
