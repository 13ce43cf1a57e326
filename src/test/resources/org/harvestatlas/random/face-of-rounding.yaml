# The equation of one face is all rounding.
model:
  equations:
    x0: p0*x0*(1 - (x0/p1)^p2) - x1*0.5*p3*x0 - x2*p15*x0/(1 + p16*x0 + p17*x2) - p19*x0
    x1: p4*x1*0.5*p3*x0 - p5*x1 - x2*p6*x1/(1 + p7*x1)
    x2: p8*x2*p6*x1/(1 + p7*x1) - p9*x2 - x3*p10*x2/(1 + p11*x2) + p18*x2*p15*x0/(1 + p16*x0 + p17*x2)
    x3: p12*x3*p10*x2/(1 + p11*x2) - p13*x3 - p14*x3^2
  parameters:
    p0: 1.4088
    p1: 0.7538
    p2: 1.7105
    p3: 2.5858
    p4: 0.8329
    p5: 0.3432
    p6: 0.9064
    p7: 1.7401
    p8: 0.873
    p9: 0.1035
    p10: 0.243
    p11: 2.0772
    p12: 0.6061
    p13: 0.0131
    p14: 0.002
    p15: 0.3402
    p16: 2.2214
    p17: 0.3676
    p18: 0.5712
    p19: 0.0511
  species:
    x0: x0
    x1: x1
    x2: x2
    x3: x3
  effort: p19
  yield: p19*x0
