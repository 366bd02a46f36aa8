//! Signs that a file is still being written, or was cut short.

use std::path::Path;

use anyhow::Result;

use super::FileReading;
use crate::import::qif;
use crate::import::text::Lines;
use crate::import::why::{self, Explain};

/// Whether its writer may have stopped within a number, or between a value and its time.
pub fn looks_unfinished(path: &Path) -> Result<bool> {
    let bytes = std::fs::read(path).explain(why::cannot_read)?;
    // A workbook or XML that is not whole cannot be read at all.
    if bytes.starts_with(b"PK") || qif::is_xml(path) {
        return Ok(false);
    }
    let (mut lines, mut last) = (Lines::open(path, None)?.0, String::new());
    while lines.advance()? {
        last = if lines.is_end_mark() { "END" } else { lines.line() }.chars().take(5).collect();
    }
    let is_ended =
        matches!(bytes.iter().rfind(|&&byte| byte != 0 && byte != 0x1A), Some(b'\n' | b'\r'));
    Ok(match last.strip_prefix('K').and_then(|key| key.parse::<u16>().ok()) {
        Some(1 | 2) => true,
        // Those with higher keys follow a value and its time.
        Some(5..) => false,
        _ => !is_ended && last != "END",
    })
}

/// Whether a file ends in a number with fewer decimals than a size has, or than its others have.
pub fn ends_within_a_size(path: &Path, results: &[FileReading]) -> Result<bool> {
    let bytes = std::fs::read(path).explain(why::cannot_read)?;
    let start =
        bytes.iter().rposition(|byte| !b"0123456789.".contains(byte)).map_or(0, |at| at + 1);
    let (end, decimals) = (String::from_utf8_lossy(&bytes[start..]), |text: &str| {
        text.split_once('.').map_or(0, |(_, fraction)| fraction.len())
    });
    let Some(last) = results.last().filter(|_| !end.is_empty()) else { return Ok(false) };
    // After a decimal comma, the end is the fraction alone.
    let fraction = start
        .checked_sub(1)
        .filter(|&at| bytes[at] == b',')
        .map(|_| format!("{}.{end}", last.value.trunc()));
    let shown = [Some(end.to_string()), fraction]
        .into_iter()
        .flatten()
        .find(|text| text.parse() == Ok(last.value));
    let usual = results.iter().map(|one| decimals(&one.value.to_string())).fold(3, usize::max);
    Ok(shown.is_some_and(|text| decimals(&text) < usual.min(4)))
}
