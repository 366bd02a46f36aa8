//! Tells cutting from idling by the power alone, however slowly that is sampled.

use serde::{Deserialize, Serialize};

/// Power above this share of the usual cutting power counts as cutting.
const CUTTING_SHARE: f64 = 0.4;
/// The usual cutting power is that of about this much cutting.
const CUTTING_MEMORY_S: f64 = 1800.0;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Threshold {
    power_w: Option<f64>,
    cutting_w: f64,
    cutting_s: f64,
}

impl Threshold {
    pub fn set_power(&mut self, power_w: Option<f64>) {
        self.power_w = power_w;
    }

    /// Another job has other cuts.
    pub fn forget(&mut self) {
        *self = Self { power_w: self.power_w, ..Self::default() };
    }

    pub fn is_cutting(&self) -> Option<bool> {
        self.power_w.map(|power_w| power_w > (CUTTING_SHARE * self.cutting_w).max(1.0))
    }

    /// Learns from the power of the last `seconds`.
    pub fn pass(&mut self, seconds: f64) {
        if let Some(power_w) =
            self.power_w.filter(|_| seconds > 0.0 && self.is_cutting() == Some(true))
        {
            self.cutting_s = (self.cutting_s + seconds).min(CUTTING_MEMORY_S);
            // Weighting by power lets real cuts outweigh any idling that was taken for one at first.
            let share = seconds / self.cutting_s * (power_w / self.cutting_w.max(1.0));
            self.cutting_w += share.min(1.0) * (power_w - self.cutting_w);
        }
    }
}
