//! The edge node: reads a lathe's sensors, stamps what they give, and publishes it until the
//! daemon has it.
//!
//! Each source runs on its own and sends observations to the uplink, which has a thread to itself
//! because it waits for the disk.

mod channel;
mod check;
mod config;
#[cfg(test)]
#[path = "../../tests/fuzz/driver.rs"]
mod fuzz;
mod observation;
mod outputs;
mod sources;
mod time;
mod uplink;
mod watchdog;

use std::sync::Arc;

use anyhow::Context;
pub use check::check;
#[doc(hidden)]
pub use check::check_and_record;
pub use config::Config;
use lathewatch_protocol::{Clock, systemd};
#[doc(hidden)]
pub use sources::list_profiles;
#[doc(hidden)]
pub use sources::mtconnect::AdapterLog;
#[doc(hidden)]
pub use sources::scan::Scan;
use tokio::sync::{oneshot, watch};
#[doc(hidden)]
pub use {
    config::SpoolTable,
    uplink::{Delivery, Kind as BatchKind, Outgoing},
};

/// Runs a node until `stop` is ready. A `clock` replaces the computer's own, for a simulation.
pub async fn run(
    config: Config,
    clock: Option<Arc<dyn Clock>>,
    stop: impl Future<Output = ()>,
) -> anyhow::Result<()> {
    let (simulated, mut watchdog) = (clock.is_some(), watchdog::Watchdog::default());
    let (timebase, deadline) = (time::Timebase::new(clock), watchdog.watch("the uplink"));
    let folder = config.spool.as_ref().map(|spool| spool.folder.as_path());
    let (observer, observations) =
        observation::Observer::new(timebase.clone(), &config.channels.0, folder);
    let (order, orders) = watch::channel(Default::default());
    let (lamp_state, lamp_states) = watch::channel(outputs::lamp::LampState::OutOfReach);
    let uplink =
        uplink::Uplink::open(&config, timebase, lamp_state.clone(), order, observer.trip.clone())?;
    let (stop_uplink, stopping) = oneshot::channel();
    let (report, mut ended) = oneshot::channel();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    std::thread::Builder::new().name("uplink".into()).spawn(move || {
        runtime.block_on(uplink.run(observations, stopping, deadline));
        let _ = report.send(());
    })?;

    let lit = config.sources.has_lamps();
    let mut sources = config.sources.start(
        &observer,
        Some(sources::OutputCommands { lamp_state: lamp_states, orders }),
        &mut watchdog,
    )?;
    tokio::select! {
        () = stop => {}
        () = feed_systemd(&watchdog), if !simulated => {}
        _ = &mut ended => anyhow::bail!("the uplink stopped"),
        Some(Err(error)) = sources.join_next() => return Err(error).context("a source stopped"),
    }
    if lit {
        // A green lamp must not outlive the node.
        lamp_state.send_replace(outputs::lamp::LampState::Stopped);
        tokio::time::sleep(std::time::Duration::from_millis(600)).await;
    }
    sources.shutdown().await;
    drop(stop_uplink);
    ended.await.context("the uplink stopped before it had saved what was unsent")
}

/// Switches every lamp and trip off, as a node that has died could not.
#[doc(hidden)]
pub async fn switch_off(config: Config) -> anyhow::Result<()> {
    if config.sources.has_lamps() {
        let (observer, _) =
            observation::Observer::new(time::Timebase::new(None), &config.channels.0, None);
        let (_stopped, lamp_state) = watch::channel(outputs::lamp::LampState::Stopped);
        let commands =
            sources::OutputCommands { lamp_state, orders: watch::channel(Default::default()).1 };
        let _lines =
            config.sources.lamps().start(&observer, Some(commands), &mut Default::default())?;
        tokio::time::sleep(std::time::Duration::from_millis(1500)).await;
    }
    Ok(())
}

/// Tells systemd that the node is well, for as long as it is.
async fn feed_systemd(watchdog: &watchdog::Watchdog) {
    systemd::ready();
    loop {
        match watchdog.stuck(std::time::Instant::now()) {
            None => systemd::alive(),
            Some(what) => tracing::error!("{what} is stuck"),
        }
        tokio::time::sleep(systemd::watchdog_period()).await;
    }
}
