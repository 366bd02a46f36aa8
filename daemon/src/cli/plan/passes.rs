//! `plan passes`.

use anyhow::{Result, ensure};
use lathewatch_models::plan::passes::{
    least_time, shares, spring_passes, sprung_share, worthwhile,
};
use lathewatch_protocol::units::Dimension;
use serde_json::json;

use super::answer::{Drawing, Recommendation, digits};
use super::quantity::{of, plain, seconds, um};

/// Without times, coming back for another pass is taken to cost this many time constants.
const USUAL_OVERHEAD: f64 = 1.5;
/// How many spring passes are listed.
const LISTED: u32 = 12;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lathewatch plan passes --stock 0.49mm --error 10um --stiffness-ratio 2"
)]
pub struct Arguments {
    #[arg(long, value_name = "0.5mm", value_parser = um(1.0, 1e5), allow_hyphen_values = true)]
    stock: f64,
    /// How much of it may be left
    #[arg(long, value_name = "10um", value_parser = um(0.01, 1e5), allow_hyphen_values = true)]
    error: f64,
    /// [default: as many as are worth it]
    #[arg(long, value_name = "4", value_parser = clap::value_parser!(u32).range(1..=50), allow_hyphen_values = true)]
    passes: Option<u32>,
    /// The time that a deflection takes to fall to 37% as the tool cuts on
    #[arg(long, value_name = "5s", value_parser = seconds(0.01, 1e4), allow_hyphen_values = true)]
    time_constant: Option<f64>,
    /// What each pass costs out of the cut [default: 1.5 time constants]
    #[arg(long, value_name = "8s", value_parser = seconds(0.0, 1e4), requires = "time_constant", allow_hyphen_values = true)]
    return_time: Option<f64>,
    /// The cut's stiffness over the machine's, for spring passes
    #[arg(long, value_name = "2", value_parser = plain(0.001, 1000.0), allow_hyphen_values = true)]
    stiffness_ratio: Option<f64>,
    /// In its place: the radial force for each mm of depth
    #[arg(long, value_name = "800N/mm", value_parser = of(Dimension::Stiffness, "N/mm", 1.0, 1e6), conflicts_with = "stiffness_ratio", allow_hyphen_values = true)]
    cutting_stiffness: Option<f64>,
    #[arg(long, default_value = "25kN/mm", value_parser = of(Dimension::Stiffness, "N/mm", 10.0, 1e7), allow_hyphen_values = true)]
    machine_stiffness: f64,
}

pub fn answer(asked: &Arguments) -> Result<Recommendation> {
    let (mut answer, reduction) = (Recommendation::default(), asked.stock / asked.error);
    ensure!(
        reduction > 1.0,
        "--error leaves all the stock on: give less than {}um",
        digits(asked.stock, 3)
    );
    let overhead =
        asked.return_time.zip(asked.time_constant).map_or(USUAL_OVERHEAD, |(back, tau)| back / tau);
    let best = worthwhile(reduction, overhead);
    let passes = asked.passes.unwrap_or(best);
    let (unit, scale) =
        asked.time_constant.map_or(("time constants", 1.0), |seconds| ("s", seconds));

    answer.table.push(["Pass", "Takes, µm", "Share", "Leaves, µm"].map(Into::into).into());
    let (mut left_um, mut split) = (asked.stock, Vec::new());
    for (pass, share) in (1..).zip(shares(reduction, passes)) {
        left_um -= share * asked.stock;
        split.push(json!({"pass": pass, "share": share, "removes_um": share * asked.stock, "leaves_um": left_um}));
        answer.table.push(vec![
            format!("{pass}"),
            digits(share * asked.stock, 3),
            format!("{:.1}%", 100.0 * share),
            digits(left_um, 3),
        ]);
    }
    let time = least_time(reduction, passes);
    answer.decision = format!(
        "Take {passes} {}, in {} {unit} of cutting.",
        if passes == 1 { "pass" } else { "passes" },
        digits(time * scale, 3)
    );
    if passes != best {
        answer.decision += &format!(" With the time to come back, {best} would be fastest.");
    }
    let counts = || 1..=(passes.max(best) + 2).max(6);
    let times: Vec<String> =
        counts().take(10).map(|count| digits(least_time(reduction, count) * scale, 3)).collect();
    answer.say("With 1, 2, … passes", format!("{} {unit}", times.join(", ")));
    for (key, value) in [
        ("passes", json!(passes)),
        ("worthwhile_passes", json!(best)),
        ("split", json!(split)),
        ("time_constants", json!(time)),
        ("time_s", json!(asked.time_constant.map(|seconds| time * seconds))),
        ("times", counts().map(|count| json!({"passes": count, "time_constants": least_time(reduction, count)})).collect()),
    ] {
        answer.put(key, value);
    }
    if let Some(ratio) =
        asked.stiffness_ratio.or(asked.cutting_stiffness.map(|cut| cut / asked.machine_stiffness))
    {
        let needed = spring_passes(ratio, reduction);
        let sprung: Vec<f64> =
            (1..=needed.min(LISTED)).map(|pass| sprung_share(ratio, pass)).collect();
        let said: Vec<String> =
            sprung.iter().take(5).map(|share| format!("{:.1}%", 100.0 * share)).collect();
        answer.say(
            "At one setting",
            format!(
                "one pass and {} spring passes, having removed {}{}",
                needed - 1,
                said.join(", "),
                if needed > 5 { ", …" } else { "" }
            ),
        );
        answer
            .put("spring", json!({"stiffness_ratio": ratio, "passes": needed, "removed": sprung}));
    }
    answer.drawing = Drawing::new(
        "The time for each count of passes",
        "passes",
        if scale == 1.0 { "τ" } else { "s" },
    );
    for (name, each) in [("in the cut", 0.0), ("with coming back", overhead)] {
        let time = |count: u32| {
            (f64::from(count), (least_time(reduction, count) + each * f64::from(count)) * scale)
        };
        answer
            .drawing
            .curves
            .push((name.into(), counts().skip(usize::from(best > 2)).map(time).collect()));
    }
    answer.drawing.marks =
        vec![(best.into(), (least_time(reduction, best) + overhead * f64::from(best)) * scale)];
    Ok(answer)
}
