"""The explorer, used as a person would use it."""

import re
from pathlib import Path
from urllib.parse import quote, urlencode
from xml.etree import ElementTree

from conftest import ART, Serve
from playwright.sync_api import Locator, Page, Route, expect
from rdflib import Graph


def ask(page: Page, server: str, *names: str, **options: str) -> None:
    terms = [f"<http://example.org/art/{name}>" for name in names]
    page.goto(f"{server}?{urlencode({'name': terms, **options}, doseq=True)}")


def enter(page: Page, text: str) -> None:
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.locator("#name")).to_have_value("")


def node(page: Page, label: str) -> Locator:
    return page.locator("#canvas").get_by_role("button", name=label)


def stops(page: Page) -> Locator:
    return page.locator("#steps .stop")


def test_the_keyboard_alone_asks_and_inspects(page: Page, art: str) -> None:
    page.goto(art)
    page.keyboard.type("gue")
    first = page.get_by_role("listbox").get_by_role("option").first
    expect(first).to_contain_text(re.compile("Guernica.*Painting.*A protest"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("status").first).to_contain_text("Add a second name")
    enter(page, "pica")
    expect(stops(page)).to_have_text(["Guernica", "Pablo Picasso"])

    page.locator("#canvas").focus()
    for _ in page.locator("#canvas .class").all():
        page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#details")).to_be_focused()
    expect(page.locator("#details")).to_contain_text(re.compile("Museo Reina Sofía.*Connectors"))
    page.keyboard.press("Escape")
    expect(node(page, "Guernica")).to_be_focused()


def test_every_offered_question_has_an_answer(page: Page, art: str) -> None:
    page.goto(art)
    expect(page.locator("#samples a")).to_have_count(6)
    for offered in page.locator("#samples a").all():
        offered.click()
        expect(page.locator("#steps h2")).to_be_visible()
        page.go_back()


def test_avoiding_and_adding_change_the_question_and_back_undoes_it(page: Page, art: str) -> None:
    ask(page, art, "Kahlo", "Zapata")
    route = ["Frida Kahlo", "Diego Rivera", "Agrarian Leader Zapata", "Emiliano Zapata"]
    expect(stops(page)).to_have_text(route)
    node(page, "Diego Rivera").click()
    page.get_by_role("button", name="Avoid this").click()
    expect(stops(page)).to_contain_text(["Frida Kahlo", "Museum of Modern Art"])
    page.reload()
    expect(page.locator("#avoided")).to_contain_text("avoiding Diego Rivera")

    node(page, "Museum of Modern Art").click()
    page.get_by_role("button", name="Add to the question").click()
    expect(page.locator("#canvas .node.end")).to_have_count(3)
    expect(page.locator("#steps .facts li")).to_have_count(4)
    page.go_back()
    page.go_back()
    expect(stops(page)).to_have_text(route)


def test_words_give_a_search(page: Page, art: str) -> None:
    page.goto(art)
    enter(page, "basque kahlo")
    expect(page.locator("#chips .word")).to_have_count(2)
    expect(node(page, "Guernica")).to_be_visible()
    expect(page.locator("#steps")).to_contain_text(re.compile("basque.*Guernica"))


def test_controls_and_alternatives_live_in_the_address(page: Page, art: str) -> None:
    ask(page, art, "Kahlo", "Guernica")
    page.get_by_label("Answers").select_option("3")
    page.get_by_role("button", name="Answer 3").click()
    third = stops(page).all_inner_texts()
    expect(page.locator("#canvas .node:not(.aside)")).to_have_count(len(third))
    assert page.locator("#canvas .node.aside").count() > 0
    page.reload()
    expect(stops(page)).to_have_text(third)

    page.get_by_label("Prefer").select_option("rarity")
    expect(page.locator("#steps")).to_contain_text("Its cost is")
    page.get_by_label("Layers").select_option("schema")
    expect(page.locator("#steps h2")).to_contain_text("through the schema")


def test_the_picture_pans_and_zooms(page: Page, art: str) -> None:
    ask(page, art, "Kahlo", "Guernica")

    def place() -> tuple[int, int]:
        box = (
            node(page, "Frida Kahlo")
            .locator("rect")
            .evaluate("it => it.getBoundingClientRect().toJSON()")
        )
        return round(box["x"]), round(box["width"])

    x, width = place()
    node(page, "Frida Kahlo").hover()
    page.mouse.down()
    page.mouse.move(700, 400, steps=3)
    page.mouse.up()
    assert place()[0] > x + 300
    expect(page.locator("#details")).to_be_hidden()
    page.get_by_role("button", name="Zoom in").click()
    assert place()[1] > width * 1.2
    page.get_by_role("button", name="Fit").click()
    assert place() == (x, width)


def test_downloads_are_the_picture_and_the_statements(page: Page, art: str) -> None:
    ask(page, art, "Kahlo", "Guernica")

    def download(name: str) -> Path:
        with page.expect_download() as started:
            page.get_by_role("button", name=f"Download as {name}").click()
        return started.value.path()

    assert "Pablo Picasso" in "".join(ElementTree.parse(download("SVG")).getroot().itertext())
    assert len(Graph().parse(download("Turtle"), format="turtle")) == 3


def test_an_inferred_step_shows_its_proof(page: Page, serve: Serve) -> None:
    ask(page, serve(ART, "--infer", "owl"), "Coyoacan", "Mexico")
    page.get_by_label("Statements").select_option("true")
    page.locator("#canvas .edge.inferred").click()
    expect(page.locator("#details")).to_contain_text("Coyoacán located in Mexico City")


def test_waiting_none_limit_and_error_each_say_so(page: Page, art: str, serve: Serve) -> None:
    status = page.locator("#status")
    ask(page, art, "Hokusai", "Guernica", layers="data")
    expect(status).to_contain_text("Nothing connects these with the options chosen")
    page.get_by_role("button", name="Try without them").click()
    expect(page.locator("#canvas .node.schema")).to_have_text(re.compile("Painter"))

    ask(page, serve(ART, "--timeout", "0"), "Kahlo", "Guernica")
    expect(status).to_contain_text("stopped early: the time limit was reached")

    page.goto(f"{art}?name=Guernika&name=Kahlo")
    expect(status).to_contain_text('No resource is called "Guernika"')
    status.get_by_role("button", name="Guernica").click()
    expect(stops(page)).to_have_count(4)

    held: list[Route] = []
    page.route("**/api/path*", lambda route: held.append(route))
    page.get_by_label("Answers").select_option("2")
    expect(status).to_have_text("Searching…")
    while not held:
        page.wait_for_timeout(10)
    held[0].abort()
    expect(status).to_contain_text("The server does not answer")


def test_the_sparql_tab_shows_rows_graphs_and_errors(page: Page, art: str) -> None:
    page.goto(art)
    page.get_by_role("link", name="SPARQL").click()

    def run(query: str) -> None:
        page.get_by_label("SPARQL").fill(query)
        page.keyboard.press("Control+Enter")

    run("CONSTRUCT WHERE { ?work ?p 1937 }")
    expect(page.locator("#rows pre")).to_contain_text("Guernica")
    run("SELECT nothing")
    expect(page.locator("#sparql-status .error")).to_be_visible()
    run("SELECT ?work ?year { ?work :year ?year } ORDER BY DESC(?year) LIMIT 2")
    expect(page.get_by_role("cell")).to_contain_text(["SheGoat", "1950", "CroppedHair", "1940"])
    page.get_by_role("link", name="SheGoat").click()
    expect(page.locator("#details h2")).to_have_text("She-Goat")


def test_the_schema_tab_counts_instances_down_the_tree(page: Page, art: str) -> None:
    page.goto(f"{art}?tab=schema")
    page.get_by_role("button", name="Subclasses of Artwork").click()
    page.get_by_role("button", name="Subclasses of Painting").click()
    for name, count in {"Artwork": "10", "Painting": "9", "Mural": "2", "Sculpture": "1"}.items():
        expect(page.locator(".class-row", has_text=name).locator(".count")).to_have_text(count)
    page.get_by_role("button", name="Mural", exact=True).click()
    expect(page.locator("#class-details")).to_contain_text("Detroit Industry")


def test_a_phone_needs_no_sideways_scrolling(page: Page, art: str) -> None:
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme="dark")
    for address, shown in {
        "": "#samples a",
        "?name=Kahlo&name=PortraitOfStein&k=3": "#steps h2",
        "?tab=schema": ".class-row",
        f"?tab=sparql&query={quote('SELECT * { ?s ?p ?o } LIMIT 3')}": "#rows td",
    }.items():
        page.goto(art + address)
        expect(page.locator(shown).first).to_be_visible()
        assert page.evaluate("() => document.documentElement.scrollWidth") == 360
