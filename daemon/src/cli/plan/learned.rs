//! What the daemon has learned of a machine, in place of handbook values.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use lathewatch_engine::LearnedValues;

use super::answer::Recommendation;
use crate::store::Archive;

#[derive(clap::Args)]
#[command(next_help_heading = "What a machine has learned")]
pub struct Source {
    /// Take this machine's learned values where no flag gives them
    #[arg(long, value_name = "NAME")]
    machine: Option<String>,
    /// Of this feature of its job [default: the first]
    #[arg(long, value_name = "NAME", requires = "machine")]
    feature: Option<String>,
    /// The daemon's configuration [default: /etc/lathewatch/lathewatch.toml]
    #[arg(short, long, value_name = "FILE", requires = "machine")]
    config: Option<PathBuf>,
}

#[derive(Default)]
pub struct Learned {
    machine: Option<String>,
    pub learned_values: LearnedValues,
}

impl Source {
    pub fn load(&self) -> Result<Learned> {
        let Some(name) = &self.machine else { return Ok(Learned::default()) };
        let config = crate::config::Config::open(self.config.as_deref())?;
        let state = Archive::open(&config.database)?.state(name).context("--machine")?;
        let learned_values = state.machine.viewer().learned_values(self.feature.as_deref());
        Ok(Learned {
            machine: Some(name.clone()),
            learned_values: learned_values.map_err(|why| anyhow!("--feature: {why}"))?,
        })
    }
}

impl Learned {
    /// A flag's value, or else the learned one, with a note of which.
    pub fn choose(
        &self,
        answer: &mut Recommendation,
        what: &'static str,
        given: Option<f64>,
        learned: Option<f64>,
    ) -> Option<f64> {
        match (given, learned, &self.machine) {
            (Some(_), ..) => answer.source(what, "as given"),
            (None, Some(_), Some(machine)) => {
                answer.source(what, format!("as {machine} has learned it"))
            }
            (None, None, Some(machine)) => {
                answer.warnings.push(format!("{machine} has not learned its {what} yet"))
            }
            _ => {}
        }
        given.or(learned)
    }

    /// The same, or else the handbook's.
    pub fn or_handbook(
        &self,
        answer: &mut Recommendation,
        what: &'static str,
        given: Option<f64>,
        learned: Option<f64>,
        usual: f64,
    ) -> f64 {
        self.choose(answer, what, given, learned).unwrap_or_else(|| {
            answer.source(what, "from the handbook");
            usual
        })
    }
}
