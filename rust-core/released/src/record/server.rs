//! Generated from commit 7ec0d93. Do not edit.

open_struct! { nares_server::ClinicOptions {
    address: std::net::SocketAddr,
    hosts: Vec<String>,
    tls: Option<(std::path::PathBuf, std::path::PathBuf)>,
    behind_proxy: bool,
    most_upload_mb: u64,
} }
implements!(nares_server::ClinicOptions: Clone, Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

implements!(nares_server::Server: Send, Sync, Unpin);
const _: fn(&std::path::Path, i64, &str, u16) -> nares_app::Result<nares_server::Server> = nares_server::Server::review;
const _: fn(&std::path::Path, &nares_server::ClinicOptions) -> nares_app::Result<nares_server::Server> = nares_server::Server::clinic;
const _: for<'this> fn(&'this nares_server::Server) -> &'this str = nares_server::Server::url;
const _: for<'this> fn(&'this nares_server::Server) -> Option<&'this str> = nares_server::Server::entrance;
const _: fn(nares_server::Server) -> nares_app::Result<()> = nares_server::Server::run;

implements!(nares_server::Staff: Send, Sync, Unpin, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&std::path::Path) -> nares_app::Result<nares_server::Staff> = nares_server::Staff::open;
const _: fn(&nares_server::Staff) -> nares_app::Result<Vec<String>> = nares_server::Staff::names;
const _: fn(&nares_server::Staff, &str) -> nares_app::Result<String> = nares_server::Staff::invite;
const _: fn(&nares_server::Staff, &str) -> nares_app::Result<()> = nares_server::Staff::remove;
