//! Planning a cut before it is made. `docs/plan.md` explains each plan.
//!
//! Lengths of the work are in mm and errors in µm, times in minutes unless a name says otherwise,
//! cutting speeds in m/min and forces in N.

pub mod cutting;
pub mod grind;
pub mod passes;
mod polyline;
pub mod setup;
pub mod shaft;
