//! Imports point one way: a module may name only those in the layers after its own.

#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};

/// Modules with a space between them are of one layer, and may not name each other.
const DAEMON: &[&str] = &[
    "main",
    "trials fuzz_targets",
    "cli",
    "http",
    "gauge_room library people",
    "service",
    "outlet throttle",
    "store",
    "state",
    "render config",
    "record",
    "import",
    "fuzz",
];
const ENGINE: &[&str] = &[
    "tests",
    "lib",
    "machine",
    "view validation screens",
    "wording",
    "diagnosis automatic",
    "commissioning",
    "alerts",
    "situation",
    "monitors",
    "sensors",
    "sizing",
    "advice",
    "forecast",
    "estimator",
    "offsets production timeline suspects",
    "event",
    "alert_kinds command",
    "setup",
    "refusal rounding",
];

struct Source {
    /// From the crate's root, as `["store", "queue"]`.
    module: Vec<String>,
    code: String,
}

fn source(path: &str, text: &str) -> Source {
    let module = path.trim_end_matches(".rs").trim_end_matches("/mod").split('/');
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    Source { module: module.map(str::to_owned).collect(), code: Vec::from_iter(code).join("\n") }
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn sources(folder: &str) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let read = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        source(path.strip_prefix(&root).unwrap().to_str().unwrap(), &text)
    };
    let sources = Vec::from_iter(files(&root).into_iter().map(read));
    assert!(sources.len() > 20, "{folder} has moved");
    sources
}

/// The names at the crate's root that a file uses. A list of them counts as one that is unknown.
fn imports(source: &Source) -> Vec<&str> {
    let outwards = "super::".repeat(source.module.len());
    // In a file's own tests, `super` is the file.
    let outside_tests = source.code.split("mod tests {").next().unwrap();
    let paths = source.code.split("crate::").skip(1).chain(outside_tests.split(&outwards).skip(1));
    paths
        .map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
        .collect()
}

fn against_the_arrows(layers: &[&str], sources: &[Source]) -> Vec<String> {
    let layer = |name: &str| layers.iter().position(|layer| layer.split(' ').any(|m| m == name));
    let mut wrong = Vec::new();
    for source in sources {
        let own = source.module[0].as_str();
        assert!(layer(own).is_some(), "give {own} a layer");
        // The engine's tests are its callers, and take what it exports.
        let allowed = |name: &str| own == "tests" || name == own || layer(name) > layer(own);
        let names = imports(source).into_iter().filter(|name| !allowed(name));
        wrong.extend(names.map(|name| format!("{} imports {name}", source.module.join("/"))));
    }
    wrong
}

#[test]
fn the_daemon_and_the_engine_import_one_way() {
    assert_eq!(against_the_arrows(DAEMON, &sources("src")), [""; 0]);
    assert_eq!(against_the_arrows(ENGINE, &sources("../engine/src")), [""; 0]);
}

#[test]
fn an_import_against_the_arrows_is_found_however_it_is_written() {
    for (path, code, wrong) in [
        ("store/queue.rs", "use crate::state::Entry; use super::Store;", false),
        ("store/queue.rs", "use crate::service::Shop;", true),
        ("store/queue.rs", "let shop = super::super::service::Shop::new();", true),
        ("store/mod.rs", "use super::http::routes;", true),
        ("store/mod.rs", "use crate::{http, state};", true),
        ("render/rows.rs", "use crate::config::Config;", true),
    ] {
        assert_eq!(against_the_arrows(DAEMON, &[source(path, code)]).len(), wrong.into(), "{code}");
    }
}

#[test]
fn the_engine_has_no_clock_and_does_no_io() {
    for Source { module, code } in sources("../engine/src") {
        for name in ["std::time", "std::fs", "std::io", "std::net", "std::env", "println!"] {
            assert!(module[0] == "tests" || !code.contains(name), "{module:?} uses {name}");
        }
    }
}

#[test]
fn only_the_machine_folder_has_methods_of_machine() {
    let sources = sources("../engine/src");
    let own =
        Vec::from_iter(sources.iter().filter(|source| source.code.contains("impl Machine {")));
    assert!(!own.is_empty());
    assert!(own.iter().all(|source| source.module[0] == "machine"));
}

/// The files of a folder that are in a circle of imports, or import a file that is.
fn in_circles(folder: &str, sources: &[Source]) -> Vec<String> {
    let mut left = Vec::from_iter(sources.iter().filter(|source| match &source.module[..] {
        [own, name] => own == folder && name != "tests",
        _ => false,
    }));
    loop {
        let imports_one_left = |source: &&Source| {
            let names = |other: &&Source| format!("super::{}::", other.module[1]);
            left.iter().any(|other| source.code.contains(&names(other)))
        };
        let still = Vec::from_iter(left.iter().copied().filter(imports_one_left));
        if still.len() == left.len() {
            return still.iter().map(|source| source.module[1].clone()).collect();
        }
        left = still;
    }
}

#[test]
fn the_files_of_the_service_and_of_a_machines_state_form_no_circle() {
    let circle =
        [source("service/a.rs", "use super::b::B;"), source("service/b.rs", "super::a::f()")];
    assert_eq!(in_circles("service", &circle), ["a", "b"]);
    for folder in ["service", "state"] {
        assert_eq!(in_circles(folder, &sources("src")), [""; 0]);
    }
}
