#include "compiler/emit/yacc/explain.hpp"

#include "compiler/emit/skeleton.hpp"
#include "yacc_skeletons.hpp"

namespace llk {

void write_explanations(CodeWriter& out, const Compilation& /*compilation*/,
                        const YaccSettings& /*settings*/) {
  write_skeleton(out, yacc_skeletons::explain_c);
}

}  // namespace llk
