# The paper's inputs are its three tables, and this date from its Results.
peak_date: 2020-06-28
