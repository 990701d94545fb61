// The grammar on the built-in rules, with the compiler's own view of each token as the judge.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const REPO = resolve("../..");
const CRYSL = process.env.CRYSL ?? join(process.env.CARGO_TARGET_DIR ?? join(REPO, "target"), "debug", "crysl");
const GRAMMAR = "syntaxes/crysl.tmLanguage.json";

/** What the innermost scope must be, by the server's type of a token. Other names are code of any kind. */
const SCOPES: Record<string, RegExp> = {
  string: /^string/,
  number: /^constant\.numeric/,
  macro: /^support\.function/,
  method: /^(entity\.name\.function|variable)/,
  comment: /^(comment|meta\.embedded|constant\.character)/,
};
const CODE = /^(?!comment|string)/;

const onigLib = loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
  createOnigScanner: (patterns: string[]) => new OnigScanner(patterns),
  createOnigString: (text: string) => new OnigString(text),
}));
const registry = new Registry({
  onigLib,
  loadGrammar: async () => parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR),
});

/** Gives the innermost scope at a line and column. */
async function scopesOf(text: string): Promise<(line: number, column: number) => string> {
  const grammar = await registry.loadGrammar("source.crysl");
  assert.ok(grammar);
  let state = INITIAL;
  const lines = text.split("\n").map((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens;
  });
  return (line, column) => lines[line]?.find((token) => column < token.endIndex)?.scopes.at(-1) ?? "";
}

test("the grammar agrees with the compiler on every built-in rule", async (context) => {
  const server = spawn(CRYSL, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  context.after(() => server.stdin.end());
  connection.listen();
  const { capabilities } = await connection.sendRequest<{
    capabilities: { semanticTokensProvider: { legend: { tokenTypes: string[] } } };
  }>("initialize", { capabilities: {} });
  const names = readdirSync(join(REPO, "rules"), { recursive: true, encoding: "utf8" });
  const files = names
    .filter((name) => /\.crysl(set)?$/.test(name))
    .map((name) => join(REPO, "rules", name))
    .map((path) => ({
      uri: pathToFileURL(path).href,
      languageId: "crysl",
      version: 1,
      text: readFileSync(path, "utf8"),
    }));
  await Promise.all(files.map((textDocument) => connection.sendNotification("textDocument/didOpen", { textDocument })));

  const differences: string[] = [];
  let compared = 0;
  for (const { uri, text } of files) {
    const request = "textDocument/semanticTokens/full";
    const { data } = await connection.sendRequest<{ data: number[] }>(request, { textDocument: { uri } });
    const [scopeAt, lines] = [await scopesOf(text), text.split("\n")];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5, compared++) {
      const [down = 0, right = 0, length = 0, type = 0] = data.slice(index, index + 4);
      [line, column] = [line + down, right + (down === 0 ? column : 0)];
      const word = lines[line]?.slice(column, column + length) ?? "";
      const kind = capabilities.semanticTokensProvider.legend.tokenTypes[type] ?? "";
      const isSection = kind === "keyword" && /^[A-Z]+$/.test(word);
      const wanted = isSection ? /^keyword\.control/ : (SCOPES[kind] ?? CODE);
      if (!wanted.test(scopeAt(line, column))) {
        differences.push(`${uri}:${line + 1}: the ${kind} ${word} is ${scopeAt(line, column)}`);
      }
    }
  }
  assert.deepEqual(differences.slice(0, 20), []);
  assert.ok(compared > 10_000, `only ${compared} tokens`);
});

test("rule text in a comment is code, and a message is not", async () => {
  const lines = [
    '//@ !(name in {"a//b"}); // why',
    "//@ else note old-name: it's {alg(name)} in use",
    '"open',
    "ORDER",
  ];
  const scopeAt = await scopesOf(lines.join("\n"));
  const expected: [number, string, string][] = [
    [0, "in ", "keyword.other"],
    [0, "b", "string.quoted"],
    [0, "why", "comment.line.double-slash"],
    [1, "note", "keyword.other.annotation"],
    [1, "old", "entity.name.tag"],
    [1, "alg", "support.function"],
    [1, "in use", "comment.line.documentation"],
    [3, "ORDER", "keyword.control.section"],
  ];
  for (const [line, word, scope] of expected) {
    assert.equal(scopeAt(line, lines[line]?.indexOf(word) ?? 0), `${scope}.crysl`, word);
  }
});
