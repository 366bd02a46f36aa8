damage-repaired =
    { $lost ->
        [yes] 数据库有一个数据页损坏，现已重建。以下表丢失了部分行：{ $tables }。旧文件保留为 { $file }。请找人检查磁盘。
       *[no] 数据库有一个数据页损坏，现已重建。没有丢失数据。旧文件保留为 { $file }。请找人检查磁盘。
    }
damage-unrepaired = 数据库有一个数据页损坏，且无法重建：{ $why }。请在它的磁盘上腾出空间，或从备份恢复。
damage-journal = 流水记录的第 { $row } 行（属于 { $machine }）已损坏，未予采用（{ $why }）。
damage-snapshot = { $machine } 的状态快照已损坏，所以它学到的内容和在它的页面上所作的设置都已丢失（{ $why }）。
damage-panic = Lathewatch 处理发给 { $machine } 的一项输入时出错，已将其略去。该机床从最近保存的状态继续运行，其他机床不受影响。请连同日志一起报告此问题。
backup-failed = 无法备份：{ $why }。
damage-found = 数据库有一个数据页损坏，正在等待重建。
