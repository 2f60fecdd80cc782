# What Bravo (2020) prints as inputs, with its digits.
population: "12e6"    # Results
start: 2020-03-01     # Results: day 0
days: "2000"          # Figure 2
p1_scale: "1.25e-10"  # Equation 5
p1_power: "3.41"      # Equation 5
switch_day: "75"      # Equation 5
p1: "0.00031"         # Equation 5
p2: "0.037"           # Equation 5
a5: "0.08"            # Above equation 2
