"""The commands of LaTeX that mathematics may hold."""

from __future__ import annotations

import re

from qbank.errors import did_you_mean

# Commands that stand for one character.
CHARACTERS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε",
    "zeta": "ζ", "eta": "η", "theta": "θ", "vartheta": "ϑ", "iota": "ι", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
    "tau": "τ", "upsilon": "υ", "phi": "φ", "varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ",
    "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω", "ell": "ℓ",
    "times": "×", "cdot": "·", "div": "÷", "pm": "±", "mp": "∓", "le": "≤", "leq": "≤",
    "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "lt": "<", "gt": ">", "approx": "≈",
    "equiv": "≡", "propto": "∝", "to": "→", "rightarrow": "→", "Rightarrow": "⇒",
    "circ": "°", "degree": "°", "prime": "′", "infty": "∞", "partial": "∂", "nabla": "∇",
    "sum": "Σ", "int": "∫", "angle": "∠", "perp": "⊥", "parallel": "∥", "therefore": "∴",
    "dots": "…", "ldots": "…", "cdots": "…",
}  # fmt: skip
FUNCTION_NAMES = (
    "sin", "cos", "tan", "cot", "sec", "csc", "cosec", "sinh", "cosh", "tanh",
    "arcsin", "arccos", "arctan", "ln", "log", "exp", "min", "max", "lim",
)  # fmt: skip
# Each with the combining character for a low letter, and the sign that is raised for a tall one.
ACCENTS = {
    "dot": ("\u0307", "•"),
    "ddot": ("\u0308", "••"),
    "bar": ("\u0304", "¯"),
    "overline": ("\u0304", "¯"),
    "hat": ("\u0302", "ˆ"),
    "tilde": ("\u0303", "˜"),
    "vec": ("\u20d7", "→"),
}
FRACTIONS = ("frac", "dfrac", "tfrac")
UPRIGHT = ("text", "textrm", "mbox", "operatorname")
SPACES = (",", ";", ":", " ", "quad", "qquad")
ESCAPED_SIGNS = ("%", "{", "}", "_", "&", "#")
# These choose only a size or a weight, which is ours to choose.
IGNORED = ("left", "right", "big", "Big", "displaystyle", "mathit", "mathbf", "boldsymbol", "!")
_COMMANDS = (
    *CHARACTERS,
    *FUNCTION_NAMES,
    *ACCENTS,
    *FRACTIONS,
    *UPRIGHT,
    *filter(str.isalpha, SPACES + IGNORED),
    "mathrm",
    "sqrt",
)

_MATHS = re.compile(r"\$\$[^$]+\$\$ | \$ [^$\s] (?:[^$]*[^$\s])? \$", re.VERBOSE)


def command_faults(markup: str) -> list[str]:
    """Return a fault for each command in a text's mathematics that is not known.

    Such a command is printed as typed. It is no error, since a stored exam may hold it.
    """
    known = [f"\\{name}" for name in _COMMANDS]
    typed = re.findall(r"\\[A-Za-z]+", " ".join(_MATHS.findall(markup)))
    return [
        f"{command} is not known, and would be printed as typed. {did_you_mean(command, known)}"
        for command in dict.fromkeys(typed)
        if command not in known
    ]
