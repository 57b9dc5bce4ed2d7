// How much the language server says about one finding, and how it paces its work.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace clonewheel::lsp {

/// Other copies that a diagnostic links to. Otherwise n copies in open files would take n² places.
inline constexpr std::size_t kMostRelated = 8;
/// Marked copies in one file, from the most important class on. More would only slow the editor down.
inline constexpr std::size_t kMostCopiesInFile = 200;
/// In tokens: the mark on a long first line stops here.
inline constexpr std::uint32_t kLongestMark = 64;

// A hover should fit on a third of a screen.

inline constexpr std::size_t kMostCopiesInHover = 3;
inline constexpr std::size_t kMostDifferencesInHover = 6;
inline constexpr std::size_t kLongestCodeInHover = 50;

/// An update that takes longer than this shows its progress, as the first scan always does.
inline constexpr std::chrono::seconds kLongestSilentUpdate{1};

/// If the client does not watch files, the server looks at the disk this often.
inline constexpr std::chrono::seconds kShortestPollInterval{2};
/// In a large project it waits longer: this many times as long as looking takes.
inline constexpr int kPollIntervalOverCost = 50;
/// But one slow look, as after a checkout, must not put off the next for long.
inline constexpr std::chrono::seconds kLongestPollInterval{30};

}  // namespace clonewheel::lsp
