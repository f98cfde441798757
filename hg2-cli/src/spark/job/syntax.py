"""Lines of N-Triples and N-Quads, read into terms in canonical text.

Most lines are canonical already, and the JVM splits them with `PLAIN_LINE`. Only the rest, the bad
ones among them, come to `read_line` in Python.
"""

import re

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
XSD = "http://www.w3.org/2001/XMLSchema#"

IRI = r'<[A-Za-z][A-Za-z0-9+.\-]*:[^\x00-\x20<>"{}|^`\\]*>'
LETTER = (
    "A-Za-z0-9_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d"
    "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
LATER_LETTER = LETTER + "\\-\u00b7\u0300-\u036f\u203f\u2040"
ESCAPED = r'"\\\x00-\x1f\x7f\ufffe\uffff'

# In Java's dialect. Possessive loops do not recurse, so a long literal cannot overflow the stack.
PLAIN_NODE = rf"{IRI}|_:[A-Za-z0-9_]++"
PLAIN_LITERAL = (
    rf'"(?:[^{ESCAPED}]++|\\["\\nrt])*+"(?:@[a-z]{{1,8}}+(?:-[a-z0-9]{{1,8}}+)*+'
    rf"|\^\^(?!<\Q{XSD}\Estring>|<\Q{RDF}\E(?:l|dirL)angString>){IRI})?"
)
PLAIN_LINE = (
    rf"\A(?:{PLAIN_NODE}) {IRI} (?:{PLAIN_NODE}|{PLAIN_LITERAL})(?: (?:{PLAIN_NODE}))? \.\z"
)

TOKEN = re.compile(
    r"[ \t]*(?:(?P<mark><<\(|\)>>|\.|#.*|$)|(?P<iri><[^>]*>)"
    rf"|_:(?P<blank>[{LETTER}](?:[{LATER_LETTER}.]*[{LATER_LETTER}])?)"
    r'|"(?P<text>[^"\\]*(?:\\.[^"\\]*)*)"(?:[ \t]*\^\^[ \t]*(?P<datatype><[^>]*>)'
    r"|[ \t]*@(?P<tag>[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*)(?P<direction>--ltr|--rtl)?)?)"
)
SHORT_ESCAPES = dict(zip('tbnrf"\\', '\t\b\n\r\f"\\', strict=True))
SHORT_FORMS = {character: "\\" + letter for letter, character in SHORT_ESCAPES.items()}
# One letter for each token: i an IRI, b a blank node, l a literal, ( and ) a triple term's marks.
SHAPE = re.compile(r"[ib]i(?P<object>(?P<opened>(?:\([ib]i)*)[ibl](?P<closed>\)*))[ib]?\.")


def read_line(line: bytes, scope: str) -> list[str]:
    """Subject, predicate, object and graph, which is empty by default. A comment gives nothing.

    `scope` goes before the labels of blank nodes. A bad line raises `ValueError`.
    """
    text, position, shape, tokens = line.decode(), 0, [], []
    while (found := TOKEN.match(text, position)) and (token := read_token(found, scope)):
        shape.append(token[0])
        tokens.append(token[1])
        position = found.end()
    if not found:
        raise ValueError(f"no term at column {len(text) - len(text[position:].lstrip()) + 1}")
    if not tokens:
        return []
    parts = SHAPE.fullmatch("".join(shape))
    if not parts or len(parts["opened"]) != 3 * len(parts["closed"]):
        raise ValueError("not a subject, a predicate, an object, perhaps a graph, and a dot")
    end = parts.end("object")
    return [tokens[0], tokens[1], " ".join(tokens[2:end]), "".join(tokens[end:-1])]


def read_token(found: re.Match[str], scope: str) -> tuple[str, str] | None:
    """A token's letter in `SHAPE` and its canonical text. The line's end or a comment is none."""
    if found["iri"]:
        return "i", read_iri(found["iri"])
    if found["blank"]:
        return "b", f"_:{scope}{found['blank']}"
    if found["text"] is None:
        letter = {"<<(": "(", ")>>": ")", ".": "."}.get(found["mark"])
        return (letter, found["mark"]) if letter else None

    lexical = unescape(found["text"], SHORT_ESCAPES | {"'": "'"})
    quoted = '"' + re.sub(f"[{ESCAPED}]", escape, lexical) + '"'
    if found["tag"]:
        return "l", f"{quoted}@{found['tag'].lower()}{found['direction'] or ''}"
    datatype = read_iri(found["datatype"] or f"<{XSD}string>")
    if datatype in (f"<{RDF}langString>", f"<{RDF}dirLangString>"):
        raise ValueError("a language-tagged string has no tag")
    return "l", quoted if datatype == f"<{XSD}string>" else f"{quoted}^^{datatype}"


def read_iri(text: str) -> str:
    """An IRI in its brackets, without escapes."""
    iri = unescape(text, {})
    if not re.fullmatch(IRI, iri):
        raise ValueError("an IRI is relative, or holds a character that it may not")
    return iri


def unescape(text: str, short: dict[str, str]) -> str:
    """Replaces numeric escapes, and those in `short`."""

    def meaning(found: re.Match[str]) -> str:
        if found[1] in short:
            return short[found[1]]
        code = int(found[1][1:], 16) if len(found[1]) > 1 else -1
        if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            raise ValueError(f"the escape {found[0]} stands for no character")
        return chr(code)

    return re.sub(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)", meaning, text)


def escape(found: re.Match[str]) -> str:
    """The canonical escape of a character."""
    return SHORT_FORMS.get(found[0], f"\\u{ord(found[0]):04X}")
