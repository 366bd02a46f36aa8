//! Who may do what, and keeping other sites from driving the daemon through a browser.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::{ConnectInfo, Request, State};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use subtle::ConstantTimeEq;

use super::Problem;
use crate::config::{Right, User};
use crate::service::Throttle;

const POLICY: &str = "default-src 'self'; img-src 'self' data:; \
 frame-ancestors 'none'; base-uri 'none'; form-action \
 'self'";

/// Whoever made a request.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Visitor {
    pub name: String,
    pub may: Right,
}

impl Visitor {
    pub fn needs(&self, right: Right) -> Result<(), Problem> {
        let message = || {
            format!(
                "{} does not have the right \"{}\"",
                self.name,
                format!("{right:?}").to_lowercase()
            )
        };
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

/// `NAME:PASSWORD`, if any were given.
fn credentials(headers: &HeaderMap) -> Option<Vec<u8>> {
    let (scheme, code) = text(headers, header::AUTHORIZATION)?.split_once(' ')?;
    BASE64_STANDARD.decode(code.trim()).ok().filter(|_| scheme.eq_ignore_ascii_case("basic"))
}

fn identify(headers: &HeaderMap, users: &[User]) -> Result<Visitor, Problem> {
    if users.is_empty() {
        return if text(headers, header::HOST).is_none_or(is_loopback) {
            Ok(Visitor { name: "operator".into(), may: Right::Setup })
        } else {
            Err(Problem(
                StatusCode::FORBIDDEN,
                "with no [[http.user]], the daemon answers only to localhost".into(),
            ))
        };
    }
    let given = credentials(headers).unwrap_or_default();
    let fits = |user: &&User| {
        format!("{}:{}", user.name, user.password.reveal()).as_bytes().ct_eq(&given).into()
    };
    let user = users
        .iter()
        .find(fits)
        .ok_or(Problem(StatusCode::UNAUTHORIZED, "sign in with a name and password".into()))?;
    Ok(Visitor { name: user.name.clone(), may: user.may })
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

pub async fn admit(
    State(door): State<Arc<(Vec<User>, Throttle)>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Result<Response, Problem> {
    if !matches!(*request.method(), Method::GET | Method::HEAD)
        && is_from_another_site(request.headers())
    {
        return Err(Problem(StatusCode::FORBIDDEN, "another site cannot make changes here".into()));
    }
    let (users, throttle) = &*door;
    let visitor = identify(request.headers(), users);
    if let Some(given) = credentials(request.headers()).filter(|_| !users.is_empty()) {
        let name = given.split(|&byte| byte == b':').next();
        let user = users.iter().find(|user| Some(user.name.as_bytes()) == name);
        let guesser = (Some(peer.ip()), user.map(|user| user.name.clone()));
        match throttle.wait("the page", guesser, visitor.is_ok(), Instant::now()) {
            Some(Duration::ZERO) => {}
            Some(wait) => tokio::time::sleep(wait).await,
            None => {
                let why = "too many wrong passwords: try again in ten seconds";
                return Err(Problem(StatusCode::TOO_MANY_REQUESTS, why.into()));
            }
        }
    }
    request.extensions_mut().insert(visitor?);
    let mut response = next.run(request).await;
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    Ok(response)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines are the values of the headers that are read.
    #[test]
    fn fuzz_headers() {
        let user = User {
            name: "ann".into(),
            password: lathewatch_protocol::config_file::Secret::new("secret".into()),
            may: Right::View,
        };
        crate::fuzz::run("headers", |bytes| {
            let names =
                ["authorization", "host", "origin", "sec-fetch-site"].map(HeaderName::from_static);
            let values = bytes
                .split(|&byte| byte == b'\n')
                .filter_map(|line| HeaderValue::from_bytes(line).ok());
            let headers = HeaderMap::from_iter(names.into_iter().zip(values));
            let has = |name, words: &[&str]| {
                text(&headers, name)
                    .is_some_and(|text| words.iter().any(|word| text.to_lowercase().contains(word)))
            };
            assert!(
                identify(&headers, std::slice::from_ref(&user)).is_err()
                    || has(header::AUTHORIZATION, &["yw5uonnly3jlda=="])
            );
            assert!(
                identify(&headers, &[]).is_err()
                    || headers.len() < 2
                    || has(header::HOST, &["localhost", "127.", ":"])
            );
            assert!(!is_from_another_site(&headers) || headers.len() > 2);
        });
    }
}
