//! Chooses the columns of measured sizes, by holding each column's numbers against the features.

use std::collections::BTreeSet;

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::FeatureSetup;

use super::Judge;
use crate::import::gauge_room::layout::Role;
use crate::import::gauge_room::sheet::{as_written, cell};
use crate::import::gauge_room::size::{self, Characteristic};
use crate::import::gauge_room::words::*;

/// What the heading of a part's column has beside its number.
const PART_STEMS: &str = " part teil piece sample probe run no nr sn s_n serial";

/// What a column's numbers are to the features that their rows name.
#[derive(Default)]
pub(super) struct Evidence {
    column: usize,
    rows: usize,
    numbers: usize,
    possible: usize,
    drawn: usize,
    on_drawing: usize,
}

impl Evidence {
    pub(super) fn fits(&self) -> bool {
        2 * self.possible >= self.numbers.max(1)
    }

    fn is_drawn(&self) -> bool {
        self.fits() && self.drawn == self.possible
    }
}

/// The columns that may have the sizes, by what speaks for each.
struct Candidates {
    /// Headed as `Actual` is, and as `Value` is.
    measured: Vec<usize>,
    values: Vec<usize>,
    numeric: Vec<usize>,
    /// Headed as one part of several is.
    parts: Vec<usize>,
    /// Their numbers could be the features' sizes. Of those, some are not all the drawing's own, and some
    /// are all a nominal or a limit.
    fitting: Vec<usize>,
    lifelike: Vec<usize>,
    on_drawing: Vec<usize>,
    /// They have no sizes yet.
    blank: Vec<usize>,
    /// They are blank, or may hold deviations from a column of nominals.
    rivals: Vec<usize>,
    /// Those of the lifelike that have decimals, as no row's number has.
    sizes: Vec<usize>,
}

impl Judge<'_> {
    /// Reads the table with one column of sizes, and holds them against the features.
    pub(super) fn weigh(&self, column: usize) -> Evidence {
        let mut layout = self.layout();
        layout.columns.insert(self.heading(column).into(), Role::Size);
        let (items, mut evidence) =
            (layout.read(self.sheet), Evidence { column, ..Evidence::default() });
        let (characteristics, places) = Characteristic::of(&items);
        let features =
            Vec::from_iter(characteristics.iter().map(|one| one.candidates(self.features)));
        for (item, features) in items.iter().zip(places.iter().map(|&at| &features[at])) {
            evidence.rows += usize::from(!features.is_empty() && item.left_out.is_none());
            let Some((value, unit)) = size::value(item).ok().filter(|_| !features.is_empty())
            else {
                continue;
            };
            let any = |test: fn(f64, &FeatureSetup) -> bool| {
                features.iter().any(|f| test(size::size_um(value, unit, f), f))
            };
            evidence.numbers += 1;
            evidence.possible += usize::from(any(size::is_possible));
            evidence.on_drawing += usize::from(any(size::is_on_drawing));
            evidence.drawn += usize::from(any(size::is_drawn));
        }
        evidence
    }

    /// Columns with headings such as `Part 1` and `Part 2`.
    fn are_parts(&self, columns: &[usize]) -> bool {
        let stems =
            BTreeSet::from_iter(columns.iter().map(|&at| stem(less_unit(self.heading(at)).0)));
        stems.len() == 1
            && stems.iter().all(|stem| has(PART_STEMS, stem))
            && columns.iter().all(|&at| self.heading(at).contains(char::is_numeric))
    }

    fn has_numbers(&self, column: usize) -> bool {
        self.cells(column).any(|cell| size::number(cell).is_some())
    }

    /// Sorts the columns that are not yet used, and whose headings do not rule them out.
    fn candidates(&self) -> Candidates {
        let free =
            self.free().into_iter().filter(|&at| !self.is_no_size(at) && !self.is_remark(at));
        let all = Vec::from_iter(free.map(|at| self.weigh(at)));
        let those = |test: &dyn Fn(&Evidence) -> bool| {
            Vec::from_iter(all.iter().filter(|one| test(one)).map(|one| one.column))
        };
        let headed = |list, one: &Evidence| mentions(list, self.heading(one.column));
        let is_blank =
            |at| self.cells(at).all(|cell| cell.len() <= 3 && !cell.contains(char::is_numeric));
        let has_decimals = |at| self.cells(at).any(size::has_decimals);
        let mut rivals = those(&|one| {
            one.rows > 0 && !one.fits() && (is_blank(one.column) || has_decimals(one.column))
        });
        rivals.extend(self.free().into_iter().filter(|&at| mentions(DEVIATIONS, self.heading(at))));
        Candidates {
            measured: those(&|one| {
                headed(MEASURED, one) && (self.has_numbers(one.column) || is_blank(one.column))
            }),
            values: those(&|one| {
                headed(VALUES, one) && (self.has_numbers(one.column) || is_blank(one.column))
            }),
            numeric: those(&|one| self.is_numeric(one.column)),
            parts: those(&|one| self.are_parts(&[one.column]) && self.has_numbers(one.column)),
            fitting: those(&Evidence::fits),
            lifelike: those(&|one| one.fits() && !one.is_drawn()),
            on_drawing: those(&|one| {
                one.fits() && one.on_drawing == one.possible || one.is_drawn() && one.possible > 1
            }),
            blank: those(&|one| one.rows > 0 && is_blank(one.column)),
            rivals,
            sizes: those(&|one| one.fits() && !one.is_drawn() && has_decimals(one.column)),
        }
    }

    /// Whether a column's numbers could be deviations from another's, which would then be nominals.
    /// They are not if the other, less them, is what the drawing says.
    fn may_deviate_from(&self, column: usize, other: usize) -> bool {
        let number = |row: &[String], at| size::number(cell(row, at)).map(|(value, _)| value);
        let (mut sheet, mut are_small) = (self.sheet.clone(), self.has_numbers(column));
        for row in sheet.rows.iter_mut().filter(|row| row.len() > other) {
            let pair = number(row, other).zip(number(row, column));
            are_small &= pair.is_none_or(|(size, deviation)| deviation.abs() < size.abs() / 10.0);
            row[other] =
                pair.map_or(String::new(), |(size, deviation)| (size - deviation).to_string());
        }
        let less = Judge { sheet: &sheet, roles: self.roles.clone(), doubt: None, ..*self };
        are_small && !less.weigh(other).is_drawn()
    }

    /// Signs that a column which was chosen has a drawing's sizes, which need not be the job's.
    fn objection(&self, chosen: usize, found: &Candidates) -> Option<Text> {
        let is_named_so = found.measured.contains(&chosen);
        let has_nominals = self.sheet.header.iter().any(|heading| mentions(NOMINALS, heading))
            || found.fitting.iter().any(|at| !found.lifelike.contains(at));
        let unfilled = found.values.iter().find(|at| found.blank.contains(at) && **at != chosen);
        let deviating = || found.rivals.iter().find(|&&at| self.may_deviate_from(at, chosen));
        if is_named_so || has_nominals || !found.lifelike.contains(&chosen) {
            None
        } else {
            let other = unfilled.or_else(deviating)?;
            let (chosen, other) = (self.list(&[chosen]), self.list(&[*other]));
            Some(text!("sheet-perhaps-drawn", chosen, other))
        }
    }

    /// The column of sizes, and any doubt about it.
    fn choose(&self, found: &Candidates) -> (Option<usize>, Option<Text>) {
        let Candidates {
            measured,
            values,
            numeric,
            fitting,
            lifelike,
            on_drawing,
            blank,
            rivals,
            ..
        } = found;
        let could_be =
            |columns: &[usize]| Some(text!("sheet-which-sizes", columns = self.list(columns)));
        let has_nominals = self.sheet.header.iter().any(|heading| mentions(NOMINALS, heading));
        match (&measured[..], &fitting[..], &lifelike[..]) {
            ([only], ..) => (Some(*only), None),
            ([first, ..], ..) => (Some(*first), could_be(measured)),
            (_, [], _) => {
                let headed = Vec::from_iter(values.iter().filter(|at| self.has_numbers(**at)));
                let unsaid = || text!("sheet-sizes-unsaid");
                (
                    headed.last().copied().or(values.first()).or(numeric.last()).copied(),
                    (headed.len() > 1 || values.is_empty()).then(unsaid),
                )
            }
            // `Value` may head the nominals, but not beside a column that is headed so.
            (_, _, [only]) if values.contains(only) => (Some(*only), None),
            (_, [only], _) if values == &[*only] && has_nominals => (Some(*only), None),
            (_, [only], [_]) if values.is_empty() && blank.is_empty() => (Some(*only), None),
            (_, [only], [])
                if rivals.is_empty()
                    && (values == &[*only] || (values.is_empty() && on_drawing.is_empty())) =>
            {
                (Some(*only), None)
            }
            (_, [only], []) => {
                (Some(*only), Some(text!("sheet-only-drawn", column = self.list(fitting))))
            }
            (_, [only], _) => (Some(*only), could_be(&[&fitting[..], values, blank].concat())),
            _ => (lifelike.last().or(fitting.last()).copied(), could_be(fitting)),
        }
    }

    /// Tells whether any column fits.
    pub(super) fn find_sizes(&mut self) -> bool {
        let found = self.candidates();
        let Candidates { measured, parts, lifelike, fitting, .. } = &found;
        let are_all = lifelike.iter().all(|at| parts.contains(at))
            && (fitting.is_empty() || parts.iter().any(|at| fitting.contains(at)));
        if self.are_parts(parts) && measured.is_empty() && are_all {
            for &at in parts.iter() {
                self.roles[at] = Some(Role::Sizes);
            }
        } else {
            let (chosen, doubt) = self.choose(&found);
            let doubt = doubt.or_else(|| self.objection(chosen?, &found));
            // Headings that are alike, or one that is merged over several columns, stand for several parts.
            let stem_of = |at| stem(as_written(self.heading(at)));
            let alike = |&one: &usize| {
                let is_alike = |&at: &usize| stem_of(at).is_empty() || stem_of(at) == stem_of(one);
                Vec::from_iter(found.sizes.iter().copied().filter(is_alike))
            };
            let parts = found.sizes.iter().map(alike).max_by_key(Vec::len).unwrap_or_default();
            if let Some(why) = doubt {
                self.ask(why);
            }
            if parts.len() > 1 {
                for &at in parts.iter() {
                    self.roles[at] = Some(Role::Sizes);
                }
                self.ask(text!("sheet-which-sizes", columns = self.list(&parts)));
            } else {
                if let Some(at) = chosen {
                    self.roles[at] = Some(Role::Size);
                }
            }
        }
        !fitting.is_empty()
    }
}
