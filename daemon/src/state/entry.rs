//! What a machine's journal holds.

use lathewatch_engine::{Command, Found, NodeFault, Told};
use lathewatch_protocol::{Channel, Name};
use serde::{Deserialize, Serialize};

use super::message::Batch;
use super::{RoomChange, RoomReading};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "entry", rename_all = "snake_case")]
pub enum Entry {
    Channels {
        node: Name,
        channels: Vec<Channel>,
    },
    /// The node's announcement was withdrawn.
    Retire {
        node: Name,
    },
    Batch {
        node: Name,
        received_s: f64,
        batch: Batch,
    },
    SetAside {
        why: RejectReason,
    },
    Silence {
        node: Name,
        silent: bool,
        time_s: f64,
    },
    NodeFault {
        node: Name,
        fault: Option<NodeFault>,
        time_s: f64,
    },
    Order {
        time_s: f64,
        order: Order,
    },
    Room {
        time_s: f64,
        change: RoomChange,
    },
    /// From the gauge room, in a journal of database version 3.
    Result {
        time_s: f64,
        result: RoomReading,
    },
    Tick {
        time_s: f64,
    },
    /// The daemon's own clock was set.
    ClockSet {
        step_s: f64,
    },
    /// The daemon has started on a backup, or has found a row of this machine damaged.
    Restored {
        time_s: f64,
    },
    /// What the entry before it led to.
    Told {
        told: Box<Told>,
    },
}

/// A person's command. One with the `key` of a recent one is a repeat, and changes nothing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order {
    pub by: String,
    pub key: Option<String>,
    pub command: Command,
    #[serde(default, skip_serializing_if = "Found::is_empty")]
    pub found: Found,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RejectReason {
    Malformed,
    Oversized,
    Repeated,
    /// It came before one that the node still has, and was asked for again.
    AfterGap,
    /// Its node's channels were not known.
    Unannounced,
    /// It is from a second node with the same name.
    Twin,
}
