#include "index/clones/syntax/symbol_kinds.hpp"

#include <algorithm>
#include <initializer_list>

namespace clonewheel::clones {
namespace {

SymbolKind kind_of(std::string_view spelling) {
    const auto is = [&](std::initializer_list<std::string_view> all) {
        return std::ranges::count(all, spelling) > 0;
    };
    if (std::ranges::count(kOpeningBrackets, spelling) > 0 || is({"<block>"})) return SymbolKind::Opening;
    if (std::ranges::count(kClosingBrackets, spelling) > 0 || is({"</block>"})) return SymbolKind::Closing;
    if (is({",", ";", "<line-end>"})) return SymbolKind::Separator;
    if (is({".", "?.", "&.", "->", "?->"})) return SymbolKind::Accessor;
    if (is({"&&", "||", "+", "|", "<<", "and", "or", "|>", "%>%", "<>", "-and", "-or"}))
        return SymbolKind::Connective;
    if (is({"=", ":=", "<-", "<<-"})) return SymbolKind::Assignment;
    if (is({":"})) return SymbolKind::Colon;
    if (is({"if", "unless", "guard", "for", "foreach", "while", "until", "do", "loop", "switch", "match",
            "when", "case", "try", "with", "select", "cond", "receive"}))
        return SymbolKind::Control;
    return is({"else", "elif", "elsif", "elseif", "rescue", "ensure"}) ? SymbolKind::NextBranch
                                                                       : SymbolKind::Other;
}

}  // namespace

SymbolKinds::SymbolKinds(const Vocabulary& vocabulary) {
    for (std::uint32_t id = 0; id < vocabulary.size(); ++id)
        kinds_.push_back(kind_of(vocabulary.spelling(SymbolId{id})));
}

}  // namespace clonewheel::clones
