//! What the state of a machine calls for. Each call becomes an alert, or keeps one standing.

use lathewatch_models::health::Ailment;
use lathewatch_models::power::Sign;
use lathewatch_models::size::{Footing, Gauged, Moment};
use lathewatch_protocol::{Name, Role};
use serde::{Deserialize, Serialize};

use super::advice::{Advice, Reason};
use super::cuts::Finding;
use super::estimator::{Feature, Work};
use super::{AlertKind, Answer, Machine};
use crate::setup::Register;

/// An insert change is called this many parts ahead, or this many seconds of work.
const CHANGE_AHEAD_PARTS: f64 = 5.0;
const CHANGE_AHEAD_SHARE: f64 = 0.03;

/// What an alert is about. There is at most one standing for each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Offset(Register),
    Conflict(Register),
    Insert(usize),
    Gauge,
    /// Readings that look as if this register's last change had not been made.
    Query(Register),
    /// Whether this tool's wear offsets were zeroed for its fresh insert.
    Zeroing(u32),
    /// A tool whose last probing was wild.
    Probe(usize),
    OutOfTolerance,
    Node(Name),
    /// Every fault of a cut that should stop the machine.
    Power,
    /// Every lesser fault of a cut that has this sign.
    Cut(Sign),
    Coolant,
    /// Every thermocouple with this ailment, as one loose module takes out several.
    Sensor(Ailment),
    DirtyProbe,
    Model,
    Unstable,
    /// A shaft's correction table, by its feature's place. The shift is the wear that it is for.
    Table(usize),
    Dress,
}

impl Subject {
    pub fn kind(&self) -> AlertKind {
        match self {
            Self::Offset(_) => AlertKind::Readjust,
            Self::Conflict(_) => AlertKind::OffsetConflict,
            Self::Insert(_) => AlertKind::ChangeTool,
            Self::Gauge | Self::Probe(_) => AlertKind::Gauge,
            Self::Query(_) | Self::Zeroing(_) => AlertKind::Question,
            Self::OutOfTolerance => AlertKind::OutOfTolerance,
            Self::Node(_) => AlertKind::SilentNode,
            Self::Power => AlertKind::Power,
            Self::Cut(_) => AlertKind::Cut,
            Self::Coolant => AlertKind::Coolant,
            Self::Sensor(_) | Self::DirtyProbe => AlertKind::Sensor,
            Self::Table(_) => AlertKind::ShaftTable,
            Self::Dress => AlertKind::Dress,
            Self::Model => AlertKind::Model,
            Self::Unstable => AlertKind::Unstable,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Call {
    pub subject: Subject,
    /// The features concerned, by their places in the job, the chief one first.
    pub features: Vec<usize>,
    pub shift_um: f64,
    /// The shift is the most that one step may be, and less than is needed.
    pub capped: bool,
    /// The channels concerned.
    #[serde(default)]
    pub names: Vec<String>,
    /// Why features are to be gauged, and what can be said to a question. A change rewords the alert.
    #[serde(default)]
    pub reasons: Vec<Reason>,
    #[serde(default)]
    pub answers: Vec<Answer>,
}

impl Call {
    pub fn about(subject: Subject, features: Vec<usize>) -> Self {
        let (shift_um, capped, names, reasons, answers) = Default::default();
        Self { subject, features, shift_um, capped, names, reasons, answers }
    }
}

impl Machine {
    pub(super) fn calls(&self, now: &Moment) -> Vec<Call> {
        let features = self.features();
        let Advice { steps, conflicts, gauge, questions } = &self.sizing().advice;
        let mut calls = Vec::new();

        let bad: Vec<usize> = (0..features.len()).filter(|&at| features[at].is_bad()).collect();
        if !bad.is_empty() {
            calls.push(Call::about(Subject::OutOfTolerance, bad));
        }
        calls.extend(steps.iter().map(|step| Call {
            shift_um: step.shift_um,
            capped: step.capped,
            ..Call::about(Subject::Offset(step.register), step.features.clone())
        }));
        calls.extend(
            conflicts
                .iter()
                .map(|&(register, pair)| Call::about(Subject::Conflict(register), pair.into())),
        );
        calls.extend(questions.iter().map(|question| {
            let query = Subject::Query(features[question.features[0]].register);
            let subject = question.tool.map_or(query, Subject::Zeroing);
            Call {
                answers: question.answers.clone(),
                ..Call::about(subject, question.features.clone())
            }
        }));
        let worn = (0..self.tools().len()).filter(|&tool| self.is_worn(tool));
        calls.extend(worn.map(|tool| Call::about(Subject::Insert(tool), Vec::new())));
        let doubted = |&tool: &usize| {
            !self.tools()[tool].probe.dirty
                && (self.tools()[tool].held_flank_um.is_some()
                    || self.estimator().size.footing(Gauged::Tip(tool)) == Footing::Doubted)
        };
        calls.extend(
            (0..self.tools().len())
                .filter(doubted)
                .map(|tool| Call::about(Subject::Probe(tool), Vec::new())),
        );
        if !gauge.is_empty() {
            let (features, reasons) = gauge.iter().copied().unzip();
            calls.push(Call { reasons, ..Call::about(Subject::Gauge, features) });
        }
        calls.extend(
            self.silent_nodes
                .iter()
                .map(|node| Call::about(Subject::Node(node.clone()), Vec::new())),
        );
        calls.extend((0..features.len()).filter_map(|index| self.table_call(index)));
        calls.extend(self.needs_dressing().then(|| Call::about(Subject::Dress, Vec::new())));
        self.process_calls(&mut calls, now);
        self.merge_causes(&mut calls);
        calls
    }

    fn process_calls(&self, calls: &mut Vec<Call>, now: &Moment) {
        let mut call = |subject: Subject, features: Vec<usize>, names: Vec<String>| {
            if calls.iter().all(|other| other.subject != subject) {
                calls.push(Call { names, ..Call::about(subject, features) });
            }
        };
        // Power may raise a suspicion of wear, and never overrules a probe.
        let probed = |finding: &Finding| {
            self.tools().iter().any(|tool| tool.is_probed() && finding.concerns(tool.setup.number))
        };
        for finding in self
            .cuts
            .findings
            .iter()
            .filter(|finding| finding.sign != Sign::Dull || !probed(finding))
        {
            call(
                if finding.is_grave() { Subject::Power } else { Subject::Cut(finding.sign) },
                Vec::new(),
                Vec::new(),
            );
        }
        if self.coolant.trouble().is_some() {
            call(Subject::Coolant, Vec::new(), Vec::new());
        }
        for ailment in self.channels.iter().filter_map(|wired| wired.ailment()) {
            let roles = [Role::Temperature, Role::CoolantTemperature];
            call(
                Subject::Sensor(ailment),
                Vec::new(),
                self.channels_for(&roles, |wired| wired.ailment() == Some(ailment)),
            );
        }
        let dirty =
            || self.tools().iter().filter(|tool| tool.probe.dirty).map(|tool| tool.setup.number);
        if dirty().next().is_some() {
            let serves = |wired: &super::channels::Wired| {
                wired.channel.tool.is_none_or(|own| dirty().any(|tool| tool == own))
            };
            call(
                Subject::DirtyProbe,
                Vec::new(),
                self.channels_for(&[Role::FlankProbe, Role::TipProbe], serves),
            );
        }

        type Test<'a> = &'a dyn Fn(&Feature) -> bool;
        let tests: [(Subject, Test); 2] = [
            (Subject::Model, &|feature| feature.gaugings.held(now.time_s).is_some()),
            (Subject::Unstable, &|feature| feature.gaugings.instability().is_some()),
        ];
        for (subject, test) in tests {
            let features: Vec<usize> =
                (0..self.features().len()).filter(|&at| test(&self.features()[at])).collect();
            if !features.is_empty() {
                call(subject, features, Vec::new());
            }
        }
    }

    fn is_worn(&self, index: usize) -> bool {
        let tool = &self.tools()[index];
        let limit_um = tool.setup.wear_limit_um();
        let standing = self.alerts.call(&Subject::Insert(index)).is_some();
        let ease = if standing { 4.0 } else { 1.0 };
        let flank_um = tool.wear.flank_um();
        if !tool.wear.is_known() || flank_um < limit_um / 2.0 {
            return false;
        }
        let near = match tool.life_parts() {
            Some(life) => life.median <= CHANGE_AHEAD_PARTS * ease,
            None => flank_um >= limit_um * (1.0 - CHANGE_AHEAD_SHARE * ease),
        };
        // Sizes alone can mistake heat for wear, and time on the clock may not have been cutting.
        let credible = tool.work != Work::Time
            && tool.wear.is_experienced()
            && tool.wear.flank_sd_um() < limit_um / 5.0;
        if tool.is_probed() { near } else { standing || (near && credible) }
    }
}
