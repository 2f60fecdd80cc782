# The observed series. None is part of the project: each is downloaded and verified.
#
# url, copies    Where to get it, in this order. None of these addresses has been tried over the internet.
# home           Its publisher's page.
# sha256         The checksum of the file that the book was written with, which is at the last address.
# values_sha256  The checksum of its values, from epimodels.series.pinned.digest. It accepts other copies.
# columns        Which hold the region and the date. With `province` in place of `date`, each day has a column.
# counts         The column of each measure. `other_counts` lists the rest that a chapter may ask for.
# whole          The region of the rows that name none.
# last_day       Later rows are left out, for a file that its publisher went on adding to.
minsa:
  title: MINSA's daily reports
  file: covid-19-peru-data.csv
  url: https://raw.githubusercontent.com/jmcastagnetto/covid-19-peru-data/main/datos/covid-19-peru-data.csv
  copies:
    - https://raw.githubusercontent.com/patrick03524/PredictorProyectoIA_Covid19PeruArequipa/c3bae7c6c8a4d0baf519a8f19555a9f623d42793/data/covid-19-peru-data.csv
  home: https://github.com/jmcastagnetto/covid-19-peru-data
  sha256: 974ffd4f97e8c5b4d7bf9eb9d69344404b9b9dfa7793f90b4470061039284bcf
  values_sha256: 5ad15532313997c565bb3b94c3fcc435a49dd6b1a07a0557b139765513b8b927
  columns: {region: region, date: date}
  counts: {confirmed: confirmed, deaths: deaths, recovered: recovered}
  other_counts: [pcr_test_positive, serological_test_positive, ag_test_positive, total_tests, negative_tests]
  whole: Peru
  last_day: 2021-10-05
  vintage: each day as first reported, to 5 October 2021
  credit: Ministerio de Salud del Perú, compiled by Jesús M. Castagnetto (github.com/jmcastagnetto/covid-19-peru-data)
  # Its .zenodo.json at commit 75519dc says so. We found no licence file.
  licence: MIT, according to the compiler's metadata for Zenodo
jhu_2021:
  title: JHU's series of July 2021
  file: countries-aggregated-2021-07-27.csv
  url: https://raw.githubusercontent.com/datasets/covid-19/1db97885625586ce5837870d9c05b36891bf6094/data/countries-aggregated.csv
  home: https://github.com/CSSEGISandData/COVID-19
  sha256: 87bc7a0e2392e3575022ae2935f5cd9bd0a6c62d7b5cae37ffa80ef478a5c9a5
  values_sha256: 172c8254c383b04ca3408adab9b2021938253c71ec2afa6bccc1adac5958a3bd
  columns: {region: Country, date: Date}
  counts: {confirmed: Confirmed, deaths: Deaths, recovered: Recovered}
  vintage: as it stood on 27 July 2021
  credit: JHU CSSE COVID-19 Data (github.com/CSSEGISandData/COVID-19); Dong, Du and Gardner (2020); packaged by datasets/covid-19
  licence: PDDL for the packaging; JHU's data are now under CC BY 4.0
jhu_cases:
  title: JHU's final series of cases
  file: time_series_covid19_confirmed_global.csv
  url: https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_confirmed_global.csv
  copies:
    - https://raw.githubusercontent.com/RogerRen0824/RogerRen0824-Assessment_2_Repo/edea105312daef5ef2f570409c4e7f59013a69bf/COVID-19/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_confirmed_global.csv
  home: https://github.com/CSSEGISandData/COVID-19
  sha256: bc7a2355ccae70269996e04ee6a21fe822522a0ac165db93f77429ee4e1240d4
  values_sha256: 41a8c1f6495abbe55d9b2885ba8e6ff40ea1c9c423b784654b882f74f0a4858a
  columns: {region: Country/Region, province: Province/State}
  counts: {confirmed: confirmed}
  vintage: final release, 9 March 2023
  credit: JHU CSSE COVID-19 Data (github.com/CSSEGISandData/COVID-19); Dong, Du and Gardner (2020)
  licence: CC BY 4.0
jhu_deaths:
  title: JHU's final series of deaths
  file: time_series_covid19_deaths_global.csv
  url: https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_deaths_global.csv
  copies:
    - https://raw.githubusercontent.com/RogerRen0824/RogerRen0824-Assessment_2_Repo/edea105312daef5ef2f570409c4e7f59013a69bf/COVID-19/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_deaths_global.csv
  home: https://github.com/CSSEGISandData/COVID-19
  sha256: 8c75c47b60e0c54ea5b337104fcd65ddf86ff2a7a8827e858cb48723b3a37337
  values_sha256: 902eba44571191aa7dcaaf399016d884330ea91cc764033fe2ecb8b925b56e19
  columns: {region: Country/Region, province: Province/State}
  counts: {deaths: deaths}
  vintage: final release, 9 March 2023
  credit: JHU CSSE COVID-19 Data (github.com/CSSEGISandData/COVID-19); Dong, Du and Gardner (2020)
  licence: CC BY 4.0
vaccinations:
  title: Our World in Data's vaccination series
  file: vaccinations-peru.csv
  # The publisher revises past days, so its current file cannot serve, and we know no commit of this vintage.
  url: https://raw.githubusercontent.com/khaerulumam42/vaccine_progress/236f94777d39b6afe873dde26c11e3f4b6190b0b/vaccinations/country_data/Peru.csv
  home: https://github.com/owid/covid-19-data
  sha256: 617444ef9a1523165aba7e65986ce8aec1355a028487f18e069f503eb0b8669c
  values_sha256: c13c3ac2a38eaa17f1a144ec61729c0616ae0bf8e04427b8ccda96b2772626d7
  columns: {region: location, date: date}
  counts: {confirmed: people_fully_vaccinated}
  other_counts: [total_vaccinations, people_vaccinated]
  vintage: to 4 July 2021
  credit: Our World in Data, from MINSA; a third party's copy
  licence: CC BY 4.0
