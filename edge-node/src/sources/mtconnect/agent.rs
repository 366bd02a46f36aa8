//! A client of an MTConnect agent: `probe` for its items, `current` for their values, and then
//! `sample` for each change.

use std::convert::Infallible;
use std::error::Error;
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use lathewatch_protocol::config_file::nearest;
use lathewatch_protocol::{Backoff, Quality, Role};
use reqwest::{Client, Url, redirect};
use tokio::time::{Instant, sleep};

use super::PERIOD;
use super::documents::{self, DataItem, Observation, Response, Streams};
use super::feed::Feed;
use crate::observation::Fault;

const POLL: Duration = Duration::from_millis(200);
const PATIENCE: Duration = Duration::from_secs(5);
const MOST_OBSERVATIONS: u64 = 1000;
const MAX_DOCUMENT_BYTES: usize = 16 << 20;

#[derive(Clone)]
pub(crate) struct Agent {
    /// With the device's name, if it has one, and with no slash at its end.
    pub(super) url: String,
    client: Client,
}

/// An item of ours: its place, the agent's id for it, and the key of an entry in it.
struct Wanted {
    place: usize,
    id: String,
    key: String,
    /// It is a count of parts, each of whose observations tells how many more were made.
    adds_up: bool,
}

impl FromStr for Agent {
    type Err = String;

    /// People copy the address from a browser, with a request at its end.
    fn from_str(address: &str) -> Result<Self, String> {
        let wrong = || {
            format!(
                "{address:?} is not an agent's address: write http://HOST:5000, or http://HOST:5000/DEVICE"
            )
        };
        let mut url = Url::parse(address).map_err(|_| wrong())?;
        if !url.username().is_empty() || url.password().is_some() {
            return Err("an agent's address cannot hold a name or a password".into());
        }
        url.set_query(None);
        url.set_fragment(None);
        let url = url.as_str().trim_end_matches('/');
        let bare = ["/probe", "/current", "/sample"].iter().find_map(|end| url.strip_suffix(end));
        let client = Client::builder()
            .no_proxy()
            .redirect(redirect::Policy::none())
            .timeout(PATIENCE)
            .build();
        Ok(Self {
            url: bare.unwrap_or(url).into(),
            client: client.map_err(|error| error.to_string())?,
        })
    }
}

impl fmt::Display for Agent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the MTConnect agent at {}", self.url)
    }
}

/// Finds an item by its id, or else by its name, or says why it cannot be.
fn find<'a>(item: &str, known: &'a [DataItem]) -> Result<(&'a DataItem, String), String> {
    let (name, key) = item.split_at(item.find('[').unwrap_or(item.len()));
    let known = || known.iter().filter(|known| !known.is_condition);
    let by_id = known().find(|known| known.id == name);
    let named = Vec::from_iter(known().filter(|known| known.name.as_deref() == Some(name)));
    match (by_id, &named[..]) {
        (Some(found), _) | (None, &[found]) => Ok((found, key.into())),
        (None, []) => {
            let names = known().flat_map(|known| known.name.iter().chain([&known.id]));
            let hint =
                nearest(name, names.map(String::as_str)).map(|near| format!(", but has {near:?}"));
            Err(format!("has no item {name:?}{}", hint.unwrap_or_default()))
        }
        _ => Err(format!(
            "has several items named {name:?}: give its id, or put the device's name in the address"
        )),
    }
}

/// `parts` is the sum of the discrete counts so far, to which only those that are `new` add.
fn values(
    observations: &[Observation],
    wanted: &[Wanted],
    parts: &mut u64,
    new: bool,
) -> Vec<(usize, String)> {
    let mut values = Vec::new();
    for observation in observations {
        for wanted in wanted.iter().filter(|wanted| wanted.id == observation.id) {
            let Some(text) = observation.value(&wanted.key) else { continue };
            let more = text.parse::<f64>().ok().filter(|_| wanted.adds_up);
            *parts += more.filter(|_| new).map_or(0, |more| u64::from(more as u32));
            values.push((wanted.place, more.map_or_else(|| text.into(), |_| parts.to_string())));
        }
    }
    values
}

impl Agent {
    pub fn is_meant_by(address: &str) -> bool {
        ["http://", "https://"].iter().any(|scheme| address.starts_with(scheme))
    }

    fn fault(&self, quality: Quality, what: impl fmt::Display) -> Fault {
        Fault::new(quality, format!("{self} {what}"))
    }

    async fn get(&self, request: &str) -> Result<Response, Fault> {
        let unreachable = |error: reqwest::Error| {
            let cause =
                std::iter::successors(Some(&error as &dyn Error), |&error| error.source()).last();
            let quality = if error.is_timeout() { Quality::Timeout } else { Quality::Disconnected };
            self.fault(quality, format!("cannot be reached: {}", cause.unwrap_or(&error)))
        };
        let request =
            self.client.get(format!("{}/{request}", self.url)).header("accept", "application/xml");
        let (mut response, mut body) = (request.send().await.map_err(unreachable)?, Vec::new());
        while let Some(chunk) = response.chunk().await.map_err(unreachable)? {
            body.extend_from_slice(&chunk);
            if body.len() > MAX_DOCUMENT_BYTES {
                return Err(self.fault(
                    Quality::Garbled,
                    "sent more than 16 MB: put the device's name in the address",
                ));
            }
        }
        // An error comes with status 200 from older agents, and with 400 or 404 from newer ones.
        documents::parse(&String::from_utf8_lossy(&body)).map_err(|why| match response.status() {
            status if status.is_success() => self.fault(
                Quality::Garbled,
                format!("did not answer in MTConnect's XML ({why}): check the address"),
            ),
            status => self.fault(Quality::Refused, format!("answered {status}: check the address")),
        })
    }

    fn unexpected(&self, answer: Response) -> Fault {
        match answer {
            Response::Error { code, text, .. } => self.fault(
                Quality::Refused,
                format!("says {code:.40}: {:.200}", text.escape_debug().to_string()),
            ),
            _ => self.fault(Quality::Garbled, "answered another request than ours"),
        }
    }

    pub(super) async fn probe(&self) -> Result<Vec<DataItem>, Fault> {
        match self.get("probe").await? {
            Response::Devices(items) => Ok(items),
            other => Err(self.unexpected(other)),
        }
    }

    pub(super) async fn current(&self) -> Result<Streams, Fault> {
        match self.get("current").await? {
            Response::Streams(streams) => Ok(streams),
            other => Err(self.unexpected(other)),
        }
    }

    /// What has happened since `before`. It fails if any of that is lost.
    async fn sample(&self, before: &Streams) -> Result<Streams, Fault> {
        let (from, count) =
            (before.next, before.buffer_size.saturating_sub(1).clamp(1, MOST_OBSERVATIONS));
        let lost =
            |what| Err(self.fault(Quality::Disconnected, format!("{what}, so it is read afresh")));
        let overrun = "has dropped observations before they were read";
        match self.get(&format!("sample?from={from}&count={count}")).await? {
            Response::Streams(Streams { instance, .. })
            | Response::Error { instance: Some(instance), .. }
                if instance != before.instance =>
            {
                lost("has started again")
            }
            Response::Error { code, .. } if matches!(&*code, "OUT_OF_RANGE" | "OutOfRange") => {
                lost(overrun)
            }
            Response::Streams(streams) if streams.first > from => lost(overrun),
            Response::Streams(mut streams) => {
                streams.observations.retain(|observation| observation.sequence >= from);
                // Some agents give a next number of 0 when they have nothing new.
                Ok(Streams { next: streams.next.max(from), ..streams })
            }
            other => Err(self.unexpected(other)),
        }
    }

    /// Feeds for as long as nothing is missed, and gives why it ended.
    pub(super) async fn follow(&self, feed: &mut Feed, backoff: &mut Backoff) -> Fault {
        let Err(fault) = self.converse(feed, backoff).await;
        fault
    }

    async fn converse(&self, feed: &mut Feed, backoff: &mut Backoff) -> Result<Infallible, Fault> {
        let (known, mut wanted) = (self.probe().await?, Vec::new());
        for (place, (item, channel)) in feed.items.items.iter().enumerate() {
            match find(item, &known) {
                Ok((found, key)) => {
                    let adds_up = found.is_discrete && channel.role == Role::Parts;
                    wanted.push(Wanted { place, id: found.id.clone(), key, adds_up });
                }
                Err(why) => feed.fail_item(place, &self.fault(Quality::Refused, why)),
            }
        }
        let mut streams = self.current().await?;
        let present = values(&streams.observations, &wanted, &mut feed.parts, false);
        feed.report(present).await;
        let mut repeated = Instant::now();
        loop {
            if streams.next > streams.last || streams.observations.is_empty() {
                sleep(POLL).await;
            }
            streams = self.sample(&streams).await?;
            backoff.succeed();
            for instant in
                streams.observations.chunk_by(|one, next| one.timestamp == next.timestamp)
            {
                let values = values(instant, &wanted, &mut feed.parts, true);
                if !values.is_empty() {
                    feed.report(values).await;
                }
            }
            if repeated.elapsed() + POLL / 2 >= PERIOD {
                repeated = Instant::now();
                feed.repeat_samples();
            }
        }
    }
}
