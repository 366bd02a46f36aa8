//! How a program finds its broker.

use std::{fmt, path::PathBuf, str::FromStr, sync::Arc, time::Duration};

use rumqttc::{EventLoop, MqttOptions, Request, TlsConfiguration, Transport};
use rustls::pki_types::{CertificateDer, pem::PemObject};
use serde::{Deserialize, Deserializer};

use crate::config_file::{ConfigFile, Mistake, Secret};

/// The most that MQTT can carry. A client that refused less would be disconnected by an oversized
/// message, and for ever by a retained one, so size is checked after receipt.
const MAX_PACKET_BYTES: usize = 268_435_455;

/// The `[mqtt]` table of either program's file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BrokerTable {
    #[serde(deserialize_with = "one_or_more")]
    url: Vec<BrokerUrl>,
    username: Option<String>,
    password_file: Option<PathBuf>,
    ca_file: Option<PathBuf>,
}

/// One address, or a list with that of each server of a cluster.
fn one_or_more<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<BrokerUrl>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "write an address in quotes, or a list of them")]
    enum Given {
        One(String),
        More(Vec<String>),
    }
    let urls = match Given::deserialize(deserializer)? {
        Given::One(url) => vec![url],
        Given::More(urls) => urls,
    };
    urls.iter().map(|url| url.parse().map_err(serde::de::Error::custom)).collect()
}

impl BrokerTable {
    /// Reads the files that the table names.
    pub fn load(&self, file: &ConfigFile) -> Result<Broker, Mistake> {
        let login = match (&self.username, &self.password_file) {
            (Some(name), Some(path)) => Some((name.clone(), file.secret("password_file", path)?)),
            (None, None) => None,
            _ => return Err(Mistake::at("url", "give username and password_file together")),
        };
        let has_tls = self.url.first().ok_or(Mistake::at("url", "give at least one address"))?.tls;
        let are_alike = self.url.iter().all(|url| url.tls == has_tls);
        Mistake::unless(are_alike, "url", "start all the addresses with mqtts://, or none")?;
        let plain = self.ca_file.is_none() || has_tls;
        Mistake::unless(plain, "ca_file", "ca_file is for TLS: start the url with mqtts://")?;
        let ca_file = self.ca_file.as_ref().map(|path| file.resolve(path));
        let tls = has_tls.then(|| trusting(ca_file)).transpose();
        Ok(Broker {
            urls: self.url.clone(),
            in_use: 0,
            login,
            tls: tls.map_err(|why| Mistake::at("ca_file", why))?,
        })
    }
}

/// TLS that trusts the certificates in one file, or else the system's.
fn trusting(ca_file: Option<PathBuf>) -> Result<Arc<rustls::ClientConfig>, String> {
    let certificates = match &ca_file {
        Some(path) => CertificateDer::pem_file_iter(path)
            .and_then(Iterator::collect)
            .map_err(|error| format!("{}: {error}", path.display()))?,
        None => rustls_native_certs::load_native_certs().certs,
    };
    let mut roots = rustls::RootCertStore::empty();
    if roots.add_parsable_certificates(certificates).0 == 0 {
        return Err(
            "no certificate to trust: ca_file must name the broker's CA, in PEM form".into()
        );
    }
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, but is small and cross-compiles"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let builder = rustls::ClientConfig::builder_with_provider(provider);
    let builder =
        builder.with_safe_default_protocol_versions().map_err(|error| error.to_string())?;
    Ok(Arc::new(builder.with_root_certificates(roots).with_no_client_auth()))
}

/// All that is needed to connect.
#[derive(Clone, Debug)]
pub struct Broker {
    urls: Vec<BrokerUrl>,
    in_use: usize,
    login: Option<(String, Secret)>,
    tls: Option<Arc<rustls::ClientConfig>>,
}

impl Broker {
    /// A broker reached without TLS.
    pub fn plain(address: std::net::SocketAddr, login: Option<(String, Secret)>) -> Self {
        let host = if address.is_ipv6() {
            format!("[{}]", address.ip())
        } else {
            address.ip().to_string()
        };
        Self {
            urls: vec![BrokerUrl { host, port: address.port(), tls: false }],
            in_use: 0,
            login,
            tls: None,
        }
    }

    /// The session is clean, since a node's delivery rests on the daemon's acknowledgements, not the broker's.
    pub fn options(&self, client_id: &str) -> MqttOptions {
        // A cluster clears up after a lost server's clients by their ids. RabbitMQ would take with it the
        // subscriptions that they have just made on the next server, so each server is given another id.
        let server = if self.is_cluster() { format!("@{}", self.in_use) } else { String::new() };
        let BrokerUrl { host, port, .. } = &self.urls[self.in_use];
        let mut options = MqttOptions::new(format!("{client_id}{server}"), host, *port);
        options.set_keep_alive(Duration::from_secs(10));
        options.set_max_packet_size(MAX_PACKET_BYTES, MAX_PACKET_BYTES);
        if let Some((username, password)) = &self.login {
            options.set_credentials(username, password.reveal());
        }
        if let Some(tls) = &self.tls {
            options.set_transport(Transport::Tls(TlsConfiguration::Rustls(tls.clone())));
        }
        options
    }

    /// Whether it has several servers.
    pub fn is_cluster(&self) -> bool {
        self.urls.len() > 1
    }

    /// Has a client that has lost its server try the cluster's next. Tells whether that ends a round of them
    /// all, after which the client should pause.
    pub fn try_next(&mut self, connection: &mut EventLoop) -> bool {
        // rumqttc sends nothing while a message waits for its packet id to be free, and goes on waiting
        // after the connection that held the id has gone. So that message joins those to be sent again.
        connection.pending.extend(connection.state.collision.take().map(Request::Publish));
        let options = &mut connection.mqtt_options;
        self.in_use = (self.in_use + 1) % self.urls.len();
        let id = options.client_id();
        let without_server = id.rsplit_once('@').filter(|_| self.is_cluster());
        let mut next = self.options(without_server.map_or(&id, |(own, _)| own));
        next.set_clean_session(options.clean_session());
        if let Some(will) = options.last_will() {
            next.set_last_will(will);
        }
        *options = next;
        self.in_use == 0
    }
}

impl fmt::Display for Broker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.urls[self.in_use].fmt(f)
    }
}

/// `mqtt://HOST[:1883]`, or `mqtts://HOST[:8883]` for TLS.
#[derive(Clone, Debug, PartialEq, Eq)]
struct BrokerUrl {
    host: String,
    port: u16,
    tls: bool,
}

/// Splits `HOST[:PORT]`, where an IPv6 host stands in brackets.
pub fn host_and_port(address: &str, usual_port: u16) -> Option<(String, u16)> {
    let address = address.trim_end_matches('/');
    let (host, port) = match address.rsplit_once(':') {
        Some((host, port)) if !address.ends_with(']') => (host, port.parse().ok()?),
        _ => (address, usual_port),
    };
    let bracketed = host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let valid = match bracketed {
        Some(inner) => inner.parse::<std::net::Ipv6Addr>().is_ok(),
        None => !host.is_empty() && host.chars().all(|c| c.is_alphanumeric() || "-._".contains(c)),
    };
    (valid && port != 0).then(|| (host.to_owned(), port))
}

impl FromStr for BrokerUrl {
    type Err = String;

    fn from_str(url: &str) -> Result<Self, String> {
        if url.contains('@') {
            return Err("keep credentials out of the URL: use username and password_file".into());
        }
        let parts = match url.split_once("://") {
            Some(("mqtt", address)) => host_and_port(address, 1883).zip(Some(false)),
            Some(("mqtts", address)) => host_and_port(address, 8883).zip(Some(true)),
            _ => None,
        };
        let ((host, port), tls) = parts.ok_or_else(|| {
            format!("{url:?} is not a broker: write \"mqtt://HOST:1883\" or \"mqtts://HOST:8883\"")
        })?;
        Ok(Self { host, port, tls })
    }
}

impl fmt::Display for BrokerUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "mqtt{}://{}:{}", if self.tls { "s" } else { "" }, self.host, self.port)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_server_of_a_cluster_is_given_its_own_id_and_a_connection_that_waits_for_nothing() {
        let urls = ["mqtt://a", "mqtt://b"].map(|url| url.parse().unwrap()).into();
        let mut broker = Broker { urls, in_use: 0, login: None, tls: None };
        let mut connection = EventLoop::new(broker.options("pi"), 1);
        connection.state.collision =
            Some(rumqttc::Publish::new("t", rumqttc::QoS::AtLeastOnce, ""));
        let tries = [(); 2].map(|()| {
            let ends_round = broker.try_next(&mut connection);
            (connection.mqtt_options.client_id(), ends_round)
        });
        assert_eq!(tries, [("pi@1".into(), false), ("pi@0".into(), true)]);
        assert!(connection.state.collision.is_none() && connection.pending.len() == 1);
    }

    #[test]
    fn the_port_follows_the_scheme_unless_given() {
        let shown = |url: &str| url.parse::<BrokerUrl>().map(|url| url.to_string());
        assert_eq!(shown("mqtt://plant").unwrap(), "mqtt://plant:1883");
        assert_eq!(shown("mqtts://[::1]").unwrap(), "mqtts://[::1]:8883");
        assert_eq!(shown("mqtt://127.0.0.1:99/").unwrap(), "mqtt://127.0.0.1:99");
        assert!(shown("plant:1883").is_err());
        assert!(!shown("mqtt://pi:hunter2@plant").unwrap_err().contains("hunter2"));
    }
}
