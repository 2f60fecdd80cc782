flags:
  build: [-h, --help, --out, --pdf]
  check: [-h, --help, --json, --record]
  run: [-h, --help, -p, --data, --region, --populations, --scheduler, --out, --date-column, --region-column, --confirmed-column,
    --deaths-column, --recovered-column, --population-column, --layout, --measure, --date-order, --year, --counts,
    --duplicates, --decimal, --encoding, --separator, --sheet]
  read: [-h, --help, --region, --date-column, --region-column, --confirmed-column, --deaths-column, --recovered-column,
    --population-column, --layout, --measure, --date-order, --year, --counts, --duplicates, --decimal, --encoding,
    --separator, --sheet]
  export: [-h, --help, --scenario]
parameters:
  lima_callao: [population, days, p1_scale, p1_power, switch_day, p1, p2, a5, start]
  peru_containment: [population, days, index_before, index_after, periods, i0, r0, before, after]
  costa_rica: [population, days, beta1, beta2, beta3, c1, c2, c3, xi1, xi2, sigma, alpha, gamma, omega, birth_rate,
    death_rate, v0, fit_days]
  peru_delta: [population, days, beta, gamma, mu, alpha, fx, env0, rv, inv0, r0, f0, level, exposures, scenario_day,
    limit_vaccination, fit_days, days_ill]
  lambayeque: [population, days, lam, gamma, active, days_ill]
scenarios:
  lima_callao: [projection]
  peru_containment: [M1, M2, M3, M4, M5, M6, M7, M8, M9, M10, M11, M12]
  costa_rica: [isolation, no isolation]
  peru_delta: [current, best, worst, exposure x1.5, exposure x2, exposure x2.5]
  lambayeque: [month 1, month 2, month 3, month 4, month 5, month 6, month 7, month 8, month 9, month 10]
json_keys: [paper, id, where, what, published, computed, computed_low, computed_high, verdict, note, moved]
ledger_columns: [paper, id, where, what, published, computed, computed_low, computed_high, verdict, note]
addresses: [_sources/book/comparison.ipynb, _sources/book/costa_rica.ipynb, _sources/book/index.ipynb, _sources/book/lambayeque.ipynb,
  _sources/book/lima_callao.ipynb, _sources/book/peru_containment.ipynb, _sources/book/peru_delta.ipynb, book/comparison.html,
  book/costa_rica.html, book/costa_rica.xml, book/glossary.html, book/index.html, book/lambayeque.html, book/lambayeque.xml,
  book/ledger.csv, book/ledger.html, book/lima_callao.html, book/lima_callao.xml, book/manual/add_a_paper.html,
  book/manual/command.html, book/manual/data.html, book/manual/files.html, book/manual/fitting.html, book/manual/python.html,
  book/manual/rerun.html, book/manual/speed.html, book/manual/verdicts.html, book/peru_containment.html, book/peru_containment.xml,
  book/peru_delta.html, book/peru_delta.xml, book/status.html, index.html, search.html]
ids:
  lima_callao: [p1_at_switch, days_ill, peak_active, peak_month]
  peru_containment: [index_before, index_after, table_1/M1/I, table_1/M1/R, table_1/M1/S, table_1/M1/B, table_1/M1/gamma,
    table_1/M1/R0, table_1/M1/low, table_1/M1/high, table_1/M2/S, table_1/M2/B, table_1/M3/S, table_1/M3/B, table_1/M3/gamma,
    table_1/M3/R0, table_1/M3/low, table_1/M3/high, table_1/M4/S, table_1/M4/B, table_1/M5/S, table_1/M5/B, table_1/M5/gamma,
    table_1/M5/R0, table_1/M5/low, table_1/M5/high, table_1/M6/S, table_1/M6/B, table_1/M7/S, table_1/M7/B, table_1/M7/gamma,
    table_1/M7/R0, table_1/M7/low, table_1/M7/high, table_1/M8/S, table_1/M8/B, table_1/M9/S, table_1/M9/B, table_1/M9/gamma,
    table_1/M9/R0, table_1/M9/low, table_1/M9/high, table_1/M10/S, table_1/M10/B, table_1/M11/S, table_1/M11/B,
    table_1/M11/gamma, table_1/M11/R0, table_1/M11/low, table_1/M11/high, table_1/M12/S, table_1/M12/B, r0_range/before_least,
    r0_range/before_most, r0_range/after_least, r0_range/after_most, best_model, rmse, peak_day_without, peak_day_with,
    above_one/11_days, above_one/14_days, above_one/21_days, table_2/M1/R0, table_2/M1/peak, table_2/M1/percent,
    table_2/M1/reduction, table_2/M7/R0, table_2/M7/peak, table_2/M7/percent, table_2/M2/R0, table_2/M2/peak, table_2/M2/percent,
    table_2/M2/reduction, table_2/M8/R0, table_2/M8/peak, table_2/M8/percent, table_2/M3/R0, table_2/M3/peak, table_2/M3/percent,
    table_2/M3/reduction, table_2/M9/R0, table_2/M9/peak, table_2/M9/percent, table_2/M4/R0, table_2/M4/peak, table_2/M4/percent,
    table_2/M4/reduction, table_2/M10/R0, table_2/M10/peak, table_2/M10/percent, table_2/M5/R0, table_2/M5/peak,
    table_2/M5/percent, table_2/M5/reduction, table_2/M11/R0, table_2/M11/peak, table_2/M11/percent, table_2/M6/R0,
    table_2/M6/peak, table_2/M6/percent, table_2/M6/reduction, table_2/M12/R0, table_2/M12/peak, table_2/M12/percent,
    avoided/least, avoided/most, government_action, government_action_exact]
  costa_rica: [data/2020-03-18/cases, data/2020-03-19/cases, data/2020-03-20/cases, data/2020-03-21/cases, data/2020-03-22/cases,
    data/2020-03-23/cases, data/2020-03-24/cases, data/2020-03-25/cases, data/2020-03-26/cases, data/2020-03-27/cases,
    data/2020-03-28/cases, data/2020-03-29/cases, data/2020-03-30/cases, r1, r2, r3, r0]
  peru_delta: [fatality_peru, fatality_world, table_1/2021-05-30/new, table_1/2021-05-30/confirmed, table_1/2021-05-30/active,
    table_1/2021-05-30/deaths, table_1/2021-05-30/recovered, table_1/2021-05-31/new, table_1/2021-05-31/confirmed,
    table_1/2021-05-31/active, table_1/2021-05-31/deaths, table_1/2021-05-31/recovered, table_1/2021-06-01/new,
    table_1/2021-06-01/confirmed, table_1/2021-06-01/active, table_1/2021-06-01/deaths, table_1/2021-06-01/recovered,
    table_1/2021-06-02/new, table_1/2021-06-02/confirmed, table_1/2021-06-02/active, table_1/2021-06-02/deaths,
    table_1/2021-06-02/recovered, table_1/2021-06-03/new, table_1/2021-06-03/confirmed, table_1/2021-06-03/active,
    table_1/2021-06-03/deaths, table_1/2021-06-03/recovered, table_1/2021-06-04/new, table_1/2021-06-04/confirmed,
    table_1/2021-06-04/active, table_1/2021-06-04/deaths, table_1/2021-06-04/recovered, table_1/2021-06-05/new,
    table_1/2021-06-05/confirmed, table_1/2021-06-05/active, table_1/2021-06-05/deaths, table_1/2021-06-05/recovered,
    table_1/2021-06-06/new, table_1/2021-06-06/confirmed, table_1/2021-06-06/active, table_1/2021-06-06/deaths,
    table_1/2021-06-06/recovered, table_1/2021-06-07/new, table_1/2021-06-07/confirmed, table_1/2021-06-07/active,
    table_1/2021-06-07/deaths, table_1/2021-06-07/recovered, table_1/2021-06-08/new, table_1/2021-06-08/confirmed,
    table_1/2021-06-08/active, table_1/2021-06-08/deaths, table_1/2021-06-08/recovered, table_1/2021-06-09/new,
    table_1/2021-06-09/confirmed, table_1/2021-06-09/active, table_1/2021-06-09/deaths, table_1/2021-06-09/recovered,
    table_1/2021-06-10/new, table_1/2021-06-10/confirmed, table_1/2021-06-10/active, table_1/2021-06-10/deaths,
    table_1/2021-06-10/recovered, table_1/2021-06-11/new, table_1/2021-06-11/confirmed, table_1/2021-06-11/active,
    table_1/2021-06-11/deaths, table_1/2021-06-11/recovered, table_1/2021-06-12/new, table_1/2021-06-12/confirmed,
    table_1/2021-06-12/active, table_1/2021-06-12/deaths, table_1/2021-06-12/recovered, table_1/2021-06-13/new,
    table_1/2021-06-13/confirmed, table_1/2021-06-13/active, table_1/2021-06-13/deaths, table_1/2021-06-13/recovered,
    table_1/2021-06-14/new, table_1/2021-06-14/confirmed, table_1/2021-06-14/active, table_1/2021-06-14/deaths,
    table_1/2021-06-14/recovered, table_1/2021-06-15/new, table_1/2021-06-15/confirmed, table_1/2021-06-15/active,
    table_1/2021-06-15/deaths, table_1/2021-06-15/recovered, table_1/2021-06-16/new, table_1/2021-06-16/confirmed,
    table_1/2021-06-16/active, table_1/2021-06-16/deaths, table_1/2021-06-16/recovered, table_1/2021-06-17/new,
    table_1/2021-06-17/confirmed, table_1/2021-06-17/active, table_1/2021-06-17/deaths, table_1/2021-06-17/recovered,
    table_1/2021-06-18/new, table_1/2021-06-18/confirmed, table_1/2021-06-18/active, table_1/2021-06-18/deaths,
    table_1/2021-06-18/recovered, table_1/2021-06-19/new, table_1/2021-06-19/confirmed, table_1/2021-06-19/active,
    table_1/2021-06-19/deaths, table_1/2021-06-19/recovered, table_1/2021-06-20/new, table_1/2021-06-20/confirmed,
    table_1/2021-06-20/active, table_1/2021-06-20/deaths, table_1/2021-06-20/recovered, table_1/2021-06-21/new,
    table_1/2021-06-21/confirmed, table_1/2021-06-21/active, table_1/2021-06-21/deaths, table_1/2021-06-21/recovered,
    table_1/2021-06-22/new, table_1/2021-06-22/confirmed, table_1/2021-06-22/active, table_1/2021-06-22/deaths,
    table_1/2021-06-22/recovered, table_1/2021-06-23/new, table_1/2021-06-23/confirmed, table_1/2021-06-23/active,
    table_1/2021-06-23/deaths, table_1/2021-06-23/recovered, table_1/2021-06-24/new, table_1/2021-06-24/confirmed,
    table_1/2021-06-24/active, table_1/2021-06-24/deaths, table_1/2021-06-24/recovered, table_1/2021-06-25/new,
    table_1/2021-06-25/confirmed, table_1/2021-06-25/active, table_1/2021-06-25/deaths, table_1/2021-06-25/recovered,
    table_1/2021-06-26/new, table_1/2021-06-26/confirmed, table_1/2021-06-26/active, table_1/2021-06-26/deaths,
    table_1/2021-06-26/recovered, table_1/2021-06-27/new, table_1/2021-06-27/confirmed, table_1/2021-06-27/active,
    table_1/2021-06-27/deaths, table_1/2021-06-27/recovered, table_1/2021-06-28/new, table_1/2021-06-28/confirmed,
    table_1/2021-06-28/active, table_1/2021-06-28/deaths, table_1/2021-06-28/recovered, table_1/2021-06-29/new,
    table_1/2021-06-29/confirmed, table_1/2021-06-29/active, table_1/2021-06-29/deaths, table_1/2021-06-29/recovered,
    table_1/2021-06-30/new, table_1/2021-06-30/confirmed, table_1/2021-06-30/active, table_1/2021-06-30/deaths,
    table_1/2021-06-30/recovered, table_1/2021-07-01/new, table_1/2021-07-01/confirmed, table_1/2021-07-01/active,
    table_1/2021-07-01/deaths, table_1/2021-07-01/recovered, table_1/2021-07-02/new, table_1/2021-07-02/confirmed,
    table_1/2021-07-02/active, table_1/2021-07-02/deaths, table_1/2021-07-02/recovered, table_1/2021-07-03/new,
    table_1/2021-07-03/confirmed, table_1/2021-07-03/active, table_1/2021-07-03/deaths, table_1/2021-07-03/recovered,
    table_1/2021-07-04/new, table_1/2021-07-04/confirmed, table_1/2021-07-04/active, table_1/2021-07-04/deaths,
    table_1/2021-07-04/recovered, table_1/2021-07-05/new, table_1/2021-07-05/confirmed, table_1/2021-07-05/active,
    table_1/2021-07-05/deaths, table_1/2021-07-05/recovered, table_1/2021-07-06/new, table_1/2021-07-06/confirmed,
    table_1/2021-07-06/active, table_1/2021-07-06/deaths, table_1/2021-07-06/recovered, table_1/2021-07-07/new,
    table_1/2021-07-07/confirmed, table_1/2021-07-07/active, table_1/2021-07-07/deaths, table_1/2021-07-07/recovered,
    table_1/2021-07-08/new, table_1/2021-07-08/confirmed, table_1/2021-07-08/active, table_1/2021-07-08/deaths,
    table_1/2021-07-08/recovered, vaccination_rate, vaccination_rate_best, inflection, waves/height_2020, waves/month_2020,
    waves/height_2021, waves/month_2021, active_late_july, table_4/days/value, table_4/mean/value, table_4/sd/value,
    table_4/most/value, table_4/least/value, table_3/env0/value, table_3/beta/value, table_3/gamma/value, table_3/mu/value,
    table_3/alpha/value, table_3/fx/value, fit_error, cases_current, deaths_current, cases_worst, deaths_worst,
    deaths_worst_1_may, extra_deaths_worst, peak_worst, lives_saved, lives_saved_at_least, extra_cases_exposure,
    extra_deaths_exposure, deaths_exposure]
  lambayeque: [days_observed, peak_day, peak_net_contagion, table_1/2020-03-16/S, table_1/2020-03-27/S, table_1/2020-03-28/S,
    table_1/2020-03-29/S, table_1/2020-03-30/S, table_1/2020-03-31/S, table_1/2020-04-01/S, table_1/2020-12-30/S,
    table_1/2020-12-31/S, worked/lambda_1, worked/lambda_2, worked/gamma_1, table_2/2020-03-28/lam, table_2/2020-03-28/gamma,
    table_2/2020-03-29/lam, table_2/2020-03-29/gamma, table_2/2020-03-30/lam, table_2/2020-03-30/gamma, table_2/2020-03-31/lam,
    table_2/2020-03-31/gamma, table_2/2020-04-01/lam, table_2/2020-04-01/gamma, table_2/2020-12-30/lam, table_2/2020-12-30/gamma,
    table_2/2020-12-31/lam, table_2/2020-12-31/gamma, table_3/2020-03-15/lam, table_3/2020-03-15/gamma, table_3/2020-04-01/S,
    table_3/2020-04-01/lam, table_3/2020-04-01/gamma, table_3/2020-05-01/S, table_3/2020-05-01/lam, table_3/2020-05-01/gamma,
    table_3/2020-06-01/S, table_3/2020-06-01/lam, table_3/2020-06-01/gamma, table_3/2020-07-01/S, table_3/2020-07-01/lam,
    table_3/2020-07-01/gamma, table_3/2020-08-01/S, table_3/2020-08-01/lam, table_3/2020-08-01/gamma, table_3/2020-09-01/S,
    table_3/2020-09-01/lam, table_3/2020-09-01/gamma, table_3/2020-10-01/S, table_3/2020-10-01/lam, table_3/2020-10-01/gamma,
    table_3/2020-11-01/S, table_3/2020-11-01/lam, table_3/2020-11-01/gamma, table_3/2020-12-01/S, table_3/2020-12-01/lam,
    table_3/2020-12-01/gamma, month_ends/2020-03/I, month_ends/2020-03/S, month_ends/2020-03/R, month_ends/2020-04/I,
    month_ends/2020-04/S, month_ends/2020-04/R, month_ends/2020-05/I, month_ends/2020-05/S, month_ends/2020-05/R,
    month_ends/2020-06/I, month_ends/2020-06/S, month_ends/2020-06/R, month_ends/2020-07/I, month_ends/2020-07/S,
    month_ends/2020-07/R, month_ends/2020-08/I, month_ends/2020-08/S, month_ends/2020-08/R, month_ends/2020-09/I,
    month_ends/2020-09/S, month_ends/2020-09/R, month_ends/2020-10/I, month_ends/2020-10/S, month_ends/2020-10/R,
    month_ends/2020-11/I, month_ends/2020-11/S, month_ends/2020-11/R, month_ends/2020-12/I, month_ends/2020-12/S,
    month_ends/2020-12/R]
