import subprocess
import sys

import psutil
import pytest

from explorer.workers import orphans

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us find them")


def test_a_child_that_the_host_starts_meanwhile_is_spared():
    with orphans.no_orphans():
        theirs = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
        ours = subprocess.Popen(["cat"], stdin=subprocess.PIPE, start_new_session=True)
    with theirs, ours:
        assert (psutil.pid_exists(theirs.pid), psutil.pid_exists(ours.pid)) == (True, False)


@pytest.mark.parametrize("adopts", [True, False])
def test_a_host_adopts_orphans_afterwards_only_if_it_did_before(adopts):
    orphans._adopt_orphans(adopts)
    try:
        with orphans.no_orphans():
            assert orphans._adopts_orphans()
        assert orphans._adopts_orphans() == adopts
    finally:
        orphans._adopt_orphans(False)
