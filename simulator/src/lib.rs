//! A virtual lathe and grinder behind real Modbus, for the demo and the tests.
//!
//! Its physics are its own and share no equation with the estimators, so that a closed loop on it
//! proves something.

mod grinder;
mod insert;
pub mod job;
mod lathe;
pub mod modbus;
mod plc;
mod recording;
mod thermal;

pub use grinder::{Grinder, Journal};
pub use lathe::{Lathe, Mishap, Part, Plan, Signals};
use rand::RngExt;
pub use recording::Recording;

type Dice = rand_chacha::ChaCha8Rng;

/// A normal deviate with this standard deviation.
fn noise(dice: &mut Dice, sd: f64) -> f64 {
    sd * dice.sample::<f64, _>(rand_distr::StandardNormal)
}
