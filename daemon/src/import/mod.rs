//! Reads a log as spreadsheets and loggers save it, one row at a time.
//!
//! Whatever the file marks or shows is detected. What it leaves open, such as whether `1,234` is a
//! thousand or `01/02/2024` is in January, is settled by reading ahead in a file, and otherwise
//! gets an error that names the flag to use.

pub mod calibration;
mod columns;
mod date;
pub mod gauge_room;
mod item;
mod number;
pub mod parts;
mod qdas;
mod qif;
mod series;
mod text;
mod time;
pub mod why;
mod workbook;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
pub use columns::{Column, ITEM_ROLES, Mapping, Meaning, plain};
pub use date::DateOrder;
pub use lathewatch_engine::setup::hash;
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_protocol::units::{Dimension, Unit};
use number::{Cell, Mark, Marks};
use series::Series;
use tempfile::TempPath;
pub use text::Lines;

/// How far down the header may be.
const HEADER_WITHIN: usize = 200;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading the log")]
pub struct Options {
    /// The column of gauge readings, if it is not size_um
    #[arg(long, value_name = "COLUMN")]
    pub size: Option<String>,
    /// Name another column: time, temperature, speed, power, size, flank, tip, parts, insert,
    /// offset or cut_load, as in --map "temperature=Bed temp:F". In a .shdr log, name the item for execution,
    /// tool, load, speed or program
    #[arg(long, value_name = "ROLE=COLUMN[:UNIT]")]
    pub map: Vec<Mapping>,
    /// Leave a column out; * stands for any text, as in --ignore '*_C'
    #[arg(long, value_name = "COLUMN")]
    pub ignore: Vec<String>,
    /// The decimal mark, where the file leaves it open
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<Mark>,
    /// The order of day, month and year, where the file leaves it open
    #[arg(long, value_name = "ORDER")]
    pub date_order: Option<DateOrder>,
    /// The code page of a file that is not Unicode, such as windows-1251 [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = text::encoding_named)]
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// Read a gauge room's table by a layout: a file with one, or the daemon's file
    #[arg(long, value_name = "FILE", value_parser = Layouts::load)]
    pub layout: Option<Layouts>,
}

#[derive(Clone, Debug)]
pub struct Layouts(Vec<gauge_room::Layout>);

impl Layouts {
    fn load(path: &str) -> Result<Self, String> {
        #[derive(serde::Deserialize)]
        struct Holder {
            #[serde(default)]
            layout: Vec<gauge_room::Layout>,
            #[serde(default)]
            gauge_room: Vec<Holder>,
        }
        let file = ConfigFile::open(path.as_ref()).map_err(|why| why.to_string())?;
        let holder: Holder = file.parse().map_err(|why| why.to_string())?;
        let mut layouts = holder.layout;
        layouts.extend(holder.gauge_room.into_iter().flat_map(|room| room.layout));
        if layouts.is_empty() {
            layouts.push(file.parse().map_err(|why| why.to_string())?);
        }
        layouts.iter().try_for_each(gauge_room::Layout::check).map_err(|why| why.to_string())?;
        Ok(Self(layouts))
    }
}

/// One row, with a value for each of [`Log::columns`], in its base unit.
#[derive(Debug, Default)]
pub struct Row {
    /// As given, or since the first row if the log has dates.
    pub time_s: f64,
    /// A column of inserts gives a number that rises with each new name.
    pub values: Vec<Option<f64>>,
}

pub struct Log {
    name: String,
    /// Set if the input can be opened again, to read ahead.
    file: Option<(PathBuf, u64)>,
    options: Options,
    lines: Lines,
    /// What another kind of file has been turned into, and what the user is told of that.
    converted: Vec<(TempPath, String)>,
    /// The columns with no unit in which a number has had none either.
    bare: BTreeSet<usize>,
    expected_um: Option<f64>,
    /// A column that names each row's machine, or in a pipe its series.
    series: Option<series::Sameness>,
    header: Vec<String>,
    layout: columns::Layout,
    marks: Marks,
    clock: time::Reader,
    insert: (String, f64),
    rows: u64,
    /// For each column, how many cells held a word in place of a number, and the first of them.
    wordy: BTreeMap<usize, (u64, String)>,
}

/// A gauge room's file, or a table with a row for each series. `None` for a file of another kind.
fn read_series(path: &std::path::Path, options: &Options) -> Result<Option<Series>> {
    let (kind, items) = if let Some(Layouts(layouts)) = &options.layout {
        ("the characteristics of its layout", gauge_room::items_by(path, layouts)?)
    } else if let Some(items) = qif::read(path)? {
        ("QIF characteristics", items)
    } else if let Some(items) = qdas::read(path, options)? {
        ("Q-DAS characteristics", items)
    } else {
        return Series::read(path, options);
    };
    Series::of_items(kind, &items, options).map(Some)
}

/// The unit in which a number is within a tenth of a size.
fn unit_that_gives(um: f64, text: &str) -> Option<Unit> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    let mut units =
        ["mm", "in"].into_iter().filter_map(|name| Unit::named(name, Dimension::Length));
    units.find(|unit| (unit.to_base(number) - um).abs() < 0.1 * um)
}

impl Log {
    /// Opens a file, or standard input for `-`, and finds its header.
    pub fn open(path: &std::path::Path, options: &Options) -> Result<Self> {
        let name = if path.as_os_str() == "-" {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        Self::open_by_content(path, name.clone(), options).context(name)
    }

    /// A workbook, and a file with a row for each series, are first turned into a plain table.
    fn open_by_content(path: &std::path::Path, name: String, options: &Options) -> Result<Self> {
        if !path.is_file() {
            ensure!(options.layout.is_none(), "a layout is for a file, and not for a pipe");
            return Self::find_header(path, name, options);
        }
        let sheets = if options.layout.is_some() { None } else { workbook::sheets(path)? };
        let Some(mut sheets) = sheets else { return Self::open_table(path, name, options) };
        let usable = sheets
            .iter()
            .position(|(sheet, _)| Self::open_table(sheet, String::new(), options).is_ok());
        let sheet = sheets.swap_remove(usable.unwrap_or(0));
        Self::made_from(Self::open_table(&sheet.0, name, options), sheet)
    }

    fn open_table(path: &std::path::Path, name: String, options: &Options) -> Result<Self> {
        let Some(series) = read_series(path, options)? else {
            return Self::find_header(path, name, options);
        };
        let (table, remark, options) = series.into_table(options)?;
        Self::made_from(Self::find_header(&table, name, &options), (table, remark))
    }

    fn made_from(log: Result<Self>, table: (TempPath, String)) -> Result<Self> {
        let mut log = log.with_context(|| table.1.clone())?;
        log.converted.insert(0, table);
        Ok(log)
    }

    /// Sizes with no unit are read in the one that makes them like this whole size.
    pub fn expect_size(&mut self, um: f64) {
        self.expected_um = Some(um);
    }

    fn find_header(path: &std::path::Path, name: String, options: &Options) -> Result<Self> {
        Self::find_header_with(path, name, options, None)
    }

    /// `time_on` is the line whose first, empty cell heads the times.
    fn find_header_with(
        path: &std::path::Path,
        name: String,
        options: &Options,
        time_on: Option<u64>,
    ) -> Result<Self> {
        let (mut lines, length) = Lines::open(path, options.encoding)?;
        let (mut likeliest, mut unnamed) = (Vec::new(), false);
        for _ in 0..HEADER_WITHIN {
            if !lines.advance()? {
                break;
            }
            let mut splits: Vec<(char, Vec<String>)> =
                text::DELIMITERS.map(|d| (d, lines.split_at(d))).into();
            splits.sort_by_key(|(_, cells)| std::cmp::Reverse(cells.len()));
            // A logger may give the column of time no name. It is the first, and its times show that.
            let is_clock = |cell: &String| cell.contains(':') && date::parse(cell).is_some();
            if std::mem::replace(&mut unnamed, splits[0].1.len() > 1 && splits[0].1[0].is_empty())
                && is_clock(&splits[0].1[0])
                && length.is_some()
                && time_on.is_none()
            {
                return Self::find_header_with(path, name, options, Some(lines.number() - 1));
            }
            if time_on == Some(lines.number()) {
                splits[0].1[0] = "time".into();
            }
            if let Some((delimiter, header)) =
                splits.iter().find(|(_, cells)| columns::is_header(cells, options))
            {
                lines.set_delimiter(*delimiter);
                let layout = columns::Layout::new(header, options)
                    .with_context(|| format!("line {}", lines.number()))?;
                return Ok(Self {
                    name,
                    file: length.map(|length| (path.to_owned(), length)),
                    options: options.clone(),
                    lines,
                    converted: Vec::new(),
                    bare: BTreeSet::new(),
                    series: series::Sameness::of(header, options, length.is_none()),
                    expected_um: None,
                    header: header.clone(),
                    layout,
                    marks: Marks::new(options.decimal, *delimiter),
                    clock: time::Reader::new(options.date_order),
                    insert: (String::new(), 0.0),
                    rows: 0,
                    wordy: BTreeMap::new(),
                });
            }
            if splits[0].1.len() > likeliest.len() {
                likeliest = splits.swap_remove(0).1;
            }
        }
        if likeliest.iter().all(String::is_empty) {
            bail!("it is empty");
        }
        bail!(
            "no header has a column of time. Name it time_s or time, \
             or use --map time=COLUMN; the widest line has: {}",
            columns::list(&likeliest)
        )
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The columns that are used, other than time.
    pub fn columns(&self) -> &[Column] {
        &self.layout.columns
    }

    pub fn unused_columns(&self) -> &[String] {
        &self.layout.unused
    }

    /// The bytes read and the bytes in all, for a file.
    pub fn progress(&self) -> Option<(u64, u64)> {
        self.file.as_ref().map(|(_, length)| (self.lines.bytes_read(), *length))
    }

    /// What was assumed or passed over, for the user to know.
    pub fn remarks(&self) -> Vec<String> {
        let wordy = self.wordy.iter().map(|(&column, (count, first))| {
            format!(
                "{}: {count} cells had no number and were taken as empty, the first {first}",
                self.columns()[column].name
            )
        });
        let assumed = self.bare.iter().filter_map(|&column| {
            let Column { name, meaning, unit, .. } = &self.columns()[column];
            let dimension = meaning.dimension()?;
            let (unit, all) = (unit.unwrap_or(dimension.base()).name(), dimension.units());
            let unit = if *meaning == Meaning::Temperature { "°C" } else { unit };
            Some(format!("{name} has no unit, and was read in {unit}. For another, add it to the name in --map, as \"{name}:UNIT\" with one of {all}"))
        });
        let converted = self.converted.iter().map(|(_, remark)| remark.clone());
        converted.chain(assumed).chain(wordy).chain(self.clock.remarks()).collect()
    }

    /// Reads the next row into `row`. Returns false at the end.
    pub fn read(&mut self, row: &mut Row) -> Result<bool> {
        let result = self.read_row(row);
        // The lines of a table that was made from a file are not the file's own.
        result.with_context(|| match self.converted.is_empty() {
            true => format!("{}, line {}", self.name, self.lines.number()),
            false => format!(
                "{}, at the time {:.40?}",
                self.name,
                self.lines.cell(self.layout.time.index)
            ),
        })
    }

    fn read_row(&mut self, row: &mut Row) -> Result<bool> {
        if !self.advance_to_data()? {
            return Ok(false);
        }
        if self.lines.cells().skip(self.header.len()).any(|cell| !cell.is_empty()) {
            bail!(
                "it has more cells than the header's {}. If its decimal \
                 commas are not in quotes, save it with semicolons",
                self.header.len()
            );
        }
        if let Some(series) = &mut self.series {
            let (column, name) = (&self.header[series.column], self.lines.cell(series.column));
            ensure!(
                series.holds(name, self.lines.cell(self.layout.time.index)),
                "it has several {}. If the column {column} names none, use --ignore {column}",
                match plain(column) == "machine" {
                    true => "machines: export one of them",
                    false => "series, which can be read only from a file",
                }
            );
        }
        row.time_s = self.read_time()?;
        row.values.clear();
        for index in 0..self.layout.columns.len() {
            let value = self.read_value(index);
            row.values.push(
                value.with_context(|| format!("column {}", self.layout.columns[index].name))?,
            );
        }
        self.rows += 1;
        Ok(true)
    }

    /// Passes over empty rows, comments, a row of units, and a header that a logger has repeated.
    fn advance_to_data(&mut self) -> Result<bool> {
        while self.lines.advance()? {
            let lines = &self.lines;
            if lines.cell(self.layout.time.index).contains(|c: char| c.is_ascii_digit())
                && !lines.is_comment()
            {
                if lines.cell(self.layout.time.index) != self.header[self.layout.time.index] {
                    return Ok(true);
                }
            } else if lines.cells().all(str::is_empty)
                || lines.is_comment()
                || lines.is_end_mark()
                || lines.cells().eq(&self.header)
            {
                continue;
            } else if self.rows == 0 && lines.cells().all(|cell| !columns::is_data(cell)) {
                self.layout.take_units(&lines.cells().collect::<Vec<_>>());
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_time(&mut self) -> Result<f64> {
        let column = self.layout.time.clone();
        let mut text = self.lines.cell(column.index).to_owned();
        if let Some(date) = self.layout.date {
            text = format!("{} {text}", self.lines.cell(date));
        }
        let number = self.read_number(&column, &text);
        if let (Ok(Cell::Number(seconds)), None) = (&number, self.layout.date) {
            return self.clock.count(*seconds, &column);
        }
        let Some(stamp) = date::parse(&text) else {
            number?;
            bail!(
                "{text:?} in column {} is not a time: give \
                 seconds, or a date such as 2024-01-31 14:05:00",
                column.name
            );
        };
        if self.clock.needs_order(&stamp) {
            let found = self.read_ahead(|log| {
                let date = log.lines.cell(log.layout.date.unwrap_or(log.layout.time.index));
                date::parse(date).and_then(|stamp| stamp.evident_order())
            })?;
            self.clock.settle_order(found.ok_or_else(|| {
                anyhow!(
                    "the date in {text:?} could be day first or month \
                 first: use --date-order dmy or --date-order mdy"
                )
            })?);
        }
        self.clock.stamp(&stamp).with_context(|| format!("{text:?} in column {}", column.name))
    }

    fn read_value(&mut self, index: usize) -> Result<Option<f64>> {
        let column = &self.layout.columns[index];
        let text = self.lines.cell(column.index);
        if text.is_empty() {
            return Ok(None);
        }
        if column.meaning == Meaning::Insert {
            // A spreadsheet may write the same number as 5 and as 5.0.
            let number = |name: &str| name.replace(',', ".").parse::<f64>().ok();
            let same = text.eq_ignore_ascii_case(&self.insert.0)
                || (number(text).is_some()
                    && number(text) == number(&self.insert.0)
                    && number(text).is_some_and(|n| n.fract() == 0.0));
            if !same {
                self.insert = (text.to_owned(), self.insert.1 + 1.0);
            }
            return Ok(Some(self.insert.1));
        }
        if column.unit.is_none() && text.ends_with(|c: char| c.is_ascii_digit()) {
            self.bare.insert(index);
            let sized = self.expected_um.filter(|_| column.meaning == Meaning::Size);
            self.layout.columns[index].unit = sized.and_then(|um| unit_that_gives(um, text));
        }
        let column = &self.layout.columns[index];
        if let Cell::Number(value) = self.marks.read(text, column) {
            return Ok(Some(value));
        }
        let (column, text) = (column.clone(), text.to_owned());
        match self.read_number(&column, &text)? {
            Cell::Number(value) => Ok(Some(value)),
            Cell::Word => {
                let first = || (0, format!("{text:?} on line {}", self.lines.number()));
                self.wordy.entry(index).or_insert_with(first).0 += 1;
                Ok(None)
            }
            _ => bail!("{text:?} is not a number"),
        }
    }

    /// Reads a cell, and looks for the decimal mark elsewhere if the cell leaves it open.
    fn read_number(&mut self, column: &Column, text: &str) -> Result<Cell> {
        if self.marks.read(text, column) == Cell::Ambiguous {
            let found = match self.evident_mark() {
                Some(mark) => Some(mark),
                None => self.read_ahead(Self::evident_mark)?,
            };
            self.marks.settle(found.ok_or_else(|| {
                anyhow!(
                    "in {text:?} the mark could be decimal or for \
                 thousands: use --decimal point or --decimal comma"
                )
            })?);
        }
        Ok(self.marks.read(text, column))
    }

    fn evident_mark(&self) -> Option<Mark> {
        let numeric = self
            .layout
            .columns
            .iter()
            .chain([&self.layout.time])
            .filter(|c| c.meaning != Meaning::Insert);
        numeric
            .filter_map(|column| number::evident_mark(self.lines.cell(column.index), column))
            .next()
    }

    /// The first thing that `look` finds in any row of a file. Standard input cannot be read ahead.
    fn read_ahead<T>(&self, look: impl Fn(&Self) -> Option<T>) -> Result<Option<T>> {
        let Some((path, _)) = &self.file else { return Ok(None) };
        let mut again = Self::find_header(path, String::new(), &self.options)?;
        while again.lines.advance()? {
            if let Some(found) = look(&again) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests;
