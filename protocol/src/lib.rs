//! What edge nodes and the daemon must agree on: topics, messages, units, and how the files that
//! set them up are read. The hidden items are what else the two programs share, and may change.
//! `docs/interfaces.md` describes the same messages for other publishers.

mod backoff;
pub mod broker;
mod channel;
mod clock;
pub mod config_file;
#[doc(hidden)]
pub mod manual;
mod message;
mod name;
#[doc(hidden)]
pub mod offset;
mod overload;
#[cfg(feature = "schema")]
mod schema;
#[doc(hidden)]
pub mod systemd;
pub mod topic;
pub mod units;

#[doc(hidden)]
pub use backoff::Backoff;
pub use channel::{Announcement, Channel, MAX_CHANNELS, Quality, Role};
pub use clock::{Clock, SteadyClock, SystemClock};
pub use message::{Ack, Batch, MAX_MESSAGE_BYTES, Record, Value};
pub use name::Name;
pub use overload::Overload;
