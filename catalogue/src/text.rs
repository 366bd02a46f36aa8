//! Something to say, before it has been put into any language.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::arguments::Arguments;

/// A message of the catalogue, as `text!("gauge-again", names = names, count)`. Each argument is anything
/// that a [`Text`] can be made from. A test holds every use against the English catalogue.
#[macro_export]
macro_rules! text {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Text::message($id, [$((stringify!($name), $crate::Text::from($crate::text!(@value $name $($value)?)))),*])
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// It displays as English. A clone shares its parts with the original.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Text(pub(crate) Kind);

/// This is also the form in which a text is stored.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Kind {
    /// The same in every language: a name, what someone wrote, or a sentence that a release stored as
    /// English. As an argument, it can also choose the case of that name.
    Plain(Cow<'static, str>),
    /// It chooses a plural.
    Count(i64),
    /// Digits with any sign and unit, whose points are decimal marks.
    Number {
        number: String,
    },
    Message {
        message: Cow<'static, str>,
        #[serde(default, skip_serializing_if = "Arguments::is_empty")]
        with: Arguments,
    },
    List {
        joint: Joint,
        items: Arc<[Text]>,
    },
}

/// What stands between the items of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Joint {
    Sentences,
    Commas,
    /// Between numbers with fractions, where a comma may be the decimal mark.
    Sizes,
    Semicolons,
    And,
    Or,
    Spaces,
    /// The ` · ` between the pieces of a heading.
    Dots,
}

impl Text {
    /// Use [`text!`], which a test can check.
    pub fn message<const N: usize>(id: &'static str, with: [(&'static str, Text); N]) -> Self {
        let with = with.into_iter().map(|(name, value)| (name.into(), value));
        Self(Kind::Message { message: id.into(), with: Arguments::new(with) })
    }

    pub fn plain(text: impl fmt::Display) -> Self {
        text.to_string().into()
    }

    /// Such as `−0.008 mm`.
    pub fn number(digits: impl fmt::Display) -> Self {
        Self(Kind::Number { number: digits.to_string() })
    }

    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::number(format_args!("{value:.decimals$}"))
    }

    /// Empty items are left out.
    pub fn join(joint: Joint, items: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        let mut items: Vec<Self> = items.into_iter().map(Into::into).collect();
        items.retain(|item| !item.is_empty());
        match items.len() {
            0 | 1 => items.pop().unwrap_or_default(),
            _ => Self(Kind::List { joint, items: items.into() }),
        }
    }

    pub fn sentences(items: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        Self::join(Joint::Sentences, items)
    }

    pub fn list(items: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        Self::join(Joint::Commas, items)
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Kind::Plain(text) if text.is_empty())
    }

    /// Its characters, if it is the same in every language.
    pub fn as_plain(&self) -> Option<&str> {
        match &self.0 {
            Kind::Plain(text) => Some(text),
            _ => None,
        }
    }

    /// Whether its English has these words in it.
    pub fn contains(&self, words: &str) -> bool {
        self.to_string().contains(words)
    }
}

impl Default for Text {
    fn default() -> Self {
        Self(Kind::Plain(Cow::Borrowed("")))
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&crate::english().word(self))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.to_string(), f)
    }
}

impl std::error::Error for Text {}

/// It is compared as English.
impl PartialEq<&str> for Text {
    fn eq(&self, words: &&str) -> bool {
        crate::english().word(self) == *words
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(Kind::Plain(text.into()))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Text {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

/// It chooses the case `[yes]` or `[no]`.
impl From<bool> for Text {
    fn from(holds: bool) -> Self {
        Self(Kind::Plain(Cow::Borrowed(if holds { "yes" } else { "no" })))
    }
}

/// None is empty.
impl<T: Into<Text>> From<Option<T>> for Text {
    fn from(text: Option<T>) -> Self {
        text.map(Into::into).unwrap_or_default()
    }
}

macro_rules! counts {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Text {
            fn from(count: $integer) -> Self {
                i64::try_from(count).map_or_else(|_| Self::plain(count), |count| Self(Kind::Count(count)))
            }
        }
    )*};
}
counts!(u32, u64, usize, i32, i64);

/// A name that came from outside, in quotes, and cut short if it is longer than any name can be.
pub fn quoted(name: &str) -> Text {
    format!("{:?}", String::from_iter(name.chars().take(80))).into()
}
