//! Who the users are, and the rules that keep a shop from being left open or locked out.

use std::collections::BTreeMap;

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::Refusal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::hash::Hash;
use crate::config::{self, Right};

const MOST_USERS: usize = 1000;
const LEAST_PASSWORD: usize = 8;
const LEAST_CODE: usize = 4;
const MOST_CHARS: usize = 64;

/// One who was added on the page.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct User {
    pub may: Right,
    pub password: Option<Hash>,
    /// Every PIN and badge has one salt, as they are typed with no name.
    pub pin: Option<Hash>,
    pub badge: Option<Hash>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Access")]
pub struct Settings {
    /// The page answers other computers too.
    pub network: bool,
    /// Only a setter may begin setting up.
    pub setters_only: bool,
}

/// A secret or a language that is left out stays as it is, and an empty one is removed.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct UserForm {
    pub may: Right,
    pub password: Option<String>,
    pub pin: Option<String>,
    pub badge: Option<String>,
    /// A code such as de, or empty for none.
    pub language: Option<String>,
}

#[derive(Clone, Default)]
pub struct Users {
    pub of_file: Vec<config::User>,
    pub of_page: BTreeMap<String, User>,
    /// The codes of those who have chosen a language, whether they are of the file or of the page.
    pub languages: BTreeMap<String, String>,
    pub settings: Settings,
}

fn refuse_unless(holds: bool, why: Text) -> Result<(), Refusal> {
    holds.then_some(()).ok_or(Refusal::Invalid(why))
}

impl UserForm {
    pub fn check(&self, name: &str) -> Result<(), Refusal> {
        let is_name = (1..=MOST_CHARS).contains(&name.chars().count())
            && name.trim() == name
            && !name.contains(|c: char| c.is_control() || c == ':');
        refuse_unless(is_name, text!("user-name", count = MOST_CHARS))?;
        let secrets = [
            ("password", &self.password, LEAST_PASSWORD),
            ("pin", &self.pin, LEAST_CODE),
            ("badge", &self.badge, LEAST_CODE),
        ];
        secrets.into_iter().try_for_each(|(what, secret, least)| {
            let count = secret.as_deref().map_or(0, |secret| secret.chars().count());
            let why = text!("user-secret", most = 4 * MOST_CHARS, what, least);
            refuse_unless(count == 0 || (least..=4 * MOST_CHARS).contains(&count), why)
        })
    }
}

impl Users {
    pub fn is_empty(&self) -> bool {
        self.of_file.is_empty() && self.of_page.is_empty()
    }

    pub fn in_file(&self, name: &str) -> Option<&config::User> {
        self.of_file.iter().find(|user| user.name == name)
    }

    /// The file's user of a name comes before the page's.
    pub fn right_of(&self, name: &str) -> Option<Right> {
        self.in_file(name).map(|user| user.may).or_else(|| Some(self.of_page.get(name)?.may))
    }

    /// A tablet's keyboard adds capitals by itself, so a name that fits only one user without them is that one's.
    pub fn meant_by(&self, typed: &str) -> String {
        let names = self.of_file.iter().map(|user| &user.name).chain(self.of_page.keys());
        let alike =
            Vec::from_iter(names.filter(|name| name.to_lowercase() == typed.trim().to_lowercase()));
        if let [only] = alike[..] { only.clone() } else { typed.into() }
    }

    /// A text that changes with a user's password.
    pub fn password_mark(&self, name: &str) -> Option<&str> {
        match self.in_file(name) {
            Some(user) => Some(user.password.reveal()),
            None => Some(&self.of_page.get(name)?.password.as_ref()?.hash),
        }
    }

    pub fn codes(&self) -> impl Iterator<Item = (&String, &Hash)> {
        let each = self.of_page.iter().filter(|(name, _)| self.in_file(name).is_none());
        each.flat_map(|(name, user)| {
            [&user.pin, &user.badge].into_iter().flatten().map(move |code| (name, code))
        })
    }

    pub fn check(&self) -> Result<(), Refusal> {
        refuse_unless(self.of_page.len() <= MOST_USERS, text!("user-most", count = MOST_USERS))?;
        let has_setter = self.of_file.iter().any(|user| user.may == Right::Setup)
            || self
                .of_page
                .values()
                .any(|user| user.may == Right::Setup && user.password.is_some());
        refuse_unless(has_setter || self.of_page.is_empty(), text!("user-needs-setter"))?;
        refuse_unless(!self.settings.network || !self.is_empty(), text!("user-network"))?;
        let can_enter =
            |user: &User| user.password.is_some() || user.pin.is_some() || user.badge.is_some();
        refuse_unless(self.of_page.values().all(can_enter), text!("user-needs-secret"))?;
        let mut owners = BTreeMap::new();
        let are_own =
            self.codes().all(|(name, code)| *owners.entry(&code.hash).or_insert(name) == name);
        refuse_unless(are_own, text!("user-code-taken"))
    }
}
