//! The records that bear on size. Each has its own time, and needs nothing but the state before it.

use lathewatch_models::heat::{INPUTS_PER_SENSOR, Source};
use lathewatch_models::size::Chain;
use serde::{Deserialize, Serialize};

use super::striking::Struck;
use super::telling::Told;
use crate::command::{Answer, Edge};
use crate::estimator::{Cut, CutLoad, Doubt, Shown, Signals};
use crate::forecast::Settings;
use crate::offsets::Reporter;
use crate::production::Load;
use crate::setup::{PartSetup, Register};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub time_s: f64,
    pub fact: Fact,
    /// The number in the ids of its events. It is zero for a sample, and from an earlier release.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub id: u64,
    /// For what a person entered: the time on the wall.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entered_s: Option<f64>,
    /// It came late, and its events are still to be told.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub untold: bool,
    /// It has been voided, and counts for nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub void: bool,
    #[serde(skip)]
    pub told: Option<Told>,
}

fn is_zero(number: &u64) -> bool {
    *number == 0
}

/// A machine keeps hundreds of these, so what is large and rare is boxed.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    /// What the machine's channels can tell.
    Signals(Signals),
    /// The next thermal input.
    Sensor(Source),
    /// A new sensor takes the number of one that has gone.
    Replacement(usize, Source),
    Calibration(Chain, usize, Box<[f64; INPUTS_PER_SENSOR]>),
    Settings(Box<Settings>),
    /// Thermal inputs by their numbers; `None` is a fault. With none, it shows that the node is on.
    Heat(Box<[(u8, Option<f32>)]>),
    /// A thermocouple is back, at a level that says nothing of the time when it was away.
    Restart(usize),
    /// The thermocouples that are out, and how far each usually moves in an hour.
    Blind(Vec<(usize, f64)>),
    Load(Load),
    Cycle(bool),
    Tool(u32),
    Count(f64),
    /// A cycle that was found in the load, and has just ended.
    Made {
        start_s: f64,
    },
    Force {
        tool: Option<u32>,
        net_w: f64,
        rpm: f64,
        heavy: bool,
    },
    /// The loads of the part that has just been finished.
    CutLoads(Box<[CutLoad]>),
    /// A channel that counts is another node's now, so its next value is only a starting point.
    Recount(String),
    /// A value of an `insert_change` channel. A new one is a change, if it `counts`.
    Mark {
        from: Box<Origin>,
        value: f64,
        counts: bool,
    },
    Flank {
        from: Box<Origin>,
        um: f64,
    },
    Tip {
        from: Box<Origin>,
        um: f64,
    },
    Gauge(Box<WiredReading>),
    Reading(Box<TypedReading>),
    Offset(Box<OffsetChange>),
    Screen(Box<Showing>),
    /// The registers whose changes would be seen now.
    Watched(Vec<Register>),
    /// What was reported of a register has not shown on the control.
    NotOnControl(Register),
    Insert {
        tool: u32,
        zeroed: Option<bool>,
        by: Option<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        edge: Option<Edge>,
    },
    /// Which insert a tool's station has held since the job began.
    Station {
        tool: u32,
        answer: Answer,
    },
    /// No reading or answer will come before this time.
    Unattended {
        until_s: Option<f64>,
    },
    /// Whether a tool's wear offsets were zeroed for its fresh insert.
    Zeroed {
        tool: u32,
        zeroed: bool,
        by: Option<String>,
    },
    Answer {
        feature: String,
        answer: Answer,
    },
    Doubt {
        register: Register,
        doubt: Box<Doubt>,
    },
    /// A switch of job begins with setting up if `trial`. The running part may also have been edited.
    Job {
        part: Option<Box<PartSetup>>,
        trial: bool,
    },
    SetUp(bool),
    /// This one of some sister tools cuts from now on.
    Sister(u32),
    RemoveTool(u32),
    /// A shaft's table for this much wear has been loaded.
    Table {
        feature: String,
        wear_um: f64,
    },
    /// Nothing is being cut, as in a warm-up test, so that all drift is heat.
    NoWear,
    Strike(Box<Struck>),
}

/// What a wired gauge has shown.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WiredReading {
    pub channel: String,
    pub feature: Option<String>,
    pub shown_um: f64,
    /// As for a [`TypedReading`].
    pub uncounted: bool,
    /// It was measured in the machine, so it is of the part that is not yet finished.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub in_cycle: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypedReading {
    pub feature: String,
    /// The size at 20 °C, or `None` for "on target".
    pub size_um: Option<f64>,
    pub cut: Cut,
    /// The node that counts parts is not heard, so the last part on record may not be the last one.
    pub uncounted: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gauge: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub serial: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OffsetChange {
    pub register: Register,
    pub entered: f64,
    pub shift_um: f64,
    pub by: Reporter,
    pub shown: Shown,
}

impl From<OffsetChange> for Fact {
    fn from(change: OffsetChange) -> Self {
        Self::Offset(change.into())
    }
}

/// What the control shows of a register, in µm.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Showing {
    pub register: Register,
    pub shown_um: f64,
    /// It may have changed at any time since this.
    pub unseen_s: Option<f64>,
    /// Another record has an event for the change.
    pub told: bool,
    /// The change is the one that waited in the mailbox.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub ordered: bool,
}

/// The channel that gave a value, and the tool that it names.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origin {
    pub channel: String,
    pub tool: Option<u32>,
}

impl Record {
    pub fn new(time_s: f64, id: u64, fact: Fact) -> Self {
        Self { time_s, fact, id, entered_s: None, untold: false, void: false, told: None }
    }

    /// Of one instant, what the machine did comes first, then what it measured, then what people say.
    pub fn is_after(&self, other: &Self) -> bool {
        let rank = |record: &Self| match record.fact {
            _ if record.entered_s.is_some() => 2,
            Fact::Flank { .. } | Fact::Tip { .. } | Fact::Gauge { .. } => 1,
            _ => 0,
        };
        self.time_s > other.time_s || (self.time_s == other.time_s && rank(self) > rank(other))
    }
}

impl Fact {
    /// Whether it is a reading that was taken while parts were not being counted.
    pub fn is_uncounted(&self) -> bool {
        match self {
            Self::Gauge(reading) => reading.uncounted,
            Self::Reading(reading) => reading.uncounted,
            _ => false,
        }
    }

    /// The parts around a reading have been counted after all.
    pub fn note_counted(&mut self) {
        match self {
            Self::Gauge(reading) => reading.uncounted = false,
            Self::Reading(reading) => reading.uncounted = false,
            _ => {}
        }
    }

    /// Whether a few seconds either way change nothing that it does.
    pub fn is_sample(&self) -> bool {
        matches!(self, Self::Heat(_) | Self::Load(_))
    }

    /// Whether it describes the installation, and so holds for a backlog too.
    pub fn is_wiring(&self) -> bool {
        matches!(
            self,
            Self::Signals(_)
                | Self::Sensor(_)
                | Self::Replacement(..)
                | Self::Calibration(..)
                | Self::Recount(_)
        )
    }

    /// Whether it tells how the machine stands, which any later record of its kind tells better.
    pub fn is_state(&self) -> bool {
        self.is_sample()
            || matches!(self, Self::Cycle(_) | Self::Tool(_) | Self::Count(_))
            || matches!(self, Self::Force { .. } | Self::CutLoads(_))
    }

    /// Whether it cannot change the advice by itself.
    pub fn is_detail(&self) -> bool {
        matches!(self, Self::Load(_) | Self::Tool(_) | Self::Force { .. } | Self::Cycle(true))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_record_stays_small() {
        assert!(size_of::<super::Record>() <= 88, "{}", size_of::<super::Record>());
    }
}
