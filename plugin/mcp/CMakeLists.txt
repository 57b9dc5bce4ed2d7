clonewheel_library(mcp
    SOURCES
        call_queue.cpp server.cpp tool_json.cpp
        project/project.cpp
        tools/find_copies.cpp tools/findings.cpp tools/page.cpp tools/show_clone.cpp tools/tools.cpp
    PUBLIC clonewheel::engine
    PRIVATE clonewheel::reports clonewheel::rpc)
