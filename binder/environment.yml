# Binder would run a pip entry from this folder, so postBuild installs the package instead.
name: solarlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib-base>=3.9
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10.1
  - platformdirs>=3
  - pvlib>=0.13
  - requests>=2.31
  - python-tzdata>=2024.1
