#include "parsers/files/walk/ignore.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"

namespace clonewheel::files {
namespace {

namespace fs = std::filesystem;

/// The outermost folder whose rules count in `folder`, which is canonical.
fs::path top_above(const fs::path& folder, const git::WorkTrees& trees) {
    if (trees.is_top(folder)) return folder;
    if (fs::path top = trees.top_above(folder); !top.empty()) return top;
    std::error_code error;
    fs::path working = fs::current_path(error);
    return !error && lies_in(folder, working) ? working : folder;
}

/// Whether the index holds `path`, or a file below it.
bool tracks(git::Repository& repository, const std::string& path) {
    const std::vector<git::Entry>& index = repository.index();
    const auto below = std::ranges::lower_bound(index, path + '/', {}, &git::Entry::path);
    return (below != index.end() && below->path.starts_with(path + '/')) || entry_at(path, index) != nullptr;
}

}  // namespace

IgnoreScope IgnoreScope::of_root(const fs::path& folder, const git::WorkTrees& trees) {
    std::error_code error;
    const fs::path real = fs::canonical(folder, error);
    if (error) return of_top(folder, trees);
    fs::path path = top_above(real, trees);
    IgnoreScope scope = of_top(path, trees);
    if (path == real) return scope;
    for (const fs::path& name : real.lexically_relative(path)) {
        if (scope.ignores(name.native(), true)) return of_top(real, trees);
        path /= name;
        scope = scope.below(name.native(), path);
    }
    return scope;
}

IgnoreScope IgnoreScope::of_top(const fs::path& folder, const git::WorkTrees& trees) {
    IgnoreScope scope;
    scope.trees_ = &trees;
    if (trees.is_top(folder)) {
        scope.repository_ = trees.open(folder);
        const git::IgnoreSettings& settings = scope.repository_->ignore_settings();
        scope.ignores_case_ = settings.ignores_case;
        for (const fs::path& list : settings.lists) scope.add_rules_in(list);
    }
    scope.add_gitignore_in(folder);
    return scope;
}

IgnoreScope IgnoreScope::below(std::string_view name, const fs::path& path) const {
    if (trees_ == nullptr) return {};
    if (trees_->is_top(path)) return of_top(path, *trees_);
    IgnoreScope scope = *this;
    scope.within_ignored_ = rules_out(name, true);
    scope.prefix_.append(name).push_back('/');
    scope.add_gitignore_in(path);
    return scope;
}

bool IgnoreScope::ignores(std::string_view name, bool is_folder) const {
    return rules_out(name, is_folder) && !(repository_ && tracks(*repository_, prefix_ + std::string(name)));
}

bool IgnoreScope::rules_out(std::string_view name, bool is_folder) const {
    if (within_ignored_ || !innermost_) return within_ignored_;
    const std::string path = prefix_ + std::string(name);
    for (const Level* level = innermost_.get(); level != nullptr; level = level->outer.get()) {
        const auto verdict =
            level->rules.verdict(std::string_view(path).substr(level->prefix_size), is_folder);
        if (verdict) return *verdict;
    }
    return false;
}

void IgnoreScope::add_rules_in(const fs::path& file) {
    if (std::error_code error; !fs::is_regular_file(file, error)) return;
    Rules rules(ignores_case_);
    try {
        rules.add_lines(read_file(file));
    } catch (const IoError&) {
        return;  // git goes on without it too; that can only bring more files in
    }
    if (!rules.empty())
        innermost_ = std::make_shared<Level>(Level{std::move(rules), prefix_.size(), innermost_});
}

void IgnoreScope::add_gitignore_in(const fs::path& folder) {
    const fs::path file = folder / ".gitignore";
    std::error_code error;
    if (fs::is_regular_file(fs::symlink_status(file, error))) add_rules_in(file);  // git follows no link here
}

}  // namespace clonewheel::files
