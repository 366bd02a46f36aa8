//! InfluxDB's line protocol. `docs/interfaces.md` lists the measurements.
//!
//! The influxdb2 crate's own builder lets NaN, backslashes and line breaks through, so the lines
//! are made here. Every number is a float, so no field can ever change its type.

use std::fmt::Write;

use lathewatch_engine::setup::ToolName;
use lathewatch_engine::{Alert, AlertState, Event, EventKind, Machine, StateSample};
use lathewatch_models::quality::Capability;
use lathewatch_protocol::Name;
use serde::Serialize;

use crate::state::Batch;

/// The nanoseconds of a reading come from its id, so that a void can find its point again. An earlier
/// release gave no ids, and took them from a typed reading's own time.
fn reading_ns(id: Option<&str>, time_s: f64) -> u32 {
    let number = id.and_then(|id| id.strip_prefix('r')?.parse::<u64>().ok());
    number
        .map_or(((time_s.fract() * 1e3).fract() * 1e6) as u32, |number| (number % 1_000_000) as u32)
}

#[derive(Clone)]
struct Point {
    series: String,
    fields: String,
}

/// An enum's name as JSON has it.
fn word(value: impl Serialize) -> String {
    serde_json::to_value(value)
        .ok()
        .and_then(|json| json.as_str().map(str::to_owned))
        .unwrap_or_default()
}

impl Point {
    fn new(measurement: &str, machine: &Name) -> Self {
        Self { series: format!("{measurement},machine={machine}"), fields: String::new() }
    }

    /// No version of InfluxDB can take a line break in a tag, and they disagree on backslashes, so
    /// those become a space and a character that looks the same.
    fn tag(mut self, key: &str, value: &str) -> Self {
        let _ = write!(self.series, ",{key}=");
        for c in if value.is_empty() { "-" } else { value }.chars() {
            match c {
                '\\' => self.series.push('\u{2216}'),
                ',' | '=' => self.series.extend(['\\', c]),
                _ if c == ' ' || c.is_control() => self.series.push_str("\\ "),
                _ => self.series.push(c),
            }
        }
        self
    }

    fn number(mut self, key: &str, value: impl Into<Option<f64>>) -> Self {
        if let Some(value) = value.into().filter(|value| value.is_finite()) {
            let _ = write!(self.fields, ",{key}={value}");
        }
        self
    }

    fn flag(self, key: &str, on: bool) -> Self {
        self.number(key, f64::from(on))
    }

    fn text(mut self, key: &str, value: &str) -> Self {
        let value = value.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
        let _ = write!(self.fields, ",{key}=\"{value}\"");
        self
    }

    fn capability(self, indices: Option<Capability>) -> Self {
        (self.number("cp", indices.map(|indices| indices.cp)))
            .number("cpk", indices.map(|indices| indices.cpk))
            .number("pp", indices.map(|indices| indices.pp))
            .number("ppk", indices.map(|indices| indices.ppk))
    }

    fn write(&self, time_s: f64, nanoseconds: u32, to: &mut String) {
        if let Some(fields) = self.fields.strip_prefix(',') {
            let _ = writeln!(
                to,
                "{} {fields} {}",
                self.series,
                (time_s * 1e3).round() as i128 * 1_000_000 + i128::from(nanoseconds)
            );
        }
    }
}

/// InfluxDB keeps one point for a series and a time, so a count in the nanoseconds keeps two
/// things of the same millisecond apart.
#[derive(Default)]
pub struct Writer(u32);

impl Writer {
    fn next(&mut self) -> u32 {
        self.0 = (self.0 + 1) % 1_000_000;
        self.0
    }

    pub fn samples(&mut self, machine: &Machine, batch: &Batch) -> String {
        let mut lines = String::new();
        for record in &batch.records {
            let nanoseconds = self.next();
            let point =
                |name: &str| Point::new("sample", &machine.setup().name).tag("channel", name);
            for (name, value) in &record.values {
                let sample = machine
                    .channels()
                    .named(name)
                    .zip(value.number())
                    .and_then(|(channel, number)| machine.channels().sample(channel, number));
                if let Some((role, value)) = sample.filter(|(role, _)| !role.is_reading()) {
                    point(name).tag("role", &word(role)).number("value", value).write(
                        record.time_s,
                        nanoseconds,
                        &mut lines,
                    );
                }
            }
            for (name, quality) in
                record.faults.iter().filter(|(name, _)| machine.channels().named(name).is_some())
            {
                point(name).text("fault", &word(quality)).write(
                    record.time_s,
                    nanoseconds,
                    &mut lines,
                );
            }
        }
        lines
    }

    pub fn capability(
        &mut self,
        machine: &Name,
        time_s: f64,
        feature: &str,
        indices: Capability,
    ) -> String {
        let (point, mut line) =
            (Point::new("estimate", machine).tag("feature", feature), String::new());
        point.capability(Some(indices)).write(time_s, self.next(), &mut line);
        line
    }

    pub fn event(&mut self, machine: &Name, event: &Event) -> String {
        let (mut time_s, mut nanoseconds) = (event.time_s, self.next());
        let (point, by) =
            (|measurement| Point::new(measurement, machine), event.by.as_deref().unwrap_or(""));
        let mut lines = String::new();
        let points = match &event.kind {
            EventKind::StateSample(sample) => of_state(machine, sample),
            EventKind::Alert { opened, alert, .. } => {
                // Each change of the alert rewrites this one point, so a range that grows stays one row.
                if let Some(suspects) = of_suspects(alert) {
                    suspects.write(alert.opened_s, 0, &mut lines);
                }
                vec![of_alert(alert, *opened)]
            }
            EventKind::Reading {
                feature,
                size_um,
                tolerance_um,
                in_tolerance,
                status,
                residual,
                trial,
                on_target,
                of,
                ..
            } => {
                nanoseconds = reading_ns(event.trace.id.as_deref(), time_s);
                // Sorted parts are no production, and must not count in what is worked out from readings.
                let reading = point(if of.sorted.is_some() { "sorted" } else { "reading" })
                    .tag("feature", feature)
                    .number("size_um", *size_um)
                    .number("residual", *residual)
                    .number("tolerance_um", *tolerance_um);
                vec![
                    reading
                        .flag("out", *in_tolerance == Some(false) && !trial)
                        .flag("trial", *trial)
                        .text("fate", &word(status))
                        .flag("undone", false)
                        .flag("on_target", *on_target)
                        .text("id", event.trace.id.as_deref().unwrap_or(""))
                        .text("gauge", of.gauge.as_deref().unwrap_or(""))
                        .text("serial", of.serial.as_deref().unwrap_or(""))
                        .text("by", by),
                ]
            }
            EventKind::Undo { feature, reading_s } => {
                (time_s, nanoseconds) =
                    (*reading_s, reading_ns(event.trace.voids.as_deref(), *reading_s));
                vec![point("reading").tag("feature", feature).flag("undone", true)]
            }
            EventKind::Offset { turret, register, axis, entered, unit, shift_um, .. }
            | EventKind::OffsetUndone { turret, register, axis, entered, unit, shift_um } => {
                let offset = point("offset")
                    .tag("axis", &word(axis))
                    .tag("register", &register.to_string())
                    .tag("turret", &turret.to_string());
                // One that was never made is cancelled by its reverse, so that sums stay right.
                let (sign, purpose, remark) = match &event.kind {
                    EventKind::Offset { purpose, .. } => (1.0, word(purpose), ""),
                    _ => (-1.0, "undone".into(), " was not made"),
                };
                let text = format!("Offset {register}, {axis:?}: {entered:+} {unit}{remark}");
                vec![
                    offset
                        .number("shift_um", sign * shift_um)
                        .number("entered", sign * entered)
                        .text("purpose", &purpose)
                        .text("text", &text)
                        .text("by", by),
                ]
            }
            EventKind::InsertChangeUndone { tool } => {
                let text = format!("{}: the insert was not changed after all", ToolName(*tool));
                vec![point("note").text("text", &text)]
            }
            EventKind::InsertChange { tool, parts, flank_um, edge } => {
                let edge = edge.map(|edge| format!("{edge:?}").to_lowercase());
                let change = point("insert_change")
                    .tag("tool", &tool.to_string())
                    .number("parts", *parts as f64)
                    .number("flank_um", *flank_um);
                vec![
                    change
                        .text("text", &format!("{}: fresh insert", ToolName(*tool)))
                        .text("edge", &edge.unwrap_or_default())
                        .text("by", by),
                ]
            }
            EventKind::Probe { tool, flank_um, tip_um } => {
                vec![
                    point("probe")
                        .tag("tool", &tool.to_string())
                        .number("flank_um", *flank_um)
                        .number("tip_um", *tip_um),
                ]
            }
            EventKind::Cut { tool, cutting_s, net, ratio, force_n, sign } => {
                let cut = point("cut")
                    .tag("tool", &tool.map(|tool| tool.to_string()).unwrap_or_default());
                let cut =
                    cut.number("cutting_s", *cutting_s).number("net", *net).number("ratio", *ratio);
                vec![cut.number("force_n", *force_n).text("sign", &word(sign))]
            }
            EventKind::Automatic { stage, register, axis, entered, why, .. } => {
                let stage = point("automatic").tag("stage", &word(stage)).tag("axis", &word(axis));
                let stage =
                    stage.tag("register", &register.to_string()).number("entered", *entered);
                vec![stage.text("why", &why.clone().unwrap_or_default().to_string())]
            }
            EventKind::Wheel { dressed, grinder } => vec![
                (point("wheel")
                    .flag("dressed", *dressed)
                    .number("feed_multiplier", grinder.feed_multiplier))
                .number("time_constant_s", grinder.time_constant_s)
                .number("specific_energy_j_per_mm3", grinder.specific_energy_j_per_mm3)
                .number("dullness", grinder.dullness),
            ],
            EventKind::Lot { lot, .. } | EventKind::LotUndone { lot } => {
                let undone = matches!(event.kind, EventKind::LotUndone { .. });
                let text = match (lot, undone) {
                    (Some(lot), false) => format!("Lot {lot} began"),
                    (Some(lot), true) => format!("Lot {lot} did not begin after all"),
                    (None, false) => "The lot ended".into(),
                    (None, true) => "The lot did not end after all".into(),
                };
                let change = point("lot").text("lot", lot.as_deref().unwrap_or(""));
                vec![change.flag("undone", undone).text("text", &text).text("by", by)]
            }
            EventKind::Containment { act, parts } => vec![
                (point("containment").tag("action", &word(act.action)))
                    .text("range", &parts.range)
                    .text("text", &parts.text.to_string())
                    .text("why", &parts.why.to_string())
                    .number("good", act.good.map(f64::from))
                    .number("bad", act.bad.map(f64::from))
                    .text("note", act.note.as_deref().unwrap_or(""))
                    .text("by", by),
            ],
            EventKind::Note { text } => vec![point("note").text("text", &text.to_string())],
            _ => Vec::new(),
        };
        for point in points.iter() {
            point.write(time_s, nanoseconds, &mut lines);
        }
        lines
    }
}

fn of_alert(alert: &Alert, opened: bool) -> Point {
    let responded_now = alert.responded_s.filter(|&time_s| time_s == alert.updated_s);
    (Point::new("alert", &alert.machine)
        .tag("cause", &word(alert.content.cause))
        .tag("kind", &word(alert.kind)))
    .text("id", &alert.id)
    .text("state", &word(alert.state))
    .text("severity", &word(alert.severity))
    .text("message", &alert.content.message.to_string())
    .flag("opened", opened)
    .flag("standing", alert.state != AlertState::Closed)
    .flag("escalated", alert.escalated)
    .flag("stale", alert.stale)
    .number("step_um", alert.content.step.as_ref().map(|step| step.step_um))
    .number("response_s", responded_now.map(|time_s| time_s - alert.opened_s))
}

/// The parts that an alert says may be bad.
fn of_suspects(alert: &Alert) -> Option<Point> {
    let suspects = alert.content.suspects?;
    Some(
        Point::new("suspect", &alert.machine)
            .text("features", &alert.content.features.join(", "))
            .number("first_part", suspects.first_part.map(|part| part as f64))
            .number("last_part", suspects.last_part.map(|part| part as f64))
            .text("reason", &alert.content.reason.to_string())
            .text("alert", &alert.id),
    )
}

fn of_state(machine: &Name, sample: &StateSample) -> Vec<Point> {
    let (urgency, action) =
        sample.alert.as_ref().map_or((0, ""), |(severity, action)| (*severity as u8 + 1, action));
    let status = (Point::new("status", machine).number("urgency", f64::from(urgency)))
        .text("action", action)
        .text("job", sample.job.as_deref().unwrap_or(""))
        .number("parts", sample.parts as f64)
        .number("parts_to_offset", sample.parts_to_offset.map(|parts| parts as f64))
        .number("parts_to_tool_change", sample.parts_to_tool_change.map(|parts| parts as f64));
    let estimates = sample.features.iter().map(|f| {
        let sized = Point::new("estimate", machine)
            .tag("feature", &f.name)
            .number("size_um", f.size_um)
            .number("sd_um", f.sd_um);
        sized
            .number("heat_um", f.heat_um)
            .number("wear_um", f.wear_um)
            .number("tolerance_um", f.tolerance_um)
            .number("scrap_risk", f.scrap_risk)
            .number("reserve_um", f.reserve_um)
            .capability(f.capability)
    });
    let wear = sample.tools.iter().map(|tool| {
        let worn = Point::new("wear", machine)
            .tag("tool", &tool.number.to_string())
            .number("flank_um", tool.flank_um);
        worn.number("limit_um", tool.limit_um).number("life_parts", tool.life_parts)
    });
    let inserts = sample.inserts.iter().map(|insert| {
        Point::new("insert", machine)
            .tag("tool", &insert.tool.to_string())
            .number("parts", insert.parts as f64)
            .number("parts_left", insert.parts_left)
            .number("seconds_left", insert.seconds_left)
    });
    let sensors = sample.health.iter().map(|(channel, ailment)| {
        Point::new("sensor", machine)
            .tag("channel", channel)
            .text("health", &ailment.map_or("good".into(), word))
    });
    [status].into_iter().chain(estimates).chain(wear).chain(inserts).chain(sensors).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text_and_nan_is_left_out() {
        let (mut line, nasty) = (String::new(), "a,b=c \"d\"\n\\");
        let point = Point::new("m", &"l".parse().unwrap()).tag("t", nasty);
        point.clone().number("n", f64::NAN).write(1.0, 0, &mut line);
        point.text("s", nasty).write(1.5, 7, &mut line);
        assert_eq!(
            line,
            "m,machine=l,t=a\\,b\\=c\\ \"d\"\\ \u{2216} s=\"a,b=c \\\"d\\\" \\\\\" 1500000007\n"
        );
    }
}
