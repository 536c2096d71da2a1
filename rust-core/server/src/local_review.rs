//! `nares review`: one night, for the one browser that follows the link first.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use askama::Template;
use axum::Router;
use axum::extract::{self, Request, State};
use axum::http::StatusCode;
use axum::http::header::SET_COOKIE;
use axum::middleware::{Next, from_fn_with_state};
use axum::response::IntoResponse;
use axum::routing::get;
use nares_app::{App, Result};

use crate::review;
use crate::web::answer::{Answer, Problem, page};
use crate::web::secret;
use crate::web::visitor::{Visitor, cookie, new_cookie};

pub struct Opened {
    pub router: Router,
    /// The path that works once.
    pub entrance: String,
}

struct LocalReview {
    /// Of the night's page.
    path: String,
    reviewer: String,
    token: String,
    is_token_used: AtomicBool,
    /// Browsers share cookies among ports, so its name has the port.
    cookie_name: String,
    session: String,
}

/// A redirect would lose the cookie where the link was followed from another site's page.
#[derive(Template)]
#[template(path = "onward.html")]
struct Onward<'a> {
    path: &'a str,
}

pub fn open(folder: &Path, night_id: i64, reviewer: &str, port: u16) -> Result<Opened> {
    let app = App::open(folder)?;
    app.review_sheet(night_id)?;
    let local = Arc::new(LocalReview {
        path: format!("/nights/{night_id}/"),
        reviewer: reviewer.into(),
        token: secret::token()?,
        is_token_used: AtomicBool::new(false),
        cookie_name: format!("nares-review-{port}"),
        session: secret::token()?,
    });
    Ok(Opened {
        entrance: format!("/enter/{}", local.token),
        router: review::router(app.into())
            .route_layer(from_fn_with_state(Arc::clone(&local), admit))
            .route("/enter/{token}", get(enter).with_state(local)),
    })
}

async fn enter(
    State(local): State<Arc<LocalReview>>,
    extract::Path(token): extract::Path<String>,
) -> Answer {
    if !secret::are_same(&token, &local.token) || local.is_token_used.swap(true, Ordering::Relaxed)
    {
        return Err(not_admitted());
    }
    let cookie = new_cookie(&local.cookie_name, &local.session, false);
    Ok(([(SET_COOKIE, cookie)], page(&Onward { path: &local.path })?).into_response())
}

async fn admit(State(local): State<Arc<LocalReview>>, request: Request, next: Next) -> Answer {
    let session = cookie(request.headers(), &local.cookie_name).unwrap_or_default();
    if !secret::are_same(session, &local.session) {
        return Err(not_admitted());
    }
    if !request.uri().path().starts_with(&local.path) {
        return Err(Problem::not_found());
    }
    let visitor = Visitor::new(local.reviewer.clone(), false, &local.session);
    Ok(next.run(visitor.vouch_for(request).await?).await)
}

fn not_admitted() -> Problem {
    Problem::new(
        StatusCode::UNAUTHORIZED,
        "The link to this page works once, so run nares review again for a new one.",
    )
}
