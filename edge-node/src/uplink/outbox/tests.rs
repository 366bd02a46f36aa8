use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use lathewatch_protocol::Value;
use lathewatch_protocol::units::Bytes;

use super::*;

fn on_disk(folder: &Path) -> Outbox {
    Outbox::open(
        Some(&SpoolTable { folder: folder.into(), size: Bytes::from_count(64e3) }),
        Instant::now(),
    )
    .unwrap()
}

fn push(outbox: &mut Outbox, kind: Kind, time_s: u32) {
    let mut record = Record::at(time_s.into());
    record.put(if kind == Kind::Events { "gauge" } else { "bed" }, Ok(Value::Number(1.5)));
    outbox.push(kind, vec![record]);
}

fn ack(batch: &Batch) -> Ack {
    Ack::new(batch.boot.clone().unwrap(), batch.seq.unwrap(), false)
}

/// Sends and acknowledges everything.
fn deliver(outbox: &mut Outbox) -> Vec<Record> {
    let mut records = Vec::new();
    while let Some(batch) = outbox.next(0.0) {
        assert!(outbox.acknowledge(&ack(&batch)));
        records.extend(batch.records);
    }
    records
}

fn times(records: &[Record]) -> Vec<u32> {
    records.iter().map(|record| record.time_s as u32).collect()
}

fn files(folder: &Path) -> Vec<std::path::PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn a_batch_is_kept_and_sent_again_until_it_is_acknowledged() {
    let mut outbox = Outbox::open(None, Instant::now()).unwrap();
    (1..=3).for_each(|time| push(&mut outbox, Kind::Samples, time));
    let sent: Vec<Batch> = std::iter::from_fn(|| outbox.next(0.0)).collect();
    assert_eq!(sent.iter().map(|batch| batch.after).collect::<Vec<_>>(), [None, Some(1), Some(2)]);
    assert!(!outbox.acknowledge(&Ack::new("another boot".into(), 3, false)));
    outbox.acknowledge(&ack(&sent[0]));
    outbox.rewind();
    assert_eq!(times(&deliver(&mut outbox)), [2, 3]);
}

#[test]
fn acknowledged_samples_never_touch_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    let mut outbox = on_disk(folder.path());
    push(&mut outbox, Kind::Samples, 1);
    deliver(&mut outbox);
    outbox.spill(false);
    assert_eq!(files(folder.path()).len(), 0);
}

#[test]
fn events_outlive_a_kill_and_go_out_before_the_next_starts() {
    let folder = tempfile::tempdir().unwrap();
    let mut killed = on_disk(folder.path());
    push(&mut killed, Kind::Events, 1);
    push(&mut killed, Kind::Samples, 2);
    push(&mut killed, Kind::Events, 3);
    drop(killed);
    let mut outbox = on_disk(folder.path());
    push(&mut outbox, Kind::Events, 4);
    let first: Vec<_> = std::iter::from_fn(|| outbox.next(0.0)).map(|b| (b.seq, b.after)).collect();
    assert_eq!(first, [(Some(1), None), (Some(3), Some(1))]);
    outbox.rewind();
    assert_eq!(times(&deliver(&mut outbox)), [1, 3, 4]);
    outbox.spill(true);
    assert_eq!(files(folder.path()).len(), 0);
}

#[test]
fn a_spool_copied_into_another_is_delivered_with_it() {
    let [folder, other] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    push(&mut on_disk(folder.path()), Kind::Events, 1);
    let mut stopped = on_disk(other.path());
    (2..=3).for_each(|time| push(&mut stopped, Kind::Samples, time));
    stopped.spill(true);
    for file in files(other.path()) {
        fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
    }
    let mut delivered = times(&deliver(&mut on_disk(folder.path())));
    delivered.sort();
    assert_eq!(delivered, [1, 2, 3]);
}

#[test]
fn a_power_cut_at_any_byte_keeps_every_whole_batch() {
    let folder = tempfile::tempdir().unwrap();
    let mut outbox = on_disk(folder.path());
    (1..=3).for_each(|time| push(&mut outbox, Kind::Events, time));
    drop(outbox);
    let path = files(folder.path()).remove(0);
    let whole = fs::read(&path).unwrap();
    for cut in 0..=whole.len() {
        // A file system may also leave the rest of the file as zeros.
        for padding in [0, whole.len() - cut] {
            fs::write(&path, [&whole[..cut], &vec![0; padding]].concat()).unwrap();
            let lines = whole[..cut].iter().filter(|&&byte| byte == b'\n').count() as u32;
            let expected: Vec<u32> = (1..lines).collect();
            assert_eq!(times(&deliver(&mut on_disk(folder.path()))), expected, "cut at {cut}");
        }
    }
}

#[test]
fn a_damaged_batch_costs_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let mut outbox = on_disk(folder.path());
    (1..=3).for_each(|time| push(&mut outbox, Kind::Events, time));
    drop(outbox);
    let path = files(folder.path()).remove(0);
    fs::write(
        &path,
        fs::read_to_string(&path).unwrap().replace("\"time_s\":2.0", "\"time_s\":9.0"),
    )
    .unwrap();
    assert_eq!(times(&deliver(&mut on_disk(folder.path()))), [1, 3]);
}

#[test]
fn a_segment_that_cannot_be_read_for_a_while_is_not_given_up() {
    let folder = tempfile::tempdir().unwrap();
    let mut outbox = on_disk(folder.path());
    (1..=2).for_each(|time| push(&mut outbox, Kind::Events, time));
    let (path, aside) = (files(folder.path()).remove(0), folder.path().join("aside"));
    fs::rename(&path, &aside).and_then(|()| fs::create_dir(&path)).unwrap();
    assert!(outbox.next(0.0).is_none());
    drop(outbox);
    drop(on_disk(folder.path()));
    fs::remove_dir(&path).and_then(|()| fs::rename(&aside, &path)).unwrap();
    assert_eq!(times(&deliver(&mut on_disk(folder.path()))), [1, 2]);
}

#[test]
fn a_full_spool_gives_up_samples_before_any_event_and_counts_them() {
    let folder = tempfile::tempdir().unwrap();
    let mut outbox = on_disk(folder.path());
    for time in 0..3000 {
        push(&mut outbox, if time % 30 == 0 { Kind::Events } else { Kind::Samples }, time);
        if time % 10 == 9 {
            outbox.store(Kind::Samples, 0);
        }
    }
    let bytes: u64 = files(folder.path()).iter().map(|path| path.metadata().unwrap().len()).sum();
    assert!(bytes <= 64_000, "{bytes}");
    let records = deliver(&mut outbox);
    let (events, samples): (Vec<_>, Vec<_>) =
        records.iter().partition(|r| r.values.contains_key("gauge"));
    assert_eq!(events.len(), 100);
    assert!(
        samples[0].time_s < 100.0,
        "old samples are thinned, not dropped, while that is enough"
    );
    assert!(times(&records).is_sorted());
    assert!(outbox.lost > 0 && outbox.lost as usize + records.len() == 3000);
}

#[test]
fn memory_is_bounded_when_there_is_no_spool() {
    let mut outbox = Outbox::open(None, Instant::now()).unwrap();
    push(&mut outbox, Kind::Events, 0);
    (1..=MOST_IN_MEMORY as u32 / 5 + 9).for_each(|time| push(&mut outbox, Kind::Samples, time));
    assert_eq!(outbox.lost, 10);
    assert_eq!(times(&deliver(&mut outbox))[..2], [0, 11]);
}

#[test]
fn what_was_stamped_before_a_clock_step_is_corrected() {
    let mut outbox = Outbox::open(None, Instant::now()).unwrap();
    push(&mut outbox, Kind::Samples, 5);
    outbox.set_stepped_s(1000.0);
    push(&mut outbox, Kind::Samples, 6);
    assert_eq!(times(&deliver(&mut outbox)), [1005, 1006]);
}

#[test]
fn a_newer_or_busy_spool_is_refused_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let table = SpoolTable { folder: folder.path().into(), size: Bytes::from_count(64e3) };
    let complaint = || format!("{:#}", Outbox::open(Some(&table), Instant::now()).err().unwrap());
    let running = on_disk(folder.path());
    assert!(complaint().contains("another node"));
    drop(running);
    fs::write(folder.path().join("000001-000000000001.events"), "lathewatch-spool 2\n?").unwrap();
    assert!(complaint().contains("newer release"));
    assert_eq!(files(folder.path()).len(), 1);
}

#[test]
fn a_spool_of_version_1_opens_whole() {
    let (folder, mut stored) = (tempfile::tempdir().unwrap(), BTreeMap::new());
    for file in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures/1/spool")) {
        fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
        for line in fs::read_to_string(file).unwrap().lines().skip(1) {
            let batch: serde_json::Value = serde_json::from_str(&line[9..]).unwrap();
            stored.insert(batch["seq"].as_u64(), batch["records"].as_array().unwrap().clone());
        }
    }
    let mut stored = Vec::from_iter(stored.into_values().flatten());
    for record in &mut stored {
        record["time_s"] = to_ms(record["time_s"].as_f64().unwrap()).into();
    }
    let delivered = serde_json::to_value(deliver(&mut on_disk(folder.path()))).unwrap();
    assert_eq!((stored.len(), delivered), (100, stored.into()));
}

#[test]
fn a_stored_batch_is_corrected_by_its_own_starts_clock_step() {
    let folder = tempfile::tempdir().unwrap();
    let batch =
        r#"{"boot":"b","seq":1,"stepped_s":5.0,"records":[{"time_s":7.0,"values":{"gauge":1.5}}]}"#;
    let segment = format!("lathewatch-spool 1\nad77f5c9 {batch}\n");
    fs::write(folder.path().join("000001-000000000001.events"), segment).unwrap();
    assert_eq!(times(&deliver(&mut on_disk(folder.path()))), [12]);
}

/// The input is a segment, whose lines of JSON are given their checksums.
#[test]
fn fuzz_spool() {
    crate::fuzz::run("spool", |bytes| {
        let sealed =
            |line: &[u8]| match line.strip_suffix(b"\n").filter(|json| json.starts_with(b"{")) {
                Some(json) => [format!("{:08x} ", crc32fast::hash(json)).as_bytes(), line].concat(),
                None => line.to_vec(),
            };
        let segment = Vec::from_iter(bytes.split_inclusive(|&byte| byte == b'\n').flat_map(sealed));
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("000001-000000000001.samples");
        fs::write(&file, &segment).unwrap();
        match Outbox::open(
            Some(&SpoolTable { folder: folder.path().into(), size: Bytes::from_count(64e3) }),
            Instant::now(),
        ) {
            Ok(mut outbox) => {
                deliver(&mut outbox);
                assert!(outbox.is_empty());
            }
            Err(_) => assert_eq!(fs::read(file).unwrap(), segment),
        }
    });
}

#[test]
fn a_daemon_that_holds_and_cannot_commit_is_sent_what_is_new() {
    let mut outbox = Outbox::open(None, Instant::now()).unwrap();
    (0..200).for_each(|_| outbox.push(Kind::Samples, vec![Record::at(0.0)]));
    let mut ack = Ack::new(outbox.boots[0].id.clone(), 0, false);
    let mut send_on = |outbox: &mut Outbox, held| {
        ack.held = held;
        outbox.hold(&ack);
        let sent = Vec::from_iter(std::iter::from_fn(|| outbox.next(0.0)?.seq));
        (sent[0], sent.len())
    };
    assert_eq!([None, Some(60)].map(|held| send_on(&mut outbox, held)), [(1, 64), (65, 60)]);
    outbox.rewind();
    assert_eq!([None, Some(124)].map(|held| send_on(&mut outbox, held)), [(1, 64), (125, 64)]);
    assert_eq!(outbox.entries.len(), 200);
}
