//! What the mailbox cycle copies into R parameters at each call: the time, and one offset's wear.
//!
//! Nothing is known of where else the control has its clock. The place of its wear is only inferred,
//! so each new copy is held against what is read from there.

use lathewatch_protocol::offset::Axis;
use tokio::time::Instant;

use crate::sources::control::variables::SAME;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct WearCopy {
    pub register: f64,
    pub wear: f64,
    /// The day as MMDD, and the second of that day.
    pub time: [f64; 2],
}

#[derive(Default)]
struct Wear {
    copy: Option<WearCopy>,
    /// What the tool's data gave last, in this session.
    direct: Option<f64>,
    /// The last new copy, and the different value that the tool's data gave.
    conflict: Option<[f64; 2]>,
}

#[derive(Default)]
pub(super) struct Copies {
    wears: Vec<((u32, Axis), Wear)>,
    /// The last time that was copied, and when that was first seen.
    time: Option<([f64; 2], Instant)>,
}

impl Copies {
    /// Offsets may have changed twice while nobody looked, so the next copies prove nothing.
    pub fn begin_session(&mut self) {
        for (_, wear) in self.wears.iter_mut() {
            wear.direct = None;
        }
    }

    /// The control's day and second. The copy may have been old when it was seen, so this is never
    /// ahead, and an order can only expire early.
    pub fn time(&self) -> Option<[f64; 2]> {
        self.time.map(|([day, second], seen)| [day, second + seen.elapsed().as_secs_f64()])
    }

    /// Gives the wear: the `direct` one if that is read, or else its last copy, if there has been one.
    /// The error has a copy and a direct value that differ.
    pub fn take(
        &mut self,
        of: (u32, Axis),
        copy: WearCopy,
        direct: Option<f64>,
    ) -> Result<Option<f64>, [f64; 2]> {
        if self.time.is_none_or(|(time, _)| time != copy.time) {
            self.time = Some((copy.time, Instant::now()));
        }
        let at = self.wears.iter().position(|(own, _)| *own == of).unwrap_or_else(|| {
            self.wears.push((of, Wear::default()));
            self.wears.len() - 1
        });
        let wear = &mut self.wears[at].1;
        let is_new = copy.register == f64::from(of.0) && wear.copy.replace(copy) != Some(copy);
        let Some(now) = direct else { return Ok(wear.copy.map(|copy| copy.wear)) };
        // Someone may have keyed in an offset since the copy was made.
        if let Some(before) = wear.direct.replace(now).filter(|_| is_new) {
            let agrees = [before, now].iter().any(|direct| (direct - copy.wear).abs() < SAME);
            wear.conflict = (!agrees).then_some([copy.wear, now]);
        }
        wear.conflict.map_or(Ok(direct), Err)
    }
}
