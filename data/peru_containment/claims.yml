title: Peru's containment
figures:
- 1
- 2
tables:
- 1
- 2
claims:
- id: index_before
  where: Results
  what: Propagation index without containment
  needs: minsa
  published: '0.376'
  computed: 0.375873093
  verdict: reproduced
- id: index_after
  where: Results
  what: Propagation index with containment
  needs: minsa
  published: '0.146'
  computed: 0.146104535
  verdict: reproduced
- id: table_1
  where: Table 1
  what: The twelve models
  table: table_1
  cells:
  - {id: M1/I, published: '416', needs: minsa, computed: 416.0, verdict: reproduced}
  - {id: M1/R, published: '8', needs: minsa, computed: 8.0, verdict: reproduced}
  - {id: M1/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M1/B, published: '1.20e-8', computed: 1.20370224e-08, verdict: reproduced}
  - {id: M1/gamma, published: '0.091', computed: 0.0909090909, verdict: reproduced}
  - {id: M1/R0, published: '4.135', needs: minsa, computed: 4.13460403, verdict: reproduced}
  - {id: M1/low, published: '2.68', needs: minsa, computed: 2.65904436, verdict: reproduced}
  - {id: M1/high, published: '5.59', needs: minsa, computed: 5.6101637, verdict: reproduced}
  - {id: M2/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M2/B, published: '1.20e-8', computed: 1.20371858e-08, verdict: reproduced}
  - {id: M3/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M3/B, published: '1.20e-8', computed: 1.20370224e-08, verdict: reproduced}
  - {id: M3/gamma, published: '0.071', computed: 0.0714285714, verdict: reproduced}
  - {id: M3/R0, published: '5.262', needs: minsa, computed: 5.26222331, verdict: reproduced}
  - {id: M3/low, published: '3.41', needs: minsa, computed: 3.38423827, verdict: reproduced}
  - {id: M3/high, published: '7.12', needs: minsa, computed: 7.14020835, verdict: reproduced}
  - {id: M4/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M4/B, published: '1.20e-8', computed: 1.20371858e-08, verdict: reproduced}
  - {id: M5/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M5/B, published: '1.20e-8', computed: 1.20370224e-08, verdict: reproduced}
  - {id: M5/gamma, published: '0.048', computed: 0.0476190476, verdict: reproduced}
  - {id: M5/R0, published: '7.893', needs: minsa, computed: 7.89333496, verdict: reproduced}
  - {id: M5/low, published: '5.12', needs: minsa, computed: 5.07635741, verdict: reproduced}
  - {id: M5/high, published: '10.67', needs: minsa, computed: 10.7103125, verdict: reproduced}
  - {id: M6/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M6/B, published: '1.20e-8', computed: 1.20371858e-08, verdict: reproduced}
  - {id: M7/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M7/B, published: '4.68e-9', computed: 4.6739502e-09, verdict: reproduced}
  - {id: M7/gamma, published: '0.091', computed: 0.0909090909, verdict: reproduced}
  - {id: M7/R0, published: '1.607', needs: minsa, computed: 1.60714989, verdict: reproduced}
  - {id: M7/low, published: '1.07', needs: minsa, computed: 1.06839314, verdict: reproduced}
  - {id: M7/high, published: '2.14', needs: minsa, computed: 2.14590663, verdict: reproduced}
  - {id: M8/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M8/B, published: '4.68e-9', computed: 4.67401364e-09, verdict: reproduced}
  - {id: M9/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M9/B, published: '4.68e-9', computed: 4.6739502e-09, verdict: reproduced}
  - {id: M9/gamma, published: '0.071', computed: 0.0714285714, verdict: reproduced}
  - {id: M9/R0, published: '2.045', needs: minsa, computed: 2.04546349, verdict: reproduced}
  - {id: M9/low, published: '1.36', needs: minsa, computed: 1.35977309, verdict: reproduced}
  - {id: M9/high, published: '2.72', needs: minsa, computed: 2.7311539, verdict: reproduced}
  - {id: M10/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M10/B, published: '4.68e-9', computed: 4.67401364e-09, verdict: reproduced}
  - {id: M11/S, published: '31236961', computed: 31236961.0, verdict: reproduced}
  - {id: M11/B, published: '4.68e-9', computed: 4.6739502e-09, verdict: reproduced}
  - {id: M11/gamma, published: '0.048', computed: 0.0476190476, verdict: reproduced}
  - {id: M11/R0, published: '3.068', needs: minsa, computed: 3.06819524, verdict: reproduced}
  - {id: M11/low, published: '2.05', needs: minsa, computed: 2.03965964, verdict: reproduced}
  - {id: M11/high, published: '4.09', needs: minsa, computed: 4.09673085, verdict: reproduced}
  - {id: M12/S, published: '31236537', computed: 31236537.0, verdict: reproduced}
  - {id: M12/B, published: '4.68e-9', computed: 4.67401364e-09, verdict: reproduced}
- id: r0_range
  where: Discussion
  what: Range of R0
  needs: minsa
  cells:
  - {id: before_least, published: '4.13', computed: 4.13460403, verdict: reproduced}
  - {id: before_most, published: '7.89', computed: 7.89333496, verdict: reproduced}
  - {id: after_least, published: '1.61', computed: 1.60714989, verdict: reproduced}
  - {id: after_most, published: '3.06', computed: 3.06819524, verdict: reproduced}
- id: best_model
  where: Results; Table 1
  what: Model with the least error
  needs: minsa
  note: It holds when I is set against cumulative cases, as in the paper; not with I + R.
  published: '12'
  computed: 12.0
  verdict: reproduced
- id: rmse
  where: Table 1
  what: Error of M12 (RMSE)
  needs: minsa
  published: '527.27'
  computed: 531.9896
  verdict: close
- id: peak_day_without
  where: Results; Figure 1
  what: Days to the peak of M6
  note: Counted from the initial state. Counted from the first case, 18 days earlier, it is in the range.
  published:
  - 50
  - 75
  computed: 39.0
  verdict: differs
- id: peak_day_with
  where: Results; Figure 1
  what: Days to the peak of M12
  published:
  - 100
  - 150
  computed: 115.0
  verdict: reproduced
- id: above_one
  where: Results; Figure 2
  what: Lowest daily reproduction number under containment
  needs: minsa
  note: The mean is above 1 for every period; two single days are not, for the shorter periods.
  cells:
  - {id: '11_days', published: [1, .inf], computed: 0.584810127, verdict: differs}
  - {id: '14_days', published: [1, .inf], computed: 0.744303797, verdict: differs}
  - {id: '21_days', published: [1, .inf], computed: 1.1164557, verdict: reproduced}
- id: table_2
  where: Table 2
  what: The twelve peaks
  table: table_2
  cells:
  - {id: M1/R0, published: '4.135', needs: minsa, computed: 4.13460403, verdict: reproduced}
  - {id: M1/peak, published: '12959529', computed: 12961801.7, verdict: reproduced}
  - {id: M1/percent, published: '41.49', computed: 41.4945158, verdict: reproduced}
  - {id: M1/reduction, published: '33.23', computed: 33.2584492, verdict: reproduced}
  - {id: M7/R0, published: '1.607', needs: minsa, computed: 1.60714989, verdict: reproduced}
  - {id: M7/peak, published: '2579964', computed: 2572731.84, verdict: reproduced}
  - {id: M7/percent, published: '8.26', computed: 8.23606664, verdict: reproduced}
  - {id: M2/R0, published: '4.135', needs: minsa, computed: 4.13460403, verdict: reproduced}
  - {id: M2/peak, published: '12937561', computed: 12940849.1, verdict: reproduced}
  - {id: M2/percent, published: '41.42', computed: 41.4274404, verdict: reproduced}
  - {id: M2/reduction, published: '33.16', computed: 33.190324, verdict: reproduced}
  - {id: M8/R0, published: '1.607', needs: minsa, computed: 1.60714989, verdict: reproduced}
  - {id: M8/peak, published: '2580545', computed: 2573059.78, verdict: reproduced}
  - {id: M8/percent, published: '8.26', computed: 8.23711647, verdict: reproduced}
  - {id: M3/R0, published: '5.262', needs: minsa, computed: 5.26222331, verdict: reproduced}
  - {id: M3/peak, published: '15443217', computed: 15443161.2, verdict: reproduced}
  - {id: M3/percent, published: '49.44', computed: 49.4380732, verdict: reproduced}
  - {id: M3/reduction, published: '33.3', computed: 33.3397922, verdict: reproduced}
  - {id: M9/R0, published: '2.045', needs: minsa, computed: 2.04546349, verdict: reproduced}
  - {id: M9/peak, published: '5041529', computed: 5028682.01, verdict: reproduced}
  - {id: M9/percent, published: '16.14', computed: 16.098281, verdict: reproduced}
  - {id: M4/R0, published: '5.262', needs: minsa, computed: 5.26222331, verdict: reproduced}
  - {id: M4/peak, published: '15447819', computed: 15447112.2, verdict: reproduced}
  - {id: M4/percent, published: '49.45', computed: 49.4507213, verdict: reproduced}
  - {id: M4/reduction, published: '33.31', computed: 33.3487444, verdict: reproduced}
  - {id: M10/R0, published: '2.045', needs: minsa, computed: 2.04546349, verdict: reproduced}
  - {id: M10/peak, published: '5042079', computed: 5029836.49, verdict: reproduced}
  - {id: M10/percent, published: '16.14', computed: 16.1019768, verdict: reproduced}
  - {id: M5/R0, published: '7.893', needs: minsa, computed: 7.89333496, verdict: reproduced}
  - {id: M5/peak, published: '19095848', computed: 19094380.2, verdict: reproduced}
  - {id: M5/percent, published: '61.13', computed: 61.1266923, verdict: reproduced}
  - {id: M5/reduction, published: '30.25', computed: 30.2871442, verdict: reproduced}
  - {id: M11/R0, published: '3.068', needs: minsa, computed: 3.06819524, verdict: reproduced}
  - {id: M11/peak, published: '9646952', computed: 9633468.4, verdict: reproduced}
  - {id: M11/percent, published: '30.88', computed: 30.8395482, verdict: reproduced}
  - {id: M6/R0, published: '7.893', needs: minsa, computed: 7.89333496, verdict: reproduced}
  - {id: M6/peak, published: '19087193', computed: 19085557.0, verdict: reproduced}
  - {id: M6/percent, published: '61.1', computed: 61.0984466, verdict: reproduced}
  - {id: M6/reduction, published: '30.22', computed: 30.2569833, verdict: reproduced}
  - {id: M12/R0, published: '3.068', needs: minsa, computed: 3.06819524, verdict: reproduced}
  - {id: M12/peak, published: '9647224', computed: 9634066.62, verdict: reproduced}
  - {id: M12/percent, published: '30.88', computed: 30.8414633, verdict: reproduced}
- id: avoided
  where: Abstract; Results
  what: Infections avoided at the peak, % of the population
  cells:
  - {id: least, published: '30', computed: 30.2569833, verdict: reproduced}
  - {id: most, published: '33', computed: 33.3487444, verdict: reproduced}
- id: government_action
  where: Abstract; Results
  what: Effect of government action, %
  published: '61'
  computed: 61.1702128
  verdict: reproduced
- id: government_action_exact
  where: Discussion
  what: Effect of government action to two decimals, %
  needs: minsa
  note: Computed as 1 − B2/B1 from the unrounded indices.
  published: '61.28'
  computed: 61.1292913
  verdict: close
