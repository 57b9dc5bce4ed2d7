#include "plugin/engine/lookup/namesakes.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "index/clones/syntax/function_names.hpp"
#include "plugin/engine/lookup/thresholds.hpp"

namespace clonewheel::engine::lookup {
namespace {

std::vector<Fragment> outermost_functions(const Corpus& corpus, FileId file) {
    std::vector<Fragment> functions;
    for (const Unit& unit : corpus[file].code().units) {
        if (unit.is_function && (functions.empty() || !functions.back().tokens.contains(unit.tokens)))
            functions.push_back({file, unit.tokens});
    }
    return functions;
}

bool uses_name(const TokenStream& code, std::string_view name) {
    for (std::uint32_t at = 0; at < code.names.size(); ++at) {
        const std::string_view used = code.names[at];
        if (used.substr(used.starts_with('.') ? 1 : 0) == name) return true;
    }
    return false;
}

/// Empty if there are too many.
std::vector<Fragment> functions_named(const std::string& name, const Corpus& corpus, const Fragment& snippet,
                                      const Job& job) {
    std::vector<Fragment> found;
    for (std::uint32_t number = 0; number < corpus.files.size(); ++number) {
        job.check();
        const FileId file{number};
        if (file == snippet.file || corpus[file].purpose == Purpose::Subtracted ||
            !uses_name(corpus[file].code(), name))
            continue;
        clones::FunctionNames names(corpus);
        for (const Fragment& function : outermost_functions(corpus, file)) {
            if (corpus.region_of(function).group == corpus.region_of(snippet).group &&
                corpus.roles.admits(role_of(corpus, function)) && names.of(function).name == name)
                found.push_back(function);
        }
        if (found.size() > kMostNamesakes) return {};
    }
    return found;
}

}  // namespace

std::vector<Fragment> namesakes_of(const Corpus& corpus, const Fragment& snippet, const Job& job) {
    clones::FunctionNames names(corpus);
    std::set<std::string> asked{""};
    std::vector<Fragment> found;
    for (const Fragment& function : outermost_functions(corpus, snippet.file)) {
        const std::string name = names.of(function).name;
        if (snippet.tokens.overlaps(function.tokens) && asked.insert(name).second)
            std::ranges::copy(functions_named(name, corpus, snippet, job), std::back_inserter(found));
    }
    return found;
}

}  // namespace clonewheel::engine::lookup
