## Damage to the database, and backups

damage-repaired =
    { $lost ->
        [yes] The database had a damaged page, and has been rebuilt. These tables have lost rows: { $tables }. The old file is kept as { $file }. Have the disk checked.
       *[no] The database had a damaged page, and has been rebuilt. Nothing was lost. The old file is kept as { $file }. Have the disk checked.
    }
damage-unrepaired = The database has a damaged page, and cannot be rebuilt: { $why }. Make room on its disk, or restore a backup.
damage-journal = Row { $row } of the journal, of { $machine }, is damaged and is left out ({ $why }).
# The snapshot is a machine's saved state.
damage-snapshot = The snapshot of { $machine } is damaged, so what it had learned and what was set up on its page are lost ({ $why }).
damage-panic = Lathewatch has failed on something that { $machine } was sent, and has left it out. That machine goes on from what was last saved, and the others are not affected. Please report this, with the log.
backup-failed = No backup can be made: { $why }.
damage-found = The database has a damaged page, and is waiting to be rebuilt.
