#include "index/archive/text/text_streams.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "index/archive/text/records.hpp"

namespace clonewheel::archive {
namespace {

/// Takes a piece of the given size off `text`.
std::string_view take(std::string_view& text, Size size) {
    std::size_t at = 0;
    for (std::uint32_t line = 0; line < size.lines && at < text.size(); ++line) {
        at = std::min(text.find('\n', at), text.size() - 1) + 1;
    }
    for (std::uint32_t column = 0; column < size.columns && at < text.size(); ++column) {
        ++at;
        while (at < text.size() && (text[at] & 0xc0) == 0x80) ++at;
    }
    const std::string_view piece = text.substr(0, at);
    if (size_of(piece) != size) throw std::logic_error("the extents of a file's tokens do not fit its text");
    text.remove_prefix(at);
    return piece;
}

std::string_view usual_text(Token token, const NameTable& names, const Vocabulary& vocabulary) {
    return token.is_name() ? text_of_name(names[token.name()])
                           : text_of_symbol(vocabulary.spelling(token.symbol()));
}

/// `head` with `pad` taken off each line but the first and the empty ones. Returns nothing unless each such
/// line starts with `pad` and goes on after it.
std::optional<std::string> dedented(std::string_view head, std::string_view pad) {
    std::string shorter;
    while (!head.empty()) {
        const std::string_view line = take_until(head, '\n');
        const std::size_t cut = shorter.empty() || line.empty() ? 0 : pad.size();
        if (cut > 0 && (!line.starts_with(pad) || line == pad)) return std::nullopt;
        shorter.append(line.substr(cut)) += '\n';
    }
    return shorter;
}

class TextBuilder {
public:
    TextBuilder(const TextStreamsView& streams, std::size_t max_size)
        : streams_(streams), comments_(streams.comments), max_size_(max_size) {}

    void add_gap(const GapFormat& format, Size size) {
        const std::size_t begin = text_.size();
        if (format.pad_stored) {
            pad_ = take_comment();
        } else {
            pad_.assign(format.tabs, '\t').append(size.columns - format.tabs, ' ');
        }
        if (format.head == GapFormat::Head::Blank) {
            text_.append(size.lines, '\n');
        } else {
            std::string_view head = take_comment();
            for (bool first = true; !head.empty(); first = false) {
                const std::string_view line = take_until(head, '\n');
                if (format.head == GapFormat::Head::Dedented && !first && !line.empty()) append(pad_);
                append(line);
                append("\n");
            }
        }
        append(pad_);
        require(size_of(std::string_view(text_).substr(begin)) == size, "a comment does not fit its place");
    }

    void add_token(std::string_view text, Size size) {
        if (size_of(text) == size) return append(text);
        require(streams_.made_up, "a token does not fit its place");
        const Size kept{
            0, size.lines > 0 ? 0 : std::min(size.columns, size_of(text.substr(0, text.find('\n'))).columns)};
        append(take(text, kept));
        append(std::string(size.lines, '\n'));
        append(std::string(size.columns - kept.columns, ' '));
    }

    std::string_view take_comment() { return take_item(comments_); }

    std::string finish() {
        append(take_comment());
        require(comments_.empty(), "a file has comments left over");
        require(is_utf8(text_), "a file's text is not UTF-8");
        return std::move(text_);
    }

private:
    void append(std::string_view text) {
        require(text_.size() + text.size() <= max_size_, "a file is longer than the manifest says");
        text_ += text;
    }

    const TextStreamsView& streams_;
    std::string_view comments_;
    std::size_t max_size_;
    std::string text_;
    std::string pad_;
};

}  // namespace

std::vector<Piece> pieces_of(std::string_view text, const Layout& layout) {
    std::vector<Piece> pieces;
    pieces.reserve(layout.size() + 1);
    Position end;
    for (const Extent extent : layout.extents({0, layout.size()})) {
        pieces.push_back({take(text, size_between(end, extent.start)),
                          take(text, size_between(extent.start, extent.end))});
        end = extent.end;
    }
    pieces.push_back({text, {}});
    return pieces;
}

void split_gap(std::string_view gap, GapFormat& format, std::string& comments) {
    const std::string_view head = gap.substr(0, gap.rfind('\n') + 1);
    const std::string_view pad = gap.substr(head.size());
    const std::size_t tabs = std::min(pad.find_first_not_of('\t'), pad.size());
    format.pad_stored = pad.find_first_not_of(' ', tabs) != std::string_view::npos;
    format.tabs = format.pad_stored ? 0 : static_cast<std::uint32_t>(tabs);
    if (format.pad_stored) add_item(comments, pad);
    if (head.find_first_not_of('\n') == std::string_view::npos) return;

    const bool may_dedent = !pad.empty() && head.find('\n') + 1 < head.size();
    const std::optional<std::string> shorter = may_dedent ? dedented(head, pad) : std::nullopt;
    format.head = shorter ? GapFormat::Head::Dedented : GapFormat::Head::Stored;
    add_item(comments, shorter ? *shorter : head);
}

TextStreams split_text(std::string_view text, const TokenStream& code, const Vocabulary& vocabulary) {
    TextStreams streams;
    for (std::uint32_t name = 0; name < code.names.size(); ++name) add_item(streams.names, code.names[name]);
    const std::vector<Piece> pieces = pieces_of(text, code.layout);
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        GapFormat format{at};
        if (!pieces[at].gap.empty()) split_gap(pieces[at].gap, format, streams.comments);
        if (code.tokens[at].is_literal()) {
            add_item(streams.literals, pieces[at].token);
        } else if (pieces[at].token != usual_text(code.tokens[at], code.names, vocabulary)) {
            format.token_stored = true;
            add_item(streams.comments, pieces[at].token);
        }
        if (!format.plain()) streams.spacing.push_back(format);
    }
    add_item(streams.comments, pieces.back().gap);
    return streams;
}

std::string restore_text(const TokenStream& code, const TextStreamsView& streams,
                         const Vocabulary& vocabulary, std::size_t max_size) {
    TextBuilder builder(streams, max_size);
    std::string_view literals = streams.literals;
    auto next = streams.spacing.begin();
    Position end;
    std::uint32_t at = 0;
    for (const Extent extent : code.layout.extents({0, code.size()})) {
        const GapFormat format = next != streams.spacing.end() && next->token == at ? *next++ : GapFormat{};
        const Token token = code.tokens[at++];
        if (end != extent.start) builder.add_gap(format, size_between(end, extent.start));
        const std::string_view usual =
            token.is_literal() ? take_item(literals) : usual_text(token, streams.names, vocabulary);
        builder.add_token(format.token_stored ? builder.take_comment() : usual,
                          size_between(extent.start, extent.end));
        end = extent.end;
    }
    return builder.finish();
}

}  // namespace clonewheel::archive
