"""The HTML report in a real browser."""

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

    def open_report(classes):
        assert run(CRYSL, "check", classes, "--format", "html", "-o", report).returncode == 1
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
    expect(shown.locator("pre")).to_contain_text("Cipher.getInstance(transformation)")
    expect(shown.locator("ol li").first).to_contain_text("Settings.java:5")
    page.fill("#search", "nothing has this")
    expect(page.locator("#empty")).to_be_visible()
    page.fill("#search", "")

    page.select_option("#code", "jca/Signature/call-order")
    shown.locator("summary").click()
    expect(shown.locator("figcaption")).to_contain_text("getInstance → update")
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
