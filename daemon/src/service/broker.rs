//! The broker that the daemon runs inside itself when it is given no other.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use lathewatch_protocol::broker::Broker;
use lathewatch_protocol::config_file::Secret;
use rumqttd::{ConnectionSettings, RouterConfig, ServerSettings};
use subtle::ConstantTimeEq;

use crate::config::MAX_MACHINES;
use crate::throttle::Throttle;

/// Well above the daemon's own limit, so that it sees and counts a message that is too large.
/// The sender of a still larger one is disconnected.
const MAX_PAYLOAD_BYTES: usize = 4 << 20;
/// The daemon's own login. Its password is made at each start and never leaves the process.
const OWN_USER: &str = "lathewatch daemon";

/// Starts the broker, and gives its address and the way for the daemon to reach it.
pub async fn start(
    listen: SocketAddr,
    logins: &[(String, Secret)],
) -> Result<(SocketAddr, Broker)> {
    // rumqttd cannot take a socket, and only logs a failure to bind. So the port is tried first.
    let listen =
        TcpListener::bind(listen).and_then(|probe| probe.local_addr()).with_context(|| {
            format!(
                "the embedded broker cannot listen on {listen}; to use a \
         broker that is already there, name it under [mqtt]"
            )
        })?;
    let random = || format!("{:016x}", RandomState::new().hash_one(listen));
    let own =
        (!logins.is_empty()).then(|| (OWN_USER.to_owned(), Secret::new(random() + &random())));
    let mut connections = ConnectionSettings {
        connection_timeout_ms: 10_000,
        max_payload_size: MAX_PAYLOAD_BYTES,
        max_inflight_count: 500,
        auth: None,
        external_auth: None,
        dynamic_filters: true,
    };
    if own.is_some() {
        let (logins, throttle) =
            (Vec::from_iter(logins.iter().chain(&own).cloned()), Throttle::default());
        connections.set_auth_handler(move |_, name, password| {
            let login = logins.iter().find(|(known, _)| *known == name);
            let right = login.is_some_and(|(_, known)| {
                known.reveal().as_bytes().ct_eq(password.as_bytes()).into()
            });
            // The daemon's own password cannot be guessed, and guesses must not lock it out.
            let wait = match right && name == OWN_USER {
                true => Some(Duration::ZERO),
                false => {
                    throttle.wait("the broker", (None, login.map(|_| name)), right, Instant::now())
                }
            };
            async move {
                tokio::time::sleep(wait.unwrap_or_default()).await;
                right && wait.is_some()
            }
        });
    }
    let server = ServerSettings {
        name: "broker".into(),
        listen,
        tls: None,
        next_connection_delay_ms: 0,
        connections,
    };
    let router = RouterConfig {
        max_connections: 2 * MAX_MACHINES,
        max_outgoing_packet_count: 200,
        max_segment_size: 256 << 10,
        max_segment_count: 8,
        ..RouterConfig::default()
    };
    let config = rumqttd::Config {
        router,
        v4: Some(HashMap::from([("v4".into(), server)])),
        ..Default::default()
    };
    let thread = std::thread::Builder::new()
        .name("broker".into())
        .spawn(|| drop(rumqttd::Broker::new(config).start()))?;

    let mut reach = listen;
    if listen.ip().is_unspecified() {
        reach.set_ip(if listen.is_ipv4() {
            Ipv4Addr::LOCALHOST.into()
        } else {
            Ipv6Addr::LOCALHOST.into()
        });
    }
    while tokio::net::TcpStream::connect(reach).await.is_err() {
        ensure!(!thread.is_finished(), "the embedded broker could not start on {listen}");
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
    Ok((listen, Broker::plain(reach, own)))
}
