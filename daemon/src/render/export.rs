//! A run's or a lot's readings for other programs: as Q-DAS, or as CSV with a row for each.

use std::fmt::Write;

use anyhow::Result;
use lathewatch_engine::setup::MachineSetup;

use super::Frame;
use super::rows::{ISO_TIME, as_text, csv_writer};
use crate::record::{Capable, Class, Extract, Limits, RecordedReading};

pub struct Export<'a> {
    pub setup: &'a MachineSetup,
    pub extract: &'a Extract,
    pub frame: Frame,
}

/// Q-DAS has no way to escape a line's end, or the control characters that part its fields.
#[derive(Default)]
struct Dfq(String);

impl Dfq {
    fn key(&mut self, key: u16, index: usize, text: impl std::fmt::Display) {
        let text = text
            .to_string()
            .replace(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c), " ");
        let _ = write!(self.0, "K{key:04}/{index} {text}\r\n");
    }
}

/// Q-DAS names a gauge or an operator by a number, and lists the names in a catalogue.
fn catalogue<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    std::collections::BTreeSet::from_iter(names).into_iter().collect()
}

impl Export<'_> {
    /// With every digit that was entered, and at least as many as the control has.
    fn size(&self, um: f64) -> String {
        let control = &self.setup.control;
        let text = format!("{:.7}", um / control.unit.um());
        let least = text.len() - 7 + control.decimals();
        text[..text.trim_end_matches('0').len().max(least)].to_owned()
    }

    fn limits(&self, limits: Limits) -> [Option<String>; 2] {
        limits.sides_um().map(|side| side.map(|um| self.size(limits.whole_um(um))))
    }

    /// Those that are sizes.
    fn production(&self) -> impl Iterator<Item = &RecordedReading> {
        let readings = self.extract.readings.iter();
        readings.filter(|RecordedReading { size, .. }| {
            size.class == Class::Production && !size.limits.is_go_no_go()
        })
    }

    /// A feature is one characteristic for each pair of limits that it has had.
    pub fn qdas(&self) -> Vec<u8> {
        let mut features = Vec::new();
        self.production().for_each(|reading| Capable::add(&mut features, &reading.size));
        let mut file = Dfq(format!("K0100 {}\r\n", features.len()));
        let [part, machine] = [self.extract.part.as_str(), self.setup.name.as_str()];
        for (key, text) in [(1001, part), (1002, part), (1082, machine)] {
            file.key(key, 1, text);
        }
        for (index, feature) in (1..).zip(&features) {
            file.key(2001, index, index);
            file.key(2002, index, &feature.feature);
            file.key(2004, index, 0);
            file.key(2022, index, self.setup.control.decimals() + 1);
            // The nominal size of limits that have since been changed is not on record.
            let mut drawn = self.setup.part_named(part).into_iter().flat_map(|part| &part.feature);
            let drawn =
                drawn.find(|one| one.name == feature.feature && Limits::of(one) == feature.limits);
            file.key(
                2101,
                index,
                self.size(drawn.map_or(feature.limits.whole_um(0.0), |one| one.nominal.um())),
            );
            for (key, limit) in [2110, 2111].into_iter().zip(self.limits(feature.limits)) {
                if let Some(limit) = limit {
                    file.key(key, index, limit);
                }
            }
            file.key(2142, index, self.setup.control.unit.name());
        }
        let gauges = catalogue(self.production().filter_map(RecordedReading::gauge));
        let operators = catalogue(self.production().filter_map(RecordedReading::operator));
        for (key, names) in [(4072, &gauges), (4073, &gauges), (4092, &operators)] {
            (1..).zip(names).for_each(|(index, name)| file.key(key, index, name));
        }
        for reading in self.production() {
            let size = &reading.size;
            let is_own = |one: &Capable| one.feature == size.feature && one.limits == size.limits;
            let index = 1 + features.iter().position(is_own).unwrap_or(0);
            let number = |names: &[&str], name: Option<&str>| {
                Some((1 + names.binary_search(&name?).ok()?).to_string())
            };
            // A reader takes a first # for a mark, and not for a part of the name.
            let lot = reading.lot.as_ref().or(self.extract.lot.as_ref());
            let lot =
                lot.map(|lot| if lot.starts_with('#') { format!("#{lot}") } else { lot.clone() });
            let keys = [
                (1, Some(self.size(size.limits.whole_um(size.off_um)))),
                (2, Some("0".into())),
                (4, Some(self.frame.time(size.cut_s, "%d.%m.%Y/%H:%M:%S"))),
                (6, lot),
                (8, number(&operators, reading.operator())),
                (12, number(&gauges, reading.gauge())),
                (14, reading.serial().map(String::from)),
                (16, size.part.map(|part| part.to_string())),
            ];
            keys.into_iter()
                .filter_map(|(key, text)| Some((key, text?)))
                .for_each(|(key, text)| file.key(key, index, text));
        }
        // Without the mark, a reader takes the file for its own computer's code page.
        let mark = if file.0.is_ascii() { "" } else { "\u{feff}" };
        (mark.to_owned() + &file.0).into_bytes()
    }

    /// With `all`, it also has the readings that do not count, such as trial cuts and voided ones.
    pub fn csv(&self, all: bool) -> Result<Vec<u8>> {
        let mut writer = csv_writer();
        writer.write_record([
            "time",
            "machine",
            "job",
            "lot",
            "part",
            "serial",
            "feature",
            "value",
            "unit",
            "lower",
            "upper",
            "in_tolerance",
            "gauge",
            "operator",
            "entered",
            "kind",
            "event",
        ])?;
        for reading in
            self.extract.readings.iter().filter(|one| all || one.size.class == Class::Production)
        {
            let RecordedReading { size, event, lot } = reading;
            let text = |text: Option<&str>| as_text(text.unwrap_or(""));
            let [lower, upper] = self.limits(size.limits).map(Option::unwrap_or_default);
            let entered_s =
                event.as_ref().map(|event| event.trace.entered_s.unwrap_or(event.time_s));
            let has_size = size.class != Class::OnTarget && !size.limits.is_go_no_go();
            let is_judged = size.limits.tolerance_um.is_some() || size.limits.limit.is_some();
            writer.write_record([
                self.frame.time(size.cut_s, ISO_TIME),
                as_text(self.setup.name.as_str()),
                as_text(&self.extract.part),
                text(lot.as_deref().or(self.extract.lot.as_deref())),
                size.part.map(|part| part.to_string()).unwrap_or_default(),
                text(reading.serial()),
                as_text(&size.feature),
                if has_size { self.size(size.limits.whole_um(size.off_um)) } else { String::new() },
                self.setup.control.unit.name().into(),
                lower,
                upper,
                if !is_judged {
                    ""
                } else if size.bad {
                    "no"
                } else {
                    "yes"
                }
                .into(),
                text(reading.gauge()),
                text(reading.operator()),
                entered_s.map(|time_s| self.frame.time(time_s, ISO_TIME)).unwrap_or_default(),
                serde_json::to_value(size.class)?.as_str().unwrap_or("").into(),
                text(event.as_ref().and_then(|event| event.trace.id.as_deref())),
            ])?;
        }
        Ok(writer.into_inner()?)
    }
}
