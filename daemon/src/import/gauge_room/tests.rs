use lathewatch_engine::setup::{FeatureSetup, PartSetup};
use lathewatch_protocol::config_file::ConfigFile;

use super::*;

pub(super) fn features() -> Vec<FeatureSetup> {
    let feature = |name, kind, mm| {
        format!(
            "{{ name = '{name}', kind = '{kind}', nominal = '{mm} mm', upper = '0 mm', lower = '-0.025 mm', tool = 3 }}"
        )
    };
    let all = [
        feature("journal", "outer", 40),
        feature("seat", "outer", 30),
        feature("shoulder", "length", 55),
    ];
    let text = format!("name = 'shaft'\nfeature = [{}]", all.join(","));
    ConfigFile::from_text("".as_ref(), &text).parse::<PartSetup>().unwrap().feature
}

fn read(path: &Path, features: Features) -> Result<Contents> {
    Reader { features, layouts: &[], order: None, zone: &TimeZone::fixed(jiff::tz::offset(1)) }
        .read(path)
}

/// What a file gives: each feature's sizes, and the causes of what is left out, or why it asks.
fn told_of(path: &Path) -> String {
    let (features, contents) = (features(), read(path, &features()));
    let contents = match contents {
        Ok(contents) => contents,
        Err(why) => return format!("{why:#}"),
    };
    let sizes = contents.results.iter().map(|one| {
        let characteristic = &contents.characteristics[one.characteristic];
        let name = characteristic
            .feature(&features)
            .map_or(format!("?{}", characteristic.key), |f| f.name.clone());
        let part = one
            .part
            .map(|part| format!(" of {part}"))
            .or(one.serial.as_ref().map(|serial| format!(" of {serial}")));
        let time = one
            .time_s
            .map(|time_s| format!(" at {}", Timestamp::from_second(time_s as i64).unwrap()));
        format!("{name} {}{}{}", one.value, part.unwrap_or_default(), time.unwrap_or_default())
    });
    let causes = contents.left_out.iter().map(|(cause, count)| format!("{count}: {cause}"));
    let doubt =
        contents.tables.iter().flat_map(|table| &table.doubt).map(|why| format!("asks: {why}"));
    Vec::from_iter(sizes.chain(causes).chain(doubt)).join("; ")
}

fn told(text: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    told_of(file.path())
}

#[test]
fn a_table_that_fits_the_job_in_one_way_is_read_whatever_its_shape_and_its_headings() {
    for (text, sizes) in [
        ("Kohde;Mitta\njournal;39,988\n", "journal 39.988"),
        (
            "Characteristic,Value,Upper Limit,Result\njournal,40.000,40.000,39.981\n",
            "journal 39.981",
        ),
        ("Feature,Value,Result\njournal,40.000,PASS\n", "journal 40"),
        ("Feature,Axis,MEAS\njournal,Z,40.031\n,D,39.988\n", "?journal Z 40.031; journal 39.988"),
        (
            "Feature,Axis,MEAS\njournal,Z,40.031\nshoulder,Z,54.99\n",
            "?journal 40.031; shoulder 54.99",
        ),
        ("Name,Nominal,Part 7,Part 8\nseat,30.0,29.99,29.98\n", "seat 29.99 of 7; seat 29.98 of 8"),
        (
            "Part,journal (mm),runout\nMean,39.9,0.1\n7,39.988*,0.004\n",
            "journal 39.988 of 7; ?runout 0.004 of 7; 2: its row is of no part",
        ),
        (
            "Date: 2026-01-02\nTime: 7:00\n\nid,actual,status\nseat,29.99,ok\nseat,3.1,void\n",
            "seat 29.99 at 2026-01-02T06:00:00Z; 1: the file marks it as not valid",
        ),
        ("Feature,Nominal,08:00,09:00\nseat,30,29.991,29.993\n", "seat 29.991; seat 29.993"),
        (
            "Feature,Actual,,Feature,Actual\njournal,39.991,,seat,29.991\n",
            "journal 39.991; seat 29.991",
        ),
        (
            "Feature,Sample,Value\njournal,USL,40.000\njournal,1,39.981\njournal,2,39.986\njournal,Mean,39.984\n",
            "journal 39.981; journal 39.986; 2: its row is of no part",
        ),
        (
            "Part,journal\n1,39.986\n2R,39.985\nAvg 1-2,39.985\n+3 sigma,40.004\n",
            "journal 39.986 of 1; journal 39.985 of 2R; 2: its row is of no part",
        ),
        (
            "Part,Feature,Actual\n1,journal,39.991\n,seat,29.991\n2,\"\"\"\",29.992\n",
            "journal 39.991 of 1; seat 29.991 of 1; seat 29.992 of 2",
        ),
        (
            "journal\nPart,Actual\n1,39.981\n\nseat\nPart,Actual\n1,29.984\n",
            "journal 39.981 of 1; seat 29.984 of 1",
        ),
        (
            "Part,journal\n1,39.993\n\nInside\nPart,seat\n1,29.996\n",
            "journal 39.993 of 1; seat 29.996 of 1",
        ),
        (
            "Check,Result\nBurrs,OK\nThread,GO\njournal,39.994\nRust,OK\n",
            "journal 39.994; 3: it has no number",
        ),
        ("Name,Value,Deviation\njournal,39.981,-0.019\n", "journal 39.981"),
        (
            "Program,Serial,Judgment,journal\n,,Auslegung,40.000\nshaft,7,OK,39.981\nshaft,8,OK,39.983\n,,Mean,39.982\n",
            "journal 39.981 of 7; journal 39.983 of 8; 2: its row is of no part",
        ),
        (
            "Feature,Actual\njournal,39.991\nfinish,a scratch\nseat,29.991\n",
            "journal 39.991; seat 29.991; 1: it has no number",
        ),
        (
            "Feature,Actual\njournal,39.991\n\nRoom,Degrees\nnoon,20.4\n",
            "journal 39.991; 1: it is in another table, which has no size of a feature",
        ),
        (
            "Serial:,A1\nFeature,Actual\nseat,29.991\n\nSerial:,A2\nFeature,Actual\nseat,29.992\n",
            "seat 29.991 of A1; seat 29.992 of A2",
        ),
        (
            "Feature,Actual\njournal,39.991 / 39.993\nseat,29.991\n",
            "seat 29.991; 1: its cell has something else beside the size",
        ),
        (
            "id,actual,note\nseat,29,988\nseat,n/a\nseat,30 deg\n",
            "1: it has no number; 1: its row has more cells than it should: put decimal commas in quotes; 1: its unit \"deg\" is no length",
        ),
    ] {
        assert_eq!(told(text), sizes, "{text}");
    }
}

#[test]
fn a_table_that_can_be_read_in_two_ways_gives_nothing_and_asks() {
    for text in [
        "Name,Value,Mitattu\njournal,40.000,39.981\n",
        "Name,Value,Deviation\njournal,40.000,-0.019\n",
        "Kohde,A,B\njournal,39.990,39.981\n",
        "Name,Actual 1,Actual 2\njournal,39.990,39.981\n",
        "Kohde,Mitta\nKreis1,39.981\n",
        "Kohde;Nimellis;Poikkeama\njournal;39,990;0,001\n",
        "Kohde;Alaraja\njournal;39,975\n",
        "Feature,Size\njournal,39.988\nseat,29.987\n",
        "Feature,Value,Result\njournal,39.990,\n",
        "Feature,Nominal,Deviation\njournal,40.000,-0.009\n",
        "Feature,Actual,Recheck\njournal,40.010,39.991\nseat,29.991,\n",
        "Feature,Nominal,Measured,,\njournal,40,39.991,39.993,40.030\n",
        "Feature,Nominal,Actual\njournal,40,39.991\n\nFeature,Actual,Nominal\njournal,39.992,40\n",
        "Mitta\n39.981\n39.982\n",
        "Feature,Actual,Kohde,Mitta\njournal,39.991,seat,29.991\n",
        "Feature,Actual,Remeasured\njournal,39.991,\nseat,30.030,30.000\n",
        "Feature,Actual,Inspector\njournal,39.994,39.993\n",
        "Part,journal\n1,39.991\n2,39.992\nrework,39.993\n",
        "Cecha;Sztuka;Wynik\njournal;1;39,991\njournal;2;39,985\njournal;średnia;39,988\n",
        "Part,Time,journal\nMaster,2026-01-02 06:00,40.003\n1,2026-01-02 06:01,39.989\n",
        "Rivi,journal\nYläraja,40.000\nEka,39.981\n",
    ] {
        assert!(told(text).starts_with("asks: "), "{text}: {}", told(text));
    }
    assert!(told("Ring the customer, today.\n").contains("no header"));
    assert!(told("journal  39.991\nseat  29.991\n").contains("a size of journal"));
}

#[test]
fn confirming_each_proposal_in_turn_gives_every_size_of_a_file() {
    for (text, sizes) in [
        ("Feature,Nominal,Measured,,\njournal,40,39.991,39.993,40.030\n", [39.991, 39.993, 40.03]),
        (
            "Feature,Value,Result 1,Result 2,Result 3\nseat,30,29.991,29.992,29.993\n",
            [29.991, 29.992, 29.993],
        ),
        (
            "Feature,Nominal,Mitta 1,Mitta 2,Mitta 3\nseat,30,29.991,29.992,29.993\n",
            [29.991, 29.992, 29.993],
        ),
        (
            "Feature,Nominal,Actual\njournal,40,39.991\nFeature,Actual,Nominal\nseat,29.991,30\nshoulder,54.991,55\n",
            [39.991, 29.991, 54.991],
        ),
        (
            "Merkmal;Ist\njournal;39,991\nshoulder;54,991\nOP20\nElement;Soll;Messwert\nseat;30,000;29,991\n",
            [39.991, 54.991, 29.991],
        ),
        ("journal,39.991\nseat,29.991\nshoulder,54.991\n", [39.991, 29.991, 54.991]),
        (
            "Kohde;Pièce 1;Pièce 2;Pièce 3;Moyenne\nseat;29,991;29,992;29,996;29,993\n",
            [29.991, 29.992, 29.996],
        ),
        (
            "Feature,Sample,Measured\nseat,1,29.991\n,2,29.992\n,3,29.996\n,Average,29.993\n",
            [29.991, 29.992, 29.996],
        ),
        ("Part,seat\n1,29.991\n2,29.992\n,29.993\n", [29.991, 29.992, 29.993]),
        ("Feature,Actual\nseat,29.991\n,29.992\n,29.993\n", [29.991, 29.992, 29.993]),
    ] {
        let (file, mut layouts) = (tempfile::NamedTempFile::new().unwrap(), Vec::new());
        std::fs::write(&file, text).unwrap();
        let results = loop {
            let reader = Reader {
                features: &features(),
                layouts: &layouts,
                order: None,
                zone: &TimeZone::UTC,
            };
            let Contents { results, tables, .. } = reader.read(file.path()).unwrap();
            let Some(asked) = tables.into_iter().find(|table| table.doubt.is_some()) else {
                break results;
            };
            layouts.push(asked.layout);
            assert!(results.is_empty() && layouts.len() <= 2, "{text}");
        };
        assert_eq!(Vec::from_iter(results.iter().map(|one| one.value)), sizes, "{text}");
    }
}

#[test]
fn rows_of_samples_are_proposed_as_one_characteristic_and_a_layout_keeps_to_its_own_headings() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "V1,V2,V3\n39.98,39.99,39.97\n39.96,39.95,39.94\n").unwrap();
    let Table { top, layout, .. } = read(file.path(), &features()).unwrap().tables.remove(0);
    let values = Vec::from_iter(layout.read(&top).into_iter().map(|item| item.name + &item.text));
    assert_eq!(values.join(" "), "V39.98 V39.99 V39.97 V39.96 V39.95 V39.94");

    let [two, three] = [&top.header[..2], &top.header];
    let columns = two.iter().map(|heading| (heading.clone(), Role::Size)).collect();
    let each = Layout { columns, ..Layout::default() }.bound_to(two);
    assert!(layout.is_for(two) && each.is_for(two) && !each.is_for(three));
}

#[test]
fn a_header_file_gives_its_table_the_time_and_the_unit() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write(
        "a_7_hdr.txt",
        "planid\tpartnb\tdate\ttime\tlengthunit\t\nshaft\t7\t2024-3-18\t2:05:09 PM\tMM\nEND\n",
    );
    write(
        "a_7_chr.txt",
        "planid\tid\ttype\tactual\tnominal\t\nshaft\tjournal\tD1\t39.998\t40.0\nEND\n",
    );
    assert_eq!(
        told_of(&folder.path().join("a_7_chr.txt")),
        "journal 39.998 of 7 at 2024-03-18T13:05:09Z"
    );
}

#[test]
fn a_workbook_gives_every_sheet_of_one_shape_and_none_that_is_hidden() {
    let sheet = |heading: &str, size| {
        format!(
            "<row><c t='str'><v>Feature</v></c><c t='str'><v>{heading}</v></c></row><row><c t='str'><v>journal</v></c><c><v>{size}</v></c></row>"
        )
    };
    let told = |sheets: &[(&str, String)]| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, crate::import::tests::workbook_of(sheets)).unwrap();
        told_of(file.path())
    };
    let (old, first) = (("hidden", sheet("Actual", 39.9)), ("visible", sheet("Actual", 39.98)));
    assert_eq!(
        told(&[old, first.clone(), ("visible", sheet("Actual", 39.99))]),
        "journal 39.98; journal 39.99"
    );
    assert!(told(&[first, ("visible", sheet("Result", 39.99))]).contains("several of its sheets"));
}

#[test]
fn a_qdas_file_is_read_by_its_own_rules() {
    let head = "K1002/1 shaft\nK2002/1 journal\nK2142/1 Millimeter\nK2002/2 thread\nK2004/2 1\n";
    for (values, sizes) in [
        (
            "39.98\x140\x1425-03-17/22:00:00\x0f1000\x140\x140\x140\x1425-03-17/22:00:00",
            "journal 39.98 at 2025-03-17T21:00:00Z; 1: it is a check, and no size",
        ),
        ("K0001/1 3.998E+0001\nK0004/1 3/4/25/6:00:00", "journal 39.98 at 2025-03-04T05:00:00Z"),
        (
            "K0001/1 39.98\nK0001/1 39.99\nK0002/1/1 129\nK0014/1/2 A7",
            "journal 39.99 of A7; 1: the file marks it as not valid",
        ),
        (
            "K0001/1 41.0\nK0015/1 40\nK0001/1 0\nK0002/1 256",
            "1: it is of a raw part; 1: it only holds a place",
        ),
        (
            "K1002/2 pin\nK2002/3 journal\nK0001/1 39.98\nK0001/3 39.96",
            "?shaft journal 39.98; ?pin journal 39.96",
        ),
    ] {
        assert_eq!(told(&format!("{head}{values}\n")), sizes);
    }
}

const QIF: &str = include_str!("../../../../tests/fuzz/gauge_room_file/qif");

#[test]
fn qif_gives_its_diameter_with_its_unit_its_time_and_its_serial_number() {
    let (whole, time) = (told(QIF), "of S9 at 2026-01-02T06:00:00Z");
    assert_eq!(whole, format!("journal 1.5743 {time}; ?journal Position 0.001 {time}"));
    assert_eq!(told(&QIF.replace("CharacteristicMeasurement", "CharacteristicActual")), whole);
    assert!(
        told(&QIF[..400]).contains("half written")
            && told("<?xml version='1.0'?><a/>").contains("only QIF")
    );
    assert!(
        told(&format!("<?xml version='1.0'?>{}", "<a>".repeat(100_000))).contains("too deeply")
    );
}

fn saved(text: &str) -> (bool, Result<Vec<FileReading>>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    (
        looks_unfinished(file.path()).unwrap(),
        read(file.path(), &[]).map(|contents| contents.results),
    )
}

#[test]
fn one_result_is_the_same_in_every_format_and_a_second_like_it_is_another() {
    let same = [
            "K2002/1 od\nK2142/1 mm\nK0001/1 24,990\nK0004/1 02.01.2024/07:00:00\n",
            "Feature;Date;Time;Measured;Unit\nod;2024-01-02;07:00;24,99;mm\ncone;2024-01-02;07:00;30;deg\n",
            "\u{feff}characteristic,time,value,unit\r\nod,2024-01-02T06:00:00Z,24.9900,mm\r\nod,2024-01-02T06:01:00Z,n/a,mm\r\n",
        ]
        .map(|text| saved(text).1.unwrap());
    assert!(same.iter().all(|one| *one == same[0]));
    assert_eq!(
        (same[0].len(), same[0][0].value, same[0][0].time_s),
        (1, 24.99, Some(1_704_175_200.0))
    );
    let ids = |text| Vec::from_iter(saved(text).1.unwrap().into_iter().map(|result| result.id));
    let (first, longer) = (ids("id,actual\nod,1.5\n"), ids("id,actual\nod,1.5\nod,1.5\n"));
    assert!(first[0] == longer[0] && longer[0] != longer[1]);
}

#[test]
fn a_file_that_stops_short_or_leaves_its_dates_open_is_known() {
    let short = [
        "id,actual\nod,24.9",
        "K2002/1 od\nK0001/1 24.99\n",
        "id,actual\nod,24.99\n",
        "id,actual\nod,24.99\nEND",
        "K2002/1 od\n24.99\nK0081/1 2",
    ];
    assert_eq!(short.map(|text| saved(text).0), [true, true, false, false, false]);
    assert!(told("id,actual,time\njournal,39.99,02/01/2024 07:00\n").contains("date_order"));
}

#[test]
fn a_size_that_was_cut_off_is_told_from_one_that_only_lacks_a_line_end() {
    for (rows, cut) in [
        ("od;39.98", true),
        ("od;39,9", true),
        ("od;3", true),
        ("od;39.9812\nod;39.981", true),
        ("od;39.980", false),
        ("od;39,9812\nod;39,9800", false),
        ("od;39.98\n", false),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("id;actual\n{rows}")).unwrap();
        let results = read(file.path(), &[]).unwrap().results;
        assert_eq!(ends_within_a_size(file.path(), &results).unwrap(), cut, "{rows}");
    }
}

#[test]
fn the_day_of_writing_with_no_time_is_no_time() {
    let today = jiff::tz::offset(1).to_datetime(Timestamp::now()).date();
    let results = saved(&format!("id,actual,date\nod,1.5,2024-01-02\nod,1.5,{today}\n")).1.unwrap();
    assert_eq!([results[0].time_s, results[1].time_s], [Some(1_704_150_000.0), None]);
}

#[test]
fn fuzz_gauge_room_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    crate::fuzz::run("gauge_room_file", |bytes| {
        std::fs::write(&file, bytes).unwrap();
        assert!(
            read(file.path(), &features())
                .unwrap_or_default()
                .results
                .iter()
                .all(|result| result.value.is_finite())
        );
    });
}
