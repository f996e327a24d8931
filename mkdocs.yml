# The manual. With the extra `docs`: mkdocs serve
site_name: Tamiz
site_dir: build/manual
use_directory_urls: false
strict: true
validation: {omitted_files: warn, anchors: warn, unrecognized_links: warn}
hooks: [scripts/manual_hooks.py]
theme:
  name: readthedocs
  highlightjs: false  # It would be fetched from another server.
extra_css: [style/manual.css]
markdown_extensions:
  - toc: {permalink: true}

nav:
  - Start:
      - Tamiz: index.md
      - Tutorial: tutorial.md
      - upgrade.md
  - How to:
      - how-to/own-prices.md
      - how-to/compare-designs.md
      - how-to/test-the-answer.md
      - how-to/portfolio.md
      - report.md
      - how-to/use-the-results.md
      - python.md
      - how-to/dossier.md
      - how-to/bid.md
      - fetch.md
      - land.md
      - atlas.md
      - zones.md
      - country.md
      - correlation.md
      - calibration.md
      - hybrids.md
      - debt.md
      - electrification.md
      - meter.md
      - scheduling.md
      - how-to/troubleshooting.md
  - Methods:
      - solar.md
      - wind.md
      - markets.md
      - finance.md
      - prices.md
      - uncertainty.md
      - validation.md
      - published.md
      - speed.md
  - Reference:
      - study.md
      - study-keys.md
      - commands.md
      - weather.md
      - coarse.md
      - tables.md
      - time-series.md
      - results.md
      - glossary.md
      - architecture.md
