//! `plan shaft`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lathewatch_models::plan::cutting::Pass;
use lathewatch_models::plan::shaft::{Shaft, Wear};
use lathewatch_protocol::units::Dimension;
use serde_json::json;

use super::answer::{Drawing, Recommendation, digits};
use super::cutting::{Handbook, warn_outside};
use super::learned::{Learned, Source};
use super::quantity::{cutting_speed, minutes, mm, of, pair, plain, um};
use crate::render::gcode::{Dialect, Style};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  lathewatch plan shaft --diameter 100mm --length 1000mm --force 224N \\
      --tail 0.3um/N --head 0.06um/N --wear-limit 88.16um \\
      --tool-life 133min --part-time 7.1min --part 10
  lathewatch plan shaft --diameter 40mm --length 400mm --depth 0.5mm \\
      --feed 0.15mm --gcode fanuc \\
      --measured 10mm=40.048mm,200mm=40.031mm,390mm=40.021mm")]
pub struct Arguments {
    #[arg(long, value_name = "100mm", value_parser = mm(0.5, 5000.0), allow_hyphen_values = true)]
    diameter: f64,
    /// Between the centres, or out of the chuck
    #[arg(long, value_name = "1000mm", value_parser = mm(1.0, 30_000.0), allow_hyphen_values = true)]
    length: f64,
    /// Held in a chuck alone, with no tailstock
    #[arg(long, conflicts_with_all = ["tail", "measured"])]
    chuck: bool,
    /// How far the tailstock gives way
    #[arg(long, value_name = "0.3um/N", value_parser = of(Dimension::Compliance, "um/N", 0.0, 100.0), allow_hyphen_values = true)]
    tail: Option<f64>,
    /// How far the headstock gives way
    #[arg(long, value_name = "0.06um/N", value_parser = of(Dimension::Compliance, "um/N", 0.0, 100.0), allow_hyphen_values = true)]
    head: Option<f64>,
    /// Fit both to the diameters of a trial shaft: an edge's first part, cut with no correction
    #[arg(long, value_name = "PLACE=DIAMETER,...", value_delimiter = ',', value_parser = measurement, conflicts_with_all = ["tail", "head"], allow_hyphen_values = true)]
    measured: Vec<(Place, f64)>,
    #[arg(long, default_value = "200GPa", value_parser = of(Dimension::Pressure, "GPa", 0.5, 1000.0), allow_hyphen_values = true)]
    modulus: f64,
    /// The radial force [default: from --depth and --feed]
    #[arg(long, value_name = "224N", value_parser = of(Dimension::Force, "N", 0.1, 1e5), allow_hyphen_values = true)]
    force: Option<f64>,
    /// The depth of cut
    #[arg(long, value_name = "1mm", value_parser = mm(0.005, 50.0), requires = "feed", allow_hyphen_values = true)]
    depth: Option<f64>,
    /// For each revolution
    #[arg(long, value_name = "0.25mm", value_parser = mm(0.005, 10.0), allow_hyphen_values = true)]
    feed: Option<f64>,
    /// [default: the speed that gives an edge its longest path]
    #[arg(long, value_name = "178m/min", value_parser = cutting_speed, allow_hyphen_values = true)]
    speed: Option<f64>,
    /// [default: from the cutting data]
    #[arg(long, value_name = "133min", value_parser = minutes(0.1, 1e5), allow_hyphen_values = true)]
    tool_life: Option<f64>,
    /// In the cut [default: from the cutting data]
    #[arg(long, value_name = "7.1min", value_parser = minutes(0.001, 1e4), allow_hyphen_values = true)]
    part_time: Option<f64>,
    /// Which part of the edge this is
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=1_000_000), allow_hyphen_values = true)]
    part: u32,
    /// The table's places: from 0 where the cut starts to 1 at the headstock, or as lengths [default: tenths]
    #[arg(long, value_name = "0.25,0.5", value_delimiter = ',', value_parser = place, allow_hyphen_values = true)]
    at: Vec<Place>,
    #[command(flatten)]
    program: Program,
    #[command(flatten)]
    handbook: Handbook,
    #[command(flatten)]
    source: Source,
}

#[derive(clap::Args)]
#[command(next_help_heading = "G-code")]
struct Program {
    /// Write the corrected pass, in place of the table
    #[arg(long, value_name = "DIALECT")]
    gcode: Option<Dialect>,
    /// To this file, and the table as usual
    #[arg(short, long, value_name = "FILE", requires = "gcode")]
    output: Option<PathBuf>,
    /// The error of diameter that the straight moves may leave, either way [default: 2um, or what the control can write]
    #[arg(long, value_name = "LENGTH", value_parser = um(0.1, 1000.0), allow_hyphen_values = true)]
    within: Option<f64>,
    #[arg(long, requires = "gcode")]
    inch: bool,
    /// X is a radius
    #[arg(long, requires = "gcode")]
    radius: bool,
    /// End this far from the headstock [default: 3mm in a chuck, else 0mm]
    #[arg(long, value_name = "LENGTH", value_parser = mm(0.0, 30_000.0), allow_hyphen_values = true)]
    stop_short: Option<f64>,
}

#[derive(Clone, Copy)]
enum Place {
    Share(f64),
    Mm(f64),
}

fn place(text: &str) -> Result<Place, String> {
    let place = plain(0.0, 1.0)(text).map(Place::Share).or(mm(0.0, 30_000.0)(text).map(Place::Mm));
    place.map_err(|_| "give a share of the length from 0 to 1, or a length such as 250mm".into())
}

fn measurement(text: &str) -> Result<(Place, f64), String> {
    let (at, diameter) = pair(text, "250mm=100.084mm")?;
    Ok((place(at)?, mm(0.5, 5000.0)(diameter)?))
}

impl Arguments {
    fn share(&self, flag: &str, place: Place) -> Result<f64> {
        match place {
            Place::Share(share) => Ok(share),
            Place::Mm(mm) if mm <= self.length => Ok(mm / self.length),
            Place::Mm(mm) => {
                bail!("{flag} names {mm}mm, past the shaft's end: give at most {}mm", self.length)
            }
        }
    }

    /// The radial force, and how many parts an edge lasts if that is known.
    fn cut(
        &self,
        limit_um: f64,
        learned: &Learned,
        answer: &mut Recommendation,
    ) -> Result<(f64, Option<f64>)> {
        let (mut force, mut life_min, mut part_min) = (self.force, self.tool_life, self.part_time);
        let (diameter_mm, length_mm) = (self.diameter, self.length);
        let pass = |depth_mm| Some(Pass { diameter_mm, length_mm, depth_mm, feed_mm: self.feed? });
        part_min = part_min.or(pass(0.0).zip(self.speed).map(|(pass, speed)| pass.minutes(speed)));
        let learned_parts = learned.learned_values.life_parts.filter(|_| life_min.is_none());
        if let Some(pass) = self.depth.and_then(pass) {
            let (law, path_m) =
                (self.handbook.life(&pass)?, self.handbook.path_m(limit_um, learned, answer));
            let at =
                self.speed.map_or(law.longest_path(path_m), |speed| law.flattened(speed, path_m));
            warn_outside(answer, &pass, at.speed);
            answer.show("speed_m_per_min", "Speed", at.speed, "m/min");
            answer.show("rpm", "Spindle", pass.rpm(at.speed), "rpm");
            force = force.or(Some(pass.radial_force_n(at.speed)));
            (life_min, part_min) =
                (life_min.or(Some(at.life_min)), part_min.or(Some(pass.minutes(at.speed))));
        }
        let force =
            force.context("give --force, such as 224N, or --depth and --feed to work it out")?;
        answer.source(
            "force",
            if self.force.is_some() { "as given" } else { "from the cutting data" },
        );
        answer.show("force_n", "Radial force", force, "N");
        let life_parts = match life_min.zip(part_min) {
            Some((life_min, part_min)) => {
                answer.source(
                    "tool life",
                    if self.tool_life.is_some() { "as given" } else { "from the cutting data" },
                );
                answer.show("tool_life_min", "Tool life", life_min, "min");
                answer.show("part_time_min", "Time in the cut", part_min, "min");
                Some(life_min / part_min)
            }
            None if life_min.is_some() => {
                bail!("--tool-life needs --part-time, such as 7.1min, or --feed and --speed")
            }
            None => learned.choose(answer, "tool life", None, learned_parts),
        };
        Ok((force, life_parts))
    }

    fn hold(&self, shaft: &mut Shaft, first: Wear, answer: &mut Recommendation) -> Result<()> {
        if self.measured.is_empty() {
            let advice = "give --tail and --head, such as 0.3um/N and 0.06um/N; or --measured to fit them; or --chuck";
            ensure!(self.chuck || (self.tail.is_some() && self.head.is_some()), advice);
            return Ok(());
        }
        let measured = self.measured.iter().map(|&(place, diameter)| {
            let near = (diameter - self.diameter).abs() <= 0.05 * self.diameter + 2.0;
            ensure!(
                near,
                "--measured has {diameter}mm, far from --diameter: write each as PLACE=DIAMETER"
            );
            Ok((self.share("--measured", place)?, 1000.0 * diameter))
        });
        shaft.tail_um_per_n = Some(0.0);
        let fit = shaft.fit(first, &measured.collect::<Result<Vec<_>>>()?);
        let fit = fit.context(
            "--measured needs three places that are well apart, such as both ends and the middle",
        )?;
        let physical = fit.tail_um_per_n.min(fit.head_um_per_n) >= 0.0;
        answer.warn_unless(physical, "a compliance came out negative: the force may be wrong, or the tailstock out of line, and then the table holds for this force alone");
        (shaft.tail_um_per_n, shaft.head_um_per_n) = (Some(fit.tail_um_per_n), fit.head_um_per_n);
        answer.source("compliances", "fitted to the trial shaft");
        answer.say(
            "Fitted",
            format!(
                "--tail {}um/N --head {}um/N",
                digits(fit.tail_um_per_n, 3),
                digits(fit.head_um_per_n, 3)
            ),
        );
        if self.measured.len() > 3 {
            answer.show("fit_rms_um", "Left unexplained", fit.rms_um, "µm RMS");
        }
        Ok(())
    }

    fn write_program(
        &self,
        shaft: &Shaft,
        wear: Wear,
        answer: &mut Recommendation,
        json: bool,
    ) -> Result<()> {
        let Program { gcode: Some(dialect), ref output, within, inch, radius, stop_short } =
            self.program
        else {
            return Ok(());
        };
        let stop_short_mm = stop_short.unwrap_or(Style::usual_stop_short_mm(shaft));
        ensure!(
            stop_short_mm <= self.length - 0.5,
            "--stop-short leaves nothing to cut: give less than --length"
        );
        let style = Style { dialect, inch, radius, feed_mm: self.feed, stop_short_mm };
        let about = match wear {
            Wear::Curve { limit_um, life_parts, part } => {
                format!("part {part} of {life_parts:.1}  wear limit {limit_um:.2} um")
            }
            _ => "wear is left out".into(),
        };
        let within_um = within.unwrap_or(style.usual_within_um());
        let program = style.program(shaft, wear, within_um, &[about]).with_context(|| {
            let enough =
                (1..).map(|power| within_um.max(style.finest_um()) * 2f64.powi(power - 1)).take(40);
            let enough =
                enough.into_iter().find(|&um| style.program(shaft, wear, um, &[]).is_some());
            format!(
                "--within is finer than this control can write: give {}um or more",
                digits(enough.unwrap_or(1000.0), 2)
            )
        })?;
        answer.put("segments", program.segments);
        answer.say(
            "G-code",
            format!(
                "{} straight moves, within {} µm of diameter",
                program.segments,
                digits(within_um, 2)
            ),
        );
        match output {
            Some(path) => std::fs::write(path, &program.text)
                .with_context(|| format!("--output cannot write {}", path.display()))?,
            None if json => answer.put("gcode", program.text),
            None => answer.verbatim = Some(program.text),
        }
        Ok(())
    }
}

pub fn answer(asked: &Arguments, json: bool) -> Result<Recommendation> {
    let (mut answer, learned) = (Recommendation::default(), asked.source.load()?);
    let limit_um = asked.handbook.wear_limit_um(&learned, &mut answer);
    let (force_n, life_parts) = asked.cut(limit_um, &learned, &mut answer)?;
    let on_part = |part| {
        life_parts.map_or(Wear::Even(0.0), |life_parts| Wear::Curve { limit_um, life_parts, part })
    };
    answer.warn_unless(
        life_parts.is_some(),
        "wear is left out: give --tool-life and --part-time, or --depth and --feed",
    );
    if let Some(parts) = life_parts {
        ensure!(
            parts >= 0.05,
            "an edge lasts {} of a part: give a longer --tool-life or a lower --speed",
            digits(parts, 2)
        );
        ensure!(
            f64::from(asked.part) <= 3.0 * parts.ceil(),
            "--part is far past an edge's life: give at most {}",
            parts.ceil()
        );
        answer.show("parts_per_edge", "Parts an edge", parts, "");
        let worn_out = format!(
            "an edge lasts {} parts, and the wear law does not hold past that",
            digits(parts, 3)
        );
        answer.warn_unless(f64::from(asked.part) <= parts.round(), worn_out);
    }
    let mut shaft = Shaft {
        diameter_mm: asked.diameter,
        length_mm: asked.length,
        modulus_n_per_mm2: 1000.0 * asked.modulus,
        force_n,
        head_um_per_n: asked.head.unwrap_or(0.0),
        tail_um_per_n: asked.tail,
    };
    asked.hold(&mut shaft, on_part(1), &mut answer)?;
    let wear = on_part(asked.part);
    let (form, range_um) = shaft.form(wear);
    ensure!(
        range_um < 50.0 * asked.diameter,
        "the shaft would bend by {} mm, which no table corrects: give a lower --force, or a shorter --length as with a steady",
        digits(range_um / 1e3, 2)
    );
    let most_um = asked.depth.map_or(500.0, |depth| 250.0 * depth);
    answer.warn_unless(range_um < most_um, "the shaft bends enough to change the depth of cut, so the force is not constant: use a steady or a lighter cut");
    answer.warn_unless(
        asked.length <= if asked.chuck { 5.0 } else { 15.0 } * asked.diameter,
        "a shaft this slender may chatter, which no table corrects",
    );

    let tenths =
        (0..=10).map(|tenth| Place::Share(f64::from(tenth) / 10.0)).filter(|_| asked.at.is_empty());
    let places = asked.at.iter().copied().chain(tenths).map(|place| asked.share("--at", place));
    answer
        .table
        .push(["At", "Z, mm", "Gives way, µm", "Wear, µm", "Move out, µm"].map(Into::into).into());
    let mut stations = Vec::new();
    for u in places.collect::<Result<Vec<_>>>()? {
        let (z_mm, deflection, worn, correction) = (
            0.0 - u * asked.length,
            shaft.deflection_um(u),
            wear.um(u),
            shaft.correction_um(wear, u),
        );
        stations.push(json!({"at": u, "z_mm": z_mm, "deflection_um": deflection, "wear_um": worn, "correction_um": correction}));
        answer.table.push(vec![
            format!("{u:.2}"),
            format!("{z_mm:.1}"),
            format!("{deflection:.1}"),
            format!("{worn:.1}"),
            format!("{correction:+.1}"),
        ]);
    }
    for (key, value) in [
        ("stations", json!(stations)),
        ("form", json!(form)),
        ("form_error_um", json!(2.0 * range_um)),
        ("part", json!(asked.part)),
    ] {
        answer.put(key, value);
    }
    answer.put("tail_um_per_n", shaft.tail_um_per_n);
    answer.put("head_um_per_n", shaft.head_um_per_n);
    answer.decision = format!(
        "Part {} would be a {}, with {} µm between its diameters. Move the tool out from the axis by these radii:",
        asked.part,
        format!("{form:?}").to_lowercase(),
        digits(2.0 * range_um, 3)
    );
    answer.drawing =
        Drawing::new("The radius along the shaft, from where the cut starts", "mm", "µm");
    let span = 0.0..asked.length;
    answer
        .drawing
        .curve("uncorrected", span.clone(), |mm| -shaft.correction_um(wear, mm / asked.length));
    answer
        .drawing
        .curve("correction", span.clone(), |mm| shaft.correction_um(wear, mm / asked.length));
    answer.drawing.curve("wear", span, |mm| wear.um(mm / asked.length));
    asked.write_program(&shaft, wear, &mut answer, json)?;
    Ok(answer)
}
