prompt: >-
  Weaken isolation and the plateau becomes a wave, while R₀ stays as it was. Then double both the shedding and
  its removal: the first weeks hardly tell the two settings apart.
sliders:
  isolation: {label: "Strength of isolation, c₁ to c₃", unit: ×, paper: 1, range: [0.0001, 10], step: log}
  xi1: {label: "Virus shed by the undocumented, ξ₁", unit: a day, range: [1, 30], step: 0.5}
  sigma: {label: "Removal of the virus, σ", unit: a day, range: [0.2, 5], step: 0.1}
sets:
  c1: isolation * c1
  c2: isolation * c2
  c3: isolation * c3
charts:
- title: People, in the fitted days
  days: 25
  curves:
  - {show: I, label: Diagnosed, role: infected, data: confirmed}
- title: People, in the whole run
  scale: log
  curves:
  - {show: E, label: Undocumented, role: exposed}
  - {show: I, label: Diagnosed, role: infected}
numbers:
- {label: Most diagnosed at once, peak: I}
- {label: Day of that peak, peak_day: I}
- {label: Diagnosed at the end, final: I}
- {label: R₀ at today’s population, r0: isolation}
