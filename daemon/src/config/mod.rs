//! The daemon's configuration file. `config/lathewatch.toml` is its reference.

mod backup;
mod influx;
mod languages;
mod notify;
mod retention;
mod tls;

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use backup::Backups;
use influx::InfluxTable;
pub use influx::{Influx, InfluxApi};
use lathewatch_catalogue::Languages;
use lathewatch_engine::setup::{MachineSetup, distinct};
use lathewatch_protocol::broker::{Broker, BrokerTable};
use lathewatch_protocol::config_file::{ConfigError, ConfigFile, Mistake, Secret};
use notify::NotifyTable;
pub use notify::{NotifyKind, Recipients, Route, Target};
use reqwest::Url;
pub use retention::Retention;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::import::DateOrder;
use crate::import::gauge_room::Layout;

pub const MAX_MACHINES: usize = 6000;
const USUAL_FILE: &str = "/etc/lathewatch/lathewatch.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    database: Option<PathBuf>,
    languages: Option<PathBuf>,
    #[serde(default)]
    owns: Owns,
    #[serde(default)]
    retention: Retention,
    backup: Option<backup::BackupTable>,
    #[serde(default)]
    http: HttpTable,
    broker: Option<EmbeddedTable>,
    mqtt: Option<BrokerTable>,
    influxdb: Option<InfluxTable>,
    #[serde(default)]
    notify: Vec<NotifyTable>,
    #[serde(default)]
    gauge_room: Vec<GaugeRoom>,
    #[serde(default)]
    machine: Vec<MachineSetup>,
}

/// A folder in which one machine's results arrive.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GaugeRoom {
    pub machine: lathewatch_protocol::Name,
    pub folder: PathBuf,
    /// With `false`, the files' part numbers are not those of the machine's counter.
    pub by_part: Option<bool>,
    pub date_order: Option<DateOrder>,
    #[serde(default)]
    pub layout: Vec<Layout>,
}

/// Which of the broker's machines are this daemon's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Owns {
    #[default]
    All,
    Listed,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct HttpTable {
    listen: Option<SocketAddr>,
    #[serde(default)]
    user: Vec<UserTable>,
    #[serde(default)]
    keep_local: bool,
    tls: Option<tls::TlsTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct UserTable {
    name: String,
    password_file: PathBuf,
    may: Right,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct EmbeddedTable {
    listen: Option<SocketAddr>,
    #[serde(default)]
    user: Vec<LoginTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LoginTable {
    name: String,
    password_file: PathBuf,
}

/// What a user may do. Each right includes those before it.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, serde::Serialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Right {
    View,
    Operate,
    Setup,
}

#[derive(Clone, Debug)]
pub struct User {
    pub name: String,
    pub password: Secret,
    pub may: Right,
}

#[derive(Clone, Debug)]
pub enum Mqtt {
    Embedded { listen: SocketAddr, logins: Vec<(String, Secret)> },
    Outside(Broker),
}

pub struct Config {
    pub database: PathBuf,
    pub languages: Arc<Languages>,
    /// What is wrong with the shop's own messages. Those are left out, and the daemon starts all the same.
    pub language_faults: Vec<String>,
    pub owns: Owns,
    pub retention: Retention,
    pub backups: Option<Backups>,
    pub listen: SocketAddr,
    pub keep_local: bool,
    pub tls: Option<Arc<tokio_rustls::rustls::ServerConfig>>,
    pub users: Vec<User>,
    pub mqtt: Mqtt,
    pub influx: Option<Influx>,
    pub notify: Vec<Target>,
    pub gauge_rooms: Vec<GaugeRoom>,
    pub machines: Vec<MachineSetup>,
}

fn loopback(port: u16) -> SocketAddr {
    ([127, 0, 0, 1], port).into()
}

fn parse_url(text: &str) -> Option<Url> {
    Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https") && url.has_host())
}

/// Anything that listens beyond this computer needs someone to let in.
fn guarded(table: &str, listen: SocketAddr, users: usize) -> Result<SocketAddr, Mistake> {
    let advice =
        format!("{listen} is open to the network, so it needs credentials: add a [[{table}.user]]");
    Mistake::unless(listen.ip().is_loopback() || users > 0, format!("{table}.listen"), advice)
        .map(|()| listen)
}

impl Config {
    /// With no path, the usual file.
    pub fn open(path: Option<&Path>) -> Result<Self, ConfigError> {
        Self::load(&ConfigFile::open(path.unwrap_or(Path::new(USUAL_FILE)))?)
    }

    /// Whether there is no file at all. The service always has one, so there a missing file is an error.
    pub fn is_absent(path: Option<&Path>) -> bool {
        let is_service = std::env::var_os("STATE_DIRECTORY").is_some();
        path.is_none() && !is_service && matches!(Path::new(USUAL_FILE).try_exists(), Ok(false))
    }

    /// With no file at all, what an empty one would give.
    pub fn open_or_default(path: Option<&Path>) -> Result<Self, ConfigError> {
        if Self::is_absent(path) {
            return Self::load(&ConfigFile::from_text(Path::new(""), ""));
        }
        Self::open(path)
    }

    pub fn load(file: &ConfigFile) -> Result<Self, ConfigError> {
        Self::check(file.parse()?, file).map_err(|mistake| file.locate(mistake))
    }

    fn check(tables: File, file: &ConfigFile) -> Result<Self, Mistake> {
        let File {
            database,
            languages,
            owns,
            retention,
            backup,
            http,
            broker,
            mqtt,
            influxdb,
            notify,
            gauge_room,
            machine,
        } = tables;
        Mistake::unless(
            machine.len() <= MAX_MACHINES,
            "machine",
            format!("at most {MAX_MACHINES} machines"),
        )?;
        Mistake::each("machine", &machine, |setup| Ok(setup.check()?))?;
        distinct("machine", "name", machine.iter().map(|machine| machine.name.as_str()))?;

        distinct("gauge_room", "machine", gauge_room.iter().map(|room| room.machine.as_str()))?;
        Mistake::each("gauge_room", &gauge_room, |room| {
            let check = |layout: &Layout| {
                layout.check().map_err(|why| Mistake::at("columns", why.to_string()))
            };
            Mistake::each("layout", &room.layout, check)
        })?;
        // A result does not say which machine made the part.
        distinct(
            "gauge_room",
            "folder",
            gauge_room.iter().map(|room| room.folder.to_str().unwrap_or_default()),
        )?;
        distinct("notify", "name", notify.iter().map(|table| &table.name))?;
        distinct("http.user", "name", http.user.iter().map(|user| &user.name))?;
        let users =
            Mistake::each("http.user", &http.user, |UserTable { name, password_file, may }| {
                Mistake::unless(
                    !name.is_empty() && !name.contains(':'),
                    "name",
                    "a user needs a name, with no colon in it",
                )?;
                Ok(User {
                    name: name.clone(),
                    password: file.secret("password_file", password_file)?,
                    may: *may,
                })
            })?;
        let mqtt = match (mqtt, broker) {
            (Some(_), Some(_)) => {
                return Err(Mistake::at(
                    "broker",
                    "use [mqtt] for an outside broker or [broker] for the embedded one, not both",
                ));
            }
            (Some(outside), None) => {
                Mqtt::Outside(outside.load(file).map_err(|mistake| mistake.inside("mqtt"))?)
            }
            (None, embedded) => {
                let EmbeddedTable { listen, user } = embedded.unwrap_or_default();
                let login = |user: &LoginTable| {
                    Ok((user.name.clone(), file.secret("password_file", &user.password_file)?))
                };
                let listen = guarded("broker", listen.unwrap_or(loopback(1883)), user.len())?;
                Mqtt::Embedded { listen, logins: Mistake::each("broker.user", &user, login)? }
            }
        };
        let (languages, language_faults) =
            languages::load(languages.map(|path| file.resolve(&path)).as_deref())?;
        // systemd names the folder that it has made for the service's state.
        let state = std::env::var_os("STATE_DIRECTORY").map(PathBuf::from).unwrap_or_default();
        Ok(Self {
            database: database
                .map_or_else(|| state.join("lathewatch.db"), |path| file.resolve(&path)),
            listen: guarded("http", http.listen.unwrap_or(loopback(8080)), users.len())?,
            keep_local: http.keep_local,
            tls: http
                .tls
                .map(|table| table.load(file))
                .transpose()
                .map_err(|mistake| mistake.inside("http.tls"))?,
            owns,
            retention: retention.check()?,
            backups: backup.map(|table| table.load(file)).transpose()?,
            users,
            mqtt,
            influx: influxdb
                .map(|table| table.load(file))
                .transpose()
                .map_err(|mistake| mistake.inside("influxdb"))?,
            notify: Mistake::each("notify", &notify, |table| table.load(file, &languages))?,
            languages: languages.into(),
            language_faults,
            gauge_rooms: gauge_room
                .into_iter()
                .map(|room| GaugeRoom { folder: file.resolve(&room.folder), ..room })
                .collect(),
            machines: machine,
        })
    }
}
