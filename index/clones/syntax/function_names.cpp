#include "index/clones/syntax/function_names.hpp"

#include "index/clones/syntax/signature.hpp"

namespace clonewheel::clones {
namespace {

class FunctionNameFinder {
public:
    FunctionNameFinder(const TokenStream& code, const Vocabulary& vocabulary, const UnitTree& unit_tree)
        : code_(code), vocabulary_(vocabulary), unit_tree_(unit_tree) {}

    [[nodiscard]] FunctionName name_at(TokenRange fragment) const {
        FunctionName outermost;  // as `Page` in `const Page = memo(() => {`
        for (const Unit* unit = first_unit(fragment); unit != nullptr; unit = unit_tree_.parent(*unit)) {
            if (!unit->is_function) continue;
            const bool holds_all = fragment.end <= unit->tokens.end;
            if (std::string name = own_name(*unit); !name.empty()) return {name, holds_all};
            outermost = {declared_name(unit_tree_.parent(*unit)), holds_all};
        }
        return outermost;
    }

private:
    [[nodiscard]] std::string_view spelling(std::uint32_t token) const {
        return spelling_of(code_, vocabulary_, token);
    }

    /// The innermost unit at the start; or the lambda that it declares.
    [[nodiscard]] const Unit* first_unit(TokenRange fragment) const {
        const Unit* unit = unit_tree_.around(fragment.begin);
        if (unit == nullptr || unit->is_function) return unit;
        for (const Unit& inner : unit_tree_.starting_in(unit->tokens)) {
            if (&inner < unit) continue;
            if (inner.tokens.end != unit->tokens.end) break;
            if (inner.is_function) return is_assigned(inner) ? &inner : unit;
        }
        return unit;
    }

    [[nodiscard]] bool is_assigned(const Unit& lambda) const {
        const std::string_view before = lambda.tokens.begin > 1 ? spelling(lambda.tokens.begin - 1) : "";
        return before == "=" || before == ":=" || before == "<-" || before == "<<-" || before == ":";
    }

    [[nodiscard]] std::string own_name(const Unit& function) const {
        const Signature signature = signature_of(code_, vocabulary_, function.tokens);
        std::string name;
        for (std::uint32_t at = signature.name.begin; at < signature.name.end; ++at) {
            const bool is_parameter = signature.is_selector && at > signature.name.begin &&
                                      spelling(at) != ":" && spelling(at + 1) != ":";
            if (!is_parameter) name += spelling(at);
        }
        if (!name.empty() || !is_assigned(function)) return name;
        if (spelling(function.tokens.begin - 1) != ":") name = declared_name(unit_tree_.parent(function));
        const std::uint32_t target = function.tokens.begin - 2;
        return name.empty() && code_.tokens[target].is_name() ? std::string(spelling(target)) : name;
    }

    /// The name that a statement declares, such as `f` in `const f: Type = …`; else empty.
    [[nodiscard]] std::string declared_name(const Unit* statement) const {
        if (statement == nullptr || statement->tokens.size() < 2 ||
            !code_.tokens[statement->tokens.begin + 1].is_name())
            return {};
        const std::string_view keyword = spelling(statement->tokens.begin);
        const bool declares = keyword == "const" || keyword == "let" || keyword == "var" || keyword == "val";
        const std::string_view name = spelling(statement->tokens.begin + 1);
        return declares && name != "_" ? std::string(name) : std::string();
    }

    const TokenStream& code_;
    const Vocabulary& vocabulary_;
    const UnitTree& unit_tree_;
};

}  // namespace

FunctionName FunctionNames::of(const Occurrence& fragment) {
    const SourceFile& file = corpus_[fragment.file];
    if (!file.has_spellings()) return {};
    const UnitTree& unit_tree =
        unit_trees_.try_emplace(fragment.file, file.code(), *corpus_.vocabulary).first->second;
    return FunctionNameFinder(file.code(), *corpus_.vocabulary, unit_tree).name_at(fragment.tokens);
}

}  // namespace clonewheel::clones
