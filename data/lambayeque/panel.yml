prompt: >-
  Each month starts again from the reported counts, which hides an error in the rates. Raise λ by a tenth,
  then tick the box to let the errors add up.
scenarios: all
sliders:
  infection: {label: "Every month’s infection rate, λ", unit: ×, paper: 1, range: [0.5, 1.5], step: 0.01}
  removal: {label: "Every month’s removal rate, γ", unit: ×, paper: 1, range: [0.5, 1.5], step: 0.01}
sets:
  lam: infection * lam
  gamma: removal * gamma
switch:
  label: Start each month where the last run ended
  carry_on: true
charts:
- title: People
  curves:
  - {show: I, label: “Infected”, role: infected, data: I}
  - {show: R, label: Removed, role: recovered, data: R}
numbers:
- {label: Most “infected”, peak: I}
- {label: Day of that peak, peak_day: I}
- {label: Removed by the end, final: R}
- {label: λS/γ in March, r0: month 1}
- {label: λS/γ in December, r0: month 10}
