#include "parsers/documents/parser_fingerprint.hpp"

#include <link.h>

#include <algorithm>
#include <cstring>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::parsers {
namespace {

/// The program, or a shared library that it has loaded.
using Module = dl_phdr_info;
using Segment = ElfW(Phdr);

std::vector<Module> loaded_modules() {
    std::vector<Module> modules;
    ::dl_iterate_phdr(
        [](Module* module, std::size_t, void* found) {
            static_cast<std::vector<Module>*>(found)->push_back(*module);
            return 0;
        },
        &modules);
    return modules;
}

bool holds(const Module& module, const void* address) {
    const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(address) - module.dlpi_addr;
    return std::ranges::any_of(std::span(module.dlpi_phdr, module.dlpi_phnum), [&](const Segment& segment) {
        return segment.p_type == PT_LOAD && offset - segment.p_vaddr < segment.p_memsz;
    });
}

/// The hash of a module's contents that its linker left in it; empty if there is none.
std::string_view build_id_of(const Module& module) {
    for (const Segment& segment : std::span(module.dlpi_phdr, module.dlpi_phnum)) {
        if (segment.p_type != PT_NOTE) continue;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
        const std::string_view notes(reinterpret_cast<const char*>(module.dlpi_addr + segment.p_vaddr),
                                     segment.p_memsz);
        const std::size_t alignment = std::max<std::size_t>(segment.p_align, 4);
        const auto aligned = [&](std::size_t at) { return (at + alignment - 1) / alignment * alignment; };
        ElfW(Nhdr) note{};
        for (std::size_t at = 0; at + sizeof note <= notes.size();) {
            std::memcpy(&note, notes.data() + at, sizeof note);
            const std::size_t value = std::min(aligned(at + sizeof note + note.n_namesz), notes.size());
            if (note.n_type == NT_GNU_BUILD_ID && notes.substr(at + sizeof note).starts_with("GNU"))
                return notes.substr(value, note.n_descsz);
            at = aligned(value + note.n_descsz);
        }
    }
    return {};
}

std::uint64_t hash_of(const Module& module) {
    if (const std::string_view id = build_id_of(module); !id.empty()) return hash_bytes(id);
    return hash_bytes(read_file(*module.dlpi_name == '\0' ? "/proc/self/exe" : module.dlpi_name));
}

}  // namespace

std::uint64_t parser_fingerprint() {
    const std::vector<Module> modules = loaded_modules();
    std::set<const Module*> seen;
    std::uint64_t hash = 0;
    const auto add_module_with = [&](const void* address) {
        for (const Module& module : modules) {
            if (holds(module, address) && seen.insert(&module).second)
                hash = hash_next(hash, hash_of(module));
        }
    };
    add_module_with(reinterpret_cast<const void*>(&parser_fingerprint));
    // A user's language also changes how host files are read, since their code may be labelled with it.
    for (const Language& language : languages()) {
        hash = hash_next(hash_next(hash, hash_bytes(language.name)), hash_bytes(language.description.text()));
        for (const std::string_view grammar : language.description.own("grammars"))
            add_module_with(language.description.grammar(grammar));
    }
    return hash;
}

}  // namespace clonewheel::parsers
