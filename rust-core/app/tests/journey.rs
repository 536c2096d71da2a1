//! The whole journey, with the test playing the shell.
#![allow(clippy::unwrap_used, clippy::panic)]

use nares_app::phone::*;
use nares_app::{Phone, Tone};
use nares_simulate::{Acoustics, Plan, Trouble};

struct Shell {
    folder: tempfile::TempDir,
    journey: Journey,
    screen: Screen,
    requests: Vec<Request>,
    failures: Vec<JourneyError>,
}

impl Shell {
    fn launch(folder: tempfile::TempDir) -> Self {
        let [data, scratch] =
            ["data", "scratch"].map(|name| folder.path().join(name).display().to_string());
        let mut shell = Self {
            folder,
            journey: Journey::new(data, scratch).unwrap(),
            screen: Screen::default(),
            requests: vec![],
            failures: vec![],
        };
        let phone = Phone {
            model: "iPhone14,2".into(),
            width: 390.0,
            height: 844.0,
            pixels_per_unit: 3.0,
            ..Phone::default()
        };
        shell.send(Input::Measured {
            phone,
            chart_width: 358.0,
            chart_text: 11.0,
        });
        shell
    }

    fn at_home() -> Self {
        let mut shell = Self::launch(tempfile::tempdir().unwrap());
        shell.press("accept", "questions").press("skip", "home");
        shell
    }

    fn poll(&mut self) {
        self.journey.settle();
        let update = self.journey.poll();
        self.screen = update.screen.unwrap_or(self.screen.clone());
        self.requests.extend(update.requests);
        self.failures.extend(update.failures);
    }

    fn send(&mut self, input: Input) -> &mut Self {
        self.journey.send(input);
        self.poll();
        self
    }

    fn press(&mut self, id: &str, leads_to: &str) -> &mut Self {
        self.send(Input::Pressed { id: id.into() });
        assert_eq!(self.screen.page, leads_to, "after {id}: {}", self.text());
        self
    }

    fn text(&self) -> String {
        format!(
            "{:?}",
            self.screen
                .items
                .iter()
                .filter(|item| !matches!(item, Item::Chart { .. }))
                .collect::<Vec<_>>()
        )
    }

    fn wait_until(&mut self, test: impl Fn(&Self) -> bool) {
        let done = (0..3000).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.poll();
            test(self)
        });
        assert!(done, "{}", self.text());
    }

    fn grant(&mut self, night: bool, source: u32) -> &mut Self {
        assert_eq!(
            self.requests.pop(),
            Some(Request::OpenMicrophone { night, source })
        );
        self.send(Input::MicrophoneReady { pushed: true })
    }

    fn push(&self, plan: &Plan, troubles: Vec<(Trouble, std::ops::Range<f64>)>) {
        for block in plan.breathe().sound(&Acoustics {
            troubles,
            ..Acoustics::default()
        }) {
            self.journey
                .push_sound(
                    block
                        .iter()
                        .flat_map(|x| ((x * 32767.0) as i16).to_le_bytes())
                        .collect(),
                    8_000,
                )
                .unwrap();
        }
    }

    fn start_night(&mut self) {
        self.press("record", "placement")
            .press("confirm", "check")
            .press("start", "night")
            .grant(true, 0);
    }
}

#[test]
fn from_the_welcome_to_a_shared_report_and_its_deletion() {
    let mut shell = Shell::launch(tempfile::tempdir().unwrap());
    assert!(shell.text().contains("not a medical device"));
    shell.press("accept", "questions").send(Input::Picked {
        id: "snoring".into(),
        index: 0,
    });
    for (id, text) in [("name", "Zoë"), ("weight", "90"), ("height", "18")] {
        shell.send(Input::Typed {
            id: id.into(),
            text: text.into(),
        });
    }
    assert!(
        shell
            .press("save", "questions")
            .text()
            .contains("no adult's height")
    );
    shell
        .send(Input::Typed {
            id: "height".into(),
            text: "1,80".into(),
        })
        .press("save", "home");

    shell.press("record", "placement").grant(false, 0);
    assert_eq!(
        shell.screen.icon.as_ref().map(|icon| icon.x.round()),
        Some(113.0)
    );
    shell
        .send(Input::IconMoved { x: 270.0, y: 700.0 })
        .press("confirm", "check")
        .grant(false, 0);
    shell.push(&Plan::calm(1, 45.0), vec![(Trouble::Muted, 0.0..45.0)]);
    shell.wait_until(|shell| !shell.requests.is_empty());
    shell.grant(false, 1).push(
        &Plan::calm(1, 45.0),
        vec![(Trouble::Off, 0.0..9.0), (Trouble::Off, 37.0..45.0)],
    );
    shell.wait_until(|shell| shell.text().contains("Ready."));

    shell.press("start", "night").grant(true, 1);
    shell.push(
        &Plan::calm(2, 14_700.0).with_dips(100.0, 14_700.0, 20.0, &[0.0]),
        vec![],
    );
    shell.wait_until(|shell| shell.text().contains("4 h 05 min"));
    assert!(
        shell.send(Input::Back).screen.dim && shell.journey.is_listening(),
        "back does not stop a night"
    );
    shell.press("stop", "result");
    assert!(
        matches!(
            shell.screen.items[0],
            Item::Outcome {
                tone: Tone::Concern,
                ..
            }
        ) && shell.text().contains("moderate")
    );
    assert_eq!(
        (shell.requests.pop(), shell.journey.is_listening()),
        (Some(Request::CloseMicrophone), false)
    );

    assert!(shell.press("play", "playback").text().contains("Apnea of"));
    shell
        .send(Input::Back)
        .press("share", "share")
        .send(Input::Picked {
            id: "format".into(),
            index: 5,
        })
        .press("send", "share");
    let Some(Request::Share { path, .. }) = shell.requests.pop() else {
        panic!("nothing was shared")
    };
    assert!(std::fs::read_to_string(&path).unwrap().contains("Zoë"));

    shell
        .send(Input::Back)
        .send(Input::Back)
        .press("record", "placement");
    assert_eq!(
        shell.screen.icon.as_ref().map(|icon| icon.x.round()),
        Some(270.0)
    );
    shell
        .send(Input::Back)
        .press("history", "history")
        .press("night:1", "result")
        .press("confirm-delete", "result");
    shell
        .press("delete", "delete")
        .press("confirm-delete", "home");
    assert!(
        shell
            .press("history", "history")
            .text()
            .contains("No night")
            && !std::path::Path::new(&path).exists()
    );
}

#[test]
fn a_killed_night_is_explained_at_the_next_launch() {
    let mut shell = Shell::at_home();
    shell.start_night();
    shell.push(&Plan::calm(1, 200.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("3 min"));
    let Shell {
        folder, journey, ..
    } = shell;
    drop(journey);
    // The core's thread lets go of the folder a moment later.
    while std::fs::File::open(folder.path().join("data/recorder.lock"))
        .unwrap()
        .try_lock()
        .is_err()
    {}
    let mut shell = Shell::launch(folder);
    shell.send(Input::BatteryRestricted { restricted: true });
    assert!(
        shell.text().contains("The system stopped Nares") && shell.text().contains("3 min"),
        "{}",
        shell.text()
    );
    assert_eq!(
        shell.press("battery", "result").requests,
        [Request::OpenBatterySettings]
    );
}

#[test]
fn refusals_and_bad_files_are_typed_and_explained() {
    let mut shell = Shell::at_home();
    shell
        .press("record", "placement")
        .send(Input::MicrophoneDenied)
        .press("settings", "denied")
        .send(Input::Back);
    let path = shell.folder.path().join("scratch/notes.wav");
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, "").unwrap();
    shell.press("import", "home").send(Input::FilePicked {
        path: path.display().to_string(),
    });
    assert_eq!(
        shell.failures,
        [JourneyError::BadInput {
            reason: "Cannot read notes.wav: it is empty.".into()
        }]
    );
    assert!(shell.text().contains("it is empty") && !path.exists());
    shell.start_night();
    assert!(matches!(
        shell.journey.push_sound(vec![0; 10], 0),
        Err(JourneyError::Audio { .. })
    ));
    let under_a_file = shell
        .folder
        .path()
        .join("data/nares.db/data")
        .display()
        .to_string();
    assert!(matches!(
        Journey::new(under_a_file, String::new()),
        Err(JourneyError::Storage { .. })
    ));
}

#[test]
fn the_demo_needs_no_cannula_and_a_second_person_starts_afresh() {
    let mut shell = Shell::at_home();
    assert!(shell.press("demo", "result").text().contains("simulated"));
    assert!(
        shell
            .send(Input::Back)
            .text()
            .contains("No night has given a result")
    );
    shell.press("people", "people").send(Input::Typed {
        id: "name".into(),
        text: "Ann".into(),
    });
    assert!(
        shell
            .press("add-person", "questions")
            .press("save", "home")
            .press("history", "history")
            .text()
            .contains("No night")
    );
}
