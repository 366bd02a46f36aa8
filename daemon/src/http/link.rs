//! The address at which a tablet opens a machine's page, and its QR code.

use std::net::{IpAddr, SocketAddr};

use axum::Extension;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use lathewatch_engine::Refusal;
use reqwest::Url;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::access::is_loopback;
use super::language::Json;
use super::queries::JsonResult;
use super::{Site, people};
use crate::render::qr_code;
use crate::service::Handle;

#[derive(Deserialize, JsonSchema)]
pub struct Seen {
    /// The page's address as the browser has it, which may be a proxy's.
    page: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Address")]
pub struct PageAddress {
    url: String,
    /// It is false if only the daemon's own computer can open it.
    reachable: bool,
    /// Its QR code.
    svg: String,
}

/// Where others can reach this computer, if the daemon listens for them.
fn outside_address(listen: SocketAddr) -> Option<IpAddr> {
    if !listen.ip().is_unspecified() {
        return Some(listen.ip()).filter(|ip| !ip.is_loopback());
    }
    let mut interfaces = if_addrs::get_if_addrs().ok()?;
    interfaces.retain(|one| one.ip().is_ipv4() && !one.is_loopback() && !one.is_link_local());
    // Bridges for containers and tunnels lead to no tablet.
    let is_wire_or_radio = |name: &str| ["en", "eth", "wl"].iter().any(|own| name.starts_with(own));
    interfaces.iter().min_by_key(|one| !is_wire_or_radio(&one.name)).map(|one| one.ip())
}

/// The address has no password in it, as a code on a wall can be read by anyone.
fn address(page: &str, machine: &str, outside: Option<SocketAddr>) -> Option<(Url, bool)> {
    let mut url = Url::parse(page).ok().filter(|url| matches!(url.scheme(), "http" | "https"))?;
    let local = is_loopback(url.host_str()?);
    if let Some(outside) = outside.filter(|_| local) {
        url = Url::parse(&format!("{}://{outside}/", url.scheme())).ok()?;
    }
    url.set_username("").and(url.set_password(None)).ok()?;
    url.set_query(None);
    url.set_fragment(Some(&format!("/{machine}")));
    Some((url, !local || outside.is_some()))
}

pub async fn link(
    State(handle): State<Handle>,
    Extension(site): Extension<Site>,
    people: people::Shared,
    Path(name): Path<String>,
    seen: Result<Query<Seen>, QueryRejection>,
) -> JsonResult<PageAddress> {
    let (listen, scheme) =
        (site.address(people.settings().network), if site.has_tls { "https" } else { "http" });
    let page = seen?.0.page.unwrap_or(format!("{scheme}://localhost:{}/", listen.port()));
    let name = handle.name_of(name).await??;
    let outside = outside_address(listen).map(|ip| SocketAddr::new(ip, listen.port()));
    let link = address(&page, name.as_str(), outside).and_then(|(url, reachable)| {
        Some(PageAddress { svg: qr_code(url.as_str())?, url: url.into(), reachable })
    });
    Ok(Json(link.ok_or(Refusal::Invalid("page must be the address of this page".into()))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_address_is_one_that_a_tablet_can_open_and_has_no_password() {
        let outside = Some(SocketAddr::from(([192, 0, 2, 7], 8080)));
        for (page, outside, url, reachable) in [
            ("http://localhost:8080/", outside, "http://192.0.2.7:8080/#/a", true),
            ("http://[::1]:8080/#/b", outside, "http://192.0.2.7:8080/#/a", true),
            ("http://127.0.0.1:8080/", None, "http://127.0.0.1:8080/#/a", false),
            (
                "https://ann:secret@shop.example/size/?x",
                None,
                "https://shop.example/size/#/a",
                true,
            ),
        ] {
            assert_eq!(address(page, "a", outside), Some((url.parse().unwrap(), reachable)));
        }
        assert_eq!(address("javascript:x()", "a", None), None);
    }
}
