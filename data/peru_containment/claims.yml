title: Peru's containment
figures: [1, 2]
tables: [1, 2]
headline: table_2/M12/peak

claims:
- id: fatality
  kind: data
  where: Introduction
  term: Perú 2,6%
  what: Deaths among Peru's cases on 9 April, %
  needs: minsa
  published: '2.6'
  section: smaller-points
- id: fatality_abroad
  kind: data
  where: Introduction
  term: mortalidad global de personas infectadas
  what: Deaths among cases abroad on 9 April, %
  needs: jhu_2021
  note: The paper cites JHU's dashboard of April 2020. We have JHU's series only as it stood in July 2021.
  section: smaller-points
  explanation: JHU revised its counts after the paper was written, so the printed rate may well be what the
    dashboard showed.
  explanation_status: conjecture
  explanation_section: smaller-points
  labels:
    world: World
    china: China
    spain: Spain
    france: France
    italy: Italy
    united_kingdom: United Kingdom
    us: United States
    mexico: Mexico
    chile: Chile
  cells:
  - {id: world, published: '5.98'}
  - {id: china, published: '3.9'}
  - {id: spain, published: '10.1'}
  - {id: france, published: '10.3'}
  - {id: italy, published: '12.7'}
  - {id: united_kingdom, published: '12.1'}
  - {id: us, published: '3.6'}
  - {id: mexico, published: '5.5'}
  - {id: chile, published: '1'}
- id: index_before
  kind: estimate
  where: Results
  term: '0,376 sin contención'
  what: Propagation index without containment
  needs: minsa
  input: index_before
  section: the-method
- id: index_after
  kind: estimate
  where: Results
  term: '0,146 para medidas con contención'
  what: Propagation index with containment
  needs: minsa
  input: index_after
  section: the-method
- id: table_1
  kind: arithmetic
  where: Table 1
  term: Variables y parámetros
  what: The twelve models
  table: table_1
  section: table-1
  labels:
    model: Model
    gamma: γ
    R0: R₀
    low: Low
    high: High
  cells:
  - {id: M1/S}
  - {id: M1/I, kind: data, needs: minsa}
  - {id: M1/R, kind: data, needs: minsa}
  - {id: M1/B}
  - {id: M1/gamma}
  - {id: M1/R0, kind: estimate, needs: minsa}
  - {id: M1/low, kind: estimate, needs: minsa}
  - {id: M1/high, kind: estimate, needs: minsa}
  - {id: M2/S}
  - {id: M2/I}
  - {id: M2/R}
  - {id: M2/B}
  - {id: M3/S}
  - {id: M3/I}
  - {id: M3/R}
  - {id: M3/B}
  - {id: M3/gamma}
  - {id: M3/R0, kind: estimate, needs: minsa}
  - {id: M3/low, kind: estimate, needs: minsa}
  - {id: M3/high, kind: estimate, needs: minsa}
  - {id: M4/S}
  - {id: M4/I}
  - {id: M4/R}
  - {id: M4/B}
  - {id: M5/S}
  - {id: M5/I}
  - {id: M5/R}
  - {id: M5/B}
  - {id: M5/gamma}
  - {id: M5/R0, kind: estimate, needs: minsa}
  - {id: M5/low, kind: estimate, needs: minsa}
  - {id: M5/high, kind: estimate, needs: minsa}
  - {id: M6/S}
  - {id: M6/I}
  - {id: M6/R}
  - {id: M6/B}
  - {id: M7/S}
  - {id: M7/I}
  - {id: M7/R}
  - {id: M7/B}
  - {id: M7/gamma}
  - {id: M7/R0, kind: estimate, needs: minsa}
  - {id: M7/low, kind: estimate, needs: minsa}
  - {id: M7/high, kind: estimate, needs: minsa}
  - {id: M8/S}
  - {id: M8/I}
  - {id: M8/R}
  - {id: M8/B}
  - {id: M9/S}
  - {id: M9/I}
  - {id: M9/R}
  - {id: M9/B}
  - {id: M9/gamma}
  - {id: M9/R0, kind: estimate, needs: minsa}
  - {id: M9/low, kind: estimate, needs: minsa}
  - {id: M9/high, kind: estimate, needs: minsa}
  - {id: M10/S}
  - {id: M10/I}
  - {id: M10/R}
  - {id: M10/B}
  - {id: M11/S}
  - {id: M11/I}
  - {id: M11/R}
  - {id: M11/B}
  - {id: M11/gamma}
  - {id: M11/R0, kind: estimate, needs: minsa}
  - {id: M11/low, kind: estimate, needs: minsa}
  - {id: M11/high, kind: estimate, needs: minsa}
  - {id: M12/S}
  - {id: M12/I}
  - {id: M12/R}
  - {id: M12/B}
- id: r0_range
  kind: arithmetic
  where: Discussion
  term: varía entre 4,13 a 7,89
  what: Range of R₀
  needs: minsa
  counted: false
  note: &repeat These values of R₀ repeat Table 1, so they are not counted again.
  section: table-1
  labels:
    before_least: lowest without containment
    before_most: highest without containment
    after_least: lowest with containment
    after_most: highest with containment
  cells:
  - {id: before_least, published: '4.13'}
  - {id: before_most, published: '7.89'}
  - {id: after_least, published: '1.61'}
  - {id: after_most, published: '3.06'}
- id: best_model
  kind: model
  where: Results; Table 1
  term: menor error de estimación
  what: Model with the least error
  needs: minsa
  note: It holds for I against the total from all tests, the reading that gives the printed error. It does not hold
    on molecular tests alone, nor for I + R.
  published: '12'
  section: the-choice-of-model
- id: rmse
  kind: model
  where: Table 1
  term: RMSE=527.27
  what: Error of M12 (RMSE)
  needs: minsa
  published: '527.27'
  section: the-choice-of-model
- id: peak_day_without
  kind: model
  where: Results; Figure 1
  term: entre 50 y 75 días
  what: Days to the peak of M6
  note: The text does not say where its days start. The first value counts from Table 1's initial state, the second
    from Peru's first case.
  published: [50, 75]
  section: the-day-of-the-peak
- id: peak_day_with
  kind: model
  where: Results; Figure 1
  term: entre 100 y 150 días
  what: Days to the peak of M12
  note: The first value counts from Table 1's initial state, the second from Peru's first case.
  published: [100, 150]
  section: the-day-of-the-peak
- id: above_one
  kind: estimate
  where: Results; Figure 2
  term: errática y superior a 1
  what: Lowest daily reproduction number under containment
  needs: minsa
  note: One phrase covers all three periods, so it is counted once, on the lowest value.
  published: [1, .inf]
  section: figure-2
  explanation: The phrase may describe the mean of the nine days, which is above 1 for every period.
  explanation_status: conjecture
  explanation_section: smaller-points
  labels:
    '11_days': '11 days ill'
    '14_days': '14 days ill'
    '21_days': '21 days ill'
  cells:
  - {id: '11_days'}
  - {id: '14_days', counted: false}
  - {id: '21_days', counted: false}
- id: table_2
  kind: arithmetic
  where: Table 2
  term: al pico de infección
  what: The twelve peaks
  table: table_2
  section: table-2
  labels:
    model: Model
    R0: R₀
    peak: Infected at the peak
    percent: '% of the population'
    reduction: Fall, in points
  cells:
  - {id: M1/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M1/peak, kind: model}
  - {id: M1/percent}
  - {id: M1/reduction}
  - {id: M7/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M7/peak, kind: model}
  - {id: M7/percent}
  - {id: M2/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M2/peak, kind: model}
  - {id: M2/percent}
  - {id: M2/reduction}
  - {id: M8/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M8/peak, kind: model}
  - {id: M8/percent}
  - {id: M3/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M3/peak, kind: model}
  - {id: M3/percent}
  - {id: M3/reduction}
  - {id: M9/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M9/peak, kind: model}
  - {id: M9/percent}
  - {id: M4/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M4/peak, kind: model}
  - {id: M4/percent}
  - {id: M4/reduction}
  - {id: M10/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M10/peak, kind: model}
  - {id: M10/percent}
  - {id: M5/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M5/peak, kind: model}
  - {id: M5/percent}
  - {id: M5/reduction}
  - {id: M11/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M11/peak, kind: model}
  - {id: M11/percent}
  - {id: M6/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M6/peak, kind: model}
  - {id: M6/percent}
  - {id: M6/reduction}
  - {id: M12/R0, needs: minsa, counted: false, note: *repeat}
  - {id: M12/peak, kind: model}
  - {id: M12/percent}
- id: avoided
  kind: arithmetic
  where: Results; Table 2
  term: entre el 30% y el 33%
  what: Fall in those infected at the peak, in points of the population
  counted: false
  note: Read in this way, the two figures repeat Table 2. They are counted once, as infections avoided up to the peak.
  section: at-the-peak-or-up-to-it
  labels: &ends
    least: lowest
    most: highest
  cells: &range
  - {id: least, published: '30'}
  - {id: most, published: '33'}
- id: avoided_until_peak
  kind: model
  where: Abstract; Methods
  term: hasta el día pico
  what: Infections avoided up to the peak, in points of the population
  section: at-the-peak-or-up-to-it
  explanation: The text speaks of infections up to the peak, but takes its figures from Table 2, which counts the
    people infected at the peak.
  explanation_status: established
  explanation_section: at-the-peak-or-up-to-it
  labels: *ends
  cells: *range
- id: government_action
  kind: arithmetic
  where: Abstract; Results
  term: resultado de las acciones gubernamentales
  what: Effect of government action, %
  counted: false
  note: It is 1 − B2/B1, the fall in daily growth. The Discussion gives it to two decimals, and it is counted there.
  published: '61'
  section: growth-is-not-transmission
- id: government_action_exact
  kind: estimate
  where: Discussion
  term: representa el 61,28%
  what: Effect of government action to two decimals, %
  needs: minsa
  note: Computed as 1 − B2/B1 from the unrounded indices.
  published: '61.28'
  section: smaller-points

statements:
- id: transmission
  where: Methods
  term: tasa de transmisión de la infección
- id: prevalent
  where: Methods
  term: casos prevalentes del día anterior
- id: molecular
  where: Methods
  term: pruebas moleculares
- id: euler
  where: Methods
  term: método Euleriano
- id: resampling
  where: Methods
  term: Bootstrap sin reemplazamiento
- id: shedding
  where: Discussion
  term: liberación temprana del virus
- id: exact_numbers
  where: Discussion
  term: resulta impreciso considerar números exactos
- id: more_needed
  where: Discussion
  term: estrategias adicionales
