//! The ids of facts, and how the record is told that one has been placed anew.
//!
//! A late record can change which part a reading is of, when a job began, or how many parts a count
//! stands for. Each record remembers a digest of what was told of it, and tells again if that changes.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Effect, Record};
use crate::event::{EventKind, Purpose};

/// The letter that begins the id of a kind of fact, if the engine names that kind.
pub fn letter(kind: &EventKind) -> Option<char> {
    Some(match kind {
        EventKind::Reading { .. } => 'r',
        // A zeroing comes with another fact, and one insert change can have several.
        EventKind::Offset { purpose, .. } if *purpose != Some(Purpose::Zeroed) => 'o',
        EventKind::InsertChange { .. } => 'i',
        EventKind::Job { .. } => 'j',
        EventKind::Lot { .. } => 'l',
        EventKind::Made { .. } => 'p',
        _ => return None,
    })
}

/// The id of an event that has come of the record with this number.
pub fn id_of(kind: &EventKind, number: u64) -> Option<String> {
    letter(kind).filter(|_| number != 0).map(|letter| format!("{letter}{number}"))
}

/// The number of the record that an id names.
pub fn number_of(id: &str) -> Option<u64> {
    id.strip_prefix(|letter: char| letter.is_ascii_lowercase())?.parse().ok()
}

/// The letter and the digest of the fact that a record has given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Told(char, u32);

impl Told {
    /// Offsets and insert changes are told once, as their own times never change.
    pub fn of(effects: &[Effect]) -> Option<(Self, &EventKind)> {
        effects.iter().find_map(|effect| {
            let Effect::Event(kind) = effect else { return None };
            let letter = letter(kind).filter(|letter| "rjp".contains(*letter))?;
            let (mut placing, mut hasher) = (kind.clone(), DefaultHasher::new());
            if let EventKind::Reading { residual, .. } = &mut placing {
                // This moves a little with every late sample.
                *residual = None;
            }
            format!("{placing:?}").hash(&mut hasher);
            Some((Self(letter, hasher.finish() as u32), kind))
        })
    }

    /// It is not known what was told, so it is to be told again.
    pub fn forgotten(self) -> Self {
        Self(self.0, 0)
    }
}

impl Record {
    /// Takes what has come of applying it again, and gives what the record must be told of that.
    pub(super) fn retell(&mut self, effects: &[Effect]) -> Option<Effect> {
        if self.id == 0 || self.void {
            return None;
        }
        match (self.told, Told::of(effects)) {
            (before, Some((now, kind))) if before != Some(now) => {
                self.told = Some(now);
                let effect = if before.is_some() { Effect::Placed } else { Effect::Event };
                Some(effect(kind.clone()))
            }
            // A measurement is never lost, even if the job that is now known to have run lacks its feature.
            (Some(Told(letter, _)), None) if letter != 'r' => {
                self.told = None;
                Some(Effect::Retracted(format!("{letter}{}", self.id)))
            }
            _ => None,
        }
    }
}
