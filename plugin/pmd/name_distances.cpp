#include "plugin/pmd/name_distances.hpp"

#include <unordered_map>

namespace clonewheel::pmd {

std::vector<std::uint32_t> distances_within_functions(const TokenStream& code) {
    struct Scope {
        std::uint32_t end;
        std::unordered_map<std::uint32_t, std::uint32_t> last_use;  ///< by name
    };
    std::vector<Scope> scopes{{code.size(), {}}};
    std::vector<std::uint32_t> distances(code.size());
    auto unit = code.units.begin();
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        while (scopes.back().end <= at) scopes.pop_back();
        for (; unit != code.units.end() && unit->tokens.begin == at; ++unit) {
            if (unit->is_function || scopes.size() == 1) scopes.push_back({unit->tokens.end, {}});
        }
        if (!code.tokens[at].is_name()) continue;
        std::uint32_t& last_use =
            scopes.back().last_use.try_emplace(code.tokens[at].name(), at).first->second;
        distances[at] = at - last_use;
        last_use = at;
    }
    return distances;
}

}  // namespace clonewheel::pmd
