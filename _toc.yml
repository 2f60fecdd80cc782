format: jb-book
root: book/index
parts:
  - caption: The papers
    chapters:
      - file: book/lima_callao
      - file: book/peru_containment
      - file: book/costa_rica
      - file: book/peru_delta
      - file: book/lambayeque
  - caption: Side by side
    chapters:
      - file: book/comparison
      - file: book/forecasts
      - file: book/ledger
      - file: book/glossary
  - caption: Manual
    chapters:
      - file: book/manual/rerun
      - file: book/manual/files
      - file: book/manual/forecasting
      - file: book/manual/verdicts
      - file: book/manual/data
      - file: book/manual/command
      - file: book/manual/python
      - file: book/manual/fitting
      - file: book/manual/speed
      - file: book/manual/reference
      - file: book/manual/add_a_paper
      - file: book/manual/authors
      - file: book/manual/contributing
      - file: book/status
