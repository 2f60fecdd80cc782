title: Lima and Callao
figures:
- 1
- 2
claims:
- id: p1_at_switch
  where: Equation 5
  what: Risk of contagion on day 75, per day
  published: '0.00031'
  computed: 0.000309648458
  verdict: reproduced
- id: days_ill
  where: Abstract; Results
  what: Mean days from contagion to discharge
  published: '27'
  computed: 27.027027
  verdict: reproduced
- id: peak_active
  where: Abstract; Discussion
  what: Most active cases at once
  note: No solution of the printed equations can pass p1·N/p2, which is lower than this.
  published: '115e3'
  computed: 96473.1063
  verdict: differs
- id: peak_month
  where: Abstract; Discussion
  what: Months until that peak
  published: '6'
  computed: 6.275154
  verdict: reproduced
