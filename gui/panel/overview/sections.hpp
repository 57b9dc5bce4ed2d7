// The overview is a few short tables, and each row leads somewhere in the lists. They are worked out here as
// plain text and destinations, so that a worker can make them and a test can read them.
#pragma once

#include <QString>
#include <array>
#include <string>
#include <variant>
#include <vector>

#include "gui/panel/model/tables.hpp"

namespace clonewheel::gui {

struct ToClass {
    std::uint64_t id = 0;
    std::string path;
    bool has_many_copies = false;  ///< so that the view of them all suits it best
};
struct ToBug {
    std::uint64_t id = 0;
    std::string path;
};
struct ToList {
    Category category = Category::Product;
    std::optional<Scope> scope;
    bool of_bugs = false;
};
struct ToBugSearch {};
struct ToSkipped {};
using Destination = std::variant<ToList, ToClass, ToBug, ToBugSearch, ToSkipped>;

struct Button {
    QString text;  ///< empty if there is none
    Destination destination;
};

struct SectionRow {
    std::vector<Cell> cells;
    Destination destination;
};

struct Section {
    QString title;
    std::vector<ColumnHeader> headers;
    std::vector<SectionRow> rows;
    QString if_empty;
    Button button;
};

enum SectionIndex : std::uint8_t { kSavingSection, kBugSection, kFolderSection, kRoleSection, kSectionCount };

struct OverviewText {
    QString headline;
    QString totals;
    Button start;
    std::array<Section, kSectionCount> sections;
    QString not_read;  ///< empty if all was read
};

/// No section has more rows.
inline constexpr std::size_t kMostSectionRows = 6;

[[nodiscard]] OverviewText overview_text_of(const Results& results, Job& job);

}  // namespace clonewheel::gui
