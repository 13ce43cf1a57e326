# Rivals tie at zero effort.
model:
  equations:
    x0: p0*x0*(1.5*x0/(p2 + x0) - 0.2 - x0/p1) - p3*x0*x1
    x1: p4*x1*(1.5*x1/(p6 + x1) - 0.2 - x1/p5) - p7*x1*x0 - p8*x1
  parameters:
    p0: 0.8141
    p1: 1.1161
    p2: 0.0869
    p3: 0.4978
    p4: 0.7638
    p5: 0.8152
    p6: 0.1753
    p7: 1.2051
    p8: 0.0753
  species:
    x0: x0
    x1: x1
  effort: p8
  yield: p8*x1
