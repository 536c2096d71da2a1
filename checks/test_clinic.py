"""The clinic's inbox and the review page, in Chromium. It leaves screenshots in target/clinic-screenshots."""

import json
import re
import ssl
import subprocess
import urllib.request
from contextlib import contextmanager

import edfio
import numpy as np
import pytest
from playwright.sync_api import expect

from conftest import NARES, TARGET, Home, pdf_text

SHOTS = TARGET / "clinic-screenshots"
PHONE = {"width": 390, "height": 844}
DESKTOP = {"width": 1366, "height": 900}
PATIENT = "<b>דוד</b> 山田"
NOTE = "Refer for a sleep study. <script>alert(1)</script>"
expect.set_options(timeout=60_000)


@contextmanager
def running(home, *words, lines=1):
    """Gives the lines that the server prints."""
    with subprocess.Popen([NARES, "--data", home.folder, *words], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield [server.stdout.readline().strip() for _ in range(lines)]
        finally:
            server.kill()


@pytest.fixture
def new_page(browser):
    """Each is another browser. None may fetch from elsewhere, break the page's policy, or fail in a script."""
    trouble = []

    def open_page(viewport, **options):
        page = browser.new_page(viewport=viewport, **options)
        page.on("request", lambda request: re.match("(blob:)?http://127.0.0.1:", request.url) or trouble.append(request.url))
        page.on("console", lambda message: "status of 4" in message.text or trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        return page

    yield open_page
    assert trouble == []


def shoot(page, name):
    own = page.viewport_size
    for width, viewport in [("phone", PHONE), ("desktop", DESKTOP)]:
        page.set_viewport_size(viewport)
        page.wait_for_timeout(100)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
        page.screenshot(path=SHOTS / f"{width}-{name}.png", full_page=True)
    page.set_viewport_size(own)


def write_study(path, hours):
    """With belts and oxygen, and a dip every three minutes, of many depths."""
    t = np.arange(hours * 3600 * 25) / 25
    depth = np.random.default_rng(1).uniform(0, 0.8, hours * 20)[(t // 180).astype(int)]
    breath = np.sin(t * np.pi / 2)
    flow = breath * np.where(t % 180 > 156, depth, 1)
    spo2 = np.round(96 - 9 * (0.8 - np.roll(depth, 1500)) * np.exp(-(((t % 180 - 18) / 10) ** 2)))[::25]
    signals = [("Flow", flow, 25), ("Thorax", breath, 25), ("SpO2", spo2, 1), ("Pulse", 158 - spo2, 1)]
    edfio.Edf([edfio.EdfSignal(values, rate_hz, label=label) for label, values, rate_hz in signals]).write(path)
    return path


def index(page, which):
    return float(page.inner_text(f"#{which} b").split()[0])


def press(page, *keys, edits):
    for key in keys:
        page.keyboard.press(key)
    expect(page.locator("#standing")).to_contain_text(f"Edits: {edits}," if edits else "No edits")


def test_from_a_link_to_a_signed_report(tmp_path, new_page):
    phone = Home(tmp_path / "phone")
    phone.run("demo")
    night_file = phone.export("last", "night.nares")
    study = write_study(tmp_path / "study.edf", hours=5)
    (tmp_path / "notes.pdf").write_text("%PDF-1.4")

    with running(Home(tmp_path / "clinic"), "serve", "--bind", "127.0.0.1:0", lines=2) as (url, invitation):
        clinician = new_page(DESKTOP)
        clinician.goto(invitation)
        shoot(clinician, "join")
        for field, text in [("name", "Dr Okafor"), ("password", "four words will do"), ("again", "four words will do")]:
            clinician.fill(f"[name={field}]", text)
        clinician.click("text=Save and sign in")
        clinician.click("nav >> text=Upload links")
        for field, text in [("name", PATIENT), ("born", "1970-03-14"), ("number", "MRN-4471")]:
            clinician.fill(f"[name={field}]", text)
        clinician.click("text=Make a link")
        link = clinician.inner_text("#link")
        shoot(clinician, "links")

        patient = new_page(PHONE)
        patient.goto(link)
        for file, outcome in [(study, "has your night"), (tmp_path / "notes.pdf", "Cannot read notes.pdf"), (night_file, "has your night")]:
            patient.set_input_files("#file", file)
            expect(patient.locator("#status")).to_contain_text(outcome)
        assert patient.evaluate("document.getElementById('progress').value") == 1
        patient.check("[name=tired][value=yes]")
        patient.fill("[name=height]", "18")
        shoot(patient, "upload")
        patient.click("text=Send the answers")
        patient.fill("[name=height]", "180")
        patient.click("text=Send the answers")
        expect(patient.locator("main")).to_contain_text("has your answers")

        clinician.click("text=Sign out")
        shoot(clinician, "sign-in")
        clinician.fill("[name=name]", "Dr Okafor")
        clinician.fill("[name=password]", "four words will do")
        clinician.click("button:has-text('Sign in')")
        expect(clinician.locator("#nights tbody tr").first).to_contain_text(PATIENT)
        shoot(clinician, "inbox")
        clinician.click("a[href='/nights/1/']")
        expect(clinician.locator("#status")).to_contain_text("% likely")
        automatic = index(clinician, "automatic")
        press(clinician, "o", "Home", "Shift+PageDown", "Shift+PageDown", "w", edits=1)
        press(clinician, *"nrrrrra", edits=7)
        reviewed = index(clinician, "reviewed")
        assert reviewed < automatic == index(clinician, "automatic")
        shoot(clinician, "review")

        clinician.fill("#note", NOTE)
        clinician.click("#sign-off")
        expect(clinician.locator("#standing")).to_contain_text("Signed off by Dr Okafor")
        with clinician.expect_download() as download:
            clinician.click("text=PDF (A4)")
        download.value.save_as(SHOTS / "report.pdf")
        first = pdf_text(SHOTS / "report.pdf", "-l", "1")
        for text in [f"Reviewed index: {reviewed}", f"Automatic index: {automatic}", NOTE, "Signed off by Dr Okafor", "山田", "MRN-4471"]:
            assert text in first
        clinician.goto(f"{url}/log")
        shoot(clinician, "log")

        clinician.goto(f"{url}/links")
        clinician.click("text=Revoke")
        expect(clinician.locator("text=Revoke")).to_have_count(0)
        patient.goto(link)
        expect(patient.locator("main")).to_contain_text("no longer")
        shoot(patient, "dead-link")


def test_every_edit_by_keyboard_on_a_night_of_twelve_hours(tmp_path, new_page):
    home = Home(tmp_path / "data")
    home.run("import", write_study(tmp_path / "study.edf", hours=12))
    before = json.loads(home.run("show", "1", "--json"))
    candidates = [event for event in before["events"] + before["uncounted"] if "probability" in event]
    least_certain = min(abs(event["probability"] - 0.5) for event in candidates)

    with running(home, "review", "last", "--no-browser") as (link,):
        page = new_page(DESKTOP)
        page.goto(link)
        status = page.locator("#status")
        expect(status).to_contain_text("% likely")
        assert abs(int(re.search(r"(\d+) % likely", status.inner_text())[1]) / 100 - 0.5) == pytest.approx(least_certain)
        page.keyboard.press("a")
        expect(page.locator("#refusal")).to_contain_text("name")
        page.keyboard.type("Dr Lee\n")

        press(page, "o", "Home", *["ArrowRight"] * 20, "e", "4", "z", "z", "v", "x", "c", "v", edits=8)
        expect(status).to_contain_text("Central of 17 s")
        press(page, "End", "Shift+PageUp", "b", edits=9)
        press(page, "Control+z", edits=8)
        expect(page.locator("#changed")).to_contain_text("1 central")
        page.click("#sign-off")
        expect(page.locator("#standing")).to_contain_text("Signed off by Dr Lee")
        assert new_page(DESKTOP).goto(link).status == 401

    after = json.loads(home.run("show", "1", "--json"))
    [added] = [event for event in after["events"] if event not in before["events"]]
    assert 0 <= added.pop("drop_pct") < 50, "it was drawn over plain breathing"
    assert added == {"kind": "apnea", "start_s": 39.0, "end_s": 56.0, "apnea_type": "central"}
    assert after["review"]["automatic"]["events"] == before["events"]


def test_the_kept_sound_plays(tmp_path, new_page):
    home = Home(tmp_path)
    home.run("demo")
    with running(home, "review", "last", "--no-browser", "--reviewer", "Dr Lee") as (link,):
        page = new_page(DESKTOP, color_scheme="dark")
        page.goto(link)
        expect(page.locator("#status")).to_contain_text("% likely")
        first_kept_s = page.evaluate("fetch('night').then(reply => reply.json())")["kept"][0]["start"]
        for key in ["Home", *["PageDown"] * int(first_kept_s // 120), "Space"]:
            page.keyboard.press(key)
        expect(page.locator("#window")).to_have_attribute("data-playing", re.compile(r"\d\.\d"))
        shoot(page, "review-sound")


def test_it_speaks_tls(tmp_path):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run([*request, "-out", certificate, "-keyout", key], check=True, capture_output=True)
    with running(Home(tmp_path / "data"), "serve", "--bind", "127.0.0.1:0", "--tls-cert", certificate, "--tls-key", key) as (url,):
        assert url.startswith("https://")
        tls = urllib.request.HTTPSHandler(context=ssl.create_default_context(cafile=certificate))
        with urllib.request.build_opener(urllib.request.ProxyHandler({}), tls).open(f"{url}/sign-in") as reply:
            assert "max-age" in reply.headers["Strict-Transport-Security"]
