"""The kinds of element: their text, their messages, and the products that need no semigroup."""
