#include "parsers/user_languages/grammar_library.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <tree_sitter/api.h>

#include <string>

#include "base/error.hpp"
#include "parsers/languages/description.hpp"

namespace clonewheel::parsers {
namespace {

const TSLanguage* grammar_in(const std::filesystem::path& library, std::string_view name) {
    void* handle = ::dlopen(std::filesystem::absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle == nullptr) {
        const std::string cause = ::dlerror();
        const bool lacks_scanner = cause.find("_external_scanner_") != std::string::npos;
        throw UsageError(fmt::format("cannot load its grammar: {}{}", cause,
                                     lacks_scanner ? "; compile scanner.c along with parser.c" : ""));
    }
    const std::string entry = fmt::format("tree_sitter_{}", name);
    const auto function = reinterpret_cast<const TSLanguage* (*)()>(::dlsym(handle, entry.c_str()));
    if (function == nullptr) throw UsageError(fmt::format("{} has no function {}", library.native(), entry));
    const TSLanguage* grammar = function();
    const std::uint32_t version = grammar == nullptr ? 0 : ts_language_abi_version(grammar);
    if (version < TREE_SITTER_MIN_COMPATIBLE_LANGUAGE_VERSION || version > TREE_SITTER_LANGUAGE_VERSION) {
        throw UsageError(fmt::format("{} is for version {} of tree-sitter's ABI; generate it for {} to {}",
                                     library.native(), version, TREE_SITTER_MIN_COMPATIBLE_LANGUAGE_VERSION,
                                     TREE_SITTER_LANGUAGE_VERSION));
    }
    return grammar;
}

}  // namespace

const TSLanguage* load_grammar(const std::filesystem::path& folder, std::string_view name) {
    for (const char* prefix : {"", "tree-sitter-", "libtree-sitter-"}) {
        const std::filesystem::path library = folder / fmt::format("{}{}.so", prefix, name);
        if (std::error_code error; std::filesystem::exists(library, error)) return grammar_in(library, name);
    }
    try {
        (void)grammar_named(name);
        return nullptr;
    } catch (const UsageError&) {
        throw UsageError(fmt::format("its compiled grammar, {}.so, is not beside it", name));
    }
}

}  // namespace clonewheel::parsers
