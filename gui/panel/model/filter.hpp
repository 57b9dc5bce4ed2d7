// Filtering and sorting the clone classes of a large scan is too slow for the UI thread, so it is a function
// of plain values that a worker can run. It also picks the two occurrences to compare first, so that the user
// sees those that matched the filter.
#pragma once

#include <QString>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

/// What was clicked in a picture. It selects the classes with one occurrence in `here` and
/// another in `there`.
struct PictureSelection {
    QString label;
    std::vector<Span> here;   ///< ascending and apart
    std::vector<Span> there;  ///< the same; empty for anywhere

    friend bool operator==(const PictureSelection&, const PictureSelection&) = default;
};

/// The engine's kinds of clone, plus a separate kind for near misses that have a forgotten rename.
enum class DisplayKind : std::uint8_t { Exact, Renamed, NearMiss, ForgottenRename };
[[nodiscard]] DisplayKind display_kind_of(const clones::CloneClass& clone);
[[nodiscard]] QString title_of(DisplayKind display_kind);
[[nodiscard]] QString title_of(Role role);

struct Filter {
    /// Words that a path must hold, in any letter case; `*` is any text, and `-word` must not be there.
    QString path;
    std::uint32_t min_tokens = 0;
    std::optional<DisplayKind> display_kind;  ///< near misses include those with a forgotten rename
    std::optional<Role> role;
    std::string language;
    bool only_new = false;
    std::optional<PictureSelection> scope;

    friend bool operator==(const Filter&, const Filter&) = default;
};

enum class Column : std::uint8_t { Rank, Role, Kind, Tokens, Lines, Copies, Language, Function, Place };

struct Order {
    Column column = Column::Rank;
    bool descending = false;
};

/// Indexes of the occurrences on the left and on the right.
using OccurrencePair = std::array<std::uint32_t, 2>;

struct Entry {
    std::uint32_t rank = 0;   ///< the index of the class
    OccurrencePair choice{};  ///< what made the class pass the filter, or else what is most worth seeing
};

[[nodiscard]] std::vector<Entry> select_classes(const Results& results, const Filter& filter, Order order,
                                                Job& job);

}  // namespace clonewheel::gui
