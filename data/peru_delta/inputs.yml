# What Sánchez Vargas and others (2021) print as inputs, with their digits.
population: "32162184"              # Methods, assumption f
start: 2021-05-30                   # Methods: the first day of the fit
last_fitted: 2021-07-25             # Methods: its last day. Discussion: the scenarios begin
first_of_may: 2022-05-01            # Discussion: the date of the worst scenario's deaths
end: 2022-05-20                     # Discussion: the latest date that it names
inv0: table_1/2021-05-30/active
r0: table_1/2021-05-30/recovered
f0: table_1/2021-05-30/deaths
env0: table_3/env0/value
beta: table_3/beta/value
gamma: table_3/gamma/value
mu: table_3/mu/value
alpha: table_3/alpha/value
fx: table_3/fx/value
rv: "53087.63"                      # Results
level: "1.5"                        # Methods: a plus is 50 % above a minus
exposures: ["1.5", "2", "2.5"]      # Methods, last paragraph
vaccinated_may_date: 2021-05-16     # Equation 12, which ends on the last day of the fit
vaccinated_may: "861517"            # Below equation 12
vaccinated_july: "4577651"          # Below equation 12
world_date: 2021-07-26              # Introduction
world_cases: "194080019"            # Introduction
world_deaths: "4162304"             # Introduction
americas_cases: "74734644"          # Introduction
americas_deaths: "1960619"          # Introduction
peru_cases: "2102904"               # Introduction
peru_deaths: "195795"               # Introduction
