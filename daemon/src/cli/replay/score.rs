//! Compares predictions with readings, and with simply holding the last reading.

use serde::Serialize;

#[derive(Debug, Default)]
pub struct Score {
    /// What holding the last reading predicts now.
    pub held: Option<f64>,
    count: u64,
    squares: f64,
    held_squares: f64,
    within_two_sd: u64,
    sds: f64,
}

#[derive(Debug, Serialize)]
pub struct Figures {
    pub scored: u64,
    pub rms_um: f64,
    pub hold_rms_um: f64,
    /// Our error as a share of that of holding.
    pub ratio: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within_2sd: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_sd_um: Option<f64>,
}

pub fn thousandths(value: f64) -> f64 {
    (value * 1e3).round() / 1e3 + 0.0
}

impl Score {
    /// `sd` is zero for a prediction that states none.
    pub fn add(&mut self, predicted: f64, sd: f64, reading: f64) {
        let Some(held) = self.held else { return };
        self.count += 1;
        self.squares += (predicted - reading).powi(2);
        self.held_squares += (held - reading).powi(2);
        self.within_two_sd += u64::from((predicted - reading).abs() <= 2.0 * sd);
        self.sds += sd;
    }

    pub fn figures(&self) -> Option<Figures> {
        let count = Some(self.count as f64).filter(|&count| count > 0.0)?;
        let stated = |value: f64| (self.sds > 0.0).then(|| thousandths(value / count));
        Some(Figures {
            scored: self.count,
            rms_um: thousandths((self.squares / count).sqrt()),
            hold_rms_um: thousandths((self.held_squares / count).sqrt()),
            ratio: (self.held_squares > 0.0)
                .then(|| thousandths((self.squares / self.held_squares).sqrt())),
            within_2sd: stated(self.within_two_sd as f64),
            mean_sd_um: stated(self.sds),
        })
    }
}
