//! A machine at every stated limit, for `scripts/bench-plant latency`. It prints its part of the daemon's
//! file, or with a broker's port it sends all its temperatures each second, and each ten seconds a part with
//! every feature gauged and every tool probed. Every other part is bad, so alerts open and close.

use std::time::Duration;

use anyhow::Result;
use lathewatch_engine::MAX_HEAT_SENSORS;
use lathewatch_engine::setup::{MAX_FEATURES, MAX_PARTS, MAX_TOOLS};
use lathewatch_protocol::{Clock, SystemClock};
use rand::{RngExt, SeedableRng};
use rumqttc::{Client, MqttOptions, QoS};
use serde_json::{Map, Value, json};

fn nominal_mm(feature: usize) -> f64 {
    (10 + 3 * feature) as f64
}

fn print_setup() {
    println!("[[machine]]\nname = 'largest'\njob = 'p0'");
    for part in 0..MAX_PARTS {
        println!("[[machine.part]]\nname = 'p{part}'\nprograms = ['O{}']\nfeature = [", part + 1);
        for at in 0..MAX_FEATURES {
            let (nominal, tool) = (nominal_mm(at), (at + MAX_FEATURES * part) % MAX_TOOLS + 1);
            println!(
                "{{ name = 'f{at}', kind = 'outer', nominal = '{nominal} mm', upper = '0 mm', lower = '-0.025 mm', tool = {tool} }},"
            );
        }
        println!("]");
    }
}

fn channels() -> Value {
    let heat = (0..MAX_HEAT_SENSORS)
        .map(|at| json!({"name": format!("t{at}"), "role": "temperature", "unit": "C"}));
    let gauges = (0..MAX_FEATURES)
        .map(|at| json!({"name": format!("f{at}"), "role": "gauge", "unit": "mm"}));
    let probes = (1..=MAX_TOOLS).map(|tool| json!({"name": format!("c{tool}"), "role": "flank_probe", "unit": "um", "tool": tool}));
    let all = heat.chain(gauges).chain(probes).chain([json!({"name": "parts", "role": "parts"})]);
    json!({"channels": Vec::from_iter(all)})
}

fn main() -> Result<()> {
    let Some(port) = std::env::args().nth(1) else {
        print_setup();
        return Ok(());
    };
    let (client, mut connection) =
        Client::new(MqttOptions::new("largest", "127.0.0.1", port.parse()?), 16);
    std::thread::spawn(move || connection.iter().map_while(Result::ok).for_each(drop));
    let topic = |kind: &str| format!("lathewatch/v1/largest/node/plc/{kind}");
    client.publish(topic("channels"), QoS::AtLeastOnce, true, channels().to_string())?;
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for second in 0..u32::MAX {
        let (mut values, part) = (Map::new(), second / 10);
        let mut put = |name: String, mean: f64, noise: f64| {
            values.insert(name, json!(mean + dice.random_range(-noise..=noise)))
        };
        (0..MAX_HEAT_SENSORS)
            .for_each(|at| _ = put(format!("t{at}"), 20.0 + f64::from(second) / 600.0, 0.05));
        if second % 10 == 0 {
            put("parts".into(), part.into(), 0.0);
            let off_mm = |at: usize| if at == 0 && part % 2 == 1 { 0.003 } else { -0.0125 };
            (0..MAX_FEATURES)
                .for_each(|at| _ = put(format!("f{at}"), nominal_mm(at) + off_mm(at), 0.002));
            (1..=MAX_TOOLS)
                .for_each(|tool| _ = put(format!("c{tool}"), 50.0 + f64::from(part), 2.0));
        }
        let batch = json!({"records": [{"time_s": SystemClock.now_s(), "values": values}]});
        client.publish(topic("data"), QoS::AtMostOnce, false, batch.to_string())?;
        std::thread::sleep(Duration::from_secs(1));
    }
    Ok(())
}
