find_package(GTest CONFIG QUIET)
if(NOT GTest_FOUND)
  unstep_add_skipped_test(unit "GoogleTest was not found")
  return()
endif()
include(GoogleTest)
find_package(Threads REQUIRED)

function(unstep_add_unit_tests part)
  set(target unstep_${part}_tests)
  unstep_add_test_program(${target} ${part}
    LIBRARIES ${ARGN} GTest::gtest_main $<TARGET_NAME_IF_EXISTS:GTest::gmock> Threads::Threads)
  if(TARGET ${target})
    gtest_discover_tests(${target} TEST_PREFIX unit/${part}/ DISCOVERY_MODE PRE_TEST
      DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)
  endif()
endfunction()

if(TARGET GSL::gsl AND TARGET unuran::unuran)
  unstep_add_unit_tests(runtime unstep::runtime GSL::gsl unuran::unuran)
else()
  unstep_add_skipped_test(unit/runtime "GSL or UNU.RAN was not found")
endif()

if(TARGET unstep_tool)
  unstep_add_unit_tests(tool unstep_tool)
else()
  unstep_add_skipped_test(unit/tool "the tool is not built")
endif()
