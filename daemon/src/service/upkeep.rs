//! The thread that looks after the database's file: it checks it for damage, and makes the backups.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use lathewatch_catalogue::text;
use tracing::{error, info, warn};

use super::handle::Letter;
use super::request::Request;
use crate::config::Backups;
use crate::store::Archive;

const CHECK_EVERY: Duration = Duration::from_secs(86_400);
/// Whatever has failed is tried again after this long. A reader that meets damage gets a check no more often.
const AGAIN: Duration = Duration::from_secs(300);
/// The first check waits a second for each so many bytes, and at most [`AGAIN`]. After a start, the nodes'
/// backlog needs the disk more.
const BYTES_A_SECOND: u64 = 1 << 20;
const LOOK_EVERY: Duration = Duration::from_secs(10);
/// In UTC, so that the names sort by time through a change of the clocks.
const NAME: &str = "lathewatch-%Y%m%dT%H%M%SZ.db";

/// The daemon's own backups in a folder, oldest first. One from a clock that was ahead does not count.
fn backups_in(folder: &Path, now: Timestamp) -> Result<Vec<(Timestamp, PathBuf)>> {
    let made = |path: PathBuf| {
        let time = DateTime::strptime(NAME, path.file_name()?.to_str()?).ok()?;
        Some((TimeZone::UTC.to_timestamp(time).ok()?, path)).filter(|(time, _)| *time <= now)
    };
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut backups = Vec::from_iter(entries.flatten().filter_map(|entry| made(entry.path())));
    backups.sort();
    Ok(backups)
}

/// Makes one, unless there is one of the present period. Periods begin at midnight in the `zone`.
fn back_up_if_due(
    database: &Path,
    wanted: &Backups,
    now: Timestamp,
    zone: &TimeZone,
) -> Result<()> {
    let period = |time: Timestamp| {
        (time.as_second() + i64::from(zone.to_offset(time).seconds())).div_euclid(wanted.every_s)
    };
    let earlier = backups_in(&wanted.folder, now)?;
    if earlier.last().is_some_and(|(time, _)| period(*time) == period(now)) {
        return Ok(());
    }
    let path = wanted.folder.join(now.strftime(NAME).to_string());
    Archive::open(database)?.back_up(&path)?;
    info!("the database is backed up as {}", path.display());
    let spare = earlier.iter().rev().skip(wanted.keep - 1);
    Ok(spare.map(|(_, path)| path).try_for_each(fs::remove_file)?)
}

/// Runs until nobody is left to send it `doubts`, each of which asks for a check.
pub fn run(
    database: &Path,
    backups: Option<Backups>,
    doubts: &mpsc::Receiver<()>,
    shop: &mpsc::SyncSender<Letter>,
) {
    let wait =
        Duration::from_secs(database.metadata().map_or(0, |file| file.len()) / BYTES_A_SECOND);
    let (mut check_at, mut back_up_at) = (Instant::now() + wait.min(AGAIN), Instant::now());
    let mut doubted: Option<Instant> = None;
    loop {
        if Instant::now() >= check_at {
            let found = Archive::open(database).and_then(|archive| archive.is_damaged());
            let found =
                found.inspect_err(|why| warn!("the database cannot be checked: {why:#}")).ok();
            check_at = Instant::now() + if found == Some(false) { CHECK_EVERY } else { AGAIN };
            if found == Some(true) {
                let _ = shop.send(Request::Damaged.into());
            }
        }
        if let Some(wanted) = backups.as_ref().filter(|_| Instant::now() >= back_up_at) {
            let outcome = back_up_if_due(database, wanted, Timestamp::now(), &TimeZone::system());
            let failure = outcome.err().map(|why| text!("backup-failed", why = format!("{why:#}")));
            if let Some(failure) = &failure {
                error!("{failure}");
            }
            back_up_at = Instant::now() + if failure.is_some() { AGAIN } else { LOOK_EVERY };
            let _ = shop.send(Request::BackedUp(failure).into());
        }
        match doubts
            .recv_timeout(LOOK_EVERY.min(check_at.saturating_duration_since(Instant::now())))
        {
            Ok(()) if doubted.is_none_or(|at| at.elapsed() > AGAIN) => {
                (check_at, doubted) = (Instant::now(), Some(Instant::now()));
            }
            Err(RecvTimeoutError::Disconnected) => return,
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::ToSpan;

    use super::*;
    use crate::store::Store;

    #[test]
    fn each_day_gets_one_backup_at_midnight_or_as_soon_after_as_can_be_and_only_old_backups_go() {
        let place = tempfile::tempdir().unwrap();
        let (database, folder) = (place.path().join("a.db"), place.path().join("copies"));
        let (_store, wanted) = (
            Store::open(&database).unwrap(),
            Backups { folder: folder.clone(), every_s: 86_400, keep: 3 },
        );
        let (start, zone) = (
            "2027-03-01T10:00Z".parse::<Timestamp>().unwrap(),
            TimeZone::fixed(jiff::tz::offset(2)),
        );
        assert!(
            back_up_if_due(&database, &wanted, start, &zone).is_err(),
            "a share that is not mounted"
        );
        fs::create_dir(&folder).unwrap();
        for other in ["lathewatch-20990101T000000Z.db", "lathewatch.db"] {
            fs::write(folder.join(other), "").unwrap();
        }
        // The daemon is stopped over the third midnight.
        for hour in (0..100).filter(|hour| !(55..66).contains(hour)) {
            back_up_if_due(&database, &wanted, start + hour.hours(), &zone).unwrap();
        }
        let mut names =
            Vec::from_iter(fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name()));
        names.sort();
        let times =
            ["20270302T220000Z", "20270304T040000Z", "20270304T220000Z", "20990101T000000Z"];
        assert_eq!(
            names[..4],
            times.map(|time| std::ffi::OsString::from(format!("lathewatch-{time}.db")))
        );
        assert_eq!(names[4..], ["lathewatch.db"]);
        assert!(Store::open(&folder.join(&names[2])).unwrap().is_backup().unwrap());
    }
}
