//! An operator's word that what an alert asked for has been done.

use super::alert::Raised;
use super::calls::Subject;
use super::sizing::{Fact, Shown};
use super::{Machine, Outcome, Refusal};

impl Machine {
    pub(super) fn confirm(
        &mut self,
        id: &str,
        entered: Option<f64>,
        by: Option<String>,
    ) -> Result<(), Refusal> {
        let mut known = self.alerts.standing.iter().chain(&self.alerts.closed);
        let Some(Raised { alert, call, size_um, worded_s, .. }) =
            known.find(|raised| raised.alert.id == id).cloned()
        else {
            return Err(Refusal::Unknown(format!(
                "alert {id} can no longer be confirmed: if you \
                 did what it asked, report that by itself"
            )));
        };
        match (call.subject.clone(), alert.content.step, alert.outcome) {
            (_, _, Some(Outcome::Done)) if entered.is_none() || entered == alert.entered => Ok(()),
            (_, _, Some(Outcome::Done)) => Err(Refusal::Conflict(
                "this alert was already confirmed, with another \
                 amount: report the difference as an offset"
                    .into(),
            )),
            (Subject::Offset(register), Some(step), _) => {
                // An alert may clear while the operator is keying it in, or because readings have
                // already shown what was keyed in. The next reading settles which it was.
                let entered = entered.unwrap_or(step.enter);
                if alert.outcome.is_some() && self.reported_ago_s(register, entered).is_some() {
                    self.reclose(id, Some(entered));
                    return Ok(());
                }
                let feature = call.features.first().and_then(|&index| self.features().get(index));
                let read_since = alert.outcome.is_some()
                    && feature.and_then(|f| f.last).is_some_and(|last| last.time_s >= worded_s);
                let moved_um = self
                    .size_called(&call, &self.moment())
                    .zip(size_um)
                    .map_or(0.0, |(now, then)| now - then);
                let shown = match read_since {
                    true if moved_um / step.step_um > 0.6 => Shown::Yes,
                    true => Shown::Perhaps,
                    false => Shown::No,
                };
                self.enter_offset(register, entered, by, shown)?;
                self.reclose(id, Some(entered));
                Ok(())
            }
            (Subject::Dress, ..) => self.dress().map(|()| self.reclose(id, None)),
            (Subject::Table(index), ..) => {
                let name = self.features().get(index).map(|feature| feature.setup.name.clone());
                if let Some(feature) = name.filter(|name| alert.content.features.contains(name)) {
                    self.enter(Fact::Table { feature, wear_um: call.shift_um })?;
                }
                self.settle(&call.subject);
                self.reclose(id, None);
                Ok(())
            }
            (Subject::Insert(_), ..) => {
                let tool = alert.content.tool.unwrap_or_default();
                self.enter(Fact::Insert { tool, zeroed: None, by })?;
                self.reclose(id, None);
                Ok(())
            }
            (Subject::Query(_) | Subject::Zeroing(_), ..) => {
                Err(Refusal::Invalid("this alert is a question: give one of its answers".into()))
            }
            _ => Err(Refusal::Invalid(
                "this alert has nothing to confirm: it clears when its cause has gone".into(),
            )),
        }
    }

    /// Marks an alert that had already cleared as done after all.
    fn reclose(&mut self, id: &str, entered: Option<f64>) {
        let cleared = |raised: &Raised| {
            raised.alert.id == id && raised.alert.outcome == Some(Outcome::Cleared)
        };
        if let Some(raised) =
            self.alerts.closed.iter().position(cleared).and_then(|at| self.alerts.closed.remove(at))
        {
            self.file_closed(raised, Outcome::Done, entered);
        }
    }
}
