//! Figures as they are shown and stored.

pub fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
