// A TOML parser tells where each value is, but writes a document back without its comments and layout. This
// works out the smallest replacements of the text instead, in the style that the text already has.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/engine/edits/replace_text.hpp"

namespace clonewheel::engine {

/// Any UTF-8 as a TOML string, in quotes.
[[nodiscard]] std::string toml_string(std::string_view text);

/// Keys are those at the top level, and a `literal` is a value as TOML writes it.
class TomlEditor {
public:
    using Replacements = std::vector<Replacement>;

    /// `text` is decoded. Throws UsageError that gives the file and the line.
    TomlEditor(std::string text, const std::string& file);
    TomlEditor(const TomlEditor&) = delete;
    TomlEditor& operator=(const TomlEditor&) = delete;
    ~TomlEditor();

    [[nodiscard]] bool has(std::string_view key) const;
    [[nodiscard]] bool has_table(std::string_view key) const;

    [[nodiscard]] Replacements set(std::string_view key, const std::string& literal) const;
    /// Adds a string to an array, unless it is the last there. A single value becomes an array.
    [[nodiscard]] Replacements append(std::string_view key, std::string_view item) const;
    /// `table` must be one.
    [[nodiscard]] Replacements set_in_table(std::string_view table, std::string_view key,
                                            const std::string& literal) const;

private:
    struct Parsed;
    std::unique_ptr<const Parsed> parsed_;
};

}  // namespace clonewheel::engine
