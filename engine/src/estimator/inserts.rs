//! The insert in each station: when it will be changed, and whether it is still the one that is known.

use lathewatch_catalogue::text;
use lathewatch_models::wear::Life;
use schemars::JsonSchema;
use serde::Serialize;

use super::lives::Habit;
use super::{Estimator, Tool, Work};
use crate::command::Answer;
use crate::refusal::Refusal;
use crate::setup::ToolName;

/// What a forecast of an insert's life rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LifeBasis {
    /// The tool's `life_parts`.
    Count,
    /// How many parts the earlier inserts made.
    Habit,
    Wear,
}

fn earlier(a: Life, b: Life) -> Life {
    Life { low: a.low.min(b.low), median: a.median.min(b.median), high: a.high.min(b.high) }
}

impl Tool {
    /// The parts that are left of its `life_parts`.
    pub fn parts_to_count(&self) -> Option<u64> {
        Some(u64::from(self.setup.life_parts?).saturating_sub(self.parts))
    }
}

impl Estimator {
    /// Whether a tool's flank wear is known well enough to have the insert changed for it. Sizes alone
    /// can mistake heat for wear, and time on the clock may not have been cutting.
    pub fn is_wear_credible(&self, index: usize) -> bool {
        let tool = &self.tools[index];
        tool.is_probed()
            || self.telling_rise(index).is_some()
            || (tool.work != Work::Time
                && tool.wear.is_experienced()
                && tool.wear.flank_sd_um() < tool.setup.wear_limit_um() / 5.0)
    }

    pub fn habit(&self, tool: &Tool) -> Option<Habit> {
        tool.lives.habit(self.job.part.as_deref())
    }

    /// The parts until a tool's insert is changed: for its wear or for its count, whichever is first.
    pub fn life(&self, index: usize) -> Option<(Life, LifeBasis)> {
        let tool = &self.tools[index];
        let habit = self.habit(tool).filter(|_| tool.changed_s.is_some());
        let learned = habit.and_then(|habit| habit.left(tool.parts));
        let set = tool.parts_to_count().map(|parts| parts as f64);
        // An insert that was not seen fresh may have made any number of parts before.
        let least = |parts| if tool.changed_s.is_some() { parts } else { 0.0 };
        let set = set.map(|parts| Life { low: least(parts), median: parts, high: parts });
        let counted = set.zip(Some(LifeBasis::Count)).or(learned.zip(Some(LifeBasis::Habit)));
        let (Some(wear), Some((count, basis))) = (tool.wear_life(), counted) else {
            return counted.or(tool.wear_life().zip(Some(LifeBasis::Wear)));
        };
        // With no probe, wear overrules experience only once it is well under way.
        let seen = tool.is_probed()
            || (self.is_wear_credible(index)
                && tool.wear.flank_um() > tool.setup.wear_limit_um() / 2.0);
        let by_count = set.is_some() || habit.is_some_and(|habit| habit.by_count);
        let sooner = wear.median < count.median;
        Some(match () {
            () if !seen || (!tool.is_probed() && !sooner) => (count, basis),
            () if by_count => (earlier(wear, count), if sooner { LifeBasis::Wear } else { basis }),
            () if wear.high - wear.low < count.high - count.low || wear.high < count.low => {
                (wear, LifeBasis::Wear)
            }
            () => (count, basis),
        })
    }

    pub fn check_station(&self, number: u32) -> Result<(), Refusal> {
        let asked = self.tools[self.tool_known(number)?].parts_at_job.is_some();
        let why = || text!("refused-insert-not-asked", tool = ToolName(number));
        asked.then_some(()).ok_or_else(|| Refusal::Conflict(why()))
    }

    /// Says which insert a station has held since the job began. The job's sizes were set with that
    /// one, so none of them moves.
    pub fn confirm_station(&mut self, index: usize, answer: Answer) {
        let (now, tool) = (self.moment(), &mut self.tools[index]);
        let Some(before) = tool.parts_at_job.take().filter(|_| answer != Answer::SameInsert) else {
            return;
        };
        let fresh = answer == Answer::FreshInsert;
        let life = tool.restate_insert(fresh.then_some(now.time_s), tool.parts - before);
        self.size.restate_insert(index, fresh, life, &now);
        for feature in self.job.features.iter_mut().filter(|feature| feature.tool == index) {
            feature.since.flank_um = 0.0;
        }
    }
}
