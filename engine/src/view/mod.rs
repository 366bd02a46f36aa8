//! A machine as others see it. These are the shapes of `GET /api/v1/machines`.

mod commissioning;
mod feature;
mod hold;
mod learned;
mod ledger;
mod power;
mod quality;
mod sample;
mod shaft;
mod tool;
mod unwatched;

use commissioning::CommissioningView;
use feature::FeatureView;
pub use hold::HoldView;
use lathewatch_catalogue::Text;
use lathewatch_models::health::Ailment;
use lathewatch_protocol::{Name, Quality, Role, Value};
pub use learned::LearnedValues;
use ledger::LedgerView;
pub use power::{PowerView, Watching};
pub use quality::ControlCharts;
pub use sample::Sampler;
use schemars::JsonSchema;
use serde::Serialize;
pub use tool::InsertView;
use tool::ToolView;

use crate::alerts::Alerts;
use crate::automatic::Automatic;
use crate::commissioning::Commissioning;
use crate::event::GrinderView;
use crate::monitors::Phase;
use crate::rounding::hundredths;
use crate::sensors::Input;
use crate::setup::AutomaticMode;
use crate::situation::Situation;
use crate::sizing::Log;
use crate::wording::Format;

/// A read-only borrow of every component.
pub struct Viewer<'a> {
    pub(crate) situation: Situation<'a>,
    pub(crate) log: &'a Log,
    pub(crate) alerts: &'a Alerts,
    pub(crate) automatic: &'a Automatic,
    pub(crate) commissioning: &'a Commissioning,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct MachineView {
    pub name: Name,
    /// The time of the last input.
    pub time_s: f64,
    #[schemars(with = "crate::setup::ControlUnit")]
    pub unit: &'static str,
    pub decimals: usize,
    pub job: Option<String>,
    /// The data is a backlog, and not yet of the present.
    pub catching_up: bool,
    pub parts_to_offset: Option<u64>,
    pub parts_to_reading: Option<u64>,
    pub parts_to_tool_change: Option<u64>,
    /// The feature whose last typed reading can be taken back.
    pub undoable: Option<String>,
    pub parts: u64,
    pub part_period_s: Option<f64>,
    pub features: Vec<FeatureView>,
    pub tools: Vec<ToolView>,
    pub ledgers: Vec<LedgerView>,
    /// Readings are of trial cuts.
    pub setting_up: bool,
    /// Whether this shop zeroes the wear offsets at an insert change, once that is known.
    pub zeroes_wear: Option<bool>,
    pub channels: Vec<ChannelView>,
    /// `None` with no sensor that tells of heat.
    pub warmth: Option<Phase>,
    pub note: Option<Text>,
    pub automatic: AutomaticMode,
    /// An automatic offset is on its way, or it is not known what became of it.
    pub offset_pending: bool,
    /// Automatic offsets go through a mailbox, and so only to registers that are commissioned.
    pub mailbox: bool,
    pub commissioning: Option<CommissioningView>,
    pub power: Option<PowerView>,
    /// What is not being followed, and why.
    pub unwatched: Vec<Text>,
    pub grinder: Option<GrinderView>,
    /// The operator has said that nobody will be there until this time.
    pub unattended_until_s: Option<f64>,
}

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Channel")]
pub struct ChannelView {
    pub name: String,
    pub role: Role,
    pub node: Option<Name>,
    pub unit: Option<String>,
    /// `None` while there is a fault.
    pub value: Option<Value>,
    pub fault: Option<Quality>,
    /// Why a thermocouple is left out.
    pub ailment: Option<Ailment>,
    pub time_s: Option<f64>,
}

impl Viewer<'_> {
    /// What each feature would be told if it were too large, for a setter to check the signs by.
    pub fn describe_signs(&self) -> Vec<Text> {
        Format(&self.situation.setup.control).describe_signs(self.situation.estimator.features())
    }

    pub fn grinder_view(&self) -> Option<GrinderView> {
        self.situation.grinder_view()
    }

    /// Whether anything has ever counted a part.
    pub fn has_counted(&self) -> bool {
        self.situation.production.total() > 0 || self.situation.production.number() > 0
    }

    pub fn view(&self) -> MachineView {
        let Situation {
            setup, timeline, sensors, monitors, production, estimator, offsets, ..
        } = self.situation;
        let now = estimator.moment();
        let features: Vec<FeatureView> =
            (0..estimator.features().len()).map(|index| self.feature_view(index, &now)).collect();
        let in_use = (0..estimator.tools().len()).filter(|&at| estimator.tools()[at].in_use);
        MachineView {
            catching_up: timeline.is_catching_up(),
            parts_to_offset: features.iter().filter_map(|feature| feature.parts_to_offset).min(),
            parts_to_reading: features.iter().filter_map(|feature| feature.parts_to_reading).min(),
            parts_to_tool_change: in_use
                .filter_map(|tool| Some(estimator.life(tool)?.0.median.round() as u64))
                .min(),
            undoable: self.log.undoable_reading().map(str::to_owned),
            name: setup.name.clone(),
            time_s: timeline.wall_s(),
            unit: setup.control.unit.name(),
            decimals: setup.control.decimals(),
            job: estimator.job().part.clone(),
            parts: production.number(),
            part_period_s: production.period_s().map(hundredths),
            features,
            tools: (0..estimator.tools().len())
                .filter(|&at| !estimator.tools()[at].removed)
                .map(|index| self.tool_view(index))
                .collect(),
            ledgers: estimator.job().registers().filter_map(|r| self.ledger_view(r)).collect(),
            setting_up: estimator.features().iter().any(|feature| feature.trial.is_some()),
            zeroes_wear: offsets.habit(),
            channels: sensors.announced().map(channel_view).collect(),
            warmth: estimator.signals().heat.then_some(monitors.warmth.phase()),
            note: monitors.warmth.current_note(timeline.now_s()),
            automatic: setup.automatic.mode,
            offset_pending: self.automatic.order().is_some(),
            mailbox: self.automatic.has_mailbox() && sensors.has(Role::Offsets),
            commissioning: self.commissioning_view(),
            power: self.power_view().filter(|_| setup.grinder.is_none()),
            unwatched: self.unwatched(),
            grinder: self.situation.grinder_view(),
            unattended_until_s: (production.unattended_until_s(timeline.now_s()))
                .map(|until_s| (timeline.wall_s() + until_s - timeline.now_s()).round()),
        }
    }
}

fn channel_view(input: &Input) -> ChannelView {
    let channel = &input.channel;
    let base = channel.role.dimension().map(|dimension| dimension.base().name().to_owned());
    ChannelView {
        name: channel.name.clone(),
        role: channel.role,
        node: input.node.clone(),
        unit: base.or_else(|| channel.unit.clone()),
        value: input.value.clone().filter(|_| input.fault.is_none()),
        fault: input.fault,
        ailment: input.ailment(),
        time_s: input.time_s,
    }
}
