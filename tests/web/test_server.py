"""The guards, through requests to a server of the test's own on the loopback address."""

import http.client
import socket
from urllib.parse import urlsplit

import httpx
import pytest

from tests.web.serving import serving

CATALOGUE = {"question": {"model": ""}}


def send(address, path="api/catalogue", method="POST", **keys):
    return httpx.request(method, address + path, timeout=120, trust_env=False, **keys)


def raw(address, method, path, headers):
    """The status for a request that a library would tidy or complete."""
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    try:
        connection.request(method, path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_it_listens_on_loopback_and_answers_its_own_page(address):
    assert urlsplit(address).hostname == "127.0.0.1"
    found = send(address, json=CATALOGUE, headers={"Origin": address.rstrip("/")})
    assert "quay-wall" in [each["id"] for each in found.json()["models"]]
    assert not [name for name in found.headers if name.startswith("access-control")]


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:9000", 200),
        ("[::1]:9000", 200),
        ("rebound.example", 403),
        ("127.0.0.1.rebound.example", 403),
        ("localhost.rebound.example:80", 403),
        ("localhost@rebound.example", 403),
    ],
)
def test_the_host_must_be_a_loopback_name(address, host, status):
    assert send(address, "", "GET", headers={"Host": host}).status_code == status
    assert send(address, json=CATALOGUE, headers={"Host": host}).status_code == status


@pytest.mark.parametrize("origin", ["http://other.example", "null", "http://127.0.0.1:1"])
def test_another_origin_is_refused(address, origin):
    assert send(address, json=CATALOGUE, headers={"Origin": origin}).status_code == 403


def test_what_a_form_on_another_page_could_send_is_refused(address):
    headers = {"Content-Type": "text/plain"}
    assert send(address, content='{"question": {"model": ""}}', headers=headers).status_code == 415


def test_a_body_must_state_its_length_and_be_small(address):
    headers = {"Content-Type": "application/json"}
    assert raw(address, "POST", "/api/compare", headers | {"Content-Length": "10000001"}) == 413
    assert send(address, content=iter([b"{}"]), headers=headers).status_code == 411


@pytest.mark.parametrize(
    "body",
    [
        "{",
        "[]",
        '{"question": {"model": "quay-wall", "specs": "."}}',
        '{"question": {"model": "\\ud800"}}',
        '{"question": {"model": "quay-wall", "editions": [' + ",".join(['"2007"'] * 17) + "]}}",
    ],
)
def test_a_malformed_request_gets_a_reason(address, body):
    found = send(address, "api/compare", content=body, headers={"Content-Type": "application/json"})
    assert found.status_code == 422
    assert found.json()["problems"][0]["message"].startswith("the request is refused")


@pytest.mark.parametrize(
    "path", ["/../app.py", "/..%2Fapp.py", "/app.py", "/docs", "/openapi.json"]
)
def test_only_the_files_of_the_page_are_served(address, path):
    assert raw(address, "GET", path, {}) == 404


def test_the_page_may_load_nothing_from_elsewhere_and_may_not_be_framed(address):
    policy = send(address, "", "GET").headers["Content-Security-Policy"]
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(
        policy.split("; ")
    )


def test_a_long_calculation_is_ended_and_the_server_goes_on():
    designs = {"example": "sections.csv"}
    editions = ["1950", "1959", "1967", "1979", "1989", "1999", "2007", "2015-a", "2015-b"]
    slow = {"model": "quay-wall", "editions": editions, "designs": designs, "solve": "B"}
    with serving("--time-limit", "0.3") as address:
        found = send(address, "api/compare", json={"question": slow | {"method": "subset"}})
        assert found.status_code == 503
        assert found.json()["problems"][0]["message"] == "this took longer than the limit of 0.3 s"
        assert send(address, "api/sheets", json=CATALOGUE).json() == {"sheets": []}


def test_a_port_that_is_taken_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        found = cli("serve", "--port", port, "--no-browser")
    assert found.status == 2
    assert f"cannot listen on port {port}" in found.err


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setattr("kijun.cli.serve.find_spec", lambda name: None)
    found = cli("serve")
    assert found.status == 2
    assert "pip install '.[web]'" in found.err
