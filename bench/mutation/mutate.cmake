# cmake -DMUTANT=NAME -DOUT=FOLDER -P mutate.cmake   writes one mutant's sources below FOLDER.
# cmake -P mutate.cmake                              only checks that every mutant still applies.
cmake_minimum_required(VERSION 3.25)
get_filename_component(root ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE)

function(mutant name where fault)
  set(current ${name} PARENT_SCOPE)
endfunction()

function(replace file old new)
  if(DEFINED MUTANT AND NOT MUTANT STREQUAL current)
    return()
  endif()
  set(copy text/${current}/${file})
  if(DEFINED ${copy})
    set(text "${${copy}}")
  else()
    file(READ ${root}/${file} text)
  endif()
  string(FIND "${text}" "${old}" first)
  string(FIND "${text}" "${old}" last REVERSE)
  if(first EQUAL -1 OR NOT first EQUAL last)
    message(SEND_ERROR "The mutant ${current} needs '${old}' exactly once in ${file}. "
                       "Bring bench/mutation/mutants.cmake up to date.")
    return()
  endif()
  string(REPLACE "${old}" "${new}" text "${text}")
  set(${copy} "${text}" PARENT_SCOPE)
  if(DEFINED OUT)
    file(WRITE ${OUT}/${file} "${text}")
  endif()
endfunction()

include(${CMAKE_CURRENT_LIST_DIR}/mutants.cmake)
