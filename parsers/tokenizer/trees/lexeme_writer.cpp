#include "parsers/tokenizer/trees/lexeme_writer.hpp"

#include <utility>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::uint32_t kMaxRecoveredBytes = 4096;

}  // namespace

void LexemeWriter::add(Lexeme lexeme) {
    if (lexeme.begin < consumed_) return add_raw_text(consumed_, lexeme.end, true);
    consumed_ = lexeme.end;
    while (lexeme.begin < lexeme.end && is_space(draft_.text[lexeme.begin])) ++lexeme.begin;
    while (lexeme.begin < lexeme.end && is_space(draft_.text[lexeme.end - 1])) --lexeme.end;
    if (lexeme.begin == lexeme.end) return;
    if (std::exchange(drops_semicolon_, false) && lexeme.is(rules_.characters[';'])) return;
    draft_.lexemes.push_back(lexeme);
}

void LexemeWriter::add_raw_text(std::uint32_t begin, std::uint32_t end, bool under_error) {
    const std::string_view text = draft_.text.substr(0, end);
    for (string_from(begin); consumed_ < end;) {
        const std::uint32_t at = consumed_;
        if (is_space(text[at]) || text.substr(at, 2) == "\\\n") {
            ++consumed_;
        } else if (is_word_byte(text[at])) {
            add({at, end_of_word(text, at), 0, is_digit(text[at]) ? LexemeKind::Literal : LexemeKind::Word});
        } else if (!under_error || !recover_string_or_comment(at)) {
            const auto [size, symbol] = rules_.operator_at(text.substr(at));
            add(symbol_at(at, at + size, symbol));
        }
    }
}

void LexemeWriter::name_after_sigil(std::uint32_t begin, std::uint32_t end) {
    if (draft_.text.substr(begin, end - begin) != "$") return;
    std::uint32_t name_end = end;
    while (name_end < draft_.text.size() && is_word_byte(draft_.text[name_end]) &&
           draft_.text[name_end] != '$')
        ++name_end;
    if (name_end == end || is_digit(draft_.text[end])) return;
    string_until(begin);
    add(symbol_at(begin, end, rules_.characters['$']));
    add({end, name_end, 0, LexemeKind::Word});
}

std::uint32_t LexemeWriter::end_of(std::string_view closer, std::uint32_t from, bool within_line) const {
    const std::string_view text = draft_.text.substr(0, from + kMaxRecoveredBytes);
    for (std::uint32_t at = from; at < text.size() && !(within_line && text[at] == '\n'); ++at) {
        if (text[at] == closer[0] && text.substr(at).starts_with(closer))
            return at + static_cast<std::uint32_t>(closer.size());
        if (within_line && text[at] == '\\') ++at;
    }
    return 0;
}

bool LexemeWriter::recover_string_or_comment(std::uint32_t begin) {
    if (begin < consumed_) return false;
    const std::string_view rest = draft_.text.substr(begin);
    const auto past = [&](std::string_view opener) {
        return begin + static_cast<std::uint32_t>(opener.size());
    };
    std::uint32_t until = 0;
    if (!rules_.block_comment.empty() && rest.starts_with(rules_.block_comment.front())) {
        until = end_of(rules_.block_comment.back(), past(rules_.block_comment.front()), false);
    } else if (!rules_.line_comment.empty() && rest.starts_with(rules_.line_comment)) {
        until = begin + static_cast<std::uint32_t>(std::min(rest.find('\n'), rest.size()));
    }
    if (until > 0) {
        comment(begin, until);
        consumed_ = until;
    } else {
        const auto quote =
            std::ranges::find_if(rules_.quotes, [&](std::string_view one) { return rest.starts_with(one); });
        until = quote == rules_.quotes.end() ? 0 : end_of(*quote, past(*quote), quote->size() == 1);
        if (until == 0) return false;
        add({begin, until, 0, LexemeKind::Literal});
    }
    return true;
}

void LexemeWriter::drop_from(std::uint32_t first) {
    draft_.lexemes.resize(first);
    drops_semicolon_ = true;
}

}  // namespace clonewheel::parsers
