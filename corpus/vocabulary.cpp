#include "corpus/vocabulary.hpp"

#include "base/hash.hpp"

namespace clonewheel {

Vocabulary::Vocabulary() {
    for (const auto* name :
         {"<terminator>", "<separator>", "<literal>", "<block>", "</block>", "<line-end>"}) {
        intern(name);
    }
}

SymbolId Vocabulary::intern(std::string_view spelling) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = ids_.find(spelling); known != ids_.end()) return known->second;
    const auto id = static_cast<SymbolId>(hashes_.size());
    hashes_.push_back(hash_bytes(spelling));
    ids_.emplace(spellings_.emplace_back(spelling), id);
    return id;
}

void Vocabulary::intern_all(const Vocabulary& other) {
    for (const std::string& spelling : other.spellings_) intern(spelling);
}

bool is_keyword(std::string_view spelling) {
    if (spelling.empty()) return false;
    const char last = spelling.back();
    return (last >= 'a' && last <= 'z') || (last >= 'A' && last <= 'Z') || last == '_';
}

}  // namespace clonewheel
