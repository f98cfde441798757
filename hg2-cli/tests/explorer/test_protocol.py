"""The W3C's tests of the SPARQL 1.1 Protocol, read from HG2_TEST_DATA."""

import os
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from conftest import TOKEN
from rdflib import RDFS, Graph, Namespace
from rdflib.query import Result
from rdflib.term import Node

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = Namespace("http://www.w3.org/2011/http#")
CNT = Namespace("http://www.w3.org/2011/content#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")

SUITE = Path(os.environ["HG2_TEST_DATA"]) / "suites/rdf-tests/sparql/sparql11/protocol"
MANIFEST = Graph().parse(SUITE / "manifest.ttl")


def listed(subject: Node | None, predicate: Node) -> list[Node]:
    return [
        item for start in MANIFEST.objects(subject, predicate) for item in MANIFEST.items(start)
    ]


def text(subject: Node | None, predicate: Node) -> str:
    return str(MANIFEST.value(subject, predicate))


def send(
    server: str, method: str, target: str, headers: dict[str, str], body: bytes | None
) -> tuple[int, str, bytes]:
    connection = HTTPConnection(urlsplit(server).netloc)
    connection.request(method, target, body, {"Authorization": f"Bearer {TOKEN}", **headers})
    response = connection.getresponse()
    return response.status, response.headers.get_content_type(), response.read()


def prepare(server: str, test: Node) -> None:
    update = "DROP ALL"
    for data in MANIFEST.objects(test, UT.graphData):
        statements = Path(url2pathname(urlsplit(text(data, UT.graph)).path)).read_text()
        update += f"; INSERT DATA {{ GRAPH <{text(data, RDFS.label)}> {{ {statements} }} }}"
    as_update = {"Content-Type": "application/sparql-update"}
    assert send(server, "POST", "/sparql", as_update, update.encode())[0] == 204


def check(server: str, request: Node) -> None:
    fields = listed(request, HT.headers)
    headers = {text(field, HT.fieldName): text(field, HT.fieldValue) for field in fields}
    content = MANIFEST.value(request, HT.body)
    body = content and text(content, CNT.chars).encode(text(content, CNT.characterEncoding))
    method, target = text(request, HT.methodName), text(request, HT.absolutePath)
    status, media_type, received = send(server, method, target, headers, body or None)

    expected = MANIFEST.value(request, HT.resp)
    statuses = [str(it)[-3:] for it in MANIFEST.objects(expected, MF.expectedStatus)]
    assert f"{status // 100}xx" in statuses, received
    form = text(expected, MF.expectedFormat)
    if form == "RDF":
        Graph().parse(data=received, format=media_type)
    elif form != "None":
        result = Result.parse(BytesIO(received), content_type=media_type)
        assert result.type == {"boolean": "ASK", "tabular": "SELECT"}[form]
        for boolean in MANIFEST.objects(expected, MF.expectedBoolean):
            assert result.askAnswer == (str(boolean) == "true")


@pytest.mark.parametrize("test", listed(None, MF.entries), ids=lambda it: it.split("#")[1])
def test_protocol(writable: str, test: Node) -> None:
    prepare(writable, test)
    requests = listed(MANIFEST.value(test, MF.action), HT.requests)
    assert requests
    for request in requests:
        check(writable, request)
