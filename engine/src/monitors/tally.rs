//! Notices a machine that works while no part is counted, or no cut is judged.

use lathewatch_models::power::{Course, News};
use lathewatch_protocol::Role;
use serde::{Deserialize, Serialize};

use crate::sensors::Sample;

/// So many cycles with nothing to show for them are no accident, and nor are so many changes of tool.
const CYCLES: u32 = 10;
const TOOL_CHANGES: u32 = 100;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Tally {
    /// The cycles since the counter last moved, and since a cut was last judged or learned.
    uncounted: u32,
    unjudged: u32,
    /// The changes of tool since a cycle last ended.
    tool_changes: u32,
    /// How many runs had been learned at the end of the last cycle.
    learned: usize,
    /// How the last cycle went, if it was long enough to be watched.
    course: Option<Course>,
}

impl Tally {
    pub fn take(&mut self, sample: &Sample) {
        let (Some(before), Some(now), true) = (sample.before, sample.value, sample.leads) else {
            return;
        };
        match sample.role {
            Role::Parts if now != before => self.uncounted = 0,
            Role::Tool if now != before && now >= 1.0 => {
                self.tool_changes = self.tool_changes.saturating_add(1)
            }
            Role::Cycle if before != 0.0 && now == 0.0 => self.end_cycle(),
            _ => {}
        }
    }

    fn end_cycle(&mut self) {
        self.uncounted = self.uncounted.saturating_add(1);
        self.unjudged = self.unjudged.saturating_add(1);
        (self.tool_changes, self.course) = (0, None);
    }

    /// Takes what the load has shown, and how many runs have been `learned` in all.
    pub fn follow(&mut self, news: &[News], learned: usize, signalled: bool) {
        for news in news {
            match news {
                News::Run(run) if run.judgement.is_some() => self.unjudged = 0,
                &News::Cycle { course, .. } => {
                    if !signalled {
                        self.end_cycle();
                    }
                    self.course = Some(course);
                }
                _ => {}
            }
        }
        if std::mem::replace(&mut self.learned, learned) < learned {
            self.unjudged = 0;
        }
    }

    /// The cycles that have ended with the counter standing, if they are many.
    pub fn uncounted(&self) -> Option<u32> {
        Some(self.uncounted).filter(|&cycles| cycles >= CYCLES)
    }

    /// Likewise with no cut judged, and how the last of them went.
    pub fn unjudged(&self) -> Option<(u32, Option<Course>)> {
        (self.unjudged >= CYCLES).then_some((self.unjudged, self.course))
    }

    /// The changes of tool with no end of a cycle among them, if they are many.
    pub fn endless(&self) -> Option<u32> {
        Some(self.tool_changes).filter(|&changes| changes >= TOOL_CHANGES)
    }
}
