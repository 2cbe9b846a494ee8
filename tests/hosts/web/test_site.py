"""The site's files, how they are fetched and written, and the commands. No browser is needed."""

import hashlib
import io
import json
import re
import socket
import subprocess
import sys
import tarfile
import urllib.error
import urllib.request
import zipfile
from xml.etree import ElementTree

import pytest

from tests.support import sheets
from tests.support.needs import ROOT
from tests.support.web.browser import URL, served, template
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.calc import calculate
from xlfatigue.engine.typed_over import typed_over
from xlfatigue.hosts.web import downloads, folder, manifest, metadata, site
from xlfatigue.hosts.web.server import Server
from xlfatigue.hosts.web.spelling import bound_copy
from xlfatigue.spec.describe import argument_help
from xlfatigue.templates import catalogue
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package

RUNTIME = {"pyodide.mjs": b"", "numpy.zip": b""}


@pytest.fixture(scope="module")
def files():
    return site.files(URL, RUNTIME, {"quickstart": "A start"}, template)


@pytest.fixture
def packages(tmp_path, monkeypatch):
    """A folder with small stand-ins for the two downloads, whose hashes are the pinned ones."""
    (tmp_path / "packages").mkdir()
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz") as tar:
        for name in (*downloads._PYODIDE_FILES, "console.html"):
            tar.addfile(tarfile.TarInfo(f"package/{name}"), io.BytesIO())
    wheel = sheets.packed(dict.fromkeys(["numpy/a.py", "numpy/tests/b.py", "numpy/a.pyi"], b""))
    for name, data in ("PYODIDE", archive.getvalue()), ("NUMPY", wheel):
        download = getattr(downloads, name)._replace(sha256=hashlib.sha256(data).hexdigest())
        monkeypatch.setattr(downloads, name, download)
        (tmp_path / "packages" / download.file).write_bytes(data)
    return tmp_path / "packages"


def test_the_metadata_has_each_function_with_its_name_help_and_optional_arguments():
    content = json.loads(metadata.text(URL))
    assert content["allowErrorForDataTypeAny"]
    assert [each["name"] for each in content["functions"]] == list(FUNCTIONS)
    for each, function in zip(content["functions"], FUNCTIONS.values(), strict=True):
        assert re.fullmatch(r"[A-Z][A-Z0-9_]{2,127}", each["id"])
        assert not re.fullmatch(r"[A-Z]{1,3}\d+", each["id"]), "Excel would take it for a cell"
        assert each["description"] == function.summary
        assert each["helpUrl"] == f"{URL}index.html#{function.name}"
        given = [(p["name"], p["description"], "optional" in p) for p in each["parameters"]]
        if function.variadic:
            assert len(given) > max(len(other.arguments) for other in FUNCTIONS.values())
        else:
            assert given == [(a.name, argument_help(a), not a.required) for a in function.arguments]


def test_the_manifest_names_only_files_of_the_site_and_no_namespace(files):
    elements = list(ElementTree.fromstring(files["manifest.xml"]()).iter())
    addresses = [e.get("DefaultValue") for e in elements if "://" in e.get("DefaultValue", "")]
    assert len(addresses) == 10
    assert all(address.removeprefix(URL) in files for address in addresses)
    assert {e.get("resid") for e in elements} <= {e.get("id") for e in elements}
    assert not [e for e in elements if e.tag.endswith("Namespace")]


@pytest.mark.parametrize(
    "typed, spelled",
    [
        ("https://Example.org", "https://example.org/"),
        (" https://example.org:8443/a/b// ", "https://example.org:8443/a/b/"),
        ("https://münchen.example/ä b%20c", "https://xn--mnchen-3ya.example/%C3%A4%20b%20c/"),
        ('https://example.org/"<a>&$id', "https://example.org/%22%3Ca%3E%26%24id/"),
    ],
)
def test_an_address(typed, spelled):
    assert manifest.site_url(typed) == spelled
    assert f'"{spelled}excel.html"' in manifest.text(spelled)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "http://example.org",
            "example.org/x",
            "https://",
            "https://a b/",
            "https://[",
            "https://a..b",
        ),
        *("https://me:pw@example.org", "https://example.org/?a", "https://example.org/index.html"),
    ],
)
def test_a_bad_address(typed):
    with pytest.raises(Refusal, match=r"such as https://example\.org"):
        manifest.site_url(typed)


def test_the_worker_needs_only_its_archive_and_numpy(files, tmp_path):
    (path,) = (path for path in files if path.endswith("xlfatigue.zip"))
    zipfile.ZipFile(io.BytesIO(files[path]())).extractall(tmp_path)
    script = """
import sys
before = set(sys.modules)
import xlfatigue.hosts.web.worker.jobs as jobs
print(jobs.__file__, *{name.split(".")[0] for name in set(sys.modules) - before})
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    place, *packages = printed.split()
    assert place.startswith(str(tmp_path))
    assert {name for name in packages if name not in sys.stdlib_module_names} <= {
        "numpy",
        "xlfatigue",
    }


def test_a_bound_copy_calculates_as_the_template_does():
    original = template("weld-detail")
    copy = Package(bound_copy(Package(original, "a")), "b")
    book = reader.read(copy).book
    texts = [formula.text for sheet in book.sheets for formula in sheet.formulas.values()]
    assert not re.search(rf"(?<!_xldudf_)\b({'|'.join(FUNCTIONS)})\(", " ".join(texts))
    assert typed_over(book) == []
    ours, theirs = (calculate(each).outcome.book for each in (copy, Package(original, "a")))
    assert [sheet.values for sheet in ours.sheets] == [sheet.values for sheet in theirs.sheets]


def test_addin_web(cli, tmp_path, packages, monkeypatch):
    monkeypatch.setattr(catalogue, "build", template)
    monkeypatch.setattr("xlfatigue.cli.hosting.summaries", lambda: {"quickstart": "A start"})
    monkeypatch.setattr("xlfatigue.hosts.web.self_test_plan.text", lambda _: "{}")
    command = ("addin", "web", "--url", URL, "-o", "out", "--packages", packages)
    assert cli(*command).status == 0
    out = tmp_path / "out"
    written = {path.relative_to(out).as_posix() for path in out.rglob("*") if path.is_file()}
    assert {"manifest.xml", "excel.html", "functions.json"} < written
    (numpy,) = out.glob("runtime-*/numpy.zip")
    assert zipfile.ZipFile(numpy).namelist() == ["numpy/a.py"]
    assert "add --force" in cli(*command).err

    (out / "CNAME").write_text("mine")
    (out / "app-0123456789ab").mkdir()
    assert cli(*command, "--force").status == 0
    assert {path.name for path in out.iterdir()} == {p.split("/")[0] for p in written} | {"CNAME"}


@pytest.mark.parametrize(
    "arguments, said",
    [
        (["web"], "needs --url"),
        (["web", "--url", "http://example.org"], "only over HTTPS"),
        (["web", "--url", URL, "-o", "no/such"], "does not exist"),
        (["web", "--url", URL, "-o", "theirs/index.html"], "is a file"),
        (["web", "--url", URL, "-o", "theirs", "--force"], "holds another site"),
        (["web", "--url", URL, "--packages", "theirs"], "get it with: npm pack pyodide@"),
        (["excel", "--url", URL], "only for addin web"),
    ],
)
def test_addin_refuses(cli, tmp_path, arguments, said):
    (tmp_path / "theirs").mkdir()
    (tmp_path / "theirs/index.html").write_text("mine")
    ran = cli("addin", *arguments)
    assert (ran.status, said in ran.err) == (2, True)
    assert [path.name for path in sorted(tmp_path.rglob("*"))] == ["theirs", "index.html"]


def test_the_manual_and_the_type_checker_have_the_pinned_versions():
    manual = (ROOT / "docs/install.md").read_text("utf-8")
    assert f"Pyodide {downloads.PYODIDE_VERSION} " in manual
    assert f"numpy {downloads.NUMPY_VERSION}*" in manual
    checked = json.loads((ROOT / "package.json").read_text("utf-8"))["devDependencies"]
    assert checked["pyodide"] == downloads.PYODIDE_VERSION


def test_a_download_with_another_hash_is_refused(packages):
    (packages / downloads.NUMPY.file).write_bytes(b"other")
    with pytest.raises(Refusal, match="SHA-256 hash differs; get it again with: pip download"):
        downloads.runtime(packages)


def test_with_no_npm_or_one_that_fails(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(Refusal, match=r"install Node\.js, which has npm, or put pyodide-"):
        downloads.runtime(None)
    failing = subprocess.CompletedProcess([], 1, "", "npm error network is down\n")
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: failing)
    with pytest.raises(Refusal, match=r"failed \(npm error network is down\)"):
        downloads.runtime(None)


def test_an_interrupted_site_leaves_the_folder_as_it_was(tmp_path):
    def interrupted():
        raise KeyboardInterrupt

    folder.write({"index.html": lambda: b"old"}, tmp_path / "old")
    for name in ("old", "new"):
        with pytest.raises(KeyboardInterrupt):
            folder.write({"index.html": lambda: b"new", "b": interrupted}, tmp_path / name)
    assert [path.name for path in sorted(tmp_path.rglob("*"))] == ["old", "index.html"]
    assert (tmp_path / "old/index.html").read_bytes() == b"old"


def test_the_server_gives_only_the_site():
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with served(site.reference(RUNTIME)) as url:
        assert b"office.js" not in opener.open(url).read()
        for path in ("excel.html", "../README.md", "README.md"):
            with pytest.raises(urllib.error.HTTPError, match="404"):
                opener.open(url + path)


def test_serve_listens_on_loopback_until_it_is_interrupted(cli, packages, monkeypatch):
    addresses = []

    def interrupted(server):
        addresses.append(server.server_address)
        raise KeyboardInterrupt

    monkeypatch.setattr(Server, "serve_forever", interrupted)
    ran = cli("serve", "--packages", packages)
    ((host, port),) = addresses
    assert (ran.status, host) == (0, "127.0.0.1")
    assert f"Open http://127.0.0.1:{port}/" in ran.out
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = cli("serve", "--packages", packages, "--port", taken.getsockname()[1])
    assert (ran.status, "cannot use port" in ran.err) == (2, True)
