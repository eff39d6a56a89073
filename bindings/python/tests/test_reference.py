"""The reference page is the one that the package gives."""

import runpy
from pathlib import Path

ROOT = Path(__file__).parents[3]


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / "scripts" / "reference.py"))["page"]()
    committed = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert committed == page, "run: python scripts/reference.py > docs/reference.md"
