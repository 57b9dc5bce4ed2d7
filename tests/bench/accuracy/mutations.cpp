#include "tests/bench/accuracy/mutations.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>

namespace clonewheel::bench {
namespace {

bool can_be_renamed(const Word& word) {
    static const std::set<std::string_view> built_in{"bool",     "boolean", "byte", "char",  "double",
                                                     "float",    "int",     "long", "short", "signed",
                                                     "unsigned", "var",     "void"};
    return word.token.is_name() && !built_in.contains(word.text);
}

/// The uses of each parameter and local variable: the names that are somewhere assigned, or stand last in a
/// part of the header, and are never a member, a type or a callee.
std::vector<std::vector<std::size_t>> variables_of(const std::vector<Word>& words) {
    std::map<std::uint32_t, std::vector<std::size_t>> uses;
    std::set<std::uint32_t> bound;
    std::set<std::uint32_t> other;
    bool in_header = true;
    for (std::size_t at = 1; at + 1 < words.size(); ++at) {
        in_header = in_header && words[at].text != "{" && !words[at].token.is(SymbolId::BlockStart);
        if (!can_be_renamed(words[at])) continue;
        const std::uint32_t name = words[at].token.name();
        const std::string& before = words[at - 1].text;
        const std::string& after = words[at + 1].text;
        uses[name].push_back(at);
        if (after == "=" || (in_header && (after == "," || after == ")"))) bound.insert(name);
        const bool is_type = before == "struct" || before == "<" ||
                             (words[at + 1].token.is_name() && words[at + 1].gap == " ");
        if (words[at].is_member || after == "(" || is_type) other.insert(name);
    }
    std::vector<std::vector<std::size_t>> variables;
    for (const std::uint32_t name : bound) {
        if (!other.contains(name)) variables.push_back(uses[name]);
    }
    return variables;
}

}  // namespace

bool Mutator::reformat(Function& copy) {
    bool in_directive = false;
    for (Word& word : std::span(copy.words).subspan(1)) {
        const bool starts_line = word.gap.find('\n') != std::string::npos;
        if (word.text.empty()) continue;
        if (starts_line) {
            in_directive = word.text.starts_with('#');
            if (below(3) == 0)
                word.gap.insert(word.gap.find('\n'), is_python_ ? "  # a remark\n" : " /* a remark */\n");
        } else if (word.gap == " " && below(4) == 0) {
            word.gap = is_python_ || in_directive ? "   " : "\n" + copy.indent + "      ";
        }
    }
    return true;
}

bool Mutator::rename(Function& copy) {
    for (Word& word : copy.words) {
        if (can_be_renamed(word)) word.text += "_2";
    }
    return true;
}

std::vector<Word> Mutator::new_statement(const std::string& gap) {
    const Function* donor = &donors_[below(donors_.size())];
    while (donor->statements.empty()) donor = &donors_[below(donors_.size())];
    const TokenRange statement = donor->statements[below(donor->statements.size())];
    std::vector<Word> words(donor->words.begin() + statement.begin, donor->words.begin() + statement.end);
    words.front().gap = gap.substr(gap.rfind('\n'));
    return words;
}

bool Mutator::edit(Function& copy) {
    enum class Edit { Add, Replace, Remove };
    std::vector<TokenRange> places = copy.statements;
    if (places.empty()) return false;
    rename(copy);
    const std::size_t edits = 1 + below(copy.code_lines / 4);
    while (places.size() > edits)
        places.erase(places.begin() + static_cast<std::ptrdiff_t>(below(places.size())));
    for (auto place = places.rbegin(); place != places.rend(); ++place) {
        const bool starts_block =
            copy.words[place->begin - 1].token.is(SymbolId::BlockStart);  // it may not be emptied
        const auto edit = static_cast<Edit>(below(starts_block ? 2 : 3));
        const std::vector<Word> added = new_statement(copy.words[place->begin].gap);
        if (edit != Edit::Add)
            copy.words.erase(copy.words.begin() + place->begin, copy.words.begin() + place->end);
        if (edit != Edit::Remove)
            copy.words.insert(copy.words.begin() + place->begin, added.begin(), added.end());
    }
    return true;
}

bool Mutator::forget(Function& copy, std::string& forgotten) {
    auto variables = variables_of(copy.words);
    std::erase_if(variables, [](const auto& uses) { return uses.size() < 3; });
    if (variables.empty()) return false;
    const std::vector<std::size_t>& uses = variables[below(variables.size())];
    Word& word = copy.words[uses[1 + below(uses.size() - 1)]];
    forgotten = word.text;
    rename(copy);
    word.text = forgotten;
    return true;
}

bool Mutator::merge(Function& copy) {
    const auto variables = variables_of(copy.words);
    if (variables.size() < 2) return false;
    rename(copy);
    const std::size_t kept = below(variables.size());
    const std::size_t lost = (kept + 1 + below(variables.size() - 1)) % variables.size();
    for (const std::size_t use : variables[lost])
        copy.words[use].text = copy.words[variables[kept].front()].text;
    return true;
}

}  // namespace clonewheel::bench
