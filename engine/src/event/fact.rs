//! What the record needs of an event, besides what happened: its id, its part, and who has changed it.

use std::ops::{Not, Range};

use lathewatch_catalogue::{Text, text};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How an event stands to others in the record.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Trace {
    /// The engine names the facts that it may have to find again. The store names all others.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "String", !skip_serializing_if)]
    pub id: Option<String>,
    /// When it was entered, if that was not when it happened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub entered_s: Option<f64>,
    /// The id of the event that this one takes out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voids: Option<String>,
    /// The id of the event whose place this one takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrects: Option<String>,
    /// Why that event was voided or corrected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Text>,
    /// It no longer counts. The store adds this as it reads the event.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voided: Option<Box<Voided>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Voided {
    pub time_s: f64,
    pub by: Option<String>,
    pub reason: Option<Text>,
}

/// Which part a reading is of, and what measured it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Provenance {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub job: Option<String>,
    /// When the part was finished. That decides its run and its lot.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_s: Option<f64>,
    /// Only the part's run or lot is known, so a good size says nothing of its neighbours.
    #[serde(skip_serializing_if = "Not::not")]
    pub undated: bool,
    /// The part was cut at some time before a change, and `cut_s` is the latest that this can be. So a bad size
    /// counts as the last before the change, and a good one says nothing of its neighbours.
    #[serde(skip_serializing_if = "Not::not")]
    pub before_change: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gauge: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub serial: Option<String>,
    /// The shop's interval for the feature at the time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gauge_every: Option<u32>,
    /// What its `target_mm` was, for a feature that had no two limits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<crate::setup::Limit>,
    /// The id of the suspect range that was being sorted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sorted: Option<String>,
}

impl Provenance {
    pub fn at(self, place: &Place) -> Self {
        let Place { job, cut_s, undated, sorted, .. } = place.clone();
        Self { job: Some(job), cut_s: Some(cut_s), undated, before_change: false, sorted, ..self }
    }
}

/// A feature of which a part was made with nothing to show that it is good.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unchecked {
    pub feature: String,
    /// The shop's interval, if a reading was well overdue by that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub overdue: Option<u32>,
    /// That interval is one of time, and `overdue` is the parts that are usually made in it.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub timed: bool,
    /// There was no estimate to trust, or it gave the part a large chance of being bad.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub unknown: bool,
}

/// The parts that a containment is of, as they stood when someone acted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Contained {
    /// The id of the suspect range.
    pub range: String,
    /// What they were suspected for. With none, it is for everything.
    pub subject: Option<String>,
    pub from_s: f64,
    pub to_s: f64,
    /// They were held before a good part had ended their range, so the hold takes in the rest of it.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub growing: bool,
    /// The words for people. For suspect parts, they say which parts those are.
    pub text: Text,
    /// The reason, in words.
    pub why: Text,
}

impl Contained {
    /// The subject of parts that someone has held, and that nothing else has made suspect.
    pub const BY_HAND: &str = "by hand";

    pub fn is_by_hand(&self) -> bool {
        self.subject.as_deref() == Some(Self::BY_HAND)
    }

    pub fn span(&self) -> Range<f64> {
        self.from_s..self.to_s
    }
}

/// What the daemon has looked up in the record for a command, since the engine remembers only the recent past.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Found {
    /// The event that is to be voided or corrected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub event: Option<Box<super::Event>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<Box<Contained>>,
}

impl Found {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// Where the record has a measured part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    pub job: String,
    /// Its run has not ended.
    pub running: bool,
    pub cut_s: f64,
    pub part: Option<u64>,
    /// Only its run or its lot is known.
    pub undated: bool,
    pub sorted: Option<String>,
}

/// The record names what is no person in English, where it would name a person. The message knows those names.
pub fn author(name: &str) -> Text {
    text!("author", key = name.replace(' ', "_"), name)
}
