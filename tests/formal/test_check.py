"""`formal/check` on a tiny project: with the real Coq, and with stand-ins for other versions."""

import shutil
import subprocess

import pytest

from tests.formal.coq import needs_coq
from tests.known import ROOT

CLOSED = "Closed under the global context"
PROOF = "Theorem all_claims_hold : Statement.all_claims. Proof. exact I. Qed."

TYPE_IN_TYPE = "Constants/Inductives relying on type-in-type"
UNGUARDED = "Constants/Inductives relying on unsafe (co)fixpoints"
NOT_POSITIVE = "Inductives whose positivity is assumed"
NOTHING_ASSUMED = dict.fromkeys(["Axioms", TYPE_IN_TYPE, UNGUARDED, NOT_POSITIVE], ())


@pytest.fixture
def check(tmp_path):
    """Run a copy of the script on a Theorems.v that is to prove `True`."""
    project = tmp_path / "formal"
    project.mkdir()
    shutil.copy(ROOT / "formal/check", project)
    (project / "_CoqProject").write_text("-Q . Explorer\nStatement.v\nTheorems.v\n")
    (project / "Statement.v").write_text("Definition all_claims := True.\n")

    def run(theorems=PROOF, env=None, shell=()):
        (project / "Theorems.v").write_text(f"From Explorer Require Statement.\n{theorems}\n")
        command = [*shell, project / "check"]
        return subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)

    return run


@pytest.fixture
def check_with_stand_ins(check, tmp_path):
    """Run it where the only provers are `programs`, and the checker lists `findings`."""
    folder = tmp_path / "bin"
    folder.mkdir()
    for tool in ("sh", "cat", "dirname", "grep", "mktemp", "rm", "tr"):
        (folder / tool).symlink_to(shutil.which(tool))
    bodies = {
        "coqc": f'case "$*" in *Audit.v) echo "{CLOSED}";; esac',
        "coqchk": 'echo "$SUMMARY" >&2',
    }
    bodies["rocq"] = (
        f"case $1 in compile) {bodies['coqc']};; check) {bodies['coqchk']};; *) exit 1;; esac"
    )

    def run(programs=("rocq",), findings=NOTHING_ASSUMED):
        for program in programs:
            (folder / program).write_text(f"#!/bin/sh\n{bodies[program]}\n")
            (folder / program).chmod(0o755)
        return check(env={"PATH": str(folder), "SUMMARY": summary(findings)})

    return run


def summary(findings):
    sections = ["CONTEXT SUMMARY\n===============", "* Theory: Set is predicative"]
    for heading, names in findings.items():
        listed = "".join(f"\n    {name}" for name in names) or " <none>"
        sections.append(f"* {heading}:{listed}")
    return "\n\n".join(sections)


def complaint(done):
    assert done.returncode == 1
    return done.stderr.rpartition("formal/check: ")[2]


@needs_coq
class TestRealCoq:
    def test_a_proof_passes_quietly(self, check):
        done = check()
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.endswith(f"{CLOSED}\n")

    @pytest.mark.parametrize("with_crlf", [(), ("_CoqProject",), ("_CoqProject", "check")])
    def test_it_passes_after_a_zip_or_an_email(self, check, tmp_path, with_crlf):
        for name in with_crlf:
            path = tmp_path / "formal" / name
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
        (tmp_path / "formal/check").chmod(0o644)
        done = check(shell=["sh"])
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.endswith(f"{CLOSED}\n")

    def test_an_admitted_claim_fails(self, check):
        done = check("Theorem all_claims_hold : Statement.all_claims. Admitted.")
        assert "all_claims_hold has assumptions" in complaint(done)

    def test_a_proof_of_something_else_fails(self, check):
        done = check("Theorem all_claims_hold : 0 = 0. Proof. reflexivity. Qed.")
        assert "not a proof of Statement.all_claims" in complaint(done)

    @pytest.mark.parametrize(
        ("assumption", "kind"),
        [
            ("Axiom anything : False.", "Axioms"),
            ("Lemma unfinished : False. Admitted.", "Axioms"),
            ("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "(co)fixpoints"),
            ("Unset Universe Checking. Definition small : Set := Set.", "type-in-type"),
            ("Unset Positivity Checking. Inductive T := C : (T -> T) -> T.", "positivity"),
        ],
        ids=["axiom", "admitted", "unguarded", "type-in-type", "positivity"],
    )
    def test_an_assumption_fails_though_no_claim_uses_it(self, check, assumption, kind):
        message = complaint(check(f"{PROOF}\n{assumption}"))
        assert "finds an assumption" in message
        assert kind in message


@pytest.mark.parametrize(
    ("programs", "compiler", "checker"),
    [
        (["rocq"], "rocq compile", "rocq check"),
        (["rocq", "coqc"], "rocq compile", "rocq check"),
        (["rocq", "coqc", "coqchk"], "coqc", "coqchk"),
    ],
)
def test_rocq_is_taken_where_coq_is_missing(check_with_stand_ins, programs, compiler, checker):
    done = check_with_stand_ins(programs)
    assert (done.returncode, done.stderr) == (0, "")
    assert f"{compiler} Theorems.v\n{checker}\n" in done.stdout


@pytest.mark.parametrize("listing", ["", "-Q . Explorer\r\n# Theorems.v\r\n", None])
def test_an_empty_list_of_files_is_named(check_with_stand_ins, tmp_path, listing):
    path = tmp_path / "formal/_CoqProject"
    path.unlink() if listing is None else path.write_text(listing)
    assert "lists no .v file, so nothing was checked" in complaint(check_with_stand_ins())


def test_without_a_prover_it_says_how_to_get_one(check_with_stand_ins):
    assert "apt-get install" in complaint(check_with_stand_ins(programs=()))


@pytest.mark.parametrize(
    "heading", ["Inductives relying on indices not mattering", "Inductives of a later version"]
)
def test_a_new_heading_is_no_assumption(check_with_stand_ins, heading):
    done = check_with_stand_ins(findings=NOTHING_ASSUMED | {heading: ["Corelib.Init.Logic.eq"]})
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "heading",
    [
        *NOTHING_ASSUMED,
        "Constants/Inductives relying on unchecked sort eliminations",
        "Inductives relying on Definitional UIP",
    ],
)
def test_each_assumption_that_rocq_reports_fails(check_with_stand_ins, heading):
    done = check_with_stand_ins(findings=NOTHING_ASSUMED | {heading: ["Explorer.Theorems.cheat"]})
    assert "finds an assumption" in complaint(done)
    assert "Explorer.Theorems.cheat" in done.stderr


@pytest.mark.parametrize("heading", NOTHING_ASSUMED)
def test_silence_about_an_assumption_fails(check_with_stand_ins, heading):
    others = {other: () for other in NOTHING_ASSUMED if other != heading}
    assert "does not report on" in complaint(check_with_stand_ins(findings=others))
