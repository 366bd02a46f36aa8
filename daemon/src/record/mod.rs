//! What the record holds, and what follows from it. Nothing here touches the database.
//!
//! Runs, lots and suspects are all spans of time, each with its start and without its end. A part
//! belongs to those in which it was finished.

mod capability;
pub mod chance;
mod summary;
mod suspects;

pub use capability::{Capable, Tally};
use lathewatch_engine::setup::Limit;
use lathewatch_engine::{Event, EventKind, Provenance, ReadingStatus};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub use summary::Summary;
pub use suspects::{Act, Cause, Hold, Piece, Range, State, Suspect};

pub type Span = std::ops::Range<f64>;

/// The end of a span that has not ended.
pub const OPEN: f64 = f64::MAX;
pub const ALWAYS: Span = f64::MIN..OPEN;

/// Files give their times in whole seconds, so a time may be this much early.
pub const SECOND_S: f64 = 1.0;

/// The time that two spans share, if there is any.
pub fn overlap(a: &Span, b: &Span) -> Option<Span> {
    Some(a.start.max(b.start)..a.end.min(b.end)).filter(|shared| !shared.is_empty())
}

/// A time for which a machine made one part.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Run {
    pub part: String,
    /// Of the drawing that it was made to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    pub from_s: f64,
    /// `None` while it goes on.
    pub to_s: Option<f64>,
}

impl Run {
    /// By a time that a file gives.
    pub fn had_begun(&self, time_s: f64) -> bool {
        self.from_s - SECOND_S <= time_s
    }

    pub fn span(&self) -> Span {
        self.from_s..self.to_s.unwrap_or(OPEN)
    }
}

/// A time for which a machine made one lot. A lot that is taken up again has several.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Lot {
    pub lot: String,
    #[serde(flatten)]
    pub run: Run,
}

/// What a reading is of. Only those of production count in capability and in the exports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Class {
    Production,
    /// Someone passed the part, and gave no size.
    OnTarget,
    Trial,
    /// A suspect part that was measured as it was sorted.
    Sorted,
    /// A wired gauge gave what cannot be a size of the feature.
    Impossible,
    Voided,
}

/// The middle and the width of a tolerance.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub target_mm: f64,
    pub tolerance_um: Option<f64>,
    /// What the middle is, for a feature that has no two limits. The table of readings lacks this, so it is
    /// known only beside a reading's event.
    pub limit: Option<Limit>,
}

impl PartialEq for Limits {
    /// Views round them to a hundredth of a µm.
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|limits| limits.tolerance_um.unwrap_or(-1.0));
        (self.target_mm - other.target_mm).abs() < 1e-5 && (own - others).abs() < 0.01
    }
}

impl Limits {
    pub fn of(feature: &lathewatch_engine::setup::FeatureSetup) -> Self {
        Self {
            target_mm: feature.middle_um() / 1000.0,
            tolerance_um: feature.tolerance_um(),
            limit: feature.limit,
        }
    }

    /// No other feature has the size 0.
    pub fn is_go_no_go(self) -> bool {
        self.target_mm == 0.0 && self.tolerance_um.is_none()
    }

    /// The lower and the upper, from the middle.
    pub fn sides_um(self) -> [Option<f64>; 2] {
        [(Limit::Min, -0.5), (Limit::Max, 0.5)].map(|(side, share)| {
            self.tolerance_um.map(|um| share * um).or((self.limit == Some(side)).then_some(0.0))
        })
    }

    /// The whole size that lies so far from the middle.
    pub fn whole_um(self, off_um: f64) -> f64 {
        self.target_mm * 1000.0 + off_um
    }
}

/// A reading in its place among the parts.
#[derive(Clone, Debug)]
pub struct Size {
    /// The row of its event, which also tells the order of entry.
    pub row: i64,
    pub job: String,
    pub feature: String,
    pub cut_s: f64,
    pub part: Option<u64>,
    /// From the middle of the limits that held when it was measured.
    pub off_um: f64,
    pub limits: Limits,
    pub class: Class,
    pub bad: bool,
    /// It shows whether its neighbours may be bad.
    pub tells: bool,
    pub gauge_every: Option<u32>,
}

impl Size {
    pub fn of(row: i64, event: &Event) -> Option<Self> {
        let EventKind::Reading {
            ref feature,
            size_um,
            part,
            target_mm,
            tolerance_um,
            in_tolerance,
            status,
            trial,
            on_target,
            ref of,
            ..
        } = event.kind
        else {
            return None;
        };
        let class = match () {
            () if event.trace.voided.is_some() => Class::Voided,
            () if of.sorted.is_some() => Class::Sorted,
            () if status == ReadingStatus::Impossible => Class::Impossible,
            () if on_target => Class::OnTarget,
            () if trial => Class::Trial,
            () => Class::Production,
        };
        let (bad, is_placed) = (in_tolerance == Some(false), !of.undated && !of.before_change);
        Some(Self {
            row,
            job: of.job.clone().unwrap_or_default(),
            feature: feature.clone(),
            cut_s: of.cut_s.unwrap_or(event.time_s),
            part,
            off_um: size_um,
            limits: Limits { target_mm, tolerance_um, limit: of.limit },
            class,
            bad,
            // A good size from sorting must not shrink the range that is being sorted.
            tells: class != Class::Voided
                && (bad || (in_tolerance.is_some() && is_placed && class != Class::Sorted)),
            gauge_every: of.gauge_every,
        })
    }
}

/// A reading with all that is known of it. Its event is missing if that is damaged.
pub struct RecordedReading {
    pub size: Size,
    pub event: Option<Event>,
    pub lot: Option<String>,
}

impl RecordedReading {
    fn provenance(&self) -> Option<&Provenance> {
        match &self.event.as_ref()?.kind {
            EventKind::Reading { of, .. } => Some(of),
            _ => None,
        }
    }

    pub fn gauge(&self) -> Option<&str> {
        self.provenance()?.gauge.as_deref()
    }

    pub fn serial(&self) -> Option<&str> {
        self.provenance()?.serial.as_deref()
    }

    pub fn operator(&self) -> Option<&str> {
        self.event.as_ref()?.by.as_deref()
    }
}

/// All that the record has of some parts of one job: what a report or an export is made from.
#[derive(Default)]
pub struct Extract {
    pub part: String,
    /// Each that its parts were made to, in their order.
    pub revisions: Vec<String>,
    /// The name of the lot, whether that chose the parts or is only to be printed.
    pub lot: Option<String>,
    /// The first and the last number of each unbroken count of its parts.
    pub made: Vec<(u64, u64)>,
    /// In the order of cutting.
    pub readings: Vec<RecordedReading>,
    pub suspects: Vec<Suspect>,
    /// The changes of the part's setup in that time.
    pub setups: Vec<Event>,
    /// How many records of that time cannot be read.
    pub damaged: usize,
}
