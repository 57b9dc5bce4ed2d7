#include "parsers/git/work_trees.hpp"

#include <unistd.h>

#include <utility>

namespace clonewheel::git {

namespace fs = std::filesystem;

WorkTrees::WorkTrees(std::stop_token stop) : stop_(std::move(stop)) {
    if (!environment_names_repository()) return;
    try {
        std::string top =
            Runner({}, stop_).try_output({"rev-parse", "--show-toplevel"}, Access::Settings).value_or("\n");
        top.pop_back();
        top_of_environment_ = top;
    } catch (const IoError&) {
        return;  // without git, only a `.git` marks a working tree
    }
}

bool WorkTrees::is_named_by_environment(const fs::path& folder) const {
    std::error_code error;
    return !top_of_environment_.empty() && fs::equivalent(folder, top_of_environment_, error);
}

bool WorkTrees::is_top(const fs::path& folder) const {
    return ::access((folder / ".git").c_str(), F_OK) == 0 || is_named_by_environment(folder);
}

fs::path WorkTrees::top_above(const fs::path& path) const {
    for (fs::path above = path; above.has_relative_path();) {
        above = above.parent_path();
        if (is_top(above)) return above;
    }
    return {};
}

std::shared_ptr<Repository> WorkTrees::open(const fs::path& top) const {
    const fs::path real = real_path(top);
    std::shared_ptr<Repository>& repository = opened_[real];
    if (!repository)
        repository = std::make_shared<Repository>(
            real, Runner(is_named_by_environment(top) ? fs::path() : real, stop_));
    return repository;
}

}  // namespace clonewheel::git
