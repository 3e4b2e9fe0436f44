from pathlib import Path

from explorer.strategies import STRATEGIES

ONE = "--L 3 --V 6 --W 4"


def test_search_shows_all_five_strategies(cli):
    outcome = cli(f"search {ONE} --budget 100")
    assert all(name in outcome.out for name in STRATEGIES)
    assert all(
        fact in outcome.out.split("\n\n")[0] for fact in ("(3,6,4)", "14", "sharp", "proved")
    )
    assert "best so far: (17,16,13,16,17)" in outcome.err
    assert not list(Path().iterdir())
