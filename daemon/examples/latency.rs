//! The lathe for `scripts/bench-plant latency`: changes a register at random moments, and times the alert
//! on MQTT and the trip's coil.

use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::Parser;
use lathewatch_simulator::modbus::{self, Written};
use rand::{RngExt, SeedableRng};
use rumqttc::{Client, Event, MqttOptions, Packet, QoS};

const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Parser)]
struct Arguments {
    broker_port: u16,
    modbus_port: u16,
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, high] = [50, 99].map(|share| times[(times.len() * share).div_ceil(100) - 1]);
    println!("{what}, {} times: median {median:.1?}, 99th percentile {high:.1?}", times.len());
}

fn main() -> Result<()> {
    let Arguments { broker_port, modbus_port } = Arguments::parse();
    // Power in W, the journal in µm, and the count of readings.
    let registers = Arc::new(Mutex::new(vec![500, 39_988, 0]));
    let (served, (tell_trip, trips), (tell_alert, alerts)) =
        (registers.clone(), mpsc::channel(), mpsc::channel());
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let listener = runtime.block_on(tokio::net::TcpListener::bind(("127.0.0.1", modbus_port)))?;
    let read = move || served.lock().unwrap_or_else(PoisonError::into_inner).clone();
    let write = move |written: Written| matches!(written, Written::Coil(_, on) if tell_trip.send((on, Instant::now())).is_ok());
    std::thread::spawn(move || runtime.block_on(modbus::serve(listener, read, write)));
    let set = |at: usize, values: &[u16]| {
        registers.lock().unwrap_or_else(PoisonError::into_inner)[at..at + values.len()]
            .copy_from_slice(values);
        Instant::now()
    };

    let (client, mut connection) =
        Client::new(MqttOptions::new("latency", "127.0.0.1", broker_port), 16);
    client.subscribe("lathewatch/v1/timed/alert", QoS::AtMostOnce)?;
    std::thread::spawn(move || {
        for event in connection.iter().map_while(Result::ok) {
            if let Event::Incoming(Packet::Publish(message)) = event {
                let _ = tell_alert.send((message.payload, Instant::now()));
            }
        }
    });
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut pause =
        || std::thread::sleep(Duration::from_micros(dice.random_range(50_000..150_000)));
    std::thread::sleep(Duration::from_secs(5));

    let mut times = Vec::new();
    for count in 1..=200 {
        pause();
        alerts.try_iter().for_each(drop);
        // Each reading differs, and is bad, so each changes the alert.
        let changed = set(1, &[40_010 + count % 2, count]);
        times.push(alerts.recv_timeout(PATIENCE).context("no alert came")?.1 - changed);
    }
    report("register to alert", times);

    let limits = r#"{"channel": "power", "limits": [[null, 2000]]}"#;
    client.publish("lathewatch/v1/timed/overload", QoS::AtLeastOnce, false, limits)?;
    std::thread::sleep(Duration::from_secs(1));
    let coil = |wanted: bool| {
        let mut written = std::iter::from_fn(|| trips.recv_timeout(PATIENCE).ok()).take(100);
        written.find(|(on, _)| *on == wanted).context("the coil did not change")
    };
    let mut times = Vec::new();
    for _ in 0..25 {
        pause();
        let changed = set(0, &[3000]);
        times.push(coil(true)?.1 - changed);
        set(0, &[500]);
        coil(false)?;
    }
    report("register to trip", times);
    Ok(())
}
