#include <llkrt/parser.hpp>

#include "runtime/src/parse/engine.hpp"

namespace llkrt {
namespace {

/// It changes nothing that a caller could see.
void prepare_to_copy(llk::Engine& engine) {
  if (!engine.is_busy()) engine.guard([&] { engine.shed_backlog(); });
}

}  // namespace

Parser::Parser(Table table, const Options& options)
    : engine_(std::make_unique<llk::Engine>(std::move(table), options)) {}
Parser::Parser(Parser&& other) noexcept = default;
Parser& Parser::operator=(Parser&& other) noexcept = default;
Parser::~Parser() = default;

void Parser::listen(Listener listener) { engine_->listen(std::move(listener)); }
void Parser::hook(std::span<const Terminal> terminals, TokenHook hook) {
  engine_->hook(terminals, std::move(hook));
}
void Parser::reset() { engine_->reset(); }

const Result& Parser::parse(std::string_view text) {
  reset();
  engine_->guard([&] { engine_->parse_text(text); });
  return result();
}

const Result& Parser::parse(std::span<const Terminal> terminals, std::span<const Span> spans) {
  reset();
  engine_->guard([&] { engine_->parse_tokens(terminals, spans); });
  return result();
}

Status Parser::push(std::string_view text) {
  return engine_->guard([&] { engine_->push_text(text); });
}

Status Parser::push(std::span<const Terminal> terminals, std::span<const Span> spans) {
  return engine_->guard([&] { engine_->push_tokens(terminals, spans); });
}

const Result& Parser::finish() {
  engine_->guard([&] { engine_->finish(); });
  return result();
}

std::vector<Terminal> Parser::expected() {
  std::vector<Terminal> terminals;
  prepare_to_copy(*engine_);
  engine_->guard([&] { terminals = engine_->expected(); });
  return terminals;
}

Completion Parser::complete(Caret caret) const {
  prepare_to_copy(*engine_);
  return engine_->complete(caret);
}

Parser::Snapshot Parser::save() const {
  prepare_to_copy(*engine_);
  Snapshot snapshot;
  snapshot.progress_ = std::make_shared<llk::Progress>(engine_->save());
  return snapshot;
}

void Parser::restore(const Snapshot& snapshot) {
  if (!snapshot.progress_) throw std::invalid_argument("the snapshot is empty");
  engine_->restore(*snapshot.progress_);
}

const Result& Parser::result() const { return engine_->result(); }
const Table& Parser::table() const { return engine_->table(); }

}  // namespace llkrt
