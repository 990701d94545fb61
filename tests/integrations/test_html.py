"""The HTML report in a real browser."""

import zipfile

import pytest
from conftest import CRYSL, compile_java, digest_class, program, run, write
from playwright.sync_api import expect, sync_playwright


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"))


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens the report of some classes. The page must raise no error and ask for nothing but itself."""
    context = browser.new_context(offline=True)
    page = context.new_page()
    page.set_default_timeout(120_000)
    events = []
    page.on("request", lambda request: events.append(request.url))
    page.on("pageerror", lambda error: events.append(str(error)))
    page.on("console", lambda message: events.append(message.text))
    report = tmp_path / "report.html"

    def open_report(*arguments):
        assert run(CRYSL, "check", *arguments, "--format", "html", "-o", report).returncode == 1
        page.goto(report.as_uri())
        return page

    yield open_report
    context.close()
    assert events == [report.as_uri()]


def test_filters_traces_and_the_automaton(open_report, project):
    page = open_report(project)
    shown = page.locator(".finding:visible")
    counted = sum(int(page.inner_text(f".tile.{level} b")) for level in ("error", "warning", "note"))
    expect(shown).to_have_count(counted)
    page.check("input[value=unproven]")
    expect(shown).to_have_count(counted + int(page.inner_text(".tile.unproven b")))
    page.uncheck("input[value=unproven]")

    page.fill("#search", "settings.java des")
    shown.locator("summary").click()
    expect(shown.locator("pre.source")).to_contain_text("Cipher.getInstance(transformation)")
    expect(shown.locator("ol li").first).to_contain_text("Settings.java:5")
    page.fill("#search", "nothing has this")
    expect(page.locator("#empty")).to_be_visible()
    page.fill("#search", "")

    page.select_option("#code", "jca/Signature/call-order")
    shown.locator("summary").click()
    expect(shown.locator(".order figcaption")).to_contain_text("getInstance → update")
    assert shown.locator("use").bounding_box()["width"] > 300
    drawing = page.locator(shown.locator("use").get_attribute("href"))
    assert drawing.locator("text.fault").all_text_contents() == ["2. update", "✕"]


def test_a_link_opens_a_finding_that_is_filtered_out(open_report, project):
    page = open_report(project)
    follower = page.locator("[data-status=follow-on]").first
    expect(follower).to_be_hidden()
    link = page.locator(f"li a[href='#{follower.get_attribute('id')}']")
    page.locator(".finding", has=link).locator("summary").click()
    link.click()
    expect(follower.locator(".body")).to_be_visible()


def test_text_from_the_input_stays_text(open_report, project):
    page = open_report(project)
    page.check("input[value=unproven]")
    page.fill("#search", "Odd.java")
    expect(page.locator(".finding:visible .message")).to_contain_text("</script><img src=x onerror=")
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 1)


def test_a_reason_from_the_configuration_stays_text(open_report, project, tmp_path):
    write(tmp_path / "crysl.toml", "[[suppress]]\ncode = 'weak-digest'\nreason = '<img src=x onerror=alert(1)>'\n")
    page = open_report(project, "--config", tmp_path / "crysl.toml")
    expect(page.locator("[data-status=suppressed]")).to_contain_text("<img src=x onerror=alert(1)>")
    assert page.locator("img").count() == 0


@pytest.fixture(scope="module")
def jars(tmp_path_factory):
    """Thirty JARs with warnings, and last by name one with two errors, of which one arrives by two ways."""
    root = tmp_path_factory.mktemp("jars")
    for n in range(30):
        write(root / "src" / f"C{n}.java", digest_class(f"C{n}", "MD5", "SHA-1"))
    last = """package com.example; class Z {
        Object of(String name) throws Exception { return java.security.MessageDigest.getInstance(name).digest(); }
        Object one() throws Exception { return of("MD2"); }
        Object other() throws Exception { return of("MD2"); }
        javax.net.ssl.HostnameVerifier any() { return (host, session) -> true; }
        Object sign() throws Exception { return java.security.Signature.getInstance("SHA256withRSA"); } }"""
    write(root / "src" / "Z.java", last)
    (root / "lib").mkdir()
    for file in compile_java(root / "src", root / "classes").rglob("*.class"):
        with zipfile.ZipFile(root / "lib" / f"{file.stem.lower()}.jar", "w") as jar:
            jar.write(file, f"com/example/{file.name}")
    return root / "lib"


def test_the_first_screen_of_many_jars_has_the_gravest_and_the_keyboard_does_the_rest(open_report, jars):
    page = open_report(jars)
    expect(page.locator("h1")).to_have_text("lib")
    gravest = page.locator("#gravest li")
    expect(gravest).to_contain_text(["any host", "MD2", "collisions"])
    expect(gravest.last).to_be_in_viewport()
    expect(page.locator("#by-holder tbody tr").first.locator("td")).to_have_text(["z.jar", "3", "", "", "1"])

    page.locator("#gravest a").last.focus()
    while page.evaluate("document.activeElement.value") != "z.jar":
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    shown = page.locator(".finding:visible")
    expect(shown.locator("summary")).to_contain_text(["z.jar", "2 ways"])
    expect(shown).to_have_count(2)
    page.keyboard.press("/")
    page.keyboard.type("md2")
    shown.locator("summary").press("Enter")
    expect(shown.locator(".about")).to_contain_text("CWE-")
    expect(shown.locator("ol")).to_have_count(2)


def test_the_migration_view_says_what_must_go_where_and_for_what(open_report, jars):
    page = open_report(jars)
    expect(page.locator("#migration")).to_be_hidden()
    page.get_by_role("link", name="Post-quantum migration").press("Enter")
    row = page.locator(".stage", has_text="Broken by a quantum computer").locator("tbody tr")
    expect(row.locator("th, td")).to_contain_text(["SHA256withRSA", "1 place in z.jar", "ML-DSA"])
    row.locator("summary").click()
    expect(row.get_by_text("com/example/Z.java:6")).to_be_visible()
    expect(page.locator("#findings")).to_be_hidden()


def test_ten_thousand_findings(open_report, tmp_path):
    for n in range(100):
        write(tmp_path / "src" / f"C{n}.java", digest_class(f"C{n}", *["MD5"] * 100))
    page = open_report(compile_java(tmp_path / "src", tmp_path / "classes"))
    shown = page.locator(".finding:not([hidden])")
    assert (page.inner_text("#shown"), shown.count()) == ("10000 of 10000", 500)
    page.click("#more")
    assert shown.count() == 2500
    page.fill("#search", "com.example.C99.m99")
    assert (page.inner_text("#shown"), shown.count()) == ("1 of 10000", 1)
