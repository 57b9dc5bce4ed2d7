#include "gui/panel/model/page.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "gui/panel/model/words.hpp"

namespace clonewheel::gui {
namespace {

/// Turns positions, which count code points and must not go back, into offsets, which count UTF-16 units.
class OffsetFinder {
public:
    explicit OffsetFinder(const Page& page) : page_(page) {}

    int operator()(Position position) {
        const int line = std::min(static_cast<int>(position.line), page_.line_count()) - 1;
        if (line != line_) {
            line_ = line;
            column_ = 1;
            offset_ = std::max(offset_, page_.line_starts[line]);
        }
        for (const int end = page_.line_end(line); column_ < position.column && offset_ < end; ++column_) {
            offset_ += page_.text[offset_].isHighSurrogate() ? 2 : 1;
        }
        return offset_;
    }

private:
    const Page& page_;
    int line_ = kNone;
    std::uint32_t column_ = 1;
    int offset_ = 0;
};

void find_lines(Page& page) {
    const auto size = static_cast<int>(page.text.size());
    page.line_starts = {0};
    int columns = 0;
    for (int offset = 0; offset < size; ++offset) {
        const QChar character = page.text.at(offset);
        columns += character == '\t' ? kTabColumns : character.unicode() < 0x1100 ? 1 : 2;
        page.columns = std::max(page.columns, std::min(columns, kLongestLine * 2));
        if (character != '\n') continue;
        page.line_starts.push_back(offset + 1);
        columns = 0;
    }
    if (!page.text.endsWith('\n')) page.line_starts.push_back(size + 1);
}

Syntax syntax_of(Token token, const Vocabulary& vocabulary, QChar first) {
    if (token.is_name()) return Syntax::Name;
    if (token.is_literal())
        return first.isDigit() || first == '.' || first == '-' ? Syntax::Number : Syntax::Text;
    const bool is_word = is_keyword(vocabulary.spelling(token.symbol())) || first == '#';
    return is_word ? Syntax::Keyword : Syntax::Punctuation;
}

}  // namespace

int Page::line_at(int offset) const {
    const auto after = static_cast<int>(std::ranges::upper_bound(line_starts, offset) - line_starts.begin());
    return std::min(after, line_count()) - 1;
}

TokenRange Page::tokens_in(int begin, int end) const {
    const auto first = std::ranges::upper_bound(pieces, begin, {}, &Piece::end);
    const auto last = std::ranges::lower_bound(first, pieces.end(), end, {}, &Piece::begin);
    return {static_cast<std::uint32_t>(first - pieces.begin()),
            static_cast<std::uint32_t>(last - pieces.begin())};
}

Page make_page(const engine::Workspace& workspace, const clones::Occurrence& occurrence) {
    Page page{.occurrence = occurrence};
    try {
        page.text = QString::fromStdString(workspace.text(occurrence.file));
    } catch (const Error& error) {
        page.problem = readable(error.what());
    }
    find_lines(page);

    const TokenStream& code = workspace.corpus()[occurrence.file].code();
    const std::vector<Extent> extents = code.layout.extents({0, code.size()});
    OffsetFinder offset_of(page);
    page.pieces.resize(code.size());
    for (std::uint32_t index = 0; index < code.size(); ++index) {
        Piece& piece = page.pieces[index];
        piece.begin = offset_of(extents[index].start);
        piece.end = offset_of(extents[index].end);
        if (piece.begin == piece.end) continue;
        piece.syntax =
            syntax_of(code.tokens[index], *workspace.corpus().vocabulary, page.text.at(piece.begin));
    }
    page.first_line = page.line_at(page.pieces[occurrence.tokens.begin].begin);
    page.last_line = page.line_at(page.pieces[occurrence.tokens.end - 1].end);
    return page;
}

}  // namespace clonewheel::gui
