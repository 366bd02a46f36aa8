//! State samples: one a minute, and one at every event that a chart should show.

use super::Viewer;
use crate::event::{Alert, FeatureSample, InsertSample, StateSample, ToolSample};

const EVERY_S: f64 = 60.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Sampler {
    /// When the last was taken, if any are wanted.
    last_s: Option<f64>,
}

/// A state sample is to be taken.
pub struct Due {
    pub grain_s: u32,
    /// A sensor's mean over the few seconds between two events would be a spike, so only the first
    /// sample of each minute has them.
    pub with_means: bool,
}

impl Sampler {
    pub fn restore(last_s: Option<f64>) -> Self {
        Self { last_s }
    }

    pub fn last_s(self) -> Option<f64> {
        self.last_s
    }

    pub fn start(&mut self) {
        self.last_s = Some(f64::MIN);
    }

    pub fn is_on(self) -> bool {
        self.last_s.is_some()
    }

    pub fn take_due(&mut self, wall_s: f64, eventful: bool) -> Option<Due> {
        let then_s = self.last_s.filter(|then_s| eventful || (wall_s - then_s).abs() >= EVERY_S)?;
        self.last_s = Some(wall_s);
        let begins = |span_s: f64| (wall_s / span_s).floor() != (then_s / span_s).floor();
        let grain_s =
            StateSample::GRAINS_S[1..].iter().copied().rfind(|&grain| begins(grain.into()));
        Some(Due { grain_s: grain_s.unwrap_or(0), with_means: begins(EVERY_S) })
    }
}

impl Viewer<'_> {
    /// The state now, without the sensors.
    pub fn state_sample(&self) -> StateSample {
        let view = self.view();
        let thermocouples =
            self.situation.sensors.announced().filter(|input| input.health.is_some());
        let features = view.features.into_iter().filter_map(|f| {
            let (size_um, sd_um, heat_um, wear_um) = (f.size_um?, f.sd_um?, f.heat_um?, f.wear_um?);
            Some(FeatureSample {
                name: f.name,
                size_um,
                sd_um,
                heat_um,
                wear_um,
                tolerance_um: f.tolerance_um,
                target_mm: Some(f.target_mm),
                scrap_risk: f.scrap_risk,
                capability: None,
                reserve_um: f.quality.map(|quality| quality.reserve_um),
            })
        });
        let inserts = view.tools.iter().map(|tool| {
            let parts_left = tool.life_parts.filter(|_| tool.in_use).map(|life| life.median);
            InsertSample {
                tool: tool.number,
                parts: tool.insert_parts,
                parts_left,
                seconds_left: parts_left.map(|parts| self.running_s(parts)),
            }
        });
        let tools = view.tools.iter().filter_map(|tool| {
            let life_parts = tool.life_parts.map(|life| life.median);
            Some(ToolSample {
                number: tool.number,
                flank_um: tool.flank_um?,
                limit_um: tool.wear_limit_um,
                life_parts,
            })
        });
        StateSample {
            grain_s: 0,
            job: view.job,
            parts: view.parts,
            parts_to_offset: view.parts_to_offset,
            parts_to_tool_change: view.parts_to_tool_change,
            alert: self
                .alerts
                .standing()
                .rev()
                .max_by_key(|alert| Alert::urgency(alert))
                .map(|alert| (alert.severity, alert.content.action.to_string())),
            features: features.collect(),
            tools: tools.collect(),
            inserts: inserts.collect(),
            channels: Vec::new(),
            health: thermocouples
                .map(|input| (input.channel.name.clone(), input.ailment()))
                .collect(),
        }
    }
}
