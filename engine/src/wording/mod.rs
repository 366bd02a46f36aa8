//! Puts calls into an operator's words and the control's units.

mod process;
mod requests;

use std::fmt;

use lathewatch_models::size::Moment;
use lathewatch_protocol::Role;
use lathewatch_protocol::units::Length;

use super::Machine;
use super::alert::{Content, Step};
use super::calls::{Call, Subject};
use super::cuts::Finding;
use super::estimator::Feature;
use crate::setup::{ControlUnit, Register};

const FAR_OFF_S: f64 = 2.0 * 3600.0;

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} wear of offset {}", self.axis, self.number)?;
        if self.turret == 1 { Ok(()) } else { write!(f, " on turret {}", self.turret) }
    }
}

/// A number with its sign always shown, and a true minus, which cannot be missed from afar.
fn signed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    match digits.trim_matches(['0', '.']) {
        "" => "0".into(),
        _ => format!("{}{digits}", if value < 0.0 { '\u{2212}' } else { '+' }),
    }
}

fn count(number: u64, what: &str) -> String {
    format!("{number} {what}{}", if number == 1 { "" } else { "s" })
}

fn duration(seconds: f64) -> String {
    match seconds / 60.0 {
        minutes if minutes < 20.0 => format!("{:.0} min", minutes.max(1.0)),
        minutes if minutes < 100.0 => format!("{:.0} min", (minutes / 5.0).round() * 5.0),
        minutes => format!("{:.0} h", minutes / 60.0),
    }
}

impl Machine {
    /// Such as `journal Ø40.000 0/−0.025`.
    pub(super) fn label(&self, feature: &Feature) -> String {
        let (setup, control) = (&feature.setup, &self.setup.control);
        let unit_um = control.unit.um();
        // A limit is never shown rounded, unless it was drawn in the other unit.
        let exact = |decimals: &usize| {
            let steps = |limit: Length| limit.um() / unit_um * 10f64.powi(*decimals as i32);
            setup
                .upper
                .into_iter()
                .chain(setup.lower)
                .all(|limit| (steps(limit) - steps(limit).round()).abs() < 1e-6)
        };
        let decimals = (control.decimals()..=5).find(exact).unwrap_or(control.decimals());
        if setup.nominal.um() == 0.0 {
            return setup.name.clone();
        }
        let sign = if setup.is_diameter() { "Ø" } else { "" };
        let limits = match setup.upper.zip(setup.lower) {
            Some((upper, lower)) if upper.um() == -lower.um() => {
                format!(" ±{:.decimals$}", upper.um() / unit_um)
            }
            Some((upper, lower)) => {
                format!(
                    " {}/{}",
                    signed(upper.um() / unit_um, decimals),
                    signed(lower.um() / unit_um, decimals)
                )
            }
            None => String::new(),
        };
        format!("{} {sign}{:.decimals$}{limits}", setup.name, setup.nominal.um() / unit_um)
    }

    /// A size as a gauge shows it.
    pub(super) fn size_text(&self, feature: &Feature, size_um: f64) -> String {
        let control = &self.setup.control;
        if feature.setup.nominal.um() == 0.0 {
            return self.change_text(size_um);
        }
        let size = (feature.setup.target_um() + size_um) / control.unit.um();
        format!("{size:.*} {}", control.decimals(), control.unit.name())
    }

    /// A small change of size, with its sign.
    fn change_text(&self, um: f64) -> String {
        match self.setup.control.unit {
            ControlUnit::Mm => format!("{} µm", signed(um, 0)),
            ControlUnit::In => format!("{} in", signed(um / ControlUnit::In.um(), 4)),
        }
    }

    /// A small distance, with no sign, and never shown as nothing.
    fn distance_text(&self, um: f64) -> String {
        let least_um = if self.setup.control.unit == ControlUnit::Mm { 1.0 } else { 2.54 };
        self.change_text(um.abs().max(least_um)).replace('+', "")
    }

    fn names(&self, features: &[usize]) -> Vec<String> {
        features.iter().map(|&index| self.features()[index].setup.name.clone()).collect()
    }

    pub(super) fn word(&self, call: &Call, now: &Moment) -> Content {
        let features: Vec<&Feature> =
            call.features.iter().map(|&index| &self.features()[index]).collect();
        let mut content = Content {
            features: self.names(&call.features),
            cause: Some(self.cause_of(call, now)),
            channels: call.names.clone(),
            answers: call.answers.clone(),
            stop: call.subject == Subject::Power,
            ..Content::default()
        };
        let mut heading = self.setup.name.to_string();
        (content.action, content.reason) = match (&call.subject, features.first()) {
            (Subject::Offset(register), Some(feature)) => {
                heading = format!("{heading} · {}", self.label(feature));
                self.word_offset(call, *register, feature, now, &mut content)
            }
            (Subject::Conflict(register), _) => {
                let off = |feature: &&Feature| {
                    let size_um = self.sizing().size_of(feature, now).unwrap_or_default().mean;
                    format!(
                        "{} is {} from its middle",
                        feature.setup.name,
                        self.change_text(size_um)
                    )
                };
                let offs: Vec<String> = features.iter().map(off).collect();
                let action = format!(
                    "Correct {} in the program, or give each its own offset.",
                    content.features.join(" or ")
                );
                (action, format!("No step of {register} suits both: {}.", offs.join(", and ")))
            }
            (Subject::Insert(tool), _) => self.word_insert(*tool, &mut content),
            (Subject::Probe(tool), _) => {
                let number = *content.tool.insert(self.tools()[*tool].setup.number);
                content.channels = self.channels_for(&[Role::FlankProbe, Role::TipProbe], |wired| wired.channel.tool.is_none_or(|own| own == number));
let reason = "Its last reading is far from what was expected: there \
                 may be a chip on the edge, or dirt on the probe.";
                (format!("T{number:02}: look at the insert, and probe it again."), reason.into())
            }
            (Subject::Gauge, _) => self.word_gauge(&call.features, now),
            (Subject::Query(_), Some(feature)) => self.word_query(feature, &call.answers),
            (Subject::Zeroing(tool), _) => {
                content.tool = Some(*tool);
                self.word_zeroing(*tool, &features)
            }
            (Subject::OutOfTolerance, _) => {
                self.word_bad_parts(&features, &mut content)
            }
            (Subject::Power, _) => self.word_findings(Finding::is_grave, &mut content),
            (Subject::Cut(sign), _) => self.word_findings(|finding| finding.sign == *sign, &mut content),
            (Subject::Table(_), Some(feature)) => (
                format!("Load the correction table for {} into the control.", feature.setup.name),
                feature.table_wear_um.map_or("None has been loaded for this job.".into(), |loaded_um| {
                    let taper = self.distance_text(2.0 * (call.shift_um - loaded_um));
                    format!("The edge now wears at another rate, and the old table leaves a taper of {taper}.")
                }),
            ),
            (Subject::Dress, _) => {
                let view = self.grinder_view();
                let energy = view.as_ref().and_then(|view| view.specific_energy_j_per_mm3).map(|j| format!("{j:.0} J/mm³"));
                let times = view.and_then(|view| view.dullness).map(|times| format!("{times:.2} times a fresh wheel's"));
                let said: Vec<String> = energy.into_iter().chain(times).collect();
                ("Dress the wheel.".into(), format!("Its specific energy is {}.", said.join(", ")))
            }
            (Subject::Coolant, _) => self.word_coolant(),
            (Subject::Sensor(ailment), _) => self.word_sensors(*ailment, call),
            (Subject::DirtyProbe, _) => (
                format!("Clean the tool probe {}.", call.names.join(", ")),
                "Its readings keep jumping. The wild ones are left out until three in a row are good.".into(),
            ),
            (Subject::Model, _) => (
                format!("Gauge {} more often, and check that the thermocouples are in place.", content.features.join(", ")),
                "The model has been doing worse than the last reading, so advice rests on that reading until the model is better again.".into(),
            ),
            (Subject::Unstable, _) => self.word_unstable(&features, &content.features.join(", ")),
            (Subject::Node(node), _) => (
                format!("Check the power and the network of edge node {node}."),
                "It has gone silent, so there is no fresh \
                 advice. Gauge parts as you would without it."
                    .into(),
            ),
            (Subject::Offset(_) | Subject::Table(_) | Subject::Query(_), None) => Default::default(),
        };
        content.message = format!("{heading} · {} {}", content.action, content.reason);
        content
    }

    /// Such as `T0303: change X wear by −0.008 mm (+INPUT).`
    fn instruction(&self, feature: &Feature, shift_um: f64) -> String {
        let (control, Register { turret, number, axis }) = (&self.setup.control, feature.register);
        let place = if turret == 1 { String::new() } else { format!(" (turret {turret})") };
        let (amount, unit) =
            (signed(control.enter(shift_um, axis), control.decimals()), control.unit.name());
        format!(
            "T{:02}{number:02}{place}: change {axis:?} wear by {amount} {unit} (+INPUT).",
            feature.setup.tool
        )
    }

    /// What each feature would be told if it were too large, for a setter to check the signs by.
    pub fn describe_signs(&self) -> Vec<String> {
        let too_large_um = if self.setup.control.unit == ControlUnit::Mm { 10.0 } else { 25.4 };
        let describe = |feature: &Feature| {
            let instruction = self.instruction(feature, -too_large_um / feature.setup.gain());
            format!(
                "{}, if {} too large: {instruction}",
                self.label(feature),
                self.distance_text(too_large_um)
            )
        };
        self.features().iter().map(describe).collect()
    }

    fn word_offset(
        &self,
        call: &Call,
        register: Register,
        feature: &Feature,
        now: &Moment,
        content: &mut Content,
    ) -> (String, String) {
        let control = &self.setup.control;
        let (enter, unit) = (control.enter(call.shift_um, register.axis), control.unit.name());
        let Register { turret, number, axis } = register;
        let step_um = (call.shift_um * feature.setup.gain() * 100.0).round() / 100.0;
        content.step =
            Some(Step { step_um, turret, register: number, axis, enter, unit: unit.into() });
        content.tool = Some(feature.setup.tool);
        let action = self.instruction(feature, call.shift_um);

        let size_um = self.sizing().size_of(feature, now).unwrap_or_default().mean;
        let mut reasons = if feature.take_back {
            content.parts_left = Some(0);
            self.word_take_back(feature, size_um)
        } else if self.job().is_trial(feature) {
            let side = if size_um < 0.0 { "under" } else { "over" };
            vec![format!(
                "Setting up: the size is {} {side} the middle.",
                self.distance_text(size_um)
            )]
        } else if feature.is_classic() {
            vec![self.word_rule(feature)]
        } else {
            vec![self.word_urgency(feature, size_um, now, content), self.word_shares(feature, now)]
        };
        reasons.extend(content.cause.and_then(process::hint).map(str::to_owned));
        reasons.extend(
            self.automatic
                .excuse(register)
                .map(|why| format!("It was not made automatically: {why}.")),
        );
        if call.capped {
            reasons.push("This is the largest single step; more will follow.".into());
        }
        if !feature.take_back && (call.capped || self.job().is_trial(feature)) {
            reasons.push("Cut one part after it, and gauge that.".into());
        }
        if content.features.len() > 1 {
            reasons.push(format!("It also moves {}.", content.features[1..].join(" and ")));
        }
        if let Some(ago_s) =
            feature.last.map(|last| now.time_s - last.time_s).filter(|&ago_s| ago_s > 1200.0)
        {
            reasons.push(format!("Last measured {} ago.", duration(ago_s)));
        }
        reasons.retain(|reason| !reason.is_empty());
        (action, reasons.join(" "))
    }

    fn word_take_back(&self, feature: &Feature, size_um: f64) -> Vec<String> {
        let side = if size_um < 0.0 { "small" } else { "large" };
        let mut reasons = vec![format!(
            "Do it before the first cut: the fresh insert would cut {} {side}, after {} of wear on the last one.",
            self.distance_text(size_um),
            self.distance_text(feature.worn_um.mean)
        )];
        reasons.extend(self.word_wear_doubt(feature));
        if self.sizing().ledger(feature).and_then(|l| l.zeroing).is_some_and(|z| !z.told) {
            reasons.push("If you zeroed the wear offset, do not add this.".into());
        }
        reasons
    }

    /// Says so, if sizes alone have not told the worn insert's wear from heat.
    fn word_wear_doubt(&self, feature: &Feature) -> Option<String> {
        let doubt_um = 2.0 * feature.worn_um.sd;
        let vague = doubt_um > feature.setup.tolerance_um()? / 4.0;
        (vague && !self.tools()[feature.tool].is_probed()).then(|| {
            format!(
                "Heat and wear cannot be told apart here, so the wear is known only to ±{}, and the first part may be out.",
                self.distance_text(doubt_um)
            )
        })
    }

    fn word_urgency(
        &self,
        feature: &Feature,
        size_um: f64,
        now: &Moment,
        content: &mut Content,
    ) -> String {
        let half_um = feature.setup.tolerance_um().unwrap_or(0.0) / 2.0;
        let (limit, side) = if size_um > 0.0 { ("Upper", "upper") } else { ("Lower", "lower") };
        let drift = self.sizing().drift(feature, now);
        let outward = size_um.abs() >= half_um || (drift.heat + drift.wear) * size_um > 0.0;
        let seconds = drift.seconds_to(size_um, half_um).filter(|_| outward);
        content.parts_left = seconds
            .zip(self.production().period_s)
            .map(|(seconds, period_s)| (seconds / period_s) as u64);
        content.parts_left = content.parts_left.or((seconds == Some(0.0)).then_some(0));
        // A limit that is hours off is not why the offset is wanted: the size is near it already.
        let soon_s = seconds.filter(|&seconds| seconds < FAR_OFF_S);
        match (soon_s, soon_s.and(content.parts_left)) {
            (Some(0.0), _) => format!(
                "The size is about {} past its {side} limit.",
                self.distance_text(size_um.abs() - half_um)
            ),
            (_, Some(0)) => format!("{limit} limit at the next part."),
            (_, Some(parts)) => format!("{limit} limit in about {}.", count(parts, "part")),
            (Some(seconds), None) => format!("{limit} limit in about {}.", duration(seconds)),
            (None, None) => format!(
                "The size is about {} from its {side} limit.",
                self.distance_text(half_um - size_um.abs())
            ),
        }
    }

    fn word_shares(&self, feature: &Feature, now: &Moment) -> String {
        let (heat_um, wear_um) = self.estimator().shares_um(feature, now);
        let shares =
            [(heat_um, "heat"), (wear_um, "wear")].into_iter().filter(|(um, _)| um.abs() >= 0.5);
        let shares: Vec<String> =
            shares.map(|(um, cause)| format!("{} {cause}", self.change_text(um))).collect();
        let since = if feature.since.is_offset { "the last offset" } else { "the first part" };
        if shares.is_empty() {
            String::new()
        } else {
            format!("Since {since}: {}.", shares.join(", "))
        }
    }

    fn word_insert(&self, index: usize, content: &mut Content) -> (String, String) {
        let tool = &self.tools()[index];
        let life = tool.life_parts();
        content.tool = Some(tool.setup.number);
        content.parts_left = life.map(|life| life.median.round() as u64);
        let left = match life.filter(|life| life.median >= 0.5) {
            Some(life) => {
                let parts = count(life.median.round() as u64, "part");
                format!(": about {parts} left ({:.0} to {:.0})", life.low.floor(), life.high.ceil())
            }
            None => String::new(),
        };
        let flank = self.distance_text((tool.wear.flank_um() / 5.0).round() * 5.0);
        let limit = self.distance_text(tool.setup.wear_limit_um());
        let action = format!("T{:02}: change the insert.", tool.setup.number);
        (action, format!("Flank wear is about {flank}, and its limit is {limit}{left}."))
    }

    fn word_bad_reading(&self, feature: &Feature) -> Option<String> {
        let last = feature.last?;
        let beyond = self.distance_text(last.size_um.abs() - feature.setup.tolerance_um()? / 2.0);
        let side = if last.size_um > 0.0 { "over its upper" } else { "under its lower" };
        let part = last.part.map(|number| format!(" on part {number}")).unwrap_or_default();
        Some(format!(
            "{} measured {}{part}, {beyond} {side} limit.",
            feature.setup.name,
            self.size_text(feature, last.size_um)
        ))
    }
}
