//! The corrected finishing pass of a shaft, as G-code.

use lathewatch_models::plan::shaft::{Shaft, Wear};
use schemars::JsonSchema;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, serde::Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
#[schemars(inline)]
pub enum Dialect {
    /// G-code system A, as a subprogram
    #[default]
    Fanuc,
    /// As a subroutine, which must be saved as shaft.ngc
    Linuxcnc,
}

/// How a control wants it.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub dialect: Dialect,
    pub inch: bool,
    pub radius: bool,
    /// Without one, the feed in force is used.
    pub feed_mm: Option<f64>,
    pub stop_short_mm: f64,
}

pub struct Program {
    pub text: String,
    pub segments: usize,
}

/// How far the tool starts from the work, and leaves it, in mm.
const CLEARANCE_MM: f64 = 2.0;

/// With the spindle off, a feed per revolution would wait for ever and say nothing. `M73` gives the
/// caller its modes back.
const LINUXCNC_START: &str = "o1 if [#<_spindle_on> EQ 0]
(ABORT, Start the spindle before the shaft pass)
o1 endif
M73
";

/// What follows the subroutine is read only if its file is run as a program of its own.
const LINUXCNC_END: &str = "o<shaft> endsub
o2 if [#<_spindle_on>]
o<shaft> call
o2 else
(MSG, Call this pass from a part program or start the spindle first)
o2 endif
M2
";

impl Style {
    fn unit_mm(&self) -> f64 {
        if self.inch { 25.4 } else { 1.0 }
    }

    fn decimals(&self) -> usize {
        if self.inch { 4 } else { 3 }
    }

    /// The radius that the last digit of X stands for, in µm.
    fn step_um(&self) -> f64 {
        1000.0 * self.unit_mm()
            / 10f64.powi(self.decimals() as i32)
            / if self.radius { 1.0 } else { 2.0 }
    }

    /// The least error of diameter that can always be held, in µm.
    pub fn finest_um(&self) -> f64 {
        (12.0 * self.step_um()).ceil() / 10.0
    }

    pub fn usual_within_um(&self) -> f64 {
        self.finest_um().max(2.0)
    }

    /// The tool must not reach the jaws.
    pub fn usual_stop_short_mm(shaft: &Shaft) -> f64 {
        if shaft.tail_um_per_n.is_some() { 0.0 } else { 3f64.min(shaft.length_mm / 4.0) }
    }

    /// Always with its point, without which a Fanuc counts in least increments.
    fn word(&self, letter: char, mm: f64) -> String {
        let text = format!("{:.*}", self.decimals(), mm / self.unit_mm());
        format!(
            "{letter}{}",
            if text.trim_matches(['-', '0', '.']).is_empty() {
                text.trim_start_matches('-')
            } else {
                &text
            }
        )
    }

    /// Controls differ in what else a comment may hold, and LinuxCNC obeys some that have a comma.
    fn comment(text: &str) -> String {
        let plain = |c: char| if c.is_ascii_alphanumeric() || "./-=".contains(c) { c } else { ' ' };
        let text: String = text.to_uppercase().chars().map(plain).take(76).collect();
        format!("(- {})\n", text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// Holds the diameter within `within_um` either way. `None` if the control's steps are too coarse.
    pub fn program(
        &self,
        shaft: &Shaft,
        wear: Wear,
        within_um: f64,
        about: &[String],
    ) -> Option<Program> {
        let end = 1.0 - self.stop_short_mm / shaft.length_mm;
        let corners = shaft.path(wear, end, within_um / 2.0, self.step_um())?;
        // Corrections count from the nearest size that can be written.
        let step_mm = self.step_um() / 1000.0;
        let radius_mm = (shaft.diameter_mm / 2.0 / step_mm).round() * step_mm;
        let x = |out_mm: f64| {
            self.word('X', (radius_mm + out_mm) * if self.radius { 1.0 } else { 2.0 })
        };
        let z = |u: f64| self.word('Z', -u * shaft.length_mm);

        let fanuc = self.dialect == Dialect::Fanuc;
        let mut text =
            String::from(if fanuc { "%\nO8001 (SHAFT PASS)\n" } else { "o<shaft> sub\n" });
        let Shaft { diameter_mm, length_mm, force_n, head_um_per_n: head, .. } = shaft;
        let held =
            shaft.tail_um_per_n.map_or("in a chuck".into(), |tail| format!("tail {tail:.4} um/N"));
        let notes = [
            "Lathewatch - prove this out before cutting".into(),
            format!(
                "diameter {diameter_mm:.3} mm  length {length_mm:.1} mm  modulus {:.0} GPa",
                shaft.modulus_n_per_mm2 / 1e3
            ),
            format!("force {force_n:.1} N  head {head:.4} um/N  {held}"),
            format!("wear in this pass {:.2} um  diameter within {within_um:.1} um", wear.um(1.0)),
        ];
        let terms = [
            format!(
                "X is a {}. Z0 is the {} end",
                if self.radius { "radius" } else { "diameter" },
                if shaft.tail_um_per_n.is_some() { "tailstock" } else { "free" }
            ),
            format!(
                "Call the tool and start the spindle first{}",
                if self.feed_mm.is_some() { "" } else { ". Set the feed too" }
            ),
        ];
        text.extend(notes.iter().chain(about).chain(&terms).map(|note| Self::comment(note)));
        let (unit, x_mode) =
            (if self.inch { "G20" } else { "G21" }, if self.radius { "G8" } else { "G7" });
        // In system A, G90 is a turning cycle and G95 a thread.
        text += &if fanuc {
            format!("{unit}\nG18 G40 G99\n")
        } else {
            format!("{LINUXCNC_START}{unit}\nG18 G40 G90 {x_mode}\n")
        };
        let feed = self
            .feed_mm
            .map(|mm| format!(" F{:.*}", self.decimals() + 1, mm / self.unit_mm()))
            .unwrap_or_default();
        text += if fanuc || self.feed_mm.is_none() { "" } else { "G95\n" };
        let (first, last) = (corners.first()?.1 / 1000.0, corners.last()?.1 / 1000.0);
        text += &format!(
            "G00 {} {}\nG00 {}\n",
            x(first + CLEARANCE_MM),
            self.word('Z', CLEARANCE_MM),
            x(first)
        );
        text += &format!("G01 {} {}{feed}\n", x(first), z(0.0));
        text.extend(
            corners[1..].iter().map(|&(u, um)| format!("G01 {} {}\n", x(um / 1000.0), z(u))),
        );
        text += &format!(
            "G00 {}\n{}",
            x(last.max(0.0) + CLEARANCE_MM),
            if fanuc { "M99\n%\n" } else { LINUXCNC_END }
        );
        Some(Program { text, segments: corners.len() - 1 })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The cutting moves' ends, as Z and radius in mm, by what the program itself says of its terms.
    fn read_back(program: &str) -> Vec<(f64, f64)> {
        let unit = if program.contains("\nG20\n") { 25.4 } else { 1.0 };
        let per_x = if program.contains("X IS A RADIUS") { unit } else { unit / 2.0 };
        let end = |line: &str| {
            let word = |letter| {
                line.split(' ')
                    .find_map(|word| word.strip_prefix(letter)?.parse::<f64>().ok())
                    .unwrap()
            };
            (word('Z') * unit, word('X') * per_x)
        };
        program.lines().filter(|line| line.starts_with("G01")).map(end).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default()
        })]

        #[test]
        fn the_program_read_back_and_deflected_cuts_a_cylinder(
            diameter_mm in 25.0..120.0, slenderness in 3.0..14.0, force_n in 30.0..400.0,
            tail in prop::option::of(0.02..0.5), within_um in 3.5..12.0, [linux, inch, radius] in [any::<bool>(); 3],
        ) {
            let length_mm = diameter_mm * slenderness / if tail.is_some() { 1.0 } else { 3.0 };
            let shaft = Shaft { diameter_mm, length_mm, modulus_n_per_mm2: 2e5, force_n, head_um_per_n: 0.06, tail_um_per_n: tail };
            let (wear, dialect) = (Wear::Curve { limit_um: 88.0, life_parts: 19.0, part: 7 }, if linux { Dialect::Linuxcnc } else { Dialect::Fanuc });
            let style = Style { dialect, inch, radius, feed_mm: Some(0.2), stop_short_mm: 0.0 };
            let program = style.program(&shaft, wear, within_um, &["a (b), MSG\n%".into()]).unwrap();
            prop_assert!(program.text.contains("(- A B MSG)\n"));
            let ends = read_back(&program.text);
            prop_assert!(ends[0].0 == 0.0 && (ends[program.segments].0 + length_mm).abs() < 0.002);
            let mut radii_um = Vec::new();
            for pair in ends.windows(2) {
                for share in (0..=50).map(|step| f64::from(step) / 50.0) {
                    let (z, radius_mm) = (pair[0].0 + share * (pair[1].0 - pair[0].0), pair[0].1 + share * (pair[1].1 - pair[0].1));
                    let u = (-z / length_mm).clamp(0.0, 1.0);
                    radii_um.push(1000.0 * radius_mm + shaft.deflection_um(u) + wear.um(u));
                }
            }
            let range_um = radii_um.iter().copied().fold(f64::MIN, f64::max) - radii_um.iter().copied().fold(f64::MAX, f64::min);
            prop_assert!(range_um <= within_um + 0.02, "{range_um}");
        }
    }
}
