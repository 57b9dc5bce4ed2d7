"""`tokens` and `languages`, and what a scan says of a file that the parser gives up on."""
import json

import kit
from samples import PAIR

STOCK = "def restock(self, count):\n    self.count += count * 2  # twice\n"
P_STRING = ("    1  def $1=restock ( $2=self , $3=count ) : <block>\n"
            "    2  $2 . $4=.count += $3 * <literal> </block>\n")


class TokensTest(kit.ProgramTest):
    def test_prints_the_p_string(self) -> None:
        self.write({"a.py": STOCK, "wide.PY": STOCK.replace("\n", "\r\n").encode("utf-16"), "empty.py": ""})
        self.assertEqual(self.clonewheel("tokens", "a.py").stdout, P_STRING)
        self.assertEqual(self.clonewheel("tokens", "wide.PY").stdout, P_STRING)
        self.assertEqual(self.clonewheel("tokens", "empty.py").stdout, "")

    def test_json_has_places_and_units(self) -> None:
        self.write({"a.py": STOCK})
        found = json.loads(self.clonewheel("tokens", "a.py", "--format", "json").stdout)
        self.assertEqual(found["tokens"][11],
                         {"kind": "name", "text": ".count", "start": {"line": 2, "column": 10},
                          "end": {"line": 2, "column": 15}})
        self.assertEqual(found["units"], [{"begin": 0, "end": 17, "function": True},
                                          {"begin": 9, "end": 16, "function": False}])

    def test_the_language_may_be_named(self) -> None:
        self.write({"notes": STOCK})
        self.assertIn("notes: cannot tell the language", self.error("tokens", "notes"))
        self.assertEqual(self.clonewheel("tokens", "notes", "--language", "python").stdout, P_STRING)

    def test_says_why_a_file_has_no_tokens(self) -> None:
        self.write({"blob.c": bytes(100)})
        self.assertIn("blob.c: a scan skips this file: binary", self.error("tokens", "blob.c"))
        self.assertIn("nowhere.c", self.error("tokens", "nowhere.c"))

    def test_a_name_cannot_act_on_the_terminal(self) -> None:
        self.write({"a.c": "int a\u202eb;\n"})
        self.assertNotIn("\u202e", self.clonewheel("tokens", "a.c").stdout)

    def test_lists_the_languages(self) -> None:
        self.assertRegex(self.clonewheel("languages").stdout, r"(?m)^python +Python +\.py .*#!python")
        listed = json.loads(self.clonewheel("languages", "--format", "json").stdout)["languages"]
        self.assertIn({"name": "go", "title": "Go", "group": "go", "extensions": ["go"], "interpreters": [],
                       "on_request": False}, listed)

    def test_a_scan_goes_on_past_the_work_limit(self) -> None:
        self.write({**PAIR, "Junk.java": "/* a\n" * 30_000})
        report = self.scan(".")
        self.assertEqual(kit.files_of(report), [["a.c", "b.c"]])
        self.assertEqual(kit.skipped_in(report), {"Junk.java": "past the parser's work limit"})
