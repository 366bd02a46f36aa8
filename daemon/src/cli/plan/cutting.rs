//! The cutting data that `shaft` and `speed` share, and where their empirical formulas hold.

use anyhow::{Result, ensure};
use lathewatch_models::plan::cutting::{Life, Pass};

use super::answer::Recommendation;
use super::learned::Learned;
use super::quantity::{plain, um};

#[derive(clap::Args)]
#[command(
    next_help_heading = "Handbook data, for carbide on steel: v = cv·kv / (life^m · depth^x · feed^y)"
)]
pub struct Handbook {
    #[arg(long, default_value = "350", value_parser = plain(1.0, 1e4), allow_hyphen_values = true)]
    cv: f64,
    /// For the grade of steel and of carbide
    #[arg(long, default_value = "1", value_parser = plain(0.05, 10.0), allow_hyphen_values = true)]
    kv: f64,
    /// The exponents m, x and y
    #[arg(long, value_name = "M,X,Y", default_value = "0.2,0.15,0.35", value_delimiter = ',', value_parser = plain(0.0, 0.8), allow_hyphen_values = true)]
    powers: Vec<f64>,
    /// Radial wear for each km of cutting path [default: 6.5um]
    #[arg(long, value_name = "LENGTH", value_parser = um(0.01, 1000.0), allow_hyphen_values = true)]
    wear_per_km: Option<f64>,
    /// The radial wear at which an edge is changed [default: 36.8um, which is 0.3mm of flank at 7°]
    #[arg(long, value_name = "LENGTH", value_parser = um(1.0, 2000.0), allow_hyphen_values = true)]
    wear_limit: Option<f64>,
}

impl Handbook {
    pub fn life(&self, pass: &Pass) -> Result<Life> {
        let powers = <[f64; 3]>::try_from(&self.powers[..]).ok().filter(|[m, ..]| *m >= 0.08);
        ensure!(
            powers.is_some(),
            "--powers takes three numbers, the first from 0.08, as in 0.2,0.15,0.35"
        );
        Ok(Life::from_handbook(self.cv * self.kv, powers.unwrap_or_default(), pass))
    }

    pub fn wear_limit_um(&self, learned: &Learned, answer: &mut Recommendation) -> f64 {
        let usual = 300.0 * lathewatch_models::wear::radial_per_flank(7.0);
        learned.or_handbook(
            answer,
            "wear limit",
            self.wear_limit,
            learned.learned_values.wear_limit_um,
            usual,
        )
    }

    /// The path in which an edge reaches that limit, in m.
    pub fn path_m(&self, limit_um: f64, learned: &Learned, answer: &mut Recommendation) -> f64 {
        let per_km = learned.learned_values.wear_per_km_um;
        1000.0 * limit_um / learned.or_handbook(answer, "wear rate", self.wear_per_km, per_km, 6.5)
    }
}

/// The handbook's laws come from ordinary turning of steel with carbide.
pub fn warn_outside(answer: &mut Recommendation, pass: &Pass, speed: f64) {
    for (what, value, unit, least, most) in [
        ("--depth", pass.depth_mm, "mm", 0.2, 8.0),
        ("--feed", pass.feed_mm, "mm", 0.05, 1.0),
        ("the speed", speed, "m/min", 40.0, 500.0),
    ] {
        let said = super::answer::digits(value, 3);
        let warning = format!(
            "{what} of {said} {unit} is outside {least} to {most} {unit}, where the formulas for force and life hold"
        );
        answer.warn_unless((least..=most).contains(&value), warning);
    }
}
