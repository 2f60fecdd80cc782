title: epimodels
author: the epimodels authors
languages: [en, es]
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, .venv, .tools, "**.ipynb_checkpoints"]
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: force  # the cache does not see a changed module or table
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - epimodels.site.extension
    - epimodels.site.edition
    - epimodels.site.search
  config:
    language: en
    autodoc_typehints: none
    default_role: code
    napoleon_use_rtype: false
    toc_object_entries_show_parents: hide
    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [epimodels.css, theme.css, panel.css]
    html_js_files: [search.js, [panel.js, {defer: defer}], [ledger.js, {defer: defer}], downloads.js, copy.js]
    html_favicon: book/_static/favicon.svg
    html_show_copyright: false
    html_show_search_summary: false  # excerpts are fetched, which a page opened from disk may not do
    html_theme_options:
      logo: {text: epimodels}
      article_header_end: [language-switch.html, article-header-buttons.html]
      footer_content_items: [author.html, wheel.html]
      home_page_in_toc: true
      use_download_button: false
      use_fullscreen_button: false
      show_toc_level: 2
      search_bar_text: Search the book
    mathjax_path: tex-svg.js
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
