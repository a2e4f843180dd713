// The TextMate grammar for flex, which the build writes out as JSON. Its rules follow the states
// of flex's own scanner, so that it agrees with flex on where each pattern, action and section ends.
import { code, embedded } from "./code";
import { pattern } from "./pattern";
import { groups, include, name, never, re, token, type Rule } from "./rule";

const directive = "keyword.control.directive.flex";
const block = "keyword.control.block.flex";
const separator = groups("keyword.control.section.flex");
const cpp = [{ include: "source.cpp" }];

const definitions: Rule[] = [
  ...include("codeBlock"),
  {
    begin: re`^(?i)(%top[ \t]*\{)`,
    beginCaptures: groups(block),
    end: re`(\})`,
    endCaptures: groups(block),
    contentName: embedded,
    patterns: include("topCode"),
  },
  {
    begin: "^(?i)(%option)",
    beginCaptures: groups(directive),
    end: "$",
    patterns: [
      token("string.quoted.double.flex", re`"[^"\n]*"?`),
      token("variable.parameter.option.flex", re`[\w+-]+`),
    ],
  },
  {
    begin: re`^(%[sSxX](?:${name})?)`,
    beginCaptures: groups(directive),
    end: "$",
    patterns: include("conditionName"),
  },
  { match: re`^(%[A-Za-z]+|#[ \t]*line\b)[ \t]*(\d+)?.*`, captures: groups(directive, "constant.numeric.flex") },
  ...include("indentedCode", "blockComment"),
  {
    // A definition is one line of text, whatever it leaves open.
    match: re`^(${name})[ \t]*(\^)?(.*)`,
    captures: {
      ...groups("variable.other.definition.declaration.flex", "meta.pattern.flex keyword.control.anchor.flex"),
      3: { name: "meta.pattern.flex", patterns: include("pattern") },
    },
  },
];

const rule: Rule = {
  name: "meta.rule.flex",
  begin: re`^[ \t]*(?=\S)`,
  end: "$",
  patterns: [
    {
      name: "meta.conditions.flex",
      begin: re`\G<(?!<EOF>>)`,
      // The list continues on the next line only after a comma, so a half-typed one takes no more.
      end: re`>|(?<=[^,\s])(?=\s)|^(?=%%)`,
      patterns: [token("entity.name.type.condition.flex", re`\*`), ...include("conditionName")],
    },
    token("punctuation.section.scope.flex", re`(?:\G|(?<=>))(?:\{(?![\w+-])|\})`),
    ...include("percentAction"),
    {
      begin: re`[ \t]+(\|)`,
      beginCaptures: groups("keyword.control.shared-action.flex"),
      end: "$",
      contentName: "comment.line.flex",
    },
    { begin: re`[ \t]+`, end: "$", contentName: `meta.action.flex ${embedded}`, patterns: include("actionCode") },
    { name: "meta.pattern.flex", begin: re`(?=\S)`, end: re`(?=[ \t]|$)`, patterns: include("pattern") },
  ],
};

/** From the first `%%` to the end of the file. */
const sections: Rule = {
  begin: "^(?=%%)",
  end: never,
  patterns: [
    {
      // Until the first line that starts in column one, indented text is code.
      begin: re`\G(%%).*`,
      beginCaptures: separator,
      end: re`^(?=\S)(?!%[{}])`,
      patterns: include("codeBlock", "indentedCode"),
    },
    { begin: "^(%%).*", beginCaptures: separator, end: never, contentName: embedded, patterns: cpp },
    ...include("percentBlock"),
    { begin: re`^[ \t]+(?=/\*)`, end: "$", patterns: include("actionCode") },
    rule,
  ],
};

export const grammar = {
  name: "Flex",
  scopeName: "source.flex",
  patterns: [sections, ...definitions],
  repository: {
    ...code,
    ...pattern,
    codeBlock: {
      patterns: [
        // `while` closes the block whatever state the C++ grammar is left in.
        { begin: re`^(%\{)`, beginCaptures: groups(block), while: re`^(?!%\})`, contentName: embedded, patterns: cpp },
        { match: re`^(%\}).*`, captures: groups(block) },
      ],
    },
    indentedCode: { name: embedded, begin: re`^(?=[ \t]+\S)`, end: "$", patterns: include("plainCode") },
    percentAction: { begin: re`(?=[ \t]+%\{)`, end: "$", patterns: include("percentBlock") },
  } satisfies Record<string, Rule>,
};
