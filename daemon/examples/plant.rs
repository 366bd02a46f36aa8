//! The load for `scripts/bench-plant`: simulated lathes with eight channels at 10 Hz and a gauge, in
//! batches of a second. Nothing is sent twice, so whatever is dropped shows as lost.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use lathewatch_protocol::{Ack, Clock, SystemClock};
use lathewatch_simulator::{Lathe, Plan};
use rand::{RngExt, SeedableRng};
use rumqttc::{AsyncClient, Event, EventLoop, MqttOptions, Packet, QoS};

const CHANNELS: &str = r#"{"channels": [
    {"name": "power", "role": "power", "unit": "W"}, {"name": "speed", "role": "speed", "unit": "rpm"},
    {"name": "t0", "role": "temperature", "unit": "C"}, {"name": "t1", "role": "temperature", "unit": "C"},
    {"name": "t2", "role": "temperature", "unit": "C"}, {"name": "t3", "role": "temperature", "unit": "C"},
    {"name": "pump", "role": "coolant_pressure", "unit": "bar"},
    {"name": "tank", "role": "coolant_temperature", "unit": "C"},
    {"name": "journal", "role": "gauge", "unit": "mm"}]}"#;

#[derive(Parser)]
struct Arguments {
    /// The broker's, on this computer
    port: u16,
    lathes: u32,
    seconds: u32,
    /// How many connections the lathes share
    #[arg(default_value_t = 1)]
    connections: u32,
}

fn batch(lathe: &mut Lathe, seq: u32, dice: &mut impl RngExt) -> String {
    let (now_s, gaugings) = (SystemClock.now_s(), lathe.signals().gaugings);
    lathe.tick();
    let signals = lathe.signals();
    let record = |tenth: u8| {
        let [t0, t1, t2, t3] = signals.temperature_c.map(|c| c + dice.random_range(-0.05..0.05));
        let (power, time_s) =
            (signals.power_w * dice.random_range(0.99..1.01), now_s - 0.1 * f64::from(9 - tenth));
        let gauged = tenth == 9 && signals.gaugings != gaugings;
        let gauge = if gauged {
            format!(r#","journal":{:.4}"#, signals.gauge_mm[0])
        } else {
            String::new()
        };
        format!(
            r#"{{"time_s":{time_s:.3},"values":{{"power":{power:.0},"speed":{:.0},"t0":{t0:.2},"t1":{t1:.2},"t2":{t2:.2},"t3":{t3:.2},"pump":{:.2},"tank":{:.2}{gauge}}}}}"#,
            signals.rpm, signals.coolant_bar, signals.coolant_c
        )
    };
    let records = Vec::from_iter((0..10).map(record)).join(",");
    let after = if seq > 1 { format!(r#""after":{},"#, seq - 1) } else { String::new() };
    format!(
        r#"{{"boot":"bench","seq":{seq},{after}"sent_s":{now_s:.3},"can_wait_s":10,"records":[{records}]}}"#
    )
}

/// A lathe's number, the last of its batches that has been committed, and when that was heard.
type Heard = (u32, u64, Instant);

async fn listen(
    mut connection: EventLoop,
    tell: mpsc::Sender<Heard>,
    subscribed: mpsc::Sender<()>,
) {
    while let Ok(event) = connection.poll().await {
        match event {
            Event::Incoming(Packet::SubAck(_)) => _ = subscribed.send(()),
            Event::Incoming(Packet::Publish(message)) => {
                let number =
                    message.topic.split(['/', '-']).nth(3).and_then(|number| number.parse().ok());
                let ack = serde_json::from_slice::<Ack>(&message.payload).ok();
                let _ = number
                    .zip(ack)
                    .map(|(number, ack)| tell.send((number, ack.seq, Instant::now())));
            }
            _ => {}
        }
    }
}

/// Gives a client for each connection, once it has subscribed.
fn connect(port: u16, connections: u32, tell: &mpsc::Sender<Heard>) -> Result<Vec<AsyncClient>> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let (handle, (subscribed, ready)) = (runtime.handle().clone(), mpsc::channel());
    std::thread::spawn(move || runtime.block_on(std::future::pending::<()>()));
    let one = |number| {
        let options = MqttOptions::new(format!("plant-{number}"), "127.0.0.1", port);
        let (client, mut connection) = AsyncClient::new(options, 100_000 / connections as usize);
        connection.network_options.set_tcp_nodelay(true);
        let machine = if connections == 1 { "+".into() } else { format!("lathe-{number}") };
        client.try_subscribe(format!("lathewatch/v1/{machine}/node/pi/ack"), QoS::AtMostOnce)?;
        handle.spawn(listen(connection, tell.clone(), subscribed.clone()));
        ready.recv_timeout(Duration::from_secs(10)).context("the broker does not answer")?;
        Ok(client)
    };
    (0..connections).map(one).collect()
}

fn main() -> Result<()> {
    let Arguments { port, lathes, seconds, connections } = Arguments::parse();
    ensure!(
        connections == 1 || connections == lathes,
        "give one connection, or one for each lathe"
    );
    let (tell, acks) = mpsc::channel();
    let clients = connect(port, connections, &tell)?;
    let topic = |number: u32, kind: &str| format!("lathewatch/v1/lathe-{number}/node/pi/{kind}");
    let mut fleet = Vec::from_iter((0..lathes).map(|number| Lathe::new(Plan::new(number.into()))));
    let (mut dice, start) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), Instant::now());
    let due = |number: u32, seq: u64| {
        start + Duration::from_secs(seq) + Duration::from_secs(number.into()) / lathes
    };
    for seq in 0..=seconds {
        for (number, lathe) in (0..).zip(&mut fleet) {
            std::thread::sleep(due(number, seq.into()).saturating_duration_since(Instant::now()));
            let client = &clients[number as usize % clients.len()];
            match seq {
                0 => client.try_publish(
                    topic(number, "channels"),
                    QoS::AtMostOnce,
                    true,
                    CHANNELS,
                )?,
                _ => client.try_publish(
                    topic(number, "data"),
                    QoS::AtMostOnce,
                    false,
                    batch(lathe, seq, &mut dice),
                )?,
            }
        }
    }
    let (mut acked, mut lags) = (vec![0; lathes as usize], [const { Vec::new() }; 2]);
    while let Ok((number, seq, at)) = acks.recv_timeout(Duration::from_secs(12)) {
        let last = acked.get_mut(number as usize).context("an unknown lathe")?;
        (*last + 1..=seq).for_each(|seq| {
            lags[usize::from(2 * seq > seconds.into())].push(at - due(number, seq))
        });
        *last = seq.max(*last);
    }
    let sent = u64::from(lathes) * u64::from(seconds);
    println!("{sent} batches, {} lost", sent - acked.iter().sum::<u64>());
    for (half, mut lags) in ["first", "second"].into_iter().zip(lags) {
        lags.sort();
        let [median, most] =
            [lags.get(lags.len() / 2), lags.last()].map(|lag| lag.copied().unwrap_or_default());
        println!("committed in the {half} half after {median:.0?}, and at most {most:.0?}");
    }
    Ok(())
}
