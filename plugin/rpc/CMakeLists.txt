find_package(nlohmann_json REQUIRED)

clonewheel_library(rpc
    SOURCES connection.cpp framing.cpp json_text.cpp message.cpp
    PUBLIC clonewheel::base nlohmann_json::nlohmann_json)
