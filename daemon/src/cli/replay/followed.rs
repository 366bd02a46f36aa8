//! What a shop would have saved: the log again, with its own offsets taken out and ours put in.

use anyhow::Result;
use serde::Serialize;

use super::player::{Marks, Player};
use crate::import::Row;

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Count {
    pub bad_parts: u64,
    pub offsets: u64,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Comparison {
    /// The sizes in the log, which are the only parts that can be judged.
    pub parts: u64,
    pub logged: Count,
    pub followed: Count,
}

pub struct Followed {
    player: Player,
    half_um: f64,
    /// What our offsets have added to the sizes, less what the log's have.
    added_um: f64,
    /// The advice of the row before, which is followed before this one.
    advice_um: Option<f64>,
    pub comparison: Comparison,
}

impl Followed {
    pub fn new(player: Player, tolerance_um: f64) -> Self {
        let (added_um, advice_um, comparison) = Default::default();
        Self { player, half_um: tolerance_um / 2.0, added_um, advice_um, comparison }
    }

    /// Takes a row, its size from the middle of the tolerance, and whether the engine may see that.
    pub fn play(&mut self, row: &Row, size_um: Option<f64>, shown: bool) -> Result<()> {
        let mut marks = self.player.sense(row)?;
        // What is keyed in before the first size is the job's setting, which we would have had too.
        if let Some(logged_um) = marks.offset_um.filter(|_| self.comparison.parts > 0) {
            self.added_um -= logged_um;
            self.comparison.logged.offsets += 1;
        }
        if marks.fresh_insert {
            // The worn insert's offsets are taken back before the fresh one cuts.
            self.advice_um = self.player.conclude(row.time_s, Marks::default());
        }
        if let Some(advice_um) = self.advice_um {
            self.player.offset(row.time_s, advice_um)?;
            self.added_um += advice_um;
            self.comparison.followed.offsets += 1;
        }
        if let Some(size_um) = size_um {
            let is_bad = |um: f64| u64::from(um.abs() > self.half_um + 1e-6);
            self.comparison.parts += 1;
            self.comparison.logged.bad_parts += is_bad(size_um);
            self.comparison.followed.bad_parts += is_bad(size_um + self.added_um);
        }
        marks.size_um = size_um.filter(|_| shown).map(|size_um| size_um + self.added_um);
        self.advice_um = self.player.conclude(row.time_s, marks);
        self.player.machine.take_events();
        Ok(())
    }
}
