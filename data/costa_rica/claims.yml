title: Costa Rica
figures:
- A
- B
- C
- D
claims:
- id: data
  where: Data list
  what: Cases, against the cited source
  table: data
  needs: jhu_2021
  note: The list has no dates; they come from this match.
  cells:
  - {id: '2020-03-18/cases', published: '50', computed: 50.0, verdict: reproduced}
  - {id: '2020-03-19/cases', published: '69', computed: 69.0, verdict: reproduced}
  - {id: '2020-03-20/cases', published: '89', computed: 89.0, verdict: reproduced}
  - {id: '2020-03-21/cases', published: '117', computed: 117.0, verdict: reproduced}
  - {id: '2020-03-22/cases', published: '134', computed: 134.0, verdict: reproduced}
  - {id: '2020-03-23/cases', published: '158', computed: 158.0, verdict: reproduced}
  - {id: '2020-03-24/cases', published: '177', computed: 177.0, verdict: reproduced}
  - {id: '2020-03-25/cases', published: '201', computed: 201.0, verdict: reproduced}
  - {id: '2020-03-26/cases', published: '231', computed: 231.0, verdict: reproduced}
  - {id: '2020-03-27/cases', published: '263', computed: 263.0, verdict: reproduced}
  - {id: '2020-03-28/cases', published: '295', computed: 295.0, verdict: reproduced}
  - {id: '2020-03-29/cases', published: '314', computed: 314.0, verdict: reproduced}
  - {id: '2020-03-30/cases', published: '330', computed: 330.0, verdict: reproduced}
- id: r1
  where: Last cell
  what: R1, through undocumented cases
  published: '0.177691'
  computed: 0.177691388
  verdict: reproduced
- id: r2
  where: Last cell
  what: R2, through diagnosed cases
  published: '0.0460445'
  computed: 0.046044488
  verdict: reproduced
- id: r3
  where: Last cell
  what: R3, through the environment
  note: The printed formula and parameters do not give it. A value left from an earlier evaluation is likely, not
    proven.
  published: '32.1718'
  computed: 12.6608369
  verdict: differs
- id: r0
  where: Last cell
  what: R0, their sum
  note: Follows from R3.
  published: '32.3956'
  computed: 12.8845728
  verdict: differs
