//! Voids the readings that a wrong match or a wrong layout has brought.

use anyhow::Result;
use lathewatch_catalogue::text;
use lathewatch_engine::{Command, Found};
use lathewatch_protocol::Name;

use super::busy;
use super::folder::Folder;
use crate::service::Handle;
use crate::state::{BY, Brought, MachineState, Order, Progress, RoomChange};

/// Whether the setup now says otherwise than when a reading was brought. A feature may also get a new
/// name in the files, so its old one is wrong only if some file has both.
fn is_mismatched(
    state: &MachineState,
    folder: &Folder,
    characteristic: &str,
    brought: &Brought,
) -> bool {
    let Ok(part) = state.machine.setup().part_named(&brought.job) else { return false };
    let is_beside = |other: &str| {
        let mut queues = folder.files.values().flat_map(|file| &file.queue);
        queues.any(|queue| {
            [characteristic, other]
                .iter()
                .all(|key| queue.results.iter().any(|(own, _)| own.key == *key))
        })
    };
    part.feature.iter().any(|feature| {
        match (&feature.characteristic, feature.name == brought.feature) {
            (Some(matched), true) => matched != characteristic && is_beside(matched),
            (Some(matched), false) => {
                matched == characteristic
                    && part.feature.iter().any(|own| own.name == brought.feature)
            }
            (None, _) => false,
        }
    })
}

/// Each with the number of its file.
pub fn due(state: &MachineState, folder: &Folder) -> Vec<(u64, Progress)> {
    let all = state
        .room
        .files
        .records
        .iter()
        .flat_map(|file| file.progress.iter().map(|own| (file.number, own)));
    let is_wrong = |own: &Progress| {
        own.disowned
            || own
                .brought
                .last()
                .is_some_and(|one| is_mismatched(state, folder, &own.characteristic, one))
    };
    all.filter(|(_, own)| is_wrong(own)).map(|(file, own)| (file, own.clone())).collect()
}

/// A reading that someone has voided already is refused, which does no harm.
pub async fn retract(handle: &Handle, machine: &Name, file: u64, progress: Progress) -> Result<()> {
    for Brought { event, .. } in progress.brought.into_iter().rev() {
        let id = event.clone();
        let found = handle.consult(machine, move |book| book.event(&id)).await.ok().flatten();
        let characteristic = format!("{:.60}", progress.characteristic);
        let reason = text!("file-taken-back", characteristic);
        let order = Order {
            by: BY.into(),
            key: None,
            command: Command::Void { event, reason, instead: None },
            found: Found { event: found.map(Box::new), ..Found::default() },
        };
        let _ = handle.order(machine.to_string(), order).await.map_err(busy)?;
    }
    let change = RoomChange::TakenBack { file, characteristic: progress.characteristic };
    handle.change_room(machine.to_string(), change).await.map(drop).map_err(busy)
}
