#include "parsers/files/roles/role_clues.hpp"

#include "parsers/files/roles/conventions.hpp"
#include "parsers/files/text/content_checks.hpp"

namespace clonewheel::files {

Role RoleClues::role(std::string_view text, const parsers::Language& language) const {
    if (stated) return *stated;
    const auto has = [&](Role role, const auto& by_header) {
        return has_role[role] ? *has_role[role] : by_header();
    };
    if (has(Role::Vendored, [&] { return conventions::has_banners(language) && has_library_banner(text); }))
        return Role::Vendored;
    if (has(Role::Generated, [&] { return is_generated(text); })) return Role::Generated;
    return has_role[Role::Test].value_or(false) ? Role::Test : Role::Product;
}

bool RoleClues::may_pass(const RoleFilter& roles) const {
    // Product code may have tests among it.
    if (stated) return roles.admits(*stated) || (*stated == Role::Product && roles.admits(Role::Test));
    for (auto role = kRoles.rbegin(); role != kRoles.rend(); ++role) {
        if (roles.admits(*role)) return true;
        if (has_role[*role].value_or(false)) break;
    }
    return false;
}

}  // namespace clonewheel::files
