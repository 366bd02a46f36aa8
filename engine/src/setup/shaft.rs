//! A long shaft, which bends away from the tool.

use lathewatch_catalogue::text;
use lathewatch_models::plan::shaft::Shaft;
use lathewatch_protocol::units::{Compliance, Force, Length, Pressure};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::flaw::{Flaw, within};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ShaftSetup {
    pub length: Length,
    /// Radial.
    pub force: Force,
    /// Without it, the shaft is in a chuck alone.
    pub tail: Option<Compliance>,
    pub head: Compliance,
    pub modulus: Option<Pressure>,
    /// The error of diameter at which the table in the control is out of date.
    pub renew_at: Option<Length>,
}

impl ShaftSetup {
    pub fn shaft(&self, diameter_um: f64) -> Shaft {
        Shaft {
            diameter_mm: diameter_um / 1000.0,
            length_mm: self.length.um() / 1000.0,
            modulus_n_per_mm2: self.modulus.map_or(2e5, |modulus| modulus.bar() / 10.0),
            force_n: self.force.newtons(),
            head_um_per_n: self.head.um_per_n(),
            tail_um_per_n: self.tail.map(Compliance::um_per_n),
        }
    }

    pub(super) fn check(&self, diameter_um: f64) -> Result<(), Flaw> {
        within("length", Some(self.length.um()), 1e4..=3e7, ["10 mm", "30 m"])?;
        within("force", Some(self.force.newtons()), 0.1..=1e5, ["0.1 N", "100 kN"])?;
        within("tail", self.tail.map(Compliance::um_per_n), 0.0..=100.0, ["0", "100 um/N"])?;
        within("head", Some(self.head.um_per_n()), 0.0..=100.0, ["0", "100 um/N"])?;
        within("modulus", self.modulus.map(Pressure::bar), 5e3..=1e7, ["0.5", "1000 GPa"])?;
        within("renew_at", self.renew_at.map(Length::um), 0.5..=1000.0, ["0.5 um", "1 mm"])?;
        let (_, bent_um) =
            self.shaft(diameter_um).form(lathewatch_models::plan::shaft::Wear::Even(0.0));
        Flaw::unless(bent_um <= 1000.0, "force", text!("flaw-bend"))
    }
}
