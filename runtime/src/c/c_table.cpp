// Tables and line maps for C. A table keeps each name as a std::string, so a view of a name ends in
// a null byte and can be handed to C as it is.
#include <llkrt/lines.hpp>

#include "runtime/src/c/handles.hpp"

struct llkrt_lines {
  llkrt::LineMap map;
};

namespace {

template <class Id>
const char* c_name_of(const llkrt_table* table, int id, int count) {
  if (id < 0 || id >= count) return nullptr;
  return table->table.name(static_cast<Id>(id)).data();
}

template <class Property>
int c_rule_property(const llkrt_table* table, int rule,
                    Property (llkrt::Table::*property)(llkrt::Rule) const) {
  if (rule < 1 || rule > llkrt_rule_count(table)) return -1;
  return static_cast<int>((table->table.*property)(static_cast<llkrt::Rule>(rule)));
}

}  // namespace

llkrt_table* llkrt_table_load_binary(const void* bytes, size_t size, char* message,
                                     size_t message_size) {
  return llk::load_for_c(message, message_size, [&] {
    return llkrt::Table::load_binary(llk::bytes_from_c(bytes, size, "bytes"));
  });
}

llkrt_table* llkrt_table_load_binary_file(const char* path, char* message, size_t message_size) {
  return llk::load_for_c(message, message_size, [&] {
    return llkrt::Table::load_binary_file(llk::not_null(path, "path"));
  });
}

void llkrt_table_free(llkrt_table* table) { delete table; }

int llkrt_terminal_count(const llkrt_table* table) {
  return table == nullptr ? 0 : static_cast<int>(table->table.terminal_count());
}

const char* llkrt_terminal_name(const llkrt_table* table, int terminal) {
  return c_name_of<llkrt::Terminal>(table, terminal, llkrt_terminal_count(table));
}

int llkrt_terminal_is_trivia(const llkrt_table* table, int terminal) {
  if (terminal < 0 || terminal >= llkrt_terminal_count(table)) return -1;
  return table->table.is_trivia(static_cast<llkrt::Terminal>(terminal)) ? 1 : 0;
}

llkrt_terminal llkrt_terminal_find(const llkrt_table* table, const char* spelling) {
  if (table == nullptr || spelling == nullptr) return LLKRT_TERMINAL_INVALID;
  return llk::c_terminal(llk::unless_thrown(llkrt::Terminal::invalid,
                                            [&] { return table->table.terminal(spelling); }));
}

llkrt_terminal llkrt_terminal_for_number(const llkrt_table* table, int number) {
  if (table == nullptr) return LLKRT_TERMINAL_INVALID;
  return llk::c_terminal(llk::unless_thrown(
      llkrt::Terminal::invalid, [&] { return table->table.terminal_for_number(number); }));
}

int llkrt_nonterminal_count(const llkrt_table* table) {
  return table == nullptr ? 0 : static_cast<int>(table->table.nonterminal_count());
}

const char* llkrt_nonterminal_name(const llkrt_table* table, int nonterminal) {
  return c_name_of<llkrt::Nonterminal>(table, nonterminal, llkrt_nonterminal_count(table));
}

int llkrt_nonterminal_find(const llkrt_table* table, const char* name) {
  if (table == nullptr || name == nullptr) return -1;
  const auto found = table->table.nonterminal(name);
  return found ? static_cast<int>(*found) : -1;
}

int llkrt_rule_count(const llkrt_table* table) {
  return table == nullptr ? 0 : static_cast<int>(table->table.rule_count());
}

int llkrt_rule_lhs(const llkrt_table* table, int rule) {
  return c_rule_property(table, rule, &llkrt::Table::lhs);
}

int llkrt_rule_length(const llkrt_table* table, int rule) {
  return c_rule_property(table, rule, &llkrt::Table::length);
}

int llkrt_rule_hidden(const llkrt_table* table, int rule) {
  return c_rule_property(table, rule, &llkrt::Table::hidden);
}

llkrt_lines* llkrt_lines_new(const char* text, size_t size) {
  return llk::unless_thrown<llkrt_lines*>(nullptr, [&] {
    return new llkrt_lines{llkrt::LineMap(llk::bytes_from_c(text, size, "text"))};
  });
}

llkrt_position llkrt_lines_position(const llkrt_lines* lines, uint64_t offset) {
  if (lines == nullptr) return {offset, 0, 0};
  return llk::c_position(llk::unless_thrown(llkrt::Position{offset, 0, 0},
                                            [&] { return lines->map.position(offset); }));
}

void llkrt_lines_free(llkrt_lines* lines) { delete lines; }
