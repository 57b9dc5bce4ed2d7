#include "parsers/files/text/notebook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/files/text/notebook_cells.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/regions/fences.hpp"

namespace clonewheel::files {
namespace {

/// After one of these, the rest of the cell is still in the kernel's language. After any other, it is not.
constexpr std::array<std::string_view, 7> kMagicsAroundCode{"%%capture", "%%debug", "%%prun",  "%%python",
                                                            "%%python3", "%%time",  "%%timeit"};
constexpr std::size_t kLongestLanguageShown = 40;

/// Whether a line is for IPython: `%cd`, `!ls` or `?len`. A line of code may start with `% n` or `!= 0`, and
/// in other languages with `!done`.
bool is_magic(std::string_view line, const parsers::Language& kernel) {
    if (line.starts_with("%%")) return true;
    if (line.size() < 2) return false;
    const std::uint32_t end = parsers::end_of_word(line, 1);
    if (line[0] == '%') return end > 1 && line.substr(end, 1) != "%";  // R has `%in%`
    return kernel.name == "python" && (line[0] == '?' || (line[0] == '!' && line[1] != '='));
}

bool has_foreign_body(std::string_view source, const parsers::Language& kernel) {
    source = trimmed(source);
    const std::string_view line = trimmed(take_line(source));
    const std::string_view magic = line.substr(0, line.find_first_of(" \t"));
    if (magic == "%%writefile")
        return parsers::language_of_extension(line.substr(line.rfind('.') + 1)) != &kernel;
    return magic.starts_with("%%") && std::ranges::count(kMagicsAroundCode, magic) == 0;
}

/// By the name that it gives, which may end in a version, as "C++17" does.
const parsers::Language& kernel_of(const Notebook& notebook, const parsers::Language& format) {
    const std::string_view name =
        notebook.language.empty() ? format.description.all("cells").back() : notebook.language;
    const parsers::Language* kernel =
        parsers::language_labelled(name.substr(0, name.find_last_not_of("0123456789. ") + 1));
    if (kernel == nullptr || kernel->is_notebook) {
        throw CorruptData(fmt::format("a notebook in {}, a language that is not read",
                                      printable(name.substr(0, kLongestLanguageShown))));
    }
    return *kernel;
}

}  // namespace

std::string text_of_notebook(std::string_view json, const parsers::Language& format) {
    if (trimmed(json).empty()) return {};  // as an editor makes it
    const Notebook notebook = read_notebook(json);
    const parsers::Language& kernel = kernel_of(notebook, format);
    const std::string_view comment = kernel.description.word("line_comment", "#");
    std::string text;
    std::uint32_t lines = 0;
    const auto add_line = [&](std::string_view line) {
        text.append(line) += '\n';
        ++lines;
    };
    for (std::uint32_t index = 0; index < notebook.cells.size(); ++index) {
        const Notebook::Cell& cell = notebook.cells[index];
        if (!cell.is_code || cell.source.empty()) continue;
        while (lines + 2 < cell.line) add_line("");
        add_line(parsers::cell_heading(index + 1, kernel));
        const std::string source = decode(cell.source, "UTF-8");
        const bool is_foreign = has_foreign_body(source, kernel);
        bool goes_on = false;  // a magic ended in a backslash
        for (std::string_view rest = source; !rest.empty();) {
            const std::string_view line = take_line(rest);
            const bool is_no_code = is_foreign || goes_on || is_magic(trimmed(line), kernel);
            add_line(is_no_code ? fmt::format("{} {}", comment, line) : line);
            goes_on = is_no_code && line.ends_with('\\');
        }
    }
    return text;
}

}  // namespace clonewheel::files
