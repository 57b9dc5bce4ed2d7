#include "parsers/files/roles/licence.hpp"

#include <algorithm>
#include <array>

#include "parsers/files/text/lines.hpp"

namespace clonewheel::files {
namespace {

constexpr std::size_t kOpeningWords = 12;

/// Words in a copyright line that tell no owner from another. The GPL's own text is the Foundation's.
bool is_common_word(std::string_view word) {
    static constexpr std::array<std::string_view, 30> kWords{
        "all",       "and",         "author",     "authors",  "com",        "contributors",
        "copyright", "corporation", "developers", "for",      "foundation", "free",
        "fsf",       "gmbh",        "gmail",      "http",     "https",      "inc",
        "llc",       "ltd",         "name",       "org",      "other",      "present",
        "project",   "reserved",    "rights",     "software", "team",       "the"};
    return word.size() < 3 || std::ranges::count(kWords, word) > 0;
}

bool share_any(const std::set<std::string>& some, const std::set<std::string>& others) {
    return std::ranges::any_of(some, [&](const std::string& one) { return others.contains(one); });
}

}  // namespace

void Licence::add(std::string_view file_name, std::string_view text) {
    std::string opening;
    std::size_t opening_words = 0;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        const std::vector<std::string> words = words_in(line);
        const bool names_owner =
            (words[0] == "copyright" || lower_case(line).find("copyright (c)") != line.npos) &&
            (line.find("19") != line.npos || line.find("20") != line.npos ||
             lower_case(line).find("copyright (c)") != line.npos) &&
            line.find("year>") == line.npos && line.find("yyyy") == line.npos;
        for (const std::string& word : words) {
            if (names_owner && !is_common_word(word)) owner_words_.insert(word);
            if (!word.empty() && opening_words++ < kOpeningWords) opening += word + ' ';
        }
    }
    if (opening.empty()) return;
    openings_.insert(opening);
    if (file_name.find_first_of("-_") == file_name.npos) main_openings_.insert(opening);
}

bool Licence::belongs_to(const Licence& project, std::string_view name) const {
    if (owner_words_.empty())
        return share_any(openings_,
                         project.main_openings_.empty() ? project.openings_ : project.main_openings_);
    return share_any(owner_words_, project.owner_words_) || owner_words_.contains(lower_case(name));
}

}  // namespace clonewheel::files
