//! A client of a control's MTConnect adapter.
//!
//! Values are stamped as they arrive. The adapter's own times are not used: on real controls they
//! step backwards by minutes.

mod items;
mod shdr;

use std::io;
use std::time::Duration;

pub use items::AdapterLog;
use items::Items;
use lathewatch_protocol::broker::host_and_port;
use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::{Backoff, Quality, Role};
use serde::Deserialize;
use shdr::Line;
use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;
use tokio::time::{Instant, MissedTickBehavior, interval, sleep, timeout};

use crate::channel::Channels;
use crate::observation::{Fault, Observer, Outcome};
use crate::sources::lines::Lines;

/// Values come only when they change, so samples are repeated this often while the link is up.
const PERIOD: Duration = Duration::from_secs(1);
/// An adapter that does not answer heartbeats is given up after this much silence.
const LEGACY_SILENCE: Duration = Duration::from_secs(600);
const MAX_LINE_BYTES: usize = 1 << 16;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct AdapterTable {
    address: String,
    execution: Option<String>,
    tool: Option<String>,
    program: Option<String>,
    speed: Option<String>,
    load: Option<String>,
    #[serde(default)]
    channel: Vec<ItemTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ItemTable {
    item: String,
    name: String,
    role: Role,
    unit: Option<String>,
}

pub(crate) struct Adapter {
    socket: String,
    items: Items,
}

impl AdapterTable {
    pub fn build(&self, channels: &mut Channels) -> Result<Adapter, Mistake> {
        let wrong = || {
            Mistake::at("address", format!("{:?} is not an address: write HOST:7878", self.address))
        };
        let (host, port) =
            host_and_port(self.address.trim_start_matches("tcp://"), 7878).ok_or_else(wrong)?;
        let named = [&self.execution, &self.tool, &self.program, &self.speed, &self.load];
        let mut items = Items::usual(named.map(Option::as_deref), channels)?;
        Mistake::each("channel", &self.channel, |ItemTable { item, name, role, unit }| {
            items.add(item, name, *role, unit.as_deref(), channels)
        })?;
        let advice = "name the adapter's items, as in execution = \"execution\"";
        Mistake::unless(!items.items.is_empty(), "address", advice)?;
        Ok(Adapter { socket: format!("{host}:{port}"), items })
    }
}

impl Adapter {
    pub async fn run(mut self, observer: Observer) {
        let mut backoff = Backoff::new(Duration::from_millis(500), Duration::from_secs(10));
        loop {
            let Err(error) = self.listen(&observer, &mut backoff).await;
            let fault = Fault::new(
                Quality::Disconnected,
                format!("the MTConnect adapter at {} cannot be reached: {error}", self.socket),
            );
            observer.report_fault(
                self.items.items.iter().map(|(_, channel)| channel.number).chain(self.items.cycle),
                &fault,
            );
            sleep(backoff.fail()).await;
        }
    }

    async fn listen(
        &mut self,
        observer: &Observer,
        backoff: &mut Backoff,
    ) -> io::Result<std::convert::Infallible> {
        let (reader, mut writer) =
            timeout(Duration::from_secs(3), TcpStream::connect(&self.socket)).await??.into_split();
        // An adapter that only ever writes is no worse for it if this fails.
        let mut ping = async || drop(timeout(PERIOD, writer.write_all(b"* PING\n")).await);
        ping().await;
        let mut lines = Lines::new(reader, MAX_LINE_BYTES);
        let (mut parser, place) =
            (self.items.parser(), format!("the MTConnect adapter at {}", self.socket));
        let mut samples: Vec<(usize, Outcome)> = Vec::new();
        let (mut heartbeat, mut heard, mut pinged) = (None, Instant::now(), Instant::now());
        let mut ticks = interval(PERIOD);
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            tokio::select! {
                line = lines.next() => {
                    heard = Instant::now();
                    match parser.parse(&line?) {
                        Some(Line::Pong(ms)) => {
                            heartbeat = Some(Duration::from_millis(ms).clamp(PERIOD, LEGACY_SILENCE));
                        }
                        Some(Line::Data(values)) => {
                            backoff.succeed();
                            self.report(values, &place, &mut samples, observer).await;
                        }
                        None => {}
                    }
                }
                _ = ticks.tick() => {
                    if heard.elapsed() > heartbeat.map_or(LEGACY_SILENCE, |beat| 2 * beat + PERIOD) {
                        return Err(io::Error::new(io::ErrorKind::TimedOut, "it has gone silent"));
                    }
                    if heartbeat.is_some_and(|beat| pinged.elapsed() + PERIOD > beat) {
                        pinged = Instant::now();
                        ping().await;
                    }
                    observer.report(samples.clone());
                }
            }
        }
    }

    /// A line's samples go together, so that a peak of load is seen with the change of speed that
    /// made it. They are also kept in `samples`, to be repeated.
    async fn report(
        &mut self,
        values: Vec<(usize, String)>,
        place: &str,
        samples: &mut Vec<(usize, Outcome)>,
        observer: &Observer,
    ) {
        let mut together = Vec::new();
        for (item, text) in values {
            let (outcomes, channel) =
                (self.items.take(item, &text, place), self.items.items[item].1);
            if channel.role.is_signal() {
                observer.report_in_turn(outcomes).await;
            } else {
                samples.retain(|(other, _)| *other != channel.number);
                samples.extend(outcomes.iter().cloned());
                together.extend(outcomes);
            }
        }
        observer.report_in_turn(together).await;
    }
}
