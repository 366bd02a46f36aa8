//! The engine: one machine, as a state machine from inputs to events.
//!
//! It has no clock and does no I/O. The service, `replay`, the demo and the tests all drive it the
//! same way, which [`Machine`] describes. `docs/architecture.md` says what each module is for, and
//! which may import which.

#![doc(hidden)]

mod advice;
mod alert_kinds;
mod alerts;
mod automatic;
mod command;
mod commissioning;
mod diagnosis;
mod estimator;
mod event;
mod forecast;
mod machine;
mod monitors;
mod offsets;
mod production;
mod refusal;
mod rounding;
mod screens;
mod sensors;
pub mod setup;
mod situation;
mod sizing;
pub mod suspects;
#[cfg(test)]
mod tests;
mod timeline;
mod validation;
mod view;
mod wording;

pub use alert_kinds::{AlertKind, Cause, Severity};
pub use command::{Answer, Command, Correction, Edge};
pub use event::{
    Action, Alert, AlertState, Contained, Containment, Event, EventKind, FeatureSample, Found,
    GrinderView, History, InsertSample, Outcome, Place, Provenance, Purpose, ReadingStatus,
    Response, Stage, StateSample, Trace, Unchecked, Voided, author,
};
pub use machine::{Age, Extra, Machine, Notice, Told, describe_signs};
pub use refusal::Refusal;
pub use sensors::{MAX_HEAT_SENSORS, NodeFault, Sensed};
pub use timeline::SET_BACK_S;
pub use view::{
    ControlCharts, HoldView, InsertView, LearnedValues, MachineView, PowerView, Watching,
};
