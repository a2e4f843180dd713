// Patterns take the scopes that themes already colour for regular expressions.
import { groups, include, name, re, token, type Rule } from "./rule";

const group = "punctuation.definition.group.regexp.flex";
const flags = "storage.modifier.flags.flex";
const reference = "punctuation.definition.template-expression.flex";

export const pattern: Record<string, Rule> = {
  escape: token("constant.character.escape.flex", re`\\(?:[0-7]{1,3}|x\h{1,2}|.)`),

  /** Everything but the parentheses of plain groups. Nothing here passes the end of a line but `(?#` and `(?x:`. */
  atom: {
    patterns: [
      { name: "string.quoted.double.flex", begin: '"', end: '"|$', patterns: include("escape") },
      {
        name: "string.regexp.character-class.flex",
        // A `]` that comes first is a member.
        begin: re`(\[)(\^)?\]?`,
        beginCaptures: groups(
          "punctuation.definition.character-class.regexp.flex",
          "keyword.operator.negation.regexp.flex",
        ),
        end: re`(\])|$`,
        endCaptures: groups("punctuation.definition.character-class.regexp.flex"),
        patterns: [token("support.class.posix.flex", re`\[:\^?[A-Za-z]+:\]`), ...include("escape")],
      },
      { name: "comment.block.pattern.flex", begin: re`\(\?#`, end: re`\)|^(?=%%)` },
      {
        begin: re`(\()(\?[is]*x[isx]*(?:-[is]*)?:)`,
        beginCaptures: groups(group, flags),
        end: re`(\))|^(?=%%)`,
        endCaptures: groups(group),
        patterns: include("extendedPattern"),
      },
      token("keyword.operator.quantifier.regexp.flex", re`[*+?]|\{\d+(?:,\d*)?\}`),
      token("keyword.operator.or.regexp.flex", re`\||\{[-+]\}`),
      { match: re`(\{)(${name})(\})?`, captures: groups(reference, "variable.other.definition.flex", reference) },
      token("keyword.control.eof.flex", "<<EOF>>"),
      token("keyword.control.anchor.flex", re`\$(?=\s|$)|/`),
      token("constant.language.any.flex", re`\.`),
      ...include("escape"),
      token("string.regexp.flex", re`\w+|[^\s()]`),
    ],
  },

  pattern: {
    patterns: [
      token("keyword.control.anchor.flex", re`\G\^`),
      ...include("atom"),
      { match: re`([()])((?<=\()\?[isx-]*:)?`, captures: groups(group, flags) },
    ],
  },

  /** Inside `(?x:`, blanks and comments are skipped, so parentheses must be counted to find the end. */
  extendedPattern: {
    patterns: [
      ...include("blockComment", "atom"),
      {
        begin: re`(\()(\?[isx-]*:)?`,
        beginCaptures: groups(group, flags),
        end: re`(\))|^(?=%%)`,
        endCaptures: groups(group),
        patterns: include("extendedPattern"),
      },
    ],
  },
};
