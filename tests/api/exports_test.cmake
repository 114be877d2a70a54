# Fails unless the symbols that LIBRARY exports are just the functions that HEADER declares.
file(READ ${HEADER} header)
string(REGEX MATCHALL "\nR1QKP_API [^(]+" declared "${header}")
list(TRANSFORM declared REPLACE "^.*[ *]" "")
list(SORT declared)

execute_process(COMMAND ${NM} --dynamic --defined-only ${LIBRARY} OUTPUT_VARIABLE symbols
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" exported "${symbols}")
list(FILTER exported EXCLUDE REGEX " A ")  # The names of symbol versions.
list(TRANSFORM exported REPLACE "^.* ([^@]+).*$" "\\1")
list(SORT exported)

if(NOT declared OR NOT declared STREQUAL exported)
  message(FATAL_ERROR "Declared: ${declared}\nExported: ${exported}")
endif()
