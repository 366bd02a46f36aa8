//! `[[notify]]`: who is called, for which alerts, and how.

use std::path::PathBuf;
use std::sync::Arc;

use lathewatch_catalogue::{Language, Languages};
use lathewatch_engine::{Alert, Severity};
use lathewatch_protocol::Name;
use lathewatch_protocol::config_file::{ConfigFile, Mistake, Secret};
use lettre::message::Mailbox;
use lettre::transport::smtp::AsyncSmtpTransportBuilder;
use lettre::transport::smtp::authentication::Credentials;
use lettre::{AsyncSmtpTransport, Tokio1Executor};
use reqwest::Url;
use serde::Deserialize;

use super::parse_url;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NotifyKind {
    Webhook,
    Ntfy,
    Slack,
    Teams,
    Email,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NotifyTable {
    pub name: Name,
    kind: NotifyKind,
    url: Option<String>,
    url_file: Option<PathBuf>,
    token_file: Option<PathBuf>,
    from: Option<String>,
    #[serde(default)]
    to: Vec<String>,
    username: Option<String>,
    password_file: Option<PathBuf>,
    severity: Option<Severity>,
    #[serde(default)]
    only_escalated: bool,
    machines: Option<Vec<Name>>,
    language: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Recipients {
    severity: Severity,
    only_escalated: bool,
    machines: Option<Vec<Name>>,
}

impl Recipients {
    pub fn wants(&self, alert: &Alert) -> bool {
        let ours = self.machines.as_ref().is_none_or(|machines| machines.contains(&alert.machine));
        ours && alert.severity >= self.severity && (alert.escalated || !self.only_escalated)
    }
}

pub enum Route {
    Http { kind: NotifyKind, url: Url, token: Option<Secret> },
    Mail { server: Box<AsyncSmtpTransportBuilder>, from: Mailbox, to: Vec<Mailbox> },
}

pub struct Target {
    pub name: Name,
    pub recipients: Recipients,
    pub route: Route,
    pub language: Arc<Language>,
}

impl NotifyTable {
    pub fn load(&self, file: &ConfigFile, languages: &Languages) -> Result<Target, Mistake> {
        let language = languages.named(self.language.as_deref().unwrap_or("en"));
        let language = language.map_err(|why| Mistake::at("language", why))?.clone();
        let url = match (&self.url, &self.url_file) {
            (Some(url), None) => url.clone(),
            (None, Some(path)) => file.secret("url_file", path)?.reveal().to_owned(),
            _ => {
                return Err(Mistake::at(
                    "kind",
                    "give either url, or url_file if the address is a secret",
                ));
            }
        };
        let route = if self.kind == NotifyKind::Email {
            self.mail_route(&url, file)?
        } else {
            self.http_route(&url, file)?
        };
        let recipients = Recipients {
            severity: self.severity.unwrap_or(Severity::Warning),
            only_escalated: self.only_escalated,
            machines: self.machines.clone(),
        };
        Ok(Target { name: self.name.clone(), recipients, route, language })
    }

    fn http_route(&self, url: &str, file: &ConfigFile) -> Result<Route, Mistake> {
        let no_mail = self.from.is_none()
            && self.to.is_empty()
            && self.username.is_none()
            && self.password_file.is_none();
        Mistake::unless(
            no_mail,
            "kind",
            "from, to, username and password_file are for kind = \"email\"",
        )?;
        Ok(Route::Http {
            kind: self.kind,
            url: parse_url(url).ok_or_else(|| {
                Mistake::at("url", "the address must start with http:// or https://")
            })?,
            token: self
                .token_file
                .as_ref()
                .map(|path| file.secret("token_file", path))
                .transpose()?,
        })
    }

    fn mail_route(&self, url: &str, file: &ConfigFile) -> Result<Route, Mistake> {
        let advice = "write smtps://HOST for TLS, \
         smtp://HOST:587?tls=required for STARTTLS, or \
         smtp://HOST:25 for neither";
        let mut server = AsyncSmtpTransport::<Tokio1Executor>::from_url(url)
            .map_err(|_| Mistake::at("url", advice))?;
        match (&self.username, &self.password_file) {
            (Some(name), Some(path)) => {
                server = server.credentials(Credentials::new(
                    name.clone(),
                    file.secret("password_file", path)?.reveal().into(),
                ))
            }
            (None, None) => {}
            _ => return Err(Mistake::at("kind", "give username and password_file together")),
        }
        let mailbox = |key, text: &str| {
            text.parse::<Mailbox>()
                .map_err(|_| Mistake::at(key, format!("{text:?} is not an e-mail address")))
        };
        let from = self
            .from
            .as_ref()
            .filter(|_| !self.to.is_empty())
            .ok_or_else(|| Mistake::at("kind", "e-mail needs `from` and a list `to`"))?;
        let to = self.to.iter().map(|to| mailbox("to", to)).collect::<Result<_, _>>()?;
        Ok(Route::Mail { server: Box::new(server), from: mailbox("from", from)?, to })
    }
}
