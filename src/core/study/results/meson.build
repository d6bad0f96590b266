core_sources += files(
  'caveats.c',
  'findings.c',
  'findings-drawing.c',
  'findings-machines.c',
  'findings-pressure.c',
  'grade-line.c',
  'naming.c',
  'pump-duty.c',
  'result-table.c',
  'solution.c',
  'status-text.c',
)
