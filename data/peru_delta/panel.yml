prompt: >-
  The sliders act from 25 July. Exposure changes the totals far more than transmission does. With faster
  vaccination the total of deaths falls, which is impossible. Tick the box to correct the equations.
from_day: 56
sliders:
  exposure: {label: "Exposure, α", unit: ×, paper: 1, range: [0.25, 3], step: 0.05}
  transmission: {label: "Transmission, β", unit: ×, paper: 1, range: [0.5, 2], step: 0.05}
  lethality: {label: "Lethality, μ", unit: ×, paper: 1, range: [0.5, 2], step: 0.05}
  vaccination: {label: "Vaccination, RV", unit: ×, paper: 1, range: [0, 2], step: 0.05}
sets:
  alpha: exposure * alpha
  beta: transmission * beta
  mu: lethality * mu
  rv: vaccination * rv
switch:
  label: Vaccinate only people who are there
  inputs: {limit_vaccination: true}
charts:
- title: Active cases (points by the ten-day rule)
  curves:
  - {show: Iv + Inv, label: Active, role: infected, data: active}
- title: Deaths so far
  scale: fitted
  curves:
  - {show: F, label: Dead, role: dead, data: deaths}
numbers:
- {label: Most active at once from 25 July, peak: Iv + Inv}
- {label: Day of that peak, peak_day: Iv + Inv}
- {label: Cases by the end, final: Iac}
- {label: Deaths by the end, final: F}
