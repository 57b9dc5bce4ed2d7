#include "plugin/reports/content/places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace clonewheel::reports {

Place place_of(const SourceFile& file, Extent extent) {
    const std::vector<Region>& regions = file.code().regions;
    const auto next = std::ranges::lower_bound(regions, extent.start.line, {}, &Region::lines_before_cell);
    if (next == regions.begin()) return {0, extent.start, extent.end};
    const Region& region = *std::prev(next);
    const auto within = [&](Position at) { return Position{at.line - region.lines_before_cell, at.column}; };
    return {region.cell, within(extent.start), within(extent.end)};
}

Place place_of(const Corpus& corpus, const Fragment& fragment) {
    const SourceFile& file = corpus[fragment.file];
    return place_of(file, file.code().extent(fragment.tokens));
}

std::string line_label(const SourceFile& file, std::uint32_t line) {
    const Place place = place_of(file, {{line, 1}, {line, 1}});
    return place.cell == 0 ? std::to_string(line) : fmt::format("cell {}:{}", place.cell, place.start.line);
}

std::vector<CellLines> cells_of(const SourceFile& file) {
    std::vector<CellLines> cells;
    for (const Region& region : file.code().regions) {
        if (region.cell == 0 || region.tokens.empty()) continue;
        cells.push_back(
            {region.cell, region.lines_before_cell + 1, file.code().extent(region.tokens).end.line});
    }
    return cells;
}

bool has_true_columns(const SourceFile& file) {
    return file.code().regions.back().cell == 0;
}

Extent extent_in_file(const SourceFile& file, Extent extent) {
    return has_true_columns(file) ? extent : Extent{{extent.start.line, 1}, {extent.end.line, 1}};
}

}  // namespace clonewheel::reports
