"""Folders depend one way, in the order of the table in docs/architecture.md."""
import re
import unittest

from kit import SOURCE_DIR


def folders_in_order() -> list[str]:
    """A folder with no listed subfolders stands for all below it."""
    page = (SOURCE_DIR / "docs/architecture.md").read_text()
    rows = re.findall(r"^\| `([\w/]+)` \|([^|]*)\|", page, re.MULTILINE)
    return [folder if name == "." else f"{folder}/{name}"
            for folder, names in rows for name in re.findall(r"`(.+?)`", names) or ["."]]


class Folders(unittest.TestCase):
    def test_no_file_includes_one_of_a_later_folder(self) -> None:
        folders = folders_in_order()

        def place_of(path: str) -> int:
            above = [folder for folder in folders if path.startswith(folder + "/")]
            return folders.index(max(above, key=len))

        files = [file for top in {folder.split("/")[0] for folder in folders}
                 for file in (SOURCE_DIR / top).rglob("*") if file.suffix in (".c", ".h", ".cpp", ".hpp")]
        self.assertGreater(len(files), 300)
        wrong = [(path, included) for file in files for path in [str(file.relative_to(SOURCE_DIR))]
                 for included in re.findall(r'^#include "(\w+/.+)"', file.read_text(), re.MULTILINE)
                 if place_of(included) > place_of(path)]
        self.assertEqual(wrong, [])
