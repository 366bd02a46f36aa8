//! What is wired to the Pi's own header: SPI, I²C and GPIO.
//!
//! The drivers are generic over embedded-hal 1.0, and tested on mocked buses. Only `linux.rs`
//! knows the real ones.

pub(crate) mod digimatic;
mod input;
mod linux;
mod output;
mod probe;
mod thermocouple;

use std::time::Duration;

pub(crate) use digimatic::DigimaticTable;
pub(crate) use input::InputTable;
use lathewatch_protocol::Quality;
use lathewatch_protocol::config_file::Mistake;
pub(crate) use output::{Output, OutputTable};
pub(crate) use probe::ProbeTable;
pub(crate) use thermocouple::ThermocoupleTable;

use crate::observation::{Fault, Observer};

const RETRY: Duration = Duration::from_secs(1);

/// Opens a chip and reads it until that fails or the node stops.
type Session = Box<dyn FnMut(&Observer) -> Result<(), Fault> + Send>;

/// One channel, with a thread to itself.
pub(crate) struct Chip {
    channel: usize,
    /// The pins and bus addresses that it takes.
    claims: Vec<String>,
    session: Session,
}

impl Chip {
    /// After any failure the chip is opened and set up anew: it may have lost its power.
    pub fn run(mut self, observer: &Observer) {
        while !observer.is_closed() {
            if let Err(fault) = (self.session)(observer) {
                observer.report_fault([self.channel], &fault);
                std::thread::sleep(RETRY);
            }
        }
    }
}

pub(crate) fn check_claims(chips: &[Chip], outputs: &[Output]) -> Result<(), Mistake> {
    let mut seen = std::collections::BTreeSet::new();
    let mut claims =
        chips.iter().flat_map(|chip| chip.claims.clone()).chain(outputs.iter().map(Output::claim));
    claims.try_for_each(|claim| {
        Mistake::unless(
            seen.insert(claim.clone()),
            "",
            format!("{claim} is used twice: give each its own"),
        )
    })
}

/// A bus transfer or a pin failed.
fn unreachable(error: impl std::fmt::Debug) -> Fault {
    Fault::new(Quality::Disconnected, format!("does not answer ({error:?})"))
}

/// Puts the place in front of what a driver has said.
fn at(place: &str) -> impl Fn(Fault) -> Fault {
    move |fault| Fault::new(fault.quality, format!("{place} {fault}"))
}
