import re

import pytest

from loadingcomputer.files.lookup import MANUAL
from loadingcomputer.ui.shell.manual import PAGES

ROOT = MANUAL.parent


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(MANUAL.rglob("*.md"))], ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))):
        target = page.parent / file if file else page
        assert target.exists()
        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE) if anchor else []
        assert anchor in ["", *(re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in headings)]


@pytest.mark.parametrize("page", ["surveyor/clauses.md", "developer/architecture.md", "developer/development.md"])
def test_a_page_names_only_files_that_there_are(page):
    names = re.findall(r"`([\w/]+\.py)`", (MANUAL / page).read_text("utf-8"))
    folders = (ROOT, ROOT / "loadingcomputer", ROOT / "loadingcomputer/model", ROOT / "tests")
    assert names
    assert [name for name in names if not any((folder / name).exists() for folder in folders)] == []


def test_the_window_offers_every_page_for_users():
    offered = {MANUAL / folder / f"{page}.md" for folder, pages in PAGES.items() for page in pages}
    others = {page for page in MANUAL.rglob("*.md") if page.parent.name == "developer" or "ru" in page.parts[-3:]}
    assert set(MANUAL.rglob("*.md")) - others == offered | {MANUAL / "README.md"}
