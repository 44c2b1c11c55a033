"""The page and the command line. Importing this package loads neither Dash nor Plotly."""
