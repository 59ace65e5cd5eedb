// Finding keywords, comments and strings.

const OBERON =
  "ARRAY BEGIN BY CASE CONST DIV DO ELSE ELSIF END EXIT FOR IF IMPORT IN IS LOOP MOD MODULE NIL OF OR POINTER " +
  "PROCEDURE RECORD REPEAT RETURN THEN TO TYPE UNTIL VAR WHILE WITH";

/** @type {Record<string, string>} */
const KEYWORDS = {
  sol: "class inherits var method end new self super nil true false if then else endif while do done repeat until",
  cp: OBERON + " ABSTRACT CLOSE EMPTY EXTENSIBLE LIMITED OUT",
};

/**
 * For each character of a text: "keyword", "comment", "string" or "".
 * @param {string} text @param {string} language @returns {string[]}
 */
export function tokenKinds(text, language) {
  const keywords = new Set((KEYWORDS[language] ?? OBERON).split(" "));
  const kinds = new Array(text.length).fill("");
  const token = /\(\*|"[^"\r\n]*"|'[^'\r\n]*'|\w+/g;
  for (let match; (match = token.exec(text));) {
    const [word] = match;
    if (word === "(*") {
      token.lastIndex = endOfComment(text, match.index);
      kinds.fill("comment", match.index, token.lastIndex);
    } else if (keywords.has(word) || /^["']/.test(word)) {
      kinds.fill(keywords.has(word) ? "keyword" : "string", match.index, token.lastIndex);
    }
  }
  return kinds;
}

/** @param {string} text @param {number} start */
function endOfComment(text, start) {
  const bracket = /\(\*|\*\)/g;
  bracket.lastIndex = start;
  for (let depth = 0, match; (match = bracket.exec(text));) {
    depth += match[0] === "(*" ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  return text.length;
}
