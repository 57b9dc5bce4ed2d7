#include "tests/bench/accuracy/function.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <sstream>

#include "index/clones/syntax/unit_tree.hpp"

namespace clonewheel::bench {
namespace {

constexpr std::uint32_t kMinTokens = 50;
constexpr std::uint32_t kMinLines = 5;

struct File {
    FileId id;
    const TokenStream& code;
    const Vocabulary& vocabulary;
    std::string text;
    std::vector<std::size_t> lines = line_starts(text);
    std::vector<Extent> extents = code.layout.extents({0, code.size()});
    clones::UnitTree unit_tree{code, vocabulary};

    [[nodiscard]] std::size_t offset(Position at) const { return lines[at.line] + at.column - 1; }
    [[nodiscard]] std::string between(Position from, Position to) const {
        return text.substr(offset(from), offset(to) - offset(from));
    }
    [[nodiscard]] std::string_view gap_after(std::uint32_t token) const {
        const auto next = std::find_if(extents.begin() + token + 1, extents.end(),
                                       [](Extent e) { return e.start != e.end; });
        const std::size_t begin = offset(extents[token].end);
        return std::string_view(text).substr(begin,
                                             next == extents.end() ? text.npos : offset(next->start) - begin);
    }
    [[nodiscard]] bool has_own_lines(TokenRange range) const {
        const auto next = std::find_if(extents.begin() + range.end, extents.end(),
                                       [](Extent e) { return e.start != e.end; });
        return (range.begin == 0 || extents[range.begin - 1].end.line < extents[range.begin].start.line) &&
               (next == extents.end() || next->start.line > extents[range.end - 1].end.line);
    }
};

std::vector<TokenRange> statements_in(const File& file, TokenRange function) {
    std::vector<TokenRange> found;
    for (const Unit& unit : file.unit_tree.starting_in({function.begin + 1, function.end})) {
        const auto [begin, end] = unit.tokens;
        const bool one_line = file.extents[begin].start.line == file.code.extent(unit.tokens).end.line &&
                              file.gap_after(begin - 1).find('(') == std::string::npos;
        const bool in_block = file.unit_tree.ends_unit(begin) ||
                              file.code.tokens[begin - 1].is(SymbolId::BlockStart) ||
                              file.between(file.extents[begin - 1].start, file.extents[begin - 1].end) == "{";
        if (one_line && in_block && file.has_own_lines(unit.tokens) &&
            file.text[file.offset(file.extents[begin].start)] != '#' &&
            (found.empty() || found.back().end <= begin - function.begin)) {
            found.push_back({begin - function.begin, end - function.begin});
        }
    }
    return found;
}

/// How much of the gap after a token is optional punctuation that closes something, with the comments
/// between.
std::size_t size_of_tail(std::string_view gap) {
    std::size_t size = 0;
    for (std::size_t at = 0; at < gap.size() && std::string_view(",;) \t\n#").find(gap[at]) != gap.npos;
         ++at) {
        if (gap[at] == '#') at = gap.find('\n', at);
        if (at == gap.npos) break;
        if (std::string_view(",;)").find(gap[at]) != gap.npos) size = at + 1;
    }
    return size;
}

std::optional<Function> function_at(const File& file, TokenRange range) {
    const Position start = file.extents[range.begin].start;
    const Position end = file.code.extent(range).end;
    Function function{file.id, start.line, end.line, 0, file.between({start.line, 1}, start)};
    const bool in_macro = file.between(start, end).find("\\\n") != std::string::npos;
    if (!file.has_own_lines(range) || in_macro ||
        function.indent.find_first_not_of(" \t") != std::string::npos)
        return std::nullopt;
    std::set<std::uint32_t> lines;
    std::size_t done = file.offset(start);
    for (std::uint32_t at = range.begin; at < range.end; ++at) {
        const Extent extent = file.extents[at];
        const Token token = file.code.tokens[at];
        Word& word = function.words.emplace_back(
            Word{.text = file.between(extent.start, extent.end),
                 .token = token,
                 .is_member = token.is_name() && file.code.names[token.name()].starts_with('.')});
        if (word.text.empty()) continue;
        word.gap = file.text.substr(done, file.offset(extent.start) - done);
        done = file.offset(extent.end);
        word.tail = file.text.substr(done, size_of_tail(file.gap_after(at)));
        done += word.tail.size();
        lines.insert(extent.start.line);
    }
    function.code_lines = static_cast<std::uint32_t>(lines.size());
    function.statements = statements_in(file, range);
    return function.code_lines >= kMinLines ? std::optional(function) : std::nullopt;
}

}  // namespace

std::vector<std::size_t> line_starts(const std::string& text) {
    std::vector<std::size_t> starts{0, 0};
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n') starts.push_back(at + 1);
    }
    starts.push_back(text.size());
    return starts;
}

std::string Function::text(const std::string& new_indent) const {
    std::stringstream joined;
    joined << indent;
    for (const Word& word : words) joined << word.gap << word.text << word.tail;
    std::string moved;
    for (std::string line; std::getline(joined, line);) {
        moved += line.starts_with(indent) ? new_indent + line.substr(indent.size()) : line;
        moved += '\n';
    }
    return moved;
}

std::vector<Function> functions_of(const engine::Workspace& workspace) {
    std::vector<Function> functions;
    for (std::uint32_t id = 0; id < workspace.corpus().files.size(); ++id) {
        const File file{FileId{id}, workspace.corpus().files[id].code(), *workspace.corpus().vocabulary,
                        workspace.text(FileId{id})};
        if (std::ranges::any_of(file.text, [](unsigned char byte) { return byte >= 0x80; })) continue;
        for (const Unit& unit : file.code.units) {
            if (!unit.is_function || unit.tokens.size() < kMinTokens) continue;
            if (auto function = function_at(file, unit.tokens)) functions.push_back(std::move(*function));
        }
    }
    return functions;
}

}  // namespace clonewheel::bench
