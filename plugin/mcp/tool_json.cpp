#include "plugin/mcp/tool_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"

namespace clonewheel::mcp {
namespace {

using rpc::Json;

const char* schema_type(const Parameter& parameter) {
    if (parameter.type == Parameter::Type::Text) return "string";
    return parameter.type == Parameter::Type::Count ? "integer" : "boolean";
}

std::string checked_value(const Parameter& parameter, const Json& value) {
    constexpr std::size_t kMostDigits = 9;
    std::string text = value.is_string() ? value.get<std::string>() : rpc::json_text(value);
    const auto require = [&](bool condition, std::string_view wanted) {
        if (!condition) throw UsageError(fmt::format("{} must be {}", parameter.name, wanted));
    };
    if (parameter.type == Parameter::Type::Text) {
        require(value.is_string(), "a string");
    } else if (parameter.type == Parameter::Type::Count) {
        require(text.size() <= kMostDigits && text.find_first_not_of("0123456789") == std::string::npos,
                "a whole number from 0 to 999999999");
    } else {
        require(text == "true" || text == "false", "true or false");
    }
    require(parameter.choices.empty() || std::ranges::count(parameter.choices, text) > 0,
            fmt::format("one of: {}", fmt::join(parameter.choices, ", ")));
    return text;
}

}  // namespace

Json listing_of(const Tool& tool) {
    Json schema{{"type", "object"}, {"additionalProperties", false}};
    for (const Parameter& parameter : tool.parameters) {
        Json& property = schema["properties"][parameter.name];
        property = {{"type", schema_type(parameter)}, {"description", parameter.description}};
        if (parameter.type == Parameter::Type::Count) property["minimum"] = 0;
        if (!parameter.choices.empty()) property["enum"] = parameter.choices;
        if (parameter.is_required) schema["required"].push_back(parameter.name);
    }
    return {{"name", tool.name},
            {"title", tool.title},
            {"description", tool.description},
            {"inputSchema", std::move(schema)},
            {"annotations", {{"readOnlyHint", true}, {"openWorldHint", false}}}};
}

Arguments arguments_from(const Json& given, const Tool& tool) {
    if (!given.is_object() && !given.is_null()) throw UsageError("the arguments must be an object");
    Arguments arguments;
    std::vector<std::string> names;
    for (const Parameter& parameter : tool.parameters) {
        names.push_back(parameter.name);
        const auto value = given.find(parameter.name);
        if (value != given.end() && !value->is_null() && *value != Json("")) {
            arguments.values[parameter.name] = checked_value(parameter, *value);
        } else if (parameter.is_required) {
            throw UsageError(fmt::format("{} is missing. {}", parameter.name, parameter.description));
        }
    }
    for (const auto& item : given.items()) {
        if (std::ranges::count(names, item.key()) > 0) continue;
        throw UsageError(fmt::format("{} has no argument '{}'; it takes {}", tool.name, item.key(),
                                     fmt::join(names, ", ")));
    }
    return arguments;
}

}  // namespace clonewheel::mcp
