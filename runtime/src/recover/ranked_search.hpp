// The search for the single edit that the author most likely meant. It tries each edit at each
// place up to the offending token, and sorts those that get past that token by their Ranking. It
// takes the first that gets through all the tokens in sight, or else the one that gets furthest.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "runtime/src/recover/ranking.hpp"
#include "runtime/src/recover/reaches.hpp"
#include "runtime/src/recover/repair.hpp"

namespace llk {

struct RankedRepair {
  Repair repair;
  Reach reach;
};

/// It stops when Damage::work comes to `work`.
std::optional<RankedRepair> search_ranked(Damage& damage, std::span<const Terminal> insertable,
                                          Ranking& ranking, Reaches& reaches, std::uint64_t work);

}  // namespace llk
