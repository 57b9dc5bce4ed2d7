// Filtering and sorting the findings of a large scan is too slow for the UI thread, so it is a function of
// plain values that a worker can run. It also picks the two occurrences to compare first, so that the user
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
#include "gui/panel/model/scope.hpp"

namespace clonewheel::gui {

/// The engine's kinds of clone, plus a separate kind for near misses that have a forgotten rename.
enum class DisplayKind : std::uint8_t { Exact, Renamed, NearMiss, ForgottenRename };
[[nodiscard]] DisplayKind display_kind_of(const clones::CloneClass& clone);
[[nodiscard]] QString title_of(DisplayKind display_kind);
[[nodiscard]] QString title_of(Role role);

/// The lists show one category at a time. The first four are the roles. What is accepted is in no other
/// category than Accepted. Gone admits everything, since the classes that are gone have results of their own.
enum class Category : std::uint8_t { Product, Tests, Generated, Vendored, All, New, Accepted, Gone };
inline constexpr std::size_t kCategoryCount = 8;
[[nodiscard]] QString title_of(Category category);
/// The category in which a finding is looked for first.
[[nodiscard]] Category category_of(const clones::CloneClass& clone);
[[nodiscard]] Category category_of(const Corpus& corpus, const clones::Bug& bug);

struct Filter {
    /// Words that a path must hold, in any letter case; `*` is any text, and `-word` must not be there.
    QString path;
    std::uint32_t min_tokens = 0;
    /// Near misses include those with a forgotten rename. Bugs have no kind, and always pass.
    std::optional<DisplayKind> display_kind;
    Category category = Category::Product;
    std::string language;
    std::optional<Scope> scope;

    friend bool operator==(const Filter&, const Filter&) = default;
};

/// "Product · path: admin · 100+ tokens".
[[nodiscard]] QString describe(const Filter& filter);

enum class Column : std::uint8_t {
    Rank,
    Place,
    Function,
    Copies,
    Lines,
    Saves,
    Kind,
    Role,
    Tokens,
    Language
};

struct Order {
    Column column = Column::Rank;
    bool descending = false;

    friend bool operator==(Order, Order) = default;
};

/// Indexes of the occurrences on the left and on the right.
using OccurrencePair = std::array<std::uint32_t, 2>;

struct Entry {
    std::uint32_t rank = 0;   ///< the index of the class
    OccurrencePair choice{};  ///< what made the class pass the filter, or else what is most worth seeing
};

[[nodiscard]] bool passes(const Results& results, const Filter& filter, const clones::CloneClass& clone);
[[nodiscard]] bool passes(const Results& results, const Filter& filter, const clones::Bug& bug);

[[nodiscard]] std::vector<Entry> select_classes(const Results& results, const Filter& filter, Order order,
                                                Job& job);
/// The surest first.
[[nodiscard]] std::vector<const clones::Bug*> select_bugs(const Results& results, const Filter& filter);

struct FindingCount {
    std::size_t classes = 0;
    std::size_t bugs = 0;
};
using CategoryCounts = std::array<FindingCount, kCategoryCount>;

/// How many findings would pass the filter, if it had each category in turn.
[[nodiscard]] CategoryCounts count_categories(const Results& results, const Filter& filter, Job& job);

}  // namespace clonewheel::gui
