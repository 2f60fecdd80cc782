title: Lambayeque
figures: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
  29, 30, 31, 32]
tables: [1, 2, 3]
headline: month_ends/2020-12/I
statements:
- id: infected
  where: Introduction
  term: personas que padecen la enfermedad
- id: difference
  where: Introduction
  term: nuevos infectados y los nuevos removidos
- id: net_contagion
  where: Definition 1
  term: Contagio Neto
- id: predicts
  where: Abstract
  term: de una manera aceptable
- id: long_term
  where: Discussion
  term: a largo plazo
claims:
- id: days_observed
  kind: arithmetic
  section: the-question
  where: Results
  term: '292 días'
  what: Days from 15 March to 31 December
  published: '292'
- id: peak_day
  kind: arithmetic
  section: figure-2
  where: Results; Figure 2
  term: día 106 de la pandemia
  what: Day number of 28 June
  published: '106'
- id: peak_net_contagion
  kind: data
  section: figure-2
  where: Results; Figure 2
  term: '6197 personas con contagio neto'
  what: Net contagion on 28 June
  missing: The paper does not print that day's removed, and we found no public series of them.
  published: '6197'
- id: table_1
  kind: arithmetic
  section: table-1
  where: Table 1
  term: Datos de infectados y removidos
  what: Susceptibles as N − I − R
  table: table_1
  labels:
    date: Date
  cells:
  - {id: '2020-03-16/S'}
  - {id: '2020-03-27/S'}
  - {id: '2020-03-28/S'}
  - {id: '2020-03-29/S'}
  - {id: '2020-03-30/S'}
  - {id: '2020-03-31/S'}
  - {id: '2020-04-01/S'}
  - {id: '2020-12-30/S'}
  - {id: '2020-12-31/S'}
- id: worked
  kind: arithmetic
  section: the-method
  where: Results
  term: primer parámetro diario
  what: Worked examples of the rates
  labels:
    lambda_1: λ on 28 March
    lambda_2: λ on 29 March
    gamma_1: γ on 28 March
  cells:
  - {id: lambda_1, published: '2.29057e-7', counted: false, note: Printed again in Table 2.}
  - {id: lambda_2, published: '2.60294e-7'}
  - {id: gamma_1, published: '0.033333333', counted: false, note: Printed again in Table 2.}
- id: table_2
  kind: estimate
  section: table-2
  where: Table 2
  term: Cálculo de los parámetros diarios
  what: Daily rates
  table: table_2
  missing: The rates after March take daily counts that the paper does not print.
  labels:
    date: Date
    lam: λ
    gamma: γ
  cells:
  - {id: '2020-03-28/lam'}
  - {id: '2020-03-28/gamma'}
  - {id: '2020-03-29/lam', note: 'One digit of λ on 29 March is misprinted: the text has it right.'}
  - {id: '2020-03-29/gamma'}
  - {id: '2020-03-30/lam'}
  - {id: '2020-03-30/gamma'}
  - {id: '2020-03-31/lam'}
  - {id: '2020-03-31/gamma'}
  - {id: '2020-04-01/lam'}
  - {id: '2020-04-01/gamma'}
  - {id: '2020-12-30/lam'}
  - {id: '2020-12-30/gamma'}
  - {id: '2020-12-31/lam'}
  - {id: '2020-12-31/gamma'}
- id: table_3
  kind: estimate
  section: table-3
  where: Table 3
  term: Parámetros iniciales del modelo
  what: Monthly starts and rates
  table: table_3
  missing: The rates after March take daily counts that the paper does not print.
  labels:
    date: Start
    lam: λ
    gamma: γ
  cells:
  - {id: '2020-03-15/lam'}
  - {id: '2020-03-15/gamma'}
  - {id: '2020-04-01/S', kind: arithmetic, counted: false, note: Printed again in Table 1.}
  - {id: '2020-04-01/lam'}
  - {id: '2020-04-01/gamma'}
  - {id: '2020-05-01/S', kind: arithmetic}
  - {id: '2020-05-01/lam'}
  - {id: '2020-05-01/gamma'}
  - {id: '2020-06-01/S', kind: arithmetic}
  - {id: '2020-06-01/lam'}
  - {id: '2020-06-01/gamma'}
  - {id: '2020-07-01/S', kind: arithmetic}
  - {id: '2020-07-01/lam'}
  - {id: '2020-07-01/gamma'}
  - {id: '2020-08-01/S', kind: arithmetic}
  - {id: '2020-08-01/lam'}
  - {id: '2020-08-01/gamma'}
  - {id: '2020-09-01/S', kind: arithmetic}
  - {id: '2020-09-01/lam'}
  - {id: '2020-09-01/gamma'}
  - {id: '2020-10-01/S', kind: arithmetic}
  - {id: '2020-10-01/lam'}
  - {id: '2020-10-01/gamma'}
  - {id: '2020-11-01/S', kind: arithmetic}
  - {id: '2020-11-01/lam'}
  - {id: '2020-11-01/gamma'}
  - {id: '2020-12-01/S', kind: arithmetic}
  - {id: '2020-12-01/lam'}
  - {id: '2020-12-01/gamma'}
- id: net_growth
  kind: fit
  section: the-counts-and-the-rates
  where: Results; Table 3
  term: media de los parámetros diarios
  what: Each month's λS − γ, against the growth of MINSA's cases
  needs: minsa
  note: The paper prints λ, S and γ, and we work λS − γ out from them, to four digits, so these values are ours
    and are not counted. MINSA's series is not the paper's own source, and differs from it on some days.
  cells:
  - {id: '2020-04', published: '0.1450'}
  - {id: '2020-05', published: '0.04361'}
  - {id: '2020-06', published: '0.01523'}
  - {id: '2020-07', published: '0.007623'}
  - {id: '2020-08', published: '0.008101'}
  - {id: '2020-09', published: '0.005573'}
  - {id: '2020-10', published: '0.002835'}
  - {id: '2020-11', published: '0.002545'}
  - {id: '2020-12', published: '0.002390'}
- id: month_ends
  kind: fit
  section: month-ends
  where: Results; Figures 3 to 32
  term: próximos a los datos
  what: Our run of each month against the next printed count
  note: The paper prints no value of its runs, so this measures fit, not reproduction. Each gap is judged against
    the month's change.
  cells:
  - {id: '2020-03/I', published: table_3/2020-04-01/I}
  - {id: '2020-03/S', published: table_3/2020-04-01/S}
  - {id: '2020-03/R', published: table_3/2020-04-01/R}
  - {id: '2020-04/I', published: table_3/2020-05-01/I}
  - {id: '2020-04/S', published: table_3/2020-05-01/S}
  - {id: '2020-04/R', published: table_3/2020-05-01/R}
  - {id: '2020-05/I', published: table_3/2020-06-01/I}
  - {id: '2020-05/S', published: table_3/2020-06-01/S}
  - {id: '2020-05/R', published: table_3/2020-06-01/R}
  - {id: '2020-06/I', published: table_3/2020-07-01/I}
  - {id: '2020-06/S', published: table_3/2020-07-01/S}
  - {id: '2020-06/R', published: table_3/2020-07-01/R}
  - {id: '2020-07/I', published: table_3/2020-08-01/I}
  - {id: '2020-07/S', published: table_3/2020-08-01/S}
  - {id: '2020-07/R', published: table_3/2020-08-01/R}
  - {id: '2020-08/I', published: table_3/2020-09-01/I}
  - {id: '2020-08/S', published: table_3/2020-09-01/S}
  - {id: '2020-08/R', published: table_3/2020-09-01/R}
  - {id: '2020-09/I', published: table_3/2020-10-01/I}
  - {id: '2020-09/S', published: table_3/2020-10-01/S}
  - {id: '2020-09/R', published: table_3/2020-10-01/R}
  - {id: '2020-10/I', published: table_3/2020-11-01/I}
  - {id: '2020-10/S', published: table_3/2020-11-01/S}
  - {id: '2020-10/R', published: table_3/2020-11-01/R}
  - {id: '2020-11/I', published: table_3/2020-12-01/I}
  - {id: '2020-11/S', published: table_3/2020-12-01/S}
  - {id: '2020-11/R', published: table_3/2020-12-01/R}
  - {id: '2020-12/I', published: table_1/2020-12-31/I}
  - {id: '2020-12/S', published: table_1/2020-12-31/S}
  - {id: '2020-12/R', published: table_1/2020-12-31/R}
