//! Getting to a night, and how it ends by itself.

use nares_app::phone::{Input, Request, RichInput};
use nares_simulate::{Phone, Plan, Trouble};

use crate::screens::snap;
use crate::shell::Shell;

fn battery(pct: u32, plugged_in: bool) -> RichInput {
    RichInput::Battery { pct, plugged_in }
}

const ENDED_EARLY: &str =
    "The battery was nearly empty, so Nares ended this night early and kept it.";

#[test]
fn the_guide_leads_to_a_first_night_and_the_next_takes_two_taps() {
    let mut shell = Shell::at_home();
    snap("guide", shell.press("guide", "guide_kit"));
    shell
        .press("step:1", "guide_putty")
        .press_too_late("step:1");
    shell
        .press("step:2", "guide_cannula")
        .says("Tubing can strangle.");
    shell
        .press("step:3", "guide_tube")
        .says("Never charge a phone under bedding.");
    shell
        .press("step:4", "guide_clip")
        .press("step:5", "guide_check");
    shell.press("place", "placement").press("confirm", "check");
    shell.grant(false, 0).push_good_check();
    shell.wait_until(|shell| shell.shows("Ready."));

    shell.send(Input::Back).send(Input::Back).requests.clear();
    snap("tonight", shell.press("tonight", "tonight"));
    shell.press("start", "night").grant(true, 0);
    assert!(shell.journey.is_listening());
}

#[test]
fn a_gated_source_is_replaced_and_the_better_one_outlives_the_app() {
    let mut shell = Shell::at_home();
    shell.press("record", "placement").press("confirm", "check");
    let gated = vec![(Trouble::Muted, 0.0..9.0), (Trouble::Muted, 37.0..45.0)];
    shell.grant(false, 0).requests.clear();
    shell.push(&Plan::calm(1, 45.0), gated);
    shell.wait_until(|shell| !shell.requests.is_empty());
    shell
        .says("The phone changed or muted the sound.")
        .grant(false, 1)
        .push_good_check();
    shell.wait_until(|shell| shell.shows("Ready."));

    let mut shell = Shell::launch(shell.folder);
    shell.press("tonight", "tonight").grant(false, 1);
}

#[test]
fn a_source_that_passes_the_wave_is_preferred() {
    let mut shell = Shell::at_home();
    shell.press("record", "placement").press("confirm", "check");
    shell.grant(false, 0).requests.clear();
    shell.push_check_through(&Phone::for_speech());
    shell.wait_until(|shell| !shell.requests.is_empty());
    shell.says("That way of listening works.").grant(false, 1);
    shell.push_good_check();
    shell.wait_until(|shell| shell.shows("The seal is good."));

    let mut shell = Shell::launch(shell.folder);
    shell.press("tonight", "tonight").grant(false, 1);
}

#[test]
fn a_phone_without_the_wave_passes_and_is_told_how_to_seal() {
    let mut shell = Shell::at_home();
    shell.press("record", "placement").press("confirm", "check");
    for source in 0..3 {
        shell.wait_until(|shell| !shell.requests.is_empty());
        shell.grant(false, source).requests.clear();
        shell.push_check_through(&Phone::for_speech());
    }
    shell.wait_until(|shell| shell.shows("Ready."));
    shell.says("No pressure wave gets through.").says("For a more exact result, take off the phone's case, press the clip on and close any gap with putty.");
}

#[test]
fn a_phone_off_its_charger_is_warned_of_and_its_night_ends_in_good_order() {
    let mut shell = Shell::at_home();
    shell.start_night();
    shell
        .send_rich(battery(90, false))
        .says("Its 90 % should last, but plug it in to be sure.");
    shell
        .send_rich(battery(30, false))
        .says("The phone is not charging, and its 30 % may not last the night.");
    shell.send_rich(battery(4, false));
    assert_eq!(shell.screen.page, "night", "there is time to plug it in");
    assert!(
        !shell
            .send_rich(battery(4, true))
            .text()
            .contains("charging")
    );

    shell.push(&Plan::calm(1, 200.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("3 min"));
    shell.send_rich(battery(4, false)).says(ENDED_EARLY);
    assert_eq!(shell.requests.pop(), Some(Request::CloseMicrophone));

    let mut shell = Shell::launch(shell.folder);
    shell.press("last-night", "result").says(ENDED_EARLY);
}

#[test]
fn a_night_stopped_during_its_delay_leaves_nothing() {
    let mut shell = Shell::at_home();
    shell.press("options", "options").press("timing", "timing");
    snap("timing", shell.press("delay:10", "timing"));
    shell.press("done", "options").says("Starts after 10 min.");
    shell.send(Input::Back).start_night();
    shell.push(&Plan::calm(1, 120.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("Starting in 8 min"));
    shell
        .press("stop", "home")
        .press("history", "history")
        .says("No night has been kept yet.");
}

#[test]
fn a_night_ends_at_its_stop_time_and_is_scored_though_nobody_looks() {
    let stop = jiff::Timestamp::now() + jiff::SignedDuration::from_mins(5);
    let stop = stop.to_zoned_datetime(jiff::tz::TimeZone::system());
    let mut shell = Shell::at_home();
    shell.press("options", "options").press("timing", "timing");
    shell
        .press("stop-by-clock", "timing")
        .send_rich(RichInput::TimePicked {
            id: "stop-time".into(),
            minutes: 60 * stop.hour() as u32 + stop.minute() as u32,
        });
    let is_warning =
        |line: &str| line.starts_with("The stop time leaves") && line.ends_with("needs 4 hours.");
    assert!(shell.text().lines().any(is_warning), "{}", shell.text());
    shell.send(Input::Back).send(Input::Back).start_night();

    shell.push(&Plan::calm(1, 600.0), vec![]);
    while shell.journey.is_listening() {
        shell.journey.settle();
    }
    let nights = nares_app::App::open(&shell.folder.path().join("data"))
        .unwrap()
        .nights();
    let night = &nights.unwrap()[0];
    assert_eq!(night.origin, nares_app::Origin::Recorded);
    assert!((200.0..=300.0).contains(&night.recording_s), "{night:?}");
}

#[test]
fn a_charger_that_does_not_keep_up_is_warned_of_and_ends_a_night_even_in_its_delay() {
    let mut shell = Shell::at_home();
    shell.press("options", "options").press("timing", "timing");
    shell.press("delay:10", "timing").press("done", "options");
    shell.send(Input::Back).start_night();
    shell.push(&Plan::calm(1, 180.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("Starting in 7 min"));
    shell.send_rich(battery(20, true));
    shell
        .send_rich(battery(12, true))
        .says("The charger is not keeping up, and 12 % may not last the night.");
    shell.send_rich(battery(5, true)).says(ENDED_EARLY);
}

#[test]
fn the_way_of_two_taps_does_not_hide_that_no_check_has_passed() {
    let mut shell = Shell::at_home();
    shell.start_night();
    shell.push(&Plan::calm(1, 70.0), vec![]);
    shell.wait_until(|shell| shell.text().contains("70 s"));
    shell.press("stop", "result");

    let mut shell = Shell::launch(shell.folder);
    shell
        .press("tonight", "tonight")
        .says("This microphone has not been checked.");
}
