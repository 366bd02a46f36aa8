//! What is waiting to go to InfluxDB or to a person. It is in the database, and is committed with
//! what caused it, so an outage or a kill loses none of it.

use anyhow::Result;
use rusqlite::{OptionalExtension, params};

use super::{Commit, Store};

/// The most that is taken out for one delivery.
const MOST_BYTES: usize = 400_000;

pub struct Queued {
    pub outlet: String,
    /// It is dropped only when a full queue has nothing else.
    pub priority: bool,
    pub body: String,
}

impl Commit<'_> {
    pub fn enqueue(&self, Queued { outlet, priority, body }: &Queued) -> Result<()> {
        self.execute(
            "INSERT INTO queue (outlet, dear, body) VALUES (?1, ?2, ?3)",
            params![outlet, priority, body],
        )
    }

    /// Drops the oldest items until a queue is within its bound, those with priority last.
    pub fn bound_queue(&self, outlet: &str, most_bytes: i64) -> Result<()> {
        let mut is_over =
            self.0.prepare_cached("SELECT 1 FROM queue_size WHERE outlet = ?1 AND bytes > ?2")?;
        while is_over.query_row(params![outlet, most_bytes], |_| Ok(())).optional()?.is_some() {
            self.execute(
                "DELETE FROM queue WHERE id = (SELECT id FROM queue \
             WHERE outlet = ?1 ORDER BY dear, id LIMIT 1)",
                [outlet],
            )?;
            self.execute(
                "UPDATE queue_size SET dropped = dropped + 1 WHERE outlet = ?1",
                [outlet],
            )?;
        }
        Ok(())
    }
}

impl Store {
    /// An outlet's next items with their ids, those with priority first.
    pub fn peek(&self, outlet: &str, most: u32) -> Result<Vec<(i64, String)>> {
        let mut next = self.connection.prepare_cached(
            "SELECT id, body FROM queue WHERE outlet = ?1 AND dear = ?2 ORDER BY id",
        )?;
        let (mut queued, mut bytes) = (Vec::new(), 0);
        for priority in [true, false] {
            for row in next.query_map(params![outlet, priority], |row| {
                Ok((row.get(0)?, row.get::<_, String>(1)?))
            })? {
                if bytes >= MOST_BYTES || queued.len() >= most as usize {
                    break;
                }
                let (id, body) = row?;
                bytes += body.len();
                queued.push((id, body));
            }
        }
        Ok(queued)
    }

    pub fn dequeue(&self, ids: &[i64]) -> Result<()> {
        let sql = "DELETE FROM queue WHERE id IN (SELECT value FROM json_each(?1))";
        Ok(self.connection.execute(sql, [serde_json::to_string(ids)?]).map(drop)?)
    }

    /// Each outlet's bytes waiting, and its count of items dropped for lack of room.
    pub fn queue_sizes(&self) -> Result<Vec<(String, i64, i64)>> {
        let mut sizes = self.connection.prepare_cached("SELECT * FROM queue_size")?;
        Ok(sizes
            .query_map([], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))?
            .collect::<Result<_, _>>()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_queue_drops_old_samples_before_any_event() {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Store::open(&folder.path().join("a.db")).unwrap();
        let commit = store.begin().unwrap();
        for (priority, body) in [(true, "event"), (false, "older"), (false, "newer")] {
            commit.enqueue(&Queued { outlet: "o".into(), priority, body: body.into() }).unwrap();
        }
        commit.bound_queue("o", 10).and_then(|()| commit.finish()).unwrap();
        let (ids, bodies): (Vec<_>, Vec<_>) = store.peek("o", 9).unwrap().into_iter().unzip();
        assert_eq!(bodies, ["event", "newer"]);
        store.dequeue(&ids).unwrap();
        assert_eq!(store.queue_sizes().unwrap(), [("o".into(), 0, 1)]);
    }
}
