//! A lathe behind Modbus that moves on a second at each poll, and holds a poll until it may. So
//! every run's node sees the same seconds, however fast the computer is.

use std::path::Path;
use std::sync::{Arc, Condvar, Mutex};

use lathewatch_simulator::{Lathe, Plan, modbus};

use crate::rig::{serve_registers, until};
use crate::virtual_node::LatheClock;

/// The channel of the register that follows the lathe's own.
pub const SECOND: &str = r#"{ name = "second", role = "other", address = 39 },"#;

struct State {
    lathe: Lathe,
    clock: LatheClock,
    until_s: u32,
    holds_poll: bool,
}

impl State {
    fn tick(&mut self) {
        self.lathe.tick();
        self.clock.follow(&self.lathe);
    }
}

pub struct PacedLathe(Mutex<State>, Condvar);

impl PacedLathe {
    /// Also gives its port.
    pub fn start(plan: Plan, folder: &Path) -> (Arc<Self>, u16) {
        let (lathe, clock) = (Lathe::new(plan), LatheClock::new(folder));
        let mut state = State { lathe, clock, until_s: 0, holds_poll: false };
        state.tick();
        let paced = Arc::new(Self(Mutex::new(state), Condvar::new()));
        let served = paced.clone();
        (paced, serve_registers(move || served.poll()))
    }

    fn poll(&self) -> Vec<u16> {
        let mut state = self.0.lock().unwrap();
        state.holds_poll = true;
        let must_wait =
            |state: &mut State| state.holds_poll && state.lathe.time_s() >= state.until_s.into();
        let mut state = self.1.wait_while(state, must_wait).unwrap();
        if std::mem::take(&mut state.holds_poll) {
            state.tick();
        }
        let mut registers = modbus::lathe_registers(&state.lathe);
        registers[39] = state.lathe.time_s() as u16;
        registers
    }

    pub fn with<T>(&self, act: impl FnOnce(&mut Lathe) -> T) -> T {
        act(&mut self.0.lock().unwrap().lathe)
    }

    pub fn time_s(&self) -> u32 {
        self.with(|lathe| lathe.time_s() as u32)
    }

    /// Returns when the node has had that second, and has asked for the next.
    pub fn run_to(&self, time_s: u32) {
        self.0.lock().unwrap().until_s = time_s;
        self.1.notify_all();
        until("the node to poll", || {
            let state = self.0.lock().unwrap();
            (state.holds_poll && state.lathe.time_s() >= time_s.into()).then_some(())
        });
    }

    /// Lets go of a dead node's poll, and runs on with nobody watching.
    pub fn run_unseen(&self, seconds: u32) {
        let mut state = self.0.lock().unwrap();
        state.holds_poll = false;
        (0..seconds).for_each(|_| state.tick());
        self.1.notify_all();
    }

    /// Whether a gauge or a probe will give a reading in the next seconds.
    pub fn reads_within(&self, seconds: u32) -> bool {
        let counts = |lathe: &Lathe| (lathe.signals().gaugings, lathe.signals().probings);
        let (before, mut ahead) = self.with(|lathe| (counts(lathe), lathe.clone()));
        (0..seconds).for_each(|_| _ = ahead.tick());
        counts(&ahead) != before
    }

    /// Nine seconds after so many more parts, when the last has been gauged and its tools probed.
    pub fn after_parts_s(&self, parts: usize) -> u32 {
        let mut ahead = self.with(|lathe| lathe.clone());
        std::iter::repeat_with(|| ahead.tick()).flatten().take(parts).for_each(drop);
        ahead.time_s() as u32 + 9
    }
}
