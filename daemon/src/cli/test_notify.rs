//! `lathewatch test-notify`: sends a test message to everyone under `[[notify]]`.

use anyhow::{Result, ensure};

use crate::config::Target;
use crate::outlet::{Notifier, Rejected, Unreached};

pub async fn run(targets: Vec<Target>) -> Result<()> {
    ensure!(!targets.is_empty(), "the configuration has no [[notify]]");
    let (count, mut failed) = (targets.len(), 0);
    for target in targets {
        let name = target.name.clone();
        match Notifier::new(target)?.send_test().await {
            Ok(None) => println!("{name}: sent"),
            Ok(Some(Rejected(why))) | Err(Unreached(why)) => {
                println!("{name}: {why}");
                failed += 1;
            }
        }
    }
    ensure!(failed == 0, "{failed} of {count} could not be sent");
    Ok(())
}
