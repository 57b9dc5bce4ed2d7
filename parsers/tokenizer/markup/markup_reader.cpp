#include "parsers/tokenizer/markup/markup_reader.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/markup/embedded_elements.hpp"
#include "parsers/tokenizer/markup/markup_parser.hpp"
#include "parsers/tokenizer/markup/template_blocks.hpp"
#include "parsers/tokenizer/markup/template_tags.hpp"
#include "parsers/tokenizer/trees/lexeme_writer.hpp"

namespace clonewheel::parsers {
namespace {

/// A whole text as the grammar read it. Its units are sorted by their first lexemes.
struct ParsedMarkup {
    const Rules& rules;
    const MarkupRules& markup_rules;
    std::vector<TemplateTag> tags;
    Draft draft;
};

/// Those of `sorted` whose `key` is at least `begin` and below `end`.
template <class Item>
std::span<const Item> between(const std::vector<Item>& sorted, std::uint32_t begin, std::uint32_t end,
                              const auto& key) {
    return {std::ranges::lower_bound(sorted, begin, {}, key), std::ranges::lower_bound(sorted, end, {}, key)};
}

std::uint32_t first_lexeme(const DraftUnit& unit) {
    return unit.lexemes.begin;
}

/// Makes the draft of the markup between two embedded elements.
class PartWriter {
public:
    PartWriter(const ParsedMarkup& parsed, ByteRange text)
        : parsed_(parsed),
          text_(text),
          tags_(between(parsed.tags, text.begin, text.end,
                        [](const TemplateTag& tag) { return tag.text.begin; })),
          part_{.text = parsed.draft.text.substr(text.begin, text.end - text.begin)} {}

    Draft write() {
        const std::vector<Lexeme>& all = parsed_.draft.lexemes;
        const auto own = between(all, text_.begin, text_.end, &Lexeme::begin);
        const auto first = static_cast<std::uint32_t>(own.data() - all.data());
        const TokenRange lexemes{first, first + static_cast<std::uint32_t>(own.size())};
        std::vector<std::uint32_t> moved_to;
        for (std::uint32_t at = lexemes.begin; at < lexemes.end; ++at) {
            moved_to.push_back(part_.size());
            add(at);
        }
        moved_to.push_back(part_.size());
        const auto moved = [&](TokenRange range) {
            return TokenRange{moved_to[range.begin - lexemes.begin], moved_to[range.end - lexemes.begin]};
        };
        for (const DraftUnit& unit : between(parsed_.draft.units, lexemes.begin, lexemes.end, first_lexeme)) {
            if (lexemes.contains(unit.lexemes))
                part_.units.push_back({moved(unit.lexemes), unit.reliability});
        }
        add_template_units(part_, tags_in_text_, parsed_.markup_rules);
        for (const Marker marker : between(parsed_.draft.markers, text_.begin, text_.end, &Marker::offset))
            part_.markers.push_back({marker.offset - text_.begin, marker.is_on});
        std::ranges::stable_sort(part_.markers, {}, &Marker::offset);
        return std::move(part_);
    }

private:
    void add(std::uint32_t index) {
        Lexeme lexeme = parsed_.draft.lexemes[index];
        lexeme.end = std::min(lexeme.end, text_.end);  // after a syntax error, it may run into an element
        const std::string_view spelling = parsed_.draft.spelling(lexeme);
        if (lexeme.kind == LexemeKind::Symbol && is_one_of(spelling, {"<", "</", ">", "/>"}))
            is_in_tag_ = spelling[0] == '<';
        // Formatters add the slash of `<br />`, and the quotes round a value.
        if (spelling == "/>") lexeme = symbol_at(lexeme.end - 1, lexeme.end, parsed_.rules.characters['>']);
        if (is_value(index) && spelling.size() > 2 && is_one_of(spelling.substr(0, 1), {"\"", "'"})) {
            ++lexeme.begin;
            --lexeme.end;
        }
        if (is_value(index) && holds_code(parsed_.draft.spelling(index - 2)))
            return add_code({lexeme.begin, lexeme.end});
        const std::uint32_t end = lexeme.end;
        for (; !tags_.empty() && tags_.front().text.begin < end; tags_ = tags_.subspan(1)) {
            const TemplateTag& tag = tags_.front();
            if (tag.text.begin < lexeme.begin || tag.text.end > end) continue;
            lexeme.end = tag.text.begin;
            add_markup(lexeme);
            add_tag(tag);
            lexeme.begin = tag.text.end;
        }
        lexeme.end = end;
        add_markup(lexeme);
    }

    [[nodiscard]] bool is_value(std::uint32_t index) const {
        const Draft& draft = parsed_.draft;
        return is_in_tag_ && index >= 2 && draft.lexemes[index].kind == LexemeKind::Literal &&
               draft.spelling(index - 1) == "=";
    }

    [[nodiscard]] bool holds_code(std::string_view attribute) const {
        return std::ranges::any_of(parsed_.markup_rules.code_attributes,
                                   [&](std::string_view start) { return attribute.starts_with(start); });
    }

    void add_markup(Lexeme lexeme) {
        const std::string_view text = parsed_.draft.text;
        while (lexeme.begin < lexeme.end && is_space(text[lexeme.begin])) ++lexeme.begin;
        while (lexeme.begin < lexeme.end && is_space(text[lexeme.end - 1])) --lexeme.end;
        if (lexeme.begin == lexeme.end) return;
        if (lexeme.kind == LexemeKind::Label) {
            // `<DIV>` is a `div`, but `<Button>` is a component.
            const std::string_view word = parsed_.draft.spelling(lexeme);
            const bool has_small =
                std::ranges::any_of(word, [](char byte) { return byte >= 'a' && byte <= 'z'; });
            if (const SymbolId* known = parsed_.markup_rules.words.find(has_small ? word : lower_case(word)))
                lexeme = symbol_at(lexeme.begin, lexeme.end, *known);
        }
        push(lexeme, 0);
    }

    void add_tag(const TemplateTag& tag) {
        if (tag.is_comment) {
            Draft comment{.text = slice(tag.text)};
            MarkerFinder(comment.text).read_comment(0, tag.text.end - tag.text.begin, comment);
            return take(comment, tag.text.begin);
        }
        const std::uint32_t first = part_.size();
        add_code(tag.text);
        if (!is_in_tag_ && first < part_.size()) tags_in_text_.push_back({first, part_.size()});
    }

    /// A tag holds only a piece of a statement, so it is split into words and operators without a grammar.
    void add_code(ByteRange range) {
        Draft code{.text = slice(range)};
        LexemeWriter(parsed_.rules, code).add_raw_text(0, range.end - range.begin, true);
        take(code, range.begin);
    }

    void take(const Draft& other, std::uint32_t origin) {
        for (const Lexeme& lexeme : other.lexemes) push(lexeme, origin);
        for (const Marker marker : other.markers)
            part_.markers.push_back({origin + marker.offset - text_.begin, marker.is_on});
    }

    void push(Lexeme lexeme, std::uint32_t origin) {
        lexeme.begin = origin + lexeme.begin - text_.begin;
        lexeme.end = origin + lexeme.end - text_.begin;
        part_.lexemes.push_back(lexeme);
    }

    [[nodiscard]] std::string_view slice(ByteRange range) const {
        return parsed_.draft.text.substr(range.begin, range.end - range.begin);
    }

    const ParsedMarkup& parsed_;
    ByteRange text_;
    std::span<const TemplateTag> tags_;  ///< those that are still to come
    Draft part_;
    bool is_in_tag_ = false;  ///< between `<` and `>`
    std::vector<TokenRange> tags_in_text_;
};

}  // namespace

std::vector<MarkupPart> read_markup(std::string_view text, const Language& language, const Rules& rules,
                                    const MarkupRules& markup_rules, Parser& parser) {
    ParsedMarkup parsed{rules, markup_rules, template_tags_in(text, markup_rules)};
    std::string masked = masked_markup(text, parsed.tags);
    const std::vector<EmbeddedElement> elements = embedded_elements(masked, markup_rules);
    for (const EmbeddedElement& element : elements) mask_element(masked, element.text);
    // A comment that is never closed runs to the end, which the grammar would find out again and again.
    const std::size_t last_closer = masked.rfind("-->");
    masked.resize(std::min(masked.find("<!--", last_closer == masked.npos ? 0 : last_closer), masked.size()));
    parsed.draft = parse_markup(masked, rules, parser);
    parsed.draft.text = text;

    std::vector<MarkupPart> parts;
    std::uint32_t begin = 0;
    const auto add_markup_until = [&](std::size_t end) {
        const ByteRange range{begin, static_cast<std::uint32_t>(end)};
        parts.push_back({{range, &language}, PartWriter(parsed, range).write()});
    };
    for (const EmbeddedElement& element : elements) {
        add_markup_until(element.text.begin);
        parts.push_back({element.contents});
        begin = element.text.end;
    }
    add_markup_until(text.size());
    return parts;
}

}  // namespace clonewheel::parsers
