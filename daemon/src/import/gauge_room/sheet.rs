//! The tables of a text file or a workbook: each one's header, its rows, and what is said above or beside it.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use lathewatch_catalogue::text;
use lathewatch_protocol::units::{Dimension, Unit};

use super::headers::{self, is_units};
use super::layout::Layout;
use super::size::{self, Features};
use super::words::{self, DATES, LOTS, SERIALS, TIMES, UNITS};
use crate::import::series::MOST_VALUES;
use crate::import::text::{DELIMITERS, Lines};
use crate::import::{HEADER_WITHIN, date, plain, workbook};

const MOST_COLUMNS: usize = 1000;

/// What a file says of all its rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Common {
    pub time: String,
    pub unit: String,
    pub number: String,
    pub serial: String,
    pub lot: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// No two are alike, and none is empty.
    pub header: Vec<String>,
    /// The row of units under the header, if there is one.
    pub units: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub common: Common,
    /// The line above the header, if that has one cell.
    pub title: String,
    pub comma_separated: bool,
}

pub fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", String::as_str)
}

pub fn filled(row: &[String]) -> impl Iterator<Item = &String> {
    row.iter().filter(|cell| !cell.is_empty())
}

impl Common {
    /// Takes lines such as `Date: 2026-01-31`, or a row of headings with one of values under it.
    fn take(&mut self, rows: &[Vec<String>]) {
        let mut pairs = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            let split = row.first().and_then(|line| line.split_once([':', '=']));
            match (split.filter(|(_, value)| !value.trim().is_empty()), rows.get(at + 1)) {
                (Some(pair), _) => pairs.push(pair),
                (None, Some(next))
                    if filled(row).count() > 2
                        && !row.iter().any(|cell| cell.contains(char::is_numeric)) =>
                {
                    pairs.extend(row.iter().zip(next).map(|(key, value)| (&**key, &**value)))
                }
                _ => pairs.extend(row.windows(2).map(|pair| (&*pair[0], &*pair[1]))),
            }
        }
        let get = |list, fits: fn(&str) -> bool| {
            let mut found = pairs.iter().map(|(key, value)| (plain(key), value.trim()));
            found
                .find(|(key, value)| words::has(list, key) && fits(value))
                .map_or("", |(_, value)| value)
        };
        let is_time = |text: &str| date::parse(text).is_some();
        let has_digit = |text: &str| text.contains(char::is_numeric);
        let time = format!("{} {}", get(DATES, is_time), get(TIMES, is_time));
        // A date alone is as likely the drawing's.
        if date::parse(&time).is_some_and(|stamp| stamp.date.is_some()) && time.contains(':') {
            self.time = time.trim().into();
        }
        for (own, value) in [
            (&mut self.unit, get(UNITS, |text| Unit::named(text, Dimension::Length).is_some())),
            (&mut self.number, get("partnb", has_digit)),
            (&mut self.serial, get(SERIALS, has_digit)),
            (&mut self.lot, get(LOTS, has_digit)),
        ] {
            own.push_str(if own.is_empty() { value } else { "" });
        }
    }
}

/// The first lines of a file, split at each delimiter.
fn first_rows(path: &Path) -> Result<[Vec<Vec<String>>; 4]> {
    let (mut lines, mut rows) = (Lines::open(path, None)?.0, [const { Vec::new() }; 4]);
    let mut bytes = 0;
    while lines.number() < HEADER_WITHIN as u64 + 20 && bytes < 1 << 20 && lines.advance()? {
        bytes += lines.line().len();
        for (rows, delimiter) in rows.iter_mut().zip(DELIMITERS) {
            let mut cells = lines.split_at(delimiter);
            cells.truncate(MOST_COLUMNS + 1);
            rows.push(cells);
        }
    }
    Ok(rows)
}

/// The rows after so many of a file's lines, without their empty ends, and how many cells each had with those. A
/// comment or a mark of the end gives an empty row.
fn rows_after(
    path: &Path,
    count: usize,
    delimiter: char,
) -> Result<(Vec<Vec<String>>, Vec<usize>)> {
    let (mut lines, mut cells) = (Lines::open(path, None)?.0, 0);
    let (mut rows, mut widths) = (Vec::<Vec<_>>::new(), Vec::new());
    while lines.number() < count as u64 && lines.advance()? {}
    lines.set_delimiter(delimiter);
    while lines.advance()? {
        let mut row = Vec::from_iter(lines.cells().map(String::from));
        let width = row.len();
        drop_empty_end(&mut row);
        cells += row.len();
        ensure!(cells <= 4 * MOST_VALUES, text!("file-most-cells", count = 4 * MOST_VALUES));
        if lines.is_comment() || lines.is_end_mark() {
            row.clear();
        }
        if !row.is_empty() || rows.last().is_none_or(|last| !last.is_empty()) {
            rows.push(row);
            widths.push(width);
        }
    }
    Ok((rows, widths))
}

/// A file such as `shaft_hdr.txt`, beside `shaft_chr.txt` or `shaft.txt`, has what is common to the rows.
fn header_file(path: &Path) -> Option<Common> {
    let (stem, extension) = (path.file_stem()?.to_str()?, path.extension()?.to_str()?);
    let stems = [Some(stem), stem.rsplit_once('_').map(|(stem, _)| stem)].into_iter().flatten();
    let names =
        stems.flat_map(|stem| ["hdr", "header"].map(|end| format!("{stem}_{end}.{extension}")));
    let other = names
        .map(|name| path.with_file_name(name))
        .find(|other| other != path && other.is_file())?;
    let rows =
        first_rows(&other).ok()?.into_iter().max_by_key(|rows| rows.first().map(Vec::len))?;
    let mut common = Common::default();
    common.take(&rows);
    Some(common)
}

/// A heading as the file has it, without the number of its column that [`distinct`] may have added.
pub fn as_written(heading: &str) -> &str {
    heading.split_once("(column ").map_or(heading, |(written, _)| written.trim_end())
}

fn drop_empty_end(row: &mut Vec<String>) {
    row.truncate(row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
}

fn distinct(header: &[String]) -> Vec<String> {
    let mut names = Vec::<String>::new();
    for (at, heading) in (1..).zip(header) {
        let heading = String::from_iter(heading.replace(char::is_control, " ").chars().take(80));
        names.push(match heading {
            _ if heading.is_empty() => format!("(column {at})"),
            _ if names.contains(&heading) => format!("{heading} (column {at})"),
            _ => heading,
        });
    }
    names
}

/// What a line above a table tells of, such as `serial` for `Serial: 17`.
fn topic(row: &[String]) -> String {
    plain(cell(row, 0).split([':', '=']).next().unwrap_or_default())
}

/// A file that has sizes of a feature is no stray, even if it has no header.
fn ensure_no_sizes(lines: &[Vec<String>], features: Features) -> Result<()> {
    let words = || lines.iter().flatten().flat_map(|cell| cell.split([' ', '=', ',', ';', '\t']));
    let is_size_of = |feature| {
        let mut numbers = words().filter(|word| size::has_decimals(word)).filter_map(size::number);
        numbers.any(|(value, _)| size::is_possible(size::size_um(value, None, feature), feature))
    };
    let named = features.iter().find(|feature| {
        words().any(|word| size::is_named(std::slice::from_ref(feature), word))
            && is_size_of(feature)
    });
    named.map_or(Ok(()), |feature| bail!(text!("file-no-table", feature = &feature.name)))
}

impl Sheet {
    fn under(header: &[String], above: &[Vec<String>], delimiter: char) -> Self {
        let mut common = Common::default();
        common.take(above);
        let last = above.iter().rfind(|row| filled(row).next().is_some());
        let title = last.filter(|row| filled(row).count() == 1).and_then(|row| filled(row).next());
        Self {
            header: distinct(header),
            common,
            title: title.cloned().unwrap_or_default(),
            comma_separated: delimiter == ',',
            ..Self::default()
        }
    }

    /// A delimiter at the end of each line makes no column.
    fn trimmed(mut self) -> Self {
        let is_named = |heading: &String| !as_written(heading).is_empty();
        let named = self.header.iter().rposition(is_named).map_or(0, |last| last + 1);
        self.header.truncate(self.rows.iter().map(Vec::len).fold(named, usize::max));
        self
    }

    fn side_by_side(self, features: Features) -> Vec<Self> {
        let mut starts = headers::beside(&self, features);
        if starts.len() < 2 {
            return vec![self];
        }
        starts.push(self.header.len());
        let each = starts.windows(2).map(|ends| {
            let own = |row: &[String]| {
                let mut own = Vec::from_iter(row.iter().take(ends[1]).skip(ends[0]).cloned());
                drop_empty_end(&mut own);
                own
            };
            let rows = self.rows.iter().map(|row| own(row)).filter(|row| !row.is_empty()).collect();
            let written = self.header[ends[0]..ends[1]].iter().map(|one| as_written(one).into());
            let header = distinct(&Vec::from_iter(written));
            Self { header, units: own(&self.units), rows, ..self.top(0) }.trimmed()
        });
        each.collect()
    }

    /// Rows that have a feature's name and a size are a table even so.
    fn with_no_header(
        path: &Path,
        splits: &[Vec<Vec<String>>],
        features: Features,
    ) -> Result<Vec<Self>> {
        let has_result = |(rows, _): &(&Vec<Vec<String>>, char)| {
            headers::first_result(rows, features).is_some_and(|at| rows[at].len() > 1)
        };
        let Some((_, delimiter)) = splits.iter().zip(DELIMITERS).find(has_result) else {
            return Ok(Vec::new());
        };
        let (mut rows, _) = rows_after(path, 0, delimiter)?;
        rows.retain(|row| !row.is_empty());
        let width = rows.iter().map(Vec::len).fold(0, usize::max).min(MOST_COLUMNS);
        Ok(vec![Self { rows, ..Self::under(&vec![String::new(); width], &[], delimiter) }])
    }

    /// A table under a title that is a feature's name gets that as a further column.
    fn titled(mut self, features: Features) -> Self {
        let names = |text: &String| size::is_heading_of(features, text);
        if names(&self.title) && !self.header.iter().chain(self.rows.iter().flatten()).any(names) {
            self.header = distinct(&[&["Characteristic".into()], &self.header[..]].concat());
            self.units.splice(..0, (!self.units.is_empty()).then(String::new));
            for row in self.rows.iter_mut() {
                row.insert(0, self.title.clone());
            }
        }
        self
    }

    fn of_text(path: &Path, features: Features, layouts: &[Layout]) -> Result<Vec<Self>> {
        let splits = first_rows(path)?;
        let candidates = splits.iter().zip(DELIMITERS).flat_map(|(rows, delimiter)| {
            let each = headers::first(rows, features, layouts).into_iter();
            each.map(move |(likelihood, at)| (likelihood, at, delimiter, rows))
        });
        let best = candidates.reduce(|best, other| if other.0 > best.0 { other } else { best });
        let Some((_, at, delimiter, first)) = best else {
            return Self::with_no_header(path, &splits, features);
        };
        ensure!(first[at].len() <= MOST_COLUMNS, text!("file-most-columns", count = MOST_COLUMNS));
        let (mut sheets, mut header) = (Vec::new(), first[at].clone());
        let mut sheet = Self::under(&header, &first[..at], delimiter);
        drop_empty_end(&mut header);
        let topics = Vec::from_iter(
            first[..at].iter().map(|row| topic(row)).filter(|topic| !topic.is_empty()),
        );
        let (rows, widths) = rows_after(path, at + 1, delimiter)?;
        let mut begins = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            let before = at.checked_sub(1).map_or(&header, |at| &rows[at]);
            let mut below = rows[at + 1..].iter().take(3);
            let next =
                below.find(|row| !row.is_empty() && !is_units(row)).map_or(&[][..], |row| row);
            begins.push(headers::is_further([before, row, next], &header, features));
            if begins[at] {
                header.clone_from(row);
            }
        }
        for ((mut row, width), begins) in rows.into_iter().zip(widths).zip(begins) {
            if begins {
                row.resize(width.min(MOST_COLUMNS), String::new());
                // A title, and lines such as those above the first table, belong to the next one.
                let is_title = |row: &[String]| {
                    sheet.header.len() > 1 && row.len() == 1 && !size::has_decimals(&row[0])
                };
                let is_own = |row: &Vec<String>| !topics.contains(&topic(row)) && !is_title(row);
                let own = sheet.rows.iter().rposition(is_own).map_or(0, |last| last + 1);
                let mut next = Self::under(&row, &sheet.rows.split_off(own), delimiter);
                if next.common == Common::default() {
                    next.common.clone_from(&sheet.common);
                } else if next.common.unit.is_empty() {
                    next.common.unit.clone_from(&sheet.common.unit);
                }
                let is_named = size::is_heading_of(features, &next.title);
                if is_named || (&next.header, &next.common) != (&sheet.header, &sheet.common) {
                    sheets.push(std::mem::replace(&mut sheet, next).trimmed());
                }
            } else if sheet.rows.is_empty() && is_units(&row) {
                sheet.units =
                    row.iter().map(|unit| unit.trim_matches(['(', ')', '[', ']']).into()).collect();
            } else if !row.is_empty() {
                sheet.rows.push(row);
            }
        }
        sheets.push(sheet.trimmed());
        let each = sheets.into_iter().flat_map(|sheet| sheet.side_by_side(features));
        Ok(each.map(|sheet| sheet.titled(features)).collect())
    }

    /// Every table of a file. Hidden sheets are left out.
    pub fn all(path: &Path, features: Features, layouts: &[Layout]) -> Result<Vec<Self>> {
        let Some(visible) = workbook::sheets(path)? else {
            let mut sheets = Self::of_text(path, features, layouts)?;
            if sheets.is_empty() {
                ensure_no_sizes(&first_rows(path)?[0], features)?;
            }
            sheets
                .iter_mut()
                .zip(header_file(path))
                .for_each(|(sheet, common)| sheet.common = common);
            return Ok(sheets);
        };
        let each = visible.iter().map(|(file, _)| Self::of_text(file, features, layouts));
        let sheets: Vec<_> = each.collect::<Result<_>>()?;
        let sheets = sheets.into_iter().flatten();
        // A workbook's row has no cell too many. Its heading is empty, as under one that is merged.
        let widened = |mut sheet: Self| {
            let width = sheet.rows.iter().map(Vec::len).fold(sheet.header.len(), usize::max);
            sheet.header.resize(width, String::new());
            Self { header: distinct(&sheet.header), comma_separated: false, ..sheet }
        };
        Ok(sheets.map(widened).collect())
    }

    pub fn has_sizes(&self) -> bool {
        self.rows.iter().flatten().any(|cell| size::has_decimals(cell))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| cell(row, column))
    }

    /// Its header and so many of its rows: the first, and a few of the last, where summaries stand.
    pub fn ends(&self, rows: usize) -> Self {
        let last = self.rows.len().saturating_sub(rows / 4).max(rows - rows / 4);
        let mut ends = self.top(rows - rows / 4);
        ends.rows.extend(self.rows.iter().skip(last).cloned());
        ends
    }

    /// Its header and its first rows.
    pub fn top(&self, rows: usize) -> Self {
        let (header, units, common) =
            (self.header.clone(), self.units.clone(), self.common.clone());
        Self {
            header,
            units,
            common,
            title: self.title.clone(),
            rows: self.rows.iter().take(rows).cloned().collect(),
            ..*self
        }
    }
}
