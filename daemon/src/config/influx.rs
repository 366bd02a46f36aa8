//! `[influxdb]`: where to write, and as whom.

use std::path::PathBuf;

use lathewatch_protocol::config_file::{ConfigFile, Mistake, Secret};
use lathewatch_protocol::units::Bytes;
use reqwest::Url;
use serde::Deserialize;

use super::parse_url;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InfluxTable {
    url: String,
    org: Option<String>,
    bucket: Option<String>,
    token_file: Option<PathBuf>,
    database: Option<String>,
    username: Option<String>,
    password_file: Option<PathBuf>,
    queue: Option<Bytes>,
    samples: Option<bool>,
}

pub enum InfluxApi {
    One { database: String, login: Option<(String, Secret)> },
    Two { org: String, bucket: String, token: Option<Secret> },
}

pub struct Influx {
    pub url: Url,
    pub api: InfluxApi,
    pub queue_bytes: i64,
    pub samples: bool,
}

impl InfluxTable {
    pub fn load(self, file: &ConfigFile) -> Result<Influx, Mistake> {
        let bare = |url: &Url| {
            url.path() == "/"
                && url.query().is_none()
                && url.username().is_empty()
                && url.password().is_none()
        };
        let url = parse_url(&self.url).filter(bare).ok_or_else(|| {
            Mistake::at("url", "write the url as http://HOST:8086, with no path or credentials")
        })?;
        let secret = |key, path: &Option<PathBuf>| {
            path.as_ref().map(|path| file.secret(key, path)).transpose()
        };
        let (token, password) = (
            secret("token_file", &self.token_file)?,
            secret("password_file", &self.password_file)?,
        );
        let api = match (self.database, self.bucket, self.username.is_some() == password.is_some())
        {
            (Some(database), None, true) if token.is_none() && self.org.is_none() => {
                InfluxApi::One { database, login: self.username.zip(password) }
            }
            (None, Some(bucket), true) if password.is_none() => {
                InfluxApi::Two { org: self.org.unwrap_or_default(), bucket, token }
            }
            _ => {
                return Err(Mistake::at(
                    "url",
                    "give org, bucket and token_file for InfluxDB 2 or 3; or \
                     database, with username and password_file if needed, for 1.x",
                ));
            }
        };
        let queue_bytes = self.queue.map_or(256e6, Bytes::count);
        Mistake::unless(
            (1e5..=1e11).contains(&queue_bytes),
            "queue",
            "queue must be from 100 kB to 100 GB",
        )?;
        Ok(Influx {
            url,
            api,
            queue_bytes: queue_bytes as i64,
            samples: self.samples.unwrap_or(true),
        })
    }
}
