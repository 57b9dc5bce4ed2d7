// The tests of the panel and of its hosts check exact files and lines, so they share one small project whose
// clones are known.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "tests/support/scratch_folder.hpp"

namespace clonewheel::test {

/// 13 lines of C. `extra` goes into the loop; `last` stands for the last use of `total`.
inline std::string summing(std::string_view function, std::string_view total, std::string_view limit,
                           std::string_view extra = {}, std::string_view last = {}) {
    return fmt::format(R"(int {0}(const int *values, int count) {{
    int {1} = 0;
    for (int i = 0; i < count; i++) {{
        if (values[i] < 0) continue;
        {1} += values[i] * weight(i);
{3}        while ({1} > {2}) {1} -= carry(values, i);
    }}
    if (count == 0 || {1} < 0) {{
        report("empty", values, count);
        return -1;
    }}
    return {4} / count;
}}
)",
                       function, total, limit, extra, last.empty() ? total : last);
}

constexpr std::string_view kGreeting = R"(def greet(people, out):
    for person in sorted(people, key=len):
        if not person.strip():
            continue
        out.write("Hello, " + person.title())
        out.flush()
    return len(people), out.tell()
)";

/// Two classes: a C function three times with other names, from lines 1, 3 and 1,
/// and a Python function twice.
inline void write_sample(const ScratchFolder& folder) {
    folder.write("shop/cart/price.c", summing("price", "total", "1000"));
    folder.write("shop/cart/weight.c", "/* Grams, not \U0001F4B0. */\n\n" + summing("mass", "grams", "2500"));
    folder.write("shop/stock/count.c", summing("tally", "seen", "1000"));
    folder.write("shop/mail/hello.py", kGreeting);
    folder.write("shop/mail/welcome.py", kGreeting);
    folder.write("shop/stock/blob.c", std::string_view("\0\1\0\0\2\0\0\0\3", 9));
}

/// A near miss in the folder "forgotten", with a line added and a rename forgotten on line 13 of b.c.
inline void write_forgotten_rename(const ScratchFolder& folder) {
    folder.write("forgotten/.clonewheel.toml", "near-miss = true\n");
    folder.write("forgotten/a.c", summing("price", "total", "1000"));
    folder.write("forgotten/b.c", summing("mass", "grams", "1000", "        trace(i);\n", "total"));
}

/// In the folder "bugs": `min_x` for `min_y` at 3:27 of box.c, and a comparison twice on lines 2 and 3 of
/// size.c.
inline void write_bugs(const ScratchFolder& folder) {
    folder.write("bugs/box.c", R"(void grow(struct box *box, const struct point *p, int pad) {
    if (p->x - pad < box->min_x) box->min_x = p->x - pad;
    if (p->y - pad < box->min_x) box->min_y = p->y - pad;
}
)");
    folder.write("bugs/size.c", R"(int same(struct size a, struct size b) {
    return a.width == b.width &&
           a.width == b.width;
}
)");
}

/// A notebook as Jupyter writes it, whose second cell is kGreeting, from line 7 of the file.
inline std::string greeting_notebook() {
    std::string source;
    for (const char byte : kGreeting.substr(0, kGreeting.size() - 1))
        source += byte == '\n' ? "\\n\",\n    \"" : byte == '"' ? "\\\"" : std::string(1, byte);
    return fmt::format(R"({{
 "cells": [
  {{"cell_type": "code", "source": ["import sys"]}},
  {{
   "cell_type": "code",
   "source": [
    "{}"
   ]
  }}
 ]
}}
)",
                       source);
}

}  // namespace clonewheel::test
