"""Turn what Word, Excel and LaTeX habits put into a file into strict TOML, line for line."""

from __future__ import annotations

import json
import re

_TOKEN = re.compile(
    r"""
    (?P<comment> \# [^\n]* )
    | (?P<literal> '{3} .*? '{3,5} | ' [^'\n]* ' )
    | ["“”„]{3}
      (?P<long> (?: \\. | [^\\] )*? )
      (?: "{3} (?!") | ["“”]{3} (?= [^\S\n]* (?: \#[^\n]* )? (?: \n | \Z ) ) )
    | " (?P<short> (?: \\. | [^"\\\n] )* ) " (?= [^\S\n]* (?: [,\]}\#=.\n] | \Z ) )
    | ["“”„] (?P<curly> (?: \\. | “[^“”\n]*” | [^"“”\\\n] )* ) ["“”]    # may quote a “word”
    | [‘’] (?P<single> [^\n]*? ) [’'] (?= [^\S\n]* (?: [,\]}\#\n] | \Z ) )
    | (?P<word> \w+ )
    | (?P<other> [^\x00-\x7f] )
    """,
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(
    r"""
    \\ (?:
        (?P<meant> [\\"] | [ \t]*\n | u[0-9A-Fa-f]{4} | U[0-9A-Fa-f]{8} | [bf](?![A-Za-z]) )
        | (?P<word> [A-Za-z]* )
    )
    """,
    re.VERBOSE,
)
# \n, \r and \t are also a new line, a return and a tab. No text goes on "heta" after a tab,
# but a new line may well begin with "u", so that \nu is LaTeX only in mathematics.
_ALWAYS_LATEX = re.compile("theta|tau|times|tfrac|therefore|rho|rightarrow|nabla")
_LATEX_IN_MATHS = re.compile(
    r"""
    nu | ne | neq | neg | not | newline
    | to | top | tan | tanh | text | textrm | textit | textbf | textstyle | tilde | triangle
    | right | rm | rangle | rvert | rceil | rfloor
    """,
    re.VERBOSE,
)
_WINDOWS_PATH = re.compile(
    r"""
    [A-Z]: \\ (?! (?-i: [nt][^a-z] ) ) [^\\"] .*            # C:\new\tables, but not Q:\nFind
    | [\w.-]+ (?: \\ [\w .-]+ )+ \. (?: png | jpe?g | svg )  # figures\tank.png
    """,
    re.VERBOSE | re.IGNORECASE,
)
_MATHS = re.compile(r"\$\$.*?\$\$|\$[^$]*\$", re.DOTALL)
_SYMBOL_KEY = re.compile(r"\bsymbol\s*=\s*\Z")
_LOOK_BACK = 20  # characters, to find the key of a value
_DASHES = "‐‑‒–—−"
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"


def as_strict_toml(source: str) -> str:
    r"""Return the text with curly quotes, dashes, special spaces and LaTeX as TOML wants them.

    Valid TOML keeps its meaning, except that "\beta" is not a backspace and "eta".
    """
    return _TOKEN.sub(_mended, source)


def _mended(token: re.Match[str]) -> str:
    kind = token.lastgroup or ""
    text = token[kind]
    before = token.string[max(0, token.start() - _LOOK_BACK) : token.start()]
    is_symbol = bool(_SYMBOL_KEY.search(before))
    if kind == "long":
        return '"""' + _with_backslashes_kept(text, is_symbol) + '"""'
    if kind in ("short", "curly"):
        return '"' + _with_backslashes_kept(text, is_symbol) + '"'
    if kind == "single":
        return json.dumps(text, ensure_ascii=False)
    if kind == "word":
        return _mended_word(
            text, before, after=token.string[token.end() : token.end() + _LOOK_BACK]
        )
    if kind == "other":
        return _mended_character(text)
    return text


def _mended_word(word: str, before: str, after: str) -> str:
    is_value = before.rstrip().endswith("=")
    if is_value and word.lower() in ("true", "false"):
        return word.lower()
    is_key = after.lstrip().startswith(("=", "]", "."))
    if is_key and not is_value and not word.isascii():
        return f'"{word}"'  # TOML wants quotes round a key such as ω
    return word


def _mended_character(character: str) -> str:
    if character in _DASHES:
        return "-"
    if character in _INVISIBLE:
        return ""
    if character.isspace():
        return " "
    return character


def _with_backslashes_kept(text: str, is_symbol: bool) -> str:
    """Return a quoted text with each backslash doubled that was not meant as TOML's escape."""
    if "\\" not in text:
        return text
    if _WINDOWS_PATH.fullmatch(text) and "\\\\" not in text:
        return text.replace("\\", "\\\\")
    maths = [range(*found.span()) for found in _MATHS.finditer(text)]

    def mended(escape: re.Match[str]) -> str:
        if escape["meant"]:
            return escape[0]
        in_maths = is_symbol or any(escape.start() in span for span in maths)
        if _is_white_space(escape["word"], in_maths):
            return escape[0]
        return "\\" + escape[0]

    return _ESCAPE.sub(mended, text)


def _is_white_space(word: str, in_maths: bool) -> bool:
    if not word.startswith(("n", "r", "t")) or _ALWAYS_LATEX.fullmatch(word):
        return False
    return not (in_maths and _LATEX_IN_MATHS.fullmatch(word))
