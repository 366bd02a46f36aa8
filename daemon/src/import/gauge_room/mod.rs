//! A gauge room's file, as single results that can each be told from any other.
//!
//! Q-DAS and QIF say what each value is. A table does not, so it is read by a [`Layout`]: one that a
//! person has given, or else the only one that fits the job's features. If there is neither, it asks.

mod causes;
#[cfg(test)]
mod generated;
mod headers;
mod layout;
mod proposal;
mod reading;
mod rows;
mod sheet;
mod size;
mod tables;
#[cfg(test)]
mod tests;
mod unfinished;
mod words;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, ensure};
pub use causes::{Causes, marked_invalid, says_the_same};
use jiff::civil::date;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_protocol::units::Unit;
pub use layout::{Layout, Role};
use sheet::Sheet;
pub use size::{Characteristic, Features, is_possible, limits_um, size_um};
pub use tables::Table;
pub(super) use tables::items_by;
pub use unfinished::{ends_within_a_size, looks_unfinished};

use super::date::{self, DateOrder};
use super::hash;
use super::item::{Item, Labels};
use super::{Options, qdas, qif, why};

pub const MOST_BYTES: u64 = 16 << 20;
const MOST_CHARACTERISTICS: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub struct FileReading {
    /// The same in a copy of the file, and after rows have been added to it.
    pub id: u64,
    /// Its place among the file's characteristics.
    pub characteristic: usize,
    pub value: f64,
    pub unit: Option<Unit>,
    pub time_s: Option<f64>,
    pub part: Option<u64>,
    pub serial: Option<String>,
    pub gauge: Option<String>,
    pub lot: Option<String>,
}

/// Every value of a file is among its results, is left out, or waits for a layout.
#[derive(Debug, Default)]
pub struct Contents {
    pub characteristics: Vec<Characteristic>,
    pub results: Vec<FileReading>,
    pub left_out: Causes,
    /// One of each kind that has, or may have, results. Any that asks comes first.
    pub tables: Vec<Table>,
    pub waiting: usize,
}

/// The error for a file that holds no results of any kind.
pub fn stray() -> Text {
    text!("file-stray")
}

/// What a file is read with.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub features: Features<'a>,
    /// The first that is for a table reads it.
    pub layouts: &'a [Layout],
    pub order: Option<DateOrder>,
    pub zone: &'a TimeZone,
}

/// A time with no zone is the local one.
fn time_s(text: &str, order: Option<DateOrder>, zone: &TimeZone) -> Result<f64> {
    if let Ok(time) = text.parse::<Timestamp>() {
        return Ok(time.as_duration().as_secs_f64());
    }
    let stamp = date::parse(text).ok_or_else(|| text!("file-no-time", time = quoted(text)))?;
    let (numbers, spelled) =
        stamp.date.ok_or_else(|| text!("file-no-date", time = quoted(text)))?;
    // Where a date has points, the day comes first.
    let dotted =
        text.split(' ').next().is_some_and(|date| date.contains('.')).then_some(DateOrder::Dmy);
    let order = spelled
        .or(stamp.evident_order())
        .or(order)
        .or(dotted)
        .or((numbers[0] == numbers[1]).then_some(DateOrder::Dmy));
    let order = order.ok_or_else(|| text!("file-date-order", time = quoted(text)))?;
    let days = date::days(numbers, order).zip(date::days([1970, 1, 1], DateOrder::Ymd));
    let (days, epoch) = days.ok_or_else(|| text!("file-no-such-date", time = quoted(text)))?;
    let since = SignedDuration::try_from_secs_f64((days - epoch) * 86_400.0 + stamp.seconds)?;
    let local = date(1970, 1, 1).at(0, 0, 0, 0).checked_add(since)?;
    Ok(zone.to_timestamp(local)?.as_duration().as_secs_f64())
}

/// Each item's characteristic, as it is shown.
pub(super) fn names(items: &[Item]) -> Vec<String> {
    let (characteristics, places) = Characteristic::of(items);
    places.into_iter().map(|at| characteristics[at].key.clone()).collect()
}

/// An item's number, with a point, and its unit, if it is a size.
pub(super) fn plain_value(item: &Item) -> Option<(String, &'static str)> {
    let (value, unit) = size::value(item).ok()?;
    Some((value.to_string(), unit.map_or("", Unit::name)))
}

impl Reader<'_> {
    pub fn read(self, path: &Path) -> Result<Contents> {
        let written = Timestamp::try_from(path.metadata()?.modified()?)?;
        let options = Options { date_order: self.order, ..Options::default() };
        let (items, tables) = match qif::read(path)? {
            Some(items) => (items, Vec::new()),
            None => match qdas::read(path, &options).or_else(|error| workbook_or(path, error))? {
                Some(items) => (items, Vec::new()),
                None => tables::read(path, self.features, self.layouts)?,
            },
        };
        if tables.iter().any(|table| table.doubt.is_some()) {
            return Ok(Contents { tables, waiting: items.len().max(1), ..Contents::default() });
        }
        Ok(Contents { tables, ..self.results(&items, written.as_duration().as_secs_f64())? })
    }

    /// What a layout would make of the top of a table.
    pub fn try_out(self, top: &Sheet, layout: &Layout) -> Result<Contents> {
        self.results(&layout.read(top), 0.0)
    }

    fn results(self, items: &[Item], written_s: f64) -> Result<Contents> {
        let (characteristics, places) = Characteristic::of(items);
        ensure!(
            characteristics.len() <= MOST_CHARACTERISTICS,
            text!("file-most-characteristics", count = MOST_CHARACTERISTICS)
        );
        let order = self
            .order
            .or_else(|| items.iter().find_map(|item| date::parse(&item.time)?.evident_order()));
        let (mut contents, mut counts) = (Contents::default(), HashMap::<u64, u64>::new());
        let (mut before, mut last_time) = (0, ("", Ok(None)));
        for (item, characteristic) in items.iter().zip(places) {
            if last_time.0 != item.time {
                let read = (!item.time.is_empty()).then(|| time_s(&item.time, order, self.zone));
                last_time = (&item.time, read.transpose().map_err(|error| why::of(&error)));
            }
            let ((value, unit), time_s) =
                match size::value(item).and_then(|value| Ok((value, last_time.1.clone()?))) {
                    Ok(found) => found,
                    Err(cause) => {
                        contents.left_out.note(&cause, 1);
                        continue;
                    }
                };
            // With no time and no part, only its place in the file tells it from another of that size.
            let seed = if time_s.is_none() && item.part.is_empty() { before } else { 0 };
            let name = &characteristics[characteristic].key;
            before =
                hash(seed, &format!("{name}\n{}\n{}\n{value}", item.part, time_s.unwrap_or(0.0)));
            let count = counts.entry(before).and_modify(|count| *count += 1).or_default();
            // The day of writing, with no time, does not say that it was measured at midnight.
            let is_day = |time_s: &f64| !item.time.contains(':') && written_s - time_s < 86_400.0;
            let Labels { number, serial, gauge, lot } =
                item.labels.as_deref().cloned().unwrap_or_default();
            // A serial number may be the counter's, and a part's name that is no number is a serial number.
            let part = number.as_ref().or(serial.as_ref()).and_then(|text| text.parse().ok());
            contents.results.push(FileReading {
                id: before.wrapping_add(*count),
                characteristic,
                value,
                unit,
                time_s: time_s.filter(|time_s| !is_day(time_s)),
                part,
                serial: serial.or(number.filter(|_| part.is_none())),
                gauge,
                lot,
            });
        }
        Ok(Contents { characteristics, ..contents })
    }
}

/// A workbook is no text, so that it cannot be read as Q-DAS says nothing against it.
fn workbook_or<T>(path: &Path, error: anyhow::Error) -> Result<Option<T>> {
    if super::workbook::is_one(path)? { Ok(None) } else { Err(error) }
}
