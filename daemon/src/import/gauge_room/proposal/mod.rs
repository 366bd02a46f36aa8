//! Proposes a table's layout, and says whether that is the only way to read it.
//!
//! The evidence is the job's features: which cells name one, and which numbers could be its size.
//! Headings only settle what that leaves open. Where two ways remain, nothing is guessed.

mod sizes;
mod unread;

use std::collections::{BTreeSet, HashMap};

use lathewatch_catalogue::{Joint, Text, text};

use super::layout::{Layout, Role};
use super::sheet::{Sheet, as_written, cell};
use super::size::{self, Characteristic, Features};
use super::words::*;
use crate::import::{date, plain};

/// So many rows are looked at.
const ROWS_JUDGED: usize = 600;

pub struct Proposal {
    pub layout: Layout,
    /// Why a person must look at it, if one must.
    pub doubt: Option<Text>,
    /// Some of its numbers fit a feature that it names.
    pub fits: bool,
}

struct Judge<'a> {
    sheet: &'a Sheet,
    features: Features<'a>,
    roles: Vec<Option<Role>>,
    doubt: Option<Text>,
}

impl Judge<'_> {
    fn heading(&self, column: usize) -> &str {
        &self.sheet.header[column]
    }

    fn free(&self) -> Vec<usize> {
        (0..self.roles.len()).filter(|&at| self.roles[at].is_none()).collect()
    }

    fn with(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&at| self.roles[at] == Some(role)).collect()
    }

    fn list(&self, columns: &[usize]) -> Text {
        let heading = |&at: &usize| text!("sheet-heading", heading = self.heading(at));
        Text::join(Joint::And, columns.iter().take(6).map(heading))
    }

    fn ask(&mut self, why: Text) {
        self.doubt.get_or_insert(why);
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sheet.column(column).filter(|cell| !cell.is_empty())
    }

    fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.is_mostly(column, |cell| size::number(cell).is_some())
    }

    fn layout(&self) -> Layout {
        let columns = self.sheet.header.iter().zip(&self.roles);
        Layout {
            columns: columns
                .filter_map(|(heading, role)| Some((heading.clone(), (*role)?)))
                .collect(),
            ..Layout::default()
        }
    }

    /// The columns that say something of a part.
    fn find_labels(&mut self) {
        use Role::*;
        for (list, role) in [
            (UNITS, Unit),
            (DATES, Date),
            (TIMES, Time),
            (NUMBERS, Part),
            (SERIALS, Serial),
            (GAUGES, Gauge),
            (LOTS, Lot),
            (AXES, Axis),
        ] {
            let found = find(list, &self.sheet.header)
                .filter(|&at| !size::is_named(self.features, self.heading(at)));
            if let Some(at) = found {
                self.roles[at] = Some(role);
            }
        }
        let is_dated = |cell: &str| {
            cell.contains(':') && date::parse(cell).is_some_and(|stamp| stamp.date.is_some())
        };
        let timed =
            Vec::from_iter(self.free().into_iter().filter(|&at| self.is_mostly(at, is_dated)));
        if self.with(Time).is_empty() && self.with(Date).is_empty() && !timed.is_empty() {
            self.roles[timed[0]] = Some(Time);
            if timed.len() > 1 {
                self.ask(text!("sheet-which-time", columns = self.list(&timed)));
            }
        } else if self.with(Time).iter().any(|&at| self.is_mostly(at, is_dated)) {
            for at in self.with(Date) {
                self.roles[at] = None;
            }
        }
        let is_unit = |cell: &str| cell.len() > 1 && is_length_unit(cell);
        for at in self.free() {
            if self.with(Unit).is_empty()
                && self.is_mostly(at, is_unit)
                && !self.is_mostly(at, |cell| is(VERDICTS, cell))
            {
                self.roles[at] = Some(Unit);
            } else if self.cells(at).any(|cell| is(INVALID, cell))
                && !self.cells(at).any(|cell| size::number(cell).is_some())
            {
                self.roles[at] = Some(Mark);
            }
        }
    }

    /// The column that names features, or else the one that is headed as such columns are.
    fn find_names(&mut self) -> Option<usize> {
        let named = |at| {
            Vec::from_iter(
                self.sheet
                    .column(at)
                    .map(|cell| size::is_named(self.features, cell).then(|| plain(cell))),
            )
        };
        let naming = Vec::from_iter(
            self.free().into_iter().filter(|&at| named(at).iter().any(Option::is_some)),
        );
        let headed = find(NAMES, &self.sheet.header).filter(|&at| self.roles[at].is_none());
        // A row's number may be a feature's name by chance.
        let chosen = headed
            .filter(|at| naming.contains(at))
            .or(naming.iter().copied().min_by_key(|&at| self.is_numeric(at)));
        if let Some(chosen) = chosen.filter(|&chosen| headed != Some(chosen))
            && naming.iter().any(|&other| named(other) != named(chosen))
        {
            self.ask(text!("sheet-which-names", columns = self.list(&naming)));
        }
        chosen.or(headed)
    }

    /// A column that tells apart the rows which one name has for one part.
    fn find_axes(&mut self, names: usize) {
        let identity =
            [Role::Part, Role::Serial, Role::Date, Role::Time].map(|role| self.with(role)).concat();
        for at in self.free() {
            let is_axis =
                |cell: &str| [DIAMETERS, LENGTHS, POSITIONS].iter().any(|list| is(list, cell));
            if self.is_remark(at)
                || self.cells(at).any(|cell| {
                    cell.contains(char::is_numeric) && !cell.starts_with(char::is_alphabetic)
                })
            {
                continue;
            }
            let mut seen = HashMap::<Vec<&str>, BTreeSet<&str>>::new();
            for row in self
                .sheet
                .rows
                .iter()
                .filter(|row| !cell(row, at).is_empty() && !cell(row, names).is_empty())
            {
                let key = identity.iter().chain([&names]).map(|&at| cell(row, at)).collect();
                seen.entry(key).or_default().insert(cell(row, at));
            }
            let numbers_rows =
                self.is_mostly(at, |cell| cell.contains(char::is_numeric)) && identity.is_empty();
            let differs = seen.values().any(|cells| cells.len() > 1) && !numbers_rows;
            if self.with(Role::Axis).is_empty() && (self.is_mostly(at, is_axis) || differs) {
                self.roles[at] = Some(Role::Axis);
            }
        }
    }

    fn is_no_size(&self, column: usize) -> bool {
        mentions(NO_SIZES, self.heading(column))
    }

    fn is_remark(&self, column: usize) -> bool {
        let is_so = mentions(REMARKS, self.heading(column))
            || self.is_mostly(column, |cell| is(VERDICTS, cell));
        is_so && !self.cells(column).any(size::is_decimal)
    }

    /// With no column of names, the headings are the characteristics. Tells whether any fits.
    fn find_characteristics(&mut self) -> bool {
        let has_decimals = |at| self.is_mostly(at, size::is_decimal);
        let is_named = |at| size::is_heading_of(self.features, self.heading(at));
        let sizes = Vec::from_iter(
            self.free()
                .into_iter()
                .filter(|&at| is_named(at) || (has_decimals(at) && !self.is_no_size(at))),
        );
        let fitting = Vec::from_iter(sizes.iter().filter(|&&at| self.weigh(at).fits()));
        let again = sizes.iter().find(|&&at| {
            let written = as_written(self.heading(at));
            written != self.heading(at) && size::is_heading_of(self.features, written)
        });
        // Columns such as X1 to X5 are more likely one characteristic of five parts.
        let stems = BTreeSet::from_iter(sizes.iter().map(|&at| stem(self.heading(at))));
        let are_samples =
            sizes.len() > 2 && stems.len() == 1 && !sizes.iter().any(|&at| is_named(at));
        let role = if are_samples { Role::Sizes } else { Role::Size };
        for &at in sizes.iter() {
            self.roles[at] = Some(role);
        }
        // Rows that have no number or time to show that they are parts may be the drawing's.
        let label = (0..self.roles.len()).find(|at| !sizes.contains(at));
        let is_labelled =
            label.is_some_and(|at| self.cells(at).any(|cell| cell.contains(char::is_numeric)));
        let items = self.layout().read(self.sheet);
        let (characteristics, places) = Characteristic::of(&items);
        let is_drawn = |(item, at): (_, &usize)| {
            let features = characteristics[*at].candidates(self.features);
            size::value(item).is_ok_and(|(value, unit)| {
                features.iter().any(|f| size::is_drawn(size::size_um(value, unit, f), f))
            })
        };
        if fitting.is_empty() {
            self.ask(text!("sheet-nothing-named"));
        } else if let Some(&at) = again {
            self.ask(text!("sheet-heading-twice", column = self.list(&[at])));
        } else if !is_labelled && label.is_some() && items.iter().zip(&places).any(is_drawn) {
            self.ask(text!("sheet-unnumbered"));
        }
        !fitting.is_empty()
    }
}

/// `None` for a table with no number that could be a size.
pub fn propose(whole: &Sheet, features: Features) -> Option<Proposal> {
    let sheet = &whole.top(ROWS_JUDGED);
    let mut judge = Judge { sheet, features, roles: vec![None; sheet.header.len()], doubt: None };
    if sheet.header.iter().all(|heading| as_written(heading).is_empty()) {
        judge.ask(text!("sheet-no-header"));
    }
    judge.find_labels();
    let is_wide = judge.free().iter().any(|&at| size::is_heading_of(features, judge.heading(at)));
    let has_text = |&at: &usize| {
        judge.is_mostly(at, |cell| cell.starts_with(char::is_alphabetic))
            && judge.cells(at).any(|cell| !is(VERDICTS, cell))
    };
    let wordy = judge.free().into_iter().find(has_text);
    let found = judge.find_names();
    let names_any =
        found.is_some_and(|at| judge.cells(at).any(|cell| size::is_named(features, cell)));
    let fits = match found.filter(|_| names_any || !is_wide).or(wordy.filter(|_| !is_wide)) {
        Some(names) => {
            judge.roles[names] = Some(Role::Name);
            if found.is_none() || (is_wide && names_any) {
                judge.ask(text!("sheet-perhaps-names", column = judge.list(&[names])));
            }
            judge.find_axes(names);
            judge.find_sizes()
        }
        None => judge.find_characteristics(),
    };
    let mut layout = judge.layout();
    if let Some(why) = judge.unread(whole, &mut layout) {
        judge.ask(why);
    }
    let has_sizes = layout.check().is_ok();
    if !has_sizes {
        judge.doubt = Some(text!("sheet-no-whole-sizes"));
    }
    let is_of_job = names_any && sheet.has_sizes();
    (has_sizes || is_of_job).then_some(Proposal { layout, doubt: judge.doubt, fits })
}
