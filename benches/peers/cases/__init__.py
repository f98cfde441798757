"""The cases, one to a module. A module here is found by itself and selected by its name.

It has a docstring of one line and `run(bench: Bench) -> Iterator[Row]`, which times hg2 with
`bench.hg2` or `bench.timed`, times a peer with `bench.peer`, checks the answers with `agree`,
and yields rows. A case that brings its own data sets `OWN_INPUT = True`, and then runs once
however many files are given.

Import a peer inside the function that `bench.peer` runs, never at the top. A process inherits the
peak memory of the one that starts it, so this one has to stay small.
"""
