//! What the rest of the daemon can ask of the shop.

use lathewatch_catalogue::Text;
use lathewatch_engine::Refusal;
use lathewatch_protocol::Name;
use lathewatch_protocol::topic::NodeTopic;
use tokio::sync::oneshot;

use super::saving::Urgency;
use super::shop::Shop;
use crate::state::{Order, RoomChange};
use crate::store::Queued;

/// Why an order changed nothing, or may not last.
#[derive(Debug, thiserror::Error)]
pub enum OrderError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// It has been carried out, and could not be written to the disk.
    #[error("the database cannot be written")]
    Unsaved,
}

/// A change that has entered a fact is answered with its id.
pub type Outcome = Result<Option<String>, OrderError>;
pub type Reply = oneshot::Sender<Outcome>;
pub type Question = Box<dyn FnOnce(&Shop) + Send>;

/// What a person or the gauge room does to a machine.
pub enum Change {
    /// The order is the new machine's first.
    Add(Name, Order),
    Order(Order),
    Room(RoomChange),
    Remove,
}

pub enum Request {
    /// From a node. A payload past the size limit comes as `None`.
    Message {
        machine: Name,
        node: Name,
        kind: NodeTopic,
        payload: Option<Vec<u8>>,
    },
    /// It is answered once it has been committed.
    Change {
        machine: String,
        change: Box<Change>,
        reply: Reply,
    },
    /// It is answered once nothing as pressing as this is left to commit.
    Ask(Question, Urgency),
    /// The connection to the broker has been made.
    Connected,
    /// Another daemon claims this machine.
    Claimed(Name),
    /// The daemon's clock has been set by so many seconds.
    ClockSet(f64),
    /// An outlet has `read` its next rows from the database. It is given those of them that it is to
    /// deliver, and up to so many items that cannot be written there for now.
    Collect {
        outlet: String,
        read: Vec<String>,
        most: usize,
        reply: oneshot::Sender<(Vec<String>, Vec<Queued>)>,
    },
    /// The ids of rows that have been delivered, and whether those were calls to people.
    Delivered {
        ids: Vec<i64>,
        were_calls: bool,
    },
    Undelivered(Vec<Queued>),
    /// A check has found the database damaged.
    Damaged,
    /// With why a backup that was due could not be made.
    BackedUp(Option<Text>),
}
