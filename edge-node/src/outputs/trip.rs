//! Trips an output on overload, by limits that the daemon has handed over. It needs no network:
//! each value is judged on the thread that read it, and the limits are kept on the disk.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use lathewatch_protocol::{Channel, Overload, Role, Value};
use tokio::sync::watch;
use tracing::{info, warn};

use crate::observation::Outcome;

/// Long enough for any PLC to see. The PLC latches it.
const PULSE: Duration = Duration::from_secs(2);
const FILE: &str = "overload.json";

#[derive(Default)]
struct State {
    overload: Overload,
    tool: Option<u32>,
    program: Option<String>,
    between_cycles: bool,
    /// The speed of about a second ago and when it was last told, unless it has failed.
    trailing: Option<(f64, f64)>,
    changed_s: f64,
    /// The load that was last told, and whether it is from before the speed had settled.
    load: (f64, bool),
    over_s: Option<f64>,
    tripped: Option<Instant>,
    trips: u32,
}

pub(crate) struct Trip {
    channels: Vec<Channel>,
    /// The channel that counts trips. Without it the node has no trip output.
    counter: Option<usize>,
    file: Option<PathBuf>,
    state: Mutex<State>,
    wakes_pins: Condvar,
    pub wakes_coils: watch::Sender<()>,
}

impl State {
    fn limit(&self) -> Option<f64> {
        let Overload { limits, program, .. } = &self.overload;
        let of = |tool: Option<u32>| limits.iter().find(|limit| limit.0 == tool).map(|l| l.1);
        let limit = match self.tool {
            // Some controls tell a tool with its offset, as 303.
            Some(tool) => of(Some(tool)).or(of(Some(tool / 100))).or(of(None)),
            None => limits.iter().map(|limit| limit.1).reduce(f64::max),
        };
        let same_program = self.program.is_none() || program.is_none() || self.program == *program;
        limit.filter(|_| same_program && !self.between_cycles)
    }

    fn follow_speed(&mut self, time_s: f64, rpm: f64) {
        let (share, least_rpm) = self.overload.speed_change;
        let (mut trailing, then_s) = self.trailing.unwrap_or((f64::MIN, time_s));
        if (rpm - trailing).abs() > (share * rpm).max(least_rpm) {
            (trailing, self.changed_s, self.load.1) = (rpm, time_s, true);
        }
        self.trailing = Some((trailing + (time_s - then_s).min(1.0) * (rpm - trailing), time_s));
    }

    fn is_overloaded(&mut self, time_s: f64, load: f64) -> bool {
        let Overload { settle_s, for_s, .. } = self.overload;
        let settling =
            settle_s.is_some_and(|s| self.trailing.is_none() || time_s - self.changed_s < s);
        // A meter that is polled faster than it refreshes tells the acceleration's peak again.
        self.load = (load, settling || (self.load == (load, true) && settle_s.is_some()));
        let over = !self.load.1 && self.limit().is_some_and(|limit| load > limit);
        self.over_s = over.then(|| self.over_s.unwrap_or(time_s));
        self.over_s.is_some_and(|since_s| time_s - since_s >= for_s)
    }

    fn is_on(&self) -> bool {
        self.tripped.is_some_and(|at| at.elapsed() < PULSE)
    }
}

impl Trip {
    pub fn new(channels: &[Channel], folder: Option<&Path>) -> Self {
        let file = folder.map(|folder| folder.join(FILE));
        let stored =
            file.as_ref().and_then(|file| serde_json::from_slice(&fs::read(file).ok()?).ok());
        Self {
            counter: channels.iter().position(|channel| channel.role == Role::Trip),
            channels: channels.to_vec(),
            file,
            state: Mutex::new(State { overload: stored.unwrap_or_default(), ..State::default() }),
            wakes_pins: Condvar::new(),
            wakes_coils: watch::Sender::new(()),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_wired(&self) -> bool {
        self.counter.is_some()
    }

    pub fn arm(&self, overload: Overload) {
        if std::mem::replace(&mut self.state().overload, overload.clone()) == overload {
            return;
        }
        let has = |role| self.channels.iter().any(|channel| channel.role == role);
        let reads = self.channels.iter().any(|channel| channel.name == overload.channel)
            && (overload.settle_s.is_none() || has(Role::Speed));
        match overload.limits.len() {
            0 => info!("the trip is off until the daemon has learned the cuts"),
            count if reads => info!("the trip is armed with {count} limits"),
            _ => warn!(
                "the trip is off: this node must itself read {:?} and the speed",
                overload.channel
            ),
        }
        let store = |file: &PathBuf| {
            let draft = file.with_extension("new");
            fs::write(&draft, serde_json::to_vec(&overload)?)?;
            fs::File::open(&draft)?.sync_data()?;
            fs::rename(draft, file)
        };
        if let Some(Err(error)) = self.file.as_ref().map(store) {
            warn!("cannot keep the overload limits for the next start: {error}");
        }
    }

    /// Judges one instant's outcomes, and adds the count of trips to them.
    pub fn see(&self, time_s: f64, outcomes: &mut Vec<(usize, Outcome)>) {
        let Some(counter) = self.counter else { return };
        let (mut state, mut load) = (self.state(), None);
        for (number, outcome) in outcomes.iter() {
            let Some(channel) = self.channels.get(*number) else { continue };
            let value = if let Outcome::Value(value) = outcome { Some(value) } else { None };
            match (channel.role, value.and_then(Value::number)) {
                (_, number) if channel.name == state.overload.channel => load = Some(number),
                (Role::Speed, Some(rpm)) => state.follow_speed(time_s, rpm.abs()),
                (Role::Speed, None) => state.trailing = None,
                (Role::Tool, Some(tool)) if tool >= 1.0 => state.tool = Some(tool as u32),
                // With no tool known the highest limit holds, and with no cycle known it always does.
                (Role::Tool, None) => state.tool = None,
                (Role::Cycle, running) => state.between_cycles = running == Some(0.0),
                (Role::Program, _) if value.is_some() => {
                    state.program = value.map(Value::to_string)
                }
                _ => {}
            }
        }
        if load.is_some_and(|load| state.is_overloaded(time_s, load.unwrap_or(0.0))) {
            state.trips += u32::from(!state.is_on());
            state.tripped = Some(Instant::now());
            self.wakes_pins.notify_all();
            self.wakes_coils.send_replace(());
        }
        outcomes.push((counter, Ok(f64::from(state.trips)).into()));
    }

    pub fn is_on(&self) -> bool {
        self.state().is_on()
    }

    /// Sleeps, but no longer than until an output that `is_on` no more shows the truth.
    pub fn wait(&self, is_on: bool, at_most: Duration) {
        drop(self.wakes_pins.wait_timeout_while(self.state(), at_most, |s| s.is_on() == is_on));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trip(folder: &Path) -> Trip {
        let roles = [Role::Power, Role::Speed, Role::Tool, Role::Trip];
        Trip::new(&roles.map(|role| Channel::new(&format!("{role:?}"), role)), Some(folder))
    }

    #[test]
    fn limits_stored_by_version_1_are_read() {
        let trip = trip(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures/1/spool"));
        let Overload { limits, for_s, settle_s, .. } = trip.state().overload.clone();
        assert_eq!((limits[1], for_s, settle_s), ((Some(3), 2726.421), 0.2, Some(0.3)));
    }

    #[test]
    fn stored_limits_trip_at_steady_speed_only_and_for_their_own_tool() {
        let (folder, mut overload) = (tempfile::tempdir().unwrap(), Overload::default());
        (overload.channel, overload.limits) =
            ("Power".into(), vec![(Some(1), 8000.0), (Some(3), 2000.0)]);
        (overload.settle_s, overload.speed_change) = (Some(0.3), (0.02, 10.0));
        trip(folder.path()).arm(overload);

        let restarted = trip(folder.path());
        let polls = [
            (0.0, [9000.0, 1500.0, 1.0], false),
            (0.4, [9000.0, 1500.0, 1.0], false),
            (0.5, [5000.0, 1500.0, 1.0], false),
            (0.6, [9000.0, 1500.0, 7.0], false),
            (0.7, [9100.0, 2400.0, 303.0], false),
            (1.1, [1900.0, 2400.0, 303.0], false),
            (1.2, [2100.0, 2400.0, 0.0], true),
        ];
        for (time_s, values, on) in polls {
            let mut outcomes =
                values.into_iter().map(|value| Ok(value).into()).enumerate().collect();
            restarted.see(time_s, &mut outcomes);
            assert_eq!(restarted.is_on(), on, "at {time_s} s");
            assert_eq!(outcomes[3], (3, Ok(f64::from(on)).into()));
        }
    }
}
