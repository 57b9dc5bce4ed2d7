#include "index/clones/fixes/new_names.hpp"

#include <algorithm>

namespace clonewheel::clones {
namespace {

std::string_view without_dot(std::string_view name) {
    return name.substr(name.starts_with('.') ? 1 : 0);
}

}  // namespace

NewNames::NewNames(const Corpus& corpus, const Change& change,
                   const std::map<FileId, std::vector<Edit>>& edits) {
    std::vector<const TokenStream*> earlier(corpus.files.size());
    std::ranges::transform(corpus.files, earlier.begin(),
                           [](const SourceFile& file) { return &file.code(); });
    for (const FileId file : change.added) {
        earlier[static_cast<std::size_t>(file)] = nullptr;
        if (corpus[file].role != Role::Test) add(corpus[file].code(), {0, corpus[file].code().size()});
    }
    for (const EditedFile& file : change.edited) {
        earlier[static_cast<std::size_t>(file.id)] = file.before;
        if (!edits.contains(file.id)) continue;
        const UnitTree units(*file.before, *change.vocabulary);
        for (const Edit& edit : edits.at(file.id)) {
            if (function_at(edit.before, *file.before, units).empty()) add(*file.after, edit.after);
        }
    }
    for (const TokenStream* code : earlier) {
        if (code != nullptr) remove_all_of(*code);
    }
}

void NewNames::add(const TokenStream& code, TokenRange tokens) {
    for (const std::string_view name : names_in(code, tokens)) names_.insert(without_dot(name));
}

void NewNames::remove_all_of(const TokenStream& code) {
    for (std::uint32_t name = 0; name < code.names.size() && !names_.empty(); ++name)
        names_.erase(without_dot(code.names[name]));
}

bool NewNames::are_used_by(const Fix& fix) const {
    return std::ranges::any_of(fix.edits, [&](const Edit& edit) {
        return std::ranges::any_of(edit.added, [&](std::uint32_t token) {
            return names_.contains(without_dot(name_at(*fix.file->after, token)));
        });
    });
}

}  // namespace clonewheel::clones
