//! Reads a table's values by a layout.

use lathewatch_catalogue::{Text, text};

use super::layout::{Layout, Role};
use super::marked_invalid;
use super::rows::{Row, RowKind};
use super::sheet::{Sheet, cell};
use super::words::{self, INVALID, SERIALS};
use crate::import::item::{Item, Labels};
use crate::import::plain;

const ROLES: [Role; 10] = {
    use Role::*;
    [Name, Axis, Unit, Date, Time, Part, Serial, Gauge, Lot, Mark]
};

/// A layout that has been laid on a sheet.
pub struct LaidOut<'a> {
    pub(super) layout: &'a Layout,
    pub(super) sheet: &'a Sheet,
    pub(super) sizes: Vec<usize>,
    /// The columns of each of [`ROLES`].
    roles: [Vec<usize>; 10],
    per_part: bool,
}

impl<'a> LaidOut<'a> {
    pub fn new(layout: &'a Layout, sheet: &'a Sheet) -> Self {
        let columns = |roles: &[Role]| layout.columns_with(roles, &sheet.header);
        Self {
            layout,
            sheet,
            sizes: columns(&[Role::Size, Role::Sizes]),
            roles: ROLES.map(|role| columns(&[role])),
            per_part: layout.is_per_part(),
        }
    }

    pub fn has_names(&self) -> bool {
        !self.of(Role::Name).is_empty()
    }

    /// Every value of the table. Those of a further part come last, so that they add to those before.
    pub fn items(&self) -> Vec<Item> {
        if self.has_names() { self.row_for_each_characteristic() } else { self.row_for_each_part() }
    }

    pub(super) fn is_used(&self, column: usize) -> bool {
        self.sizes.contains(&column) || self.roles.iter().any(|own| own.contains(&column))
    }

    pub(super) fn of(&self, role: Role) -> &[usize] {
        ROLES.iter().position(|own| *own == role).map_or(&[], |at| &self.roles[at])
    }

    pub(super) fn text(&self, row: &[String], role: Role) -> String {
        let cells = self.of(role).iter().map(|&at| cell(row, at));
        Vec::from_iter(cells.filter(|cell| !cell.is_empty())).join(" ")
    }

    fn why_left_out(&self, row: &[String], column: usize) -> Option<Text> {
        let is_invalid = |mark: &str| match &self.layout.invalid[..] {
            [] => words::is(INVALID, mark),
            marks => marks.iter().any(|own| own.to_lowercase() == mark.to_lowercase()),
        };
        let is_digits = |at| {
            !cell(row, at).is_empty() && cell(row, at).bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_split = self.sheet.comma_separated
            && is_digits(column)
            && is_digits(column + 1)
            && cell(row, column + 1).len() >= 3;
        match () {
            () if row.len() > self.sheet.header.len() || is_split => {
                Some(text!("file-value-split"))
            }
            () if self.of(Role::Mark).iter().any(|&at| is_invalid(cell(row, at))) => {
                Some(marked_invalid())
            }
            () => None,
        }
    }

    /// `own` is the number and the serial number that the heading of its column gives.
    fn item(&self, (at, known): (usize, &Row), column: usize, name: &str, own: [&str; 2]) -> Item {
        let (sheet, row) = (self.sheet, &self.sheet.rows[at]);
        let text = |role| match role {
            Role::Unit | Role::Axis | Role::Gauge => self.text(row, role),
            _ => self.text(&sheet.rows[known.part_from], role),
        };
        let first = |texts: &[&str]| {
            texts
                .iter()
                .find(|text| !text.is_empty())
                .map_or(String::new(), |text| text.to_string())
        };
        let number = first(&[own[0], &text(Role::Part), &sheet.common.number]);
        let serial = first(&[own[1], &text(Role::Serial), &sheet.common.serial]);
        let (lot, heading) = (first(&[&text(Role::Lot), &sheet.common.lot]), &sheet.header[column]);
        let (mut date, time) = (text(Role::Date), text(Role::Time));
        if date.is_empty() && time.len() <= "12:00:00.000 PM".len() && time.contains(':') {
            date = sheet.common.time.split(' ').next().unwrap_or_default().into();
        }
        let time = first(&[format!("{date} {time}").trim(), &sheet.common.time]);
        let given = self.layout.unit.as_deref().unwrap_or_default();
        let unit = [
            &text(Role::Unit),
            cell(&sheet.units, column),
            words::less_unit(heading).1,
            given,
            &sheet.common.unit,
        ];
        // Ids are stored, so the order in which these count for them must stay.
        let is_calypsos =
            self.of(Role::Part).iter().any(|&at| plain(&sheet.header[at]) == "partnb");
        let part = if is_calypsos { first(&[&number]) } else { first(&[&serial, &number]) };
        let of_no_part = (known.kind != RowKind::Part).then(|| text!("file-value-no-part"));
        let item = Item {
            name: name.into(),
            axis: text(Role::Axis),
            text: cell(row, column).into(),
            unit: first(&unit),
            // Parts may be numbered afresh in each lot.
            part: if time.is_empty() && !lot.is_empty() && !part.is_empty() {
                format!("{lot}/{part}")
            } else {
                part
            },
            time,
            labels: None,
            left_out: self.why_left_out(row, column).or(of_no_part),
        };
        item.labelled(Labels::new([&number, &serial, &text(Role::Gauge), &lot]))
    }

    fn row_for_each_characteristic(&self) -> Vec<Item> {
        let (mut items, rows) = (Vec::new(), self.rows());
        for &column in &self.sizes {
            let heading = words::less_unit(&self.sheet.header[column]).0;
            let own = match words::stem(heading) {
                _ if !self.per_part && self.sizes.len() == 1 => ["", ""],
                stem if words::has("part teil", &stem) => {
                    [heading.trim_matches(|c: char| !c.is_ascii_digit()), ""]
                }
                stem if words::has(SERIALS, &stem) => ["", heading],
                // Samples 1 to 5 are not the parts of those numbers.
                _ => ["", ""],
            };
            for (at, row) in rows.iter().enumerate() {
                if self.sizes.len() == 1 || !cell(&self.sheet.rows[at], column).is_empty() {
                    items.push(self.item((at, row), column, &row.name, own));
                }
            }
        }
        items
    }

    fn row_for_each_part(&self) -> Vec<Item> {
        let mut items = Vec::new();
        for (at, row) in self.rows().iter().enumerate() {
            let is_filled = |&&column: &&usize| !cell(&self.sheet.rows[at], column).is_empty();
            for &column in self.sizes.iter().filter(is_filled) {
                let mut name = words::less_unit(&self.sheet.header[column]).0;
                if self.per_part {
                    // Each row is a sample of several parts, and all are of one characteristic.
                    let first = words::less_unit(&self.sheet.header[self.sizes[0]]).0;
                    let stem = first.trim_matches(|c: char| !c.is_alphabetic());
                    name = if stem.is_empty() { "size" } else { stem };
                }
                items.push(self.item((at, row), column, name, ["", ""]));
            }
        }
        items
    }
}
