#include <fmt/format.h>
#include <toml++/toml.h>

#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFileName = ".clonewheel.toml";

std::string text_of(const Setting& setting, const toml::node& node) {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
    if (const auto* truth = node.as_boolean(); truth != nullptr && setting.value.empty()) {
        return truth->get() ? "true" : "false";
    }
    const std::string wanted = setting.value.empty() ? "true or false" : "one " + setting.value;
    throw UsageError(
        fmt::format("{} takes {}{}", setting.name, wanted, setting.is_list ? ", or a list of them" : ""));
}

bool takes_pairs(const Setting& setting) {
    return setting.value.find('=') != std::string::npos;
}

/// A list may be an array; one of pairs such as `inc=cpp` may also be a table.
std::vector<std::string> values_of(const Setting& setting, const toml::node& node) {
    std::vector<std::string> values;
    if (setting.is_list && node.is_array()) {
        for (const toml::node& item : *node.as_array()) values.push_back(text_of(setting, item));
    } else if (takes_pairs(setting) && node.is_table()) {
        for (const auto& [key, item] : *node.as_table()) {
            values.push_back(fmt::format("{}={}", key.str(), text_of(setting, item)));
        }
    } else {
        values.push_back(text_of(setting, node));
    }
    return values;
}

/// `value` with the path in it taken from `folder`. A settings file comes with the code that is scanned,
/// which may be anyone's; so it cannot have files written outside its own folder, or into `.git`.
std::string resolved(const Setting& setting, const std::string& value, const fs::path& folder) {
    const std::size_t start = takes_pairs(setting) ? value.find('=') + 1 : 0;
    const std::string typed = value.substr(start);
    if (setting.place == Setting::Place::None || typed.empty() || typed == "-") return value;
    const fs::path path = (folder / typed).lexically_normal();
    if (setting.place == Setting::Place::Written) {
        std::error_code error;
        const fs::path way = fs::relative(fs::absolute(path), fs::absolute(folder), error);
        if (way.empty() || *way.begin() == ".." || *way.begin() == ".git") {
            throw UsageError(fmt::format("{}: '{}' is outside the project; give --{} as a flag", setting.name,
                                         typed, setting.name));
        }
    }
    return value.substr(0, start) + path.native();
}

toml::table parse(const fs::path& file) {
    try {
        return toml::parse(files::decode(read_file(file)));
    } catch (const toml::parse_error& error) {
        throw UsageError(
            fmt::format("{}:{}: {}", file.native(), error.source().begin.line, error.description()));
    }
}

}  // namespace

fs::path find_settings_file(const fs::path& folder) {
    std::error_code error;
    for (fs::path above = fs::weakly_canonical(fs::absolute(folder, error), error); !above.empty();
         above = above.parent_path()) {
        if (fs::exists(above / kFileName, error)) {
            return folder.is_absolute() ? above / kFileName
                                        : (above / kFileName).lexically_proximate(fs::current_path());
        }
        if (!above.has_relative_path()) break;
    }
    return {};
}

Settings read_settings_file(const fs::path& file) {
    const toml::table table = parse(file);
    const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
    Settings settings;
    std::error_code unknown;
    settings.files.project = fs::canonical(folder, unknown);
    for (const auto& [key, node] : table) {
        try {
            const Setting& setting = setting_named(key.str());
            for (const std::string& value : values_of(setting, node)) {
                set(settings, key.str(), resolved(setting, value, folder));
            }
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}:{}: {}", file.native(), key.source().begin.line, error.what()));
        }
    }
    return settings;
}

Settings load_settings(const fs::path& folder) {
    const fs::path file = find_settings_file(folder);
    return file.empty() ? Settings() : read_settings_file(file);
}

}  // namespace clonewheel::engine
