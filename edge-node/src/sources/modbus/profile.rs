//! Device profiles: a kind of device's registers, as data.

use std::io::Write;
use std::path::Path;

use lathewatch_protocol::config_file::{ConfigFile, Mistake, nearest};
use lathewatch_protocol::units::Span;
use serde::Deserialize;

use super::table::ChannelTable;

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../../../config/profiles/", $name, ".toml")))),*]
    };
}

const BUILT_IN: &[(&str, &str)] = built_in![
    "advantech-adam-4118",
    "carlo-gavazzi-em24",
    "carlo-gavazzi-em340",
    "delta-c2000",
    "delta-ms300",
    "eastron-sdm120",
    "eastron-sdm630",
    "schneider-iem3000",
    "schneider-pm5100",
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Profile {
    #[serde(default)]
    description: String,
    /// How far its facts have been checked.
    #[serde(default)]
    checked: String,
    pub period: Option<Span>,
    pub channel: Vec<ChannelTable>,
}

impl Profile {
    /// Looks in `profiles/` beside the configuration, and then among the built-in ones.
    pub fn find(name: &str, config: &ConfigFile) -> Result<Self, Mistake> {
        let own = config.resolve(Path::new(&format!("profiles/{name}.toml")));
        let file = match BUILT_IN.iter().find(|(known, _)| *known == name) {
            _ if own.exists() => ConfigFile::open(&own),
            Some((_, text)) => Ok(ConfigFile::from_text(Path::new(name), text)),
            None => {
                let hint = match nearest(name, BUILT_IN.iter().map(|(known, _)| *known)) {
                    Some(meant) => format!("did you mean {meant:?}?"),
                    None => "`lathewatch-edge profiles` lists the built-in ones".into(),
                };
                return Err(Mistake::at(
                    "profile",
                    format!("there is no profile {name:?}, and no {}: {hint}", own.display()),
                ));
            }
        };
        file.and_then(|file| file.parse()).map_err(|error| Mistake::at("profile", error))
    }
}

/// Writes each built-in profile's name, what it reads, and how far it has been checked.
pub fn list_profiles(out: &mut impl Write) -> anyhow::Result<()> {
    for (name, text) in BUILT_IN {
        let Profile { description, checked, .. } =
            ConfigFile::from_text(Path::new(name), text).parse()?;
        writeln!(out, "{name:21}{description}\n{:21}{checked}", "")?;
    }
    Ok(())
}
