"""The view of anything that is `Shown`: a list of results, one of them, or a solution."""

from collections.abc import Iterable

from rich.console import RenderableType

from explorer.answers.check import CheckAnswer
from explorer.answers.lists import Results
from explorer.output.rendering import as_html, plain_text
from explorer.output.views import census, check, failures, lemma, lengths, search, verify
from explorer.question import question_of
from explorer.search.results import Result
from explorer.solver.exact import Solution
from explorer.studies.census import Census
from explorer.studies.check import Checked
from explorer.studies.failures import Listed
from explorer.studies.lemma import LemmaResult
from explorer.studies.lengths import AtLength
from explorer.studies.verify import Verified


def _view_of(shown: object) -> Iterable[RenderableType] | None:
    match shown:
        case Results():
            return shown._view()
        case Result():
            return search.result_view(shown)
        case Census():
            return census.census_view(question_of(shown).threshold, [shown], details=False)
        case AtLength():
            return lengths.at_length_view(shown)
        case LemmaResult():
            return lemma.claims_view([shown], details=False)
        case Checked():
            return CheckAnswer([shown]).forms().view
        case Listed():
            return failures.listed_view(shown)
        case Solution():
            return check.solution_view(shown)
        case Verified():
            return verify.row_view(shown)
    return None


def as_text(shown: object) -> str:
    view = _view_of(shown)
    return repr(shown) if view is None else plain_text(view)


def as_bundle(shown: object) -> dict[str, str]:
    view = _view_of(shown)
    return {"text/plain": as_text(shown)} | ({} if view is None else {"text/html": as_html(view)})
