"""Running a function over a CSV file, as spreadsheets and instruments save it."""
