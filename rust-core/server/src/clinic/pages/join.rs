//! An invited clinician chooses a password.

use std::sync::Arc;

use askama::Template;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::response::IntoResponse;
use axum::{Extension, Form};
use nares_app::Error;
use serde::Deserialize;

use super::auth;
use crate::clinic::password;
use crate::clinic::state::{Clinic, Shared};
use crate::clinic::tables::accounts;
use crate::web::answer::{Answer, Problem, blocking, page};
use crate::web::guard::Caller;

#[derive(Template)]
#[template(path = "join.html")]
struct Join {
    name: String,
    may_choose_name: bool,
    problem: String,
}

#[derive(Deserialize)]
pub struct Typed {
    name: String,
    password: String,
    again: String,
}

pub async fn show(State(clinic): Shared, Path(token): Path<String>) -> Answer {
    blocking(move || page(&invitation(&clinic, &token)?)).await
}

pub async fn join(
    State(clinic): Shared,
    Path(token): Path<String>,
    Extension(caller): Extension<Caller>,
    Form(typed): Form<Typed>,
) -> Answer {
    let _turn = clinic.hashing.acquire().await;
    let clinic = Arc::clone(&clinic);
    blocking(move || {
        let mut form = invitation(&clinic, &token)?;
        if form.may_choose_name {
            form.name.clone_from(&typed.name);
        }
        let (name, hash) = match checked(&form.name, &typed) {
            Ok(account) => account,
            Err(error) => {
                form.problem = error.to_string();
                return Ok((StatusCode::BAD_REQUEST, page(&form)?).into_response());
            }
        };
        if !clinic
            .tables
            .with(|db| accounts::join(db, &token, &name, &hash))?
        {
            return Err(dead());
        }
        auth::let_in(&clinic, &name, &caller)
    })
    .await
}

fn invitation(clinic: &Clinic, token: &str) -> Answer<Join> {
    let name = clinic
        .tables
        .with(|db| accounts::invited(db, token))?
        .ok_or_else(dead)?;
    Ok(Join {
        may_choose_name: name.is_empty(),
        name,
        problem: String::new(),
    })
}

/// The name, and the password's hash.
fn checked(name: &str, typed: &Typed) -> nares_app::Result<(String, String)> {
    if typed.password != typed.again {
        return Err(Error::Input("The two passwords differ.".into()));
    }
    Ok((
        accounts::checked_name(name)?,
        password::hash(&typed.password)?,
    ))
}

fn dead() -> Problem {
    Problem::new(
        StatusCode::GONE,
        "This invitation has been used or has expired, so ask for a new one.",
    )
}
