"""Real clients work as they are, and the OpenAPI description is true."""

import json
from typing import Any
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest
from conftest import TOKEN
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate
from rdflib import Graph, Literal, Namespace
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.stores.sparqlstore import SPARQLStore, SPARQLUpdateStore
from SPARQLWrapper import GET, JSON, POST, POSTDIRECTLY, URLENCODED, SPARQLWrapper

ART = Namespace("http://example.org/art/")
YEAR = f"SELECT ?year {{ <{ART.Guernica}> <{ART.year}> ?year }}"
GRAPH = f"CONSTRUCT WHERE {{ <{ART.Guernica}> <{ART.year}> ?year }}"
GUERNICA_YEAR = (ART.Guernica, ART.year, Literal(1937))


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
@pytest.mark.parametrize("results", ["xml", "json"])
def test_rdflib_reads(art: str, method: str, results: str) -> None:
    store = SPARQLStore(f"{art}sparql", method=method, returnFormat=results)
    graph = Graph(store, identifier=DATASET_DEFAULT_GRAPH_ID)
    assert graph.value(ART.Guernica, ART.year) == Literal(1937)
    assert set(graph.subjects(ART.workedIn, ART.Fauvism)) == {ART.Braque, ART.Matisse}
    assert graph.query("ASK { ?s ?p '葛飾北斎'@ja }").askAnswer
    assert list(graph.query(GRAPH)) == [GUERNICA_YEAR]


def test_rdflib_writes(writable: str) -> None:
    endpoint = f"{writable}sparql"
    store = SPARQLUpdateStore(endpoint, endpoint, headers={"Authorization": f"Bearer {TOKEN}"})
    graph = Graph(store, identifier=ART.notes)
    graph.add((ART.Hokusai, ART.remark, Literal('"great"\nwave', lang="en")))
    assert list(graph.objects()) == [Literal('"great"\nwave', lang="en")]
    graph.remove((ART.Hokusai, None, None))
    assert len(graph) == 0


@pytest.mark.parametrize(
    ("method", "body"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]
)
def test_sparqlwrapper_reads(art: str, method: str, body: str) -> None:
    client = SPARQLWrapper(f"{art}sparql")
    client.setMethod(method)
    client.setRequestMethod(body)

    def run(query: str) -> Any:
        client.setQuery(query)
        return client.queryAndConvert()

    assert list(run(GRAPH)) == [GUERNICA_YEAR]
    assert run(YEAR).getElementsByTagName("literal")[0].firstChild.data == "1937"
    client.setReturnFormat(JSON)
    assert run(YEAR)["results"]["bindings"][0]["year"]["value"] == "1937"


QUESTIONS = {
    "path": "from=Hokusai&to=Guernica&k=3&picture",
    "connect": "name=Kahlo&name=Guernica&name=Braque",
    "search": "word=kahlo&word=mural",
    "why": "subject=Kahlo&predicate=rdf:type&object=Person",
    "find": "text=museum",
    "show": "name=Picasso",
    "info": "",
    "complete": "text=g",
    "classes": "under=Artwork",
    "suggestions": "",
}


def test_the_description_is_valid_and_the_answers_fit_it(art: str) -> None:
    document = json.load(urlopen(f"{art}openapi.json"))
    validate(document)
    assert set(document["paths"]) == {"/sparql", "/health", *(f"/api/{it}" for it in QUESTIONS)}

    def assert_fits(answer: object, response: Any) -> None:
        schema = response["content"]["application/json"]["schema"]
        Draft202012Validator({**schema, "components": document["components"]}).validate(answer)

    for route, parameters in QUESTIONS.items():
        described = document["paths"][f"/api/{route}"]["get"]["responses"]["200"]
        assert_fits(json.load(urlopen(f"{art}api/{route}?{parameters}")), described)
    with pytest.raises(HTTPError) as refusal:
        urlopen(f"{art}api/show?name=Guernika")
    assert_fits(json.load(refusal.value), document["components"]["responses"]["Problem"])
