// C and C++ where flex decides where the code ends. The editor's C++ grammar cannot be used there:
// it keeps state across lines, and flex counts braces in its own way. It knows block comments,
// strings and character constants, but neither line comments nor raw strings.
import { groups, include, name, re, token, type Rule } from "./rule";

export const embedded = "meta.embedded.block.cpp";
const lineComment = "comment.line.double-slash.cpp";

const words = (list: string): string => re`\b(?:${list.trim().split(/\s+/).join("|")})\b`;

/** Text in which flex sees no brace and no open block comment. A quote left open ends with its line. */
const inert = re`"(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?|/\*.*?\*/|/(?!\*)|[^"'{}/\n]`;
const commentText = re`(?>${inert}|\{(?>${inert})*+\})*+`;

const escape = token("constant.character.escape.cpp", re`\\(?:x\h+|[0-7]{1,3}|.|\n)`);
const quoted = (quote: string, scope: string): Rule => ({
  name: scope,
  begin: quote,
  end: re`${quote}|(?=\n)`,
  patterns: [escape],
});

const topBraces: Rule = { begin: re`\{`, end: re`\}`, patterns: include("bracesOnly") };

export const code: Record<string, Rule> = {
  blockComment: { name: "comment.block.flex", begin: re`/\*`, end: re`\*/` },

  /** Tokens that end within their line. */
  codeWords: {
    patterns: [
      {
        match: re`^[ \t]*(#[ \t]*[a-z]+)(?:[ \t]*(<[^>{}\n]*>))?`,
        captures: groups("keyword.control.directive.cpp", "string.quoted.other.lt-gt.include.cpp"),
      },
      {
        match: re`\b(BEGIN)\b[ \t]*\(?[ \t]*([A-Za-z_]\w*+(?!\())?`,
        captures: groups("keyword.control.action.flex", "entity.name.type.condition.flex"),
      },
      token("keyword.control.action.flex", words("ECHO REJECT")),
      token(
        "variable.language.flex",
        words("yytext yyleng yylineno yycolumn yyin yyout yyextra yylval yylloc YY_START"),
      ),
      token(
        "keyword.control.cpp",
        words("break case catch continue default delete do else for goto if new return switch throw try using while"),
      ),
      token(
        "storage.type.cpp",
        words(`auto bool char class const constexpr double enum extern float inline int long namespace register short
          signed size_t static struct template typedef typename union unsigned void volatile u?int(?:8|16|32|64)_t`),
      ),
      token("keyword.operator.wordlike.cpp", words("sizeof (?:static|const|dynamic|reinterpret)_cast")),
      token("constant.language.cpp", words("true false nullptr NULL this")),
      token("constant.numeric.cpp", re`(?:\b|\.)\d(?:[eEpP][+-]|[\w.])*`),
      token("entity.name.function.call.cpp", re`\b[A-Za-z_]\w*+(?=[ \t]*\()`),
    ],
  },

  codeLiterals: { patterns: [quoted('"', "string.quoted.double.cpp"), quoted("'", "string.quoted.single.cpp")] },

  /** Code whose braces flex does not count. */
  plainCode: { patterns: [token(lineComment, "//.*"), ...include("blockComment", "codeLiterals", "codeWords")] },

  /** Code whose braces flex counts, even in a line comment. */
  actionCode: {
    patterns: [
      {
        begin: re`\{|(//${commentText}\{${commentText})`,
        beginCaptures: groups(lineComment),
        end: re`\}|(//${commentText}\}${commentText})`,
        endCaptures: groups(lineComment),
        patterns: include("actionCode"),
      },
      token(lineComment, `//${commentText}`),
      ...include("blockComment", "codeLiterals", "codeWords"),
    ],
  },

  /** `%{ ... %}` among the rules ends at the first `%}`, even in a string or comment. */
  percentBlock: {
    begin: re`[ \t]*(%\{)`,
    beginCaptures: groups("keyword.control.block.flex"),
    end: re`(%\}).*`,
    endCaptures: groups("keyword.control.block.flex"),
    contentName: embedded,
    patterns: [
      token(lineComment, re`//(?:(?!%\}).)*`),
      { name: "comment.block.flex", begin: re`/\*`, end: re`\*/|(?=%\})` },
      token("string.quoted.double.cpp", re`"(?:\\.|(?!%\})[^"\\\n])*+"?`),
      token("string.quoted.single.cpp", re`'(?:\\.|(?!%\})[^'\\\n])*+'?`),
      ...include("codeWords"),
    ],
  },

  /** In `%top{`, every brace counts, even in a string or comment. */
  topCode: {
    patterns: [
      { begin: re`\{`, end: re`\}`, patterns: include("topCode") },
      { name: lineComment, begin: "//", end: re`$|(?=\})`, patterns: [topBraces] },
      { name: "comment.block.flex", begin: re`/\*`, end: re`\*/|(?=\})`, patterns: [topBraces] },
      token("string.quoted.double.cpp", re`"(?:\\[^{}]|[^"\\{}\n]|\{[^"{}\n]*\})*+"`),
      ...include("codeWords"),
    ],
  },
  bracesOnly: topBraces,

  conditionName: token("entity.name.type.condition.flex", name),
};
