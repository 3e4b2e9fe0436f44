"""The Coq or Rocq of this machine. Without one, tests that need it are skipped, except in CI."""

import os
import shutil

import pytest

COMPILER = next((c for c in (["coqc"], ["rocq", "compile"]) if shutil.which(c[0])), None)

needs_coq = pytest.mark.skipif(not COMPILER and not os.environ.get("CI"), reason="no Coq")
