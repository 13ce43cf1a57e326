# A state of a large model nears zero at a threshold.
model:
  equations:
    j: p0*a^2/(p1 + a^2) - p2*j - p3*j - x2*0.4*p5*(1 - exp(-p6*j))
    a: p2*j - p4*a - x3*p9*a/(1 + p10*a^2)
    x2: p7*x2*0.4*p5*(1 - exp(-p6*j)) - p8*x2 - p17*x2
    x3: p11*x3*p9*a/(1 + p10*a^2) - p12*x3 - x4*0.4*p13*(1 - exp(-p14*x3))
    x4: p15*x4*0.4*p13*(1 - exp(-p14*x3)) - p16*x4
  parameters:
    p0: 0.735
    p1: 0.058
    p2: 0.6221
    p3: 0.065
    p4: 0.1368
    p5: 2.3501
    p6: 2.0666
    p7: 0.8178
    p8: 0.1994
    p9: 2.3433
    p10: 6.5734
    p11: 0.6643
    p12: 0.1266
    p13: 1.038
    p14: 3.7875
    p15: 0.8032
    p16: 0.3181
    p17: 0.0434
  species:
    stock: j + a
    x2: x2
    x3: x3
    x4: x4
  effort: p17
  yield: p17*x2
