#include "plugin/lsp/preferences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"

namespace clonewheel::lsp {
namespace {

ByRole<bool> roles_in(const rpc::Json& names) {
    constexpr const char* kExpected = "takes a list of product, test, generated and vendored";
    if (!names.is_array()) throw UsageError(kExpected);
    ByRole<bool> roles;
    for (const rpc::Json& name : names) {
        const auto* role =
            std::ranges::find_if(kRoles, [&](Role each) { return name == std::string(name_of(each)); });
        if (role == kRoles.end()) throw UsageError(kExpected);
        roles[*role] = true;
    }
    return roles;
}

void set_option(Preferences& preferences, const std::string& name, const rpc::Json& value) {
    static const std::map<std::string, bool Preferences::*> kSwitches{
        {"clones", &Preferences::clones},
        {"bugs", &Preferences::bugs},
        {"accepted", &Preferences::accepted},
        {"wholeCopies", &Preferences::whole_copies},
        {"references", &Preferences::references}};
    if (name == "roles") {
        preferences.roles = roles_in(value);
        return;
    }
    if (!kSwitches.contains(name))
        throw UsageError("is unknown; there are roles, clones, bugs, accepted, wholeCopies and references");
    if (!value.is_boolean()) throw UsageError("takes true or false");
    preferences.*kSwitches.at(name) = value.get<bool>();
}

}  // namespace

Preferences with_options(Preferences preferences, const rpc::Json& options, Client& client) {
    if (!options.is_object()) return preferences;  // Lua sends an empty table as a list
    for (const auto& option : options.items()) {
        try {
            set_option(preferences, option.key(), option.value());
        } catch (const UsageError& error) {
            client.show(MessageType::Warning,
                        fmt::format("Clonewheel's option '{}' {}.", printable(option.key()), error.what()));
        }
    }
    return preferences;
}

}  // namespace clonewheel::lsp
