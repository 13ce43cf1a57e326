# MSY lies on a cycle near its fold, which few starts reach.
model:
  equations:
    j: p0*a/(1 + p1*a) - p2*j - p3*j - x3*p9*j/(1 + p10*j)
    a: p2*j - p4*a - x2*0.4*p5*(1 - exp(-p6*a))
    x2: p7*x2*0.4*p5*(1 - exp(-p6*a)) - p8*x2 - p18*x2/(p19 + x2)
    x3: p11*x3*p9*j/(1 + p10*j) - p12*x3 - x4*p13*x3/(1 + p14*x3)
    x4: p15*x4*p13*x3/(1 + p14*x3) - p16*x4 - p17*x4^2
  parameters:
    p0: 2.4464
    p1: 1.7401
    p2: 0.5261
    p3: 0.1424
    p4: 0.1654
    p5: 2.17
    p6: 2.5642
    p7: 0.5385
    p8: 0.2095
    p9: 2.3343
    p10: 2.8652
    p11: 0.6436
    p12: 0.3425
    p13: 1.3363
    p14: 1.4513
    p15: 0.6352
    p16: 0.3021
    p17: 0.0499
    p18: 0.1786
    p19: 0.1452
  species: {stock: j + a, x2: x2, x3: x3, x4: x4}
  effort: p18
  yield: p18*x2/(p19 + x2)
