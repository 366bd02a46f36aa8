//! `plan setup`.

use anyhow::{Context, Result, ensure};
use lathewatch_engine::setup::{FeatureKind, FeatureSetup};
use lathewatch_models::plan::setup::{Process, Run};
use lathewatch_models::wear::path_m;
use lathewatch_protocol::units::Dimension;
use serde_json::json;

use super::answer::{Drawing, Recommendation, digits, percent};
use super::learned::{Learned, Source};
use super::quantity::{minutes, mm, of, plain, um};

#[derive(clap::Args)]
#[command(after_help = "Example:
  lathewatch plan setup --tolerance 40um --scatter 2um --measuring 3um \\
      --target 39.98mm --diameter 40mm --length 30mm --feed 0.08mm \\
      --thermal-drift 4um/h --part-time 80s")]
pub struct Arguments {
    /// The whole band
    #[arg(long, value_name = "40um", value_parser = um(0.5, 20_000.0), allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// The middle of the tolerance, to have the size to set as a whole size
    #[arg(long, value_name = "39.98mm", value_parser = mm(0.01, 20_000.0), allow_hyphen_values = true)]
    target: Option<f64>,
    /// [default: outer]
    #[arg(long)]
    kind: Option<FeatureKind>,
    /// The standard deviation from part to part
    #[arg(long, value_name = "2um", value_parser = um(0.01, 5000.0), allow_hyphen_values = true)]
    scatter: Option<f64>,
    /// How many parts the size is set from
    #[arg(long, default_value_t = 4, value_parser = clap::value_parser!(u32).range(1..=1000), allow_hyphen_values = true)]
    trial_parts: u32,
    /// The range of the error of adjusting the tool
    #[arg(long, default_value = "0um", value_parser = um(0.0, 5000.0), allow_hyphen_values = true)]
    regulation: f64,
    /// The range of the gauge's error
    #[arg(long, default_value = "0um", value_parser = um(0.0, 5000.0), allow_hyphen_values = true)]
    measuring: f64,
    /// The error of form, as `plan shaft` gives it
    #[arg(long, default_value = "0um", value_parser = um(0.0, 20_000.0), allow_hyphen_values = true)]
    form: f64,
    /// What wear adds to the size's error with each part [default: from the cutting path]
    #[arg(long, value_name = "0.3um", value_parser = um(0.0, 5000.0), allow_hyphen_values = true)]
    wear_per_part: Option<f64>,
    #[arg(long, value_name = "40mm", value_parser = mm(0.5, 5000.0), requires_all = ["length", "feed"], allow_hyphen_values = true)]
    diameter: Option<f64>,
    /// Of the cut
    #[arg(long, value_name = "30mm", value_parser = mm(0.01, 30_000.0), requires = "diameter", allow_hyphen_values = true)]
    length: Option<f64>,
    #[arg(long, value_name = "0.08mm", value_parser = mm(0.005, 10.0), requires = "diameter", allow_hyphen_values = true)]
    feed: Option<f64>,
    /// Radial wear for each km of cutting path [default: 6.5um]
    #[arg(long, value_name = "LENGTH", value_parser = um(0.01, 1000.0), requires = "diameter", allow_hyphen_values = true)]
    wear_per_km: Option<f64>,
    /// How fast heat moves the size, with its sign
    #[arg(long, value_name = "4um/h", value_parser = of(Dimension::Velocity, "um/h", -5000.0, 5000.0), allow_hyphen_values = true)]
    thermal_drift: Option<f64>,
    /// From one part to the next
    #[arg(long, value_name = "80s", value_parser = minutes(0.001, 1e4), allow_hyphen_values = true)]
    part_time: Option<f64>,
    /// The share of the tolerance between the classic rules' warning limits
    #[arg(long, default_value = "0.6", value_parser = plain(0.2, 0.95), allow_hyphen_values = true)]
    warning: f64,
    /// Set the size this far from the middle, in place of the best
    #[arg(long, value_name = "LENGTH", value_parser = um(-20_000.0, 20_000.0), allow_hyphen_values = true)]
    off_centre: Option<f64>,
    #[command(flatten)]
    source: Source,
}

impl Arguments {
    /// What wear and heat add to the size with each part.
    fn drift_um(
        &self,
        per_radial: f64,
        learned: &Learned,
        answer: &mut Recommendation,
    ) -> Result<f64> {
        let learned_values = &learned.learned_values;
        let wear_um = match (self.diameter, self.length, self.feed) {
            (Some(diameter), Some(length), Some(feed)) if self.wear_per_part.is_none() => {
                let per_km = learned.or_handbook(
                    answer,
                    "wear rate",
                    self.wear_per_km,
                    learned_values.wear_per_km_um,
                    6.5,
                );
                per_radial.abs() * per_km * path_m(diameter, length, feed) / 1000.0
            }
            _ => {
                let per_part =
                    learned_values.wear_per_part_um.map(|radial| radial * per_radial.abs());
                learned.choose(answer, "wear rate", self.wear_per_part, per_part).unwrap_or(0.0)
            }
        };
        let part_min = self.part_time.or(learned_values.part_s.map(|seconds| seconds / 60.0));
        let heat_um = match learned.choose(
            answer,
            "thermal drift",
            self.thermal_drift,
            learned_values.heat_um_per_h,
        ) {
            Some(per_h) => {
                per_h / 60.0 * part_min.context("--thermal-drift needs --part-time, such as 80s")?
            }
            None => 0.0,
        };
        let wear_um = wear_um.copysign(per_radial);
        answer.show("wear_per_part_um", "Wear, each part", wear_um, "µm");
        answer.show("heat_per_part_um", "Heat, each part", heat_um, "µm");
        answer.warn_unless(
            wear_um * heat_um >= 0.0,
            "heat offsets wear here, so once the machine is warm the size will drift differently",
        );
        Ok(wear_um + heat_um)
    }
}

pub fn answer(asked: &Arguments) -> Result<Recommendation> {
    let (mut answer, learned) = (Recommendation::default(), asked.source.load()?);
    let learned_values = &learned.learned_values;
    let tolerance_um = asked
        .tolerance
        .or(learned_values.tolerance_um)
        .context("give --tolerance, such as 40um")?;
    let scatter_um =
        learned.choose(&mut answer, "scatter", asked.scatter, learned_values.scatter_um);
    let scatter_um =
        scatter_um.context("give --scatter, such as 2um, or a --machine that has learned it")?;
    ensure!(
        asked.form < tolerance_um,
        "--form takes the whole tolerance: give less, or correct it with `plan shaft`"
    );
    let kind = asked.kind.or(learned_values.kind).unwrap_or_default();
    let per_radial = FeatureSetup { kind, ..Default::default() }.wear_gain();

    let budget = |process: &Process| {
        [
            (
                "scatter",
                "Scatter, 6σ",
                6.0 * scatter_um,
                "a steadier process or a wider --tolerance",
            ),
            ("trial_parts", "Mean of the trial parts", process.trial_um(), "more --trial-parts"),
            (
                "setting",
                "Adjusting and measuring",
                process.setting_um(),
                "a finer gauge or adjustment",
            ),
            ("form", "Form", asked.form, "a corrected pass, from `plan shaft`"),
        ]
    };
    let Arguments {
        trial_parts,
        regulation: regulation_um,
        measuring: measuring_um,
        form: form_um,
        ..
    } = *asked;
    let mut process = Process {
        tolerance_um,
        scatter_um,
        trial_parts,
        regulation_um,
        measuring_um,
        form_um,
        drift_um: 0.0,
    };
    for (_, label, um, _) in budget(&process) {
        answer.say(
            label,
            format!("{} µm, {:.0}% of the tolerance", digits(um, 3), 100.0 * um / tolerance_um),
        );
    }
    answer.put(
        "budget_um",
        serde_json::Map::from_iter(budget(&process).map(|(key, _, um, _)| (key.into(), um.into()))),
    );
    answer.show("drift_band_um", "Left for drift", process.band_um(), "µm");
    process.drift_um = asked.drift_um(per_radial, &learned, &mut answer)?;

    let best = process.whole_band();
    let best = asked.off_centre.map_or(best, |um| {
        let room_um = process.band_um().max(0.0) / 2.0 - um * process.drift_um.signum();
        process.run(um, best.parts.map(|_| (room_um / process.drift_um.abs()).max(1.0) as u32))
    });
    // Metal that is left on can still be taken off.
    let losses = |run: Run| {
        if per_radial > 0.0 {
            (run.share_under, run.share_over)
        } else {
            (run.share_over, run.share_under)
        }
    };
    let rules = [
        ("whole_band", best),
        ("predictive", process.predictive()),
        ("small_step", process.small_step(asked.warning, 0.3 * tolerance_um)),
        ("large_step", process.large_step(asked.warning)),
        ("by_count", process.by_count(asked.warning)),
        ("running_average", process.running_average(tolerance_um / 8.0)),
    ];
    answer
        .table
        .push(["Rule", "Set to, µm", "Parts between", "Scrap", "Rework"].map(Into::into).into());
    for (rule, run) in rules {
        let (parts, (scrap, rework)) =
            (run.parts.map_or("no end".into(), |parts| parts.to_string()), losses(run));
        answer.table.push(vec![
            rule.replace('_', " "),
            format!("{:+.1}", run.from_um),
            parts,
            percent(scrap),
            percent(rework),
        ]);
    }
    let rule = |(rule, run): (&str, Run)| json!({"rule": rule, "set_um": run.from_um, "parts": run.parts, "scrap": losses(run).0, "rework": losses(run).1});
    answer.put("rules", rules.map(rule));

    let (band_um, (scrap, rework)) = (process.band_um(), losses(best));
    let drift = (
        "drift",
        "The drift of one part",
        process.drift_um.abs(),
        "a lower wear rate or a warmer machine",
    );
    let blamed = budget(&process).into_iter().chain([drift]).max_by(|a, b| a.2.total_cmp(&b.2));
    let blamed = blamed.filter(|_| band_um < process.drift_um.abs());
    let set_mm = asked.target.or(learned_values.target_mm).map(|mm| mm + best.from_um / 1000.0);
    let set = format!("{:+.1} µm from the middle", best.from_um);
    let set = set_mm.map_or(set.clone(), |mm| format!("{mm:.4} mm, {set}"));
    answer.decision = match (blamed, best.parts) {
        (Some((_, label, um, remedy)), _) => format!(
            "The tolerance cannot be held: it is {} µm short. Most to blame: {}, at {} µm; it takes {remedy}. Set to {set}, {} of parts will be out.",
            digits(process.drift_um.abs() - band_um, 3),
            label.to_lowercase(),
            digits(um, 3),
            percent(scrap + rework)
        ),
        (None, Some(parts)) => format!("Set the size to {set}, and readjust within {parts} parts."),
        (None, None) => format!(
            "Set the size to {set}. No drift was given; {} µm are left for it.",
            digits(band_um, 3)
        ),
    };
    for (key, value) in [
        ("holds", json!(blamed.is_none())),
        ("blame", json!(blamed.map(|blamed| blamed.0))),
        ("set_um", json!(best.from_um)),
        ("set_mm", json!(set_mm)),
        ("parts", json!(best.parts)),
        ("scatter_um", json!(scatter_um)),
        ("scrap", json!(scrap)),
        ("rework", json!(rework)),
    ] {
        answer.put(key, value);
    }
    answer.drawing = Drawing::new("The size from one setting to the next", "parts", "µm");
    for (name, spread) in [("mean", 0.0), ("+3σ", 3.0), ("−3σ", -3.0)] {
        let size = |parts: f64| best.from_um + process.drift_um * parts + spread * scatter_um;
        answer.drawing.curve(name, 0.0..best.parts.unwrap_or(100).into(), size);
    }
    answer.drawing.limits = vec![-tolerance_um / 2.0, tolerance_um / 2.0];
    Ok(answer)
}
