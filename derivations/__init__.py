"""How the computed constants in the package were derived. Nothing here is shipped."""
