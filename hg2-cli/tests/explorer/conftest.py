"""Servers and a browser for the tests. HG2 names the binary, and CHROMIUM the browser."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parents[3]
HG2 = os.environ.get("HG2", str(ROOT / "target/debug/hg2"))
ART = ROOT / "examples/art.ttl"
TOKEN = "a-token-for-the-tests"

# Starts a server with these arguments, and gives its address.
Serve = Callable[..., str]

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def serve() -> Iterator[Serve]:
    processes: list[subprocess.Popen[str]] = []

    def start(*arguments: str | Path) -> str:
        process = subprocess.Popen(
            [HG2, "serve", *arguments, "--bind", "127.0.0.1:0"],
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "HG2_TOKEN": TOKEN},
        )
        processes.append(process)
        assert process.stdout
        return process.stdout.readline().strip()

    yield start
    for process in processes:
        process.terminate()
    assert [process.wait() for process in processes] == [0] * len(processes)


@pytest.fixture(scope="session")
def art(serve: Serve) -> str:
    return serve(ART)


@pytest.fixture(scope="session")
def writable(serve: Serve, tmp_path_factory: pytest.TempPathFactory) -> str:
    snapshot = tmp_path_factory.mktemp("writable") / "art.hg2"
    subprocess.run([HG2, "load", ART, "-o", snapshot], check=True)
    return serve(snapshot, "--allow-update")


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    executable = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert executable, "install chromium, or set CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=["--disable-gpu"])


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    """A page that fails its test if a script throws or the security policy is broken."""
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    faults: list[str] = []
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("console", lambda it: faults.append(it.text) if "Security Policy" in it.text else None)
    yield page
    page.context.close()
    assert faults == []
