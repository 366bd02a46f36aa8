//! The words for what is wrong with the process: cuts, coolant, sensors, the model and bad parts.

use lathewatch_models::Estimate;
use lathewatch_models::health::Ailment;
use lathewatch_models::power::{Sign, Trim};
use lathewatch_models::quality::Breach;

use super::{count, duration, signed};
use crate::alert::Content;
use crate::calls::Call;
use crate::coolant::Trouble;
use crate::cuts::Finding;
use crate::estimator::Feature;
use crate::{Cause, Machine};

type Words = (String, String);

fn tool_name(finding: &Finding) -> String {
    finding.tool.map_or("The spindle".into(), |tool| format!("T{tool:02}"))
}

fn percent(share: f64) -> String {
    format!("{}%", signed(100.0 * share, 0))
}

fn evidence(finding: &Finding) -> String {
    let (name, ratio) = (tool_name(finding), finding.ratio.unwrap_or(1.0));
    let when = finding.at_s.filter(|&at_s| at_s >= 1.0).map(|at_s| format!(" {at_s:.0} s in"));
    let when = when.unwrap_or_default();
    let parts = match (finding.since_part, finding.part) {
        (first, last) if first < last => format!("parts {first} to {last}"),
        (_, last) => format!("part {last}"),
    };
    match finding.sign {
        Sign::Broken => format!("{name} lost its load in the cut{when}, on {parts}."),
        Sign::Missing => {
            format!("{name} took {:.0}% of its usual load{when}, on {parts}.", 100.0 * ratio)
        }
        Sign::Heavy => format!("{name} took {ratio:.1} times its usual load{when}, on {parts}."),
        Sign::Ripple => format!("{name} has {ratio:.1} times its usual ripple, on {parts}."),
        Sign::Dull => {
            format!("{name} takes {:.0}% more power than when it was sharp.", 100.0 * (ratio - 1.0))
        }
        _ => format!("{name} was overloaded{when}, on {parts}."),
    }
}

fn remedy(finding: &Finding, cause: Option<Cause>) -> String {
    let tool = finding.tool.map_or("the tools".into(), |tool| format!("T{tool:02}"));
    match finding.sign {
        Sign::Missing if cause == Some(Cause::Stock) => {
            format!("Stop and look at the blank and at {tool}.")
        }
        Sign::Missing => format!("Stop and look at {tool}: it may be broken or missing."),
        Sign::Heavy => {
            let Trim { feed, speed, .. } = Trim::against(finding.ratio.unwrap_or(1.0));
            format!(
                "Check the blank: it is oversize or hard. If the batch is, change the feed of {tool} \
                 by {} and its speed by {}.",
                percent(feed),
                percent(speed)
            )
        }
        Sign::Ripple => format!(
            "Look at the edge of {tool}. If it is whole, change its speed by 10% against chatter."
        ),
        Sign::Dull => format!("Probe or look at {tool}: it may be dull."),
        _ => format!("Stop and look at {tool}: it may be broken."),
    }
}

impl Machine {
    pub(super) fn word_findings(
        &self,
        wanted: impl Fn(&Finding) -> bool,
        content: &mut Content,
    ) -> Words {
        let findings: Vec<&Finding> =
            self.cuts.findings.iter().filter(|finding| wanted(finding)).collect();
        let Some(first) = findings.first() else { return Words::default() };
        (content.tool, content.sign) = (first.tool, Some(first.sign));
        let reasons: Vec<String> =
            findings.iter().take(4).map(|finding| evidence(finding)).collect();
        (remedy(first, content.cause), reasons.join(" "))
    }

    pub(super) fn word_bad_parts(&self, features: &[&Feature], content: &mut Content) -> Words {
        let mut reasons: Vec<String> =
            features.iter().filter_map(|feature| self.word_bad_reading(feature)).collect();
        content.suspects = self.suspects(features);
        let suspects = match content.suspects.and_then(|s| s.first_part.zip(s.last_part)) {
            Some((first, last)) if first < last => format!("parts {first} to {last}"),
            Some((_, last)) => format!("part {last}"),
            None => "the parts made since the last good one".into(),
        };
        let finding = features.iter().find_map(|feature| self.finding_for(feature));
        let defied = features.iter().any(|feature| feature.defies_offset());
        content.stop = defied || finding.is_some_and(Finding::is_grave);
        let action = if let Some(finding) = finding {
            (content.tool, content.sign) = (finding.tool, Some(finding.sign));
            reasons.push(evidence(finding));
            format!("{} Check {suspects}.", remedy(finding, content.cause))
        } else if defied {
            reasons.push("An offset was made since the last bad part, and did not help.".into());
            format!(
                "Stop and inspect the insert, the gauge and the offset's sign. Check {suspects}."
            )
        } else {
            format!("Set the part aside, gauge the next, and check {suspects}.")
        };
        reasons.extend(
            match content.cause.filter(|_| finding.is_none() && !defied) {
                _ if finding.is_none() && features.iter().any(|f| f.is_wild()) => {
                    Some("That is far from what was expected: clean the part and the gauge.")
                }
                Some(Cause::Heat) => Some("The likely cause is heat."),
                Some(Cause::Wear) => Some("The likely cause is wear."),
                cause => cause.and_then(hint),
            }
            .map(str::to_owned),
        );
        (action, reasons.join(" "))
    }

    pub(super) fn word_sensors(&self, ailment: Ailment, call: &Call) -> Words {
        let names = call.names.join(", ");
        let fault = self
            .channels
            .iter()
            .find(|wired| wired.ailment() == Some(ailment))
            .and_then(|w| w.fault);
        let (action, what) = match ailment {
            Ailment::Open => (
                "Check the wiring of",
                format!("Its fault is: {}.", fault.map_or("open".into(), |f| f.to_string())),
            ),
            Ailment::Missing => ("Check the source of", "No value has come for some time.".into()),
            Ailment::Frozen => {
                ("Check the module and the wiring of", "The value has frozen.".into())
            }
            Ailment::Jumping => (
                "Check the mounting and the wiring of",
                "The value has jumped, as no casting can.".into(),
            ),
            _ => ("Check the shield and the terminals of", "The value has become noisy.".into()),
        };
        (
            format!("{action} {names}."),
            format!("{what} Sizes are estimated without it, and less surely, until it is well."),
        )
    }

    pub(super) fn word_coolant(&self) -> Words {
        let (action, reason) = match self.coolant.trouble() {
            Some(Trouble::Pressure { bar, limit }) if bar < limit => (
                "its level, the pump and the hoses",
                format!("Its pressure is {bar:.1} bar, and should be over {limit:.1}."),
            ),
            Some(Trouble::Pressure { bar, limit }) => (
                "the nozzles and the filter",
                format!("Its pressure is {bar:.1} bar, and should be under {limit:.1}."),
            ),
            Some(Trouble::Warm { celsius, limit }) => (
                "its level and the cooler",
                format!("It is at {celsius:.0} °C, and should be under {limit:.0}."),
            ),
            None => return Words::default(),
        };
        (format!("Check the coolant: {action}."), reason)
    }

    pub(super) fn word_unstable(&self, features: &[&Feature], names: &str) -> Words {
        let pattern = match features.iter().find_map(|feature| feature.gaugings.instability()) {
            Some(Breach::EightOnOneSide | Breach::FourOfFiveBeyondOneSigma) => {
                "keep falling on one side of"
            }
            _ => "scatter more than they did about",
        };
        (
            format!("Look at the clamping, the insert's seat and the gauge for {names}."),
            format!("Its readings {pattern} what is expected."),
        )
    }

    /// What a rest of `seconds` has done to each feature.
    pub(crate) fn word_changes(&self, seconds: f64, changes: &[(&Feature, Estimate)]) -> String {
        let told = changes.iter().filter(|(_, um)| um.mean.abs() >= um.sd.max(1.0)).take(4);
        let told: Vec<String> = told
            .map(|(f, um)| format!("{} by about {}", f.setup.name, self.change_text(um.mean)))
            .collect();
        let doubt_um = changes.iter().map(|(_, um)| um.mean.abs() + 2.0 * um.sd).reduce(f64::max);
        match (doubt_um, told.len()) {
            (None, _) => String::new(),
            (Some(um), 0) => format!(
                "A break of {} has changed no size by more than {}.",
                duration(seconds),
                self.distance_text(um)
            ),
            _ => format!("A break of {} has changed {}.", duration(seconds), told.join(", ")),
        }
    }

    pub(super) fn word_rule(&self, feature: &Feature) -> String {
        let made = self.production().total.saturating_sub(feature.since.parts);
        let read = feature
            .last
            .map(|last| format!("The last reading was {}", self.size_text(feature, last.size_um)));
        format!(
            "By this feature's rule. {}; {} made since the last offset.",
            read.unwrap_or_default(),
            count(made, "part")
        )
    }
}

/// For a cause that the shares of heat and wear do not tell.
pub(super) fn hint(cause: Cause) -> Option<&'static str> {
    match cause {
        Cause::Chipping => Some("The edge may have chipped: look at it first."),
        Cause::Stock => Some("The stock is harder or larger than it was."),
        Cause::Coolant => Some("The likely cause is the coolant."),
        _ => None,
    }
}
