//! Shows what a gauge prints, and proposes the node's table for it.

use std::collections::BTreeMap;
use std::io::Write;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use lathewatch_protocol::units::Unit;
use tokio::time::{Instant, timeout_at};

use super::{GAUGES, MOST_LINE_BYTES, Profile};
use crate::sources::lines::Lines;
use crate::sources::serial::Port;

const ENOUGH_READINGS: usize = 3;
const MOST_LINES: usize = 50;

/// The profile that reads the most of these lines and takes none for noise, and how many it reads.
fn best<'a>(profiles: &[(&'a str, Profile)], lines: &[String]) -> Option<(&'a str, usize)> {
    let count = |(name, profile): &(&'a str, Profile)| {
        let parsed = Vec::from_iter(
            lines.iter().filter_map(|line| profile.parse(line)).map(|parsed| parsed.1),
        );
        // The first may have been joined in its middle.
        let fits =
            !parsed.iter().skip(1).any(|one| *one == Err(lathewatch_protocol::Quality::Garbled));
        Some((*name, parsed.iter().flatten().count())).filter(|&(_, count)| fits && count > 0)
    };
    profiles.iter().filter_map(count).rev().max_by_key(|&(_, count)| count)
}

pub(crate) async fn propose(port: &Port, patience: Duration, out: &mut impl Write) -> Result<()> {
    let profiles = GAUGES.all::<Profile>()?;
    let mut input =
        Lines::new(port.open().with_context(|| format!("cannot open {port}"))?, MOST_LINE_BYTES);
    eprintln!(
        "Listening on {port} for {} s: send three readings from the gauge.",
        patience.as_secs()
    );
    let (end, mut lines) = (Instant::now() + patience, Vec::new());
    while lines.len() < MOST_LINES
        && best(&profiles, &lines).is_none_or(|(_, count)| count < ENOUGH_READINGS)
    {
        let Ok(line) = timeout_at(end, input.next()).await else { break };
        lines.push(line?);
        writeln!(out, "# {:?}", lines[lines.len() - 1])?;
    }
    let unended = input.take();
    ensure!(
        !lines.is_empty() || unended.is_empty(),
        "{unended:?} came, with no end of a line: try another --baud or --framing"
    );
    ensure!(
        !lines.is_empty(),
        "nothing came. If this gauge must be asked, try format = \"sylvac\", or give its request"
    );
    let Some((format, _)) = best(&profiles, &lines) else {
        bail!(
            "no built-in profile reads these lines. If they are noise, try another --baud or --framing; if not, write a profile as docs/configure.md shows"
        );
    };
    writeln!(
        out,
        "[[gauge]]\nport = {:?}\nformat = {format:?}\n{}",
        port.to_string(),
        port.keys()
    )?;
    let profile = profiles.iter().find(|(name, _)| *name == format).map(|(_, profile)| profile);
    Ok(writeln!(
        out,
        "channel = [\n{}]",
        profile.map_or_else(String::new, |one| channels(one, &lines))
    )?)
}

/// A channel for each input that gave a reading.
fn channels(profile: &Profile, lines: &[String]) -> String {
    let readings = lines.iter().filter_map(|line| profile.parse(line));
    let units =
        BTreeMap::from_iter(readings.filter_map(|(input, reading)| Some((input, reading.ok()?.1))));
    let channel = |(input, unit): (&Option<u8>, &Option<Unit>)| {
        let name = input
            .filter(|_| units.len() > 1)
            .map_or("journal".into(), |at| format!("feature_{at}"));
        let input = input.map_or_else(String::new, |at| format!(", input = {at}"));
        let unit = unit.map(Unit::name).filter(|name| *name == "in").unwrap_or("mm");
        format!(
            "  {{ name = {name:?}, unit = {unit:?}{input} }},    # your feature, and the gauge's unit\n"
        )
    };
    units.iter().map(channel).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_profile_that_reads_the_lines_is_proposed() {
        let profiles = GAUGES.all::<Profile>().unwrap();
        for (lines, format) in [
            ("+12.345|+12.346", Some("number")),
            ("0.12|01A+000.1234|911", Some("digimatic")),
            ("ST1000000000000099|DT10001+0000012.345M", Some("uwave")),
            ("2 MW+0012.345 mm", Some("mux")),
            ("\u{fffd}x|~~", None),
        ] {
            let lines = Vec::from_iter(lines.split('|').map(String::from));
            assert_eq!(best(&profiles, &lines).map(|(name, _)| name), format, "{lines:?}");
        }
        let (_, mux) = profiles.iter().find(|(name, _)| *name == "mux").unwrap();
        let proposed = channels(mux, &["1 MW+0012.345 mm".into(), "2 MW+0001.500 inch".into()]);
        assert!(
            proposed.contains(r#""mm", input = 1"#) && proposed.contains(r#""in", input = 2"#),
            "{proposed}"
        );
    }
}
