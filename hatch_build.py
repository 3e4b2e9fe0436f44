"""Puts the note and its proofs into the wheel, for `explorer note`."""

from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipTheNote(BuildHookInterface):
    def initialize(self, version, build_data):
        # An editable install reads them from the checkout.
        if version == "editable":
            return
        for pattern in ("docs/note.*", "formal/*.v", "formal/_CoqProject", "formal/check"):
            for path in Path(self.root).glob(pattern):
                name = path.relative_to(self.root).as_posix()
                build_data["force_include"][str(path)] = f"explorer/shipped/{name}"
