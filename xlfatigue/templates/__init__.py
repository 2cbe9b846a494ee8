"""The workbooks that xlfatigue writes: layout pieces, textbook workbooks and design sheets."""
