// Stands for another library's header, as found through -isystem.
#pragma GCC system_header

namespace foreign {
inline int opened;
struct Port {
  Port() { opened++; }
};
} // namespace foreign
