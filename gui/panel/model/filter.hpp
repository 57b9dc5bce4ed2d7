// Which classes the list shows, in which order, and which two occurrences of each come up first.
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

/// What was clicked in a picture: the classes with one occurrence here and another there.
struct Scope {
    QString label;
    std::vector<Span> here;   ///< ascending and apart
    std::vector<Span> there;  ///< the same; empty for anywhere

    friend bool operator==(const Scope&, const Scope&) = default;
};

/// The kinds of the engine, and near misses with a forgotten rename apart.
enum class Verdict : std::uint8_t { Exact, Renamed, NearMiss, ForgottenRename };
[[nodiscard]] Verdict verdict_of(const clones::CloneClass& clone);
[[nodiscard]] QString title_of(Verdict verdict);
[[nodiscard]] QString title_of(Role role);

struct Filter {
    /// Words that a path must hold, in any letter case; `*` is any text, and `-word` must not be there.
    QString path;
    std::uint32_t min_tokens = 0;
    std::optional<Verdict> verdict;  ///< near misses include those with a forgotten rename
    std::optional<Role> role;
    std::string language;
    bool only_new = false;
    std::optional<Scope> scope;

    friend bool operator==(const Filter&, const Filter&) = default;
};

enum class Column : std::uint8_t { Rank, Role, Kind, Tokens, Lines, Copies, Language, Function, Place };

struct Order {
    Column column = Column::Rank;
    bool descending = false;
};

/// Indexes of the occurrences on the left and on the right.
using Choice = std::array<std::uint32_t, 2>;

struct Entry {
    std::uint32_t rank = 0;  ///< the index of the class
    Choice choice{};         ///< what made the class pass the filter, or else what is most worth seeing
};

[[nodiscard]] std::vector<Entry> select_classes(const Results& results, const Filter& filter, Order order,
                                                Job& job);

}  // namespace clonewheel::gui
