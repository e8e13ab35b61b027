"""CSV files and workbooks into rows of text, and market tables into series."""
