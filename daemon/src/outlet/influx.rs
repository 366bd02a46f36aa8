//! Writing to InfluxDB: `/api/v2/write` for versions 2 and 3, and `/write` for 1.x.

use influxdb2::RequestError;
use lathewatch_protocol::config_file::Secret;
use reqwest::{StatusCode, Url};

use super::{Outlet, Rejected, Unreached, cause, http_client};
use crate::config::{Influx, InfluxApi};

pub const OUTLET: &str = "influxdb";
/// The batch size that InfluxDB's documentation recommends.
const MOST_LINES: usize = 5000;
/// A line that any InfluxDB takes. If it is refused too, the lines were not to blame.
const SOUND_LINE: &str = "lathewatch up=1";

pub enum Writer {
    One { client: reqwest::Client, url: Url, database: String, login: Option<(String, Secret)> },
    Two { client: influxdb2::Client, bucket: String },
}

impl Writer {
    pub fn new(influx: Influx) -> anyhow::Result<Self> {
        Ok(match influx.api {
            InfluxApi::One { database, login } => Self::One {
                client: http_client().build()?,
                url: influx.url.join("write")?,
                database,
                login,
            },
            InfluxApi::Two { org, bucket, token } => {
                let token = token.as_ref().map_or("", Secret::reveal);
                Self::Two {
                    client: influxdb2::ClientBuilder::with_builder(
                        http_client(),
                        influx.url,
                        org,
                        token,
                    )
                    .build()?,
                    bucket,
                }
            }
        })
    }

    /// The status and the text of the answer.
    async fn post(&self, body: String) -> Result<(StatusCode, String), Unreached> {
        match self {
            Self::One { client, url, database, login } => {
                let mut request = client
                    .post(url.clone())
                    .query(&[("db", database.as_str()), ("precision", "ns")]);
                if let Some((name, password)) = login {
                    request = request.basic_auth(name, Some(password.reveal()));
                }
                let response = request.body(body).send().await.map_err(cause)?;
                Ok((response.status(), response.text().await.unwrap_or_default()))
            }
            Self::Two { client, bucket } => {
                match client.write_line_protocol(&client.org, bucket, body).await {
                    Ok(()) => Ok((StatusCode::NO_CONTENT, String::new())),
                    Err(RequestError::Http { status, text }) => Ok((status, text)),
                    Err(RequestError::ReqwestProcessing { source }) => Err(cause(source)),
                    Err(other) => Err(Unreached(other.to_string())),
                }
            }
        }
    }
}

impl Outlet for Writer {
    const MOST: u32 = 5000;

    fn outlet(&self) -> String {
        OUTLET.into()
    }

    /// A point written twice is stored once, so it is always safe to send a batch again.
    async fn send(&mut self, bodies: &[String]) -> Result<Vec<Rejected>, Unreached> {
        let lines: Vec<&str> = bodies.iter().flat_map(|body| body.lines()).collect();
        let (mut batches, mut rejected): (Vec<&[&str]>, _) =
            (lines.chunks(MOST_LINES).rev().collect(), Vec::new());
        while let Some(batch) = batches.pop() {
            let (status, text) = self.post(batch.join("\n")).await?;
            let said = format!("{status} {:.200}", text.trim().replace(char::is_control, " "));
            match status.as_u16() {
                200..300 => {}
                // The good lines have been stored.
                400 | 422 if text.contains("partial write") => rejected.push(Rejected(said)),
                400 | 413 | 422 if batch.len() > 1 => {
                    batches.extend(batch.rchunks(batch.len().div_ceil(2)))
                }
                400 | 413 | 422 if self.post(SOUND_LINE.into()).await?.0.is_success() => {
                    rejected.push(Rejected(said))
                }
                401 | 403 => {
                    return Err(Unreached(format!(
                        "{status}: check the token or password, and its right to write"
                    )));
                }
                404 => {
                    return Err(Unreached(format!(
                        "{said}: create the bucket or database, or check its name"
                    )));
                }
                // 429 and 5xx. The crate does not pass Retry-After on, so the pause is our own.
                _ => return Err(Unreached(said)),
            }
        }
        Ok(rejected)
    }
}
