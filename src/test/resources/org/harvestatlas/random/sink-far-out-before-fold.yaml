# A sink lies far out before its fold.
model:
  equations:
    j: p0*a/(1 + p1*a) - p2*j/(1 + p3*j^2) - p4*j - x2*3*p6*j^2/(1 + p7*j^2)
    a: p2*j/(1 + p3*j^2) - p5*a
    x2: p8*x2*3*p6*j^2/(1 + p7*j^2) - p9*x2 - x3*3*p10*x2^2/(1 + p11*x2^2) - p18*x2
    x3: p12*x3*3*p10*x2^2/(1 + p11*x2^2) - p13*x3 - p14*x3^2 - x4*0.5*p15*x3
    x4: p16*x4*0.5*p15*x3 - p17*x4
  parameters:
    p0: 2.8974
    p1: 2.0799
    p2: 0.472
    p3: 1.1151
    p4: 0.3285
    p5: 0.1896
    p6: 1.5606
    p7: 17.9569
    p8: 0.7994
    p9: 0.1077
    p10: 2.5682
    p11: 10.969
    p12: 0.7163
    p13: 0.1374
    p14: 0.0243
    p15: 2.274
    p16: 0.7984
    p17: 0.1086
    p18: 0.0901
  species:
    stock: j + a
    x2: x2
    x3: x3
    x4: x4
  effort: p18
  yield: p18*x2
