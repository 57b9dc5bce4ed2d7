file(GLOB page_parts CONFIGURE_DEPENDS html/*)
set(page ${CMAKE_CURRENT_BINARY_DIR}/page.inc)
add_custom_command(OUTPUT ${page} DEPENDS ${page_parts}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/html/Embed.cmake)

clonewheel_library(reports
    SOURCES report.cpp
            # What the formats share
            alerts.cpp describe.cpp destination.cpp escape.cpp excerpts.cpp json_writer.cpp output.cpp quotes.cpp
            source_text.cpp values.cpp variations.cpp
            # The formats
            cpd_xml.cpp csv.cpp details.cpp dot.cpp gitlab.cpp html.cpp jscpd_json.cpp json.cpp markdown.cpp sarif.cpp
            text.cpp ${page}
    PUBLIC clonewheel::engine)
target_include_directories(clonewheel_reports SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
