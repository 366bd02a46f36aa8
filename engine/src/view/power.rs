//! What the spindle's load has taught, tool by tool.

use lathewatch_models::power::{Course, PARTS_TO_LEARN, Reach, Standing, Trim};
use lathewatch_protocol::Role;
use serde::Serialize;

use super::Viewer;
use crate::rounding::hundredths;
use crate::situation::Situation;

#[derive(Debug, Serialize)]
pub struct PowerView {
    pub channel: String,
    pub unit: &'static str,
    pub sees: Reach,
    pub cuts: Vec<CutView>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Watching {
    Learning,
    Watched,
    TooLight,
}

#[derive(Debug, Serialize)]
pub struct CutView {
    pub tool: Option<u32>,
    pub state: Watching,
    pub parts_to_learn: usize,
    /// The usual load above idle, and the least rise of it that is caught.
    pub net: Option<f64>,
    pub smallest_rise: Option<f64>,
    pub overload: Option<f64>,
    pub force_n: Option<f64>,
    pub trim: Option<Trim>,
}

impl Viewer<'_> {
    /// What goes uncounted or unjudged while the machine works, and why.
    pub fn unwatched(&self) -> Vec<String> {
        let Situation { setup, sensors, monitors, .. } = self.situation;
        let (tally, watch) = (monitors.cuts.tally(), monitors.cuts.watch());
        let (counter, loaded) = (sensors.leading(Role::Parts), monitors.cuts.channel().is_some());
        let uncounted = tally.uncounted().zip(counter).map(|(cycles, counter)| {
            let name = &counter.channel.name;
            format!(
                "No part is being counted, because {name} has not moved in {cycles} cycles. \
                 If the control does not keep that count, take the channel out."
            )
        });
        let lost = match (counter.is_some(), loaded) {
            (true, false) => None,
            (true, true) => Some("No cut is being judged"),
            (false, false) => Some("No part is being counted"),
            (false, true) => Some("No part is being counted and no cut judged"),
        };
        let endless = tally.endless().zip(lost).map(|(changes, lost)| {
            format!(
                "{lost}, because no cycle has ended in {changes} changes of tool. \
                 The program may loop without ending, or the control may not tell its end."
            )
        });
        let is_light = |cut: Standing| cut.learned >= PARTS_TO_LEARN && cut.smallest_rise.is_none();
        let all_light = watch.standings().next().is_some() && watch.standings().all(is_light);
        let watched = loaded && watch.reach().level && setup.grinder.is_none() && !all_light;
        let unjudged = tally.unjudged().filter(|_| watched).map(|(cycles, course)| {
            let why = match course {
                None => "the last one took under 10 s",
                Some(Course::Dropout) => {
                    "the tool, the state, the speed or the load dropped out in them"
                }
                Some(Course::Held) => "they were held or stopped on the way",
                Some(Course::CutShort) => "they ended early",
                Some(_) => "the load was not steady for long enough, or no two were alike",
            };
            format!("No cut has been judged in {cycles} cycles, because {why}.")
        });
        [uncounted, endless, unjudged].into_iter().flatten().collect()
    }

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
