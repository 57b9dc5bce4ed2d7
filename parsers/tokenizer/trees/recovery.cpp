#include "parsers/tokenizer/trees/recovery.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/trees/masks.hpp"
#include "parsers/tokenizer/trees/tree_reader.hpp"

namespace clonewheel::parsers {
namespace {

/// An error that takes in this many lines has spread beyond its cause.
constexpr std::ptrdiff_t kMinLinesOfWideError = 4;
/// Each line that is hidden from the grammar costs one more parse of the file.
constexpr std::size_t kMaxHiddenLines = 4;

/// Where the paragraph ends that starts at `from`: before the next unindented word that follows
/// an empty line.
std::size_t end_of_paragraph(std::string_view text, std::size_t from) {
    for (std::size_t at = text.find("\n\n", from); at != std::string_view::npos;
         at = text.find("\n\n", at + 1)) {
        if (at + 2 < text.size() &&
            (is_word_byte(text[at + 2]) || is_one_of(text.substr(at + 2, 1), {"@", "/"})))
            return at + 2;
    }
    return text.size();
}

/// One way to parse a text.
struct Attempt {
    const Grammar* grammar = nullptr;
    std::optional<std::string> masked;  ///< what the grammar is shown in place of the text; see masks.hpp
    std::vector<ByteRange> hidden;      ///< the lines that are blank in it, in order
    bool by_paragraphs = false;
};

struct Reading {
    Attempt attempt;
    Draft draft;
    std::uint64_t damage = 0;
    /// Where the likely cause of the first error stands that has spread, if one has.
    std::optional<std::uint32_t> cause;
};

class Recovery {
public:
    Recovery(std::string_view text, const Rules& rules, Parser& parser)
        : text_(text), rules_(rules), parser_(parser) {}

    Draft run() {
        const bool is_hinted = std::ranges::any_of(rules_.second_grammar_if, [&](std::string_view hint) {
            return text_.find(hint) != std::string_view::npos;
        });
        const Grammar& likely = is_hinted ? rules_.grammars.back() : rules_.grammars.front();
        const Grammar& other = is_hinted ? rules_.grammars.front() : rules_.grammars.back();
        best_ = read({&likely, mask_before_parsing(text_, rules_)});
        for (const Mask mask : masks_after_errors()) {
            if (best_.damage == 0) break;
            if (auto masked = mask(shown(), rules_)) try_instead({&likely, std::move(masked)});
        }
        if (best_.damage > 0 && &other != &likely) try_instead({&other, best_.attempt.masked});
        // Semicolons and braces tell the statements around an error well enough.
        if (!rules_.has_terminator) contain_errors();
        return std::move(best_.draft);
    }

private:
    [[nodiscard]] std::string_view shown() const {
        return best_.attempt.masked ? *best_.attempt.masked : text_;
    }

    void contain_errors() {
        while (best_.cause && best_.attempt.hidden.size() < kMaxHiddenLines &&
               try_hiding_line_at(*best_.cause)) {
        }
        if (!best_.cause) return;
        Attempt attempt = best_.attempt;
        attempt.by_paragraphs = true;
        try_instead(std::move(attempt));
    }

    bool try_hiding_line_at(std::uint32_t offset) {
        const ByteRange line{static_cast<std::uint32_t>(text_.substr(0, offset).rfind('\n') + 1),
                             static_cast<std::uint32_t>(std::min(text_.find('\n', offset), text_.size()))};
        Attempt attempt{best_.attempt.grammar, std::string(shown()), best_.attempt.hidden};
        std::fill(attempt.masked->begin() + line.begin, attempt.masked->begin() + line.end, ' ');
        attempt.hidden.insert(std::ranges::lower_bound(attempt.hidden, line.begin, {}, &ByteRange::begin),
                              line);
        return try_instead(std::move(attempt));
    }

    bool try_instead(Attempt attempt) try {
        Reading reading = read(std::move(attempt));
        if (reading.damage >= best_.damage) return false;
        best_ = std::move(reading);
        return true;
    } catch (const LimitExceeded&) {
        return false;
    }

    Reading read(Attempt given) {
        Reading reading{std::move(given), {.text = text_}};
        const Attempt& attempt = reading.attempt;
        const std::string_view text = attempt.masked ? *attempt.masked : text_;
        LexemeWriter writer(rules_, reading.draft);
        auto hidden = attempt.hidden.begin();
        for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
            end = attempt.by_paragraphs ? end_of_paragraph(text, begin) : text.size();
            const Tree tree = parser_.parse(attempt.grammar->tables(), text.substr(begin, end - begin),
                                            static_cast<std::uint32_t>(begin));
            reading.damage += tree.damage;
            if (tree.damage > 0 && !reading.cause)
                reading.cause = cause_of_wide_error(tree.nodes, *attempt.grammar);
            const auto later = std::ranges::lower_bound(attempt.hidden, end, {}, &ByteRange::begin);
            read_tree(tree.nodes, {std::exchange(hidden, later), later}, *attempt.grammar, rules_, writer,
                      reading.draft);
        }
        return reading;
    }

    /// The parser often puts sound code before the cause into the same error, so an error within it is the
    /// better guess.
    [[nodiscard]] std::optional<std::uint32_t> cause_of_wide_error(std::span<const Node> nodes,
                                                                   const Grammar& grammar) const {
        const auto is_error = [&](const Node& node) {
            return (grammar.traits(node.kind, Grammar::kNoKind) & trait::Error) != 0;
        };
        for (std::uint32_t at = 0; at < nodes.size(); at = is_error(nodes[at]) ? nodes[at].next : at + 1) {
            const Node& node = nodes[at];
            if (!is_error(node) || std::ranges::count(text_.substr(node.begin, node.end - node.begin), '\n') <
                                       kMinLinesOfWideError)
                continue;
            const auto within = nodes.subspan(at + 1, node.next - at - 1);
            const auto inner = std::ranges::find_if(within, is_error);
            return inner == within.end() ? node.begin : inner->begin;
        }
        return std::nullopt;
    }

    std::string_view text_;
    const Rules& rules_;
    Parser& parser_;
    Reading best_;
};

}  // namespace

Draft parse_with_recovery(std::string_view text, const Rules& rules, Parser& parser) {
    return Recovery(text, rules, parser).run();
}

}  // namespace clonewheel::parsers
