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
    std::map<std::string_view, std::vector<FileId>> by_name;
    for (std::uint32_t id = 0; id < corpus.files.size(); ++id) {
        by_name[corpus.files[id].group()].push_back(FileId{id});
    }
    std::vector<Group> groups;
    groups.reserve(by_name.size());
    for (auto& [name, files] : by_name) groups.push_back({std::string(name), std::move(files)});
    return groups;
}

}  // namespace clonewheel
