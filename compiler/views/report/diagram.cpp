// An expression is a box that the track enters on the left and leaves on the right at one height.
// Choices hang below the track, and a repetition has a way back below it and a way past above.
// `x { x }` is drawn as one x with only the way back.
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "compiler/views/report/drawings.hpp"
#include "compiler/views/report/html.hpp"

namespace llk {
namespace {

class DiagramPen {
 public:
  DiagramPen(const Grammar& grammar, const Ebnf& ebnf) : grammar_(grammar), ebnf_(ebnf) {}

  std::string draw_all(Nonterminal nonterminal) && {
    const ExpressionId id = ebnf_.definition(nonterminal);
    const Extent extent = measure(id);
    const int y = std::max(extent.up, bend) + 2;
    track_ = fmt::format("M2 {}v12m0-6h18", y - 6);
    draw(id, 20, y);
    track_ += fmt::format("M{} {}h18m0-6v12", 20 + extent.width, y);
    return fmt::format(
        R"(<svg width="{}" height="{}" aria-label="Syntax diagram of {}"><path d="{}"/>{}</svg>)",
        extent.width + 40, y + std::max(extent.down, bend) + 5,
        html_text(grammar_.name(nonterminal)), track_, boxes_);
  }

 private:
  static constexpr int bend = 8;
  static constexpr int gap = 12;
  static constexpr int half_box = 11;

  struct Extent {
    int width = 0;
    int up = 0;
    int down = 0;
  };

  /// Top to bottom. The empty alternative keeps to the track.
  std::vector<ExpressionId> lanes(ExpressionId choice) const {
    std::vector<ExpressionId> all(ebnf_.parts(choice).begin(), ebnf_.parts(choice).end());
    if (all.back() == ExpressionId::empty) std::rotate(all.begin(), all.end() - 1, all.end());
    return all;
  }

  struct Piece {
    ExpressionId id;
    /// It is a repetition that also stands for the copy of its body before it.
    bool at_least_once;
  };

  std::vector<Piece> pieces(ExpressionId sequence) const {
    std::vector<Piece> all;
    for (const ExpressionId part : ebnf_.parts(sequence)) {
      std::size_t copied = 0;
      if (ebnf_.form(part) == Ebnf::Form::repetition) {
        const auto whole = ebnf_.parts(part);
        const bool is_sequence = ebnf_.form(whole[0]) == Ebnf::Form::sequence;
        const auto body = is_sequence ? ebnf_.parts(whole[0]) : whole;
        const auto is_copy = [](ExpressionId id, Piece piece) {
          return piece.id == id && !piece.at_least_once;
        };
        if (body.size() <= all.size() &&
            std::equal(body.rbegin(), body.rend(), all.rbegin(), is_copy)) {
          copied = body.size();
        }
      }
      all.resize(all.size() - copied);
      all.push_back({part, copied > 0});
    }
    return all;
  }

  Extent measure(ExpressionId id) {
    if (const auto known = extents_.find(id); known != extents_.end()) return known->second;
    Extent all;
    switch (ebnf_.form(id)) {
      case Ebnf::Form::symbol:
        all = {svg_text_width(shown(grammar_, ebnf_.symbol(id))) + 18, half_box, half_box};
        break;
      case Ebnf::Form::sequence:
        for (const Piece piece : pieces(id)) {
          const Extent each = measure(piece.id);
          all = {all.width + (all.width > 0 ? gap : 0) + each.width, std::max(all.up, each.up),
                 std::max(all.down, each.down)};
        }
        break;
      case Ebnf::Form::choice:
        for (const ExpressionId part : lanes(id)) {
          const Extent each = measure(part);
          if (all.width == 0) all.up = each.up;
          all.down = (all.width == 0 ? 0 : all.down + bend + each.up) + each.down;
          all.width = std::max(all.width, each.width + 4 * bend);
        }
        break;
      case Ebnf::Form::repetition: {
        const Extent body = measure(ebnf_.parts(id)[0]);
        all = {body.width + 6 * bend, body.up + bend, body.down + bend};
      }
    }
    return extents_[id] = all;
  }

  /// A track that leaves at `x` and joins again at `x + width`, and runs `drop` lower in between,
  /// but for a hole of `hole` pixels at its start.
  void siding(int x, int y, int width, int drop, int hole) {
    const int turn = drop > 0 ? bend : -bend;
    track_ += fmt::format(
        "M{0} {1}q{2} 0 {2} {3}v{4}q0 {3} {2} {3}m{5} 0h{6}q{2} 0 {2} {7}v{8}q0 {7} {2} {7}", x, y,
        bend, turn, drop - 2 * turn, hole, width - 4 * bend - hole, -turn, 2 * turn - drop);
  }
  void straight(int from, int to, int y) { track_ += fmt::format("M{} {}H{}", from, y, to); }

  void draw_symbol(Symbol symbol, int x, int y, int width) {
    boxes_ += fmt::format(R"(<a href="#{}"><rect x="{}" y="{}" width="{}" height="{}" rx="{}"/>)"
                          R"(<text x="{}" y="{}">{}</text></a>)",
                          html_anchor(symbol), x, y - half_box, width, 2 * half_box,
                          symbol.is_terminal() ? half_box : 2, x + width / 2, y + 4,
                          html_text(grammar_.name(symbol)));
  }

  void draw_choice(ExpressionId id, int x, int y, int width) {
    int below = 0;
    const std::vector<ExpressionId> all = lanes(id);
    for (const ExpressionId part : all) {
      const Extent each = measure(part);
      const int drop = part == all[0] ? 0 : below + bend + each.up;
      if (drop == 0) {
        straight(x, x + 2 * bend, y);
        straight(x + 2 * bend + each.width, x + width, y);
      } else {
        siding(x, y, width, drop, each.width);
      }
      draw(part, x + 2 * bend, y + drop);
      below = drop + each.down;
    }
  }

  void draw_repetition(Piece piece, int x, int y) {
    const Extent extent = measure(piece.id);
    const int left = x + 3 * bend;
    const int right = x + extent.width - 3 * bend;
    straight(x, left, y);
    straight(right, x + extent.width, y);
    if (!piece.at_least_once) siding(x, y, extent.width, -extent.up, 0);
    track_ += fmt::format(
        "M{0} {1}q{2} 0 {2} {2}v{3}q0 {2}-{2} {2}H{4}q-{2} 0-{2}-{2}v-{3}q0-{2} {2}-{2}", right, y,
        bend, extent.down - 2 * bend, left);
    track_ += fmt::format("M{} {}l-5 3 5 3", (left + right) / 2 + 2, y + extent.down - 3);
    draw(ebnf_.parts(piece.id)[0], left, y);
  }

  void draw(ExpressionId id, int x, int y) {
    const Extent extent = measure(id);
    switch (ebnf_.form(id)) {
      case Ebnf::Form::symbol: return draw_symbol(ebnf_.symbol(id), x, y, extent.width);
      case Ebnf::Form::choice: return draw_choice(id, x, y, extent.width);
      case Ebnf::Form::repetition: return draw_repetition({id, false}, x, y);
      case Ebnf::Form::sequence: break;
    }
    const int start = x;
    for (const Piece piece : pieces(id)) {
      if (x > start) straight(x - gap, x, y);
      if (piece.at_least_once) {
        draw_repetition(piece, x, y);
      } else {
        draw(piece.id, x, y);
      }
      x += measure(piece.id).width + gap;
    }
  }

  const Grammar& grammar_;
  const Ebnf& ebnf_;
  std::unordered_map<ExpressionId, Extent> extents_;
  std::string track_;
  std::string boxes_;
};

}  // namespace

std::string draw_diagram(const Grammar& grammar, const Ebnf& ebnf, Nonterminal nonterminal) {
  return DiagramPen(grammar, ebnf).draw_all(nonterminal);
}

}  // namespace llk
