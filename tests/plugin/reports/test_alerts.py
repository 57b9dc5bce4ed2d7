"""SARIF and GitLab Code Quality."""
import gzip
import importlib
import json
import os
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from kit import Json
from report_kit import BINARY, BOX, BUGS, FORGOTTEN, HOSTILE, HOSTILE_NAMES, ReportTest, fixed
from samples import PAIR, bisect, checksum

jsonschema = importlib.import_module("jsonschema")  # it has no type stubs
SCHEMA = json.loads(Path(os.environ["CLONEWHEEL_SARIF_SCHEMA"]).read_text(encoding="utf-8"))


def uri_of(location: Json) -> str:
    return str(location["physicalLocation"]["artifactLocation"]["uri"])


class Sarif(ReportTest):
    def valid_run(self, text: str) -> Any:
        log = json.loads(text)
        jsonschema.Draft4Validator(SCHEMA).validate(log)
        (run,) = log["runs"]
        return run

    def results(self, *words: object) -> Any:
        return self.valid_run(self.report("sarif", *words))["results"]

    def test_each_copy_is_a_result_that_links_to_the_others(self) -> None:
        self.write(PAIR)
        first, second = self.results()
        self.assertEqual(first["locations"][0]["physicalLocation"], {
            "artifactLocation": {"uri": "a.c"},
            "region": {"startLine": 1, "startColumn": 1, "endLine": 14, "endColumn": 2}})
        self.assertEqual([(each["id"], uri_of(each)) for each in second["relatedLocations"]], [(1, "a.c")])
        self.assertRegex(second["message"]["text"],
                         r"^This code \(14 lines, \d+ tokens, renamed\) is also at ")
        self.assertTrue(second["message"]["text"].endswith(" [a.c:1](1)."))

    def mended(self, result: Json) -> str:
        """The file of a result, after its fix."""
        ((change,),) = (fix["artifactChanges"] for fix in result["fixes"])
        text = self.read(change["artifactLocation"]["uri"])
        lines = text.splitlines(keepends=True)
        for each in reversed(change["replacements"]):
            region = each["deletedRegion"]
            start, end = (len("".join(lines[:region[f"{edge}Line"] - 1])) + region[f"{edge}Column"] - 1
                          for edge in ("start", "end"))
            text = text[:start] + each["insertedContent"]["text"] + text[end:]
        return text

    def test_a_bug_has_its_original_a_fix_and_a_fingerprint_that_stays(self) -> None:
        self.write(BOX)
        (result,) = self.results(*BUGS)
        self.assertEqual((result["ruleId"], result["level"]), ("forgotten-rename", "warning"))
        self.assertEqual(result["relatedLocations"][0]["physicalLocation"]["region"]["startLine"], 2)
        self.assertEqual(self.mended(result), BOX["box.c"].replace("min_x) box->min_y", "min_y) box->min_y"))
        self.write({"box.c": "int moved;\n" + BOX["box.c"]})
        self.assertEqual(self.results(*BUGS)[0]["partialFingerprints"], result["partialFingerprints"])

    def test_the_fix_of_an_unfixed_copy_is_its_patch(self) -> None:
        run = self.valid_run(self.report("sarif", *self.write_unfixed_copy()))
        result = run["results"][0]
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], "unfixed-copy")
        self.assertEqual(self.mended(result), fixed("b"))

    def test_an_accepted_bug_is_suppressed(self) -> None:
        (result,) = self.results(*self.accept_box())
        self.assertEqual((result["level"], result["suppressions"]),
                         ("note", [{"kind": "external", "justification": "It is square"}]))

    def test_rules_have_what_github_requires(self) -> None:
        self.write(FORGOTTEN)
        run = self.valid_run(self.report("sarif", "--near-miss"))
        rules = run["tool"]["driver"]["rules"]
        for rule in rules:
            for part in ("shortDescription", "fullDescription", "help"):
                self.assertIn(len(rule[part]["text"]), range(1, 1025))
        self.assertEqual([(each["ruleId"], rules[each["ruleIndex"]]["id"], each["level"])
                          for each in run["results"]],
                         [("forgotten-rename", "forgotten-rename", "warning"),
                          *2 * [("duplicate-code", "duplicate-code", "warning")]])

    def test_fingerprints_differ_and_outlast_moving_renaming_and_more_copies(self) -> None:
        def fingerprints() -> set[str]:
            return {value for each in self.results() for value in each["partialFingerprints"].values()}
        self.write({"a.c": checksum("a") + bisect() + checksum("c"), "b.c": checksum("b")})
        before = fingerprints()
        self.assertEqual(len(before), 3)
        self.write({"b.c": "\n\n" + checksum("other").replace(";", " ;"), "0.c": checksum("z")})
        self.assertLess(before, fingerprints())

    def test_names_stay_text(self) -> None:
        self.write(HOSTILE)
        results = self.results()
        uris = [uri_of(each["locations"][0]) for each in results]
        self.assertEqual([unquote(uri, errors="surrogateescape") for uri in uris], HOSTILE_NAMES)
        self.assertRegex("".join(uris), r"^[\w.%-]+$")
        self.assertIn(r"[b `@me` \[x\](1) {{0}} \\N|#?%.c:1](2)", results[0]["message"]["text"])

    def test_absolute_paths(self) -> None:
        self.write({"a.c": checksum("a"), "../outside/b.c": checksum("b")})
        outside = self.root.parent / "outside"
        self.assertEqual([uri_of(each["locations"][0]) for each in self.results(self.root, outside)],
                         [(outside / "b.c").as_uri(), "a.c"])

    def test_what_was_only_compared_with_has_no_result(self) -> None:
        self.write(PAIR)
        (result,) = self.results("b.c", "--against", "a.c")
        self.assertEqual([uri_of(each) for each in result["locations"] + result["relatedLocations"]],
                         ["b.c", "a.c"])

    def test_new_results_come_first(self) -> None:
        results = self.results(*self.write_one_accepted_and_one_new())
        self.assertEqual([(each["baselineState"], each["level"]) for each in results],
                         2 * [("new", "warning")] + 2 * [("unchanged", "note")])

    def test_skipped_files_are_named(self) -> None:
        self.write({"a.c": checksum(), **BINARY})
        run = self.valid_run(self.report("sarif"))
        self.assertEqual(run["results"], [])
        (note,) = run["invocations"][0]["toolExecutionNotifications"]
        self.assertEqual(note["message"]["text"], "Skipped blob.c: binary.")

    def test_lone_match_of_a_search(self) -> None:
        self.write({"a.c": checksum()})
        (result,) = self.valid_run(self.search("sarif"))["results"]
        self.assertIn("matches the snippet", result["message"]["text"])

    def test_stays_within_the_limits_of_github(self) -> None:
        self.write({f"f{number}.c": "x = y;\n" * 251 for number in range(100)})
        text = self.clonewheel("find", "-", "--language", "c", "--format", "sarif", stdin="a = b;").stdout
        (run,) = json.loads(text)["runs"]
        self.assertEqual(len(run["results"]), 25_000)
        self.assertLess(max(len(each["relatedLocations"]) for each in run["results"]), 100)
        self.assertLess(len(gzip.compress(text.encode(), 1)), 10_000_000)
        self.assertIn("100 results",
                      run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"])


class GitLab(ReportTest):
    def test_issue(self) -> None:
        self.write(FORGOTTEN)
        issues = self.parsed("gitlab", self.root, "--near-miss")
        self.assertEqual(len({issue.pop("fingerprint") for issue in issues}), 3)
        self.assertEqual(
            issues[0], {
                "type": "issue",
                "check_name": "forgotten-rename",
                "categories": ["Bug Risk"],
                "severity": "major",
                "description": "'low_a' should probably be 'low_b'. "
                "It is renamed elsewhere in this copy of a.c:1.",
                "location": {
                    "path": "b.c",
                    "lines": {"begin": 12, "end": 12}
                },
                "other_locations": [{
                    "path": "a.c",
                    "lines": {"begin": 1, "end": 14}
                }]
            })
        self.assertEqual([(each["check_name"], each["location"]["path"]) for each in issues[1:]],
                         [("duplicate-code", "a.c"), ("duplicate-code", "b.c")])

    def test_accepted_clones_are_only_information(self) -> None:
        issues = self.parsed("gitlab", *self.write_one_accepted_and_one_new())
        self.assertEqual([each["severity"] for each in issues], ["minor", "minor", "info", "info"])

    def test_no_clones(self) -> None:
        self.write({"a.c": checksum()})
        self.assertEqual(self.parsed("gitlab"), [])
