# MSY lies on chaos that comes in bursts, just before the top predator is lost.
model:
  equations:
    x0: p0*x0*(1 - x0/p1) - x1*p2*x0/(1 + p3*x0)
    x1: p4*x1*p2*x0/(1 + p3*x0) - p5*x1 - x2*0.4*p6*(1 - exp(-p7*x1))
    x2: p8*x2*0.4*p6*(1 - exp(-p7*x1)) - p9*x2 - x3*3*p10*x2^2/(1 + p11*x2^2) - p14*x2
    x3: p12*x3*3*p10*x2^2/(1 + p11*x2^2) - p13*x3
  parameters:
    p0: 0.985
    p1: 1.3131
    p2: 1.6637
    p3: 1.2882
    p4: 0.5803
    p5: 0.1332
    p6: 0.6786
    p7: 1.5082
    p8: 0.6057
    p9: 0.0635
    p10: 0.7371
    p11: 7.2738
    p12: 0.5585
    p13: 0.0195
    p14: 0.0244
  species:
    x0: x0
    x1: x1
    x2: x2
    x3: x3
  effort: p14
  yield: p14*x2
