#include "parsers/files/patterns/path_patterns.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace clonewheel::files {
namespace {

namespace fs = std::filesystem;

std::string_view without_root(std::string_view path) {
    return path.substr(path.starts_with('/') ? 1 : 0);
}

}  // namespace

PathPatterns::PathPatterns(std::span<const std::string> globs, std::string project)
    : project_(std::move(project)) {
    for (const std::string& glob : globs) {
        for (const std::string& pattern : expand_braces(glob)) {
            rules_.add(std::string_view(pattern).substr(pattern.starts_with("./") ? 1 : 0));
            if (pattern.starts_with('/')) rooted_globs_.push_back(pattern);
        }
    }
    choose_absolute_globs(".");
}

/// `/home/me/old` is an absolute path if there is such a thing, and the root holds no `home/me/old`.
void PathPatterns::choose_absolute_globs(const std::string& root) {
    absolute_rules_ = Rules();
    for (const std::string& glob : rooted_globs_) {
        const std::size_t wildcard = glob.find_first_of("*?[");
        std::string plain = glob.substr(0, wildcard == glob.npos ? wildcard : glob.rfind('/', wildcard));
        if (plain.ends_with('/')) plain.pop_back();
        std::error_code error;
        const fs::path real = fs::canonical(plain, error);
        if (error || std::ranges::count(plain, '/') < 2 || fs::exists(root + plain, error)) continue;
        absolute_rules_.add(real.native() + glob.substr(plain.size()));
    }
}

std::optional<std::string> PathPatterns::within_project(const std::string& path) const {
    if (project_.empty() || rules_.empty()) return std::nullopt;
    std::error_code error;
    const auto way = fs::relative(path, project_, error);
    if (way.empty() || *way.begin() == "..") return std::nullopt;
    return way.native();
}

void PathPatterns::set_root(const std::string& root, std::string_view prefix) {
    prefix_size_ = prefix.size();
    choose_absolute_globs(root);
    std::error_code error;
    if (!absolute_rules_.empty()) real_root_ = (fs::canonical(root, error) / "").relative_path();
    // `**/build/**` is not meant for a project that is kept in /home/build.
    const bool from_outside = prefix.starts_with('/') || prefix.starts_with("../");
    const std::string any_file = std::string(without_root(prefix)) + '\0';
    whole_path_counts_ = !from_outside || !rules_.verdict(any_file, false).value_or(false);
    root_within_project_ = within_project(root);
    if (root_within_project_)
        root_within_project_ = *root_within_project_ == "." ? "" : *root_within_project_ + '/';
}

bool PathPatterns::match(std::string_view path, bool is_folder) const {
    if (rules_.empty()) return false;
    const auto matches = [&](std::string_view way) { return rules_.verdict(way, is_folder).value_or(false); };
    const std::string below_root(path.substr(prefix_size_.value_or(0)));
    if (!absolute_rules_.empty() &&
        absolute_rules_.leave_out_file(real_root_ + below_root + (is_folder ? "/" : "")))
        return true;
    return (whole_path_counts_ && matches(without_root(path))) || matches(below_root) ||
           (root_within_project_ && matches(*root_within_project_ + below_root));
}

bool PathPatterns::match_file_or_its_folders(std::string_view path) const {
    if (prefix_size_) {
        for (std::size_t end = path.find('/', *prefix_size_); end != path.npos;
             end = path.find('/', end + 1)) {
            if (match(path.substr(0, end), true)) return true;
        }
        return match(path, false);
    }
    std::error_code error;
    if (!absolute_rules_.empty() &&
        absolute_rules_.leave_out_file(
            fs::weakly_canonical(fs::absolute(path, error), error).relative_path().native()))
        return true;
    const std::optional<std::string> way = within_project(std::string(path));
    // Folders above the project do not count, even if one is named like an excluded folder.
    if (way && path.starts_with('/')) return rules_.leave_out_file(*way);
    return rules_.leave_out_file(without_root(path)) || (way && rules_.leave_out_file(*way));
}

}  // namespace clonewheel::files
