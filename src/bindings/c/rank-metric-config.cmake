if(NOT TARGET rank-metric::rank-metric)
  # Where /lib links to /usr/lib, only the real path leads to the header.
  get_filename_component(_rank_metric_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
  get_filename_component(_rank_metric_prefix "${_rank_metric_prefix}/../../.." ABSOLUTE)
  add_library(rank-metric::rank-metric STATIC IMPORTED)
  set_target_properties(rank-metric::rank-metric PROPERTIES
    IMPORTED_LOCATION "${_rank_metric_prefix}/lib/librank_metric.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_rank_metric_prefix}/include")
  unset(_rank_metric_prefix)
endif()
