//! The commands: a file or a folder for each that takes more than a line.

pub mod calibrate;
pub mod check;
pub mod demo;
pub mod plan;
pub mod replay;
pub mod report;
pub mod run;
pub mod test_notify;

use std::path::PathBuf;

use lathewatch_protocol::config_file::ConfigError;

use crate::config::Config;

#[derive(clap::Args)]
pub struct File {
    /// The configuration [default: /etc/lathewatch/lathewatch.toml]
    file: Option<PathBuf>,
    /// The same as FILE
    #[arg(short, long, value_name = "FILE", conflicts_with = "file")]
    config: Option<PathBuf>,
}

impl File {
    pub fn load(&self) -> Result<Config, ConfigError> {
        Config::open(self.file.as_deref().or(self.config.as_deref()))
    }
}
