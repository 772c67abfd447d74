name: Windows installer
on: workflow_dispatch
permissions:
  contents: read
jobs:
  build:
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --no-progress -y && echo "C:\Program Files (x86)\NSIS" >> "$GITHUB_PATH"
      - run: python -m venv build/venv && build/venv/Scripts/pip install -c constraints.txt -e ".[installer]"
      - run: build/venv/Scripts/python installer/build.py
      - name: Install it, and run the installation test
        shell: pwsh
        run: |
          Start-Process (Get-Item dist/*-setup.exe) -ArgumentList /S -Wait
          & "$env:ProgramFiles\loadingcomputer\loadingcomputer.exe" verify ahts --installation --output record.pdf
      - uses: actions/upload-artifact@v4
        with:
          name: installer
          path: dist/*-setup.exe
