//! Who may do what, and keeping other sites from driving the daemon through a browser.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::{ConnectInfo, Request, State};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use lathewatch_catalogue::{Text, text};
use schemars::JsonSchema;

use super::{Problem, Site};
use crate::config::Right;
use crate::people::People;
use crate::render::Document;
use crate::throttle::Throttle;

/// Cookies are not kept apart by port, so the name of ours ends in that.
pub const COOKIE: &str = "lathewatch-";
/// The page sends this header, so that the browser does not ask for a password in its own way.
const FROM_PAGE: &str = "x-lathewatch-page";
const POLICY: &str = "default-src 'self'; img-src 'self' data:; \
 frame-ancestors 'none'; base-uri 'none'; form-action \
 'self'";

/// The name under which entries are made in a shop that has no users.
const ANYONE: &str = "operator";

/// Whoever made a request.
#[derive(Clone, Debug, serde::Serialize, JsonSchema)]
pub struct Visitor {
    pub name: String,
    pub may: Right,
    /// The code of their own language, if they have chosen one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// The token of a browser that is signed in.
    #[serde(skip)]
    pub token: Option<String>,
}

/// What a request must pass.
pub struct Gate {
    pub people: Arc<People>,
    pub throttle: Throttle,
    pub site: Site,
}

impl Visitor {
    pub fn new(people: &People, name: String, may: Right) -> Self {
        Self { language: people.language_of(&name), name, may, token: None }
    }

    pub fn needs(&self, right: Right) -> Result<(), Problem> {
        let right_name = format!("{right:?}").to_lowercase();
        let message = || text!("refused-right", name = &self.name, right = right_name);
        if self.may >= right { Ok(()) } else { Err(Problem(StatusCode::FORBIDDEN, message())) }
    }
}

fn text(headers: &HeaderMap, name: HeaderName) -> Option<&str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("?"))
}

/// A page elsewhere can point a name of its own at 127.0.0.1, so with no password only the
/// computer's own names are served.
pub fn is_loopback(host: &str) -> bool {
    let name =
        host.rsplit_once(':').filter(|_| !host.ends_with(']')).map_or(host, |(name, _)| name);
    name.eq_ignore_ascii_case("localhost")
        || name.trim_matches(['[', ']']).parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}

/// A name and a password, if any were given.
fn credentials(headers: &HeaderMap) -> Option<(String, String)> {
    let (scheme, code) = text(headers, header::AUTHORIZATION)?.split_once(' ')?;
    let given = BASE64_STANDARD
        .decode(code.trim())
        .ok()
        .filter(|_| scheme.eq_ignore_ascii_case("basic"))?;
    String::from_utf8_lossy(&given)
        .split_once(':')
        .map(|(name, password)| (name.into(), password.into()))
}

fn tokens(headers: &HeaderMap) -> impl Iterator<Item = &str> {
    let cookies = headers.get_all(header::COOKIE).iter().filter_map(|line| line.to_str().ok());
    let pairs =
        cookies.flat_map(|line| line.split(';')).filter_map(|pair| pair.trim().split_once('='));
    pairs.filter(|(name, _)| name.starts_with(COOKIE)).map(|(_, token)| token)
}

impl Gate {
    /// Makes a try wait for the wrong ones before it. It is for a user, or with none for a PIN or a badge.
    pub async fn slow_guesses<T>(
        &self,
        (peer, name): (IpAddr, Option<&str>),
        attempt: impl Future<Output = anyhow::Result<Option<T>>>,
    ) -> Result<Option<T>, Problem> {
        let known =
            name.filter(|name| self.people.with_users(|users| users.right_of(name).is_some()));
        let wait = |right| {
            let why = text!("refused-guesses");
            let wait = self.throttle.wait(
                "the page",
                (Some(peer), known.map(String::from)),
                right,
                Instant::now(),
            );
            wait.ok_or(Problem(StatusCode::TOO_MANY_REQUESTS, why))
        };
        // One who is turned away costs no hashing.
        wait(true)?;
        let found = attempt.await?;
        match wait(found.is_some())? {
            Duration::ZERO => {}
            wait => tokio::time::sleep(wait).await,
        }
        Ok(found)
    }

    async fn identify(&self, headers: &HeaderMap, peer: IpAddr) -> Result<Visitor, Problem> {
        if self.people.with_users(|users| users.is_empty()) {
            let is_local = peer.to_canonical().is_loopback()
                && text(headers, header::HOST).is_none_or(is_loopback);
            let why = text!("refused-not-local");
            let visitor = Visitor::new(&self.people, ANYONE.into(), Right::Setup);
            return is_local.then_some(visitor).ok_or(Problem(StatusCode::FORBIDDEN, why));
        }
        let in_session = |token: &str| {
            self.people.in_session(token).map(|(name, may)| Visitor {
                token: Some(token.into()),
                ..Visitor::new(&self.people, name, may)
            })
        };
        if let Some(visitor) = tokens(headers).find_map(in_session) {
            return Ok(visitor);
        }
        let unknown = || Problem(StatusCode::UNAUTHORIZED, text!("refused-signed-out"));
        let (name, password) = credentials(headers).ok_or_else(unknown)?;
        let may = self
            .slow_guesses((peer, Some(&name)), self.people.check_password(&name, &password))
            .await?;
        Ok(Visitor::new(&self.people, name, may.ok_or_else(unknown)?))
    }
}

/// A browser says where a request comes from. Other programs say nothing, and are let through.
fn is_from_another_site(headers: &HeaderMap) -> bool {
    match (text(headers, HeaderName::from_static("sec-fetch-site")), text(headers, header::ORIGIN))
    {
        (Some(site), _) => !matches!(site, "same-origin" | "none"),
        (None, Some(origin)) => {
            origin.split_once("://").map(|(_, host)| host) != text(headers, header::HOST)
        }
        (None, None) => false,
    }
}

/// The page's own files hold nothing of the shop's, and a browser needs them to sign in.
fn is_public(request: &Request) -> bool {
    let path = request.uri().path();
    super::is_page_file(path) || (request.method() == Method::POST && path == "/api/v1/session")
}

async fn pass(
    gate: &Gate,
    peer: IpAddr,
    mut request: Request,
    next: Next,
) -> Result<Response, Problem> {
    if !matches!(*request.method(), Method::GET | Method::HEAD)
        && is_from_another_site(request.headers())
    {
        return Err(Problem(StatusCode::FORBIDDEN, text!("refused-other-site")));
    }
    // A connection from before the page left the network may still be open.
    let is_local = |address: IpAddr| address.to_canonical().is_loopback();
    if !is_local(peer) && is_local(gate.site.address(gate.people.settings().network).ip()) {
        return Err(Problem(StatusCode::FORBIDDEN, text!("refused-off-network")));
    }
    if !is_public(&request) {
        let visitor = gate.identify(request.headers(), peer).await?;
        request.extensions_mut().insert(visitor);
    }
    Ok(next.run(request).await)
}

/// An error as a page, for a person who has followed a link.
fn error_page(status: StatusCode, why: &Text) -> Response {
    let mut page = Document::new(&super::language::asked(), text!("error-page-title"));
    page.text("p", text!("error-page-cause", why));
    page.text("p", text!("error-page-advice"));
    let kinds = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8"),
        (
            header::CONTENT_SECURITY_POLICY,
            "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
        ),
    ];
    (status, kinds, page.finish()).into_response()
}

pub async fn admit(
    State(gate): State<Arc<Gate>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    request: Request,
    next: Next,
) -> Response {
    // A browser puts this first. Java's client does too, but names no XHTML.
    let is_browsed = text(request.headers(), header::ACCEPT)
        .is_some_and(|kinds| kinds.starts_with("text/html,application/xhtml"));
    let is_from_page = request.headers().contains_key(FROM_PAGE);
    let mut response = pass(&gate, peer.ip(), request, next).await.into_response();
    if let Some(Problem(status, why)) = response.extensions().get().filter(|_| is_browsed) {
        response = error_page(*status, why);
    } else if is_from_page {
        response.headers_mut().remove(header::WWW_AUTHENTICATE);
    }
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines are the values of the headers that are read.
    #[test]
    fn fuzz_headers() {
        let folder = tempfile::tempdir().unwrap();
        let (path, runtime) = (
            folder.path().join("db"),
            tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap(),
        );
        let store = crate::store::Store::open(&path).unwrap();
        let password = lathewatch_protocol::config_file::Secret::new("secret".into());
        let user = crate::config::User { name: "ann".into(), password, may: Right::View };
        let [closed, open] = [vec![user], Vec::new()]
            .map(|users| Arc::new(People::open(&store, &path, users).unwrap()));
        let admits = |people: &Arc<People>, headers: &HeaderMap| {
            let site =
                Site { listen: ([127, 0, 0, 1], 0).into(), has_tls: false, keep_local: false };
            let gate = Gate { people: people.clone(), throttle: Throttle::default(), site };
            runtime.block_on(gate.identify(headers, [127, 0, 0, 1].into())).is_ok()
        };
        crate::fuzz::run("headers", |bytes| {
            let names = ["authorization", "host", "origin", "sec-fetch-site", "cookie"]
                .map(HeaderName::from_static);
            let values = bytes
                .split(|&byte| byte == b'\n')
                .filter_map(|line| HeaderValue::from_bytes(line).ok());
            let headers = HeaderMap::from_iter(names.into_iter().zip(values));
            let has = |name, words: &[&str]| {
                text(&headers, name)
                    .is_some_and(|text| words.iter().any(|word| text.to_lowercase().contains(word)))
            };
            assert!(
                !admits(&closed, &headers) || has(header::AUTHORIZATION, &["yw5uonnly3jlda=="])
            );
            assert!(
                !admits(&open, &headers)
                    || headers.len() < 2
                    || has(header::HOST, &["localhost", "127.", ":"])
            );
            assert!(!is_from_another_site(&headers) || headers.len() > 2);
        });
    }
}
