//! A drawing is the shop's, and how it is made is each machine's. This joins the two.

use super::flaw::Flaw;
use super::{FeatureSetup, PartSetup, pair};

impl FeatureSetup {
    /// The same cut of what a drawing now says. Settings that do not go with that are given up.
    fn drawn_as(&self, drawn: &Self) -> Self {
        let whole = Self {
            name: drawn.name.clone(),
            formerly: drawn.formerly.clone(),
            characteristic: self.characteristic.clone().or(drawn.characteristic.clone()),
            kind: drawn.kind,
            nominal: drawn.nominal,
            upper: drawn.upper,
            lower: drawn.lower,
            fit: drawn.fit,
            limit: drawn.limit,
            ppk: drawn.ppk,
            gauge_every: drawn.gauge_every,
            gauge_within: drawn.gauge_within,
            sample: drawn.sample,
            ..self.clone()
        };
        let Self { tool, register, spindle, advise, .. } = *self;
        let advise = advise.filter(|advise| !advise);
        let plain = Self { tool, register, spindle, advise, ..drawn.clone() };
        let ways = [whole.clone(), Self { target: None, ..whole }];
        ways.into_iter().find(|way| way.check().is_ok()).unwrap_or(plain)
    }
}

impl PartSetup {
    /// A drawing need not name its tools.
    pub fn check_drawing(&self) -> Result<(), Flaw> {
        let mut tooled = self.clone();
        for feature in tooled.feature.iter_mut() {
            feature.tool = feature.tool.max(1);
        }
        tooled.check()
    }

    /// This machine's way of making the part, for what the library's drawing now says. A feature that is
    /// new to the machine is only watched, as nobody has said which of its offsets moves it.
    pub fn drawn_as(&self, drawing: &Self) -> Self {
        let pairs = pair(self.feature.iter(), &drawing.feature);
        let feature = drawing.feature.iter().zip(pairs).map(|(drawn, at)| match at {
            Some(at) => self.feature[at].drawn_as(drawn),
            None => FeatureSetup {
                tool: self.feature.first().map_or(1, |first| first.tool),
                register: None,
                advise: Some(false),
                ..drawn.clone()
            },
        });
        let (programs, formerly) = (self.programs.clone(), self.formerly.clone());
        Self { library: true, programs, formerly, feature: feature.collect(), ..drawing.clone() }
    }

    /// Whether it has all that a drawing says, whatever its earlier names.
    pub fn agrees_with(&self, drawing: &Self) -> bool {
        let mut drawn = self.drawn_as(drawing);
        for (drawn, own) in drawn.feature.iter_mut().zip(&self.feature) {
            drawn.formerly.clone_from(&own.formerly);
            drawn.characteristic.clone_from(&own.characteristic);
        }
        drawn == *self
    }
}
