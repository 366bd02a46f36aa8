//! A machine's state at one instant, for charts and InfluxDB: once a minute, and at every event.

use lathewatch_models::health::Ailment;
use lathewatch_models::quality::Capability;
use lathewatch_protocol::Role;
use serde::{Deserialize, Serialize};

use super::view::hundredths;
use super::{Alert, EventKind, Machine, Severity};

const PULSE_S: f64 = 60.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StateSample {
    /// The longest of [`StateSample::GRAINS_S`] in which this is the first pulse, so that a long chart
    /// can read few of them.
    pub grain_s: u32,
    pub job: Option<String>,
    pub parts: u64,
    pub parts_to_offset: Option<u64>,
    pub parts_to_tool_change: Option<u64>,
    /// The most urgent alert's severity and action.
    pub alert: Option<(Severity, String)>,
    pub features: Vec<FeatureSample>,
    pub tools: Vec<ToolSample>,
    /// Each sensor's mean since the last pulse.
    pub channels: Vec<(String, Role, f64)>,
    /// Each thermocouple, and why it is left out. It is not stored, as its changes are events.
    #[serde(skip)]
    pub health: Vec<(String, Option<Ailment>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FeatureSample {
    pub name: String,
    pub size_um: f64,
    pub sd_um: f64,
    pub heat_um: f64,
    pub wear_um: f64,
    pub tolerance_um: Option<f64>,
    pub scrap_risk: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capability: Option<Capability>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reserve_um: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ToolSample {
    pub number: u32,
    pub flank_um: f64,
    pub limit_um: f64,
    pub life_parts: Option<f64>,
}

impl StateSample {
    pub const GRAINS_S: [u32; 5] = [0, 300, 900, 3600, 21_600];
}

impl Machine {
    pub fn start_state_samples(&mut self) {
        self.pulsed_s = Some(f64::MIN);
    }

    pub(super) fn pulse(&mut self) {
        let (Some(then_s), wall_s) = (self.pulsed_s, self.timeline.wall_s()) else { return };
        let mut unpulsed = self
            .events
            .iter()
            .rev()
            .take_while(|event| !matches!(event.kind, EventKind::StateSample(_)));
        let eventful = unpulsed.any(|event| match &event.kind {
            EventKind::Alert { opened, alert, .. } => *opened || alert.outcome.is_some(),
            other => !matches!(other, EventKind::Unused { .. } | EventKind::Cut { .. }),
        });
        if !eventful && (wall_s - then_s).abs() < PULSE_S {
            return;
        }
        self.pulsed_s = Some(wall_s);
        let begins = |span_s: f64| (wall_s / span_s).floor() != (then_s / span_s).floor();
        let mut pulse = self.state_sample();
        pulse.grain_s = StateSample::GRAINS_S[1..]
            .iter()
            .copied()
            .rfind(|&grain| begins(grain.into()))
            .unwrap_or(0);
        // A mean over the few seconds between two events would be a spike, not a mean.
        for wired in self.channels.iter_mut().filter(|_| begins(PULSE_S)) {
            let ((sum, count), role) = (std::mem::take(&mut wired.samples), wired.channel.role);
            if count > 0
                && matches!(
                    role,
                    Role::Temperature | Role::CoolantTemperature | Role::Power | Role::Load
                )
            {
                pulse.channels.push((
                    wired.channel.name.clone(),
                    role,
                    hundredths(sum / f64::from(count)),
                ));
            }
        }
        self.emit(EventKind::StateSample(Box::new(pulse)));
    }

    /// The state now, without the sensors.
    pub fn state_sample(&self) -> StateSample {
        let view = self.view();
        let thermocouples =
            self.channels.iter().filter(|wired| wired.node.is_some() && wired.health.is_some());
        let features = view.features.into_iter().filter_map(|f| {
            let (size_um, sd_um, heat_um, wear_um) = (f.size_um?, f.sd_um?, f.heat_um?, f.wear_um?);
            Some(FeatureSample {
                name: f.name,
                size_um,
                sd_um,
                heat_um,
                wear_um,
                tolerance_um: f.tolerance_um,
                scrap_risk: f.scrap_risk,
                capability: f.quality.as_ref().and_then(|quality| quality.capability),
                reserve_um: f.quality.map(|quality| quality.reserve_um),
            })
        });
        let tools = view.tools.into_iter().filter_map(|tool| {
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
                .alerts()
                .rev()
                .max_by_key(|alert| Alert::urgency(alert))
                .map(|alert| (alert.severity, alert.content.action.clone())),
            features: features.collect(),
            tools: tools.collect(),
            channels: Vec::new(),
            health: thermocouples
                .map(|wired| (wired.channel.name.clone(), wired.ailment()))
                .collect(),
        }
    }
}
