#include "plugin/engine/fixes/rewrite.hpp"

#include <algorithm>
#include <optional>

#include "plugin/engine/fixes/indentation.hpp"

namespace clonewheel::engine {
namespace {

/// Some tokens of a text, and what stands around them. Positions are offsets.
struct Passage {
    Passage(const TokenizedText& of, TokenRange range) : text(of.text), tokens(range) {
        const auto has_text = [&](std::uint32_t token) { return clones::has_text(of.code.tokens[token]); };
        while (!tokens.empty() && !has_text(tokens.begin)) ++tokens.begin;
        while (!tokens.empty() && !has_text(tokens.end - 1)) --tokens.end;
        std::uint32_t previous = tokens.begin;
        std::uint32_t next = tokens.end;
        while (previous > 0 && !has_text(previous - 1)) --previous;
        while (next < of.code.size() && !has_text(next)) ++next;
        if (previous > 0) previous_end = text.offset(of.code.extent({previous - 1, previous}).end);
        next_begin = next < of.code.size() ? text.offset(of.code.layout[next].start) : text.all().size();
        gap_begin = previous > 0 ? std::min(next_line(previous_end), next_begin) : 0;
        gap_end = std::max(line_start(next_begin), gap_begin);
        if (tokens.empty()) return;
        begin = text.offset(of.code.extent(tokens).start);
        end = text.offset(of.code.extent(tokens).end);
    }

    [[nodiscard]] std::size_t line_start(std::size_t at) const { return text.start_of(text.line_at(at)); }
    [[nodiscard]] std::size_t next_line(std::size_t at) const { return text.start_of(text.line_at(at) + 1); }
    [[nodiscard]] bool starts_line() const { return previous_end <= line_start(begin); }
    [[nodiscard]] bool ends_line() const { return next_begin >= next_line(end); }

    /// What its first line has before it, and its last after it.
    [[nodiscard]] std::string_view head() const { return text.between(line_start(begin), begin); }
    [[nodiscard]] std::string_view tail() const { return text.between(end, next_line(end)); }
    /// The lines without tokens above and below it; or for an empty passage, at it.
    [[nodiscard]] std::string_view above() const { return lines(gap_begin, line_start(begin)); }
    [[nodiscard]] std::string_view below() const { return lines(next_line(end), gap_end); }
    [[nodiscard]] std::string_view gap() const { return lines(gap_begin, gap_end); }
    [[nodiscard]] std::string_view lines(std::size_t from, std::size_t to) const {
        return text.between(std::min(from, to), to);
    }

    const IndexedText& text;
    TokenRange tokens;  ///< the first and the last have text
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t previous_end = 0;  ///< of the token before it
    std::size_t next_begin = 0;    ///< of the token after it
    std::size_t gap_begin = 0;     ///< the start of the line after the previous token
    std::size_t gap_end = 0;       ///< the start of the line of the next token
};

struct Replacement {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::string text;
};

std::string_view text_of(const TokenizedText& source, std::uint32_t token) {
    const Extent extent = source.code.layout[token];
    return source.text.between(source.text.offset(extent.start), source.text.offset(extent.end));
}

/// The lines that `longer` has after those of `shorter`, or before them; none if it does not have those.
std::string_view after_prefix(std::string_view longer, std::string_view shorter) {
    return longer.starts_with(shorter) ? longer.substr(shorter.size()) : std::string_view();
}

std::string_view before_suffix(std::string_view longer, std::string_view shorter) {
    const std::string_view rest = longer.substr(0, longer.size() - std::min(longer.size(), shorter.size()));
    return longer.ends_with(shorter) && rest.ends_with('\n') ? rest : std::string_view();
}

/// Makes one edit of a fix in the copy.
class EditWriter {
public:
    EditWriter(const clones::CarriedFix& carried, std::size_t edit, const TokenizedText& copy,
               const TokenizedText& before, const TokenizedText& after)
        : edit_(carried.fix->edits[edit]),
          match_(carried.matches[edit]),
          renaming_(carried.renaming),
          copy_(copy),
          after_(after),
          removed_(before, edit_.before),
          added_(after, edit_.after),
          target_(copy, carried.lines_of(edit)),
          reindent_(before.text, line_to_go_by(removed_), copy.text, line_to_go_by(target_)) {}

    [[nodiscard]] std::optional<Replacement> write() const {
        if (added_.tokens.empty()) return removed_.tokens.empty() ? std::nullopt : std::optional(deletion());
        return removed_.tokens.empty() ? insertion() : replacement();
    }

private:
    /// Whether an insertion goes by the code after it, which starts a line, rather than by that before it.
    [[nodiscard]] bool matches_behind() const { return match_.behind > 0; }

    [[nodiscard]] std::uint32_t line_to_go_by(const Passage& passage) const {
        return passage.text.line_at(!passage.tokens.empty() ? passage.begin
                                    : matches_behind()      ? passage.next_begin
                                                            : passage.previous_end);
    }

    [[nodiscard]] std::string spelled_for_copy(std::uint32_t token) const {
        const auto kept = std::ranges::find(edit_.kept, token, &clones::TokenPair::right);
        if (kept != edit_.kept.end())
            return std::string(text_of(copy_, kept->left - edit_.before.begin + match_.at));
        const auto partner = renaming_.find(clones::name_at(after_.code, token));
        if (partner == renaming_.end() || partner->first == partner->second)
            return std::string(text_of(after_, token));
        return partner->second.substr(partner->second.starts_with('.') ? 1 : 0);
    }

    /// The added passage in the copy's names, with the text that stands before and after it.
    [[nodiscard]] std::string added_text(std::string_view head, bool starts_line,
                                         std::string_view tail) const {
        std::string text;
        std::size_t at = added_.begin;
        for (std::uint32_t token = added_.tokens.begin; token < added_.tokens.end; ++token) {
            if (!clones::has_text(after_.code.tokens[token])) continue;
            const Extent extent = after_.code.layout[token];
            // A character stands in for the token, so that a line which starts with it gets its indentation.
            const std::string_view space = token == added_.tokens.begin
                                               ? head
                                               : after_.text.between(at, after_.text.offset(extent.start));
            text += reindent_(std::string(space) + '.', starts_line && token == added_.tokens.begin);
            text.replace(text.size() - 1, 1, spelled_for_copy(token));
            at = after_.text.offset(extent.end);
        }
        return text + reindent_(std::string(after_.text.between(at, added_.end)).append(tail), false);
    }

    [[nodiscard]] Replacement deletion() const {
        if (!target_.starts_line() || !target_.ends_line()) return {target_.begin, target_.end, ""};
        return {target_.line_start(target_.begin), target_.next_line(target_.end), ""};
    }

    /// Comments that stood at the place keep their side of the new lines.
    [[nodiscard]] Replacement insertion() const {
        const bool is_below_comments = !removed_.gap().empty() && !added_.below().ends_with(removed_.gap()) &&
                                       added_.above().starts_with(removed_.gap());
        const bool is_above_comments = added_.below().ends_with(removed_.gap());
        const std::string_view above =
            is_above_comments ? added_.above() : after_prefix(added_.above(), removed_.gap());
        const std::string_view below =
            is_below_comments ? added_.below() : before_suffix(added_.below(), removed_.gap());
        const std::string text = added_text(std::string(above).append(added_.head()), true,
                                            std::string(added_.tail()).append(below));
        const std::size_t at = is_below_comments ? target_.gap_end : target_.gap_begin;
        return {at, at, at == target_.line_start(at) ? text : '\n' + text};
    }

    [[nodiscard]] Replacement replacement() const {
        const std::string_view above = after_prefix(added_.above(), removed_.above());
        const std::string_view below = before_suffix(added_.below(), removed_.below());
        const bool has_new_head =
            target_.starts_line() && (added_.head() != removed_.head() || !above.empty());
        const bool has_new_tail = target_.ends_line() && (added_.tail() != removed_.tail() || !below.empty());
        return {has_new_head ? target_.line_start(target_.begin) : target_.begin,
                has_new_tail ? target_.next_line(target_.end) : target_.end,
                added_text(has_new_head ? std::string(above).append(added_.head()) : "", has_new_head,
                           has_new_tail ? std::string(added_.tail()).append(below) : "")};
    }

    const clones::Edit& edit_;
    const clones::ContextMatch& match_;
    const clones::Renaming& renaming_;
    const TokenizedText& copy_;
    const TokenizedText& after_;
    Passage removed_;
    Passage added_;
    Passage target_;
    Reindenter reindent_;
};

}  // namespace

std::string rewritten(const TokenizedText& copy, std::span<const clones::CarriedFix> fixes,
                      const TokenizedText& before, const TokenizedText& after) {
    std::string text;
    std::size_t done = 0;
    for (const clones::CarriedFix& carried : fixes) {
        for (std::size_t edit = 0; edit < carried.matches.size(); ++edit) {
            const std::optional<Replacement> next = EditWriter(carried, edit, copy, before, after).write();
            if (!next) continue;
            text.append(copy.text.between(done, std::max(done, next->begin))).append(next->text);
            done = std::max(done, next->end);
        }
    }
    return text.append(copy.text.all().substr(done));
}

}  // namespace clonewheel::engine
