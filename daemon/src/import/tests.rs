use super::*;

type Rows = Vec<(f64, Vec<Option<f64>>)>;

fn read_with(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Rows, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let all = || -> Result<Rows> {
        let (mut log, mut row, mut rows) =
            (Log::open(file.path(), options)?, Row::default(), Vec::new());
        while log.read(&mut row)? {
            rows.push((
                row.time_s,
                row.values.iter().map(|v| v.map(|v| (v * 1e6).round() / 1e6)).collect(),
            ));
        }
        Ok(rows)
    };
    all().map_err(|error| format!("{error:#}"))
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Rows, String> {
    read_with(bytes, &Options::default())
}

fn times(cells: &[&str]) -> Result<Vec<f64>, String> {
    read(format!("time;bed_C\n{};1\n", cells.join(";1\n")))
        .map(|rows| rows.iter().map(|row| row.0).collect())
}

const CLEAN: &str = "time_s,bed_C,size_um\n0,20.5,-1.25\n1500,21,\n";

#[test]
fn a_log_as_people_save_it_reads_like_the_clean_one() {
    let clean = read(CLEAN).unwrap();
    assert_eq!(clean, [(0.0, vec![Some(20.5), Some(-1.25)]), (1500.0, vec![Some(21.0), None])]);
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let worded = "Time (s);Bed [°C];Size [\u{b5}m]\r\n0;20,5;-1,25\r\n1.500;21;\r\n";
    let saved: [Vec<u8>; 14] = [
        format!("\u{feff}{CLEAN}").into(),
        utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(worded).0.into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.to_uppercase().into(),
        format!("Warm-up, lathe 2\nTime,14:05\n\n{CLEAN},,\n \n").into(),
        format!("sep=,\n```\n{CLEAN}```\n").into(),
        "time_s,bed_C,size_um\ns,°C,µm\n0,20.5,-1.25\ntime_s,bed_C,size_um\n1500,21".into(),
        "time_s, bed_C, size_um, note\n\"0\", \"20,5\", \
         \"\u{2212}1,25\", \"two\nlines\"\n1 500,21,n/a,1/2\" bar\n"
            .into(),
        "time_min,bed_°F,size_mm\n0,68.9,-0.00125\n25,69.8,#N/A\n".into(),
        "time_s,bed_C,size_um\n0 s,20.5 °C,-0.00125 mm\n\"1,500\",21,NaN\n".into(),
        "Date;Time;bed_C;size_um\n31.01.2024;23:50:00;20.5;-1.25\n01.02.2024;00:15:00;21;\n".into(),
        "time\tbed_C\tsize_um\n23:50\t20.500\t-1.250\n00:15\t21.000\t\n".into(),
    ];
    for bytes in saved {
        assert_eq!(read(&bytes), Ok(clean.clone()), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn the_usual_spellings_of_a_date_agree() {
    for pair in [
        ["2024-01-31T23:30:00Z", "2024-02-01T01:00:00.000+00:00"],
        ["2024-01-31 23:30+01:00", "2024-02-01 02:00+0200"],
        ["2024/01/31 23:30", "2024/2/1 1:00"],
        ["31/01/2024 23:30", "01/02/2024 01:00"],
        ["1/31/24 11:30:00 PM", "2/1/24 1:00:00 AM"],
        ["31-Jan-24 23:30", "1-Feb-24 01:00"],
        ["January 31, 2024 11:30 pm", "February 1st, 2024 at 1:00 a.m."],
        ["Wed Jan 31 23:30:00 UTC 2024", "Thu Feb  1 01:00:00 UTC 2024"],
        ["20240131T233000", "20240201T010000"],
        ["2024年1月31日 23:30", "2024年2月1日 1:00"],
    ] {
        assert_eq!(times(&pair), Ok(vec![0.0, 5400.0]), "{pair:?}");
    }
}

#[test]
fn an_open_question_is_settled_by_a_later_row_or_names_its_flag() {
    assert_eq!(times(&["01/02/2024", "02/02/2024", "13/02/2024"]).unwrap()[1], 86_400.0);
    assert_eq!(times(&["01/02/2024 08:00", "01/02/2024 09:00"]), Ok(vec![0.0, 3600.0]));
    let error = times(&["01/02/2024", "02/02/2024"]).unwrap_err();
    assert!(error.contains("line 3") && error.contains("--date-order"), "{error}");

    let doubtful = "time_s;size_um\n0;1,234\n";
    assert_eq!(read(format!("{doubtful}1;0,5\n")).unwrap()[0].1, [Some(1.234)]);
    assert!(read(doubtful).unwrap_err().contains("--decimal"));
    let points = Options { decimal: Some(Mark::Point), ..Options::default() };
    assert_eq!(read_with(doubtful, &points).unwrap()[0].1, [Some(1234.0)]);

    assert!(times(&["45322.25", "45322.26"]).unwrap_err().contains("--map time=time:d"));
}

#[test]
fn a_broken_log_says_where_and_why() {
    for (text, cause) in [
        ("", "empty"),
        ("t,size_um\n0,1\n", "--map time=COLUMN"),
        ("time_s,size_um\n0,1,5\n", "line 2: it has more cells"),
        ("time_s,size_um\n0,about 5\n", "line 2: column size_um: \"about 5\" is not a number"),
        ("time_s,size_um\n0,1\n,2\n", "line 3: \"\" in column time_s is not a time"),
        ("time_s,size_um\n9,1\n8,1\n", "oldest first"),
        ("time_s,size_um\n0,\"1\n1,2\n", "line 2: a quote"),
        ("time_s,size_um,size_mm\n", "--ignore"),
        ("PK\x03\x04", "save the sheet as CSV"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert!(read("x".repeat(3 << 20)).unwrap_err().contains("1 MiB"));
}

#[test]
fn flags_map_other_names_and_units() {
    let map =
        ["time=Elapsed:min", "temperature=Bed temp:F"].map(|flag| flag.parse().unwrap()).into();
    let options = Options {
        map,
        size: Some("dia_mm".into()),
        ignore: vec!["*_C".into()],
        ..Options::default()
    };
    let rows = read_with("Elapsed,Bed temp,dia_mm,size_um,air_C\n2,68,0.004,9,9\n", &options);
    assert_eq!(rows, Ok(vec![(120.0, vec![Some(20.0), Some(4.0)])]));
    let slip = Options { size: Some("size_mu".into()), ..Options::default() };
    assert!(read_with(CLEAN, &slip).unwrap_err().contains("Did you mean size_um?"));
}
