#include "parsers/tokenizer/markup/embedded_elements.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::string_view kSpaces = " \t\n\f";

/// Goes from one start tag to the next, in a text in lower case.
class TagScanner {
public:
    TagScanner(std::string_view text, const MarkupRules& rules) : text_(text), rules_(rules) {}

    struct StartTag {
        std::uint32_t begin = 0;
        std::string_view name;
        std::string_view label;  ///< what it says of its language
        bool has_contents = true;
    };

    [[nodiscard]] std::uint32_t offset() const { return static_cast<std::uint32_t>(at_); }

    /// Moves past the next one. Its name is empty at the end of the text.
    StartTag next() {
        for (move_to("<"); !rest().empty(); move_to("<")) {
            take('<');
            if (rest().starts_with("!--")) {
                move_to("-->");
            } else if (!rest().empty() && rest()[0] >= 'a' && rest()[0] <= 'z') {
                return read_tag();
            }
        }
        return {};
    }

    /// To the start of `mark`, or to the end of the text.
    void move_to(std::string_view mark) { at_ = std::min(text_.find(mark, at_), text_.size()); }
    void move_past(std::string_view mark) {
        move_to(mark);
        at_ = std::min(at_ + mark.size(), text_.size());
    }

private:
    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    void skip_spaces() { at_ = std::min(text_.find_first_not_of(kSpaces, at_), text_.size()); }

    bool take(char byte) {
        const bool is_next = rest().starts_with(byte);
        at_ += is_next ? 1 : 0;
        return is_next;
    }

    std::string_view take_until(std::string_view bytes) {
        const std::string_view taken = rest().substr(0, rest().find_first_of(bytes));
        at_ += taken.size();
        return taken;
    }

    std::string_view take_value() {
        skip_spaces();
        for (const std::string_view quote : {"\"", "'"}) {
            if (!take(quote[0])) continue;
            const std::string_view value = take_until(quote);
            take(quote[0]);
            return value;
        }
        return take_until(" \t\n\f>");
    }

    StartTag read_tag() {
        StartTag tag{offset() - 1};
        tag.name = take_until(" \t\n\f/>");
        for (skip_spaces(); !rest().empty() && !take('>'); skip_spaces()) {
            tag.has_contents = !take('/');
            const std::string_view attribute = take_until(" \t\n\f/>=");
            skip_spaces();
            const std::string_view value = take('=') ? take_value() : "";
            if (tag.label.empty() && std::ranges::count(rules_.language_attributes, attribute) > 0)
                tag.label = value;
        }
        return tag;
    }

    std::string_view text_;
    const MarkupRules& rules_;
    std::size_t at_ = 0;
};

}  // namespace

std::vector<EmbeddedElement> embedded_elements(std::string_view masked, const MarkupRules& rules) {
    const std::string lower = lower_case(masked);
    TagScanner scanner(lower, rules);
    std::vector<EmbeddedElement> elements;
    for (auto tag = scanner.next(); !tag.name.empty(); tag = scanner.next()) {
        const auto rule =
            std::ranges::find(rules.embedded, tag.name, [](const auto& line) { return line.front(); });
        if (rule == rules.embedded.end() || (rule->size() == 1 && (tag.label.empty() || tag.label == "html")))
            continue;
        Segment contents{{scanner.offset()}, language_labelled(tag.label.empty() ? rule->back() : tag.label)};
        if (tag.has_contents) scanner.move_to("</" + std::string(tag.name));
        contents.text.end = scanner.offset();
        if (tag.has_contents) scanner.move_past(">");
        elements.push_back({{tag.begin, scanner.offset()}, contents});
    }
    return elements;
}

void mask_element(std::string& masked, ByteRange element) {
    constexpr std::string_view kEmptyComment = "<!---->";
    const std::size_t size = element.end - element.begin;
    masked.replace(element.begin, size,
                   size < kEmptyComment.size()
                       ? std::string(size, ' ')
                       : "<!--" + std::string(size - kEmptyComment.size(), ' ') + "-->");
}

}  // namespace clonewheel::parsers
