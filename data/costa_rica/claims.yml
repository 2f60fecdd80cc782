title: Costa Rica
# The notebook does not number its six plots. These numbers are ours, in its order.
figures: [1, 2, 3, 4, 5, 6]
headline: r0

claims:
- id: r1
  kind: model
  where: Last cell
  term: R1
  what: R1, through undocumented cases
  published: '0.177691'
  section: the-reproduction-number
- id: r2
  kind: model
  where: Last cell
  term: R2
  what: R2, through diagnosed cases
  published: '0.0460445'
  section: the-reproduction-number
- id: r3
  kind: model
  where: Last cell
  term: R3
  what: R3, through the environment
  published: '32.1718'
  section: the-reproduction-number
  <<: &other_shedding
    explanation: The notebook was run with ξ1 = 5.41 and ξ2 = 10, where it prints 9.46 and 0.
    explanation_status: established
    explanation_section: the-inputs-behind-the-plots
- id: r0
  kind: model
  where: Reproduction number
  term: Numero Básico de Reproducción
  what: R0 at the disease-free equilibrium, the sum of the three
  published: '32.3956'
  section: the-reproduction-number
  <<: *other_shedding

# plot_readings.csv holds our readings of these curves: vertices in the PDF, scaled by the axes' ticks.
- id: plot_first_days
  kind: figure
  where: Out[86]
  term: Resultados
  what: E and I in the first 25 days
  section: figure-2
  <<: *other_shedding
- id: plot_isolation
  kind: figure
  where: Out[88]
  term: escenario de aislamiento social
  what: E and I with isolation
  section: figure-4
  <<: *other_shedding
- id: plot_no_isolation
  kind: figure
  where: Out[104]
  term: sin producir medidas de aislamiento
  what: E and I without isolation
  section: figure-6
  <<: *other_shedding

- id: fitted
  kind: estimate
  where: Parameters
  term: algoritmo evolutivo
  what: Fitted parameters
  missing: The objective, the search ranges and the algorithm's settings are not printed.
  section: how-sure-could-it-be
  labels: {beta1: β₁, beta2: β₂, beta3: β₃, c1: c₁, c2: c₂, c3: c₃, xi1: ξ₁, xi2: ξ₂}
  cells:
  - {id: beta1, input: beta1}
  - {id: beta2, input: beta2}
  - {id: beta3, input: beta3}
  - {id: c1, input: c1}
  - {id: c2, input: c2}
  - {id: c3, input: c3}
  - {id: xi1, input: xi1}
  - {id: xi2, input: xi2}

- id: data
  kind: data
  where: Data list
  term: Tomada de
  what: Cases, against the cited source
  table: table_counts
  labels: {cases: Cases}
  needs: jhu_2021
  note: The notebook's list has no dates. We take them from this match.
  section: figure-1
  cells:
  - {id: 2020-03-06/cases}
  - {id: 2020-03-07/cases}
  - {id: 2020-03-08/cases}
  - {id: 2020-03-09/cases}
  - {id: 2020-03-10/cases}
  - {id: 2020-03-11/cases}
  - {id: 2020-03-12/cases}
  - {id: 2020-03-13/cases}
  - {id: 2020-03-14/cases}
  - {id: 2020-03-15/cases}
  - {id: 2020-03-16/cases}
  - {id: 2020-03-17/cases}
  - {id: 2020-03-18/cases}
  - {id: 2020-03-19/cases}
  - {id: 2020-03-20/cases}
  - {id: 2020-03-21/cases}
  - {id: 2020-03-22/cases}
  - {id: 2020-03-23/cases}
  - {id: 2020-03-24/cases}
  - {id: 2020-03-25/cases}
  - {id: 2020-03-26/cases}
  - {id: 2020-03-27/cases}
  - {id: 2020-03-28/cases}
  - {id: 2020-03-29/cases}
  - {id: 2020-03-30/cases}

statements:
- id: policies
  where: Scenarios
  term: políticas de salud pública
- id: scenario
  where: Results
  term: escenario de aislamiento social
- id: equilibrium
  where: Reproduction number
  term: estado libre de la enfermedad
