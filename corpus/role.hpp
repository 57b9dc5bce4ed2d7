// Most of what repeats in a project lies in its tests, in generated files and in copies of libraries. Roles
// let a report start with the code that the user can act on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace clonewheel {

/// In the order of a report. Archives store these numbers.
enum class Role : std::uint8_t { Product, Test, Generated, Vendored };

inline constexpr std::array kRoles{Role::Product, Role::Test, Role::Generated, Role::Vendored};

/// As flags and reports spell it.
[[nodiscard]] constexpr std::string_view name_of(Role role) {
    constexpr std::array<std::string_view, kRoles.size()> kNames{"product", "test", "generated", "vendored"};
    return kNames[static_cast<std::size_t>(role)];
}

/// One value for each role.
template <class Value>
struct ByRole {
    std::array<Value, kRoles.size()> values{};

    [[nodiscard]] Value& operator[](Role role) { return values[static_cast<std::size_t>(role)]; }
    [[nodiscard]] const Value& operator[](Role role) const { return values[static_cast<std::size_t>(role)]; }

    friend bool operator==(const ByRole&, const ByRole&) = default;
};

/// The roles that `--role` lets in. Until one is added, those are all.
class RoleFilter {
public:
    void add(Role role) {
        named_[role] = true;
        admits_all_ = false;
    }
    [[nodiscard]] bool admits(Role role) const { return admits_all_ || named_[role]; }
    [[nodiscard]] bool admits_all() const { return admits_all_; }

    friend bool operator==(const RoleFilter&, const RoleFilter&) = default;

private:
    ByRole<bool> named_;
    bool admits_all_ = true;
};

}  // namespace clonewheel
