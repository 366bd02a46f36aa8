//! Whether the sizes will hold until a time with nobody there, and what to do before leaving.

use lathewatch_catalogue::{Text, text};
use lathewatch_protocol::Role;
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::advice::Holding;
use crate::alert_kinds::Severity;
use crate::diagnosis::urgency_after;
use crate::estimator::Feature;
use crate::refusal::Refusal;
use crate::setup::{AutomaticMode, Axis, Register, ToolName};
use crate::situation::Situation;
use crate::wording::Format;

/// The chance for which the number of good parts is given.
const LIKELY: f64 = 0.9;
/// A size is worth gauging before leaving once so many parts have gone by.
const STALE_PARTS: u64 = 3;
/// An offset is proposed if it makes the likely run of good parts so many times as long.
const WORTH_TIMES_PARTS: f64 = 1.2;
/// It is also proposed if it adds this much to the chance that all are good.
const WORTH_CHANCE: f64 = 0.05;
/// However fast the cycle, no more parts than this are looked at.
const MOST_PARTS: f64 = 20_000.0;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Hold")]
pub struct HoldView {
    pub until_s: f64,
    /// The parts that will be made by then, if they are counted.
    pub parts: Option<u64>,
    pub features: Vec<FeatureHold>,
    /// When somebody would be called for want of a reading. It is zero if that has happened, and `None` where
    /// parts are not counted.
    pub calls_after_parts: Option<u64>,
    pub calls_after_s: Option<f64>,
    /// When the lathe would be asked to stop for want of a reading. It is zero if that has happened.
    pub stops_after_parts: Option<u64>,
    pub stops_after_s: Option<f64>,
    /// The lathe is set up to stop when a size is no longer known.
    pub can_stop: bool,
    pub actions: Vec<Action>,
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct FeatureHold {
    pub name: String,
    /// That no part is bad. It is `None` for a size that has not been measured.
    pub chance: Option<f64>,
    /// The most parts, and their seconds, that are all good nine times in ten.
    pub likely_parts: Option<u64>,
    pub likely_s: Option<f64>,
    /// Automatic offsets will follow it.
    pub automatic: bool,
}

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "HoldAction")]
pub struct Action {
    pub text: Text,
    #[serde(flatten)]
    pub kind: ActionKind,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum ActionKind {
    ChangeTool { tool: u32 },
    Gauge { features: Vec<String> },
    Readjust { turret: u32, register: u32, axis: Axis, enter: f64, offset_name: Text },
}

impl Viewer<'_> {
    pub fn hold(&self, until_s: f64) -> Result<HoldView, Refusal> {
        let Situation { setup, timeline, production, estimator, forecast, .. } = self.situation;
        let seconds = timeline.absence_s(until_s)?;
        let parts = (seconds / forecast.part_s()).ceil().min(MOST_PARTS) as u64;
        let counted = |parts: u64| production.period_s().map(|_| parts);
        let each = |feature| Holding::of(&forecast, feature, parts, self.followed_um(feature));
        let holdings = Vec::from_iter(estimator.features().iter().map(each));
        let held = || estimator.features().iter().zip(&holdings);
        let reaches = |severity| {
            let first = |(feature, holding): (&Feature, &Option<Holding>)| {
                let holding = holding.as_ref().filter(|_| feature.setup.is_advised());
                // Any other feature calls only for the checks that the plan requires.
                let planned = (1..=parts).map(|at| (at, 0.0)).filter(|_| holding.is_none());
                let bad = holding.into_iter().flat_map(Holding::expected_bad).chain(planned);
                let bad = [(0, 0.0)].into_iter().chain(bad);
                let mut urgent = bad.filter(|&(at, bad)| {
                    urgency_after(&self.situation, feature, at, bad) >= severity
                });
                urgent.next().map(|(parts, _)| parts)
            };
            held().filter_map(first).min()
        };
        let time_s = |parts: u64| (parts as f64 * forecast.part_s()).round();
        let view = |(feature, holding): (&Feature, &Option<Holding>)| {
            let likely = holding.as_ref().map(|holding| holding.parts_held(LIKELY));
            FeatureHold {
                name: feature.setup.name.clone(),
                chance: holding.as_ref().map(|holding| (holding.chance() * 1e3).round() / 1e3),
                likely_parts: likely.and_then(counted),
                likely_s: likely.map(time_s),
                automatic: self.followed_um(feature).is_some(),
            }
        };
        let toleranced = held().filter(|(feature, _)| feature.setup.tolerance_um().is_some());
        let calls = reaches(Severity::Warning);
        let stops = reaches(Severity::Critical).filter(|_| setup.stop.when_unknown);
        // An insert need last only for as long as the lathe will run.
        let mut actions = Vec::from_iter(self.inserts_to_change(stops.unwrap_or(parts)));
        // An offset rests on the readings, so it is proposed only once they are in.
        match self.features_to_gauge() {
            Some(gauge) => actions.push(gauge),
            None => actions.extend(
                estimator.job().registers().filter_map(|r| self.offset_to_make(r, &holdings)),
            ),
        }
        Ok(HoldView {
            until_s,
            parts: counted(parts),
            features: toleranced.map(view).collect(),
            calls_after_parts: calls.and_then(counted),
            calls_after_s: calls.map(time_s),
            stops_after_parts: stops.and_then(counted),
            stops_after_s: stops.map(time_s),
            can_stop: setup.stop.when_unknown,
            actions,
        })
    }

    /// How much more drift of a feature automatic offsets may take out, if they will take any.
    fn followed_um(&self, feature: &Feature) -> Option<f64> {
        let Situation { setup, sensors, estimator, forecast, .. } = self.situation;
        let follows = setup.automatic.mode == AutomaticMode::On
            && sensors.leading(Role::Offsets).is_some_and(|writer| writer.fault.is_none())
            && feature.setup.is_advised()
            && estimator.response(feature.register) > 0.0
            && (!self.automatic.has_mailbox()
                || self.commissioning.has_passed(feature.register, &self.situation));
        let left_um =
            setup.automatic.max_total_um() - forecast.ledger(feature)?.insert.automatic_um.abs();
        follows.then(|| left_um.max(0.0) * feature.setup.gain().abs())
    }

    fn inserts_to_change(&self, parts: u64) -> impl Iterator<Item = Action> {
        let estimator = self.situation.estimator;
        let in_use = estimator.tools().iter().enumerate().filter(|(_, tool)| tool.in_use);
        in_use.filter_map(move |(at, tool)| {
            let life = estimator.life(at)?.0;
            let (name, left) = (ToolName(tool.setup.number), life.median.round() as u64);
            // One that is nearly fresh has nothing to gain from being changed.
            let used = tool.parts as f64 > 0.15 * life.median;
            let text = text!("leaving-change-insert", name, left);
            (left < parts && used).then_some(Action {
                text,
                kind: ActionKind::ChangeTool { tool: tool.setup.number },
            })
        })
    }

    fn features_to_gauge(&self) -> Option<Action> {
        let Situation { estimator, advice, .. } = self.situation;
        let stale = estimator.features().iter().enumerate().filter(|(at, feature)| {
            let asked = advice.reason(*at).is_some_and(|reason| !reason.is_routine());
            feature.setup.tolerance_um().is_some() && (asked || feature.ungauged >= STALE_PARTS)
        });
        let stale = Vec::from_iter(stale.map(|(_, feature)| feature));
        let changed = stale
            .iter()
            .any(|feature| feature.changed_s > Some(self.situation.production.last_end_s()));
        let features = Vec::from_iter(stale.iter().map(|feature| feature.setup.name.clone()));
        let text = text!("leaving-gauge", next = changed, names = Text::list(&features));
        (!features.is_empty()).then_some(Action { text, kind: ActionKind::Gauge { features } })
    }

    /// The step that leaves most room for the drift to come, where nothing will follow that.
    fn offset_to_make(&self, register: Register, holdings: &[Option<Holding>]) -> Option<Action> {
        let Situation { setup, estimator, advice, .. } = self.situation;
        let moved = estimator.job().moved_by(register).into_iter().filter_map(|at| {
            let feature = &estimator.features()[at];
            Some((feature, holdings[at].as_ref()?)).filter(|_| feature.setup.is_moved())
        });
        let moved = Vec::from_iter(moved);
        let &(chief, _) = moved.iter().find(|(feature, _)| feature.setup.is_advised())?;
        // Advice that stands comes first, or the same error would be corrected twice.
        if self.followed_um(chief).is_some()
            || advice.step(register).is_some()
            || estimator.response(register) != 1.0
        {
            return None;
        }
        let outcome = |shift_um: f64| {
            let each = moved.iter().map(|(feature, holding)| {
                let shifted = holding.shifted(shift_um * feature.setup.gain());
                (shifted.parts_held(LIKELY), shifted.chance())
            });
            each.fold((u64::MAX, 1.0), |all, one| (all.0.min(one.0), all.1 * one.1))
        };
        let unit_um = setup.control.resolution_um(register.axis);
        let reach_um = chief.setup.tolerance_um()? / 3.0 / chief.setup.gain().abs();
        let shifts = (-8..=8).map(|step| (reach_um * f64::from(step) / 8.0 / unit_um).round());
        let tried = shifts.map(|units| (units * unit_um, outcome(units * unit_um)));
        let (shift_um, (parts, chance)) =
            tried.max_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
        let before = outcome(0.0);
        if parts as f64 <= WORTH_TIMES_PARTS * before.0 as f64 + 2.0
            && chance < before.1 + WORTH_CHANCE
        {
            return None;
        }
        let format = Format(&setup.control);
        let Register { turret, number, axis } = register;
        let offset_name = format.offset_name(chief.setup.tool, register);
        let amount = format.amount(register, shift_um);
        let text = text!("leaving-offset", offset_name = &offset_name, amount);
        let enter = setup.control.enter(shift_um, axis);
        Some(Action {
            text,
            kind: ActionKind::Readjust { turret, register: number, axis, enter, offset_name },
        })
    }
}
