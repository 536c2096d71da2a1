//! `nares review`.

use nares_app::{App, ReadOptions};
use nares_server::Server;

use crate::access::review_routes;
use crate::clinic::{NIGHT_FILE, run};

#[test]
fn the_link_works_once_and_opens_one_night() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.nares");
    std::fs::write(&file, NIGHT_FILE).unwrap();
    let app = App::open(folder.path()).unwrap();
    for name in ["Zelda", "Ann"] {
        app.choose_person(app.add_person(name).unwrap().id, false)
            .unwrap();
        app.import(&file, &ReadOptions::default(), &|_| {}).unwrap();
    }
    assert!(Server::review(folder.path(), 3, "", 0).is_err());
    let (stranger, entrance) = run(Server::review(folder.path(), 1, "", 0).unwrap());
    assert!(stranger.address.starts_with("127.0.0.1:"));

    assert_eq!(stranger.get("/enter/guess").status, 401);
    let reviewer = stranger.keeping(&stranger.get(&entrance));
    assert_eq!(stranger.get(&entrance).status, 401);
    for (method, path) in review_routes() {
        assert_eq!(stranger.send(&method, &path, b"").status, 401, "{path}");
        assert_eq!(
            reviewer.send(&method, &path.replace('1', "2"), b"").status,
            404,
            "{path}"
        );
    }
    assert_eq!(reviewer.get("/nights/1/").status, 200);
    assert_eq!(reviewer.post("/nights/1/review", "{}").status, 403);
    assert_eq!(
        reviewer
            .with("Host: elsewhere.example")
            .get("/nights/1/")
            .status,
        421
    );
}
