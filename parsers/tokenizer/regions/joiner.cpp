#include "parsers/tokenizer/regions/joiner.hpp"

#include <utility>

namespace clonewheel::parsers {

void RegionJoiner::add(TokenStream code, const Segment& segment) {
    if (code.size() == 0) return;
    advance_to(segment.text.begin);
    if (!joined_.regions.empty()) {
        joined_.tokens.push_back(Token::of_symbol(SymbolId::Separator));
        joined_.layout.push_back({last_end_, last_end_});
    }
    const TokenRange tokens{joined_.size(), joined_.size() + code.size()};
    if (segment.text.begin == 0 && segment.text.end == text_.size()) {
        joined_ = std::move(code);
    } else {
        append(code);
    }
    joined_.regions.push_back({tokens, segment.language->name, segment.language->group, segment.cell,
                               segment.cell == 0 ? 0 : origin_.line - 1});
}

TokenStream RegionJoiner::finish(const Language& language) {
    if (joined_.regions.empty()) joined_.regions.push_back({{}, language.name, language.group});
    joined_.tokens.shrink_to_fit();
    joined_.names.shrink_to_fit();
    joined_.layout.shrink_to_fit();
    joined_.units.shrink_to_fit();
    joined_.tables.shrink_to_fit();
    return std::move(joined_);
}

void RegionJoiner::advance_to(std::uint32_t offset) {
    for (; offset_ < offset; ++offset_) {
        if (text_[offset_] == '\n') {
            origin_ = {origin_.line + 1, 1};
        } else if ((text_[offset_] & 0xc0) != 0x80) {
            ++origin_.column;
        }
    }
}

void RegionJoiner::append(const TokenStream& code) {
    const std::uint32_t first = joined_.size();
    const auto moved = [&](TokenRange range) { return TokenRange{first + range.begin, first + range.end}; };
    const auto placed = [&](Position at) {
        return Position{origin_.line + at.line - 1,
                        at.line == 1 ? origin_.column + at.column - 1 : at.column};
    };
    for (const Token token : code.tokens)
        joined_.tokens.push_back(token.is_name() ? Token::of_name(joined_.names.size() + token.name())
                                                 : token);
    for (std::uint32_t name = 0; name < code.names.size(); ++name) joined_.names.push_back(code.names[name]);
    for (const auto [start, end] : code.layout.extents({0, code.size()})) {
        const Extent extent =
            start == end ? Extent{last_end_, last_end_} : Extent{placed(start), placed(end)};
        joined_.layout.push_back(extent);
        last_end_ = extent.end;
    }
    for (const Unit& unit : code.units) joined_.units.push_back({moved(unit.tokens), unit.is_function});
    for (const Table& table : code.tables)
        joined_.tables.push_back({moved(table.tokens), table.names, table.values});
    for (const TokenRange test : code.tests) joined_.tests.push_back(moved(test));
    for (const auto& [token, end] : code.wrapped_ends)
        joined_.wrapped_ends.push_back({first + token, placed(end)});
}

}  // namespace clonewheel::parsers
