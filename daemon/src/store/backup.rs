//! Copies of the database, which know that they are copies.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use rusqlite::Connection;

use super::{Archive, Commit, Store};

impl Archive {
    /// Copies the database as of one commit. The copy appears whole or not at all.
    pub fn back_up(&self, to: &Path) -> Result<()> {
        ensure!(!to.exists(), "{} exists already: give a new file's name", to.display());
        let copy = || {
            let to = std::path::absolute(to)?;
            let draft = tempfile::NamedTempFile::new_in(to.parent().context("it names no file")?)?;
            self.0.execute(
                "VACUUM INTO ?1",
                [draft.path().to_str().context("its path is not UTF-8")?],
            )?;
            Connection::open(draft.path())?.execute("CREATE TABLE backup (unused)", [])?;
            draft.as_file().sync_all()?;
            draft.persist_noclobber(&to)?;
            anyhow::Ok(())
        };
        copy().with_context(|| format!("cannot write {}", to.display()))
    }
}

impl Store {
    /// Whether this is a copy that no daemon has run on yet.
    pub fn is_backup(&self) -> Result<bool> {
        Ok(self.connection.table_exists(None, "backup")?)
    }
}

impl Commit<'_> {
    pub fn adopt_backup(&self) -> Result<()> {
        self.execute("DROP TABLE IF EXISTS backup", [])
    }
}
