#include "parsers/tokenizer/trees/masks.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/draft.hpp"

namespace clonewheel::parsers {
namespace {

constexpr auto kNowhere = std::string_view::npos;
/// Each `<<` that starts no here-document costs a search to the end of the text.
constexpr int kMaxUnendedHereDocuments = 100;

/// Copies the text only once something is rewritten.
class MaskedText {
public:
    explicit MaskedText(std::string_view text) : text_(text) {}

    void fill(std::size_t begin, std::size_t end, char byte) {
        if (!masked_) masked_.emplace(text_);
        masked_->replace(begin, end - begin, end - begin, byte);
    }
    void set(std::size_t at, char byte) { fill(at, at + 1, byte); }
    void make_string(std::size_t begin, std::size_t end) {
        fill(begin, end, 'x');
        set(begin, '\'');
        set(end - 1, '\'');
    }
    [[nodiscard]] std::optional<std::string> take() { return std::move(masked_); }

private:
    std::string_view text_;
    std::optional<std::string> masked_;
};

std::size_t end_of_line(std::string_view text, std::size_t at) {
    return std::min(text.find('\n', at), text.size());
}

/// Just past the comment or string that starts at `at`; `at` itself if none does.
std::size_t past_comment_or_string(std::string_view text, std::size_t at, const Rules& rules) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with(rules.line_comment)) return end_of_line(text, at);
    for (const std::string_view quote : rules.quotes) {
        if (!rest.starts_with(quote)) continue;
        std::size_t end = quote.size();
        while (end < rest.size() && !rest.substr(end).starts_with(quote) &&
               (quote.size() > 1 || rest[end] != '\n'))
            end += rest[end] == '\\' ? 2 : 1;
        return std::min(at + end + quote.size(), text.size());
    }
    return at;
}

/// A modifier is followed by what it modifies. Before an operator or a bracket, the word is a name.
bool may_be_modifier(std::string_view text, std::size_t end, bool before_brackets) {
    const std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t\n", end), text.size()));
    if (rest.empty()) return false;
    if (is_word_byte(rest[0])) return !is_one_of(rest.substr(0, end_of_word(rest, 0)), {"as", "in", "is"});
    return rest[0] == '@' || rest[0] == '`' || rest.starts_with("//") || rest.starts_with("/*") ||
           (before_brackets && rest[0] == '(');
}

void mask_soft_keywords(std::string_view text, const Rules& rules, MaskedText& masked) {
    const auto mask = [&](std::string_view word, bool before_brackets) {
        for (std::size_t at = text.find(word); at != kNowhere; at = text.find(word, at + word.size())) {
            const std::size_t end = at + word.size();
            const bool is_whole =
                (at == 0 || !is_word_byte(text[at - 1])) && (end == text.size() || !is_word_byte(text[end]));
            if (is_whole && !may_be_modifier(text, end, before_brackets)) masked.fill(at, end, 'x');
        }
    };
    for (const std::string_view word : rules.soft_keywords) mask(word, false);
    for (const std::string_view word : rules.soft_keywords_before_brackets) mask(word, true);
}

void mask_foreign_quotes(std::string_view text, const Rules& rules, MaskedText& masked) {
    if (rules.foreign_quotes.empty() || text.find(rules.foreign_quotes) == kNowhere) return;
    for (std::size_t at = 0; at < text.size();
         at = std::max(past_comment_or_string(text, at, rules), at + 1)) {
        if (!text.substr(at).starts_with(rules.foreign_quotes)) continue;
        const std::size_t closer = text.substr(0, end_of_line(text, at)).find(rules.foreign_quotes, at + 1);
        if (closer == kNowhere || text.substr(at, closer - at).find("]]") != kNowhere) continue;
        masked.make_string(at, closer + 1);
        at = closer;
    }
}

void mask_directives(std::string_view text, const Rules& rules, MaskedText& masked) {
    for (const std::string_view word : rules.hidden_directives) {
        for (std::size_t at = text.find(word); at != kNowhere; at = text.find(word, at + 1)) {
            if (at == 0 || text[at - 1] == '\n') masked.fill(at, end_of_line(text, at), ' ');
        }
    }
}

struct HereDocument {
    ByteRange opener;       ///< such as `<<-'END'`
    ByteRange body;         ///< with the line that ends it
    bool is_usual = false;  ///< it has a name, a command before it, and its line to itself
};

/// Reads the opener at `at`, and looks for the end of its body from `body` on.
std::optional<HereDocument> here_document_at(std::string_view text, std::size_t at, std::size_t body) {
    std::size_t begin = at + 2;
    if (begin < text.size() && (text[begin] == '-' || text[begin] == '~')) ++begin;
    begin = text.find_first_not_of(" \\", begin);
    if (begin == kNowhere) return std::nullopt;
    const bool is_quoted = text[begin] == '\'' || text[begin] == '"';
    const std::size_t end =
        is_quoted ? text.find(text[begin], begin + 1) : end_of_word(text, static_cast<std::uint32_t>(begin));
    if (end == begin || end >= body || is_digit(text[begin])) return std::nullopt;
    const std::string_view name =
        is_quoted ? text.substr(begin + 1, end - begin - 1) : text.substr(begin, end - begin);
    for (std::size_t line = body; line < text.size(); line = end_of_line(text, line) + 1) {
        const std::size_t line_end = end_of_line(text, line);
        const std::size_t indent = std::min(text.find_first_not_of(" \t", line), line_end);
        if (text.substr(indent, line_end - indent) != name) continue;
        const std::size_t before = at == 0 ? kNowhere : text.find_last_not_of(" \t", at - 1);
        const bool follows_command =
            before != kNowhere && std::string_view("\n;|&(").find(text[before]) == kNowhere;
        return HereDocument{
            {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end + (is_quoted ? 1 : 0))},
            {static_cast<std::uint32_t>(body), static_cast<std::uint32_t>(line_end)},
            !name.empty() && follows_command};
    }
    return std::nullopt;
}

/// The here-documents of a text that are not nested in another.
std::vector<HereDocument> here_documents_in(std::string_view text) {
    std::vector<HereDocument> found;
    int unended = 0;
    for (std::size_t at = text.find("<<"); at != kNowhere && unended < kMaxUnendedHereDocuments;
         at = text.find("<<", at)) {
        const std::size_t line_end = end_of_line(text, at);
        const std::size_t first = found.size();
        std::size_t body = line_end + 1;
        for (; at < line_end; at = text.find("<<", text.find_first_not_of('<', at))) {
            const auto document = here_document_at(text, at, body);
            if (!document) {
                unended += text.substr(at).starts_with("<< ") ? 0 : 1;
                continue;
            }
            found.push_back(*document);
            body = document->body.end + 1;
        }
        if (found.size() > first + 1) {
            for (HereDocument& document : std::span(found).subspan(first)) document.is_usual = false;
        }
        at = body;
    }
    return found;
}

/// Masks the opener of a here-document within another, so that its body is read as text of the outer one.
void mask_nested_here_documents(std::string_view text, MaskedText& masked) {
    for (const HereDocument& outer : here_documents_in(text)) {
        const std::string_view body = text.substr(outer.body.begin, outer.body.end - outer.body.begin);
        for (const HereDocument& inner : here_documents_in(body))
            masked.make_string(outer.body.begin + inner.opener.begin, outer.body.begin + inner.opener.end);
    }
}

/// Makes a redirection of the opener, and a string of the body.
template <bool kUsualOnesToo>
std::optional<std::string> mask_shell_here_documents(std::string_view text, const Rules& rules) {
    if (rules.here_documents != "shell") return std::nullopt;
    MaskedText masked(text);
    for (const auto& [opener, body, is_usual] : here_documents_in(text)) {
        if (is_usual && !kUsualOnesToo) continue;
        masked.fill(opener.begin + 1, opener.end, 'x');
        if (body.begin + 1 < body.end) masked.make_string(body.begin, body.end);
    }
    return masked.take();
}

/// Replaces a character that upsets the grammar. For example, `|` parses as the operator `&` does, and unlike
/// `&` it may stand in JSX text.
std::optional<std::string> mask_with_stand_ins(std::string_view text, const Rules& rules) {
    if (rules.stand_ins.empty() || text.find(rules.stand_ins.front()) == kNowhere) return std::nullopt;
    std::string masked(text);
    std::ranges::replace(masked, rules.stand_ins.front()[0], rules.stand_ins.back()[0]);
    return masked;
}

/// Some grammars lack whole scripts, as Kotlin's lacks Chinese. A no-break space is shown as spaces.
std::optional<std::string> mask_letters_beyond_ascii(std::string_view text, const Rules& /*rules*/) {
    MaskedText masked(text);
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t size = std::max<std::size_t>(utf8_length(text.substr(at)), 1);
        const bool is_character_literal =
            at > 0 && text[at - 1] == '\'' && text.substr(at + size).starts_with('\'');
        if (size > 1 && !is_character_literal)
            masked.fill(at, at + size, text.substr(at, size) == "\u00a0" ? ' ' : 'x');
        at += size;
    }
    return masked.take();
}

/// Within brackets, indentation means nothing. So such a statement is shown as one line, without comments,
/// if a later line of it is indented less than its first.
std::optional<std::string> mask_line_ends_in_brackets(std::string_view text, const Rules& rules) {
    if (!rules.joins_lines_in_brackets) return std::nullopt;
    MaskedText masked(text);
    const auto indent_at = [&](std::size_t line) { return text.find_first_not_of(" \t", line) - line; };
    std::vector<std::pair<std::size_t, std::size_t>> breaks;
    std::size_t depth = 0;
    std::size_t indent = indent_at(0);
    bool is_outdented = false;
    for (std::size_t at = 0, next = 0; at < text.size(); at = next) {
        const char byte = text[at];
        next = std::max(past_comment_or_string(text, at, rules), at + 1);
        if (byte == '(' || byte == '[' || byte == '{') ++depth;
        if (byte == ')' || byte == ']' || byte == '}') depth -= std::min<std::size_t>(depth, 1);
        if (depth > 0 && (byte == '\n' || text.substr(at).starts_with(rules.line_comment))) {
            breaks.emplace_back(at, next);
            is_outdented |= byte == '\n' && indent_at(next) < indent && !text.substr(next).starts_with('\n');
        } else if (byte == '\n' || next == text.size()) {
            for (const auto& [begin, end] : breaks) {
                if (is_outdented) masked.fill(begin, end, ' ');
            }
            breaks.clear();
            is_outdented = false;
            indent = indent_at(next);
        }
    }
    return masked.take();
}

}  // namespace

std::optional<std::string> mask_before_parsing(std::string_view text, const Rules& rules) {
    MaskedText masked(text);
    mask_soft_keywords(text, rules, masked);
    mask_foreign_quotes(text, rules, masked);
    mask_directives(text, rules, masked);
    if (rules.here_documents == "ruby") mask_nested_here_documents(text, masked);
    return masked.take();
}

std::span<const Mask> masks_after_errors() {
    static constexpr std::array<Mask, 5> kMasks{mask_with_stand_ins, mask_letters_beyond_ascii,
                                                mask_line_ends_in_brackets, mask_shell_here_documents<false>,
                                                mask_shell_here_documents<true>};
    return kMasks;
}

}  // namespace clonewheel::parsers
