//! Signing in and out.

use std::net::{IpAddr, Ipv6Addr};
use std::sync::Arc;
use std::time::Instant;

use askama::Template;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Redirect};
use axum::{Extension, Form};
use serde::Deserialize;

use super::auth;
use crate::clinic::password;
use crate::clinic::state::{Clinic, Shared};
use crate::clinic::tables::{accounts, log, sessions};
use crate::web::answer::{Answer, blocking, page};
use crate::web::guard::Caller;
use crate::web::secret;
use crate::web::visitor::Visitor;

#[derive(Template, Default)]
#[template(path = "sign-in.html")]
struct SignIn<'a> {
    name: &'a str,
    problem: &'a str,
}

#[derive(Deserialize)]
pub struct Typed {
    name: String,
    password: String,
}

pub async fn show() -> Answer {
    page(&SignIn::default())
}

pub async fn sign_in(
    State(clinic): Shared,
    Extension(caller): Extension<Caller>,
    Form(typed): Form<Typed>,
) -> Answer {
    let name = accounts::checked_name(&typed.name).unwrap_or_default();
    let name_key = secret::hash(&name.to_lowercase());
    let address_key = network(caller.address).to_string();
    let limits = [
        (
            &clinic.tries_by_name_and_address,
            format!("{name_key} {address_key}"),
        ),
        (&clinic.tries_by_address, address_key),
        (&clinic.tries_by_name, name_key),
    ];
    // A try counts before it is checked, or many at once would all pass.
    if !limits
        .iter()
        .all(|(throttle, key)| throttle.allows(key, Instant::now()))
    {
        return refuse(
            StatusCode::TOO_MANY_REQUESTS,
            &name,
            "There have been too many tries, so wait a quarter of an hour.",
        );
    }

    let _turn = clinic.hashing.acquire().await;
    let shared = Arc::clone(&clinic);
    let tried = name.clone();
    match blocking(move || check(&shared, &tried, &typed.password, &caller)).await? {
        Some(welcome) => {
            limits
                .iter()
                .for_each(|(throttle, key)| throttle.forgive(key));
            Ok(welcome)
        }
        None => refuse(
            StatusCode::UNAUTHORIZED,
            &name,
            "The name or the password is wrong.",
        ),
    }
}

pub async fn sign_out(
    State(clinic): Shared,
    Extension(caller): Extension<Caller>,
    Extension(visitor): Extension<Visitor>,
    headers: HeaderMap,
) -> Answer {
    let token = auth::session(&headers, &caller).unwrap_or_default();
    blocking(move || {
        clinic.tables.with(|db| {
            sessions::end(db, &token)?;
            log::add(db, &visitor.name, caller.address, "signed out")
        })?;
        Ok(Redirect::to("/sign-in").into_response())
    })
    .await
}

fn check(
    clinic: &Clinic,
    name: &str,
    password: &str,
    caller: &Caller,
) -> Answer<Option<axum::response::Response>> {
    let (name, hash) = clinic.tables.with(|db| accounts::find(db, name))?.unzip();
    // A name that is nobody's may be a password in the wrong field, so it is not written down.
    let name = name.unwrap_or_else(|| "(unknown)".into());
    if password::is_right(password, hash.as_deref()) {
        return auth::let_in(clinic, &name, caller).map(Some);
    }
    clinic
        .tables
        .with(|db| log::add(db, &name, caller.address, "failed to sign in"))?;
    Ok(None)
}

fn refuse(status: StatusCode, name: &str, problem: &str) -> Answer {
    Ok((status, page(&SignIn { name, problem })?).into_response())
}

/// Whoever has one IPv6 address has the whole of its 64-bit network.
fn network(address: IpAddr) -> IpAddr {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        address => address,
    }
}
