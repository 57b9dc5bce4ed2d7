# cmake -DOUTPUT=page.inc -P Embed.cmake
# Replaces each {{FILE.css}} and {{FILE.js}} in page.html with that file, and writes the page as C++ characters.
file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)
string(REGEX MATCHALL "{{[a-z_/]+\\.[a-z]+}}" markers "${page}")
foreach(marker ${markers})
    string(REGEX REPLACE "[{}]" "" name ${marker})
    file(READ ${CMAKE_CURRENT_LIST_DIR}/${name} part)
    string(REPLACE ${marker} "${part}" page "${page}")
endforeach()
string(HEX "${page}" digits)
string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" characters ${digits})
file(WRITE ${OUTPUT} "${characters}")
