#include "plugin/engine/settings/toml_editor.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace clonewheel::engine {
namespace {

/// Where the string that opens at `at` ends.
std::size_t end_of_string(std::string_view text, std::size_t at) {
    const char quote = text[at];
    const bool is_long = text.substr(at).starts_with(std::string(3, quote));
    const std::string closing(is_long ? 3 : 1, quote);
    for (at += closing.size(); at < text.size() && !text.substr(at).starts_with(closing); ++at) {
        if (quote == '"' && text[at] == '\\') ++at;
    }
    return std::min(is_long ? text.find_first_not_of(quote, at) : at + 1, text.size());
}

/// Where the value that starts at `at` ends. The parser's own ends are not exact for every kind of value.
std::size_t end_of_value(std::string_view text, std::size_t at) {
    int depth = 0;
    do {
        const char byte = text[at];
        if (byte == '"' || byte == '\'') {
            at = end_of_string(text, at);
        } else if (byte == '#') {
            at = text.find('\n', at);
        } else if (depth == 0 && byte != '[' && byte != '{') {
            at = text.find_first_of(" \t\n#,]}", at);
        } else {
            depth +=
                static_cast<int>(byte == '[' || byte == '{') - static_cast<int>(byte == ']' || byte == '}');
            ++at;
        }
    } while (depth > 0 && at < text.size());
    return std::min(at, text.size());
}

/// Whether a node has a `[header]` or dotted keys, and so no one stretch of text.
bool is_spread_out(const toml::node& node) {
    return node.is_array_of_tables() || (node.is_table() && !node.as_table()->is_inline());
}

}  // namespace

/// Places in the text are counted in bytes.
struct TomlEditor::Parsed {
    std::string text;
    toml::table root;

    [[nodiscard]] std::size_t offset_of(toml::source_position position) const {
        std::size_t at = 0;
        for (toml::source_index line = 1; line < position.line; ++line) at = text.find('\n', at) + 1;
        for (toml::source_index column = 1; column < position.column && at < text.size(); ++column)
            at += utf8_length(std::string_view(text).substr(at));
        return at;
    }
    [[nodiscard]] Position position_of(std::size_t offset) const {
        Position position{1, 1};
        for (std::size_t at = 0; at < offset; at += utf8_length(std::string_view(text).substr(at)))
            position = text[at] == '\n' ? Position{position.line + 1, 1}
                                        : Position{position.line, position.column + 1};
        return position;
    }
    [[nodiscard]] std::size_t begin(const toml::node& node) const { return offset_of(node.source().begin); }
    [[nodiscard]] std::size_t end(const toml::node& node) const { return end_of_value(text, begin(node)); }
    [[nodiscard]] std::size_t line_begin(std::size_t at) const {
        return at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
    }
    [[nodiscard]] std::size_t line_end(std::size_t at) const {
        return std::min(text.find('\n', at), text.size());
    }
    [[nodiscard]] std::string line_before(std::size_t at) const {
        return text.substr(line_begin(at), at - line_begin(at));
    }

    [[nodiscard]] Replacement insert(std::size_t at, std::string words) const {
        return {{position_of(at), position_of(at)}, std::move(words)};
    }
    [[nodiscard]] Replacement replace(const toml::node& node, std::string literal) const {
        return {{position_of(begin(node)), position_of(end(node))}, std::move(literal)};
    }

    /// A key of the top level must stand before the first `[header]`.
    [[nodiscard]] Replacement add_line(const std::string& line) const {
        std::size_t last = 0;
        bool has_sections = false;
        for (const auto& [key, node] : root) {
            has_sections = has_sections || is_spread_out(node);
            if (!is_spread_out(node)) last = std::max(last, end(node));
        }
        if (has_sections) return last == 0 ? insert(0, line + "\n\n") : insert(line_end(last), '\n' + line);
        return insert(text.size(), (text.empty() || text.ends_with('\n') ? "" : "\n") + line + '\n');
    }

    /// Adds to an array or an inline table: on a line of its own if the last item, from `item` to `item_end`,
    /// has one.
    [[nodiscard]] Replacements add_item(const toml::node& list, std::size_t item, std::size_t item_end,
                                        const std::string& words) const {
        const std::string indent = line_before(item);
        if (indent.find_first_not_of(" \t") != std::string::npos || line_end(item_end) >= end(list))
            return {insert(item_end, ", " + words)};
        std::size_t next = text.find_first_not_of(" \t\n", item_end);
        while (text[next] == '#') next = text.find_first_not_of(" \t\n", line_end(next));
        if (text[next] != ',')
            return {insert(item_end, ","), insert(line_end(item_end), '\n' + indent + words)};
        if (line_end(next) >= end(list)) return {insert(next + 1, ' ' + words)};
        return {insert(line_end(next), '\n' + indent + words + ',')};
    }
};

std::string toml_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\') quoted += '\\';
        const bool is_control = static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
        quoted += is_control ? fmt::format("\\u{:04X}", static_cast<int>(byte)) : std::string(1, byte);
    }
    return quoted + '"';
}

TomlEditor::TomlEditor(std::string text, const std::string& file) try {
    toml::table root = toml::parse(text);
    parsed_ = std::make_unique<Parsed>(Parsed{std::move(text), std::move(root)});
} catch (const toml::parse_error& error) {
    throw UsageError(fmt::format("{}:{}: {}", file, error.source().begin.line, error.description()));
}

TomlEditor::~TomlEditor() = default;

bool TomlEditor::has(std::string_view key) const {
    return parsed_->root.contains(key);
}

bool TomlEditor::has_table(std::string_view key) const {
    return parsed_->root[key].is_table();
}

TomlEditor::Replacements TomlEditor::set(std::string_view key, const std::string& literal) const {
    if (const toml::node* node = parsed_->root.get(key)) return {parsed_->replace(*node, literal)};
    return {parsed_->add_line(fmt::format("{} = {}", key, literal))};
}

TomlEditor::Replacements TomlEditor::append(std::string_view key, std::string_view item) const {
    const Parsed& file = *parsed_;
    const std::string literal = toml_string(item);
    const toml::node* node = file.root.get(key);
    if (node == nullptr) return set(key, '[' + literal + ']');
    const toml::array* array = node->as_array();
    if (array != nullptr && array->empty()) return {file.insert(file.begin(*node) + 1, literal)};
    const toml::node& last = array != nullptr ? array->back() : *node;
    if (last.value<std::string_view>() == item) return {};
    if (array != nullptr) return file.add_item(*node, file.begin(last), file.end(last), literal);
    return {file.insert(file.begin(last), "["), file.insert(file.end(last), ", " + literal + ']')};
}

TomlEditor::Replacements TomlEditor::set_in_table(std::string_view table, std::string_view key,
                                                  const std::string& literal) const {
    const Parsed& file = *parsed_;
    const toml::table& pairs = *file.root[table].as_table();
    if (const toml::node* node = pairs.get(key)) return {file.replace(*node, literal)};
    const std::string pair = toml_string(key) + " = " + literal;
    std::size_t last = 0;
    std::size_t last_end = 0;
    for (const auto& [name, node] : pairs) {
        last = std::max(last, file.offset_of(name.source().begin));
        last_end = std::max(last_end, file.end(node));
    }
    if (pairs.is_inline())
        return pairs.empty() ? Replacements{file.insert(file.begin(pairs) + 1, pair)}
                             : file.add_item(pairs, last, last_end, pair);
    if (pairs.empty()) return {file.insert(file.line_end(file.begin(pairs)), '\n' + pair)};
    // What stands before the last key is its indentation, or the table's name and a dot.
    return {file.insert(file.line_end(last_end), '\n' + file.line_before(last) + pair)};
}

}  // namespace clonewheel::engine
