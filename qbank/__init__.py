"""What a question is: units, formulas, templates, solvers, figures and concept questions."""
