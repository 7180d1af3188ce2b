# Sends the runtime's allocations through heap_watch.cpp. _Znwm is operator new.
target_link_options(${target} PRIVATE
  "LINKER:--wrap=malloc,--wrap=calloc,--wrap=free,--wrap=_Znwm")
