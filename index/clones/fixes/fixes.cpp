#include "index/clones/fixes/fixes.hpp"

#include <algorithm>
#include <utility>

#include "index/clones/fixes/thresholds.hpp"
#include "index/clones/syntax/signature.hpp"

namespace clonewheel::clones {
namespace {

using Names = std::set<std::string_view>;

std::size_t uses_of(std::string_view name, const TokenStream& code, TokenRange tokens) {
    std::size_t uses = 0;
    for (std::uint32_t at = tokens.begin; at < tokens.end; ++at) uses += name_at(code, at) == name ? 1 : 0;
    return uses;
}

bool share_a_name(const Names& some, const Names& others) {
    return std::ranges::any_of(some, [&](std::string_view name) { return others.contains(name); });
}

/// How many of some tokens are literals that are long enough to be a message or a key.
std::size_t long_values_among(std::span<const std::uint32_t> tokens, const TokenStream& code) {
    return std::ranges::count_if(tokens, [&](std::uint32_t token) {
        const auto [start, end] = code.layout[token];
        return code.tokens[token].is_literal() &&
               (end.line > start.line || end.column - start.column > kLongestPlainValue);
    });
}

/// Whether edits are about the texts and data of one copy: they only reword some, or bring several.
bool is_about_values(std::span<const Edit> edits, const EditedFile& file, const SymbolKinds& kinds) {
    bool adds_branch = false;
    std::size_t size = 0;
    std::size_t removed = 0;
    std::size_t added = 0;
    for (const Edit& edit : edits) {
        size += edit.size();
        removed += long_values_among(edit.removed, *file.before);
        added += long_values_among(edit.added, *file.after);
        for (const std::uint32_t token : edit.added)
            adds_branch |= kinds(file.after->tokens[token]) == SymbolKind::Control;
    }
    return removed + added == size || (added > removed + kMostNewValues && !adds_branch);
}

/// The edits within one function.
class EditedFunction {
public:
    EditedFunction(std::span<const Edit> edits, TokenRange before, const EditedFile& file,
                   const Vocabulary& vocabulary, const SymbolKinds& kinds)
        : file_(file),
          vocabulary_(vocabulary),
          kinds_(kinds),
          before_(before),
          after_{
              edits.front().after.begin -
                  std::min(edits.front().after.begin, edits.front().before.begin - before.begin),
              std::min(file.after->size(), edits.back().after.end + (before.end - edits.back().before.end))},
          edits_(edits.begin(), edits.end()) {
        for (const Edit& edit : edits_) find_renames(edit);
        for (Edit& edit : edits_) compare_tokens(edit, file, earlier_names_);
    }

    void add_fixes(std::vector<Fix>& fixes) const {
        std::vector<Traits> traits;
        traits.reserve(edits_.size());
        const Names names_before = names_in(*file_.before, before_);
        const Names names_after = names_in(*file_.after, after_);
        for (const Edit& edit : edits_) traits.push_back(traits_of(edit, names_before, names_after));
        for (std::size_t first = 0, last = 0; first < edits_.size(); first = ++last) {
            if (edits_[first].size() == 0) continue;
            for (std::size_t at = first; at <= last; ++at)
                last = std::max(last, last_linked_to(at, first, traits));
            const std::span<const Edit> linked = std::span(edits_).subspan(first, last + 1 - first);
            if (is_fix(linked))
                fixes.push_back({&file_, before_, {linked.begin(), linked.end()}, earlier_names_});
        }
    }

private:
    /// What can tie an edit to another.
    struct Traits {
        Names variables;  ///< that it uses, of those that the change brings to the function or takes from it
        Names removed;
        Names added;
        int nesting = 0;  ///< how many more brackets it leaves open
    };

    /// A name was renamed if all its uses went over to a new name. With only one use, that could also be the
    /// choice of another function or constant, but hardly of a variable that was not there.
    [[nodiscard]] bool is_renamed(TokenPair tokens) const {
        const std::string_view from = name_at(*file_.before, tokens.left);
        const std::string_view to = name_at(*file_.after, tokens.right);
        const auto is_renamed_in = [&](TokenRange before, TokenRange after, std::size_t least_uses) {
            return uses_of(to, *file_.before, before) == 0 && uses_of(from, *file_.after, after) == 0 &&
                   uses_of(from, *file_.before, before) >= least_uses;
        };
        const TokenRange whole_file{0, file_.before->size()};
        const bool is_new_variable = is_variable(*file_.after, tokens.right, vocabulary_) &&
                                     uses_of(to, *file_.before, whole_file) == 0;
        return is_renamed_in(before_, after_, is_new_variable ? 1 : 2) ||
               is_renamed_in(whole_file, {0, file_.after->size()}, 2);
    }

    void find_renames(const Edit& edit) {
        for (const auto& [left, right] : gaps_in(edit, file_, {})) {
            if (left.size() != right.size()) continue;
            for (TokenPair at{left.begin, right.begin}; at.left < left.end; ++at.left, ++at.right) {
                const std::string_view from = name_at(*file_.before, at.left);
                const std::string_view to = name_at(*file_.after, at.right);
                if (!from.empty() && !to.empty() && !earlier_names_.contains(to) && is_renamed(at))
                    earlier_names_[to] = from;
            }
        }
    }

    [[nodiscard]] Traits traits_of(const Edit& edit, const Names& names_before,
                                   const Names& names_after) const {
        Traits traits;
        const auto add = [&](const TokenStream& code, std::uint32_t token, Names& names,
                             const Names& other_version) {
            const std::string_view name = name_at(code, token);
            if (!name.empty()) names.insert(name);
            if (is_variable(code, token, vocabulary_) && !other_version.contains(name))
                traits.variables.insert(name);
            return kinds_.nesting(code.tokens[token]);
        };
        for (const std::uint32_t token : edit.removed)
            traits.nesting -= add(*file_.before, token, traits.removed, names_after);
        for (const std::uint32_t token : edit.added)
            traits.nesting += add(*file_.after, token, traits.added, names_before);
        return traits;
    }

    /// Two edits belong together if they are close, if one declares what the other uses or closes what it
    /// opens, or if code has moved from the one to the other.
    [[nodiscard]] std::size_t last_linked_to(std::size_t edit, std::size_t first,
                                             std::span<const Traits> traits) const {
        int nesting = 0;
        for (std::size_t at = first; at <= edit; ++at) nesting += traits[at].nesting;
        for (std::size_t other = edits_.size() - 1; other > edit; --other) {
            const bool is_close = edits_[other].before.begin - edits_[edit].before.end <= kCloseEdits &&
                                  edits_[other].size() > 0;
            if (is_close || (nesting != 0 && other == edit + 1) ||
                share_a_name(traits[edit].variables, traits[other].variables) ||
                share_a_name(traits[edit].removed, traits[other].added) ||
                share_a_name(traits[edit].added, traits[other].removed))
                return other;
        }
        return edit;
    }

    /// A change of the signature is no fix, since a copy could not take it without its callers.
    [[nodiscard]] bool is_fix(std::span<const Edit> edits) const {
        const std::uint32_t body = signature_of(*file_.before, vocabulary_, before_).tokens.end;
        const auto changes_signature = [&](const Edit& edit) {
            const auto kept = std::ranges::find(edit.kept, body - 1, &TokenPair::left);
            return edit.before.begin < body && edit.size() > 0 &&
                   (kept == edit.kept.end() || (!edit.removed.empty() && edit.removed.front() < body) ||
                    (!edit.added.empty() && edit.added.front() < kept->right));
        };
        const auto switches_code_off = [&](const Edit& edit) {
            return std::ranges::count(file_.after->slice(edit.after), Token::of_symbol(SymbolId::Separator)) >
                   0;
        };
        std::size_t size = 0;
        for (const Edit& edit : edits) size += edit.size();
        return size <= kLargestFix && !is_about_values(edits, file_, kinds_) &&
               std::ranges::none_of(edits, changes_signature) &&
               std::ranges::none_of(edits, switches_code_off);
    }

    const EditedFile& file_;
    const Vocabulary& vocabulary_;
    const SymbolKinds& kinds_;
    TokenRange before_;
    TokenRange after_;
    std::vector<Edit> edits_;
    EarlierNames earlier_names_;
};

}  // namespace

std::vector<Fix> fixes_among(std::span<const Edit> edits, const EditedFile& file,
                             const Vocabulary& vocabulary, const SymbolKinds& kinds) {
    const UnitTree units(*file.before, vocabulary);
    std::vector<Fix> fixes;
    while (!edits.empty()) {
        const TokenRange function = function_at(edits.front().before, *file.before, units);
        const auto end = std::ranges::find_if(edits, [&](const Edit& edit) {
            return function_at(edit.before, *file.before, units) != function;
        });
        const std::span<const Edit> within(edits.begin(), end);
        if (!function.empty()) EditedFunction(within, function, file, vocabulary, kinds).add_fixes(fixes);
        edits = edits.subspan(within.size());
    }
    return fixes;
}

TokenRange function_at(TokenRange tokens, const TokenStream& code, const UnitTree& units) {
    TokenRange function;
    if (tokens.begin >= code.size()) return function;
    for (const Unit* unit = units.around(tokens.begin); unit != nullptr; unit = units.parent(*unit)) {
        if (unit->is_function && unit->tokens.contains(tokens) && tokens.end > unit->tokens.begin)
            function = unit->tokens;
    }
    return function;
}

std::set<std::string_view> names_in(const TokenStream& code, TokenRange tokens) {
    Names names;
    for (const Token token : code.slice(tokens)) {
        if (token.is_name()) names.insert(code.names[token.name()]);
    }
    return names;
}

bool is_variable(const TokenStream& code, std::uint32_t token, const Vocabulary& vocabulary) {
    const std::string_view name = name_at(code, token);
    return !name.empty() && name[0] != '.' && (name[0] < 'A' || name[0] > 'Z') &&
           (token + 1 == code.size() || spelling_of(code, vocabulary, token + 1) != "(");
}

}  // namespace clonewheel::clones
