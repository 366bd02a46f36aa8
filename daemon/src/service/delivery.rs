//! The task that empties an outlet's queue.

use std::time::Duration;

use anyhow::Result;
use lathewatch_protocol::Backoff;
use tokio::time::sleep;
use tracing::{info, warn};

use super::Handle;
use crate::outlet::{Outlet, Rejected, Unreached};

/// How long things gather before they are sent together.
const GATHER: Duration = Duration::from_secs(1);

/// Empties an outlet's queue for as long as the daemon runs.
pub async fn deliver<O: Outlet>(mut outlet: O, handle: Handle) -> Result<()> {
    let name = outlet.outlet();
    let mut backoff = Backoff::new(GATHER, Duration::from_secs(60));
    handle.outlets.with(&name, |_| ());
    loop {
        let asked = name.clone();
        let waiting = handle
            .ask(move |shop| {
                let freshen = |queued: Vec<(i64, String)>| {
                    queued
                        .into_iter()
                        .map(|(id, body)| (id, O::freshen(&shop.store, body)))
                        .collect::<Vec<_>>()
                };
                shop.store.peek(&asked, O::MOST).map(freshen)
            })
            .await;
        let (ids, bodies): (Vec<i64>, Vec<String>) =
            waiting.ok().and_then(Result::ok).into_iter().flatten().unzip();
        let sent = if ids.is_empty() { None } else { Some(outlet.send(&bodies).await) };
        let pause = match sent {
            None => GATHER,
            Some(Ok(rejected)) => {
                backoff.succeed();
                handle.outlets.with(&name, |status| {
                    if status.error.take().is_some() {
                        info!("{name} is taking deliveries again");
                    }
                    for Rejected(why) in rejected {
                        status.rejected += 1;
                        if status.rejected.is_power_of_two() {
                            warn!(
                                "{name} rejected something, which was dropped ({} so far): {why:?}",
                                status.rejected
                            );
                        }
                    }
                });
                let dequeued = handle.ask(move |shop| shop.store.dequeue(&ids)).await;
                let backlog = bodies.iter().map(String::len).sum::<usize>() > 100_000;
                match dequeued {
                    Ok(Ok(())) if backlog => Duration::ZERO,
                    Ok(Ok(())) => GATHER,
                    // It will be sent again, and a person should not get it every second.
                    _ => Duration::from_secs(300),
                }
            }
            Some(Err(Unreached(why))) => {
                if handle.outlets.with(&name, |status| status.error.replace(why.clone())).is_none()
                {
                    warn!("cannot deliver to {name}: {why}; keeping it and trying again");
                }
                backoff.fail()
            }
        };
        sleep(pause).await;
    }
}
