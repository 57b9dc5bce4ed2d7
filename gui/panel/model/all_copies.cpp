#include "gui/panel/model/all_copies.hpp"

#include <numeric>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::gui {
namespace {

/// In characters: of a cell, and of its tool tip.
constexpr std::size_t kLongestCell = 60;
constexpr std::size_t kLongestTip = 200;

QString shortened(const std::string& code, std::size_t width) {
    return QString::fromStdString(reports::abridged(code, width));
}

/// A place that is empty, where other copies have more code, is marked on the token after it.
void mark_variation(SideBySide& code, const reports::Variation& variation) {
    CodeListing& listing = code.listings[0];
    const auto index = static_cast<int>(code.differences.size());
    const auto start_of = [&](TokenRange place) {
        return std::min(place.begin, listing.occurrence.tokens.end - 1);
    };
    const std::uint32_t first = start_of(variation.places.front());
    const auto other = std::ranges::adjacent_find(variation.texts, std::not_equal_to()) + 1;
    code.differences.push_back(
        {.texts = {shortened(variation.texts.front(), kLongestCell), shortened(*other, kLongestCell)},
         .colour = index,
         .uses = static_cast<int>(variation.places.size()),
         .row = listing.line_at(listing.styled_tokens[first].begin),
         .numbered_token = first});
    const auto mark = [&](StyledToken& styled, Mark kind) {
        if (styled.mark == Mark::Renamed) return;
        styled.mark = kind;
        styled.difference = index;
    };
    for (const TokenRange place : variation.places) {
        if (place.empty()) mark(listing.styled_tokens[start_of(place)], Mark::Value);
        for (auto token = place.begin; token < place.end; ++token)
            mark(listing.styled_tokens[token], Mark::Renamed);
    }
}

}  // namespace

AllCopies all_copies_of(SharedResults results, const clones::CloneClass& clone) {
    SideBySide code{.id = clone.id,
                    .listings = {make_listing(results->workspace(), clone.occurrences.front())}};
    CodeListing& listing = code.listings[0];
    code.rows = listing.line_count();
    code.first_row = listing.first_line;
    code.last_row = listing.last_line;
    listing.row_of_line.resize(code.rows);
    std::iota(listing.row_of_line.begin(), listing.row_of_line.end(), 0);
    listing.line_of_row = listing.row_of_line;

    std::vector<reports::Variation> variations;
    if (listing.problem.isEmpty())
        variations = reports::variations_of({results->workspace(), results->findings}, clone);
    for (const reports::Variation& variation : variations) mark_variation(code, variation);
    return {std::move(results), &clone, std::move(variations),
            std::make_shared<const SideBySide>(std::move(code))};
}

void CopyTable::fill(AllCopies copies) {
    refill([&] {
        copies_ = std::move(copies);
        std::vector<ColumnHeader> headers;
        for (std::size_t index = 0; index < copies_.variations.size(); ++index) {
            const Difference& difference = copies_.code->differences[index];
            const int line = copies_.code->listings[0].line_numbers[difference.row];
            headers.push_back({QString("#%1, line %2").arg(index + 1).arg(line), false,
                               "It stands in " + counted(difference.uses, "place")});
        }
        if (headers.empty()) headers.push_back({});  // without a column, no row could be chosen
        set_headers(std::move(headers));
        return copies_.clone != nullptr ? copies_.clone->occurrences.size() : 0;
    });
}

QVariant CopyTable::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool is_place = orientation == Qt::Vertical && section >= 0 && section < rowCount() &&
                          (role == Qt::DisplayRole || role == Qt::ToolTipRole);
    if (!is_place) return Table::headerData(section, orientation, role);
    const QString place = copies_.results->file_tree().place(copies_.clone->occurrences[section]);
    return role == Qt::DisplayRole ? place : plain_tip(place);
}

Cell CopyTable::cell(int row, int column) const {
    if (copies_.variations.empty()) return {};
    const std::string& text = copies_.variations[column].texts[row];
    return {shortened(text, kLongestCell), shortened(text, kLongestTip)};
}

}  // namespace clonewheel::gui
