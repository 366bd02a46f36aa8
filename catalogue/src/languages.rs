//! The languages that a daemon has: those that are built in, and a shop's own files on top of them.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::{Arc, LazyLock};

use fluent_syntax::ast::Entry;
use fluent_syntax::parser::parse_runtime;
use unic_langid::LanguageIdentifier;

use crate::language::Language;
use crate::pattern::{Pattern, compile};
use crate::{Text, agreement, quoted, text};

/// A Fluent file of the language with this code, as `de` or `pt-BR`.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub code: &'a str,
    pub name: &'a str,
    pub text: &'a str,
}

pub(crate) const BUILT_IN: &[File] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
const ENGLISH: &str = "en";

/// The language of logs, of MQTT, and of the API unless another is asked for.
pub fn english() -> &'static Arc<Language> {
    static LANGUAGE: LazyLock<Arc<Language>> = LazyLock::new(|| {
        let files = BUILT_IN.iter().filter(|file| file.code == ENGLISH);
        let messages = files.flat_map(|file| file.messages(&mut Vec::new()));
        let messages =
            messages.map(|(id, pattern)| (id.into(), pattern)).collect::<HashMap<_, _>>();
        Arc::new(Language::new(&ENGLISH.parse().unwrap_or_default(), messages))
    });
    &LANGUAGE
}

impl<'a> File<'a> {
    fn fault(&self, place: &str, what: &str) -> String {
        format!("{}/{}, {place}: {what}", self.code, self.name)
    }

    /// Those that can be read. The others are noted in `faults`.
    pub(crate) fn messages(&self, faults: &mut Vec<String>) -> Vec<(&'a str, Pattern)> {
        let text = self.text.trim_start_matches('\u{feff}');
        let (resource, errors) =
            parse_runtime(text).map_or_else(|both| both, |all| (all, Vec::new()));
        for error in errors {
            let before = text.bytes().take(error.pos.start);
            let line = format!("line {}", 1 + before.filter(|&byte| byte == b'\n').count());
            faults.push(self.fault(&line, &error.kind.to_string()));
        }
        let mut messages = Vec::new();
        for entry in &resource.body {
            let Entry::Message(message) = entry else { continue };
            match message.value.as_ref().map_or(Err("it has no text"), compile) {
                Ok(pattern) => messages.push((message.id.name, pattern)),
                Err(why) => faults.push(self.fault(message.id.name, why)),
            }
        }
        messages
    }
}

#[derive(Clone)]
pub struct Languages(BTreeMap<String, Arc<Language>>);

impl Default for Languages {
    /// Those that are built in. A test has checked their messages, so that is not done at each start.
    fn default() -> Self {
        let mut languages = Self::only_english();
        for file in BUILT_IN.iter().filter(|file| file.code != ENGLISH) {
            if let Some(language) = languages.language_for(file.code) {
                for (id, pattern) in file.messages(&mut Vec::new()) {
                    if let Some(own) = language.messages.get_mut(id) {
                        *own = pattern;
                    }
                }
            }
        }
        languages
    }
}

impl Languages {
    pub(crate) fn only_english() -> Self {
        Self([(ENGLISH.to_owned(), english().clone())].into())
    }

    /// A new language begins as a copy of the nearest that there is: `de-CH` of German, and `fr` of English.
    fn language_for(&mut self, code: &str) -> Option<&mut Language> {
        let code = code
            .parse::<LanguageIdentifier>()
            .ok()
            .filter(|code| code.language.as_str().len() <= 3)?;
        let nearest = self.preferred(&code.to_string()).clone();
        let new = || Arc::new(Language::new(&code, nearest.messages.clone()));
        Some(Arc::make_mut(self.0.entry(code.to_string()).or_insert_with(new)))
    }

    /// Adds languages and corrects messages, and tells what is wrong. A message that is at fault is left
    /// as it was, so that neither a slip nor an upgrade can silence an alert.
    pub fn add(&mut self, files: &[File]) -> Vec<String> {
        let (mut faults, mut seen) = (Vec::new(), HashSet::new());
        for file in files {
            let Some(language) = self.language_for(file.code) else {
                faults
                    .push(format!("{:?} is not a language's code, such as fr or pt-BR", file.code));
                continue;
            };
            for (id, pattern) in file.messages(&mut faults) {
                let checked = match english().messages.get(id) {
                    _ if !seen.insert((file.code, id)) => Err("it is given twice".into()),
                    None => Err("there is no such message".into()),
                    Some(original) => agreement::check((english(), original), (language, &pattern)),
                };
                match checked {
                    Ok(()) => language.messages.extend([(id.into(), pattern)]),
                    Err(why) => faults.push(file.fault(id, &why)),
                }
            }
        }
        faults
    }

    /// The language with this code, or else the one of which it is a kind: `de-AT` finds `de`.
    pub fn find(&self, code: &str) -> Option<&Arc<Language>> {
        let code = code.trim().parse::<LanguageIdentifier>().ok()?;
        self.0.get(&code.to_string()).or_else(|| self.0.get(code.language.as_str()))
    }

    /// As [`Languages::find`], with an error that names the choices.
    pub fn named(&self, code: &str) -> Result<&Arc<Language>, Text> {
        let codes = || Text::list(self.0.keys());
        self.find(code)
            .ok_or_else(|| text!("unknown-language", code = quoted(code), codes = codes()))
    }

    /// The first that there is of some codes with commas between them, or else English.
    pub fn preferred(&self, codes: &str) -> &Arc<Language> {
        codes.split(',').chain([ENGLISH]).find_map(|code| self.find(code)).unwrap_or(english())
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Language>> {
        self.0.values()
    }
}
