// Compares the JavaScript table with acorn, an independent parser.
//
//   node judge_javascript.js TABLE [--all] [--suite FOLDER] [CHECK...]
//
// TABLE must be made from the grammar as it is now, and llk-parse and llk-tables must be in PATH.
// A CHECK is one of these; by default all are run.
//
//   snippets  the cases of javascript_snippets.txt, which must also use every rule of the grammar
//   files     the files of four Debian packages: verdicts and trees
//   damages   pieces of those files with one token deleted, inserted or replaced: verdicts
//
// Without --all, files and damages are seeded samples. --suite names a copy of the npm package
// test262-parser-tests, and adds figures for it. The exit code is 1 if a check fails.
"use strict";

const { spawnSync } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { parseArgs } = require("util");

const acorn = require("/usr/share/nodejs/acorn");

const PACKAGES = ["node-typescript", "node-acorn", "node-lodash", "libjs-jquery"];
const GRAMMAR = path.join(__dirname, "../../tables/javascript/javascript.y");
const SNIPPETS = path.join(__dirname, "javascript_snippets.txt");
const LEAST_AGREEMENT = 0.99;

const { values: options, positionals: [table, ...chosenChecks] } = parseArgs({
  options: { all: { type: "boolean" }, suite: { type: "string" } },
  allowPositionals: true,
});
const fewer = process.env.LLK_FEWER_SEEDS === "1";
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "judge-javascript-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

function fail(message) {
  console.log(`FAILED: ${message}`);
  process.exitCode = 1;
}

function run(program, args) {
  const ran = spawnSync(program, args, { maxBuffer: 2 ** 31 });
  // llk-parse exits with 1 when it rejects an input.
  if (ran.error || ran.signal || ran.status > 1 || ran.stderr.length > 0) {
    throw new Error(`${program}: ${ran.error ?? ran.signal ?? ran.status} ${ran.stderr}`);
  }
  return ran.stdout.toString();
}

// Gives a function that picks an item of a list, by a linear congruential generator.
function picker(seed) {
  return (items) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)];
  };
}

// The two parsers. An input is {text, start}, where start is "script" or "module".

// Gives {tree} or {error}.
function askAcorn({ text, start }, more = {}) {
  const settings = { ecmaVersion: 2022, sourceType: start, allowHashBang: true };
  try {
    return { tree: acorn.parse(text, { ...settings, preserveParens: true, ...more }) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
}

// Gives the JSON object of llk-parse for each input.
function askTable(inputs, flags = []) {
  const files = inputs.map((input, at) => path.join(scratch, `${at}.js`));
  inputs.forEach((input, at) => fs.writeFileSync(files[at], input.text));
  const answers = new Map();
  for (const start of ["script", "module"]) {
    const chosen = files.filter((file, at) => inputs[at].start === start);
    if (chosen.length === 0) continue;
    const output = run("llk-parse", [table, "--json", "--start", start, ...flags, ...chosen]);
    for (const line of output.trimEnd().split("\n")) {
      const answer = JSON.parse(line);
      answers.set(answer.file, answer);
    }
  }
  return files.map((file) => answers.get(file));
}

// Trees. Both are reduced to an outline: the kind and the span in bytes of every statement,
// function, class and compound expression. The kinds are acorn's, made finer for functions.

const KINDS = {
  block_statement: "BlockStatement",
  function_body: "BlockStatement",
  variable_statement: "VariableDeclaration",
  lexical_declaration: "VariableDeclaration",
  loop_declaration: "VariableDeclaration",
  loop_binding: "VariableDeclaration",
  initialized_loop_binding: "VariableDeclaration",
  empty_statement: "EmptyStatement",
  expression_statement: "ExpressionStatement",
  if_statement: "IfStatement",
  do_while_statement: "DoWhileStatement",
  while_statement: "WhileStatement",
  for_statement: "ForStatement",
  for_in_statement: "ForInStatement",
  for_of_statement: "ForOfStatement",
  continue_statement: "ContinueStatement",
  break_statement: "BreakStatement",
  return_statement: "ReturnStatement",
  with_statement: "WithStatement",
  switch_statement: "SwitchStatement",
  case_clause: "SwitchCase",
  default_clause: "SwitchCase",
  labelled_statement: "LabeledStatement",
  throw_statement: "ThrowStatement",
  try_statement: "TryStatement",
  catch_clause: "CatchClause",
  debugger_statement: "DebuggerStatement",
  import_declaration: "ImportDeclaration",
  export_declaration: "ExportNamedDeclaration",
  export_default_declaration: "ExportDefaultDeclaration",
  export_all_declaration: "ExportAllDeclaration",

  function_declaration: "FunctionDeclaration",
  generator_declaration: "FunctionDeclaration*",
  async_function_declaration: "async FunctionDeclaration",
  async_generator_declaration: "async FunctionDeclaration*",
  anonymous_function_declaration: "anonymous FunctionDeclaration",
  function_expression: "FunctionExpression",
  generator_expression: "FunctionExpression*",
  async_function_expression: "async FunctionExpression",
  async_generator_expression: "async FunctionExpression*",
  arrow_function: "ArrowFunctionExpression",
  method_definition: "MethodDefinition",
  class_method: "MethodDefinition",
  class_declaration: "ClassDeclaration",
  anonymous_class_declaration: "ClassDeclaration",
  class_expression: "ClassExpression",
  class_field: "PropertyDefinition",
  class_static_block: "StaticBlock",

  sequence_expression: "SequenceExpression",
  assignment_expression: "AssignmentExpression",
  yield_expression: "YieldExpression",
  await_expression: "AwaitExpression",
  conditional_expression: "ConditionalExpression",
  coalesce_expression: "LogicalExpression",
  logical_expression: "LogicalExpression",
  binary_expression: "BinaryExpression",
  unary_expression: "UnaryExpression",
  update_expression: "UpdateExpression",
  member_expression: "member or call",
  call_expression: "member or call",
  optional_chain: "member or call",
  new_expression: "NewExpression",
  import_expression: "ImportExpression",
  meta_property: "MetaProperty",
  template_literal: "TemplateLiteral",
  tagged_template: "TaggedTemplateExpression",
  array_literal: "ArrayExpression",
  object_literal: "ObjectExpression",
  array_binding_pattern: "ArrayPattern",
  array_assignment_pattern: "ArrayPattern",
  object_binding_pattern: "ObjectPattern",
  object_assignment_pattern: "ObjectPattern",
};
const COMPARED = new Set(Object.values(KINDS));

function isMethod(node) {
  if (node.type !== "Property") return node.type === "MethodDefinition";
  return node.method || node.kind !== "init";
}

function acornKind(node, parent) {
  if (isMethod(node)) return "MethodDefinition";
  // acorn has a second node for the function of a method, and for the template after a tag.
  if (isMethod(parent) && node === parent.value) return undefined;
  if (node === parent.quasi) return undefined;
  switch (node.type) {
    case "MemberExpression":
    case "CallExpression":
      return "member or call";
    case "FunctionDeclaration":
    case "FunctionExpression":
      if (node.type === "FunctionDeclaration" && !node.id) return `anonymous ${node.type}`;
      return `${node.async ? "async " : ""}${node.type}${node.generator ? "*" : ""}`;
    default:
      return node.type;
  }
}

// For each index into a string, the offset in its UTF-8 form.
function byteOffsets(text) {
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; ++at) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit < 0xe000;
    offsets[at + 1] = offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3);
  }
  return offsets;
}

function acornOutline(tree, text) {
  const offsets = byteOffsets(text);
  const outline = new Set();
  for (const pending = [tree]; pending.length > 0;) {
    const parent = pending.pop();
    for (const node of Object.values(parent).flat()) {
      if (!(node instanceof acorn.Node)) continue;
      const kind = acornKind(node, parent);
      if (COMPARED.has(kind)) outline.add(`${kind} ${offsets[node.start]}-${offsets[node.end]}`);
      pending.push(node);
    }
  }
  return outline;
}

function tableOutline(tree) {
  const outline = new Set();
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop();
    if (node.symbol in KINDS) outline.add(`${KINDS[node.symbol]} ${node.begin}-${node.end}`);
    for (const child of node.children ?? []) pending.push(child);
  }
  return outline;
}

// Gives the number of nodes compared, and a description of the first difference if there is one.
function compareTrees(text, acornTree, tableTree) {
  const theirs = acornOutline(acornTree, text);
  const ours = tableOutline(tableTree);
  const lacking = [...theirs].find((node) => !ours.has(node));
  const extra = [...ours].find((node) => !theirs.has(node));
  const difference = (lacking || extra) && `only acorn has ${lacking}; only the table has ${extra}`;
  return { nodes: theirs.size, difference };
}

// The snippets

// For each kind of snippet: whether acorn accepts it, whether the table does, and whether the
// trees are the same.
const EXPECTED = {
  valid: [true, true, true],
  invalid: [false, false, false],
  unchecked: [false, true, false],
  misread: [true, true, false],
  refused: [true, false, false],
};

function readSnippets() {
  const snippets = [];
  let kind, start;
  for (const line of fs.readFileSync(SNIPPETS, "utf8").split("\n")) {
    if (line === "" || line.startsWith("##")) continue;
    if (line.startsWith("== ")) {
      [, kind, start] = line.split(" ");
      continue;
    }
    const character = (all, hex) => String.fromCodePoint(parseInt(hex, 16));
    const text = line.replaceAll("⏎", "\n").replace(/‹(\w+)›/g, character);
    snippets.push({ line, text, start, kind });
  }
  return snippets;
}

// A rule with DEAD_END is there to reject input, so no parse completes it, nor a rule that
// occurs only with it.
function checkRulesAreUsed(answers) {
  const file = path.join(scratch, "table.json");
  run("llk-tables", [GRAMMAR, "-o", file]);
  const { rules, nonterminals } = JSON.parse(fs.readFileSync(file, "utf8"));
  const hidden = new Set(nonterminals.filter((each) => each.hidden).map((each) => each.name));
  const isDead = (rule) => /DEAD_END|misplaced_declaration/.test(rule.rhs.join(" ")) ||
                           rule.lhs === "leading('(')";
  const wanted = rules.filter((rule) => !hidden.has(rule.lhs) && !isDead(rule));
  const used = new Set(answers.flatMap((answer) => (answer.accepted ? answer.reductions : [])));
  const unused = wanted.filter((rule) => !used.has(rule.rule));
  for (const rule of unused) fail(`no snippet uses ${rule.lhs}: ${rule.rhs.join(" ")}`);
  console.log(`snippets: ${wanted.length - unused.length} of ${wanted.length} rules are used`);
}

function checkSnippets() {
  const snippets = readSnippets();
  const answers = askTable(snippets, ["--tree", "--rules"]);
  snippets.forEach((snippet, at) => {
    const { tree, error } = askAcorn(snippet);
    const { accepted } = answers[at];
    const comparison = tree && accepted && compareTrees(snippet.text, tree, answers[at].tree);
    const found = [Boolean(tree), accepted, Boolean(comparison && !comparison.difference)];
    if (found.join() === EXPECTED[snippet.kind].join()) return;
    const verdicts = `acorn: ${error ?? "accepted"}; table: ${accepted ? "accepted" : "rejected"}`;
    fail(`not ${snippet.kind}: ${snippet.line}\n  ${comparison?.difference ?? verdicts}`);
  });
  const count = (kind) => `${snippets.filter((each) => each.kind === kind).length} ${kind}`;
  console.log(`snippets: ${Object.keys(EXPECTED).map(count).join(", ")}`);
  checkRulesAreUsed(answers);
}

// Real files

// Without --all, a seeded sample of the smaller files of each package.
function chooseFiles() {
  const pick = picker(1);
  return PACKAGES.flatMap((name) => {
    const listed = run("dpkg", ["-L", name]).split("\n").filter((file) => /\.m?js$/.test(file));
    const files = listed.filter((file) => fs.lstatSync(file).isFile()).sort();
    if (options.all) return files;
    const small = files.filter((file) => fs.statSync(file).size < 100_000);
    if (small.length === 0) return [];
    return [...new Set(Array.from({ length: fewer ? 3 : 30 }, () => pick(small)))];
  });
}

// Calls visit(file, input, tree) for each file that acorn accepts, as a script or else as a module.
function forEachValidFile(visit) {
  for (const file of chooseFiles()) {
    const text = fs.readFileSync(file, "utf8");
    const starts = file.endsWith(".mjs") ? ["module"] : ["script", "module"];
    const accepted = starts.some((start) => {
      const { tree } = askAcorn({ text, start });
      if (tree) visit(file, { text, start }, tree);
      return tree;
    });
    if (!accepted) console.log(`acorn rejects ${file}`);
  }
}

function checkFiles() {
  const total = { files: 0, bytes: 0, accepted: 0, same: 0, nodes: 0 };
  forEachValidFile((file, input, tree) => {
    const [answer] = askTable([input], ["--tree"]);
    total.files += 1;
    total.bytes += Buffer.byteLength(input.text);
    if (!answer.accepted) return fail(`${file} is rejected: ${JSON.stringify(answer.errors)}`);
    total.accepted += 1;
    const { nodes, difference } = compareTrees(input.text, tree, answer.tree);
    if (difference) return fail(`${file}: ${difference}`);
    total.same += 1;
    total.nodes += nodes;
  });
  if (total.files === 0) fail("there are no files");
  console.log(`files: acorn accepts ${total.files} (${total.bytes} bytes), the table accepts ` +
              `${total.accepted}, and ${total.same} have the same outline (${total.nodes} nodes)`);
}

// Damages

const LARGEST_PIECE = 4000;

// A small file is one piece. A larger one gives its largest functions that are small enough.
function piecesOf(input, tree) {
  if (input.text.length <= LARGEST_PIECE) return [input];
  const pieces = [];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop();
    if (node.type.startsWith("Function") && node.end - node.start <= LARGEST_PIECE) {
      pieces.push({ ...input, text: `f = ${input.text.slice(node.start, node.end)};\n` });
      continue;
    }
    for (const child of Object.values(node).flat()) {
      if (child instanceof acorn.Node) pending.push(child);
    }
  }
  return pieces;
}

const VOCABULARY = [
  ...Object.keys(acorn.keywordTypes),
  ..."let static async await yield of get set from as x #x 1 'x' /x/ `x`".split(" "),
  ..."{ } ( ) [ ] ; , . ... ?. ? : => = += ++ -- + - * ** / % < > == && || ?? ! ~ & |".split(" "),
];

// Gives nothing for a piece that acorn rejects on its own, such as a method, or that is empty.
function damage(piece, pick) {
  const tokens = [];
  if (!askAcorn(piece, { onToken: tokens }).tree || tokens.length < 2) return undefined;
  tokens.pop();  // The end of input.
  const { text } = piece;
  const { start, end } = pick(tokens);
  const other = pick(tokens);
  const word = pick([text.slice(other.start, other.end), pick(VOCABULARY)]);
  const deleted = `${text.slice(0, start)} ${text.slice(end)}`;
  const inserted = `${text.slice(0, start)} ${word} ${text.slice(start)}`;
  const replaced = `${text.slice(0, start)} ${word} ${text.slice(end)}`;
  return { ...piece, text: pick([deleted, inserted, replaced]), place: start };
}

function checkDamages() {
  // Each package gets the same share, though their sizes are far apart.
  const pieces = new Map();
  forEachValidFile((file, input, tree) => {
    const name = file.match(/typescript|acorn|lodash|jquery/)?.[0];
    pieces.set(name, (pieces.get(name) ?? []).concat(piecesOf(input, tree)));
  });
  const pick = picker(2);
  const inputs = [];
  while (inputs.length < (options.all ? 10_000 : fewer ? 300 : 1500)) {
    const input = damage(pick(pick([...pieces.values()])), pick);
    if (input) inputs.push(input);
  }

  const reasons = new Map();
  let [agreed, valid] = [0, 0];
  askTable(inputs).forEach(({ accepted }, at) => {
    const { text, place } = inputs[at];
    const { error } = askAcorn(inputs[at]);
    if (!error) valid += 1;
    if (accepted === !error) agreed += 1;
    else if (error) countReason(reasons, error);
    else fail(`valid, but rejected: ${text.slice(Math.max(place - 60, 0), place + 60)}`);
  });
  console.log(`damages: ${agreed} of ${inputs.length} verdicts agree; acorn accepts ${valid}`);
  printReasons(reasons);
  if (agreed < LEAST_AGREEMENT * inputs.length) fail("too few verdicts agree");
}

// Counts one of acorn's messages, without its position and names.
function countReason(reasons, error) {
  const reason = error.replace(/ \(\d+:\d+\)$/, "").replace(/'.*'|\/.*/, "…");
  reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
}

function printReasons(reasons) {
  for (const [reason, count] of [...reasons].sort((a, b) => b[1] - a[1])) {
    console.log(`  ${count} that only acorn rejects: ${reason}`);
  }
}

// The conformance suite

function checkSuite(root) {
  for (const folder of ["pass", "pass-explicit", "fail", "early"]) {
    const inputs = fs.readdirSync(path.join(root, folder)).map((name) => ({
      name: `${folder}/${name}`,
      text: fs.readFileSync(path.join(root, folder, name), "utf8"),
      start: name.includes(".module.") ? "module" : "script",
    }));
    const reasons = new Map();
    const total = { accepted: 0, both: 0, same: 0 };
    askTable(inputs, ["--tree"]).forEach((answer, at) => {
      const { name, text } = inputs[at];
      const { tree, error } = askAcorn(inputs[at]);
      if (!answer.accepted) return tree && fail(`${name} is valid, but rejected`);
      total.accepted += 1;
      if (error) return countReason(reasons, error);
      total.both += 1;
      const { difference } = compareTrees(text, tree, answer.tree);
      if (difference) console.log(`${name}: ${difference}`);
      else total.same += 1;
    });
    console.log(`${folder}: the table accepts ${total.accepted} of ${inputs.length}; acorn ` +
                `accepts ${total.both} of those, ${total.same} with the same outline`);
    if (folder !== "early") printReasons(reasons);
  }
}

const CHECKS = { snippets: checkSnippets, files: checkFiles, damages: checkDamages };
for (const name of chosenChecks.length > 0 ? chosenChecks : Object.keys(CHECKS)) CHECKS[name]();
if (options.suite) checkSuite(options.suite);
