//! Every batch that the daemon has not yet acknowledged, in order, in memory or in the spool.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use anyhow::Context;
use lathewatch_protocol::{Ack, Batch, Record};
use tracing::{info, warn};

use super::spool::{Kind, Shelf, Spool};
use crate::config::SpoolTable;
use crate::time::to_ms;

/// How many batches may be on their way at once, besides those that the daemon holds.
const WINDOW: usize = 64;
/// Samples that have waited this long for their acknowledgement go to the disk.
const PATIENCE: Duration = Duration::from_secs(3);
/// Unless the daemon says that it holds them. Then it has this long to commit them.
const HELD_FOR: Duration = Duration::from_secs(25);
/// What cannot be read for this long is given up, so that it does not hold back all the rest.
const UNREADABLE_FOR: Duration = Duration::from_secs(30);
/// The most values held in memory when there is no spool, or it cannot be written: about 20 MB.
const MOST_IN_MEMORY: usize = 200_000;

enum Place {
    Memory(Box<(Batch, Instant)>),
    Disk(Shelf),
}

struct Entry {
    generation: u32,
    /// Its place in `boots`. Two boots share a generation if one spool was copied into another.
    boot: usize,
    seq: u64,
    kind: Kind,
    records: u32,
    place: Place,
}

/// A start of the node whose batches may still be here.
struct Boot {
    id: String,
    stepped_s: f64,
    /// The batch that `stepped_s` was taken from.
    stepped_at: u64,
}

pub(super) struct Outbox {
    entries: VecDeque<Entry>,
    boots: Vec<Boot>,
    this_boot: usize,
    generation: u32,
    seq: u64,
    /// How many entries, from the front, have been sent.
    sent: usize,
    /// The last batch of this start that the daemon has said that it holds, and since when it has held any.
    held: Option<(u64, Instant)>,
    spool: Option<Spool>,
    spool_failing: bool,
    /// Since when the next batch could not be read.
    unreadable: Option<Instant>,
    /// Every batch before this one is on the disk, or was never meant for it.
    spilled_to: u64,
    in_memory: usize,
    /// Records given up since this start.
    pub lost: u64,
    /// The time, as its owner has last set it.
    pub now: Instant,
}

fn weight(batch: &Batch) -> usize {
    batch.records.iter().map(|record| 4 + record.values.len() + record.faults.len()).sum()
}

impl Outbox {
    pub fn open(spool: Option<&SpoolTable>, now: Instant) -> anyhow::Result<Self> {
        let (mut entries, mut boots) = (Vec::new(), Vec::<Boot>::new());
        let mut found = |shelf: Shelf, batch: Batch| {
            let (Some(id), Some(seq)) = (batch.boot, batch.seq) else { return };
            let (generation, kind) = (shelf.segment.generation, shelf.segment.kind);
            let boot = boots.iter().rposition(|boot| boot.id == id).unwrap_or_else(|| {
                boots.push(Boot { id, stepped_s: 0.0, stepped_at: 0 });
                boots.len() - 1
            });
            if seq > boots[boot].stepped_at {
                boots[boot].stepped_s = batch.stepped_s.unwrap_or(0.0);
                boots[boot].stepped_at = seq;
            }
            entries.push(Entry {
                generation,
                boot,
                seq,
                kind,
                records: batch.records.len() as u32,
                place: Place::Disk(shelf),
            });
        };
        let open = |table: &SpoolTable| {
            Spool::open(&table.folder, table.size.count() as u64, &mut found)
                .with_context(|| format!("cannot use the spool in {}", table.folder.display()))
        };
        let spool = spool.map(open).transpose()?;
        entries.sort_by_key(|entry| (entry.generation, entry.boot, entry.seq));
        entries.dedup_by_key(|entry| (entry.boot, entry.seq));
        if !entries.is_empty() {
            info!("{} batches in the spool are still to be acknowledged", entries.len());
        }
        let generation = spool.as_ref().map_or(1, |spool| spool.generation);
        // Not the time of day, which on a computer with no battery clock is the same at each start.
        let id = format!("{:016x}", RandomState::new().hash_one(generation));
        boots.push(Boot { id, stepped_s: 0.0, stepped_at: 0 });
        Ok(Self {
            entries: entries.into(),
            this_boot: boots.len() - 1,
            boots,
            generation,
            seq: 0,
            sent: 0,
            held: None,
            spool,
            spool_failing: false,
            unreadable: None,
            spilled_to: 0,
            in_memory: 0,
            lost: 0,
            now,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn is_held(&self, entry: &Entry) -> bool {
        let holds = |(seq, since): (u64, Instant)| entry.seq <= seq && self.now - since < HELD_FOR;
        entry.boot == self.this_boot && self.held.is_some_and(holds)
    }

    /// Whether the daemon has every batch, committed or not.
    pub fn is_delivered(&self) -> bool {
        self.held_count() == self.entries.len()
    }

    /// How many entries, from the front, the daemon has said that it holds, however long ago.
    fn held_count(&self) -> usize {
        let is_own = self.entries.front().is_some_and(|first| first.boot == self.this_boot);
        let held = self.held.filter(|_| is_own);
        held.map_or(0, |(seq, _)| self.position(self.generation, seq.saturating_add(1)))
    }

    /// Whether a batch has been sent and not answered.
    pub fn is_waiting(&self) -> bool {
        self.sent.checked_sub(1).is_some_and(|last| !self.is_held(&self.entries[last]))
    }

    /// Notes what the daemon holds uncommitted. Tells whether that is more than before.
    pub fn hold(&mut self, ack: &Ack) -> bool {
        let own = ack.held.filter(|_| self.boots[self.this_boot].id == ack.boot);
        let Some(seq) = own.filter(|&seq| self.held.is_none_or(|(before, _)| seq > before)) else {
            return false;
        };
        self.held = Some((seq, self.held.map_or(self.now, |(_, since)| since)));
        self.sent = self.sent.max(self.held_count());
        true
    }

    pub fn stepped_s(&self) -> f64 {
        self.boots[self.this_boot].stepped_s
    }

    pub fn set_stepped_s(&mut self, stepped_s: f64) {
        self.boots[self.this_boot].stepped_s = stepped_s;
    }

    /// Numbers records as the next batch. Events are on the disk when this returns.
    pub fn push(&mut self, kind: Kind, records: Vec<Record>) {
        self.seq += 1;
        let mut batch = Batch::default();
        batch.boot = Some(self.boots[self.this_boot].id.clone());
        (batch.seq, batch.stepped_s, batch.records) =
            (Some(self.seq), Some(self.stepped_s()), records);
        self.in_memory += weight(&batch);
        self.entries.push_back(Entry {
            generation: self.generation,
            boot: self.this_boot,
            seq: self.seq,
            kind,
            records: batch.records.len() as u32,
            place: Place::Memory(Box::new((batch, self.now))),
        });
        if kind == Kind::Events {
            self.store(kind, self.seq);
        }
        while self.in_memory > MOST_IN_MEMORY {
            let held = self
                .entries
                .iter()
                .enumerate()
                .filter(|(_, e)| matches!(e.place, Place::Memory(_)));
            let Some((index, _)) = held.min_by_key(|(_, entry)| entry.kind == Kind::Events) else {
                break;
            };
            self.give_up(index);
        }
    }

    /// Moves what is in memory to the disk, if the oldest of it has waited too long or the node
    /// is `stopping`.
    pub fn spill(&mut self, stopping: bool) {
        let from = self.entries.range(self.position(self.generation, self.spilled_to)..);
        let overdue = |entry: &Entry| matches!(&entry.place, Place::Memory(held) if self.now - held.1 > PATIENCE);
        if self.spool.is_some()
            && (stopping || from.into_iter().any(|entry| overdue(entry) && !self.is_held(entry)))
        {
            let stored =
                [Kind::Events, Kind::Samples].map(|kind| self.store(kind, self.spilled_to));
            if stored == [true; 2] {
                self.spilled_to = self.seq + 1;
            }
        }
        if let Some(spool) = self.spool.as_mut().filter(|_| stopping) {
            spool.close();
        }
    }

    fn position(&self, generation: u32, seq: u64) -> usize {
        self.entries.partition_point(|entry| (entry.generation, entry.seq) < (generation, seq))
    }

    /// Writes this start's batches of one kind from `seq` on. Tells whether that worked.
    fn store(&mut self, kind: Kind, seq: u64) -> bool {
        let from = self.position(self.generation, seq);
        let Some(spool) = &mut self.spool else { return false };
        let held: Vec<(usize, &Batch)> = (self.entries.iter().enumerate().skip(from))
            .filter_map(|(index, entry)| match &entry.place {
                Place::Memory(held) if entry.kind == kind => Some((index, &held.0)),
                _ => None,
            })
            .collect();
        if held.is_empty() {
            return true;
        }
        let (indices, batches): (Vec<usize>, Vec<&Batch>) = held.into_iter().unzip();
        let shelves = match spool.store(kind, &batches) {
            Ok(shelves) => shelves,
            Err(error) => {
                if !std::mem::replace(&mut self.spool_failing, true) {
                    warn!(
                        "cannot write to the spool: {error}; holding data in memory until it can be"
                    );
                }
                return false;
            }
        };
        self.spool_failing = false;
        self.in_memory -= batches.into_iter().map(weight).sum::<usize>();
        for (index, shelf) in indices.into_iter().zip(shelves) {
            self.entries[index].place = Place::Disk(shelf);
        }
        self.make_room();
        true
    }

    fn make_room(&mut self) {
        loop {
            let oldest = self.entries.front().map(|entry| (entry.generation, entry.seq));
            let wanted = |generation, seq| oldest.is_some_and(|oldest| (generation, seq) >= oldest);
            let Some(cleared) = self.spool.as_mut().and_then(|spool| spool.make_room(wanted))
            else {
                return;
            };
            self.entries.retain_mut(|entry| match entry.place {
                Place::Disk(shelf) if shelf.segment == cleared.segment => {
                    match cleared.kept.get(&entry.seq) {
                        Some(&moved) => {
                            entry.place = Place::Disk(moved);
                            true
                        }
                        None => {
                            self.lost += u64::from(entry.records);
                            false
                        }
                    }
                }
                _ => true,
            });
            self.rewind();
        }
    }

    fn remove(&mut self, index: usize) -> Option<Entry> {
        let entry = self.entries.remove(index)?;
        self.sent -= usize::from(index < self.sent);
        match (&entry.place, &mut self.spool) {
            (Place::Memory(held), _) => self.in_memory -= weight(&held.0),
            (Place::Disk(shelf), Some(spool)) => spool.release(shelf.segment),
            (Place::Disk(_), None) => {}
        }
        Some(entry)
    }

    fn give_up(&mut self, index: usize) {
        self.lost += self.remove(index).map_or(0, |entry| entry.records.into());
    }

    /// Drops what the daemon has committed. Tells whether that was anything.
    pub fn acknowledge(&mut self, ack: &Ack) -> bool {
        let before = self.entries.len();
        while self
            .entries
            .front()
            .is_some_and(|entry| entry.seq <= ack.seq && self.boots[entry.boot].id == ack.boot)
        {
            self.remove(0);
        }
        self.held.take_if(|_| self.entries.len() < before);
        self.entries.len() < before
    }

    /// How many batches this start has made since the acknowledged one, if that is its own.
    pub fn batches_since(&self, ack: &Ack) -> Option<usize> {
        let since = usize::try_from(self.seq.checked_sub(ack.seq)?).ok();
        since.filter(|_| self.boots[self.this_boot].id == ack.boot)
    }

    /// Has everything sent again.
    pub fn rewind(&mut self) {
        (self.sent, self.held) = (0, None);
    }

    /// The next batch to publish, with its times in wall time. `stamp_s` is the time now.
    pub fn next(&mut self, stamp_s: f64) -> Option<Batch> {
        loop {
            // A later start's batches wait until the earlier one's are all acknowledged, which
            // keeps the backlog in time order.
            let boot = self.entries.front()?.boot;
            let has_room = self.sent < self.held_count() + WINDOW;
            let entry = self.entries.get(self.sent).filter(|e| e.boot == boot && has_room)?;
            let stored = match &entry.place {
                Place::Memory(held) => Ok(Some(held.0.clone())),
                Place::Disk(shelf) => self.spool.as_ref()?.fetch(*shelf),
            };
            if let Err(error) = &stored {
                let since = self.unreadable.get_or_insert_with(|| {
                    warn!("cannot read the spool: {error}; trying again");
                    self.now
                });
                if self.now - *since < UNREADABLE_FOR {
                    return None;
                }
            } else {
                self.unreadable = None;
            }
            let Ok(Some(mut batch)) = stored else {
                self.give_up(self.sent);
                continue;
            };
            let stepped_s = self.boots[boot].stepped_s;
            batch
                .records
                .iter_mut()
                .for_each(|record| record.time_s = to_ms(record.time_s + stepped_s));
            batch.stepped_s = Some(stepped_s).filter(|&stepped| stepped != 0.0);
            batch.after = self.sent.checked_sub(1).map(|before| self.entries[before].seq);
            batch.sent_s = Some(to_ms(stamp_s + self.stepped_s()));
            batch.lost = if boot == self.this_boot { self.lost } else { 0 };
            self.sent += 1;
            return Some(batch);
        }
    }
}

#[cfg(test)]
mod tests;
