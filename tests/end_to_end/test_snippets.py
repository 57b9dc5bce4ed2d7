"""`find` takes a snippet as people paste it."""
import json
import textwrap

from kit import ProgramTest

CODE = """\
def report(rows):
    for row in rows:
        if row.late:
            warn("late", row)
        total += row.sum
    return total
"""
SNIPPET = 'if item.late:\n    say("late", item)\nall += item.sum\n'


class Snippets(ProgramTest):
    def lines_found(self, snippet: str) -> list[int]:
        self.write({"a.py": CODE})
        done = self.clonewheel("find", "-", "a.py", "--language", "python", "--format", "json", stdin=snippet)
        return [place["start"]["line"] for clone in json.loads(done.stdout)["classes"]
                for place in clone["occurrences"]]

    def test_what_stood_around_the_code_is_left_out(self) -> None:
        for snippet in (
            SNIPPET,
            textwrap.indent(SNIPPET, "\t"),
            textwrap.indent(SNIPPET, "        ").lstrip(),
            f"Is this a copy?\n\n```python\n{SNIPPET}```\n",
            textwrap.indent(SNIPPET, "> "),
            SNIPPET.replace("say", "\x1b[1;32msay\x1b[m"),
            "".join(f"{number}\t{line}\n" for number, line in enumerate(SNIPPET.splitlines(), 9)),
            "--- a/b.py\n+++ b/b.py\n@@ -1 +1,3 @@\n-pass\n" + textwrap.indent(SNIPPET, "+"),
            SNIPPET.replace('"late"', "“late”").replace(" ", "\u00a0"),
        ):
            self.assertEqual(self.lines_found(snippet), [3], snippet)

    def test_a_snippet_may_start_inside_a_block(self) -> None:
        self.assertEqual(self.lines_found('    say("late", item)\nall += item.sum\n'), [4])

    def test_other_code_is_not_found(self) -> None:
        self.assertEqual(self.lines_found(SNIPPET.replace("\nall", "\n    all")), [])
