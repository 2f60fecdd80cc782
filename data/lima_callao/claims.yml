title: Lima and Callao
figures: [1, 2]
headline: peak_active

claims:
- id: equation_4
  kind: model
  where: Equation 4
  term: solución general
  what: Formulas of the general solution that hold from the state on day 75
  note: The paper prints five formulas, and this counts those that agree with the solver. N1 and N3 do. All five
    do from a state with no cases.
  published: '5'
  section: the-general-solution
- id: fitted
  kind: estimate
  where: Abstract; Equation 5
  term: ajuste de estos parámetros
  what: Fitted parameters
  missing: The text gives neither the counts that were fitted nor the method of fitting.
  section: how-sure-could-it-be
  labels:
    p1_scale: Scale of the power law
    p1_power: Exponent of the power law
    p2: Rate at which illness ends
  cells:
  - {id: p1_scale, input: p1_scale}
  - {id: p1_power, input: p1_power}
  - {id: p2, input: p2}
# The abstract names a4 and a5 among four parameters that are chosen to reproduce the reports.
- id: a5
  kind: estimate
  where: Equation 2
  term: ser dado de baja
  what: Share of cases that die
  missing: The text does not say from which counts it comes.
  input: a5
  section: how-sure-could-it-be
- id: a4
  kind: arithmetic
  where: Equation 2
  term: dado de alta o recuperarse
  what: Share of cases that recover
  published: '0.92'
  section: the-model
- id: p1_at_switch
  kind: arithmetic
  where: Abstract; Equation 5
  term: tasa final del primer intervalo
  what: Risk of contagion on day 75, per day
  input: p1
  section: the-method
- id: days_ill
  kind: arithmetic
  where: Abstract; Results
  term: 27 días
  what: Mean days from contagion to discharge
  published: '27'
  section: the-model
- id: peak_active
  kind: model
  where: Abstract; Discussion
  term: alrededor de 115 mil
  what: Most active cases at once
  note: No solution of the printed equations can pass p1·N/p2, which is lower than this.
  published: '115e3'
  section: figure-2
  explanation: The run may have used a later risk of contagion of 0.00037, where the paper prints 0.00031.
  explanation_status: conjecture
  explanation_section: the-height-of-the-peak
- id: peak_month
  kind: model
  where: Abstract; Discussion
  term: a los seis meses
  what: Months until that peak
  published: '6'
  section: figure-2

statements:
- id: approximate
  where: Introduction
  term: modelo aproximado
- id: mechanism
  where: Discussion
  term: detalles del mecanismo de contagio
- id: nonlinear
  where: Discussion
  term: efectos no-lineales
- id: area
  where: Introduction
  term: zona metropolitana de Lima-Callao
- id: good_fit
  where: Discussion
  term: se ajustan bastante bien
- id: first_days
  where: Discussion
  term: primeros días
- id: peak_condition
  where: Discussion
  term: condición de equilibrio secular
- id: share_dying
  where: Results
  term: tasa de defunción
- id: conditional
  where: Discussion
  term: De mantener este modelo su validez
