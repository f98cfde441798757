"""Real clients work as they are."""

from typing import Any

import pytest
from conftest import TOKEN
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
