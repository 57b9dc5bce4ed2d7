// Runs a target on each seed in some folders, and on some of its truncations and flipped bits.
#include <filesystem>
#include <span>
#include <string>

#include "base/files.hpp"
#include "tests/fuzz/target.hpp"

namespace {

void replay(const std::string& seed) {
    constexpr std::size_t kVariants = 100;
    fuzz(seed);
    for (std::size_t at = 0; at < seed.size(); at += 1 + seed.size() / kVariants) {
        std::string flipped = seed;
        flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);
        fuzz(flipped);
        fuzz(seed.substr(0, at));
    }
}

}  // namespace

int main(int count, char** arguments) {
    expect(count > 1, "there is a folder of seeds");
    for (const char* folder : std::span(arguments, count).subspan(1)) {
        expect(!std::filesystem::is_empty(folder), "each folder has seeds");
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            std::printf("%s\n", entry.path().c_str());
            std::fflush(stdout);
            replay(clonewheel::read_file(entry.path()));
        }
    }
}
