//! Each register's ledger: every change, when it took effect, who reported it, and what it was for.

mod screen;

use std::collections::VecDeque;

use lathewatch_catalogue::text;
use schemars::JsonSchema;
use screen::Screen;
pub use screen::{Miskeying, Seen, Slip, follows, is_same};
use serde::{Deserialize, Serialize};

use crate::event::Purpose;
use crate::refusal::Refusal;
use crate::setup::Register;

/// How many changes of a register keep their own time. The record of events has them all.
const CHANGES_REMEMBERED: usize = 64;
/// A change is told no longer than this after it took effect.
const TOLD_WITHIN_S: f64 = 3600.0;
const MOST_LEDGERS: usize = 128;
/// A habit is trusted once someone has told it, or once so many first parts in a row have shown it.
const HABIT_AT: i8 = 3;

/// Where word of a change came from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reporter {
    Person(Option<String>),
    Automatic,
    /// A log that is being replayed.
    Log,
    ToolSetter,
    /// Nobody said so: it is the shop's habit, or the first part showed it.
    Habit,
    Readings,
    /// It was seen on the control, and nobody has reported it.
    Control,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "ChangeStatus")]
pub enum Status {
    /// Someone said so, and no part cut since has been measured.
    Claimed,
    Checked,
    /// The parts cut since did not show it.
    NotSeen,
    /// It was never made, and counts for nothing.
    Withdrawn,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Change {
    pub time_s: f64,
    /// How far the tool moved, as a diameter for X.
    pub shift_um: f64,
    pub by: Reporter,
    pub purpose: Purpose,
    pub status: Status,
    /// It was a step towards a size far off, so a reading must follow it.
    pub large: bool,
}

/// An insert was changed, and no part has shown yet whether the register was zeroed then.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Zeroing {
    pub time_s: f64,
    /// What zeroing does, as far as the changes on record tell.
    pub shift_um: f64,
    /// What is taken to have been done, if anything is.
    pub zeroed: Option<bool>,
    pub told: bool,
    /// What more it does, if the changes that nobody reported were keyed into this register.
    #[serde(default)]
    pub unreported_um: f64,
}

/// Sums of changes, in µm of shift.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Totals {
    /// For heat and for wear with the insert in use, and what of both was automatic.
    pub heat_um: f64,
    pub wear_um: f64,
    pub automatic_um: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ledger {
    pub register: Register,
    /// The tool that it last served.
    pub tool: u32,
    pub changes: VecDeque<Change>,
    /// The sum of all changes, which is also what the register shows if it began at zero.
    total_um: f64,
    #[serde(default)]
    pub insert: Totals,
    #[serde(default)]
    pub zeroing: Option<Zeroing>,
    /// When the insert in use was fitted.
    #[serde(default)]
    fitted_s: Option<f64>,
    /// How far the tool has moved beyond what was reported, since it was last zeroed.
    #[serde(default)]
    unreported_um: f64,
}

impl Change {
    fn counts(&self) -> bool {
        self.status != Status::Withdrawn
    }
}

impl Ledger {
    pub fn total_um(&self) -> f64 {
        self.total_um
    }

    /// The changes that were made, the latest first.
    pub fn latest(&self) -> impl Iterator<Item = &Change> {
        self.changes.iter().rev().filter(|change| change.counts())
    }

    /// The sum of the changes in a span of time, its start left out.
    pub fn between_um(&self, from_s: f64, to_s: f64) -> f64 {
        let since = self.latest().take_while(|change| change.time_s > from_s);
        since.filter(|change| change.time_s <= to_s).map(|change| change.shift_um).sum()
    }

    /// The latest change, if it is a person's word that no reading has checked.
    pub fn claim(&self) -> Option<&Change> {
        let last = self.latest().next()?;
        (last.status == Status::Claimed && last.purpose != Purpose::Zeroed).then_some(last)
    }

    /// What the register was changed by at a time, if it was zeroed then.
    pub fn zeroed_at(&self, time_s: f64) -> Option<f64> {
        let zeroed =
            |change: &&Change| change.purpose == Purpose::Zeroed && change.time_s == time_s;
        self.latest().find(zeroed).map(|change| change.shift_um).filter(|um| um.abs() > 1e-6)
    }

    fn add_up(&mut self, change: &Change, sign: f64) {
        let shift_um = sign * change.shift_um;
        self.total_um += shift_um;
        match change.purpose {
            _ if self.fitted_s.is_some_and(|fitted_s| change.time_s < fitted_s) => return,
            Purpose::Heat => self.insert.heat_um += shift_um,
            Purpose::Wear => self.insert.wear_um += shift_um,
            _ => return,
        }
        if change.by == Reporter::Automatic {
            self.insert.automatic_um += shift_um;
        }
    }

    fn book(&mut self, change: Change) {
        self.add_up(&change, 1.0);
        let at = self.changes.partition_point(|other| other.time_s <= change.time_s);
        self.changes.insert(at, change);
        if self.changes.len() > CHANGES_REMEMBERED {
            self.changes.pop_front();
        }
    }

    /// Gives the latest change of which this holds, as it was.
    fn withdraw(&mut self, wrong: impl Fn(&Change) -> bool) -> Option<Change> {
        let change = self.changes.iter_mut().rfind(|change| change.counts() && wrong(change))?;
        let was = change.clone();
        change.status = Status::Withdrawn;
        self.add_up(&was, -1.0);
        Some(was)
    }

    /// A part that was cut at a time has been measured, and did or did not show the claims before it.
    fn check(&mut self, cut_s: f64, status: Status) {
        let claims = self.changes.iter_mut().filter(|change| change.status == Status::Claimed);
        claims.filter(|change| change.time_s <= cut_s).for_each(|change| change.status = status);
    }

    /// Gives the change that this books, or else the one that it withdraws.
    fn set_zeroed(&mut self, zeroed: bool, by: &Reporter) -> Option<Change> {
        let tells = matches!(by, Reporter::Person(_) | Reporter::Log);
        let zeroing = self.zeroing.as_mut().filter(|zeroing| tells || !zeroing.told)?;
        zeroing.told |= tells;
        let (was, Zeroing { time_s, shift_um, .. }) = (zeroing.zeroed.replace(zeroed), *zeroing);
        if (was == Some(true)) == zeroed {
            return None;
        }
        if !zeroed {
            return self.withdraw(|c| c.purpose == Purpose::Zeroed && c.time_s == time_s);
        }
        let (by, purpose, status) = (by.clone(), Purpose::Zeroed, Status::Claimed);
        let change = Change { time_s, shift_um, by, purpose, status, large: false };
        self.book(change.clone());
        Some(change)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Offsets {
    ledgers: Vec<Ledger>,
    /// Whether the wear offsets were zeroed at the last insert change, and how sure a habit that is.
    #[serde(default)]
    habit: Option<(bool, i8)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    screens: Vec<Screen>,
    /// The registers whose changes would be seen now.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    watched: Vec<Register>,
}

impl Offsets {
    pub fn ledger(&self, register: Register) -> Option<&Ledger> {
        self.ledgers.iter().find(|ledger| ledger.register == register)
    }

    fn ledger_mut(&mut self, register: Register) -> Option<&mut Ledger> {
        self.ledgers.iter_mut().find(|ledger| ledger.register == register)
    }

    pub fn book(&mut self, register: Register, change: Change) {
        if let Some(ledger) = self.ledger_mut(register) {
            ledger.book(change);
        }
    }

    /// The latest claim was never keyed in. Gives it as it was.
    pub fn withdraw_claim(&mut self, register: Register) -> Option<Change> {
        let ledger = self.ledger_mut(register)?;
        let time_s = ledger.claim()?.time_s;
        ledger.withdraw(|change| change.time_s == time_s)
    }

    /// A change of `shift_um`, told at about a time, was really one of `true_um`.
    /// Gives the time of the change, if it is still remembered.
    pub fn correct(
        &mut self,
        register: Register,
        told_s: f64,
        shift_um: f64,
        true_um: f64,
    ) -> Option<f64> {
        let ledger = self.ledger_mut(register)?;
        let apart_s = |change: &&Change| (change.time_s - told_s).abs();
        let alike = ledger.latest().filter(|change| is_same(change.shift_um, shift_um));
        let nearest = alike.min_by(|a, b| apart_s(a).total_cmp(&apart_s(b)));
        let made_s = nearest.filter(|change| apart_s(change) < TOLD_WITHIN_S)?.time_s;
        let was = ledger.withdraw(|change| change.time_s == made_s)?;
        if true_um != 0.0 {
            ledger.book(Change { shift_um: true_um, ..was });
        }
        Some(made_s)
    }

    /// A part that was begun at a time has been measured, and its size is believed. That gives the
    /// claims before it a status, and ends any question of zeroing.
    pub fn note_measured(&mut self, register: Register, begun_s: f64, status: Status) {
        if let Some(ledger) = self.ledger_mut(register) {
            ledger.check(begun_s, status);
            if ledger.zeroing.take().is_some_and(|zeroing| zeroing.zeroed == Some(true)) {
                ledger.unreported_um = 0.0;
            }
        }
    }

    /// The tool has moved by more than was reported, through this offset or by other means.
    pub fn note_unreported(&mut self, register: Register, shift_um: f64) {
        if let Some(ledger) = self.ledger_mut(register) {
            ledger.unreported_um += shift_um;
        }
    }

    /// A job uses this register for this tool. The ledgers that were used longest ago make room.
    pub fn open(&mut self, register: Register, tool: u32) {
        let known = self.ledgers.iter().position(|ledger| ledger.register == register);
        let ledger = known.map(|at| self.ledgers.remove(at)).unwrap_or_else(|| {
            let (changes, total_um, insert, zeroing, fitted_s, unreported_um) = Default::default();
            Ledger { register, tool, changes, total_um, insert, zeroing, fitted_s, unreported_um }
        });
        self.ledgers.reserve_exact(1);
        self.ledgers.push(Ledger { tool, ..ledger });
        self.ledgers.drain(..self.ledgers.len().saturating_sub(MOST_LEDGERS));
    }

    fn of_tool(&mut self, tool: u32) -> impl Iterator<Item = &mut Ledger> {
        self.ledgers.iter_mut().filter(move |ledger| ledger.tool == tool)
    }

    /// Whether this shop zeroes the wear offsets at an insert change, once that is known.
    pub fn habit(&self) -> Option<bool> {
        self.habit.filter(|&(_, sure)| sure >= HABIT_AT).map(|(zeroes, _)| zeroes)
    }

    /// Starts the totals afresh. `may_zero` unless something else sets the registers.
    pub fn change_insert(&mut self, tool: u32, time_s: f64, may_zero: bool) {
        for ledger in self.ledgers.iter_mut().filter(|ledger| ledger.tool == tool) {
            let screen = self.screens.iter().find(|screen| screen.register == ledger.register);
            let shift_um = -screen.map_or(ledger.total_um, |screen| screen.holds_um(ledger));
            // Nobody need be asked what the control will show.
            let told = screen.is_some() && self.watched.contains(&ledger.register);
            let unreported_um = if screen.is_some() { 0.0 } else { -ledger.unreported_um };
            let zeroing =
                Zeroing { time_s, shift_um, zeroed: told.then_some(false), told, unreported_um };
            (ledger.insert, ledger.fitted_s) = (Totals::default(), Some(time_s));
            ledger.zeroing = may_zero.then_some(zeroing);
        }
    }

    /// What is taken to have been done at a tool's insert change, while that can still be said.
    pub fn zeroing(&self, tool: u32) -> Option<Zeroing> {
        self.ledgers.iter().filter(|ledger| ledger.tool == tool).find_map(|ledger| ledger.zeroing)
    }

    pub fn check_zeroing(&self, tool: u32) -> Result<(), Refusal> {
        self.zeroing(tool)
            .map(drop)
            .ok_or_else(|| Refusal::Conflict(text!("refused-no-fresh-insert", tool)))
    }

    /// Gives the changes that this books, or that it withdraws if the registers were not zeroed.
    pub fn set_zeroed(&mut self, tool: u32, zeroed: bool, by: Reporter) -> Vec<(Register, Change)> {
        self.habit = Some(match (&by, self.habit) {
            (Reporter::Readings, None) => (zeroed, 1),
            (Reporter::Readings, Some((usual, sure))) if usual == zeroed => {
                (zeroed, sure.saturating_add(1))
            }
            // A shop that does both has no habit for a long while.
            (Reporter::Readings, Some(_)) => (zeroed, -HABIT_AT),
            _ => (zeroed, HABIT_AT),
        });
        let set = |ledger: &mut Ledger| Some((ledger.register, ledger.set_zeroed(zeroed, &by)?));
        self.of_tool(tool).filter_map(set).collect()
    }
}

#[cfg(test)]
mod tests;
