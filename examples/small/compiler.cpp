// One pass: as each rule is completed, the semantic table gives its action, which emits code. A
// rule that is not in the table has the meaning of its first symbol. The value of an expression is
// in a cell; the temporary cells T1, T2, ... are used as a stack.
#include "compiler.hpp"

#include <algorithm>

#include "scopes.hpp"
#include "small.hpp"

namespace {

using syntax::Rule;
using syntax::Terminal;

struct Operand {
  std::size_t cell = 0;
  Type type = Type::integer;
  bool temporary = false;
};

/// What is known of a symbol. Each kind of symbol uses a few of the fields.
struct Meaning {
  Word word;
  llkrt::Terminal terminal{};
  Operand operand;
  /// For an element of an array, its index.
  std::optional<Operand> index;
  /// Where the code goes on when a condition fails, and where a loop starts again.
  std::size_t exit = 0;
  std::size_t again = 0;
  std::size_t step = 0;
  /// The arrays that share some bounds, last first.
  std::vector<Word> names;
  std::vector<std::size_t> bounds;
};

using Parts = std::span<Meaning>;

class Compiler {
 public:
  Compiler() : truth_(add_cell("VB")) {}

  Meaning reduce(const llkrt::Reduction& done, Parts parts) {
    span_ = done.span;
    const auto found = semantic_table().find(syntax::named(done.rule));
    if (found != semantic_table().end()) (this->*found->second)(parts);
    parts[0].word.span = done.span;
    return std::move(parts[0]);
  }

  Program take() { return std::move(program_); }

 private:
  /// It leaves the left side's meaning in parts[0].
  using Action = void (Compiler::*)(Parts parts);

  static const std::map<Rule, Action>& semantic_table() {
    static const std::map<Rule, Action> table{
        {Rule::opening_is_OPEN, &Compiler::open_block},
        {Rule::block_is_opening_END, &Compiler::close_block},
        {Rule::block_is_declarations_END, &Compiler::close_block},
        {Rule::block_is_statements_END, &Compiler::close_block},
        {Rule::variables_is_type_NAME, &Compiler::declare_variable},
        {Rule::variables_is_variables_comma_NAME, &Compiler::declare_variable},
        {Rule::arrays_is_type_ARRAY_segment, &Compiler::declare_arrays},
        {Rule::arrays_is_arrays_comma_segment, &Compiler::declare_arrays},
        {Rule::segment_is_NAME_lbracket_WHOLE_rbracket, &Compiler::read_bounds},
        {Rule::segment_is_NAME_lbracket_WHOLE_comma_WHOLE_rbracket, &Compiler::read_bounds},
        {Rule::segment_is_NAME_comma_segment, &Compiler::share_bounds},

        {Rule::plain_is_variable_BECOMES_value, &Compiler::assign},
        {Rule::plain_is_GO_TO_NAME, &Compiler::go_to},
        {Rule::plain_is_PRINT_value, &Compiler::print},
        {Rule::label_is_NAME_colon, &Compiler::place_label},
        {Rule::if_clause_is_IF_value_THEN, &Compiler::test_condition},
        {Rule::else_part_is_if_statement_ELSE, &Compiler::start_else},
        {Rule::statement_is_if_statement, &Compiler::place_exit},
        {Rule::statement_is_else_part_statement, &Compiler::place_exit},
        {Rule::for_clause_is_FOR_NAME_equal_sum_STEP_sum_UNTIL_sum, &Compiler::start_loop},
        {Rule::statement_is_for_clause_statement, &Compiler::end_loop},

        {Rule::choice_is_if_clause_simple_ELSE, &Compiler::start_choice},
        {Rule::value_is_choice_value, &Compiler::end_choice},
        {Rule::simple_is_sum_relation_sum, &Compiler::operate},
        {Rule::sum_is_sum_plus_term, &Compiler::operate},
        {Rule::sum_is_sum_minus_term, &Compiler::operate},
        {Rule::term_is_term_star_factor, &Compiler::operate},
        {Rule::term_is_term_slash_factor, &Compiler::operate},
        {Rule::factor_is_factor_POWER_primary, &Compiler::operate},
        {Rule::sum_is_plus_term, &Compiler::take_second},
        {Rule::sum_is_minus_term, &Compiler::negate},
        {Rule::primary_is_lparen_sum_rparen, &Compiler::take_second},
        {Rule::primary_is_WHOLE, &Compiler::read_number},
        {Rule::primary_is_FRACTION, &Compiler::read_number},
        {Rule::primary_is_variable, &Compiler::fetch},
        {Rule::variable_is_NAME, &Compiler::find_variable},
        {Rule::variable_is_NAME_lbracket_sum_rbracket, &Compiler::find_variable},
        {Rule::variable_is_NAME_lbracket_sum_comma_sum_rbracket, &Compiler::find_variable},
    };
    return table;
  }

  void open_block(Parts /*parts*/) { scopes_.open(); }
  void close_block(Parts /*parts*/) { scopes_.close(program_.code); }

  void declare_variable(Parts parts) { declare(parts.back().word, parts[0], {}); }

  void declare_arrays(Parts parts) {
    std::reverse(parts[2].names.begin(), parts[2].names.end());
    for (const Word& name : parts[2].names) declare(name, parts[0], parts[2].bounds);
  }

  void read_bounds(Parts parts) {
    parts[0].names = {parts[0].word};
    for (std::size_t at = 2; at < parts.size(); at += 2) {
      parts[0].bounds.push_back(number<unsigned>(parts[at]));
      if (parts[0].bounds.back() == 0) fail(parts[at].word, "is too small for a bound");
    }
  }

  void share_bounds(Parts parts) {
    parts[2].names.push_back(parts[0].word);
    parts[0] = std::move(parts[2]);
  }

  void assign(Parts parts) {
    load_as(parts[0].operand.type, parts[2]);
    if (const std::optional<Operand> index = parts[0].index) emit(Op::LDX, release(*index));
    emit(parts[0].index ? Op::STOX : Op::STO, parts[0].operand.cell);
  }

  void go_to(Parts parts) {
    scopes_.add_jump(parts[2].word, program_.code.size());
    emit(Op::BRU);
  }

  void print(Parts parts) {
    emit(Op::LOD, release(parts[1].operand));
    emit(Op::OUT);
  }

  void place_label(Parts parts) {
    scopes_.place_label(parts[0].word, program_.labels);
    emit(Op::NOP, program_.labels++);
  }

  void test_condition(Parts parts) {
    load_as(Type::boolean, parts[1]);
    emit(Op::STO, truth_);
    emit(Op::LOD, truth_);
    exit_if_zero(parts[0]);
  }

  void start_else(Parts parts) {
    emit(Op::BRU, program_.labels);
    emit(Op::NOP, std::exchange(parts[0].exit, program_.labels++));
  }

  void place_exit(Parts parts) { emit(Op::NOP, parts[0].exit); }

  void start_loop(Parts parts) {
    Meaning& loop = parts[0];
    find_variable(parts.subspan(1, 1));
    require_number(parts[1]);
    loop.operand = parts[1].operand;
    const std::size_t limit = add_cell("LIMIT");
    load_as(Type::real, parts[7]);
    emit(Op::STO, limit);
    load_as(loop.operand.type, parts[5]);
    emit(Op::STO, loop.step = add_cell("STEP"));
    load_as(loop.operand.type, parts[3]);
    emit(Op::STO, loop.operand.cell);

    // The loop goes on unless (variable - limit) * step > 0.
    emit(Op::NOP, loop.again = program_.labels++);
    emit(Op::LOD, loop.operand.cell);
    emit(Op::SUB, limit);
    emit(Op::MULT, loop.step);
    emit(Op::GT, constant(0));
    emit(Op::EQ, constant(0));
    exit_if_zero(loop);
  }

  void end_loop(Parts parts) {
    emit(Op::LOD, parts[0].operand.cell);
    emit(Op::ADD, parts[0].step);
    emit(Op::STO, parts[0].operand.cell);
    emit(Op::BRU, parts[0].again);
    place_exit(parts);
  }

  // Both arms leave their value in the accumulator.
  void start_choice(Parts parts) {
    emit(Op::LOD, release(parts[1].operand));
    parts[0].operand = parts[1].operand;
    start_else(parts);
  }

  void end_choice(Parts parts) {
    const Type first = parts[0].operand.type;
    const bool is_real = first == Type::integer && parts[1].operand.type == Type::real;
    load_as(is_real ? Type::real : first, parts[1]);
    place_exit(parts);
    parts[0].operand = store_temporary(is_real ? Type::real : first);
  }

  void operate(Parts parts) {
    static const std::map<Terminal, Op> ops{
        {Terminal::plus, Op::ADD},   {Terminal::minus, Op::SUB},  {Terminal::star, Op::MULT},
        {Terminal::slash, Op::DIV},  {Terminal::POWER, Op::POW},  {Terminal::equal, Op::EQ},
        {Terminal::UNEQUAL, Op::NE}, {Terminal::greater, Op::GT}, {Terminal::less, Op::LT}};
    const Op op = ops.at(syntax::named(parts[1].terminal));
    load_as(Type::real, parts[0]);
    require_number(parts[2]);
    emit(op, release(parts[2].operand));
    const bool compares = op == Op::EQ || op == Op::NE || op == Op::GT || op == Op::LT;
    const bool is_whole = op != Op::DIV && op != Op::POW &&
                          parts[0].operand.type == Type::integer &&
                          parts[2].operand.type == Type::integer;
    parts[0].operand = store_temporary(compares   ? Type::boolean
                                       : is_whole ? Type::integer
                                                  : Type::real);
  }

  void take_second(Parts parts) {
    require_number(parts[1]);
    parts[0].operand = parts[1].operand;
  }

  void negate(Parts parts) {
    load_as(Type::real, parts[1]);
    emit(Op::CIA);
    parts[0].operand = store_temporary(parts[1].operand.type);
  }

  void read_number(Parts parts) {
    const Type type = parts[0].terminal == Terminal::WHOLE ? Type::integer : Type::real;
    parts[0].operand = {constant(number<double>(parts[0]), std::string(parts[0].word.text)), type};
  }

  void fetch(Parts parts) {
    const std::optional<Operand> index = std::exchange(parts[0].index, std::nullopt);
    if (!index) return;
    emit(Op::LDX, release(*index));
    emit(Op::LODX, parts[0].operand.cell);
    parts[0].operand = store_temporary(parts[0].operand.type);
  }

  void find_variable(Parts parts) {
    const Variable& variable = scopes_.find(parts[0].word);
    const std::size_t rank = variable.bounds.size();
    if (rank != (parts.size() - 1) / 2) {
      constexpr const char* needs[] = {"is not an array", "needs one subscript",
                                       "needs two subscripts"};
      fail(parts[0].word, needs[rank]);
    }
    parts[0].operand = {variable.cell, variable.type};
    for (std::size_t at = rank; at-- > 0;) {
      const Meaning& subscript = parts[2 + 2 * at];
      if (subscript.operand.type != Type::integer)
        fail({"a subscript", subscript.word.span}, "must be an integer");
      emit(Op::LOD, release(subscript.operand));
      program_.code.push_back({Op::CHK, constant(variable.bounds[at]), subscript.word.span});
    }
    if (rank == 2) {
      emit(Op::SUB, constant(1));
      emit(Op::MULT, constant(variable.bounds[1]));
      emit(Op::ADD, parts[4].operand.cell);
    }
    if (rank > 0) parts[0].index = store_temporary(Type::integer);
  }

  void declare(Word name, const Meaning& type_word, const std::vector<std::size_t>& bounds) {
    constexpr std::size_t max_numbers = 10'000'000;
    std::size_t size = 1;
    for (const std::size_t bound : bounds) size *= bound;
    if (size > max_numbers - numbers_)
      fail(name, "does not fit in the store of ten million numbers");
    numbers_ += size;
    const Type type = type_word.terminal == Terminal::REAL      ? Type::real
                      : type_word.terminal == Terminal::INTEGER ? Type::integer
                                                                : Type::boolean;
    scopes_.declare(name, {type, add_cell(std::string(name.text), size), bounds});
  }

  template <class Number>
  static Number number(const Meaning& token) {
    return llkrt::token_value<Number>({token.terminal, token.word.span, token.word.text});
  }

  static void require_number(const Meaning& value) {
    if (value.operand.type == Type::boolean) fail({"this", value.word.span}, "must be a number");
  }

  void load_as(Type type, const Meaning& value) {
    if (type != Type::boolean) {
      require_number(value);
    } else if (value.operand.type != Type::boolean) {
      fail({"this", value.word.span}, "must be BOOLEAN");
    }
    emit(Op::LOD, release(value.operand));
    if (type == Type::integer && value.operand.type == Type::real) emit(Op::FIX);
  }

  void exit_if_zero(Meaning& construct) {
    emit(Op::SAZN);
    emit(Op::BRU, construct.exit = program_.labels++);
  }

  void emit(Op op, std::size_t address = 0) { program_.code.push_back({op, address, span_}); }

  /// A name that is taken gets a suffix in the listing, as in `A.2`.
  std::size_t add_cell(std::string name, std::size_t size = 1) {
    if (const int count = ++name_counts_[name]; count > 1) name += '.' + std::to_string(count);
    program_.cells.push_back({std::move(name), std::vector<double>(size)});
    return program_.cells.size() - 1;
  }

  std::size_t constant(std::size_t whole) {
    return constant(static_cast<double>(whole), std::to_string(whole));
  }
  std::size_t constant(double value, const std::string& spelling) {
    if (!constants_.contains(value)) {
      constants_[value] = add_cell('=' + spelling);
      program_.cells.back().numbers[0] = value;
    }
    return constants_[value];
  }

  Operand store_temporary(Type type) {
    if (live_ == temporaries_.size())
      temporaries_.push_back(add_cell('T' + std::to_string(live_ + 1)));
    emit(Op::STO, temporaries_[live_]);
    return {temporaries_[live_++], type, true};
  }

  /// The operand's cell, which keeps its value until the next temporary is stored.
  std::size_t release(Operand operand) {
    live_ -= operand.temporary ? 1 : 0;
    return operand.cell;
  }

  Program program_;
  Scopes scopes_;
  std::map<std::string, int> name_counts_;
  std::map<double, std::size_t> constants_;
  std::vector<std::size_t> temporaries_;
  std::size_t live_ = 0;
  std::size_t numbers_ = 0;
  std::size_t truth_;
  llkrt::Span span_;
};

}  // namespace

std::optional<Program> compile(std::string_view text, std::string_view file,
                               std::ostream& messages) {
  Compiler compiler;
  const auto on_token = [](const llkrt::Token& token) {
    return Meaning{{token.text, token.span}, token.terminal};
  };
  const auto on_reduction = [&](const llkrt::Reduction& done, Parts parts) {
    return compiler.reduce(done, parts);
  };
  llkrt::ValueParser parser(syntax::table(), llkrt::Callbacks(on_token, on_reduction));
  if (parser.parse(text).accepted()) return compiler.take();
  messages << llkrt::describe(parser.table(), parser.result(), {file});
  return std::nullopt;
}
