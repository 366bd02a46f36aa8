//! Reads a size as a drawing gives it: `25 h6`, `40 +0.02/−0.01`, `1.000 ±.0005` or `.9995/.9990`.
//!
//! It gives every meaning that the text can have. Where there are two, a person must choose.

use lathewatch_catalogue::{Text, text};
use lathewatch_protocol::units::Length;
use schemars::JsonSchema;
use serde::Serialize;

use super::{ControlUnit, FeatureKind, Fit, Limit};

const MOST_CHARS: usize = 80;
const LARGEST_UM: f64 = 2e7;

fn examples() -> Text {
    text!("size-examples")
}

/// One meaning, with the keys of a feature.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
pub struct Meaning {
    pub nominal: Length,
    pub upper: Option<Length>,
    pub lower: Option<Length>,
    #[schemars(with = "Option<String>")]
    pub fit: Option<Fit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// The unit that it was drawn in.
    pub unit: ControlUnit,
    /// The largest and the smallest good size, in words.
    pub understood: Text,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    /// With its sign, if one is written.
    Number(Option<f64>, f64),
    PlusMinus,
    Slash,
    Fit(Fit),
}

/// The limits as the text has them, in its own unit.
#[derive(Clone, Copy)]
enum Limits {
    None,
    Fit(Fit),
    Deviations(f64, f64),
}

/// Splits a text into its tokens, and the unit if it names one.
fn tokens(text: &str) -> Result<(Vec<Token>, Option<ControlUnit>), Text> {
    let (mut found, mut unit, mut rest) = (Vec::new(), None, text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = |of: fn(char) -> bool, text: &str| text.find(|c| !of(c)).unwrap_or(text.len());
        let end = match first {
            '±' | '/' => {
                found.push(if first == '/' { Token::Slash } else { Token::PlusMinus });
                first.len_utf8()
            }
            '+' | '-' | '.' | '0'..='9' => {
                let sign = "+-".find(first).map(|at| [1.0, -1.0][at]);
                let digits = rest[usize::from(sign.is_some())..].trim_start();
                let count = length(|c| c.is_ascii_digit() || c == '.', digits);
                found.push(Token::Number(sign, digits[..count].parse().map_err(|_| examples())?));
                rest.len() - digits.len() + count
            }
            _ => {
                let letters = length(char::is_alphabetic, rest).max(first.len_utf8());
                let named = match &*rest[..letters].to_lowercase() {
                    "mm" => Some(ControlUnit::Mm),
                    "in" | "inch" | "inches" | "\"" | "″" | "”" => Some(ControlUnit::In),
                    _ => None,
                };
                if named.is_some() && unit.is_some() && named != unit {
                    return Err(text!("size-two-units"));
                }
                unit = named.or(unit);
                let grade = length(|c| c.is_ascii_digit(), &rest[letters..]);
                match named {
                    Some(_) => letters,
                    None if grade == 0 => return Err(examples()),
                    None => {
                        (found.push(Token::Fit(rest[..letters + grade].parse()?)), letters + grade)
                            .1
                    }
                }
            }
        };
        rest = rest[end..].trim_start();
    }
    Ok((found, unit))
}

/// A size in fractions of an inch, such as `3/4` or `1 1/2`, and what follows it.
fn fraction(tokens: &[Token]) -> Option<(f64, &[Token])> {
    use Token::*;
    let (whole, above, below, rest) = match *tokens {
        [Number(None, above), Slash, Number(None, below), ref rest @ ..] => {
            (0.0, above, below, rest)
        }
        [
            Number(None, whole),
            Number(None | Some(-1.0), above),
            Slash,
            Number(None, below),
            ref rest @ ..,
        ] => (whole, above, below, rest),
        _ => return None,
    };
    let usual = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].contains(&below) && above % 2.0 == 1.0;
    (usual && above < below && whole.fract() == 0.0).then_some((whole + above / below, rest))
}

/// What can be meant by the tokens after a nominal size.
fn limits(nominal: f64, tokens: &[Token], kind: FeatureKind) -> Vec<(f64, Limits)> {
    use Limits::Deviations;
    use Token::*;
    let is_size = |value: f64| value > nominal / 2.0;
    let between = |one: f64, other: f64| (one.max(other), Deviations(0.0, -(one - other).abs()));
    let with = |all: &[Limits]| all.iter().map(|&limits| (nominal, limits)).collect();
    match Vec::from_iter(tokens.iter().copied().filter(|&token| token != Slash))[..] {
        [] if tokens.is_empty() => with(&[Limits::None]),
        [PlusMinus, Number(None, half)] => with(&[Deviations(half, -half)]),
        // Tablets write a capital by themselves, and H6 is not h6.
        [Fit(fit)] if fit.for_kind(kind) != fit => {
            with(&[Limits::Fit(fit.for_kind(kind)), Limits::Fit(fit)])
        }
        [Fit(fit)] => with(&[Limits::Fit(fit)]),
        [Fit(hole), Fit(shaft)] if hole.is_hole() && !shaft.is_hole() => with(&Vec::from_iter(
            [hole, shaft].into_iter().filter(|fit| fit.for_kind(kind) == *fit).map(Limits::Fit),
        )),
        // A drawing may give a fit's limits beside it. If the two disagree, both are offered.
        [Fit(fit), Number(sign, one), Number(other_sign, other)] => {
            let [upper, lower] =
                [(sign, one), (other_sign, other)].map(|(sign, mm)| sign.unwrap_or(1.0) * mm);
            let agree =
                fit.limits_um(nominal) == Some([upper, lower].map(|mm| (mm * 1e4).round() / 10.0));
            with(&[Limits::Fit(fit), Deviations(upper, lower)][..if agree { 1 } else { 2 }])
        }
        [Number(None | Some(-1.0), other)] if is_size(other) => vec![between(nominal, other)],
        [Number(Some(sign), one)] => with(&[Deviations(sign * one, 0.0), Deviations(one, -one)]),
        [Number(None, one)] => {
            with(&[Deviations(one, -one), Deviations(one, 0.0), Deviations(0.0, -one)])
        }
        [Number(None, one), Number(None, other)] if is_size(one) && is_size(other) => {
            with(&[Deviations(one - nominal, other - nominal)])
        }
        // The second may have lost its minus.
        [Number(sign, one), Number(None, other)] if other != 0.0 => {
            let one = sign.unwrap_or(1.0) * one;
            with(&[Deviations(one, -other), Deviations(one, other)])
        }
        [Number(sign, one), Number(other_sign, other)] => {
            with(&[Deviations(sign.unwrap_or(1.0) * one, other_sign.unwrap_or(1.0) * other)])
        }
        _ => Vec::new(),
    }
}

fn meaning(
    nominal: f64,
    limits: Limits,
    unit: ControlUnit,
    kind: FeatureKind,
) -> Result<Meaning, Text> {
    let um = |value: f64| (value * unit.um() * 1e4).round() / 1e4 + 0.0;
    let nominal_um = um(nominal);
    if !(1.0..=LARGEST_UM).contains(&nominal_um) {
        return Err(text!("size-out-of-range"));
    }
    let (limits_um, fit) = match limits {
        Limits::None => (None, None),
        // A fit of the other sort is kept as its two limits, as a feature does not take it.
        Limits::Fit(fit) => (Some(fit.check(nominal_um / 1000.0)?), Some(fit)),
        Limits::Deviations(one, other) => (Some([um(one.max(other)), um(one.min(other))]), None),
    };
    let decimals = if unit == ControlUnit::Mm { 3 } else { 4 };
    let shown = |off_um: f64| Text::number(unit.show(nominal_um + off_um, decimals));
    let understood = match limits_um {
        None => text!("size-without-limits", size = shown(0.0), unit = unit.name()),
        Some([upper, lower]) if upper - lower < 0.5 => {
            return Err(text!("size-same-limits"));
        }
        Some([upper, lower]) if upper.max(-lower) >= (nominal_um / 2.0).min(1e4) => {
            return Err(text!("size-far-limit"));
        }
        Some([upper, lower]) => {
            let fit = fit.map(|fit| format!(" ({fit})")).unwrap_or_default();
            text!(
                "size-between",
                lower = shown(lower),
                upper = shown(upper),
                unit = unit.name(),
                fit
            )
        }
    };
    let fit = fit.filter(|fit| fit.for_kind(kind) == *fit);
    let [upper, lower] =
        [0, 1].map(|at| limits_um.filter(|_| fit.is_none()).map(|um| Length::from_um(um[at])));
    Ok(Meaning {
        nominal: Length::from_um(nominal_um),
        upper,
        lower,
        fit,
        limit: None,
        unit,
        understood,
    })
}

/// The units that a size with none may be in, on a machine whose `own` it is.
fn units(text: &str, nominal: f64, limits: Limits, own: ControlUnit) -> Vec<ControlUnit> {
    use ControlUnit::*;
    // Drawings in inches leave out the zero before the point, and those in millimetres do not.
    let bare_point = text
        .char_indices()
        .any(|(at, c)| c == '.' && !text[..at].ends_with(|c: char| c.is_ascii_digit()));
    let band =
        if let Limits::Deviations(one, other) = limits { (one - other).abs() } else { f64::NAN };
    match (own, limits) {
        (Mm, _) if nominal < 40.0 && (bare_point || band < 0.0035) => vec![In, Mm],
        (Mm, _) => vec![Mm],
        (In, Limits::Fit(_)) if nominal < 3.0 || nominal.fract() != 0.0 => vec![Mm, In],
        (In, Limits::Fit(_)) => vec![Mm],
        (In, _) if !bare_point && (nominal >= 12.0 || (nominal >= 3.0 && band >= 0.0099)) => {
            vec![Mm, In]
        }
        (In, _) => vec![In],
    }
}

/// Without what a callout says beside the size: how many there are, as `4×` or `2 PLACES`, and words such as `DIA`.
fn less_remarks(text: &str) -> String {
    const REMARKS: [&str; 6] = ["diameter", "diam", "dia", "thru", "typ", "ref"];
    const PLACES: [&str; 4] = ["places", "plcs", "pl", "holes"];
    let is_count = |word: &str| word.trim().parse::<u8>().is_ok_and(|count| count > 0);
    let text = match text.split_once(['x', 'X', '×']) {
        // In `25 x6`, that is a fit.
        Some((count, size)) if is_count(count) && !is_count(size) => size,
        _ => text,
    };
    let (mut kept, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_ascii_alphabetic()) {
        let (before, from_word) = rest.split_at(start);
        let length = from_word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(from_word.len());
        let (word, after) = from_word.split_at(length);
        let lower = word.to_lowercase();
        let counted = before.trim_end().rsplit_once(' ').filter(|(_, count)| is_count(count));
        let is_remark = REMARKS.contains(&&*lower);
        match counted.filter(|_| PLACES.contains(&&*lower)) {
            Some((size, _)) => kept += size,
            None if is_remark => kept += &format!("{before} "),
            None => kept += &format!("{before}{word}"),
        }
        // The point of `DIA.` is not that of `DIA.750`.
        let is_short = is_remark || PLACES.contains(&&*lower);
        let less_point = after
            .strip_prefix('.')
            .filter(|rest| is_short && !rest.starts_with(|c: char| c.is_ascii_digit()));
        rest = less_point.unwrap_or(after);
    }
    kept + rest
}

/// With the same marks for minus, plus or minus and so on, however they were typed or pasted.
fn plain(text: &str) -> String {
    let marks = ['Ø', 'ø', '⌀', '∅', 'Φ', 'φ', 'ϕ', 'Ф', 'ф', '(', ')'];
    let text = less_remarks(&text.replace(['−', '–', '—', '‐'], "-").replace(marks, " "));
    let fractions = [
        ("½", " 1/2"),
        ("¼", " 1/4"),
        ("¾", " 3/4"),
        ("⅛", " 1/8"),
        ("⅜", " 3/8"),
        ("⅝", " 5/8"),
        ("⅞", " 7/8"),
    ];
    let text = fractions.iter().fold(text, |text, (glyph, typed)| text.replace(glyph, typed));
    text.replace("+/-", "±").replace("+-", "±").replace(" to ", "/")
}

/// Gives at least one meaning, or says why there is none.
pub fn read(text: &str, kind: FeatureKind, own: ControlUnit) -> Result<Vec<Meaning>, Text> {
    if text.chars().count() > MOST_CHARS {
        return Err(text!("size-too-long", count = MOST_CHARS));
    }
    let (text, limit) = less_limit(&plain(text));
    let meanings = read_plain(&text, kind, own)?.into_iter();
    let Some(limit) = limit.or((kind == FeatureKind::Other).then_some(Limit::Max)) else {
        return Ok(meanings.collect());
    };
    let single = meanings.filter(|one| one.upper.is_none() && one.fit.is_none()).map(|one| {
        let size = one.unit.show(one.nominal.um(), if one.unit == ControlUnit::Mm { 3 } else { 4 });
        let understood = text!(
            "size-one-limit",
            size = Text::number(size),
            unit = one.unit.name(),
            most = limit == Limit::Max
        );
        Meaning { limit: Some(limit), understood, ..one }
    });
    let why = || text!("size-needs-one-limit");
    Some(Vec::from_iter(single)).filter(|all| !all.is_empty()).ok_or_else(why)
}

/// A text without the word or the sign that makes its size the only limit, and which limit that is.
fn less_limit(text: &str) -> (String, Option<Limit>) {
    let marks = [
        ("max.", Limit::Max),
        ("max", Limit::Max),
        ("≤", Limit::Max),
        ("min.", Limit::Min),
        ("min", Limit::Min),
        ("≥", Limit::Min),
    ];
    let lower = text.to_ascii_lowercase();
    let is_whole = |at: usize, mark: &str| {
        let next = lower[at + mark.len()..].chars().next();
        // The point of `MAX.` is not that of `MAX.002`.
        next.is_none_or(|c| !(c.is_alphabetic() || (mark.ends_with('.') && c.is_ascii_digit())))
    };
    let found = marks.into_iter().find_map(|(mark, limit)| {
        let at = lower.find(mark).filter(|&at| is_whole(at, mark))?;
        Some((format!("{} {}", &text[..at], &text[at + mark.len()..]), Some(limit)))
    });
    found.unwrap_or((text.into(), None))
}

fn read_plain(text: &str, kind: FeatureKind, own: ControlUnit) -> Result<Vec<Meaning>, Text> {
    // 1,200 is a little over one in some countries, and over a thousand in others.
    let grouped = text.trim_start().split_once(',').filter(|(whole, rest)| {
        whole.parse::<u8>().is_ok_and(|whole| whole > 0)
            && rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()) == 3
            && !rest.contains(',')
    });
    let spellings =
        [Some(text.replace(',', ".")), grouped.map(|(whole, rest)| format!("{whole}{rest}"))];
    let (mut meanings, mut why) = (Vec::<Meaning>::new(), None);
    for text in spellings.into_iter().flatten() {
        let (tokens, unit) = tokens(&text)?;
        let mut ways = Vec::new();
        if let Some((nominal, rest)) = fraction(&tokens).filter(|_| unit != Some(ControlUnit::Mm)) {
            ways.extend(
                limits(nominal, rest, kind).into_iter().map(|way| (way, vec![ControlUnit::In])),
            );
        }
        if let [Token::Number(None, nominal), ref rest @ ..] = tokens[..] {
            let units = |&(nominal, limits): &_| {
                unit.map_or_else(|| units(&text, nominal, limits, own), |unit| vec![unit])
            };
            ways.extend(limits(nominal, rest, kind).into_iter().map(|way| (way, units(&way))));
        }
        for ((nominal, limits), units) in ways {
            for unit in units {
                match meaning(nominal, limits, unit, kind) {
                    Ok(meaning) if !meanings.contains(&meaning) => meanings.push(meaning),
                    Ok(_) => {}
                    Err(reason) => why = why.or(Some(reason)),
                }
            }
        }
    }
    if meanings.is_empty() { Err(why.unwrap_or_else(examples)) } else { Ok(meanings) }
}

#[cfg(test)]
mod tests {
    use ControlUnit::{In, Mm};
    use FeatureKind::{Bore, Outer};

    use super::*;

    fn understood(text: &str, kind: FeatureKind, own: ControlUnit) -> Vec<String> {
        read(text, kind, own)
            .unwrap()
            .into_iter()
            .map(|meaning| meaning.understood.to_string())
            .collect()
    }

    #[test]
    fn a_size_is_read_however_a_drawing_gives_it() {
        for (texts, own, limits) in [
            (
                &["25 h6", "Ø25h6", "25 mm h6", "25 H7/h6", "25,000 h6", "25 h6 (0/-0.013)"][..],
                Mm,
                "24.987 to 25.000 mm (h6)",
            ),
            (&["25 h6"], In, "24.987 to 25.000 mm (h6)"),
            (
                &[
                    "40 +0.02/−0.01",
                    "40+0,02-0,01",
                    "40 0.02/-0.01",
                    "40 -0.01 / + 0.02",
                    "40.02/39.99",
                    "39.99-40.02",
                    "39.99 to 40.02 mm",
                    "40 40.02/39.99",
                ],
                Mm,
                "39.990 to 40.020 mm",
            ),
            (&["40 mm +0.02/-0.01"], In, "39.990 to 40.020 mm"),
            (&["1.000 ±.0005", "1 +/- .0005", "1.000+-0.0005"], In, "0.9995 to 1.0005 in"),
            (&["1.000\" ±.0005", "1 ±.0005 in"], Mm, "0.9995 to 1.0005 in"),
            (&[".9995/.9990", "1 .9995/.9990", "1 -.0005/-.001"], In, "0.9990 to 0.9995 in"),
            (&["1 1/2 ±.001", "1-1/2 ±.001", "1½ ±.001"], Mm, "1.4990 to 1.5010 in"),
            (&["25 0/-0.013", "25 -0.013/0"], Mm, "24.987 to 25.000 mm"),
            (&["25 js6"], Mm, "24.9935 to 25.0065 mm (js6)"),
            (
                &["0.02 MAX", "max. 0,02", "≤0.02 mm", "2× 0.02 Max."],
                Mm,
                "at most 0.020 mm, with no advice",
            ),
            (&[".125 MIN", "MIN.125", "≥ .125"], In, "at least 0.1250 in, with no advice"),
            (&["25"], Mm, "25.000 mm, with no limits and so no advice"),
        ] {
            texts
                .iter()
                .for_each(|text| assert_eq!(understood(text, Outer, own), [limits], "{text}"));
        }
        assert_eq!(understood("20 H7/g6", Bore, Mm), ["20.000 to 20.021 mm (H7)"]);
    }

    #[test]
    fn what_a_callout_says_beside_a_size_changes_nothing() {
        for (size, own) in
            [("25 h6", Mm), ("35 +0.2/-0.2", Mm), (".750 ±.001", In), (".7495/.7490", In)]
        {
            for before in ["", "4× ", "2X ", "12x", "3 X "] {
                for mark in ["", "Ø", "⌀", "Φ", "φ ", "DIA ", "Dia. "] {
                    for after in ["", " DIA", " dia.", " THRU", " TYP", " 2 PLACES", " (4 PL.)"] {
                        let text = format!("{before}{mark}{size}{after}");
                        assert_eq!(read(&text, Outer, own), read(size, Outer, own), "{text}");
                    }
                }
            }
        }
        assert!(read("25 x6", Outer, Mm).is_err());
    }

    #[test]
    fn a_size_that_can_be_read_two_ways_gives_both() {
        for (text, own, both) in [
            (".9995/.9990", Mm, ["0.9990 to 0.9995 in", "0.999 to 0.9995 mm"]),
            ("1.000 ±0.0005", Mm, ["0.9995 to 1.0005 in", "0.9995 to 1.0005 mm"]),
            ("40 +0.02/-0.01", In, ["39.990 to 40.020 mm", "39.9900 to 40.0200 in"]),
            ("25 H6", Mm, ["24.987 to 25.000 mm (h6)", "25.000 to 25.013 mm (H6)"]),
            ("25 0.02/0.01", Mm, ["24.990 to 25.020 mm", "25.010 to 25.020 mm"]),
            ("25 0/0.02", Mm, ["24.980 to 25.000 mm", "25.000 to 25.020 mm"]),
            ("25 -0.02", Mm, ["24.980 to 25.000 mm", "24.980 to 25.020 mm"]),
            ("1,200 ±0.1", Mm, ["1.100 to 1.300 mm", "1199.900 to 1200.100 mm"]),
        ] {
            assert_eq!(understood(text, Outer, own), both, "{text}");
        }
    }

    #[test]
    fn what_is_no_size_is_refused_with_its_cause() {
        for (text, words) in [
            ("", "write it as"),
            ("R25", "not among the known fits"),
            ("25 h13", "grade from 5 to 11"),
            ("600 h6", "up to 500 mm"),
            ("25 mm ±.001 in", "one unit"),
            ("25 +20/-10", "decimal point"),
            ("25 ±0", "the same"),
            ("25 ±0.1 MAX", "its one limit"),
            ("25.0.1", "write it as"),
            ("25 ±é", "write it as"),
            (&"1".repeat(81), "at most 80"),
        ] {
            let why = read(text, Outer, Mm).unwrap_err();
            assert!(why.contains(words), "{text}: {why}");
        }
    }
}
