file(GLOB_RECURSE page_parts CONFIGURE_DEPENDS html/*)
set(page ${CMAKE_CURRENT_BINARY_DIR}/page.inc)
add_custom_command(OUTPUT ${page} DEPENDS ${page_parts}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/html/Embed.cmake)

clonewheel_library(reports
    SOURCES
        recognize.cpp write.cpp
        content/alerts.cpp content/bug_listings.cpp content/describe.cpp content/excerpts.cpp content/mends.cpp
        content/overview.cpp content/places.cpp content/quotes.cpp content/source_text.cpp content/values.cpp
        content/variations.cpp content/warnings.cpp
        formats/cpd_xml.cpp formats/csv.cpp formats/details.cpp formats/dot.cpp formats/github.cpp
        formats/gitlab.cpp formats/html.cpp formats/jscpd_json.cpp formats/json.cpp formats/markdown.cpp
        formats/sarif.cpp formats/text.cpp formats/text_warnings.cpp
        output/destination.cpp output/escape.cpp output/json_writer.cpp output/output.cpp ${page}
    PUBLIC clonewheel::engine)
target_include_directories(clonewheel_reports SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
