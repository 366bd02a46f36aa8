//! What is waiting to go to InfluxDB or to a person. It is in the database, and is committed with
//! what caused it, so an outage or a kill loses none of it.

use anyhow::Result;
use rusqlite::{OptionalExtension, params};

use super::{Archive, Commit};

/// The most that is taken out for one delivery.
const MOST_BYTES: usize = 400_000;

/// The last ids that have been delivered of the items without and with priority. They leave the queue
/// only with a later commit.
pub type Cursor = [i64; 2];

#[derive(Clone, PartialEq)]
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

    pub fn dequeue(&self, ids: &[i64]) -> Result<()> {
        ids.iter().try_for_each(|id| self.execute("DELETE FROM queue WHERE id = ?1", [id]))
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

impl Archive {
    /// An outlet's next items with their ids, those with priority first.
    pub fn peek(
        &self,
        outlet: &str,
        mut after: Cursor,
        most: u32,
    ) -> Result<(Vec<(i64, String)>, Cursor)> {
        let mut next = self.0.prepare_cached(
            "SELECT id, CAST(body AS BLOB) FROM queue WHERE outlet = ?1 AND dear = ?2 AND id > ?3 ORDER BY id",
        )?;
        let (mut queued, mut bytes) = (Vec::new(), 0);
        for priority in [true, false] {
            let last = &mut after[usize::from(priority)];
            let mut rows = next.query(params![outlet, priority, *last])?;
            while let Some(row) =
                rows.next()?.filter(|_| bytes < MOST_BYTES && queued.len() < most as usize)
            {
                let body = String::from_utf8_lossy(row.get_ref(1)?.as_bytes()?).into_owned();
                (*last, bytes) = (row.get(0)?, bytes + body.len());
                queued.push((*last, body));
            }
        }
        Ok((queued, after))
    }

    /// Each outlet's bytes waiting, and its count of items dropped for lack of room.
    pub fn queue_sizes(&self) -> Result<Vec<(String, i64, i64)>> {
        let mut sizes = self.0.prepare_cached("SELECT * FROM queue_size")?;
        Ok(sizes
            .query_map([], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))?
            .collect::<Result<_, _>>()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Store;

    #[test]
    fn a_full_queue_drops_old_samples_before_any_event() {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Store::open(&folder.path().join("a.db")).unwrap();
        let commit = store.begin().unwrap();
        for (priority, body) in [(true, "event"), (false, "older"), (false, "newer")] {
            commit.enqueue(&Queued { outlet: "o".into(), priority, body: body.into() }).unwrap();
        }
        commit.bound_queue("o", 10).and_then(|()| commit.finish()).unwrap();
        let archive = Archive::open(&folder.path().join("a.db")).unwrap();
        let (items, after) = archive.peek("o", [0; 2], 9).unwrap();
        let (ids, bodies): (Vec<_>, Vec<_>) = items.into_iter().unzip();
        assert_eq!(bodies, ["event", "newer"]);
        assert!(archive.peek("o", after, 9).unwrap().0.is_empty());
        let commit = store.begin().unwrap();
        commit.dequeue(&ids).and_then(|()| commit.finish()).unwrap();
        assert_eq!(archive.queue_sizes().unwrap(), [("o".into(), 0, 1)]);
    }
}
