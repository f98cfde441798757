"""The OpenAPI description is valid, and tells all that the answers hold."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest
from conftest import ROOT, Serve
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

ON_ART = [
    "path?from=Hokusai&to=Guernica&k=3&picture",
    "path?from=Hokusai&to=Guernica&count",
    "path?from=Kahlo&to=Guernica&model=ldm3n&directed",
    "path?from=Kahlo&to=Guernica&model=bipartite",
    "connect?name=Kahlo&name=Guernica&name=Braque",
    "connect?name=Kahlo&name=Guernica&name=Hokusai&layers=data",
    "search?word=kahlo&word=mural",
    "why?subject=Kahlo&predicate=rdf:type&object=Person",
    "find?text=museum",
    "show?name=Picasso",
    "info?models",
    "complete?text=g",
    "classes?under=Artwork",
    "suggestions",
]
ON_HIF = ["path?from=1&to=7", "show?name=1", "show?name=a", "info"]
ANNOTATED = """PREFIX : <urn:x:> PREFIX owl: <http://www.w3.org/2002/07/owl#>
:a :p :b {| :since 1907 |} ; a :A, :B . :A owl:disjointWith :B . :p a owl:SymmetricProperty ."""
ON_ANNOTATED = [
    "path?from=:a&to=:b&annotations",
    "path?from=:b&to=:a&inferred&directed",
    "show?name=:a",
    "why?contradictions",
    "info",
]


def fetch(address: str) -> Any:
    with urlopen(address) as response:
        return json.load(response)


def undescribed(value: Any, schema: Any, schemas: Any) -> Iterator[str]:
    """The keys in `value`, at any depth, that neither its schema nor one that it extends has."""
    layers = [schema]
    while "$ref" in layers[-1]:
        layers.append(schemas[layers[-1]["$ref"].rpartition("/")[2]])
    if isinstance(value, list):
        items: Any = next((it["items"] for it in layers if "items" in it), {})
        for item in value:
            yield from undescribed(item, items, schemas)
    elif isinstance(value, dict) and not any("additionalProperties" in it for it in layers):
        known = {key: part for it in layers for key, part in it.get("properties", {}).items()}
        for key, part in value.items():
            yield from undescribed(part, known[key], schemas) if key in known else [key]


def assert_fits(answer: object, response: Any, document: Any) -> None:
    schema, components = response["content"]["application/json"]["schema"], document["components"]
    Draft202012Validator({**schema, "components": components}).validate(answer)
    assert set(undescribed(answer, schema, components["schemas"])) == set()


def assert_all_fit(server: str, questions: list[str]) -> None:
    document = fetch(f"{server}openapi.json")
    for question in questions:
        described = document["paths"][f"/api/{question.partition('?')[0]}"]["get"]["responses"]
        assert_fits(fetch(f"{server}api/{question}"), described["200"], document)


def test_the_description_is_valid_and_has_every_route(art: str) -> None:
    document = fetch(f"{art}openapi.json")
    validate(document)
    routes = {f"/api/{question.partition('?')[0]}" for question in ON_ART}
    assert set(document["paths"]) == {"/sparql", "/health", *routes}


def test_answers_on_rdf_fit_it(art: str, serve: Serve, tmp_path: Path) -> None:
    assert_all_fit(art, ON_ART)
    (tmp_path / "annotated.ttl").write_text(ANNOTATED)
    assert_all_fit(serve(tmp_path / "annotated.ttl", "--infer", "owl"), ON_ANNOTATED)


def test_answers_on_a_general_structure_fit_it(serve: Serve) -> None:
    assert_all_fit(serve(ROOT / "examples/figure1.hif.json"), ON_HIF)


def test_a_refusal_fits_it(art: str) -> None:
    document = fetch(f"{art}openapi.json")
    with pytest.raises(HTTPError) as refusal:
        urlopen(f"{art}api/show?name=Guernika")
    assert_fits(json.load(refusal.value), document["components"]["responses"]["Problem"], document)
