//! The words for what is wrong with the process: cuts, coolant, sensors, the model and bad parts.

use lathewatch_catalogue::{Joint, Text, text};
use lathewatch_models::health::Ailment;
use lathewatch_models::power::{Sign, Trim};
use lathewatch_models::quality::Breach;

use super::format::signed;
use super::{Wording, Words};
use crate::advice::AdvisedStep;
use crate::alert_kinds::{Cause, Subject};
use crate::alerts::Condition;
use crate::estimator::Feature;
use crate::event::Content;
use crate::monitors::{CoolantFault, CutFault};
use crate::setup::ToolName;

/// No more faults or results than this are spelled out in one alert.
const MOST_TOLD: usize = 4;

fn parts(first: u64, last: u64) -> Text {
    match first < last {
        true => text!("parts-numbered", first, last),
        false => text!("part-numbered", last),
    }
}

fn evidence(fault: &CutFault) -> Text {
    let tool = fault.tool.map_or(text!("cut-spindle"), |tool| ToolName(tool).into());
    let (parts, ratio) = (parts(fault.since_part, fault.part), fault.ratio.unwrap_or(1.0));
    let at_s = fault.at_s.filter(|&at_s| at_s >= 1.0);
    let (timed, seconds, times) =
        (at_s.is_some(), at_s.map(|at_s| Text::fixed(at_s, 0)), Text::fixed(ratio, 1));
    match fault.sign {
        Sign::Broken => text!("cut-lost-load", tool, timed, seconds, parts),
        Sign::Missing => {
            text!("cut-light", percent = Text::fixed(100.0 * ratio, 0), tool, timed, seconds, parts)
        }
        Sign::Heavy => text!("cut-heavy", tool, times, timed, seconds, parts),
        Sign::Ripple => text!("cut-ripple", tool, times, parts),
        Sign::Dull => text!("cut-dull", percent = Text::fixed(100.0 * (ratio - 1.0), 0), tool),
        _ => text!("cut-overloaded", tool, timed, seconds, parts),
    }
}

fn remedy(fault: &CutFault, cause: Option<Cause>) -> Text {
    let tool = fault.tool.map_or(text!("cut-tools"), |tool| ToolName(tool).into());
    match fault.sign {
        Sign::Missing if cause == Some(Cause::Stock) => text!("remedy-blank", tool),
        Sign::Missing => text!("remedy-missing", tool),
        Sign::Heavy => {
            let Trim { feed, speed, .. } = Trim::against(fault.ratio.unwrap_or(1.0));
            let [feed, speed] = [feed, speed].map(|share| format!("{}%", signed(100.0 * share, 0)));
            text!("remedy-heavy", tool, feed, speed)
        }
        Sign::Ripple => text!("remedy-ripple", tool),
        Sign::Dull => text!("remedy-dull", tool),
        _ => text!("remedy-broken", tool),
    }
}

pub(super) fn word_faults(faults: &[&CutFault], cause: Option<Cause>) -> Words {
    let reasons = faults.iter().take(MOST_TOLD).map(|fault| evidence(fault));
    (faults.first().map(|first| remedy(first, cause)).into(), Text::sentences(reasons))
}

pub(super) fn word_unstable(features: &[&Feature], names: Text) -> Words {
    let pattern = match features.iter().find_map(|feature| feature.past_readings.instability()) {
        Some(Breach::EightOnOneSide | Breach::FourOfFiveBeyondOneSigma) => {
            text!("unstable-one-side")
        }
        _ => text!("unstable-scatter"),
    };
    (text!("unstable", names), pattern)
}

impl Wording<'_> {
    pub(super) fn word_bad_parts(
        &self,
        features: &[&Feature],
        fault: Option<&CutFault>,
        content: &Content,
    ) -> Words {
        let mut reasons =
            Vec::from_iter(features.iter().filter_map(|feature| self.word_bad_reading(feature)));
        let parts = match content.suspects.and_then(|s| s.first_part.zip(s.last_part)) {
            Some((first, last)) if first > last => {
                text!("parts-across-reset", first, last)
            }
            Some((first, last)) => parts(first, last),
            None => text!("parts-since-good"),
        };
        let action = if let Some(fault) = fault {
            reasons.push(evidence(fault));
            Text::sentences([remedy(fault, content.cause), text!("bad-check", parts)])
        } else if content.stop {
            reasons.push(text!("bad-despite-offset"));
            text!("bad-stop", parts)
        } else {
            // This alert hides the advice, and the next part would be as bad without it.
            let moves = |step: &AdvisedStep| features.iter().any(|f| f.register == step.register);
            let is_advised = self.situation.advice.steps.iter().any(moves);
            let offset = is_advised.then(|| text!("bad-offset-first"));
            Text::sentences([text!("bad-set-aside", parts)].into_iter().chain(offset))
        };
        reasons.extend(match content.cause.filter(|_| fault.is_none() && !content.stop) {
            _ if fault.is_none() && features.iter().any(|f| f.is_wild()) => Some(text!("bad-wild")),
            Some(Cause::Heat) => Some(text!("cause-heat")),
            Some(Cause::Wear) => Some(text!("cause-wear")),
            cause => cause.and_then(hint),
        });
        (action, Text::sentences(reasons))
    }

    pub(super) fn word_late_results(&self, subject: &Subject) -> Words {
        let results = self.situation.monitors.late.about(subject);
        let Some(first) = results.first() else { return Words::default() };
        let sizes = Text::join(
            Joint::Sizes,
            results.iter().take(MOST_TOLD).map(|result| {
                let size = self.format.whole_size(result.size_um);
                result.part.map_or(size.clone(), |part| text!("late-size-of-part", size, part))
            }),
        );
        let (name, more) = (&first.feature, results.len().saturating_sub(MOST_TOLD));
        let found = match first.failed {
            true => text!("late-failed", count = results.len(), name),
            false => text!("late-measured", name, sizes, more),
        };
        (text!("late-hold", job = &first.job), Text::sentences([text!("late-result"), found]))
    }

    fn word_bad_reading(&self, feature: &Feature) -> Option<Text> {
        let last = feature.last?;
        let (name, part, numbered) = (&feature.setup.name, last.part, last.part.is_some());
        if feature.setup.is_go_no_go() {
            return Some(text!("bad-failed", name, numbered, part));
        }
        let half_um = feature.setup.tolerance_um().unwrap_or(0.0) / 2.0;
        let off = self.format.distance(last.size_um.abs() - half_um);
        let (size, upper) = (self.format.size(feature, last.size_um), last.size_um > 0.0);
        Some(text!("bad-measured", name, size, numbered, part, off, upper))
    }

    pub(super) fn word_sensors(&self, ailment: Ailment, condition: &Condition) -> Words {
        let names = Text::list(&condition.names);
        let (action, what) = match ailment {
            Ailment::Open => {
                let mut inputs = self.situation.sensors.inputs().iter();
                let fault = inputs
                    .find(|input| input.ailment() == Some(ailment))
                    .and_then(|input| input.fault);
                let fault =
                    fault.map_or("open".into(), |fault| fault.to_string().replace(' ', "_"));
                let fault = text!("sensor-fault", fault);
                (text!("sensor-wiring", names), text!("sensor-open", fault))
            }
            Ailment::Missing => (text!("sensor-source", names), text!("sensor-missing")),
            Ailment::Frozen => (text!("sensor-module", names), text!("sensor-frozen")),
            Ailment::Jumping => (text!("sensor-mounting", names), text!("sensor-jumping")),
            _ => (text!("sensor-shield", names), text!("sensor-noisy")),
        };
        (action, Text::sentences([what, text!("sensor-left-out")]))
    }

    pub(super) fn word_coolant(&self) -> Words {
        match self.situation.monitors.coolant.fault() {
            Some(CoolantFault::Pressure { bar, limit }) => {
                let (low, [bar, limit]) =
                    (bar < limit, [bar, limit].map(|bar| Text::fixed(bar, 1)));
                (text!("coolant-pressure", low), text!("coolant-pressure-why", bar, low, limit))
            }
            Some(CoolantFault::Warm { celsius, limit }) => {
                let [celsius, limit] = [celsius, limit].map(|celsius| Text::fixed(celsius, 0));
                (text!("coolant-warm"), text!("coolant-warm-why", celsius, limit))
            }
            None => Words::default(),
        }
    }
}

/// For a cause that the shares of heat and wear do not tell.
pub(super) fn hint(cause: Cause) -> Option<Text> {
    match cause {
        Cause::Chipping => Some(text!("cause-chipping")),
        Cause::Stock => Some(text!("cause-stock")),
        Cause::Coolant => Some(text!("cause-coolant")),
        _ => None,
    }
}
