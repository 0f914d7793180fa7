# Pinned, so that a course does not change in mid-term. docs/installing.md says how to update it.
# Binder would run a pip entry from this folder, so postBuild installs the package instead.
name: solarlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.13
  - pip
  - anywidget=0.11.0
  - babel=2.18.0
  - charset-normalizer=3.5.2
  - ipython=9.17.1
  - ipywidgets=8.1.9
  - jinja2=3.1.6
  - jupyterlab=4.6.4
  - matplotlib-base=3.11.2
  - nbconvert=7.17.2
  - nbformat=5.11.1
  - numpy=2.5.4
  - openpyxl=3.1.5
  - pandas=3.0.6
  - pillow=12.3.0
  - platformdirs=4.13.0
  - pvlib=0.16.1
  - requests=2.34.2
  - tqdm=4.70.1
  - python-tzdata=2026.5
  - ipykernel=7.4.0
  - scipy=1.18.1
