//! A layout says what each column of a kind of table holds.
//!
//! The shape follows from the roles. With a column of names, a row is a characteristic, and each column
//! of sizes is a part. With none, a row is a part, and each column of sizes is a characteristic.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use lathewatch_catalogue::text;
use lathewatch_protocol::units::{Dimension, Unit};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::reading::LaidOut;
use super::sheet::{Sheet, as_written};
use super::words;
use crate::import::item::Item;
use crate::import::{hash, plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "ColumnRole")]
pub enum Role {
    Name,
    Axis,
    Size,
    /// A size of one part. So is every column whose heading differs from this one's only by its digits.
    Sizes,
    Unit,
    Date,
    Time,
    Part,
    Serial,
    Gauge,
    Lot,
    /// It marks the rows that are not valid.
    Mark,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    /// Each by its heading. Other columns are not used.
    pub columns: BTreeMap<String, Role>,
    /// Whether the rows that have each of these labels, in place of a part's number, are measured parts.
    /// In a table with a column of names, the empty label is for rows that leave out the name above them.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub rows: BTreeMap<String, bool>,
    /// For sizes that have none in the file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// The marks of a row that is not valid, if they are not the usual words.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub invalid: Vec<String>,
    /// One of the [`shapes`] of the tables that it is for. With none, it is for any that has its columns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shape: Option<String>,
}

/// A heading's plain form, or itself where that is nothing, as for `#`.
fn key(heading: &str) -> String {
    Some(plain(heading)).filter(|plain| !plain.is_empty()).unwrap_or(heading.into())
}

/// What the tables of one kind have in common: their headings, and then those without their digits, for
/// tables that get a column for each further part.
pub fn shapes(header: &[String]) -> [String; 2] {
    let named =
        header.iter().map(|heading| as_written(heading)).filter(|heading| !heading.is_empty());
    if named.clone().next().is_none() {
        return [(); 2].map(|()| format!("{} columns with no header", header.len()));
    }
    let mut stems = Vec::from_iter(named.clone().map(words::stem));
    stems.dedup();
    [Vec::from_iter(named.map(key)).join(" "), stems.join(" ")]
}

/// Whether a heading stands for all that differ from it only by their digits.
fn is_numbered(heading: &str, role: Role) -> bool {
    role == Role::Sizes && heading.contains(char::is_numeric) && as_written(heading) == heading
}

impl Layout {
    pub fn check(&self) -> Result<()> {
        let count = |role| self.columns.values().filter(|own| **own == role).count();
        ensure!(count(Role::Size) + count(Role::Sizes) > 0, text!("sheet-needs-sizes"));
        for role in
            [Role::Unit, Role::Date, Role::Time, Role::Part, Role::Serial, Role::Gauge, Role::Lot]
        {
            ensure!(
                count(role) <= 1,
                text!("sheet-one-column", role = format!("{role:?}").to_lowercase())
            );
        }
        let is_length =
            self.unit.as_ref().is_none_or(|unit| Unit::named(unit, Dimension::Length).is_some());
        ensure!(is_length, text!("sheet-units", units = Dimension::Length.units()));
        Ok(())
    }

    /// Its columns, with only the first of those that stand for all with the same stem.
    fn distinct(&self) -> impl Iterator<Item = (&String, &Role)> {
        let mut stems = BTreeSet::new();
        let columns = self.columns.iter();
        columns.filter(move |(heading, role)| {
            !is_numbered(heading, **role) || stems.insert(words::stem(heading))
        })
    }

    fn places(&self, heading: &str, role: Role, header: &[String]) -> Vec<usize> {
        let places = |same: &dyn Fn(&String) -> bool| {
            Vec::from_iter((0..header.len()).filter(|&at| same(&header[at])))
        };
        match places(&|other| other == heading) {
            _ if is_numbered(heading, role) => {
                let stem = words::stem(heading);
                places(&|other| other.contains(char::is_numeric) && words::stem(other) == stem)
            }
            exact if !exact.is_empty() => exact,
            _ => places(&|other| key(other) == key(heading)),
        }
    }

    pub(super) fn is_per_part(&self) -> bool {
        self.columns.values().any(|role| *role == Role::Sizes)
    }

    fn shape_of(&self, header: &[String]) -> String {
        let [exact, stems] = shapes(header);
        if self.is_per_part() { stems } else { exact }
    }

    /// The same, for only the tables that have the shape of this header.
    pub fn bound_to(&self, header: &[String]) -> Self {
        Self { shape: Some(self.shape_of(header)), ..self.clone() }
    }

    /// Those of its shape, and of all that decides the names and the sizes which it reads.
    pub fn hashes(&self) -> (u64, u64) {
        let deciding = self.columns.iter().filter_map(|(heading, role)| match role {
            Role::Name | Role::Axis | Role::Size | Role::Unit => {
                Some(format!("{} {role:?}", key(heading)))
            }
            Role::Sizes => Some(words::stem(heading)),
            _ => None,
        });
        let rows = self.rows.iter().map(|(label, is_read)| format!("{label} {is_read}"));
        let deciding = BTreeSet::from_iter(deciding).into_iter().chain(self.unit.clone());
        let deciding = Vec::from_iter(deciding.chain(rows));
        (hash(0, self.shape.as_deref().unwrap_or_default()), hash(0, &deciding.join("\n")))
    }

    /// Its columns, as a header has them.
    pub fn on(&self, header: &[String]) -> BTreeMap<String, Role> {
        let each = self.distinct().flat_map(|(heading, &role)| {
            self.places(heading, role, header).into_iter().map(move |at| (header[at].clone(), role))
        });
        each.collect()
    }

    pub fn is_for(&self, header: &[String]) -> bool {
        // A heading that was empty or came twice is known only once the header is.
        let mut columns = self.distinct().filter(|(heading, _)| as_written(heading) == *heading);
        self.shape.as_ref().is_none_or(|own| *own == self.shape_of(header))
            && columns.all(|(heading, role)| !self.places(heading, *role, header).is_empty())
    }

    /// The columns that have any of these roles, in their order.
    pub(super) fn columns_with(&self, wanted: &[Role], header: &[String]) -> Vec<usize> {
        let own = self.distinct().filter(|(_, role)| wanted.contains(role));
        let places = own.flat_map(|(heading, role)| self.places(heading, *role, header));
        Vec::from_iter(BTreeSet::from_iter(places))
    }

    pub fn read(&self, sheet: &Sheet) -> Vec<Item> {
        LaidOut::new(self, sheet).items()
    }

    /// For each label that a table's rows have in place of a part's number or a name, whether they are read.
    pub fn rows_of(&self, sheet: &Sheet) -> BTreeMap<String, bool> {
        LaidOut::new(self, sheet).labels()
    }
}
