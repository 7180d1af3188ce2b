if(NOT TARGET unstep::distributions OR NOT TARGET GSL::gsl)
  return()
endif()

unstep_add_test_program(unstep_picture_data . EXCLUDE_FROM_ALL
  LIBRARIES unstep::distributions GSL::gsl)
add_custom_target(pictures
  COMMAND unstep_picture_data
  COMMAND gnuplot -c "${CMAKE_CURRENT_SOURCE_DIR}/pictures.gp" "${PROJECT_SOURCE_DIR}/docs/pictures"
  COMMENT "Drawing the distributions into docs/pictures" USES_TERMINAL VERBATIM)
