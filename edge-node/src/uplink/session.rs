//! Keeps the connection to the broker, for as long as the node runs.

use std::time::Duration;

use lathewatch_protocol::Backoff;
use lathewatch_protocol::broker::Broker;
use rumqttc::{AsyncClient, Event, LastWill, Packet, Publish};
use tokio::sync::mpsc;
use tracing::{info, warn};

/// Room for a full window of batches and what is sent on connecting.
const REQUESTS: usize = 256;

pub(super) enum Heard {
    Connected,
    Disconnected,
    Message(Publish),
}

/// Starts connecting. The session ends when the client disconnects, or the receiver is dropped.
pub(super) fn start(
    mut broker: Broker,
    id: &str,
    will: LastWill,
) -> (AsyncClient, mpsc::Receiver<Heard>) {
    let mut options = broker.options(id);
    options.set_last_will(will);
    let (client, mut connection) = AsyncClient::new(options, REQUESTS);
    connection.network_options.set_tcp_nodelay(true);
    let (tell, heard) = mpsc::channel(REQUESTS);
    tokio::spawn(async move {
        let mut backoff = Backoff::new(Duration::from_millis(200), Duration::from_secs(10));
        let mut last_complaint = String::new();
        loop {
            let (news, pause) = match connection.poll().await {
                Ok(Event::Incoming(Packet::ConnAck(_))) => {
                    info!("connected to {broker}");
                    last_complaint.clear();
                    (Heard::Connected, None)
                }
                Ok(Event::Incoming(Packet::Publish(message))) => (Heard::Message(message), None),
                Ok(Event::Incoming(Packet::SubAck(ack)))
                    if ack.return_codes.contains(&rumqttc::SubscribeReasonCode::Failure) =>
                {
                    tracing::error!(
                        "{broker} refuses a subscription, so this node cannot hear the daemon: check its user's rights"
                    );
                    continue;
                }
                // Only a connection that lasts resets the pause: two nodes of one name would
                // otherwise throw each other off at full speed.
                Ok(Event::Incoming(Packet::PingResp)) => {
                    backoff.succeed();
                    continue;
                }
                Ok(Event::Outgoing(rumqttc::Outgoing::Disconnect)) => return,
                Ok(_) => continue,
                Err(error) => {
                    if error.to_string() != last_complaint {
                        last_complaint = error.to_string();
                        warn!(
                            "no connection to {broker}: {error}; keeping the data and trying again"
                        );
                    }
                    let ends_round = broker.try_next(&mut connection);
                    (Heard::Disconnected, ends_round.then(|| backoff.fail()))
                }
            };
            if tell.send(news).await.is_err() {
                return;
            }
            if let Some(pause) = pause {
                tokio::time::sleep(pause).await;
            }
        }
    });
    (client, heard)
}
