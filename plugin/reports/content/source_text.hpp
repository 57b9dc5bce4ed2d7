// Findings give positions as lines and columns of code points, but quoting code needs byte offsets.
// SourceText converts between the two, so that no format has to.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::reports {

/// A file's decoded text, addressed as extents are. Places past the end of a line or of the text stand
/// for that end.
class SourceText {
public:
    explicit SourceText(std::string text);

    [[nodiscard]] std::uint32_t line_count() const { return static_cast<std::uint32_t>(starts_.size()); }
    /// Without its line end.
    [[nodiscard]] std::string_view line(std::uint32_t number) const;
    /// The same for the lines from `first` through `last`.
    [[nodiscard]] std::string_view lines(std::uint32_t first, std::uint32_t last) const;
    [[nodiscard]] std::string_view slice(Extent extent) const;
    /// In bytes, from the start of the text.
    [[nodiscard]] std::size_t offset(Position position) const;

private:
    [[nodiscard]] std::size_t line_start(std::uint32_t number) const;

    std::string text_;
    std::vector<std::size_t> starts_;
};

/// The text of `file`; nothing if it has gone or changed on disk since it was scanned.
[[nodiscard]] std::optional<SourceText> text_of(const engine::Workspace& workspace, FileId file);

/// The number of code points in valid UTF-8.
[[nodiscard]] std::size_t count_characters(std::string_view text);

}  // namespace clonewheel::reports
