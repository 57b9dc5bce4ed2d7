#include "plugin/engine/gates/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "index/clones/origins/skeleton.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormatLine = "# clonewheel baseline ";
constexpr std::string_view kSettingsLine = "# settings ";
constexpr std::string_view kTokenizerLine = "# tokenizer ";

void require(bool is_sound) {
    if (!is_sound) throw CorruptData("the line is damaged");
}

template <class Number = std::uint32_t>
Number number_in(std::string_view text, int base = 10) {
    Number number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    require(error == std::errc() && end == text.data() + text.size());
    return number;
}

/// Any bytes in double quotes, on one line.
std::string in_quotes(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        if (byte == '"' || byte == '\\' || byte == '\n') text += '\\';
        text += byte == '\n' ? 'n' : byte;
    }
    return fmt::format("\"{}\"", printable(text));
}

/// Takes the fields off a line, one by one.
class Fields {
public:
    explicit Fields(std::string_view line) : rest_(line) {}

    [[nodiscard]] bool empty() const { return rest_.empty(); }

    std::string_view word() {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
        require(!word.empty());
        rest_ = files::trimmed(rest_.substr(word.size()));
        return word;
    }

    std::uint64_t hash() { return number_in<std::uint64_t>(word(), 16); }

    /// The one of `values` whose name is the next word.
    template <class Enum>
    Enum one_of(std::initializer_list<Enum> values) {
        const auto found = std::ranges::find(values, word(), [](Enum value) { return name_of(value); });
        require(found != values.end());
        return *found;
    }

    std::string skeleton() {
        const std::string_view text = word();
        require(std::ranges::all_of(text, clones::is_skeleton_character));
        return std::string(text);
    }

    /// The reverse of in_quotes().
    std::string quoted() {
        require(take(1) == "\"");
        std::string text;
        for (std::string_view next = take(1); next != "\""; next = take(1)) {
            const char escape = next == "\\" ? take(1)[0] : '\0';
            if (escape == 'x') {
                text += static_cast<char>(number_in(take(2), 16));
            } else {
                text += escape == '\0' ? next[0] : escape == 'n' ? '\n' : escape;
            }
        }
        rest_ = files::trimmed(rest_);
        return text;
    }

    /// Reads the "x3" that may end a line. A merge that keeps both sides leaves the same line twice, so the
    /// larger count wins.
    void count_into(std::uint32_t& count) {
        const std::string_view times = empty() ? "x1" : word();
        require(times.starts_with('x') && empty());
        count = std::max(count, number_in(times.substr(1)));
    }

private:
    std::string_view take(std::size_t bytes) {
        require(rest_.size() >= bytes);
        return std::exchange(rest_, rest_.substr(bytes)).substr(0, bytes);
    }

    std::string_view rest_;
};

/// "0badf00d 5eed5eed*3 c0de f00d*4 x2": windows, phrases and copies.
void add_line_of_format1(std::string_view line, Baseline& baseline) {
    constexpr std::size_t kWindowDigits = 8;
    constexpr std::size_t kPhraseDigits = 4;
    const std::size_t last = line.rfind(" x");
    require(last != line.npos);
    format1::Stretch stretch;
    for (Fields fields(files::trimmed(line.substr(0, last))); !fields.empty();) {
        const std::string_view word = fields.word();
        const std::size_t digits = std::min(word.find('*'), word.size());
        const std::uint32_t times = digits == word.size() ? 1 : number_in(word.substr(digits + 1));
        require(times > 0 && (digits == kWindowDigits || digits == kPhraseDigits));
        (digits == kWindowDigits ? stretch.windows
                                 : stretch.phrases)[number_in(word.substr(0, digits), 16)] += times;
    }
    Fields(line.substr(last + 1)).count_into(baseline.of_format1[stretch]);
}

BugRecord bug_in(const std::string& file, Fields& fields) {
    using enum clones::BugRule;
    return {.file = file,
            .id = fields.hash(),
            .rule = fields.one_of({ForgottenRename, Repeated, UnfixedCopy}),
            .confidence = fields.one_of({clones::Confidence::Likely, clones::Confidence::Possible}),
            .shape = fields.hash(),
            .found = fields.quoted(),
            .expected = fields.quoted(),
            .reason = fields.quoted()};
}

void add_entry(Fields fields, Baseline& baseline) {
    const std::string file = fields.quoted();
    const std::string_view kind = fields.word();
    if (kind == "code") return fields.count_into(baseline.code[{file, fields.skeleton()}]);
    if (kind == "rename")
        return fields.count_into(baseline.renames[{file, fields.quoted(), fields.quoted()}]);
    if (kind == "bug") return fields.count_into(baseline.bugs[bug_in(file, fields)]);
    require(kind == "reason");
    const std::uint64_t id = fields.hash();
    std::string text = fields.quoted();
    baseline.reasons.insert({{file, fields.skeleton()}, id, std::move(text)});
    require(fields.empty());
}

void add_line(std::string_view line, Baseline& baseline) {
    for (const std::string_view marker : {"<<<<<<<", "|||||||", "=======", ">>>>>>>"}) {
        if (line.starts_with(marker))
            throw CorruptData("a merge conflict is left in it; keep the lines of both sides");
    }
    // A merge can leave the headers of two releases.
    if (line.starts_with(kFormatLine)) {
        const unsigned format = number_in(line.substr(kFormatLine.size()));
        require(format > 0);
        if (format > kBaselineFormat) throw CorruptData("this format needs a newer Clonewheel");
        baseline.format = std::max(baseline.format, format);
    }
    if (line.starts_with(kTokenizerLine))
        baseline.tokenizer = std::max(baseline.tokenizer, number_in(line.substr(kTokenizerLine.size())));
    if (line.starts_with(kSettingsLine)) baseline.settings = line.substr(kSettingsLine.size());
    if (line.empty() || line.starts_with('#')) return;
    return line.starts_with('"') ? add_entry(Fields(line), baseline) : add_line_of_format1(line, baseline);
}

/// Calls `on_damage(line number, cause)` for each line that it cannot read.
Baseline parse_lines(std::string_view bytes, const auto& on_damage) {
    Baseline baseline{.format = 0, .tokenizer = 0};
    const std::string text = files::decode(bytes);
    std::string_view rest = text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        try {
            add_line(files::trimmed(files::take_line(rest)), baseline);
        } catch (const CorruptData& damage) {
            on_damage(number, damage.what());
        }
    }
    return baseline;
}

}  // namespace

std::string as_flags(const clones::Options& options) {
    std::string flags = fmt::format("--min-tokens {}", options.min_tokens);
    if (options.identifiers == clones::Identifiers::Same) flags += " --identifiers same";
    if (options.identifiers == clones::Identifiers::Any) flags += " --identifiers any";
    if (options.literals == clones::Literals::Same) flags += " --literals same";
    if (options.near_miss) flags += fmt::format(" --near-miss --min-similarity {}", options.min_similarity);
    if (options.all) flags += " --all";
    return flags;
}

std::string text_of(const Baseline& baseline) {
    const auto times = [](std::uint32_t count) { return count == 1 ? "" : fmt::format(" x{}", count); };
    std::vector<std::string> lines;
    lines.reserve(baseline.code.size() + baseline.renames.size() + baseline.bugs.size() +
                  baseline.reasons.size());
    for (const auto& [stretch, count] : baseline.code)
        lines.push_back(
            fmt::format("{} code {}{}\n", in_quotes(stretch.file), stretch.skeleton, times(count)));
    for (const auto& [rename, count] : baseline.renames) {
        lines.push_back(fmt::format("{} rename {} {}{}\n", in_quotes(rename.file), in_quotes(rename.found),
                                    in_quotes(rename.expected), times(count)));
    }
    for (const auto& [bug, count] : baseline.bugs) {
        lines.push_back(fmt::format("{} bug {:016x} {} {} {:016x} {} {} {}{}\n", in_quotes(bug.file), bug.id,
                                    name_of(bug.rule), name_of(bug.confidence), bug.shape,
                                    in_quotes(bug.found), in_quotes(bug.expected), in_quotes(bug.reason),
                                    times(count)));
    }
    for (const auto& [copy, id, text] : baseline.reasons)
        lines.push_back(fmt::format("{} reason {:016x} {} {}\n", in_quotes(copy.file), id, in_quotes(text),
                                    copy.skeleton));
    std::ranges::sort(lines);
    return fmt::format("{}{}\n{}{}\n{}{}\n{}", kFormatLine, kBaselineFormat, kSettingsLine, baseline.settings,
                       kTokenizerLine, baseline.tokenizer, fmt::join(lines, ""));
}

bool is_baseline(std::string_view bytes) {
    return files::decode(bytes).starts_with(kFormatLine);
}

Baseline parse_baseline(std::string_view bytes, const std::string& file) {
    if (files::decode(bytes).find(kFormatLine) == std::string::npos)
        throw CorruptData(file + ": this is no baseline; make one with --write-baseline");
    return parse_lines(bytes, [&](std::size_t line, std::string_view cause) {
        throw CorruptData(fmt::format("{}:{}: {}", file, line, cause));
    });
}

BaselineFile read_baseline(const std::string& file) {
    if (std::error_code error; !fs::exists(file, error) && !error)
        throw IoError(fmt::format("{0}: there is no such baseline; make it with --write-baseline {0}", file));
    BaselineFile read{.bytes = read_file(file)};
    read.contents = parse_baseline(read.bytes, file);
    return read;
}

Baseline read_what_is_sound(const std::string& file) {
    if (std::error_code error; !fs::is_regular_file(file, error)) return {};
    return parse_lines(read_file(file), [](std::size_t, std::string_view) {});
}

void write_baseline(const Baseline& baseline, const std::string& file) {
    std::error_code error;
    if (fs::is_other(file, error)) throw IoError(file + ": cannot write: not a regular file");
    AtomicFile output(fs::is_symlink(file, error) ? real_path(file).native() : file);
    output.write(text_of(baseline));
    output.commit();
}

}  // namespace clonewheel::engine
