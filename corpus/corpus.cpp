#include "corpus/corpus.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

namespace clonewheel {

Role SourceFile::role_of(TokenRange tokens) const {
    if (role != Role::Product) return role;
    const auto test = std::ranges::lower_bound(code().tests, tokens.end, {}, &TokenRange::end);
    return test != code().tests.end() && test->contains(tokens) ? Role::Test : role;
}

std::vector<TokenRange> SourceFile::parts_in(const RoleFilter& roles) const {
    const bool admits_own = roles.admits(role);
    if (role != Role::Product || admits_own == roles.admits(Role::Test))
        return admits_own ? std::vector{TokenRange{0, code().size()}} : std::vector<TokenRange>{};
    if (!admits_own) return code().tests;
    std::vector<TokenRange> parts;
    std::uint32_t begin = 0;
    for (const TokenRange test : code().tests) {
        if (begin < test.begin) parts.push_back({begin, test.begin});
        begin = test.end;
    }
    if (begin < code().size() || code().tests.empty()) parts.push_back({begin, code().size()});
    return parts;
}

std::vector<Group> groups_of(const Corpus& corpus) {
    std::map<std::string_view, std::vector<Fragment>> by_name;
    for (std::uint32_t id = 0; id < corpus.files.size(); ++id) {
        for (const Region& region : corpus.files[id].code().regions)
            by_name[region.group].push_back({FileId{id}, region.tokens});
    }
    std::vector<Group> groups;
    groups.reserve(by_name.size());
    for (auto& [name, regions] : by_name) {
        Group& group = groups.emplace_back(Group{std::string(name), std::move(regions)});
        if (const auto stated = corpus.evidence.find(group.name); stated != corpus.evidence.end())
            group.evidence = stated->second;
    }
    return groups;
}

}  // namespace clonewheel
