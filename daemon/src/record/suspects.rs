//! Suspect parts: why they are, and what has been done about them.
//!
//! A [`Range`] follows from the facts, and changes with them. A [`Hold`] is what someone did, and does
//! not. What people see are [`Piece`]s: each hold, and whatever of a range no hold covers.

use std::collections::BTreeSet;

use lathewatch_engine::suspects::{Verdict, bad_stretches};
use lathewatch_engine::{Action, Contained, Containment};
use lathewatch_models::power::Sign;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Class, Size, Span, overlap};

/// So many of a range's bad sizes are named, and so many of its latest causes remembered.
const MOST_SIZES: usize = 8;
const MOST_CAUSES: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "cause", rename_all = "snake_case")]
pub enum Cause {
    /// The first few of `count` whole sizes, or none for a go/no-go check. With `trial`, all are of trial cuts.
    BadReading {
        feature: String,
        sizes_um: Vec<f64>,
        count: usize,
        trial: bool,
        /// They name a lot and no part, so they may be of any of its parts.
        #[serde(default)]
        anywhere: bool,
    },
    MissedCheck {
        feature: String,
        every: u32,
        /// The interval is one of time.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        timed: bool,
    },
    UnknownSize {
        feature: String,
    },
    /// Until the part that was being cut is `finished`, the range does not reach it.
    CutFault {
        tool: Option<u32>,
        sign: Sign,
        finished: bool,
    },
}

impl Cause {
    pub fn feature(&self) -> Option<&str> {
        match self {
            Self::BadReading { feature, .. }
            | Self::MissedCheck { feature, .. }
            | Self::UnknownSize { feature } => Some(feature),
            Self::CutFault { .. } => None,
        }
    }

    /// What the parts are to be sorted for. Sorting for one subject clears no other.
    pub fn subject(&self) -> String {
        match self {
            Self::BadReading { feature, anywhere: true, .. } => Self::subject_in_lot(feature),
            _ => self.feature().map_or("cut".into(), Self::subject_of),
        }
    }

    pub fn subject_in_lot(feature: &str) -> String {
        format!("the lot's {feature}")
    }

    pub fn subject_of(feature: &str) -> String {
        format!("size of {feature}")
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Range {
    pub cause: Cause,
    pub span: Span,
    /// For each of its latest bad readings or faults: when its part was cut, and the row of its event.
    pub causes: Vec<(f64, i64)>,
}

impl Range {
    /// The ranges that one feature's readings give, within a run. They are in the order of cutting.
    pub fn of_readings(sizes: &[Size], run: &Span) -> Vec<Self> {
        let verdicts = Vec::from_iter(sizes.iter().map(|s| Verdict { cut_s: s.cut_s, bad: s.bad }));
        let ranges = bad_stretches(&verdicts).into_iter().filter_map(|stretch| {
            let bad = Vec::from_iter(sizes[stretch.readings].iter().filter(|size| size.bad));
            Self::of_bad(&bad, overlap(&stretch.span, run)?, false)
        });
        ranges.collect()
    }

    /// There is none if nothing is `bad`.
    pub fn of_bad(bad: &[&Size], span: Span, anywhere: bool) -> Option<Self> {
        let named = bad.iter().take(MOST_SIZES).filter(|size| !size.limits.is_go_no_go());
        let cause = Cause::BadReading {
            feature: bad.first()?.feature.clone(),
            sizes_um: named.map(|size| size.limits.whole_um(size.off_um)).collect(),
            count: bad.len(),
            trial: bad.iter().all(|size| size.class == Class::Trial),
            anywhere,
        };
        let mut range = Self { cause, span, causes: Vec::new() };
        range.note_causes(bad.iter().map(|size| (size.cut_s, size.row)));
        Some(range)
    }

    pub fn note_causes(&mut self, causes: impl IntoIterator<Item = (f64, i64)>) {
        self.causes.extend(causes);
        self.causes.sort_by_key(|&(_, row)| row);
        self.causes.drain(..self.causes.len().saturating_sub(MOST_CAUSES));
    }

    /// What is left of it beside the spans of some holds.
    pub fn without(&self, held: impl IntoIterator<Item = Span>) -> Vec<Span> {
        held.into_iter().fold(vec![self.span.clone()], |left, hold| {
            let sides = [f64::MIN..hold.start, hold.end..f64::MAX];
            left.iter()
                .flat_map(|span| sides.iter().filter_map(|side| overlap(span, side)))
                .collect()
        })
    }
}

/// One thing that someone did.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Act {
    pub time_s: f64,
    pub by: Option<String>,
    #[serde(flatten)]
    pub what: Containment,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Hold {
    pub parts: Contained,
    pub acts: Vec<Act>,
    /// The row of the last act's event.
    pub row: i64,
}

impl Hold {
    pub fn state(&self) -> State {
        match self.acts.last().map(|act| act.what.action) {
            Some(Action::Release) => State::Released,
            Some(Action::Sort) => State::Sorted,
            _ => State::Held,
        }
    }

    /// The good and the bad parts, as they were last counted.
    pub fn counts(&self) -> Option<(u32, u32)> {
        self.acts.iter().rev().find_map(|act| act.what.good.zip(act.what.bad))
    }

    /// A release does not answer for what was found after it. If the parts were sorted, that
    /// holds only for what was found among them.
    pub fn covers(&self, range: &Range) -> bool {
        let is_sure = self.counts().is_some() || range.cause.feature().is_none();
        let is_news = |&(cut_s, row): &(f64, i64)| {
            row > self.row && (!is_sure || self.parts.span().contains(&cut_s))
        };
        self.parts.subject.as_ref().is_none_or(|subject| *subject == range.cause.subject())
            && overlap(&self.parts.span(), &range.span).is_some()
            && (self.state() != State::Released || !range.causes.iter().any(is_news))
    }

    /// Parts that were held while their range was still growing take in the rest of it.
    pub fn reach(&self, range: &Range) -> Span {
        let Span { start, end } = self.parts.span();
        start..if self.parts.growing { end.max(range.span.end) } else { end }
    }
}

/// The one that most needs someone comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "SuspectState")]
pub enum State {
    Open,
    Held,
    Sorted,
    Released,
    /// They are trial cuts that the setter has measured, and nobody need sort them.
    SetUp,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub span: Span,
    pub state: State,
    /// There is none for parts that were held by hand, or whose cause has gone.
    pub cause: Option<Cause>,
    pub hold: Option<Hold>,
}

impl Piece {
    pub fn subject(&self) -> Option<String> {
        let own = self.cause.as_ref().map(Cause::subject);
        own.or_else(|| self.hold.as_ref()?.parts.subject.clone())
    }

    /// It is the same for as long as the piece begins with the same part, and stays when it is held.
    /// It is none of those that are `taken` by other holds.
    pub fn id(&self, taken: &BTreeSet<&str>) -> String {
        if let Some(hold) = self.hold.as_ref().filter(|hold| hold.parts.subject.is_some()) {
            return hold.parts.range.clone();
        }
        let text = format!("{:?} {}", self.subject(), self.span.start);
        let ids = (0..).map(|again| format!("s{:012x}", crate::import::hash(again, &text) >> 16));
        ids.into_iter().find(|id| !taken.contains(id.as_str())).unwrap_or_default()
    }
}

/// A piece with its parts.
#[derive(Clone, Debug)]
pub struct Suspect {
    pub id: String,
    pub piece: Piece,
    pub job: Option<String>,
    pub lots: Vec<String>,
    /// The first and the last number of each unbroken count of its parts.
    pub parts: Vec<(u64, u64)>,
}

impl Suspect {
    pub fn count(&self) -> u64 {
        self.parts.iter().map(|(first, last)| last.saturating_sub(*first) + 1).sum()
    }
}
