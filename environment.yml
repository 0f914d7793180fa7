# conda env create -f environment.yml && conda activate solarlab && solarlab lab
name: solarlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - anywidget>=0.9.13
  - babel>=2.12
  - charset-normalizer>=3.3
  - ipython>=8.12
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.2
  - matplotlib-base>=3.9
  - nbconvert>=7
  - nbformat>=5.7
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10.1
  - platformdirs>=3
  - pvlib>=0.13
  - requests>=2.31
  - tqdm>=4.66
  - python-tzdata>=2024.1
  - pip:
      - -e .
