//! Grammars and worked solutions, as text, Markdown, LaTeX and HTML.
