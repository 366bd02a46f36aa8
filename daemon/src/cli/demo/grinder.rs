//! The demo's grinder, whose control follows the advised feed and dresses when it is called for.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use lathewatch_engine::{AlertKind, EventKind};
use lathewatch_protocol::Clock;
use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_simulator::{Grinder, modbus};
use tokio::net::TcpListener;

use crate::service::Service;

const NAME: &str = "grinder-1";
pub const MACHINE: &str =
    "[[machine]]\nname = \"grinder-1\"\ngrinder = { volume = \"700 mm3\", dress_at = 1.4 }\n";

/// Does to a grinder what the engine advises.
pub fn follow(kind: &EventKind, grinder: &mut Grinder) {
    match kind {
        EventKind::Wheel { grinder: view, .. } => {
            grinder.set_multiplier(view.feed_multiplier.unwrap_or(1.0));
            // With no fresh wheel's energy to go by, the control dresses by count.
            if view.dullness.is_none() && view.parts_since_dressing.is_none_or(|parts| parts >= 5) {
                grinder.dress();
            }
        }
        EventKind::Alert { opened: true, alert, .. } if alert.kind == AlertKind::Dress => {
            grinder.dress()
        }
        _ => {}
    }
}

pub async fn start(
    service: &mut Service,
    broker: &str,
    clock: Arc<dyn Clock>,
    speed: u32,
) -> Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let text = format!(
        r#"machine = "{NAME}"
        batch = "{0} ms"
        mqtt.url = "{broker}"
        [[modbus]]
        url = "tcp://{1}"
        [[modbus.device]]
        unit = 1
        period = "{2} ms"
        channel = [
          {{ name = "wheel_power", role = "power", unit = "W", address = 0, type = "f32", order = "ABCD" }},
          {{ name = "cycle", role = "cycle", address = 2 }},
          {{ name = "dressings", role = "dressing", address = 3 }},
        ]"#,
        1000 / speed,
        listener.local_addr()?,
        (200 / speed).max(5),
    );
    let node = lathewatch_edge::Config::load(&ConfigFile::from_text(Path::new(NAME), &text))?;
    let (grinder, started_s) = (Arc::new(Mutex::new(Grinder::new(1))), clock.now_s());
    let (served, timed) = (grinder.clone(), clock.clone());
    let registers = move || {
        let mut grinder = served.lock().unwrap_or_else(PoisonError::into_inner);
        while grinder.time_s() < timed.now_s() - started_s {
            grinder.tick();
        }
        grinder.registers()
    };
    service.tasks.spawn(async move { Ok(modbus::serve(listener, registers, |_| false).await?) });
    service.tasks.spawn(lathewatch_edge::run(node, Some(clock), std::future::pending()));
    let mut events = service.handle.watch();
    service.tasks.spawn(async move {
        loop {
            if let Some((_, event)) =
                events.recv().await.ok().filter(|(machine, _)| machine.as_str() == NAME)
            {
                follow(&event.kind, &mut grinder.lock().unwrap_or_else(PoisonError::into_inner));
            }
        }
    });
    Ok(())
}

#[cfg(test)]
mod tests {
    use lathewatch_engine::Machine;
    use lathewatch_protocol::{Channel, Role};
    use lathewatch_simulator::Journal;

    use super::*;
    use crate::config::Config;

    /// A shift's 500 journals from a wheel of which nothing is known, at ten samples a second.
    fn grind(seed: u64, corrected: bool) -> (Vec<Journal>, u32) {
        let setup = Config::load(&ConfigFile::from_text(Path::new(""), MACHINE))
            .unwrap()
            .machines
            .remove(0);
        let (mut machine, mut grinder, mut journals) =
            (Machine::new(setup), Grinder::new(seed), Vec::new());
        let channels = [Role::Power, Role::Cycle, Role::Dressing]
            .map(|role| Channel::new(&format!("{role:?}"), role));
        machine.declare(&"pi".parse().unwrap(), &channels).unwrap();
        while journals.len() < 500 {
            let values = [grinder.power_w(), grinder.in_cycle().into(), grinder.dressings().into()];
            machine.sense(
                grinder.time_s(),
                lathewatch_engine::Age::Recent,
                &mut Vec::from_iter(values.map(Into::into).into_iter().enumerate()),
            );
            machine.review();
            for event in machine.take_events() {
                assert!(
                    !matches!(&event.kind, EventKind::Alert { alert, .. } if alert.kind != AlertKind::Dress)
                );
                follow(&event.kind, &mut grinder);
            }
            if !corrected {
                grinder.set_multiplier(1.0);
            }
            journals.extend([grinder.tick(), grinder.tick()].into_iter().flatten());
        }
        (journals, grinder.dressings())
    }

    #[test]
    fn corrected_cycles_give_fifteen_per_cent_more_output_within_the_fixed_cycles_force_and_size() {
        let [fixed, corrected] = [false, true].map(|corrected| {
            let runs = Vec::from_iter((0..4).map(|seed| grind(seed, corrected)));
            let journals = || runs.iter().flat_map(|run| &run.0);
            let most = |of: fn(&Journal) -> f64| journals().map(of).fold(0.0, f64::max);
            let dressings: u32 = runs.iter().map(|run| run.1).sum();
            (
                journals().map(|j| j.cut_s).sum::<f64>(),
                most(|j| j.peak_force_n),
                most(|j| j.error_um),
                dressings,
            )
        });
        let gain = fixed.0 / corrected.0 - 1.0;
        println!(
            "{:.1}% more; seconds, force, error and dressings: {fixed:.2?} fixed, {corrected:.2?} corrected",
            100.0 * gain
        );
        assert!(gain >= 0.15 && corrected.1 <= fixed.1 && corrected.2 <= fixed.2);
        assert!([fixed.3, corrected.3].iter().all(|dressings| (395..=405).contains(dressings)));
    }
}
