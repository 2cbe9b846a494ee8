"""Design sheets, each with a title block and a verdict."""
