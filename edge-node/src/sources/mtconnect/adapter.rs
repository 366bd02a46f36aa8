//! A client of a control's MTConnect adapter.

use std::io;
use std::time::Duration;

use lathewatch_protocol::{Backoff, Quality};
use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;
use tokio::time::{Instant, MissedTickBehavior, interval, timeout};

use super::PERIOD;
use super::feed::Feed;
use super::shdr::Line;
use crate::observation::Fault;
use crate::sources::lines::Lines;

/// An adapter that does not answer heartbeats is given up after this much silence.
const LEGACY_SILENCE: Duration = Duration::from_secs(600);
const MAX_LINE_BYTES: usize = 1 << 16;

/// Feeds for as long as the connection lasts, and gives why it ended.
pub(super) async fn listen(socket: &str, feed: &mut Feed, backoff: &mut Backoff) -> Fault {
    match converse(socket, feed, backoff).await {
        Ok(ambiguity) => Fault::new(Quality::Garbled, format!("{} {ambiguity}", feed.place)),
        Err(error) => {
            Fault::new(Quality::Disconnected, format!("{} cannot be reached: {error}", feed.place))
        }
    }
}

/// Short of an error, it ends only at an item that could be two things.
async fn converse(socket: &str, feed: &mut Feed, backoff: &mut Backoff) -> io::Result<String> {
    let (reader, mut writer) =
        timeout(Duration::from_secs(3), TcpStream::connect(socket)).await??.into_split();
    // An adapter that only ever writes is no worse for it if this fails.
    let mut ping = async || drop(timeout(PERIOD, writer.write_all(b"* PING\n")).await);
    ping().await;
    let mut lines = Lines::new(reader, MAX_LINE_BYTES);
    feed.parser.begin();
    let (mut heartbeat, mut heard, mut pinged) = (None, Instant::now(), Instant::now());
    let mut ticks = interval(PERIOD);
    ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    loop {
        tokio::select! {
            line = lines.next() => {
                heard = Instant::now();
                let line = line?;
                if line.starts_with("HTTP/1.") {
                    return Err(io::Error::other(format!("an HTTP server answered. If it is an agent, write the address as http://{socket}")));
                }
                match feed.parser.parse(&line) {
                    Some(Line::Pong(ms)) => {
                        heartbeat = Some(Duration::from_millis(ms).clamp(PERIOD, LEGACY_SILENCE));
                    }
                    Some(Line::Data(values)) => {
                        backoff.succeed();
                        feed.report(values).await;
                    }
                    Some(Line::Ambiguous(why)) => return Ok(why),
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
                feed.repeat_samples();
            }
        }
    }
}
