//! What the control shows of each register, held against what its ledger has.
//!
//! The control has the last word. Whatever was reported since it last showed a value is taken off the
//! next change that it shows, so an offset counts once, whichever of the two tells of it first.

use serde::{Deserialize, Serialize};

use super::{Change, Ledger, Offsets, Reporter, Status};
use crate::setup::{Control, Register};

/// Less than this, in µm, is rounding and no change.
const LEAST_UM: f64 = 0.05;
/// Two amounts are the same one if they are this near, in µm.
const SAME_UM: f64 = 0.5;
/// An amount within this share of the advice follows it.
const FOLLOWS_SHARE: f64 = 0.3;
/// So does one within this much of it, however small the advice.
const FOLLOWS_UM: f64 = 2.0;
/// A report this soon after a change that was seen is of that change.
const REPORTED_WITHIN_S: f64 = 120.0;
/// A report of the same amount may come this late.
const SAME_AMOUNT_WITHIN_S: f64 = 900.0;
/// A change that was reported must show within this long.
const SHOWS_WITHIN_S: f64 = 90.0;
/// A miskeying that nobody has put right is no news after this long.
const MISKEYED_FOR_S: f64 = 3600.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Screen {
    pub register: Register,
    time_s: f64,
    /// What it shows, in µm, and the shift for each of them.
    shown_um: f64,
    gain: f64,
    /// The ledger's total when the two last agreed.
    booked_um: f64,
    miskeying: Option<Miskeying>,
}

/// A change that was seen, and does harm.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Miskeying {
    pub slip: Slip,
    pub time_s: f64,
    /// As shifts: what was keyed in, and what puts that right.
    pub keyed_um: f64,
    pub remedy_um: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Slip {
    Sign,
    /// It was meant for this one.
    Register(Register),
    Amount,
}

/// A change of what the control shows, as shifts.
#[derive(Clone, Copy)]
pub struct Seen {
    pub keyed_um: f64,
    /// What had been reported and not yet seen, and the rest.
    pub reported_um: Option<f64>,
    pub unreported_um: Option<f64>,
    pub to_zero: bool,
}

fn some(um: f64) -> Option<f64> {
    (um.abs() >= LEAST_UM).then_some(um)
}

pub fn is_same(one_um: f64, other_um: f64) -> bool {
    (one_um - other_um).abs() < SAME_UM
}

/// Whether a shift is about what was advised.
pub fn follows(shift_um: f64, step_um: f64) -> bool {
    (shift_um - step_um).abs() <= (FOLLOWS_SHARE * step_um.abs()).max(FOLLOWS_UM)
}

impl Screen {
    /// The shift that the register holds, if all that was reported has been keyed in.
    pub fn holds_um(&self, ledger: &Ledger) -> f64 {
        self.gain * self.shown_um + ledger.total_um - self.booked_um
    }
}

impl Offsets {
    fn screen(&self, register: Register) -> Option<&Screen> {
        self.screens.iter().find(|screen| screen.register == register)
    }

    fn total_um(&self, register: Register) -> f64 {
        self.ledger(register).map_or(0.0, Ledger::total_um)
    }

    pub fn watched(&self) -> &[Register] {
        &self.watched
    }

    pub fn set_watched(&mut self, registers: &[Register]) {
        self.watched = registers.to_vec();
    }

    /// What the registers show is to be taken in another control's terms.
    pub fn set_control(&mut self, control: &Control) {
        for screen in &mut self.screens {
            screen.gain = control.shift_per_um(screen.register.axis);
        }
    }

    /// What has been reported of a register, and has not shown on the control.
    pub fn unseen_um(&self, register: Register) -> Option<f64> {
        some(self.total_um(register) - self.screen(register)?.booked_um)
    }

    /// Whether that should have shown by a time.
    pub fn is_overdue(&self, register: Register, heard_s: f64) -> bool {
        let last = self.ledger(register).and_then(|ledger| ledger.changes.back());
        self.unseen_um(register).is_some()
            && last.is_none_or(|last| heard_s - last.time_s > SHOWS_WITHIN_S)
    }

    /// What it means that the control shows a value, in µm, of which each is `gain` of shift.
    pub fn compare(&self, register: Register, shown_um: f64, gain: f64) -> Option<Seen> {
        let keyed_um = some(gain * (shown_um - self.screen(register)?.shown_um))?;
        let reported_um = self.unseen_um(register);
        let unreported_um = some(keyed_um - reported_um.unwrap_or(0.0));
        Some(Seen { keyed_um, reported_um, unreported_um, to_zero: some(shown_um).is_none() })
    }

    /// Whether a value is older than the one that is known.
    pub fn has_later(&self, register: Register, time_s: f64) -> bool {
        self.screen(register).is_some_and(|screen| screen.time_s > time_s)
    }

    /// The control shows a first value or another one, and the ledger has all that led to it.
    pub fn agree(
        &mut self,
        register: Register,
        time_s: f64,
        shown_um: f64,
        gain: f64,
        miskeying: Option<Miskeying>,
    ) {
        let (booked_um, known) = (self.total_um(register), self.has_screen(register));
        self.screens.retain(|screen| screen.register != register);
        self.screens.push(Screen { register, time_s, shown_um, gain, booked_um, miskeying });
        self.screens.drain(..self.screens.len().saturating_sub(lathewatch_protocol::MAX_CHANNELS));
        if let Some(ledger) = self.ledger_mut(register).filter(|_| known) {
            ledger.check(time_s, Status::Checked);
            ledger.zeroing = None;
        }
    }

    pub fn has_screen(&self, register: Register) -> bool {
        self.screen(register).is_some()
    }

    /// Tells whether a report is of the last change that was seen, and if so puts its name to that.
    /// One that answers `standing` advice is of a new change, which a node that has just died will not show.
    pub fn attribute(
        &mut self,
        register: Register,
        time_s: f64,
        shift_um: f64,
        by: &Reporter,
        standing_um: Option<f64>,
    ) -> bool {
        let watched = self.watched.contains(&register);
        if standing_um.is_some_and(|step_um| !watched || follows(shift_um, step_um)) {
            return false;
        }
        let last = self.ledger_mut(register).and_then(|ledger| ledger.changes.back_mut());
        let Some(last) = last.filter(|last| last.by == Reporter::Control) else { return false };
        let (ago_s, same) = (time_s - last.time_s, is_same(shift_um, last.shift_um));
        let is_of_it = (ago_s < REPORTED_WITHIN_S && (watched || same))
            || (ago_s < SAME_AMOUNT_WITHIN_S && watched && same);
        if is_of_it {
            last.by = by.clone();
        }
        is_of_it
    }

    /// Withdraws all that was reported since the control last showed a value, and gives it as it was.
    pub fn withdraw_unseen(&mut self, register: Register) -> Vec<Change> {
        let Some(at) = self.screens.iter().position(|screen| screen.register == register) else {
            return Vec::new();
        };
        let (since_s, mut withdrawn) = (self.screens[at].time_s, Vec::new());
        while self.unseen_um(register).is_some()
            && let Some(ledger) = self.ledger_mut(register)
            && let Some(change) =
                ledger.withdraw(|change| change.time_s >= since_s && change.by != Reporter::Control)
        {
            ledger.zeroing = None;
            withdrawn.push(change);
        }
        self.screens[at].booked_um = self.total_um(register);
        withdrawn
    }

    pub fn miskeying(&self, register: Register) -> Option<Miskeying> {
        self.screen(register)?.miskeying
    }

    /// Those that are recent, and that no further change has followed.
    pub fn miskeyings(&self, now_s: f64) -> impl Iterator<Item = (Register, Miskeying)> {
        let all =
            self.screens.iter().filter_map(|screen| Some((screen.register, screen.miskeying?)));
        all.filter(move |(register, wrong)| {
            now_s - wrong.time_s < MISKEYED_FOR_S && self.unseen_um(*register).is_none()
        })
    }
}
