#include "gui/panel/model/code_listing.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::gui {
namespace {

/// Turns positions, which count code points and must not go back, into offsets, which count UTF-16 units.
class OffsetFinder {
public:
    explicit OffsetFinder(const CodeListing& listing) : listing_(listing) {}

    int operator()(Position position) {
        const int line = std::min(static_cast<int>(position.line), listing_.line_count()) - 1;
        if (line != line_) {
            line_ = line;
            column_ = 1;
            offset_ = std::max(offset_, listing_.line_starts[line]);
        }
        for (const int end = listing_.line_end(line); column_ < position.column && offset_ < end; ++column_) {
            offset_ += listing_.text[offset_].isHighSurrogate() ? 2 : 1;
        }
        return offset_;
    }

private:
    const CodeListing& listing_;
    int line_ = kNone;
    std::uint32_t column_ = 1;
    int offset_ = 0;
};

void find_lines(CodeListing& listing) {
    const auto size = static_cast<int>(listing.text.size());
    listing.line_starts = {0};
    int columns = 0;
    for (int offset = 0; offset < size; ++offset) {
        const QChar character = listing.text.at(offset);
        columns += character == '\t' ? kTabColumns : character.unicode() < 0x1100 ? 1 : 2;
        listing.columns = std::max(listing.columns, std::min(columns, kLongestLine * 2));
        if (character != '\n') continue;
        listing.line_starts.push_back(offset + 1);
        columns = 0;
    }
    if (!listing.text.endsWith('\n')) listing.line_starts.push_back(size + 1);
}

void number_lines(CodeListing& listing, const SourceFile& file) {
    std::vector<int>& numbers = listing.line_numbers;
    numbers.assign(listing.line_count(), kNone);
    if (reports::has_true_columns(file)) return std::iota(numbers.begin(), numbers.end(), 1);
    for (const reports::CellLines& cell : reports::cells_of(file)) {
        if (cell.last <= numbers.size())
            std::iota(numbers.begin() + cell.first - 1, numbers.begin() + cell.last, 1);
    }
}

Syntax syntax_of(Token token, const Vocabulary& vocabulary, QChar first) {
    if (token.is_name()) return Syntax::Name;
    if (token.is_literal())
        return first.isDigit() || first == '.' || first == '-' ? Syntax::Number : Syntax::Text;
    const bool is_word = is_keyword(vocabulary.spelling(token.symbol())) || first == '#';
    return is_word ? Syntax::Keyword : Syntax::Punctuation;
}

}  // namespace

int CodeListing::line_at(int offset) const {
    const auto after = static_cast<int>(std::ranges::upper_bound(line_starts, offset) - line_starts.begin());
    return std::min(after, line_count()) - 1;
}

TokenRange CodeListing::tokens_in(int begin, int end) const {
    const auto first = std::ranges::upper_bound(styled_tokens, begin, {}, &StyledToken::end);
    const auto last = std::ranges::lower_bound(first, styled_tokens.end(), end, {}, &StyledToken::begin);
    return {static_cast<std::uint32_t>(first - styled_tokens.begin()),
            static_cast<std::uint32_t>(last - styled_tokens.begin())};
}

CodeListing make_listing(const engine::Workspace& workspace, const clones::Occurrence& occurrence) {
    CodeListing listing{.occurrence = occurrence};
    try {
        listing.text = QString::fromStdString(workspace.text(occurrence.file));
    } catch (const Error& error) {
        listing.problem = readable(error.what());
    }
    find_lines(listing);
    number_lines(listing, workspace.corpus()[occurrence.file]);

    const TokenStream& code = workspace.corpus()[occurrence.file].code();
    const std::vector<Extent> extents = code.layout.extents({0, code.size()});
    OffsetFinder offset_of(listing);
    listing.styled_tokens.resize(code.size());
    for (std::uint32_t index = 0; index < code.size(); ++index) {
        StyledToken& styled = listing.styled_tokens[index];
        styled.begin = offset_of(extents[index].start);
        styled.end = offset_of(extents[index].end);
        if (styled.begin == styled.end) continue;
        styled.syntax =
            syntax_of(code.tokens[index], *workspace.corpus().vocabulary, listing.text.at(styled.begin));
    }
    listing.first_line = listing.line_at(listing.styled_tokens[occurrence.tokens.begin].begin);
    listing.last_line = listing.line_at(listing.styled_tokens[occurrence.tokens.end - 1].end);
    return listing;
}

}  // namespace clonewheel::gui
