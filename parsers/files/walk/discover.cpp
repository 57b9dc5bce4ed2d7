#include "parsers/files/walk/discover.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <map>
#include <utility>

#include "base/files.hpp"
#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "parsers/files/patterns/path_patterns.hpp"
#include "parsers/files/reasons.hpp"
#include "parsers/files/roles/conventions.hpp"
#include "parsers/files/roles/role_finder.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/files/walk/ignore.hpp"

namespace clonewheel::files {
namespace {

namespace fs = std::filesystem;
using Kind = FileStatus::Kind;

/// An argument as reports give it: empty for the working folder.
std::string reported(std::string_view root) {
    while (root.starts_with("./")) root.remove_prefix(std::min(root.find_first_not_of('/', 1), root.size()));
    while (root.size() > 1 && root.ends_with('/')) root.remove_suffix(1);
    return std::string(root == "." ? "" : root);
}

std::string prefix_of(const std::string& folder) {
    return folder.empty() || folder.ends_with('/') ? folder : folder + '/';
}

bool leads_into_git(const fs::path& path) {
    return std::ranges::any_of(path, [](const fs::path& name) { return name == ".git"; });
}

/// Whether a link leads to a folder that holds it, or into `.git`.
bool leads_to_ancestor_or_git(const fs::path& link) {
    std::error_code error;
    const fs::path target = fs::canonical(link, error);
    const fs::path place = fs::canonical(fs::absolute(link, error).parent_path(), error);
    const auto [own_part, unused] = std::mismatch(target.begin(), target.end(), place.begin(), place.end());
    return own_part == target.end() || std::find(own_part, target.end(), ".git") != target.end();
}

class Walk {
public:
    Walk(const FileTree& tree, const Options& options, std::size_t root_count, Job& job)
        : tree_(tree),
          options_(options),
          job_(job),
          work_trees_(job.stop_token()),
          roles_(tree, options, root_count > 1),
          any_root_{"", 0, PathPatterns(options.excludes, options.project),
                    PathPatterns(options.includes, options.project), StatedRoles(options)} {}

    void add_root(const std::string& root) {
        const FileStatus status = tree_.status_of(root);
        const std::size_t number = roots_.size();
        Root& added = roots_.emplace_back(any_root_);
        const std::string path = reported(root);
        if (leads_into_git(path)) return;
        if (status.kind != Kind::Folder) {
            added.prefix_size = path.size() - name_in(path).size();
            added.folder = path.substr(0, added.prefix_size);
            if (!added.excludes.match_file_or_its_folders(path)) add_file({path, number, {}, status}, true);
            return;
        }
        added.folder = root;
        added.prefix_size = prefix_of(path).size();
        added.excludes.set_root(root, prefix_of(path));
        added.includes.set_root(root, prefix_of(path));
        added.stated_roles.set_root(root, prefix_of(path));
        descend({path, number, options_.no_ignore ? IgnoreScope() : IgnoreScope::of_root(root, work_trees_),
                 status});
    }

    Discovery finish() {
        for (; !links_.empty(); links_.pop_front()) {
            const Entry& link = links_.front();
            if (leads_to_ancestor_or_git(link.path)) continue;
            const bool is_folder = link.status.kind == Kind::Folder;
            if (may_read(options_, link.path)) {
                is_folder ? descend(link) : add_file(link);
            } else if (is_folder || language_by_name(name_in(link.path), options_) != nullptr) {
                found_.skipped.push_back({link.path, reasons::kLinkLeadsOut});
            }
        }
        std::ranges::sort(found_.files, {}, &FoundFile::path);
        sort_unique(found_.skipped);
        std::ranges::sort(found_.unknown);
        std::ranges::sort(found_.aliases);
        return std::move(found_);
    }

private:
    /// An argument.
    struct Root {
        std::string folder;       ///< itself, or the one that it is in
        std::size_t prefix_size;  ///< of that folder in a reported path
        PathPatterns excludes;
        PathPatterns includes;
        StatedRoles stated_roles;
    };

    struct Entry {
        std::string path;
        std::size_t root;
        IgnoreScope scope;  ///< within it, if it is a folder
        FileStatus status;  ///< of what it leads to
    };

    bool is_first_visit(const Entry& entry) {
        const auto [first, is_new] = visited_.try_emplace(entry.status.identity, entry.path);
        if (!is_new && first->second != entry.path) {
            const auto shown = [](const std::string& path) { return path.empty() ? "." : path; };
            found_.aliases.push_back({shown(entry.path), "another name of " + shown(first->second)});
        }
        return is_new;
    }

    /// Level by level. The folders of a level are read on all cores, and then judged in order.
    void descend(const Entry& top) {
        for (std::deque<Entry> below{top}; !below.empty();) {
            std::vector<Entry> level;
            for (; !below.empty(); below.pop_front()) {
                if (is_first_visit(below.front())) level.push_back(std::move(below.front()));
            }
            const auto path_of = [&](std::size_t at) {
                return level[at].path.empty() ? "." : level[at].path;
            };
            std::vector<FolderListing> listings(level.size());
            parallel_for(level.size(),
                         [&](std::size_t at, std::size_t) { listings[at] = tree_.list(path_of(at), job_); });
            for (std::size_t at = 0; at < level.size(); ++at) {
                const auto& [children, error] = listings[at];
                if (error != 0) found_.skipped.push_back({path_of(at), reasons::unreadable(error)});
                for (const Child& child : children) visit(level[at], child, below);
            }
        }
    }

    void visit(const Entry& folder, const Child& child, std::deque<Entry>& folders) {
        job_.check();
        const auto& [name, status, is_there, is_link, error] = child;
        Entry entry{prefix_of(folder.path) + name, folder.root, {}, status};
        const bool is_folder = error == 0 && status.kind == Kind::Folder;

        if (roots_[entry.root].excludes.match(entry.path, is_folder)) return;
        if (folder.scope.ignores(name, is_folder)) {
            const parsers::Language* language = language_by_name(name, options_);
            if (is_folder || (language != nullptr && is_wanted(language->name, options_))) ++found_.ignored;
            return;
        }
        if (error != 0) {
            // What cannot even be looked at may be a folder of sources.
            const parsers::Language* language = language_by_name(name, options_);
            if (language != nullptr ? is_wanted(language->name, options_) : !is_there) {
                found_.skipped.push_back({entry.path, reasons::unreadable(error)});
            }
            return;
        }
        if (is_folder) entry.scope = folder.scope.below(name, entry.path);
        if (is_link || is_folder) {
            (is_link ? links_ : folders).push_back(std::move(entry));
        } else {
            add_file(entry);
        }
    }

    RoleClues clues_of(const Entry& entry, const parsers::Language* language) {
        const Root& root = roots_[entry.root];
        RoleClues clues =
            roles_.clues(root.folder, std::string_view(entry.path).substr(root.prefix_size), language);
        if (const std::optional<Role> stated = root.stated_roles.of(entry.path)) clues.stated = stated;
        return clues;
    }

    /// A file that is not taken for source code. Only a user who named it is told so.
    void add_other(const Entry& entry, bool is_argument, const char* reason) {
        if (is_argument) {
            found_.skipped.push_back({entry.path, reason});
        } else {
            found_.unknown.push_back(entry.path);
        }
    }

    void add_unknown(const Entry& entry, bool is_argument) {
        add_other(entry, is_argument, reasons::kUnknownLanguage);
        const std::string_view name = name_in(entry.path);
        const std::string extension =
            name.find('.') == name.npos ? "" : lower_case(name.substr(name.rfind('.') + 1));
        if (options_.reads_any_language() && conventions::is_unread_extension(extension) &&
            clues_of(entry, nullptr).may_pass(options_.roles) && is_first_visit(entry)) {
            ++found_.unread[extension];
        }
    }

    void add_file(const Entry& entry, bool is_argument = false) {
        if (!options_.includes.empty() && !roots_[entry.root].includes.match_file_or_its_folders(entry.path))
            return;
        const std::uint64_t size = entry.status.size;
        const HeadReader head = [&](std::size_t bytes) {
            return entry.status.kind == Kind::Regular ? tree_.head_of(entry.path, bytes) : std::string();
        };
        const parsers::Language* language =
            language_of(entry.path, head, tree_.may_be_script(name_in(entry.path), entry.status), options_);
        if (language == nullptr) return add_unknown(entry, is_argument);
        if (language->is_read_on_request && options_.languages.empty())
            return add_other(entry, is_argument, reasons::kOnRequest);
        if (is_wanted(language->name, options_) && is_own_report(*language, head))
            return add_other(entry, is_argument, reasons::kOwnReport);
        if (!is_wanted(language->name, options_) || !is_first_visit(entry)) return;
        const RoleClues clues = clues_of(entry, language);
        if (!clues.may_pass(options_.roles)) return;
        if (entry.status.kind != Kind::Regular) {
            found_.skipped.push_back({entry.path, reasons::kNotRegular});
        } else if (language->is_notebook && !is_argument &&
                   entry.path.find(".ipynb_checkpoints/") != std::string::npos) {
            found_.skipped.push_back({entry.path, reasons::kCheckpoint});
        } else if (size > options_.max_file_size) {
            found_.skipped.push_back({entry.path, reasons::kTooLarge});
        } else {
            found_.files.push_back({.path = entry.path,
                                    .language = language,
                                    .size = size,
                                    .executable = entry.status.is_executable,
                                    .root = entry.root,
                                    .clues = clues,
                                    .stamp = entry.status.stamp});
        }
    }

    const FileTree& tree_;
    const Options& options_;
    Job& job_;
    git::WorkTrees work_trees_;
    RoleFinder roles_;
    Root any_root_;  ///< so that the globs are compiled once
    std::vector<Root> roots_;
    std::map<decltype(FileStatus::identity), std::string> visited_;  ///< with the path that each goes by
    std::deque<Entry> links_;
    Discovery found_;
};

}  // namespace

Discovery discover(std::span<const std::string> roots, const Options& options, Job& job,
                   const FileTree& tree) {
    job.begin("Finding files");
    Walk walk(tree, options, roots.size(), job);
    for (const std::string& root : roots) walk.add_root(root);
    Discovery found = walk.finish();
    found.unknown.erase(std::unique(found.unknown.begin(), found.unknown.end()), found.unknown.end());
    return found;
}

RoleClues clues_to_role(const std::string& path, const parsers::Language& language, const Options& options) {
    const std::string_view name = name_in(path);
    RoleClues clues =
        RoleFinder(disk(), options, true).clues(path.substr(0, path.size() - name.size()), name, &language);
    if (const std::optional<Role> stated = StatedRoles(options).of(path)) clues.stated = stated;
    return clues;
}

bool may_read(const Options& options, const std::string& path) {
    if (options.confined_to.empty()) return true;
    const fs::path real = real_path(path);
    return std::ranges::any_of(options.confined_to,
                               [&](const std::string& top) { return lies_in(real, top); });
}

bool admits(const Options& options, std::string_view path, std::string_view language) {
    const auto match = [&](std::span<const std::string> globs) {
        return PathPatterns(globs, options.project).match_file_or_its_folders(path);
    };
    return is_wanted(language, options) && !match(options.excludes) &&
           (options.includes.empty() || match(options.includes));
}

}  // namespace clonewheel::files
