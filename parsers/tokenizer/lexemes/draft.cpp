#include "parsers/tokenizer/lexemes/draft.hpp"

#include <algorithm>

namespace clonewheel::parsers {

void Draft::drop_optional() {
    const auto goes = [](const Lexeme& lexeme) {
        return lexeme.significance == Significance::Optional || lexeme.significance == Significance::Joined;
    };
    if (std::ranges::none_of(lexemes, goes)) return;
    std::vector<std::uint32_t> kept_before(lexemes.size() + 1);
    std::uint32_t kept = 0;
    for (std::uint32_t index = 0; index < size(); ++index) {
        const Lexeme lexeme = lexemes[index];
        if (lexeme.significance == Significance::Optional) {
            if (spelling(lexeme) == ")" || spelling(lexeme) == "}") wrapping.push_back(lexeme);
        } else if (lexeme.significance == Significance::Joined && kept > 0 &&
                   lexemes[kept - 1].kind == LexemeKind::Literal) {
            lexemes[kept - 1].end = lexeme.end;
        } else {
            lexemes[kept++] = lexeme;
        }
        kept_before[index + 1] = kept;
    }
    lexemes.resize(kept);

    std::size_t count = 0;
    for (DraftUnit unit : units) {
        unit.lexemes = {kept_before[unit.lexemes.begin], kept_before[unit.lexemes.end]};
        if (count > 0 && units[count - 1].lexemes == unit.lexemes) {
            units[count - 1].is_function |= unit.is_function;
        } else if (!unit.lexemes.empty()) {
            units[count++] = unit;
        }
    }
    units.resize(count);
}

}  // namespace clonewheel::parsers
