# The observed series. None is part of the project: each is fetched from its pinned address and verified.
minsa:
  title: MINSA's daily reports
  file: covid-19-peru-data.csv
  url: https://raw.githubusercontent.com/patrick03524/PredictorProyectoIA_Covid19PeruArequipa/c3bae7c6c8a4d0baf519a8f19555a9f623d42793/data/covid-19-peru-data.csv
  sha256: 974ffd4f97e8c5b4d7bf9eb9d69344404b9b9dfa7793f90b4470061039284bcf
  vintage: each day as first reported, to 5 October 2021
  credit: Ministerio de Salud del Perú, compiled by Jesús M. Castagnetto (jmcastagnetto/covid-19-peru-data); a third party's copy
  licence: MIT
jhu_2021:
  title: JHU's series of July 2021
  file: countries-aggregated-2021-07-27.csv
  url: https://raw.githubusercontent.com/datasets/covid-19/1db97885625586ce5837870d9c05b36891bf6094/data/countries-aggregated.csv
  sha256: 87bc7a0e2392e3575022ae2935f5cd9bd0a6c62d7b5cae37ffa80ef478a5c9a5
  vintage: as it stood on 27 July 2021
  credit: Johns Hopkins University CSSE, packaged by datasets/covid-19
  licence: PDDL
jhu_cases:
  title: JHU's final series of cases
  file: time_series_covid19_confirmed_global.csv
  url: https://raw.githubusercontent.com/RogerRen0824/RogerRen0824-Assessment_2_Repo/edea105312daef5ef2f570409c4e7f59013a69bf/COVID-19/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_confirmed_global.csv
  sha256: bc7a2355ccae70269996e04ee6a21fe822522a0ac165db93f77429ee4e1240d4
  vintage: final release, 9 March 2023
  credit: Johns Hopkins University CSSE COVID-19 Data; a third party's copy
  licence: CC BY 4.0
jhu_deaths:
  title: JHU's final series of deaths
  file: time_series_covid19_deaths_global.csv
  url: https://raw.githubusercontent.com/RogerRen0824/RogerRen0824-Assessment_2_Repo/edea105312daef5ef2f570409c4e7f59013a69bf/COVID-19/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_deaths_global.csv
  sha256: 8c75c47b60e0c54ea5b337104fcd65ddf86ff2a7a8827e858cb48723b3a37337
  vintage: final release, 9 March 2023
  credit: Johns Hopkins University CSSE COVID-19 Data; a third party's copy
  licence: CC BY 4.0
vaccinations:
  title: Our World in Data's vaccination series
  file: vaccinations-peru.csv
  url: https://raw.githubusercontent.com/khaerulumam42/vaccine_progress/236f94777d39b6afe873dde26c11e3f4b6190b0b/vaccinations/country_data/Peru.csv
  sha256: 617444ef9a1523165aba7e65986ce8aec1355a028487f18e069f503eb0b8669c
  vintage: to 4 July 2021
  credit: Our World in Data, from MINSA; a third party's copy
  licence: CC BY 4.0
  reading: {confirmed_column: people_fully_vaccinated}
