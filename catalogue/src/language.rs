//! Puts a text into one language's words.

use std::collections::HashMap;
use std::sync::Arc;

use intl_pluralrules::{PluralCategory, PluralRuleType, PluralRules};
use serde::Serialize;
use unic_langid::LanguageIdentifier;

use crate::arguments::Arguments;
use crate::pattern::{Pattern, Piece};
use crate::text::{Joint, Kind, Text};

/// It has every message, in English where it has no translation.
#[derive(Clone)]
pub struct Language {
    pub(crate) code: String,
    plurals: Option<PluralRules>,
    pub(crate) messages: HashMap<Arc<str>, Pattern>,
}

impl Language {
    /// A language with the `messages` of another, until it is given its own.
    pub(crate) fn new(code: &LanguageIdentifier, messages: HashMap<Arc<str>, Pattern>) -> Self {
        let bare = LanguageIdentifier::from_parts(code.language, None, None, &[]);
        let rules = |code| PluralRules::create(code, PluralRuleType::CARDINAL).ok();
        let plurals = rules(code.clone()).or_else(|| rules(bare));
        Self { code: code.to_string(), plurals, messages }
    }

    pub fn code(&self) -> &str {
        &self.code
    }

    /// Its name for itself.
    pub fn name(&self) -> String {
        self.word(&crate::text!("language-name"))
    }

    /// Every message by its id, for the page.
    pub fn messages(&self) -> &impl Serialize {
        &self.messages
    }

    pub fn word(&self, text: &Text) -> String {
        let mut words = String::new();
        self.write(text, &mut words);
        words
    }

    fn write(&self, text: &Text, words: &mut String) {
        match &text.0 {
            Kind::Plain(text) => words.push_str(text),
            Kind::Count(count) => words.push_str(&count.to_string()),
            Kind::Number { number } => {
                words.push_str(&number.replace('.', &self.word(&crate::text!("decimal-mark"))))
            }
            Kind::Message { message, with } => match self.messages.get(&**message) {
                Some(pattern) => self.fill(pattern, with, words),
                // Only a later release can have stored this. Its id and its arguments still say something.
                None => {
                    let pieces = [Text::plain(message)].into_iter().chain(with.values().cloned());
                    self.write(&Text::join(Joint::Dots, pieces), words)
                }
            },
            Kind::List { joint, items } => {
                for (at, item) in items.iter().enumerate() {
                    if at > 0 {
                        self.write(&between(*joint), words);
                    }
                    self.write(item, words);
                }
            }
        }
    }

    fn fill(&self, pattern: &Pattern, with: &Arguments, words: &mut String) {
        self.visit(pattern, with, &mut |piece| match piece {
            Piece::Words(text) => words.push_str(text),
            Piece::Argument { show } => {
                if let Some(own) = with.get(show) {
                    self.write(own, words);
                }
            }
            Piece::Choice { .. } => {}
        });
    }

    /// Gives `take` each piece that these arguments choose, in turn.
    pub(crate) fn visit(&self, pattern: &Pattern, with: &Arguments, take: &mut dyn FnMut(&Piece)) {
        for piece in pattern.iter() {
            let Piece::Choice { by, cases, other, .. } = piece else {
                take(piece);
                continue;
            };
            let chosen = match with.get(by).map(|text| &text.0) {
                Some(Kind::Plain(key)) => cases.get(&**key),
                Some(&Kind::Count(count)) => {
                    cases.get(&count.to_string()).or_else(|| cases.get(self.plural(count)))
                }
                _ => None,
            };
            self.visit(chosen.unwrap_or(other), with, take);
        }
    }

    /// A language that Unicode's tables do not have counts as English does.
    fn plural(&self, count: i64) -> &'static str {
        match self.plurals.as_ref().and_then(|rules| rules.select(count.unsigned_abs()).ok()) {
            Some(PluralCategory::ZERO) => "zero",
            Some(PluralCategory::ONE) => "one",
            Some(PluralCategory::TWO) => "two",
            Some(PluralCategory::FEW) => "few",
            Some(PluralCategory::MANY) => "many",
            None if count == 1 => "one",
            _ => "other",
        }
    }
}

fn between(joint: Joint) -> Text {
    match joint {
        Joint::Sentences => crate::text!("between-sentences"),
        Joint::Commas => crate::text!("between-items"),
        Joint::Semicolons => crate::text!("between-clauses"),
        Joint::Sizes => crate::text!("between-sizes"),
        Joint::And => crate::text!("between-all"),
        Joint::Or => crate::text!("between-choices"),
        Joint::Spaces => " ".into(),
        Joint::Dots => " · ".into(),
    }
}
