"""Finding one's way in the page: Back, the dialog's place and arrows, and the way to the manual."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from support.atlas_page import answer
from support.browser import PHONE, needs_chromium

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = needs_chromium

ROOT = Path(__file__).parents[3]


def scroll_to(locator):
    """Bring an element to the middle of the screen, and return the page's position."""
    return locator.evaluate("node => (node.scrollIntoView({block: 'center'}), scrollY)")


def wait_for_position(page, top):
    page.wait_for_function("top => scrollY === top", arg=top, timeout=10_000)


def test_back_from_a_cards_family_restores_the_place(visit):
    page = visit(PHONE)
    page.locator("#more").dispatch_event("click")
    link = page.locator(".card:nth-child(n + 30) dd.membership a").first
    top = scroll_to(link)
    link.click()
    page.reload()  # the list has to be built again
    page.go_back()
    wait_for_position(page, top)
    expect(link).to_be_focused()


def test_back_does_not_land_on_a_family_that_was_linked_to(visit):
    page = visit(PHONE, view="families", family="f4-1")
    tab = page.get_by_role("link", name="Cores", exact=True)
    top = scroll_to(tab)
    tab.click()
    page.go_back()
    expect(page.locator("#families-view")).to_be_visible()
    wait_for_position(page, top)
    page.locator("#family-f1-1 summary").click()
    member = page.locator("#family-f1-1 .members a").first
    top = scroll_to(member)
    member.click()
    page.go_back()
    expect(page.get_by_role("dialog")).to_be_hidden()
    wait_for_position(page, top)


def test_back_and_a_reload_keep_the_place_in_a_look_up(visit):
    page = visit(PHONE, view="lookup", graph=", ".join(f"a{i}-b{i}-c{i}" for i in range(9)))
    link = page.locator(".part").last.get_by_role("link", name="f1-1")
    top = scroll_to(link)
    link.click()
    page.go_back()
    wait_for_position(page, top)
    page.reload()
    assert answer(page)["size"] == str(3**9)
    wait_for_position(page, top)


def test_cores_that_were_opened_and_closed_leave_no_step(visit, sharing):
    id = next(id for id, others in sharing.items() if others)
    page = visit(PHONE, view="lookup")
    for _ in range(2):
        page.get_by_role("link", name="Cores", exact=True).click()
    for close in lambda: page.keyboard.press("Escape"), page.locator("#close").click:
        page.locator(".card h2").get_by_role("link", name=id, exact=True).click()
        page.locator("#detail-sharing a").first.click()
        close()
        expect(page.get_by_role("dialog")).to_be_hidden()
    page.go_back()
    expect(page.locator("#lookup-view")).to_be_visible()


def test_closing_a_core_that_the_address_opened_stays_on_the_page(visit, sharing):
    page = visit(PHONE, core=next(id for id, others in sharing.items() if others))
    page.locator("#detail-sharing a").first.click()
    page.locator("#close").click()
    expect(page).to_have_url(re.compile("#$"))
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_the_dialog_opens_at_its_top_and_takes_the_scroll_keys(visit):
    page = visit(PHONE, core="k5-3")
    dialog = page.get_by_role("dialog")
    watch = "node => { window.scrolled = new Promise(done => node.onscrollend = () => done()) }"
    for move_on in page.locator("#next").click, lambda: page.keyboard.press("ArrowLeft"):
        dialog.evaluate(watch)
        page.keyboard.press("End")
        page.wait_for_function("() => scrolled.then(() => true)", timeout=10_000)
        assert dialog.evaluate("node => node.scrollTop") > 100
        page.keyboard.press("PageDown")
        move_on()
        assert (dialog.evaluate("node => node.scrollTop"), page.evaluate("scrollY")) == (0, 0)


def test_the_arrows_keep_to_the_family(visit):
    page = visit(PHONE, view="families", family="f4-1")
    page.locator("#family-double-stars summary").click()
    members = page.locator("#family-double-stars .members a")
    members.first.click()
    page.reload()
    expect(page.locator("#previous")).to_be_disabled()
    for id in members.all_text_contents():
        expect(page.locator("#detail-id")).to_have_text(f"Core {id}")
        page.keyboard.press("ArrowRight")
    expect(page.locator("#next")).to_be_disabled()


@pytest.mark.parametrize(("folder", "manual"), [("site", "{}.html"), ("checkout", "docs/{}.md")])
def test_the_links_to_the_manual(tab, rendered, tmp_path, folder, manual):
    file = tmp_path / folder / "generated" / "index.html"
    file.parent.mkdir(parents=True)
    file.write_text(rendered["index.html"], encoding="utf-8")
    tab.goto(file.as_uri() + "#view=lookup&graph=a->b--c")
    for label, name in ("mecsize", "installing"), ("Manual", "atlas"), ("nearest CPDAG", "repair"):
        target = tab.get_by_role("link", name=label).evaluate("link => link.href")
        assert Path(url2pathname(urlsplit(target).path)) == tmp_path / folder / manual.format(name)
        assert (ROOT / "docs" / f"{name}.md").is_file()
