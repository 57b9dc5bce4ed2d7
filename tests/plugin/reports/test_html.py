"""Uses the HTML report in headless Chromium."""
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from report_kit import (BINARY, BOX, BUGS, CELLS, EDITED, FORGOTTEN, HOSTILE, HOSTILE_CODE, TWICE, ReportTest,
                        many_classes)
from samples import PAIR, bisect, checksum

HELPERS = (Path(__file__).parent / "browser.js").read_text(encoding="utf-8")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--window-size=1400,900", "--dump-dom"]
if os.geteuid() == 0:
    FLAGS.append("--no-sandbox")  # Chromium refuses to start as root without it


class Html(ReportTest):
    def browse(self, page: str, steps: str, fragment: str = "") -> Any:
        """What the JavaScript `steps` return in the page, which must raise no error and ask for no file."""
        self.write({"page.html": f"{page}<script>{{{HELPERS}\nanswer(() => {{{steps}}});}}</script>"})
        done = subprocess.run(
            [os.environ["CLONEWHEEL_CHROMIUM"], *FLAGS, "--enable-logging=stderr",
             f"--user-data-dir={self.root.parent}/browser", (self.root / "page.html").as_uri() + fragment],
            env=self.environment, capture_output=True, encoding="utf-8", errors="replace", timeout=120)
        self.assertNotIn("CONSOLE", done.stderr)
        found = re.search('<html[^>]* data-answer="([^"]*)"', done.stdout)
        assert found, done.stderr
        result = json.loads(unquote(found[1]))
        self.assertIsNone(result.get("error"))
        return result["value"]

    def test_the_list_is_filtered_by_role(self) -> None:
        self.write({"a.c": checksum(), "b.c": checksum(), "tests/a.c": bisect(), "tests/b.c": bisect()})
        self.assertEqual(self.browse(self.report("html"), """
            enter("#role", "test");
            return texts("#rows code").map((line) => line.split("(")[0]);"""), ["double bisect_a"])

    def test_a_new_class_opens_with_its_new_copy_beside_an_original(self) -> None:
        self.commit({"a.c": checksum("a"), "b.c": checksum("b")})
        self.write({"0.c": checksum("z")})
        (clone,) = self.scan()["classes"]
        steps = 'return [texts(".sides option:checked"), texts(".sides > :last-child .new")];'
        page = self.report("html", "--changed-since", "HEAD")
        self.assertEqual(self.browse(page, steps, "#" + clone["id"]), [["a.c:1–14", "0.c:1–14"], ["new"]])

    def test_summary_map_and_filters(self) -> None:
        self.write({
            "one/a.c": checksum("a"),
            "one/b.c": checksum("b"),
            "two/c.c": bisect(),
            "two/d.c": bisect(),
            "alone.py": "x = 1\n" * 28,
            **BINARY
        })
        page = self.report("html")
        self.assertNotRegex(page, r"https?:|<script[^>]* src=|@import|url\(")
        seen = self.browse(page, """
            const listed = () => texts("#rows code").map((line) => line.split("(")[0]);
            const tile = (name) => all("#tiles button").find((each) => each.title.startsWith(name));
            const area = (name) => parseFloat(tile(name).style.width) * parseFloat(tile(name).style.height);
            const seen = { summary: texts("#summary div"), all: listed() };
            seen.areas = area("alone.py") / area("two:");
            seen.coloured = background(tile("alone.py")) !== background(tile("one/a.c"));
            for (const words of ["B.C", "curve two", "curve one"]) {
                enter("#search", words);
                seen[words] = listed();
            }
            enter("#search", "");
            enter("#kind", "exact");
            seen.exact = listed();
            enter("#kind", "all");
            click("#tiles button", "one/");
            seen.zoomed = [texts("#tiles button"), listed()];
            press("Escape");
            seen.back = listed();
            click("#families button:last-child");
            seen.family = listed();
            seen.skipped = texts("#skipped .entry span");
            const light = background(document.body);
            click("#theme");
            seen.darkened = background(document.body) !== light;
            return seen;""")
        renamed, exact = "unsigned checksum_a", "double bisect_a"
        self.assertAlmostEqual(seen.pop("areas"), 28 / 24, places=3)
        self.assertEqual(
            seen, {
                "summary": ["65.0%duplicated", "2clone classes", "52of 80 lines", "5files"],
                "all": [exact, renamed],
                "coloured": True,
                "B.C": [renamed],
                "curve two": [exact],
                "curve one": [],
                "exact": [exact],
                "zoomed": [["a.c100.0%", "b.c100.0%"], [renamed]],
                "back": [exact, renamed],
                "family": [exact],
                "skipped": ["blob.c", "binary"],
                "darkened": True
            })

    def test_renamed_names_are_paired_by_colour(self) -> None:
        renamed = checksum().replace("low_a", "sum").replace("high_a", "carry").replace("65521", "251")
        self.write({"a.c": checksum(), "b.c": "/* é𝄞 */ " + renamed, "c.c": checksum()})
        seen = self.browse(self.report("html"), """
            const names = (text) => all(".row .rename").filter((each) => each.textContent === text);
            const colours = (...spellings) => new Set(spellings.flatMap(names).map(background)).size;
            names("sum")[0].dispatchEvent(new Event("pointerover", { bubbles: true }));
            const seen = {
                code: [0, 1].map((side) => texts(`.row [data-side="${side}"]`).join("\\n")),
                renames: texts(".renames code"),
                colours: [colours("low_a", "sum"), colours("high_a", "carry"), colours("sum", "carry")],
                lit: [...new Set(texts(".row .lit"))],
                values: texts(".row .value"),
            };
            press("]");
            seen.next = [texts(".sides :checked"), texts(".renames code")];
            enter(".sides select", 1, "change");
            seen.chosen = texts(".renames code");
            return seen;""", fragment="#" + self.scan()["classes"][0]["id"])
        self.assertEqual(seen, {
            "code": [checksum(), "/* é𝄞 */ " + renamed], "renames": ["low_a → sum", "high_a → carry"],
            "colours": [1, 1, 2], "lit": ["low_a", "sum"], "values": ["65521", "251", "65521", "251"],
            "next": [["a.c:1–14", "c.c:1–14"], []], "chosen": ["sum → low_a", "carry → high_a"]})

    def test_the_lines_of_a_near_miss_stand_level(self) -> None:
        self.write(EDITED)
        rows, edited, current = self.browse(self.report("html", "--near-miss"), """
            press("j");
            press("n");
            return [rowNumbers(), texts(".row .gap").join(""), texts(".current code")];""")
        self.assertEqual(rows[8:12], [[9, 9], [0, 10], [10, 11], [11, 12]])
        self.assertEqual(edited, "doyield();while(busy);")
        self.assertEqual(current, ["", "    do yield(); while (busy);"])

    def test_a_forgotten_rename_leads_to_its_place(self) -> None:
        self.write(FORGOTTEN)
        seen = self.browse(self.report("html", "--near-miss"), """
            click("[data-view=forgottenRenames]");
            click("#forgottenRenames button");
            return [texts("#code .warning"), texts(".current .forgotten"),
                    all("section:not([hidden])")[0].id];""")
        self.assertEqual(seen, [["low_a should probably be low_b at b.c:12"], ["low_a"], "code"])

    def test_bugs_come_first_and_open_beside_their_originals(self) -> None:
        self.write({**BOX, **TWICE})
        view, listed, opened = self.browse(self.report("html", *BUGS), """
            const view = all("section:not([hidden])")[0].id;
            const opened = () => [texts("#code h2")[0], texts(".current .forgotten").join("")];
            click("#bugs button");
            const first = opened();
            press("j");
            return [view, texts("#bugs .path"), [first, opened()]];""")
        self.assertEqual((view, sorted(listed)), ("bugs", ["box.c:2", "box.c:3", "size.c:2", "size.c:2"]))
        self.assertEqual(sorted(opened), [["Forgotten rename", "min_x"], ["Repeated code", "a.w==b.w"]])

    def test_the_lines_of_a_notebook_count_within_its_cell(self) -> None:
        self.write(CELLS)
        places, rows = self.browse(self.report("html"), """
            press("j");
            return [texts(".sides :checked"), rowNumbers()];""")
        self.assertEqual(places, ["a.py:1–7", "b.ipynb:cell 3:2–8"])
        self.assertEqual(rows[:3], [[0, 0], [0, 1], [1, 2]])

    def test_code_and_names_stay_text(self) -> None:
        self.write(HOSTILE)
        planted, code, names = self.browse(self.report("html"), """
            press("j");
            const code = texts('.row [data-side="0"]').join("\\n");
            return [all("#planted, img").length, code, texts(".sides option")];""")
        self.assertEqual(planted, 0)
        self.assertEqual(code, HOSTILE_CODE.translate({0x01: r"\u{1}", 0x1b: r"\u{1b}", 0x202e: r"\u{202e}"}))
        self.assertEqual(names[1], "a\\u{1b}[2J\n<img src=x id=planted>&amp;.c:1–14")

    def test_structure_only_archive(self) -> None:
        self.write(PAIR)
        self.clonewheel("pack", ".", "--structure-only", "-o", "shape.cwa")
        note, keywords, renamed = self.browse(self.report("html", "shape.cwa"), """
            press("j");
            return [texts(".renames")[0], texts('[data-side="0"] .k'), all(".row .rename").length];""")
        self.assertIn("made up", note)
        self.assertEqual((keywords[-2:], renamed), (["sizeof", "return"], 0))

    def test_no_clones(self) -> None:
        self.write({"a.c": checksum()})
        seen = self.browse(self.report("html"), """
            press("j");
            return [texts("#rows"), texts("[role=tab]:not([hidden])"), texts("#tiles button")];""")
        self.assertEqual(seen, [["None found."], ["Map"], ["a.c0.0%"]])

    def test_with_5000_classes_only_what_is_in_view_is_drawn(self) -> None:
        self.write(many_classes(5200))
        classes = self.scan()["summary"]["classes"]
        self.assertGreater(classes, 5000)
        elements, last, found = self.browse(self.report("html"), """
            const elements = all("*").length;
            scrollToEnd("#list");
            const last = texts("#rows .rank").at(-1);
            enter("#search", "d8/f86_1.c");
            press("j");
            return [elements, last, texts(".sides :checked")[1].split(":")[0]];""")
        self.assertLess(elements, 3000)
        self.assertEqual((last, found), (f"{classes}.", "d8/f86_1.c"))
