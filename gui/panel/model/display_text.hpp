// The engine's paths and names may be any bytes, while Qt needs Unicode and reads markup in tool tips. The
// panel converts them here, so that they are shown safely and counts are worded as in the reports.
#pragma once

#include <QString>
#include <cstdint>
#include <string>
#include <string_view>

namespace clonewheel::gui {

/// Any bytes as text, with escapes for what cannot be seen.
[[nodiscard]] QString readable(std::string_view bytes);

/// "1 file", "2,048 files". The plural adds an "s" unless it is given.
[[nodiscard]] QString counted(std::uint64_t count, std::string_view one, std::string_view many = {});
[[nodiscard]] QString with_commas(std::uint64_t number);

/// `text` without its start, if that is the same in `other` and would fill most of `room` characters.
[[nodiscard]] QString from_difference(const QString& text, const QString& other, int room);

/// A tool tip that shows `text` as it is. Qt would read markup in a file's name.
[[nodiscard]] QString plain_tip(const QString& text);

/// The title of a language, such as "C++" for "cpp".
[[nodiscard]] QString language_title(std::string_view name);

[[nodiscard]] std::string native_path(const QString& path);
[[nodiscard]] QString qt_path(const std::string& path);

}  // namespace clonewheel::gui
