// Tokens know their lines and columns, and a string is cut by bytes. Markers and patches both have to get
// from the one to the other.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/layout.hpp"

namespace clonewheel::engine {

/// A file's decoded text. Lines count from 1.
class IndexedText {
public:
    /// Ends the last line, if that has no line end.
    explicit IndexedText(std::string text);

    [[nodiscard]] std::string_view all() const { return text_; }
    [[nodiscard]] std::string_view between(std::size_t begin, std::size_t end) const {
        return all().substr(begin, end - begin);
    }
    [[nodiscard]] std::uint32_t line_count() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
    /// The size of the text, for a line after the last.
    [[nodiscard]] std::size_t start_of(std::uint32_t line) const;
    /// Without its line end.
    [[nodiscard]] std::string_view line(std::uint32_t number) const;
    [[nodiscard]] std::uint32_t line_at(std::size_t offset) const;
    [[nodiscard]] std::size_t offset(Position position) const;

private:
    std::string text_;
    std::vector<std::size_t> starts_{0};
};

}  // namespace clonewheel::engine
