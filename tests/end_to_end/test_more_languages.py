"""Objective-C, Zig, R, Groovy and Dart write the head of a function each in their own way."""
from kit import SOURCE_DIR, ProgramTest, files_of

BODY = """{
    while (total > limit) { total = shrink(total, limit) - 1; }
    if (total == 0 && limit < 4) { report(limit * 2 + total); }
    if (limit > step(total)) { limit = grow(limit / 3, total, 2); }
    return (total + limit);
}
"""
HEADS = [
    ("m", "#import <a.h>\n- (int)weigh:(int)total limit:(int)limit", "weigh:limit:"),
    ("mm", "#import <a.h>\n+ (std::size_t)weight", "weight"),
    ("zig", "pub fn weigh(total: u8) u8", "weigh"),
    ("R", "weigh.all <- function(total, limit = max(total))", "weigh.all"),
    ("groovy", "@Override static List<Item> weigh(total)", "weigh"),
    ("gradle", "def weigh =", "weigh"),
    ("dart", "Future<int> get weight async", "weight"),
    ("dart", "void Function(int) weigh<T>(T total)", "weigh"),
]


class MoreLanguages(ProgramTest):
    def test_a_report_names_the_function(self) -> None:
        for number, (extension, head, name) in enumerate(HEADS):
            with self.subTest(head):
                self.write({f"{number}/{file}.{extension}": f"{head} {BODY}" for file in "ab"})
                [clone] = self.scan(number)["classes"]
                self.assertEqual(clone["occurrences"][0]["function"], name)

    def test_a_c_function_matches_its_copy_in_objective_c(self) -> None:
        function = "int weigh(int total, int limit) " + BODY
        self.write({"a.c": function, "b.m": "#import <a.h>\n" + function.replace("total", "self")})
        self.assertEqual(files_of(self.scan(".")), [["a.c", "b.m"]])

    def test_matlab_is_not_taken_for_objective_c(self) -> None:
        self.write({"a.m": "function y = twice(x)\n% Doubles it.\ny = 2 * x;\nend\n", "b.c": "int b;\n"})
        self.assertEqual(self.scan(".")["unread"], [{"extension": "m", "files": 1}])

    def test_an_archive_gives_back_every_byte(self) -> None:
        samples = SOURCE_DIR / "tests/parsers/tokenizer/samples"
        files = {f"src/a.{extension}": (samples / f"{extension}.in").read_text()
                 for extension in ("m", "mm", "zig", "r", "tf", "groovy", "dart")}
        self.write(files)
        self.clonewheel("pack", "src", "-o", "x.cwa")
        self.clonewheel("unpack", "x.cwa", "-o", "out")
        self.assertEqual({name: self.read("out/" + name) for name in files}, files)
