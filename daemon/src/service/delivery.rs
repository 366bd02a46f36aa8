//! The task that empties an outlet's queue.

use std::time::Duration;

use anyhow::Result;
use lathewatch_protocol::Backoff;
use tokio::time::sleep;
use tracing::{info, warn};

use super::handle::{Busy, Handle};
use super::request::Request;
use crate::outlet::{Outlet, Outlets, Rejected, Unreached};
use crate::store::{Cursor, Queued, stored};

/// How long things gather before they are sent together.
const GATHER: Duration = Duration::from_secs(1);

/// What is to go next.
struct Load {
    /// The ids of those from the database, and the last ids with them.
    ids: Vec<i64>,
    after: Cursor,
    /// Those that could not be written to it.
    unsaved: Vec<Queued>,
    bodies: Vec<String>,
}

/// The alert of a call, as it is now and in JSON.
async fn alert_of(call: &str, outlet: &str, handle: &Handle) -> String {
    let id = Outlets::alert_called(call);
    loop {
        match handle.alert(id.into()).await {
            Ok(Some(alert)) => return stored(&alert).unwrap_or_default(),
            Ok(None) => {
                warn!(
                    "a row of the queue of {outlet} is damaged, and is left out: there is no alert {id:.80?}"
                );
                return String::new();
            }
            // No call is dropped because the shop is too busy to say.
            Err(Busy) => sleep(GATHER).await,
        }
    }
}

/// Gives `None` if there is nothing to do for now.
async fn load<O: Outlet>(name: &str, after: Cursor, handle: &Handle) -> Option<Load> {
    let outlet = name.to_owned();
    let saved = handle.look_up_now(move |archive| archive.peek(&outlet, after, O::MOST)).await;
    let (saved, after) = saved.unwrap_or((Vec::new(), after));
    let (ids, read): (Vec<i64>, Vec<String>) = saved.into_iter().unzip();
    let collect =
        |reply| Request::Collect { outlet: name.into(), read, most: O::MOST as usize, reply };
    let (mut bodies, unsaved) = handle.call(collect).await.ok()?;
    bodies.extend(unsaved.iter().map(|item| item.body.clone()));
    if O::OF_ALERTS {
        for body in &mut bodies {
            *body = alert_of(body, name, handle).await;
        }
    }
    (!ids.is_empty() || !unsaved.is_empty()).then_some(Load { ids, after, unsaved, bodies })
}

/// Empties an outlet's queue for as long as the daemon runs.
pub async fn deliver<O: Outlet>(mut outlet: O, handle: Handle) -> Result<()> {
    let (name, mut delivered) = (outlet.outlet(), [0; 2]);
    let mut backoff = Backoff::new(GATHER, Duration::from_secs(60));
    handle.outlets.with(&name, |_| ());
    loop {
        let Some(Load { ids, after, unsaved, bodies }) = load::<O>(&name, delivered, &handle).await
        else {
            sleep(GATHER).await;
            continue;
        };
        let pause = match outlet.send(&bodies).await {
            Ok(rejected) => {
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
                delivered = after;
                handle.send(Request::Delivered { ids, were_calls: O::OF_ALERTS }).await;
                let backlog = bodies.iter().map(String::len).sum::<usize>() > 100_000;
                if backlog { Duration::ZERO } else { GATHER }
            }
            Err(Unreached(why)) => {
                if handle.outlets.with(&name, |status| status.error.replace(why.clone())).is_none()
                {
                    warn!("cannot deliver to {name}: {why}; keeping it and trying again");
                }
                handle.send(Request::Undelivered(unsaved)).await;
                backoff.fail()
            }
        };
        sleep(pause).await;
    }
}
