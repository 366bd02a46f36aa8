//! What is known of one node's messages: its channels, and which of its batches have been taken.

use std::collections::VecDeque;

use lathewatch_protocol::Channel;
use serde::{Deserialize, Serialize};

use super::message::Batch;
use super::node_clock::NodeClock;

/// How many of a node's starts are remembered, to know its repeats.
const BOOTS_REMEMBERED: usize = 32;
/// A start that has spoken within this long, of something no older, is running.
const LIVE_S: f64 = 60.0;
const UNNUMBERED_REMEMBERED: usize = 128;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Boot {
    id: String,
    seq: u64,
    stepped_s: f64,
    lost: u64,
    /// When it was last heard, by the daemon's clock.
    #[serde(default)]
    heard_s: f64,
    /// It ran beside an earlier start, so it is of another node with the same name.
    #[serde(default)]
    twin: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Link {
    channels: Vec<Channel>,
    /// The channels before its last announcement, and the start that was running then.
    #[serde(default)]
    replaced: Option<(Vec<Channel>, String)>,
    boots: VecDeque<Boot>,
    /// Fingerprints of the latest batches that had no number.
    unnumbered: VecDeque<u32>,
    #[serde(default)]
    pub clock: NodeClock,
}

/// What a batch shows to have gone missing before it.
#[derive(Default)]
pub struct Losses {
    pub batches: u64,
    pub records: u64,
}

/// Tells a repeat of a batch with no number: the same values at the same times.
fn fingerprint(batch: &Batch) -> Option<u32> {
    let records = Some(&batch.records).filter(|records| batch.seq.is_none() && !records.is_empty());
    Some(crc32fast::hash(&serde_json::to_vec(records?).ok()?))
}

impl Link {
    pub fn channels(&self) -> &[Channel] {
        &self.channels
    }

    pub fn is_twin(&self, boot: &str) -> bool {
        self.boot(boot).is_some_and(|known| known.twin)
    }

    pub fn announce(&mut self, channels: &[Channel]) {
        let before = std::mem::replace(&mut self.channels, channels.to_vec());
        self.replaced = self.boots.front().map(|running| (before, running.id.clone()));
    }

    /// Takes back an announcement that has turned out to be a twin's. Tells whether there was one.
    pub fn disown_announcement(&mut self) -> bool {
        let [running, next] = [0, 1].map(|at| self.boots.get(at));
        let was_twins = |(_, id): &mut (_, String)| {
            running.is_some_and(|boot| boot.id == *id) && next.is_some_and(|boot| boot.twin)
        };
        self.replaced.take_if(was_twins).map(|(before, _)| self.channels = before).is_some()
    }

    fn boot(&self, id: &str) -> Option<&Boot> {
        self.boots.iter().find(|known| known.id == id)
    }

    /// The number of the last batch that was taken from one of its starts.
    pub fn committed(&self, boot: &str) -> u64 {
        self.boot(boot).map_or(0, |known| known.seq)
    }

    /// All that its clock had been set by at that batch, if the start is known.
    pub fn stepped_s(&self, boot: &str) -> Option<f64> {
        self.boot(boot).map(|known| known.stepped_s)
    }

    /// Whether a batch with no number has been taken before.
    pub fn has_seen(&self, batch: &Batch) -> bool {
        fingerprint(batch).is_some_and(|print| self.unnumbered.contains(&print))
    }

    /// Takes a batch as it was sent, before its times are shifted.
    pub fn note_seen(&mut self, batch: &Batch) {
        if let Some(print) = fingerprint(batch) {
            self.unnumbered.push_front(print);
            self.unnumbered.truncate(UNNUMBERED_REMEMBERED);
        }
    }

    pub fn take(&mut self, batch: &Batch, received_s: f64) -> Losses {
        let Some((id, seq)) = batch.boot.clone().zip(batch.seq) else { return Losses::default() };
        let at = self.boots.iter().position(|boot| boot.id == id);
        // A node sends all of one start before the next, so one that speaks after a later one has a twin.
        let age_s =
            batch.sent_s.zip(batch.records.last()).map(|(sent_s, last)| sent_s - last.time_s);
        let later = self.boots.iter_mut().take(at.unwrap_or(0));
        for boot in later.filter(|_| age_s.is_none_or(|age_s| age_s < LIVE_S)) {
            boot.twin |= (received_s - boot.heard_s).abs() < LIVE_S;
        }
        let known = at.and_then(|at| self.boots.remove(at));
        let lost_before = known.as_ref().map_or(0, |known| known.lost);
        let (stepped_s, lost) = (batch.stepped_s.unwrap_or(0.0), batch.lost.max(lost_before));
        self.boots.push_front(Boot { id, seq, stepped_s, lost, heard_s: received_s, twin: false });
        self.boots.truncate(BOOTS_REMEMBERED);
        let batches = known.map_or(0, |known| seq.saturating_sub(known.seq).saturating_sub(1));
        Losses { batches, records: lost - lost_before }
    }
}
