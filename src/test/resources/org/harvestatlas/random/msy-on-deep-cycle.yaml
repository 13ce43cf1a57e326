# MSY lies on a deep cycle, whose mean a plain run takes long to measure.
model:
  equations:
    x0: p0*x0*(1 - x0/p1) - x1*0.4*p2*(1 - exp(-p3*x0))
    x1: p4*x1*0.4*p2*(1 - exp(-p3*x0)) - p5*x1 - p6*x1/(p7 + x1)
  parameters:
    p0: 1.0152
    p1: 1.3819
    p2: 3.5559
    p3: 3.196
    p4: 0.5579
    p5: 0.1053
    p6: 0.0201
    p7: 0.1724
  effort: p6
  yield: p6*x1/(p7 + x1)
