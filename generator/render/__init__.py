"""From text and figures to a page: PDF by `typeset`, HTML and PNG."""
