#include "parsers/files/roles/conventions.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "parsers/files/text/lines.hpp"
#include "parsers/languages/description.hpp"

namespace clonewheel::files::conventions {
namespace {

using Patterns = std::vector<std::string_view>;

/// Each `*` stands for any text. Every file is held against dozens of these, which Glob would be slow at.
bool matches(std::string_view pattern, std::string_view name) {
    const std::size_t star = pattern.find('*');
    if (star == pattern.npos) return pattern == name;
    if (!name.starts_with(pattern.substr(0, star))) return false;
    name.remove_prefix(star);
    for (pattern.remove_prefix(star + 1); pattern.find('*') != pattern.npos;) {
        const std::string_view piece = pattern.substr(0, pattern.find('*'));
        if (name.find(piece) == name.npos) return false;
        name.remove_prefix(name.find(piece) + piece.size());
        pattern.remove_prefix(piece.size() + 1);
    }
    return name.ends_with(pattern);
}

bool matches_any(const Patterns& patterns, std::string_view name) {
    return std::ranges::any_of(patterns, [&](std::string_view pattern) { return matches(pattern, name); });
}

bool matches_any_in_any_case(const Patterns& patterns, std::string_view name) {
    return matches_any(patterns, name) || matches_any(patterns, lower_case(name));
}

ByRole<Patterns> patterns_by_role(const parsers::Description& description, std::string_view suffix) {
    ByRole<Patterns> patterns;
    for (const Role role : kRoles)
        patterns[role] = description.all(std::string(name_of(role)).append(suffix));
    return patterns;
}

struct OfLanguage {
    ByRole<Patterns> files;
    bool has_banners = false;
};

const OfLanguage& of_language(const parsers::Language& language) {
    static std::mutex mutex;
    static std::map<std::string, OfLanguage> known;
    const std::scoped_lock lock(mutex);
    const auto [entry, is_new] = known.try_emplace(language.name);
    if (is_new) {
        const parsers::Description& description = language.description;
        entry->second = {patterns_by_role(description, "_files"), !description.all("has_banners").empty()};
    }
    return entry->second;
}

}  // namespace

bool is_folder_of(Role role, std::string_view name) {
    static const ByRole<Patterns> folders = patterns_by_role(parsers::common_conventions(), "_folders");
    return matches_any_in_any_case(folders[role], name);
}

bool is_file_of(Role role, std::string_view name, const parsers::Language& language) {
    return matches_any(of_language(language).files[role], name);
}

bool is_source_folder(std::string_view path) {
    static const Patterns ends = parsers::common_conventions().all("source_folders");
    return std::ranges::any_of(ends, [&](std::string_view end) {
        return path.ends_with(end) &&
               (path.size() == end.size() || path[path.size() - end.size() - 1] == '/');
    });
}

bool is_package_folder(std::string_view name) {
    static const Patterns names = parsers::common_conventions().all("package_folders");
    return matches_any(names, name);
}

bool is_frozen(std::string_view path) {
    static const Patterns names = parsers::common_conventions().all("frozen_folders");
    for (std::size_t slash = path.find('/'); slash != path.npos; slash = path.find('/')) {
        if (matches_any_in_any_case(names, path.substr(0, slash))) return true;
        path.remove_prefix(slash + 1);
    }
    return false;
}

bool has_banners(const parsers::Language& language) {
    return of_language(language).has_banners;
}

bool is_licence_file(std::string_view name) {
    static const Patterns names = parsers::common_conventions().all("licence_files");
    if (!matches_any(names, lower_case(name))) return false;
    const parsers::Language* language = parsers::language_of_extension(name.substr(name.rfind('.') + 1));
    return language == nullptr || language->is_read_on_request;
}

bool is_project_file(std::string_view name) {
    static const Patterns names = parsers::common_conventions().all("project_files");
    return matches_any(names, name);
}

bool is_unread_extension(std::string_view extension) {
    static const Patterns extensions = parsers::common_conventions().all("unread_extensions");
    return std::ranges::count(extensions, extension) > 0;
}

}  // namespace clonewheel::files::conventions
