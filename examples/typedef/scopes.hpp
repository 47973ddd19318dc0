#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

/// Knows which names are types. An inner declaration hides an outer one of the same name.
class Scopes {
 public:
  void enter() { scopes_.emplace_back(); }
  void leave() { scopes_.pop_back(); }
  void declare(const std::string& name, bool is_type) { scopes_.back()[name] = is_type; }

  bool is_type(std::string_view name) const {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (const auto found = scope->find(name); found != scope->end()) return found->second;
    }
    return false;
  }

 private:
  std::vector<std::map<std::string, bool, std::less<>>> scopes_{1};
};
