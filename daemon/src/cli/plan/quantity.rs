//! Flags that take a quantity. Each has bounds, so that no formula can be led to NaN.

use lathewatch_protocol::units::{Dimension, Unit};

/// Reads a number with its unit, and gives it in `unit`, in which `least` and `most` are too.
pub fn of(
    dimension: Dimension,
    unit: &'static str,
    least: f64,
    most: f64,
) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        // What is per revolution, per part or per km is named so by its flag.
        let bare = ["/rev", "/part", "/km"].iter().find_map(|end| text.trim().strip_suffix(end));
        let per_unit = Unit::named(unit, dimension).map_or(1.0, |unit| unit.to_base(1.0));
        let value = dimension.parse(bare.unwrap_or(text))? / per_unit;
        let slack = 1e-12 * value.abs();
        (least - slack..=most + slack)
            .contains(&value)
            .then_some(value)
            .ok_or_else(|| format!("give from {least}{unit} to {most}{unit}"))
    }
}

pub fn mm(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    of(Dimension::Length, "mm", least, most)
}

pub fn um(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    of(Dimension::Length, "um", least, most)
}

pub fn minutes(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    of(Dimension::Time, "min", least, most)
}

pub fn seconds(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    of(Dimension::Time, "s", least, most)
}

pub fn cutting_speed(text: &str) -> Result<f64, String> {
    of(Dimension::Velocity, "m/min", 1.0, 5000.0)(text)
}

/// A number with no unit.
pub fn plain(least: f64, most: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.trim().parse().ok().filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| format!("give a plain number from {least} to {most}"))
    }
}

/// Money an hour, in any currency.
pub fn hourly(text: &str) -> Result<f64, String> {
    let (amount, per) = text.split_once('/').unwrap_or((text, "h"));
    let per_s = Dimension::Time.parse(&format!("1{per}")).map_err(|_| "write it as 24/h")?;
    Ok(plain(0.001, 1e9)(amount)? * 3600.0 / per_s)
}

/// Splits `LEFT=RIGHT`, for which `example` is a sample.
pub fn pair<'a>(text: &'a str, example: &str) -> Result<(&'a str, &'a str), String> {
    text.split_once(['=', ':']).ok_or_else(|| format!("write each as {example}"))
}
