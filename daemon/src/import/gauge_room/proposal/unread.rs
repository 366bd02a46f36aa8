//! The last check of a proposal: would it leave unread any cell that could be a feature's measured size?
//!
//! Such a cell needs a reason. Its heading or its row's label may give one, or its column as a whole may
//! be something else. With no reason, a person is asked.

use std::collections::{BTreeMap, HashMap};

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::FeatureSetup;

use super::Judge;
use crate::import::gauge_room::layout::{Layout, Role};
use crate::import::gauge_room::reading::LaidOut;
use crate::import::gauge_room::rows::RowKind;
use crate::import::gauge_room::sheet::{Sheet, as_written, cell};
use crate::import::gauge_room::size;

/// The numbers of one column that stand beside or under a feature's name.
#[derive(Default)]
struct Tally {
    numbers: usize,
    possible: usize,
    drawn: usize,
    /// The rows that have a feature's size elsewhere, and nothing here.
    gaps: usize,
}

impl Tally {
    /// What a drawing says stands in every row, and a second measurement only in some.
    fn could_be_measured(&self) -> bool {
        2 * self.possible >= self.numbers.max(1) && (self.drawn < self.possible || self.gaps > 0)
    }
}

/// Whether a cell could be the size of one of some features, and whether it is what its drawing says.
fn judge_cell(text: &str, features: &[&FeatureSetup]) -> Option<(bool, bool)> {
    let (value, _) = size::number(text).filter(|_| !features.is_empty())?;
    let any = |test: fn(f64, &FeatureSetup) -> bool| {
        features.iter().any(|feature| test(size::size_um(value, None, feature), feature))
    };
    Some((any(size::is_possible), any(size::is_drawn)))
}

impl<'a> Judge<'a> {
    fn named_by(&self, text: &str) -> Vec<&'a FeatureSetup> {
        let is_named = |one: &&FeatureSetup| size::is_heading_of(std::slice::from_ref(one), text);
        self.features.iter().filter(is_named).collect()
    }

    /// Says what a layout would leave unread, and adds to it the rows that are likely to be meant. `whole`
    /// has all the rows, and not only those that were judged.
    pub(super) fn unread(&self, whole: &Sheet, layout: &mut Layout) -> Option<Text> {
        let reading = LaidOut::new(layout, whole);
        let (rows, sizes) =
            (reading.rows(), [self.with(Role::Size), self.with(Role::Sizes)].concat());
        let is_unexplained = |&at: &usize| !self.is_no_size(at) && !self.is_remark(at);
        let mut others = Vec::from_iter(self.free().into_iter().filter(is_unexplained));
        others.retain(|_| reading.has_names());
        let (mut tallies, mut known) = (BTreeMap::<usize, Tally>::new(), HashMap::new());
        let mut named = |text: &str| -> Vec<&FeatureSetup> {
            known.entry(text.to_owned()).or_insert_with(|| self.named_by(text)).clone()
        };
        let (mut above, mut has_begun, mut doubt, mut reads_blanks) = ("", false, None, false);
        for (cells, row) in whole.rows.iter().zip(&rows) {
            above = if row.name.is_empty() { above } else { &row.name };
            // A further table may stand beside this one, with names of its own.
            let beside = others.iter().map(|&at| cell(cells, at));
            let texts = beside.filter(|text| text.starts_with(char::is_alphabetic)).chain([above]);
            let features = Vec::from_iter(texts.flat_map(&mut named));
            let found = Vec::from_iter(sizes.iter().filter_map(|&at| match reading.has_names() {
                true => judge_cell(cell(cells, at), &features),
                false => judge_cell(cell(cells, at), &named(as_written(self.heading(at)))),
            }));
            // What the drawing says stands above the parts.
            let could_be_part =
                found.iter().any(|&(possible, drawn)| possible && (has_begun || !drawn));
            let is_unnamed =
                reading.has_names() && row.name.is_empty() && row.kind != RowKind::Summary;
            if could_be_part && (is_unnamed || row.kind == RowKind::Unnumbered) {
                let label = row.label.unwrap_or_default();
                reads_blanks |= label.is_empty() && has_begun;
                doubt.get_or_insert_with(|| match label {
                    "" if is_unnamed => {
                        text!("sheet-unnamed-rows")
                    }
                    "" => text!("sheet-unnumbered-rows"),
                    _ => text!("sheet-perhaps-part", label = format!("{label:.40}")),
                });
            }
            has_begun |= row.kind == RowKind::Part;
            let has_size = found.iter().any(|&(possible, _)| possible) && row.label.is_none();
            for &column in &others {
                let (text, tally) = (cell(cells, column), tallies.entry(column).or_default());
                tally.gaps += usize::from(has_size && text.is_empty());
                if let Some((possible, drawn)) = judge_cell(text, &features) {
                    tally.numbers += 1;
                    tally.possible += usize::from(possible);
                    tally.drawn += usize::from(drawn);
                }
            }
        }
        layout.rows.extend(reads_blanks.then(|| (String::new(), true)));
        // A row's number has no decimals.
        tallies.retain(|&at, tally| {
            tally.could_be_measured() && whole.column(at).any(size::has_decimals)
        });
        let columns = Vec::from_iter(tallies.into_keys());
        let too = || text!("sheet-more-sizes", columns = self.list(&columns));
        (!columns.is_empty()).then(too).or(doubt)
    }
}
