//! What each column of a log means, from its name or from a flag.

use std::str::FromStr;

use anyhow::{Result, anyhow, bail};
use clap::ValueEnum;
use lathewatch_protocol::config_file::nearest;
use lathewatch_protocol::units::{Dimension, Unit};

use super::{Options, date};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Meaning {
    Time,
    Temperature,
    Speed,
    Power,
    Size,
    Flank,
    Tip,
    Parts,
    Insert,
    Offset,
    #[value(name = "cut_load")]
    CutLoad,
}

impl Meaning {
    pub fn dimension(self) -> Option<Dimension> {
        match self {
            Self::Time => Some(Dimension::Time),
            Self::Temperature => Some(Dimension::Temperature),
            Self::Speed => Some(Dimension::Speed),
            Self::Power => Some(Dimension::Power),
            Self::Size | Self::Flank | Self::Tip | Self::Offset => Some(Dimension::Length),
            Self::Parts | Self::Insert | Self::CutLoad => None,
        }
    }

    fn unit(self, name: &str) -> Option<Unit> {
        Unit::named(name, self.dimension()?)
    }

    /// The unit that a name or a cell gives anywhere in it, as `Temp, °F (LBL: head)` does.
    fn unit_in(self, text: &str) -> Option<Unit> {
        let words = plain(text);
        let words = Vec::from_iter(words.split('_'));
        let bracketed =
            text.split(['(', '[']).skip(1).filter_map(|rest| rest.split([')', ']']).next());
        // Within a name, a single letter or `in` is more likely a word than a unit.
        let inner =
            words.iter().copied().filter(|word| word.len() > 1 && !["in", "min"].contains(word));
        [text]
            .into_iter()
            .chain(words.last().copied())
            .chain(bracketed)
            .chain(inner)
            .find_map(|word| self.unit(word))
    }

    fn word(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

/// The value of a `--map` flag.
#[derive(Clone, Debug)]
pub struct Mapping {
    role: String,
    /// `None` for a role that only an MTConnect log has.
    meaning: Option<Meaning>,
    column: String,
    unit: Option<Unit>,
}

impl FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let roles: Vec<String> =
            Meaning::value_variants().iter().map(|meaning| meaning.word()).collect();
        let wrong = || {
            format!(
                "write ROLE=COLUMN, with one of these roles: {}; or for a .shdr log, {}",
                roles.join(", "),
                ITEM_ROLES.join(", ")
            )
        };
        let (role, column) = text.split_once('=').ok_or_else(wrong)?;
        let role = role.trim().to_lowercase();
        let meaning = Meaning::from_str(&role, true).ok();
        if meaning.is_none() && !ITEM_ROLES.contains(&role.as_str()) {
            return Err(wrong());
        }
        let with_unit =
            column.rsplit_once(':').and_then(|(column, unit)| Some((column, meaning?.unit(unit)?)));
        let (column, unit) =
            with_unit.map_or((column, None), |(column, unit)| (column, Some(unit)));
        Ok(Self { role, meaning, column: column.to_owned(), unit })
    }
}

/// What the items of an MTConnect log can be.
pub const ITEM_ROLES: [&str; 5] = ["execution", "tool", "program", "speed", "load"];

impl Options {
    /// Those of `--map`, and that of `--size`.
    fn mappings(&self) -> Vec<Mapping> {
        let size = self.size.as_ref().and_then(|column| format!("size={column}").parse().ok());
        self.map.iter().cloned().chain(size).collect()
    }

    /// The name that a flag gives for a meaning's column.
    pub(super) fn column_of(&self, meaning: Meaning) -> Option<String> {
        self.mappings()
            .into_iter()
            .find(|mapping| mapping.meaning == Some(meaning))
            .map(|mapping| mapping.column)
    }

    pub(super) fn without(mut self, meaning: Meaning) -> Self {
        self.map.retain(|mapping| mapping.meaning != Some(meaning));
        self.size.take_if(|_| meaning == Meaning::Size);
        self
    }

    /// Whether `--map` names what only an MTConnect log has.
    pub fn maps_items(&self) -> bool {
        self.map.iter().any(|mapping| mapping.meaning.is_none())
    }

    /// The item for each of [`ITEM_ROLES`].
    pub fn items(&self) -> Result<[Option<&str>; 5]> {
        let mut items = [None; 5];
        for Mapping { role, column, .. } in &self.map {
            let Some(at) = ITEM_ROLES.iter().position(|known| known == role) else {
                bail!("a .shdr log has no role {role}: choose from {}", ITEM_ROLES.join(", "));
            };
            items[at] = Some(column.trim());
        }
        Ok(items)
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    pub meaning: Meaning,
    pub(super) index: usize,
    /// `None` if nothing says: then it is the base unit.
    pub(super) unit: Option<Unit>,
}

#[cfg(test)]
impl Column {
    pub fn named(name: &str, meaning: Meaning) -> Self {
        Self { name: name.into(), meaning, index: 0, unit: None }
    }
}

pub struct Layout {
    pub time: Column,
    /// A column of dates, where the column of time has only the time of day.
    pub date: Option<usize>,
    pub columns: Vec<Column>,
    pub unused: Vec<String>,
}

/// A name in lower case with `_` between its words, so that `Size [µm]` is `size_um`.
pub fn plain(name: &str) -> String {
    let name = name.to_lowercase().replace(['\u{b5}', '\u{3bc}'], "u").replace(['°', 'º'], "_deg");
    let name = name.replace('℃', "_degc").replace('℉', "_degf");
    let words =
        name.split(|c: char| !c.is_alphanumeric() && c != '*').filter(|word| !word.is_empty());
    let name = format!("_{}_", words.collect::<Vec<_>>().join("_"));
    let spelt_out = [
        ("_deg_c_", "_degc_"),
        ("_deg_f_", "_degf_"),
        ("_celsius_", "_degc_"),
        ("_fahrenheit_", "_degf_"),
    ];
    spelt_out
        .iter()
        .fold(name, |name, (long, short)| name.replace(long, short))
        .trim_matches('_')
        .into()
}

/// What a column means by its name alone.
pub fn recognise(name: &str) -> Option<(Meaning, Option<Unit>)> {
    let name = plain(name);
    let (stem, suffix) = name.rsplit_once('_').unwrap_or(("", &name));
    let with_unit = |meaning: Meaning| meaning.unit(suffix).map(|unit| (meaning, Some(unit)));
    match (stem, suffix) {
        ("", "time" | "timestamp" | "datetime") | ("date", "time") | ("time", "stamp" | "utc") => {
            Some((Meaning::Time, None))
        }
        // LabVIEW's, Home Assistant's, and a logger's with its time zone in the name.
        ("x", "value") | ("last", "changed") => Some((Meaning::Time, None)),
        _ if name.starts_with("date_time_") => Some((Meaning::Time, None)),
        ("", "parts") => Some((Meaning::Parts, None)),
        ("", "insert") => Some((Meaning::Insert, None)),
        // Its unit does not matter, so any may follow.
        ("cut", "load") | ("cut_load", _) => Some((Meaning::CutLoad, None)),
        ("time", _) => with_unit(Meaning::Time),
        ("spindle" | "spindle_speed", "rpm") => with_unit(Meaning::Speed),
        ("spindle_power", _) => with_unit(Meaning::Power),
        ("size", _) => with_unit(Meaning::Size),
        ("flank", _) => with_unit(Meaning::Flank),
        ("tip", _) if suffix != "c" && suffix != "degc" => with_unit(Meaning::Tip),
        ("offset", _) => with_unit(Meaning::Offset),
        // A bare F or K after a name is as likely a feed or a gain, so those need --map.
        (stem, "c" | "degc" | "degf") if !stem.is_empty() => with_unit(Meaning::Temperature),
        _ => {
            let degrees = name.split('_').skip(1).find(|word| ["degc", "degf"].contains(word))?;
            Some((Meaning::Temperature, Meaning::Temperature.unit(degrees)))
        }
    }
}

pub fn matches(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (plain(pattern), plain(name));
    match pattern.split_once('*') {
        Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == name,
    }
}

pub fn is_data(cell: &str) -> bool {
    cell.replace(',', ".").parse::<f64>().is_ok_and(f64::is_finite) || date::parse(cell).is_some()
}

/// A line of export details, such as `Time;14:05`, also has the word, but has data beside it.
pub fn is_header(cells: &[String], options: &Options) -> bool {
    let mapped = options.map.iter().find(|mapping| mapping.meaning == Some(Meaning::Time));
    let is_time = |cell: &String| match mapped {
        Some(mapping) => matches(&mapping.column, cell),
        None => {
            plain(cell) == "date"
                || recognise(cell).is_some_and(|(meaning, _)| meaning == Meaning::Time)
        }
    };
    let is_detail = |pair: &[String]| {
        is_time(&pair[0])
            && is_data(&pair[1])
            && cells.iter().filter(|c| !c.is_empty()).count() <= 4
    };
    // A preamble may say of each channel that it is against time.
    let is_legend = cells.iter().filter(|cell| is_time(cell)).count() > 1
        && cells.iter().skip(1).all(|cell| cell.is_empty() || *cell == cells[1]);
    cells.iter().any(is_time)
        && (!is_legend || is_time(&cells[0]))
        && (mapped.is_some() || !cells.windows(2).any(is_detail))
        && !cells.iter().any(|cell| date::parse(cell).is_some())
}

pub fn list(names: &[String]) -> String {
    let shown = names.iter().filter(|name| !name.is_empty()).take(30);
    let shown =
        shown.map(|name| name.chars().take(40).filter(|c| !c.is_control()).collect::<String>());
    shown.collect::<Vec<_>>().join(", ")
}

impl Layout {
    pub fn new(header: &[String], options: &Options) -> Result<Self> {
        let mappings = options.mappings();
        let mut meanings: Vec<_> = header.iter().map(|name| recognise(name)).collect();
        for mapping in
            mappings.iter().filter(|mapping| mapping.meaning != Some(Meaning::Temperature))
        {
            meanings.iter_mut().for_each(|known| {
                *known = known.filter(|(meaning, _)| Some(*meaning) != mapping.meaning)
            });
        }
        let find = |pattern: &str| {
            let found: Vec<usize> =
                (0..header.len()).filter(|&index| matches(pattern, &header[index])).collect();
            if found.is_empty() { Err(no_such_column(pattern, header)) } else { Ok(found) }
        };
        for Mapping { role, meaning, column, unit } in &mappings {
            let Some(meaning) = meaning else { bail!("only a .shdr log has the role {role}") };
            for index in find(column)? {
                let named =
                    meaning.unit_in(&header[index]).filter(|_| plain(&header[index]).contains('_'));
                meanings[index] = Some((*meaning, unit.or(named)));
            }
        }
        for pattern in &options.ignore {
            for index in find(pattern)? {
                meanings[index] = None;
            }
        }

        let (mut columns, mut unused) = (Vec::<Column>::new(), Vec::new());
        let mut date = header
            .iter()
            .position(|name| plain(name) == "date")
            .filter(|&index| meanings[index].is_none());
        for (index, (name, meaning)) in header.iter().zip(meanings).enumerate() {
            match meaning {
                Some((meaning, unit)) => {
                    columns.push(Column { name: name.clone(), meaning, index, unit })
                }
                None if name.is_empty() || date == Some(index) => {}
                None => unused.push(name.clone()),
            }
        }
        // Where there are both, seconds are the safer: they know no summer time.
        let times =
            columns.extract_if(.., |column| column.meaning == Meaning::Time).collect::<Vec<_>>();
        let time = times.iter().min_by_key(|column| column.unit.is_none()).cloned();
        let time = time.or_else(|| {
            date.take().map(|index| Column {
                name: header[index].clone(),
                meaning: Meaning::Time,
                index,
                unit: None,
            })
        });
        let time = time.ok_or_else(|| anyhow!("the column of time cannot be left out"))?;
        unused.extend(
            times.into_iter().filter(|other| other.index != time.index).map(|other| other.name),
        );
        unused.extend(
            date.take_if(|_| plain(&time.name) != "time").map(|index| header[index].clone()),
        );
        check_distinct(&columns)?;
        Ok(Self { time, date, columns, unused })
    }

    /// Takes the units of a row below the header, for the columns whose names give none.
    pub fn take_units(&mut self, cells: &[&str]) {
        for column in self.columns.iter_mut().chain([&mut self.time]) {
            let given = cells.get(column.index).and_then(|cell| column.meaning.unit_in(cell));
            column.unit = column.unit.or(given);
        }
    }
}

fn no_such_column(name: &str, header: &[String]) -> anyhow::Error {
    let hint = match nearest(name, header.iter().map(String::as_str)) {
        Some(meant) => format!(" Did you mean {meant}?"),
        None if !name.is_ascii() => {
            " If the file's names look garbled, give its code page with --encoding.".into()
        }
        None => String::new(),
    };
    anyhow!("there is no column {name:?}.{hint} The columns are: {}", list(header))
}

fn check_distinct(columns: &[Column]) -> Result<()> {
    for (index, column) in columns.iter().enumerate() {
        let clash = |other: &&Column| {
            plain(&other.name) == plain(&column.name)
                || (other.meaning == column.meaning && column.meaning != Meaning::Temperature)
        };
        if let Some(other) = columns[..index].iter().find(clash) {
            let role = column.meaning.word();
            bail!(
                "columns {:?} and {:?} are both the same {role}: \
                 rename one, or leave it out with --ignore",
                other.name,
                column.name
            );
        }
    }
    Ok(())
}
