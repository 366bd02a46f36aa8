//! Whether a translation can say all that the English says. One that left out an amount, or had one
//! case for both "large" and "small", would have parts scrapped.

use std::collections::{BTreeMap, BTreeSet};

use crate::arguments::Arguments;
use crate::language::Language;
use crate::pattern::{Pattern, Piece};
use crate::text::Text;

const PLURALS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];
/// Between them, these counts fall into every plural form of nearly any language.
const COUNTS: [i64; 7] = [0, 1, 2, 3, 5, 11, 21];

/// Each argument of a message, with the cases that it chooses among, other than those of a count.
type Cases<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

fn note_cases<'a>(pattern: &'a Pattern, all: &mut Cases<'a>, choosers: &mut BTreeSet<&'a str>) {
    for piece in pattern.iter() {
        match piece {
            Piece::Words(_) => {}
            Piece::Argument { show } => _ = all.entry(show).or_default(),
            Piece::Choice { by, cases, other, other_key } => {
                let is_named = |key: &&str| !PLURALS.contains(key) && key.parse::<i64>().is_err();
                let keys = cases.keys().chain([other_key]).map(String::as_str);
                all.entry(by).or_default().extend(keys.filter(is_named));
                choosers.insert(by);
                cases.values().chain([other]).for_each(|case| note_cases(case, all, choosers));
            }
        }
    }
}

fn shown(language: &Language, pattern: &Pattern, with: &Arguments) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    language.visit(pattern, with, &mut |piece| {
        if let Piece::Argument { show } = piece {
            names.insert(show.clone());
        }
    });
    names
}

/// Every way of giving a value to each argument that chooses.
fn combinations(cases: &Cases, choosers: &BTreeSet<&str>) -> Vec<Arguments> {
    choosers.iter().fold(vec![Arguments::default()], |so_far, &name| {
        let mut values = Vec::from_iter(cases[name].iter().map(|&key| Text::from(key)));
        match values.is_empty() {
            true => values.extend(COUNTS.map(Text::from)),
            false => values.push("other".into()),
        }
        let extend = |with: &Arguments, value: &Text| with.and(name, value.clone());
        so_far.iter().flat_map(|with| values.iter().map(|value| extend(with, value))).collect()
    })
}

/// Each pattern comes with its language, whose plurals choose its cases.
pub fn check(original: (&Language, &Pattern), own: (&Language, &Pattern)) -> Result<(), String> {
    let (mut wanted, mut given, mut choosers) = Default::default();
    note_cases(original.1, &mut wanted, &mut choosers);
    note_cases(own.1, &mut given, &mut choosers);
    if let Some(name) = given.keys().find(|name| !wanted.contains_key(*name)) {
        return Err(format!("the English has no ${name}"));
    }
    for (name, keys) in &wanted {
        if *keys != given.get(name).cloned().unwrap_or_default() {
            let keys = Vec::from_iter(keys.iter().map(|key| format!("[{key}]")));
            return Err(format!("${name} needs the same cases as in English: {}", keys.join(" ")));
        }
    }
    for with in combinations(&wanted, &choosers) {
        let [needed, found] =
            [original, own].map(|(language, pattern)| shown(language, pattern, &with));
        // Exactly none or one can be said in a word.
        let is_said = |name: &&String| {
            with.get(name.as_str()).is_some_and(|count| [0, 1].map(Text::from).contains(count))
        };
        if let Some(name) = needed.difference(&found).find(|name| !is_said(name)) {
            return Err(format!("it leaves out ${name}"));
        }
    }
    Ok(())
}
