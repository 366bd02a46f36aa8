//! The time, which is handed to the shop so that a test can choose it.

use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Now {
    /// For waiting, as it is never set.
    pub at: Instant,
    /// For dates: the seconds since 1970 by the daemon's clock.
    pub wall_s: f64,
}
