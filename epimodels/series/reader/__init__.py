"""The file parser. Each step works on what the one before it gives:

1. `sheets`, `header`: a file as rows of text, and where its table begins.
2. `grid`: the table as columns, with any dates or regions across the top turned into a column too.
3. `roles`, `timing`: what each column is for.
4. `sift`: which rows are data.
5. `measures`, `kinds`: which counts are confirmed cases, deaths and recoveries, and whether new or totals.
6. `places`, `parts`, `totals`: a region's rows, which of them add up to it, and their sum.

`records` runs steps 3 to 5 once for a file, and `table` runs step 6 for each region. That may be named
in the headers, where `across` finds it.
"""
