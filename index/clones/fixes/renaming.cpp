#include "index/clones/fixes/renaming.hpp"

#include <algorithm>
#include <utility>

namespace clonewheel::clones {
namespace {

using Names = std::set<std::string_view>;

bool is_word_edge(std::string_view name, std::size_t at) {
    const auto is_small = [](char byte) { return byte >= 'a' && byte <= 'z'; };
    const auto is_capital = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
    if (at == 0 || at == name.size()) return true;
    return is_small(name[at]) ? !is_small(name[at - 1]) && !is_capital(name[at - 1])
                              : !is_capital(name[at]) || !is_capital(name[at - 1]);
}

/// The words in which two names differ: `src` and `sink`, for `pulse_src_init` and `pulse_sink_init`.
std::pair<std::string_view, std::string_view> differing_words(const Rename& rename) {
    const auto& [from, to] = rename;
    std::size_t prefix = std::ranges::mismatch(from, to).in1 - from.begin();
    while (!is_word_edge(from, prefix) || !is_word_edge(to, prefix)) --prefix;
    std::size_t suffix = std::mismatch(from.rbegin(), from.rend() - static_cast<std::ptrdiff_t>(prefix),
                                       to.rbegin(), to.rend() - static_cast<std::ptrdiff_t>(prefix))
                             .first -
                         from.rbegin();
    while (!is_word_edge(from, from.size() - suffix) || !is_word_edge(to, to.size() - suffix)) --suffix;
    return {from.substr(prefix, from.size() - prefix - suffix),
            to.substr(prefix, to.size() - prefix - suffix)};
}

/// Empty if `name` does not have the words `from`.
std::string with_words_replaced(std::string_view name, std::string_view from, std::string_view to) {
    for (std::size_t at = name.find(from); !from.empty() && at != name.npos; at = name.find(from, at + 1)) {
        if (is_word_edge(name, at) && is_word_edge(name, at + from.size()))
            return std::string(name).replace(at, from.size(), to);
    }
    return {};
}

class Renamer {
public:
    Renamer(const Fix& fix, std::span<const ContextMatch> matches, const Surroundings& copy)
        : in_original_(names_in(*fix.file->before, fix.function)),
          in_copy_(names_in(copy.code, copy.tokens)),
          in_file_of_copy_(names_in(copy.code, {0, copy.code.size()})) {
        for (const ContextMatch& match : matches) {
            for (const Rename& pair : match.names) {
                if (partners_.emplace(pair.from, pair.to).second && pair.from != pair.to)
                    ++words_[differing_words(pair)];
            }
        }
    }

    [[nodiscard]] std::optional<std::string> partner_of(std::string_view name, bool is_variable) const {
        if (const auto known = partners_.find(name); known != partners_.end())
            return std::string(known->second);
        const bool is_new_variable = is_variable && !in_original_.contains(name);
        for (const auto& [words, count] : words_) {
            std::string analogous = with_words_replaced(name, words.first, words.second);
            if (!analogous.empty() &&
                (in_file_of_copy_.contains(analogous) || (is_new_variable && count > 1)))
                return analogous;
        }
        if (is_variable && !is_new_variable && !in_copy_.contains(name)) return std::nullopt;
        // The copy may already use this name for something else.
        std::string free(name);
        if (is_new_variable &&
            std::ranges::any_of(partners_, [&](const auto& pair) { return pair.second == name; })) {
            for (int number = 2; in_copy_.contains(free); ++number)
                free = std::string(name) + std::to_string(number);
        }
        return free;
    }

private:
    Names in_original_;
    Names in_copy_;
    Names in_file_of_copy_;
    std::map<std::string_view, std::string_view> partners_;
    std::map<std::pair<std::string_view, std::string_view>, int> words_;  ///< with how many names differ so
};

}  // namespace

std::optional<Renaming> renaming_for(const Fix& fix, std::span<const ContextMatch> matches,
                                     const Surroundings& copy, const Vocabulary& vocabulary) {
    const Renamer renamer(fix, matches, copy);
    Renaming renaming;
    for (const Edit& edit : fix.edits) {
        for (const std::uint32_t token : edit.added) {
            const std::string_view name = name_at(*fix.file->after, token);
            if (name.empty() || renaming.contains(name)) continue;
            const auto earlier = fix.earlier_names.find(name);
            std::optional<std::string> partner =
                renamer.partner_of(earlier == fix.earlier_names.end() ? name : earlier->second,
                                   is_variable(*fix.file->after, token, vocabulary));
            if (!partner) return std::nullopt;
            renaming[name] = std::move(*partner);
        }
    }
    return renaming;
}

}  // namespace clonewheel::clones
