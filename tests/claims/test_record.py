"""`check` on a paper that has been changed: what it catches, and what it says."""

import json
import re
import shutil
import subprocess
import sys
from types import ModuleType

import pytest

from benchmarks.mutations import forget
from epimodels import InputError, papers
from epimodels.claims import ledger, rule
from epimodels.system import project

LIMA = "lima_callao"


class Folder:
    def __init__(self, path):
        self.path = path

    def edit(self, name, old, new):
        content = (self.path / name).read_text(encoding="utf-8")
        assert old in content
        (self.path / name).write_text(content.replace(old, new, 1), encoding="utf-8")


@pytest.fixture
def lima(tmp_path, monkeypatch):
    """A scratch copy of Lima's data, from which the paper is read afresh."""
    original = papers.load(LIMA)
    for name in [name for name in sys.modules if name.startswith(original.__name__)]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setattr(papers, LIMA, original)
    shutil.copytree(project.DATA, tmp_path / "data")
    monkeypatch.setattr(project, "DATA", tmp_path / "data")
    monkeypatch.setattr(project, "BOOK", tmp_path / "book")  # So that --record finds no notebook to run.
    forget(LIMA)
    yield Folder(tmp_path / "data" / LIMA)
    forget(LIMA)


def test_a_slip_in_an_input_names_it_and_what_it_moved(lima, command):
    lima.edit("inputs.yml", '"0.037"', '"0.073"')
    status, _, errors = command("check", LIMA)
    assert status == 1
    assert "MOVED lima_callao input p2: the printed value was 0.037 and is 0.073" in errors
    assert "MOVED lima_callao days_ill: the verdict was reproduced and is differs" in errors
    assert "MOVED lima_callao run projection, N3: the count on day 125 was 89856" in errors


def test_a_slip_in_a_printed_result_is_caught_though_its_verdict_stays(lima, command):
    lima.edit("claims.yml", "115e3", "151e3")
    status, out, errors = command("check", LIMA, "--json")
    assert (status, errors) == (
        1,
        "MOVED lima_callao peak_active: the printed value was 115e3 and is 151e3\n",
    )
    assert [claim["id"] for claim in json.loads(out) if claim["moved"]] == ["peak_active"]


def test_a_better_verdict_fails_until_it_is_recorded_and_recording_keeps_what_people_wrote(lima, command):
    lima.edit("claims.yml", "'115e3'", "'96e3'  # A note.")
    written, record = (lima.path / "claims.yml").read_bytes(), (lima.path / "record.json").read_text("utf-8")
    assert "the verdict was differs and is reproduced" in command("check", LIMA)[2]
    assert command("check", LIMA, "--record")[0] == 0
    assert command("check", LIMA)[0] == 0
    assert (lima.path / "claims.yml").read_bytes() == written
    [line] = set((lima.path / "record.json").read_text("utf-8").splitlines()) - set(record.splitlines())
    assert line.startswith('"peak_active"')


def test_a_record_inside_claims_yml_is_still_read(lima, command):
    (lima.path / "record.json").unlink()
    lima.edit("claims.yml", "'27'\n", "'27'\n  computed: 27.027027\n  verdict: reproduced\n")
    lima.edit("claims.yml", "'6'\n", "'6'\n  computed: 6.1\n  verdict: reproduced\n")
    errors = command("check", LIMA)[2]
    assert "days_ill" not in errors
    assert "peak_month: the value was 6.1 and is 6.275154" in errors


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint"),
    [
        ("claims.yml", "'27'", "27", "claims.yml, days_ill: Write `published` in quotes"),
        ("claims.yml", "'27'", "'about 27'", "claims.yml, days_ill: Write `published` in quotes"),
        ("claims.yml", "'27'", "[30, 20]", "claims.yml, days_ill: Write `published` in quotes"),
        ("claims.yml", "  where: Equation 4\n", "", "claims.yml, equation_4: It has no `where`"),
        ("claims.yml", "kind: model", "kind: modle", "claims.yml, equation_4: Unknown kind 'modle'"),
        ("claims.yml", "  note:", "  notes:", "claims.yml, equation_4: Unknown key 'notes'"),
        ("claims.yml", "id: a4", "id: a5", "claims.yml, a5: This id is listed twice"),
        ("claims.yml", "input: a5", "input: a6", "claims.yml, a5: Unknown input 'a6'"),
        (
            "claims.yml",
            "status: conjecture",
            "status: likely",
            "claims.yml, peak_active: An explanation needs",
        ),
        (
            "claims.yml",
            "what: Fitted parameters",
            "what: Fitted: parameters",
            "claims.yml is not valid YAML.*line",
        ),
        ("inputs.yml", '"0.037"', "0.037", "inputs.yml, p2: write a number in quotes"),
        ("inputs.yml", '"0.037"', '"0"', "lima_callao: could not compute .*days_ill.*ZeroDivisionError"),
        ("record.json", "{", "<<<<<<<", "record.json is damaged"),
    ],
)
def test_a_mistake_names_its_file_its_entry_and_its_cause(lima, command, file, old, new, complaint):
    lima.edit(file, old, new)
    status, _, errors = command("check", LIMA)
    assert status == 2
    assert re.search(complaint, errors)
    assert len(errors.splitlines()) == 1


def test_an_allowance_that_would_excuse_anything_is_warned_of(lima, command):
    lima.edit("inputs.yml", '"0.037"', '"0.01"')
    lima.edit("claims.yml", "'27'", "'190'")
    assert (
        "lima_callao days_ill would count as reproduced anywhere from 66.7 to 200"
        in command("check", LIMA)[2]
    )


def test_a_value_that_no_claim_lists_is_refused():
    paper = ModuleType(LIMA)
    paper.CHECKS = (lambda: {"stray": rule.Computed(1)},)
    with pytest.raises(InputError, match="lima_callao computes stray"):
        ledger.recompute(paper)


def test_a_seeded_sample_of_mutations_is_caught():
    words = [sys.executable, "-m", "benchmarks.mutations", "--sample", "1"]
    ran = subprocess.run(words, cwd=project.ROOT, capture_output=True, encoding="utf-8")
    assert ran.returncode == 0, ran.stdout + ran.stderr
    assert "rates of flows: 5 of 5 caught" in ran.stdout


def test_check_loads_at_most_4500_lines():
    script = """
import sys
from epimodels.cli import main
main(["check"])
ours = [module for name, module in sys.modules.items() if name.partition(".")[0] == "epimodels"]
print(sum(len(open(module.__file__, encoding="utf-8").readlines()) for module in ours))
"""
    out = subprocess.check_output([sys.executable, "-c", script], encoding="utf-8")
    assert 1000 < int(out.split()[-1]) <= 4500
