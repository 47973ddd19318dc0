// The C loaders that also read JSON. They have a file of their own so that a static program that
// loads only binary tables does not link the JSON reader.
#include "runtime/src/c/handles.hpp"

llkrt_table* llkrt_table_load(const void* bytes, size_t size, char* message, size_t message_size) {
  return llk::load_for_c(message, message_size, [&] {
    return llkrt::Table::load(llk::bytes_from_c(bytes, size, "bytes"));
  });
}

llkrt_table* llkrt_table_load_file(const char* path, char* message, size_t message_size) {
  return llk::load_for_c(message, message_size,
                         [&] { return llkrt::Table::load_file(llk::not_null(path, "path")); });
}
