//! The routes for signing in, and for managing users and access.

use std::net::SocketAddr;
use std::sync::Arc;

use axum::Extension;
use axum::extract::{ConnectInfo, FromRequest, Request};
use axum::http::{HeaderName, StatusCode, header};
use lathewatch_catalogue::{Languages, text};
use lathewatch_engine::Refusal;
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::access::{COOKIE, Gate, Visitor};
use super::language::Json;
use super::posted::{Body, Nothing, Posted};
use super::queries::JsonResult;
use super::{Problem, Site};
use crate::config::Right;
use crate::people::{People, SESSION_S, Settings, UserForm};
use crate::service::Handle;

pub type Shared = Extension<Arc<People>>;
type WithCookie<T> = Result<(Option<[(HeaderName, String); 1]>, Json<T>), Problem>;

fn cookie(site: &Site, token: &str) -> Option<[(HeaderName, String); 1]> {
    let (seconds, secure) = (
        if token.is_empty() { 0.0 } else { SESSION_S },
        if site.has_tls { "; Secure" } else { "" },
    );
    let port = site.listen.port();
    Some([(
        header::SET_COOKIE,
        format!(
            "{COOKIE}{port}={token}; Max-Age={seconds}; Path=/; HttpOnly; SameSite=Lax{secure}"
        ),
    )])
}

/// A body that may have a secret in it, so an error never repeats what was sent.
pub struct Private<T>(Option<T>);

impl<T: DeserializeOwned> FromRequest<Handle> for Private<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, handle: &Handle) -> Result<Self, Problem> {
        let Body(bytes) = Body::from_request(request, handle).await?;
        Ok(Self(serde_json::from_slice(&bytes).ok()))
    }
}

impl<T> Private<T> {
    /// The body, or an error that names the `keys` that it should have had.
    fn with(self, keys: &str) -> Result<T, Problem> {
        self.0.ok_or_else(|| Problem::bad(format!("send a JSON object with {keys}")))
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct SignIn {
    name: String,
    password: String,
}

pub async fn sign_in(
    Extension(gate): Extension<Arc<Gate>>,
    Extension(site): Extension<Site>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    body: Private<SignIn>,
) -> WithCookie<Visitor> {
    let SignIn { name, password } = body.with("name and password")?;
    let name = gate.people.with_users(|users| users.meant_by(&name));
    let may = gate
        .slow_guesses((peer.ip(), Some(&name)), gate.people.check_password(&name, &password))
        .await?;
    let may = may.ok_or(Problem(StatusCode::UNAUTHORIZED, text!("refused-password")))?;
    Ok((
        cookie(&site, &gate.people.sign_in(&name).await?),
        Json(Visitor::new(&gate.people, name, may)),
    ))
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Code {
    /// A PIN, or what a badge types.
    code: String,
}

pub async fn take_over(
    Extension(gate): Extension<Arc<Gate>>,
    Extension(visitor): Extension<Visitor>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    body: Private<Code>,
) -> JsonResult<Visitor> {
    let not_signed_in = || Refusal::Conflict(text!("refused-no-session"));
    let (token, Code { code }) = (visitor.token.ok_or_else(not_signed_in)?, body.with("code")?);
    let person = gate.slow_guesses((peer.ip(), None), gate.people.owner_of(&code)).await?;
    gate.people.take_over(&token, person.ok_or(Refusal::Invalid(text!("refused-code")))?).await;
    let (name, may) = gate.people.in_session(&token).ok_or_else(not_signed_in)?;
    Ok(Json(Visitor::new(&gate.people, name, may)))
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Chosen {
    language: Option<String>,
}

/// A language's code as the daemon writes it. An empty one is none.
fn known(languages: &Languages, code: Option<&str>) -> Result<Option<String>, Refusal> {
    let named = code.filter(|code| !code.is_empty()).map(|code| languages.named(code));
    Ok(named.transpose().map_err(Refusal::Invalid)?.map(|language| language.code().into()))
}

/// Anyone may choose their own, whatever else they may do.
pub async fn choose_language(
    people: Shared,
    Extension(languages): Extension<Arc<Languages>>,
    Extension(visitor): Extension<Visitor>,
    body: Private<Chosen>,
) -> JsonResult<Visitor> {
    let language = known(&languages, body.with("language")?.language.as_deref())?;
    people.set_language(&visitor.name, language.clone()).await;
    Ok(Json(Visitor { language, ..visitor }))
}

pub async fn sign_out(
    people: Shared,
    Extension(site): Extension<Site>,
    Extension(visitor): Extension<Visitor>,
) -> WithCookie<Nothing> {
    if let Some(token) = &visitor.token {
        people.sign_out(token).await;
    }
    Ok((cookie(&site, ""), Json(Nothing {})))
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "User")]
pub struct Listed {
    name: String,
    may: Right,
    /// The code of their own language, if they have one.
    language: Option<String>,
    in_file: bool,
    /// Whether they have one.
    password: bool,
    pin: bool,
    badge: bool,
}

fn listed(people: &People) -> Json<Vec<Listed>> {
    Json(people.with_users(|users| {
        let of_file = users.of_file.iter().map(|user| Listed {
            name: user.name.clone(),
            may: user.may,
            language: users.languages.get(&user.name).cloned(),
            in_file: true,
            password: true,
            pin: false,
            badge: false,
        });
        let of_page = users.of_page.iter().filter(|(name, _)| users.in_file(name).is_none());
        let of_page = of_page.map(|(name, user)| Listed {
            name: name.clone(),
            may: user.may,
            language: users.languages.get(name).cloned(),
            in_file: false,
            password: user.password.is_some(),
            pin: user.pin.is_some(),
            badge: user.badge.is_some(),
        });
        of_file.chain(of_page).collect()
    }))
}

pub async fn users(people: Shared) -> Json<Vec<Listed>> {
    listed(&people)
}

/// Whoever adds the first user, or changes their own password, is signed in with it.
pub async fn save_user(
    people: Shared,
    Extension(site): Extension<Site>,
    Extension(languages): Extension<Arc<Languages>>,
    posted: Posted<UserForm>,
) -> WithCookie<Vec<Listed>> {
    let (name, by) = (posted.subject().to_owned(), posted.visitor().clone());
    let is_first = people.with_users(|users| users.is_empty());
    let has_password = posted.body.password.as_ref().is_some_and(|password| !password.is_empty());
    let language =
        posted.body.language.as_deref().map(|code| known(&languages, Some(code))).transpose()?;
    people.put_user(&name, Some(posted.body)).await??;
    if let Some(language) = language {
        people.set_language(&name, language).await;
    }
    tracing::info!("{:?} has saved the user {name:?}", by.name);
    let has_ended =
        by.name == name && by.token.is_some_and(|token| people.in_session(&token).is_none());
    let token = if has_password && (is_first || has_ended) {
        Some(people.sign_in(&name).await?)
    } else {
        None
    };
    Ok((token.and_then(|token| cookie(&site, &token)), listed(&people)))
}

pub async fn remove_user(people: Shared, posted: Posted<Nothing>) -> JsonResult<Vec<Listed>> {
    people.put_user(posted.subject(), None).await??;
    people.set_language(posted.subject(), None).await;
    tracing::info!("{:?} has removed the user {:?}", posted.visitor().name, posted.subject());
    Ok(listed(&people))
}

pub async fn set_access(
    people: Shared,
    Extension(site): Extension<Site>,
    posted: Posted<Settings>,
) -> JsonResult<Settings> {
    if posted.body.network && site.keep_local {
        return Err(Refusal::Conflict(text!("refused-keep-local")).into());
    }
    people.set(posted.body).await??;
    tracing::info!("{:?} has changed access to {:?}", posted.visitor().name, posted.body);
    Ok(Json(posted.body))
}
