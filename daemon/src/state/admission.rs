//! Whether a node's message is taken, and what the node is told. Nothing here changes a machine's state.

use std::borrow::Cow;

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::NodeFault;
use lathewatch_protocol::topic::NodeTopic;
use lathewatch_protocol::{Ack, Announcement, MAX_MESSAGE_BYTES, Name};
use serde::Deserialize;

use super::message::{Batch, Record};
use super::{Entry, MachineState, RejectReason, leniency};

const MAX_NODES: usize = 16;
/// From 1970 to the year 2286. A larger time is in milliseconds.
const TIMES_S: std::ops::Range<f64> = 0.0..1e10;

pub fn wild_time() -> Text {
    text!("unused-wild-time")
}

/// What to do about a message.
#[derive(Debug, Default)]
pub struct Admission {
    pub entries: Vec<Entry>,
    /// To be sent once the entries are committed.
    pub ack: Option<Ack>,
    pub complaint: Option<Text>,
    /// What in a batch that is taken is of no use, and why.
    pub unused: Vec<Text>,
    /// A batch's entry in JSON, where the message itself will do for that.
    pub json: Option<String>,
}

impl Admission {
    pub fn set_aside(why: RejectReason, complaint: Option<Text>) -> Self {
        Self { entries: vec![Entry::SetAside { why }], complaint, ..Self::default() }
    }
}

/// A batch's numbering alone, which may be sound when its records are not.
#[derive(Deserialize)]
struct Envelope {
    boot: String,
    seq: u64,
    after: Option<u64>,
}

/// Also tells whether a record has been given another's time, as its own was none.
fn parse_batch(text: &str) -> Result<(Batch, bool), Text> {
    let mut batch: Batch = serde_json::from_str(text).map_err(|error| {
        let has_nan = text.contains("NaN") || text.contains("Inf");
        if has_nan && error.is_syntax() { text!("unused-nan") } else { Text::plain(error) }
    })?;
    if batch.boot.is_some() != batch.seq.is_some()
        || batch.boot.as_ref().is_some_and(|boot| boot.len() > 64)
    {
        return Err(text!("unused-boot"));
    }
    let is_time = |record: &&Record| TIMES_S.contains(&record.time_s);
    let (mut sound_s, mut mended) =
        (batch.records.iter().find(is_time).map(|record| record.time_s), false);
    for record in &mut batch.records {
        match sound_s.filter(|_| !is_time(&&*record)) {
            Some(time_s) => (record.time_s, mended) = (time_s, true),
            None => sound_s = sound_s.and(Some(record.time_s)),
        }
    }
    let times = batch
        .records
        .iter()
        .map(|record| record.time_s)
        .chain(batch.sent_s)
        .chain(batch.stepped_s.map(f64::abs));
    match times.into_iter().find(|time_s| !TIMES_S.contains(time_s)) {
        Some(..0.0) => Err(text!("unused-negative-time")),
        Some(_) => Err(text!("unused-long-time")),
        None => Ok((batch, mended)),
    }
}

impl MachineState {
    /// A payload past the size limit comes as `None`.
    pub fn admit(
        &self,
        node: &Name,
        kind: NodeTopic,
        payload: Option<&[u8]>,
        received_s: f64,
    ) -> Admission {
        match (payload, kind) {
            (None, _) => {
                let why = text!("unused-oversized", count = MAX_MESSAGE_BYTES);
                Admission::set_aside(RejectReason::Oversized, Some(why))
            }
            (Some(payload), NodeTopic::Channels) => self.admit_channels(node, payload),
            (Some(payload), _) => self.admit_batch(node, payload, received_s),
        }
    }

    pub fn admit_channels(&self, node: &Name, payload: &[u8]) -> Admission {
        let (node, link) = (node.clone(), self.links.get(node));
        if payload.is_empty() {
            return Admission {
                entries: link.map(|_| Entry::Retire { node }).into_iter().collect(),
                ..Default::default()
            };
        }
        let checked = |Announcement { channels, .. }| match link {
            Some(link) if link.channels() == channels => Ok(Vec::new()),
            // Nothing tells which of the two it is from.
            _ if self.machine.nodes().faults().get(&node) == Some(&NodeFault::Twin) => {
                Ok(Vec::new())
            }
            None if self.links.len() >= MAX_NODES => {
                Err(text!("unused-most-nodes", count = MAX_NODES))
            }
            _ => self
                .machine
                .channels()
                .check(&node, &channels)
                .map_err(|refusal| refusal.why().clone())
                .map(|()| vec![Entry::Channels { node: node.clone(), channels }]),
        };
        match serde_json::from_slice(payload).map_err(Text::plain).and_then(checked) {
            Ok(entries) => Admission { entries, ..Default::default() },
            Err(why) => Admission::set_aside(RejectReason::Malformed, Some(why)),
        }
    }

    /// Says which of a batch's channels is another live node's.
    fn taken_over(&self, node: &Name, batch: &Batch) -> Option<Text> {
        let records = batch.records.iter().filter(|_| self.links.len() > 1);
        records.flat_map(|record| &record.values).find_map(|(name, _)| {
            let owner = self.machine.channels().owner(name)?;
            (owner != node && !self.machine.nodes().is_silent(owner))
                .then(|| text!("unused-other-owner", owner = owner.as_str(), name = name.as_str()))
        })
    }

    pub fn admit_batch(&self, node: &Name, payload: &[u8], received_s: f64) -> Admission {
        let text =
            str::from_utf8(payload).map_or_else(|_| String::from_utf8_lossy(payload), Cow::from);
        let (mut batch, mut admission) = match parse_batch(&text) {
            Ok((batch, mended)) => {
                let unused = Vec::from_iter(mended.then(wild_time));
                (batch, Admission { unused, ..Admission::default() })
            }
            Err(why) => {
                let admission = Admission::set_aside(RejectReason::Malformed, Some(why));
                // Sending it again would not mend it, so its number is taken as used.
                let envelope = serde_json::from_str::<Envelope>(&text).ok();
                let Some(Envelope { boot, seq, after }) = envelope.filter(|e| e.boot.len() <= 64)
                else {
                    return admission;
                };
                (Batch { boot: Some(boot), seq: Some(seq), after, ..Batch::default() }, admission)
            }
        };
        let link = self.links.get(node);
        let unused = link.map(|link| leniency::unquote(&mut batch, link.channels()));
        let committed = batch.boot.as_ref().zip(link).map(|(boot, link)| link.committed(boot));
        let twin = batch.boot.as_ref().zip(link).is_some_and(|(boot, link)| link.is_twin(boot));
        let rejection = match (link, committed.filter(|&seq| seq > 0), batch.seq) {
            (None, ..) => Some(RejectReason::Unannounced),
            _ if twin => Some(RejectReason::Twin),
            (Some(link), _, None) if link.has_seen(&batch) => Some(RejectReason::Repeated),
            (_, Some(committed), Some(seq)) if seq <= committed => Some(RejectReason::Repeated),
            _ if batch.after.is_some_and(|after| after > committed.unwrap_or(u64::MAX)) => {
                Some(RejectReason::AfterGap)
            }
            _ => None,
        };
        // What a twin kept would be mixed in after its next start, so it is told to drop it.
        let seq = if rejection.is_some() && !twin { committed } else { batch.seq };
        let resend = matches!(rejection, Some(RejectReason::Unannounced | RejectReason::AfterGap));
        admission.ack = batch.boot.clone().map(|boot| Ack::new(boot, seq.unwrap_or(0), resend));
        if let Some(ack) = &mut admission.ack {
            (ack.twin, ack.held) =
                (twin, seq.filter(|_| batch.can_wait_s.is_some() && !twin && !resend));
        }
        if link.is_none() && batch.boot.is_none() {
            admission.complaint = Some(text!("unused-node-unannounced"));
        }
        if let Some((unused, changed)) = unused.filter(|_| rejection.is_none()) {
            let changed = changed || !admission.unused.is_empty();
            admission.unused.extend(unused);
            admission.unused.extend(self.taken_over(node, &batch));
            // The edge node numbers its batches, and makes no slip in a key.
            if batch.boot.is_none() {
                admission.unused.extend(leniency::unknown_keys(&text));
            } else if !changed && admission.complaint.is_none() {
                let (start, time) = (r#"{"entry":"batch","node":""#, format!("{received_s:?}"));
                let parts =
                    [start, node.as_str(), r#"","received_s":"#, &time, r#","batch":"#, &text, "}"];
                admission.json = Some(parts.concat());
            }
        }
        admission.entries.push(match rejection {
            Some(why) => Entry::SetAside { why },
            None => Entry::Batch { node: node.clone(), received_s, batch },
        });
        admission
    }
}

#[cfg(test)]
mod tests {
    use lathewatch_engine::setup::MachineSetup;
    use serde_json::json;

    use super::*;

    fn announced() -> (MachineState, Name) {
        let node: Name = "pi".parse().unwrap();
        let mut state = MachineState::new(MachineSetup::bare(node.clone()));
        let channels = json!({"channels": [{"name": "parts", "role": "parts"}, {"name": "bed", "role": "temperature", "unit": "F"}]});
        let admission = state.admit_channels(&node, channels.to_string().as_bytes());
        state.apply(&admission.entries[0]).unwrap();
        (state, node)
    }

    /// The acknowledgement's number, and whether it asks for a resend.
    fn deliver(
        state: &mut MachineState,
        node: &Name,
        message: impl ToString,
    ) -> Option<(u64, bool)> {
        let admission = state.admit_batch(node, message.to_string().as_bytes(), 0.0);
        for entry in admission.entries.iter() {
            state.apply(entry).unwrap();
        }
        if let Some(text) = admission.json {
            assert_eq!(
                json!(serde_json::from_str::<Entry>(&text).unwrap()),
                json!(admission.entries[0])
            );
        }
        admission.ack.map(|ack| (ack.seq, ack.resend))
    }

    fn batch(seq: u64, after: Option<u64>) -> serde_json::Value {
        json!({"boot": "a", "seq": seq, "after": after, "records": [{"time_s": seq, "values": {"parts": seq}}]})
    }

    #[test]
    fn a_night_is_not_lost_when_a_node_starts_at_the_time_at_which_it_stopped() {
        const EVENING_S: f64 = 1.8e9;
        const NIGHT_S: f64 = 14.0 * 3600.0;
        let (mut state, node) = announced();
        let mut send = |boot, seq: u64, behind_s: f64, stepped_s: f64, received_s: f64| {
            let time_s = received_s - behind_s;
            let batch = json!({"boot": boot, "seq": seq, "sent_s": time_s, "stepped_s": stepped_s,
                "records": [{"time_s": time_s, "values": {"bed": 70}}]});
            let admission = state.admit_batch(&node, batch.to_string().as_bytes(), received_s);
            for entry in admission.entries.iter() {
                state.apply(entry).unwrap();
            }
            (state.machine.time_s() - EVENING_S, state.machine.clock().wall_time(0.0))
        };
        assert_eq!(send("a", 1, 0.0, 0.0, EVENING_S), (0.0, EVENING_S));
        assert_eq!(send("b", 1, NIGHT_S - 20.0, 0.0, EVENING_S + NIGHT_S), (NIGHT_S, EVENING_S));
        let later_s = NIGHT_S + 5.0;
        assert_eq!(send("b", 2, 0.0, NIGHT_S - 20.0, EVENING_S + later_s), (later_s, EVENING_S));
    }

    #[test]
    fn a_repeat_is_dropped_and_a_gap_is_asked_for_again() {
        let (mut state, node) = announced();
        assert_eq!(deliver(&mut state, &node, batch(1, None)), Some((1, false)));
        assert_eq!(deliver(&mut state, &node, batch(1, None)), Some((1, false)));
        assert_eq!(deliver(&mut state, &node, batch(3, Some(2))), Some((1, true)));
        assert_eq!(state.machine.view().parts, 1);
        // The node no longer has 2 and 3, so there is nothing to wait for.
        assert_eq!(deliver(&mut state, &node, batch(4, Some(1))), Some((4, false)));
        assert_eq!(state.counters.batches_missed, 2);
        assert_eq!(
            state.counters.set_aside,
            [(RejectReason::Repeated, 1), (RejectReason::AfterGap, 1)].into()
        );
    }

    #[test]
    fn a_malformed_batch_is_counted_and_does_not_block_its_node() {
        let (mut state, node) = announced();
        assert_eq!(deliver(&mut state, &node, "{\"records\": [NaN"), None);
        assert_eq!(
            deliver(&mut state, &node, json!({"boot": "a", "seq": 1, "records": 7})),
            Some((1, false))
        );
        assert_eq!(deliver(&mut state, &node, json!({"records": [{"time_s": 1.7e12}]})), None);
        assert_eq!(deliver(&mut state, &node, batch(2, Some(1))), Some((2, false)));
        assert_eq!(state.counters.set_aside, [(RejectReason::Malformed, 3)].into());
    }

    #[test]
    fn an_impossible_value_becomes_a_fault() {
        let (mut state, node) = announced();
        let mut bed = |value: serde_json::Value| {
            deliver(
                &mut state,
                &node,
                json!({"records": [{"time_s": 1, "values": {"bed": value}}]}),
            );
            state
                .machine
                .view()
                .channels
                .remove(1)
                .value
                .and_then(|value| value.number())
                .map(f64::round)
        };
        assert_eq!(bed(json!(68)), Some(20.0));
        assert_eq!([bed(json!(1e308)), bed(json!(null)), bed(json!("hot"))], [None; 3]);
        assert_eq!(state.counters.bad_values, 3);
    }

    #[test]
    fn a_number_in_quotes_is_taken_and_what_is_not_used_is_named() {
        let (mut state, node) = announced();
        let message = json!({"sent": 1, "records": [{"time_s": 1, "value": {}, "values": {"bed": " 68.0", "parts": "n/a", "bde": 1}}]});
        let admission = state.admit_batch(&node, message.to_string().as_bytes(), 0.0);
        state.apply(&admission.entries[0]).unwrap();
        let bed = state.machine.view().channels.remove(1).value;
        assert_eq!(bed.and_then(|value| value.number()).map(f64::round), Some(20.0));
        let named = ["\"bde\" is not among", "parts is no number", "key \"sent\"", "key \"value\""];
        assert_eq!(admission.unused.len(), named.len());
        admission
            .unused
            .iter()
            .zip(named)
            .for_each(|(why, words)| assert!(why.contains(words), "{why}"));
    }

    #[test]
    fn a_repeat_is_known_even_with_no_number() {
        let (mut state, node) = announced();
        for time_s in [1, 2, 1] {
            deliver(
                &mut state,
                &node,
                json!({"records": [{"time_s": time_s, "values": {"bed": 68}}]}),
            );
        }
        assert_eq!(
            (state.counters.batches, state.counters.set_aside),
            (2, [(RejectReason::Repeated, 1)].into())
        );
    }

    #[test]
    fn data_before_its_announcement_is_asked_for_again() {
        let (mut state, _) = announced();
        assert_eq!(deliver(&mut state, &"other".parse().unwrap(), batch(1, None)), Some((0, true)));
    }
}
