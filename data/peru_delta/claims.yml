title: Peru and Delta
figures: [1, 2, 3, 4, 5, 6, 7]
tables: [1, 2, 3, 4]
headline: deaths_worst

claims:
- id: counts_world
  kind: data
  where: Introduction
  term: fallecidos en el mundo
  what: The world's counts on 26 July 2021
  missing: The cited report is not among our series.
  section: the-ledger
  labels:
    cases: Cases
    deaths: Deaths
  cells:
  - {id: cases, input: world_cases}
  - {id: deaths, input: world_deaths}
- id: counts_countries
  kind: data
  where: Introduction
  term: los países más afectados
  what: Cases in each of the worst-hit countries
  needs: jhu_2021
  note: The paper cites the WHO, and gives one lower bound for each group. We take the group's lowest count in
    JHU's series on 26 July 2021.
  section: the-ledger
  labels:
    first: United States, India and Brazil
    next: Russia, France, United Kingdom and Turkey
  cells:
  - {id: first, published: [19000000, .inf]}
  - {id: next, published: [5000000, .inf]}
- id: counts_americas
  kind: data
  where: Introduction
  term: la región de las Américas
  what: The counts of the Americas in late July 2021
  missing: The cited report is not among our series.
  section: the-ledger
  labels:
    cases: Cases
    deaths: Deaths
  cells:
  - {id: cases, input: americas_cases}
  - {id: deaths, input: americas_deaths}
- id: share_americas
  kind: arithmetic
  where: Introduction
  term: del total mundial
  what: The Americas' share of the world's counts, %
  section: the-ledger
  labels:
    cases: Cases
    deaths: Deaths
  cells:
  - {id: cases, published: '39'}
  - {id: deaths, published: '48'}
- id: counts_peru
  kind: data
  where: Introduction
  term: del cierre de esta investigación
  what: Peru's counts when the study closed
  needs: minsa
  note: The paper cites the WHO and gives no date. These are MINSA's counts of 24 July 2021.
  section: deaths-per-100-cases
  labels:
    cases: Cases
    deaths: Deaths
  cells:
  - {id: cases, input: peru_cases}
  - {id: deaths, input: peru_deaths}
- id: fatality_peru
  kind: arithmetic
  where: Introduction
  term: los de mayor letalidad
  what: Deaths per 100 cases in Peru
  published: '9.31'
  section: deaths-per-100-cases
- id: fatality_world
  kind: arithmetic
  where: Introduction
  term: la media mundial
  what: Deaths per 100 cases in the world
  published: '2.14'
  section: deaths-per-100-cases
- id: table_1
  kind: data
  where: Table 1
  term: Datos del reporte diario
  what: Daily report
  table: table_1
  note: Cases and deaths are those of the cited source. The recovered are not.
  explanation: In every row, the recovered are the cases of ten days earlier, less the deaths.
  explanation_status: established
  explanation_section: the-recovered
  section: table-1
  labels:
    date: Date
    new: New cases
    confirmed: Cases
    active: Active
    deaths: Deaths
    recovered: Recovered
  cells:
  - {id: '2021-05-30/new', needs: jhu_2021}
  - {id: '2021-05-30/confirmed', needs: jhu_2021}
  - {id: '2021-05-30/active', kind: arithmetic}
  - {id: '2021-05-30/deaths', needs: jhu_2021}
  - {id: '2021-05-30/recovered', needs: jhu_2021}
  - {id: '2021-05-31/new', kind: arithmetic}
  - {id: '2021-05-31/confirmed', needs: jhu_2021}
  - {id: '2021-05-31/active', kind: arithmetic}
  - {id: '2021-05-31/deaths', needs: jhu_2021}
  - {id: '2021-05-31/recovered', needs: jhu_2021}
  - {id: '2021-06-01/new', kind: arithmetic}
  - {id: '2021-06-01/confirmed', needs: jhu_2021}
  - {id: '2021-06-01/active', kind: arithmetic}
  - {id: '2021-06-01/deaths', needs: jhu_2021}
  - {id: '2021-06-01/recovered', needs: jhu_2021}
  - {id: '2021-06-02/new', kind: arithmetic}
  - {id: '2021-06-02/confirmed', needs: jhu_2021}
  - {id: '2021-06-02/active', kind: arithmetic}
  - {id: '2021-06-02/deaths', needs: jhu_2021}
  - {id: '2021-06-02/recovered', needs: jhu_2021}
  - {id: '2021-06-03/new', kind: arithmetic}
  - {id: '2021-06-03/confirmed', needs: jhu_2021}
  - {id: '2021-06-03/active', kind: arithmetic}
  - {id: '2021-06-03/deaths', needs: jhu_2021}
  - {id: '2021-06-03/recovered', needs: jhu_2021}
  - {id: '2021-06-04/new', kind: arithmetic}
  - {id: '2021-06-04/confirmed', needs: jhu_2021}
  - {id: '2021-06-04/active', kind: arithmetic}
  - {id: '2021-06-04/deaths', needs: jhu_2021}
  - {id: '2021-06-04/recovered', needs: jhu_2021}
  - {id: '2021-06-05/new', kind: arithmetic}
  - {id: '2021-06-05/confirmed', needs: jhu_2021}
  - {id: '2021-06-05/active', kind: arithmetic}
  - {id: '2021-06-05/deaths', needs: jhu_2021}
  - {id: '2021-06-05/recovered', needs: jhu_2021}
  - {id: '2021-06-06/new', kind: arithmetic}
  - {id: '2021-06-06/confirmed', needs: jhu_2021}
  - {id: '2021-06-06/active', kind: arithmetic}
  - {id: '2021-06-06/deaths', needs: jhu_2021}
  - {id: '2021-06-06/recovered', needs: jhu_2021}
  - {id: '2021-06-07/new', kind: arithmetic}
  - {id: '2021-06-07/confirmed', needs: jhu_2021}
  - {id: '2021-06-07/active', kind: arithmetic}
  - {id: '2021-06-07/deaths', needs: jhu_2021}
  - {id: '2021-06-07/recovered', needs: jhu_2021}
  - {id: '2021-06-08/new', kind: arithmetic}
  - {id: '2021-06-08/confirmed', needs: jhu_2021}
  - {id: '2021-06-08/active', kind: arithmetic}
  - {id: '2021-06-08/deaths', needs: jhu_2021}
  - {id: '2021-06-08/recovered', needs: jhu_2021}
  - {id: '2021-06-09/new', kind: arithmetic}
  - {id: '2021-06-09/confirmed', needs: jhu_2021}
  - {id: '2021-06-09/active', kind: arithmetic}
  - {id: '2021-06-09/deaths', needs: jhu_2021}
  - {id: '2021-06-09/recovered', needs: jhu_2021}
  - {id: '2021-06-10/new', kind: arithmetic}
  - {id: '2021-06-10/confirmed', needs: jhu_2021}
  - {id: '2021-06-10/active', kind: arithmetic}
  - {id: '2021-06-10/deaths', needs: jhu_2021}
  - {id: '2021-06-10/recovered', needs: jhu_2021}
  - {id: '2021-06-11/new', kind: arithmetic}
  - {id: '2021-06-11/confirmed', needs: jhu_2021}
  - {id: '2021-06-11/active', kind: arithmetic}
  - {id: '2021-06-11/deaths', needs: jhu_2021}
  - {id: '2021-06-11/recovered', needs: jhu_2021}
  - {id: '2021-06-12/new', kind: arithmetic}
  - {id: '2021-06-12/confirmed', needs: jhu_2021}
  - {id: '2021-06-12/active', kind: arithmetic}
  - {id: '2021-06-12/deaths', needs: jhu_2021}
  - {id: '2021-06-12/recovered', needs: jhu_2021}
  - {id: '2021-06-13/new', kind: arithmetic}
  - {id: '2021-06-13/confirmed', needs: jhu_2021}
  - {id: '2021-06-13/active', kind: arithmetic}
  - {id: '2021-06-13/deaths', needs: jhu_2021}
  - {id: '2021-06-13/recovered', needs: jhu_2021}
  - {id: '2021-06-14/new', kind: arithmetic}
  - {id: '2021-06-14/confirmed', needs: jhu_2021}
  - {id: '2021-06-14/active', kind: arithmetic}
  - {id: '2021-06-14/deaths', needs: jhu_2021}
  - {id: '2021-06-14/recovered', needs: jhu_2021}
  - {id: '2021-06-15/new', kind: arithmetic}
  - {id: '2021-06-15/confirmed', needs: jhu_2021}
  - {id: '2021-06-15/active', kind: arithmetic}
  - {id: '2021-06-15/deaths', needs: jhu_2021}
  - {id: '2021-06-15/recovered', needs: jhu_2021}
  - {id: '2021-06-16/new', kind: arithmetic}
  - {id: '2021-06-16/confirmed', needs: jhu_2021}
  - {id: '2021-06-16/active', kind: arithmetic}
  - {id: '2021-06-16/deaths', needs: jhu_2021}
  - {id: '2021-06-16/recovered', needs: jhu_2021}
  - {id: '2021-06-17/new', kind: arithmetic}
  - {id: '2021-06-17/confirmed', needs: jhu_2021}
  - {id: '2021-06-17/active', kind: arithmetic}
  - {id: '2021-06-17/deaths', needs: jhu_2021}
  - {id: '2021-06-17/recovered', needs: jhu_2021}
  - {id: '2021-06-18/new', kind: arithmetic}
  - {id: '2021-06-18/confirmed', needs: jhu_2021}
  - {id: '2021-06-18/active', kind: arithmetic}
  - {id: '2021-06-18/deaths', needs: jhu_2021}
  - {id: '2021-06-18/recovered', needs: jhu_2021}
  - {id: '2021-06-19/new', kind: arithmetic}
  - {id: '2021-06-19/confirmed', needs: jhu_2021}
  - {id: '2021-06-19/active', kind: arithmetic}
  - {id: '2021-06-19/deaths', needs: jhu_2021}
  - {id: '2021-06-19/recovered', needs: jhu_2021}
  - {id: '2021-06-20/new', kind: arithmetic}
  - {id: '2021-06-20/confirmed', needs: jhu_2021}
  - {id: '2021-06-20/active', kind: arithmetic}
  - {id: '2021-06-20/deaths', needs: jhu_2021}
  - {id: '2021-06-20/recovered', needs: jhu_2021}
  - {id: '2021-06-21/new', kind: arithmetic}
  - {id: '2021-06-21/confirmed', needs: jhu_2021}
  - {id: '2021-06-21/active', kind: arithmetic}
  - {id: '2021-06-21/deaths', needs: jhu_2021}
  - {id: '2021-06-21/recovered', needs: jhu_2021}
  - {id: '2021-06-22/new', kind: arithmetic}
  - {id: '2021-06-22/confirmed', needs: jhu_2021}
  - {id: '2021-06-22/active', kind: arithmetic}
  - {id: '2021-06-22/deaths', needs: jhu_2021}
  - {id: '2021-06-22/recovered', needs: jhu_2021}
  - {id: '2021-06-23/new', kind: arithmetic}
  - {id: '2021-06-23/confirmed', needs: jhu_2021}
  - {id: '2021-06-23/active', kind: arithmetic}
  - {id: '2021-06-23/deaths', needs: jhu_2021}
  - {id: '2021-06-23/recovered', needs: jhu_2021}
  - {id: '2021-06-24/new', kind: arithmetic}
  - {id: '2021-06-24/confirmed', needs: jhu_2021}
  - {id: '2021-06-24/active', kind: arithmetic}
  - {id: '2021-06-24/deaths', needs: jhu_2021}
  - {id: '2021-06-24/recovered', needs: jhu_2021}
  - {id: '2021-06-25/new', kind: arithmetic}
  - {id: '2021-06-25/confirmed', needs: jhu_2021}
  - {id: '2021-06-25/active', kind: arithmetic}
  - {id: '2021-06-25/deaths', needs: jhu_2021}
  - {id: '2021-06-25/recovered', needs: jhu_2021}
  - {id: '2021-06-26/new', kind: arithmetic}
  - {id: '2021-06-26/confirmed', needs: jhu_2021}
  - {id: '2021-06-26/active', kind: arithmetic}
  - {id: '2021-06-26/deaths', needs: jhu_2021}
  - {id: '2021-06-26/recovered', needs: jhu_2021}
  - {id: '2021-06-27/new', kind: arithmetic}
  - {id: '2021-06-27/confirmed', needs: jhu_2021}
  - {id: '2021-06-27/active', kind: arithmetic}
  - {id: '2021-06-27/deaths', needs: jhu_2021}
  - {id: '2021-06-27/recovered', needs: jhu_2021}
  - {id: '2021-06-28/new', kind: arithmetic}
  - {id: '2021-06-28/confirmed', needs: jhu_2021}
  - {id: '2021-06-28/active', kind: arithmetic}
  - {id: '2021-06-28/deaths', needs: jhu_2021}
  - {id: '2021-06-28/recovered', needs: jhu_2021}
  - {id: '2021-06-29/new', kind: arithmetic}
  - {id: '2021-06-29/confirmed', needs: jhu_2021}
  - {id: '2021-06-29/active', kind: arithmetic}
  - {id: '2021-06-29/deaths', needs: jhu_2021}
  - {id: '2021-06-29/recovered', needs: jhu_2021}
  - {id: '2021-06-30/new', kind: arithmetic}
  - {id: '2021-06-30/confirmed', needs: jhu_2021}
  - {id: '2021-06-30/active', kind: arithmetic}
  - {id: '2021-06-30/deaths', needs: jhu_2021}
  - {id: '2021-06-30/recovered', needs: jhu_2021}
  - {id: '2021-07-01/new', kind: arithmetic}
  - {id: '2021-07-01/confirmed', needs: jhu_2021}
  - {id: '2021-07-01/active', kind: arithmetic}
  - {id: '2021-07-01/deaths', needs: jhu_2021}
  - {id: '2021-07-01/recovered', needs: jhu_2021}
  - {id: '2021-07-02/new', kind: arithmetic}
  - {id: '2021-07-02/confirmed', needs: jhu_2021}
  - {id: '2021-07-02/active', kind: arithmetic}
  - {id: '2021-07-02/deaths', needs: jhu_2021}
  - {id: '2021-07-02/recovered', needs: jhu_2021}
  - {id: '2021-07-03/new', kind: arithmetic}
  - {id: '2021-07-03/confirmed', needs: jhu_2021}
  - {id: '2021-07-03/active', kind: arithmetic}
  - {id: '2021-07-03/deaths', needs: jhu_2021}
  - {id: '2021-07-03/recovered', needs: jhu_2021}
  - {id: '2021-07-04/new', kind: arithmetic}
  - {id: '2021-07-04/confirmed', needs: jhu_2021}
  - {id: '2021-07-04/active', kind: arithmetic}
  - {id: '2021-07-04/deaths', needs: jhu_2021}
  - {id: '2021-07-04/recovered', needs: jhu_2021}
  - {id: '2021-07-05/new', kind: arithmetic}
  - {id: '2021-07-05/confirmed', needs: jhu_2021}
  - {id: '2021-07-05/active', kind: arithmetic}
  - {id: '2021-07-05/deaths', needs: jhu_2021}
  - {id: '2021-07-05/recovered', needs: jhu_2021}
  - {id: '2021-07-06/new', kind: arithmetic}
  - {id: '2021-07-06/confirmed', needs: jhu_2021}
  - {id: '2021-07-06/active', kind: arithmetic}
  - {id: '2021-07-06/deaths', needs: jhu_2021}
  - {id: '2021-07-06/recovered', needs: jhu_2021}
  - {id: '2021-07-07/new', kind: arithmetic}
  - {id: '2021-07-07/confirmed', needs: jhu_2021}
  - {id: '2021-07-07/active', kind: arithmetic}
  - {id: '2021-07-07/deaths', needs: jhu_2021}
  - {id: '2021-07-07/recovered', needs: jhu_2021}
  - {id: '2021-07-08/new', kind: arithmetic}
  - {id: '2021-07-08/confirmed', needs: jhu_2021}
  - {id: '2021-07-08/active', kind: arithmetic}
  - {id: '2021-07-08/deaths', needs: jhu_2021}
  - {id: '2021-07-08/recovered', needs: jhu_2021}
- id: population
  kind: data
  where: Methods
  term: la población total de Perú
  what: Population of Peru
  missing: The cited report is not among our series.
  input: population
  section: the-method
- id: vaccinated_may
  kind: data
  where: Methods
  term: se habían vacunado completamente
  what: People fully vaccinated by 16 May 2021
  needs: vaccinations
  note: The paper cites Datosmacro. Our series is Our World in Data's.
  input: vaccinated_may
  section: figure-2
- id: vaccinated_july
  kind: data
  where: Methods
  term: ya este número ascendía a
  what: People fully vaccinated by 25 July 2021
  missing: The cited series is not among ours, and ours ends on 4 July.
  input: vaccinated_july
  section: figure-2
- id: combinations
  kind: arithmetic
  where: Methods
  term: las posibles 16 combinaciones
  what: Combinations of four factors at two levels
  published: '16'
  section: all-sixteen-scenarios
- id: vaccination_rate
  kind: arithmetic
  where: Results
  term: personas vacunadas por día
  what: People vaccinated a day
  input: rv
  section: figure-2
- id: vaccination_rate_best
  kind: arithmetic
  where: Results
  term: vacunados diarios
  what: People vaccinated a day in the best scenario
  published: '79631'
  section: table-2
- id: inflection
  kind: estimate
  where: Discussion
  term: inflexión de la curva de infectados
  what: Day of June 2020 on which the first rise ends
  needs: jhu_2021
  note: Read as the day up to 30 June with the most active cases, by the ten-day rule.
  published: '2'
  section: figure-3
- id: waves
  kind: estimate
  where: Results
  term: dos grandes picos
  what: The two peaks of active cases
  needs: jhu_2021
  note: By the ten-day rule. The paper gives one range for both heights, so it is counted once.
  section: figure-4
  labels:
    height_2020: Height in 2020
    month_2020: Month in 2020
    height_2021: Height in 2021
    month_2021: Month in 2021
  cells:
  - {id: height_2020, published: [86000, 100000]}
  - {id: month_2020, published: '8'}
  - {id: height_2021, published: [86000, 100000], counted: false}
  - {id: month_2021, published: '4'}
- id: active_late_july
  kind: data
  where: Discussion
  term: poco más de 6 mil
  what: Active cases in late July 2021
  published: '6e3'
  missing: The paper cites a WHO report, which is not among our series. The ten-day rule gives a like figure, but
    from another source, and only because that source had not been updated for six days.
  section: the-recovered
- id: table_4
  kind: estimate
  where: Table 4
  term: comportamiento de la letalidad
  what: Deaths per 100 cases
  table: table_4
  needs: jhu_2021
  note: We use the 493 days that end on 25 July 2021.
  section: table-4
  labels:
    statistic: Statistic
    value: Value
    days: Days
    mean: Mean
    sd: Standard deviation
    most: Largest
    least: Least
  cells:
  - {id: days/value, missing: 'The paper gives no dates, so we take its count of days as given.'}
  - {id: mean/value}
  - {id: sd/value}
  - {id: most/value}
  - {id: least/value}
- id: table_3
  kind: estimate
  where: Table 3
  term: los valores de los parámetros
  what: Fitted parameters
  table: table_3
  missing: The paper does not give the fit's bounds, its whole initial state or the series in its objective.
  section: table-3
  labels:
    parameter: Parameter
    value: Value
    env0: Exposed on day 0
    beta: β
    gamma: γ
    mu: μ
    alpha: α
    fx: fₓ
  cells:
  - {id: env0/value}
  - {id: beta/value}
  - {id: gamma/value}
  - {id: mu/value}
  - {id: alpha/value}
  - {id: fx/value}
- id: fit_error
  kind: model
  where: Results
  term: un error de ajuste
  what: Error of the fit, %
  published: '2.32'
  missing: The paper does not say which series enter its error, and Table 1 has only 40 of the 57 fitted days.
  section: figure-5
- id: cases_current
  kind: model
  where: Abstract
  term: entre 2,9 y 3,36 millones
  what: Cases by 20 May 2022, current scenario
  note: The paper gives a range for May 2022. We take its ends for the current and the worst scenario, on the last
    date that it names.
  published: '2.9e6'
  section: figure-6
- id: deaths_current
  kind: model
  where: Abstract
  term: entre 215 y 255 mil
  what: Deaths by 20 May 2022, current scenario
  note: Totals are judged on their rise from 25 July. The paper does not print the state from which its scenarios
    start.
  published: '215e3'
  explanation: &reset The scenarios may have started from the state of 25 July, but with the sheltered
    unvaccinated back at their count of 30 May.
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: cases_worst
  kind: model
  where: Abstract
  term: '3,36 millones de infectados'
  what: Cases by 20 May 2022, worst scenario
  published: '3.36e6'
  explanation: The scenarios may have started with the sheltered unvaccinated back at their count of 30 May, and
    this total may be that of 1 May.
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: deaths_worst
  kind: model
  where: Abstract
  term: '255 mil fallecidos'
  what: Deaths by 20 May 2022, worst scenario
  published: '255e3'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: deaths_worst_1_may
  kind: model
  where: Discussion
  term: superar las 254 000 personas
  what: Deaths by 1 May 2022, worst scenario
  note: 'A rounded figure, not an open range: the paper has 255,000 later that month.'
  published: '254e3'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: extra_deaths_worst
  kind: model
  where: Discussion
  term: más de 39 000 fallecidos
  what: Extra deaths by 1 May 2022, worst scenario
  note: 'A rounded figure, not an open range: it is the paper''s 254,000 less its 215,000.'
  published: '39e3'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: peak_worst
  kind: model
  where: Discussion
  term: los 55 mil casos
  what: Most active cases at once, worst scenario
  published: '55e3'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-6
- id: lives_saved
  kind: model
  where: Discussion
  term: alrededor de 14 000 fallecidos
  what: Lives saved by vaccinating 50 % faster
  published: '14e3'
  note: Our value includes negative deaths, which the printed equations give. No reading that we tried gives the
    printed figure.
  section: vaccinating-people-who-are-not-there
- id: lives_saved_at_least
  kind: arithmetic
  where: Discussion
  term: más de 10 mil personas
  what: Lives saved, given again as a lower bound
  published: [10000, .inf]
  counted: false
  missing: This repeats the 14,000 lives, so it is not counted. The printed equations pass the bound through
    negative deaths. Without those, the answer depends on the starting state, which the paper does not print.
  section: vaccinating-people-who-are-not-there
- id: extra_cases_exposure
  kind: model
  where: Discussion
  term: la diferencia de contagiados
  what: Extra cases with exposure × 2.5
  published: '1273e3'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-7
- id: extra_deaths_exposure
  kind: model
  where: Discussion
  term: la diferencia entre estos dos escenarios
  what: Extra deaths with exposure × 2.5
  published: '674e2'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-7
- id: deaths_exposure
  kind: model
  where: Discussion
  term: se llegará a 282 300 fallecidos
  what: Deaths by 20 May 2022 with exposure × 2.5
  published: '2823e2'
  explanation: *reset
  explanation_status: conjecture
  explanation_section: the-state-on-25-july
  section: figure-7
- id: countries_with_delta
  kind: data
  where: Discussion
  term: ya han reportado su presencia
  what: Countries that had reported Delta
  missing: The cited report is not among our series.
  section: the-ledger
  labels:
    world: In the world
    americas: In the Americas
  cells:
  - {id: world, published: '124'}
  - {id: americas, published: '18'}

statements:
- id: vaccinated_recover
  where: Methods
  term: siempre será hacia la recuperación
- id: constant_vaccination
  where: Methods
  term: como un valor constante
- id: objective
  where: Methods
  term: coeficiente de variación porcentual promedio
- id: initial_exposed
  where: Methods
  term: el valor inicial
- id: delta_level
  where: Methods
  term: más transmisible y virulenta
- id: two_of_sixteen
  where: Methods
  term: solo se simularon dos
- id: exponential
  where: Results
  term: una tendencia exponencial
- id: after_maximum
  where: Results
  term: luego de un máximo
- id: new_peak
  where: Discussion
  term: un nuevo pico pandémico
- id: scenario_start
  where: Discussion
  term: su inicio el 25 de julio
- id: timing
  where: Discussion
  term: no necesariamente ocurrirán en las fechas
- id: exposure_effect
  where: Discussion
  term: un efecto muy marcado
- id: new_wave
  where: Conclusions
  term: una nueva ola de contagios
- id: advice
  where: Conclusions
  term: distanciamiento y aislamiento social
