"""The web add-in in Chromium, behind Microsoft's own runtime, with a stand-in for Excel."""
