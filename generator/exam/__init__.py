"""An exam: its plan, the papers dealt from it, its record and its folder."""
