"""What runs in the browser's worker, with numpy and the standard library alone.

The page only carries messages. It starts a job here, and does in Excel what that job asks for.
"""
