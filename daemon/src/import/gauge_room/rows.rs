//! Tells the rows of measured parts from the others, such as means, limits and masters, by their labels.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::layout::Role;
use super::reading::LaidOut;
use super::sheet::cell;
use super::size;
use super::words::{self, NO_SIZES, REMARKS, VERDICTS};

/// What people write for “as above”.
const DITTOS: [&str; 5] = ["\"", "''", "〃", "”", "-\"-"];

#[derive(Clone, Copy, PartialEq)]
pub enum RowKind {
    Part,
    /// It is said to be no part, by the layout or by a word such as `Nominal` or `Mean`.
    Summary,
    /// It has a word or nothing where the others have a number, and is left out.
    Unnumbered,
}

pub struct Row<'a> {
    pub kind: RowKind,
    /// What it has in place of a part's number, if a person could say otherwise of it.
    pub label: Option<&'a str>,
    /// In a table with a column of names: its characteristic, which may stand in a row above.
    pub name: String,
    /// The row that says which part it is of: itself, or one above it.
    pub part_from: usize,
}

fn has_digit(text: &str) -> bool {
    text.contains(char::is_numeric)
}

fn is_count(label: &str) -> bool {
    label.parse::<u32>().is_ok_and(|number| number > 0)
}

/// What most labels have beside their digits, as `Part` or nothing.
fn usual_stem<'a>(labels: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut counts = HashMap::<String, usize>::new();
    for label in labels.filter(|label| has_digit(label)) {
        *counts.entry(words::stem(label)).or_default() += 1;
    }
    let rank = |(stem, count): &(String, usize)| {
        (!words::mentions(NO_SIZES, stem), stem.is_empty(), *count, stem.clone())
    };
    counts.into_iter().max_by_key(rank).map(|(stem, _)| stem)
}

/// `7`, `2R` and `AB-17` are numbers of parts. `Mean of 5` and `+3s` are not, among those.
fn is_number(label: &str, usual: Option<&str>) -> bool {
    let has_word = || label.split([' ', '(']).any(|word| !has_digit(word) && word.len() > 1);
    has_digit(label)
        && !label.starts_with(['+', '-', '−', '±'])
        && (!has_word() || Some(&*words::stem(label)) == usual)
}

impl<'a> LaidOut<'a> {
    /// The column in which rows have their parts' numbers.
    fn label_column(&self) -> Option<usize> {
        let (sheet, roles) = (self.sheet, [Role::Part, Role::Serial]);
        let given = roles.into_iter().flat_map(|role| self.of(role)).copied().next();
        let mut unused = (0..sheet.header.len()).filter(|&at| !self.is_used(at));
        if !self.has_names() {
            return given.or(unused.next());
        }
        // Under any heading, a column counts parts if one name has a number in it, and also something else.
        let counts_parts = |at: usize, is_else: &dyn Fn(&str) -> bool| {
            let (mut name, mut labels) = ("", HashMap::<_, HashSet<_>>::new());
            for row in &sheet.rows {
                let own = cell(row, self.of(Role::Name)[0]);
                name = if own.is_empty() { name } else { own };
                labels.entry(name).or_default().insert(cell(row, at));
            }
            labels.values().any(|own| {
                own.len() > 1
                    && own.iter().any(|label| is_count(label))
                    && own.iter().any(|label| is_else(label))
            })
        };
        let could_count = |&at: &usize| {
            !sheet.column(at).any(size::has_decimals)
                && ![NO_SIZES, REMARKS].iter().any(|list| words::mentions(list, &sheet.header[at]))
        };
        let is_word = |label: &str| {
            label.contains(char::is_alphabetic)
                && !is_number(label, None)
                && !words::is(VERDICTS, label)
        };
        given.or_else(|| {
            let unused = Vec::from_iter(unused.filter(could_count));
            let first = |is_else: &dyn Fn(&str) -> bool| {
                unused.iter().copied().find(|&at| counts_parts(at, is_else))
            };
            first(&is_word).or_else(|| first(&is_count))
        })
    }

    /// Each row's characteristic. Its further axes may leave the name out, and any row may if the layout says so.
    fn names(&self) -> impl Iterator<Item = String> {
        let carries = self.layout.rows.get("") == Some(&true);
        self.sheet.rows.iter().scan(String::new(), move |name, row| {
            let own = self.text(row, Role::Name);
            let is_left_out = own.is_empty() && (carries || !self.text(row, Role::Axis).is_empty());
            if !is_left_out && !DITTOS.contains(&&*own) {
                *name = own;
            }
            Some(name.clone())
        })
    }

    pub fn rows(&self) -> Vec<Row<'a>> {
        let (rows, column) = (&self.sheet.rows, self.label_column());
        let label = |at: usize| column.map_or("", |column| cell(&rows[at], column));
        let is_timed = |at: usize| {
            let mut columns = [Role::Date, Role::Time].into_iter().flat_map(|role| self.of(role));
            columns.any(|&column| has_digit(cell(&rows[at], column)))
        };
        let usual = usual_stem((0..rows.len()).map(label));
        let is_numbered = |at: usize| match label(at) {
            text if text.is_empty() || usual.is_none() => is_timed(at),
            text => is_number(text, usual.as_deref()),
        };
        let numbered = Vec::from_iter((0..rows.len()).map(is_numbered));
        let (first, count) =
            (numbered.iter().position(|is| *is), numbered.iter().filter(|is| **is).count());
        // A date may stand on only the first row of each day.
        let has_gaps =
            |&first: &usize| count == 1 || numbered[first..first + count].contains(&false);
        let dated_from = first.filter(|_| usual.is_none()).filter(has_gaps);
        let (mut all, mut part_from, mut of_part) = (Vec::new(), None, HashSet::new());
        for (at, name) in self.names().enumerate() {
            let (row, label) = (&rows[at], label(at));
            let is_blank = label.is_empty() || DITTOS.contains(&label);
            if numbered[at] && !is_blank {
                (part_from, of_part) = (Some(at), HashSet::new());
            }
            // A part's number may stand on only the first of its characteristics.
            let is_new =
                self.has_names() && of_part.insert((name.clone(), self.text(row, Role::Axis)));
            let above = part_from.filter(|_| is_blank && is_new && !numbered[at]);
            let is_sure = numbered[at] || above.is_some() || (self.has_names() && usual.is_none());
            let mut others = (0..row.len()).filter(|&at| !self.is_used(at) && !self.has_names());
            let is_said = |text: &str| words::mentions(NO_SIZES, text);
            let kind = match self.layout.rows.get(label) {
                _ if is_sure => RowKind::Part,
                Some(true) => RowKind::Part,
                Some(false) => RowKind::Summary,
                None if is_said(label) => RowKind::Summary,
                None if first.is_none() => RowKind::Part,
                None if others.any(|at| is_said(&row[at])) => RowKind::Summary,
                None if dated_from.is_some_and(|first| at > first) => RowKind::Part,
                None => RowKind::Unnumbered,
            };
            let is_open = !is_sure && (column.is_some() || first.is_some());
            let is_unnamed = self.has_names() && self.text(row, Role::Name).is_empty();
            let label = is_open.then_some(label).or(is_unnamed.then_some(""));
            all.push(Row { kind, label, name, part_from: above.unwrap_or(at) });
        }
        all
    }

    /// For each label that rows have in place of a part's number or a name, whether they are read.
    pub fn labels(&self) -> BTreeMap<String, bool> {
        let rows = self.sheet.rows.iter().zip(self.rows());
        let sized = rows.filter(|(cells, _)| {
            self.sizes.iter().any(|&at| !cell(cells, at).is_empty())
                && (self.text(cells, Role::Axis).is_empty()
                    || !self.text(cells, Role::Name).is_empty())
        });
        let is_read =
            |row: &Row| row.kind == RowKind::Part && !(self.has_names() && row.name.is_empty());
        sized.filter_map(|(_, row)| Some((row.label?.to_owned(), is_read(&row)))).collect()
    }
}
