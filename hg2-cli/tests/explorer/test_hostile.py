"""Hostile data stays text, and another site's page gets nothing."""

import json
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import quote

import pytest
from conftest import ART, Serve
from playwright.sync_api import Page, expect

MARKUP = "<img src=x onerror=alert(1)></style></title></svg><script>alert(2)</script>"
LABELS = [
    MARKUP,
    "東京都千代田区丸の内一丁目九番一号",
    "שלום עולם (1948)",
    "W" * 300,
    "Mmm Www Æon",
]


def test_labels_and_iris_stay_text_and_in_their_boxes(
    page: Page, serve: Serve, tmp_path: Path
) -> None:
    lines = ["@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."]
    for at, label in enumerate(LABELS):
        text = json.dumps(label, ensure_ascii=False)
        lines.append(f"<javascript:alert({at})> <urn:p{at}> <javascript:alert({at + 1})> .")
        lines.append(
            f"<javascript:alert({at})> a <urn:c{at}> ; rdfs:label {text} ; rdfs:comment {text} ."
        )
        lines += [f"<urn:{kind}{at}> rdfs:label {text} ." for kind in "pc"]
    (tmp_path / "hostile.ttl").write_text("\n".join(lines), encoding="utf-8")
    server = serve(tmp_path / "hostile.ttl")

    def assert_only_text(selector: str) -> None:
        expect(page.locator(selector)).to_contain_text(MARKUP)
        expect(page.locator("main :is(img, script, [href^=javascript])")).to_have_count(0)

    page.goto(f"{server}?name=javascript:alert(0)&name=javascript:alert(5)")
    assert_only_text("#steps")
    overflowing = """texts => texts.filter(text => {
        const [inner, outer] = [text.getBBox(), text.parentNode.querySelector("rect").getBBox()];
        return inner.x < outer.x || inner.x + inner.width > outer.x + outer.width;
    }).map(text => text.textContent)"""
    assert page.locator("#canvas text").evaluate_all(overflowing) == []
    page.locator("#canvas .node").first.click()
    assert_only_text("#details")
    page.locator("#name").fill("<img")
    assert_only_text("#completions")
    page.goto(f"{server}?name={quote(MARKUP + '?')}&name=x")
    assert_only_text("#status")
    page.goto(f"{server}?tab=schema")
    assert_only_text("#classes")
    page.goto(f"{server}?tab=sparql&query={quote('SELECT * { ?s ?p ?o }')}")
    assert_only_text("#rows")


@pytest.fixture
def other(tmp_path: Path) -> Iterator[str]:
    """The origin of another site."""
    empty_folder = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), empty_folder) as site:
        Thread(target=site.serve_forever).start()
        yield f"http://127.0.0.1:{site.server_port}"
        site.shutdown()


def test_another_origin_reads_only_with_cors(
    page: Page, art: str, serve: Serve, other: str
) -> None:
    page.goto(other)
    read = """address => fetch(address + "sparql", {
        method: "POST", headers: {"content-type": "application/sparql-query"}, body: "ASK {}",
    }).then(response => response.json()).then(answer => answer.boolean, () => "refused")"""
    assert page.evaluate(read, art) == "refused"
    assert page.evaluate(read, serve(ART, "--cors", other)) is True
