"""What a report says of a class: `values`, `function`, `saved_lines`, `--top` and `show`."""
from kit import SOURCE_DIR, ProgramTest
from samples import PAIR, bisect, checksum, unlink

# The name of each is `total`, and `@` stands for its statements.
FUNCTIONS = {
    "a.c": "static const int *total(int a) { @ }",
    "a.cpp": "template <class T> std::vector<T> Shop::total(T a) const { @ }",
    "a.cs": "[Pure] public List<int> total<T>(T a) { @ }",
    "a.java": "@Named(\"x\") public <T> int total(T a) { @ }",
    "a.js": "export const total = async (a) => { @ }",
    "a.ts": "export function total<T>(a: T): void { @ }",
    "a.go": "func (s *Shop) total(a int) (int, error) { @ }",
    "a.rs": "#[inline(always)] pub(crate) fn total<T>(a: T) { @ }",
    "a.kt": "@Named(\"x\") fun <T> List<T>.total(a: T) { @ }",
    "a.scala": "def total[T](a: T) = { @ }",
    "a.swift": "@available(*) func total<T>(a: T) { @ }",
    "a.php": "<?php function &total($a) { @ }",
    "a.ex": "defp total(a) when a > 0 do @ end",
    "b.ex": "@impl Shop\n@spec total(a) :: list(b)\ndef total(a), do: b = f(a)",
    "c.ex": "@spec total() :: list(b)\ndef total, do: b = f(a)",
    "a.hs": "total :: Eq a => a -> Maybe (B a)\ntotal a (b : c) = f a (g b 1) c",
    "b.hs": "total a B {..} (b : c) | a = f a (g b 1) c",
    "a.ml": "let rec total ~a (b, c) : t = f a (g b 1) c",
    "a.ps1": "filter total { @ }",
    "a.sql": "create or replace function shop.total(a int) returns int as $$ begin @ end $$",
    "a.py": "@cached(1)\nasync def total(a): @",
    "a.rb": "def self.total a\n @ end",
    "a.lua": "function shop.total(a) @ end",
    "a.sh": "total() { @ }",
}


class Fields(ProgramTest):
    def test_values_are_listed_once_and_as_written(self) -> None:
        self.write({"a.c": checksum(), "b.c": checksum().replace("65521", "0xFFF1").replace("checked", "ok")})
        (clone,) = self.scan()["classes"]
        self.assertEqual((clone["kind"], clone["saved_lines"]), ("renamed", 14))
        self.assertEqual([place["values"] for place in clone["occurrences"]],
                         [[], [["65521", "0xFFF1"], ['"checked"', '"ok"']]])
        self.assertRegex(self.clonewheel("scan").stdout, "(?s)tokens, other values;.*65521 → 0xFFF1")
        self.clonewheel("pack", "a.c", "b.c", "-o", "x.cwa")
        self.assertEqual(self.scan("x.cwa")["classes"], [clone])

    def test_functions_are_named_in_every_language(self) -> None:
        for name, function in FUNCTIONS.items():
            body = "f $a; g $b 1; h" if name == "a.sh" else "f(a); g(b, 1); h(c[2], d + e)"
            code = function.replace(" @ ", f" {body}; ").replace(": @", f": {body}") + "\n"
            self.write({f"one/{name}": code, f"two/{name}": code})
            report = self.scan(f"one/{name}", f"two/{name}", "--min-tokens", 10, "--min-lines", 1)
            first = report["classes"][0]["occurrences"][0]
            self.assertRegex(first.get("function", ""), r"^(\w+\W+)?total$", name)

    def test_code_outside_functions_has_none(self) -> None:
        table = "int sizes[] = {\n" + "".join(f"{n * 37}, {n * 91}, {n * 53},\n" for n in range(12)) + "};\n"
        self.write({"a.c": table, "b.c": table})
        self.assertNotIn("function", self.scan()["classes"][0]["occurrences"][0])


class TopAndShow(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({**PAIR, "c.c": unlink("c") + bisect("c"), "d.c": bisect("d").replace("1e-9", "0.5"),
                    "e.c": unlink("e")})
        self.whole = self.scan()

    def id_in(self, path: str) -> str:
        return next(clone["id"] for clone in self.whole["classes"]
                    if clone["occurrences"][-1]["path"] == path)

    def test_top_shortens_the_list_but_not_the_summary_or_the_gate(self) -> None:
        first = self.scan("--top", 1)
        self.assertEqual((first["classes"], first["summary"]),
                         (self.whole["classes"][:1], self.whole["summary"]))
        self.assertEqual(self.scan("--top", 0, "--fail-on", "any", status=1)["classes"], [])
        self.assertIn("2 more classes", self.clonewheel("scan", "--top", 1).stdout)
        self.assertEqual(self.clonewheel("scan", "--top", 1, "--format", "csv").stdout.count("\n"), 3)

    def test_the_report_ends_with_a_command_that_works(self) -> None:
        command = self.clonewheel("scan").stdout.splitlines()[-1].partition(": clonewheel ")[2]
        self.assertIn(self.whole["classes"][0]["id"], self.clonewheel(*command.split()).stdout)

    def test_show_prints_the_code_once_and_what_each_copy_has(self) -> None:
        text = self.clonewheel("show", self.id_in("d.c")[:6].upper(), ".").stdout
        self.assertEqual(text.count("} while ("), 1)
        self.assertRegex(text, r"‹\d›  1e-9 +0\.5\n")
        self.assertRegex(text, r"‹1›  bisect_c +bisect_d\n")

    def test_show_writes_no_baseline_and_fails_no_gate(self) -> None:
        self.clonewheel("show", self.id_in("b.c"), "--fail-on", "any", "--write-baseline", "accepted")
        self.assertFalse((self.root / "accepted").exists())

    def test_an_unknown_id_is_an_error(self) -> None:
        self.assertIn("no class has the id 'xyz'", self.error("show", "xyz"))


class NearMisses(ProgramTest):
    def show(self) -> str:
        return self.clonewheel("show", self.scan("--near-miss")["classes"][0]["id"], "--near-miss").stdout

    def test_edits_that_overlap_are_one_place(self) -> None:
        line = "stats_a.bytes_a += size_a * sizeof data_a[0];"
        self.write({"a.c": checksum(), "b.c": checksum().replace(line, ""),
                    "c.c": checksum().replace("sizeof data_a[0]", "8")})
        rows = self.show().partition("What differs")[2]
        self.assertNotIn("‹2›", rows)
        self.assertRegex(rows, r"(?s)size_a \* sizeof data_a\[0\].*\(nothing\).*size_a \* 8")

    def test_the_example_of_the_readme(self) -> None:
        text = self.clonewheel("scan", "examples", "--near-miss", cwd=SOURCE_DIR).stdout
        readme = (SOURCE_DIR / "README.md").read_text()
        shown = readme.partition("scan examples --near-miss\n")[2].split("\n\n")[0]
        self.assertIn("should probably be", shown)
        for line in shown.splitlines():
            self.assertIn(line.removeprefix("    ").replace("…", ""), text)

    def test_a_forgotten_rename_is_told_by_show_and_despite_top(self) -> None:
        self.write({"a.c": checksum("a"), "b.c": checksum("b").replace("low_b ^", "low_a ^")})
        self.assertIn("b.c:12: low_a should probably be low_b", self.show())
        self.assertNotRegex(self.show(), r"›  low_a +low_a")
        self.assertIn("low_a should probably be", self.clonewheel("scan", "--near-miss", "--top", 0).stdout)
