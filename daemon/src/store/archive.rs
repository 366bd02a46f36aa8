//! Reads the record, beside a daemon that may be writing it.

use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lathewatch_engine::setup::{ControlUnit, no_such};
use lathewatch_engine::{Alert, Event, EventKind, History, StateSample};
use lathewatch_protocol::Name;
use rusqlite::{Connection, OpenFlags, params};

use super::rows::query_all;
use super::{Stored, journal, missing_migrations, query};
use crate::state::MachineState;

/// About how many state samples make a chart.
const CHART_SAMPLES: f64 = 1500.0;

/// A time for which a machine made one part.
#[derive(Debug, serde::Serialize)]
pub struct Run {
    pub part: String,
    pub from_s: f64,
    /// `None` while it goes on.
    pub to_s: Option<f64>,
}

impl Run {
    /// The last of these, of one part or of any, that began before a time.
    pub fn last<'a>(
        runs: &'a [Self],
        part: Option<&str>,
        before_s: Option<f64>,
    ) -> Option<&'a Self> {
        runs.iter().rfind(|run| {
            part.is_none_or(|part| run.part == part) && before_s.is_none_or(|s| run.from_s < s)
        })
    }
}

pub struct Archive(pub(super) Connection);

impl Archive {
    pub fn open(path: &Path) -> Result<Self> {
        let open = || {
            let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
            if !missing_migrations(&connection)?.is_empty() {
                // No newer daemon has opened it yet, and it is read as it is.
                ensure!(connection.table_exists(None, "snapshot")?, "no daemon has run on it yet");
                connection.execute_batch(
                    "PRAGMA temp_store = MEMORY; CREATE TEMP TABLE journal_mark (machine, id)",
                )?;
            }
            Ok(Self(connection))
        };
        open().with_context(|| format!("cannot read the database {}", path.display()))
    }

    pub fn machines(&self) -> Result<Vec<Name>> {
        journal::machines(&self.0)
    }

    /// A machine as it was at the last commit.
    pub fn state(&self, name: &str) -> Result<MachineState> {
        let (read, names) = (self.0.unchecked_transaction()?, self.machines()?);
        let machine = names.iter().find(|known| known.as_str() == name);
        let machine =
            machine.with_context(|| no_such("machine", name, names.iter().map(Name::as_str)))?;
        let Stored { mut states, damage } = Stored::read(&read, vec![machine.clone()])?;
        damage.iter().for_each(|damage| tracing::warn!("{damage}"));
        states.remove(machine).with_context(|| format!("the snapshot of {name} is damaged"))
    }

    pub fn alert(&self, id: &str) -> Result<Option<Alert>> {
        Ok(query(&self.0, "SELECT alert, rowid, machine FROM alert WHERE id = ?1", [id])?.pop())
    }

    pub fn unit(&self, machine: &Name) -> Result<ControlUnit> {
        let sql = "SELECT station -> '$.machine.setup.control.unit' FROM snapshot WHERE machine = ?1 AND json_valid(station)";
        Ok(query(&self.0, sql, [machine.as_str()])?.pop().unwrap_or_default())
    }

    /// The last `limit` events of a span, oldest first.
    pub fn events(&self, machine: &Name, span: &Range<f64>, limit: u32) -> Result<Vec<Event>> {
        let sql = "SELECT event, rowid, machine FROM event WHERE machine = ?1 AND time_s \
         BETWEEN ?2 AND ?3 ORDER BY time_s DESC, id DESC LIMIT ?4";
        let mut events =
            query(&self.0, sql, params![machine.as_str(), span.start, span.end, limit])?;
        events.reverse();
        Ok(events)
    }

    /// Each run of a part, oldest first.
    pub fn runs(&self, machine: &Name) -> Result<Vec<Run>> {
        let sql = "SELECT event, rowid, machine FROM event WHERE machine = ?1 AND \
         iif(json_valid(event), event ->> 'event' = 'job', 1) ORDER BY time_s, id";
        let switches: Vec<Event> = query(&self.0, sql, [machine.as_str()])?;
        let run = |(at, event): (usize, &Event)| {
            let EventKind::Job { part: Some(part) } = &event.kind else { return None };
            let to_s = switches.get(at + 1).map(|next| next.time_s);
            Some(Run { part: part.clone(), from_s: event.time_s, to_s })
        };
        Ok(switches.iter().enumerate().filter_map(run).collect())
    }

    /// The readings of a part's runs within a span, with what was taken back, and the alerts of that time.
    pub fn lot(
        &self,
        machine: &Name,
        part: &str,
        span: &Range<f64>,
    ) -> Result<(Vec<Event>, Vec<Alert>)> {
        let (mut events, mut alerts) = (Vec::new(), Vec::new());
        let sql = "SELECT event, rowid, machine FROM event WHERE machine = ?1 AND time_s >= ?2 AND time_s < ?3 \
                   AND iif(json_valid(event), event ->> 'event' = ?4, 1) ORDER BY time_s, id";
        for run in self.runs(machine)?.into_iter().filter(|run| run.part == part) {
            let run_end_s = run.to_s.unwrap_or(f64::MAX);
            let within = span.start.max(run.from_s)..span.end.min(run_end_s);
            if within.is_empty() {
                continue;
            }
            // A lot's last reading may have been taken back after its end.
            for (kind, to_s) in [("reading", within.end), ("undo", run_end_s)] {
                events.extend(query::<Event>(
                    &self.0,
                    sql,
                    params![machine.as_str(), within.start, to_s, kind],
                )?);
            }
            let standing = self.alerts(machine, &within)?;
            alerts.extend(standing.into_iter().filter(|alert| alert.opened_s >= run.from_s));
        }
        Ok((events, alerts))
    }

    /// How many events may belong to a span, and cannot be read. Text sorts after every number, so that
    /// finds a damaged time.
    pub fn damaged_events(&self, machine: &Name, span: &Range<f64>) -> Result<usize> {
        let sql = "SELECT event, rowid, machine FROM event WHERE machine = ?1 AND time_s BETWEEN ?2 AND ?3
                   UNION ALL SELECT '', rowid, machine FROM event WHERE machine = ?1 AND time_s >= ''";
        let events =
            query_all::<Event>(&self.0, sql, params![machine.as_str(), span.start, span.end])?;
        Ok(events.iter().filter(|event| event.is_none()).count())
    }

    /// What a wrong clock once dated far beyond the latest row does not count.
    pub fn last_time_s(&self, machine: &Name) -> Result<Option<f64>> {
        let sql = "SELECT json_quote(max(time_s)) FROM pulse WHERE machine = ?1 AND time_s < 86400 +
                   (SELECT time_s FROM pulse WHERE rowid = (SELECT max(rowid) FROM pulse WHERE machine = ?1 AND time_s < ''))";
        Ok(query::<Option<f64>>(&self.0, sql, [machine.as_str()])?.pop().flatten())
    }

    /// The alerts that stood at some time in a span, in the order of their opening.
    pub fn alerts(&self, machine: &Name, span: &Range<f64>) -> Result<Vec<Alert>> {
        let sql = "SELECT alert, rowid, machine FROM alert WHERE machine = ?1 AND (updated_s >= ?2 OR NOT closed)";
        let mut alerts: Vec<Alert> = query(&self.0, sql, params![machine.as_str(), span.start])?;
        alerts.retain(|alert| alert.opened_s <= span.end);
        alerts.sort_by(|a, b| a.opened_s.total_cmp(&b.opened_s));
        Ok(alerts)
    }

    /// Closed alerts, the latest first.
    pub fn closed_alerts(&self, machine: Option<&Name>, limit: u32) -> Result<Vec<Alert>> {
        match machine {
            Some(machine) => query(
                &self.0,
                "SELECT alert, rowid, machine FROM alert WHERE machine = ?1 AND \
                 +closed ORDER BY updated_s DESC LIMIT ?2",
                params![machine.as_str(), limit],
            ),
            None => query(
                &self.0,
                "SELECT alert, rowid, machine FROM alert WHERE closed = 1 ORDER BY updated_s DESC LIMIT ?1",
                [limit],
            ),
        }
    }

    /// Up to `most_events` events, and no more state samples than a chart can show.
    pub fn history(&self, machine: &Name, span: &Range<f64>, most_events: u32) -> Result<History> {
        let coarsest = StateSample::GRAINS_S[StateSample::GRAINS_S.len() - 1];
        let fine_enough =
            |grain: &u32| (span.end - span.start) / f64::from(*grain).max(40.0) <= CHART_SAMPLES;
        let grain = StateSample::GRAINS_S.into_iter().find(fine_enough).unwrap_or(coarsest);
        let mut samples: Vec<(f64, StateSample)> = Vec::new();
        let sql = "SELECT '[' || format('%.3f', time_s) || ',' || pulse || ']' AS pulse, rowid, machine FROM pulse
                   WHERE machine = ?1 AND grain_s = ?2 AND time_s BETWEEN ?3 AND ?4 ORDER BY time_s, rowid";
        for grain in StateSample::GRAINS_S.into_iter().rev().filter(|&other| other >= grain) {
            samples.extend(query(
                &self.0,
                sql,
                params![machine.as_str(), grain, span.start, span.end],
            )?);
        }
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(History { samples, events: self.events(machine, span, most_events)? })
    }
}
