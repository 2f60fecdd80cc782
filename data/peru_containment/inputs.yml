# What Espinola-Sánchez and others (2020) print as inputs, with their digits.
population: "31237385"                   # Methods
window_before: [2020-03-10, 2020-03-18]  # Methods: without containment
window_after: [2020-03-24, 2020-04-01]   # Methods: with containment
last_compared: 2020-04-08                # Methods: the last report that the runs are scored on
periods: ["11", "14", "21"]              # Methods
resamples: "5000"                        # Methods
index_before: "0.376"                    # Results
index_after: "0.146"                     # Results
i0: table_1/M1/I
r0: table_1/M1/R
fatality_date: 2020-04-09                # Introduction
