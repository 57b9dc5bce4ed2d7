import csv
import io
import json

from report_kit import EDITED, FORGOTTEN, HOSTILE, HOSTILE_CODE, PRINTED_NAMES, ReportTest
from samples import checksum


class Csv(ReportTest):
    def rows(self, *words: object) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.report("csv", *words)), strict=True))

    def test_row(self) -> None:
        self.write({"a.c": checksum(), "b.c": "\n" + checksum().replace("low_a", "sum").replace("at_a", "i")})
        (clone,) = self.scan()["classes"]
        self.assertEqual(
            self.rows()[1], {
                "class": "1",
                "id": clone["id"],
                "language": "c",
                "kind": "renamed",
                "similarity": "1",
                "new": "",
                "copies": "2",
                "saved_lines": "14",
                "path": "b.c",
                "role": "product",
                "function": "checksum_a",
                "values": "",
                "archive": "",
                "new_copy": "",
                "revision": "",
                "reason": "",
                "cell": "",
                "start_line": "2",
                "start_column": "1",
                "end_line": "15",
                "end_column": "2",
                "tokens": str(clone["tokens"]),
                "renames": "low_a->sum at_a->i",
                "missed_renames": ""
            })

    def test_missed_renames(self) -> None:
        self.write(FORGOTTEN)
        self.assertEqual([row["missed_renames"] for row in self.rows("--near-miss")],
                         ["", "12:34:low_a->low_b"])

    def test_baseline(self) -> None:
        rows = self.rows(*self.write_one_accepted_and_one_new())
        self.assertEqual({row["path"]: row["new"] for row in rows},
                         {"a.c": "false", "b.c": "false", "c.c": "true", "d.c": "true"})

    def test_no_cell_starts_a_formula(self) -> None:
        self.write({**HOSTILE, **{f"{start}1.c": checksum() for start in ("\t", " =", "+", "-", "@")}})
        self.assertEqual([row["path"] for row in self.rows()], [
            "\\x091.c", "' =1.c", "'+1.c", "'-1.c", "'" + PRINTED_NAMES[0], "'@1.c", *PRINTED_NAMES[1:]])


class Jscpd(ReportTest):
    def test_pairs_and_statistics(self) -> None:
        self.write({
            "a.c": HOSTILE_CODE,
            "b.c": "// b\n  " + checksum("b"),
            "c.c": checksum("c"),
            "d.py": "x = 1\n"
        })
        tokens = self.scan()["classes"][0]["tokens"]
        report = self.parsed("jscpd-json")
        first, second = report["duplicates"]
        self.assertEqual(
            [pair[side]["name"] for pair in (first, second) for side in ("firstFile", "secondFile")],
            ["a.c", "b.c", "a.c", "c.c"])
        del first["firstFile"]
        self.assertEqual(
            first, {
                "format": "c",
                "kind": "renamed",
                "lines": 14,
                "tokens": tokens,
                "isNew": False,
                "fragment": HOSTILE_CODE.rstrip(),
                "secondFile": {
                    "name": "b.c",
                    "start": 2,
                    "end": 15,
                    "startLoc": {"line": 2, "column": 2, "position": 7},
                    "endLoc": {"line": 15, "column": 1, "position": 6 + len(checksum("b"))}
                }
            })
        self.assertEqual(
            report["statistics"]["formats"]["c"], {
                "sources": 3,
                "lines": 42,
                "tokens": 3 * tokens,
                "clones": 2,
                "duplicatedLines": 42,
                "percentage": 100,
                "duplicatedTokens": 3 * tokens,
                "percentageTokens": 100,
                "newClones": 0,
                "newDuplicatedLines": 0
            })
        total = report["statistics"]["total"]
        self.assertEqual((total["sources"], total["lines"], total["percentage"]), (4, 43, 97.67))

    def test_new_pairs_are_counted(self) -> None:
        total = self.parsed("jscpd-json", *self.write_one_accepted_and_one_new())["statistics"]["total"]
        self.assertEqual((total["clones"], total["newClones"], total["newDuplicatedLines"]), (2, 1, 12))

    def test_a_near_miss_is_similar(self) -> None:
        self.write(EDITED)
        self.assertEqual([pair["kind"] for pair in self.parsed("jscpd-json", "--near-miss")["duplicates"]],
                         ["similar"])

    def test_lone_match_of_a_search(self) -> None:
        self.write({"a.c": checksum()})
        (pair,) = json.loads(self.search("jscpd-json"))["duplicates"]
        self.assertEqual(pair["firstFile"], pair["secondFile"])
