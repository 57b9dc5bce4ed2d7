"""Uses the HTML report in headless Chromium."""
import os
import re

from browser import Browser
from report_kit import (BINARY, BOX, BUGS, CELLS, EDITED, FORGOTTEN, HOSTILE, HOSTILE_CODE, HOSTILE_TEXT,
                        TWICE, ReportTest, many_classes)
from samples import PAIR, bisect, checksum

PHONE = 390
LISTED = "#list .name"
ROLES = {"a.c": checksum("a"), "b.c": checksum("b"), "tests/a.c": bisect(), "tests/b.c": bisect()}
THREE = {"a.c": checksum(), "b.c": checksum().replace("low_a", "sum"),
         "c.c": checksum().replace("65521", "251")}


class Html(ReportTest):
    """No page may raise an error, or ask for anything but itself."""

    @classmethod
    def setUpClass(cls) -> None:
        cls.page = Browser(os.environ["CLONEWHEEL_CHROMIUM"])
        cls.addClassCleanup(cls.page.close)

    def setUp(self) -> None:
        super().setUp()
        self.url = ""

    def tearDown(self) -> None:
        if self.url:
            self.assertEqual((self.page.complaints(), self.page.requests()), ([], [self.url]))

    def open(self, html: str, link: str = "", width: int = 1280, theme: str = "light") -> None:
        self.tearDown()
        path = self.root.parent / f"{len(os.listdir(self.root.parent))}.html"
        path.write_text(html, encoding="utf-8")
        self.url = path.as_uri()
        self.page.open(self.url + link, width, theme)

    def sees(self, selector: str, *texts: str) -> None:
        self.assertEqual(self.page.texts(selector), list(texts))

    def test_everything_on_the_overview_leads_into_a_list(self) -> None:
        self.write({"src/one/a.c": checksum("a"), "src/one/b.c": checksum("b"), "src/c.c": bisect("c"),
                    "src/two/deep/d.c": bisect("d"), "src/alone.py": "x = 1\n" * 24, "old.f90": "end\n",
                    "tests/a.c": checksum("t"), **BOX, **BINARY})
        self.open(self.report("html", *BUGS))
        self.sees(".lead h2", "65.0% of the product code is duplicated")
        self.sees(".class .figure", "saves 28 lines", "saves 12 lines")
        self.sees(".share .path", "src/one/", "src/two/", "src/*")
        self.sees(".card > p", "1 file skipped. Files in languages that are not read: 1 .f90.")
        for link, selector, texts in [
            ("src/one/28 lines", LISTED, ["checksum_a"]),
            ("src/*", LISTED, ["bisect_c"]),
            ("2 clone classes", "#count", ["2 classes"]),
            ("saves 12 lines", "#list [aria-current] .name", ["bisect_c"]),
            ("min_x", "h2", ["min_x should probably be min_y"]),
            ("List", ".skipped .path", ["*.f90", "blob.c"]),
        ]:
            self.page.click("main a", link)
            self.sees(selector, *texts)
            self.page.back()

    def test_roles_are_one_click_away(self) -> None:
        self.write(ROLES)
        self.open(self.report("html"), "#classes")
        self.sees("#categories a", "Product1", "Tests1", "All2")
        self.sees(LISTED, "checksum_a")
        self.page.click("#categories a", "Tests")
        self.sees(LISTED, "bisect_a")
        self.open(self.report("html", "--role", "test"))
        self.sees(".lead h2", "100.0% of the test code is duplicated")

    def test_accepted_classes_are_out_of_the_way(self) -> None:
        self.open(self.report("html", *self.write_one_accepted_and_one_new()))
        self.sees(".class .name", "bisect_c")
        self.page.click("main a", "1 class is new")
        self.sees(LISTED, "bisect_c")
        self.page.click("#categories a", "Accepted")
        self.sees(LISTED, "checksum_a")

    def test_the_overview_of_the_top_classes_counts_all(self) -> None:
        self.write({"one/a.c": checksum("a"), "one/b.c": checksum("b"), "two/c.c": bisect(),
                    "two/d.c": bisect()})
        self.open(self.report("html", "--top", 1))
        self.sees(".class .name", "bisect_a")
        self.sees(".share .path", "one/", "two/")

    def test_a_link_opens_its_class_in_a_later_report(self) -> None:
        self.write(ROLES)
        self.open(self.report("html"), "#classes?show=test")
        self.page.click("#list a")
        link = self.page.value("location.hash")
        self.assertEqual(link, "#" + self.scan()["classes"][1]["id"])
        self.write({"tests/a.c": "\n\n" + bisect(), "c.c": checksum("c")})
        later = self.report("html")
        for given, heading in [(link, "bisect_a"), (link[:9], "bisect_a"), ("#0123", "Not in this report")]:
            self.open(later, given)
            self.sees("h2", heading)

    def test_classes_that_share_an_id_have_a_link_each(self) -> None:
        self.write({"a.c": bisect("a"), "b.c": bisect("a"), "c.c": bisect("c"), "d.c": bisect("c")})
        self.open(self.report("html", "--identifiers", "same"), "#classes")
        first, second = self.page.value('all("#list a").map((link) => link.hash)')
        self.assertEqual(second, first + "-2")
        self.page.click("#list a", "bisect_c")
        self.sees("h2", "bisect_c")

    def test_a_round_by_keyboard(self) -> None:
        self.write({**THREE, "x.c": bisect("x"), "y.c": bisect("y")})
        self.open(self.report("html"))
        self.page.press("Tab", "Enter")
        self.sees("#count", "2 classes")
        first, second = self.page.texts(LISTED)
        self.page.press("/", "ArrowDown", "ArrowDown")
        self.sees(":focus .name", second)
        self.sees("h2", second)
        self.page.press("k", "Enter")
        self.sees("main:focus h2", first)
        self.page.press("/", *"SUM b.c", "Enter")
        self.sees(LISTED, "checksum_a")
        self.page.press("n", "n")
        self.sees("th .lit", "2")
        self.page.press("a")
        self.sees(".sides .path", "a.c:1–14", "b.c:1–14")
        self.page.press("]")
        self.sees(".sides .path", "a.c:1–14", "c.c:1–14")
        self.page.back()
        self.assertEqual(self.page.value("location.hash"), "#classes?show=product&search=SUM+b.c")

    def test_the_table_of_all_copies_is_that_of_show(self) -> None:
        edited = THREE | {"c.c": EDITED["b.c"].replace(" == 0 || ", " < 1 || ")}
        for files in (THREE, edited):
            self.write(files)
            (clone,) = self.scan("--near-miss")["classes"]
            self.open(self.report("html", "--near-miss"), "#" + clone["id"])
            shown = self.clonewheel("show", clone["id"], "--near-miss").stdout.split("What differs")[1]
            expected = [re.split("  +", row) for row in re.findall(r"‹\d+›  (.*)", shown)]
            self.assertGreater(len(expected), 1)
            self.assertEqual(self.page.value("tableByPlace()"), expected)
            self.assertEqual("\n".join(self.page.texts(".row code")) + "\n", checksum())
        self.page.click("th a", "c.c")
        self.sees(".sides .path", "a.c:1–14", "c.c:1–15")

    def test_a_new_class_opens_with_its_new_copy_beside_an_original(self) -> None:
        self.commit({"a.c": checksum("a"), "b.c": checksum("b")})
        self.write({"0.c": checksum("z")})
        self.open(self.report("html", "--changed-since", "HEAD"), "#classes")
        self.sees(".sides .caption", "a.c:1–14 in checksum_a", "0.c:1–14 in checksum_z new")

    def test_the_map_and_the_families_narrow_the_list(self) -> None:
        self.write({"one/a.c": checksum("a"), "one/b.c": checksum("b"), "two/c.c": bisect(),
                    "two/d.c": bisect(), "alone.py": "x = 1\n" * 28})
        self.open(self.report("html"), "#map")
        drawn = self.page.value("""all(".tiles a").map((tile) =>
            [tile.title, parseFloat(tile.style.width) * parseFloat(tile.style.height), background(tile)])""")
        tiles = {title.split(":")[0]: rest for title, *rest in drawn}
        self.assertAlmostEqual(tiles["alone.py"][0] / tiles["two/"][0], 28 / 24, places=3)
        self.assertNotEqual(tiles["alone.py"][1], tiles["one/a.c"][1])
        self.page.click(".tiles a", "one/")
        self.sees(".tiles a", "a.c", "b.c")
        self.page.click(".tiles a", "b.c")
        self.sees(LISTED, "checksum_a")
        self.page.click("#scope")
        self.page.value('choose("#kind", "exact")')
        self.sees(LISTED, "bisect_a")
        self.page.click("nav a", "Families")
        self.page.click("main a", "one/")
        self.sees(LISTED, "checksum_a")

    def test_the_theme_is_the_readers_and_can_be_switched(self) -> None:
        self.write(PAIR)
        colours = []
        for theme in ("light", "dark"):
            self.open(self.report("html"), theme=theme)
            colours.append(self.page.value("background(document.body)"))
            self.page.click("#theme")
            colours.append(self.page.value("background(document.body)"))
        white, dark = "rgb(255, 255, 255)", "rgb(20, 23, 28)"
        self.assertEqual(colours, [white, dark, dark, white])

    def test_renamed_names_are_paired_by_colour(self) -> None:
        renamed = checksum().replace("low_a", "sum").replace("high_a", "carry").replace("65521", "251")
        self.write({"a.c": checksum(), "b.c": "/* é𝄞 */ " + renamed, "c.c": checksum()})
        self.open(self.report("html"), f"#{self.scan()['classes'][0]['id']}?pair=A-B")
        code = ["\n".join(self.page.texts(f'[data-side="{side}"]')) for side in (0, 1)]
        self.assertEqual(code, [checksum(), "/* é𝄞 */ " + renamed])
        self.sees(".renames code", "low_a → sum", "high_a → carry")
        self.sees(".row .value", "65521", "251", "65521", "251")
        marks = self.page.value('all(".row .mark").map((mark) => [mark.textContent, background(mark)])')
        colours = dict(marks)
        self.assertEqual((colours["low_a"], colours["high_a"]), (colours["sum"], colours["carry"]))
        self.assertNotEqual(colours["sum"], colours["carry"])
        self.page.click(".row .mark", "sum")
        self.assertEqual(set(self.page.texts(".row .lit")), {"low_a", "sum"})
        self.page.value('choose("#side-0", 1); choose("#side-1", 2)')
        self.sees(".renames code", "sum → low_a", "carry → high_a")

    def test_the_lines_of_a_near_miss_stand_level(self) -> None:
        self.write(EDITED)
        self.open(self.report("html", "--near-miss"))
        self.page.press("j", "n")
        self.assertEqual(self.page.value("rowNumbers()")[8:12], [[9, 9], [0, 10], [10, 11], [11, 12]])
        self.assertEqual("".join(self.page.texts(".row .gap")), "doyield();while(busy);")
        self.sees(".current code", "", "    do yield(); while (busy);")

    def test_a_forgotten_rename_is_among_the_bugs(self) -> None:
        self.write(FORGOTTEN)
        self.open(self.report("html", "--near-miss"), "#bugs")
        self.page.click("main a")
        self.sees(".mistake .claim", "low_a should probably be low_b")
        self.sees(".added", 'trace_b(&stats_b, "checked", low_b ^ high_b);')
        self.sees(".current .forgotten", "low_a")

    def test_bugs_show_their_mends_and_open_beside_their_originals(self) -> None:
        self.write({**BOX, **TWICE})
        self.open(self.report("html", *BUGS), "#bugs")
        self.sees(".removed", "if (p->y - pad < box->min_x) box->min_y = p->y - pad;")
        self.sees(".added", "if (p->y - pad < box->min_y) box->min_y = p->y - pad;")
        opened = {}
        for _ in range(2):
            self.page.press("j")
            opened[self.page.value("location.hash")[1:]] = "".join(self.page.texts(".current .forgotten"))
        expected = {bug["id"]: bug["found"].replace(" ", "").lstrip(".") for bug in self.scan(*BUGS)["bugs"]}
        self.assertEqual(opened, expected)
        self.page.back()
        self.sees("h2", "Bugs")

    def test_an_unfixed_copy_shows_its_patch(self) -> None:
        self.open(self.report("html", *self.write_unfixed_copy()), "#bugs")
        self.page.press("j")
        (removed,), (added,) = self.page.texts(".removed"), self.page.texts(".added")
        self.assertEqual(added, removed.replace(" == 0 || ", " == 0 || size_b == 0 || "))

    def test_on_a_phone_nothing_is_cut_off_and_copies_are_stacked(self) -> None:
        long = "a_very_long_name_" * 5
        self.write({f"{long}/{long}{name}": code.replace("checksum_a", long).replace("sum", long + "sum")
                    for name, code in THREE.items()})
        self.write({f"{long}.c": BINARY["blob.c"], "box.c": BOX["box.c"].replace("min_", long), **HOSTILE})
        findings = self.scan(*BUGS)
        ids = [each["id"] for each in findings["classes"] + findings["bugs"]]
        self.open(self.report("html", *BUGS), width=PHONE)
        for link in ["overview", f"classes?path={long}/", "bugs", "map", "families", "skipped", *ids,
                     ids[0] + "?pair=A-B"]:
            self.page.follow(link)
            self.assertEqual(self.page.value("cutOff()"), [], link)
        first, second = self.page.value('all(".listing").map((box) => box.getBoundingClientRect().toJSON())')
        self.assertEqual((first["width"], first["left"]), (second["width"], second["left"]))
        self.assertGreaterEqual(second["top"], first["bottom"])
        self.page.click(".sides button", "B is below")
        self.assertTrue(0 <= self.page.value('all(".sides")[1].getBoundingClientRect().top') < 360)

    def test_on_a_phone_going_back_finds_the_list_where_it_was(self) -> None:
        self.write(many_classes(40))
        self.open(self.report("html"), "#classes", width=PHONE)
        name = self.page.texts(LISTED)[30]
        self.page.click("#list a:nth-of-type(31)")
        self.sees(f"h2, {LISTED}", name)
        self.page.back()
        self.sees(":focus .name", name)
        self.assertTrue(0 < self.page.value("document.activeElement.getBoundingClientRect().top") < 720)

    def test_the_lines_of_a_notebook_count_within_its_cell(self) -> None:
        self.write(CELLS)
        self.open(self.report("html"), "#classes")
        self.sees(".sides .path", "a.py:1–7", "b.ipynb:cell 3:2–8")
        self.assertEqual(self.page.value("rowNumbers()")[:3], [[0, 0], [0, 1], [1, 2]])

    def test_code_and_names_stay_text(self) -> None:
        self.write({**HOSTILE, f"{HOSTILE_TEXT}/d.c": checksum("d")})
        self.open(self.report("html"))
        for link in ["overview", "map", "families", "<img src=x>", "classes?path=<img src=x>", "classes"]:
            self.page.follow(link)
            self.sees("#planted, img")
        escapes = {0x01: r"\u{1}", 0x1b: r"\u{1b}", 0x202e: r"\u{202e}"}
        self.assertEqual("\n".join(self.page.texts(".row code")) + "\n", HOSTILE_CODE.translate(escapes))
        self.assertIn("a\\u{1b}[2J\n<img src=x id=planted>&amp;.c:1–14", self.page.texts("th .path"))
        self.assertIn(f'"{HOSTILE_TEXT.translate(escapes)}"', self.page.texts("td"))

    def test_structure_only_archive(self) -> None:
        self.write(PAIR)
        self.clonewheel("pack", ".", "--structure-only", "-o", "shape.cwa")
        self.open(self.report("html", "shape.cwa"), "#classes")
        for _ in ("two copies", "all copies"):
            self.assertIn("made up", self.page.texts(".note")[0])
            self.assertEqual(self.page.texts(".row .k")[-1], "return")
            self.sees(".mark")
            self.page.press("a")

    def test_a_search_opens_on_its_matches(self) -> None:
        self.write(THREE)
        self.open(self.search("html"))
        self.sees("th .path", "a.c:1–14", "b.c:1–14", "c.c:1–14")

    def test_no_clones(self) -> None:
        self.write({"a.c": checksum()})
        self.open(self.report("html"))
        self.page.press("j")
        self.sees("h2", "No clones in the product code")
        self.page.click("nav a", "Classes")
        self.sees("#list", "None found.")

    def test_with_5000_classes_only_a_few_are_drawn(self) -> None:
        self.write(many_classes(5200))
        classes = self.scan()["classes"]
        self.assertGreater(len(classes), 5000)
        html = self.report("html")
        self.assertLess(len(html), 2500 * len(classes))
        self.open(html, "#" + classes[-1]["id"])
        self.sees(".steps .faint", f"{len(classes):,} of {len(classes):,}")
        self.assertLess(self.page.value('all("*").length'), 5000)
        self.page.press("/", *"f86_1.c")
        self.assertRegex(self.page.texts(".sides .path")[1], "^d8/f86_1.c:")
