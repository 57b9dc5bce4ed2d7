#include "plugin/engine/changes_git.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <git2.h>

#include <map>

#include "base/error.hpp"

/// A function of libgit2, with the type that its header gives it.
#define LIBGIT2(function) reinterpret_cast<decltype(&::function)>(symbol(#function))

namespace clonewheel::engine::git {
namespace {

namespace fs = std::filesystem;

void* symbol(const char* name) {
    static void* const library = [] {
        void* handle = ::dlopen(CLONEWHEEL_LIBGIT2, RTLD_LAZY | RTLD_LOCAL);
        if (handle == nullptr) throw IoError(fmt::format("--changed-since needs libgit2: {}", ::dlerror()));
        reinterpret_cast<decltype(&git_libgit2_init)>(::dlsym(handle, "git_libgit2_init"))();
        return handle;
    }();
    void* address = ::dlsym(library, name);
    if (address == nullptr) throw IoError(fmt::format("{} lacks {}", CLONEWHEEL_LIBGIT2, name));
    return address;
}

struct Free {
    void operator()(git_repository* repository) const { LIBGIT2(git_repository_free)(repository); }
    void operator()(git_object* object) const { LIBGIT2(git_object_free)(object); }
    void operator()(git_commit* commit) const { LIBGIT2(git_commit_free)(commit); }
    void operator()(git_tree* tree) const { LIBGIT2(git_tree_free)(tree); }
    void operator()(git_tree_entry* entry) const { LIBGIT2(git_tree_entry_free)(entry); }
    void operator()(git_blob* blob) const { LIBGIT2(git_blob_free)(blob); }
    void operator()(git_diff* diff) const { LIBGIT2(git_diff_free)(diff); }
    void operator()(git_patch* patch) const { LIBGIT2(git_patch_free)(patch); }
};

template <class Object>
using Owned = std::unique_ptr<Object, Free>;

/// Calls a function that gives an object through its first argument. Null if it fails.
template <class Object, class... Parameters, class... Arguments>
Owned<Object> try_to(int (*function)(Object**, Parameters...), Arguments... arguments) {
    Object* object = nullptr;
    return Owned<Object>(function(&object, arguments...) == 0 ? object : nullptr);
}

std::string last_error() {
    const git_error* error = LIBGIT2(git_error_last)();
    return error != nullptr ? error->message : "libgit2 gives no cause";
}

template <class Function, class... Arguments>
auto must(Function function, Arguments... arguments) {
    auto object = try_to(function, arguments...);
    if (!object) throw IoError("--changed-since: cannot read the repository: " + last_error());
    return object;
}

/// The whole history where that helps: only then can the point be found at which two branches parted.
std::string what_to_fetch(const std::string& name) {
    constexpr std::size_t kShortestId = 7;
    constexpr std::size_t kWholeId = 40;
    constexpr std::string_view kRemote = "origin/";
    const bool is_id = name.size() >= kShortestId && name.find_first_not_of("0123456789abcdef") == name.npos;
    if (is_id && name.size() >= kWholeId) return "git fetch --depth=1 origin " + name;
    if (is_id || name.find_first_of("~^@") != name.npos) return "git fetch --unshallow";
    // Whether a plain name is a tag or a branch cannot be told here; git looks for either in refs/remotes
    // too.
    const std::string remote_name = name.substr(name.starts_with(kRemote) ? kRemote.size() : 0);
    return fmt::format("git fetch --unshallow origin {}:refs/remotes/{}", remote_name, name);
}

Owned<git_object> commit_named(git_repository* repository, const std::string& name) {
    const auto object = try_to(LIBGIT2(git_revparse_single), repository, name.c_str());
    return object ? try_to(LIBGIT2(git_object_peel), object.get(), GIT_OBJECT_COMMIT) : nullptr;
}

git_oid fork_point(git_repository* repository, const fs::path& top, const std::string& name) {
    const auto commit = commit_named(repository, name);
    if (!commit) {
        const bool is_shallow = LIBGIT2(git_repository_is_shallow)(repository) == 1;
        throw UsageError(fmt::format(
            "--changed-since: the repository at {} has no revision '{}'{}", top.native(), name,
            is_shallow ? "; it is a shallow clone, so fetch it with '" + what_to_fetch(name) + "'" : ""));
    }
    const git_oid* named = LIBGIT2(git_object_id)(commit.get());
    const auto head = commit_named(repository, "HEAD");
    git_oid fork{};
    const bool related =
        head && LIBGIT2(git_merge_base)(&fork, repository, named, LIBGIT2(git_object_id)(head.get())) == 0;
    return related ? fork : *named;
}

}  // namespace

struct Revision::State {
    Owned<git_repository> repository;
    Owned<git_tree> tree;                                 ///< null if there was nothing then
    std::optional<std::map<std::string, git_oid>> moved;  ///< by the path now
    std::vector<std::string> deleted;                     ///< known with `moved`

    [[nodiscard]] std::optional<git_oid> id_at(const std::string& path, git_object_t type) const {
        const auto entry = tree ? try_to(LIBGIT2(git_tree_entry_bypath), tree.get(), path.c_str()) : nullptr;
        if (!entry || LIBGIT2(git_tree_entry_type)(entry.get()) != type) return std::nullopt;
        return *LIBGIT2(git_tree_entry_id)(entry.get());
    }

    void read_tree(const git_oid& commit_id) {
        const auto commit = must(LIBGIT2(git_object_lookup), repository.get(), &commit_id, GIT_OBJECT_COMMIT);
        const auto peeled = must(LIBGIT2(git_object_peel), commit.get(), GIT_OBJECT_TREE);
        tree = must(LIBGIT2(git_tree_lookup), repository.get(), LIBGIT2(git_object_id)(peeled.get()));
    }

    void find_moves() {
        moved.emplace();
        git_diff_options compared{.version = GIT_DIFF_OPTIONS_VERSION};
        LIBGIT2(git_diff_options_init)(&compared, GIT_DIFF_OPTIONS_VERSION);
        compared.flags =
            GIT_DIFF_INCLUDE_UNTRACKED | GIT_DIFF_RECURSE_UNTRACKED_DIRS | GIT_DIFF_IGNORE_SUBMODULES;
        const auto diff =
            must(LIBGIT2(git_diff_tree_to_workdir_with_index), repository.get(), tree.get(), &compared);
        const git_diff_find_options similar{.version = GIT_DIFF_FIND_OPTIONS_VERSION,
                                            .flags = GIT_DIFF_FIND_RENAMES | GIT_DIFF_FIND_FOR_UNTRACKED};
        if (LIBGIT2(git_diff_find_similar)(diff.get(), &similar) != 0)
            return;  // moved files then count as new
        for (std::size_t i = 0; i < LIBGIT2(git_diff_num_deltas)(diff.get()); ++i) {
            const git_diff_delta* delta = LIBGIT2(git_diff_get_delta)(diff.get(), i);
            if (delta->status == GIT_DELTA_RENAMED) moved->emplace(delta->new_file.path, delta->old_file.id);
            if (delta->status == GIT_DELTA_DELETED) deleted.emplace_back(delta->old_file.path);
        }
    }
};

Revision::Revision(const fs::path& top, const std::string& name) : state_(std::make_unique<State>()) {
    state_->repository = must(LIBGIT2(git_repository_open), top.c_str());
    const std::string_view git_folder = LIBGIT2(git_repository_path)(state_->repository.get());
    const fs::path parent_top =
        git_folder.find("/modules/") != git_folder.npos && !fs::is_directory(top / ".git") ? top_above(top)
                                                                                           : fs::path();
    if (parent_top.empty()) {
        // Before the first commit, everything is new.
        if (name == "HEAD" && LIBGIT2(git_repository_head_unborn)(state_->repository.get()) == 1) return;
        state_->read_tree(fork_point(state_->repository.get(), top, name));
    } else if (const auto recorded =
                   Revision(parent_top, name)
                       .state_->id_at(top.lexically_relative(parent_top), GIT_OBJECT_COMMIT)) {
        state_->read_tree(*recorded);
    }
}

Revision::~Revision() = default;

std::optional<std::string> Revision::bytes_of(const std::string& path) {
    std::optional<git_oid> id = state_->id_at(path, GIT_OBJECT_BLOB);
    if (!id) {
        if (!state_->moved) state_->find_moves();
        const auto move = state_->moved->find(path);
        if (move == state_->moved->end()) return std::nullopt;
        id = move->second;
    }
    const auto blob = must(LIBGIT2(git_blob_lookup), state_->repository.get(), &*id);
    return std::string(static_cast<const char*>(LIBGIT2(git_blob_rawcontent)(blob.get())),
                       LIBGIT2(git_blob_rawsize)(blob.get()));
}

std::vector<std::string> Revision::deleted_files() {
    if (!state_->moved) state_->find_moves();
    return state_->deleted;
}

std::optional<std::string> commit_that_wrote(const fs::path& top, const std::string& path) {
    const auto repository = must(LIBGIT2(git_repository_open), top.c_str());
    git_oid on_disk{};
    const auto head = commit_named(repository.get(), "HEAD");
    if (!head || LIBGIT2(git_repository_hashfile)(&on_disk, repository.get(), path.c_str(), GIT_OBJECT_BLOB,
                                                  nullptr) != 0)
        return std::nullopt;
    const auto holds_it = [&](const git_commit* commit) {
        const auto tree = must(LIBGIT2(git_commit_tree), commit);
        const auto entry = try_to(LIBGIT2(git_tree_entry_bypath), tree.get(), path.c_str());
        return entry && LIBGIT2(git_oid_equal)(LIBGIT2(git_tree_entry_id)(entry.get()), &on_disk) != 0;
    };
    auto commit = must(LIBGIT2(git_commit_lookup), repository.get(), LIBGIT2(git_object_id)(head.get()));
    if (!holds_it(commit.get())) return std::nullopt;
    for (unsigned number = 0; number < LIBGIT2(git_commit_parentcount)(commit.get());) {
        auto parent = try_to(LIBGIT2(git_commit_parent), commit.get(), number++);
        if (!parent) return std::nullopt;
        if (!holds_it(parent.get())) continue;
        commit = std::move(parent);
        number = 0;
    }
    if (LIBGIT2(git_commit_parentcount)(commit.get()) == 0 &&
        LIBGIT2(git_repository_is_shallow)(repository.get()) == 1)
        return std::nullopt;
    return LIBGIT2(git_oid_tostr_s)(LIBGIT2(git_commit_id)(commit.get()));
}

fs::path top_above(const fs::path& path) {
    std::error_code error;
    for (fs::path above = path; above.has_relative_path();) {
        above = above.parent_path();
        if (fs::exists(above / ".git", error)) return above;
    }
    return {};
}

std::vector<Lines> changed_lines(std::string_view before, std::string_view after) {
    git_diff_options options{.version = GIT_DIFF_OPTIONS_VERSION};
    LIBGIT2(git_diff_options_init)(&options, GIT_DIFF_OPTIONS_VERSION);
    options.flags = GIT_DIFF_FORCE_TEXT | GIT_DIFF_INDENT_HEURISTIC;
    options.context_lines = 0;
    const auto patch = must(LIBGIT2(git_patch_from_buffers), before.data(), before.size(), nullptr,
                            after.data(), after.size(), nullptr, &options);
    std::vector<Lines> changed;
    const git_diff_hunk* hunk = nullptr;
    for (std::size_t i = 0; LIBGIT2(git_patch_get_hunk)(&hunk, nullptr, patch.get(), i) == 0; ++i) {
        const auto first = static_cast<std::uint32_t>(hunk->new_start);
        if (hunk->new_lines > 0) changed.push_back({first, first + hunk->new_lines - 1});
    }
    return changed;
}

}  // namespace clonewheel::engine::git
