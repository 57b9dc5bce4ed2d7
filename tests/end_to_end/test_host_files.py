"""Code within Vue, HTML, notebooks and Markdown; markup and styles."""
import json

from kit import ProgramTest, files_of, marks_in, skipped_in


def script(tag):
    return """\
function restock_@(shelves_@, least_@) {
  const orders_@ = [];
  for (const shelf_@ of shelves_@) {
    if (shelf_@.count_@ >= least_@ || shelf_@.closed_@) continue;
    orders_@.push({ item_@: shelf_@.item_@, amount_@: least_@ * 2 - shelf_@.count_@ });
  }
  return orders_@.length > 0 ? send_@(orders_@, "urgent") : null;
}
""".replace("@", tag)


def python(tag):
    return """\
def restock_@(shelves_@, least_@):
    orders_@ = []
    for shelf_@ in shelves_@:
        if shelf_@.count_@ >= least_@ or shelf_@.closed_@:
            continue
        orders_@.append((shelf_@.item_@, least_@ * 2 - shelf_@.count_@, "größe\\n"))
    return send_@(orders_@) if len(orders_@) > 0 else None
""".replace("@", tag)


def vue(code):
    return f'<template>\n  <p>{{{{ total }}}}</p>\n</template>\n<script lang="ts">\n{code}</script>\n'


def form(model, first, second, button):
    return f"""\
<form class="card" @submit="save({model})">
  <label for="{first}">The {first}</label>
  <input id="{first}" v-model="{model}.one" required>
  <p v-if="errors.length > 0">Check the {first}</p>
  <textarea id="{second}" v-model="{model}.two"></textarea>
  <button :disabled="busy || !{model}.one">{button}</button>
</form>
"""


def rule(selector, start):
    sides = ["top", "left", "right", "bottom"]
    lines = [f"  {kind}{side}: {start + size}px {size}em;\n" for size, (kind, side) in
             enumerate((kind, side) for kind in ("", "margin-", "padding-") for side in sides)]
    return selector + " {\n" + "".join(lines) + "}\n"


def notebook(*cells, language="python", output="", indent=1):
    code = [{"cell_type": "code", "outputs": [{"text": [output]}], "source": cell.splitlines(keepends=True)}
            for cell in cells]
    title = {"cell_type": "markdown", "source": [python("title")]}
    return json.dumps({"cells": [title, *code], "metadata": {"kernelspec": {"language": language}}},
                      indent=indent)


def places_in(report):
    return [[(place["path"], place["start"]["line"], place["start"]["column"])
             for place in clone["occurrences"]] for clone in report["classes"]]


class EmbeddedCode(ProgramTest):
    def test_scripts_match_plain_files_at_the_hosts_lines_and_columns(self):
        self.write({"a.js": script("a"), "b.vue": vue(script("b")),
                    "c.svelte": f"<p>é</p><script>{script('c')}</script>{{#if a < b}}{{/if}}",
                    "d.astro": f"---\n{script('d')}---\n<p>{{a}}</p>\n",
                    "e.html.erb": f"<% if a %>\n<SCRIPT type=text/javascript>\n{script('e')}</SCRIPT>"})
        report = self.scan()
        self.assertEqual(places_in(report), [[("a.js", 1, 1), ("b.vue", 5, 1), ("c.svelte", 1, 17),
                                              ("d.astro", 2, 1), ("e.html.erb", 3, 1)]])
        self.assertEqual(report["unread"], [])

    def test_what_a_browser_would_not_run_is_no_script(self):
        self.write({"a.js": script("a"), "b.html": f"<!-- <script>{script('b')}</script> -->",
                    "c.html": f"<script type='text/plain'>{script('c')}</script>",
                    "d.html": f"<pre>{script('d')}</pre>",
                    "e.erb": f"<%# <script>\n%>{script('e')}"})
        self.assertEqual(files_of(self.scan()), [])

    def test_a_marker_in_markup_holds_for_the_script(self):
        self.write({"a.js": script("a"), "b.vue": "<!-- clonewheel:off -->\n" + vue(script("b")),
                    "c.html": f"{{# CPD-OFF #}}<p></p>{{# CPD-ON #}}<script>{script('c')}</script>",
                    "d.vue": vue("// clonewheel:off\n" + script("d"))})
        self.assertEqual(files_of(self.scan()), [["a.js", "c.html"]])

    def test_markdown_is_read_on_request(self):
        self.write({"a.py": python("a"), "b.md": f"Text\n```python\n{python('b')}```\n"})
        self.assertEqual(self.scan()["summary"]["files"], 1)
        self.assertIn("--language", skipped_in(self.scan("a.py", "b.md"))["b.md"])
        for languages in ("python,markdown", "all"):
            report = self.scan("--language", languages)
            self.assertEqual(places_in(report), [[("a.py", 1, 1), ("b.md", 3, 1)]])

    def test_language_chooses_files_and_not_regions(self):
        self.write({"a.ts": script("a"), "b.vue": vue(script("b")), "c.vue": vue(script("c"))})
        self.assertEqual(files_of(self.scan("--language", "typescript")), [])
        self.assertEqual(files_of(self.scan("--language", "vue")), [["b.vue", "c.vue"]])

    def test_find_takes_plain_code_and_whole_hosts(self):
        self.write({"src/a.vue": vue(script("a")), "src/b.ipynb": notebook(python("b")),
                    "src/c.css": "a { top: 0; }\nb { top: 1px; }\n", "whole.vue": vue(script("x")),
                    "plain.vue": script("x"), "plain.js": script("x"), "cells.ipynb": notebook(python("x")),
                    "rule.scss": "b { top: 1px }"})
        for snippet, found in [("whole.vue", "a.vue"), ("plain.vue", "a.vue"), ("plain.js", "a.vue"),
                               ("cells.ipynb", "b.ipynb"), ("rule.scss", "c.css")]:
            report = json.loads(self.clonewheel("find", snippet, "src", "--format", "json").stdout)
            self.assertEqual(files_of(report), [["src/" + found]], snippet)
        piped = self.clonewheel("find", "-", "src", "--language", "python", stdin=python("x"))
        self.assertIn("b.ipynb", piped.stdout)

    def test_archives_give_the_same_report_and_every_byte(self):
        files = {"src/a.ts": script("a"), "src/b.vue": vue(script("b")).replace("\n", "\r\n"),
                 "src/c.py": python("c"), "src/d.ipynb": notebook(python("d"), output="é" * 999),
                 "src/e.ipynb": notebook(python("e"), indent=None), "src/f.rmd": "No code.\n"}
        self.write(files)
        self.clonewheel("pack", "src", "-o", "x.cwa")
        self.assertEqual(self.scan("x.cwa"), self.scan("src"))
        self.clonewheel("unpack", "x.cwa", "-o", "out")
        self.assertEqual({name: (self.root / "out" / name).read_bytes().decode() for name in files}, files)
        self.clonewheel("pack", "src", "-o", "bare.cwa", "--structure-only")
        self.assertEqual(sorted(places_in(self.scan("bare.cwa"))), sorted(places_in(self.scan("src"))))

    def test_gates_mark_the_new_copy(self):
        self.commit({"a.ts": script("a"), "b.vue": vue(script("b")), "a.css": rule(".a", 1),
                     "a.ipynb": notebook(python("a"), python("b"))})
        self.scan("--write-baseline", "accepted")
        self.write({"a.ipynb": notebook(python("a"), python("b"), output="run again", indent=None)})
        for gate in (["--baseline", "accepted"], ["--changed-since", "HEAD"]):
            self.scan(*gate, "--fail-on", "new")
        self.write({"c.vue": vue(script("c")), "d.svelte": f"<style>{rule('.d', 1)}</style>"})
        for gate in (["--baseline", "accepted"], ["--changed-since", "HEAD"]):
            self.assertEqual(marks_in(self.scan(*gate, "--fail-on", "new", status=1)),
                             [["a.css", "d.svelte+"], ["a.ts", "b.vue", "c.vue+"]])

    def test_our_own_reports_are_no_sources(self):
        self.write({"a.js": script("a"), "b.js": script("b"), "clones.html": ""})
        command = ["scan", "--language", "all", "--format", "html", "-o", "clones.html",
                   "--report", "markdown=clones.md"]
        pages = []
        for _ in range(3):
            self.clonewheel(*command)
            pages.append(self.read("clones.html"))
        self.assertEqual(pages[1], pages[2])
        self.assertEqual(self.scan("--language", "all")["summary"]["files"], 2)


class MarkupAndStyles(ProgramTest):
    def test_a_renamed_form_is_a_copy_and_another_form_is_none(self):
        self.write({"a.vue": form("user", "name", "about", "Save"),
                    "b.html": form("member", "name", "about", "Save"),
                    "c.vue": form("ticket", "subject", "body", "Send")})
        self.assertEqual(files_of(self.scan()), [["a.vue", "b.html"]])

    def test_forms_that_share_only_classes_and_helpers_are_no_copies(self):
        def rows(model, *fields):
            row = ('<div class="row">\n<%= f.label :@, class: "a" %>\n'
                   '<%= f.text_field :@, class: "b" %>\n</div>\n')
            body = "".join(row.replace("@", field) for field in fields)
            return f"<%= form_with(model: {model}) do |f| %>\n{body}<%= f.submit class: 'go' %>\n<% end %>\n"
        self.write({"a.erb": rows("user", "name", "mail", "phone"),
                    "b.erb": rows("book", "title", "isbn", "by"),
                    "c.erb": rows("member", "name", "mail", "phone")})
        self.assertEqual(files_of(self.scan()), [["a.erb", "c.erb"]])

    def test_what_formatters_change_and_comments_hide(self):
        plain = form("user", "name", "about", "Save")
        self.write({"a.html": plain,
                    "b.html": plain.replace("required>", "required />").replace('"card"', "card"),
                    "c.html": f"{{% comment %}}<style></style>{plain}{{%- endcomment -%}}"})
        report = self.scan()
        self.assertEqual((places_in(report), report["classes"][0]["kind"]),
                         ([[("a.html", 1, 1), ("b.html", 1, 1)]], "exact"))

    def test_styles_must_be_equal_text(self):
        self.write({"a.css": rule(".a", 1), "b.scss": rule(".b", 1).replace(";\n}", "}"),
                    "c.css": rule(".c", 50), "d.vue": f"<style lang='less'>{rule('.d', 1)}</style>"})
        for flags in ([], ["--near-miss"]):
            self.assertEqual(files_of(self.scan(*flags)), [["a.css", "b.scss", "d.vue"]])

    def test_built_pages_and_styles_are_generated(self):
        page = '<!DOCTYPE html>\n<meta name="generator" content="%s">\n' + form("a", "b", "c", "d")
        self.write({"a.html": page % "Doxygen 1.9", "b.html": page % "{{ name }}", "a.scss": rule(".a", 1),
                    "a.css": rule(".a", 1) + "/*# sourceMappingURL=a.css.map */\n"})
        roles = {place["path"]: place["role"] for clone in self.scan()["classes"]
                 for place in clone["occurrences"]}
        self.assertEqual(roles, {"a.html": "generated", "b.html": "product", "a.css": "generated",
                                 "a.scss": "product"})


class Notebooks(ProgramTest):
    def cells_of_copies(self):
        (clone,) = self.scan()["classes"]
        return [(place["path"], place.get("cell"), place["start"]["line"]) for place in clone["occurrences"]]

    def test_places_count_cells_and_their_lines_in_any_layout(self):
        cells = ["!pip list\n", "%load_ext a \\\n  b(\n?len\n" + python("b")]
        old = {"worksheets": [{"cells": [{"cell_type": "code", "input": python("d")}]}], "nbformat": 3}
        self.write({"a.py": python("a"), "b.ipynb": notebook(*cells, output=python("output")),
                    "c.ipynb": notebook(*cells, indent=None), "d.ipynb": json.dumps(old)})
        self.assertEqual(self.cells_of_copies(),
                         [("a.py", None, 1), ("b.ipynb", 3, 4), ("c.ipynb", 3, 4), ("d.ipynb", 1, 1)])

    def test_a_cell_magic_decides_whether_its_cell_is_code(self):
        self.write({"a.ipynb": notebook("%%time\n" + python("a"), "%%bash\n" + python("b"), python("c"))})
        self.assertEqual(self.cells_of_copies(), [("a.ipynb", 2, 2), ("a.ipynb", 4, 1)])

    def test_the_kernel_gives_the_language(self):
        self.write({"a.js": script("a"), "b.ipynb": notebook(script("b"), language="JavaScript")})
        self.assertEqual(files_of(self.scan()), [["a.js", "b.ipynb"]])

    def test_one_that_cannot_be_read_is_listed_with_the_cause(self):
        sound = notebook(python("a"))
        self.write({"a.ipynb": sound, "cut.ipynb": sound[:200], "merge.ipynb": "<<<<<<< HEAD\n" + sound,
                    "comma.ipynb": sound.replace("[", "[,", 1), "list.ipynb": "[" * 100_000 + "]" * 100_000,
                    "julia.ipynb": notebook("x = 1", language="julia"), "empty.ipynb": "",
                    ".ipynb_checkpoints/a.ipynb": sound})
        self.assertEqual(skipped_in(self.scan()), {
            ".ipynb_checkpoints/a.ipynb": "a backup that Jupyter made",
            "comma.ipynb": "a broken notebook: line 2 is not valid JSON",
            "cut.ipynb": "a broken notebook: its JSON ends too soon",
            "julia.ipynb": "a notebook in julia, a language that is not read",
            "list.ipynb": "not a notebook: it has no list of cells",
            "merge.ipynb": "a broken notebook: it has the marks of a merge conflict"})
